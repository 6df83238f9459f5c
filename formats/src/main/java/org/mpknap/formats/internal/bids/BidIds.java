package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.words.Term;

/** Finds what names each row: an id, an order with its line, or else the row's number. */
final class BidIds {
  private static final int LONGEST_NAME = 60;

  private final BidTable table;
  private final ColumnMap columns;
  private final HeaderRow header;
  private final Sheet sheet;
  private final int[] rows;
  private final int together;
  // Whether an order's lines count from 1, for want of a column that tells them apart.
  private boolean numbersLines;

  /** Comes after the search for products, which has the first claim on a column of names. */
  BidIds(BidTable table, Consumer<String> warnings) {
    this.table = table;
    this.columns = table.columns();
    this.header = columns.header();
    this.sheet = header.sheet();
    this.rows = table.rows();
    this.together = table.orders().column();
    if (!header.isNamed(ColumnRole.ID)) {
      int better = betterId();
      columns.remove(ColumnRole.ID);
      columns.put(ColumnRole.ID, better);
    }
    if (columns.has(ColumnRole.ID)) {
      findLines(warnings);
    }
  }

  /**
   * Returns the row's id, with its line if lines matter; or else its number among the rows of data.
   */
  String of(int row) {
    int id = columns.get(ColumnRole.ID);
    int line = columns.get(ColumnRole.LINE);
    if (id < 0) {
      return Integer.toString(Arrays.binarySearch(table.allRows(), row) + 1);
    }
    if (sheet.isEmpty(row, id)) {
      throw BadInput.at(
          table.cells().place(row, id),
          "it is empty. Give an id; or if the row continues the order above, give "
              + togetherFlag()
              + ".");
    }
    List<Integer> lines = numbersLines ? table.orders().linesWith(row) : List.of();
    String own =
        lines.size() > 1
            ? Integer.toString(Collections.binarySearch(lines, row) + 1)
            : sheet.shown(row, line);
    return own.isEmpty() ? sheet.shown(row, id) : sheet.shown(row, id) + "/" + own;
  }

  /** Returns what to do about rows with the same id. */
  String adviceOnRepeats() {
    return "If they are lines of one order, give %s; or have the lines decided apart, with %s."
        .formatted(togetherFlag(), Flag.COLUMN.with(ColumnRole.ID.label(), ""));
  }

  /** Returns whether the row has the id of the one above, although nothing joins the two. */
  boolean repeatsAbove(int row) {
    int id = columns.get(ColumnRole.ID);
    return together < 0 && id >= 0 && sheet.hasText(row, id, sheet.text(row - 1, id));
  }

  String togetherFlag() {
    return Flag.TOGETHER.with(header.name(columns.get(ColumnRole.ID)));
  }

  private int betterId() {
    ColumnView id = header.view(columns.get(ColumnRole.ID));
    if (id.index() < 0) {
      return together >= 0 ? together : columns.firstUnused(this::isUniqueName);
    }
    boolean isProduct = columns.roleOf(id.index()) == ColumnRole.PRODUCT;
    boolean isVague = id.rank(ColumnRole.ID) > 2 && !id.isCalled(Term.ORDER);
    boolean isLine = id.canHave(ColumnRole.LINE);
    if (!(together >= 0 || isProduct || isLine || isVague) || id.identifies(rows)) {
      return id.index();
    }
    if (together >= 0 || isProduct) {
      return together;
    }
    // An "Item" of 10, 10 and 20 is a line of whatever is numbered to its left.
    int order =
        columns.firstUnused(
            column ->
                isLine
                    && (column.index() < id.index() || column.suggests(ColumnRole.ID))
                    && !column.holdsDates()
                    && (column.identifies(rows) || areUniqueWith(column.index(), id.index())));
    if (order >= 0) {
      return order;
    }
    // An "Item" or a "No." that repeats may be a product, and a "Name" a customer.
    int other =
        columns.firstUnused(
            column ->
                column.isCalled(Term.ORDER)
                    || (isLine
                        && holdsNames(column)
                        && !column.hasWord(Term.REMARK)
                        && column.identifies(rows)));
    return other >= 0 ? other : id.index();
  }

  /** In any language, a first column in which each row has a name of its own identifies it. */
  private boolean isUniqueName(ColumnView column) {
    boolean isFirst = column.index() == table.filledColumns()[0] && holdsNames(column);
    return (isFirst || column.suggests(ColumnRole.ID)) && column.identifies(rows);
  }

  private boolean holdsNames(ColumnView column) {
    return rows.length > 1
        && column
            .sample()
            .allMatch(
                text ->
                    Vocabulary.hasLetter(text)
                        && text.length() <= LONGEST_NAME
                        && !Content.isYes(text)
                        && !Numeral.of(text).isNumber())
        && !column.holdsCalendar()
        && !column.isCalled(Term.STATUS);
  }

  /** Where an order has several rows, tells them apart by their lines, and says what that means. */
  private void findLines(Consumer<String> warnings) {
    int id = columns.get(ColumnRole.ID);
    if (header.isNamed(ColumnRole.LINE)) {
      columns.put(ColumnRole.LINE, header.find(ColumnRole.LINE));
      numbersLines = id == together && !columns.has(ColumnRole.LINE);
      return;
    }
    List<Integer> candidates =
        new ArrayList<>(
            header.where(column -> column.index() != id && column.canHave(ColumnRole.LINE)));
    candidates.addAll(columns.all(ColumnRole.PRODUCT));
    if ((candidates.isEmpty() && together < 0) || header.view(id).identifies(rows)) {
      return;
    }
    int line =
        candidates.stream().filter(column -> areUniqueWith(id, column)).findFirst().orElse(-1);
    columns.put(ColumnRole.LINE, line);
    numbersLines = line < 0 && id == together;
    Set<String> seen = new HashSet<>();
    if (line >= 0 && together < 0) {
      IntStream.of(rows)
          .filter(row -> !seen.add(sheet.shown(row, id)))
          .findFirst()
          .ifPresent(
              repeat ->
                  warnings.accept(
                      "%s: %s has several lines. They are decided apart, so an order may be accepted in part. Confirm that with %s, or accept orders whole with %s."
                          .formatted(
                              table.cells().place(repeat, id),
                              quote(sheet.shown(repeat, id)),
                              header.flag(ColumnRole.LINE, line),
                              togetherFlag())));
    }
  }

  private boolean areUniqueWith(int one, int other) {
    Set<List<String>> seen = new HashSet<>();
    return IntStream.of(rows)
        .allMatch(row -> seen.add(List.of(sheet.shown(row, one), sheet.shown(row, other))));
  }
}
