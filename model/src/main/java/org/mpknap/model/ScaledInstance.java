package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.BitSet;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.LimitRows;

/**
 * An {@link Instance} in whole numbers, so that solvers can work exactly and without allocating.
 *
 * <p>Sizes and all other amounts of supply are multiplied by 10<sup>{@link #sizeScale}</sup>,
 * rewards and fixed costs by 10<sup>{@link #moneyScale}</sup>, and rates and holding costs by the
 * quotient of the two. Each limit has a {@linkplain #limitScale scale of its own}. Where the user's
 * numbers are whole, nothing changes. A <i>scaled value</i> is a profit in these money units times
 * {@link #totalWeight}, which makes every plan's expected profit a whole number.
 *
 * <p>Every number is at most {@link #MAX_TOTAL}, unless it is {@link #UNLIMITED}. So are the sums,
 * over all copies of all items, of the sizes, of the absolute rewards and of each limit's weights,
 * and the sum of the holding costs. Two such sums can be added in a {@code long}; a product may not
 * fit.
 *
 * <p>With {@linkplain Feature#PRODUCTS products}, the methods on supply, scenarios and costs throw
 * {@link IllegalStateException}. Ask {@linkplain Product#instance each product}.
 *
 * <p>Periods count from 1, and all else is indexed from 0. These methods are meant for inner loops,
 * so they leave it to the caller to keep indices in range.
 */
public final class ScaledInstance {
  /** The limit on scaled numbers and totals: 2<sup>62</sup> - 1. */
  public static final long MAX_TOTAL = Decimals.MAX_TOTAL;

  /** Stands for no limit on an amount. Compare with it, but never add to it. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private final ItemColumns items;
  private final SupplyPaths supply;
  private final SupplyCosts costs;
  private final LimitRows limits;
  private final ScaledRules rules;
  private final ScaledProducts products;
  private final int sizeScale;
  private final int moneyScale;
  private final BigInteger totalWeight;
  private final int[] cheapestPeriods;
  private final boolean convex;
  private final boolean hasProducts;

  // The arrays that inner loops read most, one load nearer.
  private final long[] rewards;
  private final long[] sizes;
  private final int[] deadlines;
  private final long[][] capacities;
  private final long[] rates;

  ScaledInstance(
      ItemColumns items,
      SupplyPaths supply,
      SupplyCosts costs,
      LimitRows limits,
      ScaledRules rules,
      ScaledProducts products,
      int sizeScale,
      int moneyScale) {
    this.rules = rules;
    this.products = products;
    this.items = items;
    this.supply = supply;
    this.costs = costs;
    this.limits = limits;
    this.sizeScale = sizeScale;
    this.moneyScale = moneyScale;
    hasProducts = !products.isEmpty();
    boolean allConvex = costs.isConvex();
    for (ScaledInstance part : products.parts()) {
      allConvex &= part.convex;
    }
    convex = allConvex;
    rewards = items.rewards();
    sizes = items.sizes();
    deadlines = items.deadlines();
    capacities = supply.capacities();
    rates = costs.penaltyRates();
    BigInteger total = BigInteger.ZERO;
    for (BigInteger weight : supply.weights()) {
      total = total.add(weight);
    }
    totalWeight = hasProducts ? products.totalWeight() : total;
    cheapestPeriods = new int[rates.length];
    for (int t = 0, cheapest = 0; t < rates.length; t++) {
      cheapest = rates[t] <= rates[cheapest] ? t : cheapest;
      cheapestPeriods[t] = cheapest + 1;
    }
  }

  /** The first product's supply only gives the whole its periods. */
  static ScaledInstance ofProducts(
      ItemColumns items, ScaledProducts products, LimitRows limits, ScaledRules rules) {
    ScaledInstance first = products.parts().get(0);
    return new ScaledInstance(
        items,
        first.supply,
        first.costs,
        limits,
        rules,
        products,
        first.sizeScale,
        first.moneyScale);
  }

  /** Returns the number of items. */
  public int itemCount() {
    return rewards.length;
  }

  /** Returns the number of periods. */
  public int periodCount() {
    return capacities[0].length;
  }

  /** Returns the number of scenarios: 1 for hard and soft instances. */
  public int scenarioCount() {
    requireOneSupply();
    return capacities.length;
  }

  /** Returns the item's scaled reward. */
  public long reward(int item) {
    return rewards[item];
  }

  /** Returns the item's scaled size. */
  public long size(int item) {
    return sizes[item];
  }

  /** Returns the item's deadline, from 1. */
  public int deadline(int item) {
    return deadlines[item];
  }

  /** Returns how many copies of the item there are, at least 1. */
  public long quantity(int item) {
    return items.quantities().length == 0 ? 1 : items.quantities()[item];
  }

  /** Returns whether every plan must accept all copies of the item. */
  public boolean isCommitted(int item) {
    return items.committed().get(item);
  }

  /** Returns the scaled supply of periods 1 to {@code period} together; 0 for period 0. */
  public long capacity(int scenario, int period) {
    requireOneSupply();
    return period == 0 ? 0 : capacities[scenario][period - 1];
  }

  /** Returns the scaled supply that arrives in the period. */
  public long supply(int scenario, int period) {
    return capacity(scenario, period) - capacity(scenario, period - 1);
  }

  /** Returns the scenario's probability times {@link #totalWeight}. It may be zero. */
  public BigInteger weight(int scenario) {
    return supplyPaths().weights()[scenario];
  }

  /**
   * Returns the sum of the scenarios' weights: 1 for hard and soft instances. With products it is
   * the least common multiple of theirs.
   */
  public BigInteger totalWeight() {
    return totalWeight;
  }

  /** Returns whether there are neither penalty rates nor purchase costs, in any product. */
  public boolean isHard() {
    return hasProducts
        ? products.parts().stream().allMatch(ScaledInstance::isHard)
        : rates.length == 0 && !costs.hasPurchaseCosts();
  }

  /**
   * Returns the scaled cost of one unit bought in the period.
   *
   * @throws IllegalStateException unless there are {@linkplain Feature#PENALTIES penalty rates}
   */
  public long penaltyRate(int period) {
    requireRates();
    return rates[period - 1];
  }

  /**
   * Returns when to buy a unit that is needed in the period: the latest of the cheapest periods up
   * to it. That holds where storage is free and unlimited.
   *
   * @throws IllegalStateException unless there are {@linkplain Feature#PENALTIES penalty rates}
   */
  public int cheapestPeriod(int period) {
    requireRates();
    return cheapestPeriods[period - 1];
  }

  /**
   * Returns the scaled cost of one unit needed in the period: the lowest rate up to it.
   *
   * @throws IllegalStateException unless there are {@linkplain Feature#PENALTIES penalty rates}
   */
  public long cheapestRate(int period) {
    return penaltyRate(cheapestPeriod(period));
  }

  /** Returns the most that can be kept after the period; {@link #UNLIMITED} after the last. */
  public long storageLimit(int period) {
    return costs().storageLimit(period);
  }

  /** Returns the scaled cost of one unit kept after the period; 0 after the last. */
  public long holdingCost(int period) {
    return costs().holdingCost(period);
  }

  /**
   * Returns the number of the period's {@linkplain PurchaseTier purchase tiers}. Hard capacities
   * have none, and a penalty rate is one without an end.
   */
  public int tierCount(int period) {
    return costs().tierCount(period);
  }

  /** Returns the purchase at which the tier ends, or {@link #UNLIMITED}. These strictly rise. */
  public long tierUpTo(int period, int tier) {
    return costs().upTo(period, tier);
  }

  /** Returns the scaled cost of one unit within the tier. */
  public long tierRate(int period, int tier) {
    return costs().rate(period, tier);
  }

  /** Returns the scaled cost that is paid once if any of the tier is used. */
  public long tierFixedCost(int period, int tier) {
    return costs().fixedCost(period, tier);
  }

  /** Returns the most that can be bought in the period, or {@link #UNLIMITED}. */
  public long purchaseLimit(int period) {
    return costs().purchaseLimit(period);
  }

  /** Returns the scaled cost of buying so much in the period, up to its {@link #purchaseLimit}. */
  public BigInteger purchaseCost(int period, long amount) {
    return costs().purchaseCost(period, amount);
  }

  /** Returns whether no tier has a fixed cost, or a lower rate than the tier before it. */
  public boolean hasConvexCosts() {
    return convex;
  }

  /**
   * Returns the number of {@linkplain Limit limits}. They are the rows of a sparse matrix:
   *
   * <pre>{@code
   * for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
   *   use += scaled.limitWeight(entry) * counts[scaled.limitItem(entry)];
   * }
   * }</pre>
   */
  public int limitCount() {
    return limits.count();
  }

  /** Returns the limit's first entry. */
  public int limitStart(int limit) {
    return limits.starts()[limit];
  }

  /** Returns the entry after the limit's last, which is the first of the next limit. */
  public int limitEnd(int limit) {
    return limits.starts()[limit + 1];
  }

  /** Returns the entry's item. Within a limit these strictly rise. */
  public int limitItem(int entry) {
    return limits.items()[entry];
  }

  /** Returns the entry's scaled weight, which is positive. */
  public long limitWeight(int entry) {
    return limits.weights()[entry];
  }

  /** Returns the scaled weight that the limit allows. */
  public long limitAtMost(int limit) {
    return limits.atMost()[limit];
  }

  /** Returns the power of ten by which the limit and its weights were multiplied. */
  public int limitScale(int limit) {
    return limits.scales()[limit];
  }

  /** Returns the rules. */
  public ScaledRules rules() {
    return rules;
  }

  /** Returns the power of ten by which sizes and supply were multiplied. */
  public int sizeScale() {
    return sizeScale;
  }

  /** Returns the power of ten by which rewards were multiplied. */
  public int moneyScale() {
    return moneyScale;
  }

  /**
   * Returns a scaled value in the user's units. It is exact if it has a finite decimal, and
   * otherwise rounded to 20 significant digits in the given direction.
   */
  public BigDecimal toValue(BigInteger scaledValue, RoundingMode rounding) {
    return Decimals.quotient(new BigDecimal(scaledValue, moneyScale), totalWeight, rounding);
  }

  /**
   * As {@link Instance#toBuilder}, but the builder holds these whole numbers, and each item's id is
   * its position, also after others are dropped. So a solver can state a subproblem in the units it
   * works in, and compare scaled values as they are.
   */
  public InstanceBuilder toBuilder() {
    return new InstanceBuilder(this, null);
  }

  @Override
  public String toString() {
    return "ScaledInstance[%s items, %s periods, %s, sizes times 10^%s, money times 10^%s]"
        .formatted(itemCount(), periodCount(), describeSupply(), sizeScale, moneyScale);
  }

  /** Returns a scaled amount of supply in the user's units. */
  BigDecimal toAmount(long scaledAmount) {
    return Decimals.of(scaledAmount, sizeScale);
  }

  /** Returns the largest scaled value that does not exceed this profit in the user's units. */
  BigInteger floorToScaled(BigDecimal value) {
    return Decimals.floor(value.movePointRight(moneyScale).multiply(new BigDecimal(totalWeight)));
  }

  ItemColumns itemColumns() {
    return items;
  }

  ScaledProducts products() {
    return products;
  }

  /** Returns this instance with one supply without its limits and rules. */
  ScaledInstance withoutSideConstraints() {
    return new ScaledInstance(
        items,
        supplyPaths(),
        costs,
        LimitRows.NONE,
        ScaledRules.NONE,
        products,
        sizeScale,
        moneyScale);
  }

  String describeSupply() {
    return hasProducts ? products.names().size() + " products" : scenarioCount() + " scenarios";
  }

  SupplyPaths supplyPaths() {
    requireOneSupply();
    return supply;
  }

  SupplyCosts costs() {
    requireOneSupply();
    return costs;
  }

  LimitRows limitRows() {
    return limits;
  }

  BitSet committedItems() {
    return (BitSet) items.committed().clone();
  }

  boolean hasSameNumbers(ScaledInstance that) {
    return sizeScale == that.sizeScale
        && moneyScale == that.moneyScale
        && items.hasSameNumbers(that.items)
        && supply.hasSameNumbers(that.supply)
        && costs.hasSameNumbers(that.costs)
        && limits.isSameAs(that.limits)
        && rules.isSameAs(that.rules)
        && products.isSameAs(that.products);
  }

  private void requireOneSupply() {
    if (hasProducts) {
      throw new IllegalStateException(
          "This instance has products, each with its own supply, scenarios and costs. Ask one of Instance.products(), or use Plan.product and Prices.product.");
    }
  }

  private void requireRates() {
    requireOneSupply();
    if (rates.length == 0) {
      throw new IllegalStateException(
          isHard()
              ? "A hard instance has no penalty rates. Test for it first."
              : "This instance has purchase costs in place of penalty rates. Read its tiers.");
    }
  }
}
