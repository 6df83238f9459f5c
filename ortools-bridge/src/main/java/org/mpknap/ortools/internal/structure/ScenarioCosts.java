package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.Balance.Flow;

/**
 * The numbers of a {@link SupplyPath} under some objective, by period. Items count from whichever
 * end gives them a positive size. Limits that no plan could reach are infinite.
 */
final class ScenarioCosts {
  /** A purchase tier, with its own length. */
  record Tier(double length, double rate, double fixedCost) {}

  /** What arrives. It is negative where the model's fixed columns use more. */
  final double[] supply;

  final double[] storageLimits;
  final double[] holdingCosts;
  final List<List<Tier>> tiers = new ArrayList<>();

  /** Whether more than its limit could be of use in a store. */
  final boolean[] isStoreTight;

  /** False if something earns money that an instance can only charge for. */
  final boolean isValid;

  /** Reads the path with all its amounts times a factor. */
  ScenarioCosts(WorkingModel model, SupplyPath path, double factor, double[] gains) {
    int periods = path.periods().size();
    supply = new double[periods];
    storageLimits = new double[periods];
    holdingCosts = new double[periods];
    isStoreTight = new boolean[periods];
    double[] demand = new double[periods];
    boolean paysForSurplus = false;
    for (int t = 0; t < periods; t++) {
      SupplyPath.Period period = path.periods().get(t);
      LinearRow row = period.demand();
      double least = row.least(column -> 0, column -> model.upper[column]);
      supply[t] = factor * WholeUnit.difference(row.upper(), least);
      demand[t] = factor * (row.most(column -> 0, column -> model.upper[column]) - least);
      storageLimits[t] = period.stock().isEmpty() ? INFINITY : 0;
      holdingCosts[t] = period.stock().isEmpty() ? 0 : INFINITY;
      for (Flow stock : period.stock()) {
        storageLimits[t] += factor * stock.amount() * model.upper[stock.column()];
        holdingCosts[t] = Math.min(holdingCosts[t], rate(stock, factor, gains));
      }
      tiers.add(tiersOf(period, factor, gains));
      paysForSurplus |= period.surplus().stream().anyMatch(flow -> gains[flow.column()] > 0);
    }
    isValid = !paysForSurplus && Arrays.stream(costs()).allMatch(cost -> cost >= 0);
    liftIdleLimits(demand);
  }

  /** Returns all costs, in an order that is the same for paths of the same shape. */
  double[] costs() {
    return DoubleStream.concat(
            Arrays.stream(holdingCosts),
            tiers.stream()
                .flatMap(List::stream)
                .flatMapToDouble(tier -> DoubleStream.of(tier.rate(), tier.fixedCost())))
        .toArray();
  }

  /** Returns whether the other has the same tiers, and costs in one proportion to these. */
  boolean differsOnlyInLikelihood(ScenarioCosts other) {
    for (int t = 0; t < supply.length; t++) {
      List<Tier> own = tiers.get(t);
      List<Tier> others = other.tiers.get(t);
      if (own.size() != others.size()) {
        return false;
      }
      for (int tier = 0; tier < own.size(); tier++) {
        if (!WholeUnit.areSame(own.get(tier).length(), others.get(tier).length())) {
          return false;
        }
      }
    }
    double[] costs = costs();
    double[] others = other.costs();
    double weight = weight();
    double otherWeight = other.weight();
    for (int i = 0; i < costs.length; i++) {
      if (!WholeUnit.areSame(costs[i] * otherWeight, others[i] * weight)) {
        return false;
      }
    }
    return true;
  }

  /** Returns a number in proportion to the scenario's probability. */
  double weight() {
    double sum = Arrays.stream(costs()).sum();
    return sum > 0 ? sum : 1;
  }

  private static double rate(Flow flow, double factor, double[] gains) {
    return -gains[flow.column()] / (factor * flow.amount()) + 0.0;
  }

  private static List<Tier> tiersOf(SupplyPath.Period period, double factor, double[] gains) {
    List<Tier> tiers = new ArrayList<>();
    for (PurchaseTiers.Group group : period.tiers()) {
      double fixedCost = group.binary() == PurchaseTiers.NO_BINARY ? 0 : -gains[group.binary()];
      List<Flow> cheapestFirst = new ArrayList<>(group.purchases());
      cheapestFirst.sort(Comparator.comparingDouble(purchase -> rate(purchase, factor, gains)));
      for (Flow purchase : cheapestFirst) {
        double most = group.most().getOrDefault(purchase.column(), INFINITY);
        tiers.add(
            new Tier(factor * purchase.amount() * most, rate(purchase, factor, gains), fixedCost));
        fixedCost = 0;
      }
    }
    return tiers;
  }

  /** Modellers give amounts a range that merely holds them, which would keep off the fast paths. */
  private void liftIdleLimits(double[] demand) {
    double totalDemand =
        Arrays.stream(demand).sum() - Arrays.stream(supply).filter(s -> s < 0).sum();
    double arrived = Arrays.stream(supply).sum();
    double asked = Arrays.stream(demand).sum();
    double needed = 0;
    double shortfall = 0;
    for (int t = supply.length - 1; t >= 0; t--) {
      double useful = Math.min(needed, arrived + (tiers.get(t).isEmpty() ? 0 : shortfall));
      isStoreTight[t] = WholeUnit.difference(storageLimits[t], useful) < 0;
      needed = Math.max(0, demand[t] + Math.min(needed, storageLimits[t]) - supply[t]);
      shortfall = Math.max(shortfall, asked - arrived);
      arrived -= supply[t];
      asked -= demand[t];
      tiers.set(t, upTo(tiers.get(t), totalDemand));
    }
  }

  /** Makes the tier endless that reaches this amount. */
  private static List<Tier> upTo(List<Tier> tiers, double most) {
    double end = 0;
    for (int index = 0; index < tiers.size(); index++) {
      Tier tier = tiers.get(index);
      end += tier.length();
      if (WholeUnit.difference(end, most) >= 0) {
        List<Tier> reached = new ArrayList<>(tiers.subList(0, index));
        reached.add(new Tier(INFINITY, tier.rate(), tier.fixedCost()));
        return reached;
      }
    }
    return tiers;
  }
}
