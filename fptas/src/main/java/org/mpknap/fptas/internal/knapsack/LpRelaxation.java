package org.mpknap.fptas.internal.knapsack;

import java.math.BigInteger;
import java.util.function.Function;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * The LP relaxation of a {@link Knapsack}: its shadow prices, the exact bound that they prove, and
 * the <i>break solution</i>.
 *
 * <p>The break solution is the LP's solution without its fractional items. It takes each item that
 * is denser than its period's price, and fills up with items at the price. For one period the bound
 * is that of Dantzig (1957).
 */
public final class LpRelaxation {
  /** An item this close to the price, relatively, is too close for doubles to tell its side. */
  private static final double TIE = 0x1p-49;

  /** The prices alone, so that a result does not keep the whole relaxation alive. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record ExactPrices(long[] numerators, long[] denominators)
      implements Function<Instance, Prices> {
    @Override
    public Prices apply(Instance instance) {
      return Prices.ofScaled(instance, numerators, denominators);
    }
  }

  private final Knapsack knapsack;
  private final double[] prices;
  private final long[] numerators;
  private final long[] denominators;
  private final byte[] taken;
  private final long[] demand;
  private final long[] rewards;
  private final long[] offered;
  private long reward;
  private long offeredReward;
  // The items of the current block that are denser than its price, but too little for doubles.
  private long tiedReward;
  private long tiedSize;

  private BigInteger wholeBound = BigInteger.ZERO;
  // The sum of at most one proper fraction for each period.
  private double fractionalBound;

  /** Solves the relaxation in expected time O(n + T log n). */
  public LpRelaxation(Knapsack knapsack, Budget budget) {
    this.knapsack = knapsack;
    int periods = knapsack.periodCount();
    long held = budget.heldBytes();
    ShadowPriceSearch search = new ShadowPriceSearch(knapsack, budget);
    prices = search.prices();
    budget.releaseTo(held);
    budget.reserve(knapsack.itemCount() + 60L * periods);
    numerators = new long[periods];
    denominators = new long[periods];
    for (int t = periods - 1; t >= 0; t--) {
      if (t + 1 < periods
          && search.source(t) == search.source(t + 1)
          && knapsack.rates[t] == knapsack.rates[t + 1]) {
        setPrice(t, numerators[t + 1], denominators[t + 1]);
      } else {
        setExactPrice(t, search.source(t));
      }
    }
    taken = new byte[knapsack.itemCount()];
    demand = new long[periods];
    rewards = new long[periods];
    offered = new long[periods];
    long stock = 0;
    long[] leftovers = new long[periods];
    for (int from = 0, to; from < periods; from = to) {
      to = from + 1;
      while (to < periods && comparePrice(to, numerators[from], denominators[from]) == 0) {
        to++;
      }
      stock = roundBlock(from, to, stock, leftovers);
      budget.spend(knapsack.starts[to] - knapsack.starts[from] + 32L);
    }
  }

  /** Returns a value that no choice in the knapsack exceeds. */
  public long bound() {
    double roundingError = 0x1p-50 * prices.length * prices.length;
    long fraction = (long) Math.floor(fractionalBound + roundingError);
    BigInteger bound = wholeBound.add(BigInteger.valueOf(fraction));
    return bound.min(BigInteger.valueOf(ScaledInstance.MAX_TOTAL)).longValue();
  }

  /** Returns the exact prices for any instance whose relaxation has the same ones. */
  public Function<Instance, Prices> exactPrices() {
    return new ExactPrices(numerators, denominators);
  }

  /** Returns the period's price, to the precision of a double. */
  public double price(int period) {
    return prices[period];
  }

  /** Returns 1 for each item that the break solution takes. Not a copy. */
  public byte[] taken() {
    return taken;
  }

  /** Returns 1 if flipping the item adds it to the break solution, and -1 if it removes it. */
  public int sign(int item) {
    return 1 - 2 * taken[item];
  }

  /** Returns the size that the break solution takes in each period. Not a copy. */
  public long[] demand() {
    return demand;
  }

  /** Returns the sum of the rewards that the break solution takes. */
  public long reward() {
    return reward;
  }

  /** Returns the sum of the rewards that the break solution takes in the period. */
  public long reward(int period) {
    return rewards[period];
  }

  /** Returns the size of all the period's items, taken or not. */
  public long offered(int period) {
    return offered[period];
  }

  /** Returns the sum of all rewards, taken or not. */
  public long offeredReward() {
    return offeredReward;
  }

  /** Turns the price into a fraction, and mends any order that doubles could not see. */
  private void setExactPrice(int t, int source) {
    if (source >= 0) {
      setPrice(t, knapsack.rewards[source], knapsack.sizes[source]);
    } else {
      setPrice(
          t,
          source == ShadowPriceSearch.FREE ? 0 : knapsack.rates[ShadowPriceSearch.RATE - source],
          1);
    }
    if (t + 1 < prices.length && comparePrice(t, numerators[t + 1], denominators[t + 1]) < 0) {
      setPrice(t, numerators[t + 1], denominators[t + 1]);
    }
    if (comparePrice(t, knapsack.rates[t], 1) > 0) {
      setPrice(t, knapsack.rates[t], 1);
    }
  }

  private void setPrice(int t, long numerator, long denominator) {
    numerators[t] = numerator;
    denominators[t] = denominator;
  }

  private int comparePrice(int t, long numerator, long denominator) {
    return ExactMath.compareProducts(numerators[t], denominator, numerator, denominators[t]);
  }

  /** Decides the items of a run of periods with one price, and returns the stock after it. */
  private long roundBlock(int from, int to, long stock, long[] leftovers) {
    long rewardBefore = reward;
    tiedReward = tiedSize = 0;
    long unused = 0;
    int[] ties = new int[to - from];
    for (int t = from; t < to; t++) {
      ties[t - from] = takeDenserItems(t);
      unused += knapsack.supply[t] - demand[t];
      stock = Math.max(0, stock + knapsack.supply[t] - demand[t]);
      leftovers[t] = stock;
    }
    long proven = reward - rewardBefore;
    // Items at the price fill up what is left. Late ones first: they strain the fewest periods.
    long room = Long.MAX_VALUE;
    for (int t = to - 1; t >= from; t--) {
      room = Math.min(room, leftovers[t]);
      if (ties[t - from] > 0) {
        long before = demand[t];
        takeTies(t, ties[t - from], room);
        room -= demand[t] - before;
        stock -= demand[t] - before;
      }
    }
    addToBound(proven + tiedReward, unused - tiedSize, numerators[from], denominators[from]);
    return stock;
  }

  /** Takes the period's items that are clearly denser than its price, and counts the ties. */
  private int takeDenserItems(int t) {
    double price = prices[t];
    int ties = 0;
    long size = 0;
    long gained = 0;
    long allSize = 0;
    long allReward = 0;
    for (int item = knapsack.starts[t]; item < knapsack.starts[t + 1]; item++) {
      allSize += knapsack.sizes[item];
      allReward += knapsack.rewards[item];
      if (isTie(item, price)) {
        ties++;
      } else {
        double loss = price * (double) knapsack.sizes[item] - (double) knapsack.rewards[item];
        // All ones if the loss is negative. A branch would be mispredicted half the time.
        long denser = Double.doubleToRawLongBits(loss) >> 63;
        taken[item] = (byte) -denser;
        size += knapsack.sizes[item] & denser;
        gained += knapsack.rewards[item] & denser;
      }
    }
    demand[t] = size;
    rewards[t] = gained;
    reward += gained;
    offered[t] = allSize;
    offeredReward += allReward;
    return ties;
  }

  /** Takes the period's ties, of which there are so many, as far as they fit the room. */
  private void takeTies(int t, int count, long room) {
    double price = prices[t];
    long numerator = numerators[t];
    long denominator = denominators[t];
    long left = room;
    long gained = 0;
    for (int item = knapsack.starts[t], seen = 0; seen < count; item++) {
      if (isTie(item, price)) {
        seen++;
        long size = knapsack.sizes[item];
        long gain = knapsack.rewards[item];
        if (ExactMath.compareProducts(numerator, size, gain, denominator) < 0) {
          tiedReward += gain;
          tiedSize += size;
        }
        if (size <= left) {
          left -= size;
          gained += gain;
          taken[item] = 1;
        }
      }
    }
    demand[t] += room - left;
    rewards[t] += gained;
    reward += gained;
  }

  private boolean isTie(int item, double price) {
    double gain = (double) knapsack.rewards[item];
    return Math.abs(gain - price * (double) knapsack.sizes[item]) <= TIE * gain;
  }

  /** Adds a block's rewards, and its unused supply at its price. */
  private void addToBound(long gained, long unused, long numerator, long denominator) {
    BigInteger divisor = BigInteger.valueOf(denominator);
    BigInteger worth = BigInteger.valueOf(unused).multiply(BigInteger.valueOf(numerator));
    BigInteger[] parts = worth.divideAndRemainder(divisor);
    wholeBound = wholeBound.add(parts[0]).add(BigInteger.valueOf(gained));
    fractionalBound += parts[1].doubleValue() / (double) denominator;
  }
}
