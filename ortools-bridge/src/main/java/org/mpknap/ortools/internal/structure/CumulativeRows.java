package org.mpknap.ortools.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.ortools.internal.host.LinearRow;

/**
 * Finds supply that is stated as in the paper: all that is due by a period against all that has
 * arrived. Each such row is, up to a factor, a part of the next. Their differences are the balances
 * of a free store.
 */
final class CumulativeRows {
  private static final int NONE = -1;

  /** Coefficients are in one proportion if they keep it this closely. */
  private static final double PROPORTION = 1e-14;

  private final WorkingModel model;
  // By row: itself as a cap, the largest row that is a part of it, and whether it is part of one.
  private final LinearRow[] caps;
  private final int[] earlier;
  private final boolean[] hasLater;

  /** The rows that may be of supply, the longest first. */
  private final int[] candidates;

  private CumulativeRows(WorkingModel model) {
    this.model = model;
    caps = new LinearRow[model.rows.length];
    Arrays.setAll(caps, row -> asCap(model.rows[row]));
    earlier = new int[caps.length];
    Arrays.fill(earlier, NONE);
    hasLater = new boolean[caps.length];
    candidates =
        IntStream.range(0, caps.length)
            .filter(row -> length(row) > 0)
            .boxed()
            .sorted(Comparator.comparingInt(row -> -length(row)))
            .mapToInt(row -> row)
            .toArray();
    int[] ranks = new int[caps.length];
    for (int rank = 0; rank < candidates.length; rank++) {
      ranks[candidates[rank]] = rank + 1;
      findLater(candidates[rank], ranks);
    }
  }

  /**
   * Returns the supplies, and takes their rows and columns out of the model.
   *
   * @param wantsOne whether a single knapsack will do, if there is nothing better
   */
  static List<SupplyPath> take(WorkingModel model, boolean wantsOne) {
    CumulativeRows rows = new CumulativeRows(model);
    List<SupplyPath> paths = new ArrayList<>();
    for (int last : rows.candidates) {
      if (!rows.hasLater[last] && rows.looksLikeSupply(last)) {
        rows.takeUpTo(last, paths);
      }
    }
    if (wantsOne && paths.isEmpty()) {
      Arrays.stream(rows.candidates)
          .filter(row -> isKnapsack(rows.caps[row]))
          .findFirst()
          .ifPresent(last -> rows.takeUpTo(last, paths));
    }
    return paths;
  }

  /** Returns whether the cap has room, and weights that are positive and differ. */
  private static boolean isKnapsack(LinearRow cap) {
    return cap.upper() > 0
        && Arrays.stream(cap.coefficients()).allMatch(w -> w > 0)
        && isWeighted(cap);
  }

  static boolean isWeighted(LinearRow row) {
    double[] weights = row.coefficients();
    return Arrays.stream(weights).anyMatch(w -> Math.abs(w) != Math.abs(weights[0]));
  }

  /** Leaves out what no supply looks like: equalities, and rows whose items pull both ways. */
  private LinearRow asCap(LinearRow row) {
    int rising = 0;
    int falling = 0;
    for (int term = 0; term < row.columns().length; term++) {
      if (!model.canBeAmount(row.columns()[term])) {
        rising += row.coefficients()[term] > 0 ? 1 : 0;
        falling += row.coefficients()[term] < 0 ? 1 : 0;
      }
    }
    return 10 * Math.min(rising, falling) > rising + falling
            || row.isEquality()
            || PurchaseTiers.isSwitch(model, row)
        ? WorkingModel.STATED
        : model.asCap(row);
  }

  private int length(int row) {
    return caps[row].columns().length;
  }

  /** Gives the row to the shortest of those before it that holds it, and has no part yet. */
  private void findLater(int row, int[] ranks) {
    int rarest = caps[row].columns()[0];
    for (int column : caps[row].columns()) {
      rarest = model.rowsOf(column).length < model.rowsOf(rarest).length ? column : rarest;
    }
    int later = NONE;
    for (int other : model.rowsOf(rarest)) {
      if (other != row
          && ranks[other] > (later == NONE ? 0 : ranks[later])
          && earlier[other] == NONE
          && isPartOf(caps[row], caps[other])) {
        later = other;
      }
    }
    if (later != NONE) {
      earlier[later] = row;
      hasLater[row] = true;
    }
  }

  private static boolean isPartOf(LinearRow part, LinearRow whole) {
    double factor = whole.coefficient(part.columns()[0]) / part.coefficients()[0];
    boolean isShort = 16 * part.columns().length < whole.columns().length;
    for (int term = 0, at = 0; factor > 0 && term < part.columns().length; term++) {
      int column = part.columns()[term];
      at = isShort ? Math.max(0, Arrays.binarySearch(whole.columns(), column)) : at;
      while (at < whole.columns().length - 1 && whole.columns()[at] < column) {
        at++;
      }
      double expected = factor * part.coefficients()[term];
      if (whole.columns()[at] != column
          || Math.abs(whole.coefficients()[at] - expected) > PROPORTION * Math.abs(expected)) {
        return false;
      }
    }
    return factor > 0;
  }

  /** Any other nest of rows is better off as limits or rules. */
  private boolean looksLikeSupply(int last) {
    LinearRow cap = caps[last];
    if (length(last) == 2
        && cap.upper() == 0
        && Arrays.stream(cap.columns()).allMatch(model::canBeItem)) {
      return false; // One count requires another.
    }
    if (IntStream.range(0, length(last))
        .anyMatch(term -> SupplyPath.isPurchase(model, cap, term))) {
      return true;
    }
    boolean holdsMost = 2 * length(last) > model.columnCount();
    // Two rows of a covering problem may be nested by chance.
    boolean isCover =
        IntStream.range(0, length(last))
            .allMatch(term -> cap.coefficients()[term] < 0 || model.turned[cap.columns()[term]]);
    boolean isNest = earlier[last] != NONE && (!isCover || earlier[earlier[last]] != NONE);
    return isNest && (holdsMost || isWeighted(cap));
  }

  private void takeUpTo(int last, List<SupplyPath> paths) {
    List<Integer> rows = new ArrayList<>();
    for (int row = last; row != NONE; row = earlier[row]) {
      rows.add(0, row);
    }
    List<Balance> periods = new ArrayList<>();
    LinearRow whole = inUsersUnit(caps[last]);
    boolean[] isDue = new boolean[length(last)];
    double arrived = 0;
    for (int row : rows) {
      LinearRow cap = caps[row];
      double capacity = cap.upper() * (whole.coefficient(cap.columns()[0]) / cap.coefficients()[0]);
      double supply = WholeUnit.difference(capacity, arrived);
      periods.add(new Balance(newTerms(cap, whole, isDue, supply), List.of()));
      arrived = capacity;
    }
    SupplyPath.take(model, periods, rows).ifPresent(paths::add);
  }

  /** Scales the row so that a purchase counts once, which usually makes its sizes round numbers. */
  private LinearRow inUsersUnit(LinearRow cap) {
    return IntStream.range(0, cap.columns().length)
        .filter(term -> SupplyPath.isPurchase(model, cap, term))
        .mapToObj(term -> cap.times(-1 / cap.coefficients()[term]))
        .findFirst()
        .orElse(cap);
  }

  /**
   * Returns the cap's terms that are not yet due, as the whole row has them, and marks them due.
   */
  private static LinearRow newTerms(
      LinearRow cap, LinearRow whole, boolean[] isDue, double supply) {
    int[] terms = new int[cap.columns().length];
    int count = 0;
    for (int term = 0, at = 0; term < terms.length; term++) {
      while (whole.columns()[at] < cap.columns()[term]) {
        at++;
      }
      if (!isDue[at]) {
        isDue[at] = true;
        terms[count++] = at;
      }
    }
    return new LinearRow(
        Arrays.stream(terms, 0, count).map(at -> whole.columns()[at]).toArray(),
        Arrays.stream(terms, 0, count).mapToDouble(at -> whole.coefficients()[at]).toArray(),
        Double.NEGATIVE_INFINITY,
        supply);
  }
}
