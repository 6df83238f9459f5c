package org.mpknap.fptas.internal.general.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup.Option;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Limits that share no item, the <i>blocks</i>. With all other rows priced, the problem falls apart
 * into a knapsack for each block and a choice for each other item.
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

  private final PackingProblem problem;
  private final Budget budget;
  private final boolean[] covered;
  private final int[] blocks;
  private final int knapsackCount;

  // The regret within which the last call of cheapestChoices() had enough options, or 0.
  private double lastRegret;

  /** Takes each of these limits, and then each small one, unless it shares an item with another. */
  private Decomposition(PackingProblem problem, int[] knapsacks, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    budget.reserve(problem.itemCount() + 16L * problem.limitCount());
    covered = new boolean[problem.itemCount()];
    int[] small =
        IntStream.range(0, problem.limitCount()).filter(limit -> problem.small[limit]).toArray();
    IntStream.Builder chosen = IntStream.builder();
    knapsackCount = cover(knapsacks, chosen);
    cover(Ranking.ascending(small, problem.byLimit::length), chosen);
    blocks = chosen.build().toArray();
    budget.spend(problem.stepsPerPass());
  }

  /** Makes blocks of limits with few patterns, such as sets of alternatives. */
  public static Decomposition bySmallLimits(PackingProblem problem, Budget budget) {
    return new Decomposition(problem, new int[0], budget);
  }

  /** Makes blocks first of weighted limits, those whose slack is dearest before the others. */
  public static Decomposition byKnapsacks(
      PackingProblem problem, Multipliers multipliers, Budget budget) {
    int[] knapsacks =
        IntStream.range(0, problem.limitCount())
            .filter(limit -> problem.byLimit.length(limit) <= LARGEST_SHARE * problem.itemCount())
            .filter(limit -> hasUnequalWeights(problem, limit))
            .filter(limit -> multipliers.significantLimitPrice(limit) > 0)
            .toArray();
    return new Decomposition(
        problem, Ranking.ascending(knapsacks, l -> -charge(problem, multipliers, l)), budget);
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
   * Returns multipliers for a restriction in which no small limit outside the blocks can be broken,
   * so that the blocks are linked by far fewer rows. Each such limit keeps the packing's items, and
   * the most profitable others that it has room for. Their bound means nothing.
   */
  public Multipliers restrictedAround(Packing packing, Multipliers multipliers) {
    boolean[] settled = problem.small.clone();
    for (int limit : blocks) {
      settled[limit] = false;
    }
    Packing allowed = packing.copy();
    boolean[] barred = new boolean[covered.length];
    SparseMatrix limits = problem.byItem;
    for (int item : Ranking.ascending(barred.length, i -> -multipliers.reducedCost(i))) {
      for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
        int limit = limits.indices[entry];
        barred[item] |= settled[limit] && allowed.slack(limit) < limits.weights[entry];
      }
      barred[item] &= !packing.takes(item);
      allowed.set(item, !barred[item]);
    }
    budget.spend(20L * barred.length + problem.entryCount());
    return multipliers.without(settled, barred, budget);
  }

  /** Returns whether some small limit is not a block, and so links blocks. */
  public boolean leavesSmallLimits() {
    long all = IntStream.range(0, problem.limitCount()).filter(l -> problem.small[l]).count();
    return Arrays.stream(blocks).filter(limit -> problem.small[limit]).count() < all;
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
      count += Math.abs(multipliers.reducedCost(item)) < loss && !problem.oversized[item] ? 1 : 0;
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
    Packing profitable = multipliers.profitableItems();
    List<ChoiceGroup> groups = new ArrayList<>();
    double leastLoss = 0;
    boolean complete = true;
    for (int limit : blocks) {
      PatternSearch search =
          new PatternSearch(
              problem, multipliers, limit, profitable.slack(limit), regret, patterns, budget);
      leastLoss += search.leastLoss();
      complete &= search.isComplete();
      groups.add(new ChoiceGroup(limit, search.patterns()));
      budget.reserve(64L * groups.get(groups.size() - 1).options().size() + 64);
    }
    Option keep = new Option(new int[0], 0);
    for (int item = 0; item < covered.length; item++) {
      double loss = Math.abs(multipliers.reducedCost(item));
      if (loss < regret && !covered[item] && !problem.oversized[item]) {
        Option flip = new Option(new int[] {item}, loss);
        groups.add(new ChoiceGroup(ChoiceGroup.SINGLE, List.of(keep, flip)));
        budget.reserve(128);
      }
    }
    budget.spend(problem.stepsPerPass() + 10L * groups.size());
    return new OpenChoices(
        multipliers, profitable, groups, multipliers.bound() - leastLoss, complete);
  }

  private int cover(int[] limits, IntStream.Builder chosen) {
    int count = 0;
    for (int limit : limits) {
      if (cover(limit)) {
        chosen.add(limit);
        count++;
      }
    }
    return count;
  }

  /** Makes the limit a block unless it shares an item with one, and returns whether it did. */
  private boolean cover(int limit) {
    SparseMatrix items = problem.byLimit;
    for (int entry = items.starts[limit]; entry < items.starts[limit + 1]; entry++) {
      if (covered[items.indices[entry]]) {
        return false;
      }
    }
    for (int entry = items.starts[limit]; entry < items.starts[limit + 1]; entry++) {
      covered[items.indices[entry]] = true;
    }
    return items.length(limit) > 0;
  }

  private static boolean hasUnequalWeights(PackingProblem problem, int limit) {
    SparseMatrix items = problem.byLimit;
    for (int entry = items.starts[limit] + 1; entry < items.starts[limit + 1]; entry++) {
      if (items.weights[entry] != items.weights[entry - 1]) {
        return true;
      }
    }
    return false;
  }

  /** Returns what the limit charges its mean item. */
  private static double charge(PackingProblem problem, Multipliers multipliers, int limit) {
    double weight = (double) problem.totalWeight(limit) / problem.byLimit.length(limit);
    return multipliers.limitPrice(limit) * weight;
  }
}
