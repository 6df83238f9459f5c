package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The inverse of a basis in product form: a sequence of <i>etas</i>, each of which divides one
 * entry of a vector by a pivot and takes multiples of it off the others. The first etas are the
 * columns of an LU factorization, and each change of the basis adds one.
 */
final class EtaFile {
  /** Smaller entries are rounding errors. */
  static final double ZERO = 1e-13;

  private final Budget budget;

  // By eta. Its entries run from its start to the next one's.
  private int[] pivotRows = new int[16];
  private double[] inversePivots = new double[16];
  private int[] starts = new int[17];
  private int count;

  private int[] rows = new int[64];
  private double[] values = new double[64];
  private int entryCount;

  EtaFile(Budget budget) {
    this.budget = budget;
  }

  void clear() {
    count = 0;
    entryCount = 0;
  }

  int count() {
    return count;
  }

  /** Returns the etas and their entries together. */
  int size() {
    return count + entryCount;
  }

  /** Adds an entry to the eta that is being written. */
  void add(int row, double value) {
    if (entryCount == rows.length) {
      budget.reserve(12L * entryCount);
      rows = Arrays.copyOf(rows, 2 * entryCount);
      values = Arrays.copyOf(values, rows.length);
    }
    rows[entryCount] = row;
    values[entryCount++] = value;
  }

  /** Ends the eta, and leaves it out if it would change nothing. */
  void end(int pivotRow, double pivot) {
    if (pivot == 1 && starts[count] == entryCount) {
      return;
    }
    if (count == pivotRows.length) {
      budget.reserve(16L * count);
      pivotRows = Arrays.copyOf(pivotRows, 2 * count);
      inversePivots = Arrays.copyOf(inversePivots, 2 * count);
      starts = Arrays.copyOf(starts, 2 * count + 1);
    }
    pivotRows[count] = pivotRow;
    inversePivots[count] = 1 / pivot;
    starts[++count] = entryCount;
  }

  /** Adds another file's etas, the last first. */
  void addReversed(EtaFile other) {
    for (int eta = other.count - 1; eta >= 0; eta--) {
      for (int entry = other.starts[eta]; entry < other.starts[eta + 1]; entry++) {
        add(other.rows[entry], other.values[entry]);
      }
      end(other.pivotRows[eta], 1 / other.inversePivots[eta]);
    }
  }

  /** Multiplies a column by the inverse. */
  void solve(double[] vector) {
    long steps = count;
    for (int eta = 0; eta < count; eta++) {
      double factor = vector[pivotRows[eta]];
      if (factor != 0) {
        factor = Math.abs(factor) > ZERO ? factor * inversePivots[eta] : 0;
        vector[pivotRows[eta]] = factor;
        int end = factor == 0 ? 0 : starts[eta + 1];
        for (int entry = starts[eta]; entry < end; entry++) {
          vector[rows[entry]] -= factor * values[entry];
        }
        steps += starts[eta + 1] - starts[eta] + 4;
      }
    }
    budget.spend(steps / 3);
  }

  /** As {@link #solve(double[])}, but from this eta on, and for a vector with few entries. */
  void solve(SparseVector vector, int first) {
    long steps = (long) count - first;
    for (int eta = first; eta < count; eta++) {
      double factor = vector.get(pivotRows[eta]);
      if (Math.abs(factor) > ZERO) {
        factor *= inversePivots[eta];
        vector.set(pivotRows[eta], factor);
        for (int entry = starts[eta]; entry < starts[eta + 1]; entry++) {
          vector.add(rows[entry], -factor * values[entry]);
        }
        steps += 2L * (starts[eta + 1] - starts[eta]) + 4;
      }
    }
    budget.spend(steps / 3);
  }

  /** Multiplies a row by the inverse. */
  void solveTransposed(double[] vector) {
    for (int eta = count - 1; eta >= 0; eta--) {
      double sum = vector[pivotRows[eta]];
      for (int entry = starts[eta], end = starts[eta + 1]; entry < end; entry++) {
        sum -= vector[rows[entry]] * values[entry];
      }
      vector[pivotRows[eta]] = Math.abs(sum) > ZERO ? sum * inversePivots[eta] : 0;
    }
    budget.spend(count + entryCount / 3L);
  }
}
