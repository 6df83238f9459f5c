package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
  /** What the optimistic instance shows: a scaled bound, and why it may not be the tightest. */
  private record Ceiling(
      BigInteger bound,
      Optional<Prices> prices,
      Optional<Result.Reason> reason,
      Duration elapsed) {}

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
   *
   * @throws NoPlanException if there is no plan for the safe instance. It says infeasible only if
   *     the optimistic one is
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
    Result below;
    try {
      below = Solvers.solve(solver, safe, share);
    } catch (NoPlanException none) {
      Ceiling above = solveOptimistic(solver, share, Optional.of(none));
      throw NoPlanException.unknown(
          none.algorithm(),
          optimistic.scaled().toValue(above.bound(), RoundingMode.CEILING),
          none.reason().or(above::reason).orElse(Result.Reason.ROUNDED_INPUT),
          none.elapsed().plus(above.elapsed()));
    }
    Ceiling above = solveOptimistic(solver, share, Optional.empty());
    if (above.reason().isPresent() && below.prices().isPresent()) {
      above = tightened(above, below.prices().get());
    }
    double usual = Math.max(below.epsilon(), SolveOptions.USUAL_EPSILON);
    Result.Builder result =
        Result.builder(below.algorithm(), below.plan())
            .scaledBound(above.bound())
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

  /**
   * Turns a failure into the bound that needs no search. A proof that there is no plan is thrown
   * on, unless the safe instance's plan refutes it.
   *
   * @param none how the first solve ended, if it found no plan
   */
  private Ceiling solveOptimistic(
      Solver solver, SolveOptions options, Optional<NoPlanException> none) {
    long start = System.nanoTime();
    Result.Reason reason = Result.Reason.NO_GUARANTEE;
    try {
      Result result = Solvers.solve(solver, optimistic, options.withListener(progress -> {}));
      return new Ceiling(result.scaledBound(), result.prices(), result.reason(), result.elapsed());
    } catch (NoPlanException above) {
      if (!above.isInfeasible()) {
        BigInteger bound = optimistic.scaled().floorToScaled(above.bound().orElseThrow());
        return new Ceiling(bound, Optional.empty(), above.reason(), above.elapsed());
      }
      if (none.isPresent()) {
        throw NoPlanException.infeasible(
            above.algorithm(), above.conflict(), none.get().elapsed().plus(above.elapsed()));
      }
      log(solver, above);
    } catch (OutOfMemoryError crowded) {
      reason = Result.Reason.MEMORY_LIMIT;
    } catch (RuntimeException | LinkageError failure) {
      log(solver, failure);
    }
    return new Ceiling(
        Result.rewardBound(optimistic.scaled()),
        Optional.empty(),
        Optional.of(reason),
        Duration.ofNanos(System.nanoTime() - start));
  }

  private void log(Solver solver, Throwable failure) {
    System.getLogger(getClass().getPackageName())
        .log(
            System.Logger.Level.WARNING,
            solver.name() + " failed to bound the rounded input.",
            failure);
  }

  /**
   * Tightens a bound that was cut short by the safe instance's prices, which prove nearly the same
   * bound for the optimistic one. They prove none if a rate that they reach was rounded.
   */
  private Ceiling tightened(Ceiling above, Prices prices) {
    try {
      List<Prices> ofProducts =
          IntStream.range(0, safe.products().size())
              .mapToObj(p -> carried(prices.product(p), optimistic.products().get(p).instance()))
              .toList();
      Prices carried =
          Prices.ofProducts(optimistic, ofProducts)
              .withLimitPrices(
                  IntStream.range(0, safe.limits().size()).mapToObj(prices::limitPrice).toList())
              .withRulePrices(
                  IntStream.range(0, safe.rules().size()).mapToObj(prices::rulePrices).toList());
      BigInteger bound = carried.scaledBound();
      return bound.compareTo(above.bound()) <= 0
          ? new Ceiling(bound, Optional.of(carried), above.reason(), above.elapsed())
          : above;
    } catch (IllegalArgumentException | OutOfMemoryError noProof) {
      return above;
    }
  }

  private static Prices carried(Prices prices, Instance product) {
    List<List<BigDecimal>> paths = new ArrayList<>();
    for (int index = 0; index < product.scenarios().size(); index++) {
      int scenario = index;
      paths.add(
          IntStream.rangeClosed(1, product.periodCount())
              .mapToObj(period -> prices.price(scenario, period))
              .toList());
    }
    return Prices.of(product, paths);
  }
}
