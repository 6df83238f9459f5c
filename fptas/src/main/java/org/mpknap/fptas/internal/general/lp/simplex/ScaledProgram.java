package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;

/**
 * A {@link BoxedProgram} in the units of the simplex method. A column's unit is its {@linkplain
 * BoxedProgram#guesses guess}, and no entry or profit passes 1. After the program's columns, each
 * row has an <i>artificial</i> one: a unit column that is fixed at 0.
 */
final class ScaledProgram {
  final PackedMatrix byColumn;

  /** Without the artificial columns. */
  final PackedMatrix byRow;

  final double[] profits;
  final double[] rowScales;
  final double profitUnit;
  private final double[] guesses;

  /** Gives the artificial columns these prices as their profits. */
  ScaledProgram(BoxedProgram program, double[] prices) {
    int columns = program.columns;
    int size = program.rowCount();
    guesses = program.guesses;
    int[] starts = Arrays.copyOf(program.starts, columns + size + 1);
    int[] rows = Arrays.copyOf(program.rows, program.entryCount() + size);
    double[] entries = new double[rows.length];
    rowScales = new double[size];
    profits = new double[columns + size];
    double largest = Double.MIN_NORMAL;
    for (int column = 0, entry = 0; column < columns; column++) {
      profits[column] = program.profits[column] * unit(column);
      largest = Math.max(largest, Math.abs(profits[column]));
      for (; entry < starts[column + 1]; entry++) {
        entries[entry] = program.values[entry] * unit(column);
        rowScales[rows[entry]] = Math.max(rowScales[rows[entry]], Math.abs(entries[entry]));
      }
    }
    profitUnit = largest;
    for (int row = 0; row < size; row++) {
      rowScales[row] = rowScales[row] > 0 ? 1 / rowScales[row] : 1;
      profits[columns + row] = prices[row] / rowScales[row];
      int entry = starts[columns + row];
      starts[columns + row + 1] = entry + 1;
      rows[entry] = row;
      entries[entry] = 1;
    }
    for (int entry = 0; entry < program.entryCount(); entry++) {
      entries[entry] *= rowScales[rows[entry]];
    }
    for (int column = 0; column < profits.length; column++) {
      profits[column] /= profitUnit;
    }
    byColumn = new PackedMatrix(profits.length, starts, rows, entries);
    byRow = new PackedMatrix(columns, starts, rows, entries).transposed(size);
  }

  double unit(int column) {
    return guesses[column] > 0 ? guesses[column] : 1;
  }
}
