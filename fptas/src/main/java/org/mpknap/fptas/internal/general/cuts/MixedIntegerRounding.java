package org.mpknap.fptas.internal.general.cuts;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Makes a cut of a sum of rows by complemented mixed-integer rounding (Marchand and Wolsey, 2001).
 *
 * <p>Each column is measured from one of its bounds, and the sum is divided by some number, which
 * gives Σ a·x ≤ b with all x ≥ 0. Let f be the fractional part of b. Whole x then keep Σ F(a)·x ≤
 * ⌊b⌋, where F(a) = ⌈a⌉ − min(1, (⌈a⌉ − a) / (1 − f)). The bounds and the divisor are chosen to cut
 * deep. Both right sides are raised by more than all rounding errors, so the cut is exactly valid.
 */
final class MixedIntegerRounding {
  /** The fractional part of the right side keeps this far from 0 and 1. */
  private static final double LEAST_FRACTION = 0.02;

  /** For each operation, as a share of the rows' magnitude: eight times the unit roundoff. */
  private static final double ERROR = 0x1p-50;

  /** Covers F's own error, which is relative to a, or to 1 where a is at least f. */
  private static final int FURTHER_OPERATIONS = 200;

  private static final int MOST_DIVISORS = 8;
  private static final int MOST_COMPLEMENTS = 8;
  private static final double LEAST_VIOLATION = 0.01;

  /** Weights below this share of the largest would trouble the simplex method. */
  private static final double NEGLIGIBLE = 1e-5;

  private final FractionalPoint point;
  private final Budget budget;
  private final SparseVector cut;

  // The sum's terms. Each is measured from its column's upper bound if it is complemented.
  private final int[] columns;
  private final double[] weights;
  private final double[] distances;
  private final boolean[] isComplemented;
  private int count;

  // The places of the terms that are away from their bounds.
  private final int[] loose;
  private int looseCount;
  private double rightSide;

  MixedIntegerRounding(FractionalPoint point, Budget budget) {
    this.point = point;
    this.budget = budget;
    int length = budget.reserveArray(point.values.length, 40);
    cut = new SparseVector(length);
    columns = new int[length];
    weights = new double[length];
    distances = new double[length];
    isComplemented = new boolean[length];
    loose = new int[length];
  }

  /** Returns a cut that the point breaks, if one is found. */
  Optional<Cut> round(RowSum sum) {
    double error = ERROR * (sum.operations() + FURTHER_OPERATIONS) * sum.magnitude();
    measureFromBounds(sum, error);
    double divisor = 0;
    double best = 0;
    for (int rank = 0, tries = 0; rank < looseCount && tries < MOST_DIVISORS; rank++) {
      if (point.isDecision(columns[loose[rank]])) {
        double candidate = Math.abs(weights[loose[rank]]);
        double efficacy = candidate == divisor ? 0 : efficacy(candidate);
        divisor = efficacy > best ? candidate : divisor;
        best = Math.max(best, efficacy);
        tries++;
      }
    }
    if (best == 0) {
      return Optional.empty();
    }
    double whole = divisor;
    for (int parts = 2; parts <= 8; parts *= 2) {
      double efficacy = efficacy(whole / parts);
      divisor = efficacy > best ? whole / parts : divisor;
      best = Math.max(best, efficacy);
    }
    for (int rank = 0, tries = 0; rank < looseCount && tries < MOST_COMPLEMENTS; rank++) {
      if (point.isDecision(columns[loose[rank]])) {
        double before = rightSide;
        complement(loose[rank]);
        double efficacy = efficacy(divisor);
        if (!(efficacy > best)) {
          complement(loose[rank]);
          rightSide = before;
        }
        best = Math.max(best, efficacy);
        tries++;
      }
    }
    return build(divisor, error);
  }

  private void measureFromBounds(RowSum sum, double error) {
    count = 0;
    looseCount = 0;
    rightSide = sum.rightSide() + error;
    SparseVector terms = sum.terms();
    for (int place = 0; place < terms.count(); place++) {
      int column = terms.index(place);
      double weight = terms.get(column);
      rightSide -= weight * point.lower[column];
      if (weight != 0 && point.lower[column] < point.upper[column]) {
        columns[count] = column;
        weights[count] = weight;
        distances[count] = point.values[column] - point.lower[column];
        isComplemented[count] = false;
        if (point.isWhole(column) && 2 * distances[count] > point.range(column)) {
          complement(count);
        }
        loose[looseCount] = count;
        looseCount += distances[count++] > FractionalPoint.TOLERANCE ? 1 : 0;
      }
    }
    budget.spend(3L * terms.count() + 20);
  }

  private void complement(int place) {
    double range = point.range(columns[place]);
    rightSide -= weights[place] * range;
    weights[place] = -weights[place];
    distances[place] = range - distances[place];
    isComplemented[place] = !isComplemented[place];
  }

  /** Returns the distance from the point to the cut with this divisor, or 0 if it is of no use. */
  private double efficacy(double divisor) {
    double side = rightSide / divisor;
    double rest = Math.ceil(side) - side;
    if (!(rest > LEAST_FRACTION && rest < 1 - LEAST_FRACTION)) {
      return 0;
    }
    double violation = -Math.floor(side);
    for (int rank = 0; rank < looseCount; rank++) {
      violation += rounded(loose[rank], divisor, rest) * distances[loose[rank]];
    }
    budget.spend(2L * looseCount + 4);
    if (!(violation > LEAST_VIOLATION)) {
      return 0;
    }
    double squares = 0;
    for (int place = 0; place < count; place++) {
      double weight = rounded(place, divisor, rest);
      squares += weight * weight;
    }
    budget.spend(count);
    return violation / Math.sqrt(squares);
  }

  /** Returns F of the term's weight, where {@code rest} is 1 − f. */
  private double rounded(int place, double divisor, double rest) {
    double weight = weights[place] / divisor;
    if (!point.isWhole(columns[place])) {
      return weight < 0 ? weight / rest : 0;
    }
    double ceiling = Math.ceil(weight);
    return ceiling - weight < rest ? ceiling - (ceiling - weight) / rest : ceiling - 1;
  }

  /** States the cut in the program's own columns, without the slacks of earlier cuts. */
  private Optional<Cut> build(double divisor, double error) {
    double side = rightSide / divisor;
    double rest = Math.ceil(side) - side;
    side = Math.floor(side) + 4 * error / divisor / rest;
    cut.clear();
    for (int place = 0; place < count; place++) {
      int column = columns[place];
      double weight = (isComplemented[place] ? -1 : 1) * rounded(place, divisor, rest);
      if (weight != 0 && point.isWhole(column)) {
        cut.add(column, weight);
        side += weight * (isComplemented[place] ? point.upper[column] : point.lower[column]);
      } else if (weight != 0) {
        int row = point.rowOfSlack(column);
        point.byRow.addTo(cut, row, -weight);
        cut.set(column, 0);
        side -= weight * point.rightSide(row);
        budget.spend(point.byRow.length(row));
      }
    }
    budget.spend(2L * count + 5L * cut.count());
    return withoutNegligibleWeights(side);
  }

  private Optional<Cut> withoutNegligibleWeights(double side) {
    double largest = 0;
    for (int place = 0; place < cut.count(); place++) {
      int column = cut.index(place);
      largest = Math.max(largest, Math.abs(cut.get(column)) * point.unit(column));
    }
    int[] kept = new int[cut.count()];
    double[] keptWeights = new double[kept.length];
    int length = 0;
    double activity = 0;
    double squares = 0;
    for (int place = 0; place < cut.count(); place++) {
      int column = cut.index(place);
      double weight = cut.get(column);
      if (Math.abs(weight) * point.unit(column) > NEGLIGIBLE * largest && point.range(column) > 0) {
        kept[length] = column;
        keptWeights[length++] = weight;
        activity += weight * point.values[column];
        squares += weight * weight;
      } else {
        side -= weight * (weight > 0 ? point.lower[column] : point.upper[column]);
      }
    }
    return length > 0 && activity - side > LEAST_VIOLATION
        ? Optional.of(
            new Cut(
                Arrays.copyOf(kept, length),
                Arrays.copyOf(keptWeights, length),
                side,
                (activity - side) / Math.sqrt(squares)))
        : Optional.empty();
  }
}
