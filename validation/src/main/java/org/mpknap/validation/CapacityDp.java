package org.mpknap.validation;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * Finds the optimum for one scenario by Bellman's dynamic program: a table of the best profit that
 * uses at most each amount of the supply. It takes one pass over the table for each copy of an
 * item, which is several times less work than {@link StockDp} does for its further features.
 */
final class CapacityDp {
  private static final double MAX_WORK = 1 << 28;
  private static final long MOST_LEVELS = 1 << 22;

  /**
   * With rewards and penalties up to this in all, no sum overflows, and none that starts from
   * UNREACHED passes a real one.
   */
  private static final double MOST_MONEY = 1L << 62;

  private static final long UNREACHED = -(1L << 62);

  private final ScaledInstance scaled;
  // By the amount of supply that may be used, up to all that has arrived.
  private final long[] profit;
  private int arrived;

  private CapacityDp(ScaledInstance scaled) {
    this.scaled = scaled;
    profit = new long[(int) scaled.capacity(0, scaled.periodCount()) + 1];
  }

  /** Returns the optimum as a scaled value, or nothing if the instance is beyond this method. */
  static Optional<BigInteger> optimum(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    if (scaled.scenarioCount() > 1
        || instance.has(Feature.LIMITS)
        || !SupplyFlow.followsFromDemand(instance)
        || !isSmallEnough(scaled)) {
      return Optional.empty();
    }
    long best = new CapacityDp(scaled).solve();
    return Optional.of(scaled.totalWeight().multiply(BigInteger.valueOf(best)));
  }

  private static boolean isSmallEnough(ScaledInstance scaled) {
    long levels = scaled.capacity(0, scaled.periodCount());
    double highestRate = scaled.isHard() ? 0 : (double) scaled.penaltyRate(1);
    double work = (double) scaled.periodCount() * (double) (levels + scaled.itemCount());
    double money = highestRate * (double) levels;
    for (int item = 0; item < scaled.itemCount(); item++) {
      double copies = (double) scaled.quantity(item);
      work += copies * (1 + (double) scaled.capacity(0, scaled.deadline(item)));
      money +=
          copies
              * (Math.abs((double) scaled.reward(item)) + highestRate * (double) scaled.size(item));
    }
    return levels <= MOST_LEVELS && work <= MAX_WORK && money <= MOST_MONEY;
  }

  private long solve() {
    for (int t = 1; t <= scaled.periodCount(); t++) {
      int period = t;
      receive(period);
      IntStream.range(0, scaled.itemCount())
          .filter(item -> scaled.deadline(item) == period)
          .forEach(this::decide);
    }
    return profit[arrived];
  }

  private void receive(int period) {
    int capacity = (int) scaled.capacity(0, period);
    Arrays.fill(profit, arrived, capacity + 1, profit[arrived]);
    arrived = capacity;
    if (!scaled.isHard()) {
      // A unit bought now makes up for one that was used before, perhaps at a higher rate.
      long rate = scaled.cheapestRate(period);
      for (int used = arrived - 1; used >= 0; used--) {
        profit[used] = Math.max(profit[used], profit[used + 1] - rate);
      }
    }
  }

  private void decide(int item) {
    long size = scaled.size(item);
    long reward = scaled.reward(item);
    boolean optional = !scaled.isCommitted(item);
    long rate = scaled.isHard() ? 0 : scaled.cheapestRate(scaled.deadline(item));
    int fitsFrom = (int) Math.min(size, arrived + 1);
    for (long copy = 0; copy < scaled.quantity(item); copy++) {
      long withNoSupply = profit[0];
      for (int used = arrived; used >= fitsFrom; used--) {
        long accepting = profit[used - fitsFrom] + reward;
        profit[used] = optional ? Math.max(profit[used], accepting) : accepting;
      }
      for (int used = 0; used < fitsFrom; used++) {
        long accepting = scaled.isHard() ? UNREACHED : withNoSupply + reward - rate * (size - used);
        profit[used] = optional ? Math.max(profit[used], accepting) : accepting;
      }
    }
  }
}
