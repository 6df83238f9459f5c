package org.mpknap.fptas.internal.choice;

import java.util.BitSet;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * An instance as groups whose options may differ in their deadlines. As in {@link Alternatives}, a
 * choice takes exactly one option of each group, and taking nothing is an option where that is
 * allowed. Periods are indexed from 0, and the arrays are only to be read.
 */
final class Windows {
  private static final int NO_ITEM = -1;

  final Instance instance;
  final int[] firstOptions;

  // By option.
  final double[] rewards;
  final double[] sizes;
  final int[] periods;

  /** Each group's largest size, or 1 if that is more. */
  final double[] largest;

  /** The options' mean size, or 1 if that is more. */
  final double usualSize;

  /** At most what a unit short costs in each period: infinity under hard capacities. */
  final double[] rates;

  private final ScaledInstance scaled;
  private final int[] items;
  private int groupCount;
  private int width = 1;
  private int mostOptions;
  private double totalSize;
  private double totalReward;

  Windows(Instance instance, Budget budget) {
    this.instance = instance;
    scaled = instance.scaled();
    rates = new double[scaled.periodCount()];
    for (int t = 0; t < rates.length; t++) {
      rates[t] =
          scaled.isHard()
              ? Double.POSITIVE_INFINITY
              : DirectedRounding.atMost(scaled.cheapestRate(t + 1));
    }
    Sets sets = new Sets(scaled);
    int groups = scaled.itemCount();
    for (int set = 0; set < sets.count(); set++) {
      groups += 1 - sets.length(set);
    }
    items = new int[budget.reserveArray((long) scaled.itemCount() + groups, 48)];
    rewards = new double[items.length];
    sizes = new double[items.length];
    periods = new int[items.length];
    firstOptions = new int[groups + 1];
    largest = new double[groups];
    boolean[] isInSet = new boolean[scaled.itemCount()];
    for (int set = 0; set < sets.count(); set++) {
      int end = firstOptions[groupCount];
      for (int entry = sets.start(set), last = entry + sets.length(set); entry < last; entry++) {
        items[end] = sets.item(set, entry);
        isInSet[items[end++]] = true;
      }
      addGroup(end, sets.isRequired(set));
    }
    for (int item = 0; item < isInSet.length; item++) {
      if (!isInSet[item]) {
        items[firstOptions[groupCount]] = item;
        addGroup(firstOptions[groupCount] + 1, false);
      }
    }
    usualSize = Math.max(1, totalSize / firstOptions[groups]);
    budget.spend(2L * items.length);
  }

  int groupCount() {
    return groupCount;
  }

  int periodCount() {
    return rates.length;
  }

  /** Returns a number of consecutive periods that has room for any group's options. */
  int width() {
    return width;
  }

  int mostOptions() {
    return mostOptions;
  }

  /** Returns the sum of the rewards' magnitudes. */
  double totalReward() {
    return totalReward;
  }

  long supply(int period) {
    return scaled.supply(0, period + 1);
  }

  long size(int option) {
    return items[option] == NO_ITEM ? 0 : scaled.size(items[option]);
  }

  double profit(int option, double[] prices) {
    return rewards[option] - prices[periods[option]] * sizes[option];
  }

  /** Returns the group's most profitable option, or its complement unless it leads by more. */
  int clearBest(int group, double[] prices, double lead) {
    int chosen = firstOptions[group];
    double best = profit(chosen, prices);
    double second = Double.NEGATIVE_INFINITY;
    for (int option = chosen + 1, end = firstOptions[group + 1]; option < end; option++) {
      double profit = profit(option, prices);
      // A branch would often be mispredicted.
      chosen += (option - chosen) & (int) (Double.doubleToRawLongBits(best - profit) >> 63);
      second = Math.max(second, Math.min(best, profit));
      best = Math.max(best, profit);
    }
    return best - second > lead ? chosen : ~chosen;
  }

  /**
   * Returns each group's most profitable option, period by period as far as the supply lasts. A
   * group that must be served takes it even beyond that.
   */
  int[] greedyChoice(double[] prices) {
    int[] choice = new int[groupCount];
    for (int group = 0; group < groupCount; group++) {
      int best = clearBest(group, prices, 0);
      choice[group] = best < 0 ? ~best : best;
    }
    long stock = 0;
    int arrived = 0;
    for (int group : Ranking.ascending(groupCount, own -> periods[choice[own]])) {
      while (arrived <= periods[choice[group]]) {
        stock += supply(arrived++);
      }
      int last = firstOptions[group + 1] - 1;
      choice[group] = size(choice[group]) > stock && items[last] == NO_ITEM ? last : choice[group];
      stock -= size(choice[group]);
    }
    return choice;
  }

  Plan plan(int[] choice) {
    BitSet accepted = new BitSet(scaled.itemCount());
    for (int option : choice) {
      if (items[option] != NO_ITEM) {
        accepted.set(items[option]);
      }
    }
    return Plan.of(instance, accepted);
  }

  /** Makes the next group of the items that have been put in the slots up to this one. */
  private void addGroup(int end, boolean isRequired) {
    int next = firstOptions[groupCount];
    int earliest = periodCount() - 1;
    int latest = 0;
    double most = 1;
    boolean isCommitted = false;
    for (int slot = next; slot < end && !isCommitted; slot++) {
      int item = items[slot];
      isCommitted = scaled.isCommitted(item);
      next = isCommitted ? firstOptions[groupCount] : next;
      if (isCommitted || isRequired || scaled.reward(item) > 0) {
        items[next] = item;
        rewards[next] = (double) scaled.reward(item);
        sizes[next] = (double) scaled.size(item);
        totalReward += Math.abs(rewards[next]);
        totalSize += sizes[next];
        most = sizes[next] > most ? sizes[next] : most;
        periods[next] = scaled.deadline(item) - 1;
        earliest = Math.min(earliest, periods[next]);
        latest = Math.max(latest, periods[next++]);
      }
    }
    if (!isCommitted && !isRequired) {
      items[next] = NO_ITEM;
      rewards[next] = 0;
      sizes[next] = 0;
      periods[next++] = earliest;
    }
    width = Math.max(width, latest - earliest + 1);
    mostOptions = Math.max(mostOptions, next - firstOptions[groupCount]);
    largest[groupCount] = most;
    firstOptions[++groupCount] = next;
  }
}
