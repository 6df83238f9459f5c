package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Local search for a feasible assignment, by the breakout method (Morris, 1993). It visits each
 * broken constraint and each shortage in turn, and flips the item that helps there at the least
 * cost in worth and penalties. A flip may break something else. Every visit raises that place's
 * penalty, so the search cannot keep passing a breach back and forth.
 */
final class BreakoutSearch {
  private static final int NONE = -1;

  /** A visit compares so many items at most. */
  private static final int CANDIDATES = 40;

  /** A unit of breach first costs this share of what a unit earns there, and then ever more. */
  private static final double FIRST_PENALTY = 0.3;

  private static final double GROWTH = 1.1;
  private static final double MOST_PENALTY = 0x1p200;

  /** An item is not flipped back within up to so many flips. */
  private static final int TENURE = 10;

  private final BinaryProgram program;
  private final IntToDoubleFunction worth;
  private final Assignment assignment;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final SparseMatrix byCell;
  private final double[] constraintPenalties;
  private final double[] cellPenalties;

  // By item: the count of flips from which it may be flipped again.
  private final int[] freeFrom;
  private int flips;

  BreakoutSearch(
      BinaryProgram program, IntToDoubleFunction worth, Assignment assignment, Budget budget) {
    this.program = program;
    this.worth = worth;
    this.assignment = assignment;
    this.budget = budget;
    byCell = program.demand.transposed(program.cellCount(), budget);
    constraintPenalties = new double[budget.reserveArray(program.constraintCount(), Double.BYTES)];
    Arrays.setAll(constraintPenalties, row -> firstPenalty(program.byConstraint, row, row + 1));
    cellPenalties = new double[budget.reserveArray(program.cellCount(), Double.BYTES)];
    for (NetSupply supply : program.supplies()) {
      int end = supply.firstCell() + supply.periodCount();
      Arrays.fill(
          cellPenalties, supply.firstCell(), end, firstPenalty(byCell, supply.firstCell(), end));
    }
    freeFrom = new int[budget.reserveArray(program.itemCount(), Integer.BYTES)];
    budget.spend(program.stepsPerPass());
  }

  /** Changes the assignment for about so many steps, and returns whether it is then feasible. */
  boolean run(long steps) {
    long lastStep = budget.steps() + steps;
    while (!assignment.isFeasible() && budget.steps() < lastStep) {
      for (int row = 0; row < program.constraintCount() && budget.steps() < lastStep; row++) {
        if (assignment.breach(row) > 0) {
          raise(constraintPenalties, row);
          flipBest(program.byConstraint, row, row + 1, assignment.slack(row) < 0);
        }
      }
      for (NetSupply supply : program.supplies()) {
        supply.shortage(assignment.demand()).ifPresent(this::relieve);
      }
      budget.spend(program.constraintCount() / 2 + program.supplySteps());
    }
    return assignment.isFeasible();
  }

  private void relieve(NetSupply.Shortage shortage) {
    raise(cellPenalties, shortage.cell());
    flipBest(byCell, shortage.since(), shortage.cell() + 1, true);
  }

  private static void raise(double[] penalties, int place) {
    penalties[place] = Math.min(MOST_PENALTY, GROWTH * penalties[place]);
  }

  /** Flips the best of some items that lower the sum of these rows, or else that raise it. */
  private void flipBest(SparseMatrix rows, int first, int end, boolean lowers) {
    int start = rows.starts[first];
    int length = rows.starts[end] - start;
    int chosen = NONE;
    double highest = Double.NEGATIVE_INFINITY;
    int offset = random.nextInt(Math.max(1, length));
    int seen = 0;
    for (int tried = 0; seen < length && tried < CANDIDATES; seen++) {
      int entry = start + (offset + seen) % length;
      int item = rows.indices[entry];
      boolean helps = (assignment.takes(item) == rows.weights[entry] > 0) == lowers;
      if (helps && freeFrom[item] <= flips && !program.oversized[item]) {
        tried++;
        double gain = gain(item);
        chosen = gain > highest ? item : chosen;
        highest = Math.max(highest, gain);
      }
    }
    budget.spend(seen + 10L);
    flips++;
    if (chosen != NONE) {
      assignment.flip(chosen);
      freeFrom[chosen] = flips + 1 + random.nextInt(TENURE);
    }
  }

  private double gain(int item) {
    double gain = worth.applyAsDouble(item) * (assignment.takes(item) ? -1 : 1) + penalty(item);
    assignment.flip(item);
    gain -= penalty(item);
    assignment.flip(item);
    return gain;
  }

  /** Returns the penalties on the item's constraints and products. */
  private double penalty(int item) {
    SparseMatrix constraints = program.byItem;
    double sum = 0;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      int row = constraints.indices[entry];
      sum += constraintPenalties[row] * (double) assignment.breach(row);
    }
    SparseMatrix sizes = program.demand;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      NetSupply supply = program.supplyOf(sizes.indices[entry]);
      if (supply.canRunOut()) {
        sum += supply.pricedShortage(assignment.demand(), cellPenalties);
        budget.spend(supply.stepsPerCheck() / 2);
      }
    }
    budget.spend(3L * constraints.length(item) + 5);
    return sum;
  }

  private double firstPenalty(SparseMatrix rows, int first, int end) {
    double rewards = 1;
    double weights = 1;
    for (int entry = rows.starts[first]; entry < rows.starts[end]; entry++) {
      rewards += Math.abs((double) program.rewards[rows.indices[entry]]);
      weights += Math.abs((double) rows.weights[entry]);
    }
    return FIRST_PENALTY * rewards / weights;
  }
}
