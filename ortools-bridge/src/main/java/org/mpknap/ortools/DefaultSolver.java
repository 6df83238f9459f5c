package org.mpknap.ortools;

import java.lang.System.Logger.Level;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.internal.BackEnd;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.ModelFootprint;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.solvers.CpSatSolver;
import org.mpknap.ortools.internal.solvers.Rerun;
import org.mpknap.ortools.internal.solvers.ScipSolver;

/**
 * What the command line runs as {@code auto}: {@link Solvers#auto}, with OR-Tools behind it.
 *
 * <pre>{@code
 * Result result = DefaultSolver.create().solve(instance, options);
 * }</pre>
 *
 * <p>Where the native solver promises no gap and leaves one open, SCIP goes on from its plan and
 * prices as in a {@link WarmStart}, and CP-SAT does if SCIP refuses or fails. The result's
 * algorithm names each that had a part, as in {@code auto+scip}. Such a search can be very long, so
 * give a time limit. It covers all stages, and so do the memory limit and the listener.
 *
 * <p>So it is if the native solver ends without a plan that keeps the rules, unless it has proven
 * that there is none.
 *
 * <p>OR-Tools is loaded only when it is needed. Whatever stops it, and if it is missing, the result
 * has the best plan, bound and prices so far. A failure inside it is logged to the {@link
 * System.Logger} named {@code org.mpknap.ortools}, and gives the reason {@link
 * Reason#NO_GUARANTEE}.
 */
public final class DefaultSolver implements Solver {
  /** An instance of up to so many items gets a moment more, in which to prove its optimum. */
  private static final int FEW_ITEMS = 200;

  private static final double MOMENT_SECONDS = 1;

  /** A model of some 3,000 items, whose LP takes well under a second even in a new JVM. */
  private static final long BYTES_A_SECOND = 1_000_000;

  private final Solver first;
  // In order of preference.
  private final List<BackEnd> backEnds;

  DefaultSolver(Solver first, List<BackEnd> backEnds) {
    this.first = first;
    this.backEnds = backEnds;
  }

  /**
   * Returns the solver. Finding the native one takes a moment, so keep it for further use.
   *
   * @throws IllegalArgumentException if the {@code mpknap-fptas} jar is missing
   */
  public static DefaultSolver create() {
    return new DefaultSolver(Solvers.auto(), List.of(new ScipSolver(), new CpSatSolver()));
  }

  @Override
  public String name() {
    return first.name();
  }

  @Override
  public String description() {
    return "The fastest native route, then OR-Tools if installed and a gap is left. All kinds.";
  }

  @Override
  public Set<Feature> features() {
    return first.features();
  }

  /**
   * Returns the native solver's promise, or else that of a back end that takes the instance. To
   * find out the latter it loads OR-Tools.
   */
  @Override
  public OptionalDouble guarantee(Instance instance, SolveOptions options) {
    OptionalDouble promise = first.guarantee(instance, options);
    if (promise.isPresent() || !mayGoOn(instance, options)) {
      return promise;
    }
    SolveOptions usual = withUsualEpsilon(options);
    return backEnds.stream().anyMatch(backEnd -> backEnd.refusal(instance, usual).isEmpty())
        ? usual.epsilon()
        : OptionalDouble.empty();
  }

  @Override
  public Result solve(Instance instance, SolveOptions options) {
    Deadline deadline = Deadline.of(options);
    Result start;
    try {
      start = Solvers.solve(first, instance, forFirst(instance, options));
    } catch (NoPlanException none) {
      return withoutPlan(instance, none, options, deadline);
    }
    if (start.status() != Result.Status.FEASIBLE || !NativeLibraries.mayLoad()) {
      return start;
    }
    Reason reason = start.reason().orElseThrow();
    // A back end needs more memory than the native solver.
    if (reason == Reason.INTERRUPTED
        || reason == Reason.MEMORY_LIMIT
        || isPromised(instance, options)) {
      return start;
    }
    if (deadline.callsForStop()) {
      return start.toBuilder().reason(deadline.reason()).build();
    }
    boolean wasCutShort = reason == Reason.TIME_LIMIT;
    boolean fits = ModelFootprint.fits(instance, options);
    if (wasCutShort && (!fits || start.prices().isEmpty())) {
      // On a busy machine its share was too short even for the LP.
      return Rerun.of(first, start, options, deadline);
    }
    if (!fits) {
      return start.toBuilder().reason(Reason.MEMORY_LIMIT).build();
    }
    return goOn(start, backEnds, options, afterLoading(deadline));
  }

  @Override
  public String toString() {
    return "DefaultSolver[%s, then OR-Tools]".formatted(name());
  }

  /**
   * The general engine gains little late in its fixed effort, which must not starve a back end. But
   * it needs time for the LP of a large program, without which a back end is far worse off.
   */
  private SolveOptions forFirst(Instance instance, SolveOptions options) {
    Duration limit = options.timeLimit().orElse(null);
    if (limit == null) {
      return options;
    }
    Duration forLp = Duration.ofSeconds(2 + ModelFootprint.bytes(instance) / BYTES_A_SECOND);
    Duration quarter = limit.dividedBy(4);
    if (forLp.compareTo(limit) >= 0
        || isPromised(instance, options)
        || !mayGoOn(instance, options)) {
      return options;
    }
    return options.withTimeLimit(quarter.compareTo(forLp) > 0 ? quarter : forLp);
  }

  private boolean isPromised(Instance instance, SolveOptions options) {
    return first.guarantee(instance, options).isPresent();
  }

  private static boolean mayGoOn(Instance instance, SolveOptions options) {
    return NativeLibraries.mayLoad() && ModelFootprint.fits(instance, options);
  }

  /** Loads OR-Tools. That counts against the time limit, but a result's time leaves it out. */
  private static Deadline afterLoading(Deadline deadline) {
    Duration before = deadline.elapsed();
    NativeLibraries.failure()
        .ifPresent(why -> System.getLogger("org.mpknap.ortools").log(Level.WARNING, why));
    return deadline.setBackTo(before);
  }

  /** Goes on after a first stage that has no plan, unless that has the last word. */
  private Result withoutPlan(
      Instance instance, NoPlanException start, SolveOptions options, Deadline limit) {
    if (!mayBeDecided(start) || !NativeLibraries.mayLoad() || isPromised(instance, options)) {
      throw start;
    }
    if (limit.callsForStop()) {
      throw unknown(start.algorithm(), start, limit.reason(), limit);
    }
    boolean fits = ModelFootprint.fits(instance, options);
    Deadline deadline = fits ? afterLoading(limit) : limit;
    NoPlanException none =
        fits ? start : unknown(start.algorithm(), start, Reason.MEMORY_LIMIT, limit);
    for (int index = 0; fits && index < backEnds.size(); index++) {
      BackEnd backEnd = backEnds.get(index);
      String algorithm = none.algorithm() + "+" + backEnd.name();
      Result found;
      try {
        BigDecimal bound = none.bound().orElseThrow();
        found = backEnd.goOn(instance, bound, withUsualEpsilon(options), deadline).orElse(null);
      } catch (NoPlanException later) {
        if (later.isInfeasible()) {
          throw NoPlanException.infeasible(algorithm, later.conflict(), deadline.elapsed());
        }
        none = unknown(algorithm, later, later.reason().orElseThrow(), deadline);
        if (later.reason().orElseThrow() != Reason.NO_GUARANTEE) {
          throw none;
        }
        continue;
      }
      if (found != null) {
        Result best = renamed(optimalIfQuick(backEnd, found, options, deadline), algorithm);
        boolean isOpen = best.reason().orElse(null) == Reason.NO_GUARANTEE;
        return goOn(
            best,
            isOpen ? backEnds.subList(index + 1, backEnds.size()) : List.of(),
            options,
            deadline);
      }
    }
    if (start.reason().orElseThrow() == Reason.TIME_LIMIT && !deadline.callsForStop()) {
      return Rerun.withoutPlan(first, instance, none.bound().orElseThrow(), options, deadline);
    }
    throw none;
  }

  /** A back end needs more memory than the native solver. */
  private static boolean mayBeDecided(NoPlanException none) {
    Reason reason = none.reason().orElse(null);
    return reason == Reason.TIME_LIMIT || reason == Reason.NO_GUARANTEE;
  }

  private static NoPlanException unknown(
      String algorithm, NoPlanException last, Reason reason, Deadline deadline) {
    return NoPlanException.unknown(
        algorithm, last.bound().orElseThrow(), reason, deadline.elapsed());
  }

  /** Tries these back ends in turn, until one closes the gap or meets a limit. */
  private Result goOn(Result start, List<BackEnd> turns, SolveOptions options, Deadline deadline) {
    Result best = start;
    for (BackEnd backEnd : turns) {
      Result next = backEnd.goOn(best, withUsualEpsilon(options), deadline).orElse(null);
      if (next != null) {
        String algorithm = best.algorithm() + "+" + backEnd.name();
        best = renamed(optimalIfQuick(backEnd, next, options, deadline), algorithm);
        if (best.reason().orElse(null) != Reason.NO_GUARANTEE) {
          break;
        }
      }
    }
    if (best.reason().orElse(null) == Reason.TIME_LIMIT && !deadline.callsForStop()) {
      return Rerun.of(first, best, options, deadline);
    }
    return best.toBuilder().elapsed(deadline.elapsed()).build();
  }

  /** Without an epsilon, auto proves the optimum where that is quick. So does its back end. */
  private static Result optimalIfQuick(
      BackEnd backEnd, Result result, SolveOptions options, Deadline deadline) {
    if (options.epsilon().isPresent()
        || result.status() != Result.Status.WITHIN_EPSILON
        || result.plan().instance().itemCount() > FEW_ITEMS) {
      return result;
    }
    return backEnd
        .goOn(result, options.withEpsilon(0), deadline.within(MOMENT_SECONDS))
        .map(exact -> exact.toBuilder().epsilon(result.epsilon()).build())
        .orElse(result);
  }

  /** Left to itself a back end would take no epsilon to mean the optimum. */
  private static SolveOptions withUsualEpsilon(SolveOptions options) {
    return options.withEpsilon(options.epsilon().orElse(SolveOptions.USUAL_EPSILON));
  }

  private static Result renamed(Result result, String algorithm) {
    Result.Builder renamed =
        Result.builder(algorithm, result.plan())
            .scaledBound(result.scaledBound())
            .epsilon(result.epsilon());
    result.reason().ifPresent(renamed::reason);
    result.prices().ifPresent(renamed::prices);
    return renamed.build();
  }
}
