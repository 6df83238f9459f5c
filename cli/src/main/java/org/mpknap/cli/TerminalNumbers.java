package org.mpknap.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalInt;
import org.mpknap.formats.Problem;

/** Numbers as a person wants to read them. Result JSON has every digit. */
final class TerminalNumbers {
  private static final int READABLE_DIGITS = 18;

  private TerminalNumbers() {}

  /** Returns the number in full, unless it has the many digits of an endless fraction. */
  static String amount(BigDecimal number, RoundingMode rounding) {
    return number.precision() <= READABLE_DIGITS ? plain(number) : brief(number, rounding);
  }

  static String amount(BigDecimal number) {
    return amount(number, RoundingMode.HALF_EVEN);
  }

  /** Returns money with no more decimals than its currency has, unless that would leave nothing. */
  static String money(Problem problem, BigDecimal amount, RoundingMode rounding) {
    OptionalInt decimals = problem.currencyDecimals();
    BigDecimal rounded = amount.setScale(decimals.orElse(0), rounding);
    return decimals.isEmpty() || rounded.signum() == 0 || amount.stripTrailingZeros().scale() <= 0
        ? amount(amount, rounding)
        : rounded.toPlainString();
  }

  /** Returns two decimal places or four significant digits, whichever shows more. */
  static String brief(BigDecimal number, RoundingMode rounding) {
    return plain(number.setScale(Math.max(2, 4 - number.precision() + number.scale()), rounding));
  }

  static String price(BigDecimal price) {
    return brief(price, RoundingMode.HALF_EVEN);
  }

  static String percent(BigDecimal share) {
    return brief(share.movePointRight(2), RoundingMode.HALF_EVEN) + "%";
  }

  /** Returns how far the bound is above the value, rounded up. */
  static String gap(BigDecimal value, BigDecimal bound) {
    BigDecimal gap = bound.subtract(value);
    if (value.signum() == 0) {
      return gap.signum() == 0 ? "0%" : amount(gap, RoundingMode.CEILING);
    }
    MathContext upward = new MathContext(2, RoundingMode.CEILING);
    return plain(gap.movePointRight(2).divide(value.abs(), upward)) + "%";
  }

  /** As {@link #gap}, for a bound on either side: that of a minimum is below the value. */
  static String distance(BigDecimal value, BigDecimal bound) {
    return gap(value, value.add(bound.subtract(value).abs()));
  }

  private static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
