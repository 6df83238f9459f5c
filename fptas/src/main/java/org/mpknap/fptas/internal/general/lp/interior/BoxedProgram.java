package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A linear program, built column by column: maximize c·x subject to Ax = b and 0 ≤ x ≤ u. It is
 * stored with each column scaled to the range from 0 to 1.
 */
public final class BoxedProgram {
  private static final int BYTES_PER_COLUMN = 36;
  private static final int BYTES_PER_ENTRY = 12;

  final double[] rightSides;
  int columns;
  int[] starts;
  double[] profits;
  double[] uppers;
  double[] guesses;
  double[] margins;
  int[] rows;
  double[] values;

  private final Budget budget;

  /** Starts with rows whose right sides are 0, and room for about so many columns and entries. */
  public BoxedProgram(int rowCount, int columnCount, long entryCount, Budget budget) {
    this.budget = budget;
    rightSides = new double[budget.reserveArray(rowCount, Double.BYTES)];
    int length = budget.reserveArray(columnCount + 1L, BYTES_PER_COLUMN);
    starts = new int[length + 1];
    profits = new double[length];
    uppers = new double[length];
    guesses = new double[length];
    margins = new double[length];
    rows = new int[budget.reserveArray(entryCount + 1, BYTES_PER_ENTRY)];
    values = new double[rows.length];
  }

  public void setRightSide(int row, double value) {
    rightSides[row] = value;
  }

  /**
   * Adds a column without entries, and returns its index.
   *
   * @param guess the value to start from, above 0; half of {@code upper} is taken if that is less
   * @param margin how large the reduced cost of one unit might be, above 0
   */
  public int addColumn(double profit, double upper, double guess, double margin) {
    if (columns == profits.length) {
      int length = budget.reserveArray(2L * columns, BYTES_PER_COLUMN);
      starts = Arrays.copyOf(starts, length + 1);
      profits = Arrays.copyOf(profits, length);
      uppers = Arrays.copyOf(uppers, length);
      guesses = Arrays.copyOf(guesses, length);
      margins = Arrays.copyOf(margins, length);
    }
    profits[columns] = profit * upper;
    uppers[columns] = upper;
    guesses[columns] = Math.min(0.5, guess / upper);
    margins[columns] = margin * upper;
    starts[columns + 1] = starts[columns];
    return columns++;
  }

  /** Adds an entry to the last column, which must have none in this row yet. */
  public void addEntry(int row, double value) {
    int entry = starts[columns]++;
    if (entry == rows.length) {
      rows = Arrays.copyOf(rows, budget.reserveArray(2L * entry, BYTES_PER_ENTRY));
      values = Arrays.copyOf(values, rows.length);
    }
    rows[entry] = row;
    values[entry] = value * uppers[columns - 1];
  }

  public int columnCount() {
    return columns;
  }

  int rowCount() {
    return rightSides.length;
  }

  int entryCount() {
    return starts[columns];
  }

  /** Returns for each marked row the other marked rows that share a column with it. */
  int[][] rowGraph(boolean[] marked) {
    int[][] graph = columnsByRow(marked);
    int[] seenFrom = new int[graph.length];
    int[] found = new int[graph.length];
    for (int row = 0; row < graph.length; row++) {
      int count = 0;
      seenFrom[row] = row + 1;
      for (int column : graph[row]) {
        for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
          if (seenFrom[rows[entry]] != row + 1 && marked[rows[entry]]) {
            seenFrom[rows[entry]] = row + 1;
            found[count++] = rows[entry];
          }
        }
      }
      budget.reserve(4L * count);
      budget.spend(3L * graph[row].length + count);
      graph[row] = Arrays.copyOf(found, count);
    }
    return graph;
  }

  int[] rowLengths() {
    int[] lengths = new int[rowCount()];
    for (int entry = 0; entry < entryCount(); entry++) {
      lengths[rows[entry]]++;
    }
    return lengths;
  }

  /** Adds Ax to {@code sums}. */
  void addProduct(double[] x, double[] sums) {
    for (int column = 0, entry = 0; column < columns; column++) {
      double factor = x[column];
      for (int end = starts[column + 1]; entry < end; entry++) {
        sums[rows[entry]] += factor * values[entry];
      }
    }
  }

  /** Writes the transpose of A times y to {@code products}. */
  void transposedProduct(double[] y, double[] products) {
    for (int column = 0, entry = 0; column < columns; column++) {
      double sum = 0;
      for (int end = starts[column + 1]; entry < end; entry++) {
        sum += y[rows[entry]] * values[entry];
      }
      products[column] = sum;
    }
  }

  private int[][] columnsByRow(boolean[] marked) {
    budget.reserve(4L * entryCount());
    int[] left = rowLengths();
    int[][] byRow = new int[left.length][];
    Arrays.setAll(byRow, row -> new int[marked[row] ? left[row] : 0]);
    for (int column = columns - 1; column >= 0; column--) {
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        if (marked[rows[entry]]) {
          byRow[rows[entry]][--left[rows[entry]]] = column;
        }
      }
    }
    return byRow;
  }
}
