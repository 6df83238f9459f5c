package org.mpknap.fptas;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.mpknap.fptas.internal.paper.schemes.ConvolutionSolver;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * The best reward against the total capacity used, with a plan for every point of the curve.
 *
 * <pre>{@code
 * Profile profile = Profile.of(instance, SolveOptions.ofEpsilon(0.01));
 * int point = profile.pointAt(new BigDecimal("80"));
 * profile.reward(point);   // what 80 units in all can earn
 * profile.plan(point);     // and how
 * }</pre>
 *
 * <p>Points are indexed from 0, and rise strictly in both capacity and reward. The first uses no
 * capacity. Each point's plan meets every period's capacity, and uses and earns exactly what the
 * point says. For any capacity, no feasible plan that uses at most that much earns more than 1 +
 * {@link #epsilon} times the reward of the point there.
 *
 * <p>This is the function that the {@code convolution} algorithm builds, so it is for instances
 * with hard capacities and no committed items. Numbers are in the user's units. Immutable.
 */
public final class Profile {
  private final Instance instance;
  private final StepFunction points;
  private final double epsilon;

  private Profile(Instance instance, StepFunction points, double epsilon) {
    this.instance = instance;
    this.points = points;
    this.epsilon = epsilon;
  }

  /**
   * Returns the instance's profile. Epsilon is 0.1 unless the options give one; 0 gives the exact
   * profile, which can have exponentially many points.
   *
   * @throws UnsupportedInstanceException if the instance has any {@link org.mpknap.model.Feature}
   * @throws CancellationException if the time limit passes, the heap would run out, or the thread
   *     is interrupted, whose flag then stays set
   */
  public static Profile of(Instance instance, SolveOptions options) {
    ConvolutionSolver solver = new ConvolutionSolver();
    double epsilon =
        solver
            .guarantee(instance, options)
            .orElseThrow(
                () ->
                    new UnsupportedInstanceException(
                        "A profile needs hard capacities and plain items. Leave out the penalty rates, scenarios, commitments, limits, quantities, storage and purchase costs."));
    return new Profile(instance, solver.profile(instance, options), epsilon);
  }

  /** Returns the epsilon that holds at every capacity: the one asked for, but at most 1. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns the number of points, at least 1. */
  public int pointCount() {
    return points.count();
  }

  /**
   * Returns the best point that uses at most this capacity.
   *
   * @throws IllegalArgumentException if the capacity is negative
   */
  public int pointAt(BigDecimal capacity) {
    if (capacity.signum() < 0) {
      throw new IllegalArgumentException(
          "The capacity " + capacity + " is negative. Give 0 or more.");
    }
    int last = points.count() - 1;
    if (capacity.compareTo(capacity(last)) >= 0) {
      return last;
    }
    // Testing the first unit spares a number such as 1e-999999999 a long division.
    BigDecimal units = capacity.scaleByPowerOfTen(instance.scaled().sizeScale());
    return units.compareTo(BigDecimal.ONE) < 0 ? 0 : points.countWithin(units.longValue()) - 1;
  }

  /** Returns the total size of the items in the point's plan. */
  public BigDecimal capacity(int point) {
    return Amounts.of(points.size(checked(point)), instance.scaled().sizeScale());
  }

  /** Returns the value of the point's plan. */
  public BigDecimal reward(int point) {
    return Amounts.of(points.value(checked(point)), instance.scaled().moneyScale());
  }

  /** Returns the point's plan. Each call builds it anew, in time linear in the instance. */
  public Plan plan(int point) {
    return Plan.of(instance, points.selection(checked(point)).items());
  }

  private int checked(int point) {
    return Objects.checkIndex(point, points.count());
  }
}
