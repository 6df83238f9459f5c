package org.mpknap.formats.internal.bids;

import com.google.common.collect.Maps;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Condition;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.LimitRule;
import org.mpknap.formats.internal.column.TableSettings;
import org.mpknap.formats.internal.sheet.Sheet;

/** The orders whose lines are accepted whole or not at all. Without the option there are none. */
public final class Orders {
  private final ColumnMap columns;
  private final HeaderRow header;
  private final Sheet sheet;
  private final int column;
  // By row, for the orders of several lines: all those lines, with any that the options leave out.
  private final Map<Integer, List<Integer>> lines = new LinkedHashMap<>();

  /** Fills in the cells that an order's later lines leave to its first. */
  Orders(ColumnMap columns, CellReader cells, int[] rows) {
    this.columns = columns;
    this.header = columns.header();
    this.sheet = header.sheet();
    String together = header.options().together();
    column = together == null ? -1 : header.require(together);
    if (column < 0 || rows.length == 0) {
      return;
    }
    if (sheet.isEmpty(rows[0], column)) {
      throw cells.unreadable(rows[0], column, "the first order's number");
    }
    columns.consult(column);
    fillDown(rows);
    for (List<Integer> order : new Grouping(header.view(column), null).groups(rows, List.of())) {
      if (order.size() > 1) {
        List<Integer> all = List.copyOf(order);
        all.forEach(row -> lines.put(row, all));
      }
    }
  }

  /** Returns the column of the orders' numbers, or -1. */
  public int column() {
    return column;
  }

  /** Returns the lines of the row's order. */
  List<Integer> linesWith(int row) {
    return lines.getOrDefault(row, List.of(row));
  }

  /** Returns the rows, or only the orders' first lines if the others leave the column empty. */
  int[] rowsStating(ColumnView other, int[] rows) {
    IntPredicate isFirst = row -> linesWith(row).get(0) == row;
    return column >= 0
            && IntStream.of(rows).allMatch(isFirst.or(row -> sheet.isEmpty(row, other.index())))
        ? IntStream.of(rows).filter(isFirst).toArray()
        : rows;
  }

  /** Returns the lines of each order that has several. */
  List<List<Integer>> ofSeveralLines() {
    return List.copyOf(
        Maps.filterEntries(lines, line -> line.getKey().equals(line.getValue().get(0))).values());
  }

  /**
   * The number and the dates always hold for the lines below. Some exports write all that concerns
   * the order on its first line alone, which shows in a column that each first line fills and no
   * other. Then each such column holds too, unless it has figures, which would count twice.
   */
  private void fillDown(int[] rows) {
    Map<Integer, Integer> firstOfLater = new LinkedHashMap<>();
    int first = rows[0];
    for (int row : rows) {
      if (!sheet.isEmpty(row, column) && !sheet.hasText(row, column, sheet.text(first, column))) {
        first = row;
      } else if (row != first) {
        firstOfLater.put(row, first);
      }
    }
    List<Integer> onFirstLines =
        header.where(
            other ->
                firstOfLater.keySet().stream().allMatch(row -> sheet.isEmpty(row, other.index())));
    boolean isLayout =
        onFirstLines.stream()
            .anyMatch(
                other ->
                    IntStream.of(rows)
                        .allMatch(
                            row -> firstOfLater.containsKey(row) || !sheet.isEmpty(row, other)));
    Set<Integer> filled = new HashSet<>(List.of(column));
    Stream.of(ColumnRole.DEADLINE, ColumnRole.LAST_DATE)
        .forEach(role -> filled.addAll(columns.all(role)));
    onFirstLines.stream()
        .filter(other -> isLayout && describesOrder(header.view(other)))
        .forEach(filled::add);
    for (int other : filled) {
      firstOfLater.forEach(
          (row, above) -> {
            if (sheet.isEmpty(row, other)) {
              sheet.fillFrom(above, row, other);
            }
          });
    }
  }

  /** A number by which an option picks or groups rows is a name. */
  private boolean describesOrder(ColumnView other) {
    TableSettings options = header.options();
    Stream<String> named =
        Stream.of(
                options.where().stream().map(Condition::header).filter(header::mentions),
                options.limits().stream().filter(LimitRule::isPerValue).map(LimitRule::header),
                options.setupCosts().keySet().stream())
            .flatMap(names -> names);
    return !(other.holds(Content.AMOUNT) || other.holdsPercentages())
        || (columns.roleOf(other.index()) == null
            && named.anyMatch(name -> Grouping.of(header, name).column().equals(other)));
  }
}
