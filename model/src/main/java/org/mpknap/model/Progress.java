package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;

/** Where a running solve stands. Immutable. */
public final class Progress {
  private final BigDecimal value;
  private final BigDecimal bound;
  private final Duration elapsed;

  private Progress(BigDecimal value, BigDecimal bound, Duration elapsed) {
    this.value = value;
    this.bound = bound;
    this.elapsed = elapsed;
  }

  /** Returns a report of a value and a bound in the user's units. */
  public static Progress of(BigDecimal value, BigDecimal bound, Duration elapsed) {
    return new Progress(value, bound, elapsed);
  }

  /** Returns a report from scaled values. See {@link ScaledInstance}. */
  public static Progress ofScaled(
      Instance instance, BigInteger value, BigInteger bound, Duration elapsed) {
    return new Progress(
        instance.scaled().toValue(value, RoundingMode.FLOOR),
        instance.scaled().toValue(bound, RoundingMode.CEILING),
        elapsed);
  }

  /** Returns the value of the best plan so far. */
  public BigDecimal value() {
    return value;
  }

  /** Returns the best bound so far. */
  public BigDecimal bound() {
    return bound;
  }

  /** Returns the time since the solve began. */
  public Duration elapsed() {
    return elapsed;
  }

  @Override
  public String toString() {
    return "Progress[value %s, bound %s, after %s ms]"
        .formatted(value.toPlainString(), bound.toPlainString(), elapsed.toMillis());
  }
}
