package org.mpknap.fptas.internal.general.conflicts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.ConflictGraph;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.PackingRows;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Depth-first branch and bound over the conflict graph, bounded by a {@link CliqueCover}. The other
 * rows are kept exactly, and enter the bound as one surrogate row: their sum at the LP's prices.
 */
public final class CliqueBranchAndBound {
  /** The graph is a matrix of bits, and each node tests every row. */
  private static final int MOST_ITEMS = 4096;

  private static final int MOST_ROWS = 64;

  /** With fewer rivals for each item the LP is the better bound. */
  private static final double LEAST_DEGREE = 3;

  private final BinaryProgram program;
  private final BestAssignment best;
  private final Budget budget;
  private final SparseMatrix weights;
  private final long[] slacks;
  private final double[] rowPrices;

  // By vertex.
  private final int[] items;

  private final CliqueCover cover;

  // More than the rounding error of any bound. A cover splits each of n profits n times at most.
  // At its price the room, and so any vertex that fits, costs no more than all rewards.
  private final double error;

  // By depth: the vertices that are still open there, and the one that was taken to go deeper.
  private final long[][] open;
  private final int[] path;

  private int depth;
  private long reward;
  private double cutoff;
  private boolean isProven;

  /** Starts at the root, and proves its bound. The program must {@link #suit}. */
  public CliqueBranchAndBound(
      BinaryProgram program,
      ConflictGraph graph,
      Multipliers prices,
      BestAssignment best,
      Budget budget) {
    this.program = program;
    this.best = best;
    this.budget = budget;
    PackingRows rows = new PackingRows(program, graph, capacities(program), cell -> true, budget);
    weights = rows.byItem;
    slacks = rows.rooms.clone();
    rowPrices = rowPrices(rows, prices);
    int[] usable =
        IntStream.range(0, program.itemCount())
            .filter(item -> !program.oversized[item] && fits(item))
            .toArray();
    double rewards =
        IntStream.of(usable).mapToDouble(item -> Math.abs((double) program.rewards[item])).sum()
            + Math.abs((double) program.fixedReward());
    error = 0x1p-49 * (usable.length + MOST_ROWS) * rewards;
    int words = (usable.length + Long.SIZE - 1) / Long.SIZE;
    budget.reserve(24L * (words + 6) * (usable.length + 1));
    open = new long[usable.length + 1][words];
    IntStream.range(0, usable.length)
        .forEach(vertex -> open[0][vertex / Long.SIZE] |= 1L << vertex);
    // The first cover only finds the price by which the vertices are then ordered.
    CliqueCover byDensity =
        cover(
            graph,
            Ranking.ascending(
                usable, item -> surrogateSize(item) / (double) program.rewards[item]));
    byDensity.bound(open[0], room(), Double.NEGATIVE_INFINITY);
    double price = byDensity.price;
    items =
        Ranking.ascending(
            usable, item -> price * surrogateSize(item) - (double) program.rewards[item]);
    cover = cover(graph, items);
    path = new int[open.length];
    reward = program.fixedReward();
    best.prove((double) reward + cover.bound(open[0], room(), Double.NEGATIVE_INFINITY) + error);
  }

  /** Returns whether the program is a small packing whose supply is hard and plain. */
  public static boolean maySuit(BinaryProgram program) {
    return program.isPacking()
        && program.itemCount() <= MOST_ITEMS
        && program.entryCount() > program.itemCount()
        && program.hasPlainSupply()
        && program.supplies().stream()
            .allMatch(supply -> supply.scaled().isHard() && supply.scenarioCount() == 1);
  }

  /** Returns whether such a program has cliques that overlap, and few other rows. */
  public static boolean suit(BinaryProgram program, ConflictGraph graph) {
    long rows =
        program.cellCount()
            + IntStream.range(0, program.constraintCount()).filter(c -> !graph.isClique[c]).count();
    return rows <= MOST_ROWS
        && graph.meanDegree() >= LEAST_DEGREE
        && graph.sharedCount > program.itemCount() / 2;
  }

  /** Goes on for about so many steps, or until the incumbent is proven. */
  public void run(long steps) {
    long lastStep = budget.steps() + steps;
    readIncumbent();
    while (depth >= 0 && !isProven && budget.steps() < lastStep) {
      double needed = cutoff - (double) reward - error;
      int vertex =
          cover.bound(open[depth], room(), needed) < needed
              ? -1
              : cover.costliest >= 0 ? cover.costliest : first(open[depth]);
      if (vertex >= 0) {
        descend(vertex);
      } else if (--depth >= 0) {
        shift(items[path[depth]], -1);
      }
    }
    if (depth < 0) {
      best.proveBeyondCutoff(Double.NEGATIVE_INFINITY);
    }
  }

  /** Takes the vertex. On return to this depth, it is no longer open. */
  private void descend(int vertex) {
    long[] here = open[depth];
    here[vertex / Long.SIZE] &= ~(1L << vertex);
    path[depth++] = vertex;
    shift(items[vertex], 1);
    long[] below = open[depth];
    int tested = 0;
    for (int word = 0; word < here.length; word++) {
      below[word] = here[word] & ~cover.rivals[vertex][word];
      for (long bits = below[word]; bits != 0; bits &= bits - 1, tested++) {
        int other = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        below[word] ^= fits(items[other]) ? 0 : 1L << other;
      }
    }
    budget.spend((tested + 4L) * slacks.length);
    if ((double) reward >= best.improvement()) {
      Assignment assignment = new Assignment(program);
      IntStream.range(0, depth).forEach(level -> assignment.flip(items[path[level]]));
      best.offer(assignment);
      readIncumbent();
    }
  }

  /** Both take too long to work out at every node. */
  private void readIncumbent() {
    cutoff = best.cutoff();
    isProven = best.isProven();
  }

  private void shift(int item, int sign) {
    reward += sign * program.rewards[item];
    for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
      slacks[weights.indices[entry]] -= sign * weights.weights[entry];
    }
  }

  private boolean fits(int item) {
    for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
      if (weights.weights[entry] > slacks[weights.indices[entry]]) {
        return false;
      }
    }
    return true;
  }

  private double room() {
    double room = 0;
    for (int row = 0; row < slacks.length; row++) {
      room += rowPrices[row] * (double) slacks[row];
    }
    return room;
  }

  private double surrogateSize(int item) {
    double size = 0;
    for (int entry = weights.starts[item]; entry < weights.starts[item + 1]; entry++) {
      size += rowPrices[weights.indices[entry]] * (double) weights.weights[entry];
    }
    return size;
  }

  private static int first(long[] vertices) {
    for (int word = 0; word < vertices.length; word++) {
      if (vertices[word] != 0) {
        return word * Long.SIZE + Long.numberOfTrailingZeros(vertices[word]);
      }
    }
    return -1;
  }

  private CliqueCover cover(ConflictGraph graph, int[] items) {
    int words = open[0].length;
    int[] vertices = new int[program.itemCount()];
    Arrays.fill(vertices, -1);
    for (int vertex = 0; vertex < items.length; vertex++) {
      vertices[items[vertex]] = vertex;
    }
    long[][] matrix = new long[items.length][words];
    for (int vertex = 0; vertex < items.length; vertex++) {
      for (int at = graph.starts[items[vertex]]; at < graph.starts[items[vertex] + 1]; at++) {
        int other = vertices[graph.neighbours[at]];
        if (other >= 0) {
          matrix[vertex][other / Long.SIZE] |= 1L << other;
        }
      }
    }
    return new CliqueCover(
        IntStream.of(items).mapToDouble(item -> (double) program.rewards[item]).toArray(),
        IntStream.of(items).mapToDouble(this::surrogateSize).toArray(),
        matrix,
        budget);
  }

  /**
   * A capacity's price is the fall after its period. Each row gets a little, so that no item is
   * free.
   */
  private double[] rowPrices(PackingRows rows, Multipliers prices) {
    double[] byRow = new double[slacks.length];
    for (int row = 0; row < byRow.length; row++) {
      int cell = row < rows.constraints.length ? -1 : rows.cells[row - rows.constraints.length];
      double price =
          cell < 0
              ? prices.constraintPrice(rows.constraints[row])
              : prices.expectedPrice(cell)
                  - ((cell + 1) % program.periodCount() == 0 ? 0 : prices.expectedPrice(cell + 1));
      byRow[row] = Math.max(0, price) + 1e-6 / (double) (slacks[row] + 1);
    }
    return byRow;
  }

  private static long[] capacities(BinaryProgram program) {
    long[] capacities = new long[program.cellCount()];
    for (NetSupply supply : program.supplies()) {
      long total = 0;
      for (int t = 0; t < program.periodCount(); t++) {
        total += supply.amount(0, t);
        capacities[supply.firstCell() + t] = total;
      }
    }
    return capacities;
  }
}
