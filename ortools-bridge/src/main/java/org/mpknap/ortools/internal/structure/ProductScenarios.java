package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Scenario;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.ScenarioCosts.Tier;

/**
 * A product: the {@link SupplyPath}s with the same demand, and costs in proportion, as its
 * scenarios. Whatever has to be rounded gets smaller sizes, more supply and lower costs.
 */
final class ProductScenarios {
  /** The most that all sizes or all supply may come to, and the same if they have to be rounded. */
  private static final double LARGEST_TOTAL = 0x1p58;

  private static final double LARGEST_ROUNDED_TOTAL = 1e11;

  private static final MathContext PROBABILITY_DIGITS = new MathContext(14);

  /** So many products with the same items are tried as a scenario's. */
  private static final int MOST_TRIES = 8;

  private final SupplyPath first;
  private final List<ScenarioCosts> scenarios = new ArrayList<>();
  private WholeUnit unit = new WholeUnit(1, true);
  private double[] probabilities = {};

  private ProductScenarios(SupplyPath first, ScenarioCosts costs) {
    this.first = first;
    scenarios.add(costs);
  }

  /** Groups the paths into products, unless this objective pays for buying or keeping. */
  static Optional<List<ProductScenarios>> of(
      WorkingModel model, List<SupplyPath> paths, double[] gains) {
    List<ProductScenarios> products = new ArrayList<>();
    Map<List<Integer>, List<ProductScenarios>> byItems = new HashMap<>();
    for (SupplyPath path : paths) {
      ScenarioCosts costs = new ScenarioCosts(model, path, 1, gains);
      if (!costs.isValid) {
        return Optional.empty();
      }
      List<Integer> key =
          path.periods().stream()
              .map(period -> Arrays.hashCode(period.demand().columns()))
              .toList();
      List<ProductScenarios> alike = byItems.computeIfAbsent(key, any -> new ArrayList<>());
      if (alike.stream().limit(MOST_TRIES).noneMatch(known -> known.admits(model, path, gains))) {
        products.add(new ProductScenarios(path, costs));
        alike.add(products.get(products.size() - 1));
      }
    }
    products.forEach(product -> product.chooseUnits(model));
    return Optional.of(products);
  }

  int periodCount() {
    return first.periods().size();
  }

  /** Returns the period's items, with sizes that are negative if they add to the supply. */
  LinearRow demand(int period) {
    return first.periods().get(period).demand();
  }

  long size(double coefficient) {
    return unit.down(Math.abs(coefficient));
  }

  /** Returns what every plan must serve in the period, so that no scenario's supply is negative. */
  long committedSize(int period) {
    return Math.max(
        0, -scenarios.stream().mapToLong(own -> unit.up(own.supply[period])).min().orElseThrow());
  }

  /** Returns the costs that {@link #addTo} will state. */
  DoubleStream costs() {
    DoubleStream.Builder costs = DoubleStream.builder();
    for (int t = 0; t < periodCount(); t++) {
      costs.add(holdingCost(t));
      tiers(t).forEach(tier -> costs.add(tier.rate()).add(tier.fixedCost()));
    }
    return costs.build();
  }

  /** Gives the builder this supply and its costs, over at least as many periods. */
  InstanceBuilder addTo(InstanceBuilder builder, int periods, WholeUnit money) {
    addSupply(builder, periods);
    List<List<PurchaseTier>> tiers = new ArrayList<>();
    List<@Nullable Long> limits = new ArrayList<>();
    List<Long> holdingCosts = new ArrayList<>();
    for (int period = 0; period < periods; period++) {
      int t = Math.min(period, periodCount() - 1);
      tiers.add(purchaseTiers(t, money));
      limits.add(storageLimit(t));
      holdingCosts.add(money.down(holdingCost(t)));
    }
    return builder.purchaseCostsByPeriod(tiers).storageLimits(limits).holdingCosts(holdingCosts);
  }

  /** Takes the path as a further scenario, if it is one. */
  private boolean admits(WorkingModel model, SupplyPath path, double[] gains) {
    double factor = 0;
    for (int t = 0; t < periodCount(); t++) {
      LinearRow own = demand(t);
      LinearRow other = path.periods().get(t).demand();
      if (!Arrays.equals(own.columns(), other.columns())) {
        return false;
      }
      for (int term = 0; term < own.columns().length; term++) {
        double ratio = own.coefficients()[term] / other.coefficients()[term];
        factor = factor == 0 ? ratio : factor;
        if (factor < 0 || !WholeUnit.areSame(factor, ratio)) {
          return false;
        }
      }
    }
    ScenarioCosts costs = new ScenarioCosts(model, path, factor == 0 ? 1 : factor, gains);
    return scenarios.get(0).differsOnlyInLikelihood(costs) && scenarios.add(costs);
  }

  private void chooseUnits(WorkingModel model) {
    DoubleStream.Builder amounts = DoubleStream.builder();
    double total = 0;
    for (int t = 0; t < periodCount(); t++) {
      LinearRow demand = demand(t);
      for (int term = 0; term < demand.columns().length; term++) {
        amounts.add(demand.coefficients()[term]);
        total += Math.abs(demand.coefficients()[term]) * model.upper[demand.columns()[term]];
      }
      amounts.add(limit(t));
      scenarios.get(0).tiers.get(t).forEach(tier -> amounts.add(tier.length()));
    }
    double supply = 0;
    for (ScenarioCosts scenario : scenarios) {
      Arrays.stream(scenario.supply).forEach(amounts);
      supply = Math.max(supply, Arrays.stream(scenario.supply).map(Math::abs).sum());
    }
    double[] all = amounts.build().toArray();
    unit = WholeUnit.of(all, LARGEST_TOTAL / (total + supply));
    unit = unit.isExact() ? unit : WholeUnit.of(all, LARGEST_ROUNDED_TOTAL / (total + supply));
    double weights = scenarios.stream().mapToDouble(ScenarioCosts::weight).sum();
    probabilities = scenarios.stream().mapToDouble(own -> own.weight() / weights).toArray();
  }

  private void addSupply(InstanceBuilder builder, int periods) {
    long[] committed = IntStream.range(0, periodCount()).mapToLong(this::committedSize).toArray();
    boolean areEqual =
        Arrays.stream(probabilities).allMatch(p -> WholeUnit.areSame(p, probabilities[0]));
    for (int index = 0; index < scenarios.size(); index++) {
      long[] supply = new long[periods];
      for (int t = 0; t < periodCount(); t++) {
        supply[t] = unit.up(scenarios.get(index).supply[t]) + committed[t];
      }
      BigDecimal probability = new BigDecimal(probabilities[index], PROBABILITY_DIGITS);
      if (scenarios.size() == 1) {
        builder.supply(supply);
      } else if (areEqual) {
        builder.scenario(Scenario.ofSupply(supply));
      } else {
        builder.scenario(Scenario.ofSupply(supply).withProbability(probability));
      }
    }
  }

  /** Returns the largest of the scenarios' storage limits, unless none of them matters. */
  private double limit(int period) {
    return scenarios.stream().anyMatch(own -> own.isStoreTight[period])
        ? scenarios.stream().mapToDouble(own -> own.storageLimits[period]).max().orElseThrow()
        : INFINITY;
  }

  private @Nullable Long storageLimit(int period) {
    double limit = limit(period);
    return limit * unit.factor() < LARGEST_TOTAL ? unit.up(limit) : null;
  }

  private double holdingCost(int period) {
    return sum(own -> own.holdingCosts[period]) / unit.factor();
  }

  /** Returns the tiers, with the rates of a whole unit. */
  private List<Tier> tiers(int period) {
    List<Tier> shape = scenarios.get(0).tiers.get(period);
    return IntStream.range(0, shape.size())
        .mapToObj(
            index ->
                new Tier(
                    shape.get(index).length(),
                    sum(own -> own.tiers.get(period).get(index).rate()) / unit.factor(),
                    sum(own -> own.tiers.get(period).get(index).fixedCost())))
        .toList();
  }

  private List<PurchaseTier> purchaseTiers(int period, WholeUnit money) {
    List<PurchaseTier> stated = new ArrayList<>();
    long end = 0;
    for (Tier tier : tiers(period)) {
      PurchaseTier whole =
          PurchaseTier.ofRate(money.down(tier.rate())).withFixedCost(money.down(tier.fixedCost()));
      end += tier.length() < INFINITY ? unit.up(tier.length()) : 0;
      stated.add(tier.length() < INFINITY ? whole.withUpTo(end) : whole);
    }
    return stated;
  }

  /** Each scenario bears its probability's share of a cost, so the whole cost is their sum. */
  private double sum(ToDoubleFunction<ScenarioCosts> cost) {
    return scenarios.stream().mapToDouble(cost).sum();
  }
}
