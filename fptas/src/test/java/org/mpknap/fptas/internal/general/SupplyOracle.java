package org.mpknap.fptas.internal.general;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/** The least cost of serving one product's demand, by trying every stock. */
final class SupplyOracle {
  private static final long NEVER = Long.MAX_VALUE / 4;

  final ScaledInstance scaled;

  /** By period from 1. */
  final long[] demand;

  private final boolean plain;
  private final Map<List<Long>, BigInteger> costs = new HashMap<>();

  SupplyOracle(Instance instance) {
    scaled = instance.scaled();
    plain =
        !instance.has(Feature.STORAGE_LIMITS)
            && !instance.has(Feature.HOLDING_COSTS)
            && !instance.has(Feature.PURCHASE_COSTS);
    demand = new long[scaled.periodCount() + 1];
  }

  BigInteger cost() {
    return costs.computeIfAbsent(Arrays.stream(demand).boxed().toList(), key -> expectedCost());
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
