package org.mpknap.fptas.internal.general.program;

import java.util.Arrays;

/**
 * A matrix of weights in compressed sparse rows. Row {@code i} has the entries from {@code
 * starts[i]} up to {@code starts[i + 1]}, each with the index of its column.
 */
public final class SparseMatrix {
  public final int[] starts;
  public final int[] indices;
  public final long[] weights;

  /** Makes room for the entries, which the caller fills in. */
  SparseMatrix(int[] starts) {
    this.starts = starts;
    indices = new int[starts[starts.length - 1]];
    weights = new long[indices.length];
  }

  /** Returns the row's number of entries. */
  public int length(int row) {
    return starts[row + 1] - starts[row];
  }

  SparseMatrix transposed(int columnCount) {
    int[] columnStarts = new int[columnCount + 1];
    for (int column : indices) {
      columnStarts[column + 1]++;
    }
    for (int column = 0; column < columnCount; column++) {
      columnStarts[column + 1] += columnStarts[column];
    }
    SparseMatrix transposed = new SparseMatrix(columnStarts);
    int[] next = Arrays.copyOf(columnStarts, columnCount);
    for (int row = 0; row < starts.length - 1; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int slot = next[indices[entry]]++;
        transposed.indices[slot] = row;
        transposed.weights[slot] = weights[entry];
      }
    }
    return transposed;
  }
}
