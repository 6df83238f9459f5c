package org.mpknap.fptas.internal.general.tree;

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

  /** A program of up to so many variables is small, however many rows it has. */
  private static final int FEW_VARIABLES = 200;

  private final BinaryProgram program;
  private final Multipliers root;
  private final BestAssignment best;
  private final Function<Plan, Optional<Plan>> cheapestPurchases;
  private final Budget budget;
  private @Nullable LpBranchAndBound tree;

  // What the last attempt at a tree allowed a plan to lose, its core's size, and the bytes it
  // holds.
  private double allowedLoss = Double.POSITIVE_INFINITY;
  private double epsilon;
  private int coreSize = Integer.MAX_VALUE;
  private long heldBytes;
  private int mostRows = CoreLp.USUAL_ROWS;

  public CompleteSearch(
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

  /**
   * Tells the search that no other device is left. If the program is small or has no plan yet, it
   * then takes a core whose LP would otherwise be too slow.
   */
  public void beTheLastResort() {
    boolean isNeeded = !best.hasPlan() || program.variableCount() <= FEW_VARIABLES;
    if (tree == null && isNeeded && mostRows < CoreLp.MOST_ROWS) {
      mostRows = CoreLp.MOST_ROWS;
      allowedLoss = Double.POSITIVE_INFINITY;
    }
  }

  /** Goes on for about so many steps. Returns false if more steps could not help at this cutoff. */
  public boolean run(long steps) {
    long lastStep = budget.steps() + steps;
    long heldByOthers = budget.heldBytes() - heldBytes;
    do {
      boolean isStale = best.incumbent().epsilon() != epsilon;
      if (isStale || root.bound() - best.cutoff() < allowedLoss / 2) {
        restart(isStale, heldByOthers);
      }
      if (tree != null) {
        tree.run(STRIDE);
        best.proveBeyondCutoff(tree.bound());
      }
    } while (canGoOn() && budget.steps() < lastStep);
    heldBytes = budget.heldBytes() - heldByOthers;
    return canGoOn();
  }

  private boolean canGoOn() {
    return tree != null && !tree.isFinished() && !best.isProven();
  }

  private void restart(boolean isStale, long heldByOthers) {
    epsilon = best.incumbent().epsilon();
    allowedLoss = root.bound() - best.cutoff();
    long held = budget.heldBytes();
    Domain whole = Domain.of(program, budget);
    if (!fix(whole)) {
      best.proveBeyondCutoff(Double.NEGATIVE_INFINITY);
    } else if (tree == null || isStale || whole.freeCount() < 0.7 * coreSize) {
      coreSize = whole.freeCount();
      tree = null;
      budget.releaseTo(heldByOthers);
      tree =
          CoreLp.of(program, whole, root, mostRows, budget)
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
