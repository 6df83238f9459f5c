package org.mpknap.formats.internal.supply;

import static java.util.stream.Collectors.joining;
import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.rows.DataRows;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.supply.RearrangedSheet.Source;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/**
 * Turns a table with a column for each scenario, or for each product, into one column of supply.
 */
final class SupplyPerColumn {

  private static final Pattern PERCENTILE = Pattern.compile("(?i).*\\b(p[1-9]\\d|s\\d+)\\b.*");
  private static final Pattern PROBABILITY =
      Pattern.compile("[(\\[]? *(?:p ?= ?)?(\\d[\\d.,]* ?%|0[.,]\\d+) *[)\\]]?");

  private final HeaderRow header;
  private final Sheet sheet;
  private final Vocabulary vocabulary;
  private final List<Integer> amounts;
  private final int probabilityRow;

  SupplyPerColumn(HeaderRow header, Vocabulary vocabulary) {
    this.header = header;
    this.sheet = header.sheet();
    this.vocabulary = vocabulary;
    amounts = header.columns().filter(this::mayBeSupply).boxed().toList();
    probabilityRow =
        IntStream.range(0, sheet.rowCount())
            .filter(
                row ->
                    row != header.row()
                        && sheet.texts(row).stream()
                            .anyMatch(
                                text ->
                                    Vocabulary.hasLetter(text)
                                        && vocabulary
                                            .roles(text)
                                            .containsKey(ColumnRole.PROBABILITY)))
            .findFirst()
            .orElse(-1);
  }

  static boolean namesScenario(String header) {
    return Term.SCENARIO_NAME.isWordOf(header)
        || PERCENTILE.matcher(header).matches()
        || PROBABILITY.matcher(header).find();
  }

  /** Returns the table in one column, if its headers or an option show that it has several. */
  Optional<Sheet> unpivot(Set<String> products) {
    List<String> named = header.options().scenarioColumns();
    if (!named.isEmpty()) {
      return Optional.of(
          rearranged(
              "Scenario", Maps.toMap(Lists.transform(named, header::require), this::scenarioName)));
    }
    Map<Integer, String> byProduct = new LinkedHashMap<>();
    amounts.forEach(column -> byProduct.put(column, productName(column)));
    if (byProduct.values().stream().anyMatch(name -> products.contains(Words.identity(name)))) {
      refuseWhatProductsCannotShare();
      return Optional.of(rearranged("Product", byProduct));
    }
    boolean areScenarios =
        amounts.size() > 1
            && amounts.stream()
                .allMatch(
                    column ->
                        namesScenario(header.name(column))
                            || (probabilityRow >= 0 && !sheet.isEmpty(probabilityRow, column)));
    return areScenarios
        ? Optional.of(rearranged("Scenario", Maps.toMap(amounts, this::scenarioName)))
        : Optional.empty();
  }

  /** Returns the headers of the columns of numbers that have no other role. */
  List<String> candidates() {
    return Lists.transform(amounts, header::name);
  }

  private boolean mayBeSupply(int column) {
    return !header.name(column).isEmpty()
        && header.holds(column, Content.AMOUNT)
        && !DataRows.saysTotal(header.name(column))
        && SupplyColumns.ROLES.stream()
            .noneMatch(
                role ->
                    role != ColumnRole.SUPPLY
                        && role != ColumnRole.CAPACITY
                        && header.canHave(column, role));
  }

  private String scenarioName(int column) {
    String name = PROBABILITY.matcher(header.name(column)).replaceAll("").strip();
    return name.isEmpty() ? header.name(column) : name;
  }

  /** "Wheat", "Wheat (t)", "Supply wheat" and "Supply (wheat)" all name one product. */
  private String productName(int column) {
    String name =
        Splitter.onPattern("[\\s_()\\[\\]:]+")
            .omitEmptyStrings()
            .splitToStream(header.name(column))
            .filter(
                word -> !vocabulary.roles(word).containsKey(ColumnRole.SUPPLY) && !word.equals("-"))
            .collect(joining(" "));
    Unit unit = header.units(column).measure();
    String last = name.substring(name.lastIndexOf(' ') + 1);
    name =
        unit != null && unit.equals(UnitNames.known(last))
            ? name.substring(0, name.length() - last.length()).strip()
            : name;
    return name.isEmpty() ? header.name(column) : name;
  }

  private void refuseWhatProductsCannotShare() {
    for (ColumnRole role :
        List.of(
            ColumnRole.OPENING_STOCK,
            ColumnRole.STORAGE_LIMIT,
            ColumnRole.PURCHASE_CAP,
            ColumnRole.ORDER_COST)) {
      if (amounts.size() > 1 && header.has(role)) {
        throw header.error(
            quote(header.name(header.candidates(role).get(0)))
                + " cannot be shared by several products."
                + " Give each product its own rows, in a column called Product.");
      }
    }
  }

  private Sheet rearranged(String keyHeader, Map<Integer, String> names) {
    List<Integer> kept =
        header.where(
            column -> !names.containsKey(column.index()) && !DataRows.saysTotal(column.name()));
    boolean hasUnits =
        names.keySet().stream().anyMatch(column -> header.units(column).measure() != null);
    boolean hasProbabilities =
        keyHeader.equals("Scenario")
            && (probabilityRow >= 0
                || names.keySet().stream()
                    .anyMatch(column -> PROBABILITY.matcher(header.name(column)).find()));
    boolean cumulative =
        names.keySet().stream()
            .allMatch(column -> header.name(column).matches("(?i).*(cum|kumul).*"));
    RearrangedSheet table = new RearrangedSheet(sheet, header.row());
    for (int column : kept) {
      boolean hasUnitBelow =
          header.firstRowBelow() > header.row() + 1 && !sheet.isEmpty(header.row() + 1, column);
      table.addColumn(
          header.name(column)
              + (hasUnitBelow ? " (" + sheet.text(header.row() + 1, column) + ")" : ""),
          sheet.sourceHeaders(column, header.name(column)));
    }
    table.addColumn(keyHeader, List.of());
    table.addColumn(
        cumulative ? "Cumulative supply" : "Supply",
        names.keySet().stream().map(header::name).toList());
    table.addColumn(hasUnits ? "UoM" : "", List.of());
    table.addColumn(hasProbabilities ? "Probability" : "", List.of());
    int[] rows =
        IntStream.range(header.firstRowBelow(), sheet.rowCount())
            .filter(row -> isData(row, kept))
            .toArray();
    for (int column : names.keySet()) {
      String unit = Objects.toString(header.units(column).measure(), "");
      for (int row : rows) {
        List<Source> cells =
            new ArrayList<>(Lists.transform(kept, other -> new Source(row, other)));
        boolean isNothing = !cumulative && sheet.text(row, column).matches("-?");
        cells.add(new Source(header.row(), column, names.get(column)));
        cells.add(new Source(row, column, isNothing ? "0" : null));
        cells.add(new Source(header.row(), column, unit));
        cells.add(hasProbabilities ? probability(column) : new Source(row, column, ""));
        table.addRow(row, cells);
      }
    }
    return table.sheet();
  }

  private boolean isData(int row, List<Integer> labels) {
    return row != probabilityRow
        && labels.stream().noneMatch(column -> DataRows.saysTotal(sheet.text(row, column)))
        && IntStream.range(0, sheet.width(row))
            .anyMatch(column -> Content.AMOUNT.matches(sheet, row, column));
  }

  private Source probability(int column) {
    Matcher inHeader = PROBABILITY.matcher(header.name(column));
    return probabilityRow >= 0
        ? new Source(probabilityRow, column)
        : new Source(header.row(), column, inHeader.find() ? inHeader.group(1) : "");
  }
}
