package org.mpknap.model;

import java.math.BigDecimal;
import org.mpknap.model.internal.Decimals;

/**
 * A place in an instance that a message can name. An index that does not apply is -1. The name is
 * that of the limit, rule or product.
 */
record Place(
    int item,
    int scenario,
    int period,
    int tier,
    int limit,
    int rule,
    int product,
    String name,
    String field) {
  /** Enough for any double; more would only make arithmetic slow. */
  private static final int MAX_DECIMALS = 340;

  private static final int MAX_WHOLE_DIGITS = 19;

  static Place field(String field) {
    return cell(-1, -1, field);
  }

  static Place item(int item, String field) {
    return new Place(item, -1, -1, -1, -1, -1, -1, "", field);
  }

  static Place scenario(int scenario, String field) {
    return cell(scenario, -1, field);
  }

  static Place period(int period, String field) {
    return cell(-1, period, field);
  }

  static Place cell(int scenario, int period, String field) {
    return new Place(-1, scenario, period, -1, -1, -1, -1, "", field);
  }

  static Place tier(int period, int tier, String field) {
    return new Place(-1, -1, period, tier, -1, -1, -1, "", field);
  }

  static Place limit(int limit, String name, String field) {
    return new Place(-1, -1, -1, -1, limit, -1, -1, name, field);
  }

  static Place rule(int rule, String name, String field) {
    return new Place(-1, -1, -1, -1, -1, rule, -1, name, field);
  }

  /** Returns this place in the supply of a product. */
  Place inProduct(int index, String productName) {
    return new Place(item, scenario, period, tier, -1, -1, index, productName, field);
  }

  /** Returns an error at this place. Each {@code %s} of the problem takes one of the values. */
  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only library.
  InvalidInstanceException error(String problem, Object... values) {
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof BigDecimal number) {
        values[i] = shown(number);
      }
    }
    return new InvalidInstanceException(this, problem.formatted(values), /* aboutRange= */ false);
  }

  /** Returns the error for a number or a total that passes the limit once it is scaled. */
  InvalidInstanceException tooLarge(String subject, int scale) {
    String most = shown(Decimals.of(ScaledInstance.MAX_TOTAL, scale));
    String problem =
        "%s is too large for exact arithmetic: with %s decimal places the limit is %s. Use larger"
            + " units or fewer decimal places.";
    return new InvalidInstanceException(
        this, problem.formatted(subject, scale, most), /* aboutRange= */ true);
  }

  /** Returns the number in canonical form, once sure that its exponent is harmless. */
  BigDecimal inRange(BigDecimal number) {
    if (number.signum() == 0) {
      return BigDecimal.ZERO;
    }
    if ((long) number.precision() - number.scale() > MAX_WHOLE_DIGITS) {
      throw error("%s is too large for exact arithmetic. Use larger units.", number);
    }
    if (number.scale() > MAX_DECIMALS) {
      throw error("%s has more than %s decimal places. Round it.", number, MAX_DECIMALS);
    }
    return Decimals.plain(number);
  }

  BigDecimal nonNegative(BigDecimal number, String subject) {
    if (number.signum() < 0) {
      throw error("%s is negative. %s must be 0 or more.", number, subject);
    }
    return inRange(number);
  }

  /** Writes a number out, unless its exponent is wild. */
  static String shown(BigDecimal number) {
    return Math.abs((long) number.scale()) < 30 ? number.toPlainString() : number.toString();
  }

  @Override
  public String toString() {
    return (product < 0 ? "" : "product \"" + name + "\", ")
        + (item < 0 ? "" : "item " + (item + 1) + ", ")
        + (scenario < 0 ? "" : "scenario " + (scenario + 1) + ", ")
        + (period < 0 ? "" : "period " + period + ", ")
        + (tier < 0 ? "" : "purchase tier " + (tier + 1) + ", ")
        + (limit < 0 ? "" : "limit \"" + name + "\", ")
        + (rule < 0
            ? ""
            : name.equals("rule " + (rule + 1)) ? name + ", " : "rule \"" + name + "\", ")
        + field;
  }
}
