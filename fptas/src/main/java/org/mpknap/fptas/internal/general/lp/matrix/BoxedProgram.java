package org.mpknap.fptas.internal.general.lp.matrix;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A linear program, built column by column: maximize c·x subject to Ax = b and 0 ≤ x ≤ u. Its
 * solvers read the arrays, which may be longer than needed.
 */
public final class BoxedProgram {
  /** The group of a row that belongs to none. */
  public static final int ALONE = -1;

  private static final int BYTES_PER_COLUMN = 36;
  private static final int BYTES_PER_ENTRY = 12;

  public double[] rightSides;

  /**
   * For each row a group, or {@link #ALONE}. Rows of different groups share few columns, or only as
   * many others do.
   */
  public int[] groups;

  public int columns;
  public int[] starts;
  public double[] profits;
  public double[] uppers;
  public double[] guesses;
  public double[] margins;
  public int[] rows;
  public double[] values;

  private final Budget budget;
  private int rowCount;

  /** Starts with rows whose right sides are 0, and room for about so many columns and entries. */
  public BoxedProgram(int rowCount, int columnCount, long entryCount, Budget budget) {
    this.budget = budget;
    this.rowCount = rowCount;
    rightSides = new double[budget.reserveArray(rowCount + 1L, Double.BYTES + Integer.BYTES)];
    groups = new int[rightSides.length];
    Arrays.fill(groups, ALONE);
    int length = budget.reserveArray(columnCount + 1L, BYTES_PER_COLUMN);
    starts = new int[length + 1];
    profits = new double[length];
    uppers = new double[length];
    guesses = new double[length];
    margins = new double[length];
    rows = new int[budget.reserveArray(entryCount + 1, BYTES_PER_ENTRY)];
    values = new double[rows.length];
  }

  /** Adds a row without entries, and returns its index. */
  public int addRow(double rightSide) {
    if (rowCount == rightSides.length) {
      rightSides =
          Arrays.copyOf(
              rightSides, budget.reserveArray(2L * rowCount, Double.BYTES + Integer.BYTES));
      groups = Arrays.copyOf(groups, rightSides.length);
    }
    rightSides[rowCount] = rightSide;
    groups[rowCount] = ALONE;
    return rowCount++;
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
    profits[columns] = profit;
    uppers[columns] = upper;
    guesses[columns] = Math.min(upper / 2, guess);
    margins[columns] = margin;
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
    values[entry] = value;
  }

  /** Restates each column, but for its upper bound, as a share of that bound. */
  public void scaleToShares() {
    for (int column = 0; column < columns; column++) {
      profits[column] *= uppers[column];
      guesses[column] /= uppers[column];
      margins[column] *= uppers[column];
      for (int entry = starts[column]; entry < starts[column + 1]; entry++) {
        values[entry] *= uppers[column];
      }
    }
  }

  public int columnCount() {
    return columns;
  }

  public int rowCount() {
    return rowCount;
  }

  public int entryCount() {
    return starts[columns];
  }

  /** Returns A by column. Not a copy. */
  public PackedMatrix matrix() {
    return new PackedMatrix(columns, starts, rows, values);
  }

  public int[] rowLengths() {
    int[] lengths = new int[rowCount()];
    for (int entry = 0; entry < entryCount(); entry++) {
      lengths[rows[entry]]++;
    }
    return lengths;
  }

  /** Adds Ax to {@code sums}. */
  public void addProduct(double[] x, double[] sums) {
    for (int column = 0, entry = 0; column < columns; column++) {
      double factor = x[column];
      for (int end = starts[column + 1]; entry < end; entry++) {
        sums[rows[entry]] += factor * values[entry];
      }
    }
  }

  /** Writes the transpose of A times y to {@code products}. */
  public void transposedProduct(double[] y, double[] products) {
    for (int column = 0, entry = 0; column < columns; column++) {
      double sum = 0;
      for (int end = starts[column + 1]; entry < end; entry++) {
        sum += y[rows[entry]] * values[entry];
      }
      products[column] = sum;
    }
  }
}
