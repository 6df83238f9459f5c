package org.mpknap.fptas.internal.core.bounds;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;

/**
 * A Lagrangian subproblem: a knapsack made from another by charging its items something. Its
 * optimum gives a bound.
 */
public final class RelaxedSubproblem {
  /** Fine enough to lose little, and a multiple of the usual denominators. */
  private static final long FINEST_SCALE = 3 * 7 * 100_000;

  /** Scaled totals stay below this, so that a few of them can be added in a long. */
  private static final double ROOM = 0x1p60;

  private final Knapsack knapsack;
  private final int[] origins;

  /** Takes the items whose new reward is positive. */
  private RelaxedSubproblem(Knapsack whole, long[] rates, IntToLongFunction rewards) {
    origins = new int[whole.itemCount()];
    knapsack =
        new Knapsack(
            new long[origins.length],
            new long[origins.length],
            new int[whole.starts.length],
            whole.supply,
            rates);
    int count = 0;
    for (int t = 0; t < whole.periodCount(); t++) {
      for (int item = whole.starts[t]; item < whole.starts[t + 1]; item++) {
        long reward = rewards.applyAsLong(item);
        origins[count] = item;
        knapsack.rewards[count] = reward;
        knapsack.sizes[count] = whole.sizes[item];
        // Keeps the item if its reward is positive, without a branch.
        count -= (int) (-reward >> 63);
      }
      knapsack.starts[t + 1] = count;
    }
  }

  /**
   * Returns the knapsack in which each unit used, and not bought, forgoes a salvage price. All
   * money is multiplied by the scale, so that this price is whole. It must not pass a rate.
   */
  public static RelaxedSubproblem salvaged(Knapsack whole, long moneyScale, long price) {
    long[] rates = new long[whole.periodCount()];
    for (int t = 0; t < rates.length; t++) {
      long rate = ExactMath.saturatedProduct(moneyScale, whole.rates[t]);
      rates[t] = rate == Knapsack.HARD ? rate : rate - price;
    }
    return new RelaxedSubproblem(
        whole, rates, item -> moneyScale * whole.rewards[item] - price * whole.sizes[item]);
  }

  /** Returns the knapsack in which each counted item pays the multiplier. */
  public static RelaxedSubproblem lagrangian(Knapsack whole, long multiplier, CountedItems items) {
    return new RelaxedSubproblem(
        whole, whole.rates, item -> whole.rewards[item] - (items.contains(item) ? multiplier : 0));
  }

  /**
   * Returns by how much money can be multiplied at prices up to this; 0 if even 1 would overflow.
   */
  public static long moneyScale(Stages stages, double price) {
    double supplied = (price + 1) * stages.volume(stages.count() - 1);
    double largest = (double) stages.relaxation().offeredReward() + supplied;
    long moneyScale = FINEST_SCALE;
    while (moneyScale > 0 && (double) moneyScale * largest > ROOM) {
      moneyScale /= 10;
    }
    return moneyScale;
  }

  public Knapsack knapsack() {
    return knapsack;
  }

  /**
   * Returns the flips that turn a choice in the whole knapsack into this choice in the subproblem.
   */
  public int[] flips(byte[] whole, byte[] taken) {
    byte[] differs = whole.clone();
    for (int item = 0; item < taken.length; item++) {
      differs[origins[item]] ^= taken[item];
    }
    return IntStream.range(0, differs.length).filter(item -> differs[item] != 0).toArray();
  }
}
