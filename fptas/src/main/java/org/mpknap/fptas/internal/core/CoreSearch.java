package org.mpknap.fptas.internal.core;

import java.util.OptionalDouble;
import org.mpknap.fptas.internal.core.bounds.CommonSlope;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * Closes the gap between the break solution and the LP's bound.
 *
 * <p>Each round allows four times as many states as the last. It tightens the bound on a finer
 * grid, looks for a better plan by beam search and by branching on the number of items, and then
 * tries to prove the gap with a sweep that skips nothing. As in Combo (Martello, Pisinger and Toth,
 * 1999), the costly bounds are computed only once the plain dynamic program has grown large.
 */
public final class CoreSearch {
  /** By how much the width, the number of states allowed, grows from round to round. */
  static final int GROWTH = 4;

  /** No heap holds more states, and four times as many still fit an int. */
  private static final int MOST_WIDTH = 1 << 28;

  /** What seldom helps gets the round's width divided by this, so that it costs little. */
  private static final int SIDELINE = 8;

  /** A device keeps its full share while it closes a sixteenth of the gap in a round. */
  private static final int PROGRESS = 16;

  /** A bound this many times tighter than the LP's is usually attained, by an exact fill. */
  private static final int TIGHT_BOUND = 64;

  /** Finer grids cost more, each time that they prune a sweep, than they save. */
  private static final int LAST_GRID_ROUND = 4;

  private static final int CELLS_PER_STATE = 2;

  /** A grid reaches this many sizes of a break item from 0, and one more in each round. */
  private static final int GRID_REACH = 3;

  /** Branching that promises little starts in this round, and stays as far behind. */
  private static final int LONGEST_LAG = 4;

  /** Most instances end in round 1, and should not pay for the Lagrangian subproblem. */
  private static final int FIRST_LAGRANGIAN_ROUND = 2;

  /** The sweeps by size are there for the worst cases, and come last. */
  private static final int FIRST_ROUND_BY_SIZE = 3;

  private final Knapsack knapsack;
  private final PrimalDualBounds bounds;
  private final SweepScheduler sweeps;
  private final Subproblems subproblems;
  private final Budget budget;

  private int width = SweepScheduler.NARROW;
  private boolean beamsPay = true;
  private boolean beamsBySizePay;

  public CoreSearch(Knapsack knapsack, PrimalDualBounds bounds, Budget budget) {
    this.knapsack = knapsack;
    this.bounds = bounds;
    this.budget = budget;
    sweeps = new SweepScheduler(knapsack, bounds, budget);
    subproblems = new Subproblems(knapsack, sweeps, bounds, budget);
  }

  /** Returns once the incumbent is proven, unless the budget throws. */
  public void run() {
    open();
    boolean branchesPay = true;
    for (int round = 1; !bounds.isProven(); round++) {
      boolean gridsPay = relax(round);
      improve(round);
      int rounds = round - branchingLag(gridsPay, branchesPay);
      if (rounds >= 0 && !bounds.isProven() && budget.uses(Device.CARDINALITY_BRANCHING)) {
        long gap = bounds.gap();
        subproblems.branchOnCardinality(rounds);
        branchesPay = hasNarrowed(gap);
      }
      prove(round);
    }
  }

  /** Returns how many rounds fewer than the search the branches get. */
  private int branchingLag(boolean gridsPay, boolean branchesPay) {
    // A branch is solved only roughly, which seldom helps to prove an optimum.
    if (gridsPay || bounds.tolerance() == 0) {
      return LONGEST_LAG;
    }
    return branchesPay ? 1 : 2;
  }

  /** Searches a subproblem for so many rounds at most. */
  void runWithoutBranching(int rounds) {
    open();
    for (int round = 1; round <= rounds && !bounds.isProven(); round++) {
      relax(round);
      improve(round);
      prove(round);
    }
  }

  /** Tries the narrow sweeps, and then the bounds that settle an instance of special structure. */
  private void open() {
    sweeps.open();
    if (bounds.isProven()) {
      return;
    }
    OptionalDouble slope = CommonSlope.of(knapsack);
    boolean salvages = slope.isPresent() && slope.getAsDouble() < sweeps.stages().price(0);
    if (salvages) {
      subproblems.boundBySalvage(slope.getAsDouble());
    }
    sweeps.findCardinality();
    if (!salvages && sweeps.stages().count() == 1) {
      sweeps.cardinality().ifPresent(subproblems::searchLagrangianDual);
    }
  }

  /** Tightens the bound on a finer grid, and returns whether that helped. */
  private boolean relax(int round) {
    long gap = bounds.gap();
    if (round <= LAST_GRID_ROUND) {
      sweeps.relaxStateSpace(CELLS_PER_STATE * width, GRID_REACH + round);
    }
    boolean helps = hasNarrowed(gap);
    if (helps && round == 1) {
      // With a grid to guide it, a narrow beam often does.
      sweeps.beamNarrowly();
    }
    return helps;
  }

  /** Looks for a better plan by beam search. */
  private void improve(int round) {
    long gap = bounds.gap();
    if (beamsPay) {
      // At first only the loss that no bound explains is worth searching for.
      sweeps.beam(width, round == 1 ? (double) gap : (double) round * (double) sweeps.loss());
    } else {
      sweeps.beam(width / SIDELINE, Double.POSITIVE_INFINITY);
    }
    beamsPay = hasNarrowed(gap) || gap < sweeps.loss() / TIGHT_BOUND;
    if (round >= FIRST_ROUND_BY_SIZE) {
      long value = bounds.value();
      sweeps.beamBySize(beamsBySizePay ? width : width / SIDELINE);
      beamsBySizePay = bounds.value() > value;
    }
  }

  /** Widens the search, and goes on with the sweeps that prove a bound. */
  private void prove(int round) {
    width = Math.min(GROWTH * width, MOST_WIDTH);
    if (round >= FIRST_LAGRANGIAN_ROUND) {
      sweeps
          .cardinality()
          .ifPresent(cardinality -> subproblems.boundByLagrangian(cardinality, width));
    }
    sweeps.prove(width);
    if (round >= FIRST_ROUND_BY_SIZE) {
      sweeps.proveBySize(width / SIDELINE);
    }
  }

  private boolean hasNarrowed(long gap) {
    return bounds.gap() < gap - gap / PROGRESS;
  }
}
