package org.mpknap.model.whatif;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.whatif.Answers.Condition;

/** What the user demands of every plan for an instance, beyond its own limits and rules. */
record Conditions(
    Instance instance, List<Integer> forced, List<Integer> forbidden, @Nullable History history) {

  /** A range for an item's count, and its name in a conflict. */
  record Demand(int item, long least, long most, String name) {}

  static Conditions none(Instance instance) {
    return new Conditions(instance, List.of(), List.of(), null);
  }

  Conditions forcing(String id) {
    return new Conditions(instance, with(forced, id), forbidden, history);
  }

  Conditions forbidding(String id) {
    return new Conditions(instance, forced, with(forbidden, id), history);
  }

  Conditions after(History past) {
    return new Conditions(instance, forced, forbidden, past);
  }

  /** Returns these conditions for an instance with the same items. */
  Conditions about(Instance other) {
    return new Conditions(other, forced, forbidden, history == null ? null : history.on(other));
  }

  boolean isEmpty() {
    return forced.isEmpty() && forbidden.isEmpty() && history == null;
  }

  Optional<Condition> on(int item) {
    if (history != null && history.isPast(item)) {
      return Optional.of(Condition.PAST);
    }
    if (forced.contains(item) || forbidden.contains(item)) {
      return Optional.of(forced.contains(item) ? Condition.FORCED : Condition.FORBIDDEN);
    }
    return Optional.of(Condition.PROMISED)
        .filter(unused -> history != null && history.isPromised(item));
  }

  List<Demand> demands() {
    List<Demand> demands = new ArrayList<>(history == null ? List.of() : history.demands());
    for (int item : forced) {
      long all = instance.quantity(item);
      demands.add(new Demand(item, all, all, "force " + instance.id(item)));
    }
    forbidden.forEach(item -> demands.add(new Demand(item, 0, 0, "forbid " + instance.id(item))));
    return demands;
  }

  void requireToCome(int period) {
    int first = history == null ? 1 : history.firstPeriod();
    if (period < first || period > instance.periodCount()) {
      throw new IllegalArgumentException(
          "There is no period %s to plan. Give one from %s to %s."
              .formatted(period, first, instance.periodCount()));
    }
  }

  static int indexOf(Instance instance, String id) {
    return instance
        .indexOf(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No item has the id \"" + id + "\". Use the ids of this instance."));
  }

  private List<Integer> with(List<Integer> items, String id) {
    return Stream.concat(items.stream(), Stream.of(indexOf(instance, id))).distinct().toList();
  }
}
