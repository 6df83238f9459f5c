package org.mpknap.formats.internal.supply;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.Condition;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.rows.DataRows;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.supply.RearrangedSheet.Source;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.time.Grain;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.UnitNames;
import org.mpknap.formats.internal.words.Words;

/**
 * Turns a table with a column for each period into one with a row for each.
 *
 * <p>Each row of the source gives one figure, such as the supply or the penalty rate, for one key:
 * a product, a scenario, or both. Rows that no key tells apart become columns under their labels.
 */
final class PeriodsAcross {
  private static final Set<ColumnRole> AMOUNTS = EnumSet.of(ColumnRole.SUPPLY, ColumnRole.CAPACITY);
  private static final Set<ColumnRole> FIGURES =
      EnumSet.of(
          ColumnRole.SUPPLY,
          ColumnRole.CAPACITY,
          ColumnRole.PENALTY_RATE,
          ColumnRole.OPENING_STOCK,
          ColumnRole.STORAGE_LIMIT,
          ColumnRole.HOLDING_COST,
          ColumnRole.PURCHASE_CAP,
          ColumnRole.ORDER_COST,
          ColumnRole.PRICE_BREAK,
          ColumnRole.YEAR);

  private final Sheet sheet;
  private final Vocabulary vocabulary;
  private final int top;
  private final List<Integer> periods;
  private final List<Integer> others;
  private final List<Integer> rows;
  // The column whose cells name the rows' figures, or -1; and whether one of them is the supply.
  private final int labels;
  private final boolean labelsSupply;
  private final List<Integer> keys;

  private PeriodsAcross(Sheet sheet, Vocabulary vocabulary, int top, List<Integer> periods) {
    this.sheet = sheet;
    this.vocabulary = vocabulary;
    this.top = top;
    this.periods = periods;
    int width = Math.max(sheet.width(top), periods.get(0));
    others =
        IntStream.range(0, width)
            .filter(
                column -> !periods.contains(column) && !DataRows.saysTotal(sheet.text(top, column)))
            .boxed()
            .toList();
    rows = IntStream.range(top + 1, sheet.rowCount()).filter(this::isData).boxed().toList();
    int withSupply = firstColumnNaming(AMOUNTS);
    labelsSupply = withSupply >= 0;
    keys = others.stream().filter(column -> column != withSupply && isKey(column)).toList();
    if (labelsSupply) {
      labels = withSupply;
    } else if (keys.isEmpty() && rows.size() > 1) {
      labels = others.stream().filter(this::holdsText).findFirst().orElse(-1);
    } else {
      labels = firstColumnNaming(FIGURES);
    }
  }

  /**
   * Returns the table with a row for each period, if a row no lower than {@code lowest} lists
   * periods.
   */
  static Optional<Sheet> unpivot(Sheet sheet, Vocabulary vocabulary, int lowest) {
    for (int row = 0; row <= lowest && row + 1 < sheet.rowCount(); row++) {
      List<Integer> periods = periodsIn(sheet, row);
      if (!periods.isEmpty()) {
        PeriodsAcross table = new PeriodsAcross(sheet, vocabulary, row, periods);
        if (table.rows.stream().limit(1).anyMatch(table::holdsFigures)) {
          return Optional.of(table.rearranged());
        }
      }
    }
    return Optional.empty();
  }

  /** Plain numbers are periods only if they count up evenly, or start again at 1. */
  private static List<Integer> periodsIn(Sheet sheet, int row) {
    List<Integer> named = new ArrayList<>();
    List<Integer> numbered = new ArrayList<>();
    for (int column = 0; column < sheet.width(row); column++) {
      String text = sheet.shown(row, column);
      if (DateText.isDate(text) || PeriodText.of(text) != null) {
        named.add(column);
      } else if (text.matches("\\d{1,8}")) {
        numbered.add(column);
      }
    }
    // A lone m3 is a unit, and no month.
    if (named.size() == 1 && UnitNames.known(sheet.text(row, named.get(0))) != null) {
      return List.of();
    }
    if (!named.isEmpty() || numbered.size() < 2) {
      return numbered.isEmpty() ? named : List.of();
    }
    List<Integer> numbers =
        Lists.transform(numbered, column -> Integer.parseInt(sheet.shown(row, column)));
    Set<Integer> steps =
        IntStream.range(1, numbers.size())
            .filter(next -> numbers.get(next) % 100 != 1 || numbers.get(next - 1) % 100 < 4)
            .mapToObj(next -> numbers.get(next) - numbers.get(next - 1))
            .collect(Collectors.toSet());
    return steps.size() <= 1 && steps.stream().allMatch(step -> step > 0) ? numbered : List.of();
  }

  /** Below a title that names a date comes a header, whose cells are words. */
  private boolean holdsFigures(int row) {
    return periods.stream()
        .anyMatch(
            column ->
                sheet.text(row, column).matches("-?") || Content.TIME.matches(sheet, row, column));
  }

  private boolean isData(int row) {
    boolean isFilled =
        periods.stream().anyMatch(column -> !sheet.isEmpty(row, column))
            || others.stream().anyMatch(column -> Content.AMOUNT.matches(sheet, row, column));
    boolean isTotal =
        others.stream().anyMatch(column -> DataRows.saysTotal(sheet.text(row, column)));
    return isFilled && !isTotal && !statesUnit(row);
  }

  private boolean holdsText(int column) {
    return rows.stream()
        .anyMatch(row -> !sheet.isEmpty(row, column) && !sheet.numeral(row, column).isNumber());
  }

  private boolean isHeaded(int column, ColumnRole... roles) {
    return names(top, column, Set.of(roles));
  }

  private boolean statesUnit(int row) {
    return UnitNames.known(sheet.text(row, periods.get(0)).replaceAll("[()\\[\\]]", "")) != null;
  }

  private int firstColumnNaming(Set<ColumnRole> roles) {
    return others.stream()
        .filter(column -> !isHeaded(column, ColumnRole.UNIT))
        .filter(column -> rows.stream().anyMatch(row -> names(row, column, roles)))
        .findFirst()
        .orElse(-1);
  }

  private boolean names(int row, int column, Set<ColumnRole> roles) {
    return !Collections.disjoint(vocabulary.roles(sheet.text(row, column)).keySet(), roles);
  }

  /** A column by which an option picks rows tells them apart too. */
  private boolean isKey(int column) {
    String header = Words.fold(sheet.text(top, column));
    TableSettings options = vocabulary.options();
    return Stream.concat(options.where().stream().map(Condition::header), options.keys().stream())
            .map(Words::fold)
            .anyMatch(header::equals)
        || isHeaded(column, ColumnRole.PRODUCT, ColumnRole.SCENARIO)
        || isUnnamedKey(column);
  }

  /** Beside a column of probabilities or of opening stock, the first one tells the rows apart. */
  private boolean isUnnamedKey(int column) {
    return column == others.get(0)
        && rows.size() > 1
        && others.stream()
            .noneMatch(other -> isHeaded(other, ColumnRole.PRODUCT, ColumnRole.SCENARIO))
        && others.stream()
            .skip(1)
            .anyMatch(other -> isHeaded(other, ColumnRole.PROBABILITY, ColumnRole.OPENING_STOCK));
  }

  /** The rows of one key by their figures, and the cells that name the key. */
  private record Group(List<Source> key, Map<String, Integer> rowOfFigure) {}

  private Sheet rearranged() {
    String supply = supplyHeader();
    Map<List<String>, Group> groups = groups(supply);
    Set<String> figures = new LinkedHashSet<>();
    groups.values().forEach(group -> figures.addAll(group.rowOfFigure().keySet()));
    Group shared = keys.isEmpty() ? null : groups.remove(List.<String>of());
    List<Integer> attributes =
        others.stream().filter(column -> column != labels && !keys.contains(column)).toList();
    RearrangedSheet table = withColumns(attributes, figures, supply);
    for (Group group : groups.values()) {
      int first = group.rowOfFigure().values().iterator().next();
      if (shared != null) {
        shared.rowOfFigure().forEach(group.rowOfFigure()::putIfAbsent);
      }
      for (int period : periods) {
        List<Source> cells = new ArrayList<>(group.key());
        attributes.forEach(column -> cells.add(attribute(first, column, period)));
        cells.add(new Source(top, period));
        figures.forEach(
            figure -> cells.add(cell(figure, group.rowOfFigure().get(figure), first, period)));
        table.addRow(first, cells);
      }
    }
    return table.sheet();
  }

  /** Returns the rows by key. The empty key has what all keys share, such as one row of rates. */
  private Map<List<String>, Group> groups(String supply) {
    Map<List<String>, Group> groups = new LinkedHashMap<>();
    List<Source> key = keys.stream().map(column -> new Source(top, column, "")).toList();
    for (int row : rows) {
      boolean isShared = keys.contains(labels) && names(row, labels, FIGURES);
      boolean isLabelled = isShared || (!keys.contains(labels) && !sheet.isEmpty(row, labels));
      key = isShared ? key : continued(key, row);
      List<String> name = isShared ? List.of() : key.stream().map(this::foldedText).toList();
      Group fresh = new Group(key, new LinkedHashMap<>());
      Integer earlier =
          groups
              .computeIfAbsent(name, unused -> fresh)
              .rowOfFigure()
              .putIfAbsent(isLabelled ? sheet.text(row, labels) : supply, row);
      if (earlier != null && !isLabelled && !String.join("", name).isEmpty()) {
        // A second machine or supplier adds to the first.
        fresh.rowOfFigure().put(supply, row);
        groups.put(
            ImmutableList.<String>builder().addAll(name).add(sheet.rowName(row)).build(), fresh);
      } else if (earlier != null) {
        throw BadInput.at(
            sheet.place(row),
            "it gives the same figures as "
                + sheet.rowName(earlier)
                + ". Add the two up, or tell them apart in a column of products or scenarios.");
      }
    }
    return groups;
  }

  private String foldedText(Source cell) {
    return Words.fold(sheet.text(cell.row(), cell.column()));
  }

  /** A row's unit or probability holds for all its periods, and its opening stock for the first. */
  private Source attribute(int row, int column, int period) {
    boolean isSpent = period != periods.get(0) && isHeaded(column, ColumnRole.OPENING_STOCK);
    return new Source(row, column, isSpent ? "" : null);
  }

  /** An empty cell continues the key above, as in a pivot table. */
  private List<Source> continued(List<Source> above, int row) {
    return above.stream()
        .map(cell -> sheet.isEmpty(row, cell.column()) ? cell : new Source(row, cell.column()))
        .toList();
  }

  /** Where nothing arrives, such tables leave the cell empty or put a dash. */
  private Source cell(String figure, @Nullable Integer row, int firstRow, int period) {
    Set<ColumnRole> roles = vocabulary.roles(figure).keySet();
    boolean isSupply = roles.contains(ColumnRole.SUPPLY) || Collections.disjoint(roles, FIGURES);
    boolean isBlank = row == null || sheet.text(row, period).matches("-?");
    return new Source(row == null ? firstRow : row, period, !isBlank ? null : isSupply ? "0" : "");
  }

  private RearrangedSheet withColumns(
      List<Integer> attributes, Set<String> figures, String supply) {
    RearrangedSheet table = new RearrangedSheet(sheet, top);
    boolean hasProbabilities =
        attributes.stream().anyMatch(column -> isHeaded(column, ColumnRole.PROBABILITY));
    for (int column : keys) {
      String header = sheet.text(top, column);
      table.addColumn(
          !isUnnamedKey(column) ? header : hasProbabilities ? "Scenario" : "Product",
          List.of(header));
    }
    for (int column : attributes) {
      // The corner may say "Week" or "Supply (t)" of the cells beside it, and not of those below.
      String header = sheet.text(top, column);
      boolean isCaption =
          isHeaded(column, ColumnRole.PERIOD, ColumnRole.SUPPLY, ColumnRole.CAPACITY);
      table.addColumn(isCaption ? "" : header, List.of(header));
    }
    String range =
        sheet.shown(top, periods.get(0))
            + (periods.size() > 1
                ? " to " + sheet.shown(top, periods.get(periods.size() - 1))
                : "");
    table.addColumn(periodHeader(), List.of(range));
    figures.forEach(
        figure ->
            table.addColumn(
                figure, List.of(figure.equals(supply) && !labelsSupply ? range : figure)));
    return table;
  }

  /** The corner, or a caption just above the periods, may say that they are weeks. */
  private String periodHeader() {
    Stream<String> captions =
        Stream.concat(
            others.stream().map(column -> sheet.text(top, column)),
            top == 0 ? Stream.of() : sheet.texts(top - 1).stream());
    String usual =
        captions
            .map(Grain::inHeader)
            .filter(grain -> grain != null && grain != Grain.YEAR)
            .map(String::valueOf)
            .findFirst()
            .orElse("Period");
    return vocabulary.options().columns().getOrDefault(ColumnRole.PERIOD, usual);
  }

  /** The corner, or a title, may give the unit, or say that the figures are cumulative. */
  private String supplyHeader() {
    List<String> captions = new ArrayList<>();
    if (statesUnit(top + 1)) {
      captions.add(sheet.text(top + 1, periods.get(0)));
    }
    others.stream()
        .filter(column -> !isHeaded(column, ColumnRole.OPENING_STOCK))
        .forEach(column -> captions.add(sheet.text(top, column)));
    IntStream.range(0, top).forEach(row -> captions.addAll(sheet.texts(row)));
    for (String caption : captions) {
      if (!Collections.disjoint(vocabulary.roles(caption).keySet(), AMOUNTS)
          && UnitNames.known(caption) == null) {
        boolean lacksUnit = StatedUnits.in(caption).measure() == null;
        return lacksUnit ? caption + unitIn(captions) : caption;
      }
    }
    return "Supply" + unitIn(captions);
  }

  private static String unitIn(List<String> captions) {
    return captions.stream()
        .map(caption -> StatedUnits.in(caption).measure())
        .filter(unit -> unit != null && !unit.isTime())
        .findFirst()
        .map(unit -> " (" + unit + ")")
        .orElse("");
  }
}
