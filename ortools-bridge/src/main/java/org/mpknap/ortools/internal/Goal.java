package org.mpknap.ortools.internal;

/**
 * When a back end may stop maximising.
 *
 * @param gap the relative gap between its own value and bound that will do
 * @param enough a value that will do, because a bound from elsewhere is close to it; or infinity
 */
public record Goal(double gap, double enough) {
  /** Ends the search at its first solution. */
  public static final Goal ANY_SOLUTION = new Goal(1e9, Double.NEGATIVE_INFINITY);

  /** Returns the least value that a bound proves to be within epsilon of the optimum. */
  public static double valueWithin(double epsilon, double bound) {
    return bound >= 0 ? bound / (1 + epsilon) : bound / (1 - Math.min(epsilon, 0.5));
  }
}
