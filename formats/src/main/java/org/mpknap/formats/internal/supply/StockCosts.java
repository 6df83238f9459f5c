package org.mpknap.formats.internal.supply;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ListMultimap;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.timeline.Timeline;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;

/** What buying and keeping one product costs in each period, which all scenarios share. */
final class StockCosts {
  private static final Pattern THRESHOLD =
      Pattern.compile("(\\d(?:[\\d.,' ]*\\d)?) ?(\\p{L}+[23]?)?");

  private final SupplyTable table;
  private final ColumnMap columns;
  private final CellReader cells;
  private final List<ListMultimap<BigDecimal, Integer>> courses;
  private final List<BigDecimal> arrivals;
  private final Timeline timeline;
  private final CommonUnit sizes;
  private final CommonUnit money;
  private final Consumer<String> warnings;
  private final @Nullable BigDecimal givenRate;

  StockCosts(
      SupplyTable table,
      List<ListMultimap<BigDecimal, Integer>> courses,
      List<BigDecimal> arrivals,
      Timeline timeline,
      CommonUnit sizes,
      CommonUnit money,
      Consumer<String> warnings) {
    this.table = table;
    this.columns = table.columns();
    this.cells = table.cells();
    this.courses = courses;
    this.arrivals = arrivals;
    this.timeline = timeline;
    this.sizes = sizes;
    this.money = money;
    this.warnings = warnings;
    this.givenRate = columns.header().options().penaltyRate();
  }

  /**
   * Gives the builder the costs, and returns whether a shortfall can be bought. A period before the
   * first stores without limit or cost. It buys at the first one's rate, if that is all there is to
   * the price, and else not at all: it would double a cap or a cheap tier. Another product's
   * periods change nothing, since stock is counted only before the next delivery.
   */
  boolean addTo(InstanceBuilder builder, Periods periods) {
    if (columns.has(ColumnRole.STORAGE_LIMIT)) {
      List<@Nullable BigDecimal> limits = new ArrayList<>();
      periods
          .spread(
              arrivals,
              byPeriod(ColumnRole.STORAGE_LIMIT, this::size),
              Periods.Placement.LAST,
              Optional.empty())
          .forEach(limit -> limits.add(limit.orElse(null)));
      builder.storageLimits(limits);
    }
    if (columns.has(ColumnRole.HOLDING_COST)) {
      builder.holdingCosts(
          periods.spread(arrivals, holdingCosts(), Periods.Placement.LAST, BigDecimal.ZERO));
    }
    int tiered =
        Stream.of(ColumnRole.PURCHASE_CAP, ColumnRole.ORDER_COST, ColumnRole.PRICE_BREAK)
            .map(columns::get)
            .filter(this::isFilled)
            .findFirst()
            .orElse(-1);
    int rate = columns.get(ColumnRole.PENALTY_RATE);
    // Among several products, one without any rate cannot be bought.
    boolean hasRates =
        givenRate != null || isFilled(rate) || (rate >= 0 && !columns.has(ColumnRole.PRODUCT));
    if (!hasRates) {
      if (tiered >= 0) {
        throw columns
            .header()
            .error(
                quote(columns.header().name(tiered))
                    + " is about buying, and nothing says what a unit costs."
                    + " Add a column for the penalty rate, or give "
                    + Flag.PENALTY_RATE
                    + ".");
      }
      return false;
    }
    if (tiered < 0) {
      List<BigDecimal> rates = arrivals.stream().map(this::baseRate).toList();
      builder.penaltyRates(periods.spread(arrivals, rates, Periods.Placement.EACH, rates.get(0)));
    } else {
      Stream.of(ColumnRole.PURCHASE_CAP, ColumnRole.ORDER_COST).forEach(this::warnIfOnlyFirst);
      NavigableMap<BigDecimal, Integer> breaks = priceBreaks();
      List<List<PurchaseTier>> tiers =
          arrivals.stream().map(arrival -> tiers(arrival, breaks)).toList();
      builder.purchaseCostsByPeriod(
          periods.spread(arrivals, tiers, Periods.Placement.FIRST, List.of()));
    }
    return true;
  }

  /** A cost for a week or a year is charged for the time until the next delivery. */
  private List<BigDecimal> holdingCosts() {
    ColumnRole role = ColumnRole.HOLDING_COST;
    Unit time = columns.header().units(columns.get(role)).perTime();
    List<BigDecimal> costs = new ArrayList<>();
    byPeriod(role, this::rate).forEach(cost -> costs.add(cost.orElse(BigDecimal.ZERO)));
    for (int t = 0; time != null && t + 1 < costs.size(); t++) {
      BigDecimal length = timeline.between(arrivals.get(t), arrivals.get(t + 1), time).orElse(null);
      if (length == null && !columns.header().isNamed(role)) {
        warnings.accept(table.readAsWhole(role, time));
      } else if (length != null && length.compareTo(BigDecimal.ONE) != 0) {
        costs.set(t, costs.get(t).multiply(length, MathContext.DECIMAL32));
      }
    }
    return costs;
  }

  /** Each rate holds for the units beyond its break, up to the next break or the cap. */
  private List<PurchaseTier> tiers(BigDecimal arrival, NavigableMap<BigDecimal, Integer> breaks) {
    BigDecimal cap = value(columns.get(ColumnRole.PURCHASE_CAP), arrival, this::size);
    if (cap != null && cap.signum() == 0) {
      return List.of();
    }
    BigDecimal fixedCost = value(columns.get(ColumnRole.ORDER_COST), arrival, this::cost);
    List<PurchaseTier> tiers = new ArrayList<>();
    PurchaseTier open =
        PurchaseTier.ofRate(baseRate(arrival))
            .withFixedCost(Objects.requireNonNullElse(fixedCost, BigDecimal.ZERO));
    for (Map.Entry<BigDecimal, Integer> priceBreak :
        (cap == null ? breaks : breaks.headMap(cap)).entrySet()) {
      BigDecimal rate = value(priceBreak.getValue(), arrival, this::rate);
      if (rate != null) {
        tiers.add(open.withUpTo(priceBreak.getKey()));
        open = PurchaseTier.ofRate(rate);
      }
    }
    tiers.add(cap == null ? open : open.withUpTo(cap));
    return tiers;
  }

  /** Returns the columns such as "Rate above 20 t", by the amount in the header. */
  private NavigableMap<BigDecimal, Integer> priceBreaks() {
    HeaderRow header = columns.header();
    NavigableMap<BigDecimal, Integer> breaks = new TreeMap<>();
    for (int column : columns.all(ColumnRole.PRICE_BREAK)) {
      Matcher threshold = THRESHOLD.matcher(header.name(column));
      Numeral numeral = Numeral.of(threshold.find() ? threshold.group(1) : "");
      BigDecimal amount = numeral.readings().findFirst().orElse(BigDecimal.ZERO);
      if (amount.signum() == 0 || numeral.isAmbiguous()) {
        throw header.error(
            quote(header.name(column))
                + " does not say plainly where its rate begins. Write it as \"Rate above 1000\".");
      }
      Unit unit = threshold.group(2) == null ? null : UnitNames.known(threshold.group(2));
      BigDecimal from =
          unit != null && !unit.isMoney()
              ? sizes.convert(amount, unit, cells.sheet().place(header.row()))
              : sizes.convert(amount, supply(), anyRow());
      Integer other = breaks.put(from, column);
      if (other != null) {
        throw header.error(
            "%s and %s begin at the same amount. Keep one."
                .formatted(quote(header.name(other)), quote(header.name(column))));
      }
    }
    return breaks;
  }

  private BigDecimal baseRate(BigDecimal arrival) {
    if (givenRate != null) {
      // It is for one of the supply's unit, as a column would be.
      return anyRow() < 0 ? givenRate : sizes.perUnitOf(supply(), anyRow()).of(givenRate);
    }
    int column = columns.get(ColumnRole.PENALTY_RATE);
    BigDecimal rate = value(column, arrival, this::rate);
    if (rate == null) {
      throw cells.unreadable(
          rowsAt(arrival).findFirst().orElse(table.rows()[0]), column, "a number");
    }
    return rate;
  }

  private List<Optional<BigDecimal>> byPeriod(ColumnRole role, CellValue reader) {
    warnIfOnlyFirst(role);
    return arrivals.stream()
        .map(arrival -> Optional.ofNullable(value(columns.get(role), arrival, reader)))
        .toList();
  }

  private void warnIfOnlyFirst(ColumnRole role) {
    int column = columns.get(role);
    List<BigDecimal> filled =
        arrivals.stream()
            .filter(arrival -> rowsAt(arrival).anyMatch(row -> isFilled(row, column)))
            .limit(2)
            .toList();
    if (arrivals.size() > 2
        && filled.equals(List.of(arrivals.iterator().next()))
        && !columns.header().isNamed(role)) {
      warnings.accept(
          ("%s: %s is given for the first period only, so the others have none."
                  + " Fill it down, or confirm that with %s.")
              .formatted(
                  cells.sheet().place(),
                  quote(columns.header().name(column)),
                  columns.header().flag(role, column)));
    }
  }

  /** Reads a cell as a number in the instance's units. */
  private interface CellValue {
    BigDecimal of(AmountColumn column, int row);
  }

  /** Returns the period's value, which any one of its rows may give; null if none does. */
  private @Nullable BigDecimal value(int column, BigDecimal arrival, CellValue reader) {
    int[] rows = rowsAt(arrival).filter(row -> isFilled(row, column)).sorted().toArray();
    for (int row : rows) {
      table.requireSame(
          row,
          row == rows[0] ? null : rows[0],
          column,
          "A period's rows share its costs and limits");
    }
    return rows.length == 0 ? null : reader.of(table.amounts(column), rows[0]);
  }

  private BigDecimal size(AmountColumn column, int row) {
    return sizes.convert(column.nonNegative(row, "Limits"), column, row);
  }

  private BigDecimal cost(AmountColumn column, int row) {
    return money.convert(column.nonNegative(row, "Costs and rates"), column, row);
  }

  private BigDecimal rate(AmountColumn column, int row) {
    return sizes.perPrice(column, row, supply(), row).of(cost(column, row));
  }

  private AmountColumn supply() {
    return table.amounts(SupplyColumns.amount(columns));
  }

  private int anyRow() {
    return rowsAt(arrivals.iterator().next()).findFirst().orElse(-1);
  }

  private IntStream rowsAt(BigDecimal arrival) {
    return courses.stream().flatMap(course -> course.get(arrival).stream()).mapToInt(row -> row);
  }

  private boolean isFilled(int column) {
    return column >= 0
        && courses.stream()
            .flatMap(course -> course.values().stream())
            .anyMatch(row -> isFilled(row, column));
  }

  private boolean isFilled(int row, int column) {
    return !cells.sheet().isEmpty(row, column)
        && !Term.NO_LIMIT.matches(Words.fold(cells.sheet().text(row, column)));
  }
}
