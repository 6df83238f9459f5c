package org.mpknap.fptas.internal.general.tree;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;

/**
 * The complete search. Reduced costs fix what no plan beyond the cutoff decides otherwise, and
 * {@link LpBranchAndBound} takes the rest. It starts again whenever a better plan halves the gap,
 * since the core is then much smaller.
 */
public final class CompleteSearch {
  /** The bound is passed on after every so many steps. */
  private static final long STRIDE = 50_000;

  private final BinaryProgram program;
  private final Multipliers root;
  private final BestAssignment best;
  private final Function<Plan, Optional<Plan>> cheapestPurchases;
  private final Budget budget;
  private @Nullable LpBranchAndBound tree;

  // What the last attempt at a tree allowed a plan to lose, and the epsilon that it was for.
  private double allowedLoss = Double.POSITIVE_INFINITY;
  private double epsilon;

  // The values that the tree's core leaves each variable.
  private @Nullable Domain core;

  /** Takes a budget that nothing else uses. */
  CompleteSearch(
      BinaryProgram program,
      Multipliers root,
      BestAssignment best,
      Function<Plan, Optional<Plan>> cheapestPurchases,
      Budget budget) {
    this.cheapestPurchases = cheapestPurchases;
    this.program = program;
    this.root = root;
    this.best = best;
    this.budget = budget;
  }

  /** Returns false if bound propagation alone shows that there is no plan. */
  public static boolean survivesPropagation(BinaryProgram program, Budget budget) {
    long held = budget.heldBytes();
    Domain whole = Domain.of(program, budget);
    boolean survives = whole.propagate();
    budget.releaseTo(held);
    long[] least = new long[whole.variableCount()];
    Arrays.setAll(least, whole::lower);
    return survives && program.shortage(Assignment.of(program, least).demand()).isEmpty();
  }

  /** Goes on for a moment. Returns false if more steps could not help at this cutoff. */
  boolean stride() {
    boolean isStale = best.incumbent().epsilon() != epsilon;
    if (!best.isProven() && (isStale || root.bound() - best.cutoff() < allowedLoss / 2)) {
      restart(isStale);
    }
    if (tree != null && !best.isProven()) {
      tree.run(STRIDE);
      best.proveBeyondCutoff(tree.bound());
    }
    return canGoOn();
  }

  /** Drops the tree, so that the next stride starts another. */
  void reset() {
    tree = null;
    core = null;
    allowedLoss = Double.POSITIVE_INFINITY;
    budget.releaseTo(0);
  }

  boolean canGoOn() {
    return tree != null && !tree.isFinished() && !best.isProven();
  }

  /** Returns each variable's count in the root's latest LP, if there is one. */
  Optional<double[]> relaxedCounts() {
    return Optional.ofNullable(tree).flatMap(LpBranchAndBound::rootSolution).map(this::counts);
  }

  private double[] counts(double[] decisions) {
    Domain whole = requireNonNull(core);
    double[] counts = new double[whole.variableCount()];
    for (int variable = 0, decision = 0; variable < counts.length; variable++) {
      counts[variable] =
          (double) whole.lower(variable) + (whole.isFree(variable) ? decisions[decision++] : 0);
    }
    return counts;
  }

  private void restart(boolean isStale) {
    epsilon = best.incumbent().epsilon();
    allowedLoss = root.bound() - best.cutoff();
    long held = budget.heldBytes();
    Domain whole = Domain.of(program, budget);
    if (!fix(whole)) {
      best.proveBeyondCutoff(Double.NEGATIVE_INFINITY);
    } else if (tree == null
        || isStale
        || whole.freeCount() < 0.7 * requireNonNull(core).freeCount()) {
      core = whole;
      tree = null;
      budget.release(held); // All but the new domain was the old tree's.

      tree =
          CoreLp.of(program, whole, root, budget)
              .map(
                  lp ->
                      new LpBranchAndBound(lp, best, best::cutoff, true, cheapestPurchases, budget))
              .orElse(null);
      return;
    }
    budget.releaseTo(held);
  }

  private boolean fix(Domain whole) {
    boolean isFeasible = allowedLoss >= 0 && whole.propagate();
    for (int variable = 0; isFeasible && variable < whole.variableCount(); variable++) {
      double reducedCost = root.reducedCost(program.singleCopy(variable));
      isFeasible =
          !whole.isFree(variable) || whole.restrictByLoss(variable, reducedCost, allowedLoss);
    }
    return isFeasible;
  }
}
