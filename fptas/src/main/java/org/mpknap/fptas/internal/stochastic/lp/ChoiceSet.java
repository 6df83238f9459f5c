package org.mpknap.fptas.internal.stochastic.lp;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Options of which a plan takes exactly one, as in a class of the multiple-choice knapsack problem.
 * Both their sizes and their rewards strictly rise.
 */
public final class ChoiceSet {
  private final long[] sizes;
  private final long[] rewards;
  private final boolean isConcave;

  /** Takes ownership of the arrays. */
  public ChoiceSet(long[] sizes, long[] rewards) {
    this(sizes, rewards, false);
  }

  private ChoiceSet(long[] sizes, long[] rewards, boolean isConcave) {
    this.isConcave = isConcave;
    this.sizes = sizes;
    this.rewards = rewards;
  }

  /** Returns the choice set whose option k is the k densest items of the period. */
  static ChoiceSet ofDensest(SortedItems items, int period) {
    long[] sizes = new long[items.count(period) + 1];
    long[] rewards = new long[sizes.length];
    for (int k = 1, item = items.first(period); k < sizes.length; k++, item++) {
      sizes[k] = sizes[k - 1] + items.size(item);
      rewards[k] = rewards[k - 1] + items.reward(item);
    }
    return new ChoiceSet(sizes, rewards, true);
  }

  /**
   * Sorts these items by falling density, and returns the choice set whose option k is the first k.
   * Its hull is that of all their subsets.
   */
  public static ChoiceSet ofDensest(SortedItems items, int[] some, Budget budget) {
    long[] sizes = new long[some.length + 1];
    long[] rewards = new long[sizes.length];
    for (int k = 0; k < some.length; k++) {
      sizes[k] = items.size(some[k]);
      rewards[k] = items.reward(some[k]);
    }
    Knapsack onePeriod =
        new Knapsack(rewards, sizes, new int[] {0, some.length}, new long[1], new long[1]);
    int[] order = DensitySort.order(onePeriod, budget);
    int[] unsorted = some.clone();
    sizes[0] = 0;
    rewards[0] = 0;
    for (int k = 0; k < some.length; k++) {
      some[k] = unsorted[order[k]];
      sizes[k + 1] = sizes[k] + items.size(some[k]);
      rewards[k + 1] = rewards[k] + items.reward(some[k]);
    }
    return new ChoiceSet(sizes, rewards, true);
  }

  /** Returns a choice set of the first option, the last, and evenly spaced ones between. */
  ChoiceSet thinned(int intervals) {
    int count = Math.min(intervals, last());
    long[] keptSizes = new long[count + 1];
    long[] keptRewards = new long[count + 1];
    for (int i = 0; i <= count; i++) {
      int option = (int) ((long) last() * i / Math.max(1, count));
      keptSizes[i] = sizes[option];
      keptRewards[i] = rewards[option];
    }
    return new ChoiceSet(keptSizes, keptRewards, isConcave);
  }

  public int last() {
    return sizes.length - 1;
  }

  public long size(int option) {
    return sizes[option];
  }

  public long reward(int option) {
    return rewards[option];
  }

  /** Returns the best option of at most this size, or the first if there is none. */
  public int bestWithin(long size) {
    int found = Arrays.binarySearch(sizes, size);
    return found >= 0 ? found : Math.max(0, -found - 2);
  }

  /**
   * Returns the corners of the concave hull of the options from one to another, both included. Some
   * may lie on an edge.
   */
  public int[] hullCorners(int from, int to) {
    int[] corners = new int[to - from + 1];
    int count = 0;
    for (int option = from; option <= to; option++) {
      while (!isConcave
          && count > 1
          && sideOfChord(corners[count - 2], corners[count - 1], option) <= 0) {
        count--;
      }
      corners[count++] = option;
    }
    return count == corners.length ? corners : Arrays.copyOf(corners, count);
  }

  /** Returns the sign of the middle option's height above the line through the other two. */
  public int sideOfChord(int left, int middle, int right) {
    return ExactMath.compareProducts(
        rewards[middle] - rewards[left],
        sizes[right] - sizes[left],
        rewards[right] - rewards[left],
        sizes[middle] - sizes[left]);
  }
}
