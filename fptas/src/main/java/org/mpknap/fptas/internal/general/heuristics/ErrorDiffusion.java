package org.mpknap.fptas.internal.general.heuristics;

import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.LimitLp;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Rounds an LP solution so that the errors cancel. Where many items tie, an interior-point method
 * takes a part of each. They are rounded from the largest to the smallest, each in the direction
 * that keeps the priced use of its period and its limits closest to the LP's.
 */
public final class ErrorDiffusion {
  /** A share this close to 0 or 1 is rounded to it. */
  private static final double WHOLE = 1e-3;

  private final PackingProblem problem;
  private final LimitLp lp;
  private final Multipliers multipliers;
  private final Packing packing;

  // What the LP takes and the packing does not, among the items so far, at its price.
  private final double[] periodErrors;
  private final double[] limitErrors;

  private ErrorDiffusion(PackingProblem problem, LimitLp lp, Multipliers multipliers) {
    this.problem = problem;
    this.lp = lp;
    this.multipliers = multipliers;
    packing = new Packing(problem);
    periodErrors = new double[problem.periodCount()];
    limitErrors = new double[problem.limitCount()];
  }

  /** Returns a packing that keeps the limits, but may overdraw the supply. */
  public static Packing round(
      PackingProblem problem, LimitLp lp, Multipliers multipliers, Budget budget) {
    ErrorDiffusion diffusion = new ErrorDiffusion(problem, lp, multipliers);
    IntStream.Builder fractional = IntStream.builder();
    for (int item = 0; item < problem.itemCount(); item++) {
      if (lp.share(item) > 1 - WHOLE) {
        diffusion.packing.set(item, diffusion.packing.hasRoomFor(item));
      } else if (lp.share(item) > WHOLE) {
        fractional.add(item);
      }
    }
    int[] items = fractional.build().toArray();
    for (int item : Ranking.ascending(items, item -> (double) -problem.rewards[item])) {
      diffusion.decide(item);
    }
    budget.spend(problem.stepsPerPass() + 20L * items.length);
    return diffusion.packing;
  }

  private void decide(int item) {
    SparseMatrix limits = problem.byItem;
    int period = problem.periods[item];
    double share = lp.share(item);
    double sizeCost = multipliers.expectedPrice(period) * (double) problem.sizes[item];
    // Taking the item leaves the smaller sum of squared errors if this is positive.
    double pull = sizeCost * (periodErrors[period] + (share - 0.5) * sizeCost);
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      pull += cost(entry) * (limitErrors[limits.indices[entry]] + (share - 0.5) * cost(entry));
    }
    packing.set(item, pull >= 0 && packing.hasRoomFor(item));
    double error = share - (packing.takes(item) ? 1 : 0);
    periodErrors[period] += error * sizeCost;
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      limitErrors[limits.indices[entry]] += error * cost(entry);
    }
  }

  private double cost(int entry) {
    SparseMatrix limits = problem.byItem;
    return multipliers.limitPrice(limits.indices[entry]) * (double) limits.weights[entry];
  }
}
