package org.mpknap.fptas.internal.general.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Looks for plans by a short {@link LpBranchAndBound} over a small core. All other variables are
 * fixed, those with the largest reduced costs first, either as the LP has them (RENS: Berthold,
 * 2014) or as the best plan has (RINS: Danna, Rothberg and Le Pape, 2005).
 */
public final class NeighbourhoodSearch {
  /** A count this near to the LP's agrees with it. */
  private static final double AGREES = 0.02;

  private final BinaryProgram program;
  private final Multipliers root;
  private final BestAssignment best;
  private final Budget budget;
  private final double[] relaxed;
  private final SplittableRandom random = new SplittableRandom(0);

  public NeighbourhoodSearch(
      BinaryProgram program, RootLp lp, Multipliers root, BestAssignment best, Budget budget) {
    this.program = program;
    this.root = root;
    this.best = best;
    this.budget = budget;
    relaxed = new double[budget.reserveArray(program.variableCount(), Double.BYTES)];
    Arrays.setAll(relaxed, lp::count);
  }

  /** Searches the LP's fractional variables and about so many others, for about so many steps. */
  public void aroundRelaxation(int size, long steps) {
    long[] counts = new long[relaxed.length];
    Arrays.setAll(counts, variable -> Math.round(relaxed[variable]));
    search(counts, size, true, steps);
  }

  /** Searches about so many variables, for about so many steps. There must be a plan. */
  public void aroundIncumbent(int size, long steps) {
    search(best.assignment().counts(), size, false, steps);
  }

  private void search(long[] counts, int size, boolean keepsDisputed, long steps) {
    if (!CoreLp.suits(program)) {
      return;
    }
    Domain whole = Domain.of(program, budget);
    if (!whole.propagate()) {
      return;
    }
    int[] surestFirst =
        Ranking.ascending(counts.length, v -> -certainty(v, counts[v], keepsDisputed));
    budget.spend(20L * counts.length);
    int free = size;
    for (int variable = 0; keepsDisputed && variable < counts.length; variable++) {
      free += agrees(variable, counts[variable]) ? 0 : 1;
    }
    for (int rank = 0; rank < counts.length && whole.freeCount() > free; rank++) {
      whole.tryToFix(surestFirst[rank], counts[surestFirst[rank]]);
    }
    CoreLp.of(program, whole, root, CoreLp.USUAL_ROWS, budget)
        .ifPresent(
            lp ->
                new LpBranchAndBound(
                        lp, best, best::improvement, false, plan -> Optional.empty(), budget)
                    .run(steps));
  }

  private double certainty(int variable, long count, boolean keepsDisputed) {
    double reducedCost = Math.abs(root.reducedCost(program.singleCopy(variable)));
    if (!agrees(variable, count)) {
      return keepsDisputed ? -1 : -reducedCost * random.nextDouble();
    }
    return keepsDisputed ? reducedCost : reducedCost * random.nextExponential();
  }

  private boolean agrees(int variable, long count) {
    return Math.abs(relaxed[variable] - (double) count) < AGREES;
  }
}
