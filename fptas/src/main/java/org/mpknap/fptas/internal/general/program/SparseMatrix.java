package org.mpknap.fptas.internal.general.program;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A matrix of weights in compressed sparse rows. Row {@code i} has the entries from {@code
 * starts[i]} up to {@code starts[i + 1]}, each with the index of its column. The arrays may be
 * longer than needed, and are only to be read.
 */
public final class SparseMatrix {
  private static final int BYTES_PER_ENTRY = Integer.BYTES + Long.BYTES;

  public final int[] starts;
  public final int[] indices;
  public final long[] weights;
  private final int rowCount;

  private SparseMatrix(int rowCount, int[] starts, int[] indices, long[] weights) {
    this.rowCount = rowCount;
    this.starts = starts;
    this.indices = indices;
    this.weights = weights;
  }

  public int rowCount() {
    return rowCount;
  }

  public int entryCount() {
    return starts[rowCount];
  }

  /** Returns the row's number of entries. */
  public int length(int row) {
    return starts[row + 1] - starts[row];
  }

  public SparseMatrix transposed(int columnCount, Budget budget) {
    int entries = budget.reserveArray(entryCount(), BYTES_PER_ENTRY);
    int[] columnStarts = new int[budget.reserveArray(columnCount + 1L, 2 * Integer.BYTES)];
    for (int entry = 0; entry < entries; entry++) {
      columnStarts[indices[entry] + 1]++;
    }
    for (int column = 0; column < columnCount; column++) {
      columnStarts[column + 1] += columnStarts[column];
    }
    SparseMatrix transposed =
        new SparseMatrix(columnCount, columnStarts, new int[entries], new long[entries]);
    int[] next = Arrays.copyOf(columnStarts, columnCount);
    for (int row = 0; row < rowCount; row++) {
      for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
        int slot = next[indices[entry]]++;
        transposed.indices[slot] = row;
        transposed.weights[slot] = weights[entry];
      }
    }
    budget.spend(entries);
    return transposed;
  }

  /** Collects a matrix row by row. */
  public static final class Builder {
    private final Budget budget;
    private int[] starts;
    private int[] indices;
    private long[] weights;
    private int rows;
    private int entries;

    /** Starts with room for about so many rows and entries. */
    public Builder(int rowCount, long entryCount, Budget budget) {
      this.budget = budget;
      starts = new int[budget.reserveArray(rowCount + 1L, Integer.BYTES)];
      indices = new int[budget.reserveArray(entryCount + 1, BYTES_PER_ENTRY)];
      weights = new long[indices.length];
    }

    /** Adds an entry to the open row, which must have none in this column yet. */
    public void add(int column, long weight) {
      if (entries == indices.length) {
        indices = Arrays.copyOf(indices, budget.reserveArray(2L * entries, BYTES_PER_ENTRY));
        weights = Arrays.copyOf(weights, indices.length);
        budget.release((long) entries * BYTES_PER_ENTRY);
      }
      indices[entries] = column;
      weights[entries++] = weight;
    }

    public void endRow() {
      if (++rows == starts.length) {
        starts = Arrays.copyOf(starts, budget.reserveArray(2L * rows, Integer.BYTES));
      }
      starts[rows] = entries;
    }

    public SparseMatrix build() {
      return new SparseMatrix(rows, starts, indices, weights);
    }
  }
}
