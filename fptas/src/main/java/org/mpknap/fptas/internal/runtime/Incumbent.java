package org.mpknap.fptas.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;

/**
 * The best plan found and the best bound proven in one solve, as exact scaled values.
 *
 * <p>Building a plan takes a pass over all items, so a search that knows a plan's value may hand in
 * a way to build it instead. Only the last one is ever called.
 */
public final class Incumbent {
  private final Budget budget;
  private @Nullable Supplier<Plan> builder;
  private @Nullable Plan plan;
  private BigInteger value;
  private BigInteger bound;
  private double epsilon;
  private @Nullable Incumbent outer;

  /** Starts from a feasible plan of this value, and a true bound. */
  public Incumbent(
      @Nullable Supplier<Plan> builder, BigInteger value, BigInteger bound, Budget budget) {
    this.builder = builder;
    this.value = value;
    this.bound = bound;
    this.budget = budget;
  }

  /** Starts from a feasible plan, and the bound that the sum of the rewards gives. */
  public static Incumbent of(Plan plan, Budget budget) {
    return of(plan, Result.builder("", plan).build().scaledBound(), budget);
  }

  /** Starts from a feasible plan, and a true bound. */
  public static Incumbent of(Plan plan, BigInteger bound, Budget budget) {
    Incumbent incumbent = new Incumbent(null, plan.scaledValue(), bound, budget);
    incumbent.plan = plan;
    return incumbent;
  }

  /**
   * Starts without a plan, from a value that every plan reaches and a true bound. Until there is a
   * plan, the incumbent's value is just below that floor, and to prove it is to prove that there is
   * none.
   */
  public static Incumbent withoutPlan(BigInteger floor, BigInteger bound, Budget budget) {
    return new Incumbent(null, floor.subtract(BigInteger.ONE), bound, budget);
  }

  /** Returns a copy with the same plan and bound, which reports to this budget. */
  public Incumbent copyFor(Budget other) {
    Incumbent copy = new Incumbent(builder, value, bound, other);
    copy.plan = plan;
    return copy;
  }

  public boolean hasPlan() {
    return plan != null || builder != null;
  }

  /**
   * Passes every improvement on to another incumbent, in place of reporting it. For a method that
   * another one calls on the same instance.
   */
  public void forwardTo(Incumbent outer) {
    this.outer = outer;
  }

  /** Sets the gap to be proven. Past 1, a better plan of negative value would tolerate less. */
  public void aimFor(double epsilon) {
    this.epsilon = Math.min(epsilon, 1);
  }

  public double epsilon() {
    return epsilon;
  }

  public Plan plan() {
    if (plan == null) {
      plan = requireNonNull(builder).get();
    }
    return plan;
  }

  public BigInteger value() {
    return value;
  }

  public BigInteger bound() {
    return bound;
  }

  /** Returns the highest bound that would prove the plan to be within epsilon. */
  public BigInteger sufficientBound() {
    if (!hasPlan()) {
      return value;
    }
    return value.add(
        BigDecimal.valueOf(epsilon).multiply(new BigDecimal(value.abs())).toBigInteger());
  }

  public boolean isProven() {
    return bound.compareTo(sufficientBound()) <= 0;
  }

  /** Takes the feasible plan if it is better, and returns whether it was. */
  public boolean offer(Plan offered) {
    boolean isBetter = offered.scaledValue().compareTo(value) > 0;
    if (isBetter) {
      builder = null;
      plan = offered;
      value = offered.scaledValue();
      bound = bound.max(value);
      report();
    }
    return isBetter;
  }

  /** Takes a plan that has not been built yet and a bound, each unless it is worse, and reports. */
  public void update(BigInteger offered, Supplier<Plan> builder, BigInteger ceiling) {
    if (offered.compareTo(value) >= 0) {
      this.builder = builder;
      plan = null;
      value = offered;
    }
    bound = bound.min(ceiling).max(value);
    report();
  }

  /** Notes that no plan is worth more than this, or than the incumbent. */
  public void prove(BigInteger ceiling) {
    BigInteger proven = ceiling.max(value);
    if (proven.compareTo(bound) < 0) {
      bound = proven;
      report();
    }
  }

  private void report() {
    if (!hasPlan()) {
      return;
    }
    if (outer == null) {
      budget.report(value, bound);
    } else {
      outer.update(value, this::plan, bound);
    }
  }
}
