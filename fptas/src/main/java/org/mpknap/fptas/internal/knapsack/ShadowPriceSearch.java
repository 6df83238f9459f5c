package org.mpknap.fptas.internal.knapsack;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Finds the shadow prices of a knapsack's LP relaxation, in doubles, without sorting. For one
 * period this is the search for the break item by Balas and Zemel (1980).
 *
 * <p>Take every item denser than a trial price. The periods whose price is higher are the prefix
 * whose capacity is then most exceeded. On its side, the items below the trial price are decided,
 * and on the other side those above it. So, as in quickselect, each level drops about half of the
 * items, and the expected time is O(n + T log n).
 */
public final class ShadowPriceSearch {
  /** The source of a price that is 0. */
  public static final int FREE = -1;

  /** The source of a price that is the rate of period {@code t} is {@code RATE - t}. */
  public static final int RATE = -2;

  /** Among fewer items than this, a single sample is as good a pivot as is worth finding. */
  private static final int MEDIAN_OF_THREE_FROM = 16;

  /** Nine samples pay from so many items for each period, and from some hundreds in all. */
  private static final int MEDIAN_OF_NINE_FROM = 16;

  private final Knapsack knapsack;
  private final Budget budget;
  private final UndecidedItems items;
  private final double[] prices;
  private final int[] sources;
  private long random = 1;

  /** Solves the relaxation. */
  public ShadowPriceSearch(Knapsack knapsack, Budget budget) {
    this(knapsack, densities(knapsack, budget), false, budget);
  }

  /** Solves the relaxation with other rewards for a unit of each item. It overwrites them. */
  public ShadowPriceSearch(Knapsack knapsack, double[] densities, Budget budget) {
    this(knapsack, densities, true, budget);
  }

  private ShadowPriceSearch(
      Knapsack knapsack, double[] densities, boolean mayBeNegative, Budget budget) {

    this.knapsack = knapsack;
    this.budget = budget;
    int count = knapsack.itemCount();
    int periods = knapsack.periodCount();
    budget.reserve(12L * count + 32L * periods);

    items =
        new UndecidedItems(
            densities,
            Arrays.copyOf(knapsack.sizes, count),
            knapsack.starts,
            knapsack.supply.clone());
    prices = new double[periods];
    sources = new int[periods];
    for (int t = 0; t < periods && mayBeNegative; t++) {
      items.keepAbove(t, 0);
    }
    Arrays.fill(sources, FREE);
    search(0, periods, Double.POSITIVE_INFINITY, FREE);
  }

  private static double[] densities(Knapsack knapsack, Budget budget) {
    double[] densities = new double[budget.reserveArray(knapsack.itemCount(), Double.BYTES)];
    for (int item = 0; item < densities.length; item++) {
      densities[item] = (double) knapsack.rewards[item] / (double) knapsack.sizes[item];
    }
    return densities;
  }

  /** Returns each period's price. They never rise, and never pass the period's rate. */
  public double[] prices() {
    return prices;
  }

  /** Returns the item whose density is the period's price, or else {@link #FREE} or a rate. */
  public int source(int period) {
    return sources[period];
  }

  /** Prices the periods {@code from} up to {@code to}, whose prices are at most high. */
  private void search(int from, int to, double high, int highSource) {
    while (from < to) {
      int pivot = pivot(from, to);
      if (pivot < 0) {
        settle(from, to, high, highSource);
        return;
      }
      double price = items.density(pivot);
      int source = items.item(pivot);
      int split = mostExceededPrefix(from, to, price);
      for (int t = from; t < split; t++) {
        items.keepAbove(t, price);
      }
      for (int t = split; t < to; t++) {
        items.takeDownTo(t, price);
      }
      search(from, split, high, highSource);
      from = split;
      high = price;
      highSource = source;
    }
  }

  /** Returns the slot of an undecided item of middling density, or -1 if there is none. */
  private int pivot(int from, int to) {
    int count = items.count(from, to);
    budget.spend(count + to - from);
    if (count == 0) {
      return -1;
    }
    // Finding a sample takes a pass over the periods.
    boolean affordsNine = count >= MEDIAN_OF_NINE_FROM * (to - from + 16L);
    return median(from, count, affordsNine ? 2 : count >= MEDIAN_OF_THREE_FROM ? 1 : 0);
  }

  /** Returns a sample at depth 0, and otherwise the median of three of the depth below. */
  private int median(int from, int count, int depth) {
    if (depth == 0) {
      return sample(from, count);
    }
    return items.median(
        median(from, count, depth - 1),
        median(from, count, depth - 1),
        median(from, count, depth - 1));
  }

  private int sample(int from, int count) {
    // A linear congruential step with a fixed seed, so that every run picks the same pivots.
    random = random * 6364136223846793005L + 1442695040888963407L;
    return items.slot(from, (int) (((random >>> 33) * count) >>> 31));
  }

  private int mostExceededPrefix(int from, int to, double price) {
    int split = from;
    long balance = 0;
    long lowest = 0;
    for (int t = from; t < to && price < rate(t); t++) {
      balance += items.slackAt(t, price);
      if (balance < lowest) {
        lowest = balance;
        split = t + 1;
      }
    }
    return split;
  }

  /**
   * With no item undecided, a price is high as far as a shortfall calls for it, and then 0. A
   * prefix that was most exceeded is short to its very end, so no price falls below a trial that it
   * beat.
   */
  private void settle(int from, int to, double high, int highSource) {
    int settled = from;
    long balance = 0;
    for (int t = from; t < to; t++) {
      balance += items.slackAt(t, 0);
      if (balance < 0) {
        boolean buys = rate(t) < high;
        Arrays.fill(prices, settled, t + 1, buys ? rate(t) : high);
        Arrays.fill(sources, settled, t + 1, buys ? RATE - t : highSource);
        settled = t + 1;
        balance = 0;
      }
    }
  }

  private double rate(int t) {
    return (double) knapsack.rates[t];
  }
}
