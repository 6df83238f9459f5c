package org.mpknap.fptas.internal.general.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup.Option;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Constraints that share no item, the <i>blocks</i>. With all other rows priced, the problem falls
 * apart into a knapsack for each block and a choice for each other item.
 */
public final class Decomposition {
  /** A block has at most this share of the items. A larger one leaves too little to combine. */
  private static final double LARGEST_SHARE = 0.34;

  /** The regret is doubled at most so often in search of more options. */
  private static final int MOST_DOUBLINGS = 8;

  /** A block may have this multiple of its share of the options, and at least the minimum. */
  private static final int PATTERN_SHARE = 3;

  private static final int LEAST_PATTERNS = 12;

  /** Options are shared out among at least so many blocks. */
  private static final int FEW_BLOCKS = 8;

  /** This share of the options that were asked for is enough. */
  private static final double ENOUGH = 0.8;

  /** A listing starts from this multiple of the regret that was enough the last time. */
  private static final double HEADROOM = 1.3;

  private final BinaryProgram program;
  private final Budget budget;
  private final boolean[] covered;
  private final int[] blocks;
  private final int knapsackCount;

  // The regret within which the last call of cheapestChoices() had enough options, or 0.
  private double lastRegret;

  /**
   * Takes each of these constraints, and then each small one, unless it shares an item with
   * another.
   */
  private Decomposition(BinaryProgram program, int[] knapsacks, Budget budget) {
    this.program = program;
    this.budget = budget;
    budget.reserve(program.itemCount() + 16L * program.constraintCount());
    covered = new boolean[program.itemCount()];
    int[] small =
        IntStream.range(0, program.constraintCount())
            .filter(constraint -> program.small[constraint])
            .toArray();
    IntStream.Builder chosen = IntStream.builder();
    knapsackCount = cover(knapsacks, chosen);
    cover(Ranking.ascending(small, program.byConstraint::length), chosen);
    blocks = chosen.build().toArray();
    budget.spend(program.stepsPerPass());
  }

  /** Makes blocks of constraints with few patterns, such as sets of alternatives. */
  public static Decomposition bySmallConstraints(BinaryProgram program, Budget budget) {
    return new Decomposition(program, new int[0], budget);
  }

  /**
   * Makes blocks first of weighted constraints, those whose slack is dearest before the others.
   * Those without a price count too, unless none has one: they may bind at the prices of supply
   * that column generation finds.
   */
  public static Decomposition byKnapsacks(
      BinaryProgram program, Multipliers multipliers, Budget budget) {
    int[] knapsacks =
        IntStream.range(0, program.constraintCount())
            .filter(
                constraint ->
                    program.byConstraint.length(constraint) <= LARGEST_SHARE * program.itemCount())
            .filter(constraint -> hasUnequalWeights(program, constraint))
            .toArray();
    boolean anyBinds =
        IntStream.of(knapsacks).anyMatch(c -> multipliers.significantConstraintPrice(c) != 0);
    return new Decomposition(
        program,
        anyBinds ? Ranking.ascending(knapsacks, c -> -charge(program, multipliers, c)) : new int[0],
        budget);
  }

  /** Returns the number of blocks with unequal weights, in which whole items lose something. */
  public int knapsackCount() {
    return knapsackCount;
  }

  /** Returns the multipliers with each block at the price that is best given all the others. */
  public Multipliers reprice(Multipliers multipliers) {
    return multipliers.withBestPrices(blocks, budget);
  }

  /**
   * Returns multipliers for a restriction in which no small constraint outside the blocks can be
   * broken, so that the blocks are linked by far fewer rows. The flips that gain most against the
   * feasible assignment stay open, as far as each such constraint has room for all of them. Their
   * bound means nothing.
   */
  public Multipliers restrictedAround(Assignment assignment, Multipliers multipliers) {
    boolean[] settled = program.small.clone();
    for (int constraint : blocks) {
      settled[constraint] = false;
    }

    // By constraint: how much more its sum may rise, and fall.
    long[] rise = new long[settled.length];
    long[] fall = new long[settled.length];
    Arrays.setAll(rise, assignment::slack);
    Arrays.setAll(fall, constraint -> program.ranges[constraint] - rise[constraint]);
    boolean[] barred = new boolean[covered.length];
    SparseMatrix constraints = program.byItem;
    for (int item :
        Ranking.ascending(
            barred.length, i -> (assignment.takes(i) ? 1 : -1) * multipliers.reducedCost(i))) {
      long sign = assignment.takes(item) ? -1 : 1;
      for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
        int constraint = constraints.indices[entry];
        long usage = sign * constraints.weights[entry];
        barred[item] |=
            settled[constraint] && (usage > 0 ? rise : fall)[constraint] < Math.abs(usage);
      }
      for (int entry = constraints.starts[item];
          !barred[item] && entry < constraints.starts[item + 1];
          entry++) {
        long usage = sign * constraints.weights[entry];
        (usage > 0 ? rise : fall)[constraints.indices[entry]] -= Math.abs(usage);
      }
    }
    budget.spend(20L * barred.length + program.entryCount());
    return multipliers.without(settled, barred, assignment, budget);
  }

  /** Returns whether some small constraint is not a block, and so links blocks. */
  public boolean leavesSmallConstraints() {
    long all = IntStream.range(0, program.constraintCount()).filter(l -> program.small[l]).count();
    return Arrays.stream(blocks).filter(constraint -> program.small[constraint]).count() < all;
  }

  /** Lists about so many of the options of least regret, or more, within a regret in this range. */
  public OpenChoices cheapestChoices(
      Multipliers multipliers, int options, double least, double most) {
    double guess = lastRegret > 0 ? HEADROOM * lastRegret : firstRegret(multipliers, options);
    int patterns =
        Math.max(LEAST_PATTERNS, PATTERN_SHARE * options / Math.max(FEW_BLOCKS, knapsackCount));
    double regret = Math.max(least, Math.min(guess, most));
    OpenChoices choices = choices(multipliers, regret, patterns);
    for (int tries = 0; tries < MOST_DOUBLINGS; tries++) {
      if (choices.optionCount() >= ENOUGH * options || regret >= most) {
        break;
      }
      regret = Math.min(2 * regret, most);
      choices = choices(multipliers, regret, patterns);
    }
    lastRegret = choices.regretAtRank(options);
    return choices;
  }

  /** Returns how many items can be flipped for less than this loss. */
  public int itemsWithin(Multipliers multipliers, double loss) {
    int count = 0;
    for (int item = 0; item < covered.length; item++) {
      count += Math.abs(multipliers.reducedCost(item)) < loss && !program.oversized[item] ? 1 : 0;
    }
    budget.spend(covered.length);
    return count;
  }

  /** Patterns combine flips, so a knapsack needs fewer cheap items for as many options. */
  private double firstRegret(Multipliers multipliers, int options) {
    budget.reserve(8L * covered.length);
    double[] losses = new double[covered.length + 1];
    Arrays.setAll(losses, i -> i == 0 ? 0 : Math.abs(multipliers.reducedCost(i - 1)));
    Arrays.sort(losses);
    budget.spend(10L * losses.length);
    int rank = knapsackCount > 0 ? options / 2 : options * 3 / 2;
    return losses[Math.min(rank, losses.length / 2)];
  }

  /**
   * Lists a group for each block, and for each other item that may be flipped within the regret.
   *
   * @param regret how much more than its group's best an option may lose; above 0
   * @param patterns the most options for one block
   */
  public OpenChoices choices(Multipliers multipliers, double regret, int patterns) {
    Assignment profitable = multipliers.profitableItems();
    List<ChoiceGroup> groups = new ArrayList<>();
    double leastLoss = 0;
    boolean complete = true;
    for (int constraint : blocks) {
      PatternSearch search =
          new PatternSearch(
              program,
              multipliers,
              constraint,
              profitable.slack(constraint),
              regret,
              patterns,
              budget);
      leastLoss += search.leastLoss();
      complete &= search.isComplete();
      groups.add(new ChoiceGroup(constraint, search.patterns()));
      budget.reserve(64L * groups.get(groups.size() - 1).options().size() + 64);
    }
    Option keep = new Option(new int[0], 0);
    for (int item = 0; item < covered.length; item++) {
      double loss = Math.abs(multipliers.reducedCost(item));
      if (loss < regret && !covered[item] && !program.oversized[item]) {
        Option flip = new Option(new int[] {item}, loss);
        groups.add(new ChoiceGroup(ChoiceGroup.SINGLE, List.of(keep, flip)));
        budget.reserve(128);
      }
    }
    budget.spend(program.stepsPerPass() + 10L * groups.size());
    return new OpenChoices(
        multipliers, profitable, groups, multipliers.bound() - leastLoss, complete);
  }

  private int cover(int[] constraints, IntStream.Builder chosen) {
    int count = 0;
    for (int constraint : constraints) {
      if (cover(constraint)) {
        chosen.add(constraint);
        count++;
      }
    }
    return count;
  }

  /** Makes the constraint a block unless it shares an item with one, and returns whether it did. */
  private boolean cover(int constraint) {
    SparseMatrix items = program.byConstraint;
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      if (covered[items.indices[entry]]) {
        return false;
      }
    }
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      covered[items.indices[entry]] = true;
    }
    return items.length(constraint) > 0;
  }

  private static boolean hasUnequalWeights(BinaryProgram program, int constraint) {
    SparseMatrix items = program.byConstraint;
    for (int entry = items.starts[constraint] + 1; entry < items.starts[constraint + 1]; entry++) {
      if (items.weights[entry] != items.weights[entry - 1]) {
        return true;
      }
    }
    return false;
  }

  /** Returns what the constraint charges its mean item. */
  private static double charge(BinaryProgram program, Multipliers multipliers, int constraint) {
    double weight =
        (double) program.totalWeight(constraint) / program.byConstraint.length(constraint);
    return Math.abs(multipliers.constraintPrice(constraint)) * weight;
  }
}
