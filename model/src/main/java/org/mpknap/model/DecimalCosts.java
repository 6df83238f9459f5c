package org.mpknap.model;

import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.DecimalColumn.Multiplicity;

/**
 * {@link SupplyCosts} before scaling. A list that does not apply is empty. Storage limits and
 * holding costs leave out the last period.
 */
record DecimalCosts(
    int periods,
    List<BigDecimal> penaltyRates,
    List<List<PurchaseTier>> tiers,
    List<Optional<BigDecimal>> storageLimits,
    List<BigDecimal> holdingCosts) {

  /** Returns whether any amount can be kept at no cost. */
  boolean hasFreeStorage() {
    return !hasStorageLimits() && !hasHoldingCosts();
  }

  /** Returns all numbers that are amounts of supply. */
  List<BigDecimal> amounts() {
    List<BigDecimal> amounts = new ArrayList<>();
    for (Optional<BigDecimal> limit : storageLimits) {
      limit.ifPresent(amounts::add);
    }
    for (PurchaseTier tier : allTiers()) {
      tier.upTo().ifPresent(amounts::add);
    }
    return amounts;
  }

  /** Returns all numbers that are money for a unit of supply. */
  List<BigDecimal> rates() {
    List<BigDecimal> rates = new ArrayList<>(penaltyRates);
    for (BigDecimal cost : holdingCosts) {
      if (cost.signum() > 0) {
        rates.add(cost);
      }
    }
    for (PurchaseTier tier : allTiers()) {
      rates.add(tier.rate());
    }
    return rates;
  }

  List<BigDecimal> fixedCosts() {
    List<BigDecimal> costs = new ArrayList<>();
    for (PurchaseTier tier : allTiers()) {
      costs.add(tier.fixedCost());
    }
    return costs;
  }

  SupplyCosts build(Scaling scaling) {
    return new SupplyCosts(
        tiers.isEmpty()
            ? SupplyCosts.Tiers.ofPenaltyRates(
                scaleRates(penaltyRates, scaling, Multiplicity.NEVER, "penaltyRates"))
            : scaleTiers(scaling),
        scaleStorageLimits(scaling),
        scaleHoldingCosts(scaling));
  }

  private boolean hasStorageLimits() {
    return storageLimits.stream().anyMatch(Optional::isPresent);
  }

  private boolean hasHoldingCosts() {
    return holdingCosts.stream().anyMatch(cost -> cost.signum() > 0);
  }

  private List<PurchaseTier> allTiers() {
    List<PurchaseTier> all = new ArrayList<>();
    for (List<PurchaseTier> ofPeriod : tiers) {
      all.addAll(ofPeriod);
    }
    return all;
  }

  private SupplyCosts.Tiers scaleTiers(Scaling scaling) {
    int most = allTiers().size();
    int[] starts = new int[periods + 1];
    long[] ends = new long[most];
    long[] rates = new long[most];
    long[] fixedCosts = new long[most];
    int count = 0;
    for (int period = 1; period <= periods; period++) {
      List<PurchaseTier> ofPeriod = tiers.get(period - 1);
      for (int k = 0; k < ofPeriod.size(); k++) {
        PurchaseTier tier = ofPeriod.get(k);
        Place place = Place.tier(period, k, "upTo");
        // A cap has a safe side to be rounded to. A price break may have none.
        if (k < ofPeriod.size() - 1 && tier.upTo().orElseThrow().scale() > scaling.sizeScale()) {
          throw place.error(
              "%s has too many decimal places for exact arithmetic. Round it to %s.",
              tier.upTo().orElseThrow(), scaling.sizeScale());
        }
        ends[count] = scaleLimit(tier.upTo(), scaling, place);
        RoundingMode rounding = scaling.costs();
        rates[count] =
            Scaling.scale(
                tier.rate(), scaling.rateScale(), rounding, Place.tier(period, k, "rate"));
        fixedCosts[count] =
            Scaling.scale(
                tier.fixedCost(),
                scaling.moneyScale(),
                rounding,
                Place.tier(period, k, "fixedCost"));
        boolean roundedAway = ends[count] == (k == 0 ? 0 : ends[count - 1]);
        count += roundedAway ? 0 : 1;
      }
      starts[period] = count;
    }
    return new SupplyCosts.Tiers(
        starts,
        Arrays.copyOf(ends, count),
        Arrays.copyOf(rates, count),
        Arrays.copyOf(fixedCosts, count));
  }

  private long[] scaleStorageLimits(Scaling scaling) {
    if (!hasStorageLimits()) {
      return new long[0];
    }
    long[] limits = new long[periods];
    for (int period = 1; period < periods; period++) {
      Place place = Place.period(period, "storageLimits");
      limits[period - 1] = scaleLimit(storageLimits.get(period - 1), scaling, place);
    }
    limits[periods - 1] = UNLIMITED;
    return limits;
  }

  private long[] scaleHoldingCosts(Scaling scaling) {
    if (!hasHoldingCosts()) {
      return new long[0];
    }
    long[] costs = scaleRates(holdingCosts, scaling, Multiplicity.ONCE, "holdingCosts");
    return Arrays.copyOf(costs, periods);
  }

  private static long[] scaleRates(
      List<BigDecimal> rates, Scaling scaling, Multiplicity times, String field) {
    return Scaling.scale(
        DecimalColumn.of(rates), scaling.rateScale(), scaling.costs(), times, field);
  }

  private static long scaleLimit(Optional<BigDecimal> limit, Scaling scaling, Place place) {
    return limit.isEmpty()
        ? UNLIMITED
        : Scaling.scale(limit.get(), scaling.sizeScale(), scaling.gains(), place);
  }
}
