package org.mpknap.fptas.internal.choice;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import org.mpknap.fptas.internal.knapsack.Knapsack;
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

  /** The instance must be one that {@link ChoiceMethod#takes}. */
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
    int[] sources = sources();
    firstOptions = new int[sources.length + 1];
    items = new int[scaled.itemCount() + sources.length];
    sizes = new long[items.length];
    rewards = new long[items.length];
    listByPeriod(sources);
    budget.spend(3L * firstOptions[sources.length]);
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
  private int[] sources() {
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
    return Arrays.copyOf(sources, count);
  }

  /** Reads the items in their own order, which spares the cache, into a stretch for each period. */
  private void listByPeriod(int[] sources) {
    int[] stretches = new int[firstGroups.length];
    for (int source : sources) {
      int deadline = deadline(source);
      firstGroups[deadline]++;
      stretches[deadline] += 1 + length(source);
    }
    for (int t = 1; t < firstGroups.length; t++) {
      firstGroups[t] += firstGroups[t - 1];
      stretches[t] += stretches[t - 1];
    }
    int[] nextGroups = firstGroups.clone();
    int[] ends = stretches.clone();
    for (int source : sources) {
      int t = deadline(source) - 1;
      firstOptions[nextGroups[t]++] = ends[t] - stretches[t];
      ends[t] = listOptions(source, ends[t]);
    }
    // Dominated options have left a gap after each stretch.
    int count = 0;
    for (int t = 0; t < periodCount(); t++) {
      int length = ends[t] - stretches[t];
      System.arraycopy(items, stretches[t], items, count, length);
      System.arraycopy(sizes, stretches[t], sizes, count, length);
      System.arraycopy(rewards, stretches[t], rewards, count, length);
      for (int group = firstGroups[t]; group < firstGroups[t + 1]; group++) {
        firstOptions[group] += count;
      }
      count += length;
    }
    firstOptions[sources.length] = count;
  }

  private int deadline(int source) {
    return scaled.deadline(source < 0 ? ~source : scaled.limitItem(scaled.limitStart(source)));
  }

  private int length(int source) {
    return source < 0 ? 1 : scaled.limitEnd(source) - scaled.limitStart(source);
  }

  /** Lists a group's options from this slot on, and returns the slot after them. */
  private int listOptions(int source, int first) {
    items[first] = NO_ITEM;
    sizes[first] = 0;
    rewards[first] = 0;
    int start = source < 0 ? 0 : scaled.limitStart(source);
    int end = first + 1 + length(source);
    boolean isSorted = true;
    for (int slot = first + 1; slot < end; slot++) {
      items[slot] = source < 0 ? ~source : scaled.limitItem(start++);
      sizes[slot] = scaled.size(items[slot]);
      isSorted &= sizes[slot] >= sizes[slot - 1];
    }
    if (!isSorted) {
      sortBySize(first + 1, end);
    }
    int last = first;
    for (int slot = first + 1; slot < end; slot++) {
      long reward = scaled.reward(items[slot]);
      if (reward > rewards[last]) {
        last += sizes[slot] == sizes[last] ? 0 : 1;
        items[last] = items[slot];
        sizes[last] = sizes[slot];
        rewards[last] = reward;
      }
    }
    return last + 1;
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
