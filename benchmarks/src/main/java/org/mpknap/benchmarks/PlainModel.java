package org.mpknap.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A mixed-integer program as a modeller states it, with no block of ours in it. */
record PlainModel(boolean maximises, List<Column> columns, List<Constraint> rows) {
  /** The relative error that a solver's doubles may have. */
  static final double TOLERANCE = 1e-6;

  record Column(double objective, double lower, double upper, boolean isWhole) {}

  record Constraint(Map<Integer, Double> terms, double lower, double upper) {}

  PlainModel(boolean maximises) {
    this(maximises, new ArrayList<>(), new ArrayList<>());
  }

  /** Returns the new column's index. */
  int addColumn(double objective, double lower, double upper, boolean isWhole) {
    columns.add(new Column(objective, lower, upper, isWhole));
    return columns.size() - 1;
  }

  /** Adds a row of the terms that are not zero. */
  void addRow(Map<Integer, Double> terms, double lower, double upper) {
    Map<Integer, Double> sorted = new TreeMap<>(terms);
    sorted.values().removeIf(coefficient -> coefficient == 0);
    rows.add(new Constraint(sorted, lower, upper));
  }

  void addAtMost(Map<Integer, Double> terms, double upper) {
    addRow(terms, Double.NEGATIVE_INFINITY, upper);
  }

  /** Returns a value of the objective as a profit, of which more is better. */
  double profit(double objective) {
    return maximises ? objective : -objective;
  }

  double profitAt(double[] values) {
    return profit(
        IntStream.range(0, values.length)
            .mapToDouble(j -> columns.get(j).objective * values[j])
            .sum());
  }

  /** Returns whether the values keep all ranges, integrality and rows, within the tolerance. */
  boolean admits(double[] values) {
    for (int j = 0; j < values.length; j++) {
      Column column = columns.get(j);
      if (!isWithin(values[j], column.lower, column.upper)
          || (column.isWhole && Math.abs(values[j] - Math.rint(values[j])) > TOLERANCE)) {
        return false;
      }
    }
    return rows.stream().allMatch(row -> isWithin(activity(row, values), row.lower, row.upper));
  }

  private static double activity(Constraint row, double[] values) {
    return row.terms.entrySet().stream()
        .mapToDouble(term -> term.getValue() * values[term.getKey()])
        .sum();
  }

  private static boolean isWithin(double value, double lower, double upper) {
    double slack = TOLERANCE * Math.max(1, Math.abs(value));
    return lower - slack <= value && value <= upper + slack;
  }
}
