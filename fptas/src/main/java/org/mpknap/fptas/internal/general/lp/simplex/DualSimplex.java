package org.mpknap.fptas.internal.general.lp.simplex;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.matrix.PackedMatrix;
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
  private static final double LEAST_WEIGHT = 1e-6;

  /** A first reduced cost below this share of its terms counts as 0. */
  private static final double TIE = 1e-6;

  /** A pivot that its row and its column put further apart than this share is not trusted. */
  private static final double AGREEMENT = 1e-6;

  /** Rounding errors add up, so values and prices are worked out afresh after so many pivots. */
  private static final int PIVOTS_TO_REFRESH = 300;

  private static final int NONBASIC = -1;

  private final BoxedProgram program;
  private final ScaledProgram scaled;
  private final PackedMatrix matrix;
  private final Budget budget;
  private final int columns;
  private final int size;

  // By column, the artificial ones included. A basic column's weight is the squared norm of its row
  // of the inverse.
  private final double[] lower;
  private final double[] upper;
  private final double[] values;
  private final double[] weights;
  private final int[] positions;
  private final double[] reduced;

  // The way in which each unfixed column can move: 1 from its lower bound, -1 from its upper, and 0
  // if it is basic. Loops multiply by this, where a branch would be mispredicted half of the time.
  private final double[] ways;

  private final int[] basis;
  private final BasisFactors factors;
  private final RatioTest ratioTest;
  private final double[] prices;

  // The columns whose bounds differ in this solve, and their entries in all.
  private final int[] unfixed;
  private int unfixedCount;
  private long unfixedEntries;

  // The leaving position's row of the inverse, and its row of the tableau.
  private final double[] inverseRow;
  private final double[] pivotRow;

  // Scratch, for the rows or the columns that pass some test.
  private final int[] selected;

  // By row: what nonbasic columns have moved by, and two vectors for the present pivot.
  private final double[] moves;
  private final double[] pivotColumn;
  private final double[] products;

  private double objective;
  private int pivots = PIVOTS_TO_REFRESH;
  private int leaving;
  private double direction;

  /**
   * Prepares the first basis.
   *
   * @param firstPrices by row. The first basis has these prices: it takes the columns that tie at
   *     them, and for the other rows artificial columns with them as profits
   */
  public DualSimplex(BoxedProgram program, double[] firstPrices, Budget budget) {
    this.program = program;
    this.budget = budget;
    columns = program.columns;
    size = program.rowCount();
    budget.reserve(24L * program.entryCount() + 100L * (columns + size));
    scaled = new ScaledProgram(program, firstPrices);
    matrix = scaled.byColumn;
    lower = new double[columns + size];
    upper = new double[lower.length];
    values = new double[lower.length];
    weights = new double[lower.length];
    positions = new int[lower.length];
    reduced = new double[lower.length];
    ways = new double[lower.length];
    basis = new int[size];
    factors = new BasisFactors(matrix, size, budget);
    ratioTest = new RatioTest(columns);
    prices = new double[size];
    unfixed = new int[columns];
    inverseRow = new double[size];
    pivotRow = new double[columns];
    selected = new int[Math.max(columns, size)];
    moves = new double[size];
    pivotColumn = new double[size];
    products = new double[size];
    Arrays.fill(weights, 1);
    Arrays.fill(positions, NONBASIC);

    for (int column = 0; column < columns; column++) {
      setBounds(column, 0, program.uppers[column]);
      positions[column] = isTied(column, firstPrices) ? 0 : NONBASIC;
    }
    budget.spend(3L * program.entryCount() + 6L * lower.length);
  }

  /**
   * Takes the basis and the bounds of the first so many columns from the solver of a like program,
   * whose prices this one was started with.
   */
  public void resume(DualSimplex other, int sharedColumns) {
    System.arraycopy(other.positions, 0, positions, 0, sharedColumns);
    System.arraycopy(other.values, 0, values, 0, sharedColumns);
    System.arraycopy(other.weights, 0, weights, 0, sharedColumns);
    System.arraycopy(other.lower, 0, lower, 0, sharedColumns);
    System.arraycopy(other.upper, 0, upper, 0, sharedColumns);
  }

  public void setBounds(int column, double least, double most) {
    lower[column] = least / scaled.unit(column);
    upper[column] = most / scaled.unit(column);
  }

  /** Goes on from the last basis, for at most so many iterations. */
  public Outcome solve(double cutoff, int iterations) {
    for (int iteration = 0; ; iteration++) {
      if (pivots >= PIVOTS_TO_REFRESH || (factors.isWorn() && !factorize(basis))) {
        refresh();
      } else if (iteration == 0) {
        restoreDualFeasibility();
      }
      if (!chooseLeaving()) {
        return Outcome.OPTIMAL;
      }
      if (iteration == iterations || objective * scaled.profitUnit < cutoff) {
        return iteration == iterations ? Outcome.OUT_OF_ITERATIONS : Outcome.CUT_OFF;
      }
      findPivotRow();
      int entering = chooseEntering();
      if (entering == RatioTest.NONE) {
        return Outcome.INFEASIBLE;
      }
      pivot(entering);
    }
  }

  public double value(int column) {
    return values[column] * scaled.unit(column);
  }

  public boolean isBasic(int column) {
    return positions[column] != NONBASIC;
  }

  /** Writes the rows' prices. */
  public void prices(double[] unscaled) {
    for (int row = 0; row < size; row++) {
      unscaled[row] = prices[row] * scaled.rowScales[row] * scaled.profitUnit;
    }
  }

  /** Writes a direction in which the prices could go on lowering the objective without end. */
  public void ray(double[] unscaled) {
    for (int row = 0; row < size; row++) {
      unscaled[row] = -direction * inverseRow[row] * scaled.rowScales[row];
    }
  }

  /** Writes the multiples of the rows whose sum has this basic column once, and no other. */
  public void tableauRow(int column, double[] unscaled) {
    findInverseRow(positions[column]);
    for (int row = 0; row < size; row++) {
      unscaled[row] = inverseRow[row] * scaled.rowScales[row] * scaled.unit(column);
    }
  }

  /**
   * Returns whether the prices leave the column no reduced cost. If they come from an interior
   * point, such columns are those between their bounds, and so make a nearly optimal basis.
   */
  private boolean isTied(int column, double[] unscaled) {
    double reducedCost = program.profits[column];
    double magnitude = Math.abs(reducedCost);
    for (int entry = program.starts[column]; entry < program.starts[column + 1]; entry++) {
      reducedCost -= unscaled[program.rows[entry]] * program.values[entry];
      magnitude += Math.abs(unscaled[program.rows[entry]] * program.values[entry]);
    }
    return Math.abs(reducedCost) <= TIE * magnitude
        && (magnitude > 0 || matrix.length(column) <= 2);
  }

  /** Makes these columns the basis. Returns false if artificial ones had to stand in for some. */
  private boolean factorize(int[] basic) {
    int[] chosen = factors.factorize(basic);
    for (int column : basic) {
      positions[column] = NONBASIC;
    }
    boolean isWhole = true;
    for (int row = 0; row < size; row++) {
      isWhole &= chosen[row] != BasisFactors.NONE;
      basis[row] = chosen[row] != BasisFactors.NONE ? chosen[row] : columns + row;
      positions[basis[row]] = row;
    }
    return isWhole;
  }

  /** Works out the factors, the prices and the basic values afresh. */
  private void refresh() {
    factorize(IntStream.range(0, positions.length).filter(this::isBasic).toArray());
    for (int row = 0; row < size; row++) {
      prices[row] = scaled.profits[basis[row]];
      moves[row] = -program.rightSides[row] * scaled.rowScales[row];
      values[basis[row]] = 0;
      values[columns + row] = 0;
    }
    factors.solveTransposed(prices);
    for (int column = 0; column < columns; column++) {
      if (values[column] != 0) {
        matrix.addTo(moves, column, values[column]);
      }
    }
    pivots = 0;
    budget.spend(matrix.entryCount() / 2 + 2L * positions.length);
    restoreDualFeasibility();
  }

  /** Moves each nonbasic column to the bound that its reduced cost prefers. */
  private void restoreDualFeasibility() {
    unfixedCount = 0;
    unfixedEntries = 0;
    for (int column = 0; column < columns; column++) {
      boolean isFixed = lower[column] == upper[column];
      if (!isFixed) {
        unfixed[unfixedCount++] = column;
        unfixedEntries += matrix.length(column);
        pivotRow[column] = 0;
        ways[column] = 0;
      }
      if (positions[column] == NONBASIC && isFixed) {
        move(column, lower[column]);
      } else if (positions[column] == NONBASIC) {
        reduced[column] = scaled.profits[column] - matrix.dot(column, prices);
        boolean isTied = Math.abs(reduced[column]) <= OPTIMALITY;
        boolean isHigh = isTied ? values[column] >= upper[column] : reduced[column] > 0;
        move(column, isHigh ? upper[column] : lower[column]);
        ways[column] = isHigh ? -1 : 1;
      }
    }
    moveBasics();
    objective = DenseAlgebra.dot(scaled.profits, values);
    budget.spend(unfixedEntries / 2 + unfixedCount + columns);
  }

  /** Returns false if all basic columns are within their bounds. */
  private boolean chooseLeaving() {
    int count = 0;
    for (int row = 0; row < size; row++) {
      int column = basis[row];
      selected[count] = row;
      count +=
          oneIfAbove(values[column] - upper[column], FEASIBILITY)
              | oneIfAbove(lower[column] - values[column], FEASIBILITY);
    }
    double steepest = 0;
    for (int place = 0; place < count; place++) {
      int column = basis[selected[place]];
      double excess = excess(column);
      if (excess * excess > steepest * weights[column]) {
        steepest = excess * excess / weights[column];
        leaving = selected[place];
        direction = Math.signum(excess);
      }
    }
    return steepest > 0;
  }

  private double excess(int column) {
    double value = values[column];
    return value > upper[column]
        ? value - upper[column]
        : value < lower[column] ? value - lower[column] : 0;
  }

  private void findInverseRow(int position) {
    Arrays.fill(inverseRow, 0);
    inverseRow[position] = 1;
    factors.solveTransposed(inverseRow);
  }

  /** Works by rows or by columns, whichever has fewer entries to go through. */
  private void findPivotRow() {
    findInverseRow(leaving);
    int count = selectNonZeros(inverseRow);
    long rowEntries = 0;
    for (int place = 0; place < count; place++) {
      rowEntries += scaled.byRow.length(selected[place]);
    }
    if (rowEntries < unfixedEntries) {
      for (int place = 0; place < count; place++) {
        scaled.byRow.addTo(pivotRow, selected[place], inverseRow[selected[place]]);
      }
    } else {
      for (int place = 0; place < unfixedCount; place++) {
        pivotRow[unfixed[place]] = matrix.dot(unfixed[place], inverseRow);
      }
    }
    budget.spend(Math.min(rowEntries, unfixedEntries) / 2 + size);
  }

  /** Selects the rows in which the vector has more than a rounding error, and returns how many. */
  private int selectNonZeros(double[] vector) {
    int count = 0;
    for (int row = 0; row < size; row++) {
      selected[count] = row;
      count += oneIfAbove(Math.abs(vector[row]), EtaFile.ZERO);
    }
    return count;
  }

  /** Compares by the sign bit, and so without a branch. */
  private static int oneIfAbove(double number, double threshold) {
    return (int) (Double.doubleToRawLongBits(threshold - number) >>> 63);
  }

  /** Also flips the columns that the step passes, unless no column can enter. */
  private int chooseEntering() {
    int count = 0;
    for (int place = 0; place < unfixedCount; place++) {
      int column = unfixed[place];
      selected[count] = column;
      count += oneIfAbove(ways[column] * direction * pivotRow[column], LEAST_PIVOT);
    }
    ratioTest.clear();
    for (int place = 0; place < count; place++) {
      int column = selected[place];
      ratioTest.add(
          column,
          -ways[column] * reduced[column],
          Math.abs(pivotRow[column]),
          upper[column] - lower[column]);
    }
    budget.spend(unfixedCount / 2 + 4L * count);
    int entering = ratioTest.choose(Math.abs(excess(basis[leaving])) - FEASIBILITY, OPTIMALITY);
    if (entering != RatioTest.NONE && ratioTest.passedCount() > 0) {
      for (int rank = 0; rank < ratioTest.passedCount(); rank++) {
        int column = ratioTest.passed(rank);
        move(column, ways[column] > 0 ? upper[column] : lower[column]);
        ways[column] = -ways[column];
      }
      moveBasics();
      budget.spend(10L * ratioTest.passedCount());
    }
    return entering;
  }

  private void pivot(int entering) {
    int left = basis[leaving];
    Arrays.fill(pivotColumn, 0);
    matrix.addTo(pivotColumn, entering, 1);
    factors.solve(pivotColumn);
    double pivot = pivotRow[entering];
    boolean isTrusted = Math.abs(pivotColumn[leaving] - pivot) < AGREEMENT * Math.abs(pivot);
    pivots = isTrusted ? pivots + 1 : PIVOTS_TO_REFRESH;
    pivotColumn[leaving] = pivot;

    double bound = direction > 0 ? upper[left] : lower[left];
    double primalStep = (values[left] - bound) / pivot;
    double weight = DenseAlgebra.dot(inverseRow, inverseRow);
    System.arraycopy(inverseRow, 0, products, 0, size);
    factors.solve(products);
    int count = selectNonZeros(pivotColumn);
    for (int place = 0; place < count; place++) {
      int row = selected[place];
      int column = basis[row];
      double ratio = pivotColumn[row] / pivot;
      double updated = weights[column] + ratio * (ratio * weight - 2 * products[row]);
      weights[column] = updated > LEAST_WEIGHT ? updated : LEAST_WEIGHT;
      values[column] -= primalStep * pivotColumn[row];
    }
    weights[entering] = weight / (pivot * pivot);
    values[left] = bound;
    values[entering] += primalStep;
    objective += reduced[entering] * primalStep;

    double dualStep = reduced[entering] / pivot;
    DenseAlgebra.addMultiple(prices, dualStep, inverseRow);
    for (int place = 0; place < unfixedCount; place++) {
      reduced[unfixed[place]] -= dualStep * pivotRow[unfixed[place]];
      pivotRow[unfixed[place]] = 0;
    }
    reduced[left] = -dualStep;
    ways[left] = -direction;
    ways[entering] = 0;

    factors.replace(leaving, pivotColumn, selected, count);
    positions[left] = NONBASIC;
    positions[entering] = leaving;
    basis[leaving] = entering;
    budget.spend(2L * size + 30);
  }

  /** Sets a nonbasic column's value. The basic ones have yet to {@linkplain #moveBasics follow}. */
  private void move(int column, double value) {
    if (value != values[column]) {
      matrix.addTo(moves, column, value - values[column]);
      objective += reduced[column] * (value - values[column]);
      values[column] = value;
    }
  }

  private void moveBasics() {
    factors.solve(moves);
    for (int row = 0; row < size; row++) {
      values[basis[row]] -= moves[row];
      moves[row] = 0;
    }
  }
}
