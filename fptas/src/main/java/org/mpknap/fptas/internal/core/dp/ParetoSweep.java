package org.mpknap.fptas.internal.core.dp;

import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.core.bounds.CardinalityBound;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/** A sweep that keeps {@link ParetoStates}, and so can offer a plan at every step. */
abstract class ParetoSweep extends DpSweep<ParetoStates> {
  /** Meeting in the middle starts at this many states, and recurs each time that they double. */
  private static final int FIRST_PAIRING = 24;

  /**
   * A short list is paired only if it has grown within so few flips. One that grows slowly is being
   * pruned, and is likely to end soon by itself.
   */
  private static final int QUICK_GROWTH = 9;

  private static final int SURE_PAIRING = 128;

  private boolean lastFlipSurvives;
  private int nextPairing = FIRST_PAIRING;

  ParetoSweep(
      Stages stages,
      PrimalDualBounds bounds,
      @Nullable CardinalityBound cardinality,
      Budget budget) {
    super(
        stages,
        bounds,
        cardinality,
        new ParetoStates(stages.relaxation().reward(), budget),
        budget);
  }

  /** Flips the bundle, or if it is -1 goes on to the next stage. Returns false after the last. */
  final boolean advance(int bundle) {
    if (bundle >= 0) {
      flip(bundle);
      if (!lastFlipSurvives) {
        excludeDominatedBy(bundle);
      }
    } else if (isLastStage()) {
      return false;
    } else {
      closeStage();
      openNextStage();
    }
    if (isLastStage()) {
      offerBest();
      if (isTimeToPair() && !bounds.isProven()) {
        nextPairing = 2 * states.size();
        pair();
      }
    }
    return true;
  }

  @Override
  final void prune() {
    super.prune();
    // In an optimal plan, the items decided so far are together worth at least nothing.
    states.dropBelow(removals.totalReward() + stages.laterReward(stage()));
    lastFlipSurvives = states.hasFlipped();
    states.recordFlips();
  }

  private boolean isTimeToPair() {
    return states.size() >= nextPairing
        && (flipped() <= QUICK_GROWTH || states.size() >= SURE_PAIRING);
  }

  /** Offers the best state as it stands. */
  private void offerBest() {
    long rate = stages.rate(stage());
    int best = states.best(rate);
    long value = best < 0 ? Knapsack.INFEASIBLE : states.valueAfterBuying(best, 0, rate);
    // A merged state's value can stay above the incumbent's for ever, so it must beat the ceiling.
    if (value > (states.grain() > 1 ? ceiling() : bounds.value())) {
      offer(states.flips(best), value);
      raiseCeiling(value);
    }
  }

  /** Offers the best pair of a state and further flips, finished as the incumbent is. */
  final void pair() {
    if (!budget.uses(Device.MEET_IN_THE_MIDDLE)) {
      return;
    }
    long held = budget.heldBytes();
    IncumbentSuffix suffix = new IncumbentSuffix(stages, stage(), bounds);
    MeetInTheMiddle match =
        MeetInTheMiddle.sampled(states, additions, removals, stages.knapsack(), suffix, budget);
    if (match.value() > bounds.value()) {
      offer(match.flips(), match.value());
    }
    budget.releaseTo(held);
  }
}
