package org.mpknap.benchmarks;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Scenario;

/**
 * Adds the supply and costs of an {@link InstanceName} to a builder: the instance's, or a
 * product's.
 *
 * @param demand that of a mean period
 */
record SupplyGenerator(
    InstanceName name, PythonRandom random, double demand, InstanceBuilder builder) {
  void add() {
    if (name.kind().equals("hard") || name.kind().equals("soft")) {
      builder.supply(supply(0.02));
    } else {
      for (int scenario = 0; scenario < name.scenarios(); scenario++) {
        builder.scenario(Scenario.ofSupply(supply(0.6)).withProbability(1.0 / name.scenarios()));
      }
    }
    addStorage();
    if (name.has("setup") || name.has("tiers")) {
      builder.purchaseCosts(purchaseTiers());
    } else if (!name.kind().equals("hard")) {
      addPenaltyRates();
    }
  }

  private long[] supply(double noise) {
    long[] supply = new long[name.periods()];
    for (int t = 0; t < supply.length; t++) {
      double share =
          switch (name.supply()) {
            case "even" -> 0.5;
            case "ramp" -> 0.2 + 0.6 * (t + 0.5) / supply.length;
            case "season" -> 0.5 + 0.3 * StrictMath.sin(t * Math.PI / 6.5);
            default -> 2.0 * supply.length / name.items(); // Two items of the mean size.
          };
      supply[t] = (long) (demand * share * random.uniform(1 - noise, 1 + noise));
    }
    return supply;
  }

  private void addPenaltyRates() {
    long early = name.isPriced() ? Generator.CENTS * 13 / 10 : 3;
    long late = name.isPriced() ? Generator.CENTS * 11 / 10 : 2;
    builder.penaltyRates(
        IntStream.range(0, name.periods())
            .mapToLong(t -> 2 * t < name.periods() ? early : late)
            .toArray());
  }

  private void addStorage() {
    if (name.has("store")) {
      builder.storageLimit((long) (demand / 10));
    }
    if (name.has("hold")) {
      builder.holdingCost(money(0.01));
    }
  }

  /** With a setup cost the rate falls for a large order. Without one it rises, tier by tier. */
  private List<PurchaseTier> purchaseTiers() {
    return name.has("setup")
        ? List.of(tier(0.2, 0.9).withFixedCost(money(demand * 0.02)), tier(0.6, 0.8))
        : List.of(tier(0.05, 0.9), tier(0.15, 1), tier(0.3, 1.2));
  }

  private PurchaseTier tier(double shareOfDemand, double shareOfPrice) {
    return PurchaseTier.ofRate(money(shareOfPrice)).withUpTo((long) (demand * shareOfDemand));
  }

  /** Returns a multiple of the typical reward for one unit, to the nearest cent. */
  private BigDecimal money(double multiple) {
    return name.isPriced()
        ? new BigDecimal(multiple * Generator.CENTS).setScale(0, RoundingMode.HALF_EVEN)
        : new BigDecimal(multiple).setScale(2, RoundingMode.HALF_EVEN);
  }
}
