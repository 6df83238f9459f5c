package org.mpknap.fptas.internal.general.program;

import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.general.program.NetSupply.Shortage;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;

/** A changeable set of items, with its exact use of every limit and period. It need not fit. */
public final class Packing {
  private final PackingProblem problem;
  private final boolean[] taken;
  private final long[] slacks;
  private final long[] demand;
  private long reward;
  private int brokenLimits;

  /** Starts with no items. */
  public Packing(PackingProblem problem) {
    this.problem = problem;
    taken = new boolean[problem.itemCount()];
    slacks = problem.rooms.clone();
    demand = new long[problem.periodCount()];
  }

  private Packing(Packing other) {
    problem = other.problem;
    taken = other.taken.clone();
    slacks = other.slacks.clone();
    demand = other.demand.clone();
    reward = other.reward;
    brokenLimits = other.brokenLimits;
  }

  /** Returns the packing of a plan's open items. */
  public static Packing of(PackingProblem problem, Plan plan) {
    Packing packing = new Packing(problem);
    boolean[] items = problem.itemsOf(plan);
    for (int item = 0; item < items.length; item++) {
      packing.set(item, items[item]);
    }
    return packing;
  }

  public Packing copy() {
    return new Packing(this);
  }

  public boolean takes(int item) {
    return taken[item];
  }

  /** Returns the room that the limit has left, which is negative if it is broken. */
  public long slack(int limit) {
    return slacks[limit];
  }

  public long demand(int period) {
    return demand[period];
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
    reward += sign * problem.rewards[item];
    demand[problem.periods[item]] += sign * problem.sizes[item];
    SparseMatrix limits = problem.byItem;
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      long before = slacks[limits.indices[entry]];
      long after = before - sign * limits.weights[entry];
      slacks[limits.indices[entry]] = after;
      brokenLimits += (after < 0 ? 1 : 0) - (before < 0 ? 1 : 0);
    }
  }

  public void flip(int[] items) {
    for (int item : items) {
      flip(item);
    }
  }

  /** Returns whether each of the item's limits has room for it. */
  public boolean hasRoomFor(int item) {
    SparseMatrix limits = problem.byItem;
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      if (limits.weights[entry] > slacks[limits.indices[entry]]) {
        return false;
      }
    }
    return true;
  }

  public boolean isFeasible() {
    return brokenLimits == 0 && problem.supply().shortage(demand).isEmpty();
  }

  /**
   * Returns the value in scaled money, to the precision of doubles. Unless the supply is plain, its
   * costs are left out, so that this is an overestimate.
   */
  public double estimate() {
    return (double) (problem.committedReward() + reward) - problem.supply().leastCost(demand);
  }

  /** Returns at least the value in scaled money, if the packing is feasible. */
  public double overestimate() {
    double rewards = (double) (problem.committedReward() + reward);
    double cost = problem.supply().leastCost(demand);
    double error = DirectedRounding.ERROR * (problem.supply().cellCount() + 4.0);
    return rewards - cost + error * (Math.abs(rewards) + cost);
  }

  public Plan plan() {
    return problem.plan(taken);
  }

  /** Makes the packing feasible by removing items, in this order, from whatever is overdrawn. */
  public void repair(int[] order, Budget budget) {
    int rank = 0;
    for (; brokenLimits > 0; rank++) {
      if (taken[order[rank]] && isInBrokenLimit(order[rank])) {
        flip(order[rank]);
      }
    }
    budget.spend(rank);
    Optional<Shortage> shortage = problem.supply().shortage(demand);
    while (shortage.isPresent()) {
      budget.spend(problem.supply().cellCount() + relieve(shortage.get(), order));
      shortage = problem.supply().shortage(demand);
    }
  }

  /**
   * Adds, in this order, each item that fits and raises the {@link #estimate}, as far as the steps
   * allow. The packing must be feasible.
   */
  public void fill(int[] order, long steps, Budget budget) {
    double value = estimate();
    long left = steps;
    for (int rank = 0; rank < order.length && left > 0; rank++) {
      int item = order[rank];
      if (!taken[item] && hasRoomFor(item)) {
        flip(item);
        double raised = isFeasible() ? estimate() : value;
        if (raised > value) {
          value = raised;
        } else {
          flip(item);
        }
        left -= problem.supply().cellCount();
        budget.spend(problem.supply().cellCount());
      }
    }
    budget.spend(order.length);
  }

  private boolean isInBrokenLimit(int item) {
    SparseMatrix limits = problem.byItem;
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      if (slacks[limits.indices[entry]] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Removes items until the shortage is made up, and returns how many it looked at. */
  private int relieve(Shortage shortage, int[] order) {
    int rank = 0;
    for (long missing = shortage.amount(); missing > 0; rank++) {
      int item = order[rank];
      int period = problem.periods[item];
      boolean helps = shortage.since() <= period && period <= shortage.period();
      if (taken[item] && helps && problem.sizes[item] > 0) {
        flip(item);
        missing -= problem.sizes[item];
      }
    }
    return rank;
  }
}
