package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * The prices of one supply in a {@link DualCertificate}, and what that supply is worth at them.
 *
 * @param instance one without products, or a product's
 * @param paths in the user's units, by scenario and then by period from 0
 */
record SupplyPrices(Instance instance, List<List<BigDecimal>> paths) {
  /** The instance need not be the prices' own. */
  static SupplyPrices of(Instance instance, Prices prices) {
    return new SupplyPrices(
        instance,
        IntStream.range(0, instance.scenarios().size())
            .mapToObj(
                scenario ->
                    IntStream.rangeClosed(1, instance.periodCount())
                        .mapToObj(period -> prices.price(scenario, period))
                        .toList())
            .toList());
  }

  /** Returns a sentence on why the prices prove nothing, if they do not. */
  Optional<String> flaw() {
    for (int scenario = 0; scenario < paths.size(); scenario++) {
      for (int period = 1; period <= instance.periodCount(); period++) {
        Optional<String> flaw = flaw(paths.get(scenario), period);
        if (flaw.isPresent()) {
          return Optional.of(
              "The price %s of period %s%s %s, so the prices prove no bound."
                  .formatted(
                      paths.get(scenario).get(period - 1).toPlainString(),
                      period,
                      paths.size() > 1 ? " in scenario " + (scenario + 1) : "",
                      flaw.get()));
        }
      }
    }
    return Optional.empty();
  }

  /** A price proves nothing if unlimited storage or purchases would earn without end at it. */
  private Optional<String> flaw(List<BigDecimal> path, int period) {
    ScaledInstance scaled = instance.scaled();
    BigDecimal price = path.get(period - 1);
    if (price.signum() < 0) {
      return Optional.of("is negative");
    }
    if (period > 1
        && scaled.storageLimit(period - 1) == ScaledInstance.UNLIMITED
        && storageMargin(path, period - 1).signum() > 0) {
      return Optional.of(
          "is above that of the period before"
              + (scaled.holdingCost(period - 1) > 0 ? " by more than the holding cost" : ""));
    }
    if (SupplyFlow.mostToBuy(scaled, period) == ScaledInstance.UNLIMITED
        && price.compareTo(rate(scaled.tierRate(period, scaled.tierCount(period) - 1))) > 0) {
      return Optional.of(
          instance.has(Feature.PURCHASE_COSTS)
              ? "is above the rate of the unlimited tier"
              : "is above the penalty rate");
    }
    return Optional.empty();
  }

  /** Returns the period's expected price in the user's units, times the total weight. */
  BigDecimal weightedPrice(int period) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int scenario = 0; scenario < paths.size(); scenario++) {
      sum = sum.add(paths.get(scenario).get(period - 1).multiply(weight(scenario)));
    }
    return sum;
  }

  /**
   * Returns the expected worth of the supply, its purchases and its store, times the total weight.
   */
  BigDecimal weightedWorth() {
    BigDecimal sum = BigDecimal.ZERO;
    for (int scenario = 0; scenario < paths.size(); scenario++) {
      for (int period = 1; period <= instance.periodCount(); period++) {
        sum = sum.add(weight(scenario).multiply(worthOfSupply(scenario, period)));
      }
    }
    return sum;
  }

  /** Returns what arrives at its price, plus the most that buying and storing can earn. */
  private BigDecimal worthOfSupply(int scenario, int period) {
    ScaledInstance scaled = instance.scaled();
    List<BigDecimal> path = paths.get(scenario);
    BigDecimal price = path.get(period - 1);
    // The earnings are linear within a tier, so they are greatest at the end of one.
    BigDecimal buying = BigDecimal.ZERO;
    BigDecimal upToHere = BigDecimal.ZERO;
    long filled = 0;
    for (int tier = 0; tier < scaled.tierCount(period); tier++) {
      long upTo = scaled.tierUpTo(period, tier);
      if (upTo != ScaledInstance.UNLIMITED && upTo > filled) {
        BigDecimal margin = price.subtract(rate(scaled.tierRate(period, tier)));
        BigDecimal fixed =
            BigDecimal.valueOf(scaled.tierFixedCost(period, tier), scaled.moneyScale());
        upToHere = upToHere.add(margin.multiply(amount(upTo - filled))).subtract(fixed);
        buying = buying.max(upToHere);
        filled = upTo;
      }
    }
    BigDecimal storing =
        period == scaled.periodCount() || scaled.storageLimit(period) == ScaledInstance.UNLIMITED
            ? BigDecimal.ZERO
            : storageMargin(path, period)
                .max(BigDecimal.ZERO)
                .multiply(amount(scaled.storageLimit(period)));
    return price.multiply(amount(scaled.supply(scenario, period))).add(buying).add(storing);
  }

  /** Returns what a unit earns by being kept from this period to the next. */
  private BigDecimal storageMargin(List<BigDecimal> path, int period) {
    BigDecimal rise = path.get(period).subtract(path.get(period - 1));
    return rise.subtract(rate(instance.scaled().holdingCost(period)));
  }

  private BigDecimal weight(int scenario) {
    return new BigDecimal(instance.scaled().weight(scenario));
  }

  private BigDecimal amount(long scaledAmount) {
    return BigDecimal.valueOf(scaledAmount, instance.scaled().sizeScale());
  }

  private BigDecimal rate(long scaledRate) {
    ScaledInstance scaled = instance.scaled();
    return BigDecimal.valueOf(scaledRate, scaled.moneyScale() - scaled.sizeScale());
  }
}
