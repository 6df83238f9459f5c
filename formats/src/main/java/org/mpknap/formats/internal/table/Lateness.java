package org.mpknap.formats.internal.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.bids.TableItems;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.supply.Periods;
import org.mpknap.formats.internal.timeline.TimeColumn;
import org.mpknap.formats.internal.timeline.Timeline;
import org.mpknap.formats.internal.unit.Unit;

/**
 * How late each bid may be served: up to its last date, or else up to the last period if lateness
 * has a cost.
 */
final class Lateness {
  private final BidTable bids;
  private final ColumnMap columns;
  private final Timeline deadlines;
  private final Timeline lastDates;

  Lateness(BidTable bids, TimeColumn arrivals, Timeline deadlines, Consumer<String> warnings) {
    this.bids = bids;
    this.columns = bids.columns();
    this.deadlines = deadlines;
    if (!columns.has(ColumnRole.DEADLINE)) {
      throw columns
          .header()
          .error(
              "no bid can be late without deadlines, and periods of supply. Add both, or leave out the flags for lateness.");
    }
    int[] dated =
        IntStream.of(bids.rows()).filter(row -> isFilled(row, ColumnRole.LAST_DATE)).toArray();
    lastDates =
        dated.length == 0
            ? deadlines
            : new Timeline(
                arrivals,
                new TimeColumn(bids.cells(), columns, ColumnRole.LAST_DATE, dated),
                warnings);
  }

  /**
   * Returns the periods after its own in which the row may be served, of those of the whole table.
   */
  List<TableItems.Delay> delays(int row, int due, Periods periods) {
    int last = due;
    if (isFilled(row, ColumnRole.LAST_DATE)) {
      last = periods.after(Periods.countUpTo(lastDates.arrivals(), lastDates.deadline(row)));
      if (last < due) {
        throw bids.cells()
            .error(
                row,
                columns.get(ColumnRole.LAST_DATE),
                "is before the deadline. Give a later date, or leave it empty.");
      }
    } else if (!columns.has(ColumnRole.LAST_DATE)
        && (isFilled(row, ColumnRole.LATE_COST) || columns.header().options().lateCost() != null)) {
      last = periods.count();
    }
    return IntStream.rangeClosed(due + 1, last)
        .mapToObj(
            period ->
                new TableItems.Delay(
                    period,
                    deadlines.label(periods.start(period)),
                    length(row, periods.start(period))
                        .orElse(BigDecimal.valueOf((long) period - due))))
        .toList();
  }

  /** A cost for a day or a week is due for each one begun between the deadline and the delivery. */
  private Optional<BigDecimal> length(int row, BigDecimal delivery) {
    int column = columns.get(ColumnRole.LATE_COST);
    Unit time =
        isFilled(row, ColumnRole.LATE_COST)
            ? bids.amounts(ColumnRole.LATE_COST).units(row).perTime()
            : null;
    return Optional.ofNullable(time)
        .map(
            unit ->
                deadlines
                    .between(deadlines.deadline(row), delivery, unit)
                    .orElseThrow(
                        () ->
                            bids.cells()
                                .error(
                                    row,
                                    column,
                                    "is per "
                                        + unit
                                        + ", and the periods do not say how long they are. Give dates, or the cost for a period."))
                    .setScale(0, RoundingMode.CEILING));
  }

  private boolean isFilled(int row, ColumnRole role) {
    return !bids.cells().sheet().text(row, columns.get(role)).matches("-?");
  }
}
