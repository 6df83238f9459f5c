package org.mpknap.fptas.internal.general.lp.simplex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;

class DualSimplexTest {
  /** By duality, a feasible solution that earns its prices' bound is optimal. */
  @Property(tries = 200, seed = "1")
  void eachChangeOfBoundsEndsWithACertificate(@ForAll Random random) {
    BoxedProgram program = randomProgram(random);
    DualSimplex simplex =
        new DualSimplex(
            program,
            random.doubles(program.rowCount(), -3, 3).map(Math::rint).toArray(),
            Meter.budget());
    SafeBound safe = new SafeBound(program);
    double[] prices = new double[program.rowCount()];

    for (int change = 0; change < 40; change++) {
      int column = random.nextInt(program.columns);
      safe.lower[column] = random.nextInt(2) * random.nextInt(4);
      safe.upper[column] = random.nextInt((int) safe.lower[column], 4);
      simplex.setBounds(column, safe.lower[column], safe.upper[column]);

      if (simplex.solve(Double.NEGATIVE_INFINITY, 1000) == DualSimplex.Outcome.INFEASIBLE) {
        simplex.ray(prices);
        assertThat(safe.isRefutedBy(prices)).isTrue();
      } else {
        simplex.prices(prices);
        assertThat(safe.at(prices, 0))
            .isCloseTo(profitIfFeasible(program, simplex, safe), within(1e-5));
      }
    }
  }

  private static double profitIfFeasible(
      BoxedProgram program, DualSimplex simplex, SafeBound bounds) {
    double[] values = new double[program.columns];
    double profit = 0;
    for (int column = 0; column < values.length; column++) {
      values[column] = simplex.value(column);
      profit += program.profits[column] * values[column];
      assertThat(values[column])
          .isBetween(bounds.lower[column] - 1e-6, bounds.upper[column] + 1e-6);
    }
    double[] sums = new double[program.rightSides.length];
    program.addProduct(values, sums);
    assertThat(sums).containsExactly(program.rightSides, within(1e-6));
    return profit;
  }

  /** Small whole numbers make many ties. All ones is a solution. */
  private static BoxedProgram randomProgram(Random random) {
    int rows = random.nextInt(1, 12);
    BoxedProgram program = new BoxedProgram(rows, 1, 1, Meter.budget());
    for (int column = random.nextInt(rows, 40); column > 0; column--) {
      program.addColumn(random.nextInt(-5, 10), 3, 1, 1);
      for (int row = 0; row < rows; row++) {
        int value = random.nextInt(3) == 0 ? random.nextInt(-3, 6) : 0;
        if (value != 0) {
          program.addEntry(row, value);
          program.rightSides[row] += value;
        }
      }
    }
    return program;
  }
}
