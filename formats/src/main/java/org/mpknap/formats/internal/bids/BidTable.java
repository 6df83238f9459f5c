package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.rows.DataRows;
import org.mpknap.formats.internal.rows.RowFilter;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.InvalidInstanceException;

/** The rows of a table of bids or jobs, with the orders that they form. */
public final class BidTable {
  private static final List<ColumnRole> SIZES = List.of(ColumnRole.SIZE, ColumnRole.LOT_SIZE);
  private static final List<ColumnRole> MONEY =
      List.of(
          ColumnRole.REWARD,
          ColumnRole.UNIT_PRICE,
          ColumnRole.UNIT_COST,
          ColumnRole.COST,
          ColumnRole.DISCOUNT,
          ColumnRole.LATE_COST);

  private final ColumnMap columns;
  private final HeaderRow header;
  private final Sheet sheet;
  private final CellReader cells;

  // All rows of data, and those of them that the options keep.
  private final int[] allRows;
  private final int[] rows;
  private final int[] filledColumns;
  private final Budgets budgets;
  private final Orders orders;
  private final References references;
  private final Consumer<String> warnings;
  private @Nullable BidIds ids;
  private @Nullable OrderTotals totals;
  private final Map<ColumnRole, AmountColumn> amounts = new EnumMap<>(ColumnRole.class);

  public BidTable(ColumnMap columns, Budgets budgets, Consumer<String> warnings) {
    this.columns = columns;
    this.header = columns.header();
    this.sheet = header.sheet();
    this.budgets = budgets;
    budgets.amounts().keySet().forEach(columns::consult);
    int size = columns.get(ColumnRole.SIZE);
    int money = Math.max(columns.get(ColumnRole.REWARD), columns.get(ColumnRole.UNIT_PRICE));
    int deadline = columns.get(ColumnRole.DEADLINE);
    cells =
        new CellReader(
            header,
            Stream.concat(
                    Stream.of(ColumnRole.DEADLINE), Stream.concat(SIZES.stream(), MONEY.stream()))
                .mapToInt(columns::get)
                .toArray());
    int id = columns.get(ColumnRole.ID);
    boolean mayRepeat = id >= 0 && header.rank(id, ColumnRole.ID) >= Vocabulary.WEAK;
    allRows =
        DataRows.of(
            cells,
            new DataRows.Roles(mayRepeat ? -1 : id, deadline, size, money, budgets.row()),
            warnings);
    orders = new Orders(columns, cells, allRows);
    rows = RowFilter.apply(columns, cells, allRows, warnings);
    if (mayRepeat && sheet.distinct(rows, id).size() < rows.length) {
      columns.remove(ColumnRole.ID);
    }
    int width =
        Math.max(header.names().size(), IntStream.of(rows).map(sheet::width).max().orElse(0));
    filledColumns =
        IntStream.range(0, width)
            .filter(
                column ->
                    !header.name(column).isEmpty()
                        || IntStream.of(rows).anyMatch(row -> !sheet.isEmpty(row, column)))
            .toArray();
    SIZES.stream()
        .filter(columns::has)
        .forEach(
            role ->
                amounts.put(
                    role,
                    AmountColumn.ofSizes(cells, columns.get(role), columns.get(ColumnRole.UNIT))));
    MONEY.stream()
        .filter(columns::has)
        .forEach(
            role ->
                amounts.put(
                    role,
                    AmountColumn.ofMoney(
                        cells,
                        columns.get(role),
                        columns.get(ColumnRole.CURRENCY),
                        isPerUnit(role) ? columns.get(ColumnRole.PRICE_UNIT) : -1)));
    this.warnings = warnings;
    references = new References(this);
  }

  public Orders orders() {
    return orders;
  }

  /** Settles the ids, and what the rewards are for. It comes after the search for products. */
  public void identify() {
    ids = new BidIds(this, warnings);
    totals = OrderTotals.of(this, warnings);
  }

  BidIds ids() {
    return Objects.requireNonNull(ids);
  }

  OrderTotals totals() {
    return Objects.requireNonNull(totals);
  }

  References references() {
    return references;
  }

  Budgets budgets() {
    return budgets;
  }

  boolean isKept(int row) {
    return Arrays.binarySearch(rows, row) >= 0;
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

  /** Returns the columns that have a header or any content. */
  public int[] filledColumns() {
    return filledColumns;
  }

  /** Returns the rows of data, with those that the options leave out. */
  public int[] allRows() {
    return allRows;
  }

  /** Returns the column of sizes or money with this role, which the table must have. */
  public AmountColumn amounts(ColumnRole role) {
    return Objects.requireNonNull(amounts.get(role));
  }

  /** Returns the columns of sizes, in some of the rows. */
  public List<CommonUnit.Part> sizes(int[] some) {
    return SIZES.stream()
        .filter(columns::has)
        .map(role -> new CommonUnit.Part(amounts(role), some))
        .toList();
  }

  public List<CommonUnit.Part> money(int[] some) {
    return MONEY.stream()
        .filter(columns::has)
        .map(role -> new CommonUnit.Part(amounts(role), some))
        .toList();
  }

  /** Returns the units that these rows state, by column. */
  public Map<Integer, String> units(int[] some) {
    Map<Integer, String> units = new HashMap<>();
    amounts.forEach(
        (role, column) -> units.put(column.index(), column.describe(some, isPerUnit(role))));
    return units;
  }

  /**
   * Returns the model's complaint about an item or a total, at its place, given each item's row.
   */
  public BadInput locate(InvalidInstanceException e, int[] some) {
    int column =
        switch (e.field()) {
          case "id" -> columns.get(ColumnRole.ID);
          case "reward" ->
              Math.max(columns.get(ColumnRole.REWARD), columns.get(ColumnRole.UNIT_PRICE));
          case "quantity" ->
              columns.get(columns.has(ColumnRole.COPIES) ? ColumnRole.COPIES : ColumnRole.SIZE);
          default -> columns.get(ColumnRole.SIZE);
        };
    if (e.item().isEmpty()) {
      return BadInput.at(sheet.place() + ", column " + quote(header.name(column)), e.problem());
    }
    String problem = e.problem();
    Matcher other = Pattern.compile("(?s)(.* the id of )item (\\d+)(\\..*)").matcher(problem);
    if (other.matches()) {
      problem =
          other.group(1)
              + sheet.rowName(some[Integer.parseInt(other.group(2)) - 1])
              + other.group(3)
              + " "
              + ids().adviceOnRepeats();
    }
    return BadInput.at(cells.place(some[e.item().getAsInt()], column), problem);
  }

  private static boolean isPerUnit(ColumnRole role) {
    return role == ColumnRole.UNIT_PRICE || role == ColumnRole.UNIT_COST;
  }
}
