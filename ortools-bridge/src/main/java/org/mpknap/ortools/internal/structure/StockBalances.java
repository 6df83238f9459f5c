package org.mpknap.ortools.internal.structure;

import static org.mpknap.ortools.internal.structure.WorkingModel.INFINITY;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.structure.Balance.Flow;

/**
 * Finds supply that is stated by a balance for each period. A stock is a column in two rows, and a
 * supply is a path of rows that stocks link. The rows are scaled so that each stock leaves one as
 * it enters the next. A stock that decays thus makes later sizes larger.
 */
final class StockBalances {
  private record Link(int column, int neighbour) {}

  private final WorkingModel model;
  private final ListMultimap<Integer, Link> links = ArrayListMultimap.create();
  private final BitSet stocks = new BitSet();

  private StockBalances(WorkingModel model) {
    this.model = model;
    for (int column = 0; column < model.columnCount(); column++) {
      if (model.canBeAmount(column)) {
        link(column);
      }
    }
    new TreeSet<>(links.keySet()).stream().filter(this::isSharedCap).toList().forEach(this::unlink);
  }

  /** Returns the supplies, and takes their rows and columns out of the model. */
  static List<SupplyPath> take(WorkingModel model) {
    StockBalances balances = new StockBalances(model);
    List<SupplyPath> paths = new ArrayList<>();
    BitSet seen = new BitSet();
    for (int row : new TreeSet<>(balances.links.keySet())) {
      if (!seen.get(row) && balances.neighbours(row).length == 1) {
        List<Integer> rows = balances.walkFrom(row);
        rows.forEach(seen::set);
        balances
            .read(rows)
            .or(() -> balances.read(Lists.reverse(rows)))
            .flatMap(periods -> SupplyPath.take(model, periods, rows))
            .ifPresent(paths::add);
      }
    }
    return paths;
  }

  /** A stock may be in further rows, such as a shared store's, so long as those have no items. */
  private void link(int column) {
    int[] rows = model.rowsBesideSwitches(column);
    if (rows.length > 2) {
      rows = Arrays.stream(rows).filter(row -> model.hasItems(model.rows[row])).limit(3).toArray();
    }
    if (rows.length == 2
        && rises(rows[0], column) * rises(rows[1], column) <= 0
        && isDivisible(rows[0], column)
        && isDivisible(rows[1], column)) {
      links.put(rows[0], new Link(column, rows[1]));
      links.put(rows[1], new Link(column, rows[0]));
      stocks.set(column);
    }
  }

  /**
   * Stock goes on to one row only, so a row that caps the amounts of several is a store or a
   * budget.
   */
  private boolean isSharedCap(int row) {
    return links.get(row).stream()
            .filter(link -> rises(row, link.column()) > 0)
            .mapToInt(Link::neighbour)
            .distinct()
            .count()
        > 1;
  }

  private void unlink(int row) {
    for (Link link : links.removeAll(row)) {
      links.remove(link.neighbour(), new Link(link.column(), row));
      stocks.clear(link.column());
    }
  }

  /** Returns 1 if the column uses up the row's room, -1 if it adds to it, and 0 if that depends. */
  private double rises(int index, int column) {
    return model.rows[index].side() * Math.signum(model.rows[index].coefficient(column));
  }

  private boolean isDivisible(int index, int column) {
    LinearRow row = model.rows[index];
    return model.isDivisible(row, Arrays.binarySearch(row.columns(), column));
  }

  private int[] neighbours(int row) {
    return links.get(row).stream().mapToInt(Link::neighbour).distinct().limit(3).toArray();
  }

  /** Returns the rows from this end of a path to its other end, or to a fork. */
  private List<Integer> walkFrom(int end) {
    List<Integer> rows = new ArrayList<>(List.of(end, neighbours(end)[0]));
    for (int[] next = neighbours(rows.get(1)); next.length == 2; ) {
      int row = next[0] == rows.get(rows.size() - 2) ? next[1] : next[0];
      rows.add(row);
      next = neighbours(row);
    }
    return rows;
  }

  /** Returns the balances, if stock flows in this order of the rows. */
  private Optional<List<Balance>> read(List<Integer> path) {
    if (neighbours(path.get(0)).length > 1 || neighbours(path.get(path.size() - 1)).length > 1) {
      return Optional.empty();
    }
    List<LinearRow> rows = new ArrayList<>();
    List<Balance> periods = new ArrayList<>();
    List<Flow> incoming = List.of();
    for (int t = 0; t < path.size(); t++) {
      int next = t + 1 < path.size() ? path.get(t + 1) : -1;
      int[] kept =
          links.get(path.get(t)).stream()
              .filter(link -> link.neighbour() == next)
              .mapToInt(Link::column)
              .toArray();
      LinearRow given = model.rows[path.get(t)];
      Flow unit = t == 0 ? new Flow(kept[0], -1) : incoming.get(0);
      LinearRow row = given.times(-unit.amount() / given.coefficient(unit.column()));
      List<Flow> outgoing =
          Arrays.stream(kept).mapToObj(stock -> new Flow(stock, row.coefficient(stock))).toList();
      if (row.upper() == INFINITY
          || outgoing.stream().anyMatch(flow -> flow.amount() <= 0)
          || incoming.stream()
              .anyMatch(in -> !WholeUnit.areSame(-in.amount(), row.coefficient(in.column())))) {
        return Optional.empty();
      }
      rows.add(row);
      periods.add(new Balance(row.without(stocks::get), outgoing));
      incoming = outgoing;
    }
    boolean areCaps =
        rows.stream().mapToInt(model::orientation).sum() > 0
            || rows.stream().allMatch(row -> model.orientation(row) == 0);
    return areCaps && hasOnlyOwnStocks(path) && rows.stream().anyMatch(this::hasSupply)
        ? Optional.of(periods)
        : Optional.empty();
  }

  /** Without any that arrives or is paid for, the rows are running totals, read backwards. */
  private boolean hasSupply(LinearRow balance) {
    return balance.upper() != 0
        || Arrays.stream(balance.columns())
            .anyMatch(c -> model.canBeAmount(c) && model.gains[c] < 0);
  }

  /**
   * A row with items is one of its stocks' two, but a row without may hold those of other paths.
   */
  private boolean hasOnlyOwnStocks(List<Integer> path) {
    return path.stream()
        .allMatch(
            row ->
                Arrays.stream(model.rows[row].columns()).filter(stocks::get).count()
                    == links.get(row).size());
  }
}
