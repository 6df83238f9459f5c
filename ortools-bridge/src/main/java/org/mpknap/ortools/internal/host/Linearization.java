package org.mpknap.ortools.internal.host;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Collects the rows that state a model's constraints, and notes whether they state all of them. */
final class Linearization {
  /** Beside a larger coefficient than this, doubles would lose the row's own. */
  private static final double LARGEST_BIG_M = 0x1p45;

  private final List<LinearModel.Column> columns;
  private final List<LinearRow> rows = new ArrayList<>();
  private boolean isComplete = true;

  Linearization(List<LinearModel.Column> columns) {
    this.columns = columns;
  }

  /**
   * Adds a row that holds if all these literals are true. A literal is a 0-1 column, or its
   * complement if that is to be 0. Each false one lifts a side as far as the sum can reach.
   */
  void add(LinearRow row, List<Integer> conditions) {
    if (conditions.isEmpty()) {
      rows.add(row);
    } else {
      addUpperSide(row, conditions);
      addUpperSide(row.times(-1), conditions);
    }
  }

  /** Notes that the model demands something that no row says. */
  void leaveOut() {
    isComplete = false;
  }

  double least(LinearRow row) {
    return row.least(column -> columns.get(column).lower(), column -> columns.get(column).upper());
  }

  double most(LinearRow row) {
    return -least(row.times(-1));
  }

  LinearModel model(double offset, int sense) {
    return new LinearModel(columns, rows, offset, sense, isComplete);
  }

  private void addUpperSide(LinearRow row, List<Integer> conditions) {
    if (row.upper() == Double.POSITIVE_INFINITY || most(row) <= row.upper()) {
      return;
    }
    double bigM = most(row) - row.upper();
    if (bigM > LARGEST_BIG_M) {
      leaveOut();
      return;
    }
    int term = row.columns().length;
    int[] terms = Arrays.copyOf(row.columns(), term + conditions.size());
    double[] coefficients = Arrays.copyOf(row.coefficients(), terms.length);
    double upper = row.upper();
    for (int literal : conditions) {
      terms[term] = CpSatHost.columnOf(literal);
      coefficients[term++] = literal < 0 ? -bigM : bigM;
      upper += literal < 0 ? 0 : bigM;
    }
    rows.add(LinearRow.of(terms, coefficients, Double.NEGATIVE_INFINITY, upper));
  }
}
