package org.mpknap.fptas.internal.general.heuristics;

import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.BestPacking;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.runtime.Budget;

/** Makes a plan of any packing, by dropping and adding items greedily by reduced cost. */
public final class RepairHeuristic {
  /** Adding may take as long as this many passes over the problem. */
  private static final int FILL_PASSES = 4;

  private static final int LEAST_FILL_STEPS = 100_000;

  private final PackingProblem problem;
  private final BestPacking best;
  private final Budget budget;
  private final int[] worstFirst;
  private final int[] bestFirst;

  public RepairHeuristic(
      PackingProblem problem, Multipliers multipliers, BestPacking best, Budget budget) {
    this.problem = problem;
    this.best = best;
    this.budget = budget;
    int count = problem.itemCount();
    budget.reserve(16L * count);
    worstFirst = Ranking.ascending(count, multipliers::reducedCost);
    bestFirst = IntStream.range(0, count).map(rank -> worstFirst[count - 1 - rank]).toArray();
    budget.spend(20L * count);
  }

  /** Repairs and fills the packing, and offers it to the incumbent. */
  public void offer(Packing packing) {
    packing.repair(worstFirst, budget);
    if (!problem.supply().isPlain()) {
      // Filling does not see the cost of such supply, and so may do harm.
      offerIfPromising(packing);
    }
    packing.fill(bestFirst, LEAST_FILL_STEPS + FILL_PASSES * problem.stepsPerPass(), budget);
    offerIfPromising(packing);
  }

  /** Returns the packing with all further items that the limits have room for, the best first. */
  public Packing widened(Packing packing) {
    Packing widened = packing.copy();
    for (int item : bestFirst) {
      widened.set(item, widened.takes(item) || widened.hasRoomFor(item));
    }
    budget.spend(problem.stepsPerPass());
    return widened;
  }

  private void offerIfPromising(Packing packing) {
    if (packing.estimate() > best.value()) {
      best.offer(packing);
    }
  }
}
