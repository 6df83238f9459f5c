package org.mpknap.fptas.internal.general.lp.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;

class SparseCholeskyTest {
  /** Returns a program with this matrix, given by columns. */
  private static BoxedProgram program(double[][] columns) {
    BoxedProgram program = new BoxedProgram(columns[0].length, 1, 1, Meter.budget());
    for (double[] column : columns) {
      program.addColumn(0, 1, 0.5, 1);
      for (int row = 0; row < column.length; row++) {
        if (column[row] != 0) {
          program.addEntry(row, column[row]);
        }
      }
    }
    return program;
  }

  /** Returns an identity and so many random columns, so that the rows are independent. */
  private static double[][] randomColumns(Random random, int rows, int count, double density) {
    double[][] columns = new double[rows + count][rows];
    for (int row = 0; row < rows; row++) {
      columns[row][row] = 1;
      for (int column = rows; column < columns.length; column++) {
        columns[column][row] = random.nextDouble() < density ? random.nextInt(-9, 10) : 0;
      }
    }
    return columns;
  }

  /** Returns A D Aᵀ y, with only the products of rows in one group. */
  private static double[] product(double[][] columns, double[] diagonal, int[] groups, double[] y) {
    double[] product = new double[y.length];
    for (int column = 0; column < columns.length; column++) {
      for (int row = 0; row < y.length; row++) {
        for (int other = 0; other < y.length; other++) {
          if (row == other || (groups[row] != BoxedProgram.ALONE && groups[row] == groups[other])) {
            product[row] +=
                columns[column][row] * diagonal[column] * columns[column][other] * y[other];
          }
        }
      }
    }
    return product;
  }

  @Property(tries = 200, seed = "1")
  void solvingUndoesTheProductForEachNewDiagonal(@ForAll Random random) {
    int rows = random.nextInt(1, 30);
    double[][] columns = randomColumns(random, rows, random.nextInt(40), random.nextDouble(0.3));
    int[] groups = random.ints(rows, 0, random.nextInt(1, 4)).toArray();
    random.ints(random.nextInt(3), 0, rows).forEach(row -> groups[row] = BoxedProgram.ALONE);
    SparseCholesky cholesky =
        SparseCholesky.of(program(columns), groups, Long.MAX_VALUE, Meter.budget()).orElseThrow();

    for (int round = 0; round < 2; round++) {
      double[] diagonal = random.doubles(columns.length, 0.1, 10).toArray();
      double[] y = random.doubles(rows, -1, 1).toArray();
      double[] vector = product(columns, diagonal, groups, y);
      cholesky.factorize(diagonal);
      cholesky.solve(vector);

      assertThat(vector).containsExactly(y, within(1e-8));
    }
  }

  @Test
  void aDependentRowGetsZeroAndTheOthersStillSolveTheSystem() {
    double[][] columns = {{1, 2, 0}, {3, 6, 1}};
    double[] diagonal = {2, 5};
    double[] rightSide = product(columns, diagonal, new int[3], new double[] {1, 1, 1});
    SparseCholesky cholesky =
        SparseCholesky.of(program(columns), new int[3], 1000, Meter.budget()).orElseThrow();

    double[] y = rightSide.clone();
    cholesky.factorize(diagonal);
    cholesky.solve(y);

    assertThat(y).containsOnlyOnce(0);
    assertThat(product(columns, diagonal, new int[3], y)).containsExactly(rightSide, within(1e-9));
  }

  @Test
  void anArrowIsOrderedWithoutFillAndADenseMatrixIsRefused() {
    int rows = 300;
    double[][] arrow = new double[rows][rows];
    for (int row = 0; row < rows; row++) {
      arrow[row][0] = 1;
      arrow[row][row] = 2;
    }
    double[][] dense = randomColumns(new Random(1), rows, 100, 0.1);

    // Eliminating the first row first would take rows³ / 6 steps.
    assertThat(SparseCholesky.of(program(arrow), new int[rows], 3L * rows, Meter.budget()))
        .isPresent();
    assertThat(SparseCholesky.of(program(dense), new int[rows], 100_000, Meter.budget())).isEmpty();
  }

  /** To sort one of 200,000 entries would take some 20 seconds. */
  @Test
  void aDenseColumnIsLeftUnsorted() {
    int rows = 50;
    BoxedProgram program = program(randomColumns(new Random(3), rows, 0, 0));
    int column = program.addColumn(0, 1, 0.5, 1);
    int[] descending = IntStream.range(0, rows).map(row -> rows - 1 - row).toArray();
    IntStream.of(descending).forEach(row -> program.addEntry(row, 1));

    assertThat(SparseCholesky.of(program, new int[rows], 5L * rows, Meter.budget())).isPresent();

    assertThat(Arrays.copyOfRange(program.rows, program.starts[column], program.entryCount()))
        .isEqualTo(descending);
  }

  @Test
  void aColumnThroughManyShortRowsMakesNoClique() {
    int rows = 300;
    Random random = new Random(2);
    double[][] columns = randomColumns(random, rows, 2, 1);
    double[] diagonal = random.doubles(columns.length, 0.1, 10).toArray();
    double[] y = random.doubles(rows, -1, 1).toArray();
    double[] vector = product(columns, diagonal, new int[rows], y);

    SparseCholesky cholesky =
        SparseCholesky.of(program(columns), new int[rows], 5L * rows, Meter.budget()).orElseThrow();
    cholesky.factorize(diagonal);
    cholesky.solve(vector);

    assertThat(vector).containsExactly(y, within(1e-8));
  }
}
