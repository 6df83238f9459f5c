package org.mpknap.fptas.internal.lotsizing.lp;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;

/**
 * The Lagrangian bound that the shadow prices prove, and what each decision loses against it.
 *
 * <p>With the stock balances priced, each item, purchase and stock is best chosen on its own, and
 * the bound adds up those best choices. A plan is worth the bound less its losses, none negative:
 * the reduced costs of the items that it decides against the break solution, a {@link
 * #purchaseLoss} and a {@link #keepingLoss} for each period, and the price of each unit that it
 * discards.
 */
public final class PriceBound {
  /** Each term errs by at most a few times 2^-53 of its magnitude. This allows for 32. */
  private static final double ERROR = 0x1p-48;

  private final StorageRelaxation relaxation;
  private final LotSizingProblem problem;
  private final double[] purchaseGains;
  private final double[] laterWorth;
  private final double roundingError;
  private final double bound;

  public PriceBound(StorageRelaxation relaxation) {
    this.relaxation = relaxation;
    problem = relaxation.problem();
    int periods = problem.periodCount();
    purchaseGains = new double[periods];
    laterWorth = new double[periods];
    double worth = 0;
    double magnitude = (double) problem.mostCost();
    for (int t = periods - 1; t >= 0; t--) {
      double price = relaxation.price(t);
      for (Tier tier : problem.tiers(t)) {
        purchaseGains[t] =
            Math.max(
                purchaseGains[t], price * (double) tier.upTo() - (double) tier.cost(tier.upTo()));
      }
      worth += purchaseGains[t] + Math.max(0, keepingGain(t)) * (double) problem.storage(t);
      laterWorth[t] = worth;
      worth += price * (double) relaxation.slack(t);
      magnitude += Math.abs(worth) + relaxation.priceMagnitude(t) * volume(t);
    }
    roundingError = ERROR * magnitude;
    bound = (double) relaxation.reward() + worth + roundingError;
  }

  public StorageRelaxation relaxation() {
    return relaxation;
  }

  /** Returns a value that no choice of the open items exceeds, rounding errors included. */
  public double bound() {
    return bound;
  }

  /** Returns the bound rounded down, which is true since values are whole. */
  public long wholeBound() {
    return Math.min(DirectedRounding.wholeBound(bound), 1L << 61);
  }

  /**
   * Returns the most that the period's purchase and stock, and all later periods, can add to a
   * state whose leftover is counted at the period's price. It includes rounding errors.
   */
  public double laterWorth(int period) {
    return laterWorth[period] + roundingError;
  }

  /** Returns what buying this amount at this cost loses against the best purchase. */
  public double purchaseLoss(int period, long amount, long cost) {
    return Math.max(
        0, purchaseGains[period] - (relaxation.price(period) * (double) amount - (double) cost));
  }

  /** Returns what keeping this much after the period loses against the best stock. */
  public double keepingLoss(int period, long stock) {
    double gain = keepingGain(period);
    return gain > 0 ? gain * (double) (problem.storage(period) - stock) : -gain * (double) stock;
  }

  /** Returns the prices as exact decimals. */
  public Prices prices(Instance instance) {
    double[] path = new double[problem.periodCount()];
    Arrays.setAll(path, relaxation::price);
    return PriceRepair.exact(instance, scenario -> path, PriceRepair.FULL_DIGITS);
  }

  /** Returns what a unit gains by being kept after the period. */
  private double keepingGain(int t) {
    return problem.storage(t) == 0
        ? 0
        : relaxation.price(t + 1) - relaxation.price(t) - (double) problem.holding(t);
  }

  /** Returns the sum of all amounts that the period's price multiplies. */
  private double volume(int t) {
    return Math.abs((double) problem.knapsack().supply[t])
        + (double) relaxation.offered(t)
        + (double) problem.purchaseLimit(t)
        + (double) problem.storage(t)
        + (t == 0 ? 0 : (double) problem.storage(t - 1));
  }
}
