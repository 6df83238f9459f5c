package org.mpknap.fptas.internal.paper.steps;

/**
 * A factor that an approximation may lose. Losing shares that sum to 1 loses at most the whole.
 *
 * @param log the natural logarithm of the factor
 */
public record Tolerance(double log) {
  // Held back for the floating-point errors of all that is derived from a tolerance.
  private static final double RELATIVE_MARGIN = 1e-5;
  private static final double ABSOLUTE_MARGIN = 1e-12;

  /** Returns a tolerance just below 1 + epsilon. */
  public static Tolerance of(double epsilon) {
    return new Tolerance(
        Math.max(0, StrictMath.log1p(epsilon) * (1 - RELATIVE_MARGIN) - ABSOLUTE_MARGIN));
  }

  /** Returns this fraction of the tolerance. */
  public Tolerance share(double fraction) {
    return new Tolerance(log * fraction);
  }

  /** Returns what each of so many successive roundings may lose. */
  public Tolerance split(int roundings) {
    return new Tolerance(log / Math.max(1, roundings));
  }

  /** Returns what is left after so many roundings to a grid that was made from a share of it. */
  public Tolerance after(Grid grid, int roundings) {
    double cell = grid.equals(Grid.EXACT) ? 0 : StrictMath.log1p(Math.scalb(1.0, -grid.bits()));
    return new Tolerance(log - roundings * cell);
  }

  /** Returns the factor less 1. */
  public double epsilon() {
    return StrictMath.expm1(log);
  }

  /** Returns the coarsest grid whose cells are within the factor. */
  public Grid grid() {
    int bits = Math.max(0, -Math.getExponent(epsilon()));
    return bits < Grid.EXACT.bits() ? new Grid(bits) : Grid.EXACT;
  }
}
