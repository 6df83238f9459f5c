package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * By how much the optimum rises with a change to an instance; negative if it falls. All three
 * figures are the same if both solves were exact, but for rounding at the 20th digit. Immutable.
 */
public final class Worth {
  private final BigDecimal value;
  private final BigDecimal least;
  private final BigDecimal most;

  private Worth(BigDecimal value, BigDecimal least, BigDecimal most) {
    this.value = value;
    this.least = least;
    this.most = most;
  }

  /**
   * Compares two solves.
   *
   * @param loosening 1 if the change can only help, -1 if it can only harm, and otherwise 0
   */
  static Worth between(SolvedPart before, SolvedPart after, int loosening) {
    BigDecimal least = after.value().subtract(before.bound());
    BigDecimal most = after.bound().subtract(before.value());
    least = loosening > 0 ? least.max(BigDecimal.ZERO) : least;
    most = loosening < 0 ? most.min(BigDecimal.ZERO) : most;
    BigDecimal value = after.value().subtract(before.value()).max(least).min(most);
    BigDecimal weight = SolvedPart.totalWeight(before.plan().instance());
    return new Worth(
        SolvedPart.quotient(value, weight, RoundingMode.FLOOR),
        SolvedPart.quotient(least, weight, RoundingMode.FLOOR),
        SolvedPart.quotient(most, weight, RoundingMode.CEILING));
  }

  /** Returns the difference between the best plans that were found. */
  public BigDecimal value() {
    return value;
  }

  /** Returns the least that the difference between the optima can be. */
  public BigDecimal least() {
    return least;
  }

  /** Returns the most that the difference between the optima can be. */
  public BigDecimal most() {
    return most;
  }

  @Override
  public String toString() {
    return "Worth[%s, from %s to %s]"
        .formatted(value.toPlainString(), least.toPlainString(), most.toPlainString());
  }
}
