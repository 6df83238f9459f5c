package org.mpknap.fptas.internal.general.program;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.presolve.MergedItems;
import org.mpknap.model.Plan;

/** A changeable set of items, with its exact use of every constraint and cell. It need not fit. */
public final class Assignment {
  private final BinaryProgram program;
  private final boolean[] taken;
  private final long[] slacks;
  private final long[] demand;
  private long reward;
  private int brokenConstraints;

  /** Starts with no items. */
  public Assignment(BinaryProgram program) {
    this.program = program;
    taken = new boolean[program.itemCount()];
    slacks = program.rooms.clone();
    demand = new long[program.cellCount()];
    for (int constraint = 0; constraint < slacks.length; constraint++) {
      brokenConstraints += breach(constraint, slacks[constraint]) > 0 ? 1 : 0;
    }
  }

  private Assignment(Assignment other) {
    program = other.program;
    taken = other.taken.clone();
    slacks = other.slacks.clone();
    demand = other.demand.clone();
    reward = other.reward;
    brokenConstraints = other.brokenConstraints;
  }

  /** Returns the assignment with these counts of the variables. */
  public static Assignment of(BinaryProgram program, long[] counts) {
    Assignment assignment = new Assignment(program);
    for (int variable = 0; variable < counts.length; variable++) {
      long left = counts[variable];
      for (int item = program.firstItem(variable); left > 0; item++) {
        if (program.copies[item] <= left && !program.oversized[item]) {
          assignment.flip(item);
          left -= program.copies[item];
        }
      }
    }
    return assignment;
  }

  /**
   * Returns the assignment in which each variable has as many copies as the plan gives all its
   * items, and each further variable of a requirement is taken if an item calls for it.
   */
  public static Assignment of(BinaryProgram program, Plan plan) {
    MergedItems merged = program.merged();
    long[] counts = new long[merged.variableCount()];
    Arrays.setAll(counts, program::mostCopies);
    for (int item = 0; item < program.instance().itemCount(); item++) {
      if (merged.variable(item) != MergedItems.NONE) {
        counts[merged.variable(item)] = Math.min(counts[merged.variable(item)], plan.count(item));
      }
    }
    Assignment assignment = of(program, counts);
    for (int item = program.firstItem(counts.length); item < program.itemCount(); item++) {
      assignment.set(item, assignment.isInBrokenConstraint(item));
    }
    return assignment;
  }

  public Assignment copy() {
    return new Assignment(this);
  }

  public boolean takes(int item) {
    return taken[item];
  }

  /** Returns each variable's count. */
  public long[] counts() {
    long[] counts = new long[program.variableCount()];
    for (int variable = 0, item = 0; variable < counts.length; variable++) {
      for (; item < program.firstItem(variable + 1); item++) {
        counts[variable] += taken[item] ? program.copies[item] : 0;
      }
    }
    return counts;
  }

  /**
   * Returns the room that the constraint has left. It is broken if that is negative, or passes its
   * range.
   */
  public long slack(int constraint) {
    return slacks[constraint];
  }

  /** Returns by how much the constraint is broken. */
  public long breach(int constraint) {
    return breach(constraint, slacks[constraint]);
  }

  /** Returns the rewards of the taken items and the fixed ones. */
  public long reward() {
    return program.fixedReward() + reward;
  }

  /** Returns the size taken in each cell. Not a copy. */
  public long[] demand() {
    return demand;
  }

  public void set(int item, boolean take) {
    if (taken[item] != take) {
      flip(item);
    }
  }

  /** Adds the item if it is out, and removes it if it is in. */
  public void flip(int item) {
    long sign = taken[item] ? -1 : 1;
    taken[item] = !taken[item];
    reward += sign * program.rewards[item];
    SparseMatrix sizes = program.demand;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      demand[sizes.indices[entry]] += sign * sizes.weights[entry];
    }
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      int constraint = constraints.indices[entry];
      long before = slacks[constraint];
      slacks[constraint] -= sign * constraints.weights[entry];
      brokenConstraints +=
          Long.signum(breach(constraint, slacks[constraint]))
              - Long.signum(breach(constraint, before));
    }
  }

  public void flip(int[] items) {
    for (int item : items) {
      flip(item);
    }
  }

  /** Returns whether flipping the item would take no constraint further from being kept. */
  public boolean canFlip(int item) {
    for (int entry = program.byItem.starts[item];
        entry < program.byItem.starts[item + 1];
        entry++) {
      if (isWorsenedBy(item, entry)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether flipping the item would do that to the constraint of this, its entry. */
  public boolean isWorsenedBy(int item, int entry) {
    int constraint = program.byItem.indices[entry];
    long change = taken[item] ? program.byItem.weights[entry] : -program.byItem.weights[entry];
    long after = breach(constraint, slacks[constraint] + change);
    return after > 0 && after > breach(constraint);
  }

  /** Returns whether the item is in a constraint that is broken. */
  public boolean isInBrokenConstraint(int item) {
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      if (breach(constraints.indices[entry]) > 0) {
        return true;
      }
    }
    return false;
  }

  public boolean keepsConstraints() {
    return brokenConstraints == 0;
  }

  public boolean isFeasible() {
    return keepsConstraints() && program.shortage(demand).isEmpty();
  }

  /**
   * Returns the value in scaled money, to the precision of doubles. The costs of any supply that is
   * not plain are left out.
   */
  public double estimate() {
    double value = (double) (program.fixedReward() + reward);
    for (NetSupply supply : program.supplies()) {
      value -= supply.leastCost(demand);
    }
    return value;
  }

  /** Returns at least the value in scaled money, if the assignment is feasible. */
  public double overestimate() {
    double rewards = (double) (program.fixedReward() + reward);
    double estimate = estimate();
    double error = DirectedRounding.ERROR * (program.supplySteps() + 4.0);
    return estimate + error * (2 * Math.abs(rewards) + Math.abs(estimate));
  }

  public Plan plan() {
    return program.plan(counts());
  }

  /** Returns by how much a constraint with this slack is broken. */
  private long breach(int constraint, long slack) {
    return slack < 0 ? -slack : Math.max(0, slack - program.ranges[constraint]);
  }
}
