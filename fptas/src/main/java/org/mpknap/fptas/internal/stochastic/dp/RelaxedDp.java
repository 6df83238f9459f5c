package org.mpknap.fptas.internal.stochastic.dp;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;
import org.mpknap.fptas.internal.stochastic.search.SearchStrategy;

/**
 * Proves bounds by {@link RelaxedSweep}s on ever finer grids: a state-space relaxation.
 *
 * <p>Where many periods each lose a little to whole items, a sweep adds their losses up, while a
 * tree has to multiply their choices. It is weak where many scenarios bind at the same time.
 */
public final class RelaxedDp implements SearchStrategy {
  /** The first grid has about sixteen cells to a typical item. A coarser one hardly sees a loss. */
  private static final int FIRST_HALVINGS = 4;

  /** A sweep is given up after some seconds of work, which also bounds its memory. */
  private static final long MAX_SWEEP_STEPS = 1 << 28;

  private final SlacknessLoss losses;
  private final Cutoffs cutoffs;
  private final Budget budget;
  private final ActivePeriods activePeriods;
  private int bits;
  private RelaxedSweep sweep;
  private long sweepSteps;
  private long sweepBytes;

  public RelaxedDp(SlacknessLoss losses, Cutoffs cutoffs, Budget budget) {
    this.losses = losses;
    this.cutoffs = cutoffs;
    this.budget = budget;
    // Each scenario that is tracked multiplies the states, so periods must prove to be active.
    activePeriods = new ActivePeriods(losses.root(), 0, budget);
    bits = losses.gridBits(FIRST_HALVINGS);
    sweep = newSweep();
  }

  @Override
  public boolean advance(long steps) {
    double target = cutoffs.gainBeyondEpsilon();
    double error = losses.relativeError();
    double limit = limit();
    long start = budget.steps();
    long held = budget.heldBytes();
    while (!sweep.isFinished() && budget.steps() - start < steps) {
      sweep.step(limit);
    }
    sweepSteps += budget.steps() - start;
    sweepBytes += budget.heldBytes() - held;
    if (!sweep.isFinished()) {
      return sweepSteps < MAX_SWEEP_STEPS;
    }
    double bound = Math.nextUp(losses.bound() - sweep.leastLoss() * (1 - error));
    cutoffs.proveGain(Math.max(bound, target));
    Optional<BitSet> plan = sweep.bestPlan();
    plan.ifPresent(cutoffs::offer);
    boolean overlooked = plan.isPresent() && activePeriods.learnFrom(plan.get());
    if (cutoffs.isProven() || (bits == 0 && !overlooked)) {
      return false;
    }
    bits = Math.max(0, bits - 1);
    sweep = newSweep();
    sweepSteps = 0;
    budget.release(sweepBytes);
    sweepBytes = 0;
    return true;
  }

  /** A sweep shows nothing until it ends, so its turns are never held to be fruitless. */
  @Override
  public int surcharge(boolean wasFruitful) {
    return 1;
  }

  private RelaxedSweep newSweep() {
    activePeriods.learnFrom(cutoffs.accepted());
    List<Checkpoint> checkpoints = Checkpoint.listOf(losses, activePeriods, budget);
    return new RelaxedSweep(losses, checkpoints, bits, limit(), budget);
  }

  /** Returns a loss, as it may be computed, that no plan passes which is better by epsilon. */
  private double limit() {
    return Math.nextUp(losses.bound() - cutoffs.gainBeyondEpsilon()) * (1 + losses.relativeError());
  }
}
