package org.mpknap.fptas.internal.general.lp;

/**
 * A bound on the number of open copies that a plan takes.
 *
 * @param sign 1 for at most {@code count}, -1 for at least, and 0 for no constraint
 */
record CardinalityConstraint(int sign, double count) {
  static final CardinalityConstraint NONE = new CardinalityConstraint(0, 0);

  /** Below this, doubles hold every whole number and the next. */
  static final double LARGEST_COUNT = 0x1p52;
}
