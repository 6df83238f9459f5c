package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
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
      demands.add(new Demand(item, all, all, "force " + instance.id(item) + misfit(item)));
    }
    forbidden.forEach(item -> demands.add(new Demand(item, 0, 0, "forbid " + instance.id(item))));
    return demands;
  }

  /** Returns a few words if the item would not fit even alone, with all that can be bought. */
  private String misfit(int item) {
    ScaledInstance own = instance.products().get(instance.productOf(item)).instance().scaled();
    long need = instance.scaled().size(item) * instance.quantity(item);
    for (int scenario = 0; scenario < own.scenarioCount(); scenario++) {
      long atHand = 0;
      for (int t = 1; t <= instance.deadline(item); t++) {
        long kept = t == 1 ? 0 : Math.min(atHand, own.storageLimit(t - 1));
        atHand =
            Math.min(need, kept + own.supply(scenario, t) + Math.min(need, own.purchaseLimit(t)));
      }
      if (atHand < need && own.weight(scenario).signum() > 0) {
        return ", which needs %s where at most %s can be at hand"
            .formatted(plain(need, own), plain(atHand, own));
      }
    }
    return "";
  }

  private static String plain(long amount, ScaledInstance scaled) {
    return BigDecimal.valueOf(amount, scaled.sizeScale()).stripTrailingZeros().toPlainString();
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
