package org.mpknap.fptas.internal.paper.steps;

import java.util.List;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The (max,+)-convolution of step functions over disjoint items: for each capacity, the best way to
 * divide it among them. The functions' first steps must fit the capacity together.
 */
public final class Convolution {
  private Convolution() {}

  /**
   * Returns the convolution, truncated at the capacity and rounded to the grid. It takes time
   * proportional to the number of pairs of steps, times its logarithm if the grid has more cells.
   */
  public static StepFunction of(
      StepFunction f, StepFunction g, long capacity, Grid grid, Budget budget) {
    if (f.count() < g.count()) {
      return of(g, f, capacity, grid, budget);
    }
    Step best = best(f, g, capacity);
    int rows = g.countWithin(capacity - f.sizes[0]);
    long cells = grid.cell(best.value()) + 1;
    if (cells > Math.min((long) rows * f.count(), PairTable.MAX_LEVELS)) {
      return merge(f, g, 0, rows, capacity, grid, budget);
    }
    PairTable table = new PairTable(f, g, cells, budget);
    for (int j = 0; j < rows; j++) {
      long size = g.sizes[j];
      long value = g.values[j];
      int end = f.countWithin(capacity - size);
      budget.spend(end);
      for (int i = 0; i < end; i++) {
        table.offer((int) grid.cell(f.values[i] + value), f.sizes[i] + size, i, j);
      }
    }
    return table.endingWith(best, budget);
  }

  /**
   * Returns the convolution of one or more functions, within the tolerance at every capacity. A
   * balanced tree rounds each function's steps only a logarithmic number of times. Its leaves are
   * rounded too, so that no convolution has more steps to pair than a grid has cells.
   */
  public static StepFunction ofAll(
      List<StepFunction> functions, long capacity, Tolerance tolerance, Budget budget) {
    int count = functions.size();
    int depth = Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
    Grid grid = tolerance.split(depth + 1).grid();
    if (count == 1) {
      return functions.get(0).truncate(capacity).round(grid, budget);
    }
    // A grid can be nearly twice as fine as it need be. The levels below get what it leaves.
    Tolerance rest = tolerance.after(grid, 1);
    StepFunction left = ofAll(functions.subList(0, count / 2), capacity, rest, budget);
    StepFunction right = ofAll(functions.subList(count / 2, count), capacity, rest, budget);
    return of(left, right, capacity, grid, budget);
  }

  /** Returns the top step of the exact convolution, in linear time. */
  public static Step best(StepFunction f, StepFunction g, long capacity) {
    int bestI = 0;
    int bestJ = 0;
    int j = g.count() - 1;
    for (int i = 0; i < f.count() && f.sizes[i] + g.sizes[0] <= capacity; i++) {
      while (f.sizes[i] + g.sizes[j] > capacity) {
        j--;
      }
      if (f.values[i] + g.values[j] > f.values[bestI] + g.values[bestJ]) {
        bestI = i;
        bestJ = j;
      }
    }
    return new Step(
        f.sizes[bestI] + g.sizes[bestJ],
        f.values[bestI] + g.values[bestJ],
        f.selections[bestI].join(g.selections[bestJ]));
  }

  /** Merges the copies of f that are shifted by the steps of g in the range. */
  private static StepFunction merge(
      StepFunction f, StepFunction g, int from, int to, long capacity, Grid grid, Budget budget) {
    long maxValue = f.top().value() + g.values[to - 1];
    if (to - from == 1) {
      int end = f.countWithin(capacity - g.sizes[from]);
      StepBuilder shifted = new StepBuilder(end, maxValue, grid, budget);
      for (int i = 0; i < end; i++) {
        shifted.add(
            f.sizes[i] + g.sizes[from],
            f.values[i] + g.values[from],
            f.selections[i].join(g.selections[from]));
      }
      return shifted.build();
    }
    int middle = (from + to) / 2;
    StepFunction left = merge(f, g, from, middle, capacity, grid, budget);
    StepFunction right = merge(f, g, middle, to, capacity, grid, budget);
    // Rounding again loses nothing more: a step is only ever dropped for one in its own cell.
    return new StepBuilder((long) left.count() + right.count(), maxValue, grid, budget)
        .addMax(left, right, StepFunction.ZERO.top(), capacity)
        .build();
  }
}
