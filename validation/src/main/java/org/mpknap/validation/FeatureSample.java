package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.ScaledInstance;

/**
 * Draws storage limits, holding costs and purchase tiers, each at a level where it is likely to
 * change the optimum, and adds them to a builder.
 */
final class FeatureSample {
  private static final int MOST_TIERS = 3;

  /** By period from 0, in whole units of size: the most that can be kept, and bought. */
  final long[] mostToKeep;

  final long[] mostToBuy;

  private final ItemSample items;
  private final int periods;
  private final SplittableRandom random;
  private final InstanceBuilder builder;

  /** Starts with free storage, and with purchases either unlimited or impossible. */
  FeatureSample(
      ItemSample items,
      int periods,
      boolean hard,
      SplittableRandom random,
      InstanceBuilder builder) {
    this.items = items;
    this.periods = periods;
    this.random = random;
    this.builder = builder;
    mostToKeep = new long[periods];
    mostToBuy = new long[periods];
    Arrays.fill(mostToKeep, Long.MAX_VALUE);
    Arrays.fill(mostToBuy, hard ? 0 : Long.MAX_VALUE);
  }

  /** Half of the time one limit for all periods; otherwise some have none, and some no store. */
  void addStorageLimits() {
    boolean level = random.nextBoolean();
    long usual = shareOfDemand(0, 0.4);
    List<@Nullable BigDecimal> limits = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      long[] choices = {usual, 0, shareOfDemand(0, 0.8), t == 0 ? usual : Long.MAX_VALUE};
      mostToKeep[t] = choices[level ? 0 : random.nextInt(choices.length)];
      limits.add(mostToKeep[t] == Long.MAX_VALUE ? null : items.amount(mostToKeep[t]));
    }
    builder.storageLimits(limits);
  }

  /** Up to 40% of the mean reward for a unit, the same in all periods half of the time. */
  void addHoldingCosts() {
    boolean level = random.nextBoolean();
    double usual = random.nextDouble(0.02, 0.4);
    int decimals = items.drawRateDecimals();
    double ceiling = ScaledInstance.MAX_TOTAL / 2.0 / periods;
    List<BigDecimal> costs = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      double share = level || t == 0 ? usual : Math.max(0, random.nextDouble(-0.1, 0.4));
      costs.add(items.rate(Math.min(ceiling, share * items.density()), decimals, RoundingMode.UP));
    }
    builder.holdingCosts(costs);
  }

  /**
   * Tiers around each period's rate. Their rates may rise or fall, and half of the instances have
   * fixed costs. Either all periods have the same tiers, or each has its own, and some none.
   */
  void addPurchaseCosts(List<BigDecimal> rates) {
    boolean level = random.nextBoolean();
    boolean fixedCosts = random.nextBoolean();
    List<List<PurchaseTier>> byPeriod = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      if (level && t > 0) {
        byPeriod.add(byPeriod.get(0));
        mostToBuy[t] = mostToBuy[0];
      } else {
        byPeriod.add(tiers(t, rates.get(t), fixedCosts));
      }
    }
    builder.purchaseCostsByPeriod(byPeriod);
  }

  private List<PurchaseTier> tiers(int period, BigDecimal rate, boolean fixedCosts) {
    int count = random.nextInt(period == 0 ? 1 : 0, MOST_TIERS + 1);
    // One unlimited tier alone would be a penalty rate.
    boolean capped = count <= 1 || random.nextBoolean();
    List<PurchaseTier> tiers = new ArrayList<>();
    long upTo = 0;
    for (int k = 0; k < count; k++) {
      BigDecimal factor = BigDecimal.valueOf(random.nextInt(3, 11), 1);
      PurchaseTier tier =
          PurchaseTier.ofRate(rate.multiply(factor).setScale(rate.scale(), RoundingMode.HALF_UP));
      if (fixedCosts && random.nextInt(3) > 0) {
        double cost = items.totalReward() / periods * random.nextDouble(0.15);
        tier = tier.withFixedCost(items.money(1 + (long) cost));
      }
      upTo += 1 + shareOfDemand(0, 0.3);
      tiers.add(capped || k < count - 1 ? tier.withUpTo(items.amount(upTo)) : tier);
    }
    mostToBuy[period] = capped ? upTo : Long.MAX_VALUE;
    return tiers;
  }

  private long shareOfDemand(double least, double most) {
    return Math.round(items.totalSize() / periods * random.nextDouble(least, most));
  }
}
