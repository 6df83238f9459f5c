package org.mpknap.formats.internal.supply;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnReading;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.rows.DataRows;
import org.mpknap.formats.internal.rows.RowFilter;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.words.Words;

/** The rows of a table of supply, in any order, and the scenarios that they belong to. */
public final class SupplyTable {
  private static final List<ColumnRole> SIZES =
      List.of(
          ColumnRole.SUPPLY,
          ColumnRole.CAPACITY,
          ColumnRole.OPENING_STOCK,
          ColumnRole.STORAGE_LIMIT,
          ColumnRole.PURCHASE_CAP);
  private static final List<ColumnRole> MONEY =
      List.of(
          ColumnRole.PENALTY_RATE,
          ColumnRole.PRICE_BREAK,
          ColumnRole.HOLDING_COST,
          ColumnRole.ORDER_COST);

  /** Probabilities whose sum is this near to 100 are percentages without the sign. */
  private static final double PERCENT_TOLERANCE = 2;

  private final ColumnMap columns;
  private final Sheet sheet;
  private final CellReader cells;
  private final int[] rows;
  private final List<String> scenarioNames = new ArrayList<>();
  // By row of the sheet; -1 for opening stock that all scenarios share.
  private final int[] scenarioOf;
  // The rows that add to an earlier one of their period, with that row.
  private final Map<Integer, Integer> furtherReceipts = new LinkedHashMap<>();
  private final Map<Integer, Integer> probabilityRows = new HashMap<>();
  private final Map<Integer, AmountColumn> amounts = new LinkedHashMap<>();

  public SupplyTable(ColumnMap columns, Consumer<String> warnings) {
    HeaderRow header = columns.header();
    this.columns = columns;
    this.sheet = header.sheet();
    cells =
        new CellReader(
            header,
            Stream.concat(
                    Stream.of(ColumnRole.PROBABILITY, ColumnRole.PERIOD),
                    Stream.concat(SIZES.stream(), MONEY.stream()))
                .mapToInt(columns::get)
                .toArray());
    int[] all =
        DataRows.of(
            cells,
            new DataRows.Roles(
                -1, columns.get(ColumnRole.PERIOD), SupplyColumns.amount(columns), -1, -1),
            warnings);
    if (all.length == 0) {
      throw header.error("there is no row of supply below the header. Give at least one period.");
    }
    rows = RowFilter.apply(columns, cells, all, warnings);
    scenarioOf = new int[sheet.rowCount()];
    sortIntoScenarios(all);
    SIZES.forEach(
        role ->
            columns
                .all(role)
                .forEach(
                    column ->
                        amounts.put(
                            column,
                            AmountColumn.ofSizes(cells, column, columns.get(ColumnRole.UNIT)))));
    MONEY.forEach(
        role ->
            columns
                .all(role)
                .forEach(
                    column ->
                        amounts.put(
                            column,
                            AmountColumn.ofMoney(
                                cells, column, columns.get(ColumnRole.CURRENCY), -1))));
  }

  public ColumnMap columns() {
    return columns;
  }

  public CellReader cells() {
    return cells;
  }

  public int[] rows() {
    return rows;
  }

  /** Returns the rows that have a period: all but those of opening stock. */
  public int[] datedRows() {
    return IntStream.of(rows).filter(row -> !isOpeningStock(row)).toArray();
  }

  /** Returns the columns of sizes, in some of the rows. */
  public List<CommonUnit.Part> sizes(int[] some) {
    return parts(SIZES, some);
  }

  public List<CommonUnit.Part> money(int[] some) {
    return parts(MONEY, some);
  }

  /** Returns what each column served for, with the units that these rows state. */
  public List<ColumnReading> readings(int[] some) {
    Map<Integer, String> units = new HashMap<>();
    amounts.forEach(
        (column, amount) -> {
          ColumnRole role = columns.roleOf(column);
          units.put(
              column, amount.describe(some, role != ColumnRole.ORDER_COST && MONEY.contains(role)));
        });
    return columns.readings("supply", units);
  }

  public void warnOfUnusedColumns(Consumer<String> warnings) {
    new UnusedSupplyColumns(columns, rows, furtherReceipts).warn(warnings);
  }

  /** Notes a second row for a period. Receipts add up, and running totals do not. */
  void noteFurtherReceipt(int row, int earlier) {
    if (!columns.has(ColumnRole.SUPPLY) && columns.has(ColumnRole.CAPACITY)) {
      throw BadInput.at(
          sheet.place(row),
          "its period is already in %s, and cumulative figures do not add up. Keep one, or give %s."
              .formatted(
                  sheet.rowName(earlier),
                  columns.header().flag(ColumnRole.SUPPLY, columns.get(ColumnRole.CAPACITY))));
    }
    furtherReceipts.put(row, earlier);
  }

  /** Returns the warning that a figure for some stretch of time is taken for its period's. */
  String readAsWhole(ColumnRole role, Unit time) {
    ColumnView column = columns.header().view(columns.get(role));
    return "%s: %s is per %s, but is read as the figure for its whole period. Multiply it out, or confirm that with %s."
        .formatted(sheet.place(), quote(column.name()), time, column.flag(role));
  }

  /** Returns the model's complaint, with the scenarios' names: a misspelt one is a likely cause. */
  public BadInput error(String problem) {
    return sheet.error(
        columns.has(ColumnRole.SCENARIO)
            ? problem + " The scenarios are " + BadInput.quoteAll(scenarioNames) + "."
            : problem);
  }

  AmountColumn amounts(int column) {
    return Objects.requireNonNull(amounts.get(column));
  }

  /** Returns whether the row says "Opening stock" in place of a period. */
  boolean isOpeningStock(int row) {
    return Vocabulary.namesOpeningStock(sheet.text(row, columns.get(ColumnRole.PERIOD)));
  }

  /** Returns the scenarios' names; one that is empty if the table has no scenarios. */
  List<String> scenarioNames() {
    return scenarioNames;
  }

  int scenarioOf(int row) {
    return scenarioOf[row];
  }

  /** Returns each scenario's probability; none if the table gives none. */
  List<BigDecimal> probabilities() {
    int column = columns.get(ColumnRole.PROBABILITY);
    List<BigDecimal> chances = new ArrayList<>();
    for (int scenario = 0; column >= 0 && scenario < scenarioNames.size(); scenario++) {
      int row = Objects.requireNonNull(probabilityRows.get(scenario));
      chances.add(cells.numberInAnyUnit(row, column));
      if (chances.get(scenario).signum() < 0) {
        throw cells.error(row, column, "is negative. Probabilities must be 0 or more.");
      }
    }
    double sum = chances.stream().mapToDouble(BigDecimal::doubleValue).sum();
    return Math.abs(sum - 100) <= PERCENT_TOLERANCE
        ? chances.stream().map(chance -> chance.movePointLeft(2)).toList()
        : chances;
  }

  /** Refuses a cell that differs from an earlier row's, if there is one, against a rule. */
  void requireSame(int row, @Nullable Integer earlier, int column, String rule) {
    if (earlier != null
        && cells.numberInAnyUnit(row, column).compareTo(cells.numberInAnyUnit(earlier, column))
            != 0) {
      throw cells.error(
          row,
          column,
          "differs from " + sheet.rowName(earlier) + ". " + rule + "; make them agree.");
    }
  }

  private List<CommonUnit.Part> parts(List<ColumnRole> roles, int[] some) {
    return roles.stream()
        .flatMap(role -> columns.all(role).stream())
        .map(column -> new CommonUnit.Part(amounts(column), some))
        .toList();
  }

  /** An empty cell continues the scenario above, even if that row is left out. */
  private void sortIntoScenarios(int[] all) {
    int column = columns.get(ColumnRole.SCENARIO);
    Map<String, Integer> known = new HashMap<>();
    String name = "";
    for (int row : all) {
      name = sheet.isEmpty(row, column) ? name : sheet.shown(row, column);
      if (sheet.isEmpty(row, column) && isOpeningStock(row)) {
        scenarioOf[row] = -1;
      } else if (column >= 0 && name.isEmpty()) {
        throw cells.unreadable(row, column, "the scenario's name");
      } else if (Arrays.binarySearch(rows, row) >= 0) {
        scenarioOf[row] = known.computeIfAbsent(Words.fold(name), key -> known.size());
        if (scenarioOf[row] == scenarioNames.size()) {
          scenarioNames.add(name);
        }
        noteProbability(row);
      }
    }
    if (scenarioNames.isEmpty()) {
      scenarioNames.add("");
    }
  }

  /** Keeps a scenario's first row that gives its probability, or else its first row. */
  private void noteProbability(int row) {
    int column = columns.get(ColumnRole.PROBABILITY);
    Integer earlier = probabilityRows.putIfAbsent(scenarioOf[row], row);
    if (earlier != null && !sheet.isEmpty(row, column)) {
      if (sheet.isEmpty(earlier, column)) {
        probabilityRows.put(scenarioOf[row], row);
      } else {
        requireSame(row, earlier, column, "A scenario has one probability");
      }
    }
  }
}
