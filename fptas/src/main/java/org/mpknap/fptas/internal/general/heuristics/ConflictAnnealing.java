package org.mpknap.fptas.internal.general.heuristics;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.lp.LimitLp;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Simulated annealing for many small limits that overlap, such as conflicts. There the LP takes
 * half of everything, and says little about which items belong together.
 *
 * <p>A move adds an item and evicts the least profitable from each small limit that this breaks, or
 * else removes one. Supply and other limits are only charged for. Whole items use them less than
 * the LP does, so their prices are scaled down until the packing uses as much as the LP.
 */
public final class ConflictAnnealing {
  /** The first and the last temperature, as shares of the mean profit. */
  private static final double HOT = 0.3;

  private static final double COLD = 0.02;

  /** The prices' scale moves by this multiple of the relative error in their use. */
  private static final double GAIN = 0.5;

  private static final long LEAST_SWEEPS = 10;
  private static final long MOST_SWEEPS = 2000;

  private final PackingProblem problem;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);
  private final int[] candidates;
  private final double[] charges;
  private final double[] profits;
  private final int[] evicted;
  private final double targetCharge;
  private double scale = 1;

  public ConflictAnnealing(
      PackingProblem problem, LimitLp lp, Multipliers multipliers, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    budget.reserve(24L * problem.itemCount());
    candidates =
        IntStream.range(0, problem.itemCount()).filter(i -> !problem.oversized[i]).toArray();
    charges = new double[problem.itemCount()];
    profits = new double[charges.length];
    evicted = new int[charges.length];
    SparseMatrix limits = problem.byItem;
    double total = 0;
    for (int item : candidates) {
      charges[item] =
          multipliers.expectedPrice(problem.periods[item]) * (double) problem.sizes[item];
      for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
        int limit = limits.indices[entry];
        double price = problem.small[limit] ? 0 : multipliers.limitPrice(limit);
        charges[item] += price * (double) limits.weights[entry];
      }
      total += lp.share(item) * charges[item];
    }
    targetCharge = total;
    budget.spend(problem.stepsPerPass());
  }

  /** Returns whether small limits overlap in at least a tenth of the items. */
  public static boolean suits(PackingProblem problem) {
    SparseMatrix limits = problem.byItem;
    int shared = 0;
    for (int item = 0; item < problem.itemCount(); item++) {
      int count = 0;
      for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
        count += problem.small[limits.indices[entry]] ? 1 : 0;
      }
      shared += count > 1 ? 1 : 0;
    }
    return shared > problem.itemCount() / 10;
  }

  /** Returns a packing that keeps the small limits, in about so many steps from a feasible one. */
  public Packing anneal(Packing start, long steps) {
    long sweeps = Math.max(LEAST_SWEEPS, Math.min(MOST_SWEEPS, steps / problem.stepsPerPass()));
    Packing packing = start.copy();
    for (int sweep = 0; sweep < sweeps; sweep++) {
      double meanProfit = reprice(packing, sweep > 0);
      double cooled = HOT * Math.pow(COLD / HOT, sweep / (sweeps - 1.0));
      double temperature = sweep < sweeps - 1 ? cooled * meanProfit : 0;
      for (int item : candidates) {
        double allowance = temperature * random.nextExponential();
        if (packing.takes(item)) {
          packing.set(item, profits[item] >= allowance);
        } else if (profits[item] + allowance > 0) {
          insert(packing, item, profits[item] + allowance);
        }
      }
      budget.spend(4L * candidates.length);
    }
    return packing;
  }

  /** Sets the profits, and returns their mean size in the packing. */
  private double reprice(Packing packing, boolean adjusts) {
    double charged = 0;
    double profit = 0;
    int count = 1;
    for (int item : candidates) {
      profits[item] = (double) problem.rewards[item] - scale * charges[item];
      if (packing.takes(item)) {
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
  private void insert(Packing packing, int item, double allowance) {
    SparseMatrix limits = problem.byItem;
    int count = 0;
    double left = allowance;
    int entry = limits.starts[item];
    for (; entry < limits.starts[item + 1] && left > 0; entry++) {
      int limit = limits.indices[entry];
      while (left > 0 && packing.slack(limit) < limits.weights[entry] && problem.small[limit]) {
        int weakest = weakest(packing, limit);
        left -= profits[weakest];
        if (left > 0) {
          packing.flip(weakest);
          evicted[count++] = weakest;
        }
      }
    }
    budget.spend((count + 1L) * (problem.byItem.length(item) + 4));
    if (left > 0) {
      packing.flip(item);
    } else {
      while (count > 0) {
        packing.flip(evicted[--count]);
      }
    }
  }

  private int weakest(Packing packing, int limit) {
    SparseMatrix items = problem.byLimit;
    budget.spend(items.length(limit));
    int weakest = -1;
    for (int entry = items.starts[limit]; entry < items.starts[limit + 1]; entry++) {
      int item = items.indices[entry];
      if (packing.takes(item) && (weakest < 0 || profits[item] < profits[weakest])) {
        weakest = item;
      }
    }
    return weakest;
  }
}
