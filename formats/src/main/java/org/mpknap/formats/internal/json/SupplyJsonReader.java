package org.mpknap.formats.internal.json;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Scenario;

/** Reads the keys on supply and its costs, of an instance or of one product, into a builder. */
final class SupplyJsonReader {
  static final List<String> KEYS =
      List.of(
          "capacities",
          "supply",
          "scenarios",
          "penaltyRates",
          "storageLimits",
          "holdingCosts",
          "purchaseCosts");

  private final JsonInput json;
  private final MeantNumbers numbers;
  private final InstanceBuilder builder;
  private int periodCount;

  SupplyJsonReader(JsonInput json, MeantNumbers numbers, InstanceBuilder builder) {
    this.json = json;
    this.numbers = numbers;
    this.builder = builder;
  }

  /** Reads the value of one of the {@link #KEYS}. */
  void read(String key) {
    switch (key) {
      case "capacities" -> builder.capacities(supplyPath(key));
      case "supply" -> builder.supply(supplyPath(key));
      case "scenarios" -> scenarios();
      case "penaltyRates" -> rates(key);
      case "storageLimits" -> storageLimits(key);
      case "holdingCosts" -> holdingCosts(key);
      default -> purchaseCosts(key);
    }
  }

  /** Returns the periods of the supply read so far. */
  int periodCount() {
    return periodCount;
  }

  static void refuseRivals(ObjectKeys keys) {
    keys.refuseBoth("capacities", "supply");
    keys.refuseBoth("capacities", "scenarios");
    keys.refuseBoth("supply", "scenarios");
    keys.refuseBoth("penaltyRates", "purchaseCosts");
  }

  private void rates(String key) {
    if (json.isList()) {
      builder.penaltyRates(path(key));
    } else {
      builder.penaltyRate(numbers.read(key));
    }
  }

  private void storageLimits(String key) {
    if (json.isList()) {
      List<@Nullable BigDecimal> limits = new ArrayList<>();
      json.forEachPeriod(key, () -> limits.add(json.isNull() ? null : numbers.read(key)));
      builder.storageLimits(limits);
    } else if (!json.isNull()) {
      builder.storageLimit(numbers.read(key));
    }
  }

  private void holdingCosts(String key) {
    if (json.isList()) {
      List<BigDecimal> costs = new ArrayList<>();
      json.forEachPeriod(key, () -> costs.add(json.isNull() ? BigDecimal.ZERO : numbers.read(key)));
      builder.holdingCosts(costs);
    } else {
      builder.holdingCost(numbers.read(key));
    }
  }

  /** Reads a list of tiers for all periods, or a list of such lists. */
  private void purchaseCosts(String key) {
    List<PurchaseTier> shared = new ArrayList<>();
    List<List<PurchaseTier>> byPeriod = new ArrayList<>();
    json.forEachPeriod(
        key,
        () -> {
          if (json.isList()) {
            List<PurchaseTier> tiers = new ArrayList<>();
            while (json.nextElement()) {
              tiers.add(tier());
            }
            byPeriod.add(tiers);
          } else {
            shared.add(tier());
          }
          if (!shared.isEmpty() && !byPeriod.isEmpty()) {
            throw json.error(
                key
                    + " mixes tiers with lists of tiers."
                    + " Give one list for all periods, or one for each.");
          }
        });
    if (byPeriod.isEmpty()) {
      builder.purchaseCosts(shared);
    } else {
      builder.purchaseCostsByPeriod(byPeriod);
    }
  }

  private PurchaseTier tier() {
    ObjectKeys keys = new ObjectKeys(json, "upTo", "rate", "fixedCost");
    keys.open("a tier");
    BigDecimal upTo = null;
    BigDecimal rate = BigDecimal.ZERO;
    BigDecimal fixedCost = BigDecimal.ZERO;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (keys.note(key)) {
        case "upTo" -> upTo = json.isNull() ? null : numbers.read(key);
        case "rate" -> rate = numbers.read(key);
        default -> fixedCost = numbers.read(key);
      }
    }
    keys.require("rate");
    PurchaseTier tier = PurchaseTier.ofRate(rate).withFixedCost(fixedCost);
    return upTo == null ? tier : tier.withUpTo(upTo);
  }

  private void scenarios() {
    json.requireList("scenarios");
    for (int number = 1; json.nextElement(); number++) {
      Scenario scenario;
      try {
        scenario = scenario();
      } catch (InvalidInstanceException e) {
        throw json.error("scenario " + number + ", " + e.getMessage());
      }
      builder.scenario(scenario);
    }
  }

  private Scenario scenario() {
    ObjectKeys keys = new ObjectKeys(json, "name", "probability", "capacities", "supply");
    keys.open("a scenario");
    Scenario scenario = null;
    BigDecimal probability = null;
    String name = null;
    for (String key = json.nextKey(); key != null; key = json.nextKey()) {
      switch (keys.note(key)) {
        case "name" -> name = json.text(key);
        case "probability" -> probability = numbers.read(key);
        case "capacities" -> scenario = Scenario.ofCapacities(supplyPath(key));
        default -> scenario = Scenario.ofSupply(supplyPath(key));
      }
    }
    keys.refuseBoth("capacities", "supply");
    if (scenario == null) {
      throw json.error("a scenario has neither \"capacities\" nor \"supply\". Add one of them.");
    }
    scenario = probability == null ? scenario : scenario.withProbability(probability);
    return name == null ? scenario : scenario.withName(name);
  }

  private List<BigDecimal> path(String key) {
    List<BigDecimal> path = new ArrayList<>();
    json.forEachPeriod(key, () -> path.add(numbers.read(key)));
    return path;
  }

  private List<BigDecimal> supplyPath(String key) {
    List<BigDecimal> path = path(key);
    periodCount = path.size();
    return path;
  }
}
