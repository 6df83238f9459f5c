package org.mpknap.fptas.internal.paper.steps;

import java.util.Arrays;

/**
 * Finds the best column in each row of a totally monotone matrix, with a number of comparisons that
 * is linear in rows plus columns: the algorithm of Aggarwal, Klawe, Moran, Shor and Wilber.
 */
final class Smawk {
  /** A matrix in which a column that beats an earlier one goes on beating it in later rows. */
  @FunctionalInterface
  interface Matrix {
    /** Returns whether the later column is strictly better than the earlier one in the row. */
    boolean laterWins(int row, int earlier, int later);
  }

  private final Matrix matrix;
  private final int[] best;

  private Smawk(Matrix matrix, int rows) {
    this.matrix = matrix;
    best = new int[rows];
  }

  /** Returns the first of the best columns in each row. */
  static int[] bestColumns(int rows, int columns, Matrix matrix) {
    int[] all = new int[columns];
    Arrays.setAll(all, column -> column);
    Smawk search = new Smawk(matrix, rows);
    search.solve(1, all, columns);
    return search.best;
  }

  /** Solves the rows {@code stride - 1}, {@code 2 * stride - 1} and so on. */
  private void solve(int stride, int[] columns, int columnCount) {
    int rowCount = best.length / stride;
    if (rowCount == 0) {
      return;
    }
    // The k-th survivor is best in none of the first k rows, so no more survive than there are
    // rows.
    int[] survivors = new int[rowCount];
    int count = 0;
    for (int k = 0; k < columnCount; k++) {
      while (count > 0 && matrix.laterWins(count * stride - 1, survivors[count - 1], columns[k])) {
        count--;
      }
      if (count < rowCount) {
        survivors[count++] = columns[k];
      }
    }
    solve(2 * stride, survivors, count);
    // Each remaining row has its best column between those of its solved neighbours.
    int k = 0;
    for (int row = stride - 1; row < best.length; row += 2 * stride) {
      int last = row + stride < best.length ? best[row + stride] : survivors[count - 1];
      int winner = survivors[k];
      while (survivors[k] != last) {
        k++;
        if (matrix.laterWins(row, winner, survivors[k])) {
          winner = survivors[k];
        }
      }
      best[row] = winner;
    }
  }
}
