package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Factorizes A D Aᵀ as L P Lᵀ, for a fixed matrix A and changing diagonal matrices D. Only the
 * products of rows in one group count, so a row in none has just its diagonal entry.
 */
final class SparseCholesky {
  /** A pivot that cancels to this share of its diagonal entry marks a dependent row. */
  private static final double DEPENDENT = 1e-14;

  private static final int BYTES_PER_ENTRY = 20;

  private final BoxedProgram program;
  private final int[] groups;
  private final Budget budget;

  // The rows in the order of the pivots, and each row's place in it.
  private final int[] order;
  private final int[] ranks;

  // The factor by columns. Column k starts with its pivot, and each entry has its row's rank.
  private final int[] starts;
  private final int[] entryRanks;
  private final double[] factor;

  // The factor by rows, without the pivots: each entry's column and its place there.
  private final int[] rowStarts;
  private final int[] rowColumns;
  private final int[] rowEntries;

  // For each product of two entries in a column of A, in the order of assembly: its place.
  private final int[] places;
  private final double[] work;

  private SparseCholesky(
      BoxedProgram program, int[] groups, MinimumDegree ordering, Budget budget) {
    this.program = program;
    this.groups = groups;
    this.budget = budget;
    order = ordering.order;
    ranks = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      ranks[order[k]] = k;
    }
    starts = new int[order.length + 1];
    long size = 0;
    for (int k = 0; k < order.length; k++) {
      size += ordering.neighbours[order[k]].length + 1;
      starts[k + 1] = (int) size;
    }
    factor = new double[budget.reserveArray(size, BYTES_PER_ENTRY)];
    entryRanks = new int[factor.length];
    rowStarts = new int[order.length + 1];
    rowColumns = new int[factor.length - order.length];
    rowEntries = new int[rowColumns.length];
    indexColumns(ordering.neighbours);
    indexRows();
    places = new int[budget.reserveArray(pairCount(program, groups), Integer.BYTES)];
    work = new double[order.length];
    for (int column = 0, next = 0; column < program.columns; column++) {
      sortEntries(column);
      next = placeProducts(column, next);
    }
  }

  /**
   * Prepares the factorization, unless each would take more than so many steps. It reorders the
   * entries within the program's columns.
   */
  static Optional<SparseCholesky> of(
      BoxedProgram program, int[] groups, long allowedWork, Budget budget) {
    if (pairCount(program, groups) > allowedWork) {
      return Optional.empty();
    }
    budget.reserve(140L * groups.length);
    return MinimumDegree.of(program.rowGraph(groups), allowedWork, budget)
        .map(ordering -> new SparseCholesky(program, groups, ordering, budget));
  }

  /** Factorizes for this diagonal, one column after another from the columns before it. */
  void factorize(double[] diagonal) {
    assemble(diagonal);
    for (int k = 0; k < order.length; k++) {
      long steps = 4;
      for (int slot = rowStarts[k]; slot < rowStarts[k + 1]; slot++) {
        steps += subtract(rowColumns[slot], rowEntries[slot]);
      }
      double pivot = factor[starts[k]] + work[k];
      pivot = pivot > DEPENDENT * factor[starts[k]] ? pivot : 0;
      factor[starts[k]] = pivot;
      work[k] = 0;
      double inverse = pivot > 0 ? 1 / pivot : 0;
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        factor[entry] = (factor[entry] + work[entryRanks[entry]]) * inverse;
        work[entryRanks[entry]] = 0;
      }
      budget.spend(steps / 2);
    }
  }

  /** Replaces the right side by the solution, which is 0 in dependent rows. */
  void solve(double[] vector) {
    for (int k = 0; k < order.length; k++) {
      work[k] = vector[order[k]];
    }
    for (int k = 0; k < order.length; k++) {
      double known = work[k];
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        work[entryRanks[entry]] -= known * factor[entry];
      }
    }
    for (int k = order.length - 1; k >= 0; k--) {
      double value = factor[starts[k]] > 0 ? work[k] / factor[starts[k]] : 0;
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        value -= factor[entry] * work[entryRanks[entry]];
      }
      work[k] = value;
      vector[order[k]] = value;
    }
    Arrays.fill(work, 0);
    budget.spend(factor.length + (long) order.length);
  }

  private void indexColumns(int[][] neighbours) {
    for (int k = 0; k < order.length; k++) {
      int entry = starts[k];
      entryRanks[entry++] = k;
      for (int row : neighbours[order[k]]) {
        entryRanks[entry++] = ranks[row];
        rowStarts[ranks[row] + 1]++;
      }
      Arrays.sort(entryRanks, starts[k], entry);
      budget.spend(4L * (entry - starts[k]));
    }
  }

  private void indexRows() {
    for (int k = 0; k < order.length; k++) {
      rowStarts[k + 1] += rowStarts[k];
    }
    int[] next = rowStarts.clone();
    for (int k = 0; k < order.length; k++) {
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        int slot = next[entryRanks[entry]]++;
        rowColumns[slot] = k;
        rowEntries[slot] = entry;
      }
    }
  }

  /** Returns the number of pairs of entries that share a column and a group. */
  private static long pairCount(BoxedProgram program, int[] groups) {
    long pairs = 0;
    int[] seen = new int[Arrays.stream(groups).max().orElse(0) + 2];
    for (int column = 0; column < program.columns; column++) {
      for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
        int group = groups[program.rows[entry]];
        pairs += group == BoxedProgram.ALONE ? 0 : seen[group + 1]++;
      }
      for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
        seen[groups[program.rows[entry]] + 1] = 0;
      }
    }
    return pairs;
  }

  /**
   * Puts the column's entries in the order of their groups, and within each in that of the pivots.
   */
  private void sortEntries(int column) {
    int first = program.starts[column];
    for (int entry = first + 1; entry < program.starts[column + 1]; entry++) {
      int row = program.rows[entry];
      double value = program.values[entry];
      int at = entry;
      for (; at > first && sortKey(program.rows[at - 1]) > sortKey(row); at--) {
        program.rows[at] = program.rows[at - 1];
        program.values[at] = program.values[at - 1];
      }
      program.rows[at] = row;
      program.values[at] = value;
    }
  }

  private long sortKey(int row) {
    return groups[row] == BoxedProgram.ALONE ? -1 : (long) groups[row] << Integer.SIZE | ranks[row];
  }

  private boolean areCoupled(int row, int other) {
    return groups[row] != BoxedProgram.ALONE && groups[row] == groups[other];
  }

  /** Lists the places of the column's products from this index on, and returns the next one. */
  private int placeProducts(int column, int from) {
    int next = from;
    int end = program.starts[column + 1];
    for (int entry = program.starts[column]; entry < end; entry++) {
      int k = ranks[program.rows[entry]];
      for (int other = entry + 1;
          other < end && areCoupled(program.rows[entry], program.rows[other]);
          other++) {
        int rank = ranks[program.rows[other]];
        places[next++] = Arrays.binarySearch(entryRanks, starts[k], starts[k + 1], rank);
      }
    }
    budget.spend(3L * (next - from) + 2);
    return next;
  }

  /** Writes the lower half of A D Aᵀ to the factor's places. */
  private void assemble(double[] diagonal) {
    int[] rows = program.rows;
    double[] values = program.values;
    Arrays.fill(factor, 0);
    for (int column = 0, entry = 0, next = 0; column < program.columns; column++) {
      for (int end = program.starts[column + 1]; entry < end; entry++) {
        double scaled = diagonal[column] * values[entry];
        work[rows[entry]] += scaled * values[entry];
        for (int other = entry + 1; other < end && areCoupled(rows[entry], rows[other]); other++) {
          factor[places[next++]] += scaled * values[other];
        }
      }
    }
    for (int k = 0; k < order.length; k++) {
      factor[starts[k]] = work[order[k]];
    }
    Arrays.fill(work, 0);
    budget.spend((program.entryCount() + (long) places.length) / 2);
  }

  /** Takes a finished column's share off the column in {@link #work}, and returns the steps. */
  private int subtract(int column, int from) {
    double multiple = factor[from] * factor[starts[column]];
    int end = starts[column + 1];
    for (int entry = from; entry < end; entry++) {
      work[entryRanks[entry]] -= multiple * factor[entry];
    }
    return end - from;
  }
}
