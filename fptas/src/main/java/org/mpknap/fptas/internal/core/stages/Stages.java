package org.mpknap.fptas.internal.core.stages;

import java.util.BitSet;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;

/**
 * A knapsack in which consecutive periods are merged into <i>stages</i>, whose capacity counts only
 * at their end. Immutable.
 *
 * <p>Dropping capacity constraints relaxes the problem, so a bound for the stages is true. It pays
 * because the items of a stage can be tried in any order. A stage has one shadow price. When a plan
 * violates a dropped constraint, the stage is split there, as with lazy constraints in a MIP.
 */
public final class Stages {

  private static final int MANY_STAGES = 32;

  private final Knapsack periods;
  private final LpRelaxation relaxation;
  private final BitSet ends;

  // The loss from a period on. A split only adds a constraint, so these bounds stay true.
  private final Map<Integer, LossGrid> grids;

  private final Knapsack merged;
  private final int[] firstPeriods;

  private final double[] prices;
  private final long[] slack;
  private final double[] volumes;
  private final double[] laterWorth;
  private final double[] laterLoss;
  private final long[] laterReward;
  private final double roundingError;

  private Stages(
      Knapsack periods, LpRelaxation relaxation, BitSet ends, Map<Integer, LossGrid> grids) {
    this.grids = grids;
    this.periods = periods;
    this.relaxation = relaxation;
    this.ends = ends;
    int count = ends.cardinality();
    merged =
        new Knapsack(
            periods.rewards, periods.sizes, new int[count + 1], new long[count], new long[count]);
    prices = new double[count];
    slack = new long[count];
    firstPeriods = new int[count + 1];

    volumes = new double[count];
    long[] rewards = new long[count];
    double largest = 0;
    double volume = 0;
    for (int stage = 0, t = 0; stage < count; stage++) {
      int last = ends.nextSetBit(t);
      long supply = 0;
      long demand = 0;
      for (; t <= last; t++) {
        supply += periods.supply[t];
        demand += relaxation.demand()[t];
        rewards[stage] += relaxation.reward(t);
        volume += Math.abs((double) periods.supply[t]) + (double) relaxation.offered(t);
      }
      merged.starts[stage + 1] = periods.starts[t];
      merged.supply[stage] = supply;
      merged.rates[stage] = periods.rates[last];
      firstPeriods[stage + 1] = t;
      prices[stage] = relaxation.price(last);
      slack[stage] = supply - demand;
      volumes[stage] = volume;
      largest = Math.max(largest, prices[stage] * volume);
    }
    laterWorth = new double[count];
    laterLoss = new double[count];
    laterReward = new long[count];
    double summed = 0;
    for (int stage = count - 1; stage > 0; stage--) {
      laterWorth[stage - 1] = laterWorth[stage] + prices[stage] * (double) slack[stage];
      laterReward[stage - 1] = laterReward[stage] + rewards[stage];
      LossGrid grid = laterGrid(stage - 1);
      laterLoss[stage - 1] = grid == null ? laterLoss[stage] : grid.least();
      summed += Math.abs(laterWorth[stage - 1]) + prices[stage] * Math.abs((double) slack[stage]);
    }
    // Each operation in a bound errs by 2^-53 of one of these, and there are far fewer than 64.
    roundingError = 0x1p-47 * ((double) relaxation.offeredReward() + largest + summed);
  }

  /**
   * Ends a stage wherever the price falls, or the break solution leaves less than half an average
   * item.
   */
  public static Stages tight(Knapsack periods, LpRelaxation relaxation) {
    int count = periods.periodCount();
    long[] stocks = new long[count];
    long stock = 0;
    long offered = 0;
    for (int t = 0; t < count; t++) {
      stock = Math.max(0, stock) + periods.supply[t] - relaxation.demand()[t];
      stocks[t] = stock;
      offered += relaxation.offered(t);
    }
    double spare = (double) offered / periods.itemCount() / 2;
    BitSet ends = new BitSet();
    // What the break solution buys later at the same rate, it could as well buy now.
    double boughtLater = 0;
    for (int t = count - 1; t >= 0; t--) {
      boolean falls = t == count - 1 || relaxation.price(t) != relaxation.price(t + 1);
      boughtLater = falls || periods.rates[t] != periods.rates[t + 1] ? 0 : boughtLater;
      if (falls || (double) Math.max(0, stocks[t]) + boughtLater < spare) {
        ends.set(t);
      }
      boughtLater += (double) Math.max(0, -stocks[t]);
    }
    return new Stages(periods, relaxation, ends, Map.of());
  }

  /** Makes each period a stage, which relaxes nothing. */
  public Stages unmerged() {
    BitSet all = new BitSet();
    all.set(0, periods.periodCount());
    return new Stages(periods, relaxation, all, Map.of());
  }

  /** Returns these stages, split after each period in which this demand falls short. */
  public Stages splitAtShortfalls(long[] demand) {
    BitSet split = (BitSet) ends.clone();
    long[] shortfalls = periods.shortfalls(demand);
    for (int t = 0; t < shortfalls.length; t++) {
      if (shortfalls[t] > 0) {
        split.set(t);
      }
    }
    if (split.equals(ends)) {
      return this;
    }
    if (count() >= MANY_STAGES && count() > shortfalls.length / 2) {
      // Merging saves little here, and each further violation would start the sweep again.
      split.set(0, shortfalls.length);
    }
    return new Stages(periods, relaxation, split, grids);
  }

  /** Returns these stages with bounds on the loss from some periods on. */
  public Stages with(Map<Integer, LossGrid> grids) {
    return new Stages(periods, relaxation, ends, grids);
  }

  public Knapsack periods() {
    return periods;
  }

  public int firstPeriod(int stage) {
    return firstPeriods[stage];
  }

  /** Returns what a unit left for the next stage is worth at most. */
  public double salvage(int stage) {
    return stage + 1 < prices.length ? prices[stage + 1] : 0;
  }

  /** Returns the knapsack whose periods are the stages. */
  public Knapsack knapsack() {
    return merged;
  }

  public LpRelaxation relaxation() {
    return relaxation;
  }

  public int count() {
    return slack.length;
  }

  public double price(int stage) {
    return prices[stage];
  }

  public long rate(int stage) {
    return merged.rates[stage];
  }

  /** Returns what a unit loses by being left for the next stage. */
  public double carryLoss(int stage) {
    return prices[stage] - salvage(stage);
  }

  /** Returns what a unit loses by being bought. */
  public double buyLoss(int stage) {
    return (double) rate(stage) - prices[stage];
  }

  /** Returns the stage's supply less what the break solution takes in it. */
  public long slack(int stage) {
    return slack[stage];
  }

  /** Returns a limit on the size of any leftover or deficit up to the stage. */
  public double volume(int stage) {
    return volumes[stage];
  }

  /** Returns what flipping an item of the stage loses: its absolute reduced cost. */
  public double flipLoss(int item, int stage) {
    return merged.flipLoss(item, prices[stage]);
  }

  /** Returns the LP's value, from which all losses count. */
  public double worth() {
    return (double) relaxation.reward() + prices[0] * (double) slack[0] + laterWorth[0];
  }

  /** Returns the slack of all later stages at their prices, less what they are sure to lose. */
  public double laterWorth(int stage) {
    return laterWorth[stage] - laterLoss[stage];
  }

  /** Returns what the later stages lose whatever stock they get. */
  public double laterLoss(int stage) {
    return laterLoss[stage];
  }

  /** Returns what the later stages lose with each stock, if that is known. Do not change it. */
  public @Nullable LossGrid laterGrid(int stage) {
    return grids.isEmpty() ? null : grids.get(firstPeriods[stage + 1]);
  }

  /** Returns the break solution's rewards in all later stages. */
  public long laterReward(int stage) {
    return laterReward[stage];
  }

  /** Returns how much a state's bound, computed in doubles, can be too low. */
  public double roundingError() {
    return roundingError;
  }
}
