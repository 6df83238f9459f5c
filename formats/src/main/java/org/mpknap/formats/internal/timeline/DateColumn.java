package org.mpknap.formats.internal.timeline;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.time.DateText;

/**
 * Reads the dates of a column. One with two readings, such as 03/04/2027, follows the option, or
 * else the other dates of its column, or else those of the other columns.
 */
public final class DateColumn {
  /** Day counts from 1954 to 2119: far from any period's number. */
  private static final int MIN_SERIAL = 20_000;

  private static final int MAX_SERIAL = 80_000;

  private final CellReader cells;
  private final Sheet sheet;
  private final int column;
  // By a cell's text.
  private final Map<String, LocalDateTime> dates = new HashMap<>();

  private DateColumn(CellReader cells, int column) {
    this.cells = cells;
    this.sheet = cells.sheet();
    this.column = column;
  }

  /** Returns the date of each of these rows by its text. */
  public static Map<String, LocalDateTime> read(
      CellReader cells, int column, IntStream rows, Consumer<String> warnings) {
    DateColumn reader = new DateColumn(cells, column);
    Set<String> seen = new HashSet<>();
    reader.readDates(
        rows.filter(row -> seen.add(cells.sheet().text(row, column))).boxed().toList(), warnings);
    return reader.dates;
  }

  /** Returns when a deadline falls: at the end of its day, unless it gives a time. */
  public static LocalDateTime endOf(LocalDateTime deadline) {
    return DateText.hasTime(deadline) ? deadline : deadline.plusDays(1);
  }

  private void readDates(List<Integer> rows, Consumer<String> warnings) {
    Map<Integer, Map<DatePartOrder, LocalDateTime>> open = new LinkedHashMap<>();
    String warning = null;
    for (int row : rows) {
      String text = sheet.text(row, column);
      Map<DatePartOrder, LocalDateTime> readings = DateText.readings(text);
      if (readings.isEmpty()) {
        LocalDateTime date = serial(row);
        dates.put(text, date);
        String reading =
            text + " is read as a spreadsheet's day count, " + DateText.label(date) + ".";
        warning = warning != null ? warning : cells.place(row, column) + ": " + reading;
      } else if (DateText.isExplicit(text, readings.keySet())) {
        dates.put(text, readings.values().iterator().next());
      } else {
        open.put(row, readings);
      }
      if (warning == null
          && DateText.hasZone(text)
          && readings.values().stream().anyMatch(DateText::hasTime)) {
        warning =
            cells.place(row, column) + ": times are compared as written, without their zones.";
      }
    }
    if (warning != null) {
      warnings.accept(warning);
    }
    if (!open.isEmpty()) {
      DatePartOrder order = order(open, cells.header().options());
      open.forEach((row, readings) -> dates.put(sheet.text(row, column), readings.get(order)));
    }
  }

  private LocalDateTime serial(int row) {
    if (!cells.isNumber(row, column)) {
      throw cells.unreadable(
          row, column, "a date or period such as 2027-03-09, 2027-W10 or Mar 2027");
    }
    BigDecimal days = cells.numberInAnyUnit(row, column);
    if (days.doubleValue() < MIN_SERIAL || days.doubleValue() > MAX_SERIAL) {
      throw cells.error(
          row,
          column,
          "is a number, and other periods or deadlines are on the calendar."
              + " Use dates for all, or say in its header that it counts weeks or months.");
    }
    return DateText.ofSerial(days, false);
  }

  /** Returns the order of the dates that do not state theirs, given by row with their readings. */
  private DatePartOrder order(
      Map<Integer, Map<DatePartOrder, LocalDateTime>> open, TableSettings options) {
    Set<DatePartOrder> orders =
        options.dateOrder() != null
            ? EnumSet.of(options.dateOrder())
            : EnumSet.allOf(DatePartOrder.class);
    open.forEach(
        (row, readings) -> {
          orders.retainAll(readings.keySet());
          if (orders.isEmpty()) {
            throw cells.error(
                row,
                column,
                "does not have the order of day and month that "
                    + (options.dateOrder() != null ? Flag.DATES + " gives" : "the rows above have")
                    + ". Write all dates one way, best as 2027-03-09.");
          }
        });
    // Nearly any 15/03/27 could be in 2015, but then the column would scatter over the years.
    if (orders.size() > 1 && orders.contains(DatePartOrder.YMD)) {
      Duration yearFirst = span(open, DatePartOrder.YMD);
      if (span(open, orders.iterator().next()).compareTo(yearFirst) <= 0) {
        orders.remove(DatePartOrder.YMD);
      }
    }
    for (Map.Entry<Integer, Map<DatePartOrder, LocalDateTime>> cell : open.entrySet()) {
      if (orders.stream().map(cell.getValue()::get).distinct().count() > 1) {
        return orderFromElsewhere(cell.getKey(), cell.getValue(), orders);
      }
    }
    return orders.iterator().next();
  }

  private static Duration span(
      Map<Integer, Map<DatePartOrder, LocalDateTime>> open, DatePartOrder order) {
    List<LocalDateTime> all = open.values().stream().map(readings -> readings.get(order)).toList();
    return Duration.between(Collections.min(all), Collections.max(all));
  }

  private DatePartOrder orderFromElsewhere(
      int row, Map<DatePartOrder, LocalDateTime> readings, Set<DatePartOrder> orders) {
    Set<DatePartOrder> left = EnumSet.copyOf(orders);
    for (int other = cells.header().row() + 1; other < sheet.rowCount(); other++) {
      for (String text : sheet.texts(other)) {
        Set<DatePartOrder> possible = DateText.readings(text).keySet();
        if (!possible.isEmpty() && !DateText.isExplicit(text, possible)) {
          left.retainAll(possible);
        }
      }
    }
    // Where dates are written with points, the month never comes first.
    if (left.size() > 1 && sheet.text(row, column).matches("\\d+\\. ?\\d+\\..*")) {
      left.remove(DatePartOrder.MDY);
    }
    if (left.size() == 1) {
      return left.iterator().next();
    }
    List<String> choices =
        orders.stream()
            .map(
                order ->
                    "%s %s for %s"
                        .formatted(
                            Flag.DATES,
                            order.name().toLowerCase(Locale.ROOT),
                            DateText.label(Objects.requireNonNull(readings.get(order)))))
            .toList();
    throw cells.error(row, column, "has two readings. Give " + String.join(", or ", choices) + ".");
  }
}
