package org.mpknap.fptas.internal.presolve;

import static org.mpknap.model.ScaledInstance.MAX_TOTAL;
import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Product;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.ScaledInstance;

/** Restates costs in a smaller unit of money, so that priced rewards lose little by being whole. */
public final class FinerMoney {
  private static final long FINEST = 1L << 16;

  private FinerMoney() {}

  /** Returns the largest power of two, up to the finest, by which all money can be multiplied. */
  public static long largestFactor(Instance instance) {
    long largest = 1;
    for (int item = 0; item < instance.itemCount(); item++) {
      largest += Math.abs(instance.scaled().reward(item)) * instance.quantity(item);
    }
    for (Product product : instance.products()) {
      ScaledInstance scaled = product.instance().scaled();
      long holding = 0;
      for (int period = 1; period <= scaled.periodCount(); period++) {
        holding += scaled.holdingCost(period);
        for (int tier = 0; tier < scaled.tierCount(period); tier++) {
          largest = Math.max(largest, scaled.tierRate(period, tier));
          largest = Math.max(largest, scaled.tierFixedCost(period, tier));
        }
      }
      largest = Math.max(largest, holding);
    }
    return Math.max(1, Math.min(FINEST, Long.highestOneBit(MAX_TOTAL / largest)));
  }

  /** Returns one product in scaled units, with its costs multiplied and its rewards as they are. */
  public static InstanceBuilder builder(Instance product, long factor) {
    ScaledInstance scaled = product.scaled();
    InstanceBuilder builder = scaled.toBuilder();
    if (product.has(Feature.PENALTIES)) {
      builder.penaltyRates(
          periods(scaled).mapToLong(t -> scaled.penaltyRate(t) * factor).toArray());
    }
    if (product.has(Feature.HOLDING_COSTS)) {
      builder.holdingCosts(periods(scaled).mapToObj(t -> scaled.holdingCost(t) * factor).toList());
    }
    if (product.has(Feature.PURCHASE_COSTS)) {
      builder.purchaseCostsByPeriod(
          periods(scaled).mapToObj(t -> tiers(scaled, t, factor)).toList());
    }
    return builder;
  }

  private static List<PurchaseTier> tiers(ScaledInstance scaled, int period, long factor) {
    List<PurchaseTier> tiers = new ArrayList<>();
    for (int tier = 0; tier < scaled.tierCount(period); tier++) {
      PurchaseTier endless =
          PurchaseTier.ofRate(scaled.tierRate(period, tier) * factor)
              .withFixedCost(scaled.tierFixedCost(period, tier) * factor);
      long end = scaled.tierUpTo(period, tier);
      tiers.add(end == UNLIMITED ? endless : endless.withUpTo(end));
    }
    return tiers;
  }

  private static IntStream periods(ScaledInstance scaled) {
    return IntStream.rangeClosed(1, scaled.periodCount());
  }
}
