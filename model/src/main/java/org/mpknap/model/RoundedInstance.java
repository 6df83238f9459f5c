package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem whose fractions may be too long to scale exactly, held between two instances.
 *
 * <p>In the <i>safe</i> one, rewards, supply and all caps are rounded down, and sizes, weights and
 * costs up, so its plans are feasible and worth at least their value. The <i>optimistic</i> one is
 * rounded the other way, so its bounds are true. If nothing needed rounding, both are the exact
 * instance.
 */
public final class RoundedInstance {
  private final Instance safe;
  private final Instance optimistic;

  RoundedInstance(Instance safe, Instance optimistic) {
    this.safe = safe;
    this.optimistic = optimistic;
  }

  /** Returns the problem that is exactly this instance. */
  public static RoundedInstance of(Instance exact) {
    return new RoundedInstance(exact, exact);
  }

  /** Returns whether every number is exactly as it was given. */
  public boolean isExact() {
    return safe.equals(optimistic);
  }

  /** Returns the instance whose plans hold for the numbers as given. */
  public Instance safe() {
    return safe;
  }

  /** Returns the instance whose bounds hold for the numbers as given. */
  public Instance optimistic() {
    return optimistic;
  }

  /**
   * Returns a plan for the safe instance, with a bound and prices from the optimistic one. Unless
   * the problem is exact this takes two solves, which share the epsilon and the time limit; the
   * listener hears only of the first, on the safe instance. Whatever stops the second, the first
   * one's plan is kept. A failure of the second is logged to the {@link System.Logger} named {@code
   * org.mpknap.model}.
   */
  public Result solve(Solver solver, SolveOptions options) {
    if (isExact()) {
      return Solvers.solve(solver, safe, options);
    }
    SolveOptions share = options;
    if (options.epsilon().isPresent()) {
      share = share.withEpsilon(Math.min(1, options.epsilon().getAsDouble()) / 3);
      // The caller chose the solver for the whole epsilon, and it may refuse a finer one.
      share = Solvers.refusal(solver, safe, share).isPresent() ? options : share;
    }
    if (options.timeLimit().isPresent()) {
      share = share.withTimeLimit(options.timeLimit().get().dividedBy(2));
    }
    Result below = Solvers.solve(solver, safe, share);
    Result above = solveOptimistic(solver, share.withListener(progress -> {}));
    if (above.reason().isPresent() && below.prices().isPresent()) {
      above = tightened(above, below.prices().get());
    }
    double usual = Math.max(below.epsilon(), SolveOptions.USUAL_EPSILON);
    Result.Builder result =
        Result.builder(below.algorithm(), below.plan())
            .scaledBound(above.scaledBound())
            .epsilon(options.epsilon().orElse(usual))
            .reason(below.reason().or(above::reason).orElse(Result.Reason.ROUNDED_INPUT))
            .elapsed(below.elapsed().plus(above.elapsed()));
    above.prices().ifPresent(result::prices);
    return result.build();
  }

  @Override
  public String toString() {
    return "RoundedInstance[%s, %s]".formatted(isExact() ? "exact" : "rounded", safe);
  }

  /** Turns a failure into a result with the bound that needs no search. */
  private Result solveOptimistic(Solver solver, SolveOptions options) {
    long start = System.nanoTime();
    Result.Reason reason = Result.Reason.NO_GUARANTEE;
    try {
      return Solvers.solve(solver, optimistic, options);
    } catch (OutOfMemoryError crowded) {
      reason = Result.Reason.MEMORY_LIMIT;
    } catch (RuntimeException | LinkageError failure) {
      System.getLogger(getClass().getPackageName())
          .log(
              System.Logger.Level.WARNING,
              solver.name() + " found a plan, but failed to bound the rounded input.",
              failure);
    }
    return Result.builder(solver.name(), Plan.minimal(optimistic))
        .reason(reason)
        .elapsed(Duration.ofNanos(System.nanoTime() - start))
        .build();
  }

  /**
   * Tightens a result that was cut short by the safe instance's prices, which prove nearly the same
   * bound for the optimistic one. They prove none if a rate that they reach was rounded.
   */
  private Result tightened(Result above, Prices prices) {
    try {
      List<List<BigDecimal>> paths = new ArrayList<>();
      for (int index = 0; index < safe.scenarios().size(); index++) {
        int scenario = index;
        paths.add(
            IntStream.rangeClosed(1, safe.periodCount())
                .mapToObj(period -> prices.price(scenario, period))
                .toList());
      }
      List<BigDecimal> ofLimits =
          IntStream.range(0, safe.scaled().limitCount()).mapToObj(prices::limitPrice).toList();
      Prices carried = Prices.of(optimistic, paths).withLimitPrices(ofLimits);
      BigInteger bound = carried.scaledBound();
      return bound.compareTo(above.scaledBound()) <= 0
          ? above.toBuilder().prices(carried).scaledBound(bound).build()
          : above;
    } catch (IllegalArgumentException | OutOfMemoryError noProof) {
      return above;
    }
  }
}
