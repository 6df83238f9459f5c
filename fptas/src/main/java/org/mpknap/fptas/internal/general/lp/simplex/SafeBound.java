package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;

/**
 * The bound that any prices prove for a {@link BoxedProgram}, with room for all rounding errors,
 * also for those in the program's own numbers (Neumaier and Shcherbina, <i>Safe bounds in linear
 * and mixed-integer linear programming</i>, 2004).
 */
public final class SafeBound {
  /** Each column's bounds, which the caller may narrow. */
  public final double[] lower;

  public final double[] upper;

  private final BoxedProgram program;
  private final double[] reducedCosts;
  private long steps;

  public SafeBound(BoxedProgram program) {
    this.program = program;
    lower = new double[program.columns];
    upper = Arrays.copyOf(program.uppers, program.columns);
    reducedCosts = new double[program.columns];
  }

  /** Returns at least the constant plus the profit of any solution. It is never NaN. */
  public double at(double[] prices, double constant) {
    return evaluate(prices, constant, 1);
  }

  /** Returns whether the ray proves that there is no solution, by Farkas' lemma. */
  public boolean isRefutedBy(double[] ray) {
    return evaluate(ray, 0, 0) < 0;
  }

  /** Returns what the last bound falls by for each unit that the column is from its best bound. */
  public double reducedCost(int column) {
    return reducedCosts[column];
  }

  /** Returns the work that the last bound took. */
  public long lastSteps() {
    return steps;
  }

  private double evaluate(double[] prices, double constant, double profitFactor) {
    double sum = constant;
    double magnitude = Math.abs(constant);
    for (int row = 0; row < prices.length; row++) {
      sum += prices[row] * program.rightSides[row];
      magnitude += Math.abs(prices[row] * program.rightSides[row]);
    }
    steps = program.columns / 2;
    for (int column = 0; column < program.columns; column++) {
      if (upper[column] == 0) {
        continue;
      }
      int entry = program.starts[column];
      steps += (program.starts[column + 1] - entry) / 2 + 1;
      double reduced = profitFactor * program.profits[column];
      double terms = Math.abs(reduced);
      for (; entry < program.starts[column + 1]; entry++) {
        double term = prices[program.rows[entry]] * program.values[entry];
        reduced -= term;
        terms += Math.abs(term);
      }
      reducedCosts[column] = reduced;
      sum += reduced * (reduced > 0 ? upper[column] : lower[column]);
      magnitude += terms * upper[column];
    }
    // No term passes through more operations than a column's entries and then the whole sum.
    double operations = 2.0 * prices.length + program.columns + 16;
    double bound = sum + DirectedRounding.ERROR / 4 * operations * magnitude + Double.MIN_NORMAL;
    return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }
}
