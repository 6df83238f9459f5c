package org.mpknap.formats.internal.rows;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.Condition;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Words;

/** Leaves out the rows that {@code --where} does not pick, and hidden ones if the user says so. */
public final class RowFilter {
  private RowFilter() {}

  /** Returns the rows that are kept. A condition on a column that the table lacks keeps all. */
  public static int[] apply(
      ColumnMap columns, CellReader cells, int[] rows, Consumer<String> warnings) {
    HeaderRow header = columns.header();
    int[] kept = rows;
    // Equalities go first, so that a comparison need not read the rows that they leave out.
    List<Condition> conditions =
        header.options().where().stream()
            .filter(condition -> header.mentions(condition.header()))
            .sorted(Comparator.comparing(Condition::isComparison))
            .toList();
    for (Condition condition : conditions) {
      int column = header.require(condition.header());
      columns.consult(column);
      IntPredicate passes =
          condition.isComparison()
              ? CellOrder.test(cells, column, kept, condition, warnings)
              : condition.isEquality()
                  ? hasAny(
                      header,
                      column,
                      conditions.stream()
                          .filter(
                              other ->
                                  other.isEquality() && header.require(other.header()) == column))
                  : hasAny(header, column, Stream.of(condition)).negate();
      int[] before = kept;
      kept = IntStream.of(before).filter(passes).toArray();
      if (kept.length == 0 && before.length > 0) {
        throw header.error(
            "%s %s leaves no row. %s"
                .formatted(
                    Flag.WHERE,
                    quote(condition.toString()),
                    BadInput.chooseFrom(header.sheet().distinct(before, column))));
      }
    }
    for (Condition condition : conditions) {
      if (!condition.isEquality() && !condition.isComparison()) {
        warnIfMisspelt(header, condition, rows, kept, warnings);
      }
    }
    return withoutHidden(header, kept, warnings);
  }

  /** A value to leave out may be absent from today's table, but hardly beside one like it. */
  private static void warnIfMisspelt(
      HeaderRow header, Condition condition, int[] rows, int[] kept, Consumer<String> warnings) {
    int column = header.require(condition.header());
    if (IntStream.of(rows).noneMatch(hasAny(header, column, Stream.of(condition)))) {
      RowMarks.adviceOnVoidRows(header.view(column), kept)
          .ifPresent(
              advice ->
                  warnings.accept(
                      "%s: %s %s leaves out no row. %s"
                          .formatted(
                              header.sheet().place(),
                              Flag.WHERE,
                              quote(condition.toString()),
                              advice)));
    }
  }

  private static IntPredicate hasAny(HeaderRow header, int column, Stream<Condition> conditions) {
    Sheet sheet = header.sheet();
    Set<String> wanted =
        conditions.map(condition -> Words.fold(condition.value())).collect(Collectors.toSet());
    return row ->
        wanted.contains(Words.fold(sheet.shown(row, column)))
            || wanted.contains(sheet.text(row, column));
  }

  private static int[] withoutHidden(HeaderRow header, int[] rows, Consumer<String> warnings) {
    Sheet sheet = header.sheet();
    Boolean skip = header.options().skipHiddenRows();
    int[] hidden = IntStream.of(rows).filter(sheet::isHidden).toArray();
    if (skip == null && hidden.length > 0) {
      long more = IntStream.of(hidden).map(sheet::line).distinct().count() - 1;
      warnings.accept(
          ("%s: this row is hidden or filtered out%s read all the same. Give %s skip, or %s "
                  + "read.")
              .formatted(
                  sheet.place(hidden[0]),
                  more == 0 ? ", and is" : ", like " + more + " more. They are",
                  Flag.HIDDEN_ROWS,
                  Flag.HIDDEN_ROWS));
    }
    return skip != null && skip
        ? IntStream.of(rows).filter(row -> !sheet.isHidden(row)).toArray()
        : rows;
  }
}
