package org.mpknap.formats;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.plan.PlanCell;
import org.mpknap.formats.internal.plan.PlanCsv;
import org.mpknap.formats.internal.plan.PlanSheet;
import org.mpknap.formats.internal.plan.PlanXlsx;
import org.mpknap.formats.internal.table.ItemRows;
import org.mpknap.formats.internal.text.BadInput;

/**
 * A problem's own rows and columns with further columns after them, to be written as CSV or xlsx.
 * No text becomes a formula in either.
 *
 * <pre>{@code
 * PlanTable.builder(problem)
 *     .text("accepted", item -> plan.accepts(item) ? "yes" : "no")
 *     .build()
 *     .writeXlsx(out);
 * }</pre>
 *
 * <p>The added cells are asked for while writing, by item index. The stream is left open.
 */
public final class PlanTable {
  /** Goes before an added header where the owner has a column of that name. */
  private static final String PREFIX = "plan_";

  private static final Pattern PREFIXES = Pattern.compile("^(" + PREFIX + ")+");

  private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+(\\.\\d+)?");

  private record Added(String header, IntFunction<PlanCell> cells) {}

  /** One problem's rows: the columns of its own that are kept, and then those added. */
  private record Part(
      Problem problem, ImmutableIntArray items, List<Integer> ownColumns, List<Added> added) {}

  private final List<Part> parts;
  private final List<PlanSheet> furtherSheets;
  // All parts come from one file, so the first speaks for their columns and dialect.
  private final Problem first;
  private final Pattern plainNumber;

  private PlanTable(List<Part> parts, List<PlanSheet> furtherSheets) {
    this.parts = List.copyOf(parts);
    this.furtherSheets = List.copyOf(furtherSheets);
    first = parts.get(0).problem();
    plainNumber = Pattern.compile("-?(0|[1-9]\\d{0,14})([" + first.decimalMark() + "]\\d{1,15})?");
  }

  /**
   * Returns one table for all products of a file, with the rows in the file's order. Added columns
   * with the same header become one, which is empty for a product that lacks it.
   *
   * @throws IllegalArgumentException if there is no table, or their own columns differ
   */
  public static PlanTable merge(List<PlanTable> tables) {
    List<Part> parts = tables.stream().flatMap(table -> table.parts.stream()).toList();
    checkArgument(
        parts.stream().map(PlanTable::ownHeaders).distinct().count() == 1,
        "Only tables with the same columns of their own can be merged. Give those of one file.");
    return new PlanTable(
        parts, tables.stream().flatMap(table -> table.furtherSheets.stream()).toList());
  }

  /**
   * Returns this table with a further sheet for its workbook, which CSV leaves out. Rows are asked
   * for while writing, from 0. A cell is a {@code Number}, a {@code LocalDate}, null, or else text.
   */
  public PlanTable withSheet(
      String name, List<String> headers, int rowCount, IntFunction<? extends List<?>> rows) {
    List<PlanSheet> sheets = new ArrayList<>(furtherSheets);
    sheets.add(
        new PlanSheet(
            name,
            List.copyOf(headers),
            rowCount,
            row -> rows.apply(row).stream().map(PlanTable::cellOf).toList()));
    return new PlanTable(parts, sheets);
  }

  /**
   * Returns a cell for a {@linkplain #withSheet further sheet} that shows the amount with the
   * currency's decimals.
   */
  public static Object money(Problem problem, BigDecimal amount) {
    return PlanCell.ofMoney(amount, '.', problem.currencyDecimals());
  }

  /** Starts a table that has the problem's own columns. */
  public static Builder builder(Problem problem) {
    return new Builder(problem);
  }

  /**
   * Checks that an xlsx sheet has a row for each item, which is worth knowing before a long solve.
   *
   * @throws InputException if it has not
   */
  public static void requireRoomInXlsx(Problem problem) {
    try {
      PlanXlsx.requireRoom(problem.title(), problem.instance().itemCount());
    } catch (BadInput e) {
      throw InputException.of(e);
    }
  }

  /**
   * Writes UTF-8 with a byte-order mark, and with the problem's decimal mark and delimiter. A tab
   * gives way to a comma or a semicolon, since spreadsheets do not split a .csv file at tabs.
   */
  public void writeCsv(OutputStream out) throws IOException {
    char usual = first.decimalMark() == ',' ? ';' : ',';
    char own = first.rows().delimiter();
    PlanCsv.write(planSheet(), own == '\t' ? usual : own, first.decimalMark(), out);
  }

  /** As {@link #writeCsv}, with tabs between the cells. */
  public void writeTsv(OutputStream out) throws IOException {
    PlanCsv.write(planSheet(), '\t', first.decimalMark(), out);
  }

  /**
   * Writes a workbook whose first sheet is the plan. A number that a spreadsheet would round is
   * stored as text.
   *
   * @throws InputException if a sheet cannot hold the table
   */
  public void writeXlsx(OutputStream out) throws IOException {
    List<PlanSheet> sheets = new ArrayList<>(furtherSheets);
    sheets.add(0, planSheet());
    try {
      PlanXlsx.write(parts.size() == 1 ? first.title() : first.file(), sheets, out);
    } catch (BadInput e) {
      throw InputException.of(e);
    }
  }

  @Override
  public String toString() {
    return "Plan of " + first.file() + " with the columns " + headers(addedHeaders());
  }

  private static List<String> ownHeaders(Part part) {
    return Lists.transform(part.ownColumns(), part.problem().columns()::get);
  }

  /**
   * Unites the parts' added headers. One that a later part brings follows its predecessor there.
   */
  private List<String> addedHeaders() {
    List<String> united = new ArrayList<>(Lists.transform(parts.get(0).added(), Added::header));
    for (Part part : parts) {
      int place = 0;
      for (Added column : part.added()) {
        if (!united.contains(column.header())) {
          united.add(place, column.header());
        }
        place = united.indexOf(column.header()) + 1;
      }
    }
    return united;
  }

  private List<String> headers(List<String> added) {
    List<String> headers = new ArrayList<>(ownHeaders(parts.get(0)));
    for (String wanted : added) {
      String header = wanted;
      while (headers.stream().anyMatch(header::equalsIgnoreCase)) {
        header = PREFIX + header;
      }
      headers.add(header);
    }
    return headers;
  }

  private PlanSheet planSheet() {
    List<String> added = addedHeaders();
    if (parts.size() == 1) {
      Part only = parts.get(0);
      return new PlanSheet(
          "Plan",
          headers(added),
          only.items().length(),
          index -> row(only, only.added(), only.items().get(index)));
    }
    record Row(Part part, List<Added> added, int item) {}
    List<Row> rows = new ArrayList<>();
    for (Part part : parts) {
      List<Added> columns = added.stream().map(header -> addedColumn(part, header)).toList();
      part.items().forEach(item -> rows.add(new Row(part, columns, item)));
    }
    rows.sort(Comparator.comparingInt(row -> row.part().problem().rows().sourceRow(row.item())));
    return new PlanSheet(
        "Plan",
        headers(added),
        rows.size(),
        index -> row(rows.get(index).part(), rows.get(index).added(), rows.get(index).item()));
  }

  private static Added addedColumn(Part part, String header) {
    return part.added().stream()
        .filter(column -> column.header().equals(header))
        .findFirst()
        .orElse(new Added(header, item -> PlanCell.EMPTY));
  }

  private List<PlanCell> row(Part part, List<Added> added, int item) {
    int own = part.ownColumns().size();
    PlanCell[] cells = new PlanCell[own + added.size()];
    for (int column = 0; column < own; column++) {
      cells[column] = new OwnCell(part.problem().rows(), item, part.ownColumns().get(column));
    }
    for (int column = own; column < cells.length; column++) {
      cells[column] = added.get(column - own).cells().apply(item);
    }
    return Arrays.asList(cells);
  }

  /**
   * A cell of the owner's. Its number and date are found only when asked for, as CSV seldom does.
   */
  private final class OwnCell implements PlanCell {
    private final ItemRows rows;
    private final int item;
    private final int column;
    private final String text;

    OwnCell(ItemRows rows, int item, int column) {
      this.rows = rows;
      this.item = item;
      this.column = column;
      text = rows.cell(item, column);
    }

    @Override
    public String text() {
      return text;
    }

    /** Where the file has no types, a plainly written number counts as one, unless it is an id. */
    @Override
    public @Nullable BigDecimal number() {
      BigDecimal number = rows.number(item, column).orElse(null);
      boolean isPlain =
          number == null
              && !rows.hasTypedCells()
              && plainNumber.matcher(text).matches()
              && column != rows.columnOf(ColumnRole.ID).orElse(-1);
      return isPlain ? new BigDecimal(text.replace(first.decimalMark(), '.')) : number;
    }

    @Override
    public @Nullable LocalDate date() {
      return rows.date(item, column).orElse(null);
    }

    @Override
    public @Nullable String format() {
      return rows.numberFormat(item, column).orElse(null);
    }
  }

  private static PlanCell cellOf(@Nullable Object value) {
    if (value instanceof PlanCell cell) {
      return cell;
    }
    if (value instanceof LocalDate date) {
      return PlanCell.of(date);
    }
    return value instanceof Number number && Double.isFinite(number.doubleValue())
        ? PlanCell.of(new BigDecimal(number.toString()), '.')
        : PlanCell.of(Objects.toString(value, ""));
  }

  /**
   * Collects the added columns, in order. A header that is taken gets the prefix {@code plan_}. Not
   * safe to share between threads.
   */
  public static final class Builder {
    private final Problem problem;
    private final List<Added> added = new ArrayList<>();
    private int[] ownColumns;
    private IntPredicate hasRow = item -> true;

    private Builder(Problem problem) {
      this.problem = problem;
      ownColumns = IntStream.range(0, problem.columns().size()).toArray();
    }

    /**
     * Leaves out the problem's columns with these headers, if they all stand side by side in this
     * order. That is how the columns of an earlier plan come back when its file is solved again.
     */
    public Builder without(List<String> headers) {
      int[] before = ownColumns;
      List<String> present = IntStream.of(before).mapToObj(problem.columns()::get).toList();
      int first = Collections.lastIndexOfSubList(bare(present), bare(headers));
      ownColumns =
          IntStream.range(0, before.length)
              .filter(place -> first < 0 || place < first || place >= first + headers.size())
              .map(place -> before[place])
              .toArray();
      return this;
    }

    /** Gives only these items a row, such as {@link Problem#bids}. */
    public Builder only(BitSet items) {
      hasRow = ((BitSet) items.clone())::get;
      return this;
    }

    /** Adds a column of text. */
    public Builder text(String header, IntFunction<String> cells) {
      return add(header, item -> PlanCell.of(cells.apply(item)));
    }

    /** Adds a column of numbers, with an empty cell where there is none. */
    public Builder numbers(String header, IntFunction<Optional<BigDecimal>> cells) {
      return add(header, item -> cells.apply(item).map(this::number).orElse(PlanCell.EMPTY));
    }

    /** As {@link #numbers}, for money. A workbook shows it with the currency's decimals. */
    public Builder money(String header, IntFunction<Optional<BigDecimal>> cells) {
      OptionalInt decimals = problem.currencyDecimals();
      return add(
          header,
          item ->
              cells
                  .apply(item)
                  .map(amount -> PlanCell.ofMoney(amount, problem.decimalMark(), decimals))
                  .orElse(PlanCell.EMPTY));
    }

    /** Adds a column of periods under the owner's names for them, empty where there is none. */
    public Builder periods(String header, IntFunction<OptionalInt> cells) {
      return add(header, item -> period(cells.apply(item)));
    }

    /** Adds a column of moments in a {@link Schedule}, written as the due dates are. */
    public Builder times(String header, IntFunction<BigDecimal> cells) {
      return add(header, job -> label(problem.timeLabel(cells.apply(job))));
    }

    /** Returns the table. */
    public PlanTable build() {
      return new PlanTable(
          List.of(
              new Part(
                  problem,
                  ImmutableIntArray.copyOf(
                      IntStream.range(0, problem.instance().itemCount()).filter(hasRow)),
                  List.copyOf(Ints.asList(ownColumns)),
                  List.copyOf(added))),
          List.of());
    }

    private Builder add(String header, IntFunction<PlanCell> cells) {
      added.add(new Added(header, cells));
      return this;
    }

    private PlanCell number(BigDecimal number) {
      return PlanCell.of(number, problem.decimalMark());
    }

    private PlanCell period(OptionalInt period) {
      return period.isEmpty() ? PlanCell.EMPTY : label(problem.periodLabel(period.getAsInt()));
    }

    private PlanCell label(String label) {
      if (ISO_DATE.matcher(label).matches()) {
        return PlanCell.of(LocalDate.parse(label));
      }
      return DECIMAL.matcher(label).matches() ? number(new BigDecimal(label)) : PlanCell.of(label);
    }

    private static List<String> bare(List<String> headers) {
      return headers.stream()
          .map(header -> PREFIXES.matcher(header.toLowerCase(Locale.ROOT)).replaceFirst(""))
          .toList();
    }
  }
}
