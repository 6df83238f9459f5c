package org.mpknap.ortools;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;

/** Instances for the tests, and their answers by enumeration. */
final class Instances {
  private Instances() {}

  /** Of any kind, with decimals, zeros, losses, commitments and unequal probabilities. */
  static Instance small(Random random) {
    int periods = random.nextInt(1, 4);
    int kind = random.nextInt(3);
    int sizeScale = random.nextInt(2);
    int step = random.nextInt(1, 4);
    InstanceBuilder builder = Instance.builder();
    double[] probabilities =
        random.nextBoolean() ? new double[] {.2, .8, 0} : new double[] {.33, .33, .33};
    for (int scenario = 0; scenario < (kind == 2 ? 3 : 1); scenario++) {
      List<BigDecimal> supply = decimals(random.longs(periods, 0, 20), sizeScale);
      if (kind == 2) {
        builder.scenario(Scenario.ofSupply(supply).withProbability(probabilities[scenario]));
      } else {
        builder.supply(supply);
      }
    }
    if (kind > 0) {
      builder.penaltyRates(decimals(random.longs(periods, 0, random.nextInt(5) > 0 ? 8 : 900), 0));
    }
    for (int item = random.nextInt(9); item > 0; item--) {
      long size = (long) step * random.nextInt(7);
      BigDecimal reward = BigDecimal.valueOf((long) step * random.nextInt(-3, 25), sizeScale);
      builder.item(null, reward, BigDecimal.valueOf(size, sizeScale), 1 + random.nextInt(periods));
      if (random.nextInt(8) == 0 && (kind > 0 || size == 0)) {
        builder.committed();
      }
    }
    return builder.build();
  }

  /**
   * Of any kind, with sizes and rewards up to these, near ties, and capacities within two units of
   * a sum of sizes: where tolerances do most harm.
   */
  static Instance knifeEdge(Random random, long size, long reward) {
    int periods = random.nextInt(1, 5);
    int kind = random.nextInt(3);
    boolean alike = random.nextBoolean();
    long[] sizes = new long[random.nextInt(4, 11)];
    int[] deadlines = random.ints(sizes.length, 1, periods + 1).toArray();
    InstanceBuilder builder = Instance.builder();
    for (int item = 0; item < sizes.length; item++) {
      sizes[item] = alike ? (size >> random.nextInt(3)) - random.nextInt(5) : random.nextLong(size);
      long fair = (long) ((double) sizes[item] / (double) size * (double) reward);
      builder.item(fair - random.nextInt(5), sizes[item], deadlines[item]);
    }
    for (int scenario = 0; scenario < (kind == 2 ? 3 : 1); scenario++) {
      long[] supply = random.longs(periods, -2, 2).toArray();
      for (int item = 0; item < sizes.length; item++) {
        supply[deadlines[item] - 1] += random.nextBoolean() ? sizes[item] : 0;
      }
      supply = LongStream.of(supply).map(amount -> Math.max(0, amount)).toArray();
      if (kind == 2) {
        builder.scenario(Scenario.ofSupply(supply));
      } else {
        builder.supply(supply);
      }
    }
    long rate = Math.max(1, reward / size);
    return (kind == 0
            ? builder
            : builder.penaltyRates(random.longs(periods, rate, 4 * rate).toArray()))
        .build();
  }

  /**
   * Of any kind, with each of limits, quantities, storage limits, holding costs and tiers or not.
   */
  static Instance extended(Random random) {
    while (true) {
      try {
        return draftExtended(random, random.nextInt(1, 4), 5).build();
      } catch (InvalidInstanceException e) {
        // Its committed items cannot be served. Draw again.
      }
    }
  }

  /** As {@link #extended}, with rules of these kinds, and perhaps without any plan. */
  static Instance withRules(Random random, List<Rule.Kind> kinds, boolean hasProducts) {
    while (true) {
      int periods = random.nextInt(1, 4);
      InstanceBuilder builder =
          hasProducts ? Instance.builder() : draftExtended(random, periods, 6);
      for (int left = hasProducts ? random.nextInt(1, 4) : 0; left > 0; left--) {
        builder.product("p" + left, draftExtended(random, periods, 2).without(Feature.LIMITS));
      }
      try {
        Instance bare = builder.build();
        for (int item = 0; item < bare.itemCount(); item++) {
          if (random.nextInt(4) == 0) {
            builder.setReward(item, -random.nextInt(4));
          }
        }
        if (hasProducts && random.nextBoolean()) {
          builder.limit("across", someIds(bare, random), random.nextInt(4));
        }
        for (int left = kinds.isEmpty() ? 0 : random.nextInt(1, 4); left > 0; left--) {
          builder.rule(rule(kinds.get(random.nextInt(kinds.size())), bare, random));
        }
        return builder.build();
      } catch (InvalidInstanceException e) {
        // Its committed items cannot be served. Draw again.
      }
    }
  }

  private static Rule rule(Rule.Kind kind, Instance instance, Random random) {
    List<String> ids = someIds(instance, random);
    if (kind != Rule.Kind.SUM) {
      return kind == Rule.Kind.TOGETHER
          ? Rule.together(ids)
          : Rule.require(ids, someIds(instance, random));
    }
    Map<String, Double> weights = new TreeMap<>();
    ids.forEach(id -> weights.put(id, random.nextInt(-3, 6) / 2.0));
    Rule sum = random.nextBoolean() ? Rule.count(ids) : Rule.sum(weights);
    double side = random.nextInt(-1, 4) / 2.0;
    return switch (random.nextInt(4)) {
      case 0 -> sum.withAtMost(side);
      case 1 -> sum.withAtLeast(side).withAtMost(side + random.nextInt(3));
      default -> sum.withAtLeast(side);
    };
  }

  private static List<String> someIds(Instance instance, Random random) {
    return random
        .ints(random.nextInt(2, 5), 0, instance.itemCount())
        .distinct()
        .mapToObj(instance::id)
        .toList();
  }

  private static InstanceBuilder draftExtended(Random random, int periods, int mostItems) {
    int kind = random.nextInt(4);
    int scale = random.nextInt(2);
    long step = random.nextInt(1, 3);
    LongFunction<BigDecimal> amount =
        most -> BigDecimal.valueOf(step * random.nextLong(most + 1), scale);
    Supplier<List<BigDecimal>> supply =
        () -> Stream.generate(() -> amount.apply(6)).limit(periods).toList();
    InstanceBuilder builder = Instance.builder();
    if (kind == 3) {
      builder.scenario(Scenario.ofSupply(supply.get()).withProbability(0.3));
      builder.scenario(Scenario.ofSupply(supply.get()).withProbability(0.7));
    } else {
      builder.supply(supply.get());
    }
    if (kind > 0 && random.nextInt(3) == 0) {
      builder.penaltyRates(random.longs(periods, 0, 8).toArray());
    } else if (kind > 0) {
      builder.purchaseCostsByPeriod(
          Stream.generate(() -> tiers(random, step, scale)).limit(periods).toList());
    }
    if (random.nextBoolean()) {
      builder.storageLimits(
          Stream.generate(() -> random.nextInt(4) == 0 ? null : amount.apply(4))
              .limit(periods)
              .toList());
    }
    if (random.nextBoolean()) {
      builder.holdingCosts(decimals(random.longs(periods, 0, 30), 1));
    }
    int items = random.nextInt(1, mostItems + 1);
    boolean copies = random.nextBoolean();
    for (int item = 0; item < items; item++) {
      builder.item(
          null,
          amount.apply(22).subtract(amount.apply(2)),
          amount.apply(4),
          1 + random.nextInt(periods));
      builder.quantity(copies && item < 3 ? random.nextInt(1, 4) : 1);
      if (random.nextInt(10) == 0) {
        builder.committed();
      }
    }
    for (int limit = random.nextInt(-1, 3); limit > 0; limit--) {
      Map<String, BigDecimal> weights = new TreeMap<>();
      random.ints(3, 1, items + 1).forEach(id -> weights.put("" + id, amount.apply(3)));
      builder.limit(null, weights, amount.apply(6));
    }
    return builder;
  }

  private static List<PurchaseTier> tiers(Random random, long step, int scale) {
    List<PurchaseTier> tiers = new ArrayList<>();
    long upTo = 0;
    for (int left = random.nextInt(4); left > 0; left--) {
      upTo += step * random.nextInt(1, 4);
      PurchaseTier tier = PurchaseTier.ofRate(random.nextInt(7));
      tier =
          random.nextInt(3) == 0
              ? tier.withFixedCost(BigDecimal.valueOf(random.nextInt(9), scale))
              : tier;
      tiers.add(
          left > 1 || random.nextBoolean() ? tier.withUpTo(BigDecimal.valueOf(upTo, scale)) : tier);
    }
    return tiers;
  }

  /**
   * Of any kind, with 0 to 10 decimals, sizes from tenths to tens of thousands, rates from 0.001 up
   * and as many as 100 scenarios: what scaling has to cope with.
   */
  static Instance decimal(Random random, int decimals) {
    int periods = random.nextInt(1, 4);
    int kind = random.nextInt(3);
    double size = Math.pow(10, random.nextInt(decimals == 0 ? 1 : 0, Math.min(5, 13 - decimals)));
    BigDecimal rate = BigDecimal.valueOf(1, random.nextInt(-1, 4));
    DoubleFunction<BigDecimal> upTo =
        most -> BigDecimal.valueOf(random.nextDouble(most)).setScale(decimals, RoundingMode.UP);
    InstanceBuilder builder = Instance.builder();
    int scenarios = kind < 2 ? 0 : random.nextInt(4) == 0 ? 100 : random.nextInt(2, 12);
    for (int scenario = 0; scenario < Math.max(1, scenarios); scenario++) {
      List<BigDecimal> supply =
          Stream.generate(() -> upTo.apply(3 * size / periods)).limit(periods).toList();
      builder =
          scenarios == 0 ? builder.supply(supply) : builder.scenario(Scenario.ofSupply(supply));
    }
    if (kind > 0) {
      builder.penaltyRates(
          random.longs(periods, 1, 6).mapToObj(r -> rate.multiply(BigDecimal.valueOf(r))).toList());
    }
    for (int item = 0; item < 7; item++) {
      double reward = random.nextDouble(Math.max(0.05, 3 * size * rate.doubleValue()));
      builder.item(
          null,
          BigDecimal.valueOf(reward).setScale(2, RoundingMode.UP),
          upTo.apply(size),
          1 + random.nextInt(periods));
    }
    return builder.build();
  }

  /** Strongly correlated, and far too hard for a back end to finish. */
  static Instance stubborn(int items) {
    Random random = new Random(items);
    InstanceBuilder builder = Instance.builder();
    for (int item = 0; item < items; item++) {
      int size = random.nextInt(1, 100_000);
      builder.item(size + 10_000, size, 1 + random.nextInt(20));
    }
    return builder.supply(LongStream.range(10, 30).map(t -> t * items * 50).toArray()).build();
  }

  static Stream<Plan> plans(Instance instance) {
    return LongStream.range(0, 1L << instance.itemCount())
        .mapToObj(items -> Plan.of(instance, BitSet.valueOf(new long[] {items})))
        .filter(Plan::isFeasible);
  }

  static Plan best(Instance instance) {
    return best(instance, plan -> true).orElseThrow();
  }

  static Optional<Plan> best(Instance instance, Predicate<Plan> allowed) {
    return plans(instance).filter(allowed).max(Comparator.comparing(Plan::scaledValue));
  }

  /** A true result, as any solver might give: a good or a poor plan, and the best flat prices. */
  static Result start(Instance instance, Random random) {
    List<Plan> plans = plans(instance).toList();
    Plan plan = random.nextInt(3) > 0 ? best(instance) : plans.get(random.nextInt(plans.size()));
    Prices prices =
        IntStream.range(0, 16)
            .mapToObj(halves -> flat(instance, BigDecimal.valueOf(5L * halves, 1)))
            .min(Comparator.comparing(Prices::scaledBound))
            .orElseThrow();
    Result.Builder result = Result.builder("start", plan).prices(prices);
    return (random.nextInt(4) > 0 ? result : result.scaledBound(best(instance).scaledValue()))
        .build();
  }

  /** One price throughout, but for periods in which it would pass a rate. */
  static Prices flat(Instance instance, BigDecimal price) {
    List<BigDecimal> path = new ArrayList<>();
    BigDecimal lowest = price;
    for (int period = 1; period <= instance.periodCount(); period++) {
      lowest = instance.scaled().isHard() ? lowest : lowest.min(instance.penaltyRate(period));
      path.add(lowest);
    }
    return Prices.of(instance, Collections.nCopies(instance.scenarios().size(), path));
  }

  private static List<BigDecimal> decimals(LongStream digits, int scale) {
    return digits.mapToObj(number -> BigDecimal.valueOf(number, scale)).toList();
  }
}
