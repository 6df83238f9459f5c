package org.mpknap.fptas.internal.stochastic.dp;

import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.runtime.Budget;

/** For each cell of a grid of deviations, the state and option that reach it with least loss. */
final class BestByCell {
  private static final double UNREACHED = Double.POSITIVE_INFINITY;
  private static final int BYTES_PER_CELL = 24;

  /** Receives the best way into a cell. */
  interface Visitor {
    void accept(int cell, PartialPlan state, int option, double loss);
  }

  private final int bits;
  private final long firstCell;
  private final double[] losses;
  private final PartialPlan[] states;
  private final int[] options;
  private final int[] reached;
  private int reachedCount;

  /** Covers what these options can lead to from these states. */
  BestByCell(List<PartialPlan> from, GridChoices choices, int bits, Budget budget) {
    this.bits = bits;
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (PartialPlan state : from) {
      least = Math.min(least, state.deviation);
      greatest = Math.max(greatest, state.deviation);
    }
    firstCell = (least + choices.leastChange) >> bits;
    long lastCell = (greatest + choices.greatestChange) >> bits;
    int count = budget.reserveArray(lastCell - firstCell + 1, BYTES_PER_CELL);
    budget.spend(2L * count + 10L * from.size());
    losses = new double[count];
    Arrays.fill(losses, UNREACHED);
    states = new PartialPlan[count];
    options = new int[count];
    reached = new int[count];
  }

  int cellCount() {
    return losses.length;
  }

  long bytes() {
    return (long) BYTES_PER_CELL * losses.length;
  }

  /** Records a way to the deviation, unless its cell has been reached with as little loss. */
  void offer(long deviation, double loss, PartialPlan state, int option) {
    int cell = (int) ((deviation >> bits) - firstCell);
    if (loss < losses[cell]) {
      if (losses[cell] == UNREACHED) {
        reached[reachedCount++] = cell;
      }
      losses[cell] = loss;
      states[cell] = state;
      options[cell] = option;
    }
  }

  /** Visits the cells that were reached, empties them, and returns their number. */
  int drain(Visitor visitor) {
    int count = reachedCount;
    for (int i = 0; i < count; i++) {
      int cell = reached[i];
      visitor.accept(cell, states[cell], options[cell], losses[cell]);
      losses[cell] = UNREACHED;
    }
    reachedCount = 0;
    return count;
  }
}
