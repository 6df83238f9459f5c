package org.mpknap.fptas.internal.lotsizing;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.lotsizing.dp.SegmentSweep;
import org.mpknap.fptas.internal.lotsizing.dp.TierRelaxation;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.lotsizing.lp.PriceBound;
import org.mpknap.fptas.internal.lotsizing.lp.StorageRelaxation;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.presolve.TierPurchases;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/**
 * Solves an instance with one scenario and storage limits, holding costs or purchase tiers.
 *
 * <p>The LP relaxation gives prices, a bound and the break solution. The search then goes in rounds
 * of growing width: a beam search for a better plan, and a sweep that tries to prove the gap.
 */
public final class LotSizingMethod implements SolutionMethod {

  /** The first beam only has to round the LP well, on instances of any size. */
  private static final int FIRST_BEAM = 16;

  /** By how much the widths grow from round to round. */
  private static final int GROWTH = 8;

  /** A proof needs far more states than finding the plan does. */
  private static final int SWEEP_PER_BEAM = 256;

  /** No heap holds the sweep that goes with a wider beam. */
  private static final int MOST_BEAM = 1 << 22;

  /**
   * In the first beam, a state may be behind the best by the gap of so many average periods. That
   * grows with the width.
   */
  private static final double FIRST_WINDOW = 2;

  private final Presolve presolve;
  private final LotSizingProblem problem;
  private final Incumbent incumbent;
  private final Budget budget;
  private @Nullable PriceBound prices;

  /** Takes an instance that is {@linkplain LotSizingProblem#isWithinLimits within the limits}. */
  public LotSizingMethod(Instance instance, CopyRanges ranges, Budget budget) {
    this.budget = budget;
    presolve = Presolve.keepingRelaxation(instance, ranges, budget);
    problem = new LotSizingProblem(presolve, budget);
    incumbent = problem.newIncumbent(budget);
  }

  @Override
  public Incumbent incumbent() {
    return incumbent;
  }

  @Override
  public void relax() {
    StorageRelaxation relaxation = new StorageRelaxation(problem, budget);
    prices = new PriceBound(relaxation);
    Plan rounded = presolve.plan(relaxation.taken());
    incumbent.update(
        rounded.scaledValue(), () -> rounded, problem.scaledValue(prices.wholeBound()));
  }

  @Override
  public void search() {
    PriceBound known = requireNonNull(prices);
    improve(known, FIRST_BEAM);
    for (int width = FIRST_BEAM * GROWTH;
        !incumbent.isProven();
        width = Math.min(MOST_BEAM, GROWTH * width)) {
      chooseTiers(known, width);
      improve(known, width);
      prove(known, SWEEP_PER_BEAM * width);
    }
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(prices).map(known -> known.prices(original));
  }

  /** Under fixed costs the LP's gap admits countless counts, so the tiers are settled first. */
  private void chooseTiers(PriceBound known, int width) {
    Instance instance = presolve.instance();
    if (problem.isConvex()
        || !instance.has(Feature.QUANTITIES)
        || incumbent.isProven()
        || !budget.uses(Device.TIER_RELAXATION)) {
      return;
    }
    long held = budget.heldBytes();
    long value = problem.gain(incumbent.value());
    double slack = incumbent.sufficientBound().subtract(incumbent.value()).doubleValue() / 4;
    TierRelaxation relaxed = new TierRelaxation(known, value + 1, slack, width, budget);
    incumbent.prove(problem.scaledValue(relaxed.bound()));
    relaxed.tiers().ifPresent(tiers -> round(instance, tiers));
    budget.releaseTo(held);
  }

  /** Offers the rounded LP solution for these tiers. */
  private void round(Instance instance, int[] tiers) {
    Optional<Instance> restricted =
        TierPurchases.restricted(instance.scaled(), tiers).filter(QuantityMethod::takes);
    if (restricted.isPresent()) {
      Plan plan = Plan.ofCounts(instance, QuantityMethod.roundedCounts(restricted.get(), budget));
      TierPurchases.of(plan, new int[][] {tiers}).ifPresent(incumbent::offer);
    }
  }

  private void improve(PriceBound known, int width) {
    if (!incumbent.isProven() && budget.uses(Device.SEGMENT_BEAM)) {
      long held = budget.heldBytes();
      long value = problem.gain(incumbent.value());
      double periodsBehind = FIRST_WINDOW * width / FIRST_BEAM;
      double window =
          (known.bound() - (double) value) * Math.min(1, periodsBehind / problem.periodCount());
      SegmentSweep.beam(known, value + 1, width, window, budget).run().ifPresent(this::offer);
      budget.releaseTo(held);
    }
  }

  private void prove(PriceBound known, int width) {
    if (!incumbent.isProven()) {
      long held = budget.heldBytes();
      long target = problem.gain(incumbent.sufficientBound()) + 1;
      long gap = incumbent.bound().subtract(incumbent.value()).longValueExact();
      SegmentSweep sweep = SegmentSweep.bounding(known, target, gap, width, budget);
      sweep.run().ifPresent(this::offer);
      sweep.bound().ifPresent(bound -> incumbent.prove(problem.scaledValue(bound)));
      budget.releaseTo(held);
    }
  }

  private void offer(SegmentSweep.Choice choice) {
    Plan plan = presolve.plan(choice.taken());
    incumbent.offer(
        problem.isConvex()
            ? plan
            : TierPurchases.of(plan, new int[][] {choice.tiers()}).orElseThrow());
  }
}
