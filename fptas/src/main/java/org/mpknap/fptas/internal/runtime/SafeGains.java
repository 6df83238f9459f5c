package org.mpknap.fptas.internal.runtime;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.model.ScaledInstance;

/**
 * Converts between exact scaled values and the doubles that a search compares, always to the safe
 * side. A <i>gain</i> is an expected profit in scaled money, less that of a given plan.
 */
public final class SafeGains {
  private final BigInteger origin;
  private final BigInteger totalWeight;

  /** Counts gains from this scaled value. */
  public SafeGains(ScaledInstance instance, BigInteger origin) {
    this.origin = origin;
    totalWeight = instance.totalWeight();
  }

  /** Returns at most the gain of this scaled value. */
  public double below(BigInteger scaledValue) {
    double gain = nearest(scaledValue);
    return gain - DirectedRounding.ERROR * Math.abs(gain);
  }

  /** Returns at least the gain of this scaled value. */
  public double above(BigInteger scaledValue) {
    double gain = nearest(scaledValue);
    return gain + DirectedRounding.ERROR * Math.abs(gain);
  }

  /**
   * Returns a gain that every plan reaches which is worth more than this. Scaled values are whole.
   */
  public double beyond(BigInteger scaledValue) {
    return below(scaledValue.add(BigInteger.ONE));
  }

  /** Returns the highest scaled value that gains no more than this finite number. */
  public BigInteger scaledValue(double gain) {
    BigDecimal scaled = new BigDecimal(gain).multiply(new BigDecimal(totalWeight));
    return origin.add(scaled.setScale(0, RoundingMode.FLOOR).toBigInteger());
  }

  private double nearest(BigInteger scaledValue) {
    BigInteger gain = scaledValue.subtract(origin);
    return gain.signum() * DirectedRounding.quotient(gain.abs(), totalWeight);
  }
}
