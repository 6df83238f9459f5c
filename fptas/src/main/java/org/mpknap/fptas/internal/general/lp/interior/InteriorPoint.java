package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Mehrotra's predictor-corrector method for a {@link BoxedProgram}.
 *
 * <p>It follows the central path from an infeasible start. Its results are approximate, and nothing
 * may rely on them for a proof: they are good prices, and whoever uses them works out their bound.
 */
public final class InteriorPoint {
  private static final int MOST_ITERATIONS = 80;
  private static final long BYTES_PER_COLUMN = 112;

  /** A step goes this share of the way to the nearest bound. */
  private static final double STEP_SHARE = 0.995;

  /** A blocked step is stretched by up to this factor, but at most halfway to a full step. */
  private static final double STRETCH = 3;

  /** A variable that a stretched step would carry too far keeps this share of its distance. */
  private static final double KEPT = 0.3;

  /**
   * Updated reduced costs keep their old rounding errors, which matter once the gap is this small a
   * share.
   */
  private static final double DRIFT = 1e-5;

  /** With rough directions, the method ends when an iteration gains less of the bound than this. */
  private static final double STALL = 2e-4;

  /** Once the complementarity is this share of the tolerance, no step can gain anything. */
  private static final double EXHAUSTED = 1e-3;

  /** The corrector counts in full once the predictor can go one part in so many of its way. */
  private static final double TRUST = 10;

  private final BoxedProgram program;
  private final NormalEquations equations;
  private final Budget budget;
  private final int count;

  // The point: x, its distance s from 1, the multipliers z and w of those bounds, and the prices y.
  private final double[] x;
  private final double[] s;
  private final double[] z;
  private final double[] w;
  private final double[] y;
  private final double[] reduced;

  // The direction, and the change in the columns' costs that dy brings.
  private final double[] dx;
  private final double[] dz;
  private final double[] dw;
  private final double[] dy;
  private final double[] costChange;

  private final double[] inverseX;
  private final double[] inverseS;
  private final double[] diagonal;
  private final double[] gradient;
  private double primalStep;
  private double dualStep;

  // The sum of all products xz and sw, and what is left of the start's infeasibility, in its units.
  private double complementarity;
  private double infeasibility;
  private int iterations;

  // The largest complementarity since the reduced costs were last worked out afresh.
  private double peak;

  // Far below the profit of any point within the bounds.
  private double hopeless = -1;

  /**
   * Takes over the program, and prepares the method, whose factorizations may take so many steps
   * beyond the usual.
   */
  public InteriorPoint(BoxedProgram program, long extraSteps, Budget budget) {
    this.program = program;
    this.budget = budget;
    program.scaleToShares();
    equations = new NormalEquations(program, extraSteps, budget);
    count = program.columns;
    budget.reserve(BYTES_PER_COLUMN * count + 16L * program.rowCount());
    x = new double[count];
    s = new double[count];
    z = new double[count];
    w = new double[count];
    y = new double[program.rowCount()];
    reduced = new double[count];
    dx = new double[count];
    dz = new double[count];
    dw = new double[count];
    dy = new double[y.length];
    costChange = new double[count];
    inverseX = new double[count];
    inverseS = new double[count];
    diagonal = new double[count];
    gradient = new double[count];
    for (int j = 0; j < count; j++) {
      x[j] = program.guesses[j];
      s[j] = 1 - x[j];
      reduced[j] = program.profits[j];
      hopeless -= 10 * Math.abs(reduced[j]);
      z[j] = Math.max(0, -reduced[j]) + program.margins[j];
      w[j] = Math.max(0, reduced[j]) + program.margins[j] * x[j] / s[j];
      complementarity += x[j] * z[j] + s[j] * w[j];
    }
    infeasibility = complementarity;
  }

  /** Goes on until the duality gap is about this small, or no more progress is made. */
  public void solve(double tolerance) {
    boolean hasSettled = false;
    while (complementarity + infeasibility > tolerance
        && !hasSettled
        && iterations++ < MOST_ITERATIONS) {
      factorize();
      findDirection(0, 0);
      double shrinking = Math.min(1, complementarityAfterStep() / complementarity);
      double target = Math.pow(shrinking, 3) * complementarity / (2.0 * count);
      // The second-order terms of a direction that is blocked early would only mislead.
      findDirection(target, Math.min(1, TRUST * Math.min(primalStep, dualStep)));
      if (!Double.isFinite(target + Arrays.stream(dy).sum())) {
        iterations = MOST_ITERATIONS;
        return;
      }
      boolean isNearlyDone = complementarity < tolerance;
      double before = isExact() && !isNearlyDone ? 0 : dualValue();
      step();

      // Where no point is strictly feasible the infeasibility lingers, and to go on would blow up
      // the prices.
      hasSettled =
          isNearlyDone
              && (Math.abs(before - dualValue()) < tolerance
                  || complementarity < EXHAUSTED * tolerance);
      boolean hasStalled =
          !isExact() && Math.abs(before - dualValue()) < STALL * dualStep * Math.abs(before);
      if (hasStalled || isInfeasible()) {
        iterations = MOST_ITERATIONS;
      }
    }
  }

  /** Returns whether the prices have run off, as they do where there is no solution. */
  public boolean isInfeasible() {
    return dualValue() < hopeless;
  }

  /** Returns false if the Newton systems are solved only roughly, by conjugate gradients. */
  public boolean isExact() {
    return equations.isExact();
  }

  /** Returns the column's value. */
  public double value(int column) {
    return x[column] * program.uppers[column];
  }

  /** Returns the column's distance from its nearer bound. */
  public double freedom(int column) {
    return Math.min(x[column], s[column]) * program.uppers[column];
  }

  public double price(int row) {
    return y[row];
  }

  /** Returns the bound that the prices prove for this program. */
  private double dualValue() {
    double value = 0;
    for (int row = 0; row < y.length; row++) {
      value += y[row] * program.rightSides[row];
    }
    for (int j = 0; j < count; j++) {
      value += Math.max(0, reduced[j]);
    }
    return value;
  }

  private void factorize() {
    for (int j = 0; j < count; j++) {
      inverseX[j] = 1 / x[j];
      inverseS[j] = 1 / s[j];
    }
    for (int j = 0; j < count; j++) {
      diagonal[j] = 1 / (z[j] * inverseX[j] + w[j] * inverseS[j]);
    }
    equations.factorize(diagonal);
  }

  /**
   * Finds the Newton direction towards products xz and sw of the target, and how far it can go.
   *
   * @param share how much of the last direction's second-order terms to allow for
   */
  private void findDirection(double target, double share) {
    // Until dx is known, dz and dw hold the multipliers that would meet the target at this x.
    for (int j = 0; j < count; j++) {
      dz[j] = (target - share * dx[j] * dz[j]) * inverseX[j];
    }
    for (int j = 0; j < count; j++) {
      dw[j] = (target + share * dx[j] * dw[j]) * inverseS[j];
    }
    for (int j = 0; j < count; j++) {
      gradient[j] = reduced[j] + dz[j] - dw[j];
    }
    for (int j = 0; j < count; j++) {
      dx[j] = x[j] + diagonal[j] * gradient[j];
    }
    for (int row = 0; row < dy.length; row++) {
      dy[row] = -program.rightSides[row];
    }
    program.addProduct(dx, dy);
    equations.solve(dy);
    program.transposedProduct(dy, costChange);
    for (int j = 0; j < count; j++) {
      dx[j] = diagonal[j] * (gradient[j] - costChange[j]);
    }
    for (int j = 0; j < count; j++) {
      dz[j] -= z[j] * (1 + dx[j] * inverseX[j]);
    }
    for (int j = 0; j < count; j++) {
      dw[j] -= w[j] * (1 - dx[j] * inverseS[j]);
    }
    findSteps();
    budget.spend(program.entryCount() + 4L * count);
  }

  private void findSteps() {
    double primal = 1 / STEP_SHARE;
    double dual = primal;
    for (int j = 0; j < count; j++) {
      if (x[j] + primal * dx[j] < 0) {
        primal = -x[j] / dx[j];
      }
      if (s[j] - primal * dx[j] < 0) {
        primal = s[j] / dx[j];
      }
      if (z[j] + dual * dz[j] < 0) {
        dual = -z[j] / dz[j];
      }
      if (w[j] + dual * dw[j] < 0) {
        dual = -w[j] / dw[j];
      }
    }
    primalStep = STEP_SHARE * primal;
    dualStep = STEP_SHARE * dual;
  }

  private double complementarityAfterStep() {
    double sum = 0;
    for (int j = 0; j < count; j++) {
      double move = primalStep * dx[j];
      sum += (x[j] + move) * (z[j] + dualStep * dz[j]) + (s[j] - move) * (w[j] + dualStep * dw[j]);
    }
    return sum;
  }

  /**
   * Among many thousands of variables a few always block the step early. So it goes further than
   * they allow, and they alone are held back. The next direction makes up for that.
   */
  private void step() {
    double primal = Math.min((1 + primalStep) / 2, STRETCH * primalStep);
    double dual = Math.min((1 + dualStep) / 2, STRETCH * dualStep);
    double primalReach = Math.max(1 - KEPT, primal);
    double dualKept = Math.min(KEPT, 1 - dual);
    double sum = 0;
    double withheld = 0;
    for (int j = 0; j < count; j++) {
      double wanted = primal * dx[j];
      double move = -atLeast(-atLeast(wanted, -primalReach * x[j]), -primalReach * s[j]);
      x[j] += move;
      s[j] -= move;
      z[j] = atLeast(z[j] + dual * dz[j], dualKept * z[j]);
      w[j] = atLeast(w[j] + dual * dw[j], dualKept * w[j]);
      withheld += Math.abs((wanted - move) * program.profits[j]);
      sum += x[j] * z[j] + s[j] * w[j];
    }
    DenseAlgebra.addMultiple(y, dual, dy);
    DenseAlgebra.addMultiple(reduced, -dual, costChange);
    complementarity = sum;
    peak = Math.max(peak, sum);
    if (sum < DRIFT * peak) {
      refreshReducedCosts();
    }
    infeasibility = (1 - primal) * infeasibility + withheld;
  }

  private void refreshReducedCosts() {
    program.transposedProduct(y, reduced);
    for (int j = 0; j < count; j++) {
      reduced[j] = program.profits[j] - reduced[j];
    }
    peak = complementarity;
  }

  /** Unlike {@link Math#max}, this compiles to one comparison. */
  private static double atLeast(double value, double floor) {
    return value > floor ? value : floor;
  }
}
