package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The bound that {@link Prices} prove, and the items' reduced costs, exactly and as scaled values.
 *
 * <p>With the stock balances, the limits and the rules priced into the objective, the problem falls
 * apart into one choice for each purchase, each stock, and each item or group of items that go
 * together. The bound takes the best of each.
 */
final class LagrangianBound {
  /** Doubles decide a sign if the number is this far from 0, relative to its terms. */
  private static final double SIGN_TOLERANCE = 1e-12;

  private final Prices prices;
  private final Instance instance;
  private final ScaledInstance scaled;
  private final BigDecimal totalWeight;
  // By product and then period from 0: the expected price of a scaled unit, times the total weight.
  private final BigDecimal[] weightedPrices;
  // By item: what the limits and rules charge for one copy, or null for nothing. Empty without any.
  private final @Nullable BigDecimal[] charges;
  // By item: the first of its group, and for that one the group's reduced cost. Empty without
  // rules.
  private final int[] leaders;
  private final @Nullable BigDecimal[] groupCosts;
  // What the limits and rules allow, at their prices.
  private BigDecimal allowance = BigDecimal.ZERO;

  /** The prices must be valid. */
  LagrangianBound(Prices prices) {
    this.prices = prices;
    instance = prices.instance();
    scaled = instance.scaled();
    totalWeight = new BigDecimal(scaled.totalWeight());
    int periods = scaled.periodCount();
    weightedPrices = new BigDecimal[instance.products().size() * periods];
    for (int product = 0; product < instance.products().size(); product++) {
      Prices own = prices.product(product);
      for (int t = 0; t < periods; t++) {
        weightedPrices[product * periods + t] =
            perScaledUnit(own.weightedPrice(t + 1)).multiply(share(own));
      }
    }
    boolean hasRules = scaled.rules().count() > 0;
    charges = new BigDecimal[hasRules || scaled.limitCount() > 0 ? scaled.itemCount() : 0];
    chargeForLimits();
    chargeForRules();
    leaders = hasRules ? scaled.rules().leaders(scaled.itemCount()) : new int[0];
    groupCosts = new BigDecimal[leaders.length];
    for (int item = 0; item < leaders.length; item++) {
      if (leaders[item] != item) {
        groupCosts[leaders[item]] = reducedCost(item).add(ownReducedCost(item));
      }
    }
  }

  /** Returns what one copy, with one of each item that goes with it, earns beyond all prices. */
  BigDecimal reducedCost(int item) {
    int leader = leaders.length > 0 ? leaders[item] : item;
    BigDecimal ofGroup = leaders.length > 0 ? groupCosts[leader] : null;
    return ofGroup != null ? ofGroup : ownReducedCost(leader);
  }

  BigDecimal value() {
    long[] counts = bestCounts();
    long reward = 0;
    long[] demand = new long[weightedPrices.length];
    BigDecimal certain = allowance;
    for (int item = 0; item < counts.length; item++) {
      reward += counts[item] * scaled.reward(item);
      demand[cell(item)] += counts[item] * scaled.size(item);
      if (counts[item] > 0 && charge(item).signum() != 0) {
        certain = certain.subtract(times(charge(item), counts[item]));
      }
    }
    BigDecimal bound = totalWeight.multiply(certain.add(BigDecimal.valueOf(reward)));
    for (int cell = 0; cell < demand.length; cell++) {
      bound = bound.subtract(times(weightedPrices[cell], demand[cell]));
    }
    for (int product = 0; product < instance.products().size(); product++) {
      Prices own = prices.product(product);
      ScaledInstance supply = own.instance().scaled();
      for (int scenario = 0; scenario < supply.scenarioCount(); scenario++) {
        BigDecimal weight = new BigDecimal(supply.weight(scenario)).multiply(share(own));
        bound = bound.add(weight.multiply(supplyWorth(own, scenario)));
      }
    }
    return bound;
  }

  /**
   * Returns all copies of each item that is committed or has a positive reduced cost. A group has
   * as many as its scarcest item.
   */
  private long[] bestCounts() {
    double[] roughPrices = new double[weightedPrices.length];
    Arrays.setAll(
        roughPrices,
        cell -> weightedPrices[cell].divide(totalWeight, MathContext.DECIMAL128).doubleValue());
    long[] counts = new long[scaled.itemCount()];
    Arrays.setAll(counts, scaled::quantity);
    BitSet forced = scaled.committedItems();
    for (int item = 0; item < leaders.length; item++) {
      counts[leaders[item]] = Math.min(counts[leaders[item]], counts[item]);
      forced.set(leaders[item], forced.get(leaders[item]) || forced.get(item));
    }
    for (int item = 0; item < counts.length; item++) {
      if (leaders.length > 0 && leaders[item] != item) {
        counts[item] = counts[leaders[item]];
      } else if (!forced.get(item) && !pays(item, roughPrices[cell(item)])) {
        counts[item] = 0;
      }
    }
    return counts;
  }

  private boolean pays(int item, double roughPrice) {
    if (leaders.length == 0 || groupCosts[item] == null) {
      double reward = (double) scaled.reward(item);
      double charge = charges.length > 0 ? charge(item).doubleValue() : 0;
      double rough = reward - roughPrice * (double) scaled.size(item) - charge;
      if (Math.abs(rough) > SIGN_TOLERANCE * (Math.abs(reward) + Math.abs(charge))) {
        return rough > 0;
      }
    }
    return reducedCost(item).signum() > 0;
  }

  private BigDecimal ownReducedCost(int item) {
    BigDecimal reward = BigDecimal.valueOf(scaled.reward(item)).subtract(charge(item));
    return totalWeight
        .multiply(reward)
        .subtract(times(weightedPrices[cell(item)], scaled.size(item)));
  }

  private void chargeForLimits() {
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      BigDecimal price =
          prices.limitPrice(limit).movePointRight(scaled.moneyScale() - scaled.limitScale(limit));
      allowance = allowance.add(times(price, scaled.limitAtMost(limit)));
      for (int entry = scaled.limitStart(limit);
          entry < scaled.limitEnd(limit) && price.signum() > 0;
          entry++) {
        charge(scaled.limitItem(entry), times(price, scaled.limitWeight(entry)));
      }
    }
  }

  private void chargeForRules() {
    ScaledRules rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      List<BigDecimal> own = prices.rulePrices(rule);
      boolean isSum = rules.kind(rule) == Rule.Kind.SUM;
      int shift = scaled.moneyScale() - rules.scale(rule);
      for (int entry = rules.start(rule); entry < rules.end(rule) && !own.isEmpty(); entry++) {
        BigDecimal price = own.get(isSum ? 0 : entry - rules.start(rule));
        charge(rules.item(entry), times(price.movePointRight(shift), rules.weight(entry)));
      }
      if (isSum && !own.isEmpty()) {
        long side = own.get(0).signum() > 0 ? rules.atMost(rule) : rules.atLeast(rule);
        allowance = allowance.add(times(own.get(0).movePointRight(shift), side));
      }
    }
  }

  /** Returns what a trader would earn from the scenario's supply, purchases and store. */
  private BigDecimal supplyWorth(Prices own, int scenario) {
    ScaledInstance supply = own.instance().scaled();
    BigDecimal worth = BigDecimal.ZERO;
    for (int period = 1; period <= supply.periodCount(); period++) {
      BigDecimal price = perScaledUnit(own.price(scenario, period));
      worth = worth.add(times(price, supply.supply(scenario, period)));
      worth = worth.add(bestPurchase(supply, period, price));
      if (supply.storageLimit(period) != ScaledInstance.UNLIMITED) {
        BigDecimal next = perScaledUnit(own.price(scenario, period + 1));
        BigDecimal gain =
            next.subtract(price).subtract(BigDecimal.valueOf(supply.holdingCost(period)));
        worth = worth.add(times(gain.max(BigDecimal.ZERO), supply.storageLimit(period)));
      }
    }
    return worth;
  }

  /** The gain is linear within a tier and falls in an endless one, so the best is at an end. */
  private static BigDecimal bestPurchase(ScaledInstance supply, int period, BigDecimal price) {
    BigDecimal best = BigDecimal.ZERO;
    for (int tier = 0; tier < supply.tierCount(period); tier++) {
      long amount = supply.tierUpTo(period, tier);
      if (amount != ScaledInstance.UNLIMITED) {
        BigInteger cost = supply.purchaseCost(period, amount);
        best = best.max(times(price, amount).subtract(new BigDecimal(cost)));
      }
    }
    return best;
  }

  /** Returns by what a product's scaled values are multiplied to become the instance's. */
  private BigDecimal share(Prices own) {
    return new BigDecimal(scaled.totalWeight().divide(own.instance().scaled().totalWeight()));
  }

  private int cell(int item) {
    return instance.productOf(item) * scaled.periodCount() + scaled.deadline(item) - 1;
  }

  private void charge(int item, BigDecimal amount) {
    charges[item] = charge(item).add(amount);
  }

  private BigDecimal charge(int item) {
    BigDecimal charge = charges.length > 0 ? charges[item] : null;
    return charge != null ? charge : BigDecimal.ZERO;
  }

  private BigDecimal perScaledUnit(BigDecimal price) {
    return price.movePointRight(scaled.moneyScale() - scaled.sizeScale());
  }

  private static BigDecimal times(BigDecimal price, long amount) {
    return price.multiply(BigDecimal.valueOf(amount));
  }
}
