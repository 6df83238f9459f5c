package org.mpknap.fptas.internal.general.lp;

import static org.mpknap.fptas.internal.presolve.PriceRepair.HIGHEST;
import static org.mpknap.fptas.internal.presolve.PriceRepair.within;
import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * Lagrangian multipliers for supply and limits, in scaled units, with the items' reduced costs and
 * the bound that follow. Immutable.
 *
 * <p>Any numbers will do: they are first cut down to valid prices. A plan is then worth the bound
 * less a sum of <i>losses</i>, none negative: the reduced cost of each item that is decided against
 * its sign, each limit's slack at its price, and what is lost in buying and keeping.
 */
public final class Multipliers {
  /** A price is negligible if it charges its items less than this share of their rewards. */
  public static final double NEGLIGIBLE = 1e-6;

  /** Covers the rounding errors of the bound, and as much again twice over for sums of losses. */
  private static final double ERROR_PER_TERM = 0x1p-51;

  private final PackingProblem problem;
  private final double[][] supplyPrices;
  private final double[] expectedPrices;
  private final double[] limitPrices;
  private final double[] reducedCosts;
  private final double bound;

  // The bound as it is being added up, the sum of its terms' magnitudes, and their number.
  private double sum;
  private double magnitude;
  private long terms;

  /** Takes over the arrays. The prices of supply are by scenario, and then by period from 0. */
  public Multipliers(
      PackingProblem problem, double[][] supplyPrices, double[] limitPrices, Budget budget) {
    this(problem, supplyPrices, limitPrices, CardinalityConstraint.NONE, 0, budget);
  }

  /** Also prices a constraint on the number of copies, under which alone the bound holds. */
  Multipliers(
      PackingProblem problem,
      double[][] supplyPrices,
      double[] limitPrices,
      CardinalityConstraint cardinality,
      double cardinalityPrice,
      Budget budget) {
    this.problem = problem;
    this.supplyPrices = supplyPrices;
    this.limitPrices = limitPrices;
    budget.reserve(8L * (problem.itemCount() + problem.periodCount()));
    expectedPrices = new double[problem.periodCount()];
    reducedCosts = new double[problem.itemCount()];
    add((double) problem.committedReward());
    for (int t = 0; t < expectedPrices.length; t++) {
      pricePeriod(t);
    }
    for (int limit = 0; limit < limitPrices.length; limit++) {
      limitPrices[limit] = within(limitPrices[limit], HIGHEST);
      add(limitPrices[limit] * (double) problem.rooms[limit]);
    }
    double copyPrice = cardinality.sign() * within(cardinalityPrice, HIGHEST);
    add(copyPrice * cardinality.count());
    priceItems(copyPrice);
    bound = sum + ERROR_PER_TERM * (double) (terms + problem.stepsPerPass()) * magnitude;
    budget.spend(problem.stepsPerPass());
  }

  /** Returns a value in scaled money that no plan exceeds, with room for all rounding errors. */
  public double bound() {
    return bound;
  }

  /** Returns more than the rounding error of any plan's value or losses near the bound. */
  public double error() {
    return bound - sum;
  }

  public double reducedCost(int item) {
    return reducedCosts[item];
  }

  public double limitPrice(int limit) {
    return limitPrices[limit];
  }

  /** Returns the limit's price, or 0 if it is only what an interior point leaves on every row. */
  public double significantLimitPrice(int limit) {
    SparseMatrix items = problem.byLimit;
    double rewards = 0;
    for (int entry = items.starts[limit]; entry < items.starts[limit + 1]; entry++) {
      rewards += (double) problem.rewards[items.indices[entry]];
    }
    double charged = limitPrices[limit] * (double) problem.totalWeight(limit);
    return charged > NEGLIGIBLE * rewards ? limitPrices[limit] : 0;
  }

  public double supplyPrice(int scenario, int period) {
    return supplyPrices[scenario][period];
  }

  public double expectedPrice(int period) {
    return expectedPrices[period];
  }

  /** Returns the items that have a positive reduced cost and are not oversized. */
  public Packing profitableItems() {
    Packing packing = new Packing(problem);
    for (int item = 0; item < reducedCosts.length; item++) {
      packing.set(item, reducedCosts[item] > 0 && !problem.oversized[item]);
    }
    return packing;
  }

  /** Returns whether the bound owes something to leaving out oversized items. */
  public boolean favoursOversized() {
    for (int item = 0; item < reducedCosts.length; item++) {
      if (problem.oversized[item] && reducedCosts[item] > 0) {
        return true;
      }
    }
    return false;
  }

  /** Returns these multipliers with the best price for each of some limits that share no item. */
  public Multipliers withBestPrices(int[] limits, Budget budget) {
    double[] prices = limitPrices.clone();
    for (int limit : limits) {
      prices[limit] = breakPrice(limit);
      budget.spend(10L * problem.byLimit.length(limit));
    }
    return new Multipliers(problem, supplyPrices, prices, budget);
  }

  /** Returns multipliers that give some limits no price, and make some items too costly to take. */
  public Multipliers without(boolean[] limits, boolean[] items, Budget budget) {
    double[] prices = new double[limitPrices.length];
    Arrays.setAll(prices, limit -> limits[limit] ? 0 : limitPrices[limit]);
    Multipliers restricted = new Multipliers(problem, supplyPrices, prices, budget);
    for (int item = 0; item < items.length; item++) {
      restricted.reducedCosts[item] = items[item] ? -HIGHEST : restricted.reducedCosts[item];
    }
    return restricted;
  }

  /** Returns the profit per weight of the limit's break item, as Dantzig's bound has it. */
  private double breakPrice(int limit) {
    SparseMatrix items = problem.byLimit;
    int first = items.starts[limit];
    long room = problem.rooms[limit];
    for (int place : Ranking.ascending(items.length(limit), at -> -ratio(first + at))) {
      int entry = first + place;
      room -= problem.oversized[items.indices[entry]] ? 0 : items.weights[entry];
      if (room < 0) {
        return limitPrices[limit] + ratio(entry);
      }
    }
    return 0;
  }

  private double ratio(int entry) {
    return reducedCosts[problem.byLimit.indices[entry]] / (double) problem.byLimit.weights[entry];
  }

  /** Makes the period's prices valid, and adds what its supply, purchases and store are worth. */
  private void pricePeriod(int t) {
    ScaledInstance scaled = problem.instance().scaled();
    NetSupply supply = problem.supply();
    double ceiling = PriceRepair.ceiling(scaled, t);
    for (int scenario = 0; scenario < supplyPrices.length; scenario++) {
      double probability = supply.probability(scenario);
      double[] path = supplyPrices[scenario];
      path[t] = within(path[t], ceiling);
      if (t > 0) {
        priceStore(path, t, probability);
      }
      expectedPrices[t] += probability * path[t];
      add(probability * path[t] * (double) supply.amount(scenario, t));
      addBestPurchase(t, path[t], probability);
    }
  }

  /** Keeping a unit into period t must not pay without end. Within a storage limit it may. */
  private void priceStore(double[] path, int t, double probability) {
    ScaledInstance scaled = problem.instance().scaled();
    double kept = path[t - 1] + (double) scaled.holdingCost(t);
    double safe = PriceRepair.afterHolding(scaled, t - 1, path[t - 1]);
    if (scaled.storageLimit(t) > problem.totalSize()) {
      path[t] = Math.min(path[t], safe);
    } else if (path[t] > safe) {
      double weight = probability * (double) scaled.storageLimit(t);
      addGain(weight * path[t], weight * kept);
    }
  }

  /** The gain from buying is linear within a tier, so the best purchase ends at a tier's end. */
  private void addBestPurchase(int t, double price, double probability) {
    ScaledInstance scaled = problem.instance().scaled();
    double best = 0;
    double cost = 0;
    long start = 0;
    for (int tier = 0; tier < scaled.tierCount(t + 1); tier++) {
      long end = scaled.tierUpTo(t + 1, tier);
      if (end != UNLIMITED) {
        cost += (double) scaled.tierFixedCost(t + 1, tier);
        cost += (double) scaled.tierRate(t + 1, tier) * (double) (end - start);
        best = Math.max(best, price * (double) end - cost);
        noteDifference(probability * price * (double) end, probability * cost);
      }
      start = end;
    }
    add(probability * best);
  }

  private void priceItems(double copyPrice) {
    SparseMatrix limits = problem.byItem;
    for (int item = 0; item < reducedCosts.length; item++) {
      double cost = expectedPrices[problem.periods[item]] * (double) problem.sizes[item];
      for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
        cost += limitPrices[limits.indices[entry]] * (double) limits.weights[entry];
      }
      double charge = copyPrice * (double) problem.copies[item];
      double reward = (double) problem.rewards[item] + Math.max(0, -charge);
      cost += Math.max(0, charge);
      reducedCosts[item] = reward - cost;
      if (!problem.oversized[item]) {
        addGain(reward, cost);
      }
    }
  }

  private void add(double term) {
    sum += term;
    magnitude += Math.abs(term);
    terms++;
  }

  /** Adds the difference if it is positive. */
  private void addGain(double worth, double cost) {
    sum += Math.max(0, worth - cost);
    noteDifference(worth, cost);
  }

  /** A difference that is negative beyond doubt counts as 0, and so has no error. */
  private void noteDifference(double worth, double cost) {
    magnitude += cost < 2 * worth ? worth + cost : 0;
    terms += 2;
  }
}
