package org.mpknap.formats.internal.bids;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;

/**
 * The items of one instance, and the row behind each. A row is one item; a bid that may be late has
 * one more for each later period, and a set-up is an item without a row.
 */
public final class TableItems {
  /** Stands between a bid's id and its period, in the id of an item that serves it late. */
  public static final String SERVED = " served ";

  /** The row of a set-up. */
  public static final int NO_ROW = -1;

  /**
   * A later period in which a bid may be served, and how many times its cost of lateness is due.
   */
  public record Delay(int period, String label, BigDecimal length) {}

  /** What the bids of one product draw on. The name is null unless the instance has several. */
  public record Stock(@Nullable String name, BidItems bids) {}

  private final BidTable table;
  private final InstanceBuilder builder;
  private final int[] rows;
  private final IntFunction<Stock> stocks;
  private final ImmutableIntArray.Builder rowOfItem = ImmutableIntArray.builder();
  private final BitSet divisible = new BitSet();
  // By row, for the bids that may be late: the ids of all their items, and the period when due.
  private final ListMultimap<Integer, String> alternatives = ArrayListMultimap.create();
  private final Map<Integer, Integer> duePeriods = new HashMap<>();
  private int lastPeriod;

  /** Takes the instance's rows in order, and the stock of each. */
  public TableItems(
      BidTable table, InstanceBuilder builder, int[] rows, IntFunction<Stock> stocks) {
    this.table = table;
    this.builder = builder;
    this.rows = rows;
    this.stocks = stocks;
  }

  /** Adds all rows, given each one's period and the later ones that it allows. */
  public void addRows(IntUnaryOperator periodOf, IntFunction<List<Delay>> delaysOf) {
    BidIds ids = table.ids();
    boolean countsFromOne =
        !table.columns().has(ColumnRole.ID)
            && rows.length == table.allRows().length
            && !table.columns().header().options().allowsLateness();
    for (int row : rows) {
      String id = countsFromOne ? null : ids.of(row);
      BidItems.Bid bid = bid(row);
      int period = periodOf.applyAsInt(row);
      List<Delay> delays = delaysOf.apply(row);
      add(row, row, id, bid.reward(), bid.size(), period);
      if (!delays.isEmpty()) {
        duePeriods.put(row, period);
        addLate(row, bid, delays);
        continue;
      }
      if (bid.copies() != 1) {
        builder.quantity(bid.copies());
      }
      if (bid.committed()) {
        builder.committed();
      }
      if (!bid.share().isOne()) {
        divisible.set(row);
      }
    }
  }

  /** Returns each item's row, or {@link #NO_ROW}. A row's first item serves it on time. */
  public int[] rowOfItem() {
    return rowOfItem.build().toArray();
  }

  /** Returns whether the copies of the row's item are lots of one bid. */
  public boolean isDivisible(int row) {
    return divisible.get(row);
  }

  InstanceBuilder builder() {
    return builder;
  }

  int[] rows() {
    return rows;
  }

  BidItems reader(int row) {
    return stocks.apply(row).bids();
  }

  BidItems.Bid bid(int row) {
    return reader(row).read(row);
  }

  /** Returns the ids of the row's items, of which a plan accepts at most one. */
  List<String> ids(int row) {
    return alternatives.containsKey(row) ? alternatives.get(row) : List.of(table.ids().of(row));
  }

  /** Returns what rows have in common whose items are for the same periods. */
  List<Integer> window(int row) {
    return List.of(duePeriods.getOrDefault(row, 0), alternatives.get(row).size());
  }

  /**
   * Adds an item that only costs money, to the product of a row that needs it. It is due with the
   * last bid, so that it is never past while a bid may need it.
   */
  void addSetup(String id, BigDecimal cost, int neededBy) {
    add(NO_ROW, neededBy, id, cost.negate(), BigDecimal.ZERO, lastPeriod);
  }

  private void addLate(int row, BidItems.Bid bid, List<Delay> delays) {
    if (bid.copies() != 1 || !bid.share().isOne()) {
      throw BadInput.at(
          table.cells().sheet().place(row),
          "a bid that may be late is served whole, and this one has copies or lots. Give each a row.");
    }
    String id = table.ids().of(row);
    BigDecimal cost = reader(row).lateCost(row, bid);
    alternatives.put(row, id);
    for (Delay delay : delays) {
      String late = id + SERVED + delay.label();
      add(
          row,
          row,
          late,
          bid.reward().subtract(cost.multiply(delay.length())),
          bid.size(),
          delay.period());
      alternatives.put(row, late);
    }
    Rule once = Rule.count(ids(row)).withAtMost(1).withName(id + " is served once");
    builder.rule(bid.committed() ? once.withAtLeast(1) : once);
  }

  private void add(
      int row, int stockRow, @Nullable String id, BigDecimal reward, BigDecimal size, int period) {
    rowOfItem.add(row);
    lastPeriod = Math.max(lastPeriod, period);
    builder.item(id, reward, size, period);
    String product = stocks.apply(stockRow).name();
    if (product != null) {
      builder.ofProduct(product);
    }
  }
}
