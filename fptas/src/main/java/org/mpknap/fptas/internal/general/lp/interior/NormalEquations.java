package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Solves A D Aᵀ y = r. Where the Cholesky factor is affordable, that is all it takes. Otherwise the
 * factor of each group of rows, or of the long rows alone, preconditions conjugate gradients, so
 * that memory stays in proportion to the entries of A.
 */
final class NormalEquations {
  /** A factorization may take this many steps for each entry of A, or the minimum below. */
  private static final long WORK_PER_ENTRY = 100;

  private static final long LEAST_WORK = 4_000_000;

  /** Each further attempt couples only the rows that are this many times as long. */
  private static final int LENGTH_FACTOR = 4;

  private static final int MOST_ITERATIONS = 15;

  /** Conjugate gradients stop when the squared residual has shrunk by this factor. */
  private static final double REDUCTION = 1e-8;

  private final BoxedProgram program;
  private final Budget budget;
  private final SparseCholesky cholesky;
  private final boolean exact;
  private double[] diagonal = {};

  NormalEquations(BoxedProgram program, long extraSteps, Budget budget) {
    this.program = program;
    this.budget = budget;
    long allowedWork = Math.max(LEAST_WORK, WORK_PER_ENTRY * program.entryCount()) + extraSteps;
    Optional<SparseCholesky> found =
        SparseCholesky.of(program, new int[program.rowCount()], allowedWork, budget);
    exact = found.isPresent();
    if (!exact && Arrays.stream(program.groups).anyMatch(group -> group > 0)) {
      found =
          SparseCholesky.of(
              program, Arrays.copyOf(program.groups, program.rowCount()), allowedWork, budget);
    }
    for (long length = 2 * LENGTH_FACTOR; found.isEmpty(); length *= LENGTH_FACTOR) {
      found = SparseCholesky.of(program, rowsLongerThan(length), allowedWork, budget);
    }
    cholesky = found.get();
  }

  /** Returns whether the whole matrix is factorized. */
  boolean isExact() {
    return exact;
  }

  /** Sets D. The array is not copied. */
  void factorize(double[] diagonal) {
    this.diagonal = diagonal;
    cholesky.factorize(diagonal);
  }

  /** Replaces r by y. */
  void solve(double[] vector) {
    if (exact) {
      cholesky.solve(vector);
    } else {
      long bytes = 32L * vector.length + 8L * program.columns;
      budget.reserve(bytes);
      iterate(vector);
      budget.release(bytes);
    }
  }

  /** Returns one group of the long rows. */
  private int[] rowsLongerThan(long length) {
    return Arrays.stream(program.rowLengths())
        .map(own -> own > length ? 0 : BoxedProgram.ALONE)
        .toArray();
  }

  private void iterate(double[] solution) {

    double[] residual = solution.clone();
    double[] direction = new double[solution.length];
    double[] image = new double[solution.length];
    double[] byColumn = new double[program.columns];
    Arrays.fill(solution, 0);
    double first = 0;
    double previous = Double.POSITIVE_INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      System.arraycopy(residual, 0, image, 0, image.length);
      cholesky.solve(image);
      double size = DenseAlgebra.dot(residual, image);
      first = iteration == 0 ? size : first;
      if (!(size > REDUCTION * first)) {
        return;
      }
      for (int row = 0; row < image.length; row++) {
        direction[row] = image[row] + size / previous * direction[row];
      }
      previous = size;
      multiply(direction, byColumn, image);
      double step = size / DenseAlgebra.dot(direction, image);
      for (int row = 0; row < image.length; row++) {
        solution[row] += step * direction[row];
        residual[row] -= step * image[row];
      }
    }
  }

  private void multiply(double[] vector, double[] byColumn, double[] image) {
    program.transposedProduct(vector, byColumn);
    for (int column = 0; column < byColumn.length; column++) {
      byColumn[column] *= diagonal[column];
    }
    Arrays.fill(image, 0);
    program.addProduct(byColumn, image);
    budget.spend(program.entryCount() + 2L * image.length);
  }
}
