package org.mpknap.formats.internal.table;

import static java.util.stream.Collectors.joining;

import com.google.common.collect.Maps;
import com.google.common.primitives.ImmutableIntArray;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.bids.BidTable;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.supply.SupplyTable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Words;

/** Splits bids and supply by product, where both tables name one. Each has its own stock. */
final class ProductSplit {
  /** The rows of one product; of all, under no name, if the tables are not split. */
  @SuppressWarnings("ArrayRecordComponent") // Shares are never compared, and rows can be millions.
  record Share(@Nullable String name, int[] bidRows, int[] supplyRows) {
    static Share whole(int[] bidRows) {
      return new Share(null, bidRows, new int[0]);
    }

    static Share joined(List<Share> shares) {
      return new Share(null, all(shares, Share::bidRows), all(shares, Share::supplyRows));
    }

    private static int[] all(List<Share> shares, Function<Share, int[]> rows) {
      return shares.stream().map(rows).flatMapToInt(IntStream::of).sorted().toArray();
    }
  }

  private ProductSplit() {}

  /** Splits jobs by the columns that the options name: each value is a machine of its own. */
  static List<Share> ofJobs(BidTable jobs) {
    HeaderRow header = jobs.columns().header();
    int column = header.isNamed(ColumnRole.PRODUCT) ? header.find(ColumnRole.PRODUCT) : -1;
    if (column < 0 || jobs.rows().length == 0) {
      return List.of(Share.whole(jobs.rows()));
    }
    header
        .options()
        .keys()
        .forEach(key -> jobs.columns().put(ColumnRole.PRODUCT, header.require(key)));
    return byProduct(jobs.cells(), jobs.columns(), jobs.rows()).values().stream()
        .map(rows -> new Share(name(jobs.columns(), rows[0]), rows, new int[0]))
        .toList();
  }

  static List<Share> of(BidTable bids, SupplyTable supply, Consumer<String> warnings) {
    List<Share> whole = List.of(new Share(null, bids.rows(), supply.rows()));
    if (bids.rows().length == 0
        || !ProductColumns.find(bids, supply, warnings)
        || areOneProduct(bids, supply)) {
      return whole;
    }
    Map<List<String>, int[]> bidRows = byProduct(bids.cells(), bids.columns(), bids.rows());
    Map<List<String>, int[]> supplyRows =
        byProduct(supply.cells(), supply.columns(), supply.rows());

    List<Share> shares = new ArrayList<>();
    List<String> unsupplied = new ArrayList<>();
    bidRows.forEach(
        (key, rows) -> {
          String name = name(bids.columns(), rows[0]);
          shares.add(new Share(name, rows, supplyRows.getOrDefault(key, new int[0])));
          if (!supplyRows.containsKey(key)) {
            unsupplied.add(name);
          }
        });
    if (!unsupplied.isEmpty()) {
      warnings.accept(
          ("%s: nothing arrives of %s; the supply has %s. Correct the names, or give %s "
                  + "product= if all bids share all supply.")
              .formatted(
                  bids.cells().sheet().place(),
                  BadInput.quoteAll(unsupplied),
                  BadInput.quoteAll(
                      supplyRows.values().stream()
                          .map(rows -> name(supply.columns(), rows[0]))
                          .toList()),
                  Flag.COLUMN));
    }
    return shares;
  }

  /** A sole product needs its name on only some of its rows. */
  private static boolean areOneProduct(BidTable bids, SupplyTable supply) {
    List<Set<String>> asked = names(bids.columns(), bids.rows());
    return asked.stream().allMatch(names -> names.size() == 1)
        && asked.equals(names(supply.columns(), supply.rows()));
  }

  private static List<Set<String>> names(ColumnMap columns, int[] rows) {
    return columns.all(ColumnRole.PRODUCT).stream()
        .map(column -> ProductColumns.names(columns.header().view(column), rows))
        .toList();
  }

  private static String name(ColumnMap columns, int row) {
    return columns.all(ColumnRole.PRODUCT).stream()
        .map(column -> columns.header().sheet().shown(row, column))
        .collect(joining(" / "));
  }

  /** Of several keys some may be empty, as a grade is for a product that has none. */
  private static Map<List<String>, int[]> byProduct(
      CellReader cells, ColumnMap columns, int[] rows) {
    List<Integer> keys = columns.all(ColumnRole.PRODUCT);
    Map<String, String> identities = new HashMap<>();
    Map<List<String>, ImmutableIntArray.Builder> groups = new LinkedHashMap<>();
    for (int row : rows) {
      List<String> key = new ArrayList<>(keys.size());
      for (int column : keys) {
        key.add(identities.computeIfAbsent(cells.sheet().shown(row, column), Words::identity));
      }
      if (Collections.frequency(key, "") == key.size()) {
        throw cells.unreadable(row, keys.get(0), "the product's name");
      }
      groups.computeIfAbsent(key, unused -> ImmutableIntArray.builder()).add(row);
    }
    return new LinkedHashMap<>(Maps.transformValues(groups, group -> group.build().toArray()));
  }
}
