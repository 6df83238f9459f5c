package org.mpknap.fptas.internal.choice;

import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The <i>open</i> options of {@link Windows} at given prices, and the bound that those prove. A
 * group with several options that lose little is a <i>stage</i>, in which taking nothing is open
 * too. The other groups are fixed. Stages come by the first period that they can load, and large
 * ones first.
 */
final class WindowCore {
  final Windows windows;
  final double[] prices;

  /** Each group's most profitable option. */
  final int[] base;

  /** Each period's supply, less what the fixed groups take. */
  final long[] supply;

  /** No choice is worth more than this less its losses. The rounding errors of both are in it. */
  final double bound;

  /** The stages of period {@code t} are {@code firstStages[t]} up to {@code firstStages[t + 1]}. */
  final int[] firstStages;

  /** Each stage's group. */
  final int[] groups;

  /** The open options of stage {@code s} are {@code starts[s]} up to {@code starts[s + 1]}. */
  final int[] starts;

  // By open option. Its delay is the number of periods from its stage's to its deadline.
  final int[] options;
  final int[] delays;
  final long[] sizes;
  final double[] losses;

  private final double mostLoss;
  private final double mostPerUnit;

  /**
   * Opens the options that lose at most so much, in all or for a unit of their group's largest
   * size. The prices must not rise, be negative or pass the rates.
   */
  WindowCore(Windows windows, double[] prices, double mostLoss, double mostPerUnit, Budget budget) {
    this.windows = windows;
    this.prices = prices;
    this.mostLoss = mostLoss;
    this.mostPerUnit = mostPerUnit;
    base = new int[budget.reserveArray(windows.groupCount(), 28)];
    supply = new long[prices.length];
    firstStages = new int[prices.length + 1];
    double sum = 0;
    for (int t = 0; t < supply.length; t++) {
      supply[t] = windows.supply(t);
      sum += prices[t] * (double) supply[t];
    }
    double magnitude = sum + windows.totalReward();
    int[] open = new int[base.length];
    int count = 0;
    int room = 0;
    for (int group = 0; group < base.length; group++) {
      int best = windows.clearBest(group, prices, reach(group));
      base[group] = best < 0 ? ~best : best;
      double profit = windows.profit(base[group], prices);
      sum += profit;
      magnitude += Math.abs(profit);
      if (best < 0) {
        open[count++] = group;
        room += windows.firstOptions[group + 1] - windows.firstOptions[group];
      } else {
        supply[windows.periods[best]] -= windows.size(best);
      }
    }
    bound = sum + 0x1p-50 * (base.length + supply.length + 8) * magnitude;
    groups = inOrder(open, count);
    starts = new int[count + 1];
    options = new int[budget.reserveArray(room, 24)];
    delays = new int[room];
    sizes = new long[room];
    losses = new double[room];
    for (int t = 0, stage = 0; t < supply.length; t++) {
      for (; stage < firstStages[t + 1]; stage++) {
        listOptions(stage, t);
      }
    }
    budget.spend(windows.firstOptions[base.length] + 6L * room);
  }

  /** Returns what a unit loses that is left after the period. */
  double fall(int period) {
    return prices[period] - (period + 1 < prices.length ? prices[period + 1] : 0);
  }

  private double reach(int group) {
    return Math.max(mostLoss, mostPerUnit * windows.largest[group]);
  }

  private double loss(int group, int option) {
    return windows.profit(base[group], prices) - windows.profit(option, prices);
  }

  private int[] inOrder(int[] open, int count) {
    long[] keys = new long[count];
    int[] periods = new int[count];
    for (int index = 0; index < count; index++) {
      int group = open[index];
      periods[index] = supply.length - 1;
      for (int option = windows.firstOptions[group];
          option < windows.firstOptions[group + 1];
          option++) {
        if (windows.sizes[option] > 0 && loss(group, option) <= reach(group)) {
          periods[index] = Math.min(periods[index], windows.periods[option]);
        }
      }
      firstStages[periods[index] + 1]++;
      keys[index] = Ranking.key(-windows.largest[group], index);
    }
    Ranking.sort(keys);
    for (int t = 0; t < supply.length; t++) {
      firstStages[t + 1] += firstStages[t];
    }
    int[] next = firstStages.clone();
    int[] ordered = new int[count];
    for (long key : keys) {
      ordered[next[periods[(int) key]]++] = open[(int) key];
    }
    return ordered;
  }

  private void listOptions(int stage, int period) {
    int group = groups[stage];
    int next = starts[stage];
    for (int option = windows.firstOptions[group];
        option < windows.firstOptions[group + 1];
        option++) {
      sizes[next] = windows.size(option);
      losses[next] = loss(group, option);
      if (sizes[next] == 0 || losses[next] <= reach(group)) {
        delays[next] = sizes[next] == 0 ? 0 : windows.periods[option] - period;
        options[next++] = option;
      }
    }
    starts[stage + 1] = next;
  }
}
