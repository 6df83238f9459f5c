package org.mpknap.fptas.internal.general;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Scenario;

/** Random instances with limits. */
public final class LimitedInstances {
  private static final long[] RANGES = {3, 12, 1000, 1_000_000_000, 1L << 55};

  private LimitedInstances() {}

  /**
   * Returns a small hard, soft or stochastic instance. It may have committed items, quantities,
   * decimals, huge numbers, zeros anywhere, and limits that overlap.
   */
  public static Instance awkward(Random random) {
    while (true) {
      try {
        boolean decimals = random.nextInt(4) == 0;
        long sizes = RANGES[random.nextInt(decimals ? 3 : RANGES.length)];
        long rewards = RANGES[random.nextInt(decimals ? 3 : RANGES.length)];
        InstanceBuilder builder = Instance.builder();
        int periods = 1 + random.nextInt(4);
        int count = random.nextInt(12);
        addItems(builder, random, count, periods, rewards, sizes, decimals ? 1 : 0);
        int kind = random.nextInt(3);
        addSupply(builder, random, kind == 2 ? 3 : 1, periods, 1 + sizes * count / periods / 2);
        if (kind > 0) {
          long rates = random.nextInt(8) == 0 ? 1L << 40 : 2 + 3 * rewards / sizes;
          builder.penaltyRates(draw(random, periods, rates));
        }
        addLimits(builder, random, count, decimals);
        return builder.build();
      } catch (InvalidInstanceException overcommitted) {
        // Draw another.
      }
    }
  }

  /** Returns a small instance with storage limits, holding costs or purchase tiers. */
  public static Instance withSupplyCosts(Random random, boolean convex) {
    while (true) {
      try {
        InstanceBuilder builder = Instance.builder();
        int periods = 2 + random.nextInt(3);
        int count = 1 + random.nextInt(7);
        addItems(builder, random, count, periods, 40, 4, 0);
        boolean buys = !convex || random.nextInt(4) > 0;
        addSupply(builder, random, buys && random.nextInt(4) == 0 ? 2 : 1, periods, 7);
        if (buys) {
          builder.purchaseCostsByPeriod(
              IntStream.range(0, periods).mapToObj(t -> tiers(random, convex)).toList());
        }
        if (random.nextBoolean()) {
          builder.storageLimits(LongStream.of(draw(random, periods, 5)).boxed().toList());
        }
        if (random.nextBoolean()) {
          builder.holdingCosts(LongStream.of(draw(random, periods, 4)).boxed().toList());
        }
        addLimits(builder, random, count, false);
        return builder.build();
      } catch (InvalidInstanceException overcommitted) {
        // Draw another.
      }
    }
  }

  /** Returns bids at nearly one price per unit, with supply for about half of them. */
  public static InstanceBuilder market(Random random, int count, int periods) {
    InstanceBuilder builder = Instance.builder();
    long total = 0;
    for (int item = 0; item < count; item++) {
      long size = 1 + random.nextLong(2000);
      builder.item(size * (900 + random.nextInt(200)), size, 1 + random.nextInt(periods));
      total += size;
    }
    double mean = (double) total / periods;
    return builder.supply(
        IntStream.range(0, periods)
            .mapToLong(t -> (long) (mean * (0.2 + 0.6 * (t + 0.5) / periods)))
            .toArray());
  }

  /** Gives each customer every so-many-th item, and a cap on a share of their sizes. */
  public static Instance withCustomerCaps(Instance instance, int customers, double share) {
    InstanceBuilder builder = instance.toBuilder();
    for (int customer = 0; customer < customers; customer++) {
      int[] items =
          IntStream.iterate(customer, i -> i < instance.itemCount(), i -> i + customers).toArray();
      long[] sizes = IntStream.of(items).mapToLong(instance.scaled()::size).toArray();
      builder.limit(null, items, sizes, (long) (share * (double) LongStream.of(sizes).sum()));
    }
    return builder.build();
  }

  private static void addItems(
      InstanceBuilder builder,
      Random random,
      int count,
      int periods,
      long rewards,
      long sizes,
      int places) {
    boolean copies = count < 8 && random.nextBoolean();
    boolean correlated = rewards >= sizes && random.nextInt(3) == 0;
    for (int item = 0; item < count; item++) {
      long size = random.nextLong(sizes + 1);
      long reward =
          correlated ? size * (rewards / sizes) + 1 : random.nextLong(-rewards / 8, rewards + 1);
      builder.item(
          "i" + item,
          BigDecimal.valueOf(reward, 2 * places),
          BigDecimal.valueOf(size, places),
          1 + random.nextInt(periods));
      if (copies && item < 3) {
        builder.quantity(1 + random.nextInt(5));
      }
      if (random.nextInt(10) == 0) {
        builder.committed();
      }
    }
  }

  private static void addSupply(
      InstanceBuilder builder, Random random, int scenarios, int periods, long range) {
    if (scenarios == 1) {
      builder.supply(draw(random, periods, range));
      return;
    }
    int left = 10;
    for (int scenario = 1; scenario <= scenarios; scenario++) {
      int tenths = scenario == scenarios ? left : random.nextInt(left + 1);
      left -= tenths;
      List<BigDecimal> supply =
          LongStream.of(draw(random, periods, range)).mapToObj(BigDecimal::valueOf).toList();
      builder.scenario(Scenario.ofSupply(supply).withProbability(BigDecimal.valueOf(tenths, 1)));
    }
  }

  private static void addLimits(
      InstanceBuilder builder, Random random, int count, boolean decimals) {
    int limits = 1 + random.nextInt(5);
    boolean disjoint = random.nextInt(3) == 0;
    for (int limit = 0; limit < limits; limit++) {
      long range = random.nextBoolean() ? 1 : RANGES[random.nextInt(RANGES.length)];
      int places = decimals ? random.nextInt(3) : 0;
      double density = random.nextDouble(0.2, 1.2);
      Map<String, BigDecimal> weights = new LinkedHashMap<>();
      long total = 0;
      for (int item = 0; item < count; item++) {
        if ((disjoint && limit > 0) ? item % 4 == limit - 1 : random.nextDouble() < density) {
          long weight = range == 1 ? 1 : random.nextLong(range + 1);
          weights.put("i" + item, BigDecimal.valueOf(weight, places));
          total += weight;
        }
      }
      long atMost = random.nextInt(12) == 0 ? 0 : random.nextLong(total / 4, total + 1);
      builder.limit("limit " + limit, weights, BigDecimal.valueOf(atMost, places));
    }
  }

  private static List<PurchaseTier> tiers(Random random, boolean convex) {
    List<PurchaseTier> tiers = new ArrayList<>();
    long rate = 0;
    long end = 0;
    for (int left = random.nextInt(4); left > 0; left--) {
      rate = random.nextInt(12) + (convex ? rate : 0);
      end += 1 + random.nextInt(4);
      PurchaseTier tier = PurchaseTier.ofRate(rate).withFixedCost(convex ? 0 : random.nextInt(15));
      tiers.add(left == 1 && random.nextBoolean() ? tier : tier.withUpTo(end));
    }
    return tiers;
  }

  /** Returns numbers from 0 to the range, of which one in six is 0. */
  private static long[] draw(Random random, int count, long range) {
    return LongStream.range(0, count)
        .map(i -> random.nextInt(6) == 0 ? 0 : random.nextLong(range + 1))
        .toArray();
  }
}
