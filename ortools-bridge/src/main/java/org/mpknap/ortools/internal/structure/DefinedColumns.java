package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.WorkingModel.Role;

/**
 * Substitutes for the columns that only name a sum: a period's load, a total cost, the objective,
 * or a cap's slack. Their rows would otherwise hide the supply.
 */
final class DefinedColumns {
  /** Sums of such columns are defined in turn, to this depth. */
  private static final int PASSES = 3;

  /** A pass adds no more terms than these. */
  private static final long MOST_FILL = 20_000_000;

  private final WorkingModel model;
  // By column: the sum that replaces it, whose upper side is the constant to be taken off.
  private final Map<Integer, LinearRow> sums = new HashMap<>();
  private final BitSet inSums = new BitSet();
  private final int onlyObjectiveColumn;
  private long fill;

  private DefinedColumns(WorkingModel model) {
    this.model = model;
    int[] gainful =
        IntStream.range(0, model.columnCount()).filter(c -> model.gains[c] != 0).limit(2).toArray();
    onlyObjectiveColumn = gainful.length == 1 ? gainful[0] : -1;
  }

  /** Eliminates the columns whose lower end their sum implies, as it does not a stock's. */
  static void substitute(WorkingModel model) {
    boolean hasChanged = true;
    for (int pass = 0; pass < PASSES && hasChanged; pass++) {
      DefinedColumns defined = new DefinedColumns(model);
      for (int column = 0; column < model.columnCount(); column++) {
        if (model.roles[column] == Role.OPEN && !model.isBinary(column)) {
          defined.look(column);
        }
      }
      hasChanged = defined.rewriteRows();
    }
  }

  /** Turns each equality with a slack column of its own into a cap. */
  static void removeSlacks(WorkingModel model) {
    DefinedColumns defined = new DefinedColumns(model);
    for (int index = 0; index < model.rows.length; index++) {
      LinearRow row = model.rows[index];
      int sign = row.isEquality() ? model.orientation(row) : 0;
      for (int term = 0; sign != 0 && term < row.columns().length; term++) {
        int column = row.columns()[term];
        if (sign * row.coefficients()[term] > 0
            && model.canBeAmount(column)
            && model.rowsOf(column).length == 1
            && model.isDivisible(row, term)) {
          LinearRow sum = sumFor(row, column);
          defined.define(column, index, sum, defined.rangeOf(column, sum));
          break;
        }
      }
    }
    var unused = defined.rewriteRows();
  }

  private void look(int column) {
    for (int index : model.rowsOf(column)) {
      LinearRow row = model.rows[index];
      boolean isHomogeneous = row.lower() == 0 || row.upper() == 0;
      boolean isFree =
          model.origins[column] + model.lower[column] < 0 || column == onlyObjectiveColumn;
      if (!inSums.get(column)
          && (isHomogeneous || (isFree && row.isEquality()))
          && row.coefficient(column) != 0
          && (row.isEquality() || settlesAt(column, index))
          && tryToDefine(column, index, isFree)) {
        return;
      }
    }
  }

  private boolean tryToDefine(int column, int index, boolean isFree) {
    LinearRow row = model.rows[index];
    if (!isFree && !hasOnlySign(row, column)) {
      return false;
    }
    LinearRow sum = sumFor(row, column);
    LinearRow range = rangeOf(column, sum);
    boolean isCapped = !row.isEquality() && isUpperEnd(row, column);
    long added = (long) sum.columns().length * model.rowsOf(column).length;
    if ((isCapped && range.upper() < INFINITY)
        || (!row.isEquality() && range.lower() > -INFINITY)
        || fill + added > MOST_FILL
        || Arrays.stream(sum.columns()).anyMatch(sums::containsKey)
        || (model.isWhole(column) && !isWholeSum(column, sum))) {
      return false;
    }
    fill += added;
    boolean capsItems = Arrays.stream(sum.columns()).allMatch(model::canBeItem);
    // The range of a total over stocks or purchases is left out, or they would not be recognised.
    define(column, index, sum, capsItems || !isFree ? range : WorkingModel.STATED);
    return true;
  }

  /**
   * Returns whether the column stands alone on its side of the row, against others that start at 0.
   */
  private boolean hasOnlySign(LinearRow row, int column) {
    double own = row.coefficient(column);
    for (int term = 0; term < row.columns().length; term++) {
      int other = row.columns()[term];
      if (other != column && (row.coefficients()[term] * own > 0 || model.lower[other] < 0)) {
        return false;
      }
    }
    return true;
  }

  /** A count of copies that merely equals another is an item, and not a name. */
  private boolean isWholeSum(int column, LinearRow sum) {
    return (model.gains[column] <= 0 || column == onlyObjectiveColumn || sum.columns().length > 1)
        && Arrays.stream(sum.columns()).allMatch(model::isWhole)
        && Arrays.stream(sum.coefficients()).allMatch(WholeUnit::isWhole);
  }

  /**
   * Returns whether the objective and all its other rows push the column against this inequality.
   */
  private boolean settlesAt(int column, int index) {
    LinearRow own = model.rows[index];
    if (own.side() == 0 || own.columns().length < 2) {
      return false;
    }
    boolean wantsMore = isUpperEnd(own, column);
    if (wantsMore ? model.gains[column] < 0 : model.gains[column] > 0) {
      return false;
    }
    for (int other : model.rowsOf(column)) {
      LinearRow row = model.rows[other];
      double push = wantsMore ? row.coefficient(column) : -row.coefficient(column);
      if (other != index && (push > 0 ? row.upper() < INFINITY : row.lower() > -INFINITY)) {
        return false;
      }
    }
    // A binary that switches the column on is no sum, and a column in no other row names nothing.
    boolean isSwitch = wantsMore && Arrays.stream(own.columns()).anyMatch(model::isBinary);
    return column == onlyObjectiveColumn || (!isSwitch && model.rowsOf(column).length > 1);
  }

  private static boolean isUpperEnd(LinearRow inequality, int column) {
    return (inequality.coefficient(column) > 0) == (inequality.upper() < INFINITY);
  }

  /** Solves the row, taken as an equality, for the column. */
  private static LinearRow sumFor(LinearRow row, int column) {
    double side = row.upper() < INFINITY ? row.upper() : row.lower();
    return row.withSides(side, side)
        .times(-1 / row.coefficient(column))
        .without(other -> other == column);
  }

  /** Returns what the column's range still demands of its sum. */
  private LinearRow rangeOf(int column, LinearRow sum) {
    return model.withoutImpliedSides(
        sum.withSides(model.lower[column] + sum.upper(), model.upper[column] + sum.upper()));
  }

  private void define(int column, int index, LinearRow sum, LinearRow range) {
    sums.put(column, sum);
    Arrays.stream(sum.columns()).forEach(inSums::set);
    model.rows[index] = range;
    model.addToObjective(sum, sum.upper(), model.gains[column]);
    model.gains[column] = 0;
    model.roles[column] = Role.ELIMINATED;
  }

  /** Returns whether any column was defined. */
  private boolean rewriteRows() {
    BitSet affected = new BitSet();
    sums.keySet().forEach(column -> Arrays.stream(model.rowsOf(column)).forEach(affected::set));
    affected.stream().forEach(index -> model.rows[index] = rewritten(model.rows[index]));
    if (!sums.isEmpty()) {
      model.index();
    }
    return !sums.isEmpty();
  }

  private LinearRow rewritten(LinearRow row) {
    ImmutableIntArray.Builder columns = ImmutableIntArray.builder();
    ImmutableDoubleArray.Builder coefficients = ImmutableDoubleArray.builder();
    double constant = 0;
    for (int term = 0; term < row.columns().length; term++) {
      double coefficient = row.coefficients()[term];
      LinearRow sum = sums.get(row.columns()[term]);
      if (sum == null) {
        columns.add(row.columns()[term]);
        coefficients.add(coefficient);
      } else {
        columns.addAll(sum.columns());
        coefficients.addAll(sum.times(coefficient).coefficients());
        constant += coefficient * sum.upper();
      }
    }
    return LinearRow.of(
        columns.build().toArray(),
        coefficients.build().toArray(),
        WholeUnit.difference(row.lower(), -constant),
        WholeUnit.difference(row.upper(), -constant));
  }
}
