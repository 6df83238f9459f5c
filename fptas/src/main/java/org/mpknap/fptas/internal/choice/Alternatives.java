package org.mpknap.fptas.internal.choice;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * An instance as <i>groups</i>, of which a plan takes exactly one <i>option</i> each. A group is a
 * set of alternatives, or an item that is in none. Its options rise strictly in size and reward,
 * since any other is dominated. The first has no size, and mostly stands for taking nothing.
 *
 * <p>A <i>choice</i> is an array of each group's option. Its <i>gain</i> is its value less that of
 * the committed items alone. Periods are indexed from 0, and the arrays are only to be read.
 */
final class Alternatives {
  private static final int NO_ITEM = -1;
  private static final int BYTES_PER_ITEM = 56;

  final Instance instance;

  /** The groups of period {@code t} are {@code firstGroups[t]} up to {@code firstGroups[t + 1]}. */
  final int[] firstGroups;

  /**
   * The options of group {@code g} are {@code firstOptions[g]} up to {@code firstOptions[g + 1]}.
   */
  final int[] firstOptions;

  final long[] sizes;
  final long[] rewards;

  /**
   * The supply and the rates, once the committed items are served and paid for. It has no items.
   */
  final Knapsack supply;

  /** The supply less the committed items, before anything is bought for them. */
  final long[] netSupply;

  /** The value of the committed items alone. */
  final BigInteger constant;

  private final ScaledInstance scaled;
  private final int[] items;
  private final BitSet committed = new BitSet();
  private int optionCount;

  /** The instance must be one that {@link #describe} them. */
  Alternatives(Instance instance, Budget budget) {
    this.instance = instance;
    scaled = instance.scaled();
    int periods = scaled.periodCount();
    budget.reserve((long) BYTES_PER_ITEM * scaled.itemCount() + 48L * periods);
    netSupply = new long[periods];
    long[] rates = new long[periods];
    for (int t = 0; t < periods; t++) {
      netSupply[t] = scaled.supply(0, t + 1);
      rates[t] = scaled.isHard() ? Knapsack.HARD : scaled.cheapestRate(t + 1);
    }
    long fixedReward = 0;
    boolean commits = instance.has(Feature.COMMITTED_ITEMS);
    for (int item = 0; commits && item < scaled.itemCount(); item++) {
      if (scaled.isCommitted(item)) {
        committed.set(item);
        fixedReward += scaled.reward(item);
        netSupply[scaled.deadline(item) - 1] -= scaled.size(item);
      }
    }
    supply = new Knapsack(new long[0], new long[0], new int[periods + 1], netSupply.clone(), rates);
    constant = BigInteger.valueOf(fixedReward).subtract(supply.buyShortfalls());

    firstGroups = new int[periods + 1];
    int[] sources = groupsByPeriod();
    firstOptions = new int[sources.length + 1];
    items = new int[scaled.itemCount() + sources.length];
    sizes = new long[items.length];
    rewards = new long[items.length];
    for (int group = 0; group < sources.length; group++) {
      listOptions(sources[group]);
      firstOptions[group + 1] = optionCount;
      budget.spend(3L * (optionCount - firstOptions[group]));
    }
  }

  /**
   * Returns whether the supply is hard or soft, and each limit allows one of some items that share
   * a deadline and are in no other limit.
   */
  static boolean describe(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    if (instance.has(Feature.RULES)
        || instance.has(Feature.PRODUCTS)
        || instance.has(Feature.QUANTITIES)
        || scaled.scenarioCount() > 1
        || Presolve.needsLotSizing(instance)) {
      return false;
    }
    boolean[] isLimited = new boolean[scaled.itemCount()];
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      long atMost = scaled.limitAtMost(limit);
      int end = scaled.limitEnd(limit);
      for (int entry = scaled.limitStart(limit), deadline = 0; entry < end; entry++) {
        int item = scaled.limitItem(entry);
        deadline = deadline == 0 ? scaled.deadline(item) : deadline;
        if (isLimited[item]
            || atMost == 0
            || scaled.limitWeight(entry) != atMost
            || scaled.deadline(item) != deadline) {
          return false;
        }
        isLimited[item] = true;
      }
    }
    return true;
  }

  int groupCount() {
    return firstOptions.length - 1;
  }

  int periodCount() {
    return netSupply.length;
  }

  /** Returns the choice that needs no supply. */
  int[] leastChoice() {
    return Arrays.copyOf(firstOptions, groupCount());
  }

  /** Returns the choice's gain, or {@link Knapsack#INFEASIBLE}. */
  long gain(int[] choice) {
    long[] demand = new long[periodCount()];
    long reward = 0;
    for (int t = 0, group = 0; t < demand.length; t++) {
      for (; group < firstGroups[t + 1]; group++) {
        demand[t] += sizes[choice[group]];
        reward += rewards[choice[group]];
      }
    }
    return supply.value(reward, demand);
  }

  Plan plan(int[] choice) {
    BitSet accepted = (BitSet) committed.clone();
    for (int option : choice) {
      if (items[option] != NO_ITEM) {
        accepted.set(items[option]);
      }
    }
    return Plan.of(instance, accepted);
  }

  /**
   * Returns each group's limit, or the complement of its only item. A committed item leaves no
   * group.
   */
  private int[] groupsByPeriod() {
    boolean[] isLimited = new boolean[scaled.itemCount()];
    int[] sources = new int[scaled.itemCount()];
    int count = 0;
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      int end = scaled.limitEnd(limit);
      boolean isOpen = scaled.limitStart(limit) < end;
      for (int entry = scaled.limitStart(limit); entry < end; entry++) {
        isLimited[scaled.limitItem(entry)] = true;
        isOpen &= !committed.get(scaled.limitItem(entry));
      }
      if (isOpen) {
        sources[count++] = limit;
      }
    }
    for (int item = 0; item < isLimited.length; item++) {
      if (!isLimited[item] && !committed.get(item)) {
        sources[count++] = ~item;
      }
    }
    for (int group = 0; group < count; group++) {
      firstGroups[deadline(sources[group])]++;
    }
    for (int t = 1; t < firstGroups.length; t++) {
      firstGroups[t] += firstGroups[t - 1];
    }
    int[] next = firstGroups.clone();
    int[] sorted = new int[count];
    for (int group = 0; group < count; group++) {
      sorted[next[deadline(sources[group]) - 1]++] = sources[group];
    }
    return sorted;
  }

  private int deadline(int source) {
    return scaled.deadline(source < 0 ? ~source : scaled.limitItem(scaled.limitStart(source)));
  }

  private void listOptions(int source) {
    int first = optionCount++;
    items[first] = NO_ITEM;
    sizes[first] = 0;
    rewards[first] = 0;
    int start = source < 0 ? 0 : scaled.limitStart(source);
    int end = optionCount + (source < 0 ? 1 : scaled.limitEnd(source) - start);
    boolean isSorted = true;
    for (int slot = optionCount; slot < end; slot++) {
      items[slot] = source < 0 ? ~source : scaled.limitItem(start++);
      sizes[slot] = scaled.size(items[slot]);
      isSorted &= sizes[slot] >= sizes[slot - 1];
    }
    if (!isSorted) {
      sortBySize(optionCount, end);
    }
    for (int slot = optionCount; slot < end; slot++) {
      long reward = scaled.reward(items[slot]);
      if (reward > rewards[optionCount - 1]) {
        int option = sizes[slot] == sizes[optionCount - 1] ? optionCount - 1 : optionCount++;
        items[option] = items[slot];
        sizes[option] = sizes[slot];
        rewards[option] = reward;
      }
    }
  }

  private void sortBySize(int from, int to) {
    long bits = 0;
    for (int slot = from; slot < to; slot++) {
      bits |= sizes[slot];
    }
    if (bits <= Integer.MAX_VALUE) {
      for (int slot = from; slot < to; slot++) {
        sizes[slot] = sizes[slot] << Integer.SIZE | items[slot];
      }
      Arrays.sort(sizes, from, to);
      for (int slot = from; slot < to; slot++) {
        items[slot] = (int) sizes[slot];
      }
    } else {
      int[] sorted =
          Arrays.stream(items, from, to)
              .boxed()
              .sorted(Comparator.comparingLong(scaled::size))
              .mapToInt(item -> item)
              .toArray();
      System.arraycopy(sorted, 0, items, from, sorted.length);
    }
    for (int slot = from; slot < to; slot++) {
      sizes[slot] = scaled.size(items[slot]);
    }
  }
}
