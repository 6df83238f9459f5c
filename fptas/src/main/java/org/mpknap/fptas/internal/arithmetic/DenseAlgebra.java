package org.mpknap.fptas.internal.arithmetic;

/** A little dense linear algebra. Matrices are symmetric, and stored whole. */
public final class DenseAlgebra {
  private DenseAlgebra() {}

  public static double dot(double[] left, double[] right) {
    // Two sums, so that one addition need not wait for the last.
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < left.length; i += 2) {
      even += left[i] * right[i];
      odd += left[i + 1] * right[i + 1];
    }
    return even + odd + (i < left.length ? left[i] * right[i] : 0);
  }

  public static void addMultiple(double[] sums, double factor, double[] terms) {
    if (factor != 0) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += factor * terms[i];
      }
    }
  }

  /** Adds a multiple of the vector's outer product with itself. */
  public static void addOuter(double[][] matrix, double factor, double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      addMultiple(matrix[i], factor * vector[i], vector);
    }
  }

  public static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[vector.length];
    for (int i = 0; i < vector.length; i++) {
      addMultiple(product, vector[i], matrix[i]);
    }
    return product;
  }

  /** Solves a positive definite system by Gaussian elimination, which overwrites the matrix. */
  public static double[] solve(double[][] matrix, double[] rightSide) {
    double[] solution = rightSide.clone();
    for (int i = 0; i < solution.length; i++) {
      for (int below = i + 1; below < solution.length; below++) {
        double factor = -matrix[below][i] / matrix[i][i];
        addMultiple(matrix[below], factor, matrix[i]);
        solution[below] += factor * solution[i];
      }
    }
    for (int i = solution.length - 1; i >= 0; i--) {
      for (int after = i + 1; after < solution.length; after++) {
        solution[i] -= matrix[i][after] * solution[after];
      }
      solution[i] /= matrix[i][i];
    }
    return solution;
  }
}
