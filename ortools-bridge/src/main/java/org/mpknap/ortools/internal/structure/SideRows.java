package org.mpknap.ortools.internal.structure;

import com.google.common.math.LongMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mpknap.model.Feature;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;
import org.mpknap.ortools.internal.host.LinearRow;

/** States rows over items alone as limits and rules, in whole numbers that are no stricter. */
final class SideRows {
  private static final double LARGEST_TOTAL = 0x1p58;

  /**
   * A side may miss a whole number of units by this much, as after fixed columns were taken off.
   */
  private static final double TOLERANCE = 1e-4;

  /** Where weights are rounded, it may miss by this share of the largest, as solvers allow. */
  private static final double ROUNDED_TOLERANCE = 1e-9;

  private final WorkingModel model;
  private final ItemMap items;
  private final InstanceBuilder builder;
  private final Set<Feature> known;

  /** The pairs of columns so far of which the first is at most the second. */
  private final Set<Long> ordered = new HashSet<>();

  // The row at hand, over the items: each term's column and weight, the sum's reach, and its sides.
  private int[] columns = {};
  private long[] weights = {};
  private long least;
  private long most;
  private long atLeast;
  private long atMost;

  SideRows(WorkingModel model, ItemMap items, InstanceBuilder builder, Set<Feature> known) {
    this.model = model;
    this.items = items;
    this.builder = builder;
    this.known = known;
  }

  /**
   * States the row, and returns true, unless it has other columns or the solver no way to say it.
   */
  boolean add(LinearRow row) {
    if (!Arrays.stream(row.columns()).allMatch(items::has)) {
      return false;
    }
    read(row);
    if (atMost >= most && atLeast > least) {
      read(row.times(-1));
    }
    if (atLeast <= least && atMost >= most) {
      return true;
    }
    if (atLeast <= least && least == 0 && atMost >= 0 && known.contains(Feature.LIMITS)) {
      builder.limit(null, Arrays.stream(columns).map(items::item).toArray(), weights, atMost);
      return true;
    }
    if (known.contains(Feature.RULES)) {
      addRule();
    }
    return known.contains(Feature.RULES);
  }

  private void read(LinearRow row) {
    columns = row.columns();
    double reach = 0;
    double largest = 0;
    for (int term = 0; term < columns.length; term++) {
      reach += Math.abs(row.coefficients()[term]) * model.upper[columns[term]];
      largest = Math.max(largest, Math.abs(row.coefficients()[term]));
    }
    WholeUnit unit = WholeUnit.of(row.coefficients(), LARGEST_TOTAL / reach);
    weights = Arrays.stream(row.coefficients()).mapToLong(unit::down).toArray();
    // Weights were rounded down, so the sum may fall short by up to a unit for each copy.
    double shortBy =
        unit.isExact() ? 0 : Arrays.stream(columns).mapToDouble(c -> model.upper[c]).sum();
    double slack = unit.isExact() ? TOLERANCE : ROUNDED_TOLERANCE * largest * unit.factor();
    atMost = side(row.upper() * unit.factor(), slack);
    atLeast = -side(-row.lower() * unit.factor(), slack + shortBy);
    countFromItems();
  }

  /** Returns the largest whole sum that an upper side allows, within the range of all sums. */
  private static long side(double units, double slack) {
    double whole = WholeUnit.isWhole(units) ? Math.max(units, Math.rint(units)) : units;
    return (long)
        Math.max(-2 * LARGEST_TOTAL, Math.min(2 * LARGEST_TOTAL, Math.floor(whole + slack)));
  }

  /** Turns the weights of complements round, and divides the row by its weights' common divisor. */
  private void countFromItems() {
    long divisor = 0;
    for (int term = 0; term < columns.length; term++) {
      divisor = divisor == 1 ? 1 : LongMath.gcd(divisor, Math.abs(weights[term]));
      if (items.isComplemented(columns[term])) {
        atLeast -= weights[term] * copies(term);
        atMost -= weights[term] * copies(term);
        weights[term] = -weights[term];
      }
    }
    divisor = Math.max(1, divisor);
    atLeast = -Math.floorDiv(-atLeast, divisor);
    atMost = Math.floorDiv(atMost, divisor);
    least = 0;
    most = 0;
    for (int term = 0; term < columns.length; term++) {
      weights[term] /= divisor;
      least += Math.min(0, weights[term]) * copies(term);
      most += Math.max(0, weights[term]) * copies(term);
    }
  }

  private long copies(int term) {
    return (long) model.upper[columns[term]];
  }

  private void addRule() {
    if (atLeast > atMost) {
      builder.rule(Rule.count(List.of()).withAtLeast(1));
    } else if (statesEqualCounts()) {
      builder.rule(Rule.together(List.of(items.id(columns[0]), items.id(columns[1]))));
    } else if (!addRequirement()) {
      Map<String, Long> byId = new LinkedHashMap<>();
      for (int term = 0; term < columns.length; term++) {
        byId.put(items.id(columns[term]), weights[term]);
      }
      Rule sum = atMost < most ? Rule.sum(byId).withAtMost(atMost) : Rule.sum(byId);
      builder.rule(atLeast > least ? sum.withAtLeast(atLeast) : sum);
    }
  }

  /** Returns whether the row makes two counts equal, by itself or with its converse. */
  private boolean statesEqualCounts() {
    if (columns.length != 2 || weights[0] != -weights[1] || weights[0] == 0 || atMost != 0) {
      return false;
    }
    long smaller = columns[weights[0] > 0 ? 0 : 1];
    long larger = columns[weights[0] > 0 ? 1 : 0];
    ordered.add(smaller * model.columnCount() + larger);
    return atLeast == 0 || ordered.contains(larger * model.columnCount() + smaller);
  }

  /**
   * A sum that only one binary makes room for is a set-up, which each of its items requires. That
   * is far tighter in the LP. Returns whether the row says no more than this.
   */
  private boolean addRequirement() {
    List<String> requiring = new ArrayList<>();
    int required = -1;
    for (int term = 0; term < columns.length; term++) {
      if (weights[term] > atMost && weights[term] > 0) {
        requiring.add(items.id(columns[term]));
      } else if (weights[term] < 0 && weights[term] == least && copies(term) == 1) {
        required = term;
      }
    }
    if (required < 0 || requiring.isEmpty() || atMost != 0) {
      return false;
    }
    builder.rule(Rule.require(requiring, List.of(items.id(columns[required]))));
    return most + least <= 0 && atLeast <= least;
  }
}
