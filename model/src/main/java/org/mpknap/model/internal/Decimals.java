package org.mpknap.model.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/** Decimals in one canonical form: no trailing zeros, no exponent. Equal numbers are equal. */
public final class Decimals {
  /** The significant digits kept of a number that has no finite decimal. */
  public static final int DIGITS = 20;

  /** The most decimal digits that always fit a {@code long}. */
  public static final int LONG_DIGITS = 18;

  /** The limit on scaled numbers and their totals. */
  public static final long MAX_TOTAL = (1L << 62) - 1;

  private static final long[] POWERS_OF_TEN = new long[LONG_DIGITS + 1];

  static {
    POWERS_OF_TEN[0] = 1;
    for (int i = 1; i <= LONG_DIGITS; i++) {
      POWERS_OF_TEN[i] = 10 * POWERS_OF_TEN[i - 1];
    }
  }

  private Decimals() {}

  public static long powerOfTen(int exponent) {
    return POWERS_OF_TEN[exponent];
  }

  public static BigDecimal of(long unscaled, int scale) {
    return plain(BigDecimal.valueOf(unscaled, scale));
  }

  public static List<BigDecimal> listOf(long... numbers) {
    BigDecimal[] decimals = new BigDecimal[numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      decimals[i] = BigDecimal.valueOf(numbers[i]);
    }
    return Arrays.asList(decimals);
  }

  public static BigDecimal plain(BigDecimal number) {
    BigDecimal stripped = number.scale() > 0 ? number.stripTrailingZeros() : number;
    return stripped.scale() < 0 ? stripped.setScale(0, RoundingMode.UNNECESSARY) : stripped;
  }

  public static BigInteger floor(BigDecimal number) {
    return number.setScale(0, RoundingMode.FLOOR).toBigInteger();
  }

  public static BigDecimal quotient(BigDecimal dividend, BigInteger divisor) {
    return quotient(dividend, divisor, RoundingMode.HALF_EVEN);
  }

  /** Divides exactly if the result has a finite decimal, and else to {@link #DIGITS} digits. */
  public static BigDecimal quotient(
      BigDecimal dividend, BigInteger divisor, RoundingMode rounding) {
    if (divisor.equals(BigInteger.ONE)) {
      return plain(dividend);
    }
    // A finite quotient gains at most one decimal for each factor 2 or 5 of the divisor.
    BigInteger shifted = dividend.unscaledValue().multiply(BigInteger.TEN.pow(divisor.bitLength()));
    boolean finite = shifted.mod(divisor).signum() == 0;
    MathContext context = finite ? MathContext.UNLIMITED : new MathContext(DIGITS, rounding);
    return plain(dividend.divide(new BigDecimal(divisor), context));
  }
}
