package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Rounds the LP one variable after another, the fullest first, and propagates each choice. Unlike a
 * repair it follows chains of requirements, and unlike a tree it takes any number of constraints.
 * It rounds up while the supply allows, and while it uses no more of it than the LP does.
 */
public final class FixAndPropagate {
  private static final double WHOLE = 1e-3;

  /** Choices that fail can each take a pass over the program. */
  private static final long MOST_PASSES = 100;

  private final BinaryProgram program;
  private final Multipliers multipliers;
  private final Budget budget;
  private final Domain domain;

  // The least count of each variable so far, their demand, and what the LP uses beyond, at its
  // price.
  private final long[] counts;
  private final long[] demand;
  private double unused;

  private FixAndPropagate(BinaryProgram program, Multipliers multipliers, Budget budget) {
    this.program = program;
    this.multipliers = multipliers;
    this.budget = budget;
    budget.reserve(28L * program.variableCount() + 8L * program.cellCount());
    domain = Domain.of(program, budget);
    counts = new long[program.variableCount()];
    demand = new long[program.cellCount()];
  }

  /** Returns an assignment that keeps the constraints, unless some variable is left no value. */
  public static Optional<Assignment> round(
      BinaryProgram program, RootLp lp, Multipliers multipliers, Budget budget) {
    return new FixAndPropagate(program, multipliers, budget).round(lp);
  }

  private Optional<Assignment> round(RootLp lp) {
    long lastStep = budget.steps() + MOST_PASSES * program.stepsPerPass();
    double[] relaxed = new double[counts.length];
    Arrays.setAll(relaxed, lp::count);
    for (int variable = 0; variable < counts.length; variable++) {
      unused += relaxed[variable] * multipliers.supplyCost(program.singleCopy(variable));
    }
    boolean isFeasible = domain.propagate();
    domain.forEachChangeSince(0, this::follow);
    int[] order =
        Ranking.ascending(counts.length, v -> -relaxed[v] / (double) program.mostCopies(v));
    for (int rank = 0; isFeasible && rank < order.length; rank++) {
      int variable = order[rank];
      isFeasible =
          !domain.isFree(variable)
              || (budget.steps() < lastStep && decide(variable, relaxed[variable]));
    }
    return isFeasible ? Optional.of(Assignment.of(program, counts)) : Optional.empty();
  }

  private boolean decide(int variable, double relaxed) {
    long below = (long) Math.floor(relaxed + WHOLE);
    long down = Math.max(domain.lower(variable), Math.min(domain.upper(variable), below));
    long up = Math.min(domain.upper(variable), down + 1);
    return (relaxed > (double) down + WHOLE && tryToFix(variable, up, true))
        || tryToFix(variable, down, false)
        || tryToFix(variable, up, false)
        || tryToFix(variable, domain.lower(variable), false);
  }

  private boolean tryToFix(int variable, long count, boolean mustFit) {
    int mark = domain.mark();
    if (!domain.tryToFix(variable, count)) {
      return false;
    }
    domain.forEachChangeSince(mark, this::follow);
    if (mustFit && (unused < 0 || !fitsSupply(variable))) {
      domain.undo(mark, this::follow);
      return false;
    }
    return true;
  }

  /** Looks only at the variable's own products. A repair sees to the others. */
  private boolean fitsSupply(int variable) {
    SparseMatrix sizes = program.demand;
    int item = program.singleCopy(variable);
    boolean fits = true;
    for (int entry = sizes.starts[item]; fits && entry < sizes.starts[item + 1]; entry++) {
      fits = program.supplyOf(sizes.indices[entry]).shortage(demand).isEmpty();
      budget.spend(program.periodCount() / 4);
    }
    return fits;
  }

  /** Brings the variable's count up to date with the domain. */
  private void follow(int variable) {
    SparseMatrix sizes = program.demand;
    int item = program.singleCopy(variable);
    long added = domain.lower(variable) - counts[variable];
    counts[variable] += added;
    unused -= (double) added * multipliers.supplyCost(item);
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      demand[sizes.indices[entry]] += added * sizes.weights[entry];
    }
  }
}
