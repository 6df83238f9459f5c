package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;

/** How many copies of each item are accepted, and what they add up to in scaled numbers. */
final class ItemCounts {
  private static final int MOST_IDS_SHOWN = 20;

  private final Instance instance;
  private final ScaledInstance scaled;
  private final long[] counts;
  private final long[] demand;
  private long reward;
  // Where there are products: the counts within each, and by item its index there.
  private final List<ItemCounts> parts = new ArrayList<>();
  private final int[] places;

  /** Starts with nothing accepted. */
  ItemCounts(Instance instance) {
    this.instance = instance;
    scaled = instance.scaled();
    counts = new long[scaled.itemCount()];
    demand = new long[scaled.periodCount() + 1];
    places = new int[instance.has(Feature.PRODUCTS) ? counts.length : 0];
    if (instance.has(Feature.PRODUCTS)) {
      for (Product product : instance.products()) {
        parts.add(new ItemCounts(product.instance()));
        for (int own = 0; own < product.instance().itemCount(); own++) {
          places[product.item(own)] = own;
        }
      }
    }
  }

  /** Each count must be from 0 to its item's quantity, so that no sum overflows. */
  static ItemCounts of(Instance instance, long[] counts) {
    ItemCounts items = new ItemCounts(instance);
    for (int item = 0; item < counts.length; item++) {
      items.set(item, counts[item]);
    }
    return items;
  }

  ItemCounts copy() {
    return of(instance, counts);
  }

  void set(int item, long count) {
    long change = count - counts[item];
    counts[item] = count;
    reward += change * scaled.reward(item);
    demand[scaled.deadline(item)] += change * scaled.size(item);
    if (!parts.isEmpty()) {
      parts.get(instance.productOf(item)).set(places[item], count);
    }
  }

  /** Returns the counts that draw on each supply: each product's, or else these. Only read them. */
  List<ItemCounts> products() {
    return parts.isEmpty() ? List.of(this) : parts;
  }

  Instance instance() {
    return instance;
  }

  long count(int item) {
    return counts[item];
  }

  /** Returns the items of which any copy is accepted. */
  BitSet accepted() {
    BitSet accepted = new BitSet();
    for (int item = 0; item < counts.length; item++) {
      accepted.set(item, counts[item] > 0);
    }
    return accepted;
  }

  /** Returns the accepted items' ids in brackets, or their number if they are many. */
  String describe() {
    BitSet accepted = accepted();
    if (accepted.isEmpty() || accepted.cardinality() > MOST_IDS_SHOWN) {
      return accepted.isEmpty() ? "nothing" : accepted.cardinality() + " items";
    }
    return accepted.stream()
        .mapToObj(i -> (counts[i] > 1 ? counts[i] + " of " : "") + instance.id(i))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  long reward() {
    return reward;
  }

  /** Returns the accepted size that is due in the period. */
  long demand(int period) {
    return demand[period];
  }

  /** Returns the accepted weight under a limit, in that limit's own scale. */
  long use(int limit) {
    long use = 0;
    for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
      use += scaled.limitWeight(entry) * counts[scaled.limitItem(entry)];
    }
    return use;
  }

  /** Returns the first limit that is exceeded, or -1. */
  int brokenLimit() {
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      if (use(limit) > scaled.limitAtMost(limit)) {
        return limit;
      }
    }
    return -1;
  }

  /** Returns the first period whose hard capacity is exceeded, or 0. Storage limits aside. */
  private int overfullPeriod() {
    long due = 0;
    for (int period = 1; period < demand.length && scaled.isHard(); period++) {
      due += demand[period];
      if (due > scaled.capacity(0, period)) {
        return period;
      }
    }
    return 0;
  }

  /**
   * Returns a sentence on why no purchases can make a plan of these items, if that is plain. Each
   * product answers for its own supply.
   */
  Optional<String> infeasibility() {
    for (int item = 0; item < counts.length; item++) {
      if (scaled.isCommitted(item) && counts[item] < scaled.quantity(item)) {
        return Optional.of(
            "The plan declines %sthe committed item \"%s\"."
                .formatted(counts[item] > 0 ? "copies of " : "", instance.id(item)));
      }
    }
    int broken = brokenLimit();
    if (broken >= 0) {
      Limit limit = instance.limits().get(broken);
      Fraction use = Fraction.certain(BigDecimal.valueOf(use(broken), scaled.limitScale(broken)));
      return Optional.of(
          "The plan uses %s of the limit \"%s\", which allows %s."
              .formatted(use, limit.name(), limit.atMost().toPlainString()));
    }
    Optional<String> breach = new RuleEvaluation(this).breach();
    if (breach.isPresent() || !parts.isEmpty()) {
      return breach;
    }
    int period = overfullPeriod();
    return period == 0
        ? Optional.empty()
        : Optional.of("The plan exceeds the hard capacity of period " + period + ".");
  }

  /**
   * Returns the scaled value with the cheapest purchases, or nothing if none will do. Limits and
   * rules are left to the caller.
   */
  Optional<BigInteger> bestValue() {
    Optional<BigInteger> sum = Optional.of(BigInteger.ZERO);
    for (int product = 0; product < products().size(); product++) {
      Optional<BigInteger> part = bestValue(product);
      sum = sum.flatMap(earlier -> part.map(earlier::add));
    }
    return sum;
  }

  /** Returns what one product adds to the {@link #bestValue()}. */
  Optional<BigInteger> bestValue(int product) {
    return products().get(product).bestOfOneSupply().map(share(instance, product)::multiply);
  }

  /** Returns by what a product's scaled values are multiplied to become the instance's. */
  static BigInteger share(Instance instance, int product) {
    return instance.has(Feature.PRODUCTS)
        ? instance
            .scaled()
            .totalWeight()
            .divide(instance.products().get(product).instance().scaled().totalWeight())
        : BigInteger.ONE;
  }

  private Optional<BigInteger> bestOfOneSupply() {
    if (overfullPeriod() > 0) {
      return Optional.empty();
    }
    BigInteger value = scaled.totalWeight().multiply(BigInteger.valueOf(reward));
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      Optional<BigInteger> cost =
          SupplyFlow.followsFromDemand(instance)
              ? Optional.of(SupplyFlow.cheapest(this, scenario).cost())
              : ExtremeFlowDp.leastCost(this, scenario);
      if (cost.isEmpty()) {
        return Optional.empty();
      }
      value = value.subtract(scaled.weight(scenario).multiply(cost.get()));
    }
    return Optional.of(value);
  }
}
