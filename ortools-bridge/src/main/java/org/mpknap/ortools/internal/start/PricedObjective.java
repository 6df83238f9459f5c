package org.mpknap.ortools.internal.start;

import java.util.Arrays;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.kernel.ReducedCosts;

/**
 * A model's objective with some rows moved into it at a price: their Lagrangian relaxation.
 * Whatever the prices are, its maximum over what is left of the model bounds the model's optimum.
 */
final class PricedObjective {
  /** Far more than the relative error of the sums. */
  private static final double ROUNDING = 1e-12;

  /** An LP solver leaves a reduced cost that should be 0 within this share of its terms. */
  private static final double DUAL_TOLERANCE = 1e-9;

  /** Such a cost is charged on this many times the column's LP value, not on an endless range. */
  private static final double REACH = 1e3;

  private final LinearRelaxation relaxation;
  private final double[] gains;
  private final double[] magnitudes;
  private double constant;
  private double constantMagnitude;

  /** Takes over these coefficients. The constant starts at 0. */
  PricedObjective(double[] gains, LinearRelaxation relaxation) {
    this.relaxation = relaxation;
    this.gains = gains;
    magnitudes = Arrays.stream(gains).map(Math::abs).toArray();
  }

  /** Moves a row into the objective, at the relaxation's price for the row with this index. */
  void price(int index, LinearRow row) {
    double price = relaxation.price(index);
    double side = price > 0 ? row.upper() : row.lower();
    if (price != 0 && Double.isFinite(side)) {
      add(price * side);
      for (int term = 0; term < row.columns().length; term++) {
        double charge = price * row.coefficients()[term];
        gains[row.columns()[term]] -= charge;
        magnitudes[row.columns()[term]] += Math.abs(charge);
      }
    }
  }

  /** Returns the coefficients. Not a copy. */
  double[] gains() {
    return gains;
  }

  /** Returns the column's coefficient, less what rounding may have added to its magnitude. */
  double sureGain(int column) {
    return ReducedCosts.towardsZero(gains[column], magnitudes[column]);
  }

  /** Adds to the constant. */
  void add(double term) {
    constant += term;
    constantMagnitude += Math.abs(term);
  }

  /** Allows for the rounding errors of terms of this size, which have cancelled in the constant. */
  void allowFor(double magnitude) {
    constantMagnitude += magnitude;
  }

  /** Adds to the constant the most that a column can give by itself, within its range. */
  void addBestOf(int column, double lower, double upper) {
    double gain = gains[column];
    if (gain != 0) {
      double end = gain > 0 ? upper : lower;
      if (Math.abs(gain) <= DUAL_TOLERANCE * magnitudes[column]) {
        double reach = REACH * (1 + Math.abs(relaxation.value(column)));
        end = Math.max(-reach, Math.min(reach, end));
      }
      add(gain * end);
    }
  }

  /** Returns the constant, rounded up: a bound, once every column has been accounted for in it. */
  double bound() {
    return boundWith(0);
  }

  /** As {@link #bound}, where the columns that are left give at most this. */
  double boundWith(double rest) {
    double bound = constant + rest + ROUNDING * (constantMagnitude + Math.abs(rest));
    return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }
}
