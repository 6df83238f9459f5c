package org.mpknap.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Optional;
import org.mpknap.model.IntegerProgram.Row;
import org.mpknap.model.internal.Decimals;

/**
 * An {@link IntegerProgram} in units that suit a solver which works in doubles. Immutable.
 *
 * <p>In whole numbers, a unit of a purchase can cost less than such a solver's tolerance, and it
 * then buys for free. Here the objective is in the user's money, and amounts of supply are counted
 * in a unit whose cost it can see. Only decimal points move, so every digit is kept. Variables and
 * rows have the indices and names of the integer program.
 */
public final class DecimalProgram {
  /** A thousand times the usual tolerance on reduced costs, so that close rates differ too. */
  private static final double COMFORTABLE_COST = 1e-4;

  /** The largest size, in the unit of the amounts, that leaves a row well scaled. */
  private static final double COMFORTABLE_SIZE = 1e7;

  // The same two limits where whole amounts are worth some of that comfort.
  private static final double SAFE_COST = 1e-5;
  private static final double SAFE_SIZE = 1e8;

  private final IntegerProgram program;
  // One unit of an amount is 10^shift of the integer program's.
  private final int shift;

  private DecimalProgram(IntegerProgram program, int shift) {
    this.program = program;
    this.shift = shift;
  }

  /** Returns the program in the user's units, or in the nearest that are well scaled. */
  public static DecimalProgram of(IntegerProgram program) {
    int usersShift = Math.max(0, program.instance().scaled().sizeScale());
    return new DecimalProgram(
        program, wellScaledShift(program, usersShift, COMFORTABLE_COST, COMFORTABLE_SIZE));
  }

  /**
   * Returns the program in the finest unit that is well scaled, which keeps amounts whole where
   * that is safe. Solvers that round every variable need this. Whole sizes keep their unit.
   */
  public static DecimalProgram finest(IntegerProgram program) {
    boolean whole = program.instance().scaled().sizeScale() <= 0;
    return new DecimalProgram(
        program, whole ? 0 : wellScaledShift(program, 0, SAFE_COST, SAFE_SIZE));
  }

  /**
   * Returns the program in which an amount's unit is ten to this power of the integer program's.
   */
  public static DecimalProgram inUnitsOf(IntegerProgram program, int exponent) {
    return new DecimalProgram(program, exponent);
  }

  /** Returns the same program in whole numbers. */
  public IntegerProgram program() {
    return program;
  }

  /** Returns an amount's value for one unit of the instance's supply: a power of ten. */
  public BigDecimal amountScale() {
    return Decimals.of(1, shift - program.instance().scaled().sizeScale());
  }

  /** Returns a value or bound of the integer program's variable in this program's unit. */
  public BigDecimal value(int variable, long wholeValue) {
    return Decimals.of(wholeValue, shiftOf(variable));
  }

  /**
   * Returns the variable's coefficient in the profit, in the user's money. One that has no finite
   * decimal keeps 20 significant digits.
   */
  public BigDecimal objective(int variable) {
    ScaledInstance scaled = program.instance().scaled();
    BigDecimal perStep = scaled.toValue(program.objective(variable), RoundingMode.HALF_EVEN);
    return Decimals.plain(perStep.movePointRight(shiftOf(variable)));
  }

  /** Returns the coefficients of a row of the integer program, in the order of its variables. */
  public BigDecimal[] coefficients(Row row) {
    int[] variables = row.variables();
    long[] whole = row.coefficients();
    int rowShift = shiftOf(row);
    BigDecimal[] coefficients = new BigDecimal[whole.length];
    Arrays.setAll(coefficients, i -> Decimals.of(whole[i], rowShift - shiftOf(variables[i])));
    return coefficients;
  }

  /** Returns the right-hand side of a row of the integer program. */
  public BigDecimal rightHandSide(Row row) {
    return Decimals.of(row.rightHandSide(), shiftOf(row));
  }

  /**
   * Returns why a solver that works in doubles may give a wrong optimum even in these units, and
   * the remedy, if it may.
   */
  public Optional<String> warning() {
    return new ToleranceRisks(this)
        .first()
        .map(
            risk ->
                ("A solver that works in doubles may give a wrong optimum: %s. The algorithms auto"
                        + " and cp-sat are exact.")
                    .formatted(risk));
  }

  @Override
  public String toString() {
    return "DecimalProgram[amounts times %s, for %s]".formatted(amountScale(), program.instance());
  }

  private int shiftOf(int variable) {
    return program.isWhole(variable) ? 0 : shift;
  }

  /** A limit or rule is in the user's units too, unless that would leave all weights below 1. */
  private int shiftOf(Row row) {
    if (row.sumsAmounts()) {
      return shift;
    }
    long largest = Arrays.stream(row.coefficients()).map(Math::abs).max().orElse(1);
    return Math.min(row.scale(), log10(largest));
  }

  /**
   * Coarsens the unit until costs are visible and sizes are not too large. It never passes a
   * product's largest size, below which the tolerance on rows would hide whole items.
   */
  private static int wellScaledShift(
      IntegerProgram program, int preferred, double cost, double size) {
    ScaledInstance scaled = program.instance().scaled();
    long[] largestSizes = new long[program.instance().products().size()];
    for (int item = 0; item < scaled.itemCount(); item++) {
      int product = program.instance().productOf(item);
      largestSizes[product] = Math.max(largestSizes[product], scaled.size(item));
    }
    long largestSize = Math.max(1, Arrays.stream(largestSizes).max().orElse(0));
    long coarsestUnit = Arrays.stream(largestSizes).filter(largest -> largest > 0).min().orElse(1);
    double leastCost = Double.POSITIVE_INFINITY;
    for (int variable = scaled.itemCount(); variable < program.variableCount(); variable++) {
      if (!program.isWhole(variable) && program.objective(variable).signum() != 0) {
        leastCost = Math.min(leastCost, -program.objective(variable).doubleValue());
      }
    }
    leastCost /= program.objectiveScale().doubleValue();
    double leastUnit = Math.max(cost / leastCost, (double) largestSize / size);
    int needed = (int) Math.ceil(Math.log10(leastUnit) - 1e-9);
    return Math.min(Math.max(preferred, needed), log10(coarsestUnit));
  }

  private static int log10(long number) {
    return Long.toString(number).length() - 1;
  }
}
