package org.mpknap.fptas;

import java.util.Arrays;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.ScaledInstance;

/**
 * Instances whose rewards are long enough to be rounded, but whose sizes are so small that a table
 * over capacity gives exact answers for hundreds of items.
 */
public final class SmallSizes {
  private static final int UNIT_REWARD = 100_000;

  private SmallSizes() {}

  /** Returns a hard instance, from one of four families of rewards. */
  public static Instance hard(Random random, int items, int periods) {
    return builder(random, items, periods).build();
  }

  /** Returns a soft instance whose rates range from 0 to above most densities. */
  public static Instance soft(Random random, int items, int periods) {
    InstanceBuilder builder = builder(random, items, periods);
    long[] rates = random.longs(periods, 0, 6).map(r -> r * r * UNIT_REWARD / 4).toArray();
    return (random.nextBoolean() ? builder.penaltyRate(rates[0]) : builder.penaltyRates(rates))
        .build();
  }

  /**
   * Returns a hard instance of one period in which every item has a size and a reward, and fits.
   */
  public static Instance knapsack(Random random, int items, LongUnaryOperator rewardOfSize) {
    InstanceBuilder builder = Instance.builder().capacities(20 + random.nextInt(11 * items));
    random
        .longs(items, 1, 21)
        .forEach(size -> builder.item(rewardOfSize.applyAsLong(size), size, 1));
    return builder.build();
  }

  /** Returns the best profit for each amount of supply that may be used, from 0 up. */
  public static long[] bestByCapacity(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long[] best = new long[(int) scaled.capacity(0, scaled.periodCount()) + 1];
    long rate = Long.MAX_VALUE;
    for (int period = 1; period <= scaled.periodCount(); period++) {
      int capacity = (int) scaled.capacity(0, period);
      rate = scaled.isHard() ? rate : Math.min(rate, scaled.penaltyRate(period));
      for (int item = 0; item < scaled.itemCount(); item++) {
        for (int used = capacity; used >= 0 && scaled.deadline(item) == period; used--) {
          int after = (int) Math.min(capacity, used + scaled.size(item));
          long bought = used + scaled.size(item) - after;
          if (bought == 0 || !scaled.isHard()) {
            best[after] = Math.max(best[after], best[used] + scaled.reward(item) - bought * rate);
          }
        }
      }
    }
    for (int used = 1; used < best.length; used++) {
      best[used] = Math.max(best[used], best[used - 1]);
    }
    return best;
  }

  /** Returns the optimum of a hard or soft instance. */
  public static long optimum(Instance instance) {
    return Arrays.stream(bestByCapacity(instance)).max().orElseThrow();
  }

  /** Returns the function's value at each capacity from 0 to the given one. */
  public static long[] tabulate(StepFunction function, long capacity) {
    long[] values = new long[(int) capacity + 1];
    for (int step = 0; step < function.count(); step++) {
      Arrays.fill(values, (int) function.size(step), values.length, function.value(step));
    }
    return values;
  }

  /** Returns the largest ratio of an exact value to its approximation, which must not exceed it. */
  public static double worstRatio(long[] exact, long[] approximate) {
    double worst = 1;
    for (int capacity = 0; capacity < exact.length; capacity++) {
      if (approximate[capacity] > exact[capacity]) {
        throw new AssertionError("Better than the optimum at capacity " + capacity);
      }
      if (exact[capacity] > 0) {
        worst = Math.max(worst, (double) exact[capacity] / (double) approximate[capacity]);
      }
    }
    return worst;
  }

  private static InstanceBuilder builder(Random random, int items, int periods) {
    InstanceBuilder builder =
        Instance.builder().supply(random.longs(periods, 0, 12L * items / periods + 2).toArray());
    int family = random.nextInt(4);
    for (int item = 0; item < items; item++) {
      int size = random.nextInt(random.nextInt(8) == 0 ? 80 : 20);
      long reward =
          switch (family) {
            case 0 -> random.nextInt(-UNIT_REWARD, 20 * UNIT_REWARD);
            case 1 -> (long) size * UNIT_REWARD + random.nextInt(UNIT_REWARD);
            case 2 -> (long) Math.pow(2, random.nextDouble(24));
            default -> UNIT_REWARD + random.nextInt(UNIT_REWARD / 3);
          };
      builder.item(reward, size, 1 + random.nextInt(periods));
    }
    return builder;
  }
}
