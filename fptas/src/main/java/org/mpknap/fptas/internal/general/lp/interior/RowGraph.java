package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The pattern of the matrix that {@link SparseCholesky} factorizes. It has a node for each row, and
 * an edge between rows of one group that share a column.
 *
 * <p>A <i>dense column</i>, such as a set-up that many items require, would join many short rows to
 * a clique. It gets a node of its own instead, next to each of its rows.
 */
final class RowGraph {
  static final int NO_NODE = -1;

  /** A column is dense if it has so many rows that are shorter than itself. */
  private static final int DENSE = 6;

  private final BoxedProgram program;
  private final int[] groups;
  private final Budget budget;
  // By column.
  private final int[] nodes;
  private int nodeCount;

  RowGraph(BoxedProgram program, int[] groups, Budget budget) {
    this.program = program;
    this.groups = groups;
    this.budget = budget;
    nodes = new int[budget.reserveArray(program.columns, Integer.BYTES)];
    nodeCount = program.rowCount();
    Arrays.fill(nodes, NO_NODE);
    if (Arrays.stream(groups).allMatch(group -> group == 0)) {
      findDenseColumns();
    }
  }

  int nodeCount() {
    return nodeCount;
  }

  /** Returns the node of a dense column, and {@link #NO_NODE} for any other. */
  int node(int column) {
    return nodes[column];
  }

  int group(int row) {
    return groups[row];
  }

  boolean areCoupled(int row, int other) {
    return groups[row] != BoxedProgram.ALONE && groups[row] == groups[other];
  }

  /** Returns the number of edges that the columns make, with repeats. */
  long edgeCount() {
    long edges = 0;
    int[] seen = new int[Arrays.stream(groups).max().orElse(0) + 2];
    for (int column = 0; column < program.columns; column++) {
      for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
        int group = groups[program.rows[entry]];
        edges += nodes[column] != NO_NODE ? 1 : group == BoxedProgram.ALONE ? 0 : seen[group + 1]++;
      }
      for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
        seen[groups[program.rows[entry]] + 1] = 0;
      }
    }
    return edges;
  }

  /** Returns each node's neighbours. */
  int[][] neighbours() {
    int[][] graph = Arrays.copyOf(columnsByRow(), nodeCount);
    int[] seenFrom = new int[nodeCount];
    int[] found = new int[nodeCount];
    for (int row = 0; row < program.rowCount(); row++) {
      int count = 0;
      seenFrom[row] = row + 1;
      for (int column : graph[row]) {
        if (nodes[column] != NO_NODE) {
          found[count++] = nodes[column];
          continue;
        }
        for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
          int other = program.rows[entry];
          if (seenFrom[other] != row + 1 && groups[other] == groups[row]) {
            seenFrom[other] = row + 1;
            found[count++] = other;
          }
        }
      }
      budget.reserve(4L * count);
      budget.spend(3L * graph[row].length + count);
      graph[row] = Arrays.copyOf(found, count);
    }
    for (int column = 0; column < program.columns; column++) {
      if (nodes[column] != NO_NODE) {
        graph[nodes[column]] =
            Arrays.copyOfRange(program.rows, program.starts[column], program.starts[column + 1]);
      }
    }
    return graph;
  }

  /** Every row keeps an ordinary column, without which its pivot could be 0. */
  private void findDenseColumns() {
    int[] lengths = program.rowLengths();
    int[] ordinary = lengths.clone();
    for (int column = 0; column < program.columns; column++) {
      int start = program.starts[column];
      int end = program.starts[column + 1];
      int shorter = 0;
      boolean canGo = end - start >= DENSE;
      for (int entry = start; canGo && entry < end; entry++) {
        shorter += lengths[program.rows[entry]] < end - start ? 1 : 0;
        canGo = ordinary[program.rows[entry]] > 1;
      }
      if (canGo && shorter >= DENSE) {
        nodes[column] = nodeCount++;
        for (int entry = start; entry < end; entry++) {
          ordinary[program.rows[entry]]--;
        }
      }
    }
  }

  private int[][] columnsByRow() {
    budget.reserve(4L * program.entryCount());
    int[] left = program.rowLengths();
    int[][] byRow = new int[left.length][];
    Arrays.setAll(byRow, row -> new int[groups[row] != BoxedProgram.ALONE ? left[row] : 0]);
    for (int column = program.columns - 1; column >= 0; column--) {
      for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
        int row = program.rows[entry];
        if (groups[row] != BoxedProgram.ALONE) {
          byRow[row][--left[row]] = column;
        }
      }
    }
    return byRow;
  }
}
