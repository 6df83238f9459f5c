package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Makes a plan of an assignment, by dropping and adding items greedily by reduced cost. Unless the
 * program is a packing, that can fail.
 */
public final class RepairHeuristic {
  /** Adding may take as long as this many passes over the program. */
  private static final int FILL_PASSES = 4;

  private static final int LEAST_FILL_STEPS = 100_000;

  private final BinaryProgram program;
  private final BestAssignment best;
  private final Budget budget;
  private final int[] worstFirst;
  private final boolean hasCosts;

  /** Ranks the items by a worth, such as their reduced cost. */
  public RepairHeuristic(
      BinaryProgram program, IntToDoubleFunction worth, BestAssignment best, Budget budget) {
    this.program = program;
    this.best = best;
    this.budget = budget;
    budget.reserve(12L * program.itemCount());
    worstFirst = Ranking.ascending(program.itemCount(), worth);
    budget.spend(20L * worstFirst.length);
    hasCosts =
        !program.hasPlainSupply()
            || program.supplies().stream().anyMatch(supply -> !supply.scaled().isHard());
  }

  /** Returns the item with so many better ones. */
  int item(int rank) {
    return worstFirst[worstFirst.length - 1 - rank];
  }

  /** Repairs and fills the assignment, and offers it to the incumbent if that makes it feasible. */
  public void offer(Assignment assignment) {
    if (!mendConstraints(assignment) || !relieveSupply(assignment)) {
      return;
    }
    if (!program.hasPlainSupply()) {
      // The passes only estimate the cost of such supply, and so may do harm.
      offerIfPromising(assignment);
    }
    if (hasCosts) {
      improve(assignment, false);
    }
    improve(assignment, true);
    offerIfPromising(assignment);
  }

  /**
   * Returns the assignment with all further items that the constraints have room for, the best
   * first.
   */
  public Assignment widened(Assignment assignment) {
    Assignment widened = assignment.copy();
    for (int rank = 0; rank < worstFirst.length; rank++) {
      widened.set(item(rank), widened.takes(item(rank)) || widened.canFlip(item(rank)));
    }
    budget.spend(program.stepsPerPass());
    return widened;
  }

  /**
   * Drops the worst items of the broken constraints, and then adds the best, where that harms no
   * other.
   */
  private boolean mendConstraints(Assignment assignment) {
    int count = worstFirst.length;
    int rank = 0;
    for (; rank < 2 * count && !assignment.keepsConstraints(); rank++) {
      int item = rank < count ? worstFirst[rank] : item(rank - count);
      if (assignment.takes(item) == rank < count
          && assignment.isInBrokenConstraint(item)
          && assignment.canFlip(item)
          && (rank < count || !program.oversized[item])) {
        assignment.flip(item);
      }
    }
    budget.spend(rank);
    return assignment.keepsConstraints();
  }

  /** Drops the worst items that draw on a shortage, until there is none. */
  private boolean relieveSupply(Assignment assignment) {
    if (program.shortage(assignment.demand()).isEmpty()) {
      return true;
    }
    int[][] users = takenByProduct(assignment);
    for (int product = 0; product < users.length; product++) {
      NetSupply supply = program.supplies().get(product);
      for (Optional<NetSupply.Shortage> shortage = supply.shortage(assignment.demand());
          shortage.isPresent();
          shortage = supply.shortage(assignment.demand())) {
        budget.spend(supply.stepsPerCheck());
        if (!relieve(assignment, shortage.get(), users[product])) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean relieve(Assignment assignment, NetSupply.Shortage shortage, int[] users) {
    SparseMatrix sizes = program.demand;
    long missing = shortage.amount();
    int rank = 0;
    for (; missing > 0 && rank < users.length; rank++) {
      int item = users[rank];
      long freed = 0;
      for (int entry = sizes.starts[item];
          assignment.takes(item) && entry < sizes.starts[item + 1];
          entry++) {
        freed +=
            shortage.since() <= sizes.indices[entry] && sizes.indices[entry] <= shortage.cell()
                ? sizes.weights[entry]
                : 0;
      }
      if (freed > 0 && assignment.canFlip(item)) {
        assignment.flip(item);
        missing -= freed;
      }
    }
    budget.spend(rank);
    return missing < shortage.amount();
  }

  /** Returns for each product the taken items that draw on it, the worst first. */
  private int[][] takenByProduct(Assignment assignment) {
    if (program.supplies().size() == 1) {
      return new int[][] {worstFirst};
    }
    IntStream.Builder[] users = new IntStream.Builder[program.supplies().size()];
    Arrays.setAll(users, product -> IntStream.builder());
    SparseMatrix sizes = program.demand;
    for (int item : worstFirst) {
      for (int entry = sizes.starts[item];
          assignment.takes(item) && entry < sizes.starts[item + 1];
          entry++) {
        users[sizes.indices[entry] / program.periodCount()].add(item);
      }
    }
    budget.spend(program.stepsPerPass());
    return Arrays.stream(users).map(items -> items.build().toArray()).toArray(int[][]::new);
  }

  /**
   * Adds, the best first, each item that fits and earns more than it costs its products. Or else
   * drops, the worst first, each that earns less. Few do, so that gets less time.
   */
  private void improve(Assignment assignment, boolean adds) {
    long lastStep =
        budget.steps() + (LEAST_FILL_STEPS + FILL_PASSES * program.stepsPerPass()) / (adds ? 1 : 4);
    double[] costs = new double[program.supplies().size()];
    Arrays.setAll(costs, product -> program.supplies().get(product).roughCost(assignment.demand()));
    double[] raised = costs.clone();
    for (int rank = 0; rank < worstFirst.length && budget.steps() < lastStep; rank++) {
      int item = adds ? item(rank) : worstFirst[rank];
      long gain = adds ? program.rewards[item] : -program.rewards[item];
      if (assignment.takes(item) != adds && (gain > 0 || !adds) && assignment.canFlip(item)) {
        assignment.flip(item);
        if (addedCost(assignment, item, costs, raised) < (double) gain) {
          for (int entry = program.demand.starts[item];
              entry < program.demand.starts[item + 1];
              entry++) {
            int product = program.demand.indices[entry] / program.periodCount();
            costs[product] = raised[product];
          }
        } else {
          assignment.flip(item);
        }
      }
    }
    budget.spend(worstFirst.length);
  }

  /**
   * Writes the new costs of the item's products, and returns their rise; infinite at a shortage.
   */
  private double addedCost(Assignment assignment, int item, double[] costs, double[] raised) {
    double added = 0;
    for (int entry = program.demand.starts[item];
        entry < program.demand.starts[item + 1];
        entry++) {
      int product = program.demand.indices[entry] / program.periodCount();
      raised[product] = costs[product];
    }
    for (int entry = program.demand.starts[item];
        entry < program.demand.starts[item + 1];
        entry++) {
      int product = program.demand.indices[entry] / program.periodCount();
      NetSupply supply = program.supplies().get(product);
      budget.spend(supply.stepsPerCheck());
      if (supply.shortage(assignment.demand()).isPresent()) {
        return Double.POSITIVE_INFINITY;
      }
      // A product with several of the item's cells counts once.
      added -= raised[product];
      raised[product] = supply.roughCost(assignment.demand());
      added += raised[product];
    }
    return added;
  }

  private void offerIfPromising(Assignment assignment) {
    if (assignment.estimate() > best.value()) {
      best.offer(assignment);
    }
  }
}
