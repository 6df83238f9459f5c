package org.mpknap.model;

import org.mpknap.model.internal.LimitRows;

/** Collects what arrives of one product, and what it costs to buy and keep. */
final class SupplyBuilder {
  /** A supply whose parts agree on the number of periods. */
  record Checked(SupplyPaths.Builder paths, DecimalCosts costs) {
    ScaledInstance build(ItemColumns items, LimitRows limits, ScaledRules rules, Scaling scaling) {
      return new ScaledInstance(
          items,
          paths.build(scaling, costs.hasFreeStorage()),
          costs.build(scaling),
          limits,
          rules,
          ScaledProducts.NONE,
          scaling.sizeScale(),
          scaling.moneyScale());
    }
  }

  private SupplyPaths.Builder paths;
  private final SupplyCostsBuilder costs;

  SupplyBuilder() {
    paths = new SupplyPaths.Builder();
    costs = new SupplyCostsBuilder();
  }

  /** Starts from an instance's supply, with amounts and money divided by these powers of ten. */
  SupplyBuilder(ScaledInstance source, int sizeScale, int moneyScale) {
    paths = new SupplyPaths.Builder(source.supplyPaths(), sizeScale, source.sizeScale());
    costs = new SupplyCostsBuilder(source.costs(), source.periodCount(), sizeScale, moneyScale);
  }

  SupplyBuilder(SupplyBuilder other) {
    paths = new SupplyPaths.Builder(other.paths);
    costs = new SupplyCostsBuilder(other.costs);
  }

  SupplyPaths.Builder paths() {
    return paths;
  }

  SupplyCostsBuilder costs() {
    return costs;
  }

  boolean isEmpty() {
    return paths.scenarioCount() == 0 && costs.isEmpty();
  }

  /** Forgets what has been said of the feature, if it is one of supply. */
  void clear(Feature feature) {
    switch (feature) {
      case PENALTIES -> costs.clearPenaltyRates();
      case SCENARIOS -> paths = new SupplyPaths.Builder();
      case STORAGE_LIMITS -> costs.clearStorageLimits();
      case HOLDING_COSTS -> costs.clearHoldingCosts();
      case PURCHASE_COSTS -> costs.clearTiers();
      default -> {}
    }
  }

  Checked check() {
    return new Checked(paths, costs.over(paths.periodCount(), paths.isRandom()));
  }
}
