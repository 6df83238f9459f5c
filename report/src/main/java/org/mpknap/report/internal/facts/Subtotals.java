package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.mpknap.formats.Problem;

/**
 * What a plan does for each order, or for each customer, over all products.
 *
 * @param subject "Order" or "Customer"
 * @param rows those that earn most come first
 */
public record Subtotals(String subject, List<Row> rows) {
  /**
   * The bids that have one entry in the column.
   *
   * @param accepted how many are accepted, in whole or in part
   * @param isWhole whether all are accepted in full
   */
  public record Row(
      String name,
      long bids,
      long accepted,
      boolean isWhole,
      BigDecimal earned,
      BigDecimal declined) {
    private Row plus(Row other) {
      return new Row(
          name,
          bids + other.bids,
          accepted + other.accepted,
          isWhole && other.isWhole,
          earned.add(other.earned),
          declined.add(other.declined));
    }

    public Decision decision() {
      return isWhole ? Decision.ACCEPTED : accepted > 0 ? Decision.PARTIAL : Decision.DECLINED;
    }
  }

  /**
   * Returns those by order and by customer, where the table names them and some have several bids.
   */
  public static List<Subtotals> of(Portfolio portfolio) {
    Problem first = portfolio.first().problem();
    List<Subtotals> all = new ArrayList<>();
    add("Order", first.orderColumn(), portfolio, all);
    add("Customer", first.customerColumn(), portfolio, all);
    return all;
  }

  private static void add(
      String subject, OptionalInt column, Portfolio portfolio, List<Subtotals> all) {
    if (column.isEmpty() || portfolio.first().isJobs()) {
      return;
    }
    Map<String, Row> byName = new LinkedHashMap<>();
    for (SolvedProblem product : portfolio.products()) {
      product.problem().bids(product.plan()).stream()
          .mapToObj(bid -> row(product, bid, product.problem().cell(bid, column.getAsInt())))
          .forEach(row -> byName.merge(row.name(), row, Row::plus));
    }
    if (byName.values().stream().anyMatch(row -> row.bids() > 1 && !row.name().isEmpty())) {
      all.add(
          new Subtotals(
              subject,
              byName.values().stream()
                  .sorted(Comparator.comparing(Row::earned).reversed().thenComparing(Row::name))
                  .toList()));
    }
  }

  private static Row row(SolvedProblem product, int bid, String name) {
    long copies = product.plan().count(bid);
    BigDecimal earned = product.instance().reward(bid).multiply(BigDecimal.valueOf(copies));
    return new Row(
        name,
        1,
        Math.min(1, copies),
        copies == product.instance().quantity(bid),
        earned,
        product.offeredReward(bid).subtract(earned));
  }
}
