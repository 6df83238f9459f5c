package org.mpknap.fptas.internal.general.program;

import java.math.BigInteger;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SafeGains;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The {@link Incumbent} as the search sees it: an assignment, with values and bounds as doubles in
 * scaled money. Every conversion of a bound is rounded to the safe side.
 */
public final class BestAssignment {
  /** While the plan is poor, the gap is taken to be this share of the bound. */
  public static final double USUAL_GAP = 0.01;

  private static final double LEAST_GAP = 1e-9;

  private final BinaryProgram program;
  private final Budget budget;
  private final Incumbent incumbent;
  private final SafeGains gains;
  private Assignment assignment;
  private double value;
  private boolean anyPlanWillDo;

  /** Starts from the fixed items alone, or without a plan if they are none. */
  public BestAssignment(BinaryProgram program, Budget budget) {
    this.program = program;
    this.budget = budget;

    gains = new SafeGains(program.instance().scaled(), BigInteger.ZERO);
    assignment = new Assignment(program);
    ScaledInstance scaled = program.instance().scaled();
    long most = program.fixedReward();
    long least = most;
    for (long reward : program.rewards) {
      most += Math.max(0, reward);
      least += Math.min(0, reward);
    }
    BigInteger bound = scaled.totalWeight().multiply(BigInteger.valueOf(most));
    if (assignment.isFeasible() && !program.merged().isContradictory()) {
      Plan plan = assignment.plan();
      incumbent = new Incumbent(() -> plan, plan.scaledValue(), bound, budget);
    } else {
      BigInteger floor =
          program.supplies().stream()
              .map(NetSupply::mostCost)
              .reduce(BigInteger.valueOf(least), BigInteger::subtract);
      incumbent = Incumbent.withoutPlan(floor.multiply(scaled.totalWeight()), bound, budget);
    }
    value = gains.below(incumbent.value());
    if (program.merged().isContradictory()) {
      incumbent.prove(incumbent.value());
    }
  }

  private BestAssignment(BestAssignment other, Budget budget) {
    this.budget = budget;
    program = other.program;
    gains = other.gains;
    incumbent = other.incumbent.copyFor(budget);
    assignment = other.assignment.copy();
    value = other.value;
    anyPlanWillDo = other.anyPlanWillDo;
  }

  /** Returns a copy for another thread, which spends from this budget. */
  public BestAssignment copyFor(Budget other) {
    return new BestAssignment(this, other);
  }

  /**
   * Takes a copy's plan and bound, each if it is better. It spends no steps, so nothing stops it.
   */
  public void learnFrom(BestAssignment other) {
    if (other.hasPlan() && incumbent.offer(other.incumbent.plan())) {
      assignment = other.assignment.copy();
      value = other.value;
    }
    incumbent.prove(other.incumbent.bound());
  }

  public Incumbent incumbent() {
    return incumbent;
  }

  /** Returns the best assignment, or the empty one while there is no plan. Not a copy. */
  public Assignment assignment() {
    return assignment;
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

  /**
   * Returns about how much the optimum loses against the bound, and never quite 0. That is the
   * incumbent's gap, unless rules have so far allowed no plan or only a poor one.
   */
  public double gap() {
    double gap = bound() - value;
    return Math.max(
        program.isPacking() ? gap : Math.min(gap, USUAL_GAP * Math.abs(bound())), LEAST_GAP);
  }

  /** Returns at most the value of any plan that beats the incumbent. */
  public double improvement() {
    return gains.beyond(incumbent.value());
  }

  public boolean hasPlan() {
    return incumbent.hasPlan();
  }

  /** Makes the first plan end the search, which then only tells whether there is one. */
  public void settleForAnyPlan() {
    anyPlanWillDo = true;
  }

  /** Returns whether nothing is left to be done. */
  public boolean isProven() {
    return incumbent.isProven() || (anyPlanWillDo && hasPlan());
  }

  /** Values the feasible assignment exactly, and keeps a copy if it is the best so far. */
  public void offer(Assignment offered) {
    offer(offered, offered.plan());
  }

  /** As {@link #offer(Assignment)}, with a feasible plan that has the assignment's counts. */
  public void offer(Assignment offered, Plan plan) {
    if (incumbent.offer(plan)) {
      assignment = offered.copy();
      value = gains.below(incumbent.value());
    }
    budget.spend(2 * program.stepsPerPass() + 100);
  }

  /**
   * Notes that no plan which reaches the {@link #cutoff} is worth more than this. Without an
   * incumbent, minus infinity means that there is no plan.
   */
  public void proveBeyondCutoff(double ceiling) {
    if (ceiling < cutoff()) {
      incumbent.prove(incumbent.sufficientBound());
    } else if (Double.isFinite(ceiling)) {
      incumbent.prove(gains.scaledValue(ceiling).max(incumbent.sufficientBound()));
    }
  }

  /** Notes that no plan is worth more than this, or than the incumbent. */
  public void prove(double ceiling) {
    if (Double.isFinite(ceiling)) {
      incumbent.prove(gains.scaledValue(ceiling));
    }
  }
}
