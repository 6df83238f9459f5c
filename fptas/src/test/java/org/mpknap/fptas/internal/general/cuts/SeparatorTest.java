package org.mpknap.fptas.internal.general.cuts;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.general.lp.simplex.SafeBound;
import org.mpknap.fptas.internal.runtime.Budget;

/** Judges cuts in exact arithmetic, on integer programs whose solutions can all be listed. */
class SeparatorTest {
  private static final int TRIES = Integer.getInteger("mpknap.tries", 1);
  private static final int VARIABLES = 5;
  private static final int ROWS = 3;
  private static final int COLUMNS = VARIABLES + ROWS;

  /** Later rounds also round the rows of earlier cuts. */
  private static final int ROUNDS = 4;

  /** Weights are small multiples of a unit plus some noise, and counts start below an offset. */
  @ParameterizedTest
  @CsvSource({
    "1, 1, 1",
    "1000, 1000, 3",
    "7, 2, 10000000",
    "1000000007, 3, 1",
    "9007199254740993, 3, 2",
    "9007199254740993, 9007199254740993, 1"
  })
  void everyCutKeepsAllWholeSolutionsAndCutsOffTheLp(long unit, long noise, long offset) {
    Random random = new Random(1);
    int cutsInLaterRounds = 0;
    for (int turn = 0; turn < 60 * TRIES; turn++) {
      IntegerProgram program = new IntegerProgram(random, unit, noise, offset);
      List<long[]> solutions = program.solutions();
      List<Cut> cuts = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        List<Cut> added = separate(program, cuts);
        for (Cut cut : added) {
          assertThat(solutions).isNotEmpty().allMatch(solution -> keeps(solution, cut));
        }
        cuts.addAll(added);
        cutsInLaterRounds += round > 0 ? added.size() : 0;
      }
    }
    assertThat(cutsInLaterRounds).isGreaterThan(10);
  }

  /** The LP has half of the first variable. All of it fits once the second is at its largest. */
  @Test
  void aNegligibleWeightStillCountsOverAWideRange() {
    IntegerProgram program = new IntegerProgram(new Random(1), 1_000_000, 1, 1);
    Arrays.stream(program.weights).forEach(row -> Arrays.fill(row, 0));
    Arrays.fill(program.rooms, 1_000_000);
    Arrays.fill(program.ranges, 2_000_000);
    Arrays.fill(program.profits, -1);
    program.profits[0] = 1;
    program.upper[0] = 1;
    program.upper[1] = 1_000_000;
    program.weights[0][0] = 2_000_000;
    program.weights[0][1] = -1;
    long[] solution = {1, 1_000_000, 0, 0, 0, 0, 1_000_000, 1_000_000};

    assertThat(separate(program, List.of())).allMatch(cut -> keeps(solution, cut));
  }

  private static List<Cut> separate(IntegerProgram program, List<Cut> earlier) {
    Budget budget = Meter.budget();
    BoxedProgram lp = program.relaxation(earlier);
    DualSimplex simplex = new DualSimplex(lp, new double[lp.rowCount()], budget);
    SafeBound bounds = new SafeBound(lp);
    for (int column = 0; column < VARIABLES; column++) {
      bounds.lower[column] = (double) program.lower[column];
      simplex.setBounds(column, bounds.lower[column], bounds.upper[column]);
    }
    simplex.solve(Double.NEGATIVE_INFINITY, 1000);
    FractionalPoint point =
        new FractionalPoint(lp, COLUMNS, column -> column < VARIABLES, simplex, bounds, budget);

    Separator separator = new Separator(point, budget);
    IntStream.range(0, ROWS).forEach(separator::tryRow);
    separator.trySum(new int[] {0, 1});
    separator.tryTableau(simplex);
    List<Cut> cuts = separator.select(Long.MAX_VALUE);

    assertThat(cuts).allMatch(cut -> cut.dot(point.values) > cut.rightSide());
    return cuts;
  }

  private static boolean keeps(long[] solution, Cut cut) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int at = 0; at < cut.columns().length; at++) {
      BigDecimal value = BigDecimal.valueOf(solution[cut.columns()[at]]);
      sum = sum.add(new BigDecimal(cut.weights()[at]).multiply(value));
    }
    return sum.compareTo(new BigDecimal(cut.rightSide())) <= 0;
  }

  /** Each row has weights of any sign, and a slack within a range. There is a solution. */
  private static final class IntegerProgram {
    final long[] lower;
    final long[] upper = new long[VARIABLES];
    final double[] profits;
    final long[][] weights = new long[ROWS][VARIABLES];
    final long[] rooms = new long[ROWS];
    final long[] ranges = new long[ROWS];
    final long unit;

    IntegerProgram(Random random, long unit, long noise, long offset) {
      this.unit = unit;
      lower = random.longs(VARIABLES, 0, offset).toArray();
      Arrays.setAll(upper, column -> lower[column] + random.nextInt(4));
      profits = random.doubles(VARIABLES, -3, 10).toArray();
      long[] planted = new long[VARIABLES];
      Arrays.setAll(planted, column -> random.nextLong(lower[column], upper[column] + 1));
      for (int row = 0; row < ROWS; row++) {
        Arrays.setAll(
            weights[row],
            column -> unit * random.nextInt(-4, 9) + random.nextLong(1 - noise, noise));
        ranges[row] = unit * (random.nextInt(3) == 0 ? random.nextInt(1, 9) : 60);
        rooms[row] = use(row, planted) + random.nextLong(Math.min(ranges[row], 5 * unit));
      }
    }

    long use(int row, long[] counts) {
      return IntStream.range(0, VARIABLES).mapToLong(at -> weights[row][at] * counts[at]).sum();
    }

    /** Returns the values of the variables and then of the slacks. */
    List<long[]> solutions() {
      List<long[]> solutions = new ArrayList<>();
      for (int code = 0; code < 1 << (2 * VARIABLES); code++) {
        long[] values = new long[COLUMNS];
        boolean fits = true;
        for (int column = 0; column < VARIABLES; column++) {
          values[column] = lower[column] + ((code >> (2 * column)) & 3);
          fits &= values[column] <= upper[column];
        }
        for (int row = 0; fits && row < ROWS; row++) {
          values[VARIABLES + row] = rooms[row] - use(row, values);
          fits = values[VARIABLES + row] >= 0 && values[VARIABLES + row] <= ranges[row];
        }
        if (fits) {
          solutions.add(values);
        }
      }
      return solutions;
    }

    BoxedProgram relaxation(List<Cut> cuts) {
      BoxedProgram lp = new BoxedProgram(ROWS + cuts.size(), 1, 1, Meter.budget());
      for (int column = 0; column < COLUMNS; column++) {
        if (column < VARIABLES) {
          lp.addColumn(profits[column], (double) upper[column], 1, 1);
          for (int row = 0; row < ROWS; row++) {
            lp.addEntry(row, (double) weights[row][column]);
          }
        } else {
          lp.addColumn(0, (double) ranges[column - VARIABLES], (double) unit, 1);
          lp.addEntry(column - VARIABLES, 1);
          lp.setRightSide(column - VARIABLES, (double) rooms[column - VARIABLES]);
        }
        for (int cut = 0; cut < cuts.size(); cut++) {
          int at = Arrays.stream(cuts.get(cut).columns()).boxed().toList().indexOf(column);
          if (at >= 0) {
            lp.addEntry(ROWS + cut, cuts.get(cut).weights()[at]);
          }
        }
      }
      for (int row = ROWS; row < lp.rowCount(); row++) {
        Cut cut = cuts.get(row - ROWS);
        double most = Math.abs(cut.rightSide());
        for (int at = 0; at < cut.columns().length; at++) {
          most += Math.abs(cut.weights()[at]) * lp.uppers[cut.columns()[at]];
        }
        lp.addColumn(0, 2 * most, 1, 1);
        lp.addEntry(row, 1);
        lp.setRightSide(row, cut.rightSide());
      }
      return lp;
    }
  }
}
