package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.collect.Maps;
import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.LimitRule;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.model.Rule;

/**
 * Turns what the options say about sums over a table's rows into an instance's limits and minimums.
 */
public final class ColumnLimits {
  private final BidTable table;
  private final HeaderRow header;
  private final UnitConverter converter;
  private final List<LimitRule> rules;
  // Whether the first budget is the instance's capacity, and so needs no limit.
  private final boolean budgetIsSupply;

  public ColumnLimits(BidTable table, UnitConverter converter, boolean budgetIsSupply) {
    this.table = table;
    this.header = table.columns().header();
    this.converter = converter;
    this.budgetIsSupply = budgetIsSupply;
    rules =
        header.options().limits().stream()
            .filter(rule -> rule.kind() != LimitRule.Kind.BUDGET)
            .toList();
    for (LimitRule rule : rules) {
      if (rule.isPerValue()) {
        table.columns().consult(grouping(rule).column().index());
        grouping(rule).requireAmong(rule.isMinimum() ? table.rows() : table.allRows(), rule.flag());
      } else if (rule.kind() == LimitRule.Kind.MAX_SUM) {
        table.columns().consult(header.require(rule.header()));
      }
    }
    if (header.options().carriesOver() && !table.budgets().areGiven()) {
      throw header.error(
          "%s is for budgets. Add a row \"Budget\", or give %s."
              .formatted(Flag.CARRY_OVER, Flag.BUDGET));
    }
  }

  /** Returns whether the products, given for each row, cannot be solved one by one. */
  public boolean tie(IntUnaryOperator productOf) {
    return table.budgets().areGiven()
        || rules.stream()
            .anyMatch(
                rule ->
                    rule.isMinimum()
                        || groups(rule, table.rows()).stream()
                            .anyMatch(
                                rows ->
                                    rows.stream().mapToInt(productOf::applyAsInt).distinct().count()
                                        > 1));
  }

  public void addTo(TableItems items) {
    for (LimitRule rule : rules) {
      groups(rule, items.rows()).forEach(rows -> add(rule, rows, items));
    }
    Map<Integer, BigDecimal> spent = new LinkedHashMap<>();
    BigDecimal budget = BigDecimal.ZERO;
    NavigableMap<Integer, BigDecimal> budgets = table.budgets().amounts();
    for (Map.Entry<Integer, BigDecimal> own : budgets.entrySet()) {
      int column = own.getKey();
      boolean carries = header.options().carriesOver();
      if (!carries) {
        spent.clear();
      } else if (!header.units(column).equals(header.units(budgets.firstKey()))) {
        throw header.error(
            "%s needs all budgets in one unit, and %s has another. Convert it."
                .formatted(Flag.CARRY_OVER, quote(header.name(column))));
      }
      budget = own.getValue().add(carries ? budget : BigDecimal.ZERO);
      IntStream budgetRow = IntStream.of(table.budgets().row()).filter(row -> row >= 0);
      AmountColumn amounts =
          summed(
              column,
              Flag.BUDGET,
              IntStream.concat(IntStream.of(items.rows()), budgetRow).boxed().toList());
      IntStream.of(items.rows())
          .filter(row -> !amounts.isBlank(row))
          .forEach(
              row ->
                  spent.merge(row, items.bid(row).share().of(amounts.value(row)), BigDecimal::add));
      if (!budgetIsSupply || column != budgets.firstKey()) {
        cap("budget " + (carries ? "up to " : "of ") + header.name(column), spent, budget, items);
      }
    }
  }

  private void add(LimitRule rule, List<Integer> rows, TableItems items) {
    String group = rule.isPerValue() ? grouping(rule).name(rows.get(0)) : "";
    switch (rule.kind()) {
      case ONE_PER, MAX_BIDS -> {
        Map<Integer, BigDecimal> ones = counted(rule, rows, items);
        if (rule.kind() == LimitRule.Kind.MAX_BIDS
            || ones.size() > 1
            || table.columns().has(ColumnRole.COPIES)) {
          cap(group.isEmpty() ? "number of bids" : "bids of " + group, ones, rule.bound(), items);
        }
      }
      case MAX_SUM, BUDGET -> {
        AmountColumn amounts = summed(header.require(rule.header()), rule.flag(), rows);
        cap(
            "sum of " + header.name(amounts.index()),
            Maps.toMap(
                rows,
                row -> items.bid(row).share().of(amounts.nonNegative(row, "Weights in a limit"))),
            rule.bound(),
            items);
      }
      case MAX_SIZE_PER, MIN_SIZE_PER, MIN_SHARE_PER -> limitSize(rule, group, rows, items);
    }
  }

  /**
   * Within a product sizes are in its unit, and across products in one that all the rows convert
   * to.
   */
  private void limitSize(LimitRule rule, String group, List<Integer> rows, TableItems items) {
    BidItems first = items.reader(rows.get(0));
    AmountColumn column = table.amounts(ColumnRole.SIZE);
    CommonUnit unit =
        rows.stream().allMatch(row -> items.reader(row).equals(first))
            ? null
            : CommonUnit.ofSizes(
                table.sizes(Ints.toArray(rows)), header.options().unit(), Map.of(), converter);
    Map<Integer, BigDecimal> sizes =
        Maps.toMap(
            rows,
            row ->
                unit == null
                    ? items.bid(row).size()
                    : items.bid(row).share().of(unit.convert(column.value(row), column, row)));
    BigDecimal bound;
    if (rule.kind() == LimitRule.Kind.MIN_SHARE_PER) {
      bound =
          sizes.entrySet().stream()
              .map(
                  size ->
                      size.getValue()
                          .multiply(BigDecimal.valueOf(items.bid(size.getKey()).copies())))
              .reduce(BigDecimal.ZERO, BigDecimal::add)
              .multiply(rule.bound());
    } else {
      bound =
          unit == null
              ? first.fromFlag(rule.bound(), rule.flag())
              : unit.convertFlag(rule.bound(), rule.flag(), column);
    }
    if (rule.isMinimum()) {
      items
          .builder()
          .rule(
              Rule.sum(byId(sizes, items))
                  .withAtLeast(bound)
                  .withName(
                      (rule.kind() == LimitRule.Kind.MIN_SHARE_PER ? "share" : "minimum")
                          + " of "
                          + group));
    } else {
      cap("size of " + group, sizes, bound, items);
    }
  }

  /** A limit has no negative weights, so a budget into which some row pays is a rule. */
  private static void cap(
      String name, Map<Integer, BigDecimal> byRow, BigDecimal atMost, TableItems items) {
    Map<String, BigDecimal> weights = byId(byRow, items);
    if (weights.values().stream().anyMatch(weight -> weight.signum() < 0)) {
      items.builder().rule(Rule.sum(weights).withAtMost(atMost).withName(name));
    } else if (!weights.isEmpty()) {
      items.builder().limit(name, weights, atMost);
    }
  }

  private static Map<String, BigDecimal> byId(Map<Integer, BigDecimal> byRow, TableItems items) {
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    byRow.forEach((row, weight) -> items.ids(row).forEach(id -> weights.put(id, weight)));
    weights.values().removeIf(weight -> weight.signum() == 0);
    return weights;
  }

  /** Returns the rows that each of the rule's limits counts. */
  private Collection<List<Integer>> groups(LimitRule rule, int[] rows) {
    if (rule.isPerValue()) {
      return grouping(rule)
          .groups(
              rows,
              rules.stream()
                  .filter(other -> other.flag() == rule.flag())
                  .map(this::grouping)
                  .toList());
    }
    int column = rule.kind() == LimitRule.Kind.MAX_SUM ? header.require(rule.header()) : -1;
    return List.of(
        IntStream.of(rows)
            .filter(row -> column < 0 || !header.sheet().text(row, column).matches("0*([.,]0+)?"))
            .boxed()
            .toList());
  }

  private Grouping grouping(LimitRule rule) {
    return Grouping.of(header, rule.header());
  }

  /** An order counts once. A limit counts copies, and so would count each lot as a bid. */
  private Map<Integer, BigDecimal> counted(LimitRule rule, List<Integer> rows, TableItems items) {
    Set<Integer> orders = new HashSet<>();
    Map<Integer, BigDecimal> ones = new LinkedHashMap<>();
    for (int row : rows) {
      if (items.isDivisible(row)) {
        throw BadInput.at(
            header.sheet().place(row),
            "%s counts whole bids, and this one may be filled in lots. Take it whole, or cap sizes with %s or %s."
                .formatted(rule.flag(), Flag.MAX_SIZE_PER, Flag.MAX_SUM));
      }
      if (orders.add(table.orders().linesWith(row).get(0))) {
        ones.put(row, BigDecimal.ONE);
      }
    }
    return ones;
  }

  /**
   * Returns a column to add up, having checked that these rows have their own numbers, in one unit.
   */
  private AmountColumn summed(int column, Flag flag, List<Integer> rows) {
    AmountColumn amounts =
        column == table.columns().get(ColumnRole.SIZE)
            ? table.amounts(ColumnRole.SIZE)
            : AmountColumn.ofSizes(table.cells(), column, -1);
    int[] filled =
        rows.stream().mapToInt(row -> row).filter(row -> !amounts.isEmpty(row)).toArray();
    IntStream.of(filled).forEach(row -> table.cells().requireOwn(row, column));
    if (IntStream.of(filled).anyMatch(amounts::isClock)
        || IntStream.of(filled).mapToObj(amounts::unit).filter(Objects::nonNull).distinct().count()
            > 1) {
      throw header.error(
          "%s needs plain numbers in one unit, and %s has %s. Convert them."
              .formatted(flag, quote(header.name(column)), amounts.describe(filled, false)));
    }
    return amounts;
  }
}
