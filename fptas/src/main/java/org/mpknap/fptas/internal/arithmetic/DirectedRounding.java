package org.mpknap.fptas.internal.arithmetic;

import java.math.BigInteger;

/** Doubles that stand for exact numbers, moved to the safe side of their rounding error. */
public final class DirectedRounding {
  /** More than the relative error of seven roundings. */
  public static final double ERROR = 0x1p-50;

  private DirectedRounding() {}

  /** Returns at least the non-negative number that a few roundings turned into this one. */
  public static double above(double rounded) {
    return rounded * (1 + ERROR);
  }

  /** Returns at most the non-negative number that a few roundings turned into this one. */
  public static double below(double rounded) {
    return rounded * (1 - ERROR);
  }

  /** Returns the highest double that does not pass the number, which is at most 2^62. */
  public static double atMost(long number) {
    return (long) (double) number > number ? Math.nextDown((double) number) : (double) number;
  }

  /** Returns a bound on whole values as a long. One that is not a number bounds nothing. */
  public static long wholeBound(double bound) {
    return Double.isNaN(bound) ? Long.MAX_VALUE : (long) Math.floor(bound);
  }

  /**
   * Divides non-negative numbers, with three roundings, even where they are too long for doubles.
   */
  public static double quotient(BigInteger dividend, BigInteger divisor) {
    int excess = Math.max(0, divisor.bitLength() - 800);
    return dividend.shiftRight(excess).doubleValue() / divisor.shiftRight(excess).doubleValue();
  }
}
