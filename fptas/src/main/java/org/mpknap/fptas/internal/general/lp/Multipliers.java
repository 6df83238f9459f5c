package org.mpknap.fptas.internal.general.lp;

import static org.mpknap.fptas.internal.presolve.PriceRepair.HIGHEST;
import static org.mpknap.fptas.internal.presolve.PriceRepair.within;
import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * Lagrangian multipliers for supply and constraints, in scaled units, with the items' reduced costs
 * and the bound that follow. Immutable.
 *
 * <p>Any numbers will do: they are first cut down to valid prices. A plan is then worth the bound
 * less a sum of <i>losses</i>, none negative: the reduced cost of each item that is decided against
 * its sign, each constraint's slack at its price, and what is lost in buying and keeping.
 */
public final class Multipliers {
  /** A price is negligible if it charges its items less than this share of their rewards. */
  public static final double NEGLIGIBLE = 1e-6;

  /** Covers the rounding errors of the bound, and as much again twice over for sums of losses. */
  private static final double ERROR_PER_TERM = 0x1p-51;

  private final BinaryProgram program;
  private final double[][][] supplyPrices;
  private final double[] expectedPrices;
  private final double[] constraintPrices;
  private final double[] reducedCosts;
  private final double bound;

  // The bound as it is being added up, the sum of its terms' magnitudes, and their number.
  private double sum;
  private double magnitude;
  private long terms;

  /** Takes over the arrays. The prices of supply are by product, scenario, and period from 0. */
  public Multipliers(
      BinaryProgram program, double[][][] supplyPrices, double[] constraintPrices, Budget budget) {
    this(program, supplyPrices, constraintPrices, CardinalityConstraint.NONE, 0, budget);
  }

  /** Also prices a constraint on the number of copies, under which alone the bound holds. */
  Multipliers(
      BinaryProgram program,
      double[][][] supplyPrices,
      double[] constraintPrices,
      CardinalityConstraint cardinality,
      double cardinalityPrice,
      Budget budget) {
    this.program = program;
    this.supplyPrices = supplyPrices;
    this.constraintPrices = constraintPrices;
    budget.reserve(8L * (program.itemCount() + program.cellCount()));
    expectedPrices = new double[program.cellCount()];
    reducedCosts = new double[program.itemCount()];
    add((double) program.fixedReward());
    for (int product = 0; product < supplyPrices.length; product++) {
      for (int t = 0; t < program.periodCount(); t++) {
        pricePeriod(program.supplies().get(product), supplyPrices[product], t);
      }
    }
    for (int constraint = 0; constraint < constraintPrices.length; constraint++) {
      double price = constraintPrices[constraint];
      boolean pricesLowerSide = price < 0 && program.ranges[constraint] != ScaledInstance.UNLIMITED;
      constraintPrices[constraint] =
          pricesLowerSide ? -within(-price, HIGHEST) : within(price, HIGHEST);
      add(
          constraintPrices[constraint]
              * (double)
                  (program.rooms[constraint] - (pricesLowerSide ? program.ranges[constraint] : 0)));
    }
    double copyPrice = cardinality.sign() * within(cardinalityPrice, HIGHEST);
    add(copyPrice * cardinality.count());
    priceItems(copyPrice);
    bound = sum + ERROR_PER_TERM * (double) (terms + program.stepsPerPass()) * magnitude;
    budget.spend(program.stepsPerPass());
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

  /**
   * Returns the constraint's price, which is negative only if it is that of a range's lower side.
   */
  public double constraintPrice(int constraint) {
    return constraintPrices[constraint];
  }

  /**
   * Returns the constraint's price, or 0 if it is only what an interior point leaves on every row.
   */
  public double significantConstraintPrice(int constraint) {
    SparseMatrix items = program.byConstraint;
    double rewards = 0;
    for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
      rewards += Math.abs((double) program.rewards[items.indices[entry]]);
    }
    double charged = constraintPrices[constraint] * (double) program.totalWeight(constraint);
    return Math.abs(charged) > NEGLIGIBLE * rewards ? constraintPrices[constraint] : 0;
  }

  /** Returns the product's prices by scenario and period. Not a copy. */
  public double[][] supplyPrices(int product) {
    return supplyPrices[product];
  }

  public double expectedPrice(int cell) {
    return expectedPrices[cell];
  }

  /** Returns what the item's sizes cost at the expected prices. */
  public double supplyCost(int item) {
    SparseMatrix sizes = program.demand;
    double cost = 0;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      cost += expectedPrices[sizes.indices[entry]] * (double) sizes.weights[entry];
    }
    return cost;
  }

  /** Returns the items that have a positive reduced cost and are not oversized. */
  public Assignment profitableItems() {
    Assignment assignment = new Assignment(program);
    for (int item = 0; item < reducedCosts.length; item++) {
      assignment.set(item, reducedCosts[item] > 0 && !program.oversized[item]);
    }
    return assignment;
  }

  /** Returns whether the bound owes something to leaving out oversized items. */
  public boolean favoursOversized() {
    for (int item = 0; item < reducedCosts.length; item++) {
      if (program.oversized[item] && reducedCosts[item] > 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns these multipliers with the best price for each of some constraints that share no item.
   */
  public Multipliers withBestPrices(int[] constraints, Budget budget) {
    double[] prices = constraintPrices.clone();
    for (int constraint : constraints) {
      prices[constraint] =
          program.ranges[constraint] == ScaledInstance.UNLIMITED
              ? breakPrice(constraint)
              : prices[constraint];
      budget.spend(10L * program.byConstraint.length(constraint));
    }
    return new Multipliers(program, supplyPrices, prices, budget);
  }

  /**
   * Returns multipliers that give some constraints no price, and make some items too costly to
   * decide otherwise than an assignment does.
   */
  public Multipliers without(
      boolean[] constraints, boolean[] items, Assignment assignment, Budget budget) {
    double[] prices = new double[constraintPrices.length];
    Arrays.setAll(prices, constraint -> constraints[constraint] ? 0 : constraintPrices[constraint]);
    Multipliers restricted = new Multipliers(program, supplyPrices, prices, budget);
    for (int item = 0; item < items.length; item++) {
      if (items[item]) {
        restricted.reducedCosts[item] = assignment.takes(item) ? HIGHEST : -HIGHEST;
      }
    }
    return restricted;
  }

  /** Returns the profit per weight of the constraint's break item, as Dantzig's bound has it. */
  private double breakPrice(int constraint) {
    SparseMatrix items = program.byConstraint;
    int first = items.starts[constraint];
    long room = program.rooms[constraint] - program.leastUse(constraint);
    for (int place : Ranking.ascending(items.length(constraint), at -> -ratio(first + at))) {
      int entry = first + place;
      room -= program.oversized[items.indices[entry]] ? 0 : Math.abs(items.weights[entry]);
      if (room < 0) {
        return constraintPrices[constraint] + ratio(entry);
      }
    }
    return 0;
  }

  private double ratio(int entry) {
    return reducedCosts[program.byConstraint.indices[entry]]
        / (double) program.byConstraint.weights[entry];
  }

  /** Makes the period's prices valid, and adds what its supply, purchases and store are worth. */
  private void pricePeriod(NetSupply supply, double[][] paths, int t) {
    double ceiling = PriceRepair.ceiling(supply.scaled(), t);
    for (int scenario = 0; scenario < paths.length; scenario++) {
      double probability = supply.probability(scenario);
      double[] path = paths[scenario];
      path[t] = within(path[t], ceiling);
      if (t > 0) {
        priceStore(supply, path, t, probability);
      }
      expectedPrices[supply.firstCell() + t] += probability * path[t];
      add(probability * path[t] * (double) supply.amount(scenario, t));
      addBestPurchase(supply.scaled(), t, path[t], probability);
    }
  }

  /** Keeping a unit into period t must not pay without end. Within a storage limit it may. */
  private void priceStore(NetSupply supply, double[] path, int t, double probability) {
    ScaledInstance scaled = supply.scaled();
    double kept = path[t - 1] + (double) scaled.holdingCost(t);
    double safe = PriceRepair.afterHolding(scaled, t - 1, path[t - 1]);
    if (scaled.storageLimit(t) > supply.totalSize()) {
      path[t] = Math.min(path[t], safe);
    } else if (path[t] > safe) {
      double weight = probability * (double) scaled.storageLimit(t);
      addGain(weight * path[t], weight * kept);
    }
  }

  /** The gain from buying is linear within a tier, so the best purchase ends at a tier's end. */
  private void addBestPurchase(ScaledInstance scaled, int t, double price, double probability) {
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
    SparseMatrix constraints = program.byItem;
    for (int item = 0; item < reducedCosts.length; item++) {
      // Gains and costs are added up apart, since their magnitudes limit the rounding error.
      double charge = copyPrice * (double) program.copies[item];
      double reward = (double) Math.max(0, program.rewards[item]) + (charge < 0 ? -charge : 0);
      double cost =
          (double) Math.max(0, -program.rewards[item])
              + (charge > 0 ? charge : 0)
              + supplyCost(item);
      for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
        double term =
            constraintPrices[constraints.indices[entry]] * (double) constraints.weights[entry];
        if (term > 0) {
          cost += term;
        } else {
          reward -= term;
        }
      }
      reducedCosts[item] = reward - cost;
      if (!program.oversized[item]) {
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
