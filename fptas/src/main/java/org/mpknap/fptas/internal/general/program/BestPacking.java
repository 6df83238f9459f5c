package org.mpknap.fptas.internal.general.program;

import java.math.BigInteger;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SafeGains;
import org.mpknap.model.Plan;

/**
 * The {@link Incumbent} as the search sees it: a packing, with values and bounds as doubles in
 * scaled money. Every conversion of a bound is rounded to the safe side.
 */
public final class BestPacking {
  private static final double LEAST_GAP = 1e-9;

  private final PackingProblem problem;
  private final Budget budget;
  private final Incumbent incumbent;
  private final SafeGains gains;
  private Packing packing;
  private double value;

  /** Starts from the committed items alone. */
  public BestPacking(PackingProblem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    incumbent = Incumbent.of(Plan.minimal(problem.instance()), budget);
    gains = new SafeGains(problem.instance().scaled(), BigInteger.ZERO);
    packing = new Packing(problem);
    value = gains.below(incumbent.value());
  }

  public Incumbent incumbent() {
    return incumbent;
  }

  /** Returns the best packing. Not a copy. */
  public Packing packing() {
    return packing;
  }

  public double value() {
    return value;
  }

  public double bound() {
    return gains.above(incumbent.bound());
  }

  /** Returns at most the value of any plan that would show the incumbent to miss its epsilon. */
  public double cutoff() {
    return gains.beyond(incumbent.sufficientBound());
  }

  /** Returns the distance from the value to the bound, and never quite 0. */
  public double gap() {
    return Math.max(bound() - value, LEAST_GAP);
  }

  public boolean isProven() {
    return incumbent.isProven();
  }

  /** Values the feasible packing exactly, and keeps a copy if it is the best so far. */
  public boolean offer(Packing offered) {
    boolean isBetter = take(offered.plan());
    packing = isBetter ? offered.copy() : packing;
    budget.spend(2 * problem.stepsPerPass() + 100);
    return isBetter;
  }

  /** Takes a feasible plan if it is the best so far. */
  public void offer(Plan plan) {
    packing = take(plan) ? Packing.of(problem, plan) : packing;
    budget.spend(problem.stepsPerPass());
  }

  /** Notes that no plan is worth more than this, or than the incumbent. */
  public void prove(double ceiling) {
    if (Double.isFinite(ceiling)) {
      incumbent.prove(gains.scaledValue(ceiling));
    }
  }

  private boolean take(Plan plan) {
    boolean isBetter = incumbent.offer(plan);
    value = isBetter ? gains.below(incumbent.value()) : value;
    return isBetter;
  }
}
