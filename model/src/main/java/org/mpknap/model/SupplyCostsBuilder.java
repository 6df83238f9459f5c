package org.mpknap.model;

import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;

/** Collects and checks penalty rates, purchase tiers, storage limits and holding costs. */
final class SupplyCostsBuilder {
  /** Stands for the period of a value that holds in all periods. */
  private static final int ALL = -1;

  /** One value for each period, or a single one that holds in all. */
  private record ByPeriod<T>(List<T> values, boolean single) {
    /** Checks each value, and tells the check its period. */
    static <S, T> ByPeriod<T> checked(
        List<S> given, boolean single, BiFunction<S, Integer, T> check) {
      List<T> values = new ArrayList<>(given.size());
      for (S value : given) {
        values.add(check.apply(value, single ? ALL : values.size() + 1));
      }
      return new ByPeriod<>(values, single);
    }

    /** Reads an instance's values. If those that count are equal, they suit any horizon. */
    static <T> ByPeriod<T> copied(int periods, int counting, IntFunction<T> valueOfPeriod) {
      List<T> values = IntStream.rangeClosed(1, periods).mapToObj(valueOfPeriod).toList();
      boolean same = Collections.frequency(values.subList(0, counting), values.get(0)) == counting;
      return new ByPeriod<>(same ? List.of(values.get(0)) : values, same);
    }

    List<T> over(int periods, String field, String plural, String one) {
      if (!single && values.size() != periods) {
        throw Place.field(field)
            .error(
                "there are %s %s for %s periods. Give one for each period, or a single %s.",
                values.size(), plural, periods, one);
      }
      return single ? Collections.nCopies(periods, values.get(0)) : values;
    }
  }

  private @Nullable ByPeriod<BigDecimal> rates;
  private @Nullable ByPeriod<List<PurchaseTier>> tiers;
  private @Nullable ByPeriod<Optional<BigDecimal>> storageLimits;
  private @Nullable ByPeriod<BigDecimal> holdingCosts;

  SupplyCostsBuilder() {}

  /** Starts from these costs, with amounts and money divided by these powers of ten. */
  SupplyCostsBuilder(SupplyCosts source, int periods, int sizeScale, int moneyScale) {
    int rateScale = moneyScale - sizeScale;
    if (source.hasPurchaseCosts()) {
      tiers = ByPeriod.copied(periods, periods, t -> source.tiers(t, sizeScale, moneyScale));
    } else if (source.penaltyRates().length > 0) {
      rates = ByPeriod.copied(periods, periods, t -> Decimals.of(source.rate(t, 0), rateScale));
    }
    if (source.hasStorageLimits()) {
      storageLimits =
          ByPeriod.copied(periods, periods - 1, t -> limit(source.storageLimit(t), sizeScale));
    }
    if (source.hasHoldingCosts()) {
      holdingCosts =
          ByPeriod.copied(periods, periods - 1, t -> Decimals.of(source.holdingCost(t), rateScale));
    }
  }

  SupplyCostsBuilder(SupplyCostsBuilder other) {
    rates = other.rates;
    tiers = other.tiers;
    storageLimits = other.storageLimits;
    holdingCosts = other.holdingCosts;
  }

  boolean isEmpty() {
    return rates == null && tiers == null && storageLimits == null && holdingCosts == null;
  }

  /** Returns a scaled limit in the user's units, unless it is {@link ScaledInstance#UNLIMITED}. */
  static Optional<BigDecimal> limit(long scaled, int scale) {
    return scaled == UNLIMITED ? Optional.empty() : Optional.of(Decimals.of(scaled, scale));
  }

  void setPenaltyRates(List<? extends Number> given, boolean single, Precision precision) {
    rates = nonNegative(given, single, precision, "penaltyRates", "Rates");
  }

  void setHoldingCosts(List<? extends Number> given, boolean single, Precision precision) {
    holdingCosts = nonNegative(given, single, precision, "holdingCosts", "Holding costs");
  }

  void setStorageLimits(
      List<? extends @Nullable Number> given, boolean single, Precision precision) {
    List<Optional<Number>> limits = new ArrayList<>();
    for (Number limit : given) {
      limits.add(Optional.ofNullable(limit));
    }
    storageLimits =
        ByPeriod.checked(
            limits,
            single,
            (limit, period) -> {
              Place place = Place.period(period, "storageLimits");
              return limit.map(
                  most -> place.nonNegative(precision.read(most, place), "Storage limits"));
            });
  }

  void setTiers(List<? extends List<PurchaseTier>> given, boolean single) {
    tiers =
        ByPeriod.checked(given, single, (list, period) -> checkedTiers(List.copyOf(list), period));
  }

  void clearPenaltyRates() {
    rates = null;
  }

  void clearTiers() {
    tiers = null;
  }

  void clearStorageLimits() {
    storageLimits = null;
  }

  void clearHoldingCosts() {
    holdingCosts = null;
  }

  /** Returns the costs of each period, without what makes no difference to any plan. */
  DecimalCosts over(int periods, boolean randomSupply) {
    if (rates != null && tiers != null) {
      throw Place.field("purchaseCosts").error("they replace penaltyRates. Give only one.");
    }
    if (rates == null && tiers == null && randomSupply) {
      throw Place.field("penaltyRates")
          .error("scenarios need a penalty rate. Give what a unit of shortfall costs.");
    }
    List<BigDecimal> periodRates =
        rates == null ? List.of() : rates.over(periods, "penaltyRates", "rates", "number");
    List<List<PurchaseTier>> periodTiers =
        tiers == null ? List.of() : tiers.over(periods, "purchaseCosts", "lists of tiers", "list");
    if (periodTiers.stream().mapToLong(List::size).sum() > InstanceBuilder.MAX_TIERS) {
      throw Place.field("purchaseCosts")
          .error(
              "the tiers of all periods pass the limit of %s. Use fewer.",
              InstanceBuilder.MAX_TIERS);
    }
    if (tiers != null && periodTiers.stream().allMatch(SupplyCostsBuilder::isPenaltyRate)) {
      periodRates = periodTiers.stream().map(list -> list.get(0).rate()).toList();
      periodTiers = List.of();
    } else if (!randomSupply && periodTiers.stream().allMatch(List::isEmpty)) {
      periodTiers = List.of();
    }
    // What is kept after the last period is free and unlimited.
    return new DecimalCosts(
        periods,
        periodRates,
        periodTiers,
        storageLimits == null
            ? List.of()
            : storageLimits
                .over(periods, "storageLimits", "limits", "number")
                .subList(0, periods - 1),
        holdingCosts == null
            ? List.of()
            : holdingCosts
                .over(periods, "holdingCosts", "costs", "number")
                .subList(0, periods - 1));
  }

  private static boolean isPenaltyRate(List<PurchaseTier> tiers) {
    return tiers.size() == 1
        && tiers.get(0).upTo().isEmpty()
        && tiers.get(0).fixedCost().signum() == 0;
  }

  private static ByPeriod<BigDecimal> nonNegative(
      List<? extends Number> given,
      boolean single,
      Precision precision,
      String field,
      String noun) {
    return ByPeriod.checked(
        given,
        single,
        (number, period) -> {
          Place place = Place.period(period, field);
          return place.nonNegative(precision.read(number, place), noun);
        });
  }

  private static List<PurchaseTier> checkedTiers(List<PurchaseTier> tiers, int period) {
    BigDecimal below = BigDecimal.ZERO;
    for (int k = 0; k < tiers.size(); k++) {
      PurchaseTier tier = tiers.get(k);
      Place.tier(period, k, "rate").nonNegative(tier.rate(), "Rates");
      Place.tier(period, k, "fixedCost").nonNegative(tier.fixedCost(), "Fixed costs");
      Place place = Place.tier(period, k, "upTo");
      if (tier.upTo().isEmpty()) {
        if (k < tiers.size() - 1) {
          throw place.error("it is missing. Give every tier but the last the total it runs up to.");
        }
        break;
      }
      BigDecimal end = place.nonNegative(tier.upTo().get(), "Amounts");
      if (end.signum() == 0 && tiers.size() == 1) {
        return List.of();
      }
      if (end.compareTo(below) <= 0) {
        throw place.error(
            "%s is not above %s, where this tier starts. Each upTo is a total for the period; list"
                + " the tiers so that it rises.",
            end, below);
      }
      below = end;
    }
    return tiers;
  }
}
