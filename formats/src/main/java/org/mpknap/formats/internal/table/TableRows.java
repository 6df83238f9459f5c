package org.mpknap.formats.internal.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.bids.TableItems;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.sheet.CellFormat;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.words.Term;

/**
 * The rows behind some items, of a table of bids, with every column that has a header or any
 * content.
 */
final class TableRows implements ItemRows {

  private static final List<ColumnRole> NUMBERS =
      List.of(
          ColumnRole.REWARD,
          ColumnRole.UNIT_PRICE,
          ColumnRole.SIZE,
          ColumnRole.UNIT_COST,
          ColumnRole.COST,
          ColumnRole.COPIES,
          ColumnRole.LOT_SIZE);

  private final ColumnMap columns;
  private final CellReader cells;
  private final Sheet sheet;
  private final int[] rows;
  private final IntPredicate divisible;
  private final Resource resource;
  private final int order;
  private final int[] sources;
  private final List<String> names;
  private final BitSet readAsNumbers = new BitSet();

  TableRows(BidTable bids, int[] rows, IntPredicate divisible, Resource resource) {
    this.columns = bids.columns();
    this.cells = bids.cells();
    this.sheet = cells.sheet();
    this.rows = rows;
    this.divisible = divisible;
    this.resource = resource;
    order =
        bids.orders().column() >= 0 || !columns.has(ColumnRole.LINE)
            ? bids.orders().column()
            : columns.get(ColumnRole.ID);
    sources = bids.filledColumns();
    names = Arrays.stream(sources).mapToObj(cells.header()::name).toList();
    NUMBERS.stream().filter(columns::has).forEach(role -> readAsNumbers.set(columns.get(role)));
  }

  @Override
  public List<String> columns() {
    return names;
  }

  @Override
  public OptionalInt columnOf(ColumnRole role) {
    return shown(columns.get(role));
  }

  @Override
  public OptionalInt orderColumn() {
    return shown(order);
  }

  /** A customer's name says more than its number. */
  @Override
  public OptionalInt customerColumn() {
    return IntStream.range(0, sources.length)
        .filter(column -> cells.header().view(sources[column]).isCalled(Term.CUSTOMER))
        .boxed()
        .min(Comparator.comparing(column -> cells.header().holds(sources[column], Content.AMOUNT)))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  private OptionalInt shown(int source) {
    int column = Arrays.binarySearch(sources, source);
    return column < 0 ? OptionalInt.empty() : OptionalInt.of(column);
  }

  @Override
  public boolean isLate(int item) {
    return item > 0 && rows[item] == rows[item - 1] && !isSetup(item);
  }

  @Override
  public boolean isSetup(int item) {
    return rows[item] == TableItems.NO_ROW;
  }

  @Override
  public String cell(int item, int column) {
    return isSetup(item) ? "" : sheet.shown(rows[item], sources[column]);
  }

  /** Every cell that is read here has been read before, so this changes nothing in the cells. */
  @Override
  public Optional<BigDecimal> number(int item, int column) {
    if (isSetup(item)) {
      return Optional.empty();
    }
    int row = rows[item];
    int source = sources[column];
    boolean isDeadline = source == columns.get(ColumnRole.DEADLINE);
    boolean wasRead = isDeadline ? resource.isDueAtNumber(row) : readAsNumbers.get(source);
    boolean isStored =
        !isDeadline
            && sheet.kind(row, source) == Sheet.Kind.NUMBER
            && sheet.format(row, source).style() != CellFormat.Style.CODE;
    return isStored || (wasRead && cells.isNumber(row, source))
        ? Optional.of(cells.numberInAnyUnit(row, source))
        : Optional.empty();
  }

  @Override
  public Optional<LocalDate> date(int item, int column) {
    if (isSetup(item)) {
      return Optional.empty();
    }
    if (sources[column] == columns.get(ColumnRole.DEADLINE)) {
      return resource.dueDate(rows[item]);
    }
    String text = cell(item, column);
    boolean isDay =
        sheet.kind(rows[item], sources[column]) == Sheet.Kind.DATE && !text.contains(" ");
    return isDay ? Optional.of(LocalDate.parse(text)) : Optional.empty();
  }

  /** A column by which a rule groups the bids, such as the customer, is still the owner's text. */
  @Override
  public List<Integer> textColumns() {
    HeaderRow header = cells.header();
    return IntStream.range(0, sources.length)
        .filter(
            column -> {
              int source = sources[column];
              return columns.roleOf(source) == null
                  && !header.isOfEarlierPlan(source)
                  && header.sample(source).anyMatch(row -> isText(row, source));
            })
        .boxed()
        .toList();
  }

  private boolean isText(int row, int column) {
    String text = sheet.shown(row, column);
    return text.matches("0\\d+")
        || !(Numeral.of(text).isNumber() || ClockText.isClock(text) || DateText.isDate(text));
  }

  @Override
  public boolean isDivisible(int item) {
    return !isSetup(item) && divisible.test(rows[item]);
  }

  @Override
  public int sourceRow(int item) {
    return isSetup(item) ? Integer.MAX_VALUE : rows[item];
  }

  @Override
  public boolean hasTypedCells() {
    return sheet.isInWorkbook();
  }

  @Override
  public Optional<String> numberFormat(int item, int column) {
    CellFormat format =
        isSetup(item) ? CellFormat.GENERAL : sheet.format(rows[item], sources[column]);
    return format.unit().isEmpty() ? Optional.empty() : Optional.of(format.code());
  }

  @Override
  public char delimiter() {
    return sheet.delimiter();
  }

  @Override
  public char decimalMark() {
    return cells.decimalMark();
  }
}
