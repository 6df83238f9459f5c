package org.mpknap.ortools.internal.host;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A sum of terms between two numbers, either of which may be infinite. Its columns ascend, and no
 * coefficient is 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and compared only by identity.
public record LinearRow(int[] columns, double[] coefficients, double lower, double upper) {
  /** Returns the row of terms that may come in any order, and may repeat a column. */
  public static LinearRow of(int[] columns, double[] coefficients, double lower, double upper) {
    if (IntStream.range(0, columns.length)
        .allMatch(i -> coefficients[i] != 0 && (i == 0 || columns[i - 1] < columns[i]))) {
      return new LinearRow(columns, coefficients, lower, upper);
    }
    long[] order = new long[columns.length];
    Arrays.setAll(order, term -> (long) columns[term] << Integer.SIZE | term);
    Arrays.sort(order);
    int[] merged = new int[order.length];
    double[] sums = new double[order.length];
    int count = 0;
    for (int rank = 0; rank < order.length; rank++) {
      merged[count] = columns[(int) order[rank]];
      sums[count] += coefficients[(int) order[rank]];
      boolean isLast = rank + 1 == order.length || columns[(int) order[rank + 1]] != merged[count];
      count += isLast && sums[count] != 0 ? 1 : 0;
    }
    return new LinearRow(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), lower, upper);
  }

  /** Returns the column's coefficient, or 0. */
  public double coefficient(int column) {
    int term = Arrays.binarySearch(columns, column);
    return term < 0 ? 0 : coefficients[term];
  }

  /** Returns 1 if only the upper side is finite, -1 if only the lower is, and otherwise 0. */
  public int side() {
    return (Double.isFinite(upper) ? 1 : 0) - (Double.isFinite(lower) ? 1 : 0);
  }

  public boolean isEquality() {
    return lower == upper;
  }

  public LinearRow withSides(double least, double most) {
    return new LinearRow(columns, coefficients, least, most);
  }

  /** Returns the same constraint, multiplied by a number other than 0. */
  public LinearRow times(double factor) {
    double[] scaled = new double[coefficients.length];
    Arrays.setAll(scaled, term -> factor * coefficients[term]);
    return new LinearRow(
        columns,
        scaled,
        factor * (factor > 0 ? lower : upper),
        factor * (factor > 0 ? upper : lower));
  }

  /** Returns the row without the terms of some columns, and with the same sides. */
  public LinearRow without(IntPredicate isLeftOut) {
    int[] terms =
        IntStream.range(0, columns.length).filter(i -> !isLeftOut.test(columns[i])).toArray();
    return new LinearRow(
        Arrays.stream(terms).map(term -> columns[term]).toArray(),
        Arrays.stream(terms).mapToDouble(term -> coefficients[term]).toArray(),
        lower,
        upper);
  }

  /** Returns the least that the sum can be, for columns with these lower and upper ends. */
  public double least(IntToDoubleFunction from, IntToDoubleFunction to) {
    double sum = 0;
    for (int term = 0; term < columns.length; term++) {
      sum += coefficients[term] * (coefficients[term] > 0 ? from : to).applyAsDouble(columns[term]);
    }
    return sum;
  }

  /** Returns the most that the sum can be. */
  public double most(IntToDoubleFunction lowerEnds, IntToDoubleFunction upperEnds) {
    return least(upperEnds, lowerEnds);
  }
}
