package org.mpknap.ortools.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.LinearRow;

/**
 * A model while its structure is being found. Rows and columns keep their indices. Rows of one term
 * have become ranges, every column with a lower end counts from it, and fixed columns are gone.
 */
final class WorkingModel {
  /** What a column has been taken for. */
  enum Role {
    OPEN,
    /** An item that draws on a supply. */
    ITEM,
    /** A stock, a purchase, a surplus, or the binary that opens a purchase tier. */
    SUPPLY,
    /** It is fixed, or has been replaced by the sum that defines it. */
    ELIMINATED
  }

  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** What is left of a row that needs no further care. */
  static final LinearRow STATED = new LinearRow(new int[0], new double[0], -INFINITY, INFINITY);

  private static final double MOST_COPIES = 0x1p40;

  /** Sums and proportions of smaller whole numbers are told apart to the unit. */
  private static final double LARGEST_EXACT = 0x1p46;

  /** A whole column's end may miss a whole number by this much. */
  private static final double TOLERANCE = 1e-6;

  /** Steps of a whole column are too fine to matter if it has so many. */
  private static final double MANY_STEPS = 1e4;

  /** A row of so few columns is taken for a logical rule, and not for a resource. */
  private static final int LONGEST_LOGIC = 4;

  final LinearRow[] rows;
  final Role[] roles;
  final double[] gains;

  /** Each column's value in the user's model where it is 0 here. */
  final double[] origins;

  /** Marks the binaries that count down from their origin of 1, since they say "declined". */
  final boolean[] turned;

  /** Each column's ends. The lower is 0 or minus infinity. */
  final double[] lower;

  final double[] upper;

  /** The objective's constant, and the magnitude of its terms. */
  double offset;

  double offsetMagnitude;

  private final LinearModel model;
  private int[][] rowsByColumn = {};

  WorkingModel(LinearModel model) {
    this.model = model;
    List<LinearModel.Column> columns = model.columns();
    rows = model.rows().toArray(LinearRow[]::new);
    gains = columns.stream().mapToDouble(LinearModel.Column::gain).toArray();
    lower = columns.stream().mapToDouble(LinearModel.Column::lower).toArray();
    upper = columns.stream().mapToDouble(LinearModel.Column::upper).toArray();
    origins = new double[gains.length];
    roles = new Role[gains.length];
    turned = new boolean[gains.length];
    addToOffset(model.offset());
    turnSingletonRowsIntoRanges();
    boundWholeColumns();
    for (int column = 0; column < gains.length; column++) {
      moveOrigin(column);
    }
    Arrays.setAll(rows, row -> fromOrigins(rows[row]));
    index();
  }

  int columnCount() {
    return gains.length;
  }

  /** Returns the column's rows, as they were at the last {@link #index}. */
  int[] rowsOf(int column) {
    return rowsByColumn[column];
  }

  /** Returns the column's rows, but for those that switch it on or off. */
  int[] rowsBesideSwitches(int column) {
    return Arrays.stream(rowsOf(column))
        .filter(row -> !PurchaseTiers.isSwitch(this, rows[row]))
        .toArray();
  }

  boolean hasItems(LinearRow row) {
    return Arrays.stream(row.columns()).anyMatch(this::looksLikeItem);
  }

  /** Returns whether some column has no value at all. */
  boolean isContradictory() {
    return IntStream.range(0, gains.length).anyMatch(column -> lower[column] > upper[column]);
  }

  boolean isWhole(int column) {
    return model.columns().get(column).isWhole();
  }

  boolean isBinary(int column) {
    return canBeItem(column) && upper[column] == 1;
  }

  boolean canBeItem(int column) {
    return isWhole(column)
        && lower[column] == 0
        && upper[column] <= MOST_COPIES
        && (roles[column] == Role.OPEN || roles[column] == Role.ITEM);
  }

  /**
   * Returns whether the column looks like an amount of supply: continuous, or a count that costs.
   */
  boolean canBeAmount(int column) {
    return roles[column] == Role.OPEN
        && lower[column] == 0
        && (!isWhole(column) || (upper[column] > 1 && gains[column] <= 0));
  }

  boolean looksLikeItem(int column) {
    return canBeItem(column) && !canBeAmount(column);
  }

  /** Returns whether to take the term's column as continuous would gain the row next to nothing. */
  boolean isDivisible(LinearRow row, int term) {
    int column = row.columns()[term];
    double step = row.coefficients()[term];
    return !isWhole(column)
        || upper[column] > MANY_STEPS
        || (WholeUnit.isWhole(row.lower() / step)
            && WholeUnit.isWhole(row.upper() / step)
            && Arrays.stream(row.coefficients()).allMatch(size -> WholeUnit.isWhole(size / step)));
  }

  /**
   * Returns 1 if the row is a cap as it stands, and -1 if its negative is: by its only side, or
   * else by whether the items with a reward use it up. Returns 0 if neither tells.
   */
  int orientation(LinearRow row) {
    if (row.side() != 0) {
      return row.side();
    }
    double rewarded = 0;
    for (int term = 0; term < row.columns().length; term++) {
      int column = row.columns()[term];
      if (looksLikeItem(column)) {
        rewarded += Math.signum(gains[column]) * row.coefficients()[term];
      }
    }
    return (int) Math.signum(rewarded);
  }

  /** Returns the row or its negative, whichever is a cap. */
  LinearRow asCap(LinearRow row) {
    return orientation(row) < 0 ? row.times(-1) : row;
  }

  /** Adds a multiple of a row's sum, less this side, to the objective. */
  void addToObjective(LinearRow row, double side, double multiple) {
    for (int term = 0; term < row.columns().length; term++) {
      int column = row.columns()[term];
      gains[column] = WholeUnit.difference(gains[column], -multiple * row.coefficients()[term]);
    }
    addToOffset(-multiple * side);
  }

  /**
   * Takes the sum at these values off both sides. A side that is only a rounding error becomes 0.
   */
  static LinearRow withSidesLess(LinearRow row, IntToDoubleFunction values) {
    double used = 0;
    double freed = 0;
    for (int term = 0; term < row.columns().length; term++) {
      double product = row.coefficients()[term] * values.applyAsDouble(row.columns()[term]);
      used += product > 0 ? product : 0;
      freed -= product < 0 ? product : 0;
    }
    return used + freed == 0
        ? row
        : row.withSides(less(row.lower(), used, freed), less(row.upper(), used, freed));
  }

  private static double less(double side, double used, double freed) {
    return WholeUnit.difference(Math.max(side, 0) + freed, Math.max(-side, 0) + used);
  }

  /** Returns the row without those of its sides that the columns' ranges imply. */
  LinearRow withoutImpliedSides(LinearRow row) {
    boolean canFall = row.least(this::lower, this::upper) < row.lower();
    boolean canRise = row.most(this::lower, this::upper) > row.upper();
    return canFall || canRise
        ? row.withSides(canFall ? row.lower() : -INFINITY, canRise ? row.upper() : INFINITY)
        : STATED;
  }

  /** Takes each binary that costs, and makes room in its longest row, for an item's complement. */
  void turnDeclinedItems() {
    Map<Integer, Integer> directions = new HashMap<>();
    BitSet affected = new BitSet();
    for (int column = 0; column < gains.length; column++) {
      if (gains[column] < 0
          && roles[column] == Role.OPEN
          && isBinary(column)
          && makesRoom(column, directions)) {
        turned[column] = true;
        origins[column] += 1;
        addToOffset(gains[column]);
        gains[column] = -gains[column];
        Arrays.stream(rowsOf(column)).forEach(affected::set);
      }
    }
    affected.stream().forEach(row -> rows[row] = withComplements(rows[row]));
  }

  /** Lists each column's rows anew. */
  void index() {
    int[] left = new int[gains.length];
    for (LinearRow row : rows) {
      for (int column : row.columns()) {
        left[column]++;
      }
    }
    rowsByColumn = new int[left.length][];
    Arrays.setAll(rowsByColumn, column -> new int[left[column]]);
    for (int row = rows.length - 1; row >= 0; row--) {
      for (int column : rows[row].columns()) {
        rowsByColumn[column][--left[column]] = row;
      }
    }
  }

  private double lower(int column) {
    return lower[column];
  }

  private double upper(int column) {
    return upper[column];
  }

  private void addToOffset(double term) {
    offset += term;
    offsetMagnitude += Math.abs(term);
  }

  private void turnSingletonRowsIntoRanges() {
    for (int index = 0; index < rows.length; index++) {
      if (rows[index].columns().length == 1) {
        LinearRow range = rows[index].times(1 / rows[index].coefficients()[0]);
        int column = range.columns()[0];
        lower[column] = Math.max(lower[column], range.lower());
        upper[column] = Math.min(upper[column], range.upper());
        rows[index] = STATED;
      }
    }
  }

  /** Gives a whole column without an upper end the one that a cap implies. */
  private void boundWholeColumns() {
    List<Integer> endless = new ArrayList<>();
    for (LinearRow row : rows) {
      for (int term = 0; term < row.columns().length; term++) {
        int column = row.columns()[term];
        if (model.columns().get(column).upper() > MOST_COPIES && isWhole(column)) {
          endless.add(term);
        }
      }
      if (!endless.isEmpty()) {
        bound(row, endless);
        bound(row.times(-1), endless);
        endless.clear();
      }
    }
  }

  private void bound(LinearRow row, List<Integer> terms) {
    double room = row.upper() - row.least(this::lower, this::upper);
    for (int term : terms) {
      int column = row.columns()[term];
      if (row.coefficients()[term] > 0 && room < INFINITY) {
        upper[column] = Math.min(upper[column], lower[column] + room / row.coefficients()[term]);
      }
    }
  }

  private void moveOrigin(int column) {
    if (isWhole(column)) {
      lower[column] = Math.ceil(lower[column] - TOLERANCE);
      upper[column] = Math.floor(upper[column] + TOLERANCE);
    }
    if (Math.abs(lower[column]) <= MOST_COPIES) {
      origins[column] = lower[column];
      upper[column] = WholeUnit.difference(upper[column], lower[column]);
      lower[column] = 0;
      addToOffset(gains[column] * origins[column]);
    } else {
      // The end is too far off to count from, and a relaxation can do without it.
      lower[column] = -INFINITY;
    }
    roles[column] = lower[column] == upper[column] ? Role.ELIMINATED : Role.OPEN;
  }

  /**
   * Returns the row's {@link #orientation}, or 0 if it is no cap. Where it has no constant and one
   * column makes all the room, that is a set-up.
   */
  private int capDirection(LinearRow row) {
    int sign = row.isEquality() ? 0 : orientation(row);
    boolean isSetUp =
        (sign > 0 ? row.upper() : row.lower()) == 0
            && Arrays.stream(row.coefficients()).filter(size -> sign * size < 0).count() == 1;
    return isSetUp ? 0 : sign;
  }

  /**
   * Returns whether the column makes room in its longest row, and takes none in a cap of a like
   * length, as "done by this period" would. Remembers the rows' directions.
   */
  private boolean makesRoom(int column, Map<Integer, Integer> directions) {
    IntUnaryOperator length = row -> rows[row].columns().length;
    IntToDoubleFunction use =
        row ->
            directions.computeIfAbsent(row, any -> capDirection(rows[row]))
                * rows[row].coefficient(column);
    int longest = Arrays.stream(rowsOf(column)).map(length).max().orElse(0);
    return Arrays.stream(rowsOf(column))
            .anyMatch(row -> length.applyAsInt(row) == longest && use.applyAsDouble(row) < 0)
        && Arrays.stream(rowsOf(column))
            .filter(row -> length.applyAsInt(row) > Math.max(LONGEST_LOGIC, longest / 3))
            .noneMatch(row -> use.applyAsDouble(row) > 0);
  }

  private LinearRow withComplements(LinearRow row) {
    LinearRow moved = withSidesLess(row, column -> turned[column] ? 1 : 0);
    double[] coefficients = new double[row.columns().length];
    Arrays.setAll(
        coefficients, term -> (turned[row.columns()[term]] ? -1 : 1) * row.coefficients()[term]);
    return new LinearRow(row.columns(), coefficients, moved.lower(), moved.upper());
  }

  private LinearRow fromOrigins(LinearRow row) {
    if (row.lower() == -INFINITY && row.upper() == INFINITY) {
      return STATED;
    }
    LinearRow moved = withSidesLess(loosened(row), column -> origins[column]);
    IntPredicate isFixed = column -> roles[column] == Role.ELIMINATED;
    moved = Arrays.stream(row.columns()).anyMatch(isFixed) ? moved.without(isFixed) : moved;
    return moved.side() == 0 && !moved.isEquality() ? withoutImpliedSides(moved) : moved;
  }

  /** Where doubles may have lost a unit, a choice that fits exactly must not be lost with it. */
  private static LinearRow loosened(LinearRow row) {
    double sizes = 0;
    for (double coefficient : row.coefficients()) {
      sizes += Math.abs(coefficient);
    }
    return row.withSides(-loosened(-row.lower(), sizes), loosened(row.upper(), sizes));
  }

  private static double loosened(double upper, double sizes) {
    double size = Math.max(Math.abs(upper), sizes);
    return size > LARGEST_EXACT ? upper + Math.ceil(WholeUnit.ROUNDING * size) : upper;
  }
}
