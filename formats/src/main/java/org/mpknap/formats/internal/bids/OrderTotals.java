package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.words.Term;

/** Tells an order's total from the rewards of its lines, and shares it out among them by size. */
final class OrderTotals {
  /** So many rows show whether a column groups lines that repeat their total. */
  private static final int SAMPLE = 2000;

  private static final int CENTS = 2;

  private final BidTable table;
  private final ColumnMap columns;
  private final HeaderRow header;
  private final Sheet sheet;
  private final ColumnView reward;
  private final Map<Integer, BigDecimal> shares = new HashMap<>();

  private OrderTotals(BidTable table) {
    this.table = table;
    this.columns = table.columns();
    this.header = columns.header();
    this.sheet = header.sheet();
    this.reward = header.view(columns.get(ColumnRole.REWARD));
  }

  /**
   * Gives the rewards the role of orders' totals if they are such, and warns where that is in
   * doubt.
   */
  static OrderTotals of(BidTable table, Consumer<String> warnings) {
    OrderTotals totals = new OrderTotals(table);
    Consumer<String> warn = doubt -> warnings.accept(totals.sheet.place() + ": " + doubt);
    if (totals.reward.index() >= 0 && !totals.header.isNamed(ColumnRole.ORDER_TOTAL)) {
      (table.orders().column() >= 0 ? totals.judgeOrders() : totals.judgeLinesApart())
          .ifPresent(warn);
    }
    totals.judgeCosts().ifPresent(warn);
    return totals;
  }

  /** Returns whether the row has only a share of the figure under the reward. */
  boolean isShared(int row) {
    return columns.has(ColumnRole.ORDER_TOTAL) && table.orders().linesWith(row).size() > 1;
  }

  /**
   * Returns the row's share, given how to read a row's figure. An order's shares add up exactly.
   */
  BigDecimal share(int row, IntFunction<BigDecimal> figure) {
    if (!shares.containsKey(row)) {
      List<Integer> lines = table.orders().linesWith(row);
      lines.forEach(line -> requireCovered(line, lines.get(0)));
      BigDecimal total = figure.apply(lines.get(0));
      List<BigDecimal> sizes =
          Lists.transform(lines, line -> table.amounts(ColumnRole.SIZE).nonNegative(line, "Sizes"));
      BigDecimal sum = sizes.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      BigDecimal rest = total;
      for (int line = 1; line < lines.size(); line++) {
        BigDecimal share =
            sum.signum() == 0
                ? BigDecimal.ZERO
                : total.multiply(sizes.get(line)).divide(sum, CENTS, RoundingMode.DOWN);
        shares.put(lines.get(line), share);
        rest = rest.subtract(share);
      }
      shares.put(lines.get(0), rest);
    }
    return Objects.requireNonNull(shares.get(row));
  }

  private void requireCovered(int line, int first) {
    if (!table.isKept(line)) {
      throw BadInput.at(
          sheet.place(line),
          "this line is left out, but is part of its order's total, %s. Leave out whole orders, or name each line's own reward or price."
              .formatted(quote(reward.name())));
    }
    if (!sheet.isEmpty(line, reward.index()) && !areEqual(line, first, reward.index())) {
      throw table
          .cells()
          .error(
              line,
              reward.index(),
              "differs from the order's total in %s. Make them agree, or leave it empty."
                  .formatted(sheet.rowName(first)));
    }
  }

  private Optional<String> judgeOrders() {
    List<List<Integer>> orders = table.orders().ofSeveralLines();
    int column = reward.index();
    boolean standsOnce =
        allLater(
            orders, (line, first) -> sheet.isEmpty(line, column) || sheet.isMerged(line, column));
    if (orders.isEmpty()
        || !(standsOnce || allLater(orders, (line, first) -> areEqual(line, first, column)))) {
      return Optional.empty();
    }
    boolean isSure = standsOnce || reward.isCalled(Term.SUM_OF_ORDER);
    boolean isTotal = isSure || sizesDiffer(orders);
    if (isTotal) {
      columns.put(ColumnRole.ORDER_TOTAL, column);
    }
    return isSure
        ? Optional.empty()
        : Optional.of(
            "all lines of an order have the same %s, which counts %s. Give %s if it is the order's total, or %s if it is each line's own."
                .formatted(
                    quote(reward.name()),
                    isTotal ? "once" : "for each",
                    reward.flag(ColumnRole.ORDER_TOTAL),
                    noTotal()));
  }

  /**
   * An export repeats an order's freight as it does its total. Lines of unequal size seldom cost
   * the same.
   */
  private Optional<String> judgeCosts() {
    if (!columns.has(ColumnRole.COST)) {
      return Optional.empty();
    }
    List<List<Integer>> orders = table.orders().ofSeveralLines();
    int column = columns.get(ColumnRole.COST);
    boolean repeats =
        orders.stream().anyMatch(lines -> !sheet.isEmpty(lines.get(0), column))
            && allLater(
                orders,
                (line, first) -> areEqual(line, first, column) && !sheet.isMerged(line, column));
    if (!repeats || !sizesDiffer(orders)) {
      return Optional.empty();
    }
    return Optional.of(
        "all lines of an order have the same %s, which counts for each. If it is due once, keep it on the order's first line alone."
            .formatted(quote(header.view(column).name())));
  }

  /** Any column may hold the orders' numbers, whatever it is called. */
  private Optional<String> judgeLinesApart() {
    int[] rows = IntStream.of(table.rows()).limit(SAMPLE).toArray();
    boolean saysTotal = reward.isCalled(Term.SUM_OF_ORDER);
    boolean varies = sheet.distinct(rows, reward.index()).size() > 1;
    return Stream.concat(
            columns.all(ColumnRole.ID).stream().map(header::view), columns.unusedViews().stream())
        .filter(
            column -> {
              List<List<Integer>> orders =
                  new Grouping(column, null)
                      .groups(rows, List.of()).stream().filter(lines -> lines.size() > 1).toList();
              return !orders.isEmpty()
                  && allLater(orders, (line, first) -> areEqual(line, first, reward.index()))
                  && (saysTotal
                      || column.index() == columns.get(ColumnRole.ID)
                      || column.isCalled(Term.ORDER)
                      || (varies && sizesDiffer(orders)));
            })
        .findFirst()
        .map(
            column ->
                "rows with the same %s have the same %s, and each counts all of it. If it is their order's total, give %s %s; if not, %s."
                    .formatted(
                        quote(column.name()),
                        quote(reward.name()),
                        Flag.TOGETHER.with(column.name()),
                        reward.flag(ColumnRole.ORDER_TOTAL),
                        noTotal()));
  }

  private static String noTotal() {
    return Flag.COLUMN.with(ColumnRole.ORDER_TOTAL.label(), "");
  }

  private boolean sizesDiffer(List<List<Integer>> orders) {
    return !allLater(orders, (line, first) -> areEqual(line, first, columns.get(ColumnRole.SIZE)));
  }

  private static boolean allLater(List<List<Integer>> orders, BiPredicate<Integer, Integer> test) {
    return orders.stream()
        .allMatch(lines -> lines.stream().skip(1).allMatch(line -> test.test(line, lines.get(0))));
  }

  private boolean areEqual(int row, int other, int column) {
    return sheet.hasText(row, column, sheet.text(other, column));
  }
}
