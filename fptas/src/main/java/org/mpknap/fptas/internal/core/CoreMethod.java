package org.mpknap.fptas.internal.core;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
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
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/** Solves a hard or soft instance: presolve, LP relaxation, and a {@link CoreSearch}. */
public final class CoreMethod implements SolutionMethod {

  /** Passes the knapsack's bounds on to the incumbent, and builds the plan if that asks for it. */
  private final class Handover implements PrimalDualBounds.Listener, Supplier<Plan> {
    @Override
    public void improved(PrimalDualBounds improved) {
      bounds = improved;
      incumbent.update(
          reduction.scaledValue(improved.value()), this, reduction.scaledValue(improved.bound()));
    }

    @Override
    public Plan get() {
      return reduction.plan(
          bounds == null ? new byte[reduction.knapsack().itemCount()] : bounds.taken());
    }
  }

  /** Epsilon times the magnitude of the whole plan's value, rounded down. */
  private final class Tolerance implements LongUnaryOperator {
    private final double share = DirectedRounding.below(incumbent.epsilon());
    private final BigInteger constant = reduction.scaledValue(0);
    private final boolean fitsLong = constant.bitLength() < Long.SIZE - 1;
    private final long offset = constant.longValue();

    @Override
    public long applyAsLong(long gain) {
      double value =
          fitsLong ? (double) (offset + gain) : reduction.scaledValue(gain).doubleValue();
      return (long) (share * Math.abs(value));
    }
  }

  private final Handover handover = new Handover();
  private final Budget budget;
  private final KnapsackReduction reduction;
  private final Incumbent incumbent;
  private @Nullable PrimalDualBounds bounds;
  private @Nullable Function<Instance, Prices> prices;

  public CoreMethod(Instance instance, CopyRanges ranges, Budget budget) {
    this.budget = budget;
    reduction = new KnapsackReduction(instance, ranges, budget);
    incumbent =
        new Incumbent(
            handover,
            reduction.scaledValue(0),
            reduction.scaledValue(reduction.totalReward()),
            budget);
  }

  @Override
  public Incumbent incumbent() {
    return incumbent;
  }

  @Override
  public void relax() {
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), budget);
    bounds = new PrimalDualBounds(reduction.knapsack(), relaxation, handover);
    prices = reduction.prices(relaxation, budget);
  }

  @Override
  public void search() {
    PrimalDualBounds known = requireNonNull(bounds);
    known.tolerate(new Tolerance());
    if (!known.isProven()) {
      new CoreSearch(reduction.knapsack(), known, budget).run();
    }
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return prices == null ? Optional.empty() : Optional.of(prices.apply(original));
  }
}
