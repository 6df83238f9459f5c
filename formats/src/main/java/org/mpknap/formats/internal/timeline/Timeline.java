package org.mpknap.formats.internal.timeline;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.unit.Factor;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;

/**
 * The periods of supply and the deadlines of bids as points on one line. A bid can use the supply
 * whose point is not after its own.
 */
public final class Timeline {
  /** A cell's point, its name in outputs, and its date if it is a whole day. */
  record Moment(BigDecimal point, String label, @Nullable LocalDate date) {}

  /** The moments of both columns, by first row. Points on the calendar are seconds of the epoch. */
  record Moments(
      Map<Integer, Moment> arrivals, Map<Integer, Moment> deadlines, boolean onCalendar) {}

  private final TimeColumn supply;
  private final TimeColumn bids;
  private final Map<String, Moment> arrivals = new HashMap<>();
  // By the number of the time in the column of deadlines.
  private final @Nullable Moment[] deadlines;
  private final NavigableMap<BigDecimal, String> labels = new TreeMap<>();
  private final List<BigDecimal> points;
  private final boolean onCalendar;

  public Timeline(TimeColumn supply, TimeColumn bids, Consumer<String> warnings) {
    this.supply = supply;
    this.bids = bids;
    Moments moments =
        new CalendarTimes(supply, bids, warnings)
            .read()
            .orElseGet(() -> NumberedTimes.read(supply, bids));
    moments
        .arrivals()
        .forEach(
            (row, moment) -> {
              arrivals.put(supply.key(row), moment);
              labels.putIfAbsent(moment.point(), moment.label());
            });
    deadlines = new Moment[bids.firstRows().size() + 1];
    moments.deadlines().forEach((row, moment) -> deadlines[bids.timeNumber(row)] = moment);
    if (labels.isEmpty()) {
      labels.put(BigDecimal.ONE, "1");
    }
    points = List.copyOf(labels.keySet());
    onCalendar = moments.onCalendar();
  }

  /** Returns when the first supply arrives. */
  public BigDecimal start() {
    return labels.firstKey();
  }

  /** Returns when any supply arrives, in order. */
  public List<BigDecimal> arrivals() {
    return points;
  }

  /** Returns when the row's supply arrives; at the start if the table has no periods. */
  public BigDecimal arrival(int row) {
    Moment moment = arrivals.get(supply.key(row));
    return moment == null ? start() : moment.point();
  }

  /** Returns when the row's bid is due; after all supply if the table has no deadlines. */
  public BigDecimal deadline(int row) {
    Moment moment = deadlines[bids.timeNumber(row)];
    return moment == null ? labels.lastKey() : moment.point();
  }

  public String label(BigDecimal arrival) {
    return Objects.requireNonNull(labels.get(arrival));
  }

  /** Returns the day on which the row's bid is due, if the cell gives no more and no less. */
  public Optional<LocalDate> dueDate(int row) {
    return Optional.ofNullable(deadlines[bids.timeNumber(row)]).map(Moment::date);
  }

  /** Returns whether the row's deadline is a plain number, and not a date or the week 52.2026. */
  public boolean isNumber(int row) {
    Moment moment = deadlines[bids.timeNumber(row)];
    return moment != null
        && Numeral.of(moment.label()).isNumber()
        && bids.cells().isNumber(row, bids.index());
  }

  /**
   * Returns how many of a unit of time lie between two points, if they tell. Between the same days
   * of two months, months count as equal.
   */
  public Optional<BigDecimal> between(BigDecimal from, BigDecimal to, Unit time) {
    BigDecimal seconds = to.subtract(from);
    if (!onCalendar) {
      Grain grain = supply.statedGrain();
      boolean counts =
          time.equals(supply.statedUnit())
              || (grain != null && grain.toString().equals(time.symbol()));
      return counts ? Optional.of(seconds) : Optional.empty();
    }
    if (dayOf(from).getDayOfMonth() == dayOf(to).getDayOfMonth()
        && time.size().compareTo(UnitNames.named("week").size()) > 0) {
      seconds =
          new Factor(
                  BigDecimal.valueOf(ChronoUnit.MONTHS.between(dayOf(from), dayOf(to))),
                  BigDecimal.valueOf(12))
              .of(StatedUnits.YEAR.size());
    }
    return Optional.of(new Factor(BigDecimal.ONE, time.size()).of(seconds));
  }

  /** Returns whether some period may be longer or shorter than this unit of time. */
  public boolean hasStepsOtherThan(Unit time) {
    return labels.headMap(labels.lastKey()).keySet().stream()
        .anyMatch(
            point ->
                between(point, labels.higherKey(point), time)
                    .filter(steps -> steps.compareTo(BigDecimal.ONE) == 0)
                    .isEmpty());
  }

  static LocalDate dayOf(BigDecimal point) {
    return LocalDate.ofEpochDay(Math.floorDiv(point.longValue(), ClockText.SECONDS_A_DAY));
  }
}
