package org.mpknap.ortools.internal.solvers;

import com.google.common.base.Throwables;
import java.lang.reflect.UndeclaredThrowableException;
import java.math.BigInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Plan;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.internal.Deadline;

/**
 * One solve in a back end: its limits, and the best plan and bound so far.
 *
 * <p>These are kept here, for the original instance and in exact arithmetic, so a back end that
 * loses its hint, finds nothing, miscounts a plan or fails cannot make the answer worse than its
 * start.
 */
final class BackEndSearch {
  private final Result start;
  private final SolveOptions options;
  private final Deadline deadline;
  private Plan best;
  private BigInteger bound;
  private volatile boolean lacksMemory;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable Throwable listenerFailure;

  BackEndSearch(Result start, SolveOptions options, Deadline deadline) {
    this.start = start;
    this.options = options;
    this.deadline = deadline;
    best = start.plan();
    bound = start.scaledBound();
  }

  SolveOptions options() {
    return options;
  }

  Deadline deadline() {
    return deadline;
  }

  synchronized Plan best() {
    return best;
  }

  /**
   * Returns the scaled bound. A back end whose bound one of the plans refutes has proved nothing.
   */
  synchronized BigInteger bound() {
    return bound.compareTo(best.scaledValue()) < 0 ? start.scaledBound() : bound;
  }

  /** Returns the gap to aim for: a little below epsilon, since back ends test it in doubles. */
  double gapLimit() {
    return Math.max(0, Math.min(1, options.epsilon().orElse(0)) * (1 - 1e-6) - 1e-9);
  }

  /**
   * Returns whether the gap is closed, the time is up, the caller is interrupted, or a part failed.
   */
  boolean isOver() {
    return deadline.callsForStop() || hasFailed() || isGapClosed();
  }

  boolean isGapClosed() {
    return result("").status() != Result.Status.FEASIBLE;
  }

  boolean hasFailed() {
    return lacksMemory || failure != null || listenerFailure != null;
  }

  /** Ends the search for lack of memory. */
  void lackMemory() {
    lacksMemory = true;
  }

  /** Runs a part of the search, on any thread. If it fails, the search ends with what it has. */
  void attempt(Runnable part) {
    try {
      part.run();
    } catch (OutOfMemoryError crowded) {
      lackMemory();
    } catch (RuntimeException | Error e) {
      failure = e;
    }
  }

  /** Takes note of a plan, if it is feasible and better. */
  synchronized void offer(Plan plan) {
    if (plan.isFeasible() && plan.scaledValue().compareTo(best.scaledValue()) > 0) {
      best = plan;
      report();
    }
  }

  /** Takes note of a scaled bound, if it is tighter. */
  synchronized void offer(BigInteger offered) {
    if (offered.compareTo(bound) < 0) {
      bound = offered;
      report();
    }
  }

  /** Tells the listener where the search stands. */
  synchronized void report() {
    Consumer<Progress> listener = options.listener().orElse(null);
    if (listener == null || listenerFailure != null) {
      return;
    }
    Progress now =
        Progress.ofScaled(best.instance(), best.scaledValue(), bound(), deadline.elapsed());
    try {
      listener.accept(now);
    } catch (Throwable e) {
      listenerFailure = e; // It must neither unwind through native frames nor pass for our own.
    }
  }

  /**
   * Returns the result, unless the listener threw. A failure of the back end is logged, or thrown
   * if there is nothing to lose by that.
   *
   * @param isCold whether the start is a mere stand-in for an answer
   */
  Result finish(String algorithm, boolean isCold) {
    Throwable thrown = listenerFailure;
    if (thrown == null && isCold && best().equals(start.plan())) {
      thrown = failure;
    }
    if (thrown != null) {
      Throwables.throwIfUnchecked(thrown);
      throw new UndeclaredThrowableException(thrown);
    }
    if (failure != null) {
      System.getLogger("org.mpknap.ortools")
          .log(
              System.Logger.Level.WARNING,
              algorithm + " failed. The best plan and bound so far are kept.",
              failure);
    }
    return result(algorithm);
  }

  private synchronized Result result(String algorithm) {
    Result.Builder result = Result.builder(algorithm, best);
    start.prices().ifPresent(result::prices);
    return result
        .scaledBound(bound())
        .epsilon(options.epsilon().orElse(0))
        .reason(lacksMemory ? Result.Reason.MEMORY_LIMIT : deadline.reason())
        .elapsed(deadline.elapsed())
        .build();
  }
}
