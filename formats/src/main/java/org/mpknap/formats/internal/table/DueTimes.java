package org.mpknap.formats.internal.table;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.sheet.CellFormat;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.DatePartOrder;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.timeline.DateColumn;
import org.mpknap.formats.internal.unit.Factor;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.formats.internal.unit.UnitNames;

/**
 * The due dates of jobs as time on the machine, which starts at 0 and never pauses. They are
 * numbers, or moments on the clock or the calendar, from which the machine's start is taken off.
 */
final class DueTimes {
  private static final Unit HOUR = UnitNames.named("h");
  private static final Unit DAY = UnitNames.named("day");

  private final BidTable jobs;
  private final CellReader cells;
  private final int column;
  private final int[] rows;
  private final TableSettings options;
  private final AmountColumn numbers;
  private final Map<String, LocalDateTime> dates;
  private final boolean areMoments;
  // The second of the epoch, or of the day, at which the machine starts.
  private final long start;

  DueTimes(BidTable jobs, Consumer<String> warnings) {
    this.jobs = jobs;
    this.cells = jobs.cells();
    this.column = jobs.columns().get(ColumnRole.DEADLINE);
    this.rows = jobs.rows();
    this.options = cells.header().options();
    numbers = AmountColumn.ofSizes(cells, column, -1);
    boolean dated =
        IntStream.of(rows).anyMatch(row -> DateText.isDate(cells.sheet().text(row, column)));
    dates = dated ? DateColumn.read(cells, column, IntStream.of(rows), warnings) : Map.of();
    areMoments = dated || IntStream.of(rows).anyMatch(numbers::isClock);
    start = dated ? startDate() : areMoments ? startTime(warnings) : noStart();
    int early =
        IntStream.of(rows)
            .filter(row -> areMoments && !dated && seconds(row) < 0)
            .findFirst()
            .orElse(-1);
    if (early >= 0) {
      warnings.accept(
          cells.place(early, column)
              + ": this is before the machine starts, so the job is late."
              + " For the next day, count on past 24:00.");
    }
  }

  /** Returns the unit of these jobs' times. */
  CommonUnit unit(int[] some, UnitConverter converter) {
    List<CommonUnit.Part> parts = new ArrayList<>(jobs.sizes(some));
    if (!areMoments) {
      parts.add(0, new CommonUnit.Part(numbers, some));
      return CommonUnit.ofSizes(parts, options.unit(), Map.of(), converter);
    }
    AmountColumn lengths = jobs.amounts(ColumnRole.SIZE);
    Unit length = Optional.ofNullable(lengths.unit(some[0])).orElse(options.unit());
    if (length == null && Content.AMOUNT.matches(cells.sheet(), some[0], lengths.index())) {
      throw cells.error(
          some[0],
          lengths.index(),
          "states no unit of time, and jobs are due by the clock or the calendar."
              + " Put it in the header, or give it, as in "
              + Flag.UNIT
              + " h.");
    }
    Unit exact =
        Stream.of(DAY, HOUR, UnitNames.MINUTE)
            .filter(
                unit ->
                    unit.equals(length)
                        || unit.equals(UnitNames.MINUTE)
                        || (unit.equals(HOUR) && DAY.equals(length)))
            .filter(
                unit ->
                    IntStream.of(some)
                        .allMatch(
                            row ->
                                new Factor(BigDecimal.valueOf(seconds(row)), unit.size())
                                    .isDecimal()))
            .findFirst()
            .orElse(UnitNames.SECOND);
    return CommonUnit.ofSizes(
        parts, options.unit(), Map.of(exact, cells.place(some[0], column)), converter);
  }

  /** Returns when the row's job is due, in the common unit. */
  BigDecimal of(int row, CommonUnit unit) {
    if (!areMoments && !cells.isNumber(row, column)) {
      throw cells.unreadable(row, column, "a time from the start, a time of day or a date");
    }
    BigDecimal due =
        areMoments
            ? new Factor(BigDecimal.ONE, Objects.requireNonNull(unit.unit()).size())
                .of(BigDecimal.valueOf(seconds(row)))
            : unit.convert(numbers.value(row), numbers, row);
    // An overdue job gets no machine time, which makes it late only if it needs some.
    if (due.signum() < 0 && jobs.amounts(ColumnRole.SIZE).value(row).signum() == 0) {
      throw cells.error(row, column, "is past, and the job takes no time. Remove the row.");
    }
    return due;
  }

  MachineClock clock(List<BigDecimal> dueTimes, CommonUnit unit) {
    boolean clockDurations = IntStream.of(rows).anyMatch(jobs.amounts(ColumnRole.SIZE)::isClock);
    Unit time = unit.unit();
    return new MachineClock(
        dueTimes,
        time != null && (areMoments || clockDurations) ? time.size() : BigDecimal.ZERO,
        start,
        !dates.isEmpty(),
        clockDurations);
  }

  String describe(int[] some) {
    return dates.isEmpty() ? numbers.describe(some, false) : "";
  }

  boolean areNumbers() {
    return !areMoments;
  }

  /** Returns the day on which the row's job is due, if the cell gives no more and no less. */
  Optional<LocalDate> dueDate(int row) {
    return Optional.ofNullable(dates.get(cells.sheet().text(row, column)))
        .filter(date -> !DateText.hasTime(date))
        .map(LocalDateTime::toLocalDate);
  }

  private long seconds(int row) {
    String text = cells.sheet().text(row, column);
    LocalDateTime date = dates.get(text);
    if (date == null && !ClockText.isClock(text)) {
      throw cells.unreadable(row, column, "a time such as 14:30, as other jobs have");
    }
    return (date != null
            ? DateColumn.endOf(date).toEpochSecond(ZoneOffset.UTC)
            : ClockText.seconds(text))
        - start;
  }

  private long startDate() {
    if (options.conversions().stream()
        .anyMatch(
            conversion ->
                conversion.from().isTime()
                    && conversion.to().isTime()
                    && conversion
                            .amount()
                            .multiply(conversion.to().size())
                            .compareTo(conversion.from().size())
                        != 0)) {
      throw BadInput.at(
          Flag.CONVERT,
          "on the calendar the machine runs day and night."
              + " For working time, give the due dates as numbers of days from the start.");
    }
    if (options.start() == null) {
      throw cells.error(
          rows[0],
          column,
          ("is a date, and nothing says when the machine starts. Give that, as in %s \"%s "
                  + "08:00\".")
              .formatted(Flag.STARTS_AT, Collections.min(dates.values()).toLocalDate()));
    }
    Map<DatePartOrder, LocalDateTime> readings = DateText.readings(options.start());
    LocalDateTime date =
        readings.size() == 1
            ? readings.values().iterator().next()
            : options.dateOrder() == null ? null : readings.get(options.dateOrder());
    if (date == null) {
      throw BadInput.at(
          Flag.STARTS_AT,
          quote(options.start())
              + " is no plain date. Write it as 2027-03-09, or \"2027-03-09 08:00\".");
    }
    return date.plusDays(DateText.endsDay(options.start()) ? 1 : 0).toEpochSecond(ZoneOffset.UTC);
  }

  private long startTime(Consumer<String> warnings) {
    String given = options.start();
    if (given == null
        && cells.sheet().format(rows[0], column).style() != CellFormat.Style.ELAPSED_TIME) {
      warnings.accept(
          cells.place(rows[0], column)
              + ": the machine is taken to start at 0:00."
              + " If these are times of day, give its start, as in "
              + Flag.STARTS_AT
              + " 8:00.");
    }
    if (given != null && !ClockText.isClock(given)) {
      throw BadInput.at(
          Flag.STARTS_AT,
          quote(given) + " is no time of day, as the jobs' due times are. Write it as 8:00.");
    }
    return given == null ? 0 : ClockText.seconds(given);
  }

  private long noStart() {
    if (options.start() != null) {
      throw BadInput.at(
          Flag.STARTS_AT,
          "these jobs are due so long after the start, whenever that is. Leave it out.");
    }
    return 0;
  }
}
