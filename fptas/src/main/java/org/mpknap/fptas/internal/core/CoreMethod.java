package org.mpknap.fptas.internal.core;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.presolve.KnapsackReduction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;

/** Solves a hard or soft instance: presolve, LP relaxation, and a {@link CoreSearch}. */
public final class CoreMethod implements SolutionMethod {

  private final Budget budget;
  private final KnapsackReduction reduction;
  private final Incumbent incumbent;
  private @Nullable PrimalDualBounds bounds;
  private @Nullable Function<Instance, Prices> prices;

  public CoreMethod(Instance instance, CopyRanges ranges, Budget budget) {

    this.budget = budget;
    reduction = new KnapsackReduction(instance, ranges, budget);
    incumbent = reduction.newIncumbent(budget);
  }

  @Override
  public Incumbent incumbent() {
    return incumbent;
  }

  @Override
  public void relax() {
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), budget);
    bounds = new PrimalDualBounds(reduction.knapsack(), relaxation, this::passOn);
    prices = reduction.prices(relaxation, budget);
  }

  @Override
  public void search() {
    PrimalDualBounds known = requireNonNull(bounds);
    known.tolerate(tolerance());
    if (!known.isProven()) {
      new CoreSearch(reduction.knapsack(), known, budget).run();
    }
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(prices).map(known -> known.apply(original));
  }

  private void passOn(PrimalDualBounds improved) {
    incumbent.update(
        reduction.scaledValue(improved.value()),
        () -> reduction.plan(improved.taken()),
        reduction.scaledValue(improved.bound()));
  }

  /** Returns epsilon times the magnitude of the whole plan's value, rounded down. */
  private LongUnaryOperator tolerance() {
    double share = DirectedRounding.below(incumbent.epsilon());
    BigInteger constant = reduction.scaledValue(0);
    if (constant.bitLength() < Long.SIZE - 1) {
      long offset = constant.longValue();
      return gain -> (long) (share * Math.abs((double) (offset + gain)));
    }
    return gain -> (long) (share * Math.abs(reduction.scaledValue(gain).doubleValue()));
  }
}
