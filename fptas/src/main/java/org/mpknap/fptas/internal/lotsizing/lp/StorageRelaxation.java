package org.mpknap.fptas.internal.lotsizing.lp;

import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The LP relaxation of a {@link LotSizingProblem}, in which each purchase cost is replaced by its
 * convex envelope: its shadow prices, and its break solution.
 *
 * <p>The prices decide every outlet but those exactly at the price. How much these take follows
 * from complementary slackness: the store is full where the price rises by more than the holding
 * cost, and empty where it rises by less.
 */
public final class StorageRelaxation {
  private final LotSizingProblem problem;
  private final Knapsack knapsack;
  private final Outlets outlets;
  // As outlets measure them: less the cost of holding since the first period.
  private final double[] netPrices;
  private final byte[] taken;
  private final long[] demand;
  private final long[] offered;
  private final int[] breakItems;
  private final long[] breakSizes;
  private long reward;

  /** Solves the relaxation. */
  public StorageRelaxation(LotSizingProblem problem, Budget budget) {
    this.problem = problem;
    knapsack = problem.knapsack();
    outlets = new Outlets(problem, budget);
    netPrices = new StoragePriceSearch(outlets, budget).prices();
    int periods = problem.periodCount();
    budget.reserve(knapsack.itemCount() + 72L * periods);
    taken = new byte[knapsack.itemCount()];
    demand = new long[periods];
    offered = new long[periods];
    breakItems = new int[periods];
    breakSizes = new long[periods];
    long[] surplus = new long[periods];
    long[] tiedItems = new long[periods];
    long[] tied = new long[periods];
    for (int t = 0; t < periods; t++) {
      tiedItems[t] = takeDenserItems(t);
      tied[t] = tiedItems[t];
      surplus[t] = outlets.supply(t) - demand[t];
      for (Outlets.Piece piece : outlets.pieces(t)) {
        surplus[t] -= piece.density() > netPrices[t] ? piece.size() : 0;
        tied[t] += piece.density() == netPrices[t] ? piece.size() : 0;
      }
      budget.spend(knapsack.starts[t + 1] - knapsack.starts[t] + 20L);
    }
    // The least stock after each period from which the later ones can keep to their prices.
    long[] needed = new long[periods];
    for (int t = periods - 2; t >= 0; t--) {
      needed[t] =
          netPrices[t + 1] > netPrices[t]
              ? problem.storage(t)
              : Math.max(0, needed[t + 1] - surplus[t + 1]);
    }
    long stock = 0;
    for (int t = 0; t < periods; t++) {
      long used = Math.min(tied[t], stock + surplus[t] - needed[t]);
      stock += surplus[t] - used;
      fillWithTies(t, Math.min(used, tiedItems[t]));
    }
  }

  public LotSizingProblem problem() {
    return problem;
  }

  /** Returns the period's shadow price. */
  public double price(int period) {
    return Math.max(0, netPrices[period] + outlets.heldSoFar(period));
  }

  /** Returns the size of the numbers from which the price was computed, which limits its error. */
  public double priceMagnitude(int period) {
    return price(period) + outlets.heldSoFar(period);
  }

  /** Returns 1 for each item that the break solution takes. It is feasible. Not a copy. */
  public byte[] taken() {
    return taken;
  }

  /** Returns the sum of the rewards that the break solution takes. */
  public long reward() {
    return reward;
  }

  /** Returns the period's supply less what the break solution takes in it. */
  public long slack(int period) {
    return knapsack.supply[period] - demand[period];
  }

  /** Returns the size of all the period's items, taken or not. */
  long offered(int period) {
    return offered[period];
  }

  /** Returns the item that the LP takes in part in the period, or -1. */
  public int breakItem(int period) {
    return breakItems[period];
  }

  /** Returns how much of the break item's size the LP takes. */
  public long breakSize(int period) {
    return breakSizes[period];
  }

  /** Takes the period's items that are denser than its price, and returns the size of the ties. */
  private long takeDenserItems(int t) {
    double price = netPrices[t];
    long size = 0;
    long gained = 0;
    long all = 0;
    long sparser = 0;
    for (int item = knapsack.starts[t]; item < knapsack.starts[t + 1]; item++) {
      double density = outlets.itemDensity(t, item);
      long denser = ExactMath.isBelow(price, density);
      taken[item] = (byte) -denser;
      size += knapsack.sizes[item] & denser;
      gained += knapsack.rewards[item] & denser;
      sparser += knapsack.sizes[item] & ExactMath.isBelow(density, price);
      all += knapsack.sizes[item];
    }
    demand[t] = size;
    offered[t] = all;
    reward += gained;
    return all - size - sparser;
  }

  private void fillWithTies(int t, long amount) {
    breakItems[t] = -1;
    long room = amount;
    for (int item = knapsack.starts[t]; room > 0 && item < knapsack.starts[t + 1]; item++) {
      if (outlets.itemDensity(t, item) != netPrices[t]) {
        continue;
      }
      if (knapsack.sizes[item] <= room) {
        room -= knapsack.sizes[item];
        taken[item] = 1;
        demand[t] += knapsack.sizes[item];
        reward += knapsack.rewards[item];
      } else if (breakItems[t] < 0) {
        breakItems[t] = item;
      }
    }
    breakSizes[t] = room;
  }
}
