package org.mpknap.fptas.internal.lotsizing.dp;

import java.util.Arrays;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;

/**
 * One period's core: the items that a sweep may flip, by rising reduced cost per unit of size.
 * Immutable.
 */
final class CoreItems {
  private final int[] items;
  // What a flip adds to the demand: negative where it removes the item.
  private final long[] usages;
  private final double[] losses;

  /** Takes up to so many items from each side, both opened on this period. */
  CoreItems(CoreCandidates additions, CoreCandidates removals, int most) {
    int added = available(additions, most);
    int removed = available(removals, most);
    items = new int[added + removed];
    usages = new long[items.length];
    losses = new double[items.length];
    for (int a = 0, r = 0; a + r < items.length; ) {
      boolean adds = r == removed || (a < added && comesFirst(additions, a, removals, r));
      CoreCandidates side = adds ? additions : removals;
      int slot = a + r;
      int rank = adds ? a++ : r++;
      items[slot] = side.item(rank);
      usages[slot] = side.sign() * side.size(rank);
      losses[slot] = side.loss(items[slot]);
    }
  }

  int count() {
    return items.length;
  }

  int item(int rank) {
    return items[rank];
  }

  long usage(int rank) {
    return usages[rank];
  }

  double loss(int rank) {
    return losses[rank];
  }

  /** Returns the total usage of the additions (1) or the removals (-1). */
  long totalUsage(int sign) {
    return Arrays.stream(usages).filter(usage -> Long.signum(usage) == sign).sum();
  }

  /**
   * Returns the least loss of using an amount with fractions of the items from this rank on. Only
   * so many of them are laid out, and the rest count at the slope of the first of those.
   *
   * @param removable the total usage of the removals from this rank on
   * @param addable the same for the additions
   */
  ConvexLoss relaxedFrom(int rank, int laidOut, long removable, long addable) {
    int end = (int) Math.min(items.length, (long) rank + laidOut);
    int centre = 0;
    long removed = 0;
    long added = 0;
    for (int i = rank; i < end; i++) {
      centre += usages[i] < 0 ? 1 : 0;
      removed += Math.min(0, usages[i]);
      added += Math.max(0, usages[i]);
    }
    int tails = (removed > removable ? 1 : 0) + (added < addable ? 1 : 0);
    centre += removed > removable ? 1 : 0;
    long[] amounts = new long[end - rank + 1 + tails];
    double[] sums = new double[amounts.length];
    int left = centre;
    int right = centre;
    for (int i = rank; i < end; i++) {
      int inner = usages[i] < 0 ? left-- : right++;
      int outer = usages[i] < 0 ? left : right;
      amounts[outer] = amounts[inner] + usages[i];
      sums[outer] = sums[inner] + losses[i];
    }
    double slope = tails == 0 ? 0 : losses[end] / Math.abs((double) usages[end]);
    if (removed > removable) {
      amounts[0] = removable;
      sums[0] = sums[left] + slope * (double) (removed - removable);
    }
    if (added < addable) {
      amounts[right + 1] = addable;
      sums[right + 1] = sums[right] + slope * (double) (addable - added);
    }
    return ConvexLoss.ofCorners(amounts, sums);
  }

  private static int available(CoreCandidates side, int most) {
    return side.has(most - 1) ? most : side.count();
  }

  /** Among ties the larger item comes first: the smaller ones can then refine what it does. */
  private static boolean comesFirst(
      CoreCandidates side, int rank, CoreCandidates other, int otherRank) {
    int order = Double.compare(side.slope(rank), other.slope(otherRank));
    return order < 0 || (order == 0 && side.size(rank) >= other.size(otherRank));
  }
}
