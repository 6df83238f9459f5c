package org.mpknap.ortools.internal.solvers;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.mpknap.model.Prices;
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
    // The run retraces the first, so the listener hears only of its end.
    SolveOptions rest =
        options
            .withTimeLimit(Duration.ofNanos((long) (deadline.secondsLeft() * 1e9)))
            .withListener(progress -> {});
    AtomicReference<Prices> prices = new AtomicReference<>();
    search.attempt(
        () -> {
          Result again = solver.solve(start.plan().instance(), rest);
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

  private static boolean provesMore(Prices prices, Result start) {
    return start
        .prices()
        .map(first -> prices.scaledBound().compareTo(first.scaledBound()) < 0)
        .orElse(true);
  }
}
