package org.mpknap.model;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How close to get, and what may be spent on it. Immutable. */
public final class SolveOptions {
  /** The gap that the default solver settles for when no epsilon is given. */
  public static final double USUAL_EPSILON = 1e-4;

  private static final SolveOptions DEFAULTS =
      new SolveOptions(OptionalDouble.empty(), null, OptionalLong.empty(), 0, null);

  private final OptionalDouble epsilon;
  private final @Nullable Duration timeLimit;
  private final OptionalLong memoryLimit;
  // 0 stands for all processors.
  private final int threads;
  private final @Nullable Consumer<Progress> listener;

  private SolveOptions(
      OptionalDouble epsilon,
      @Nullable Duration timeLimit,
      OptionalLong memoryLimit,
      int threads,
      @Nullable Consumer<Progress> listener) {
    this.epsilon = epsilon;
    this.timeLimit = timeLimit;
    this.memoryLimit = memoryLimit;
    this.threads = threads;
    this.listener = listener;
  }

  /** Returns options that leave epsilon to the solver, with no time limit and all processors. */
  public static SolveOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Returns the defaults with this epsilon. To change options that you have, use {@link
   * #withEpsilon}.
   */
  public static SolveOptions ofEpsilon(double epsilon) {
    return DEFAULTS.withEpsilon(epsilon);
  }

  /**
   * Returns the same as {@link #ofEpsilon}.
   *
   * @deprecated At the end of a chain of calls this compiles, and drops the options that they set.
   *     Start with {@link #ofEpsilon}, or continue with {@link #withEpsilon}.
   */
  @Deprecated(since = "0.2.0")
  @SuppressWarnings("InlineMeSuggester") // The annotation would be this module's only library.
  public static SolveOptions epsilon(double epsilon) {
    return ofEpsilon(epsilon);
  }

  /** Returns the epsilon, if one was given. */
  public OptionalDouble epsilon() {
    return epsilon;
  }

  /** Asks for a proof that {@code optimum <= (1 + epsilon) * value}; 0 asks for the optimum. */
  public SolveOptions withEpsilon(double epsilon) {
    return new SolveOptions(
        OptionalDouble.of(checkEpsilon(epsilon)), timeLimit, memoryLimit, threads, listener);
  }

  /** Stops the search after this long, with the best plan and bound so far. */
  public SolveOptions withTimeLimit(Duration timeLimit) {
    if (timeLimit.isNegative()) {
      throw new IllegalArgumentException(
          "The time limit " + timeLimit + " is negative. Give 0 or more, or leave it out.");
    }
    return new SolveOptions(epsilon, timeLimit, memoryLimit, threads, listener);
  }

  /**
   * Stops the search, with the best plan and bound so far, before it would hold more than this many
   * bytes of the heap. The instance and the result do not count, nor does what OR-Tools allocates
   * outside the heap. With or without this limit, a native algorithm stops before the heap is full.
   */
  public SolveOptions withMemoryLimit(long bytes) {
    if (bytes < 0) {
      throw new IllegalArgumentException(
          "The memory limit " + bytes + " is negative. Give a number of bytes, or leave it out.");
    }
    return new SolveOptions(epsilon, timeLimit, OptionalLong.of(bytes), threads, listener);
  }

  /** Uses at most this many threads. A native algorithm's plan does not depend on the count. */
  public SolveOptions withThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException(threads + " threads cannot solve. Give 1 or more.");
    }
    return new SolveOptions(epsilon, timeLimit, memoryLimit, threads, listener);
  }

  /** Reports improvements of value or bound. The listener may be called from any thread. */
  public SolveOptions withListener(Consumer<Progress> listener) {
    return new SolveOptions(epsilon, timeLimit, memoryLimit, threads, listener);
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns the memory limit in bytes, if there is one. */
  public OptionalLong memoryLimit() {
    return memoryLimit;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }

  /** Returns the progress listener, if there is one. */
  public Optional<Consumer<Progress>> listener() {
    return Optional.ofNullable(listener);
  }

  @Override
  public String toString() {
    return "SolveOptions[%s, %s%s, %s%s]"
        .formatted(
            epsilon.isPresent() ? "epsilon " + epsilon.getAsDouble() : "the solver's epsilon",
            timeLimit != null ? "time limit " + timeLimit : "no time limit",
            memoryLimit.isPresent() ? ", memory limit " + memoryLimit.getAsLong() + " bytes" : "",
            threads > 0 ? threads + " threads" : "all processors",
            listener != null ? ", a listener" : "");
  }

  static double checkEpsilon(double epsilon) {
    if (!Double.isFinite(epsilon) || epsilon < 0) {
      throw new IllegalArgumentException(
          "Epsilon is " + epsilon + ". Give a relative gap such as 0.01, or 0 for the optimum.");
    }
    return Math.abs(epsilon); // Turns -0.0 into 0.
  }
}
