package org.mpknap.ortools.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.WorkingModel.Role;

/** The supplies and items that a model has been found to hold, and the rest of it. */
public final class ModelStructure {
  /** A knapsack's items are at least this share of the columns that state no supply. */
  private static final double LEAST_ITEM_SHARE = 0.1;

  private final WorkingModel model;
  private final List<SupplyPath> paths;
  private final boolean hasBalances;
  private final boolean isLinear;

  /** Looks for the structure. That takes about as long as a few passes over the model. */
  public ModelStructure(LinearModel given) {
    model = new WorkingModel(given);
    isLinear = given.isComplete();
    DefinedColumns.substitute(model, /* keepsStocks= */ true);
    DefinedColumns.substituteChoices(model);
    paths = new ArrayList<>(StockBalances.take(model));
    hasBalances = !paths.isEmpty();
    DefinedColumns.substitute(model, /* keepsStocks= */ false);
    DefinedColumns.removeSlacks(model);
    model.turnDeclinedItems();
    paths.addAll(CumulativeRows.take(model, /* wantsOne= */ !hasBalances));
  }

  /** Returns the objective by column, once that has the costs of sums and surpluses. */
  public double[] gains() {
    return model.gains.clone();
  }

  /** Returns the constant that goes with the {@link #gains}. */
  public double offset() {
    return model.offset;
  }

  /** Returns a size for the rounding errors of the {@link #offset}. */
  public double offsetMagnitude() {
    return model.offsetMagnitude;
  }

  /** Returns the columns whose counts are items. */
  public int[] itemColumns() {
    return IntStream.range(0, model.columnCount()).filter(model::canBeItem).toArray();
  }

  /** Returns whether the column follows from the items: it states supply, or names a sum. */
  public boolean isDerived(int column) {
    return model.roles[column] == Role.SUPPLY || model.roles[column] == Role.ELIMINATED;
  }

  /**
   * Returns whether the column mostly comes out whole by itself: it is derived, and opens no tier.
   */
  public boolean followsAsWhole(int column) {
    return model.roles[column] == Role.ELIMINATED || (isDerived(column) && model.upper[column] > 1);
  }

  /** Returns the columns that are no part of an instance, with their ranges from their origins. */
  public List<OtherColumn> otherColumns() {
    return IntStream.range(0, model.columnCount())
        .filter(column -> model.roles[column] == Role.OPEN && !model.canBeItem(column))
        .mapToObj(column -> new OtherColumn(column, model.lower[column], model.upper[column]))
        .toList();
  }

  /** A column that is no part of an instance, and its range. */
  public record OtherColumn(int index, double lower, double upper) {}

  /** Returns the row with this index, over the columns as the {@link #gains} count them. */
  public LinearRow row(int index) {
    return model.rows[index];
  }

  /**
   * Returns whether the model is mainly a knapsack problem: most columns that earn something
   * compete for a supply or for a weighted cap.
   */
  public boolean isKnapsack() {
    BitSet competing = new BitSet();
    long otherRows = Arrays.stream(model.rows).filter(row -> row.columns().length > 0).count();
    for (SupplyPath path : paths) {
      boolean isPlainToSee = path.periods().size() > 2 || otherRows == 0;
      path.periods().forEach(period -> markCompeting(period.demand(), isPlainToSee, competing));
    }
    boolean isLone = paths.isEmpty() && otherRows == 1;
    for (LinearRow row : model.rows) {
      boolean isCap = row.side() != 0 || Arrays.stream(row.columns()).anyMatch(model::canBeAmount);
      if (isCap && CumulativeRows.isWeighted(row)) {
        LinearRow cap = model.asCap(row);
        markCompeting(isLone || cap.upper() > 0 ? cap : WorkingModel.STATED, isLone, competing);
      }
    }
    long others = IntStream.range(0, model.columnCount()).filter(c -> !isDerived(c)).count();
    long earning = IntStream.range(0, model.columnCount()).filter(c -> model.gains[c] > 0).count();
    return 2L * competing.cardinality() > earning
        && competing.cardinality() >= LEAST_ITEM_SHARE * (double) others;
  }

  /** Returns the instance for an objective by column, unless that cannot be stated. */
  public Optional<Restatement> restate(double[] gains, Set<Feature> known) {
    if (model.isContradictory()) {
      return Optional.empty();
    }
    try {
      return ProductScenarios.of(model, paths, gains)
          .map(products -> new Restatement(model, products, gains, known));
    } catch (InvalidInstanceException outOfRangeOrOvercommitted) {
      return Optional.empty();
    }
  }

  /** Says in a line what the instance holds, and what it leaves out. */
  public String describe(Restatement stated) {
    Instance instance = stated.instance();
    List<String> parts = new ArrayList<>(List.of(count(itemColumns().length, "item")));
    if (!paths.isEmpty()) {
      parts.add(
          count(instance.periodCount(), "period")
              + (hasBalances ? " of stock balances" : " of cumulative capacity"));
    }
    int scenarios =
        instance.products().stream().mapToInt(p -> p.instance().scenarios().size()).max().orElse(1);
    addIf(instance.products().size() > 1, count(instance.products().size(), "product"), parts);
    addIf(scenarios > 1, count(scenarios, "scenario"), parts);
    addIf(
        instance.has(Feature.PENALTIES) || instance.has(Feature.PURCHASE_COSTS),
        "purchases",
        parts);
    addIf(instance.has(Feature.STORAGE_LIMITS), "storage limits", parts);
    addIf(instance.has(Feature.HOLDING_COSTS), "holding costs", parts);
    int rules = instance.scaled().limitCount() + instance.scaled().rules().count();
    addIf(rules > 0, count(rules, "rule"), parts);
    int rows = stated.unstatedRows().size();
    int columns = otherColumns().size();
    List<String> rest = new ArrayList<>();
    addIf(rows > 0, count(rows, "other row"), rest);
    addIf(columns > 0, count(columns, "other variable"), rest);
    addIf(!isLinear, "constraints that are not linear", rest);
    return String.join(", ", parts)
        + (rest.isEmpty() ? "" : "; besides, " + String.join(", ", rest));
  }

  /**
   * Any covering problem is a knapsack of complements, so those count only in an evident supply or
   * a lone row.
   */
  private void markCompeting(LinearRow cap, boolean eitherWay, BitSet competing) {
    for (int term = 0; term < cap.columns().length; term++) {
      int column = cap.columns()[term];
      double size = cap.coefficients()[term];
      if (model.canBeItem(column)
          && (eitherWay || (size > 0 && !model.turned[column]))
          && size * model.gains[column] > 0) {
        competing.set(column);
      }
    }
  }

  private static void addIf(boolean holds, String part, List<String> parts) {
    if (holds) {
      parts.add(part);
    }
  }

  private static String count(int number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
