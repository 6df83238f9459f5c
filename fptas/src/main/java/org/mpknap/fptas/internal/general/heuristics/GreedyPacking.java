package org.mpknap.fptas.internal.general.heuristics;

import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A plan without prices, for a solve that is stopped before the LP has any. Items are ranked by the
 * share of the supply and of their limits that they use for their reward.
 */
public final class GreedyPacking {
  private GreedyPacking() {}

  /** Returns a feasible packing that takes no more in a period than is expected to arrive in it. */
  public static Packing of(PackingProblem problem, Budget budget) {
    budget.reserve(24L * problem.itemCount() + 8L * (problem.limitCount() + problem.periodCount()));
    NetSupply supply = problem.supply();
    double[] left = new double[problem.periodCount()];
    double total = 1;
    for (int t = 0; t < left.length; t++) {
      for (int scenario = 0; scenario < supply.scenarioCount(); scenario++) {
        left[t] += supply.probability(scenario) * (double) supply.amount(scenario, t);
      }
      total += Math.max(0, left[t]);
    }
    double capacity = total;
    int[] worstFirst =
        Ranking.ascending(
            problem.itemCount(), i -> (double) problem.rewards[i] / use(problem, i, capacity));
    Packing packing = new Packing(problem);
    for (int rank = worstFirst.length - 1; rank >= 0; rank--) {
      int item = worstFirst[rank];
      double size = (double) problem.sizes[item];
      if (size <= left[problem.periods[item]] && packing.hasRoomFor(item)) {
        packing.flip(item);
        left[problem.periods[item]] -= size;
      }
    }
    packing.repair(worstFirst, budget);
    return packing;
  }

  /** Each limit counts by the share of all items that it holds. */
  private static double use(PackingProblem problem, int item, double capacity) {
    SparseMatrix limits = problem.byItem;
    double use = ((double) problem.sizes[item] + 1) / capacity;
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      int limit = limits.indices[entry];
      double share = (double) limits.weights[entry] / ((double) problem.rooms[limit] + 1);
      use += share * problem.byLimit.length(limit) / problem.itemCount();
    }
    return use;
  }
}
