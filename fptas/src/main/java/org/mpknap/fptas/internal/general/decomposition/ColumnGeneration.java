package org.mpknap.fptas.internal.general.decomposition;

import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Lowers the bound that a {@link Decomposition} proves, by finding better multipliers for the rows
 * that link its blocks. Each round solves a {@link MasterProgram} over the patterns that are best
 * now. The step grows while that pays, and shrinks when it does not.
 */
public final class ColumnGeneration {
  private static final int PATTERNS = 30;

  /** The first master program has about so many options, and at least four for each knapsack. */
  private static final int OPTIONS = 200;

  /** Prices may change an item's cost by this share of the regret within which patterns lie. */
  private static final double STEP = 0.3;

  /** A round's gain still counts with this share in the next. */
  private static final double MEMORY = 0.25;

  private final BinaryProgram program;
  private final Decomposition decomposition;
  private final Budget budget;
  private OpenChoices choices;
  private double regret;
  private double gain = Double.POSITIVE_INFINITY;

  /** Starts from these multipliers, with options up to a regret in this range. */
  public ColumnGeneration(
      BinaryProgram program,
      Decomposition decomposition,
      Multipliers start,
      double leastRegret,
      double mostRegret,
      Budget budget) {
    this.program = program;
    this.decomposition = decomposition;
    this.budget = budget;
    int options = Math.max(OPTIONS, 4 * decomposition.knapsackCount());
    choices =
        decomposition.cheapestChoices(
            decomposition.reprice(start), options, leastRegret, mostRegret);
    regret = Math.max(leastRegret, choices.regretAtRank(options));
  }

  /** Returns the best multipliers so far. */
  public Multipliers multipliers() {
    return choices.multipliers();
  }

  public double bound() {
    return choices.bound();
  }

  /** Returns by how much recent rounds lowered the bound, the latest counting most. */
  public double gain() {
    return gain;
  }

  public void improve() {
    Multipliers moved = MasterProgram.solve(program, choices, STEP * regret, budget);
    OpenChoices next = decomposition.choices(decomposition.reprice(moved), regret, PATTERNS);
    double lowered = Math.max(0, choices.bound() - next.bound());
    gain = Double.isInfinite(gain) ? lowered : Math.max(lowered, MEMORY * gain);
    choices = lowered > 0 ? next : choices;
    // A regret of 0 could never be doubled, and one within the rounding error tells nothing apart.
    double least = Math.max(choices.multipliers().error(), Double.MIN_NORMAL);
    regret = Math.max(least, regret * growth(lowered / regret));
  }

  /** A gain of many regrets shows that the box held the prices back; none, that it was too wide. */
  private static double growth(double gainInRegrets) {
    if (gainInRegrets > 1) {
      return gainInRegrets > 10 ? 4 : 2;
    }
    return gainInRegrets > 0 ? 1 : 0.4;
  }
}
