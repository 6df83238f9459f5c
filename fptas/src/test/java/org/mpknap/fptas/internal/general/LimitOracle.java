package org.mpknap.fptas.internal.general;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/** The optimum by trying every count of every item. It shares no code with solver or model. */
public final class LimitOracle {

  private final Instance instance;
  private final ScaledInstance scaled;
  private final long[] counts;
  private final List<SupplyOracle> supplies;
  private BigInteger best;

  private LimitOracle(Instance instance) {
    this.instance = instance;
    scaled = instance.scaled();
    counts = new long[scaled.itemCount()];
    supplies =
        instance.products().stream().map(product -> new SupplyOracle(product.instance())).toList();
  }

  /**
   * Returns a scaled value, or null if there is no plan. With storage or purchase costs, all sizes
   * must be small.
   */
  public static BigInteger optimum(Instance instance) {
    LimitOracle oracle = new LimitOracle(instance);
    oracle.visit(0, 0);
    return oracle.best;
  }

  private void visit(int item, long reward) {
    if (item == counts.length) {
      if (keepsLimits() && IntStream.range(0, scaled.rules().count()).allMatch(this::keepsRule)) {
        judge(reward);
      }
      return;
    }
    long quantity = scaled.quantity(item);
    long[] demand = supplies.get(instance.productOf(item)).demand;
    for (long count = scaled.isCommitted(item) ? quantity : 0; count <= quantity; count++) {
      counts[item] = count;
      demand[scaled.deadline(item)] += count * scaled.size(item);
      visit(item + 1, reward + count * scaled.reward(item));
      demand[scaled.deadline(item)] -= count * scaled.size(item);
    }
  }

  private void judge(long reward) {
    BigInteger value = scaled.totalWeight().multiply(BigInteger.valueOf(reward));
    for (SupplyOracle supply : supplies) {
      BigInteger cost = supply.cost();
      if (cost == null) {
        return;
      }
      value =
          value.subtract(cost.multiply(scaled.totalWeight()).divide(supply.scaled.totalWeight()));
    }
    best = best == null ? value : best.max(value);
  }

  private boolean keepsRule(int rule) {
    ScaledRules rules = scaled.rules();
    int[] entries = IntStream.range(rules.start(rule), rules.end(rule)).toArray();
    IntToLongFunction count = entry -> counts[rules.item(entry)];
    long sum = IntStream.of(entries).mapToLong(e -> rules.weight(e) * count.applyAsLong(e)).sum();
    return switch (rules.kind(rule)) {
      case SUM -> rules.atLeast(rule) <= sum && sum <= rules.atMost(rule);
      case TOGETHER -> IntStream.of(entries).mapToLong(count).distinct().count() <= 1;
      case REQUIRE ->
          IntStream.of(entries).allMatch(e -> rules.weight(e) < 0 || count.applyAsLong(e) == 0)
              || IntStream.of(entries)
                  .allMatch(e -> rules.weight(e) > 0 || count.applyAsLong(e) > 0);
    };
  }

  private boolean keepsLimits() {
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      long use = 0;
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        use += counts[scaled.limitItem(entry)] * scaled.limitWeight(entry);
      }
      if (use > scaled.limitAtMost(limit)) {
        return false;
      }
    }
    return true;
  }
}
