package org.mpknap.fptas.internal.general.program;

import static org.mpknap.model.ScaledInstance.MAX_TOTAL;
import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.math.BigInteger;
import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * One product's supply, less what the fixed items use, and whether and at what cost it serves a
 * demand. Periods are indexed from 0, and a demand is given by the {@linkplain BinaryProgram cells}
 * of all products.
 */
public final class NetSupply {
  /** So much cannot be served in a cell, and only less demand since another cell would help. */
  public record Shortage(int since, int cell, long amount) {}

  private final ScaledInstance scaled;
  private final int firstCell;
  private final long totalSize;
  private final long[][] amounts;
  private final double[] probabilities;
  // Scratch, by period.
  private final long[] stocks;

  private final boolean plain;
  private final boolean penalized;
  private final boolean canRunOut;

  NetSupply(Instance instance, int firstCell, long[] fixedDemand, Budget budget) {
    scaled = instance.scaled();
    this.firstCell = firstCell;
    long size = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      size += scaled.quantity(item) * scaled.size(item);
    }
    totalSize = size;
    int periods = scaled.periodCount();
    budget.reserve(8L * scaled.scenarioCount() * (periods + 4));
    amounts = new long[scaled.scenarioCount()][periods];
    probabilities = new double[amounts.length];
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      probabilities[scenario] =
          DirectedRounding.quotient(scaled.weight(scenario), scaled.totalWeight());
      for (int t = 0; t < periods; t++) {
        amounts[scenario][t] = scaled.supply(scenario, t + 1) - fixedDemand[firstCell + t];
      }
      budget.spend(periods);
    }
    plain = !Presolve.needsLotSizing(instance);
    stocks = new long[plain ? 0 : periods];
    penalized = plain && !scaled.isHard();
    boolean capped = false;
    for (int period = 1; period <= periods; period++) {
      capped |= scaled.purchaseLimit(period) != UNLIMITED;
    }
    canRunOut = capped;
  }

  /** Returns the product as an instance of its own. */
  public ScaledInstance scaled() {
    return scaled;
  }

  public int firstCell() {
    return firstCell;
  }

  /** Returns the size of all the product's items: more supply than that is of no use. */
  public long totalSize() {
    return totalSize;
  }

  public int scenarioCount() {
    return amounts.length;
  }

  public int periodCount() {
    return scaled.periodCount();
  }

  /** Returns the number of pairs of a scenario and a period: the steps that a check takes. */
  public int stepsPerCheck() {
    return scenarioCount() * periodCount();
  }

  public double probability(int scenario) {
    return probabilities[scenario];
  }

  /** Returns what arrives in the period, less what the fixed items use. It may be negative. */
  public long amount(int scenario, int period) {
    return amounts[scenario][period];
  }

  /** Returns whether there are no storage limits, holding costs or purchase tiers. */
  public boolean isPlain() {
    return plain;
  }

  /** Returns whether purchases are limited in any period, so that there can be a shortage. */
  public boolean canRunOut() {
    return canRunOut;
  }

  /** Returns the expected cost of serving the demand if the supply is plain, and otherwise 0. */
  public double leastCost(long[] demand) {
    double expected = 0;
    for (int scenario = 0; penalized && scenario < amounts.length; scenario++) {
      double cost = 0;
      long stock = 0;
      for (int t = 0; t < periodCount(); t++) {
        stock += amounts[scenario][t] - demand[firstCell + t];
        if (stock < 0) {
          cost -= (double) stock * (double) scaled.cheapestRate(t + 1);
          stock = 0;
        }
      }
      expected += probabilities[scenario] * cost;
    }
    return expected;
  }

  /**
   * Returns about the expected cost of serving the demand. Unless the supply is plain, each
   * shortfall is taken to be bought when it occurs, without a fixed cost, and stock to be kept only
   * as far as it is used.
   */
  public double roughCost(long[] demand) {
    if (plain) {
      return leastCost(demand);
    }
    double expected = 0;
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      double cost = 0;
      long stock = 0;
      for (int t = 0; t < periodCount(); t++) {
        stock += amounts[scenario][t] - demand[firstCell + t];
        cost += stock < 0 ? roughPurchaseCost(t, -stock) : 0;
        stock = Math.max(0, Math.min(stock, scaled.storageLimit(t + 1)));
        stocks[t] = stock;
      }
      long needed = 0;
      for (int t = periodCount() - 1; t > 0; t--) {
        needed =
            Math.max(
                0, Math.min(stocks[t - 1], needed + demand[firstCell + t] - amounts[scenario][t]));
        cost += (double) needed * (double) scaled.holdingCost(t);
      }
      expected += probabilities[scenario] * cost;
    }
    return expected;
  }

  /** What passes the last tier is bought earlier, at about that tier's rate. */
  private double roughPurchaseCost(int t, long amount) {
    double cost = 0;
    long start = 0;
    for (int tier = 0, last = scaled.tierCount(t + 1) - 1; tier <= last && start < amount; tier++) {
      long end = tier == last ? amount : Math.min(amount, scaled.tierUpTo(t + 1, tier));
      cost += (double) (end - start) * (double) scaled.tierRate(t + 1, tier);
      start = end;
    }
    return cost;
  }

  /** Returns a shortage that remains even if all is bought and kept that can be. */
  public Optional<Shortage> shortage(long[] demand) {
    for (int scenario = 0; canRunOut && scenario < amounts.length; scenario++) {
      long stock = 0;
      for (int t = 0, since = 0; t < periodCount(); t++) {
        stock = mostAtHand(scenario, t, stock) - demand[firstCell + t];
        if (stock < 0) {
          return Optional.of(new Shortage(firstCell + since, firstCell + t, -stock));
        }
        if (stock >= scaled.storageLimit(t + 1)) {
          stock = scaled.storageLimit(t + 1);
          since = t + 1;
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Returns what all shortages cost at these prices by cell, if each is made up where it occurs.
   */
  public double pricedShortage(long[] demand, double[] prices) {
    double cost = 0;
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      long stock = 0;
      for (int t = 0; t < periodCount(); t++) {
        stock = mostAtHand(scenario, t, stock) - demand[firstCell + t];
        cost += stock < 0 ? prices[firstCell + t] * (double) -stock : 0;
        stock = Math.max(0, Math.min(stock, scaled.storageLimit(t + 1)));
      }
    }
    return cost;
  }

  /** Writes for each of the product's cells a size beyond which no item can be served in it. */
  void findLargestSizes(long[] largest) {
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      long stock = 0;
      for (int t = 0, cell = firstCell; t < periodCount(); t++, cell++) {
        stock = mostAtHand(scenario, t, stock);
        largest[cell] = scenario == 0 ? stock : Math.min(largest[cell], stock);
        stock = Math.max(0, Math.min(stock, scaled.storageLimit(t + 1)));
      }
    }
  }

  /** Returns a cost that no plan which buys only for its items passes. */
  BigInteger mostCost() {
    BigInteger cost = BigInteger.ZERO;
    for (int period = 1; period <= periodCount(); period++) {
      BigInteger holding =
          BigInteger.valueOf(scaled.holdingCost(period)).multiply(BigInteger.valueOf(totalSize));
      cost =
          cost.add(holding)
              .add(scaled.purchaseCost(period, Math.min(totalSize, scaled.purchaseLimit(period))));
    }
    return cost;
  }

  /** All sizes together are at most {@code MAX_TOTAL}, so more stock than that changes nothing. */
  private long mostAtHand(int scenario, int period, long stock) {
    long buyable = Math.min(MAX_TOTAL, scaled.purchaseLimit(period + 1));
    long held = Math.min(MAX_TOTAL, Math.min(MAX_TOTAL, stock) + buyable);
    return held + amounts[scenario][period];
  }
}
