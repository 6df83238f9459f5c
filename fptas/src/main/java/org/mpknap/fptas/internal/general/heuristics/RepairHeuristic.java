package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * Makes a plan of an assignment, by dropping and adding items greedily by reduced cost. Unless the
 * program is a packing, that can fail.
 */
public final class RepairHeuristic {
  /** Adding may take as long as this many passes over the program. */
  private static final int FILL_PASSES = 4;

  private static final int LEAST_FILL_STEPS = 100_000;

  /** A search for feasibility gets so many steps, and so many passes unless time is up. */
  private static final long BREAKOUT_STEPS = 200_000;

  private static final long BREAKOUT_PASSES = 200;

  private final BinaryProgram program;
  private final IntToDoubleFunction worth;
  private final BestAssignment best;
  private final Budget budget;
  private final int[] worstFirst;
  // Whether dropping an item can gain: under rules, it may itself be a cost.
  private final boolean hasCosts;
  private final Chain chain;

  // By product: how its cost rises with the last chain.
  private final SparseVector rises;

  /** Ranks the items by a worth, such as their reduced cost. */
  public RepairHeuristic(
      BinaryProgram program, IntToDoubleFunction worth, BestAssignment best, Budget budget) {
    this.program = program;
    this.worth = worth;
    this.best = best;
    this.budget = budget;
    budget.reserve(12L * program.itemCount());
    chain = new Chain(program, budget);
    rises = new SparseVector(program.supplies().size());
    worstFirst = Ranking.ascending(program.itemCount(), worth);
    budget.spend(20L * worstFirst.length);
    hasCosts =
        !program.isPacking()
            || !program.hasPlainSupply()
            || program.supplies().stream().anyMatch(supply -> !supply.scaled().isHard());
  }

  /** Returns the item with so many better ones. */
  int item(int rank) {
    return worstFirst[worstFirst.length - 1 - rank];
  }

  /** Repairs and fills the assignment, and offers it to the incumbent if that makes it feasible. */
  public void offer(Assignment assignment) {
    if (!(mendConstraints(assignment) && relieveSupply(assignment)) && !breakOut(assignment)) {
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
      if (assignment.takes(item) == rank < count && assignment.isInBrokenConstraint(item)) {
        chain.flip(assignment, item);
      }
    }
    budget.spend(rank);
    return assignment.keepsConstraints();
  }

  /** Searches on where the greedy passes are stuck, unless the plan would be no better anyway. */
  private boolean breakOut(Assignment assignment) {
    if (assignment.estimate() <= best.value() || !budget.uses(Device.BREAKOUT_SEARCH)) {
      return false;
    }
    long held = budget.heldBytes();
    long passes = budget.isStopped() ? 0 : BREAKOUT_PASSES;
    boolean isFeasible =
        new BreakoutSearch(program, worth, assignment, budget)
            .run(BREAKOUT_STEPS + passes * program.stepsPerPass());
    budget.releaseTo(held);
    return isFeasible;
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
    long missing = shortage.amount();
    int rank = 0;
    for (; missing > 0 && rank < users.length; rank++) {
      int item = users[rank];
      if (assignment.takes(item) && share(item, shortage) > 0 && chain.flip(assignment, item)) {
        for (int place = 0; place < chain.count(); place++) {
          missing -= share(chain.item(place), shortage);
        }
      }
    }
    budget.spend(rank);
    return missing < shortage.amount();
  }

  /** Returns what the item uses in the cells of the shortage. */
  private long share(int item, NetSupply.Shortage shortage) {
    SparseMatrix sizes = program.demand;
    long used = 0;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      int cell = sizes.indices[entry];
      used += shortage.since() <= cell && cell <= shortage.cell() ? sizes.weights[entry] : 0;
    }
    return used;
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
    for (int rank = 0; rank < worstFirst.length && budget.steps() < lastStep; rank++) {
      int item = adds ? item(rank) : worstFirst[rank];
      if (assignment.takes(item) != adds
          && (program.rewards[item] > 0 || !adds)
          && chain.flip(assignment, item)
          && !chainPays(assignment, costs, adds)) {
        chain.undo(assignment);
      }
    }
    budget.spend(worstFirst.length);
  }

  /**
   * Returns whether the chain that has just been flipped leaves no shortage, and gains more than
   * the products' costs rise. If so, it brings these up to date.
   */
  private boolean chainPays(Assignment assignment, double[] costs, boolean adds) {
    SparseMatrix sizes = program.demand;
    double gain = 0;
    rises.clear();
    for (int place = 0; place < chain.count(); place++) {
      int item = chain.item(place);
      gain += (double) (adds ? program.rewards[item] : -program.rewards[item]);
      for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
        rises.set(sizes.indices[entry] / program.periodCount(), 0);
      }
    }
    for (int place = 0; place < rises.count(); place++) {
      int product = rises.index(place);
      NetSupply supply = program.supplies().get(product);
      budget.spend(supply.stepsPerCheck());
      if (supply.shortage(assignment.demand()).isPresent()) {
        return false;
      }
      rises.set(product, supply.roughCost(assignment.demand()) - costs[product]);
      gain -= rises.get(product);
    }
    for (int place = 0; gain > 0 && place < rises.count(); place++) {
      costs[rises.index(place)] += rises.get(rises.index(place));
    }
    return gain > 0;
  }

  private void offerIfPromising(Assignment assignment) {
    if (assignment.estimate() > best.value()) {
      best.offer(assignment);
    }
  }
}
