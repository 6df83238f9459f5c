package org.mpknap.validation;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/** Finds an optimal plan of a small instance by trying every count of every item. */
final class Enumeration {
  /** The limit on choices times periods times scenarios. */
  private static final double MAX_WORK = 1 << 22;

  /** How many times more it takes to cost a choice where {@link ExtremeFlowDp} must do it. */
  private static final double SEARCH_FACTOR = 16;

  private final ScaledInstance scaled;
  private final ItemCounts current;
  // By item: all that it and the later items could add. Costs never fall as items are added.
  private final BigInteger[] mostToGain;
  // By product: what it adds to the value of the current counts.
  private final BigInteger[] values;
  // By item: the rules that can be judged once it is decided. Those without items are under -1.
  private final ListMultimap<Integer, Integer> completedRules = ArrayListMultimap.create();
  private @Nullable BigInteger bestValue;
  private @Nullable ItemCounts best;

  private Enumeration(Instance instance) {
    scaled = instance.scaled();
    current = new ItemCounts(instance);
    mostToGain = new BigInteger[scaled.itemCount() + 1];
    mostToGain[scaled.itemCount()] = BigInteger.ZERO;
    for (int item = scaled.itemCount() - 1; item >= 0; item--) {
      BigInteger reward =
          SupplyFlow.product(Math.max(0, scaled.reward(item)), scaled.quantity(item));
      mostToGain[item] = mostToGain[item + 1].add(reward.multiply(scaled.totalWeight()));
    }
    values = new BigInteger[instance.products().size()];
    Arrays.fill(values, BigInteger.ZERO);
    ScaledRules rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      int last =
          IntStream.range(rules.start(rule), rules.end(rule)).map(rules::item).max().orElse(-1);
      completedRules.put(last, rule);
    }
  }

  /** Returns whether the instance is small enough. */
  static boolean takes(Instance instance) {
    return takes(instance, MAX_WORK);
  }

  /** Returns whether choices times periods times scenarios are at most this. */
  static boolean takes(Instance instance, double mostWork) {
    ScaledInstance scaled = instance.scaled();
    double work = 0;
    for (Product product : instance.products()) {
      ScaledInstance own = product.instance().scaled();
      boolean searches = !SupplyFlow.followsFromDemand(product.instance());
      if (searches && !ExtremeFlowDp.takes(own)) {
        return false;
      }
      double step = (double) own.periodCount() * own.scenarioCount() + scaled.limitCount();
      work = Math.max(work, step * (searches ? SEARCH_FACTOR : 1) + scaled.rules().count());
    }
    for (int item = 0; item < scaled.itemCount() && work <= mostWork; item++) {
      work *= scaled.quantity(item) + 1.0;
    }
    return work <= mostWork;
  }

  /** Returns the items of an optimal plan, if there is any plan. Ask {@link #takes} first. */
  static Optional<ItemCounts> solve(Instance instance) {
    Enumeration enumeration = new Enumeration(instance);
    if (enumeration.keepsRulesCompletedBy(-1)) {
      enumeration.decide(0, BigInteger.ZERO);
    }
    return Optional.ofNullable(enumeration.best);
  }

  /** Tries the counts of this item and the later ones, none of which is accepted yet. */
  private void decide(int item, BigInteger value) {
    if (bestValue != null && value.add(mostToGain[item]).compareTo(bestValue) <= 0) {
      return;
    }
    if (item == scaled.itemCount()) {
      bestValue = value;
      best = current.copy();
      return;
    }
    long least = scaled.isCommitted(item) ? scaled.quantity(item) : 0;
    int product = current.instance().productOf(item);
    BigInteger before = values[product];
    for (long count = scaled.quantity(item); count >= least; count--) {
      current.set(item, count);
      if (keepsRulesCompletedBy(item) && (count == 0 || current.brokenLimit() < 0)) {
        BigInteger after = count == 0 ? before : current.bestValue(product).orElse(null);
        if (after != null) {
          values[product] = after;
          decide(item + 1, value.subtract(before).add(after));
        }
      }
    }
    values[product] = before;
    current.set(item, 0);
  }

  private boolean keepsRulesCompletedBy(int item) {
    return !completedRules.containsKey(item)
        || completedRules.get(item).stream().allMatch(new RuleEvaluation(current)::holds);
  }
}
