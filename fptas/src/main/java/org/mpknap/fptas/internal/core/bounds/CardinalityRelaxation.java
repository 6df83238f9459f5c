package org.mpknap.fptas.internal.core.bounds;

import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.ShadowPriceSearch;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The LP relaxation with a cardinality constraint moved into the objective: each counted item that
 * is taken pays a Lagrangian multiplier.
 */
final class CardinalityRelaxation {
  /** An item this close to the price, relatively, counts as the LP's fractional one. */
  private static final double TIE = 1e-13;

  private final Knapsack knapsack;
  private final double multiplier;
  private final CountedItems countedItems;
  private final double[] prices;
  private double value;
  private double count;
  private double magnitude;

  CardinalityRelaxation(
      Knapsack knapsack, double multiplier, CountedItems countedItems, Budget budget) {
    this.countedItems = countedItems;
    this.knapsack = knapsack;
    this.multiplier = multiplier;
    long held = budget.heldBytes();
    double[] densities = new double[budget.reserveArray(knapsack.itemCount(), Double.BYTES)];
    for (int item = 0; item < densities.length; item++) {
      densities[item] = charged(item) / (double) knapsack.sizes[item];
    }
    prices = new ShadowPriceSearch(knapsack, densities, budget).prices();
    budget.releaseTo(held + (long) Double.BYTES * prices.length);
    for (int from = 0, to; from < prices.length; from = to) {
      to = from + 1;
      while (to < prices.length && prices[to] == prices[from]) {
        to++;
      }
      addBlock(from, to);
    }
  }

  private void addBlock(int from, int to) {
    double price = prices[from];
    long unused = 0;
    for (int t = from; t < to; t++) {
      unused += knapsack.supply[t];
      magnitude += price * Math.abs((double) knapsack.supply[t]);
    }
    long reward = 0;
    int taken = 0;
    int ties = 0;
    long tiedSize = 0;
    for (int item = knapsack.starts[from]; item < knapsack.starts[to]; item++) {
      double reducedCost = reducedCost(item, from);
      double scale = (double) knapsack.rewards[item] + Math.abs(multiplier);
      magnitude += scale + price * (double) knapsack.sizes[item];
      if (Math.abs(reducedCost) <= TIE * scale) {
        ties += countedItems.contains(item) ? 1 : 0;
        tiedSize += knapsack.sizes[item];
        value += Math.max(0, reducedCost);
      } else {
        // All ones if the reduced cost is positive. A branch would be mispredicted half the time.
        long pays = Double.doubleToRawLongBits(-reducedCost) >> 63;
        taken -= countedItems.contains(item) ? (int) pays : 0;
        reward += knapsack.rewards[item] & pays;
        unused -= knapsack.sizes[item] & pays;
      }
    }
    value += (double) reward - multiplier * taken + price * (double) unused;
    double share = ties == 0 ? 0 : (double) unused / (double) tiedSize;
    count += taken + ties * Math.max(0, Math.min(1, share));
  }

  int periodCount() {
    return prices.length;
  }

  CountedItems countedItems() {
    return countedItems;
  }

  /** Returns the relaxation with another multiplier on the same items. */
  CardinalityRelaxation with(double other, Budget budget) {
    return new CardinalityRelaxation(knapsack, other, countedItems, budget);
  }

  double multiplier() {
    return multiplier;
  }

  /** Returns the LP's value after multipliers. */
  double value() {
    return value;
  }

  /** Returns the most that a choice of so many counted items is worth. */
  double bound(double items) {
    return value + multiplier * items;
  }

  /** Returns how many items the LP takes, fractions included. */
  double count() {
    return count;
  }

  double price(int period) {
    return prices[period];
  }

  /** Returns what adding (1) or removing (-1) the item gains at these prices, or 0. */
  double gain(int item, int period, int sign) {
    return Math.max(0, sign * reducedCost(item, period));
  }

  /** Returns the item's reward less the multiplier and its size at the period's price. */
  private double reducedCost(int item, int period) {
    return charged(item) - prices[period] * (double) knapsack.sizes[item];
  }

  private double charged(int item) {
    return (double) knapsack.rewards[item] - (countedItems.contains(item) ? multiplier : 0);
  }

  /** Returns the sum of the sizes of all terms, which limits rounding errors. */
  double magnitude() {
    return magnitude;
  }
}
