package org.mpknap.fptas.internal.stochastic.branch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.ChoiceSet;
import org.mpknap.fptas.internal.stochastic.lp.ConcaveHull;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.fptas.internal.stochastic.lp.StageChain;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;

/**
 * What is left to decide after reduced-cost fixing (Dembo and Hammer, 1980): a multiple-choice
 * problem, with a choice set for each stage.
 *
 * <p>A plan falls short of the relaxation's bound by at least the reduced costs of the items that
 * it decides against their sign, so a better plan than the incumbent can afford few of those. The
 * periods up to each active one form a stage, or several if their Pareto list grows too long for
 * one.
 *
 * <p>Only the items nearest to the price go into those lists. The others form one <i>relaxed</i>
 * stage, which may take them in part. Where items are many, that weakens the bound little.
 */
final class ScenarioCore {
  /** The cache of hulls is emptied at this size, which bounds its memory. */
  private static final int MAX_CACHED_HULLS = 1 << 16;

  private static final int BYTES_PER_ITEM = 48;

  /** Turns the break solution into one of a stage's options. */
  interface Choices {
    void apply(int option, BitSet accepted);
  }

  /** The choices of a relaxed stage: option k takes the first k of these items. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Prefixes(int[] items) implements Choices {
    @Override
    public void apply(int option, BitSet accepted) {
      for (int rank = 0; rank < items.length; rank++) {
        accepted.set(items[rank], rank < option);
      }
    }
  }

  /**
   * The period is the one that the stage ends, or 0. A relaxed stage has only the options on the
   * hull of its items, so it must not be split.
   */
  private record Stage(int period, Choices choices, ChoiceSet choiceSet, boolean isRelaxed) {}

  private final RootRelaxation root;
  private final SortedItems items;
  private final ActivePeriods activePeriods;
  private final int activeCount;
  private final Budget budget;
  private final int[] breakCounts;
  private final BitSet breakSolution;

  // By item, at least what it loses to decide it otherwise than the break solution does.
  private final double[] losses;
  private final double target;
  private final double lossLimit;
  private final List<Stage> stages = new ArrayList<>();
  private final Map<OptionRange, ConcaveHull> hulls = new HashMap<>();
  private final NetworkSimplex simplex;
  private boolean hasRelaxedStage;

  /**
   * Makes the core for plans that gain at least {@code target}. A choice set takes no further item
   * once it has {@code maxOptions}. Of the items between two active periods, all but {@code
   * maxWhole} are relaxed.
   */
  ScenarioCore(
      RootRelaxation root,
      ActivePeriods activePeriods,
      double target,
      int maxOptions,
      int maxWhole,
      Budget budget) {
    this.target = target;
    this.root = root;
    this.activePeriods = activePeriods;
    this.budget = budget;
    items = root.items();
    activeCount = activePeriods.count();
    breakCounts = root.rounding().down();
    breakSolution = items.densest(breakCounts);
    losses = new double[budget.reserveArray(items.count(), BYTES_PER_ITEM)];
    lossLimit = (root.simplex().bound() - target) * (1 + DirectedRounding.ERROR * items.count());
    for (int first = 1; first <= items.periodCount(); first = activePeriods.next(first) + 1) {
      addStages(first, activePeriods.next(first), maxOptions, maxWhole);
    }
    int[] periods = new int[stageCount() + 1];
    ConcaveHull[] whole = new ConcaveHull[periods.length];
    for (int stage = 1; stage < periods.length; stage++) {
      periods[stage] = stage(stage).period();
      whole[stage] = hull(stage, 0, choiceSet(stage).last());
    }
    simplex = root.simplex().carriedOver(new StageChain(periods), whole);
  }

  double target() {
    return target;
  }

  /**
   * Returns whether there are more stages than active periods: some items that could share a choice
   * set were dealt out to several, or some are relaxed.
   */
  boolean hasExtraStages() {
    return stages.size() > activeCount;
  }

  /** Returns whether a period that this core overlooks has turned out to matter. */
  boolean isOutdated() {
    return activePeriods.count() > activeCount;
  }

  /** Returns whether this core understates the penalty for these items. It is then outdated. */
  boolean understatesPenalty(BitSet accepted) {
    return activePeriods.learnFrom(accepted) && isOutdated();
  }

  boolean isRelaxed(int stage) {
    return stage(stage).isRelaxed();
  }

  boolean hasRelaxedStage() {
    return hasRelaxedStage;
  }

  int stageCount() {
    return stages.size();
  }

  /** Returns the relaxation over these stages. The search sets its hulls. */
  NetworkSimplex simplex() {
    return simplex;
  }

  ChoiceSet choiceSet(int stage) {
    return stage(stage).choiceSet();
  }

  ConcaveHull hull(int stage, int from, int to) {
    if (hulls.size() == MAX_CACHED_HULLS) {
      hulls.clear();
    }
    budget.spend(10);
    OptionRange range = new OptionRange(stage, from, to);
    ConcaveHull hull = hulls.get(range);
    if (hull == null) {
      budget.spend(3L * (to - from) + 30);
      hull = new ConcaveHull(choiceSet(stage), from, to, root.terms().unit());
      hulls.put(range, hull);
    }
    return hull;
  }

  /** Returns the items that these options, by stage, accept. */
  BitSet accepted(int[] options) {
    BitSet accepted = (BitSet) breakSolution.clone();
    for (int stage = 1; stage <= stageCount(); stage++) {
      stage(stage).choices().apply(options[stage], accepted);
    }
    return accepted;
  }

  /** Returns the last option of each stage. */
  int[] lastOptions() {
    int[] last = new int[stageCount() + 1];
    for (int stage = 1; stage < last.length; stage++) {
      last[stage] = choiceSet(stage).last();
    }
    return last;
  }

  private Stage stage(int stage) {
    return stages.get(stage - 1);
  }

  /** Deals these periods' core items out to stages. The last also carries their fixed items. */
  private void addStages(int firstPeriod, int lastPeriod, int maxOptions, int maxWhole) {
    long size = 0;
    long reward = 0;
    for (int period = firstPeriod; period <= lastPeriod; period++) {
      size += root.choiceSet(period).size(breakCounts[period]);
      reward += root.choiceSet(period).reward(breakCounts[period]);
    }
    int[] coreItems = coreItems(firstPeriod, lastPeriod);
    int whole = Math.min(maxWhole, coreItems.length);
    if (whole < coreItems.length) {
      sortByLoss(coreItems, coreItems.length, /* perUnit= */ true);
      addRelaxedStage(Arrays.copyOfRange(coreItems, whole, coreItems.length));
    }
    for (int item : coreItems) {
      size -= breakSolution.get(item) ? items.size(item) : 0;
      reward -= breakSolution.get(item) ? items.reward(item) : 0;
    }
    sortByLoss(coreItems, whole, /* perUnit= */ false);
    for (int next = 0; ; ) {
      ParetoChoices choices = new ParetoChoices(lossLimit, budget);
      long ownSize = 0;
      long ownReward = 0;
      for (; next < whole && !choices.isFull(maxOptions); next++) {
        int item = coreItems[next];
        int sign = breakSolution.get(item) ? -1 : 1;
        choices.add(item, sign * items.size(item), sign * items.reward(item), losses[item]);
        ownSize += sign < 0 ? items.size(item) : 0;
        ownReward += sign < 0 ? items.reward(item) : 0;
      }
      if (next == whole) {
        ChoiceSet last = choices.choiceSet(size + ownSize, reward + ownReward);
        stages.add(new Stage(lastPeriod, choices, last, false));
        return;
      }
      stages.add(new Stage(0, choices, choices.choiceSet(ownSize, ownReward), false));
    }
  }

  private void addRelaxedStage(int[] relaxed) {
    ChoiceSet densest = ChoiceSet.ofDensest(items, relaxed, budget);
    stages.add(new Stage(0, new Prefixes(relaxed), densest, true));
    hasRelaxedStage = true;
  }

  /**
   * Returns the items of these periods that their reduced cost does not fix. Each period's go
   * outwards from its break, so that where losses tie, items to accept and to decline take turns.
   */
  private int[] coreItems(int firstPeriod, int lastPeriod) {
    int[] found = new int[items.first(lastPeriod + 1) - items.first(firstPeriod)];
    budget.spend(2L * found.length);
    int count = 0;
    for (int period = firstPeriod; period <= lastPeriod; period++) {
      double price = root.simplex().price(period);
      int firstDeclined = items.first(period) + breakCounts[period];
      for (int rank = 0, down = firstDeclined, up = down; rank < items.count(period); rank++) {
        boolean goesDown =
            up == items.first(period + 1) || (rank % 2 == 1 && down > items.first(period));
        int item = goesDown ? --down : up++;
        losses[item] = items.flipLoss(item, goesDown, price);
        if (losses[item] <= lossLimit) {
          found[count++] = item;
        }
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Sorts so many first items stably, by their loss or loss per unit, rounded to a float. */
  private void sortByLoss(int[] some, int count, boolean perUnit) {
    budget.spend(8L * count);
    int[] unsorted = Arrays.copyOf(some, count);
    long[] keys = new long[count];
    for (int i = 0; i < count; i++) {
      keys[i] = Ranking.key(losses[some[i]] / (perUnit ? (double) items.size(some[i]) : 1), i);
    }
    Ranking.sort(keys);
    for (int rank = 0; rank < count; rank++) {
      some[rank] = unsorted[(int) keys[rank]];
    }
  }
}
