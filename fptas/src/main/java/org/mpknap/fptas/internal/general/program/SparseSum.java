package org.mpknap.fptas.internal.general.program;

import org.mpknap.fptas.internal.runtime.Budget;

/** Adds up weights by index, at a cost in proportion to the indices that are touched. */
final class SparseSum {
  private final long[] sums;
  private final boolean[] touched;
  private final int[] indices;
  private int count;

  SparseSum(int length, Budget budget) {
    sums = new long[budget.reserveArray(length, 13)];
    touched = new boolean[length];
    indices = new int[length];
  }

  void add(int index, long weight) {
    if (!touched[index]) {
      touched[index] = true;
      indices[count++] = index;
    }
    sums[index] += weight;
  }

  /** Returns the number of indices that were touched. Their sums may be 0. */
  int count() {
    return count;
  }

  int index(int place) {
    return indices[place];
  }

  long sum(int place) {
    return sums[indices[place]];
  }

  void clear() {
    for (; count > 0; count--) {
      sums[indices[count - 1]] = 0;
      touched[indices[count - 1]] = false;
    }
  }
}
