package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;
import org.mpknap.validation.internal.ItemGroups;

/**
 * The Lagrangian bound that shadow prices prove, worked out in exact decimals without the help of
 * {@link Prices}. It is all supply and all that limits and rules allow at their prices, plus the
 * most that each item, each purchase and each period's storage can earn at those prices. Items that
 * go together earn as one. See docs/problems.md.
 *
 * @param supplies the prices of each product's supply, or of the only one
 * @param limitPrices the price of a unit of each limit's weight
 * @param rulePrices a list for each rule, as in {@link Prices#withRulePrices}
 */
record DualCertificate(
    Instance instance,
    List<SupplyPrices> supplies,
    List<BigDecimal> limitPrices,
    List<List<BigDecimal>> rulePrices) {
  /** The instance need not be the prices' own. */
  static DualCertificate of(Instance instance, Prices prices) {
    List<Product> products = instance.products();
    return new DualCertificate(
        instance,
        IntStream.range(0, products.size())
            .mapToObj(p -> SupplyPrices.of(products.get(p).instance(), prices.product(p)))
            .toList(),
        IntStream.range(0, instance.scaled().limitCount()).mapToObj(prices::limitPrice).toList(),
        IntStream.range(0, instance.scaled().rules().count())
            .mapToObj(prices::rulePrices)
            .toList());
  }

  /** Returns the bound of prices that are all zero, as a scaled value. */
  static BigInteger trivialBound(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long total = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      if (scaled.isCommitted(item) || scaled.reward(item) > 0) {
        total += scaled.reward(item) * scaled.quantity(item);
      }
    }
    return scaled.totalWeight().multiply(BigInteger.valueOf(total));
  }

  /** Returns a sentence on why the prices prove nothing, if they do not. */
  Optional<String> flaw() {
    Optional<String> flaw = Optional.empty();
    for (int p = 0; p < supplies.size() && flaw.isEmpty(); p++) {
      String name = instance.products().get(p).name();
      flaw =
          supplies
              .get(p)
              .flaw()
              .map(text -> name.isEmpty() ? text : "Product \"" + name + "\": " + text);
    }
    for (int limit = 0; limit < limitPrices.size() && flaw.isEmpty(); limit++) {
      if (limitPrices.get(limit).signum() < 0) {
        return Optional.of(
            "The price of the limit \"%s\" is negative, so the prices prove no bound."
                .formatted(instance.limits().get(limit).name()));
      }
    }
    for (int rule = 0; rule < rulePrices.size() && flaw.isEmpty(); rule++) {
      String name = instance.scaled().rules().name(rule);
      flaw =
          flawOfRule(rule)
              .map(
                  text ->
                      "The rule \"%s\" %s, so the prices prove no bound.".formatted(name, text));
    }
    return flaw;
  }

  private Optional<String> flawOfRule(int rule) {
    ScaledRules rules = instance.scaled().rules();
    List<BigDecimal> prices = rulePrices.get(rule);
    if (prices.isEmpty()) {
      return Optional.empty();
    }
    int due =
        switch (rules.kind(rule)) {
          case SUM -> 1;
          case TOGETHER -> 0;
          case REQUIRE -> rules.end(rule) - rules.start(rule);
        };
    if (prices.size() != due) {
      return Optional.of("has %s prices in place of %s".formatted(prices.size(), due));
    }
    if (rules.kind(rule) == Rule.Kind.SUM) {
      return Math.abs(pricedSide(rule)) == ScaledInstance.UNLIMITED
          ? Optional.of("has a price for a side that it lacks")
          : Optional.empty();
    }
    // The worst plan for the prices has all copies of the items, and one of each that they require.
    BigDecimal uncovered = BigDecimal.ZERO;
    for (int i = 0, entry = rules.start(rule); i < due; i++, entry++) {
      if (prices.get(i).signum() < 0) {
        return Optional.of("has a negative price");
      }
      uncovered =
          uncovered.add(
              times(
                  prices.get(i),
                  rules.weight(entry) > 0 ? instance.quantity(rules.item(entry)) : -1));
    }
    return uncovered.signum() > 0 ? Optional.of("charges more than it credits") : Optional.empty();
  }

  /** Returns the scaled side of a sum that the sign of its price chooses. */
  private long pricedSide(int rule) {
    int sign = rulePrices.get(rule).get(0).signum();
    ScaledRules rules = instance.scaled().rules();
    return sign == 0 ? 0 : sign > 0 ? rules.atMost(rule) : rules.atLeast(rule);
  }

  /** Returns the bound as a scaled value. It is true only if there is no {@link #flaw}. */
  BigInteger bound() {
    ScaledInstance scaled = instance.scaled();
    BigDecimal[] charges = new BigDecimal[scaled.itemCount()];
    Arrays.fill(charges, BigDecimal.ZERO);
    BigDecimal allowed = chargeForLimits(charges).add(chargeForRules(charges));
    BigDecimal sum =
        allowed.multiply(new BigDecimal(scaled.totalWeight())).add(earningsOfItems(charges));
    for (int p = 0; p < supplies.size(); p++) {
      sum = sum.add(supplies.get(p).weightedWorth().multiply(share(p)));
    }
    // Scaled values are whole, so none lies in the fraction dropped here.
    return sum.movePointRight(scaled.moneyScale()).setScale(0, RoundingMode.FLOOR).toBigInteger();
  }

  /** Adds to what a copy of each item is charged, and returns the limits at their prices. */
  private BigDecimal chargeForLimits(BigDecimal[] charges) {
    ScaledInstance scaled = instance.scaled();
    BigDecimal allowed = BigDecimal.ZERO;
    for (int limit = 0; limit < limitPrices.size(); limit++) {
      BigDecimal price = limitPrices.get(limit).movePointLeft(scaled.limitScale(limit));
      allowed = allowed.add(times(price, scaled.limitAtMost(limit)));
      for (int e = scaled.limitStart(limit);
          e < scaled.limitEnd(limit) && price.signum() > 0;
          e++) {
        charges[scaled.limitItem(e)] =
            charges[scaled.limitItem(e)].add(times(price, scaled.limitWeight(e)));
      }
    }
    return allowed;
  }

  /** Adds to what a copy of each item is charged, and returns the sums' sides at their prices. */
  private BigDecimal chargeForRules(BigDecimal[] charges) {
    ScaledRules rules = instance.scaled().rules();
    BigDecimal allowed = BigDecimal.ZERO;
    for (int rule = 0; rule < rulePrices.size(); rule++) {
      List<BigDecimal> prices = rulePrices.get(rule);
      boolean isSum = rules.kind(rule) == Rule.Kind.SUM;
      if (isSum && !prices.isEmpty()) {
        allowed =
            allowed.add(times(prices.get(0), pricedSide(rule)).movePointLeft(rules.scale(rule)));
      }
      for (int e = rules.start(rule); e < rules.end(rule) && !prices.isEmpty(); e++) {
        BigDecimal charge = times(prices.get(isSum ? 0 : e - rules.start(rule)), rules.weight(e));
        charges[rules.item(e)] =
            charges[rules.item(e)].add(charge.movePointLeft(rules.scale(rule)));
      }
    }
    return allowed;
  }

  /** Returns the most that the items earn beyond all prices, times the total weight. */
  private BigDecimal earningsOfItems(BigDecimal[] charges) {
    ScaledInstance scaled = instance.scaled();
    BigDecimal totalWeight = new BigDecimal(scaled.totalWeight());
    BigDecimal[][] prices = new BigDecimal[supplies.size()][scaled.periodCount()];
    for (int p = 0; p < prices.length; p++) {
      for (int t = 0; t < scaled.periodCount(); t++) {
        prices[p][t] = supplies.get(p).weightedPrice(t + 1).multiply(share(p));
      }
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int[] group : ItemGroups.of(instance)) {
      BigDecimal reducedCost = BigDecimal.ZERO;
      long copies = Long.MAX_VALUE;
      boolean committed = false;
      for (int item : group) {
        BigDecimal price = prices[instance.productOf(item)][scaled.deadline(item) - 1];
        BigDecimal reward = instance.reward(item).subtract(charges[item]);
        reducedCost =
            reducedCost
                .add(totalWeight.multiply(reward))
                .subtract(price.multiply(instance.size(item)));
        copies = Math.min(copies, scaled.quantity(item));
        committed |= scaled.isCommitted(item);
      }
      if (reducedCost.signum() > 0 || committed) {
        sum = sum.add(times(reducedCost, copies));
      }
    }
    return sum;
  }

  private BigDecimal share(int product) {
    return new BigDecimal(ItemCounts.share(instance, product));
  }

  private static BigDecimal times(BigDecimal number, long factor) {
    return number.multiply(BigDecimal.valueOf(factor));
  }
}
