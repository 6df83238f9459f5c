package org.mpknap.validation.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The random choices of a {@link Mutation}. Step lengths are spread evenly over their logarithm, so
 * that a search both crosses magnitudes and closes in on a threshold without knowing of either.
 *
 * @param bold whether to take only long steps
 */
record Steps(SplittableRandom random, boolean bold) {
  boolean oneIn(int count) {
    return random.nextInt(count) == 0;
  }

  int below(int count) {
    return random.nextInt(count);
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Returns a count from 1 to the most, more often a small one. */
  int count(int most) {
    return (int) Math.pow(most + 1, random.nextDouble());
  }

  /** Returns a factor above 1. */
  double factor() {
    return bold || oneIn(5)
        ? Math.pow(oneIn(3) ? 1000 : 10, random.nextDouble())
        : 1 + Math.pow(oneIn(4) ? 1e-4 : 0.01, random.nextDouble());
  }

  UnaryOperator<BigDecimal> up() {
    return step(1);
  }

  UnaryOperator<BigDecimal> down() {
    return step(-1);
  }

  UnaryOperator<BigDecimal> upOrDown() {
    return step(random.nextBoolean() ? 1 : -1);
  }

  /** The step is at least one unit of the number's last place, and never passes zero. */
  private UnaryOperator<BigDecimal> step(int sign) {
    UnaryOperator<BigDecimal> scaling = times(!bold && oneIn(10) ? 1 : Math.pow(factor(), sign));
    return number -> {
      BigDecimal moved = scaling.apply(number);
      return moved.compareTo(number) == 0 ? plusUnits(number, sign) : moved;
    };
  }

  /** Returns the number, or one unit of its last place more or less. */
  UnaryOperator<BigDecimal> onOrBeside() {
    int units = random.nextBoolean() ? 0 : random.nextBoolean() ? 1 : -1;
    return number -> plusUnits(number, units);
  }

  /** Returns the multiplication by a factor, rounded to the number's own decimal places. */
  static UnaryOperator<BigDecimal> times(double factor) {
    BigDecimal multiplier = BigDecimal.valueOf(Math.round(factor * 1e9), 9);
    return number -> number.multiply(multiplier).setScale(places(number), RoundingMode.HALF_UP);
  }

  private static BigDecimal plusUnits(BigDecimal number, int units) {
    BigDecimal moved = number.add(BigDecimal.valueOf(units, places(number)));
    return number.signum() >= 0 ? moved.max(BigDecimal.ZERO) : moved;
  }

  private static int places(BigDecimal number) {
    return Math.max(0, number.scale());
  }
}
