package org.mpknap.ortools.internal.start;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Progress;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.host.LinearModel;

/**
 * The best solution of a user's model and the best bound so far, for the objective as it is
 * maximised.
 */
public final class BestSolution {
  /** The gap that doubles cannot tell from none. */
  static final double LEAST_EPSILON = 1e-9;

  private final LinearModel model;
  private final SolveOptions options;
  private final Deadline clock;
  private final double epsilon;

  /** A gap that is only the bound's allowance for rounding. It matters where the value is 0. */
  private final double negligible;

  private @Nullable List<? extends Number> values;
  private double value = Double.NEGATIVE_INFINITY;
  private double bound = Double.POSITIVE_INFINITY;
  private boolean isUnbounded;

  BestSolution(LinearModel model, SolveOptions options, Deadline clock) {
    this.model = model;
    this.options = options;
    this.clock = clock;
    epsilon = Math.max(LEAST_EPSILON, options.epsilon().orElse(SolveOptions.USUAL_EPSILON));
    negligible =
        LinearModel.TOLERANCE
            * model.columns().stream()
                .mapToDouble(c -> Math.abs(c.gain()))
                .filter(gain -> gain > 0)
                .reduce(1, Math::min);
  }

  /** Returns a value for each column, if a solution was found. */
  public Optional<List<? extends Number>> values() {
    return Optional.ofNullable(values);
  }

  /** Returns the solution's value, or minus infinity. */
  public double value() {
    return value;
  }

  /** Returns a value that no solution passes: minus infinity if there is none. */
  public double bound() {
    return Math.max(value, bound);
  }

  /** Returns whether solutions are known to get better without end. */
  public boolean isUnbounded() {
    return isUnbounded;
  }

  /** Returns whether there is a solution that the bound proves to be within epsilon. */
  public boolean isProven() {
    return isWithin(epsilon);
  }

  /** Returns a value of the maximised objective as the user's objective has it. */
  public double inUsersSense(double maximised) {
    return model.sense() * maximised + 0.0; // Never -0.
  }

  boolean isWithin(double gap) {
    return values != null && bound <= value + Math.max(gap * Math.abs(value), negligible);
  }

  double epsilon() {
    return epsilon;
  }

  boolean isSettled() {
    return isProven() || isUnbounded || bound == Double.NEGATIVE_INFINITY;
  }

  /** Returns the value up to which solutions are within epsilon of this one, or minus infinity. */
  double valueToBeat() {
    return values == null ? value : value + (epsilon - LEAST_EPSILON) * Math.abs(value);
  }

  /** Keeps a solution that has been checked, if it is better. */
  void offer(@Nullable List<? extends Number> solution) {
    if (solution != null && model.value(solution) > value) {
      values = solution;
      value = model.value(solution);
      bound = isRefuted(bound) ? Double.POSITIVE_INFINITY : bound;
      report();
    }
  }

  /**
   * Keeps a tighter bound, unless the solution shows it to be a solver's mistake. Any of that
   * solver's threads may call.
   */
  synchronized void prove(double ceiling) {
    if (ceiling < bound && !isRefuted(ceiling)) {
      bound = ceiling;
      report();
    }
  }

  /** Takes a back end's word that there is no optimum, unless a bound contradicts it. */
  void findUnbounded() {
    isUnbounded = bound == Double.POSITIVE_INFINITY;
  }

  /** A solution may use a row's tolerance, and so pass a true bound by a little. */
  boolean isRefuted(double ceiling) {
    return ceiling < value - LinearModel.TOLERANCE * Math.max(1, Math.abs(value));
  }

  private void report() {
    if (values != null && Double.isFinite(bound)) {
      Progress now =
          Progress.of(
              BigDecimal.valueOf(inUsersSense(value)),
              BigDecimal.valueOf(inUsersSense(bound())),
              clock.elapsed());
      options.listener().ifPresent(listener -> listener.accept(now));
    }
  }
}
