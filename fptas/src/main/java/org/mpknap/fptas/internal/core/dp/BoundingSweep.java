package org.mpknap.fptas.internal.core.dp;

import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.core.bounds.CardinalityBound;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * A sweep that skips no state, and so proves a bound. To stay narrow it may merge states of nearly
 * equal value, as in the classic FPTAS of Ibarra and Kim (1975). A merged state has the best of
 * each, which keeps the bound true.
 */
public final class BoundingSweep extends ParetoSweep {
  /**
   * The sweep by size gives up where it would merge values further apart than this part of the gap.
   */
  private static final int GRAINS_PER_GAP = 16;

  private final boolean largestFirst;

  private BoundingSweep(
      Stages stages,
      PrimalDualBounds bounds,
      @Nullable CardinalityBound cardinality,
      boolean largestFirst,
      Budget budget) {
    super(stages, bounds, cardinality, budget);
    this.largestFirst = largestFirst;
  }

  /** Tries the items nearest to the price first, and merges states only within the tolerance. */
  public static BoundingSweep byEfficiency(
      Stages stages,
      PrimalDualBounds bounds,
      @Nullable CardinalityBound cardinality,
      Budget budget) {
    return new BoundingSweep(stages, bounds, cardinality, false, budget);
  }

  /**
   * Tries the largest items first, since the LP bound on the small rest is tight. It relaxes
   * nothing, and merges as far as still narrows the gap. This is the sweep that makes an FPTAS.
   */
  public static BoundingSweep bySize(Stages stages, PrimalDualBounds bounds, Budget budget) {
    return new BoundingSweep(stages.unmerged(), bounds, null, true, budget);
  }

  @Override
  public Outcome run(int width) {
    for (boolean more = true; more && isOpen(); ) {
      setThreshold();
      if (states.size() > width && closeByMeeting(width)) {
        break;
      }
      // Only the state with most leftover is sure to fit, as an FPTAS needs. The richest may be
      // optimal.
      boolean keepsRichest = largestFirst && bounds.tolerance() == 0;
      if (states.size() > width && !states.coarsen(width, coarsestGrain(), keepsRichest)) {
        return Outcome.PAUSED;
      }
      more = advance(nextBundle(largestFirst));
    }
    return finish(true);
  }

  /** Returns whether the states are so close together that an array would be faster. */
  public boolean isDense() {
    return (states.mostLeftover() - states.leastLeftover()) / DenseSweep.CELLS_PER_STATE
        < states.size();
  }

  /** Ends the sweep at once if all choices among the remaining items fit a list of this width. */
  private boolean closeByMeeting(int width) {
    Knapsack knapsack = stages.knapsack();
    int remaining =
        additions.count() + removals.count() + knapsack.itemCount() - knapsack.starts[stage() + 1];
    if (stages.rate(stages.count() - 1) != Knapsack.HARD
        || remaining >= Long.SIZE - 1
        || 1L << remaining > 2L * width
        || !budget.uses(Device.MEET_IN_THE_MIDDLE)) {
      return false;
    }
    MeetInTheMiddle match =
        MeetInTheMiddle.complete(states, additions, removals, stages, stage(), budget);
    if (match.value() > ceiling()) {
      offer(match.flips(), match.value());
      raiseCeiling(match.value());
    }
    return true;
  }

  /** A coarser grain could not narrow the gap, or would use up the whole tolerance. */
  private long coarsestGrain() {
    long merges = (long) stages.knapsack().itemCount() + stages.count() + 1;
    long useful = largestFirst ? bounds.gap() / GRAINS_PER_GAP : bounds.tolerance() / 2;
    return Math.min(useful, (1L << 60) / merges);
  }
}
