package org.mpknap.fptas.internal.general.lp.matrix;

import java.util.Arrays;

/**
 * A sparse matrix of doubles, stored line by line. A line is a column, or in the transpose a row.
 * Its entries run from its start to the next line's. The arrays may be longer than needed.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PackedMatrix(int lineCount, int[] starts, int[] indices, double[] values) {
  public int length(int line) {
    return starts[line + 1] - starts[line];
  }

  public int entryCount() {
    return starts[lineCount];
  }

  public double dot(int line, double[] vector) {
    double sum = 0;
    for (int entry = starts[line], end = starts[line + 1]; entry < end; entry++) {
      sum += vector[indices[entry]] * values[entry];
    }
    return sum;
  }

  /** Adds a multiple of the line to the vector. */
  public void addTo(double[] vector, int line, double factor) {
    for (int entry = starts[line], end = starts[line + 1]; entry < end; entry++) {
      vector[indices[entry]] += factor * values[entry];
    }
  }

  /** Adds a multiple of the line to the vector. */
  public void addTo(SparseVector vector, int line, double factor) {
    for (int entry = starts[line], end = starts[line + 1]; entry < end; entry++) {
      vector.add(indices[entry], factor * values[entry]);
    }
  }

  /** Returns the transpose, given the length of this matrix's lines. */
  public PackedMatrix transposed(int width) {
    int[] firsts = new int[width + 1];
    for (int entry = 0; entry < entryCount(); entry++) {
      firsts[indices[entry] + 1]++;
    }
    for (int index = 0; index < width; index++) {
      firsts[index + 1] += firsts[index];
    }
    int[] next = Arrays.copyOf(firsts, width);
    int[] lines = new int[entryCount()];
    double[] copied = new double[lines.length];
    for (int line = 0, entry = 0; line < lineCount; line++) {
      for (; entry < starts[line + 1]; entry++) {
        lines[next[indices[entry]]] = line;
        copied[next[indices[entry]]++] = values[entry];
      }
    }
    return new PackedMatrix(width, firsts, lines, copied);
  }
}
