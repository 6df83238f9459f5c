package org.mpknap.fptas.internal.general.tree;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.decomposition.Decomposition;
import org.mpknap.fptas.internal.general.decomposition.OpenChoices;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.SupplyNetwork;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * Branch and bound over the blocks' patterns. A plan within some loss of the decomposition's bound
 * uses only patterns of no more regret, so these can be listed, and no node needs to price out more
 * (Baldacci, Christofides and Mingozzi, 2008). Each tree that finishes lowers the bound, and the
 * next allows more loss.
 */
public final class PatternTree {
  /** The first tree covers this share of the gap, and each next one so many times more. */
  private static final double FIRST_SHARE = 0.15;

  private static final double GROWTH = 1.6;

  /** A tree may have a pattern for so many of the turn's steps, and no more than so many. */
  private static final long STEPS_PER_PATTERN = 500;

  private static final int MOST_PATTERNS = 40_000;
  private static final int MOST_ROWS = 1000;

  /** A tree that covers less than one part in so many of the gap is not worth starting. */
  private static final int MOST_TREES = 40;

  private final BinaryProgram program;
  private final Decomposition decomposition;
  private final BestAssignment best;
  private final Function<Plan, Optional<Plan>> cheapestPurchases;
  private final Budget budget;
  private @Nullable LpBranchAndBound tree;

  // The least value that the tree looks for, its loss, and that of the last finished one.
  private double floor;
  private double loss;
  private double covered;
  private double epsilon;
  private long heldBytes;
  private boolean goesOn;

  public PatternTree(
      BinaryProgram program,
      Decomposition decomposition,
      BestAssignment best,
      Function<Plan, Optional<Plan>> cheapestPurchases,
      Budget budget) {
    this.program = program;
    this.decomposition = decomposition;
    this.best = best;
    this.cheapestPurchases = cheapestPurchases;
    this.budget = budget;
  }

  /**
   * Goes on for about so many steps.
   *
   * @param bound what the decomposition proves at the multipliers
   */
  public void run(Multipliers multipliers, double bound, long steps) {
    long lastStep = budget.steps() + steps;
    long heldByOthers = budget.heldBytes() - heldBytes;
    goesOn = fitsLongs();
    // A tree has pruned by the epsilon that it was started for.
    tree = best.incumbent().epsilon() == epsilon ? tree : null;
    epsilon = best.incumbent().epsilon();
    while (goesOn && !best.isProven() && budget.steps() < lastStep) {
      if (tree == null) {
        budget.releaseTo(heldByOthers);
        tree = start(multipliers, bound, (int) Math.min(MOST_PATTERNS, steps / STEPS_PER_PATTERN));
      }
      LpBranchAndBound current = tree;
      goesOn = current != null;
      if (current != null) {
        current.run(lastStep - budget.steps());
        best.proveBeyondCutoff(
            floor > best.cutoff() ? Math.max(floor, current.bound()) : current.bound());
        if (current.isFinished()) {
          // It would only be repeated if some plan could not be built.
          goesOn = floor > best.cutoff() && loss > covered;
          covered = loss;
          tree = null;
        }
      }
    }
    if (tree == null) {
      budget.releaseTo(heldByOthers);
    }
    heldBytes = budget.heldBytes() - heldByOthers;
  }

  /** Returns whether more steps could help where the last run ended. */
  public boolean canGoOn() {
    return goesOn;
  }

  /** A row over patterns counts an item's weight once for each pattern that has it. */
  private boolean fitsLongs() {
    budget.spend(program.entryCount());
    return IntStream.range(0, program.constraintCount())
        .allMatch(
            constraint ->
                program.totalWeight(constraint) < ScaledInstance.MAX_TOTAL / 2 / MOST_PATTERNS);
  }

  private @Nullable LpBranchAndBound start(
      Multipliers multipliers, double bound, int mostPatterns) {
    double needed =
        Math.max(0, bound - best.cutoff()) + 2 * multipliers.error() + Double.MIN_NORMAL;
    loss = Math.max(Math.max(FIRST_SHARE * needed, GROWTH * covered), multipliers.error());
    loss = loss * Math.sqrt(GROWTH) >= needed ? needed : loss;
    OpenChoices choices = list(multipliers, mostPatterns);
    while (choices == null && loss > GROWTH * Math.max(covered, needed / MOST_TREES)) {
      loss = Math.max(loss / 2, Math.sqrt(GROWTH) * covered);
      choices = list(multipliers, mostPatterns);
    }
    if (choices == null) {
      return null;
    }
    Decisions decisions = PatternDecisions.of(program, choices, budget);
    if (decisions.lpRows() + SupplyNetwork.rowsWithTiers(program) > MOST_ROWS) {
      return null;
    }
    floor = Math.max(best.cutoff(), Math.nextUp(choices.bound() - loss));
    double least = floor;
    return new LpBranchAndBound(
        new CoreLp(program, decisions, multipliers, budget),
        best,
        () -> Math.max(least, best.cutoff()),
        /* isThorough= */ false,
        cheapestPurchases,
        budget);
  }

  private @Nullable OpenChoices list(Multipliers multipliers, int mostPatterns) {
    long held = budget.heldBytes();
    OpenChoices choices =
        decomposition.choices(
            multipliers, loss, 3 * mostPatterns / (decomposition.knapsackCount() + 2) + 16);

    if (choices.complete()
        && choices.optionCount() <= mostPatterns
        && choices.groups().stream().noneMatch(group -> group.options().isEmpty())) {
      return choices;
    }
    budget.releaseTo(held);
    return null;
  }
}
