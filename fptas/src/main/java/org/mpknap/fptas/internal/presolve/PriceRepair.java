package org.mpknap.fptas.internal.presolve;

import java.util.function.IntFunction;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * Lowers the prices that a relaxation found in doubles until they prove a bound: none may pass the
 * rate at which any amount can be bought, or rise by more than the holding cost where any amount
 * can be kept. Prices are in scaled units, and periods are indexed from 0.
 */
public final class PriceRepair {
  /** All the decimal digits that a double is sure of. */
  public static final int FULL_DIGITS = 15;

  /** No useful price is higher, and sums of such prices stay finite. */
  public static final double HIGHEST = 0x1p200;

  /** The largest power of ten that fits a long. */
  private static final long FINEST = 1_000_000_000_000_000_000L;

  private PriceRepair() {}

  /** Returns the price, or the nearer of 0 and the ceiling if it is outside. NaN becomes 0. */
  public static double within(double price, double ceiling) {
    return price > 0 ? Math.min(price, ceiling) : 0;
  }

  /** Returns the highest double that the rate of unlimited purchases allows in the period. */
  public static double ceiling(ScaledInstance scaled, int period) {
    long rate = unlimitedRate(scaled, period);
    return rate == ScaledInstance.UNLIMITED ? HIGHEST : DirectedRounding.atMost(rate);
  }

  /** Returns a price for the next period up to which keeping a unit for it gains nothing. */
  public static double afterHolding(ScaledInstance scaled, int period, double price) {
    long holding = scaled.holdingCost(period + 1);
    return holding == 0 ? price : DirectedRounding.below(price + (double) holding);
  }

  /**
   * Returns valid prices as exact decimals. Each is rounded to so many significant digits, and then
   * lowered in exact arithmetic wherever it is not valid.
   *
   * @param paths gives each scenario's prices, by period
   */
  public static Prices exact(Instance instance, IntFunction<double[]> paths, int digits) {
    ScaledInstance scaled = instance.scaled();
    long[] numerators = new long[scaled.scenarioCount() * scaled.periodCount()];
    long[] denominators = new long[numerators.length];
    double enough = Math.pow(10, digits - 1);
    for (int scenario = 0, cell = 0; scenario < scaled.scenarioCount(); scenario++) {
      double[] path = paths.apply(scenario);
      for (int t = 0; t < scaled.periodCount(); t++, cell++) {
        double price = within(path[t], (double) ScaledInstance.MAX_TOTAL);
        long scale = 1;
        while (price > 0 && price * (double) scale < enough && scale < FINEST) {
          scale *= 10;
        }
        numerators[cell] = Math.round(price * (double) scale);
        denominators[cell] = scale;
        lower(numerators, denominators, cell, unlimitedRate(scaled, t), 1);
        if (t > 0 && scaled.storageLimit(t) == ScaledInstance.UNLIMITED) {
          limitRise(numerators, denominators, cell, scaled.holdingCost(t));
        }
      }
    }
    return Prices.ofScaled(instance, numerators, denominators);
  }

  /** Lowers the price to the one before plus the holding cost, in as many places as fit a long. */
  private static void limitRise(long[] numerators, long[] denominators, int cell, long holding) {
    long before = numerators[cell - 1];
    long scale = denominators[cell - 1];
    while (ExactMath.saturatedProduct(holding, scale) > ScaledInstance.MAX_TOTAL && scale > 1) {
      before /= 10;
      scale /= 10;
    }
    lower(numerators, denominators, cell, before + holding * scale, scale);
  }

  private static void lower(
      long[] numerators, long[] denominators, int cell, long numerator, long denominator) {
    if (ExactMath.compareProducts(numerator, denominators[cell], numerators[cell], denominator)
        < 0) {
      numerators[cell] = numerator;
      denominators[cell] = denominator;
    }
  }

  /** Returns the rate at which any amount can be bought, or UNLIMITED if there is none. */
  private static long unlimitedRate(ScaledInstance scaled, int period) {
    return scaled.purchaseLimit(period + 1) == ScaledInstance.UNLIMITED
        ? scaled.tierRate(period + 1, scaled.tierCount(period + 1) - 1)
        : ScaledInstance.UNLIMITED;
  }
}
