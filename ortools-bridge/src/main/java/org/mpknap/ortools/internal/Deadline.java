package org.mpknap.ortools.internal;

import com.google.common.util.concurrent.Futures;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

/**
 * The time by which a solve must end.
 *
 * @param startNanos when the clock was started, by {@link System#nanoTime}
 * @param seconds how long it runs; may be infinite
 */
public record Deadline(long startNanos, double seconds) {
  private static final long POLL_MILLIS = 5;

  /** Stands for no limit where a back end needs a number: some thirty years. */
  private static final double LONGEST = 1e9;

  /** Starts a clock that never runs out. */
  public static Deadline never() {
    return new Deadline(System.nanoTime(), Double.POSITIVE_INFINITY);
  }

  /** Starts a clock that runs out after this long. */
  public static Deadline after(Duration limit) {
    return new Deadline(System.nanoTime(), (double) limit.toSeconds() + limit.toNanosPart() / 1e9);
  }

  /** Starts a clock that runs out at the time limit, if there is one. */
  public static Deadline of(SolveOptions options) {
    Duration limit = options.timeLimit().orElse(null);
    return limit == null ? never() : after(limit);
  }

  /** Returns the earlier of this deadline and one so many seconds from now, on the same clock. */
  public Deadline within(double slice) {
    return new Deadline(startNanos, Math.min(seconds, secondsSpent() + slice));
  }

  /** Returns the same deadline, on a clock that now shows this much time as elapsed. */
  public Deadline setBackTo(Duration elapsed) {
    long start = System.nanoTime() - elapsed.toNanos();
    return new Deadline(start, seconds - (double) (start - startNanos) / 1e9);
  }

  /** Returns the time since the clock was started. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** Returns the time that is left, which is finite and not negative. */
  public double secondsLeft() {
    return Math.max(0, Math.min(LONGEST, seconds - secondsSpent()));
  }

  /** Returns whether the time is up. */
  public boolean hasPassed() {
    return secondsLeft() == 0;
  }

  /** Returns whether the time is up or the calling thread is interrupted. */
  public boolean callsForStop() {
    return hasPassed() || Thread.currentThread().isInterrupted();
  }

  /** Returns why a search that ends now has left its gap open. */
  public Result.Reason reason() {
    if (Thread.currentThread().isInterrupted()) {
      return Result.Reason.INTERRUPTED;
    }
    return hasPassed() ? Result.Reason.TIME_LIMIT : Result.Reason.NO_GUARANTEE;
  }

  /**
   * Runs a native solve on a thread of its own, so that this one can watch for a reason to stop it:
   * the deadline, an interrupt, or the condition. A stop that comes before the solve has begun is
   * lost, so it is repeated until the solve returns.
   */
  public <T> T supervise(Supplier<T> solve, Runnable stop, BooleanSupplier condition) {
    FutureTask<T> task = new FutureTask<>(solve::get);
    Thread worker = new Thread(task, "mpknap-or-tools");
    worker.start();
    try {
      do {
        Uninterruptibles.joinUninterruptibly(worker, POLL_MILLIS, TimeUnit.MILLISECONDS);
      } while (worker.isAlive() && !callsForStop() && !condition.getAsBoolean());
    } finally {
      // Also if the watch itself fails: the caller is about to free what the solve works on.
      while (worker.isAlive()) {
        stop.run();
        Uninterruptibles.joinUninterruptibly(worker, POLL_MILLIS, TimeUnit.MILLISECONDS);
      }
    }
    try {
      return Objects.requireNonNull(Futures.getDone(task));
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OutOfMemoryError crowded) {
        throw crowded;
      }
      throw new IllegalStateException("OR-Tools failed: " + e.getCause(), e);
    }
  }

  private double secondsSpent() {
    return (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
