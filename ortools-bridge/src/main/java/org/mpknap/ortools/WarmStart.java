package org.mpknap.ortools;

import com.google.common.collect.Sets;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.BackEnd;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.NativeLibraries;

/**
 * CP-SAT or SCIP, started from the result of a faster solver.
 *
 * <pre>{@code
 * Result result = WarmStart.of(Solvers.named("scip"), Solvers.auto()).solve(instance);
 * }</pre>
 *
 * <p>The starter runs first, on at most half of the time limit. It is given the epsilon if that is
 * above 0, and is otherwise left to choose. If its bound already closes the gap, the back end is
 * not run. Otherwise the back end gets its plan as a hint, and solves ever wider cores of the items
 * with the least reduced cost at its prices, until no item outside the core can matter. The result
 * is never worse than the start, in value or in bound, even if the back end fails or lacks memory.
 * Its time includes the starter's. The starter's bound is trusted, and so is its proof that there
 * is no plan. If it is stopped before a first plan, the back end solves the whole program.
 */
public final class WarmStart implements Solver {
  private final BackEnd backEnd;
  private final Solver starter;
  private final boolean trustBound;

  private WarmStart(BackEnd backEnd, Solver starter, boolean trustBound) {
    this.backEnd = backEnd;
    this.starter = starter;
    this.trustBound = trustBound;
  }

  /**
   * Returns whether the solver can be started warm: whether it is {@code cp-sat} or {@code scip}.
   */
  public static boolean supports(Solver backEnd) {
    return backEnd instanceof BackEnd;
  }

  /**
   * Returns the back end, started from what the starter finds.
   *
   * @throws IllegalArgumentException unless the back end is {@linkplain #supports supported}
   */
  public static WarmStart of(Solver backEnd, Solver starter) {
    return new WarmStart(asBackEnd(backEnd), starter, true);
  }

  /**
   * Goes on from a result that you have already, as if a starter had just returned it.
   *
   * @throws IllegalArgumentException unless the back end is {@linkplain #supports supported}
   * @throws UnsupportedInstanceException if the back end refuses the instance
   */
  public static Result improve(Solver backEnd, Result start, SolveOptions options) {
    BackEnd exact = asBackEnd(backEnd);
    return exact.goOn(start, options, begin(exact, start.plan().instance(), options)).orElse(start);
  }

  /**
   * Returns a solver that takes only the plan from the starter. The back end then proves the bound
   * by itself, so the result does not rest on the starter being right. The listener hears only of
   * the back end.
   */
  public WarmStart hintOnly() {
    return new WarmStart(backEnd, starter, false);
  }

  @Override
  public Result solve(Instance instance, SolveOptions options) {
    Deadline deadline = begin(backEnd, instance, options);
    Result given;
    try {
      given = Solvers.solve(starter, instance, forStarter(options));
    } catch (NoPlanException none) {
      if (trustBound && none.isInfeasible()) {
        throw NoPlanException.infeasible(name(), none.conflict(), deadline.elapsed());
      }
      return backEnd
          .goOn(instance, trustBound ? none.bound().orElseThrow() : null, options, deadline)
          .orElseThrow(() -> none);
    }
    if (!given.plan().instance().equals(instance)) {
      throw new IllegalStateException("The starter returned a plan for another instance.");
    }
    Result start = trustBound ? given : Result.builder(name(), given.plan()).build();
    return backEnd.goOn(start, options, deadline).orElse(start);
  }

  /** Returns the features that both the back end and the starter know. */
  @Override
  public Set<Feature> features() {
    return Sets.intersection(backEnd.features(), starter.features()).immutableCopy();
  }

  @Override
  public String name() {
    return backEnd.name();
  }

  @Override
  public String description() {
    return "%s, started from the result of %s.".formatted(backEnd.name(), starter.name());
  }

  @Override
  public Optional<String> refusal(Instance instance, SolveOptions options) {
    return backEnd
        .refusal(instance, options)
        .or(() -> Solvers.refusal(starter, instance, forStarter(options)));
  }

  @Override
  public OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return backEnd.guarantee(instance, options);
  }

  @Override
  public String toString() {
    return "WarmStart[%s from %s%s]"
        .formatted(name(), starter.name(), trustBound ? "" : ", hint only");
  }

  private static BackEnd asBackEnd(Solver solver) {
    if (solver instanceof BackEnd backEnd) {
      return backEnd;
    }
    throw new IllegalArgumentException(
        "The algorithm %s takes no warm start. Choose cp-sat or scip.".formatted(solver.name()));
  }

  /** Starts the clock once OR-Tools is loaded, and refuses before there is an answer to lose. */
  private static Deadline begin(BackEnd backEnd, Instance instance, SolveOptions options) {
    Optional<String> unloaded = NativeLibraries.failure();
    Deadline deadline = Deadline.of(options);
    Optional<String> refusal = unloaded.or(() -> backEnd.refusal(instance, options));
    if (refusal.isPresent()) {
      throw new UnsupportedInstanceException(refusal.get());
    }
    return deadline;
  }

  /** Asked for the optimum, the starter might take longer over it than the back end would. */
  private SolveOptions forStarter(SolveOptions options) {
    double epsilon = options.epsilon().orElse(0);
    SolveOptions first = epsilon > 0 ? SolveOptions.ofEpsilon(epsilon) : SolveOptions.defaults();
    if (trustBound) { // Otherwise the listener would see the bound rise again.
      first = options.listener().map(first::withListener).orElse(first);
    }
    if (options.memoryLimit().isPresent()) {
      first = first.withMemoryLimit(options.memoryLimit().getAsLong());
    }
    Optional<Duration> half = options.timeLimit().map(limit -> limit.dividedBy(2));
    return half.map(first::withTimeLimit).orElse(first).withThreads(options.threads());
  }
}
