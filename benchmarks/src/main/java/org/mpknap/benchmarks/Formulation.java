package org.mpknap.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;

/** The usual ways to write an instance. Each minimises cost less reward, with the items first. */
enum Formulation {
  /** A stock variable and a balance row for each period. */
  BALANCE,
  /** A row for each period, of all that is due by then against all that has arrived. */
  CUMULATIVE;

  boolean canState(Instance instance) {
    return this == BALANCE
        || !(instance.has(Feature.STORAGE_LIMITS) || instance.has(Feature.HOLDING_COSTS));
  }

  PlainModel of(Instance instance) {
    PlainModel model = new PlainModel(false);
    for (int item = 0; item < instance.itemCount(); item++) {
      double most = (double) instance.quantity(item);
      double least = instance.isCommitted(item) ? most : 0;
      model.addColumn(-instance.reward(item).doubleValue(), least, most, true);
    }
    for (Product product : instance.products()) {
      for (int scenario = 0; scenario < product.instance().scenarios().size(); scenario++) {
        addSupply(model, product, scenario);
      }
    }
    instance.limits().stream()
        .map(limit -> Rule.sum(limit.weights()).withAtMost(limit.atMost()))
        .forEach(rule -> addRule(model, instance, rule));
    instance.rules().forEach(rule -> addRule(model, instance, rule));
    return model;
  }

  private void addSupply(PlainModel model, Product product, int scenario) {
    Instance own = product.instance();
    BigDecimal probability = own.probability(scenario);
    double demand =
        IntStream.range(0, own.itemCount())
            .mapToDouble(item -> own.size(item).doubleValue() * (double) own.quantity(item))
            .sum();
    Map<Integer, Double> terms = new HashMap<>();
    BigDecimal counted = BigDecimal.ZERO;
    for (int period = 1; period <= own.periodCount(); period++) {
      for (int item = 0; item < own.itemCount(); item++) {
        if (own.deadline(item) == period) {
          terms.put(product.item(item), own.size(item).doubleValue());
        }
      }
      addPurchases(model, own.purchaseTiers(period), probability, demand)
          .forEach(bought -> terms.put(bought, -1.0));
      BigDecimal arrived = own.scenarios().get(scenario).capacities().get(period - 1);
      double supply = arrived.subtract(counted).doubleValue();
      if (this == CUMULATIVE || period == own.periodCount()) {
        model.addAtMost(terms, supply);
      } else {
        double cost = probability.multiply(own.holdingCost(period)).doubleValue();
        double room = own.storageLimit(period).map(BigDecimal::doubleValue).orElse(demand);
        int stock = model.addColumn(cost, 0, room, false);
        terms.put(stock, 1.0);
        model.addAtMost(terms, supply);
        terms.clear();
        terms.put(stock, -1.0);
        counted = arrived;
      }
    }
  }

  /** Unless costs are convex, a binary opens each tier, and only if the one before is full. */
  private static List<Integer> addPurchases(
      PlainModel model, List<PurchaseTier> tiers, BigDecimal probability, double demand) {
    List<Integer> bought = new ArrayList<>();
    double below = 0;
    for (PurchaseTier tier : tiers) {
      double width = tier.upTo().map(BigDecimal::doubleValue).orElse(below + demand) - below;
      int amount =
          model.addColumn(probability.multiply(tier.rate()).doubleValue(), 0, width, false);
      if (!isConvex(tiers)) {
        int open =
            model.addColumn(probability.multiply(tier.fixedCost()).doubleValue(), 0, 1, true);
        model.addAtMost(Map.of(amount, 1.0, open, -width), 0);
        if (!bought.isEmpty()) {
          int before = bought.get(bought.size() - 1);
          model.addAtMost(Map.of(before, -1.0, open, model.columns().get(before).upper()), 0);
        }
      }
      bought.add(amount);
      below += width;
    }
    return bought;
  }

  private static boolean isConvex(List<PurchaseTier> tiers) {
    return tiers.stream().allMatch(tier -> tier.fixedCost().signum() == 0)
        && IntStream.range(1, tiers.size())
            .allMatch(k -> tiers.get(k - 1).rate().compareTo(tiers.get(k).rate()) <= 0);
  }

  private static void addRule(PlainModel model, Instance instance, Rule rule) {
    int[] items = indices(instance, rule.items());
    switch (rule.kind()) {
      case SUM -> {
        Map<Integer, Double> terms = new HashMap<>();
        List<BigDecimal> weights = rule.weights();
        for (int k = 0; k < items.length; k++) {
          terms.put(items[k], weights.get(k).doubleValue());
        }
        model.addRow(
            terms,
            rule.atLeast().map(BigDecimal::doubleValue).orElse(Double.NEGATIVE_INFINITY),
            rule.atMost().map(BigDecimal::doubleValue).orElse(Double.POSITIVE_INFINITY));
      }
      case TOGETHER -> {
        for (int k = 1; k < items.length; k++) {
          model.addRow(Map.of(items[k - 1], 1.0, items[k], -1.0), 0, 0);
        }
      }
      case REQUIRE -> {
        for (int item : items) {
          double most = (double) instance.quantity(item);
          IntStream.of(indices(instance, rule.required()))
              .filter(needed -> needed != item)
              .forEach(needed -> model.addAtMost(Map.of(item, 1.0, needed, -most), 0));
        }
      }
    }
  }

  private static int[] indices(Instance instance, List<String> ids) {
    return ids.stream().mapToInt(id -> instance.indexOf(id).orElseThrow()).toArray();
  }
}
