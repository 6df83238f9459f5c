package org.mpknap.fptas.internal.general.heuristics;

import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A plan without prices, for a solve that is stopped before the LP has any. Items are ranked by the
 * share of the supply and of their constraints that they use for their reward.
 */
public final class GreedyStart {
  private GreedyStart() {}

  /** Offers an assignment that takes no more in a cell than is expected to arrive in it. */
  public static void offer(BinaryProgram program, BestAssignment best, Budget budget) {
    long held = budget.heldBytes();
    budget.reserve(
        12L * program.itemCount() + 8L * program.constraintCount() + 16L * program.cellCount());
    double[] left = new double[program.cellCount()];
    double total = 1;
    for (int cell = 0; cell < left.length; cell++) {
      NetSupply supply = program.supplyOf(cell);
      for (int scenario = 0; scenario < supply.scenarioCount(); scenario++) {
        left[cell] +=
            supply.probability(scenario)
                * (double) supply.amount(scenario, cell - supply.firstCell());
      }
      total += Math.max(0, left[cell]);
    }
    double capacity = total;
    RepairHeuristic repair =
        new RepairHeuristic(
            program,
            item -> (double) program.rewards[item] / use(program, item, capacity),
            best,
            budget);
    Assignment assignment = new Assignment(program);
    SparseMatrix sizes = program.demand;
    for (int rank = 0; rank < program.itemCount(); rank++) {
      int item = repair.item(rank);
      boolean fits =
          program.rewards[item] > 0 && !program.oversized[item] && assignment.canFlip(item);
      for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
        fits &=
            (double) (assignment.demand()[sizes.indices[entry]] + sizes.weights[entry])
                <= left[sizes.indices[entry]];
      }
      assignment.set(item, fits);
    }
    repair.offer(assignment);
    budget.releaseTo(held);
  }

  /** Each constraint counts by the share of all items that it holds. */
  private static double use(BinaryProgram program, int item, double capacity) {
    double use = 1 / capacity;
    for (int entry = program.demand.starts[item];
        entry < program.demand.starts[item + 1];
        entry++) {
      use += (double) program.demand.weights[entry] / capacity;
    }
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      int constraint = constraints.indices[entry];
      double share =
          (double) Math.max(0, constraints.weights[entry])
              / ((double) Math.abs(program.rooms[constraint]) + 1);
      use += share * program.byConstraint.length(constraint) / program.itemCount();
    }
    return use;
  }
}
