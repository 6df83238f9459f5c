package org.mpknap.validation;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * One call of a solver that may do anything. It has a result, a claim of no plan, a refusal or a
 * failure.
 *
 * @param promise the epsilon that binds this answer; empty also if a limit stopped the solver
 */
record SolverCall(
    Solver solver,
    SolveOptions options,
    @Nullable Result result,
    @Nullable NoPlanException noPlan,
    @Nullable String refusal,
    @Nullable Throwable failure,
    OptionalDouble promise,
    Duration elapsed) {

  static SolverCall of(Solver solver, Instance instance, SolveOptions options) {
    long start = System.nanoTime();
    Result result = null;
    NoPlanException noPlan = null;
    String refusal = null;
    Throwable failure = null;
    OptionalDouble promise = OptionalDouble.empty();
    try {
      refusal = Solvers.refusal(solver, instance, options).orElse(null);
      if (refusal == null) {
        promise = solver.guarantee(instance, options);
        promise.ifPresent(SolveOptions::ofEpsilon); // Throws unless it is an epsilon.
        result = solver.solve(instance, options);
        if (result != null && wasStopped(result.reason(), options)) {
          promise = OptionalDouble.empty();
        }
      }
    } catch (NoPlanException none) {
      noPlan = none;
      if (wasStopped(none.reason(), options)) {
        promise = OptionalDouble.empty();
      }
    } catch (UnsupportedInstanceException refused) {
      refusal = String.valueOf(refused.getMessage());
    } catch (RuntimeException | AssertionError | VirtualMachineError thrown) {
      failure = thrown;
    }
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    return new SolverCall(solver, options, result, noPlan, refusal, failure, promise, elapsed);
  }

  /** A limit excuses a solver only if there was such a limit. */
  private static boolean wasStopped(Optional<Result.Reason> reason, SolveOptions options) {
    return switch (reason.orElse(Result.Reason.NO_GUARANTEE)) {
      case TIME_LIMIT -> options.timeLimit().isPresent();
      case INTERRUPTED -> Thread.currentThread().isInterrupted();
      case MEMORY_LIMIT -> true;
      default -> false;
    };
  }
}
