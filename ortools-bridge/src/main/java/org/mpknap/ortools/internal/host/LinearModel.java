package org.mpknap.ortools.internal.host;

import java.util.List;
import java.util.Map;
import org.mpknap.ortools.internal.Magnitudes;

/**
 * The linear part of a user's model, in doubles, with the objective turned to be maximised.
 *
 * @param rows one constraint of the model may give several
 * @param offset the objective's constant
 * @param sense 1 if the user maximises, and -1 if the user minimises the negated objective
 * @param isComplete whether the rows and ranges say all that the model does
 */
public record LinearModel(
    List<Column> columns, List<LinearRow> rows, double offset, int sense, boolean isComplete) {
  /** More than the relative error of a row's sum, and far less than any solver's tolerance. */
  public static final double ROUNDING = 1e-13;

  /**
   * A row with fractions may miss a side by this much, or by this share of smaller coefficients.
   */
  public static final double TOLERANCE = 1e-7;

  /** A variable, and its coefficient in the objective. */
  public record Column(double lower, double upper, boolean isWhole, double gain) {
    private double finiteReach() {
      double reach = Math.max(Math.abs(lower), Math.abs(upper));
      return Double.isFinite(reach) ? reach : 0;
    }

    /** Returns the value that a solver means by this one. */
    public double nearest(double value) {
      double within = Math.max(lower, Math.min(upper, value));
      return (isWhole ? Math.rint(within) : within) + 0.0; // Never -0.
    }

    /** Returns whether it is whole, with ends that a double holds exactly. */
    public boolean isWholeAndBounded() {
      return isWhole && lower > -0x1p53 && upper < 0x1p53;
    }
  }

  /** Returns the objective of a solution. */
  public double value(List<? extends Number> values) {
    double sum = offset;
    for (int column = 0; column < columns.size(); column++) {
      sum += columns.get(column).gain() * values.get(column).doubleValue();
    }
    return sum;
  }

  /** Returns whether some column or row has its ends the wrong way round. */
  public boolean hasEmptyRange() {
    return columns.stream().anyMatch(column -> column.lower() > column.upper())
        || rows.stream().anyMatch(row -> row.lower() > row.upper());
  }

  /**
   * Returns whether the values keep to every range and row, far more closely than a solver demands.
   *
   * @param exactly whether no tolerance is allowed, so that a sum too large for doubles is a no
   */
  public boolean isSatisfiedBy(List<? extends Number> solution, boolean exactly) {
    double[] values = new double[columns.size()];
    for (int column = 0; column < values.length; column++) {
      double value = solution.get(column).doubleValue();
      Column range = columns.get(column);
      values[column] = value;
      if (!(value >= range.lower() && value <= range.upper())
          || (range.isWhole() && value != Math.rint(value))) {
        return false;
      }
    }
    return rows.stream().allMatch(row -> holds(row, values, exactly));
  }

  private static boolean holds(LinearRow row, double[] values, boolean exactly) {
    double sum = 0;
    double magnitude = 0;
    double largest = 0;
    boolean areWhole = true;
    for (int term = 0; term < row.columns().length; term++) {
      double product = row.coefficients()[term] * values[row.columns()[term]];
      double size = Math.abs(row.coefficients()[term]);
      sum += product;
      magnitude += Math.abs(product);
      largest = size > largest ? size : largest;
      areWhole &= product == Math.rint(product);
    }
    double error = areWhole && magnitude < 0x1p53 ? 0 : ROUNDING * magnitude;
    double slack = Math.min(sum - row.lower(), row.upper() - sum);
    return exactly ? slack >= error : slack >= -error - TOLERANCE * Math.min(1, largest);
  }

  /** Returns whether some row is broken wherever the columns lie within these narrower ranges. */
  public boolean isSurelyInfeasibleWithin(Map<Integer, HostModel.Range> ranges) {
    for (LinearRow row : rows()) {
      double least = 0;
      double most = 0;
      for (int term = 0; term < row.columns().length; term++) {
        Column column = columns.get(row.columns()[term]);
        HostModel.Range range = ranges.get(row.columns()[term]);
        double coefficient = row.coefficients()[term];
        double one = coefficient * (range == null ? column.lower() : range.lower().doubleValue());
        double other = coefficient * (range == null ? column.upper() : range.upper().doubleValue());
        least += Math.min(one, other) - ROUNDING * Math.abs(Math.min(one, other));
        most += Math.max(one, other) + ROUNDING * Math.abs(Math.max(one, other));
      }
      if (least > row.upper() || most < row.lower()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the sizes of the model's numbers, by which back ends are tuned. */
  public Magnitudes magnitudes() {
    double size = 0;
    double widestRow = 0;
    for (LinearRow row : rows()) {
      double sum = 0;
      for (int term = 0; term < row.columns().length; term++) {
        double coefficient = Math.abs(row.coefficients()[term]);
        size = Math.max(size, coefficient);
        // A unit coefficient is an amount's, whose range may be far wider than it is ever used.
        sum +=
            coefficient
                * (coefficient == 1
                    ? 1
                    : Math.max(1, columns.get(row.columns()[term]).finiteReach()));
      }
      widestRow = Math.max(widestRow, sum);
    }
    double gains = columns.stream().mapToDouble(column -> Math.abs(column.gain())).sum();
    return new Magnitudes(columns.size(), size, widestRow, 0, gains, gains, gains);
  }
}
