package org.mpknap.fptas.internal.general.cuts;

import java.util.List;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;

/**
 * An inequality that every whole solution keeps: the weighted sum of some columns is at most the
 * right side.
 *
 * @param efficacy its distance from the fractional solution that it was made to cut off
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Cut(int[] columns, double[] weights, double rightSide, double efficacy) {
  /** Returns the cuts' weights, a line for each. */
  static PackedMatrix matrix(List<Cut> cuts) {
    int[] starts = new int[cuts.size() + 1];
    for (int line = 0; line < cuts.size(); line++) {
      starts[line + 1] = starts[line] + cuts.get(line).columns.length;
    }
    int[] indices = new int[starts[cuts.size()]];
    double[] values = new double[indices.length];
    for (int line = 0; line < cuts.size(); line++) {
      Cut cut = cuts.get(line);
      System.arraycopy(cut.columns, 0, indices, starts[line], cut.columns.length);
      System.arraycopy(cut.weights, 0, values, starts[line], cut.columns.length);
    }
    return new PackedMatrix(cuts.size(), starts, indices, values);
  }

  double dot(double[] byColumn) {
    double sum = 0;
    for (int at = 0; at < columns.length; at++) {
      sum += weights[at] * byColumn[columns[at]];
    }
    return sum;
  }
}
