package org.mpknap.formats.internal.rows;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.Condition;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.timeline.DateColumn;

/** Compares a column's cells with a number, a date, or a week or month. An empty cell fails. */
final class CellOrder {
  private static final Pattern NUMBER = Pattern.compile("(-?\\d+(?:\\.\\d+)?)(%?)");

  private CellOrder() {}

  static IntPredicate test(
      CellReader cells, int column, int[] rows, Condition condition, Consumer<String> warnings) {
    IntPredicate isFilled = row -> !cells.sheet().isEmpty(row, column);
    IntUnaryOperator sign =
        order(cells, column, IntStream.of(rows).filter(isFilled).toArray(), condition, warnings);
    return isFilled.and(row -> condition.allows(sign.applyAsInt(row)));
  }

  private static IntUnaryOperator order(
      CellReader cells, int column, int[] rows, Condition condition, Consumer<String> warnings) {
    Sheet sheet = cells.sheet();
    Matcher number = NUMBER.matcher(condition.value());
    if (number.matches()) {
      if (IntStream.of(rows).mapToObj(row -> sheet.unit(row, column)).distinct().count() > 1) {
        throw cells
            .header()
            .error(
                "%s compares plain numbers, and %s has several units. Convert them."
                    .formatted(Flag.WHERE, quote(condition.header())));
      }
      BigDecimal value =
          new BigDecimal(number.group(1)).movePointLeft(2 * number.group(2).length());
      boolean isPercent = !number.group(2).isEmpty() && cells.header().units(column).percent();
      return row ->
          cells
              .numberInAnyUnit(row, column)
              .movePointLeft(isPercent && sheet.unit(row, column).isEmpty() ? 2 : 0)
              .compareTo(value);
    }
    Map<DatePartOrder, LocalDateTime> readings = DateText.readings(condition.value());
    if (readings.size() == 1) {
      LocalDateTime value = readings.values().iterator().next();
      Map<String, LocalDateTime> dates =
          DateColumn.read(cells, column, IntStream.of(rows), warnings);
      ChronoUnit precision = DateText.hasTime(value) ? ChronoUnit.SECONDS : ChronoUnit.DAYS;
      return row ->
          Objects.requireNonNull(dates.get(sheet.text(row, column)))
              .truncatedTo(precision)
              .compareTo(value);
    }
    PeriodText value = PeriodText.of(condition.value());
    if (value == null || value.year() == 0) {
      throw BadInput.at(
          Flag.WHERE,
          quote(condition.value())
              + " cannot be compared. Give one such as 12.5, 2027-03-09 or 2027-W10.");
    }
    return row -> {
      PeriodText period = PeriodText.of(sheet.shown(row, column));
      if (period == null || period.year() == 0 || period.grain() != value.grain()) {
        throw cells.error(
            row,
            column,
            "cannot be compared with "
                + quote(condition.value())
                + ". Write both alike, with a year.");
      }
      return period.year() != value.year()
          ? period.year() - value.year()
          : period.index() - value.index();
    };
  }
}
