package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The bound that {@link Prices} prove, and the items' reduced costs, exactly and as scaled values.
 *
 * <p>With the stock balances and the limits priced into the objective, the problem falls apart into
 * one choice for each item, each purchase and each stock. The bound takes the best of each.
 */
final class LagrangianBound {
  /** Doubles decide a sign if the number is this far from 0, relative to its terms. */
  private static final double SIGN_TOLERANCE = 1e-12;

  private final Prices prices;
  private final ScaledInstance scaled;
  private final BigDecimal totalWeight;
  // By period from 0: the expected price of a scaled unit, times the total weight.
  private final BigDecimal[] weightedPrices;
  // By item: what the limits charge for one copy, or null for nothing. Empty without limits.
  private final @Nullable BigDecimal[] limitCharges;

  /** The prices must be valid. */
  LagrangianBound(Prices prices) {
    this.prices = prices;
    scaled = prices.instance().scaled();
    totalWeight = new BigDecimal(scaled.totalWeight());
    weightedPrices = new BigDecimal[scaled.periodCount()];
    Arrays.setAll(weightedPrices, t -> perScaledUnit(prices.weightedPrice(t + 1)));
    limitCharges = new BigDecimal[scaled.limitCount() > 0 ? scaled.itemCount() : 0];
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      BigDecimal price = limitPrice(limit);
      int end = price.signum() > 0 ? scaled.limitEnd(limit) : 0;
      for (int entry = scaled.limitStart(limit); entry < end; entry++) {
        int item = scaled.limitItem(entry);
        limitCharges[item] = limitCharge(item).add(times(price, scaled.limitWeight(entry)));
      }
    }
  }

  /** Returns what one copy earns beyond the price of its size and of its weights in limits. */
  BigDecimal reducedCost(int item) {
    BigDecimal reward = BigDecimal.valueOf(scaled.reward(item)).subtract(limitCharge(item));
    BigDecimal cost = times(weightedPrices[scaled.deadline(item) - 1], scaled.size(item));
    return totalWeight.multiply(reward).subtract(cost);
  }

  BigDecimal value() {
    AcceptedCopies taken = new AcceptedCopies(scaled, profitableItems(), null);
    BigDecimal certain = BigDecimal.valueOf(taken.reward());
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      certain = certain.add(times(limitPrice(limit), scaled.limitAtMost(limit) - taken.use(limit)));
    }
    BigDecimal bound = totalWeight.multiply(certain);
    for (int t = 0; t < weightedPrices.length; t++) {
      bound = bound.subtract(times(weightedPrices[t], taken.demand()[t]));
    }
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      bound = bound.add(new BigDecimal(scaled.weight(scenario)).multiply(supplyWorth(scenario)));
    }
    return bound;
  }

  /** Returns the items that are committed or have a positive reduced cost. */
  private BitSet profitableItems() {
    double[] roughPrices = new double[weightedPrices.length];
    Arrays.setAll(
        roughPrices,
        t -> weightedPrices[t].divide(totalWeight, MathContext.DECIMAL128).doubleValue());
    BitSet items = scaled.committedItems();
    for (int item = 0; item < scaled.itemCount(); item++) {
      double reward = (double) scaled.reward(item);
      double rough = reward - roughPrices[scaled.deadline(item) - 1] * (double) scaled.size(item);
      rough -= limitCharges.length > 0 ? limitCharge(item).doubleValue() : 0;
      boolean clear = Math.abs(rough) > SIGN_TOLERANCE * Math.abs(reward);
      if (clear ? rough > 0 : reducedCost(item).signum() > 0) {
        items.set(item);
      }
    }
    return items;
  }

  /** Returns what a trader would earn from the scenario's supply, purchases and store. */
  private BigDecimal supplyWorth(int scenario) {
    BigDecimal worth = BigDecimal.ZERO;
    for (int period = 1; period <= scaled.periodCount(); period++) {
      BigDecimal price = perScaledUnit(prices.price(scenario, period));
      worth = worth.add(times(price, scaled.supply(scenario, period)));
      worth = worth.add(bestPurchase(period, price));
      if (scaled.storageLimit(period) != ScaledInstance.UNLIMITED) {
        BigDecimal next = perScaledUnit(prices.price(scenario, period + 1));
        BigDecimal gain =
            next.subtract(price).subtract(BigDecimal.valueOf(scaled.holdingCost(period)));
        worth = worth.add(times(gain.max(BigDecimal.ZERO), scaled.storageLimit(period)));
      }
    }
    return worth;
  }

  /** The gain is linear within a tier and falls in an endless one, so the best is at an end. */
  private BigDecimal bestPurchase(int period, BigDecimal price) {
    BigDecimal best = BigDecimal.ZERO;
    for (int tier = 0; tier < scaled.tierCount(period); tier++) {
      long amount = scaled.tierUpTo(period, tier);
      if (amount != ScaledInstance.UNLIMITED) {
        BigInteger cost = scaled.purchaseCost(period, amount);
        best = best.max(times(price, amount).subtract(new BigDecimal(cost)));
      }
    }
    return best;
  }

  private BigDecimal limitCharge(int item) {
    BigDecimal charge = limitCharges.length > 0 ? limitCharges[item] : null;
    return charge != null ? charge : BigDecimal.ZERO;
  }

  private BigDecimal limitPrice(int limit) {
    return prices.limitPrice(limit).movePointRight(scaled.moneyScale() - scaled.limitScale(limit));
  }

  private BigDecimal perScaledUnit(BigDecimal price) {
    return price.movePointRight(scaled.moneyScale() - scaled.sizeScale());
  }

  private static BigDecimal times(BigDecimal price, long amount) {
    return price.multiply(BigDecimal.valueOf(amount));
  }
}
