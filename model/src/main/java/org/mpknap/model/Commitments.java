package org.mpknap.model;

import org.mpknap.model.internal.Decimals;

/** The check that the committed items alone make a feasible plan, but for any rules. */
final class Commitments {
  private final Instance instance;
  private final ScaledInstance scaled;
  private final AcceptedCopies committed;
  private final String caveat;

  private Commitments(Instance instance, boolean sizesRounded) {
    this.instance = instance;
    scaled = instance.scaled();
    committed = AcceptedCopies.committed(scaled);
    caveat = sizesRounded ? " once long fractions are rounded to the safe side" : "";
  }

  static void requireFeasible(Instance instance, boolean sizesRounded) {
    if (instance.hasCommittedItems()) {
      Commitments commitments = new Commitments(instance, sizesRounded);
      commitments.requireLimits();
      if (!instance.has(Feature.PRODUCTS)) {
        commitments.requireSupply();
        return;
      }
      for (int index = 0; index < instance.products().size(); index++) {
        Product product = instance.products().get(index);
        try {
          new Commitments(product.instance(), sizesRounded).requireSupply();
        } catch (InvalidInstanceException error) {
          throw error.inProduct(index, product.name());
        }
      }
    }
  }

  private void requireLimits() {
    int index = committed.firstBrokenLimit();
    if (index >= 0) {
      Limit limit = instance.limits().get(index);
      throw Place.limit(index, limit.name(), "atMost")
          .error(
              "the committed items use %s and the limit is %s. Raise it, or commit fewer items.",
              Decimals.of(committed.use(index), scaled.limitScale(index)), limit.atMost());
    }
  }

  private void requireSupply() {
    for (int scenario = 0;
        scenario < scaled.scenarioCount() && !instance.has(Feature.PENALTIES);
        scenario++) {
      requireSupply(scenario);
    }
  }

  private void requireSupply(int scenario) {
    long[] demand = committed.demand();
    StockFlow flow =
        new StockFlow(scaled, scenario, demand, LotSizing.justInTime(scaled, scenario, demand));
    int period = flow.firstShortPeriod();
    if (period == 0) {
      return;
    }
    long shortfall = -flow.stock()[period - 1];
    Place place = Place.cell(instance.has(Feature.SCENARIOS) ? scenario : -1, period, "committed");
    if (instance.has(Feature.PURCHASE_COSTS) || instance.has(Feature.STORAGE_LIMITS)) {
      throw place.error(
          "the committed items fall short by %s%s, even with all that can be bought and stored. Add"
              + " supply, commit fewer items, or allow more to be bought or stored.",
          scaled.toAmount(shortfall), caveat);
    }
    long capacity = scaled.capacity(scenario, period);
    throw place.error(
        "the committed items need %s by then and the supply is %s, a shortfall of %s%s. Add supply,"
            + " commit fewer items, or give a penalty rate at which to buy.",
        scaled.toAmount(capacity + shortfall),
        scaled.toAmount(capacity),
        scaled.toAmount(shortfall),
        caveat);
  }
}
