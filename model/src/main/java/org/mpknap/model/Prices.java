package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.Indices;

/**
 * A shadow price for a unit of supply in each period and scenario, and for each limit and rule: a
 * bound that anyone can check. Prices are exact decimals, so the bound is exact. Immutable.
 *
 * <p>No plan is worth more than the sum of:
 *
 * <ul>
 *   <li>all the supply, and all that each limit allows, at their prices;
 *   <li>for each copy of an item, its <i>reduced cost</i> where that is positive or the item is
 *       committed: its reward, less its size at the expected price of its deadline, less its
 *       weights at the limits' prices;
 *   <li>for each period, the most that a purchase is worth at the price beyond what it costs;
 *   <li>for each storage limit, the limit times the rise of the price beyond the holding cost.
 * </ul>
 *
 * <p>For that sum to be a finite bound, no price may be negative or pass the rate at which any
 * amount can be bought, and where storage is unlimited the price may rise by at most the holding
 * cost. So with only penalty rates, prices never rise and never pass the rate.
 *
 * <p>With products, each has {@linkplain #product prices of its own}. Rules {@linkplain
 * #withRulePrices charge their items} too, and items that go together count as one, whose reduced
 * cost is the sum of theirs.
 */
public final class Prices {
  private static final MathContext DOWNWARD = new MathContext(Decimals.DIGITS, RoundingMode.DOWN);

  /** Beyond any double's; a larger one would only make arithmetic slow. */
  private static final int MAX_EXPONENT = 1000;

  private static final int SHOWN_PERIODS = 10;

  private final Instance instance;
  // By scenario, then period from 0. Evaluated on demand: most callers never look at the prices.
  private final IntFunction<BigDecimal> cells;
  // Empty if no limit has a price.
  private final List<BigDecimal> limitPrices;
  // Empty if no rule has a price.
  private final List<List<BigDecimal>> rulePrices;
  // Each product's prices, in place of the cells, where there are products.
  private final List<Prices> parts;

  private Prices(
      Instance instance,
      IntFunction<BigDecimal> cells,
      List<Prices> parts,
      List<BigDecimal> limitPrices,
      List<List<BigDecimal>> rulePrices) {
    this.parts = parts;
    this.rulePrices = rulePrices;
    this.instance = instance;
    this.cells = cells;
    this.limitPrices = limitPrices;
  }

  /**
   * Returns prices from one list for each scenario, in the user's units.
   *
   * @throws IllegalArgumentException if their number is wrong, or they prove no bound
   */
  public static Prices of(Instance instance, List<List<BigDecimal>> paths) {
    int periods = instance.periodCount();
    if (paths.size() != instance.scenarios().size()
        || paths.stream().anyMatch(path -> path.size() != periods)) {
      throw wrongCount(instance);
    }
    BigDecimal[] cells = paths.stream().flatMap(List::stream).toArray(BigDecimal[]::new);
    Prices prices = new Prices(instance, cell -> cells[cell], List.of(), List.of(), List.of());
    prices.requireValid();
    return prices;
  }

  /**
   * Returns prices from fractions in the units of {@link ScaledInstance}, by scenario and then by
   * period. They are rounded down to 20 significant digits, and checked when first used as a proof.
   *
   * @throws IllegalArgumentException if their number is wrong
   */
  public static Prices ofScaled(Instance instance, long[] numerators, long[] denominators) {
    ScaledInstance scaled = instance.scaled();
    int count = scaled.scenarioCount() * scaled.periodCount();
    if (numerators.length != count || denominators.length != count) {
      throw wrongCount(instance);
    }
    long[] money = numerators.clone();
    long[] size = denominators.clone();
    IntFunction<BigDecimal> quotients =
        new IntFunction<>() {
          @Override
          public BigDecimal apply(int cell) {
            return BigDecimal.valueOf(money[cell], scaled.moneyScale())
                .divide(BigDecimal.valueOf(size[cell], scaled.sizeScale()), DOWNWARD);
          }
        };
    return new Prices(instance, quotients, List.of(), List.of(), List.of());
  }

  /**
   * Returns prices from those of each of the instance's {@linkplain Instance#products products}.
   *
   * @throws IllegalArgumentException unless there are prices for each {@linkplain Product#instance
   *     product}, in their order
   */
  public static Prices ofProducts(Instance instance, List<Prices> prices) {
    List<Product> products = instance.products();
    if (prices.size() != products.size()
        || IntStream.range(0, prices.size())
            .anyMatch(p -> !prices.get(p).instance.equals(products.get(p).instance()))) {
      throw new IllegalArgumentException(
          "Give prices for each of %s products, in their order, made for Product.instance()."
              .formatted(products.size()));
    }
    return new Prices(
        instance,
        prices.get(0).cells,
        instance.has(Feature.PRODUCTS) ? List.copyOf(prices) : List.of(),
        List.of(),
        List.of());
  }

  /**
   * Returns these prices with one for each limit, in the user's money for a unit of its weights.
   *
   * @throws IllegalArgumentException if their number is wrong, or one is negative
   */
  public Prices withLimitPrices(List<BigDecimal> prices) {
    List<BigDecimal> copy = List.copyOf(prices);
    List<Limit> limits = instance.limits();
    if (copy.size() != limits.size()) {
      throw new IllegalArgumentException("Give a price for each of " + limits.size() + " limits.");
    }
    for (int limit = 0; limit < copy.size(); limit++) {
      if (!isInRange(copy.get(limit))) { // Making the name takes far longer than the test.
        requireInRange(copy.get(limit), Place.limit(limit, limits.get(limit).name(), "price"));
      }
    }
    return new Prices(instance, cells, parts, copy, rulePrices);
  }

  /**
   * Returns these prices with a list for each rule, in the user's money. An empty list stands for
   * no price.
   *
   * <ul>
   *   <li>A sum has one price, for a unit of its weights. If that is above 0, the bound gains the
   *       price times {@code atMost}, and if below 0, the price times {@code atLeast}.
   *   <li>A requirement has one for each of its items, which is charged for each copy, and then one
   *       for each required item, which is credited for each copy. None is negative, and the
   *       charges on all copies come to no more than the credits on one copy of each.
   *   <li>Items that go together have none.
   * </ul>
   *
   * @throws IllegalArgumentException if their number is wrong, or they prove no bound
   */
  public Prices withRulePrices(List<List<BigDecimal>> prices) {
    List<List<BigDecimal>> copy = prices.stream().map(List::copyOf).toList();
    if (copy.size() != instance.scaled().rules().count()) {
      throw new IllegalArgumentException(
          "Give a list of prices for each of " + instance.scaled().rules().count() + " rules.");
    }
    for (int rule = 0; rule < copy.size(); rule++) {
      if (!copy.get(rule).isEmpty()) {
        requireValid(rule, copy.get(rule));
      }
    }
    return new Prices(instance, cells, parts, limitPrices, copy);
  }

  /** Returns the instance whose optimum these prices bound. */
  public Instance instance() {
    return instance;
  }

  /**
   * Returns the prices of supply in the product with this index, for {@linkplain Product#instance
   * its instance}.
   */
  public Prices product(int product) {
    Instance own =
        instance.products().get(Indices.product(product, instance.products().size())).instance();
    return parts.isEmpty()
        ? new Prices(own, cells, List.of(), List.of(), List.of())
        : parts.get(product);
  }

  /** Returns the price of a unit in the period if the scenario comes true. */
  public BigDecimal price(int scenario, int period) {
    int periods = instance.periodCount();
    Indices.scenario(scenario, instance.scenarios().size());
    Indices.period(period, periods);
    return Decimals.plain(cells.apply(scenario * periods + period - 1));
  }

  /** Returns the price of a unit in the period, as an expectation if there are scenarios. */
  public BigDecimal price(int period) {
    return Decimals.quotient(weightedPrice(period), instance.scaled().totalWeight());
  }

  /** Returns the price of a unit of weight in the limit with this index; 0 unless it was given. */
  public BigDecimal limitPrice(int limit) {
    Indices.limit(limit, instance.scaled().limitCount());
    return limitPrices.isEmpty() ? BigDecimal.ZERO : Decimals.plain(limitPrices.get(limit));
  }

  /**
   * Returns the {@linkplain #withRulePrices prices of the rule} with this index; none unless they
   * were given.
   */
  public List<BigDecimal> rulePrices(int rule) {
    Indices.rule(rule, instance.scaled().rules().count());
    return rulePrices.isEmpty()
        ? List.of()
        : rulePrices.get(rule).stream().map(Decimals::plain).toList();
  }

  /** Returns the bound that these prices prove, rounded up if it has no finite decimal. */
  public BigDecimal bound() {
    return instance.scaled().toValue(scaledBound(), RoundingMode.CEILING);
  }

  /** Returns the bound as a scaled value. Those are whole, so any fraction is dropped. */
  public BigInteger scaledBound() {
    requireValid();
    return Decimals.floor(new LagrangianBound(this).value());
  }

  /**
   * Returns each item's reduced cost: what one copy, with one of each item that goes with it, earns
   * beyond all prices. One without a finite decimal is rounded towards 0.
   */
  public List<BigDecimal> reducedCosts() {
    requireValid();
    LagrangianBound bound = new LagrangianBound(this);
    BigDecimal scale =
        new BigDecimal(instance.scaled().totalWeight(), -instance.scaled().moneyScale());
    boolean isCertain = instance.scaled().totalWeight().equals(BigInteger.ONE);
    return IntStream.range(0, instance.itemCount())
        .mapToObj(bound::reducedCost)
        .map(
            cost ->
                isCertain ? cost.scaleByPowerOfTen(scale.scale()) : cost.divide(scale, DOWNWARD))
        .toList();
  }

  /**
   * Returns the items that reduced costs settle: every feasible plan worth at least as much as this
   * one decides them as it does, with as many copies as it can have or none.
   *
   * @throws IllegalArgumentException if the plan is infeasible or for another instance
   */
  public BitSet settledItems(Plan plan) {
    if (!plan.instance().equals(instance) || !plan.isFeasible()) {
      throw new IllegalArgumentException(
          "Only a feasible plan for the prices' own instance settles items.");
    }
    requireValid();
    LagrangianBound bound = new LagrangianBound(this);
    BigDecimal gap = bound.value().subtract(new BigDecimal(plan.scaledValue()));
    BitSet settled = instance.scaled().committedItems();
    for (int item = 0; item < instance.itemCount(); item++) {
      if (bound.reducedCost(item).abs().compareTo(gap) > 0) {
        settled.set(item);
      }
    }
    return settled;
  }

  /** Shows the expected prices of the first periods. It does not check that they prove a bound. */
  @Override
  public String toString() {
    if (!parts.isEmpty()) {
      return "Prices[for " + parts.size() + " products]";
    }
    StringJoiner text = new StringJoiner(", ", "Prices[", "]");
    for (int period = 1; period <= Math.min(instance.periodCount(), SHOWN_PERIODS); period++) {
      text.add(Place.shown(price(period)));
    }
    if (instance.periodCount() > SHOWN_PERIODS) {
      text.add("... for " + instance.periodCount() + " periods");
    }
    return (limitPrices.isEmpty() ? text : text.add("and " + limitPrices.size() + " limits"))
        .toString();
  }

  /** Returns the period's expected price times the total weight. */
  BigDecimal weightedPrice(int period) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int scenario = 0; scenario < instance.scenarios().size(); scenario++) {
      BigDecimal weight = new BigDecimal(instance.scaled().weight(scenario));
      sum = sum.add(price(scenario, period).multiply(weight));
    }
    return sum;
  }

  private void requireValid(int rule, List<BigDecimal> prices) {
    ScaledRules rules = instance.scaled().rules();
    Place place = Place.rule(rule, rules.name(rule), "price");
    int count =
        switch (rules.kind(rule)) {
          case SUM -> 1;
          case TOGETHER -> 0;
          case REQUIRE -> rules.end(rule) - rules.start(rule);
        };
    if (prices.size() != count) {
      throw new IllegalArgumentException(
          place + ": there are " + prices.size() + ". Give " + count + ".");
    }
    if (rules.kind(rule) == Rule.Kind.SUM) {
      BigDecimal price = prices.get(0);
      requireInRange(price.abs(), place);
      if (price.signum() > 0
          ? rules.atMost(rule) == ScaledInstance.UNLIMITED
          : price.signum() < 0 && rules.atLeast(rule) == ScaledRules.NO_MINIMUM) {
        throw invalid(place, price + " has the sign of a side that the rule lacks");
      }
      return;
    }
    BigDecimal uncovered = BigDecimal.ZERO;
    for (int i = 0, entry = rules.start(rule); i < count; i++, entry++) {
      requireInRange(prices.get(i), place);
      long times = rules.weight(entry) > 0 ? instance.quantity(rules.item(entry)) : -1;
      uncovered = uncovered.add(prices.get(i).multiply(BigDecimal.valueOf(times)));
    }
    if (uncovered.signum() > 0) {
      throw invalid(place, "the charges pass the credits by " + uncovered);
    }
  }

  private void requireValid() {
    if (!parts.isEmpty()) {
      parts.forEach(Prices::requireValid);
      return;
    }
    ScaledInstance scaled = instance.scaled();
    int rateScale = scaled.moneyScale() - scaled.sizeScale();
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      BigDecimal before = BigDecimal.ZERO;
      for (int period = 1; period <= scaled.periodCount(); period++) {
        Place place = Place.cell(scaled.scenarioCount() > 1 ? scenario : -1, period, "price");
        BigDecimal given = cells.apply(scenario * scaled.periodCount() + period - 1);
        requireInRange(given, place);
        if (period > 1 && scaled.storageLimit(period - 1) == ScaledInstance.UNLIMITED) {
          BigDecimal holding = BigDecimal.valueOf(scaled.holdingCost(period - 1), rateScale);
          if (given.compareTo(before.add(holding)) > 0) {
            String plus = holding.signum() > 0 ? " plus its holding cost" : "";
            throw invalid(place, given + " is above the price of the period before" + plus);
          }
        }
        if (scaled.purchaseLimit(period) == ScaledInstance.UNLIMITED) {
          long rate = scaled.tierRate(period, scaled.tierCount(period) - 1);
          if (given.compareTo(BigDecimal.valueOf(rate, rateScale)) > 0) {
            String name = instance.has(Feature.PENALTIES) ? "penalty rate" : "last tier's rate";
            throw invalid(place, given + " is above the " + name);
          }
        }
        before = given;
      }
    }
  }

  private static boolean isInRange(BigDecimal price) {
    return price.signum() >= 0 && Math.abs((long) price.scale()) <= MAX_EXPONENT;
  }

  private static void requireInRange(BigDecimal price, Place place) {
    if (!isInRange(price)) {
      throw invalid(place, price + " is negative or has an exponent out of range");
    }
  }

  private static IllegalArgumentException invalid(Place place, String problem) {
    return new IllegalArgumentException(place + ": " + problem + ", so the prices prove no bound.");
  }

  private static IllegalArgumentException wrongCount(Instance instance) {
    return new IllegalArgumentException(
        "Give a price for each of %s periods in each of %s scenarios."
            .formatted(instance.periodCount(), instance.scenarios().size()));
  }
}
