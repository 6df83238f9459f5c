package org.mpknap.ortools.internal.solvers;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Prices;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.ortools.internal.Deadline;

/** Gives a solver the time that was kept for a back end, when none can use it well. */
public final class Rerun {
  private Rerun() {}

  /** Solves again until the deadline, and returns the better plan and bound of the two runs. */
  public static Result of(Solver solver, Result start, SolveOptions options, Deadline deadline) {
    BackEndSearch search = new BackEndSearch(start, options.withEpsilon(start.epsilon()), deadline);
    SolveOptions rest = rest(options, deadline);
    AtomicReference<Prices> prices = new AtomicReference<>();
    search.attempt(
        () -> {
          Result again;
          try {
            again = solver.solve(start.plan().instance(), rest);
          } catch (NoPlanException stopped) {
            return; // The start has a plan, so this run has only been too short to find one.
          }
          again.prices().filter(later -> provesMore(later, start)).ifPresent(prices::set);
          search.offer(again.plan());
          search.offer(again.scaledBound());
          if (again.reason().orElse(null) == Result.Reason.MEMORY_LIMIT) {
            search.lackMemory();
          }
        });
    Result result = search.finish(start.algorithm(), false);
    Prices later = prices.get();
    return later == null ? result : result.toBuilder().prices(later).build();
  }

  /**
   * Solves again until the deadline, after a run that found no plan.
   *
   * @param bound what the earlier runs have proven
   * @throws NoPlanException if this one finds none either
   */
  public static Result withoutPlan(
      Solver solver, Instance instance, BigDecimal bound, SolveOptions options, Deadline deadline) {
    Result again;
    try {
      again = solver.solve(instance, rest(options, deadline));
    } catch (NoPlanException none) {
      throw none.isInfeasible()
          ? NoPlanException.infeasible(none.algorithm(), none.conflict(), deadline.elapsed())
          : NoPlanException.unknown(
              none.algorithm(),
              none.bound().orElseThrow().min(bound),
              none.reason().orElseThrow(),
              deadline.elapsed());
    }
    Progress end =
        Progress.ofScaled(
            instance, again.plan().scaledValue(), again.scaledBound(), deadline.elapsed());
    options.listener().ifPresent(listener -> listener.accept(end));
    return again.toBuilder().elapsed(deadline.elapsed()).build();
  }

  /** The run retraces the first, so the listener hears only of its end. */
  private static SolveOptions rest(SolveOptions options, Deadline deadline) {
    return options
        .withTimeLimit(Duration.ofNanos((long) (deadline.secondsLeft() * 1e9)))
        .withListener(progress -> {});
  }

  private static boolean provesMore(Prices prices, Result start) {
    return start
        .prices()
        .map(first -> prices.scaledBound().compareTo(first.scaledBound()) < 0)
        .orElse(true);
  }
}
