package org.mpknap.formats.internal.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.column.ColumnReading;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.supply.Periods;
import org.mpknap.formats.internal.table.ProductSplit.Share;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.model.InstanceBuilder;

/**
 * One machine's time as supply: each due date is a period, whose capacity is the time until then.
 */
final class MachineTime implements Resource {
  private final BidTable jobs;
  private final int[] rows;
  private final DueTimes dueTimes;
  private final CommonUnit unit;
  private final List<BigDecimal> dues;
  private final MachineClock clock;

  MachineTime(BidTable jobs, int[] rows, DueTimes dueTimes, UnitConverter converter) {
    this.jobs = jobs;
    this.rows = rows;
    this.dueTimes = dueTimes;
    unit = dueTimes.unit(rows, converter);
    Set<BigDecimal> distinct = new TreeSet<>();
    IntStream.of(rows).forEach(row -> distinct.add(dueTimes.of(row, unit)));
    dues = distinct.isEmpty() ? List.of(BigDecimal.ZERO) : List.copyOf(distinct);
    clock = dueTimes.clock(dues, unit);
  }

  @Override
  public CommonUnit unit() {
    return unit;
  }

  @Override
  public void addTo(InstanceBuilder builder) {
    builder.capacities(dues.stream().map(BigDecimal.ZERO::max).toList());
  }

  @Override
  public int periodOf(int row) {
    return Periods.countUpTo(dues, dueTimes.of(row, unit));
  }

  @Override
  public BadInput complaint(String problem) {
    return jobs.cells().sheet().error(problem);
  }

  @Override
  public List<ColumnReading> readings(Share share) {
    Map<Integer, String> units = jobs.units(rows);
    units.put(jobs.columns().get(ColumnRole.DEADLINE), dueTimes.describe(rows));
    return jobs.columns().readings("jobs", units).stream().map(MachineTime::inTermsOfJobs).toList();
  }

  private static ColumnReading inTermsOfJobs(ColumnReading read) {
    return read.role() == ColumnRole.SIZE
        ? new ColumnReading(read.table(), read.header(), ColumnRole.PROCESSING_TIME, read.unit())
        : read;
  }

  @Override
  public List<String> periodLabels() {
    return dues.stream().map(clock::timeLabel).toList();
  }

  @Override
  public MachineClock clock() {
    return clock;
  }

  @Override
  public boolean isDueAtNumber(int row) {
    return dueTimes.areNumbers();
  }

  @Override
  public Optional<LocalDate> dueDate(int row) {
    return dueTimes.dueDate(row);
  }
}
