package org.mpknap.fptas.internal.paper.schemes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mpknap.fptas.internal.paper.steps.Convolution;
import org.mpknap.fptas.internal.paper.steps.Grid;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.Selection;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.paper.steps.Tolerance;
import org.mpknap.fptas.internal.paper.steps.UniformFunction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The paper's Lemma 1: the 0-1 knapsack's best reward at every capacity, within a tolerance, in the
 * Õ(n + 1/ε<sup>2.5</sup>) time of Chan, <i>Approximation Schemes for 0-1 Knapsack</i> (2018).
 *
 * <p>Items are split into octaves, within which rewards differ by less than a factor 2. Once an
 * octave's greedy solution holds some 1/ε items, the one item that it may miss is within the
 * tolerance. Below that, each reward is rounded to one of 1/√ε {@linkplain Multiples bases} times a
 * whole number near 1/√ε. The 1/ε classes of equal reward are folded exactly, each into its base's
 * table of 1/ε<sup>1.5</sup> levels, and the bases are rounded to Õ(1/ε) steps and convolved at
 * 1/ε² apiece.
 */
final class PeriodProfile {
  private static final double REWARD_SHARE = 0.3;
  private static final double BASES_SHARE = 0.4;
  private static final double OCTAVES_SHARE = 0.3;

  /**
   * Adding n items one by one takes Õ(n²/ε) time with far smaller logarithms, and is the quicker
   * way up to about this number divided by √ε. There it is Õ(1/ε²), which keeps the bound.
   */
  private static final double FEW_ITEMS = 25;

  private final ScaledInstance instance;
  private final long capacity;
  private final Tolerance tolerance;
  private final Budget budget;

  PeriodProfile(ScaledInstance instance, long capacity, Tolerance tolerance, Budget budget) {
    this.instance = instance;
    this.capacity = capacity;
    this.tolerance = tolerance;
    this.budget = budget;
  }

  /** Returns the profile of one or more items of positive size and reward. */
  StepFunction of(ItemList items) {
    boolean few = items.count() * Math.sqrt(tolerance.epsilon()) < FEW_ITEMS;
    return few ? itemByItem(items) : byOctaves(items);
  }

  StepFunction itemByItem(ItemList items) {
    Grid grid = tolerance.split(items.count()).grid();
    StepFunction profile = StepFunction.ZERO;
    for (int item : items.byDensity(budget).stream().toArray()) {
      Step option =
          new Step(instance.size(item), instance.reward(item), Selection.EMPTY.with(item));
      profile = profile.withOption(option, capacity, grid, budget).build();
    }
    return profile;
  }

  StepFunction byOctaves(ItemList items) {
    List<StepFunction> octaves = new ArrayList<>();
    for (ItemList octave : items.byReward(budget).runs(this::shareAnOctave)) {
      octaves.add(ofOctave(octave));
    }
    return Convolution.ofAll(octaves, capacity, tolerance.share(OCTAVES_SHARE), budget);
  }

  private boolean shareAnOctave(int poorest, int item) {
    return instance.reward(item) / 2 < instance.reward(poorest);
  }

  /** Takes the items by rising reward. */
  private StepFunction ofOctave(ItemList octave) {
    StepFunction greedy = octave.byDensity(budget).prefixes(capacity, budget);
    long richest = instance.reward(octave.get(octave.count() - 1));
    double ample = (double) richest / tolerance.share(REWARD_SHARE + BASES_SHARE).epsilon();
    int step = 0;
    while (step < greedy.count() && (double) greedy.value(step) < ample) {
      step++;
    }
    long greedyFrom = step < greedy.count() ? greedy.size(step) : capacity;
    return byBases(octave, greedyFrom).max(greedy, budget);
  }

  private StepFunction byBases(ItemList octave, long limit) {
    Multiples multiples =
        new Multiples(instance.reward(octave.get(0)), tolerance.share(REWARD_SHARE));
    Map<Integer, StepFunction> bases = new TreeMap<>();
    for (ItemList equal :
        octave.runs((a, b) -> multiples.roundAlike(instance.reward(a), instance.reward(b)))) {
      long reward = instance.reward(equal.get(0));
      int base = multiples.base(reward);
      StepFunction before = bases.getOrDefault(base, StepFunction.ZERO);
      bases.put(
          base,
          new UniformFunction(equal, limit, budget)
              .foldOnLevels(before, multiples.valueOf(base), multiples.factor(reward), limit));
    }
    return Convolution.ofAll(
        List.copyOf(bases.values()), limit, tolerance.share(BASES_SHARE), budget);
  }
}
