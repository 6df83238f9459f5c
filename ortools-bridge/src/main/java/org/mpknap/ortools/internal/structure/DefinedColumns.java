package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.WorkingModel.Role;

/**
 * Substitutes for the columns that only name a sum: a period's load, a total cost, the objective, a
 * cap's slack, or an order's acceptance. Their rows would otherwise hide the supply.
 */
final class DefinedColumns {
  /** Sums of such columns are defined in turn. Each pass halves a chain of running totals. */
  private static final int PASSES = 12;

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

  /**
   * Eliminates the columns whose lower end is that of their sum, and those that have none.
   *
   * @param keepsStocks whether to keep a stock before a period without supply, which is such a sum
   */
  static void substitute(WorkingModel model, boolean keepsStocks) {
    boolean hasChanged = true;
    for (int pass = 0; pass < PASSES && hasChanged; pass++) {
      DefinedColumns defined = new DefinedColumns(model);
      if (defined.onlyObjectiveColumn >= 0) {
        defined.look(defined.onlyObjectiveColumn, keepsStocks);
      }
      for (int column = 0; column < model.columnCount(); column++) {
        defined.look(column, keepsStocks);
      }
      hasChanged = defined.rewriteRows();
    }
  }

  /**
   * Eliminates the binaries that say whether an order is served in one of several ways. Its reward
   * then belongs to those ways, which draw on the supply.
   */
  static void substituteChoices(WorkingModel model) {
    DefinedColumns defined = new DefinedColumns(model);
    for (int index = 0; index < model.rows.length; index++) {
      LinearRow row = model.rows[index];
      if (defined.isChoice(row)) {
        OptionalInt name =
            Arrays.stream(row.columns()).filter(c -> defined.namesChoice(row, c)).findFirst();
        var unused = name.isPresent() && defined.tryToDefine(name.getAsInt(), index, false);
      }
    }
    var unused = defined.rewriteRows();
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

  private void look(int column, boolean keepsStocks) {
    if (model.roles[column] != Role.OPEN || model.isBinary(column) || inSums.get(column)) {
      return;
    }
    boolean isObjective = column == onlyObjectiveColumn;
    boolean isFree = model.origins[column] + model.lower[column] < 0 || isObjective;
    for (int index : model.rowsOf(column)) {
      LinearRow row = model.rows[index];
      if (row.coefficient(column) != 0
          && (row.isEquality() || settlesAt(column, index))
          && (isObjective || (isFree && row.isEquality()) || namesSum(row, column, keepsStocks))
          && tryToDefine(column, index, isFree)) {
        return;
      }
    }
  }

  private boolean tryToDefine(int column, int index, boolean isFree) {
    LinearRow row = model.rows[index];
    LinearRow sum = sumFor(row, column);
    long added = (long) sum.columns().length * model.rowsOf(column).length;
    if (fill + added > MOST_FILL
        || Arrays.stream(sum.columns()).anyMatch(sums::containsKey)
        || (model.isWhole(column) && !isWholeSum(column, sum))) {
      return false;
    }
    fill += added;
    LinearRow range = rangeOf(column, sum);
    if (!row.isEquality()) {
      // The column could stop short of its sum at one end, so the sum may pass that.
      range =
          isUpperEnd(row, column)
              ? range.withSides(range.lower(), INFINITY)
              : range.withSides(-INFINITY, range.upper());
    }
    boolean capsItems = Arrays.stream(sum.columns()).allMatch(model::looksLikeItem);
    // The range of a total over stocks or purchases is left out, or they would not be recognised.
    define(
        column,
        index,
        sum,
        capsItems || !isFree ? model.withoutImpliedSides(range) : WorkingModel.STATED);
    return true;
  }

  /** Returns whether the row is an equality that only counts three or more binaries. */
  private boolean isChoice(LinearRow row) {
    return row.isEquality()
        && row.columns().length > 2
        && !CumulativeRows.isWeighted(row)
        && Arrays.stream(row.columns()).allMatch(model::isBinary);
  }

  /** It has a gain, and is in no other row or is the sum of the others. */
  private boolean namesChoice(LinearRow choice, int binary) {
    return model.gains[binary] != 0
        && !inSums.get(binary)
        && (model.rowsOf(binary).length == 1
            || (model.gains[binary] > 0 && choice.upper() == 0 && startsWithSum(choice, binary)));
  }

  /** A column that is held below a sum is switched on or limited by it, and is not its name. */
  private boolean namesSum(LinearRow row, int column, boolean keepsStocks) {
    return startsWithSum(row, column)
        && (row.isEquality() || !isUpperEnd(row, column))
        && !(keepsStocks && passesStockOn(row, column));
  }

  /**
   * Returns whether the column stands against a sum of columns, or of binaries' complements, that
   * starts at 0 as it does.
   */
  private boolean startsWithSum(LinearRow row, int column) {
    double own = row.coefficient(column);
    double complements = 0;
    for (int term = 0; term < row.columns().length; term++) {
      int other = row.columns()[term];
      boolean isComplement = other != column && row.coefficients()[term] * own > 0;
      if (isComplement ? !model.isBinary(other) : model.lower[other] < 0) {
        return false;
      }
      complements += isComplement ? row.coefficients()[term] : 0;
    }
    return WholeUnit.areSame(complements, row.upper() < INFINITY ? row.upper() : row.lower());
  }

  /**
   * Returns whether the column's sum has an amount at par that goes on to another row, or stands
   * beside items.
   */
  private boolean passesStockOn(LinearRow row, int column) {
    boolean hasItems = model.hasItems(row);
    return Arrays.stream(row.columns())
        .anyMatch(
            other ->
                model.canBeAmount(other)
                    && WholeUnit.areSame(row.coefficient(other), -row.coefficient(column))
                    && (hasItems || model.rowsBesideSwitches(other).length > 1));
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
    // A column in no other row names nothing.
    return column == onlyObjectiveColumn || model.rowsOf(column).length > 1;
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

    for (int term = 0; term < row.columns().length; term++) {
      double coefficient = row.coefficients()[term];
      LinearRow sum = sums.get(row.columns()[term]);
      if (sum == null) {
        columns.add(row.columns()[term]);
        coefficients.add(coefficient);
      } else {
        columns.addAll(sum.columns());
        coefficients.addAll(sum.times(coefficient).coefficients());
      }
    }
    LinearRow moved =
        WorkingModel.withSidesLess(
            row, column -> sums.containsKey(column) ? -sums.get(column).upper() : 0);
    return LinearRow.of(
        columns.build().toArray(), coefficients.build().toArray(), moved.lower(), moved.upper());
  }
}
