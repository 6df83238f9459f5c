package org.mpknap.fptas.internal.general.heuristics;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Simulated annealing for many small constraints that overlap, such as conflicts. There the LP
 * takes half of everything, and says little about which items belong together.
 *
 * <p>A move adds an item and evicts the least profitable from each small constraint that this
 * breaks, or else removes one. Supply and other constraints are only charged for. Whole items use
 * them less than the LP does, so their prices are scaled down until the assignment uses as much as
 * the LP.
 */
public final class ConflictAnnealing {
  /** The first and the last temperature, as shares of the mean profit. */
  private static final double HOT = 0.3;

  private static final double COLD = 0.02;

  /** The prices' scale moves by this multiple of the relative error in their use. */
  private static final double GAIN = 0.5;

  private static final long LEAST_SWEEPS = 10;
  private static final long MOST_SWEEPS = 2000;

  private final BinaryProgram program;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final int[] candidates;
  private final double[] charges;
  private final double[] profits;
  private final int[] evicted;
  private final double targetCharge;
  private double scale = 1;

  public ConflictAnnealing(
      BinaryProgram program, RootLp lp, Multipliers multipliers, Budget budget) {
    this.program = program;
    this.budget = budget;
    budget.reserve(24L * program.itemCount());
    candidates =
        IntStream.range(0, program.itemCount()).filter(i -> !program.oversized[i]).toArray();
    charges = new double[program.itemCount()];
    profits = new double[charges.length];
    evicted = new int[charges.length];
    SparseMatrix constraints = program.byItem;
    double total = 0;
    for (int item : candidates) {
      charges[item] = multipliers.supplyCost(item);
      for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
        int constraint = constraints.indices[entry];
        double price = program.small[constraint] ? 0 : multipliers.constraintPrice(constraint);
        charges[item] += price * (double) constraints.weights[entry];
      }
      total += lp.share(item) * charges[item];
    }
    targetCharge = total;
    budget.spend(program.stepsPerPass());
  }

  /**
   * Returns whether the program is a packing whose small constraints overlap in at least a tenth of
   * the items.
   */
  public static boolean suits(BinaryProgram program) {
    SparseMatrix constraints = program.byItem;
    int shared = 0;
    for (int item = 0; item < program.itemCount(); item++) {
      int count = 0;
      for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
        count += program.small[constraints.indices[entry]] ? 1 : 0;
      }
      shared += count > 1 ? 1 : 0;
    }
    return program.isPacking() && shared > program.itemCount() / 10;
  }

  /**
   * Returns an assignment that keeps the small constraints, in about so many steps from a feasible
   * one.
   */
  public Assignment anneal(Assignment start, long steps) {
    long sweeps = Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, steps / program.stepsPerPass()));
    Assignment assignment = start.copy();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double meanProfit = reprice(assignment, sweep > 0);
      double cooled = HOT * Math.pow(COLD / HOT, sweep / (sweeps - 1.0));
      double temperature = sweep < sweeps - 1 ? cooled * meanProfit : 0;
      for (int item : candidates) {
        double allowance = temperature * random.nextExponential();
        if (assignment.takes(item)) {
          assignment.set(item, profits[item] >= allowance);
        } else if (profits[item] + allowance > 0) {
          insert(assignment, item, profits[item] + allowance);
        }
      }
      budget.spend(4L * candidates.length);
    }
    return assignment;
  }

  /** Sets the profits, and returns their mean size in the assignment. */
  private double reprice(Assignment assignment, boolean adjusts) {
    double charged = 0;
    double profit = 0;
    int count = 1;
    for (int item : candidates) {
      profits[item] = (double) program.rewards[item] - scale * charges[item];
      if (assignment.takes(item)) {
        charged += charges[item];
        profit += Math.abs(profits[item]);
        count++;
      }
    }
    if (adjusts && targetCharge > 0) {
      // The nearer profits are to 0, the more a change in the scale does.
      double sensitivity = Math.min(1, profit / targetCharge);
      scale = Math.max(0, scale + GAIN * sensitivity * (charged / targetCharge - 1));
    }
    return profit / count;
  }

  /** Adds the item unless the profits that it evicts pass the allowance. */
  private void insert(Assignment assignment, int item, double allowance) {
    SparseMatrix constraints = program.byItem;
    int count = 0;
    double left = allowance;
    int entry = constraints.starts[item];
    for (; entry < constraints.starts[item + 1] && left > 0; entry++) {
      int constraint = constraints.indices[entry];
      while (left > 0
          && assignment.slack(constraint) < constraints.weights[entry]
          && program.small[constraint]) {
        int weakest = weakest(assignment, constraint);
        left -= profits[weakest];
        if (left > 0) {
          assignment.flip(weakest);
          evicted[count++] = weakest;
        }
      }
    }
    budget.spend((count + 1L) * (program.byItem.length(item) + 4));
    if (left > 0) {
      assignment.flip(item);
    } else {
      while (count > 0) {
        assignment.flip(evicted[--count]);
      }
    }
  }

  private int weakest(Assignment assignment, int constraint) {
    SparseMatrix items = program.byConstraint;
    budget.spend(items.length(constraint));
    int weakest = -1;
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      int item = items.indices[entry];
      if (assignment.takes(item) && (weakest < 0 || profits[item] < profits[weakest])) {
        weakest = item;
      }
    }
    return weakest;
  }
}
