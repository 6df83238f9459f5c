package org.mpknap.fptas.internal.presolve;

import java.util.Arrays;
import java.util.BitSet;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * Decides the items that need no search, and lists the <i>open</i> ones by period. Periods are
 * indexed from 0.
 *
 * <p>An item is <i>fixed</i>, that is accepted, if it is committed or pays even when all of its
 * size is bought. It is declined if it gains nothing even alone. So an open item has a positive
 * reward and a positive size. Where the instance has quantities, an open item is a {@linkplain
 * BinarySplitting bundle} of copies.
 */
public final class Presolve {
  private static final byte DECLINED = 0;
  private static final byte OPEN = 1;
  private static final byte FIXED = 2;

  /** Per open item: its place in the instance, its reward and its size. */
  private static final int BYTES_PER_ITEM = 20;

  /** This class's arrays by period, and a knapsack's. */
  private static final long BYTES_PER_PERIOD = 56;

  private enum Mode {
    KEEPING_RELAXATION,
    TIGHTENING,
    UNSPLIT
  }

  private final Instance instance;
  private final ScaledInstance scaled;
  private final CopyRanges ranges;
  private final Mode mode;
  private final boolean hasQuantities;
  private final long[] rates;
  private final long[] fixedWords;
  private final long[] fixedDemand;
  private final int[] starts;
  // By open item: its index in the instance and, if there are quantities, its number of copies.
  private final int[] origins;
  private final long[] copies;
  private final long[] rewards;
  private final long[] sizes;
  private long fixedReward;
  private long openReward;
  private boolean tightened;

  /** Presolves by the rules that leave the LP relaxation, and so its prices, as they are. */
  public static Presolve keepingRelaxation(Instance instance, Budget budget) {
    return keepingRelaxation(instance, CopyRanges.all(instance), budget);
  }

  /** As {@link #keepingRelaxation(Instance, Budget)}, for ranges around the relaxation's counts. */
  public static Presolve keepingRelaxation(Instance instance, CopyRanges ranges, Budget budget) {
    return new Presolve(instance, ranges, Mode.KEEPING_RELAXATION, budget);
  }

  /**
   * Also declines items that are too large for the capacity. The instance must have one scenario,
   * and none of the features for {@linkplain #needsLotSizing lot sizing}.
   */
  public static Presolve tightening(Instance instance, CopyRanges ranges, Budget budget) {
    return new Presolve(instance, ranges, Mode.TIGHTENING, budget);
  }

  /** Makes all copies of an item one open item. That keeps the LP relaxation, and nothing else. */
  public static Presolve unsplit(Instance instance, Budget budget) {
    return new Presolve(instance, CopyRanges.all(instance), Mode.UNSPLIT, budget);
  }

  /**
   * Returns whether what to buy and keep is a decision of its own. Otherwise all is kept, and each
   * shortfall is bought at the cheapest rate so far.
   */
  public static boolean needsLotSizing(Instance instance) {
    return instance.has(Feature.STORAGE_LIMITS)
        || instance.has(Feature.HOLDING_COSTS)
        || instance.has(Feature.PURCHASE_COSTS);
  }

  private Presolve(Instance instance, CopyRanges ranges, Mode mode, Budget budget) {
    this.instance = instance;
    this.ranges = ranges;
    this.mode = mode;
    scaled = instance.scaled();
    hasQuantities = instance.has(Feature.QUANTITIES);
    int count = scaled.itemCount();
    int periods = scaled.periodCount();
    budget.reserve(count + BYTES_PER_PERIOD * periods);
    rates = new long[periods];
    boolean hasRates = !scaled.isHard() && !needsLotSizing(instance);
    for (int t = 0; t < periods; t++) {
      rates[t] = hasRates ? scaled.cheapestRate(t + 1) : Knapsack.HARD;
    }
    fixedWords = new long[(count + Long.SIZE - 1) / Long.SIZE];
    fixedDemand = new long[periods];
    starts = new int[periods + 1];
    byte[] decisions = decideAll();
    budget.spend(count);
    long open = 0;
    for (int t = 1; t <= periods; t++) {
      open += Integer.toUnsignedLong(starts[t]);
      starts[t] = (int) open;
    }
    origins = new int[budget.reserveArray(open, BYTES_PER_ITEM + (hasQuantities ? Long.BYTES : 0))];
    copies = new long[hasQuantities ? origins.length : 0];
    rewards = new long[origins.length];
    sizes = new long[origins.length];
    groupByPeriod(decisions, budget);
  }

  public Instance instance() {
    return instance;
  }

  /** Returns the open items with the supply of one scenario, less what the fixed items use. */
  public Knapsack knapsack(int scenario) {
    long[] supply = new long[rates.length];
    for (int t = 0; t < supply.length; t++) {
      supply[t] = scaled.supply(scenario, t + 1) - fixedDemand[t];
    }
    return new Knapsack(rewards, sizes, starts, supply, rates);
  }

  /** Returns the size of the fixed items that are due in the period. */
  public long fixedDemand(int period) {
    return fixedDemand[period];
  }

  public long fixedReward() {
    return fixedReward;
  }

  /** Returns the sum of the open items' rewards, which bounds what they can add. */
  public long openReward() {
    return openReward;
  }

  /** Returns whether the LP relaxation may have other prices than the instance's own. */
  public boolean isTightened() {
    return tightened;
  }

  /** Returns the index in the instance of an open item. */
  public int origin(int item) {
    return origins[item];
  }

  /** Returns how many copies an open item stands for. */
  public long copies(int item) {
    return hasQuantities ? copies[item] : 1;
  }

  /** Returns the plan of the fixed items and the open ones that are marked with 1. */
  public Plan plan(byte[] taken) {
    if (hasQuantities) {
      return Plan.ofCounts(instance, counts(taken));
    }
    long[] words = fixedWords.clone();
    for (int item = 0; item < origins.length; item++) {
      // A shift counts modulo 64, so this sets the item's bit in its word.
      words[origins[item] / Long.SIZE] |= (long) taken[item] << origins[item];
    }
    return Plan.of(instance, BitSet.valueOf(words));
  }

  /** Returns how many copies of each of the instance's items that plan accepts. */
  public long[] counts(byte[] taken) {
    BitSet fixed = BitSet.valueOf(fixedWords);
    long[] counts = new long[scaled.itemCount()];
    Arrays.setAll(counts, item -> fixed.get(item) ? scaled.quantity(item) : ranges.least(item));
    for (int item = 0; item < origins.length; item++) {
      counts[origins[item]] += taken[item] * copies(item);
    }
    return counts;
  }

  /** Also counts each period's open items, in the start of the next. */
  private byte[] decideAll() {
    long[] capacities = new long[rates.length];
    for (int t = 0; t < capacities.length; t++) {
      capacities[t] = mode == Mode.TIGHTENING ? scaled.capacity(0, t + 1) : Long.MAX_VALUE;
    }

    boolean commits = instance.has(Feature.COMMITTED_ITEMS);
    byte[] decisions = new byte[scaled.itemCount()];
    for (int item = 0; item < decisions.length; item++) {
      int t = scaled.deadline(item) - 1;
      decisions[item] =
          commits && scaled.isCommitted(item)
              ? FIXED
              : decide(scaled, item, rates[t], capacities[t]);
      if (decisions[item] == FIXED) {
        fixedWords[item / Long.SIZE] |= 1L << item;
        fix(item, scaled.quantity(item));
      } else if (decisions[item] == DECLINED) {
        tightened |= scaled.reward(item) > 0;
      } else if (hasQuantities) {
        fix(item, ranges.least(item));
        starts[t + 1] += bundleCount(item);
      } else {
        starts[t + 1]++;
      }
    }
    return decisions;
  }

  private void fix(int item, long count) {
    fixedDemand[scaled.deadline(item) - 1] += count * scaled.size(item);
    fixedReward += count * scaled.reward(item);
  }

  private int bundleCount(int item) {
    return mode == Mode.UNSPLIT ? 1 : BinarySplitting.bundleCount(openCopies(item));
  }

  private long openCopies(int item) {
    return ranges.most(item) - ranges.least(item);
  }

  private static byte decide(ScaledInstance scaled, int item, long rate, long capacity) {
    long reward = scaled.reward(item);
    long size = scaled.size(item);

    if (reward <= 0
        || (size > capacity && reward <= ExactMath.saturatedProduct(size - capacity, rate))) {
      return DECLINED;
    }
    boolean paysAnyway =
        size == 0 || (rate <= reward && reward >= ExactMath.saturatedProduct(size, rate));
    return paysAnyway ? FIXED : OPEN;
  }

  private void groupByPeriod(byte[] decisions, Budget budget) {
    int[] next = Arrays.copyOf(starts, rates.length);
    for (int from = 0; from < decisions.length; from += Budget.CHUNK) {
      int to = Math.min(decisions.length, from + Budget.CHUNK);
      if (hasQuantities) {
        listBundles(decisions, from, to, next);
      } else {
        listItems(decisions, from, to, next);
      }
      budget.spend(to - from);
    }
    long total = 0;
    for (long reward : rewards) {
      total += reward;
    }
    openReward = total;
  }

  private void listItems(byte[] decisions, int from, int to, int[] next) {
    for (int item = from; item < to; item++) {
      if (decisions[item] == OPEN) {
        list(item, 1, next[scaled.deadline(item) - 1]++);
      }
    }
  }

  private void listBundles(byte[] decisions, int from, int to, int[] next) {
    for (int item = from; item < to; item++) {
      if (decisions[item] == OPEN) {
        next[scaled.deadline(item) - 1] = listBundles(item, next[scaled.deadline(item) - 1]);
      }
    }
  }

  /** Lists the item's bundles from this slot on, and returns the slot after them. */
  private int listBundles(int item, int first) {
    if (mode == Mode.UNSPLIT) {
      copies[first] = openCopies(item);
    } else {
      BinarySplitting.split(openCopies(item), copies, first);
    }
    int end = first + bundleCount(item);
    for (int slot = first; slot < end; slot++) {
      list(item, copies[slot], slot);
    }
    return end;
  }

  private void list(int item, long count, int slot) {
    origins[slot] = item;
    rewards[slot] = count * scaled.reward(item);
    sizes[slot] = count * scaled.size(item);
  }
}
