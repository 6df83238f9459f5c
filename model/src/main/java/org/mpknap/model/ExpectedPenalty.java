package org.mpknap.model;

import java.math.BigInteger;

/**
 * What a demand costs over all scenarios where there are penalty rates, and storage is free and
 * unlimited. Each rise of a scenario's worst excess is then bought at the cheapest rate so far.
 * Costs are summed in a {@code long} for as long as they fit and scenarios have the same weight.
 */
final class ExpectedPenalty {
  private static final long TOO_LARGE = -1;

  private ExpectedPenalty() {}

  static boolean appliesTo(ScaledInstance instance) {
    SupplyCosts costs = instance.costs();
    return !instance.isHard()
        && !costs.hasPurchaseCosts()
        && !costs.hasStorageLimits()
        && !costs.hasHoldingCosts();
  }

  /**
   * Returns the scenarios' costs times their weights.
   *
   * @param demand by period, indexed from 0
   */
  static BigInteger weighted(ScaledInstance instance, long[] demand) {
    BigInteger total = BigInteger.ZERO;
    BigInteger weight = instance.weight(0);
    long sum = 0;
    for (int scenario = 0; scenario < instance.scenarioCount(); scenario++) {
      long cost = cost(instance, scenario, demand);
      if (cost == TOO_LARGE) {
        total =
            total.add(instance.weight(scenario).multiply(largeCost(instance, scenario, demand)));
      } else if (sum + cost >= 0 && instance.weight(scenario).equals(weight)) {
        sum += cost;
      } else {
        total = total.add(weight.multiply(BigInteger.valueOf(sum)));
        weight = instance.weight(scenario);
        sum = cost;
      }
    }
    return total.add(weight.multiply(BigInteger.valueOf(sum)));
  }

  private static BigInteger largeCost(ScaledInstance instance, int scenario, long[] demand) {
    long[] bought = LotSizing.purchases(instance, scenario, demand);
    return new StockFlow(instance, scenario, demand, bought, null).cost();
  }

  private static long cost(ScaledInstance instance, int scenario, long[] demand) {
    long[] capacities = instance.supplyPaths().capacities()[scenario];
    long cost = 0;
    long uncovered = 0; // All demand so far, less all purchases.
    for (int t = 0; t < demand.length; t++) {
      uncovered += demand[t];
      long bought = uncovered - capacities[t];
      if (bought > 0) {
        long rate = instance.cheapestRate(t + 1);
        long paid = bought * rate;
        cost += paid;
        if (Math.multiplyHigh(bought, rate) != 0 || (paid | cost) < 0) {
          return TOO_LARGE;
        }
        uncovered = capacities[t];
      }
    }
    return cost;
  }
}
