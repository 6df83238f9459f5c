package org.mpknap.fptas.internal.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.core.bounds.CardinalityBound;
import org.mpknap.fptas.internal.core.bounds.GroupBound;
import org.mpknap.fptas.internal.core.bounds.StateSpaceRelaxation;
import org.mpknap.fptas.internal.core.dp.BeamSweep;
import org.mpknap.fptas.internal.core.dp.BoundingSweep;
import org.mpknap.fptas.internal.core.dp.DenseSweep;
import org.mpknap.fptas.internal.core.dp.DpSweep;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * Runs sweeps of the dynamic program over one knapsack, and owns what they learn: where stages must
 * be split, the bounds that prune states, and a bounding sweep that has been paused. Once the gap
 * is proven, every method does nothing.
 */
public final class SweepScheduler {
  /** The width at which a bounding sweep is about as cheap as the relaxation was. */
  static final int NARROW = 256;

  /** A beam's window is the share of so many stages. */
  private static final double STAGES_PER_WINDOW = 2;

  /** Two quick beam searches come first. This is the first one's width, and half the second's. */
  private static final int OPENING_BEAM = 32;

  /** A narrower Pareto list ends sooner than an array would, which must start again. */
  private static final int DENSE_FROM = 4096;

  /** Whether bounding sweeps keep their states in an array. */
  private enum DenseMode {
    NOT_YET,
    IN_USE,
    UNSUITED
  }

  private final PrimalDualBounds bounds;
  private final Budget budget;
  private final long lpBound;
  private Stages stages;

  private @Nullable CardinalityBound cardinality;
  private @Nullable DpSweep<?> paused;

  private long pausedBytes;
  private long gridBytes;
  private DenseMode denseMode = DenseMode.NOT_YET;

  public SweepScheduler(Knapsack knapsack, PrimalDualBounds bounds, Budget budget) {
    this.bounds = bounds;
    this.budget = budget;
    lpBound = bounds.relaxation().bound();
    stages = Stages.tight(knapsack, bounds.relaxation());
  }

  Stages stages() {
    return stages;
  }

  public Optional<CardinalityBound> cardinality() {
    return Optional.ofNullable(cardinality);
  }

  /** Returns how far the incumbent is below the LP's bound. */
  long loss() {
    return lpBound - bounds.value();
  }

  /** Does what is cheap and settles most instances. */
  public void open() {
    beamNarrowly();
    prove(NARROW);
    if (!bounds.isProven() && budget.uses(Device.GROUP_RELAXATION)) {
      bounds.prove(GroupBound.of(stages, (double) loss() + 1, budget).orElse(bounds.bound()));
    }
  }

  /** Runs the two quick beam searches. */
  void beamNarrowly() {
    beam(OPENING_BEAM, 0);
    beam(2 * OPENING_BEAM, (double) bounds.gap());
  }

  /** Looks for a cardinality bound, and prunes all further sweeps with it. */
  public void findCardinality() {
    cardinality =
        bounds.isProven() || !budget.uses(Device.CARDINALITY_BOUND)
            ? null
            : CardinalityBound.find(stages, bounds, budget).orElse(null);
    if (cardinality != null) {
      bounds.prove(cardinality.bound());
      dropPaused();
    }
  }

  /**
   * Solves the {@link StateSpaceRelaxation}, and prunes all further sweeps with it. A single stage
   * has no losses to add up.
   */
  public void relaxStateSpace(int cells, int reachInItems) {
    if (stages.count() > 1 && !bounds.isProven() && budget.uses(Device.STATE_SPACE_RELAXATION)) {
      dropPaused();
      long held = budget.heldBytes();
      StateSpaceRelaxation relaxation =
          new StateSpaceRelaxation(stages, (double) loss() + 1, cells, reachInItems, budget);
      long added = budget.heldBytes() - held;
      budget.release(gridBytes);
      gridBytes = added;
      bounds.prove(relaxation.bound());
      stages = stages.with(relaxation.grids());
    }
  }

  /**
   * Looks for a better plan by beam search. A state may be behind the best of its stage by a few
   * stages' share of the patience, which is an amount of money. A single stage needs no beam: its
   * bounding sweep finds a plan as soon.
   */
  void beam(int width, double patience) {
    DpSweep.Outcome outcome = DpSweep.Outcome.VIOLATED;
    while (outcome == DpSweep.Outcome.VIOLATED
        && stages.count() > 1
        && !bounds.isProven()
        && budget.uses(Device.BEAM_SEARCH)) {
      double window = Math.min((double) loss(), patience * STAGES_PER_WINDOW / stages.count());
      outcome = runOnce(BeamSweep.byEfficiency(stages, bounds, cardinality, window, budget), width);
    }
  }

  /** Looks for a better plan in a single stage whose sizes differ widely. */
  void beamBySize(int width) {
    if (stages.count() == 1 && !bounds.isProven() && budget.uses(Device.BEAM_SEARCH_BY_SIZE)) {
      runOnce(BeamSweep.bySize(stages, bounds, budget), width);
    }
  }

  /** Goes on with the bounding sweep until it is done or needs more than this width. */
  public void prove(int width) {
    while (!bounds.isProven()) {
      DpSweep<?> sweep = paused != null ? paused : newBoundingSweep();
      paused = sweep;
      long held = budget.heldBytes();
      DpSweep.Outcome outcome = sweep.run(width);
      pausedBytes += budget.heldBytes() - held;
      if (outcome != DpSweep.Outcome.PAUSED) {
        dropPaused();
      }
      learnFrom(sweep, outcome);
      if (outcome == DpSweep.Outcome.ABANDONED) {
        denseMode = DenseMode.UNSUITED;
      } else if (denseMode == DenseMode.NOT_YET
          && width >= DENSE_FROM
          && paused instanceof BoundingSweep bounding
          && bounding.isDense()
          && budget.uses(Device.DENSE_STATES)) {
        denseMode = DenseMode.IN_USE;
        dropPaused();
      } else if (outcome != DpSweep.Outcome.VIOLATED) {
        return;
      }
    }
  }

  /** Narrows the gap as far as rounding to this width allows. */
  public void proveBySize(int width) {
    if (!bounds.isProven() && budget.uses(Device.SWEEP_BY_SIZE)) {
      runOnce(BoundingSweep.bySize(stages, bounds, budget), width);
    }
  }

  private DpSweep<?> newBoundingSweep() {
    return denseMode == DenseMode.IN_USE
        ? new DenseSweep(stages, bounds, cardinality, budget)
        : BoundingSweep.byEfficiency(stages, bounds, cardinality, budget);
  }

  private DpSweep.Outcome runOnce(DpSweep<?> sweep, int width) {
    long held = budget.heldBytes();
    DpSweep.Outcome outcome = sweep.run(width);
    budget.releaseTo(held);
    learnFrom(sweep, outcome);
    return outcome;
  }

  private void learnFrom(DpSweep<?> sweep, DpSweep.Outcome outcome) {
    if (outcome == DpSweep.Outcome.VIOLATED) {
      stages = sweep.splitStages();
      cardinality = cardinality == null ? null : cardinality.on(stages, budget);
      dropPaused();
    }
  }

  private void dropPaused() {
    paused = null;
    budget.release(pausedBytes);
    pausedBytes = 0;
  }
}
