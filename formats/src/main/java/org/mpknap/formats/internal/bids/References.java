package org.mpknap.formats.internal.bids;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.words.Term;
import org.mpknap.formats.internal.words.Words;

/** Reads cells that name other rows by their ids, or whole orders by their numbers. */
final class References {
  private static final Splitter LIST =
      Splitter.onPattern("[,;|+&\\n]").trimResults().omitEmptyStrings();

  /** In a table this long, a column must name an id exactly before all of them are indexed. */
  private static final int MANY_ROWS = 10_000;

  private final BidTable table;
  private final Sheet sheet;
  private final Supplier<SetMultimap<String, Integer>> rowsByName = Suppliers.memoize(this::index);

  References(BidTable table) {
    this.table = table;
    this.sheet = table.cells().sheet();
  }

  /**
   * Returns the rows that a cell names, with any that the options leave out; nothing if it has an
   * unknown name.
   */
  Optional<List<Integer>> in(int row, int column) {
    String text = sheet.shown(row, column);
    return Term.NOTHING.matches(Words.fold(text)) && !isName(text)
        ? Optional.of(List.of())
        : Stream.of(List.of(text), LIST.splitToList(text), LIST.splitToList(text.replace(' ', ',')))
            .filter(names -> names.stream().allMatch(this::isName))
            .findFirst()
            .map(
                names ->
                    names.stream()
                        .flatMap(name -> rowsByName.get().get(Words.identity(name)).stream())
                        .toList());
  }

  /** Returns whether all of the column's cells name rows, and not only their own. */
  boolean fill(ColumnView column) {
    return areMost(column)
        && IntStream.of(table.rows()).allMatch(row -> in(row, column.index()).isPresent());
  }

  /** As {@link #fill}, for half of its filled cells, since some may be misspelt. */
  boolean areMost(ColumnView column) {
    int id = table.columns().get(ColumnRole.ID);
    int[] rows = table.rows();
    String first =
        LIST.splitToStream(column.values(rows).findFirst().orElse("")).findFirst().orElse("");
    return id >= 0
        && (rows.length < MANY_ROWS
            || IntStream.of(rows).anyMatch(row -> sheet.hasText(row, id, first)))
        && 2 * IntStream.of(rows).filter(row -> in(row, column.index()).isEmpty()).count()
            <= column.values(rows).count()
        && IntStream.of(rows)
            .anyMatch(
                row ->
                    in(row, column.index()).orElse(List.of()).stream()
                        .anyMatch(other -> other != row));
  }

  private boolean isName(String name) {
    return rowsByName.get().containsKey(Words.identity(name));
  }

  private SetMultimap<String, Integer> index() {
    SetMultimap<String, Integer> rows = LinkedHashMultimap.create();
    int id = table.columns().get(ColumnRole.ID);
    for (int row : table.allRows()) {
      Stream.of(
              id >= 0 && sheet.isEmpty(row, id) ? "" : table.ids().of(row),
              sheet.shown(row, id),
              sheet.shown(row, table.orders().column()))
          .filter(name -> !name.isEmpty())
          .forEach(name -> rows.put(Words.identity(name), row));
    }
    return rows;
  }
}
