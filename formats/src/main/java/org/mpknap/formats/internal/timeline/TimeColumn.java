package org.mpknap.formats.internal.timeline;

import com.google.common.collect.Maps;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.words.Words;

/**
 * A column of periods or deadlines, with its column of years if it has one. Equal cells are read
 * once.
 */
public final class TimeColumn {
  private static final Pattern WHOLE = Pattern.compile("\\d{1,6}(\\.0+)?");

  private static final Pattern SCIENTIFIC = Pattern.compile("\\d(\\.\\d+)?[eE]\\+?0?\\d");

  /** The week 01.2030 as a workbook stores it. */
  private static final Pattern SHORTENED = Pattern.compile("\\d\\d?\\.20\\d");

  private final CellReader cells;
  private final Sheet sheet;
  private final int column;
  private final int yearColumn;
  private final Map<String, Integer> firstRows = new LinkedHashMap<>();
  // By row: which of the distinct times it gives, counted from 1; 0 if it gives none.
  private final int[] timeOfRow;
  // By first row, for the cells that are neither plain numbers nor dates.
  private final Map<Integer, PeriodText> written = new HashMap<>();
  private final boolean hasDates;
  private final @Nullable Grain headerGrain;

  /** Takes the column with this role, which the table may lack. */
  public TimeColumn(CellReader cells, ColumnMap columns, ColumnRole role, int[] rows) {
    this.cells = cells;
    this.sheet = cells.sheet();
    this.column = columns.get(role);
    this.yearColumn = columns.get(ColumnRole.YEAR);
    this.headerGrain = Grain.inHeader(cells.header().name(column));
    timeOfRow = new int[sheet.rowCount()];
    for (int row : column < 0 ? new int[0] : rows) {
      String key = key(row);
      Integer first = firstRows.get(key);
      if (first == null) {
        firstRows.put(key, row);
      }
      timeOfRow[row] = first == null ? firstRows.size() : timeOfRow[first];
    }
    boolean dated = false;
    for (int row : firstRows.values()) {
      String text = text(row);
      if (DateText.isDate(text)) {
        dated = true;
      } else if (!WHOLE.matcher(text).matches()) {
        Optional.ofNullable(PeriodText.of(text)).ifPresent(period -> written.put(row, period));
      }
    }
    hasDates = dated;
  }

  CellReader cells() {
    return cells;
  }

  int index() {
    return column;
  }

  /** Returns what is the same for rows that give the same time. */
  String key(int row) {
    String text = sheet.text(row, column);
    return yearColumn < 0 ? text : text + "\n" + sheet.text(row, yearColumn);
  }

  /** Returns the number of the row's time among the distinct ones, from 1; 0 if it has none. */
  int timeNumber(int row) {
    return timeOfRow[row];
  }

  /** Returns the first row of each time, in the table's order. */
  Collection<Integer> firstRows() {
    return firstRows.values();
  }

  String text(int row) {
    String text = Numeral.withPlainSigns(sheet.shown(row, column));
    if (SCIENTIFIC.matcher(text).matches()) {
      return new BigDecimal(text).stripTrailingZeros().toPlainString();
    }
    return headerGrain != null
            && sheet.kind(row, column) == Sheet.Kind.NUMBER
            && SHORTENED.matcher(text).matches()
        ? text + "0"
        : text;
  }

  boolean hasDates() {
    return hasDates;
  }

  boolean hasYearColumn() {
    return yearColumn >= 0;
  }

  /** Returns the period that the cell spells out, if it is more than a plain number. */
  @Nullable PeriodText written(int row) {
    return written.get(row);
  }

  @Nullable Grain headerGrain() {
    return headerGrain;
  }

  /** Returns whether all its periods are S1 or S2, which can stand for semaine or for semestre. */
  boolean mayBeHalfYears() {
    return headerGrain != Grain.WEEK
        && !written.isEmpty()
        && written.entrySet().stream()
            .allMatch(
                cell ->
                    cell.getValue().grain() == Grain.WEEK
                        && cell.getValue().index() <= 2
                        && Words.of(text(cell.getKey())).stream()
                            .anyMatch(word -> word.matches("s|sem")));
  }

  void readAsHalfYears() {
    written.replaceAll(
        (row, period) -> new PeriodText(Grain.HALF_YEAR, period.year(), period.index()));
  }

  /** Returns the grain that the header names, or else one that a cell names. */
  @Nullable Grain statedGrain() {
    Grain named =
        written.values().stream()
            .map(PeriodText::grain)
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(null);
    return headerGrain == null || (headerGrain == Grain.YEAR && named != null)
        ? named
        : headerGrain;
  }

  /** Returns the unit of time that the header names, as "Due (h)" and "Day" do. */
  @Nullable Unit statedUnit() {
    Unit unit = cells.header().units(column).measure();
    return unit != null && unit.isTime() ? unit : null;
  }

  /**
   * Returns the cell as a week, month or the like, or null if it is none.
   *
   * @param usual the grain of cells that name none; if null, that is left open
   */
  @Nullable PeriodText period(int row, @Nullable Grain usual) {
    PeriodText period = written.get(row);
    String text = text(row);
    if (period == null && WHOLE.matcher(text).matches() && (usual != null || yearColumn >= 0)) {
      int number = new BigDecimal(text).intValue();
      period =
          usual == Grain.YEAR && Content.YEAR.matches(sheet, row, column) && text.length() == 4
              ? new PeriodText(Grain.YEAR, number, 1)
              : Objects.requireNonNullElse(
                  PeriodText.ofCompact(text), new PeriodText(null, 0, number));
    }
    if (period == null) {
      return null;
    }
    Grain grain = period.grain() != null ? period.grain() : usual;
    boolean counts = grain == Grain.YEAR && period.year() == 0;
    if (counts || !Objects.requireNonNullElse(grain, Grain.WEEK).allows(period.index())) {
      return null;
    }
    return new PeriodText(
        grain, period.year() == 0 && yearColumn >= 0 ? year(row) : period.year(), period.index());
  }

  /** Returns the periods that have a year, in the cell or beside it, by first row. */
  Map<Integer, PeriodText> periodsWithYears() {
    return Maps.filterValues(periods(null), period -> period.year() > 0);
  }

  /** Returns whether any cell is on the calendar by itself, as a date and Jan 2027 are. */
  boolean spellsOutCalendar() {
    return hasDates
        || written.values().stream()
            .anyMatch(period -> period.year() > 0 && period.grain() != null);
  }

  /** Returns the periods of the cells that are any, by first row. */
  Map<Integer, PeriodText> periods(@Nullable Grain usual) {
    Map<Integer, PeriodText> periods = new LinkedHashMap<>();
    firstRows
        .values()
        .forEach(
            row ->
                Optional.ofNullable(period(row, usual))
                    .ifPresent(period -> periods.put(row, period)));
    return periods;
  }

  String place(int row) {
    return cells.place(row, column);
  }

  BadInput error(int row, String predicate) {
    return cells.error(row, column, predicate);
  }

  private int year(int row) {
    if (!Content.YEAR.matches(sheet, row, yearColumn)) {
      throw cells.unreadable(row, yearColumn, "a year such as 2027");
    }
    return PeriodText.year(sheet.text(row, yearColumn));
  }
}
