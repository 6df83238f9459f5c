package org.mpknap.fptas.internal.knapsack;

import java.math.BigInteger;
import org.mpknap.fptas.internal.arithmetic.ExactMath;

/**
 * A hard or soft problem in the form that the default solver works on: only open choices, grouped
 * by period. Periods are indexed from 0, and the arrays are shared, not copied: their maker owns
 * them, and everyone else only reads.
 *
 * <p>Sizes are positive. Demand that is already decided has been taken off the supply, so a
 * period's supply may be negative.
 */
public final class Knapsack {
  /** The rate of a period in which nothing can be bought. */
  public static final long HARD = Long.MAX_VALUE;

  /** The value of a choice that cannot be served, or only at a cost beyond all rewards. */
  public static final long INFEASIBLE = Long.MIN_VALUE;

  public final long[] rewards;
  public final long[] sizes;

  /** The items of period {@code t} are {@code starts[t]} up to {@code starts[t + 1]}. */
  public final int[] starts;

  public final long[] supply;

  /** What a unit short costs in each period. Rates never rise. */
  public final long[] rates;

  /** Wraps the arrays. Those of the items may be longer than needed. */
  public Knapsack(long[] rewards, long[] sizes, int[] starts, long[] supply, long[] rates) {
    this.rewards = rewards;
    this.sizes = sizes;
    this.starts = starts;
    this.supply = supply;
    this.rates = rates;
  }

  /** Returns the number of items. */
  public int itemCount() {
    return starts[supply.length];
  }

  /** Returns the number of periods. */
  public int periodCount() {
    return supply.length;
  }

  /** Returns what flipping the item loses at this price: its absolute reduced cost. */
  public double flipLoss(int item, double price) {
    return Math.abs((double) rewards[item] - price * (double) sizes[item]);
  }

  /** Returns the period that the item belongs to. */
  public int periodOf(int item) {
    int low = 0;
    for (int high = supply.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (starts[middle + 1] <= item) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /**
   * Returns what each period must buy to serve this demand. Rates never rise, so nothing is bought
   * before it is needed.
   */
  public long[] shortfalls(long[] demand) {
    long[] shortfalls = new long[supply.length];
    long stock = 0;
    for (int t = 0; t < supply.length; t++) {
      stock += supply[t] - demand[t];
      shortfalls[t] = Math.max(0, -stock);
      stock += shortfalls[t];
    }
    return shortfalls;
  }

  /** Returns the reward less the cost of serving this demand per period, or {@link #INFEASIBLE}. */
  public long value(long reward, long[] demand) {
    long value = reward;
    long stock = 0;
    for (int t = 0; t < supply.length; t++) {
      stock += supply[t] - demand[t];
      if (stock < 0) {
        value -= ExactMath.saturatedProduct(-stock, rates[t]);
        if (value < 0) {
          return INFEASIBLE;
        }
        stock = 0;
      }
    }
    return value;
  }

  /**
   * Raises the supply until its running sum is never negative, and returns the cost. Only whoever
   * made the knapsack may call this, before handing it on.
   */
  public BigInteger buyShortfalls() {
    long[] shortfalls = shortfalls(new long[supply.length]);
    BigInteger cost = BigInteger.ZERO;
    for (int t = 0; t < supply.length; t++) {
      if (shortfalls[t] > 0) {
        cost = cost.add(BigInteger.valueOf(shortfalls[t]).multiply(BigInteger.valueOf(rates[t])));
        supply[t] += shortfalls[t];
      }
    }
    return cost;
  }

  /**
   * Rounds each hard capacity down to a multiple of the sizes' common divisor, and returns whether
   * that is above 1.
   */
  public boolean dropUnusableSupply() {
    long divisor = ExactMath.gcd(sizes, itemCount());
    long carried = 0;
    for (int t = 0; t < supply.length && divisor > 1; t++) {
      long offered = carried + supply[t];
      carried = Math.floorMod(offered, divisor);
      supply[t] = offered - carried;
    }
    return divisor > 1;
  }
}
