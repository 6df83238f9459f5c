package org.mpknap.fptas.internal.general.lp.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;

class InteriorPointTest {
  /**
   * A program that is built around its optimum. Each column is at its lower bound with a negative
   * reduced cost, at its upper bound with a positive one, or between them with none.
   */
  private static final class Planted {
    final BoxedProgram program;
    final double[][] columns;
    final double[] profits;
    final double[] uppers;
    final double[] rightSides;
    double optimum;

    Planted(Random random, int rows, int count, int entriesPerColumn) {
      program = new BoxedProgram(rows, 1, 1, Meter.budget());
      columns = new double[count][rows];
      profits = new double[count];
      uppers = random.doubles(count, 1, 20).toArray();
      rightSides = new double[rows];
      double[] prices = random.doubles(rows, -3, 3).toArray();
      for (int j = 0; j < count; j++) {
        double[] column = columns[j];
        random.ints(entriesPerColumn, 0, rows).forEach(row -> column[row] = random.nextInt(1, 9));
        int side = random.nextInt(-1, 2);
        double value = uppers[j] * (side == 0 ? random.nextDouble(0.1, 0.9) : Math.max(0, side));
        profits[j] = DenseAlgebra.dot(prices, column) + side * random.nextDouble(0.5, 5);
        optimum += profits[j] * value;
        DenseAlgebra.addMultiple(rightSides, value, column);
        program.addColumn(profits[j], uppers[j], uppers[j] / 3, 10);
        IntStream.range(0, rows)
            .filter(row -> column[row] != 0)
            .forEach(row -> program.addEntry(row, column[row]));
      }
      IntStream.range(0, rows).forEach(row -> program.setRightSide(row, rightSides[row]));
    }

    /** Returns the Lagrangian bound at the point's prices. */
    double bound(InteriorPoint point) {
      double[] prices = IntStream.range(0, rightSides.length).mapToDouble(point::price).toArray();
      double bound = DenseAlgebra.dot(prices, rightSides);
      for (int j = 0; j < columns.length; j++) {
        bound += uppers[j] * Math.max(0, profits[j] - DenseAlgebra.dot(prices, columns[j]));
      }
      return bound;
    }
  }

  @Property(tries = 200, seed = "1")
  void thePointIsFeasibleAndItsPricesProveThePlantedOptimum(@ForAll Random random) {
    int rows = random.nextInt(1, 15);
    Planted lp = new Planted(random, rows, rows * random.nextInt(3, 10), 3);
    InteriorPoint point = new InteriorPoint(lp.program, 0, Meter.budget());

    point.solve(1e-6);

    double[] sums = new double[rows];
    double profit = 0;
    for (int j = 0; j < lp.columns.length; j++) {
      assertThat(point.value(j)).isBetween(0.0, lp.uppers[j] * (1 + 1e-12));
      DenseAlgebra.addMultiple(sums, point.value(j), lp.columns[j]);
      profit += lp.profits[j] * point.value(j);
    }
    assertThat(point.isExact()).isTrue();
    assertThat(sums).containsExactly(lp.rightSides, within(1e-3));
    assertThat(profit).isCloseTo(lp.optimum, within(1e-2));
    assertThat(lp.bound(point)).isCloseTo(lp.optimum, within(1e-3));
  }

  @Test
  void aRoughSolveCanBeTakenFurther() {
    Planted lp = new Planted(new Random(2), 20, 200, 3);
    InteriorPoint point = new InteriorPoint(lp.program, 0, Meter.budget());

    point.solve(100);
    assertThat(lp.bound(point) - lp.optimum).isBetween(0.0, 100.0);
    point.solve(1e-6);
    assertThat(lp.bound(point)).isCloseTo(lp.optimum, within(1e-4));
  }

  @Test
  void rowsThatOverlapTooMuchToFactorizeStillGetGoodPrices() {
    Planted lp = new Planted(new Random(3), 500, 3000, 4);
    InteriorPoint point = new InteriorPoint(lp.program, 0, Meter.budget());
    double start = lp.bound(point) - lp.optimum;

    point.solve(1e-6);

    assertThat(point.isExact()).isFalse();
    assertThat(lp.bound(point) - lp.optimum).isBetween(0.0, start / 100);
  }
}
