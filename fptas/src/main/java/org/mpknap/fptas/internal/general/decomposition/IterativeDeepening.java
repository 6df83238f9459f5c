package org.mpknap.fptas.internal.general.decomposition;

import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Runs an {@link ImplicitEnumeration} with more and more loss allowed. Each that finishes lowers
 * the bound, and one of them finds the optimum even if the incumbent is far from it. Unlike a tree
 * of LPs, it starts from the bound of the blocks, which counts what whole items lose in each.
 */
public final class IterativeDeepening {
  /** The first enumeration covers this share of the gap, and each next one so many times more. */
  private static final double FIRST_SHARE = 0.25;

  private static final double GROWTH = 1.4;

  /** With more open items or groups an enumeration has no chance, and its recursion is deep. */
  private static final int MOST_OPEN = 400;

  /** A block may have one pattern for so many of the allowed steps. */
  private static final int STEPS_PER_PATTERN = 1000;

  private final BinaryProgram program;
  private final BestAssignment best;
  private final Budget budget;

  // The loss that the last finished enumeration allowed.
  private double covered;

  public IterativeDeepening(BinaryProgram program, BestAssignment best, Budget budget) {
    this.program = program;
    this.best = best;
    this.budget = budget;
  }

  /** Returns whether the program is a packing of one product with plain supply. */
  public static boolean suits(BinaryProgram program) {
    return program.isPacking() && program.supplies().size() == 1 && program.hasPlainSupply();
  }

  /** Goes on for about so many steps. The bound is what the decomposition proves at the prices. */
  public void run(Decomposition decomposition, Multipliers multipliers, double bound, long steps) {
    long lastStep = budget.steps() + steps;
    for (boolean last = false; !last && !best.isProven() && budget.steps() < lastStep; ) {
      // More than is needed by the rounding error, so that the last enumeration does prove it.
      double needed = Math.max(0, bound - best.cutoff()) + multipliers.error() + Double.MIN_NORMAL;
      double loss = Math.min(needed, Math.max(FIRST_SHARE * needed, GROWTH * covered));
      loss = Math.max(loss, multipliers.error());
      if (decomposition.itemsWithin(multipliers, loss) > MOST_OPEN) {
        return;
      }
      OpenChoices choices =
          decomposition.choices(multipliers, loss, (int) (steps / STEPS_PER_PATTERN));
      if (!choices.complete()
          || choices.groups().stream().filter(g -> g.options().size() > 1).count() > MOST_OPEN
          || !new ImplicitEnumeration(program, choices, best, budget).run(loss, lastStep)) {
        return;
      }
      covered = loss;
      last = loss >= needed;
    }
  }
}
