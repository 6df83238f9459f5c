package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Factorizes A D Aᵀ as L P Lᵀ, for a fixed matrix A and changing diagonal matrices D. Only the
 * products of rows in one group count, so a row in none has just its diagonal entry.
 *
 * <p>The {@linkplain RowGraph dense columns} B, with their part E of D, are left out of that
 * product. They border it instead, with −E⁻¹ in the corner. To eliminate the border would add B E
 * Bᵀ, so the solutions are the same. Such a quasi-definite matrix can be factorized in any order
 * (Vanderbei, 1995), and the border's pivots are negative.
 */
final class SparseCholesky {
  /** A pivot that cancels to this share of its diagonal entry marks a dependent row. */
  private static final double DEPENDENT = 1e-14;

  private static final int BYTES_PER_ENTRY = 20;

  private final BoxedProgram program;
  private final RowGraph graph;
  private final Budget budget;

  // The nodes in the order of the pivots, and each one's place in it.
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
      BoxedProgram program, RowGraph graph, MinimumDegree ordering, Budget budget) {
    this.program = program;
    this.graph = graph;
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
    places = new int[budget.reserveArray(graph.edgeCount(), Integer.BYTES)];
    work = new double[order.length];
    for (int column = 0, next = 0; column < program.columns; column++) {
      if (graph.node(column) == RowGraph.NO_NODE) {
        sortEntries(column);
      }
      next = placeProducts(column, next);
    }
  }

  /**
   * Prepares the factorization, unless each would take more than so many steps. It reorders the
   * entries within the program's columns.
   */
  static Optional<SparseCholesky> of(
      BoxedProgram program, int[] groups, long allowedWork, Budget budget) {
    RowGraph graph = new RowGraph(program, groups, budget);
    if (graph.edgeCount() > allowedWork) {
      return Optional.empty();
    }
    budget.reserve(140L * graph.nodeCount());
    return MinimumDegree.of(graph.neighbours(), allowedWork, budget)
        .map(ordering -> new SparseCholesky(program, graph, ordering, budget));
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
      if (order[k] >= program.rowCount()) {
        pivot = Math.min(pivot, factor[starts[k]]);
      } else if (!(pivot > DEPENDENT * factor[starts[k]])) {
        pivot = 0;
      }
      factor[starts[k]] = pivot;
      work[k] = 0;
      double inverse = pivot != 0 ? 1 / pivot : 0;
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        factor[entry] = (factor[entry] + work[entryRanks[entry]]) * inverse;
        work[entryRanks[entry]] = 0;
      }
      budget.spend(steps / 2);
    }
  }

  /** Replaces the right side by the solution, which is 0 in dependent rows. */
  void solve(double[] vector) {
    for (int row = 0; row < vector.length; row++) {
      work[ranks[row]] = vector[row];
    }
    for (int k = 0; k < order.length; k++) {
      double known = work[k];
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        work[entryRanks[entry]] -= known * factor[entry];
      }
    }
    for (int k = order.length - 1; k >= 0; k--) {
      double value = factor[starts[k]] != 0 ? work[k] / factor[starts[k]] : 0;
      for (int entry = starts[k] + 1; entry < starts[k + 1]; entry++) {
        value -= factor[entry] * work[entryRanks[entry]];
      }
      work[k] = value;
    }
    for (int row = 0; row < vector.length; row++) {
      vector[row] = work[ranks[row]];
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

  /**
   * Puts the column's entries in the order of their groups, and within each in that of the pivots.
   * That may take a step for each pair, so it is not for a dense column.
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
    return graph.group(row) == BoxedProgram.ALONE
        ? -1
        : (long) graph.group(row) << Integer.SIZE | ranks[row];
  }

  /** Lists the places of the column's products from this index on, and returns the next one. */
  private int placeProducts(int column, int from) {
    int next = from;
    int end = program.starts[column + 1];
    for (int entry = program.starts[column]; entry < end; entry++) {
      int k = ranks[program.rows[entry]];
      if (graph.node(column) != RowGraph.NO_NODE) {
        places[next++] = place(k, ranks[graph.node(column)]);
        continue;
      }
      for (int other = entry + 1;
          other < end && graph.areCoupled(program.rows[entry], program.rows[other]);
          other++) {
        places[next++] = place(k, ranks[program.rows[other]]);
      }
    }
    budget.spend(3L * (next - from) + 2);
    return next;
  }

  private int place(int rank, int other) {
    int k = Math.min(rank, other);
    return Arrays.binarySearch(entryRanks, starts[k], starts[k + 1], Math.max(rank, other));
  }

  /** Writes the lower half of A D Aᵀ to the factor's places. */
  private void assemble(double[] diagonal) {
    int[] rows = program.rows;
    double[] values = program.values;
    Arrays.fill(factor, 0);
    for (int column = 0, entry = 0, next = 0; column < program.columns; column++) {
      int end = program.starts[column + 1];
      if (graph.node(column) != RowGraph.NO_NODE) {
        work[graph.node(column)] = -1 / diagonal[column];
        while (entry < end) {
          factor[places[next++]] = values[entry++];
        }
      }
      for (; entry < end; entry++) {
        double scaled = diagonal[column] * values[entry];
        work[rows[entry]] += scaled * values[entry];
        for (int other = entry + 1;
            other < end && graph.areCoupled(rows[entry], rows[other]);
            other++) {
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
