package org.mpknap.formats.internal.bids;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.model.Rule;

/**
 * Ties rows to each other: the lines of an order, a row and its prerequisites, and rows with a
 * set-up.
 */
public final class BidRules {
  /** A cost for each value of a column: one amount, or else a column that has each one's. */
  private record Setup(Grouping grouping, BigDecimal amount, @Nullable AmountColumn costs) {}

  private final BidTable table;
  private final ColumnMap columns;
  private final HeaderRow header;
  private final List<Setup> setups = new ArrayList<>();

  public BidRules(BidTable table) {
    this.table = table;
    this.columns = table.columns();
    this.header = columns.header();
    header.options().setupCosts().forEach((named, cost) -> setups.add(setup(named, cost)));
    if (columns.has(ColumnRole.ORDER_TOTAL) && table.orders().column() < 0) {
      throw header.error(
          "an order's total needs its lines. Name the column of orders, as in "
              + Flag.TOGETHER.with("Order")
              + ".");
    }
  }

  /**
   * Finds the prerequisites, once the ids are settled. A header alone is not enough: "Requires" may
   * list tools.
   */
  public void findPrerequisites() {
    ColumnRole role = ColumnRole.REQUIRES;
    columns.put(
        role,
        header.isNamed(role)
            ? header.find(role)
            : columns.firstUnused(
                column -> column.canHave(role) && table.references().fill(column)));
  }

  /** Returns whether the table states any such rule. */
  public boolean areAny() {
    return table.orders().column() >= 0 || columns.has(ColumnRole.REQUIRES) || !setups.isEmpty();
  }

  /** Returns the columns of set-up costs. */
  public List<CommonUnit.Part> money() {
    return setups.stream()
        .map(Setup::costs)
        .filter(Objects::nonNull)
        .map(costs -> new CommonUnit.Part(costs, table.rows()))
        .toList();
  }

  /** Adds the rules to an instance that has all the table's rows. */
  public void addTo(TableItems items, CommonUnit money) {
    for (List<Integer> order : table.orders().ofSeveralLines()) {
      List<Integer> lines = order.stream().filter(table::isKept).toList();
      if (lines.size() > 1) {
        join(lines, items);
      }
    }
    if (columns.has(ColumnRole.REQUIRES)) {
      IntStream.of(items.rows()).forEach(row -> require(row, items));
    }
    setups.forEach(setup -> addSetups(setup, items, money));
  }

  /** Lines that may be late, and are due in the same period, are also served in the same one. */
  private void join(List<Integer> lines, TableItems items) {
    int first = lines.get(0);
    for (int line : lines) {
      if (items.isDivisible(line) || items.bid(line).copies() != items.bid(first).copies()) {
        throw BadInput.at(
            header.sheet().place(line),
            "its order is accepted whole, so its lines have no lots, and the same number of copies. Correct that, or leave out "
                + Flag.TOGETHER
                + ".");
      }
    }
    String name =
        new Grouping(header.view(table.orders().column()), null).name(first) + " is accepted whole";
    List<Rule> rules = new ArrayList<>();
    for (List<Integer> alike : Multimaps.asMap(Multimaps.index(lines, items::window)).values()) {
      for (int late = 0; alike.size() > 1 && late < items.ids(alike.get(0)).size(); late++) {
        int index = late;
        rules.add(Rule.together(Lists.transform(alike, line -> items.ids(line).get(index))));
      }
      if (alike.get(0) != first) {
        rules.add(
            balance(items.ids(first), 1, items.ids(alike.get(0))).withAtLeast(0).withAtMost(0));
      }
    }
    addAll(name, rules, items);
  }

  private void require(int row, TableItems items) {
    int column = columns.get(ColumnRole.REQUIRES);
    List<Integer> needed =
        table
            .references()
            .in(row, column)
            .orElseThrow(
                () ->
                    table
                        .cells()
                        .error(
                            row,
                            column,
                            "names a row that the table lacks. Give ids, with commas between them."));
    List<String> required = new ArrayList<>();
    List<Rule> rules = new ArrayList<>();
    for (int other : needed.stream().filter(each -> each != row).distinct().toList()) {
      if (!table.isKept(other)) {
        throw table
            .cells()
            .error(
                row,
                column,
                "names %s, which is left out. Keep that row, or empty this cell."
                    .formatted(header.sheet().rowName(other)));
      }
      if (items.ids(other).size() == 1) {
        required.addAll(items.ids(other));
      } else {
        rules.add(
            balance(items.ids(other), items.bid(row).copies(), items.ids(row)).withAtLeast(0));
      }
    }
    if (!required.isEmpty()) {
      rules.add(Rule.require(items.ids(row), required));
    }
    if (!rules.isEmpty()) {
      addAll(table.ids().of(row) + " requires " + header.sheet().shown(row, column), rules, items);
    }
  }

  /** Returns the sum of some items at a weight, less that of others. */
  private static Rule balance(List<String> some, long weight, List<String> others) {
    Map<String, Long> weights = new LinkedHashMap<>();
    some.forEach(id -> weights.put(id, weight));
    others.forEach(id -> weights.put(id, -1L));
    return Rule.sum(weights);
  }

  private static void addAll(String name, List<Rule> rules, TableItems items) {
    for (int i = 0; i < rules.size(); i++) {
      items.builder().rule(rules.get(i).withName(i == 0 ? name : name + " (" + (i + 1) + ")"));
    }
  }

  private Setup setup(String named, String cost) {
    Grouping grouping = Grouping.of(header, named);
    grouping.requireAmong(table.allRows(), Flag.SETUP_COST);
    columns.consult(grouping.column().index());
    if (!header.mentions(cost) && cost.matches("\\d{1,18}(\\.\\d{1,18})?")) {
      return new Setup(grouping, new BigDecimal(cost), null);
    }
    columns.consult(header.require(cost));
    return new Setup(
        grouping,
        BigDecimal.ZERO,
        AmountColumn.ofMoney(
            table.cells(), header.require(cost), columns.get(ColumnRole.CURRENCY), -1));
  }

  private void addSetups(Setup setup, TableItems items, CommonUnit money) {
    for (List<Integer> rows :
        setup.grouping().groups(items.rows(), Lists.transform(setups, Setup::grouping))) {
      BigDecimal cost = setup.costs() == null ? setup.amount() : costOf(rows, setup.costs(), money);
      if (cost.signum() > 0) {
        String group = setup.grouping().name(rows.get(0));
        items.addSetup("set-up of " + group, cost, rows.get(0));
        List<String> ids = rows.stream().flatMap(row -> items.ids(row).stream()).toList();
        items
            .builder()
            .rule(
                Rule.require(ids, List.of("set-up of " + group))
                    .withName(group + " needs its set-up"));
      }
    }
  }

  /** The cost may stand on one of the rows, or on each. */
  private BigDecimal costOf(List<Integer> rows, AmountColumn costs, CommonUnit money) {
    BigDecimal cost = BigDecimal.ZERO;
    for (int row : rows) {
      BigDecimal own =
          costs.isBlank(row)
              ? BigDecimal.ZERO
              : money.convert(costs.nonNegative(row, "Costs"), costs, row);
      if (cost.signum() != 0 && own.signum() != 0 && own.compareTo(cost) != 0) {
        throw table
            .cells()
            .error(
                row,
                costs.index(),
                "differs from an earlier row with the same set-up. Make them agree, or leave it empty.");
      }
      cost = cost.max(own);
    }
    return cost;
  }
}
