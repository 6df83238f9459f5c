package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.whatif.Conditions.Demand;
import org.mpknap.model.whatif.EarlierPlan.Accepted;

/** An earlier plan, as far as it has been carried out and as far as it binds. */
final class History {
  private final Instance instance;
  private final EarlierPlan earlier;
  private final int firstPeriod;
  private final @Nullable BigDecimal costOfChange;

  /** By the instance's items. */
  private final long[] counts;

  /** Items that only cost money, and that others require. One not yet paid can still be. */
  private final BitSet openSetups = new BitSet();

  private final List<PastSupply> supplies = new ArrayList<>();

  /** With no cost of change, the earlier plan's items are promised. */
  History(
      Instance instance, EarlierPlan earlier, int firstPeriod, @Nullable BigDecimal costOfChange) {
    this.instance = instance;
    this.earlier = earlier;
    this.firstPeriod = firstPeriod;
    this.costOfChange = costOfChange;
    int last = instance.periodCount();
    if (firstPeriod < 1 || firstPeriod > last) {
      throw new IllegalArgumentException(
          "Planning cannot start in period %s. Give one from 1 to %s."
              .formatted(firstPeriod, last));
    }
    counts = new long[instance.itemCount()];
    for (Accepted item : earlier.accepted()) {
      instance.indexOf(item.id()).ifPresent(own -> counts[own] = item.copies());
    }
    instance.rules().stream()
        .flatMap(rule -> rule.required().stream())
        .flatMapToInt(id -> instance.indexOf(id).stream())
        .filter(item -> counts[item] == 0 && instance.size(item).signum() == 0)
        .filter(item -> instance.reward(item).signum() <= 0)
        .forEach(openSetups::set);
    for (Product product : instance.products()) {
      supplies.add(new PastSupply(instance, product, counts, earlier, firstPeriod));
    }
  }

  History on(Instance other) {
    return new History(other, earlier, firstPeriod, costOfChange);
  }

  int firstPeriod() {
    return firstPeriod;
  }

  Optional<BigDecimal> costOfChange() {
    return Optional.ofNullable(costOfChange);
  }

  /** Returns the earlier plan's count of the instance's item. */
  long count(int item) {
    return counts[item];
  }

  boolean isPast(int item) {
    return instance.deadline(item) < firstPeriod && !openSetups.get(item);
  }

  boolean isPromised(int item) {
    return counts[item] > 0 && costOfChange == null;
  }

  List<Demand> demands() {
    List<Demand> demands = new ArrayList<>();
    for (int item = 0; item < counts.length; item++) {
      String id = instance.id(item);
      if (isPast(item)) {
        String name = id + (counts[item] > 0 ? " was served" : " is past its deadline");
        demands.add(new Demand(item, counts[item], counts[item], name));
      } else if (isPromised(item)) {
        demands.add(new Demand(item, counts[item], Long.MAX_VALUE, "promise to " + id));
      }
    }
    return demands;
  }

  /**
   * Returns the periods to come, numbered from 1, with the stock as part of the first one's supply.
   * Past items stay for the sake of limits and rules, without a size.
   */
  InstanceBuilder remainingInstance() {
    return Edits.copy(
        instance,
        firstPeriod,
        (product, scenario, period) ->
            period == firstPeriod ? supplies.get(product).stock(scenario) : BigDecimal.ZERO);
  }

  /**
   * Returns the earlier plan's purchases for a plan of the remaining instance, if they fit its
   * shape.
   */
  Optional<Plan> withEarlierPurchases(Plan remaining) {
    List<Plan> parts = new ArrayList<>();
    for (int product = 0; product < supplies.size(); product++) {
      supplies.get(product).withEarlierPurchases(remaining.product(product)).ifPresent(parts::add);
    }
    return parts.size() == supplies.size()
        ? Optional.of(Plan.ofProducts(remaining.instance(), parts))
        : Optional.empty();
  }

  /** Returns the plan for all periods that goes on as this plan for the remaining instance does. */
  Plan continuedBy(Plan remaining) {
    Plan whole = Plan.ofCounts(instance, Arrays.copyOf(remaining.counts(), counts.length));
    return Plan.ofProducts(
        instance,
        IntStream.range(0, supplies.size())
            .mapToObj(p -> supplies.get(p).continued(whole.product(p), remaining.product(p)))
            .toList());
  }

  BigDecimal remainingValue(Plan whole) {
    BigInteger weight = instance.scaled().totalWeight();
    BigInteger past = BigInteger.ZERO;
    for (int item = 0; item < counts.length; item++) {
      long reward = isPast(item) ? counts[item] * instance.scaled().reward(item) : 0;
      past = past.add(weight.multiply(BigInteger.valueOf(reward)));
    }
    for (PastSupply supply : supplies) {
      past = past.subtract(supply.scaledCost(weight));
    }
    return instance.scaled().toValue(whole.scaledValue().subtract(past), RoundingMode.FLOOR);
  }

  List<Change> changesIn(Plan plan) {
    List<Change> changes = new ArrayList<>();
    for (int item = 0; item < counts.length; item++) {
      if (plan.count(item) != counts[item]) {
        changes.add(new Change(instance.id(item), counts[item], plan.count(item)));
      }
    }
    for (Accepted item : earlier.accepted()) {
      if (instance.indexOf(item.id()).isEmpty() && item.deadline() >= firstPeriod) {
        changes.add(new Change(item.id(), item.copies(), 0));
      }
    }
    return List.copyOf(changes);
  }
}
