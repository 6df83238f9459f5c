package org.mpknap.cli;

import org.jspecify.annotations.Nullable;

/** What an MPS file says of a column's range and integrality. */
final class MpsColumn {
  final int index;
  private boolean isWhole;
  private double lower;
  private double upper = Double.POSITIVE_INFINITY;
  private boolean hasLower;
  private @Nullable MpsLine lastBound;

  MpsColumn(int index, boolean isWhole) {
    this.index = index;
    this.isWhole = isWhole;
  }

  /** Applies a line of BOUNDS. The types that take no value ignore it. */
  void bound(MpsLine line, String type, double value) {
    switch (type) {
      case "LO", "LI" -> lower = value;
      case "UP", "UI" -> upper = value;
      case "MI" -> lower = Double.NEGATIVE_INFINITY;
      case "PL" -> upper = Double.POSITIVE_INFINITY;
      case "FX" -> setRange(value, value);
      case "FR" -> setRange(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      default -> setRange(0, 1);
    }
    isWhole |= type.equals("LI") || type.equals("UI") || type.equals("BV");
    hasLower |= !type.startsWith("U") && !type.equals("PL");
    lastBound = line;
    if (lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY) {
      throw line.fault("no number keeps this infinite bound. Check its sign and type.");
    }
  }

  /** An integer column without any bound is binary, as in the original format. */
  boolean isBinaryByDefault() {
    return isWhole && lastBound == null;
  }

  boolean isBinary() {
    return isBinaryByDefault() || (isWhole && lower >= 0 && upper <= 1);
  }

  /** Returns both bounds in free MPS. The lower is first, since OR-Tools lets it undo the upper. */
  String bounds(String name) {
    if (lastBound != null && upper < 0 && !hasLower) {
      throw lastBound.fault(
          "%s has a negative upper bound and no lower one, which some solvers take as 0 and"
              + " others as minus infinity. Add a bound of type MI or LO.",
          name);
    }
    return (isWhole ? " LI b c" : " LO b c")
        + (index + " " + lower + "\n")
        + (" UP b c" + index + " " + (isBinaryByDefault() ? 1 : upper) + "\n");
  }

  private void setRange(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }
}
