package org.mpknap.model;

import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mpknap.model.internal.Decimals;

/**
 * What it costs to buy and to keep supply, in whole numbers. Periods count from 1.
 *
 * <p>All purchase costs are tiers. Hard capacities have none, and a penalty rate is one tier
 * without an end. Those two cases, like absent storage limits and holding costs, take no memory
 * beyond the rates.
 */
final class SupplyCosts {
  /**
   * The tiers of all periods in a row: period t has those from {@code starts[t - 1]} up to {@code
   * starts[t]}. Without starts, the rates are penalty rates, and there is nothing else.
   */
  @SuppressWarnings("ArrayRecordComponent") // Compared by hasSameNumbers only.
  record Tiers(int[] starts, long[] ends, long[] rates, long[] fixedCosts) {
    static Tiers ofPenaltyRates(long[] rates) {
      return new Tiers(new int[0], new long[0], rates, new long[0]);
    }
  }

  private final Tiers tiers;
  // Empty, or one for each period.
  private final long[] storageLimits;
  private final long[] holdingCosts;

  SupplyCosts(Tiers tiers, long[] storageLimits, long[] holdingCosts) {
    this.tiers = tiers;
    this.storageLimits = storageLimits;
    this.holdingCosts = holdingCosts;
  }

  boolean hasPurchaseCosts() {
    return tiers.starts.length > 0;
  }

  boolean hasStorageLimits() {
    return storageLimits.length > 0;
  }

  boolean hasHoldingCosts() {
    return holdingCosts.length > 0;
  }

  /** Returns the penalty rate of each period, or none. Not a copy. */
  long[] penaltyRates() {
    return hasPurchaseCosts() ? new long[0] : tiers.rates;
  }

  long storageLimit(int period) {
    return hasStorageLimits() ? storageLimits[period - 1] : UNLIMITED;
  }

  long holdingCost(int period) {
    return hasHoldingCosts() ? holdingCosts[period - 1] : 0;
  }

  int tierCount(int period) {
    return hasPurchaseCosts()
        ? tiers.starts[period] - tiers.starts[period - 1]
        : Math.min(1, tiers.rates.length);
  }

  long upTo(int period, int tier) {
    return hasPurchaseCosts() ? tiers.ends[index(period, tier)] : UNLIMITED;
  }

  long rate(int period, int tier) {
    return tiers.rates[hasPurchaseCosts() ? index(period, tier) : period - 1];
  }

  long fixedCost(int period, int tier) {
    return hasPurchaseCosts() ? tiers.fixedCosts[index(period, tier)] : 0;
  }

  long purchaseLimit(int period) {
    return tierCount(period) == 0 ? 0 : upTo(period, tierCount(period) - 1);
  }

  BigInteger purchaseCost(int period, long amount) {
    BigInteger cost = BigInteger.ZERO;
    long below = 0;
    for (int tier = 0; tier < tierCount(period) && below < amount; tier++) {
      long top = Math.min(amount, upTo(period, tier));
      BigInteger units = BigInteger.valueOf(top - below);
      cost = cost.add(BigInteger.valueOf(fixedCost(period, tier)));
      cost = cost.add(BigInteger.valueOf(rate(period, tier)).multiply(units));
      below = top;
    }
    return cost;
  }

  boolean isConvex() {
    for (int period = 1; period < tiers.starts.length; period++) {
      for (int tier = 0; tier < tierCount(period); tier++) {
        if (fixedCost(period, tier) > 0
            || (tier > 0 && rate(period, tier) < rate(period, tier - 1))) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns the period's tiers, with amounts and money divided by these powers of ten. */
  List<PurchaseTier> tiers(int period, int sizeScale, int moneyScale) {
    List<PurchaseTier> list = new ArrayList<>();
    for (int tier = 0; tier < tierCount(period); tier++) {
      long end = upTo(period, tier);
      BigDecimal rate = Decimals.of(rate(period, tier), moneyScale - sizeScale);
      BigDecimal fixedCost = Decimals.of(fixedCost(period, tier), moneyScale);
      list.add(
          new PurchaseTier(rate, end == UNLIMITED ? null : Decimals.of(end, sizeScale), fixedCost));
    }
    return List.copyOf(list);
  }

  boolean hasSameNumbers(SupplyCosts that) {
    return Arrays.equals(tiers.starts, that.tiers.starts)
        && Arrays.equals(tiers.ends, that.tiers.ends)
        && Arrays.equals(tiers.rates, that.tiers.rates)
        && Arrays.equals(tiers.fixedCosts, that.tiers.fixedCosts)
        && Arrays.equals(storageLimits, that.storageLimits)
        && Arrays.equals(holdingCosts, that.holdingCosts);
  }

  private int index(int period, int tier) {
    return tiers.starts[period - 1] + tier;
  }
}
