package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.mpknap.model.ScaledInstance;

/** The items of one generated instance as whole numbers, and the units that those stand for. */
final class ItemSample {
  private static final double[] USUAL_EPSILONS = {1, 0.5, 0.25, 0.1, 0.01};

  /** The usual price of a unit in an order book, in cents. */
  private static final long PRICE = 5000;

  private static final Set<Family> WITH_WHOLE_RATES =
      EnumSet.of(
          Family.HUGE, Family.NEAR_TIES, Family.MARKET, Family.LIST, Family.DISCOUNT, Family.FEE);

  private record Item(long reward, long size) {}

  private interface Source {
    Item next();
  }

  final long[] rewards;
  final long[] sizes;
  final int[] deadlines;
  final long[] quantities;
  final int sizeDecimals;
  private final int moneyDecimals;
  private final Family family;
  private final long mostCopies;
  private final SplittableRandom random;

  ItemSample(
      Family family, int count, int periods, long range, long mostCopies, SplittableRandom random) {
    this.family = family;
    this.mostCopies = mostCopies;
    this.random = random;
    moneyDecimals = family == Family.DECIMALS ? 2 : 0;
    sizeDecimals = family == Family.DECIMALS ? 3 : 0;
    quantities = new long[count];
    rewards = new long[count];
    sizes = new long[count];
    deadlines = new int[count];
    Source source = source(range);
    int[] dates = family == Family.EMPTY_PERIODS ? somePeriods(periods) : new int[0];
    for (int i = 0; i < count; i++) {
      Item item = source.next();
      rewards[i] = item.reward();
      sizes[i] = item.size();
      deadlines[i] =
          dates.length > 0 ? dates[random.nextInt(dates.length)] : 1 + random.nextInt(periods);
      // The first item has all the copies allowed, and every other one half of the time just one.
      quantities[i] =
          i == 0 || mostCopies == 1 ? mostCopies : random.nextBoolean() ? 1 : upTo(mostCopies);
    }
  }

  private ItemSample(ItemSample all, int[] kept) {
    family = all.family;
    mostCopies = all.mostCopies;
    random = all.random;
    moneyDecimals = all.moneyDecimals;
    sizeDecimals = all.sizeDecimals;
    quantities = IntStream.of(kept).mapToLong(i -> all.quantities[i]).toArray();
    rewards = IntStream.of(kept).mapToLong(i -> all.rewards[i]).toArray();
    sizes = IntStream.of(kept).mapToLong(i -> all.sizes[i]).toArray();
    deadlines = IntStream.of(kept).map(i -> all.deadlines[i]).toArray();
  }

  /** Returns the items with these indices. */
  ItemSample only(int[] kept) {
    return new ItemSample(this, kept);
  }

  double totalSize() {
    return overAllCopies(sizes);
  }

  double totalReward() {
    return overAllCopies(rewards);
  }

  private double overAllCopies(long[] numbers) {
    return IntStream.range(0, numbers.length)
        .mapToDouble(i -> Math.abs((double) numbers[i]) * (double) quantities[i])
        .sum();
  }

  /** Returns the mean reward for one unit of size. */
  double density() {
    return Math.max(1, totalReward()) / Math.max(1, totalSize());
  }

  BigDecimal money(long whole) {
    return BigDecimal.valueOf(whole, moneyDecimals);
  }

  BigDecimal amount(long whole) {
    return BigDecimal.valueOf(whole, sizeDecimals);
  }

  /** Returns a cost of one unit in the user's units. */
  BigDecimal rate(double whole, int decimals, RoundingMode rounding) {
    return new BigDecimal(whole)
        .movePointRight(sizeDecimals - moneyDecimals)
        .setScale(decimals, rounding);
  }

  /**
   * Returns up to two, but none where rewards are so large that they might then pass the limits.
   */
  int drawRateDecimals() {
    return WITH_WHOLE_RATES.contains(family) ? 0 : random.nextInt(3);
  }

  private int[] somePeriods(int periods) {
    return random.ints((periods + 1) / 2, 1, periods + 1).toArray();
  }

  private Source source(long range) {
    long tenth = Math.max(1, range / 10);
    return switch (family) {
      case UNCORRELATED, EMPTY_PERIODS, DECIMALS -> () -> new Item(upTo(range), upTo(range));
      case WEAKLY_CORRELATED, TIGHT_FITS -> bySize(range, q -> Math.max(1, q + within(tenth)));
      case STRONGLY_CORRELATED -> bySize(range, q -> q + tenth);
      case INVERSE_STRONGLY_CORRELATED -> inverse(bySize(range, q -> q + tenth));
      case ALMOST_STRONGLY_CORRELATED -> bySize(range, q -> q + tenth + within(range / 500));
      case SUBSET_SUM -> bySize(range, q -> q);
      case SIMILAR_SIZES -> () -> new Item(upTo(range), 100 * range + random.nextLong(tenth + 1));
      case SPANNER -> spanner(bySize(range, q -> q + tenth));
      case MULTIPLE_STRONGLY_CORRELATED -> bySize(range, q -> q + (q % 6 == 0 ? 3 : 2) * tenth);
      case PROFIT_CEILING -> bySize(range, q -> (q + 2) / 3 * 3);
      case CIRCLE -> bySize(range, q -> (long) (Math.sqrt(q * (4.0 * range - q)) * 2 / 3));
      case EQUAL_SIZES -> equalSizes(range);
      case TIES -> ties(upTo(tenth), upTo(tenth));
      case ZEROS -> () -> new Item(oftenZero(upTo(range) - range / 4), oftenZero(upTo(range)));
      case HUGE -> huge();
      case NEAR_TIES -> nearTies(range);
      case THRESHOLDS -> thresholds(range);
      case MARKET -> orders(range, q -> q * Math.round(PRICE * (1 + 0.08 * normal())));
      case LIST -> orders(range, q -> q * (PRICE + 250 * within(2)));
      case DISCOUNT ->
          orders(range, q -> q * Math.round(PRICE * (1 - 0.04 * StrictMath.log(20.0 * q / range))));
      case FEE -> orders(range, q -> q * PRICE - range * PRICE / 500);
      case JOBS -> bySize(range, q -> q + random.nextLong(range / 5 + 1));
    };
  }

  private Source bySize(long range, LongUnaryOperator reward) {
    return () -> {
      long size = upTo(range);
      return new Item(reward.applyAsLong(size), size);
    };
  }

  /** Sizes are log-normal around a twentieth of the range. */
  private Source orders(long range, LongUnaryOperator reward) {
    return () -> {
      long size = Math.min(range, 1 + (long) (range / 20.0 * StrictMath.exp(normal())));
      return new Item(reward.applyAsLong(size), size);
    };
  }

  /** The Box-Muller transform, since the JDK's own method may change from version to version. */
  private double normal() {
    double radius = StrictMath.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
    return radius * StrictMath.cos(2 * Math.PI * random.nextDouble());
  }

  private static Source inverse(Source source) {
    return () -> {
      Item item = source.next();
      return new Item(item.size(), item.reward());
    };
  }

  private Source spanner(Source source) {
    Item[] spanners = {source.next(), source.next()};
    return () -> {
      Item spanner = spanners[random.nextInt(2)];
      long multiple = upTo(10);
      return new Item((spanner.reward() + 4) / 5 * multiple, (spanner.size() + 4) / 5 * multiple);
    };
  }

  private Source equalSizes(long range) {
    long size = upTo(range);
    return () -> new Item(upTo(2 * range), size);
  }

  private Source ties(long reward, long size) {
    return () -> new Item(reward * upTo(3), size * upTo(3));
  }

  private Source huge() {
    long limit = ScaledInstance.MAX_TOTAL / 2 / Math.max(1, sizes.length) / mostCopies;
    long[] magnitudes = {Math.min(limit, 1L << 32), Math.min(limit, 1L << 54), limit, limit};
    long large = magnitudes[random.nextInt(magnitudes.length)];
    long step = large / 8;
    // Numbers that differ only in their last bits are the ones that a double confuses.
    Source close = () -> new Item(step * upTo(7) + within(2), step * upTo(7) + within(2));
    Source lopsided = () -> new Item(upTo(large), upTo(100));
    Source[] sources = {
      close, () -> new Item(upTo(large), upTo(large)), lopsided, inverse(lopsided)
    };
    return sources[random.nextInt(sources.length)];
  }

  /**
   * Half of the multiples are within ten bits of the limit, where a unit is below a double's reach.
   */
  private Source nearTies(long range) {
    long least = random.nextInt(4) == 0 ? 1 : range - range / 5;
    long[] constants = {0, upTo(range), upTo(range), -random.nextLong(least)};
    long constant = constants[random.nextInt(constants.length)];
    long limit = ScaledInstance.MAX_TOTAL / Math.max(1, sizes.length) / mostCopies - 3;
    long highest = Math.max(1, limit / (range + constant));
    int bits = Long.SIZE - Long.numberOfLeadingZeros(highest);
    long top = highest >> random.nextInt(random.nextBoolean() ? bits : Math.min(bits, 10));
    long multiple = top - random.nextLong((top + 1) / 2);
    return () -> {
      long size = random.nextLong(least, range + 1);
      return new Item(multiple * (size + constant) + random.nextInt(4), size);
    };
  }

  /** Schemes measure rewards against the largest, in steps of epsilon, its square or its powers. */
  private Source thresholds(long range) {
    double epsilon = USUAL_EPSILONS[random.nextInt(USUAL_EPSILONS.length)] / upTo(4);
    double top = 1000.0 * range;
    return () -> {
      double[] thresholds = {
        top,
        epsilon * top,
        epsilon * top / sizes.length * upTo(2),
        epsilon * epsilon * top * upTo(8),
        top / StrictMath.pow(1 + epsilon, (double) upTo(12))
      };
      double threshold = Math.min(top, thresholds[random.nextInt(thresholds.length)]);
      long reward = Math.max(1, Math.round(threshold) + within(1));
      return new Item(reward, 1 + (long) (reward / 1000.0 * random.nextDouble(0.5, 1.5)));
    };
  }

  private long upTo(long most) {
    return 1 + random.nextLong(most);
  }

  private long within(long distance) {
    return random.nextLong(-distance, distance + 1);
  }

  private long oftenZero(long number) {
    return random.nextInt(4) == 0 ? 0 : number;
  }
}
