package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Words;

/**
 * The rows that share a value in a column, as an option names them: "Customer" for each value, or
 * "Customer:Acme" for one. A row with an empty cell is in no group.
 */
record Grouping(ColumnView column, @Nullable String value) {
  static Grouping of(HeaderRow header, String named) {
    for (int colon = named.indexOf(':');
        colon > 0 && !header.mentions(named);
        colon = named.indexOf(':', colon + 1)) {
      if (header.mentions(named.substring(0, colon))) {
        return new Grouping(
            header.view(header.require(named.substring(0, colon))),
            Words.fold(named.substring(colon + 1)));
      }
    }
    return new Grouping(header.view(header.require(named)), null);
  }

  /** Refuses a value that none of the rows has, which is likely misspelt. */
  void requireAmong(int[] rows, Flag flag) {
    if (value != null && IntStream.of(rows).noneMatch(row -> key(row).equals(value))) {
      throw column
          .header()
          .error(
              "for %s, no row has %s under %s. %s"
                  .formatted(
                      flag,
                      quote(value),
                      quote(column.name()),
                      BadInput.chooseFrom(column.header().sheet().distinct(rows, column.index()))));
    }
  }

  /**
   * Returns the groups among these rows, but for a value that one of the others names by itself.
   */
  Collection<List<Integer>> groups(int[] rows, Collection<Grouping> others) {
    ListMultimap<String, Integer> groups =
        MultimapBuilder.linkedHashKeys().arrayListValues().build();
    for (int row : rows) {
      String key = key(row);
      if (value != null
          ? key.equals(value)
          : !key.isEmpty() && !others.contains(new Grouping(column, key))) {
        groups.put(key, row);
      }
    }
    return Multimaps.asMap(groups).values();
  }

  /** Returns the name of the row's group, such as "Customer Acme". */
  String name(int row) {
    return column.name() + " " + column.header().sheet().shown(row, column.index());
  }

  private String key(int row) {
    return Words.fold(column.header().sheet().shown(row, column.index()));
  }
}
