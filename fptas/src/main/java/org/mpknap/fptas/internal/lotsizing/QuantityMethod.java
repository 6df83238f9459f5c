package org.mpknap.fptas.internal.lotsizing;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.lotsizing.lp.PriceBound;
import org.mpknap.fptas.internal.lotsizing.lp.StorageRelaxation;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * Solves an instance with quantities and one scenario, splitting as few copies as it can.
 *
 * <p>The LP relaxation needs no splitting, and rounding its counts down loses at most one copy a
 * period. That usually proves epsilon. If not, each count is confined to a range around the LP's,
 * and a method for 0-1 items searches the bundles of copies within those ranges.
 */
public final class QuantityMethod implements SolutionMethod {

  /** The constant of {@link #proximity}. */
  private static final long COPIES_PER_SIZE_AND_PERIOD = 12;

  /** Doubles tell densities apart that differ by their magnitude over this, or more. */
  private static final double RESOLUTION = 0x1p48;

  private final Instance instance;
  private final ScaledInstance scaled;
  private final Function<CopyRanges, SolutionMethod> splitting;
  private final Budget budget;
  private final Presolve presolve;
  private final LotSizingProblem problem;
  private final Incumbent incumbent;
  private @Nullable PriceBound prices;
  private @Nullable SolutionMethod inner;

  /**
   * Takes an instance that {@linkplain #takes suits}, and makes the method that searches given
   * ranges.
   */
  public QuantityMethod(
      Instance instance, Function<CopyRanges, SolutionMethod> splitting, Budget budget) {
    this.instance = instance;
    this.splitting = splitting;
    this.budget = budget;
    scaled = instance.scaled();
    presolve = Presolve.unsplit(instance, budget);
    problem = new LotSizingProblem(presolve, budget);
    incumbent = problem.newIncumbent(budget);
  }

  /** Returns whether an instance with one scenario has quantities, and an LP that stays near it. */
  public static boolean takes(Instance instance) {
    return instance.has(Feature.QUANTITIES)
        && instance.scaled().hasConvexCosts()
        && LotSizingProblem.isWithinLimits(instance);
  }

  @Override
  public Incumbent incumbent() {
    return incumbent;
  }

  @Override
  public void relax() {
    prices = new PriceBound(new StorageRelaxation(problem, budget));
    Plan rounded = Plan.ofCounts(instance, roundedCounts(presolve, prices.relaxation()));
    incumbent.update(
        rounded.scaledValue(), () -> rounded, problem.scaledValue(prices.wholeBound()));
  }

  @Override
  public void search() {
    if (incumbent.isProven()) {
      return;
    }
    if (inner == null) {
      inner = splitting.apply(ranges(requireNonNull(prices)));
      inner.incumbent().forwardTo(incumbent);
      inner.relax();
    }
    inner.incumbent().aimFor(incumbent.epsilon());
    inner.search();
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(prices).map(known -> known.prices(original));
  }

  /** Returns the LP's counts, rounded down, for an instance that {@linkplain #takes suits}. */
  static long[] roundedCounts(Instance instance, Budget budget) {
    Presolve presolve = Presolve.unsplit(instance, budget);
    return roundedCounts(
        presolve, new StorageRelaxation(new LotSizingProblem(presolve, budget), budget));
  }

  private static long[] roundedCounts(Presolve presolve, StorageRelaxation relaxation) {
    ScaledInstance scaled = presolve.instance().scaled();
    long[] counts = presolve.counts(relaxation.taken());
    for (int t = 0; t < scaled.periodCount(); t++) {
      if (relaxation.breakItem(t) >= 0) {
        int item = presolve.origin(relaxation.breakItem(t));
        counts[item] += relaxation.breakSize(t) / scaled.size(item);
      }
    }
    return counts;
  }

  /** A better plan cannot lose more than the gap on the reduced costs of one item's copies. */
  private CopyRanges ranges(PriceBound known) {
    StorageRelaxation relaxation = known.relaxation();
    long[] least = roundedCounts(presolve, relaxation);
    long[] most = least.clone();
    double gap = Math.max(0, known.bound() - (double) problem.gain(incumbent.value()));
    long proximity = budget.uses(Device.PROXIMITY) ? proximity(relaxation) : Long.MAX_VALUE;
    int[] starts = problem.knapsack().starts;
    for (int t = 0; t < problem.periodCount(); t++) {
      for (int open = starts[t]; open < starts[t + 1]; open++) {
        int item = presolve.origin(open);
        double reward = (double) scaled.reward(item);
        double size = (double) scaled.size(item);
        double error = (reward + relaxation.priceMagnitude(t) * size) / RESOLUTION;
        double loss = Math.abs(reward - relaxation.price(t) * size) - error;
        long reach =
            loss > 0 ? Math.min(proximity, (long) DirectedRounding.above(gap / loss)) : proximity;
        least[item] -= Math.min(reach, least[item]);
        most[item] += Math.min(reach, scaled.quantity(item) - most[item]);
      }
    }
    return CopyRanges.between(instance, least, most);
  }

  /**
   * Returns a number of copies by which some optimal plan differs from the rounded LP at most, in
   * every item: 12 q T + 1 for sizes up to q. If a plan differed by more, some copies that it adds
   * and some that it removes would have equal total size, and undoing that exchange could lose
   * nothing. That needs an exactly optimal LP solution. Two densities differ by at least 1 / q^2,
   * so doubles give one unless the numbers are large.
   */
  private long proximity(StorageRelaxation relaxation) {
    long largest = 1;
    for (int open = 0; open < problem.knapsack().itemCount(); open++) {
      largest = Math.max(largest, scaled.size(presolve.origin(open)));
    }
    double magnitude =
        IntStream.range(0, problem.periodCount())
            .mapToDouble(relaxation::priceMagnitude)
            .max()
            .orElse(0);
    return (magnitude + 1) * (double) largest * (double) largest < RESOLUTION / 4
        ? COPIES_PER_SIZE_AND_PERIOD * largest * problem.periodCount() + 1
        : Long.MAX_VALUE;
  }
}
