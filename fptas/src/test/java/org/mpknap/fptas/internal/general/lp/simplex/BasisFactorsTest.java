package org.mpknap.fptas.internal.general.lp.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;

class BasisFactorsTest {
  private static final double ZERO = 1e-7;

  /** The columns offered may be too few or too many, and may depend on each other. */
  @Property(tries = 150, seed = "1")
  void solvesAgreeWithGaussianEliminationAfterEveryUpdate(@ForAll Random random) {
    int size = random.nextInt(1, 12);
    double[][] columns = columns(random, size);
    BasisFactors factors = new BasisFactors(packed(columns), size, Meter.budget());

    for (int round = 0; round < 2; round++) {
      int count = random.nextInt(size / 2, size + 3);
      int[] offered = random.ints(0, columns.length).distinct().limit(count).toArray();
      int[] chosen = factors.factorize(offered);

      int rank = reduce(Arrays.stream(offered).mapToObj(c -> columns[c]).toArray(double[][]::new));
      assertThat(Arrays.stream(chosen).filter(column -> column != BasisFactors.NONE))
          .hasSize(rank)
          .isSubsetOf(Arrays.stream(offered).boxed().toList());
      double[][] basis = new double[size][];
      Arrays.setAll(
          basis, at -> chosen[at] == BasisFactors.NONE ? unit(size, at) : columns[chosen[at]]);
      for (int update = 0; update < 8; update++) {
        double[] entering = columns[random.nextInt(columns.length)];
        double[] coordinates = entering.clone();
        double[] prices = entering.clone();
        factors.solve(coordinates);
        factors.solveTransposed(prices);

        assertThat(coordinates).containsExactly(solve(transposed(basis), entering), within(ZERO));
        assertThat(prices).containsExactly(solve(basis, entering), within(ZERO));
        int position = random.nextInt(size);
        if (Math.abs(coordinates[position]) > 0.1) {
          factors.replace(
              position,
              coordinates,
              IntStream.range(0, coordinates.length).toArray(),
              coordinates.length);
          basis[position] = entering;
        }
      }
    }
  }

  /** From mostly singletons to dense. The last columns are differences of earlier ones. */
  private static double[][] columns(Random random, int size) {
    double density = random.nextDouble(0.1, 0.7);
    double[][] columns = new double[2 * size + 2][size];
    for (int column = 0; column < columns.length; column++) {
      double[] first = columns[random.nextInt(size)];
      double[] second = columns[random.nextInt(size)];
      for (int row = 0; row < size; row++) {
        columns[column][row] =
            column > 3 * size / 2
                ? first[row] - second[row]
                : random.nextDouble() < density ? random.nextInt(-3, 4) : 0;
      }
    }
    return columns;
  }

  private static PackedMatrix packed(double[][] columns) {
    BoxedProgram program = new BoxedProgram(columns[0].length, 1, 1, Meter.budget());
    for (double[] column : columns) {
      program.addColumn(0, 1, 1, 1);
      IntStream.range(0, column.length)
          .filter(row -> column[row] != 0)
          .forEach(row -> program.addEntry(row, column[row]));
    }
    return program.matrix();
  }

  private static double[] unit(int size, int row) {
    return IntStream.range(0, size).mapToDouble(other -> other == row ? 1 : 0).toArray();
  }

  private static double[][] transposed(double[][] square) {
    double[][] lines = new double[square.length][];
    Arrays.setAll(lines, at -> Arrays.stream(square).mapToDouble(line -> line[at]).toArray());
    return lines;
  }

  private static double[] solve(double[][] rows, double[] rightSides) {
    double[][] system = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      system[row] = Arrays.copyOf(rows[row], rows.length + 1);
      system[row][rows.length] = rightSides[row];
    }
    reduce(system);
    return Arrays.stream(system).mapToDouble(row -> row[rows.length]).toArray();
  }

  /** Replaces the rows by those of the reduced echelon form, and returns the rank. */
  private static int reduce(double[][] rows) {
    int rank = 0;
    for (int column = 0; rank < rows.length && column < rows[0].length; column++) {
      int largest = rank;
      for (int row = rank; row < rows.length; row++) {
        largest = Math.abs(rows[row][column]) > Math.abs(rows[largest][column]) ? row : largest;
      }
      double pivot = rows[largest][column];
      if (Math.abs(pivot) > ZERO) {
        double[] pivotRow = Arrays.stream(rows[largest]).map(entry -> entry / pivot).toArray();
        rows[largest] = rows[rank];
        for (int row = 0; row < rows.length; row++) {
          double[] old = rows[row];
          double factor = old[column];
          rows[row] = new double[old.length];
          Arrays.setAll(rows[row], at -> old[at] - factor * pivotRow[at]);
        }
        rows[rank++] = pivotRow;
      }
    }
    return rank;
  }
}
