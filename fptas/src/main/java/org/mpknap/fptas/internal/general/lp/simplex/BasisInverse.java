package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The inverse of a basis, as a dense matrix. A pivot touches only the rows and columns that it
 * changes, which in the LPs of a core are mostly few.
 */
final class BasisInverse {
  /** Smaller entries are rounding errors. */
  private static final double ZERO = 1e-12;

  private final double[][] rows;
  private final double[] squaredNorms;
  private final int[] support;
  private final Budget budget;

  /** Starts as the identity. */
  BasisInverse(int size, Budget budget) {
    this.budget = budget;
    budget.reserve(8L * size * (size + 4));
    rows = new double[size][size];
    squaredNorms = new double[size];
    support = new int[size];
    reset();
  }

  void reset() {
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], 0);
      rows[i][i] = 1;
    }
    Arrays.fill(squaredNorms, 1);
    budget.spend((long) rows.length * rows.length / 16);
  }

  /** Returns a row. Not a copy. */
  double[] row(int i) {
    return rows[i];
  }

  /** Returns the row's weight for pricing by the steepest edge. */
  double squaredNorm(int i) {
    return squaredNorms[i];
  }

  /** Writes the inverse times the vector to {@code product}. */
  void multiply(double[] vector, double[] product) {
    int count = findSupport(vector);
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double sum = 0;
      for (int k = 0; k < count; k++) {
        sum += row[support[k]] * vector[support[k]];
      }
      product[i] = Math.abs(sum) > ZERO ? sum : 0;
    }
    budget.spend(rows.length * (count + 2L) / 3);
  }

  /** Puts a column in this position of the basis, given its {@linkplain #multiply product}. */
  void replace(int position, double[] product) {
    double[] pivotRow = rows[position];
    int count = findSupport(pivotRow);
    double norm = 0;
    for (int k = 0; k < count; k++) {
      pivotRow[support[k]] /= product[position];
      norm += pivotRow[support[k]] * pivotRow[support[k]];
    }
    squaredNorms[position] = norm;
    long changed = 1;
    for (int i = 0; i < rows.length; i++) {
      if (i != position && product[i] != 0) {
        subtract(i, product[i], pivotRow, count);
        changed++;
      }
    }
    budget.spend((changed * count + rows.length) / 2);
  }

  private void subtract(int i, double factor, double[] pivotRow, int count) {
    double[] row = rows[i];
    double growth = 0;
    for (int k = 0; k < count; k++) {
      double before = row[support[k]];
      double after = before - factor * pivotRow[support[k]];
      row[support[k]] = after;
      growth += after * after - before * before;
    }
    squaredNorms[i] = Math.max(ZERO, squaredNorms[i] + growth);
  }

  private int findSupport(double[] vector) {
    int count = 0;
    for (int i = 0; i < vector.length; i++) {
      if (Math.abs(vector[i]) > ZERO) {
        support[count++] = i;
      } else {
        vector[i] = 0;
      }
    }
    return count;
  }
}
