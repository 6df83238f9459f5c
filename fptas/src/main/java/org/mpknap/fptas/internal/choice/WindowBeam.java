package org.mpknap.fptas.internal.choice;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.OrderStatistic;
import org.mpknap.fptas.internal.knapsack.PredecessorTree;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Dynamic programming over the stages of a {@link WindowCore}, with a limit on the number of
 * states. A state has a loss, and a stock for each period of a window: what is left in the current
 * one, and less than nothing in those after it by what has been promised for them.
 *
 * <p>With a {@link LossForecast} it looks for a plan. Without one it keeps the states that are sure
 * to lose least, so that the best one dropped gives a bound.
 */
final class WindowBeam {
  private static final int MOST_SUCCESSORS = 200_000;

  private final WindowCore core;
  private final int most;
  private final @Nullable LossForecast forecast;
  private final Budget budget;
  private final int width;
  private final PredecessorTree tree;

  // The states, and after the first most + 1 of them, their successors.
  private final long[] stocks;
  private final double[] losses;
  private final int[] nodes;
  private final int[] taken;
  private final double[] scores;
  private final double[] ranked;
  private int count;

  /** States that are sure to lose this much by the end of the current period are dropped. */
  private double ceiling;

  WindowBeam(WindowCore core, int states, @Nullable LossForecast forecast, Budget budget) {
    this.core = core;
    most = Math.min(states, MOST_SUCCESSORS / core.windows.mostOptions());
    this.forecast = forecast;
    this.budget = budget;
    width = core.windows.width();
    tree = new PredecessorTree(budget);
    long room = (most + 1L) * (core.windows.mostOptions() + 1);
    stocks = new long[budget.reserveArray(room * width, Long.BYTES)];
    losses = new double[budget.reserveArray(room, 48)];
    nodes = new int[losses.length];
    taken = new int[losses.length];
    scores = new double[losses.length];
    ranked = new double[losses.length];
  }

  /**
   * Runs from a period on, with any stock. Without a forecast, it returns a loss of at most the aim
   * that the stages and periods from there on are sure to have.
   *
   * @param tails such a loss for each later period, and 0 for the end
   */
  double run(int from, double aim, double[] tails) {
    count = 1;
    Arrays.fill(stocks, 0, width, 0);
    losses[0] = 0;
    nodes[0] = PredecessorTree.ROOT;
    // An unknown stock is as good as none, and the right to buy at the price of that period.
    int known = firstUntouched(from);
    double sure = aim;
    for (int t = from; t < core.supply.length && count > 0; t++) {
      double rate = core.windows.rates[t];
      rate = from == 0 ? rate : Math.min(rate, core.prices[Math.min(t, known)]);
      Completions balance =
          Completions.ofNoStage(t < known ? 0 : core.fall(t), rate - core.prices[t]);
      double allowed = sure - tails[t + 1];
      ceiling = allowed;
      decidePeriod(t, balance);
      closePeriod(balance, t >= known);
      sure = ceiling < allowed ? ceiling + tails[t + 1] : sure;
    }
    return count > 0 ? Math.min(sure, losses[best()]) : sure;
  }

  /** Returns the best choice that a run from the first period has completed. */
  Optional<int[]> choice() {
    if (count == 0) {
      return Optional.empty();
    }
    int[] choice = core.base.clone();
    for (int open : tree.flips(nodes[best()])) {
      int stage = Arrays.binarySearch(core.starts, open);
      choice[core.groups[stage < 0 ? ~stage - 1 : stage]] = core.options[open];
    }
    return Optional.of(choice);
  }

  private int best() {
    int best = 0;
    for (int state = 1; state < count; state++) {
      best = losses[state] < losses[best] ? state : best;
    }
    return best;
  }

  /** Returns the first period, from this one on, that no stage before this one's can load. */
  private int firstUntouched(int from) {
    int untouched = from;
    for (int t = Math.max(0, from - width + 1); t < from; t++) {
      int end = core.starts[core.firstStages[t + 1]];
      for (int open = core.starts[core.firstStages[t]]; open < end; open++) {
        untouched = Math.max(untouched, t + core.delays[open] + 1);
      }
    }
    return untouched;
  }

  private void decidePeriod(int t, Completions balance) {
    int first = core.firstStages[t];
    Completions[] after = new Completions[core.firstStages[t + 1] - first];
    long entries = 0;
    for (int i = after.length - 1; i >= 0; i--) {
      if (entries > Completions.allowedFor(most)) {
        after[i] = Completions.ofNoStage(0, 0);
      } else {
        after[i] = entries == 0 ? balance : after[i + 1].with(core, first + i + 1, 0, ceiling);
        entries += budget.reserveArray(after[i].count(), Completions.BYTES_PER_LOAD);
      }
    }
    budget.spend(8 * entries);
    for (int state = 0; state < count; state++) {
      stocks[state * width] += core.supply[t];
    }
    for (int i = 0; i < after.length && count > 0; i++) {
      keepBest(expand(first + i, after[i]));
    }
    budget.release(entries * Completions.BYTES_PER_LOAD);
  }

  /** Lists the states' successors, and returns the slot after the last. */
  private int expand(int stage, Completions after) {
    int next = most + 1;
    for (int open = core.starts[stage]; open < core.starts[stage + 1]; open++) {
      int delay = core.delays[open];
      long size = core.sizes[open];
      boolean isBase = core.options[open] == core.base[core.groups[stage]];
      for (int state = 0; state < count && core.losses[open] < ceiling; state++) {
        double loss = losses[state] + core.losses[open];
        double toCome =
            loss < ceiling ? after.leastLoss(stocks[state * width] - (delay == 0 ? size : 0)) : 0;
        if (loss + toCome < ceiling) {
          copyStocks(state, next);
          stocks[next * width + delay] -= size;
          losses[next] = loss;
          nodes[next] = isBase ? nodes[state] : ~nodes[state];
          taken[next] = open;
          scores[next] =
              loss
                  + (forecast == null
                      ? toCome
                      : forecast.after(stage, stocks, next * width, toCome));
          next += Double.isFinite(scores[next]) ? 1 : 0;
        }
      }
    }
    budget.spend(8L * (next - most) + 2L * count);
    return next;
  }

  private void keepBest(int end) {
    int first = most + 1;
    double limit = Double.POSITIVE_INFINITY;
    if (end - first > most) {
      System.arraycopy(scores, first, ranked, 0, end - first);
      limit = OrderStatistic.select(ranked, end - first, most);
      ceiling = forecast == null ? limit : ceiling;
    }
    count = 0;
    int ties = 0;
    for (int state = first; state < end; state++) {
      if (scores[state] < limit || (scores[state] == limit && ties++ == 0)) {
        copyStocks(state, count);
        losses[count] = losses[state];
        nodes[count] = nodes[state];
        taken[count++] = taken[state];
      }
    }
    tree.extend(nodes, count, taken);
  }

  private void copyStocks(int from, int to) {
    for (int i = 0; i < width; i++) {
      stocks[to * width + i] = stocks[from * width + i];
    }
  }

  /** Charges the balance and moves the window on. Of equal states, a hash table keeps the best. */
  private void closePeriod(Completions balance, boolean carries) {
    int[] table = new int[4 * Integer.highestOneBit(count + 1)];
    int kept = 0;
    for (int state = 0; state < count; state++) {
      long left = stocks[state * width];
      double loss = losses[state] + balance.leastLoss(left);
      if (loss < ceiling) {
        System.arraycopy(stocks, state * width + 1, stocks, kept * width, width - 1);
        stocks[kept * width + width - 1] = 0;
        stocks[kept * width] += carries ? Math.max(0, left) : 0;
        int slot = slotOf(kept, table);
        if (table[slot] == 0 || loss < losses[table[slot] - 1]) {
          table[slot] = table[slot] == 0 ? ++kept : table[slot];
          losses[table[slot] - 1] = loss;
          nodes[table[slot] - 1] = nodes[state];
        }
      }
    }
    budget.spend(8L * count + 16);
    count = kept;
  }

  /** Returns an empty slot, or one that holds 1 plus a state with the same stocks. */
  private int slotOf(int state, int[] table) {
    int from = state * width;
    long hash = 0;
    for (int i = 0; i < width; i++) {
      hash = (hash + stocks[from + i]) * 0x9E3779B97F4A7C15L;
    }
    int slot = (int) (hash >>> Long.numberOfLeadingZeros(table.length - 1));
    for (; table[slot] > 0; slot = (slot + 1) & (table.length - 1)) {
      int end = table[slot] * width;
      if (Arrays.equals(stocks, from, from + width, stocks, end - width, end)) {
        break;
      }
    }
    return slot;
  }
}
