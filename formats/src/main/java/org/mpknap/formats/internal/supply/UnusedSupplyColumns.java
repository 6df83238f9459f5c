package org.mpknap.formats.internal.supply;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.Guesses;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.rows.RowMarks;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.words.Term;

/**
 * Warns of each unused column of supply that could change the answer. Such tables have few columns,
 * so any with numbers gets a warning, unless they name something or follow from the supply.
 */
final class UnusedSupplyColumns {

  private final ColumnMap columns;
  private final HeaderRow header;
  private final int[] rows;
  // The rows that add to an earlier one of their period, with that row.
  private final Map<Integer, Integer> furtherReceipts;

  UnusedSupplyColumns(ColumnMap columns, int[] rows, Map<Integer, Integer> furtherReceipts) {
    this.furtherReceipts = furtherReceipts;
    this.columns = columns;
    this.header = columns.header();
    this.rows = rows;
  }

  void warn(Consumer<String> warnings) {
    String place = header.sheet().place();
    if (header.options().penaltyRate() != null && header.has(ColumnRole.PENALTY_RATE)) {
      warnings.accept(place + ": " + Flag.PENALTY_RATE + " replaces the column of rates.");
    }
    Guesses.warn(columns, SupplyColumns.amount(columns), warnings);
    warnOfSums(warnings);
    warnOfTwoStocks(warnings);
    for (ColumnView column : columns.unusedViews()) {
      if (!column.name().isEmpty() && !column.isVoid(rows)) {
        columns
            .overruled(column, rows)
            .or(() -> advice(column))
            .or(() -> RowMarks.advice(column, rows))
            .ifPresent(advice -> warnings.accept(columns.ignoring(column.index(), advice)));
      }
    }
  }

  /** On a list of stock, what is "Available" is likely a part of what is "On hand". */
  private void warnOfTwoStocks(Consumer<String> warnings) {
    ColumnView supply = header.view(columns.get(ColumnRole.SUPPLY));
    ColumnView stock = header.view(columns.get(ColumnRole.OPENING_STOCK));
    if (!columns.has(ColumnRole.PERIOD)
        && supply.index() >= 0
        && stock.index() >= 0
        && supply.rank(ColumnRole.SUPPLY) > 0
        && !header.isNamed(ColumnRole.OPENING_STOCK)) {
      warnings.accept(
          "%s: %s and %s are added up. Confirm that with %s; or if they count the same stock, give %s."
              .formatted(
                  header.sheet().place(),
                  quote(supply.name()),
                  quote(stock.name()),
                  stock.flag(ColumnRole.OPENING_STOCK),
                  Flag.IGNORE.with(stock.name())));
    }
  }

  /** Rows of one period are receipts if something says so. They could be scenarios, or doubles. */
  private void warnOfSums(Consumer<String> warnings) {
    if (furtherReceipts.isEmpty()) {
      return;
    }
    Sheet sheet = header.sheet();
    List<ColumnView> telling =
        IntStream.range(0, header.names().size())
            .filter(column -> columns.roleOf(column) == null)
            .filter(
                column ->
                    furtherReceipts.entrySet().stream()
                        .anyMatch(
                            pair ->
                                !sheet.hasText(
                                    pair.getKey(), column, sheet.text(pair.getValue(), column))))
            .mapToObj(header::view)
            .toList();
    if (telling.stream().anyMatch(this::namesReceipts)
        || (telling.isEmpty() && header.isNamed(ColumnRole.SUPPLY))) {
      return;
    }
    int row = furtherReceipts.keySet().iterator().next();
    String sum =
        "its period is already in %s, and the two are added up."
            .formatted(sheet.rowName(Objects.requireNonNull(furtherReceipts.get(row))));
    ColumnView column =
        telling.isEmpty() ? header.view(SupplyColumns.amount(columns)) : telling.get(0);
    String remedy =
        telling.isEmpty()
            ? "Confirm that with %s, or remove one.".formatted(column.flag(ColumnRole.SUPPLY))
            : "Confirm that with %s. If only one of them arrives, give %s or %s."
                .formatted(
                    Flag.IGNORE.with(column.name()),
                    column.flag(ColumnRole.SCENARIO),
                    Flag.WHERE.with(column.name(), sheet.shown(row, column.index())));
    warnings.accept(sheet.place(row) + ": " + sum + " " + remedy);
  }

  /** A document's number is known by its cells: each row has its own. */
  private boolean namesReceipts(ColumnView column) {
    return header.columns().noneMatch(other -> other == column.index())
        || column.isCalled(Term.SOURCE, Term.MACHINE, Term.ORDER)
        || (header.isNamed(ColumnRole.PRODUCT) && Vocabulary.namesProduct(column.name()))
        || column.rank(ColumnRole.PRODUCT) == 0
        || (rows.length > 2 && column.holds(Content.TIME) && column.identifies(rows));
  }

  private Optional<String> advice(ColumnView column) {
    if (column.rank(ColumnRole.PRODUCT) == 0) {
      return products(column);
    }
    if (column.isCalled(Term.NOT_FREE)) {
      return Optional.of(
          "All supply is free for the bids, and keeps for ever. Take off what is not.");
    }
    if (column.suggests(ColumnRole.HOLDING_COST)) {
      return Optional.of(
          "A holding cost is money for a unit kept after a period, not a percentage.");
    }
    Unit unit = column.units().measure();
    if (!column.holds(Content.AMOUNT)
        || column.isCalled(Term.LEAD_TIME)
        || (unit != null && unit.isDayOrLonger())
        || column.values(rows).allMatch(text -> text.matches("[01]|0\\d+"))) {
      return Optional.empty();
    }
    if (column.suggests(ColumnRole.OPENING_STOCK)) {
      return Optional.of(
          "If it is stock on hand that the supply leaves out, give %s."
              .formatted(column.flag(ColumnRole.OPENING_STOCK)));
    }
    if (SupplyColumns.TERMS_OF_PURCHASE.stream().anyMatch(column::canHave)) {
      return Optional.of(
          "It is about buying, and nothing says what a unit costs."
              + " Add a column for the penalty rate, or give "
              + Flag.PENALTY_RATE
              + ".");
    }
    return column.isCalled(Term.ANY_COST) ? rate(column) : secondSupply(column);
  }

  private Optional<String> products(ColumnView column) {
    Set<String> names = header.sheet().distinct(rows, column.index());
    return names.size() < 2
        ? Optional.empty()
        : Optional.of(
            ("Its supply is pooled, whatever the entry. Give the bids a column with the same "
                    + "header, or pick one entry with %s %s=%s.")
                .formatted(
                    Flag.WHERE, column.shellName(), BadInput.shellWord(names.iterator().next())));
  }

  private Optional<String> rate(ColumnView column) {
    return columns.isSettled(ColumnRole.PENALTY_RATE) || header.options().penaltyRate() != null
        ? Optional.empty()
        : Optional.of(
            "If a shortfall can be bought at that rate, give %s."
                .formatted(column.flag(ColumnRole.PENALTY_RATE)));
  }

  private Optional<String> secondSupply(ColumnView column) {
    if (header.isNamed(ColumnRole.SUPPLY) || header.isNamed(ColumnRole.CAPACITY)) {
      return Optional.empty();
    }
    String used = header.name(SupplyColumns.amount(columns));
    if (SupplyPerColumn.namesScenario(column.name())) {
      return Optional.of(
          "If it is another scenario, give %s %s."
              .formatted(Flag.SCENARIO_COLUMNS, BadInput.shellWord(used + "," + column.name())));
    }
    return column.hasWord(Term.ASIDE)
            || Stream.of(ColumnRole.PERIOD, ColumnRole.ID, ColumnRole.CAPACITY)
                .anyMatch(column::suggests)
        ? Optional.empty()
        : Optional.of(
            "The supply is %s alone.%s To use this one instead, give %s."
                .formatted(
                    quote(used),
                    column.suggests(ColumnRole.SUPPLY) ? " If both arrive, add them up." : "",
                    column.flag(ColumnRole.SUPPLY)));
  }
}
