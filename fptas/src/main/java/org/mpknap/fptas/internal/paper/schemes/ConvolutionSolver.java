package org.mpknap.fptas.internal.paper.schemes;

import java.util.concurrent.CancellationException;
import org.mpknap.fptas.internal.paper.steps.Convolution;
import org.mpknap.fptas.internal.paper.steps.Grid;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.Tolerance;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;

/**
 * Algorithm 1: a {@linkplain PeriodProfile profile} of each period's items, convolved with the
 * periods before it, truncated at the period's capacity, and rounded.
 *
 * <p>Done exactly, that gives the optimum (Proposition 1). Only the roundings compound: a sum of
 * profiles is as accurate as the worst of them. So each of the T roundings gets a T-th of its share
 * of epsilon, each profile gets the whole of its share, and the time is Õ(n + T/ε<sup>2.5</sup> +
 * T²/ε²).
 */
public final class ConvolutionSolver extends HardScheme {
  // The two grids take what they need of these shares in turn, and the profiles get all the rest.
  private static final double PROFILE_GRID_SHARE = 0.35;
  private static final double RUNNING_GRID_SHARE = 0.55;

  /** Creates the solver. */
  public ConvolutionSolver() {}

  @Override
  public String name() {
    return "convolution";
  }

  @Override
  public String description() {
    return "The paper's Algorithm 1: convolves a profile of each period. Hard capacities.";
  }

  /**
   * Returns the best reward at every total capacity, within the {@link #guarantee}. No item is
   * discarded, since one that is negligible at full capacity may not be at a lower one.
   *
   * @throws CancellationException if a limit is reached
   */
  public StepFunction profile(Instance instance, SolveOptions options) {
    Budget budget = new Budget(instance, options);
    try {
      budget.check();
      Candidates candidates = Candidates.of(instance.scaled(), Tolerance.of(0));
      return approximate(candidates, Tolerance.of(epsilon(options)), budget);
    } catch (Budget.Exhausted stop) {
      throw new CancellationException(
          "The profile was stopped (%s). A larger epsilon takes less time and memory."
              .formatted(stop.reason().label()));
    }
  }

  @Override
  StepFunction approximate(Candidates candidates, Tolerance tolerance, Budget budget) {
    Grid profileGrid = tolerance.share(PROFILE_GRID_SHARE).grid();
    Tolerance rest = tolerance.after(profileGrid, 1);
    int periods = candidates.periods().size();
    Grid runningGrid = rest.share(RUNNING_GRID_SHARE).split(periods).grid();
    Tolerance eachProfile = rest.after(runningGrid, periods);
    StepFunction plans = candidates.free();
    for (ItemList period : candidates.periods()) {
      long capacity = candidates.capacity(period);
      StepFunction profile =
          new PeriodProfile(candidates.instance(), capacity, eachProfile, budget)
              .of(period)
              .round(profileGrid, budget);
      plans = Convolution.of(plans, profile, capacity, runningGrid, budget);
    }
    return plans;
  }
}
