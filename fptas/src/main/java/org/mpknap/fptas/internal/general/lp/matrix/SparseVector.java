package org.mpknap.fptas.internal.general.lp.matrix;

/** A vector that lists the places that have been written to, and is cleared in as many steps. */
public final class SparseVector {
  private final double[] values;
  private final boolean[] isListed;
  private final int[] indices;
  private int count;

  public SparseVector(int length) {
    values = new double[length];
    isListed = new boolean[length];
    indices = new int[length];
  }

  /** Returns the number of listed places. Some may hold 0. */
  public int count() {
    return count;
  }

  public int index(int place) {
    return indices[place];
  }

  public double get(int index) {
    return values[index];
  }

  public void add(int index, double value) {
    set(index, values[index] + value);
  }

  public void set(int index, double value) {
    values[index] = value;
    if (!isListed[index]) {
      isListed[index] = true;
      indices[count++] = index;
    }
  }

  public void clear() {
    while (count > 0) {
      values[indices[--count]] = 0;
      isListed[indices[count]] = false;
    }
  }
}
