package org.mpknap.fptas.internal.stochastic.lp;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Sorts each period's items by falling density, exactly and stably. A radix sort on the leading
 * bits of the rounded densities does nearly all of it, for all periods at once and without a branch
 * to mispredict. Items that those bits cannot tell apart are then merged by exact comparisons.
 */
final class DensitySort {
  /** Per item: two entries, its period, and its place in the order, twice for merging. */
  private static final int BYTES_PER_ITEM = 28;

  private static final int DIGIT_BITS = 8;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;

  /** Keys have so many more bits than the number of items in a period, so that few are close. */
  private static final int SPARE_BITS = 8;

  /**
   * A key drops so many of a density's last bits at least, so that rounding moves it by 1 at most.
   */
  private static final int NOISY_BITS = 4;

  private final Knapsack knapsack;
  private final Budget budget;
  private final int[] order;
  private final int[] spare;

  // An entry is a key in the upper half, which falls as the density rises, and an item in the
  // lower.
  private long[] entries;
  private long[] moved;

  private DensitySort(Knapsack knapsack, Budget budget) {
    this.knapsack = knapsack;
    this.budget = budget;
    order = new int[budget.reserveArray(knapsack.itemCount(), BYTES_PER_ITEM)];
    spare = new int[order.length];
    entries = new long[order.length];
    moved = new long[order.length];
  }

  /** Returns the items by period and then by falling density. Rewards must be positive. */
  static int[] order(Knapsack knapsack, Budget budget) {
    DensitySort sort = new DensitySort(knapsack, budget);
    int perPeriod = knapsack.itemCount() / knapsack.periodCount();
    int wanted = Integer.SIZE - Integer.numberOfLeadingZeros(perPeriod) + SPARE_BITS;
    int bits = Math.min(Integer.SIZE, (wanted + DIGIT_BITS - 1) / DIGIT_BITS * DIGIT_BITS);
    sort.makeKeys(bits);
    for (int shift = 0; shift < bits; shift += DIGIT_BITS) {
      sort.sortByDigit(Integer.SIZE + shift);
    }
    sort.groupByPeriod();
    for (int t = 0; t < knapsack.periodCount(); t++) {
      sort.settleCloseKeys(knapsack.starts[t], knapsack.starts[t + 1]);
    }
    return sort.order;
  }

  /** Positive doubles are in the order of their bits. */
  private void makeKeys(int bits) {
    budget.spend(order.length);
    long least = Long.MAX_VALUE;
    long greatest = 0;
    for (int item = 0; item < order.length; item++) {
      double density = (double) knapsack.rewards[item] / (double) knapsack.sizes[item];
      entries[item] = Double.doubleToRawLongBits(density);
      least = Math.min(least, entries[item]);
      greatest = Math.max(greatest, entries[item]);
    }
    int dropped =
        Math.max(NOISY_BITS, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - bits);
    for (int item = 0; item < order.length; item++) {
      entries[item] = (greatest - entries[item]) >>> dropped << Integer.SIZE | item;
    }
  }

  private void sortByDigit(int shift) {
    budget.spend(order.length / 2 + DIGIT_MASK / 4);
    long[] source = entries;
    long[] target = moved;
    int[] next = new int[DIGIT_MASK + 2];
    for (long entry : source) {
      next[((int) (entry >>> shift) & DIGIT_MASK) + 1]++;
    }
    for (int digit = 1; digit <= DIGIT_MASK; digit++) {
      next[digit] += next[digit - 1];
    }
    for (long entry : source) {
      target[next[(int) (entry >>> shift) & DIGIT_MASK]++] = entry;
    }
    entries = target;
    moved = source;
  }

  private void groupByPeriod() {
    budget.spend(order.length / 2);
    int[] periods = spare;
    for (int t = 0; t < knapsack.periodCount(); t++) {
      Arrays.fill(periods, knapsack.starts[t], knapsack.starts[t + 1], t);
    }
    int[] next = knapsack.starts.clone();
    for (long entry : entries) {
      int slot = next[periods[(int) entry]]++;
      moved[slot] = entry;
      order[slot] = (int) entry;
    }
    entries = moved;
  }

  private void settleCloseKeys(int from, int to) {
    budget.spend((to - from) / 2 + 1);
    for (int first = from, end = from + 1; end <= to; end++) {
      if (end == to || (entries[end] >>> Integer.SIZE) - (entries[end - 1] >>> Integer.SIZE) > 1) {
        if (end - first > 1) {
          mergeSort(first, end);
        }
        first = end;
      }
    }
  }

  private void mergeSort(int from, int to) {
    int middle = (from + to) >>> 1;
    if (middle - from > 1) {
      mergeSort(from, middle);
    }
    if (to - middle > 1) {
      mergeSort(middle, to);
    }
    if (precedes(order[middle - 1], order[middle])) {
      return;
    }
    budget.spend(2L * (to - from));
    System.arraycopy(order, from, spare, from, middle - from);
    for (int slot = from, left = from, right = middle; left < middle; slot++) {
      order[slot] =
          right < to && precedes(order[right], spare[left]) ? order[right++] : spare[left++];
    }
  }

  private boolean precedes(int item, int other) {
    int denser =
        ExactMath.compareProducts(
            knapsack.rewards[item],
            knapsack.sizes[other],
            knapsack.rewards[other],
            knapsack.sizes[item]);
    return denser > 0 || (denser == 0 && item < other);
  }
}
