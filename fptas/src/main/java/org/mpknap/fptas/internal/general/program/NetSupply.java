package org.mpknap.fptas.internal.general.program;

import static org.mpknap.model.ScaledInstance.MAX_TOTAL;
import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * The supply that the committed items leave, and whether and at what cost it serves a demand.
 * Periods are indexed from 0.
 */
public final class NetSupply {
  /** So much cannot be served in a period, and only less demand since another period would help. */
  record Shortage(int since, int period, long amount) {}

  private final ScaledInstance scaled;
  private final long[][] amounts;
  private final double[] probabilities;
  private final boolean plain;
  private final boolean penalized;
  private final boolean canRunOut;

  NetSupply(Presolve presolve, Budget budget) {
    Instance instance = presolve.instance();
    scaled = instance.scaled();
    int periods = scaled.periodCount();
    budget.reserve(8L * scaled.scenarioCount() * (periods + 4));
    amounts = new long[scaled.scenarioCount()][periods];
    probabilities = new double[amounts.length];
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      probabilities[scenario] =
          DirectedRounding.quotient(scaled.weight(scenario), scaled.totalWeight());
      for (int t = 0; t < periods; t++) {
        amounts[scenario][t] = scaled.supply(scenario, t + 1) - presolve.fixedDemand(t);
      }
      budget.spend(periods);
    }
    plain = !Presolve.needsLotSizing(instance);
    penalized = plain && !scaled.isHard();
    boolean capped = false;
    for (int period = 1; period <= periods; period++) {
      capped |= scaled.purchaseLimit(period) != UNLIMITED;
    }
    canRunOut = capped;
  }

  public int scenarioCount() {
    return amounts.length;
  }

  public int periodCount() {
    return scaled.periodCount();
  }

  /** Returns the number of pairs of a scenario and a period: the steps that a check takes. */
  public int cellCount() {
    return scenarioCount() * periodCount();
  }

  public double probability(int scenario) {
    return probabilities[scenario];
  }

  /** Returns what arrives in the period, less what committed items use. It may be negative. */
  public long amount(int scenario, int period) {
    return amounts[scenario][period];
  }

  /** Returns whether there are no storage limits, holding costs or purchase tiers. */
  public boolean isPlain() {
    return plain;
  }

  /** Returns the expected cost of serving the demand if the supply is plain, and otherwise 0. */
  double leastCost(long[] demand) {
    double expected = 0;
    for (int scenario = 0; penalized && scenario < amounts.length; scenario++) {
      double cost = 0;
      long stock = 0;
      for (int t = 0; t < demand.length; t++) {
        stock += amounts[scenario][t] - demand[t];
        if (stock < 0) {
          cost -= (double) stock * (double) scaled.cheapestRate(t + 1);
          stock = 0;
        }
      }
      expected += probabilities[scenario] * cost;
    }
    return expected;
  }

  /** Returns a shortage that remains even if all is bought and kept that can be. */
  Optional<Shortage> shortage(long[] demand) {
    for (int scenario = 0; canRunOut && scenario < amounts.length; scenario++) {
      long stock = 0;
      for (int t = 0, since = 0; t < demand.length; t++) {
        stock = mostAtHand(scenario, t, stock) - demand[t];
        if (stock < 0) {
          return Optional.of(new Shortage(since, t, -stock));
        }
        if (stock >= scaled.storageLimit(t + 1)) {
          stock = scaled.storageLimit(t + 1);
          since = t + 1;
        }
      }
    }
    return Optional.empty();
  }

  /** Returns for each period a size beyond which no item can be served in it. */
  long[] largestSizes() {
    long[] largest = new long[periodCount()];
    for (int scenario = 0; scenario < amounts.length; scenario++) {
      long stock = 0;
      for (int t = 0; t < largest.length; t++) {
        stock = mostAtHand(scenario, t, stock);
        largest[t] = scenario == 0 ? stock : Math.min(largest[t], stock);
        stock = Math.min(stock, scaled.storageLimit(t + 1));
      }
    }
    return largest;
  }

  /** All sizes together are at most {@code MAX_TOTAL}, so more stock than that changes nothing. */
  private long mostAtHand(int scenario, int period, long stock) {
    long buyable = Math.min(MAX_TOTAL, scaled.purchaseLimit(period + 1));
    long held = Math.min(MAX_TOTAL, Math.min(MAX_TOTAL, stock) + buyable);
    return held + amounts[scenario][period];
  }
}
