package org.mpknap.ortools.internal.solvers;

import com.google.common.base.Throwables;
import java.lang.reflect.UndeclaredThrowableException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.internal.Deadline;

/**
 * One solve in a back end: its limits, and the best plan and bound so far.
 *
 * <p>These are kept here, for the original instance and in exact arithmetic, so a back end that
 * loses its hint, finds nothing, miscounts a plan or fails cannot make the answer worse than its
 * start. With rules there may be no plan at the start, or ever.
 */
final class BackEndSearch {
  private final Instance instance;
  private final @Nullable Plan startPlan;
  private final BigInteger startBound;
  private final @Nullable Prices prices;
  private final SolveOptions options;
  private final Deadline deadline;
  private @Nullable Plan best;
  private BigInteger bound;
  private volatile boolean isInfeasible;
  private volatile List<String> conflict = List.of();
  private volatile boolean lacksMemory;
  private volatile @Nullable Throwable failure;
  private volatile @Nullable Throwable listenerFailure;

  BackEndSearch(Result start, SolveOptions options, Deadline deadline) {
    this(
        start.plan().instance(),
        start.plan(),
        start.scaledBound(),
        start.prices().orElse(null),
        options,
        deadline);
  }

  /** Starts from the minimal plan if that is feasible, and from a bound if one is known. */
  BackEndSearch(
      Instance instance, @Nullable BigDecimal bound, SolveOptions options, Deadline deadline) {
    this(
        instance,
        minimalPlan(instance),
        firstBound(instance.scaled(), bound),
        null,
        options,
        deadline);
  }

  private BackEndSearch(
      Instance instance,
      @Nullable Plan plan,
      BigInteger bound,
      @Nullable Prices prices,
      SolveOptions options,
      Deadline deadline) {
    this.instance = instance;
    this.prices = prices;
    this.options = options;
    this.deadline = deadline;
    this.bound = bound;
    startPlan = plan;
    startBound = bound;
    best = plan;
  }

  /** Returns the plan of the committed items, unless it breaks a rule. */
  static @Nullable Plan minimalPlan(Instance instance) {
    long[] counts = new long[instance.itemCount()];
    Arrays.setAll(counts, item -> instance.isCommitted(item) ? instance.quantity(item) : 0);
    Plan plan = Plan.ofCounts(instance, counts);
    return !instance.has(Feature.RULES) || plan.isFeasible() ? plan : null;
  }

  Instance instance() {
    return instance;
  }

  SolveOptions options() {
    return options;
  }

  Deadline deadline() {
    return deadline;
  }

  synchronized boolean hasPlan() {
    return best != null;
  }

  /** Returns the best plan of a search that has one. */
  synchronized Plan best() {
    return Objects.requireNonNull(best);
  }

  /**
   * Returns the scaled bound. A back end whose bound one of the plans refutes has proved nothing.
   */
  synchronized BigInteger bound() {
    return best != null && bound.compareTo(best.scaledValue()) < 0 ? startBound : bound;
  }

  /** Returns the gap to aim for: a little below epsilon, since back ends test it in doubles. */
  double gapLimit() {
    return Math.max(0, Math.min(1, options.epsilon().orElse(0)) * (1 - 1e-6) - 1e-9);
  }

  /**
   * Returns whether the instance is settled, the time is up, the caller is interrupted, or a part
   * failed.
   */
  boolean isOver() {
    return deadline.callsForStop() || hasFailed() || isInfeasible || isGapClosed();
  }

  boolean isGapClosed() {
    return hasPlan() && result("").status() != Result.Status.FEASIBLE;
  }

  boolean hasFailed() {
    return lacksMemory || failure != null || listenerFailure != null;
  }

  boolean isInfeasible() {
    return isInfeasible;
  }

  /** Ends the search on an exact proof that there is no plan. */
  void proveInfeasible() {
    isInfeasible = true;
  }

  /** Takes note of the names of limits and rules that are proven to conflict. */
  void setConflict(List<String> names) {
    conflict = names;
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
    if (plan.isFeasible()
        && (best == null || plan.scaledValue().compareTo(best.scaledValue()) > 0)) {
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

  /** Tells the listener where the search stands, once it has a plan. */
  synchronized void report() {
    Consumer<Progress> listener = options.listener().orElse(null);
    if (listener == null || listenerFailure != null || best == null) {
      return;
    }
    Progress now = Progress.ofScaled(instance, best.scaledValue(), bound(), deadline.elapsed());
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
   * @throws NoPlanException if there is no plan
   */
  Result finish(String algorithm, boolean isCold) {
    Throwable thrown = listenerFailure;
    if (thrown == null && isCold && hasFoundNothing()) {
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
    if (hasPlan()) {
      return result(algorithm);
    }
    throw conflict.isEmpty()
        ? NoPlanException.unknown(
            algorithm,
            instance.scaled().toValue(bound(), RoundingMode.CEILING),
            reason(),
            deadline.elapsed())
        : NoPlanException.infeasible(algorithm, conflict, deadline.elapsed());
  }

  private synchronized boolean hasFoundNothing() {
    return Objects.equals(best, startPlan) && conflict.isEmpty();
  }

  private synchronized Result result(String algorithm) {
    Result.Builder result = Result.builder(algorithm, best());
    if (prices != null) {
      result.prices(prices);
    }
    return result
        .scaledBound(bound())
        .epsilon(options.epsilon().orElse(0))
        .reason(reason())
        .elapsed(deadline.elapsed())
        .build();
  }

  private Result.Reason reason() {
    return lacksMemory ? Result.Reason.MEMORY_LIMIT : deadline.reason();
  }

  /** Returns the committed and the positive rewards, or the given bound if that is less. */
  private static BigInteger firstBound(ScaledInstance scaled, @Nullable BigDecimal given) {
    long rewards = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      if (scaled.isCommitted(item) || scaled.reward(item) > 0) {
        rewards += scaled.reward(item) * scaled.quantity(item);
      }
    }
    BigDecimal bound = BigDecimal.valueOf(rewards);
    if (given != null) {
      bound = bound.min(given.movePointRight(scaled.moneyScale()));
    }
    return bound
        .multiply(new BigDecimal(scaled.totalWeight()))
        .setScale(0, RoundingMode.FLOOR)
        .toBigInteger();
  }
}
