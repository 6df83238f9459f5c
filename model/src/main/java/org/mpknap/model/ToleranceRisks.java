package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.Optional;
import org.mpknap.model.IntegerProgram.Row;

/** Finds the numbers of a {@link DecimalProgram} that no choice of unit brings within tolerance. */
final class ToleranceRisks {
  /** What MIP solvers overlook by default: in a reduced cost, and relative to a coefficient. */
  private static final double TOLERANCE = 1e-6;

  /** Against enumeration, solvers take overfull plans from sizes of about this many steps. */
  private static final double MOST_STEPS = 1e8;

  /** Beside a coefficient this many times larger, a reward is lost in rounding. */
  private static final double WIDEST_RATIO = 1e9;

  /** GLPK takes a number within 1e-5 of a whole one to be whole. */
  private static final long LEAKY_QUANTITY = 100_000;

  private static final double LARGEST_NUMBER = 1e15;
  private static final double LEAST_REWARD = 1e-3;

  private final DecimalProgram decimal;
  private final IntegerProgram program;
  private final ScaledInstance scaled;
  private double largestReward;
  private double largestSize;

  ToleranceRisks(DecimalProgram decimal) {
    this.decimal = decimal;
    program = decimal.program();
    scaled = program.instance().scaled();
    for (int item = 0; item < scaled.itemCount(); item++) {
      largestReward = Math.max(largestReward, Math.abs((double) scaled.reward(item)));
      largestSize = Math.max(largestSize, (double) scaled.size(item));
    }
    largestReward /= Math.pow(10, scaled.moneyScale());
  }

  /** Returns the first risk found, and its remedy. */
  Optional<String> first() {
    return largestReward == 0
        ? Optional.empty()
        : moneyOutOfRange()
            .or(this::invisibleCosts)
            .or(this::invisibleSteps)
            .or(this::leakyRequirements);
  }

  /** Copies are at most their quantity times a binary, which may pass for 0 and still allow one. */
  private Optional<String> leakyRequirements() {
    ScaledRules rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      for (int entry = rules.start(rule);
          rules.kind(rule) == Rule.Kind.REQUIRE && entry < rules.end(rule);
          entry++) {
        if (rules.weight(entry) > 0 && scaled.quantity(rules.item(entry)) >= LEAKY_QUANTITY) {
          return Optional.of(
              "an item of rule \"%s\" has %s copies, so a few can pass without what they require. Sell it in larger lots"
                  .formatted(rules.name(rule), scaled.quantity(rules.item(entry))));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> moneyOutOfRange() {
    if (largestReward < LEAST_REWARD || largestReward > LARGEST_NUMBER) {
      return Optional.of(
          "the largest reward is %s. Choose a unit of money in which it is between 1 and 10^9"
              .formatted(rounded(largestReward)));
    }
    for (int variable = scaled.itemCount(); variable < program.variableCount(); variable++) {
      double cost = -decimal.objective(variable).doubleValue();
      if (program.upperBound(variable) > 0 && cost > WIDEST_RATIO * largestReward) {
        return Optional.of(
            ("%s costs %s, which drowns rewards of at most %s. Lower that cost, or make the"
                    + " capacities hard")
                .formatted(program.name(variable), rounded(cost), rounded(largestReward)));
      }
    }
    return Optional.empty();
  }

  /** A cost below the tolerance does no harm if all that it applies to costs next to nothing. */
  private Optional<String> invisibleCosts() {
    double overlooked = 0;
    for (int variable = scaled.itemCount(); variable < program.variableCount(); variable++) {
      double cost = -decimal.objective(variable).doubleValue();
      if (cost > 0 && cost < TOLERANCE) {
        overlooked += cost * decimal.value(variable, program.upperBound(variable)).doubleValue();
        if (overlooked > TOLERANCE * largestReward) {
          return Optional.of(
              ("a unit of %s costs %s, which it may take for nothing. Choose a larger unit of"
                      + " size, or a smaller one of money")
                  .formatted(program.name(variable), rounded(cost)));
        }
      }
    }
    return Optional.empty();
  }

  /** Where one step too much is forbidden or ruinous, the solver has to see a single step. */
  private Optional<String> invisibleSteps() {
    boolean supplyIsStrict =
        program.instance().products().stream()
            .anyMatch(product -> isStrict(product.instance().scaled()));
    for (int index = 0; index < program.rowCount(); index++) {
      Row row = program.row(index);
      if ((supplyIsStrict || !row.sumsAmounts()) && steps(row) >= MOST_STEPS) {
        return Optional.of(
            ("the row %s has numbers of nine digits or more, so a plan that passes it by the last"
                    + " digit is within tolerance. Round them to fewer digits")
                .formatted(row.name()));
      }
    }
    return Optional.empty();
  }

  /** Returns whether a shortfall within the tolerance is forbidden, or has a cost that shows. */
  private boolean isStrict(ScaledInstance supply) {
    double step = TOLERANCE * largestSize / Math.pow(10, supply.moneyScale());
    for (int period = 1; period <= supply.periodCount(); period++) {
      if (supply.purchaseLimit(period) != ScaledInstance.UNLIMITED) {
        return true;
      }
      for (int tier = 0; tier < supply.tierCount(period); tier++) {
        if (supply.tierFixedCost(period, tier) > 0
            || (double) supply.tierRate(period, tier) * step > 1e3 * TOLERANCE * largestReward) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the row's largest coefficient, as a multiple of what all its numbers share. */
  private double steps(Row row) {
    int[] variables = row.variables();
    long[] coefficients = row.coefficients();
    long largest = 0;
    for (long coefficient : coefficients) {
      largest = Math.max(largest, Math.abs(coefficient));
    }
    BigInteger step = BigInteger.valueOf(row.rightHandSide());
    for (int term = 0; term < variables.length && largest >= MOST_STEPS; term++) {
      if (program.isWhole(variables[term])) {
        step = step.gcd(BigInteger.valueOf(coefficients[term]));
      }
    }
    return (double) largest / Math.max(1, step.doubleValue());
  }

  private static String rounded(double number) {
    return new BigDecimal(number, new MathContext(2)).stripTrailingZeros().toString();
  }
}
