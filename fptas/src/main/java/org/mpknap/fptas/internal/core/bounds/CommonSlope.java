package org.mpknap.fptas.internal.core.bounds;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.mpknap.fptas.internal.knapsack.Knapsack;

/**
 * Finds the slope on which many items lie, where reward is a price times the size plus a constant.
 */
public final class CommonSlope {
  /** So many pairs of items are looked at. */
  private static final int PAIRS = 16;

  private CommonSlope() {}

  /** Returns the slope that a third of some pairs of items share, if there is one. */
  public static OptionalDouble of(Knapsack knapsack) {
    double[] slopes = new double[Math.min(PAIRS, knapsack.itemCount() / 2)];
    for (int pair = 0; pair < slopes.length; pair++) {
      int item = (int) ((long) pair * (knapsack.itemCount() / 2) / slopes.length);
      int other = item + knapsack.itemCount() / 2;
      slopes[pair] =
          (double) (knapsack.rewards[item] - knapsack.rewards[other])
              / (double) (knapsack.sizes[item] - knapsack.sizes[other]);
    }
    Arrays.sort(slopes);
    int share = Math.max(2, slopes.length / 3);
    for (int pair = 0; pair + share < slopes.length; pair++) {
      if (slopes[pair] == slopes[pair + share] && Double.isFinite(slopes[pair])) {
        return OptionalDouble.of(slopes[pair]);
      }
    }
    return OptionalDouble.empty();
  }
}
