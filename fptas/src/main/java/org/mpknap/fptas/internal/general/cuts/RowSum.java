package org.mpknap.fptas.internal.general.cuts;

import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.runtime.Budget;

/** A sum of multiples of an LP's rows, with what it takes to bound its rounding errors. */
final class RowSum {
  private final FractionalPoint point;
  private final Budget budget;
  private final SparseVector terms;
  private double rightSide;
  private double magnitude;
  private long operations;

  RowSum(FractionalPoint point, Budget budget) {
    this.point = point;
    this.budget = budget;
    terms = new SparseVector(budget.reserveArray(point.values.length, 13));
  }

  void clear() {
    terms.clear();
    rightSide = 0;
    magnitude = 0;
    operations = 0;
  }

  void add(int row, double factor) {
    point.byRow.addTo(terms, row, factor);
    rightSide += factor * point.rightSide(row);
    magnitude += Math.abs(factor) * point.magnitude(row);
    operations += point.byRow.length(row) + 1;
    budget.spend(point.byRow.length(row) + 4L);
  }

  /** Returns the weights by column. Not a copy. */
  SparseVector terms() {
    return terms;
  }

  double rightSide() {
    return rightSide;
  }

  /** Returns the most that the magnitudes of all that was added up could come to. */
  double magnitude() {
    return magnitude;
  }

  /** Returns the number of entries and rows that were added up. */
  long operations() {
    return operations;
  }
}
