package org.mpknap.benchmarks;

import com.google.ortools.algorithms.KnapsackSolver.SolverType;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * The solvers that auto is measured against, in the order in which they run. SCIP comes first, so
 * that a race never stops it.
 */
enum Peer {
  SCIP,
  /**
   * SCIP with its default settings. On large sizes the bridge turns cuts off or refuses, to be
   * safe. That must not be the peer's loss, so here it may try, and is checked.
   */
  SCIP_DEFAULT,
  CP_SAT,
  HIGHS,
  /** The branch and bound of OR-Tools' {@code KnapsackSolver}, which is its default. */
  KNAPSACK_BB,
  /** Its divide and conquer, a dynamic program over the capacity in little memory. */
  KNAPSACK_DP;

  /** Up to this size the bridge leaves all of SCIP's cuts on. */
  private static final long LARGE_SIZE = 1 << 14;

  /** Solves one instance, building its model included. */
  @FunctionalInterface
  interface Run {
    Answer solve(Instance instance, double gap, double limitSeconds);
  }

  /** Returns whether the peer is to run on this instance. */
  boolean takes(Instance instance, double gap) {
    return switch (this) {
      case SCIP ->
          Solvers.refusal(Solvers.named("scip"), instance, SolveOptions.ofEpsilon(gap)).isEmpty();
      case SCIP_DEFAULT ->
          !SCIP.takes(instance, gap)
              || IntStream.range(0, instance.itemCount())
                  .anyMatch(item -> instance.scaled().size(item) > LARGE_SIZE);
      case CP_SAT, HIGHS -> true;
      case KNAPSACK_BB, KNAPSACK_DP -> instance.features().isEmpty() && instance.periodCount() == 1;
    };
  }

  /** Returns an easy instance, large enough for the JIT to compile the model building. */
  String warmUpInstance() {
    return isKnapsack() ? "hard-uncorr-n1000-t1-r100-even-s0" : "soft-uncorr-n3000-t5-r100-even-s0";
  }

  /** Does all that need not be timed, such as finding a service. */
  Run prepare() {
    return switch (this) {
      case SCIP, CP_SAT -> bridged();
      case SCIP_DEFAULT -> DirectPeers::scip;
      case HIGHS -> DirectPeers::highs;
      case KNAPSACK_BB ->
          DirectPeers.knapsack(SolverType.KNAPSACK_MULTIDIMENSION_BRANCH_AND_BOUND_SOLVER);
      case KNAPSACK_DP -> DirectPeers.knapsack(SolverType.KNAPSACK_DIVIDE_AND_CONQUER_SOLVER);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private boolean isKnapsack() {
    return this == KNAPSACK_BB || this == KNAPSACK_DP;
  }

  private Run bridged() {
    Solver solver = Solvers.named(toString());
    return (instance, gap, limit) ->
        Answer.of(Answer.solve(solver, instance, Machine.options(gap, limit)));
  }
}
