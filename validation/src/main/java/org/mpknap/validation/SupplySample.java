package org.mpknap.validation;

import static com.google.common.math.LongMath.saturatedAdd;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;

/** Draws one supply, its costs and commitments to suit a set of items. */
final class SupplySample {
  /** A scenario's supply differs from the typical one by up to this share. */
  private static final double SCENARIO_NOISE = 0.6;

  private final Family family;
  private final ItemSample items;
  private final int periods;
  private final SplittableRandom random;

  private final InstanceBuilder builder;
  // By scenario, then period from 0.
  private final List<long[]> supplies = new ArrayList<>();

  SupplySample(
      Family family,
      ItemSample items,
      int periods,
      SplittableRandom random,
      InstanceBuilder builder) {
    this.builder = builder;
    this.family = family;
    this.items = items;
    this.periods = periods;
    this.random = random;
  }

  /** Adds supply and costs to the builder, and returns the items that are to be committed. */
  BitSet draw(
      Instance.Kind kind,
      int scenarios,
      RateShape shape,
      double committedShare,
      Set<Feature> features) {
    long[] supply =
        switch (family) {
          case TIGHT_FITS -> tightSupply();
          case JOBS -> timeBetweenDueDates();
          default -> typicalSupply();
        };
    if (kind == Instance.Kind.STOCHASTIC) {
      addScenarios(supply, scenarios);
    } else {
      supplies.add(supply);
      builder.supply(decimals(supply));
    }
    FeatureSample extras =
        new FeatureSample(items, periods, kind == Instance.Kind.HARD, random, builder);
    if (features.contains(Feature.PURCHASE_COSTS)) {
      extras.addPurchaseCosts(rates(shape));
    } else if (kind != Instance.Kind.HARD) {
      builder.penaltyRates(rates(shape));
    }
    if (features.contains(Feature.STORAGE_LIMITS)) {
      extras.addStorageLimits();
    }
    if (features.contains(Feature.HOLDING_COSTS)) {
      extras.addHoldingCosts();
    }
    return commitments(committedShare, extras);
  }

  /** Supply for 20% to 80% of the demand. It is level, or grows or wanes over the periods. */
  private long[] typicalSupply() {
    double mean = items.totalSize() * random.nextDouble(0.2, 0.8) / periods;
    double slope = random.nextInt(-1, 3) * 0.6;
    long[] supply = new long[periods];
    for (int t = 0; t < periods; t++) {
      double share = (1 + slope * ((t + 0.5) / periods - 0.5)) * random.nextDouble(0.8, 1.2);
      boolean empty = family == Family.EMPTY_PERIODS && random.nextBoolean();
      supply[t] = empty ? 0 : Math.round(mean * share);
    }
    return supply;
  }

  /** The window opens at 10% to 50% of the total time, and lasts for a further 10% to 40%. */
  private long[] timeBetweenDueDates() {
    double opens = random.nextDouble(0.1, 0.5);
    double total = items.totalSize();
    long[] supply =
        random
            .doubles(periods, opens, opens + random.nextDouble(0.1, 0.4))
            .sorted()
            .mapToLong(share -> Math.round(share * total))
            .toArray();
    for (int t = periods - 1; t > 0; t--) {
      supply[t] -= supply[t - 1];
    }
    return supply;
  }

  private long[] tightSupply() {
    long[] supply = new long[periods];
    for (int i = 0; i < items.sizes.length; i++) {
      supply[items.deadlines[i] - 1] +=
          random.nextBoolean() ? items.sizes[i] * items.quantities[i] : 0;
    }
    Arrays.setAll(supply, t -> Math.max(0, supply[t] + random.nextInt(-1, 2)));
    return supply;
  }

  /** Equally likely half of the time; otherwise some may have probability zero. */
  private void addScenarios(long[] typical, int count) {
    boolean weighted = random.nextBoolean();
    long whole = count <= 10 ? 100 : 1_000_000;
    long[] cuts = random.longs(count - 1, 0, whole + 1).sorted().toArray();
    long[] supply = typical;
    for (int s = 0; s < count; s++) {
      boolean repeated = (family == Family.TIES || family == Family.TIGHT_FITS) && s % 2 == 0;
      supply = repeated ? supply : Arrays.stream(typical).map(this::disturbed).toArray();
      supplies.add(supply);
      Scenario scenario = Scenario.ofSupply(decimals(supply));
      if (family == Family.ZEROS && s == 0 && count > 1) {
        cuts[0] = 0;
      }
      long share = (s < cuts.length ? cuts[s] : whole) - (s > 0 ? cuts[s - 1] : 0);
      builder.scenario(weighted ? scenario.withProbability((double) share / whole) : scenario);
    }
  }

  private long disturbed(long amount) {
    return Math.round(amount * random.nextDouble(1 - SCENARIO_NOISE, 1 + SCENARIO_NOISE));
  }

  private List<BigDecimal> rates(RateShape shape) {
    double density = items.density();
    double level = random.nextDouble(0.8, 3);
    int free = random.nextInt(periods);
    int decimals = items.drawRateDecimals();
    double prohibitive = 1.01 * items.totalReward() + 2;
    List<BigDecimal> rates = new ArrayList<>();
    for (int t = 0; t < periods; t++) {
      double progress = (t + 0.5) / periods;
      double rate =
          switch (shape) {
            case CONSTANT -> density * level;
            case RISING -> density * level * (0.5 + progress);
            case FALLING -> density * level * (1.5 - progress);
            case RANDOM -> density * random.nextDouble(0.5, 4);
            case CHEAP -> density * random.nextDouble(0.3, 1);
            case FREE -> t == free ? 0 : density * level;
            case PROHIBITIVE -> prohibitive;
          };
      rates.add(
          items.rate(
              Math.min(rate, ScaledInstance.MAX_TOTAL * 0.9), decimals, RoundingMode.HALF_UP));
    }
    return rates;
  }

  /** An item is committed only if every scenario can serve it beside the earlier ones. */
  private BitSet commitments(double share, FeatureSample extras) {
    List<Integer> candidates =
        IntStream.range(0, items.sizes.length)
            .filter(item -> share > 0 && random.nextDouble() < share)
            .boxed()
            .sorted(Comparator.comparingInt(item -> items.deadlines[item]))
            .toList();
    BitSet committed = new BitSet();
    // By scenario: the most that can be in stock, if all is bought and kept that may be.
    long[] stock = new long[supplies.size()];
    int period = 0;
    for (int item : candidates) {
      for (; period < items.deadlines[item]; period++) {
        for (int s = 0; s < stock.length; s++) {
          long kept = period == 0 ? 0 : Math.min(stock[s], extras.mostToKeep[period - 1]);
          stock[s] =
              saturatedAdd(saturatedAdd(kept, supplies.get(s)[period]), extras.mostToBuy[period]);
        }
      }
      long size = items.sizes[item] * items.quantities[item];
      if (size <= Longs.min(stock)) {
        Arrays.setAll(stock, s -> stock[s] - size);
        committed.set(item);
      }
    }
    return committed;
  }

  private List<BigDecimal> decimals(long[] amounts) {
    return Arrays.stream(amounts).mapToObj(items::amount).toList();
  }
}
