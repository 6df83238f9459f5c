package org.mpknap.fptas.internal.general;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/** The optimum by trying every count of every item. It shares no code with solver or model. */
public final class LimitOracle {
  private static final long NEVER = Long.MAX_VALUE / 4;

  private final ScaledInstance scaled;
  private final boolean plain;
  private final long[] counts;
  private final long[] demand;
  private final Map<List<Long>, BigInteger> costs = new HashMap<>();
  private BigInteger best;

  private LimitOracle(Instance instance) {
    scaled = instance.scaled();
    plain =
        !instance.has(Feature.STORAGE_LIMITS)
            && !instance.has(Feature.HOLDING_COSTS)
            && !instance.has(Feature.PURCHASE_COSTS);
    counts = new long[scaled.itemCount()];
    demand = new long[scaled.periodCount() + 1];
  }

  /** Returns a scaled value. With storage or purchase costs, all sizes must be small. */
  public static BigInteger optimum(Instance instance) {
    LimitOracle oracle = new LimitOracle(instance);
    oracle.visit(0, 0);
    return oracle.best;
  }

  private void visit(int item, long reward) {
    if (item == counts.length) {
      BigInteger cost =
          keepsLimits()
              ? costs.computeIfAbsent(Arrays.stream(demand).boxed().toList(), key -> expectedCost())
              : null;
      if (cost != null) {
        BigInteger value = scaled.totalWeight().multiply(BigInteger.valueOf(reward)).subtract(cost);
        best = best == null ? value : best.max(value);
      }
      return;
    }
    long quantity = scaled.quantity(item);
    for (long count = scaled.isCommitted(item) ? quantity : 0; count <= quantity; count++) {
      counts[item] = count;
      demand[scaled.deadline(item)] += count * scaled.size(item);
      visit(item + 1, reward + count * scaled.reward(item));
      demand[scaled.deadline(item)] -= count * scaled.size(item);
    }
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

  /** Returns null if some scenario cannot serve the demand. */
  private BigInteger expectedCost() {
    BigInteger sum = BigInteger.ZERO;
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      BigInteger cost = plain ? penalty(scenario) : costOverAllStocks(scenario);
      if (cost == null) {
        return null;
      }
      sum = sum.add(scaled.weight(scenario).multiply(cost));
    }
    return sum;
  }

  private BigInteger penalty(int scenario) {
    BigInteger cost = BigInteger.ZERO;
    long stock = 0;
    long rate = Long.MAX_VALUE;
    for (int period = 1; period < demand.length; period++) {
      stock += scaled.supply(scenario, period) - demand[period];
      if (scaled.isHard() && stock < 0) {
        return null;
      }
      rate = scaled.isHard() ? 0 : Math.min(rate, scaled.penaltyRate(period));
      cost = cost.add(BigInteger.valueOf(rate).multiply(BigInteger.valueOf(Math.max(0, -stock))));
      stock = Math.max(0, stock);
    }
    return cost;
  }

  /** Goes backwards: {@code toGo[s]} is the least cost from here on with a stock of s. */
  private BigInteger costOverAllStocks(int scenario) {
    int most = (int) Arrays.stream(demand).sum();
    long[] toGo = new long[most + 1];
    for (int period = scaled.periodCount(); period >= 1; period--) {
      long[] before = new long[most + 1];
      Arrays.fill(before, NEVER);
      for (int stock = 0; stock <= most; stock++) {
        for (int kept = 0; kept <= Math.min(most, scaled.storageLimit(period)); kept++) {
          long bought = demand[period] + kept - stock - scaled.supply(scenario, period);
          long cost = purchaseCost(period, bought) + kept * scaled.holdingCost(period);
          before[stock] = Math.min(before[stock], cost + toGo[kept]);
        }
      }
      toGo = before;
    }
    return toGo[0] < NEVER ? BigInteger.valueOf(toGo[0]) : null;
  }

  private long purchaseCost(int period, long amount) {
    long cost = 0;
    long covered = 0;
    for (int tier = 0; tier < scaled.tierCount(period) && covered < amount; tier++) {
      long end = Math.min(amount, scaled.tierUpTo(period, tier));
      cost += scaled.tierFixedCost(period, tier) + (end - covered) * scaled.tierRate(period, tier);
      covered = end;
    }
    return covered < amount ? NEVER : cost;
  }
}
