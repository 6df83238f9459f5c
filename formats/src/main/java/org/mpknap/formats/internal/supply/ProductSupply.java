package org.mpknap.formats.internal.supply;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.timeline.Timeline;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;

/** What arrives of one product, by scenario and period. A product without rows gets nothing. */
public final class ProductSupply {
  private final SupplyTable table;
  private final ColumnMap columns;
  private final CellReader cells;
  private final Timeline timeline;
  private final int[] rows;
  private final Consumer<String> warnings;
  // For each scenario, its rows by when they arrive.
  private final List<ListMultimap<BigDecimal, Integer>> courses = new ArrayList<>();
  private final NavigableSet<BigDecimal> arrivals = new TreeSet<>();

  public ProductSupply(
      SupplyTable table, int[] rows, Timeline timeline, Consumer<String> warnings) {
    this.table = table;
    this.columns = table.columns();
    this.cells = table.cells();
    this.timeline = timeline;
    this.rows = rows;
    this.warnings = warnings;
    table
        .scenarioNames()
        .forEach(name -> courses.add(MultimapBuilder.treeKeys().arrayListValues().build()));
    IntStream.of(rows).filter(row -> !table.isOpeningStock(row)).forEach(this::add);
    if (arrivals.isEmpty()) {
      arrivals.add(timeline.start());
    }
  }

  /** Returns when supply arrives in any scenario, in order. */
  public List<BigDecimal> arrivals() {
    return List.copyOf(arrivals);
  }

  /** Gives the builder its supply and costs, in periods that include its own. */
  public void addTo(InstanceBuilder builder, Periods periods, CommonUnit sizes, CommonUnit money) {
    boolean canBuy =
        new StockCosts(table, courses, arrivals(), timeline, sizes, money, warnings)
            .addTo(builder, periods);
    warnOfRatesOfFlow();
    boolean hasRows = courses.stream().anyMatch(course -> !course.isEmpty());
    if (courses.size() > 1 && !canBuy && hasRows) {
      throw columns
          .header()
          .error(
              "scenarios need a penalty rate, the cost of a unit of shortfall."
                  + " Add a column for it, or give "
                  + Flag.PENALTY_RATE
                  + ".");
    }
    if (!columns.has(ColumnRole.SCENARIO) || !canBuy) {
      builder.capacities(capacities(0, periods, sizes));
      return;
    }
    List<BigDecimal> chances = table.probabilities();
    for (int scenario = 0; scenario < courses.size(); scenario++) {
      Scenario path =
          Scenario.ofCapacities(capacities(scenario, periods, sizes))
              .withName(table.scenarioNames().get(scenario));
      builder.scenario(chances.isEmpty() ? path : path.withProbability(chances.get(scenario)));
    }
  }

  private void add(int row) {
    BigDecimal arrival = timeline.arrival(row);
    List<Integer> receipts = courses.get(table.scenarioOf(row)).get(arrival);
    if (!receipts.isEmpty()) {
      table.noteFurtherReceipt(row, receipts.get(receipts.size() - 1));
    }
    receipts.add(row);
    arrivals.add(arrival);
  }

  private List<BigDecimal> capacities(int scenario, Periods periods, CommonUnit sizes) {
    ListMultimap<BigDecimal, Integer> course = courses.get(scenario);
    BigDecimal onHand = openingRows(scenario, sizes);
    BigDecimal opening = onHand.add(openingColumn(scenario, sizes));
    List<BigDecimal> capacities = new ArrayList<>();
    BigDecimal total = BigDecimal.ZERO;
    for (BigDecimal arrival : arrivals) {
      for (int row : course.get(arrival)) {
        total = totalAfter(row, total, sizes);
      }
      capacities.add(total.add(opening));
    }
    if (course.keySet().size() < arrivals.size()
        && courses.stream().anyMatch(other -> !other.isEmpty())) {
      warnings.accept(
          "%s: scenario %s has rows for %s of the %s periods. Nothing arrives in the others."
              .formatted(
                  cells.sheet().place(),
                  quote(table.scenarioNames().get(scenario)),
                  course.keySet().size(),
                  arrivals.size()));
    }
    return periods.spread(arrivals(), capacities, Periods.Placement.EACH, onHand);
  }

  /** Returns the stock of the rows that say "Opening stock", which is there before any period. */
  private BigDecimal openingRows(int scenario, CommonUnit sizes) {
    BigDecimal stock = BigDecimal.ZERO;
    int own = columns.get(ColumnRole.OPENING_STOCK);
    for (int row : rows) {
      if (table.isOpeningStock(row)
          && (table.scenarioOf(row) < 0 || table.scenarioOf(row) == scenario)) {
        int column = cells.sheet().isEmpty(row, own) ? SupplyColumns.amount(columns) : own;
        if (column == columns.get(ColumnRole.CAPACITY)) {
          throw cells.error(
              row,
              column,
              "may or may not be part of the cumulative figures."
                  + " Add it to them, and remove the row.");
        }
        stock = stock.add(amount(column, row, "Stock", sizes));
      }
    }
    return stock;
  }

  /** A later period's opening stock is what the one before left, so only the first one's counts. */
  private BigDecimal openingColumn(int scenario, CommonUnit sizes) {
    int column = columns.get(ColumnRole.OPENING_STOCK);
    if (column < 0) {
      return BigDecimal.ZERO;
    }
    for (int row :
        Multimaps.filterKeys(
                courses.get(scenario), arrival -> arrival.compareTo(arrivals.first()) > 0)
            .values()) {
      if (!cells.sheet().text(row, column).matches("[-0.,]*")) {
        if (column == SupplyColumns.amount(columns)) {
          throw cells.error(
              row,
              column,
              "is stock in a later period. If it arrives then, give "
                  + columns.header().flag(ColumnRole.SUPPLY, column)
                  + ".");
        }
        if (!columns.header().isNamed(ColumnRole.OPENING_STOCK)) {
          warnings.accept(
              ("%s: only the first period's %s is read, since later stock"
                      + " follows from the plan. To confirm that, give %s.")
                  .formatted(
                      cells.sheet().place(),
                      quote(columns.header().name(column)),
                      columns.header().flag(ColumnRole.OPENING_STOCK, column)));
        }
      }
    }
    // A scenario that gives none starts as the first that does.
    List<Integer> stocks =
        Stream.concat(Stream.of(courses.get(scenario)), courses.stream())
            .map(
                course ->
                    course.get(arrivals.first()).stream()
                        .filter(row -> !cells.sheet().isEmpty(row, column))
                        .toList())
            .filter(filled -> !filled.isEmpty())
            .findFirst()
            .orElse(List.of());
    if (stocks.size() > 1 && column != SupplyColumns.amount(columns)) {
      throw cells.error(
          stocks.get(1),
          column,
          "may repeat the stock in %s, or add to it. Give all of it in one row."
              .formatted(cells.sheet().rowName(stocks.get(0))));
    }
    return stocks.stream()
        .map(row -> amount(column, row, "Stock", sizes))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private BigDecimal totalAfter(int row, BigDecimal before, CommonUnit sizes) {
    HeaderRow header = columns.header();
    int supply = columns.get(ColumnRole.SUPPLY);
    int capacity = columns.get(ColumnRole.CAPACITY);
    if (capacity < 0
        && cells.sheet().isEmpty(row, supply)
        && (supply < 0 || !cells.sheet().isEmpty(row, columns.get(ColumnRole.OPENING_STOCK)))) {
      return before;
    }
    if (supply < 0) {
      BigDecimal total = amount(capacity, row, "Capacities", sizes);
      if (total.compareTo(before) < 0) {
        throw cells.error(
            row,
            capacity,
            ("is below the %s of the period before, and capacities are cumulative."
                    + " For amounts per period, give %s.")
                .formatted(before.toPlainString(), header.flag(ColumnRole.SUPPLY, capacity)));
      }
      return total;
    }
    cells.requireOwn(row, supply);
    BigDecimal total = before.add(amount(supply, row, "Supply", sizes));
    if (capacity >= 0 && total.compareTo(amount(capacity, row, "Capacities", sizes)) != 0) {
      throw cells.error(
          row,
          capacity,
          "is not the running total of the supply, %s. Choose with %s or %s."
              .formatted(
                  total.toPlainString(),
                  header.flag(ColumnRole.SUPPLY, supply),
                  header.flag(ColumnRole.CAPACITY, capacity)));
    }
    return total;
  }

  private BigDecimal amount(int column, int row, String subject, CommonUnit sizes) {
    AmountColumn amounts = table.amounts(column);
    return sizes.convert(amounts.nonNegative(row, subject), amounts, row);
  }

  /** "Supply (t/day)" in a row for each week is not what arrives in that week. */
  private void warnOfRatesOfFlow() {
    ColumnView supply = columns.header().view(columns.get(ColumnRole.SUPPLY));
    Unit time = supply.units().perTime();
    if (time != null
        && !columns.header().isNamed(ColumnRole.SUPPLY)
        && timeline.hasStepsOtherThan(time)) {
      warnings.accept(table.readAsWhole(ColumnRole.SUPPLY, time));
    }
  }
}
