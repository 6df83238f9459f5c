package org.mpknap.ortools.internal.structure;

import java.util.Arrays;

/**
 * A unit in which some doubles become whole numbers.
 *
 * @param factor the number of units in 1
 * @param isExact false if some of the numbers still have to be rounded
 */
record WholeUnit(double factor, boolean isExact) {
  /** A number that is this near a whole one, for its size, stands for it. */
  static final double ROUNDING = 1e-12;

  /** Beyond this size, to be that near a whole number says little. */
  private static final double LARGEST_TELLING = 1e10;

  /** Rounded numbers keep so many digits of the largest. */
  private static final double LARGEST_ROUNDED = 1e13;

  /**
   * Returns a power of ten that makes the numbers whole, or else the unit that a row had before it
   * was scaled, or else the finest that is in range. Infinite numbers do not count.
   *
   * @param finest the largest factor that the caller's sums have room for
   */
  static WholeUnit of(double[] numbers, double finest) {
    double smallest = Double.POSITIVE_INFINITY;
    double largest = 0;
    boolean areWhole = true;
    for (double number : numbers) {
      if (number != 0 && Double.isFinite(number)) {
        smallest = Math.min(smallest, Math.abs(number));
        largest = Math.max(largest, Math.abs(number));
        areWhole &= number == Math.rint(number);
      }
    }
    if (areWhole && finest >= 1) {
      return new WholeUnit(1, true);
    }
    double telling = Math.min(finest, LARGEST_TELLING / largest);
    for (double power = 1; power <= telling; power *= 10) {
      if (makesWhole(power, numbers)) {
        return new WholeUnit(power, true);
      }
    }
    double factor = 1 / smallest;
    for (int i = 0; i < numbers.length && factor <= telling; i++) {
      factor *= denominator(Math.abs(numbers[i]) * factor, telling / factor);
    }
    if (factor <= telling && makesWhole(factor, numbers)) {
      return new WholeUnit(factor, true);
    }
    double exponent = Math.floor(Math.log10(Math.min(finest, LARGEST_ROUNDED / largest)));
    return new WholeUnit(Math.pow(10, exponent), false);
  }

  /** Returns the number in units, rounded down unless it stands for a whole one. */
  long down(double number) {
    double units = number * factor;
    return (long) (isExact && isWhole(units) ? Math.rint(units) : Math.floor(units));
  }

  /** Returns the number in units, rounded up unless it stands for a whole one. */
  long up(double number) {
    return -down(-number);
  }

  static boolean isWhole(double number) {
    return !(Math.abs(number - Math.rint(number)) > ROUNDING * Math.abs(number));
  }

  /**
   * Returns whether two results of a few operations stand for the same number. Two whole numbers
   * never do.
   */
  static boolean areSame(double one, double other) {
    return one == other || Math.abs(one - other) < Math.min(ROUNDING * Math.abs(one), 0.5);
  }

  /** Returns the difference, or 0 if that is only a rounding error. */
  static double difference(double one, double other) {
    return areSame(one, other) ? 0 : one - other;
  }

  private static boolean makesWhole(double factor, double[] numbers) {
    return Arrays.stream(numbers).allMatch(number -> isWhole(number * factor));
  }

  /**
   * Follows the continued fraction until its denominator makes the number whole, or is too large.
   */
  private static double denominator(double number, double most) {
    double before = 0;
    double denominator = 1;
    double rest = number;
    while (denominator <= most && !isWhole(number * denominator)) {
      rest = 1 / (rest - Math.floor(rest));
      double next = Math.floor(rest) * denominator + before;
      before = denominator;
      denominator = next;
    }
    return denominator;
  }
}
