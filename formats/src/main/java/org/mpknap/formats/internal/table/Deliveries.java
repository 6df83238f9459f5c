package org.mpknap.formats.internal.table;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.bids.TableItems;
import org.mpknap.formats.internal.column.ColumnReading;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.supply.Periods;
import org.mpknap.formats.internal.supply.ProductSupply;
import org.mpknap.formats.internal.supply.SupplyTable;
import org.mpknap.formats.internal.table.ProductSplit.Share;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.timeline.Timeline;
import org.mpknap.model.InstanceBuilder;

/**
 * A product's rows of supply, of which a bid can use those that arrive by its deadline. A bid due
 * before them all falls in an added period, the lead-in.
 */
final class Deliveries implements Resource {
  private final BidTable bids;
  private final SupplyTable table;

  private final Timeline timeline;
  private final CommonUnit unit;
  private final CommonUnit money;
  private final ProductSupply supply;
  private final Periods periods;
  private final @Nullable Lateness lateness;
  private final int[] rows;
  private final Map<BigDecimal, Integer> periodByDeadline = new HashMap<>();

  /** Takes the periods that it shares with other products, or null to have its own. */
  Deliveries(
      BidTable bids,
      SupplyTable table,
      Share share,
      Timeline timeline,
      @Nullable Periods shared,
      @Nullable Lateness lateness,
      CommonUnit unit,
      CommonUnit money,
      Consumer<String> warnings) {
    this.bids = bids;
    this.table = table;
    this.lateness = lateness;
    this.timeline = timeline;
    this.unit = unit;
    this.money = money;
    supply = new ProductSupply(table, share.supplyRows(), timeline, warnings);
    rows = share.bidRows();
    periods = shared != null ? shared : periods(supply.arrivals(), timeline, rows);
    if (supply.arrivals().size() > 1 && !bids.columns().has(ColumnRole.DEADLINE)) {
      throw bids.cells().header().missing(List.of(ColumnRole.DEADLINE));
    }
  }

  /**
   * Returns the periods of these arrivals, after a lead-in if any of the rows is due before them.
   */
  static Periods periods(List<BigDecimal> arrivals, Timeline timeline, int[] rows) {
    return new Periods(
        arrivals,
        IntStream.of(rows).anyMatch(row -> timeline.deadline(row).compareTo(arrivals.get(0)) < 0));
  }

  /**
   * Returns how the two tables miss each other, if they do: they are likely on different calendars.
   */
  Optional<String> mismatch() {
    List<BigDecimal> arrivals = periods.arrivals();
    int count = arrivals.size();
    if (periods.leadIn()
        && lateness == null
        && IntStream.of(rows).allMatch(row -> periodOf(row) == 1)) {
      return Optional.of(
          "every bid is due before the first delivery, " + timeline.label(arrivals.get(0)) + ".");
    }
    if (rows.length > 2
        && count > 2
        && IntStream.of(rows).allMatch(row -> periodOf(row) == periods.count())) {
      return Optional.of(
          "no bid is due before the last delivery, "
              + timeline.label(arrivals.get(count - 1))
              + ".");
    }
    return Optional.empty();
  }

  @Override
  public CommonUnit unit() {
    return unit;
  }

  @Override
  public void addTo(InstanceBuilder builder) {
    supply.addTo(builder, periods, unit, money);
  }

  @Override
  public int periodOf(int row) {
    return periodByDeadline.computeIfAbsent(
        timeline.deadline(row),
        deadline -> periods.after(Periods.countUpTo(periods.arrivals(), deadline)));
  }

  @Override
  public List<TableItems.Delay> delays(int row) {
    return lateness == null ? List.of() : lateness.delays(row, periodOf(row), periods);
  }

  @Override
  public BadInput complaint(String problem) {
    return table.error(problem);
  }

  @Override
  public List<ColumnReading> readings(Share share) {
    List<ColumnReading> ofBids = bids.columns().readings("bids", bids.units(share.bidRows()));
    return ImmutableList.copyOf(Iterables.concat(ofBids, table.readings(share.supplyRows())));
  }

  @Override
  public List<String> periodLabels() {
    List<String> names = new ArrayList<>(Lists.transform(periods.arrivals(), timeline::label));
    if (periods.leadIn()) {
      names.add(0, "before " + names.get(0));
    }
    boolean numbered =
        IntStream.range(0, names.size()).allMatch(t -> names.get(t).equals("" + (t + 1)));
    return numbered ? List.of() : List.copyOf(names);
  }

  @Override
  public boolean isDueAtNumber(int row) {
    return timeline.isNumber(row);
  }

  @Override
  public Optional<LocalDate> dueDate(int row) {
    return timeline.dueDate(row);
  }
}
