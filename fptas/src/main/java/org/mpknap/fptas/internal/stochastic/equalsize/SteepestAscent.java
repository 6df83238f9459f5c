package org.mpknap.fptas.internal.stochastic.equalsize;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.ChoiceSet;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.fptas.internal.stochastic.lp.StageChain;
import org.mpknap.model.Plan;

/**
 * The exact optimum for items of one size, by steepest ascent on the cumulative counts.
 *
 * <p>Each period takes its richest copies, so its reward is concave in their number. Each steepest
 * {@link SteepestStep} brings the nearest optimum one copy closer, so n copies take at most n + 1
 * minimum cuts from any start. From the rounded relaxation they take a handful.
 */
public final class SteepestAscent {
  private final RootRelaxation root;
  private final SortedItems items;
  private final long size;
  private final StageChain stages;
  private final Budget budget;

  /** Needs items that {@linkplain SortedItems#haveOneSize have one size}. */
  public SteepestAscent(RootRelaxation root, Budget budget) {
    this.root = root;
    this.budget = budget;
    items = root.items();
    size = items.size(0) / items.copies(0);
    stages = StageChain.onePerPeriod(items.periodCount());
  }

  /** Returns counts of copies, by period, whose cumulative demand is nearest the relaxation's. */
  public long[] roundedCounts() {
    long[] counts = new long[items.periodCount() + 1];
    long unmet = size / 2;
    for (int period = 1; period < counts.length; period++) {
      unmet += root.simplex().demand(period);
      counts[period] = unmet / size;
      unmet %= size;
    }
    return counts;
  }

  /** Takes the steepest step from these counts. Returns false at the optimum. */
  public boolean improve(long[] counts) {
    long held = budget.heldBytes();
    SteepestStep step = new SteepestStep(root.terms(), stages, size, budget);
    long[] demand = new long[counts.length];
    for (int period = 1; period < counts.length; period++) {
      demand[period] = demand[period - 1] + size * counts[period];
      step.setRewards(period, value(period, counts[period]), value(period, counts[period] - 1));
    }
    boolean improves = step.find(demand, BigInteger.ONE);
    for (int period = 1; period < counts.length; period++) {
      counts[period] += step.change(period);
    }
    budget.releaseTo(held);
    return improves;
  }

  /** Returns the plan with so many of each period's richest copies. */
  public Plan plan(long[] counts) {
    int[] wholeItems = new int[counts.length];
    for (int period = 1; period < counts.length; period++) {
      wholeItems[period] = root.choiceSet(period).bestWithin(size * counts[period]);
    }
    long[] byItem = items.counts(items.densest(wholeItems));
    for (int period = 1; period < counts.length; period++) {
      long rest = counts[period] - root.choiceSet(period).size(wholeItems[period]) / size;
      if (rest > 0) {
        byItem[items.origin(items.first(period) + wholeItems[period])] += rest;
      }
    }
    budget.spend(items.stepsPerPlan());
    return Plan.ofCounts(items.fixedPlan().instance(), byItem);
  }

  /** Returns the scaled reward of the period's copy that so many precede, or null if none is. */
  private @Nullable BigInteger value(int period, long rank) {
    ChoiceSet richest = root.choiceSet(period);
    if (rank < 0 || rank >= richest.size(richest.last()) / size) {
      return null;
    }
    int item = items.first(period) + richest.bestWithin(size * rank);
    BigInteger reward = BigInteger.valueOf(items.reward(item) / items.copies(item));
    return root.terms().totalWeight().multiply(reward);
  }
}
