package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The dual simplex method for a {@link BoxedProgram}, with steepest-edge pricing and the
 * bound-flipping ratio test (Koberstein, <i>The dual simplex method</i>, 2005).
 *
 * <p>Every column has two bounds, so any basis is dual feasible once each other column stands at
 * the bound that its reduced cost prefers. A solve therefore starts from wherever the last one
 * ended, whatever bounds have changed. Results are approximate: only {@link SafeBound} proves.
 */
public final class DualSimplex {
  /** How a solve ended. */
  public enum Outcome {
    OPTIMAL,
    /** The objective fell below the cutoff. */
    CUT_OFF,
    OUT_OF_ITERATIONS,
    /** The {@linkplain #ray ray} seems to show that there is no solution. */
    INFEASIBLE
  }

  private static final double FEASIBILITY = 1e-8;
  private static final double OPTIMALITY = 1e-11;
  private static final double LEAST_PIVOT = 1e-8;

  /**
   * Rounding errors add up, so the basis is inverted afresh after this many pivots for each row.
   */
  private static final int PIVOTS_PER_ROW = 10;

  private static final int NONBASIC = -1;

  private final BoxedProgram program;
  private final Budget budget;
  private final int columns;
  private final int size;

  // The program is scaled so that entries and profits are at most 1.
  private final double[] rowScales;
  private final double[] entries;
  private final double[] profits;
  private final double profitScale;

  // By column, and then for each row an artificial one that is fixed at 0.
  private final double[] lower;
  private final double[] upper;
  private final double[] values;
  private final int[] positions;

  private final int[] basis;
  private final BasisInverse inverse;
  private final RatioTest ratioTest;
  private final double[] prices;
  private final double[] reduced;
  private final double[] pivotRow;
  private final double[] vector;
  private final double[] product;
  // The columns whose bounds differ in this solve, and their entries in all.
  private final int[] unfixed;
  private int unfixedCount;
  private long unfixedEntries;

  private double objective;
  private int pivots;
  private int leaving;
  private double direction;

  /**
   * Takes each column's {@linkplain BoxedProgram#guesses guess} as its unit.
   *
   * @param firstPrices by row. They are the profits of the artificial columns, and so the first
   *     basis' prices
   */
  public DualSimplex(BoxedProgram program, double[] firstPrices, Budget budget) {
    this.program = program;
    this.budget = budget;
    columns = program.columns;
    size = program.rowCount();
    budget.reserve(8L * program.entryCount() + 80L * (columns + size));
    rowScales = new double[size];
    entries = new double[program.entryCount()];
    profits = new double[columns + size];
    profitScale = scale();

    for (int row = 0; row < size; row++) {
      profits[columns + row] = firstPrices[row] / rowScales[row] / profitScale;
    }
    lower = new double[columns + size];
    upper = new double[lower.length];
    values = new double[lower.length];
    positions = new int[lower.length];
    basis = new int[size];
    inverse = new BasisInverse(size, budget);
    ratioTest = new RatioTest(columns);
    prices = new double[size];
    reduced = new double[columns];
    pivotRow = new double[columns];
    unfixed = new int[columns];
    vector = new double[size];
    product = new double[size];
    for (int column = 0; column < columns; column++) {
      setBounds(column, 0, program.uppers[column]);
      // Where a row has no price, a slack or a stock makes a far better start than the artificial
      // column.
      positions[column] =
          profits[column] == 0
                  && length(column) == 1
                  && firstPrices[program.rows[program.starts[column]]] == 0
              ? 0
              : NONBASIC;
    }
    invert();
  }

  public void setBounds(int column, double least, double most) {
    lower[column] = least / unit(column);
    upper[column] = most / unit(column);
  }

  /** Goes on from the last basis, for at most so many iterations. */
  public Outcome solve(double cutoff, int iterations) {
    if (pivots > PIVOTS_PER_ROW * (size + PIVOTS_PER_ROW)) {
      invert();
    }
    restoreDualFeasibility();
    for (int iteration = 0; chooseLeaving(); iteration++) {
      if (iteration == iterations || objective * profitScale < cutoff) {
        return iteration == iterations ? Outcome.OUT_OF_ITERATIONS : Outcome.CUT_OFF;
      }
      int entering = chooseEntering();
      if (entering == RatioTest.NONE) {
        return Outcome.INFEASIBLE;
      }
      pivot(entering);
    }
    return Outcome.OPTIMAL;
  }

  public double value(int column) {
    return values[column] * unit(column);
  }

  /** Writes the rows' prices. */
  public void prices(double[] unscaled) {
    Arrays.setAll(unscaled, row -> prices[row] * rowScales[row] * profitScale);
  }

  /** Writes a direction in which the prices could go on lowering the objective without end. */
  public void ray(double[] unscaled) {
    double[] row = inverse.row(leaving);
    Arrays.setAll(unscaled, i -> -direction * row[i] * rowScales[i]);
  }

  /** Scales the entries and profits, and returns the unit of profit. */
  private double scale() {
    double largest = Double.MIN_NORMAL;
    for (int column = 0, entry = 0; column < columns; column++) {
      profits[column] = program.profits[column] * unit(column);
      largest = Math.max(largest, Math.abs(profits[column]));
      for (; entry < program.starts[column + 1]; entry++) {
        entries[entry] = program.values[entry] * unit(column);
        int row = program.rows[entry];
        rowScales[row] = Math.max(rowScales[row], Math.abs(entries[entry]));
      }
    }
    double unit = largest;
    Arrays.setAll(rowScales, row -> rowScales[row] > 0 ? 1 / rowScales[row] : 1);
    Arrays.setAll(entries, entry -> entries[entry] * rowScales[program.rows[entry]]);
    Arrays.setAll(profits, column -> profits[column] / unit);
    return unit;
  }

  /** Pivots the basic columns into a basis of artificial ones, and works out all values afresh. */
  private void invert() {
    inverse.reset();
    for (int row = 0; row < size; row++) {
      basis[row] = columns + row;
      positions[columns + row] = row;
    }
    // Items come first and fill the inverse most, so they go in last.
    for (int column = columns - 1; column >= 0; column--) {
      if (positions[column] != NONBASIC) {
        positions[column] = NONBASIC;
        replaceAnArtificial(column);
      }
    }
    Arrays.fill(prices, 0);
    for (int row = 0; row < size; row++) {
      if (profits[basis[row]] != 0) {
        DenseAlgebra.addMultiple(prices, profits[basis[row]], inverse.row(row));
      }
      vector[row] = program.rightSides[row] * rowScales[row];
    }
    Arrays.fill(values, 0);
    moveBasics(1);
    pivots = 0;
  }

  private void replaceAnArtificial(int column) {
    findProduct(column);
    int position = NONBASIC;
    double largest = LEAST_PIVOT;
    for (int row = 0; row < size; row++) {
      if (basis[row] >= columns && Math.abs(product[row]) > largest) {
        largest = Math.abs(product[row]);
        position = row;
      }
    }
    if (position != NONBASIC) {
      exchange(position, column);
    }
  }

  /** Moves each nonbasic column to the bound that its reduced cost prefers. */
  private void restoreDualFeasibility() {
    unfixedCount = 0;
    unfixedEntries = 0;
    for (int column = 0; column < columns; column++) {
      boolean isFixed = lower[column] == upper[column];
      if (!isFixed) {
        unfixed[unfixedCount++] = column;
        unfixedEntries += length(column);
      }
      if (positions[column] == NONBASIC && isFixed) {
        move(column, lower[column]);
      } else if (positions[column] == NONBASIC) {
        reduced[column] = profits[column] - dot(prices, column);
        boolean isTied = Math.abs(reduced[column]) <= OPTIMALITY;
        boolean isHigh = isTied ? values[column] >= upper[column] : reduced[column] > 0;
        move(column, isHigh ? upper[column] : lower[column]);
      }
    }
    moveBasics(-1);
    objective = 0;
    for (int column = 0; column < profits.length; column++) {
      objective += profits[column] * values[column];
    }
    budget.spend(unfixedEntries / 2 + unfixedCount + columns);
  }

  /** Returns false if all basic columns are within their bounds. */
  private boolean chooseLeaving() {
    double steepest = 0;
    for (int row = 0; row < size; row++) {
      double excess = excess(basis[row]);
      if (Math.abs(excess) > FEASIBILITY && excess * excess > steepest * inverse.squaredNorm(row)) {
        steepest = excess * excess / inverse.squaredNorm(row);
        leaving = row;
        direction = Math.signum(excess);
      }
    }
    return steepest > 0;
  }

  private double excess(int column) {
    double value = values[column];
    return value > upper[column] ? value - upper[column] : Math.min(0, value - lower[column]);
  }

  /** Also flips the columns that the step passes, unless no column can enter. */
  private int chooseEntering() {
    double[] row = inverse.row(leaving);
    ratioTest.clear();
    for (int place = 0; place < unfixedCount; place++) {
      int column = unfixed[place];
      pivotRow[column] = positions[column] == NONBASIC ? dot(row, column) : 0;
      double side = values[column] == lower[column] ? 1 : -1;
      double rate = side * direction * pivotRow[column];
      if (rate > LEAST_PIVOT) {
        ratioTest.add(column, -side * reduced[column], rate, upper[column] - lower[column]);
      }
    }
    budget.spend(unfixedEntries / 2 + 2L * unfixedCount + size);
    int entering = ratioTest.choose(Math.abs(excess(basis[leaving])) - FEASIBILITY, OPTIMALITY);
    if (entering != RatioTest.NONE && ratioTest.passedCount() > 0) {
      for (int rank = 0; rank < ratioTest.passedCount(); rank++) {
        int column = ratioTest.passed(rank);
        move(column, values[column] == lower[column] ? upper[column] : lower[column]);
      }
      moveBasics(-1);
      budget.spend(10L * ratioTest.passedCount());
    }
    return entering;
  }

  private void pivot(int entering) {
    int left = basis[leaving];
    double bound = direction > 0 ? upper[left] : lower[left];
    findProduct(entering);
    product[leaving] = pivotRow[entering];
    double primalStep = (values[left] - bound) / product[leaving];
    for (int row = 0; row < size; row++) {
      values[basis[row]] -= primalStep * product[row];
    }
    values[left] = bound;
    values[entering] += primalStep;
    objective += reduced[entering] * primalStep;

    double dualStep = reduced[entering] / product[leaving];
    DenseAlgebra.addMultiple(prices, dualStep, inverse.row(leaving));
    for (int place = 0; place < unfixedCount; place++) {
      reduced[unfixed[place]] -= dualStep * pivotRow[unfixed[place]];
    }
    if (left < columns) {
      reduced[left] = -dualStep;
    }
    exchange(leaving, entering);
    pivots++;
  }

  private void exchange(int position, int column) {
    inverse.replace(position, product);
    positions[basis[position]] = NONBASIC;
    positions[column] = position;
    basis[position] = column;
  }

  /** Sets a nonbasic column's value, and notes what that adds to the rows in the vector. */
  private void move(int column, double value) {
    if (value != values[column]) {
      addColumn(column, value - values[column]);
      objective += reduced[column] * (value - values[column]);
      values[column] = value;
    }
  }

  /** Changes the basic columns so that they add this multiple of the vector to the rows. */
  private void moveBasics(double sign) {
    inverse.multiply(vector, product);
    for (int row = 0; row < size; row++) {
      values[basis[row]] += sign * product[row];
    }
    Arrays.fill(vector, 0);
  }

  /** Writes the column in terms of the basis to the product. */
  private void findProduct(int column) {
    addColumn(column, 1);
    inverse.multiply(vector, product);
    Arrays.fill(vector, 0);
  }

  private void addColumn(int column, double factor) {
    for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
      vector[program.rows[entry]] += factor * entries[entry];
    }
  }

  private double dot(double[] byRow, int column) {
    double sum = 0;
    for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
      sum += byRow[program.rows[entry]] * entries[entry];
    }
    return sum;
  }

  private double unit(int column) {
    return program.guesses[column] > 0 ? program.guesses[column] : 1;
  }

  private int length(int column) {
    return program.starts[column + 1] - program.starts[column];
  }
}
