package org.mpknap.fptas.internal.general.program;

import org.mpknap.fptas.internal.runtime.Budget;

/** Adds up weights by index, at a cost in proportion to the indices that are touched. */
public final class SparseSum {
  private final long[] sums;
  private final boolean[] touched;
  private final int[] indices;
  private int count;

  public SparseSum(int length, Budget budget) {
    sums = new long[budget.reserveArray(length, 13)];
    touched = new boolean[length];
    indices = new int[length];
  }

  public void add(int index, long weight) {
    if (!touched[index]) {
      touched[index] = true;
      indices[count++] = index;
    }
    sums[index] += weight;
  }

  /** Returns the number of indices that were touched. Their sums may be 0. */
  public int count() {
    return count;
  }

  public int index(int place) {
    return indices[place];
  }

  public long sum(int place) {
    return sums[indices[place]];
  }

  public void clear() {
    for (; count > 0; count--) {
      sums[indices[count - 1]] = 0;
      touched[indices[count - 1]] = false;
    }
  }
}
