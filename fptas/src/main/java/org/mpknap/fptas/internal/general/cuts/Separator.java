package org.mpknap.fptas.internal.general.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;
import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * One round of the search for cuts. It adds up rows in several ways, and {@linkplain
 * MixedIntegerRounding rounds} each sum.
 */
final class Separator {
  private static final int NO_ROW = -1;

  /** A row of two columns and a slack. */
  private static final int PAIR = 3;

  private static final int MOST_TABLEAU_ROWS = 50;
  private static final double LEAST_FRACTIONALITY = 0.05;

  /** A cut from the tableau is mostly dense, and one with more entries costs more than it gains. */
  private static final int LONGEST_GOMORY_CUT = 100;

  /** Two cuts are nearly parallel if the square of the cosine between them passes this. */
  private static final double PARALLEL = 0.8;

  private final FractionalPoint point;
  private final Budget budget;
  private final RowSum sum;
  private final MixedIntegerRounding rounding;
  private final List<Cut> found = new ArrayList<>();

  // By column: a row that holds it at a multiple of a fractional decision, and its weight there.
  private final int[] variableBounds;
  private final double[] boundWeights;

  Separator(FractionalPoint point, Budget budget) {
    this.point = point;
    this.budget = budget;
    sum = new RowSum(point, budget);
    rounding = new MixedIntegerRounding(point, budget);
    variableBounds = new int[budget.reserveArray(point.values.length, 12)];
    boundWeights = new double[variableBounds.length];
    Arrays.fill(variableBounds, NO_ROW);
  }

  /**
   * Notes the rows in this range that bound one column by a decision more tightly than its own
   * bounds do.
   */
  void findVariableBounds(int firstRow, int endRow) {
    for (int row = firstRow; row < endRow; row++) {
      if (point.byRow.length(row) == PAIR && point.rightSide(row) == 0) {
        noteVariableBound(row);
      }
    }
  }

  /** Of the row's two columns with positive weights, the one with less to do is its slack. */
  private void noteVariableBound(int row) {
    PackedMatrix rows = point.byRow;
    double allowed = 0;
    int bounded = 0;
    double weight = 0;
    for (int entry = rows.starts()[row]; entry < rows.starts()[row + 1]; entry++) {
      int column = rows.indices()[entry];
      if (rows.values()[entry] < 0) {
        allowed = point.isDecision(column) ? -rows.values()[entry] * point.values[column] : 0;
      } else if (weight == 0 || point.values[column] > point.values[bounded]) {
        bounded = column;
        weight = rows.values()[entry];
      }
    }
    double slack = allowed / weight - point.values[bounded];
    if (allowed > 0 && slack < point.freedom(bounded) - FractionalPoint.TOLERANCE) {
      variableBounds[bounded] = row;
      boundWeights[bounded] = weight;
    }
  }

  /** Rounds a row by itself, unless it is a pair. */
  void tryRow(int row) {
    if (point.byRow.length(row) > PAIR) {
      trySum(new int[] {row});
    }
  }

  /** Rounds the sum of these rows, as it is and with variable bounds in place of columns. */
  void trySum(int[] rows) {
    sum.clear();
    for (int row : rows) {
      sum.add(row, 1);
    }
    rounding.round(sum).ifPresent(found::add);
    SparseVector terms = sum.terms();
    long before = sum.operations();
    for (int place = 0, count = terms.count(); place < count; place++) {
      int column = terms.index(place);
      if (variableBounds[column] != NO_ROW && terms.get(column) != 0) {
        sum.add(variableBounds[column], -terms.get(column) / boundWeights[column]);
      }
    }
    if (sum.operations() > before) {
      rounding.round(sum).ifPresent(found::add);
    }
  }

  /** Rounds the tableau's rows for the most fractional decisions, which gives Gomory's cuts. */
  void tryTableau(DualSimplex simplex) {
    int[] fractional =
        IntStream.range(0, point.values.length)
            .filter(column -> simplex.isBasic(column) && point.isDecision(column))
            .filter(column -> point.fractionality(column) > LEAST_FRACTIONALITY)
            .toArray();
    int[] ranked = Ranking.ascending(fractional, column -> -point.fractionality(column));
    double[] factors = new double[point.byRow.lineCount()];
    for (int rank = 0; rank < Math.min(ranked.length, MOST_TABLEAU_ROWS); rank++) {
      simplex.tableauRow(ranked[rank], factors);
      sum.clear();
      for (int row = 0; row < factors.length; row++) {
        if (factors[row] != 0) {
          sum.add(row, factors[row]);
        }
      }
      budget.spend(factors.length);
      rounding
          .round(sum)
          .filter(cut -> cut.columns().length <= LONGEST_GOMORY_CUT)
          .ifPresent(found::add);
    }
  }

  /** Returns the deepest cuts that are not nearly parallel, with about so many entries in all. */
  List<Cut> select(long entries) {
    found.sort(Comparator.comparingDouble(cut -> -cut.efficacy()));
    List<Cut> chosen = new ArrayList<>();
    double[] dense = new double[point.values.length];
    double[] norms = new double[found.size()]; // Squared, of those chosen.
    long total = 0;
    for (int rank = 0; rank < found.size() && total < entries; rank++) {
      Cut cut = found.get(rank);
      for (int at = 0; at < cut.columns().length; at++) {
        dense[cut.columns()[at]] = cut.weights()[at];
      }
      double squares = cut.dot(dense);
      boolean isNew = true;
      for (int other = 0; isNew && other < chosen.size(); other++) {
        double product = chosen.get(other).dot(dense);
        isNew = product <= 0 || product * product < PARALLEL * squares * norms[other];
      }
      budget.spend(total / 2 + chosen.size());
      for (int column : cut.columns()) {
        dense[column] = 0;
      }
      if (isNew) {
        norms[chosen.size()] = squares;
        chosen.add(cut);
        total += cut.columns().length;
      }
    }
    return chosen;
  }
}
