package org.mpknap.fptas.internal.general;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.heuristics.ErrorDiffusion;
import org.mpknap.fptas.internal.general.heuristics.GreedyPacking;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.LimitLp;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.ShadowPrices;
import org.mpknap.fptas.internal.general.program.BestPacking;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.SolveOptions;

/**
 * Solves an instance with any combination of features.
 *
 * <p>The LP relaxation gives prices, a bound, and a plan by rounding. A {@link GeneralSearch} then
 * works on both plan and bound for a fixed number of rounds. Unlike the other methods, this one may
 * therefore return without having proven its epsilon.
 */
public final class GeneralMethod implements SolutionMethod {
  /** Some tens of milliseconds. */
  private static final long STEPS_FOR_OPTIMALITY = 10_000_000;

  /** A larger LP than this may well be cut short by a limit, so plans are made along the way. */
  private static final long LARGE = 100_000;

  /** A large LP is first solved to this precision, so that a time limit leaves a good plan. */
  private static final double ROUGH = 1e-2;

  /** It is then solved to this share of epsilon, which often makes more precision needless. */
  private static final double EPSILON_SHARE = 0.05;

  private final PackingProblem problem;
  private final BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits;
  private final Budget budget;
  private final BestPacking best;
  private @Nullable LimitLp lp;
  private double precision;
  private @Nullable Multipliers root;
  private @Nullable Multipliers withOversized;
  private @Nullable RepairHeuristic repair;
  private @Nullable GeneralSearch search;

  /**
   * Presolves the instance.
   *
   * @param withoutLimits makes the method for an instance without limits, if a faster one than this
   *     takes it
   */
  public GeneralMethod(
      Instance instance,
      Budget budget,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> withoutLimits) {
    this.budget = budget;
    this.withoutLimits = withoutLimits;
    problem = new PackingProblem(instance, budget);
    best = new BestPacking(problem, budget);
  }

  @Override
  public Incumbent incumbent() {
    return best.incumbent();
  }

  @Override
  public void relax() {
    if (LimitLp.size(problem) > LARGE) {
      relaxInStages();
    } else {
      relaxAtOnce();
    }
    if (requireNonNull(root).favoursOversized()) {
      // Whoever checks the prices counts a part of each oversized item that they make profitable.
      LimitLp whole = new LimitLp(problem, true, budget);
      whole.solve(precision);
      withOversized = whole.multipliers();
    }
  }

  @Override
  public void search() {
    if (search == null && !best.isProven() && precision > LimitLp.PRECISION) {
      round(requireNonNull(lp), LimitLp.PRECISION);
    }
    if (search == null && !best.isProven()) {
      search =
          new GeneralSearch(
              problem,
              requireNonNull(lp),
              requireNonNull(root),
              best,
              requireNonNull(repair),
              withoutLimits,
              budget);
    }
    if (search != null) {
      search.run();
    }
  }

  @Override
  public long stepsForOptimality() {
    return best.isProven() ? STEPS_FOR_OPTIMALITY : 0;
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(withOversized != null ? withOversized : root)
        .map(multipliers -> ShadowPrices.of(original, problem, multipliers));
  }

  private void relaxInStages() {
    best.offer(GreedyPacking.of(problem, budget));
    lp = new LimitLp(problem, false, budget);
    round(lp, ROUGH);
    double needed = EPSILON_SHARE * Math.min(incumbent().epsilon(), SolveOptions.USUAL_EPSILON);
    round(lp, Math.max(needed, LimitLp.PRECISION));
  }

  /** A greedy plan takes only moments here, so it is not made unless the LP is stopped. */
  private void relaxAtOnce() {
    long held = budget.heldBytes();
    try {
      lp = new LimitLp(problem, false, budget);
      round(lp, LimitLp.PRECISION);
    } catch (Budget.Exhausted stop) {
      lp = null;
      budget.releaseTo(held);
      budget.stopChecking();
      best.offer(GreedyPacking.of(problem, budget));
      throw stop;
    }
  }

  /** Solves the LP further, and takes a bound and a plan from it. */
  private void round(LimitLp relaxation, double wanted) {
    relaxation.solve(wanted);
    precision = wanted;
    root = relaxation.multipliers();
    best.prove(root.bound());
    repair = new RepairHeuristic(problem, root, best, budget);
    repair.offer(ErrorDiffusion.round(problem, relaxation, root, budget));
  }
}
