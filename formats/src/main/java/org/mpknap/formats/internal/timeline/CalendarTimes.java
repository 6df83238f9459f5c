package org.mpknap.formats.internal.timeline;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.sheet.CellFormat;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.timeline.Timeline.Moment;
import org.mpknap.formats.internal.timeline.Timeline.Moments;
import org.mpknap.formats.internal.words.Words;

/**
 * Reads periods and deadlines that are dates, weeks, months, quarters or years, in any mix. Supply
 * arrives when its day or period begins, and a deadline falls when its day or period ends.
 */
final class CalendarTimes {
  private final TimeColumn supply;
  private final TimeColumn bids;
  private final Consumer<String> warnings;
  // The cells that are weeks, months and the like, by first row.
  private final Map<Integer, PeriodText> supplyPeriods;
  private final Map<Integer, PeriodText> bidPeriods;

  CalendarTimes(TimeColumn supply, TimeColumn bids, Consumer<String> warnings) {
    this.supply = supply;
    this.bids = bids;
    this.warnings = warnings;
    settleHalfYears(supply, bids);
    settleHalfYears(bids, supply);
    Grain supplyGrain = grain(supply, bids);
    Grain bidGrain = grain(bids, supply);
    if (supplyGrain == null && bidGrain == null && !supply.hasDates() && !bids.hasDates()) {
      supplyGrain =
          NewYear.grainThatRestarts(
              List.copyOf(supply.periods(Grain.WEEK).values()), supply.firstRows().size());
      bidGrain = supplyGrain;
    }
    supplyPeriods = supplyGrain == null ? Map.of() : supply.periods(supplyGrain);
    bidPeriods = bidGrain == null ? Map.of() : bids.periods(bidGrain);
  }

  /** S1 and S2 alone are half-years, unless the other column has weeks or stays in January. */
  private void settleHalfYears(TimeColumn column, TimeColumn other) {
    if (!column.mayBeHalfYears()
        || (other.statedGrain() == Grain.WEEK && !other.mayBeHalfYears())) {
      return;
    }
    boolean isSaid = column.headerGrain() == Grain.HALF_YEAR;
    boolean areWeeks =
        !isSaid
            && other.firstRows().stream()
                .allMatch(
                    row ->
                        DateText.readings(other.text(row)).values().stream()
                            .anyMatch(date -> date.getMonthValue() == 1));
    if (!areWeeks) {
      column.readAsHalfYears();
    }
    if (!isSaid
        && other.spellsOutCalendar()
        && other.statedGrain() != Grain.HALF_YEAR
        && !other.mayBeHalfYears()) {
      int row = column.firstRows().iterator().next();
      warnings.accept(
          "%s: %s is read as a %s. To settle that, write it as H1 or as W1."
              .formatted(
                  column.place(row),
                  quote(column.text(row)),
                  areWeeks ? Grain.WEEK : Grain.HALF_YEAR));
    }
  }

  /** Returns nothing if the columns hold plain numbers, whose order needs no calendar. */
  Optional<Moments> read() {
    boolean supplyHasYears = hasYears(supply, supplyPeriods);
    boolean bidsHaveYears = hasYears(bids, bidPeriods);
    boolean supplyIsCyclic =
        !supplyPeriods.isEmpty() && supplyPeriods.size() == supply.firstRows().size();
    boolean bidsAreCyclic = bidPeriods.size() == bids.firstRows().size();
    MissingYears years = new MissingYears(supply, supplyPeriods, bids, bidPeriods, warnings);
    if (!supplyHasYears
        && !bidsHaveYears
        && !(supplyIsCyclic && (bidsAreCyclic || years.supplyPassesNewYear()))) {
      years.refuseStart();
      return Optional.empty();
    }
    Map<Integer, Moment> arrivals = datedMoments(supply, supplyPeriods, false);
    Map<Integer, Moment> deadlines = datedMoments(bids, bidPeriods, true);
    years
        .ofSupply(days(arrivals), days(deadlines))
        .forEach(
            (row, period) ->
                arrivals.put(
                    row, moment(supply, row, period, false, bidsHaveYears || supplyHasYears)));
    years
        .ofDeadlines(days(arrivals))
        .forEach((row, period) -> deadlines.put(row, moment(bids, row, period, true, false)));
    warnOfHiddenDays(arrivals.values(), deadlines);
    warnOfFiscalYears(supply, bids);
    warnOfFiscalYears(bids, supply);
    return Optional.of(new Moments(arrivals, deadlines, true));
  }

  /** Returns what a column's cells count where they do not say, as 12 and 12.2027 do not. */
  private @Nullable Grain grain(TimeColumn column, TimeColumn other) {
    Grain own = ownGrain(column);
    if (own != null || column.statedUnit() != null) {
      return own;
    }
    if (!other.spellsOutCalendar() && ownGrain(other) != null) {
      return ownGrain(other);
    }
    // Nothing names the grain, and no number beside a year passes 12.
    int row = column.periodsWithYears().keySet().stream().findFirst().orElse(-1);
    if (row < 0) {
      return other.spellsOutCalendar() || other.periodsWithYears().isEmpty() ? null : Grain.MONTH;
    }
    if (other.spellsOutCalendar() && !column.text(row).matches("\\d{4}-\\d\\d")) {
      warnings.accept(
          "%s: %s is read as a month. If it is a week, put \"week\" in the header."
              .formatted(column.place(row), quote(column.text(row))));
    }
    return Grain.MONTH;
  }

  /** No year has a month 14, so 14.2027 is a week. */
  private static @Nullable Grain ownGrain(TimeColumn column) {
    Grain stated = column.statedGrain();
    boolean passesDecember =
        stated == null
            && column.periodsWithYears().values().stream().anyMatch(period -> period.index() > 12);
    return passesDecember ? Grain.WEEK : stated;
  }

  private static boolean hasYears(TimeColumn column, Map<Integer, PeriodText> periods) {
    return column.hasDates() || periods.values().stream().anyMatch(period -> period.year() > 0);
  }

  /** Reads the cells that are dates, or periods with a year. */
  private Map<Integer, Moment> datedMoments(
      TimeColumn column, Map<Integer, PeriodText> periods, boolean atEnd) {
    List<Integer> dateRows =
        column.firstRows().stream().filter(row -> !periods.containsKey(row)).toList();
    for (int row : periods.isEmpty() ? List.<Integer>of() : dateRows) {
      if (column.written(row) != null || column.text(row).matches("-?\\d{1,4}([.,]\\d+)?")) {
        Grain grain = periods.values().iterator().next().grain();
        throw column.error(
            row, "is no " + grain + " of a year, as the others are. Correct it, or give a date.");
      }
    }
    Map<String, LocalDateTime> dates =
        DateColumn.read(
            column.cells(), column.index(), dateRows.stream().mapToInt(row -> row), warnings);
    Map<Integer, Moment> moments = new LinkedHashMap<>();
    for (int row : dateRows) {
      LocalDateTime date =
          Objects.requireNonNull(dates.get(column.cells().sheet().text(row, column.index())));
      date = date.plusDays(!atEnd && DateText.endsDay(column.text(row)) ? 1 : 0);
      boolean isDay = !DateText.hasTime(date);
      BigDecimal point =
          atEnd && isDay ? lastSecondBefore(date.toLocalDate().plusDays(1)) : point(date);
      moments.put(row, new Moment(point, DateText.label(date), isDay ? date.toLocalDate() : null));
    }
    periods.forEach(
        (row, period) -> {
          if (period.year() > 0) {
            moments.put(row, moment(column, row, period, atEnd, true));
          }
        });
    return moments;
  }

  private static Moment moment(
      TimeColumn column, int row, PeriodText period, boolean atEnd, boolean yearIsKnown) {
    Grain grain = Objects.requireNonNull(period.grain());
    if (!grain.allows(period.year(), period.index())) {
      throw column.error(
          row,
          "is no week of "
              + period.year()
              + ", which has 52 by ISO 8601. Correct it, or give a date.");
    }
    BigDecimal point =
        atEnd
            ? lastSecondBefore(grain.end(period.year(), period.index()))
            : point(grain.start(period.year(), period.index()).atStartOfDay());
    String text = column.text(row);
    boolean isPlain = column.written(row) == null;
    String label = isPlain ? new BigDecimal(text).toBigInteger().toString() : text;
    boolean keepsLabel =
        !yearIsKnown || (isPlain && (text.length() == 6 || (atEnd && !column.hasYearColumn())));
    return new Moment(point, keepsLabel ? label : grain.label(period.year(), period.index()), null);
  }

  /** A cell that shows Jan-27 holds the first of the month, which its owner may not know. */
  private void warnOfHiddenDays(Collection<Moment> arrivals, Map<Integer, Moment> deadlines) {
    NavigableSet<BigDecimal> points = new TreeSet<>();
    arrivals.forEach(arrival -> points.add(arrival.point()));
    for (Map.Entry<Integer, Moment> deadline : deadlines.entrySet()) {
      LocalDate date = deadline.getValue().date();
      BigDecimal next = points.higher(deadline.getValue().point());
      if (date != null
          && next != null
          && bids.cells().sheet().format(deadline.getKey(), bids.index()).style()
              == CellFormat.Style.MONTH
          && next.compareTo(lastSecondBefore(date.withDayOfMonth(1).plusMonths(1))) <= 0) {
        warnings.accept(
            bids.place(deadline.getKey())
                + ": the cell shows a month but holds "
                + date
                + ", and is due on that day. For the whole month, give its last day.");
        return;
      }
    }
  }

  /** A fiscal year may begin in any month, which matters once its periods meet dates. */
  private void warnOfFiscalYears(TimeColumn column, TimeColumn other) {
    column.firstRows().stream()
        .filter(
            row ->
                other.hasDates()
                    && column.written(row) != null
                    && Words.of(column.text(row)).contains("fy"))
        .findFirst()
        .ifPresent(
            row ->
                warnings.accept(
                    column.place(row)
                        + ": the fiscal year is taken to begin in January."
                        + " If it does not, give dates."));
  }

  private static List<LocalDate> days(Map<Integer, Moment> moments) {
    return moments.values().stream()
        .map(moment -> Timeline.dayOf(moment.point()))
        .sorted()
        .toList();
  }

  private static BigDecimal lastSecondBefore(LocalDate day) {
    return point(day.atStartOfDay().minusSeconds(1));
  }

  private static BigDecimal point(LocalDateTime time) {
    return BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC));
  }
}
