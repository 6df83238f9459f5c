package org.mpknap.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.mpknap.model.IntegerProgram.Row;

/**
 * The variables and rows that charge for purchases in tiers: the incremental formulation of a
 * piecewise linear cost.
 *
 * <p>Each tier has a variable for the amount bought in it, and these must cover the purchase. While
 * rates rise, a solver fills the tiers in order of its own accord. A tier that has a fixed cost, or
 * is cheaper than the one before, starts a new group with a binary: the group can be used only if
 * the binary is 1, which needs the group before it to be full.
 *
 * <p>A purchase that never leaves a first tier without a fixed cost needs none of this. Its own
 * variable bears the rate.
 */
final class TierSegments {
  /** The amount bought in a tier, or the binary that opens it. The tier begins at {@code start}. */
  private record Segment(
      int cell, int tier, boolean isBinary, int purchase, long start, long upperBound) {}

  private final ScaledInstance scaled;
  private final int first;
  private final IntFunction<String> suffixes;
  private final List<Segment> segments = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final BitSet splitCells = new BitSet();

  /**
   * Starts with no segments. The first to be added is the program's variable {@code first}.
   *
   * @param suffixes the end of a name, by cell
   */
  TierSegments(ScaledInstance scaled, int first, IntFunction<String> suffixes) {
    this.suffixes = suffixes;
    this.scaled = scaled;
    this.first = first;
  }

  /** Adds what is needed to charge for up to {@code most} of the cell's purchase variable. */
  void split(int cell, int purchase, long most) {
    int period = periodOf(cell);
    if (most == 0 || (most <= scaled.tierUpTo(period, 0) && scaled.tierFixedCost(period, 0) == 0)) {
      return;
    }
    splitCells.set(cell);
    Row cover = Row.ofAmounts(name("tiers", cell), scaled.tierCount(period) + 1, 0);
    rows.add(cover.plus(purchase, 1));
    List<Integer> group = new ArrayList<>();
    int binary = -1;
    long start = 0;
    for (int tier = 0; start < most; tier++) {
      if (startsGroup(period, tier)) {
        binary = add(new Segment(cell, tier, true, purchase, start, 1));
        for (int amount : group) {
          rows.add(link("full", amount, binary, -1));
        }
        group.clear();
      }
      long end = Math.min(most, scaled.tierUpTo(period, tier));
      int amount = add(new Segment(cell, tier, false, purchase, start, end - start));
      cover.plus(amount, -1);
      group.add(amount);
      if (binary >= 0) {
        rows.add(link("gate", amount, binary, 1));
      }
      start = end;
    }
  }

  int variableCount() {
    return segments.size();
  }

  List<Row> rows() {
    return rows;
  }

  /** Returns the rate that the cell's purchase variable bears itself. */
  long rateOnPurchase(int cell) {
    int period = periodOf(cell);
    return splitCells.get(cell) || scaled.tierCount(period) == 0 ? 0 : scaled.tierRate(period, 0);
  }

  boolean isBinary(int variable) {
    return get(variable).isBinary();
  }

  int cell(int variable) {
    return get(variable).cell();
  }

  long upperBound(int variable) {
    return get(variable).upperBound();
  }

  long cost(int variable) {
    Segment segment = get(variable);
    return segment.isBinary()
        ? scaled.tierFixedCost(periodOf(segment.cell()), segment.tier())
        : scaled.tierRate(periodOf(segment.cell()), segment.tier());
  }

  String name(int variable) {
    Segment segment = get(variable);
    return name((segment.isBinary() ? "open" : "tier") + (segment.tier() + 1), segment.cell());
  }

  /** Sets the segments' values from those of the purchases. */
  void fill(long[] values) {
    for (int index = 0; index < segments.size(); index++) {
      Segment segment = segments.get(index);
      long beyond = Math.max(0, values[segment.purchase()] - segment.start());
      values[first + index] = Math.min(beyond, segment.upperBound());
    }
  }

  private boolean startsGroup(int period, int tier) {
    return scaled.tierFixedCost(period, tier) > 0
        || (tier > 0 && scaled.tierRate(period, tier) < scaled.tierRate(period, tier - 1));
  }

  /** Returns the row {@code sign * (amount - width * binary) <= 0}. */
  private Row link(String stem, int amount, int binary, int sign) {
    Segment segment = get(amount);
    return Row.ofAmounts(name(stem + (segment.tier() + 1), segment.cell()), 2, 0)
        .plus(amount, sign)
        .plus(binary, -sign * segment.upperBound());
  }

  private int add(Segment segment) {
    segments.add(segment);
    return first + segments.size() - 1;
  }

  private Segment get(int variable) {
    return segments.get(variable - first);
  }

  private String name(String stem, int cell) {
    return stem + suffixes.apply(cell);
  }

  private int periodOf(int cell) {
    return cell % scaled.periodCount() + 1;
  }
}
