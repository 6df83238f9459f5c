package org.mpknap.fptas.internal.stochastic;

import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.fptas.internal.stochastic.equalsize.SteepestAscent;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.ScenarioPrices;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;

/**
 * Solves an instance with penalty rates and any number of scenarios.
 *
 * <p>The LP relaxation gives a price path for each scenario, a bound, and a plan by rounding. If
 * the open items have one size, a {@link SteepestAscent} reaches the exact optimum. Otherwise a
 * {@link ScenarioSearch} goes on until epsilon is proven or a limit stops it, which can take
 * exponential time.
 *
 * <p>Two kinds of large instance are first reduced to smaller ones, which this method solves in
 * turn: very many scenarios by {@link ScenarioAggregation}, and very many copies by a {@link
 * TrustRegion}.
 */
public final class ScenarioMethod implements SolutionMethod {
  /** Some tens of milliseconds: a user who gave no epsilon will not notice them. */
  private static final long STEPS_FOR_OPTIMALITY = 10_000_000;

  /** Times T (n + S T), far more steps than the relaxation has been seen to take. */
  private static final long RELAXATION_STEP_FACTOR = 10_000;

  /** With more, the simplex method's pivots take longer than grouping the scenarios does. */
  private static final int MAX_UNGROUPED_SCENARIOS = 2000;

  private static final long NO_STEP_LIMIT = Long.MAX_VALUE / 2;

  private final Instance instance;
  private final Budget budget;
  private final SortedItems items;
  private final Incumbent incumbent;
  private final Cutoffs cutoffs;
  private final boolean usesTrustRegion;
  private final @Nullable ScenarioAggregation aggregation;
  private @Nullable RootRelaxation root;

  /**
   * Presolves the instance.
   *
   * @throws IllegalStateException if capacities are hard
   */
  public ScenarioMethod(Instance instance, Budget budget) {
    this(
        instance,
        CopyRanges.all(instance),
        instance.scaled().scenarioCount() > MAX_UNGROUPED_SCENARIOS
            && budget.uses(Device.SCENARIO_AGGREGATION),
        instance.has(Feature.QUANTITIES),
        budget);
  }

  ScenarioMethod(
      Instance instance,
      CopyRanges ranges,
      boolean groupsScenarios,
      boolean usesTrustRegion,
      Budget budget) {
    this.instance = instance;
    this.budget = budget;
    this.usesTrustRegion = usesTrustRegion;
    items = new SortedItems(instance, ranges, budget);
    incumbent = items.newIncumbent(budget);
    cutoffs = new Cutoffs(items, incumbent, budget);
    aggregation = groupsScenarios ? new ScenarioAggregation(instance, incumbent, budget) : null;
  }

  /** Returns a method for counts within these ranges, which reports no progress. */
  static ScenarioMethod forBox(Instance instance, CopyRanges ranges, Budget budget) {
    return new ScenarioMethod(instance, ranges, false, false, budget.forSubproblem(NO_STEP_LIMIT));
  }

  /** Returns a method for scenarios that are groups already, which reports no progress. */
  static ScenarioMethod forGroups(Instance instance, Budget budget) {
    return new ScenarioMethod(
        instance,
        CopyRanges.all(instance),
        false,
        instance.has(Feature.QUANTITIES),
        budget.forSubproblem(NO_STEP_LIMIT));
  }

  @Override
  public Incumbent incumbent() {
    return incumbent;
  }

  @Override
  public void relax() {
    if (aggregation != null) {
      aggregation.relax();
    } else {
      solveRelaxation();
    }
  }

  @Override
  public void search() {
    if (items.haveOneSize()) {
      incumbent.aimFor(0);
    }
    if (aggregation != null) {
      aggregation.search();
    }
    if (!incumbent.isProven()) {
      RootRelaxation relaxed = root != null ? root : solveRelaxation();
      if (items.haveOneSize()) {
        ascend(relaxed);
      } else {
        searchCore(relaxed);
      }
    }
  }

  @Override
  public long stepsForOptimality() {
    return items.haveOneSize() ? 0 : STEPS_FOR_OPTIMALITY;
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return root == null && aggregation != null
        ? aggregation.prices(original)
        : pricesFor(original, null);
  }

  /**
   * Returns prices for an instance with the same rates, given a scenario here for each of its,
   * unless they are the same.
   */
  Optional<Prices> pricesFor(Instance other, @Nullable IntUnaryOperator representative) {
    return root == null
        ? Optional.empty()
        : ScenarioPrices.of(other, representative, root.simplex(), budget);
  }

  /** The simplex method has no polynomial bound of its own, and the ascent can start anywhere. */
  RootRelaxation solveRelaxation() {
    return solveRelaxationWithin(items.haveOneSize() ? polynomialSteps() : NO_STEP_LIMIT);
  }

  RootRelaxation solveRelaxationWithin(long steps) {
    Budget own = budget.forSubproblem(steps);
    RootRelaxation relaxed = new RootRelaxation(instance.scaled(), items, own);
    root = relaxed;
    try {
      relaxed.solve();
    } catch (Budget.Exhausted stop) {
      budget.check();
      if (own.steps() <= steps) {
        throw stop;
      }
    } finally {
      // Even prices that a limit left unfinished give a bound and a plan.
      cutoffs.proveGain(relaxed.simplex().bound());
      cutoffs.offer(items.densest(relaxed.rounding().nearest()));
    }
    return relaxed;
  }

  private long polynomialSteps() {
    long periods = instance.periodCount();
    return RELAXATION_STEP_FACTOR
        * periods
        * (items.count() + periods * instance.scenarios().size());
  }

  private void ascend(RootRelaxation relaxed) {
    SteepestAscent ascent = new SteepestAscent(relaxed, budget);
    long[] counts = ascent.roundedCounts();
    do {
      incumbent.offer(ascent.plan(counts));
    } while (ascent.improve(counts));
    incumbent.prove(incumbent.value());
  }

  private void searchCore(RootRelaxation relaxed) {
    cutoffs.update();
    if (cutoffs.isProven()) {
      return;
    }
    cutoffs.offer(relaxed.rounding().neverAbove());
    ScenarioSearch search = new ScenarioSearch(relaxed, cutoffs, budget);
    if (usesTrustRegion && !incumbent.isProven() && budget.uses(Device.TRUST_REGION)) {
      search.settleTie();
      new TrustRegion(instance, incumbent, budget).search();
      cutoffs.update();
    }
    search.run();
  }
}
