package org.mpknap.fptas.internal.general.cuts;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.general.lp.simplex.SafeBound;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * An LP's solution that is to be cut off, with the LP's rows and bounds. In a plan every column is
 * whole, stocks and slacks too, but for the slacks of earlier cuts, which come last.
 */
final class FractionalPoint {
  /** A value this near to a bound or a whole number is taken to be there. */
  static final double TOLERANCE = 1e-5;

  final PackedMatrix byRow;

  // By column.
  final double[] values;
  final double[] lower;
  final double[] upper;

  private final BoxedProgram program;
  private final int wholeCount;
  private final IntPredicate isDecision;
  private final double[] magnitudes;

  FractionalPoint(
      BoxedProgram program,
      int wholeCount,
      IntPredicate isDecision,
      DualSimplex simplex,
      SafeBound bounds,
      Budget budget) {
    this.program = program;
    this.wholeCount = wholeCount;
    this.isDecision = isDecision;
    budget.reserve(12L * program.entryCount() + 16L * (program.columns + program.rowCount()));
    byRow = program.matrix().transposed(program.rowCount());
    lower = bounds.lower;
    upper = new double[program.columns];
    values = new double[program.columns];
    for (int column = 0; column < values.length; column++) {
      upper[column] = isWhole(column) ? Math.floor(bounds.upper[column]) : bounds.upper[column];
      values[column] = Math.max(lower[column], Math.min(upper[column], simplex.value(column)));
    }
    magnitudes = new double[program.rowCount()];
    Arrays.setAll(magnitudes, row -> Math.abs(program.rightSides[row]));
    for (int row = 0, entry = 0; row < magnitudes.length; row++) {
      for (; entry < byRow.starts()[row + 1]; entry++) {
        magnitudes[row] += Math.abs(byRow.values()[entry]) * upper[byRow.indices()[entry]];
      }
    }
    budget.spend(2L * program.entryCount() + 3L * values.length);
  }

  boolean isWhole(int column) {
    return column < wholeCount;
  }

  /** Returns whether the column is one that a tree branches on. */
  boolean isDecision(int column) {
    return isDecision.test(column);
  }

  /** Returns the column's distance from the nearest whole number. */
  double fractionality(int column) {
    return Math.abs(values[column] - Math.rint(values[column]));
  }

  /** Returns the column's distance from its nearer bound. */
  double freedom(int column) {
    return Math.min(values[column] - lower[column], upper[column] - values[column]);
  }

  double range(int column) {
    return upper[column] - lower[column];
  }

  /** Returns a typical amount of the column. */
  double unit(int column) {
    return program.guesses[column];
  }

  int rowOfSlack(int column) {
    return program.rows[program.starts[column]];
  }

  double rightSide(int row) {
    return program.rightSides[row];
  }

  /** Returns the most that the magnitudes of the row's terms and right side add up to. */
  double magnitude(int row) {
    return magnitudes[row];
  }
}
