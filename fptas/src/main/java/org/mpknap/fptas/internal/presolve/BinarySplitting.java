package org.mpknap.fptas.internal.presolve;

/**
 * Splits a number of copies into bundles of 1, 2, 4, ... and a remainder. Their subsets make up
 * every count from none to all, so a bounded knapsack becomes a 0-1 knapsack that is larger only by
 * a logarithmic factor (Martello and Toth, <i>Knapsack Problems</i>, 1990).
 */
public final class BinarySplitting {
  private BinarySplitting() {}

  public static int bundleCount(long copies) {
    return Long.SIZE - Long.numberOfLeadingZeros(copies);
  }

  /**
   * Writes the bundles from this slot on, the largest first. Taken greedily in that order, they
   * fill any room to within one copy.
   */
  public static void split(long copies, long[] bundles, int slot) {
    if (copies == 0) {
      return;
    }
    long power = Long.highestOneBit(copies);
    long remainder = copies - (power - 1);
    int next = slot;
    for (power /= 2; power > remainder; power /= 2) {
      bundles[next++] = power;
    }
    bundles[next++] = remainder;
    for (; power > 0; power /= 2) {
      bundles[next++] = power;
    }
  }
}
