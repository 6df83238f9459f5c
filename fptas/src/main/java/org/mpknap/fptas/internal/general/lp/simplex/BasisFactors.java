package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;
import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A sparse LU factorization of a basis, with the product-form update. Each basic column stands in
 * the position of its pivot's row.
 *
 * <p>Most of a basis is triangular, and is peeled off one singleton at a time. The rest, its
 * <i>nucleus</i>, is eliminated from the shortest column to the longest, each time by a large
 * enough pivot in a short row (Suhl and Suhl, 1990).
 */
final class BasisFactors {
  /** The position of a row that no column covers. It is taken to hold a unit column. */
  static final int NONE = -1;

  /** A pivot is at least this share of the largest that its column offers. */
  private static final double THRESHOLD = 0.1;

  private static final double LEAST_PIVOT = 1e-9;
  private static final int MOST_UPDATES = 100;

  private final PackedMatrix columns;
  private final Budget budget;
  private final EtaFile etas;

  // The work of the last factorization, the size of its result, and the work that updates have
  // added to solves since.
  private long factorSteps;
  private int factorSize;
  private long addedSteps;
  private int updates;

  // During a factorization: the columns of U so far, the column of each row's pivot, and each row's
  // entries in the columns that have no pivot yet.
  private final EtaFile upper;
  private final int[] pivots;
  private final int[] rowCounts;
  private final SparseVector work;

  BasisFactors(PackedMatrix columns, int size, Budget budget) {
    this.columns = columns;
    this.budget = budget;
    budget.reserve(64L * size);
    etas = new EtaFile(budget);
    upper = new EtaFile(budget);
    pivots = new int[size];
    rowCounts = new int[size];
    work = new SparseVector(size);
  }

  /**
   * Factorizes these columns, less any that depend on the others, and returns the column in each
   * position. Not a copy.
   */
  int[] factorize(int[] basic) {
    long firstStep = budget.steps();
    etas.clear();
    upper.clear();
    Arrays.fill(pivots, NONE);
    PackedMatrix byRow = pattern(basic).transposed(pivots.length);
    Arrays.setAll(rowCounts, byRow::length);
    // By place in the list: the entries in rows that have no pivot yet, or 0 once it has its own.
    int[] counts = new int[basic.length];
    Arrays.setAll(counts, place -> columns.length(basic[place]));
    peelColumnSingletons(basic, byRow, counts);
    peelRowSingletons(basic, byRow, counts);

    long[] nucleus = new long[basic.length];
    int size = 0;
    for (int place = 0; place < basic.length; place++) {
      if (counts[place] > 0) {
        nucleus[size++] = (long) counts[place] << Integer.SIZE | basic[place];
      }
    }
    Arrays.sort(nucleus, 0, size);
    int firstEta = etas.count();
    for (int rank = 0; rank < size; rank++) {
      eliminate((int) nucleus[rank], NONE, firstEta);
    }
    etas.addReversed(upper);
    budget.spend(6L * byRow.entryCount() + 12L * pivots.length + 2L * etas.size() + 100);
    factorSteps = budget.steps() - firstStep;
    factorSize = etas.size();
    addedSteps = 0;
    updates = 0;
    return pivots;
  }

  /** Replaces a column by its coordinates in the basis. */
  void solve(double[] vector) {
    etas.solve(vector);
  }

  /** Replaces profits by position with the prices that they give the rows. */
  void solveTransposed(double[] vector) {
    etas.solveTransposed(vector);
  }

  /** Puts a column in this position, given its {@linkplain #solve coordinates} in so many rows. */
  void replace(int position, double[] coordinates, int[] rows, int count) {
    for (int place = 0; place < count; place++) {
      if (rows[place] != position) {
        etas.add(rows[place], coordinates[rows[place]]);
      }
    }
    etas.end(position, coordinates[position]);
    addedSteps += etas.size() - factorSize;
    updates++;
  }

  /** Returns whether the updates have cost more than a new factorization would. */
  boolean isWorn() {
    return addedSteps > factorSteps || updates >= MOST_UPDATES;
  }

  private PackedMatrix pattern(int[] basic) {
    int[] starts = new int[basic.length + 1];
    for (int place = 0; place < basic.length; place++) {
      starts[place + 1] = starts[place] + columns.length(basic[place]);
    }
    int[] rows = new int[starts[basic.length]];
    for (int place = 0; place < basic.length; place++) {
      for (int at = starts[place], entry = columns.starts()[basic[place]];
          at < starts[place + 1];
          at++) {
        rows[at] = columns.indices()[entry++];
      }
    }
    return new PackedMatrix(basic.length, starts, rows, new double[rows.length]);
  }

  private void peelColumnSingletons(int[] basic, PackedMatrix byRow, int[] counts) {
    int[] queue = new int[basic.length];
    int end = 0;
    for (int place = 0; place < basic.length; place++) {
      if (counts[place] == 1) {
        queue[end++] = place;
      }
    }
    for (int next = 0; next < end; next++) {
      int row = eliminate(basic[queue[next]], NONE, etas.count());
      counts[queue[next]] = 0;
      for (int at = row == NONE ? 0 : byRow.starts()[row];
          row != NONE && at < byRow.starts()[row + 1];
          at++) {
        if (--counts[byRow.indices()[at]] == 1) {
          queue[end++] = byRow.indices()[at];
        }
      }
    }
  }

  private void peelRowSingletons(int[] basic, PackedMatrix byRow, int[] counts) {
    int[] queue = new int[pivots.length];
    int end = 0;
    for (int row = 0; row < pivots.length; row++) {
      if (rowCounts[row] == 1 && pivots[row] == NONE) {
        queue[end++] = row;
      }
    }
    for (int next = 0; next < end; next++) {
      int row = queue[next];
      for (int at = byRow.starts()[row]; at < byRow.starts()[row + 1]; at++) {
        int place = byRow.indices()[at];
        if (counts[place] > 0) {
          int column = basic[place];
          counts[place] = 0;
          eliminate(column, row, etas.count());
          for (int entry = columns.starts()[column];
              entry < columns.starts()[column + 1];
              entry++) {
            int other = columns.indices()[entry];
            if (rowCounts[other] == 1 && pivots[other] == NONE) {
              queue[end++] = other;
            }
          }
        }
      }
    }
  }

  /**
   * Adds the column to both factors, and returns its pivot's row, or {@link #NONE}.
   *
   * @param pivotRow that row, or {@link #NONE} if it is to be chosen
   * @param firstEta no eta before this one changes the column
   */
  private int eliminate(int column, int pivotRow, int firstEta) {
    for (int entry = columns.starts()[column]; entry < columns.starts()[column + 1]; entry++) {
      work.set(columns.indices()[entry], columns.values()[entry]);
      rowCounts[columns.indices()[entry]]--;
    }
    if (firstEta < etas.count()) {
      etas.solve(work, firstEta);
    }
    int chosen = pivotRow == NONE ? choosePivot() : pivotRow;
    if (chosen != NONE && Math.abs(work.get(chosen)) > LEAST_PIVOT) {
      double pivot = work.get(chosen);
      for (int place = 0; place < work.count(); place++) {
        int row = work.index(place);
        if (row != chosen && Math.abs(work.get(row)) > EtaFile.ZERO) {
          if (pivots[row] == NONE) {
            etas.add(row, work.get(row) / pivot);
          } else {
            upper.add(row, work.get(row));
          }
        }
      }
      etas.end(chosen, 1);
      upper.end(chosen, pivot);
      pivots[chosen] = column;
    } else {
      chosen = NONE;
    }
    work.clear();
    return chosen;
  }

  private int choosePivot() {
    double largest = 0;
    for (int place = 0; place < work.count(); place++) {
      double size = pivots[work.index(place)] == NONE ? Math.abs(work.get(work.index(place))) : 0;
      largest = size > largest ? size : largest;
    }
    int chosen = NONE;
    for (int place = 0; place < work.count(); place++) {
      int row = work.index(place);
      if (pivots[row] == NONE
          && Math.abs(work.get(row)) >= THRESHOLD * largest
          && (chosen == NONE || rowCounts[row] < rowCounts[chosen])) {
        chosen = row;
      }
    }
    return chosen;
  }
}
