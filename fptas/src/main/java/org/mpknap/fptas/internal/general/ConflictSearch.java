package org.mpknap.fptas.internal.general;

import java.util.Optional;
import org.mpknap.fptas.internal.general.conflicts.CliqueBranchAndBound;
import org.mpknap.fptas.internal.general.heuristics.Annealing;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.ConflictGraph;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;

/**
 * Searches a packing with many conflicts before its whole LP is solved, which would take longer
 * than most such searches. Annealing and a tree of cliques take turns of growing length, on the
 * prices of the LP without the conflicts.
 */
final class ConflictSearch {
  private static final long FIRST_STEPS = 100_000;
  private static final double GROWTH = 3.2;

  /** With so many rivals for each item, the whole LP has nothing to add. */
  private static final double DENSE = 12;

  private static final int ROUNDS_IF_SPARSE = 4;
  private static final int ROUNDS_IF_DENSE = 7;

  /** The tree gets this multiple of the annealing's steps. */
  private static final int TREE_SHARE = 5;

  private final BinaryProgram program;
  private final ConflictGraph graph;
  private final BestAssignment best;
  private final Budget budget;
  private final RootLp lp;
  private final Multipliers prices;

  private ConflictSearch(
      BinaryProgram program, ConflictGraph graph, BestAssignment best, Budget budget) {
    this.program = program;
    this.graph = graph;
    this.best = best;
    this.budget = budget;
    lp = new RootLp(program, graph.isClique, budget);
    lp.solve(RootLp.PRECISION);
    prices = lp.multipliers();
    best.prove(prices.bound());
  }

  /** Returns the search with its LP solved, if it suits the program. */
  static Optional<ConflictSearch> of(BinaryProgram program, BestAssignment best, Budget budget) {
    return Optional.of(program)
        .filter(CliqueBranchAndBound::maySuit)
        .flatMap(small -> ConflictGraph.of(program, budget))
        .filter(
            graph -> CliqueBranchAndBound.suit(program, graph) && budget.uses(Device.CLIQUE_TREE))
        .map(graph -> new ConflictSearch(program, graph, best, budget));
  }

  Multipliers prices() {
    return prices;
  }

  boolean isDense() {
    return graph.meanDegree() >= DENSE;
  }

  void run() {
    long heldBefore = budget.heldBytes();
    RepairHeuristic repair = new RepairHeuristic(program, prices::reducedCost, best, budget);
    repair.offer(new Assignment(program));
    CliqueBranchAndBound tree = new CliqueBranchAndBound(program, graph, prices, best, budget);
    int rounds = isDense() ? ROUNDS_IF_DENSE : ROUNDS_IF_SPARSE;
    for (int round = 0; round < rounds && !best.isProven(); round++) {
      long steps = (long) (FIRST_STEPS * Math.pow(GROWTH, round));
      long held = budget.heldBytes();
      if (round > 0 && budget.uses(Device.ANNEALING)) {
        repair.offer(
            new Annealing(program, graph, lp, prices, round, budget)
                .anneal(best.assignment(), steps));
      }
      budget.releaseTo(held);
      tree.run(TREE_SHARE * steps);
    }
    budget.releaseTo(heldBefore);
  }
}
