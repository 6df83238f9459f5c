package org.mpknap.fptas.internal.core.bounds;

import java.util.HashMap;
import java.util.Map;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.core.stages.LossGrid;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A state-space relaxation (Christofides, Mingozzi and Toth, 1981): the dynamic program run
 * backwards with whole items, on a {@linkplain LossGrid grid} of leftovers.
 *
 * <p>The LP's prices assume that no later stage loses anything to whole items, so an early stage
 * would search as if the whole gap were its own. This adds the stages' losses up. That bounds the
 * optimum, and tells a sweep what each leftover will still cost it.
 */
public final class StateSpaceRelaxation {

  /** Leftovers and the grid's ends can then be added in a long. */
  private static final double MOST_REACH = 0x1p59;

  /** Where a grid for each stage would pass these 8 MB, only every so many stages keep theirs. */
  private static final long CELLS_KEPT = 1 << 21;

  // By period, since stages may yet be split.
  private final Map<Integer, LossGrid> grids = new HashMap<>();
  private final long bound;

  /**
   * Runs the recursion.
   *
   * @param allowance the loss from which on a plan is of no interest
   * @param reachInItems the grid tells apart a surplus or deficit of up to this many times the size
   *     of the largest break item
   */
  public StateSpaceRelaxation(
      Stages stages, double allowance, int cells, int reachInItems, Budget budget) {
    Knapsack knapsack = stages.knapsack();
    double reach = (double) reachInItems * (double) largestBreakSize(stages, allowance);
    LossGrid grid = LossGrid.zero(cells, (long) Math.min(MOST_REACH, reach), allowance, budget);
    long stride = 1 + (long) cells * stages.count() / CELLS_KEPT;
    for (int stage = stages.count() - 1; stage >= 0; stage--) {
      if (stage % stride == 0) {
        grids.put(stages.firstPeriod(stage + 1), grid.copy(budget));
      }
      grid.beforeClosing(stages.carryLoss(stage), stages.buyLoss(stage), budget);
      for (int item = knapsack.starts[stage]; item < knapsack.starts[stage + 1]; item++) {
        long usage = stages.relaxation().sign(item) * knapsack.sizes[item];
        grid.beforeFlip(usage, stages.flipLoss(item, stage), budget);
      }
      grid.beforeSupply(stages.slack(stage));
    }
    bound = DirectedRounding.wholeBound(stages.worth() - grid.at(0) + stages.roundingError());
  }

  /** Returns the largest size among the core items that are nearest to their stage's price. */
  private static long largestBreakSize(Stages stages, double allowance) {
    Knapsack knapsack = stages.knapsack();
    long largest = 1;
    for (int stage = 0; stage < stages.count(); stage++) {
      double leastSlope = Double.POSITIVE_INFINITY;
      long size = 0;
      for (int item = knapsack.starts[stage]; item < knapsack.starts[stage + 1]; item++) {
        double loss = stages.flipLoss(item, stage);
        if (loss < allowance && loss < leastSlope * (double) knapsack.sizes[item]) {
          size = knapsack.sizes[item];
          leastSlope = loss / (double) size;
        }
      }
      largest = Math.max(largest, size);
    }
    return largest;
  }

  /** Returns a value that no choice exceeds. */
  public long bound() {
    return bound;
  }

  /** Returns the loss from a stage on, by its first period. */
  public Map<Integer, LossGrid> grids() {
    return grids;
  }
}
