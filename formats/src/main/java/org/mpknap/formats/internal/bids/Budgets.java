package org.mpknap.formats.internal.bids;

import com.google.common.primitives.Ints;
import java.math.BigDecimal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.LimitRule;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.words.Term;

/**
 * What may be spent in each of some columns, such as one for each year. The options give that, or a
 * row labelled "Budget" that has no reward.
 *
 * @param row the row of budgets, or -1
 * @param amounts by column, from left to right
 */
public record Budgets(int row, NavigableMap<Integer, BigDecimal> amounts) {
  /** The row is among so many at the top or at the bottom. */
  private static final int MARGIN = 5;

  public static Budgets of(HeaderRow header) {
    Sheet sheet = header.sheet();
    int first = header.firstRowBelow();
    int row =
        IntStream.concat(
                IntStream.range(first, first + MARGIN),
                IntStream.range(sheet.rowCount() - MARGIN, sheet.rowCount()))
            .filter(each -> each >= first && each < sheet.rowCount() && holdsBudgets(header, each))
            .findFirst()
            .orElse(-1);
    NavigableMap<Integer, BigDecimal> amounts = new TreeMap<>();
    List<Integer> filled =
        header.where(column -> row >= 0 && sheet.numeral(row, column.index()).isNumber());
    CellReader cells = new CellReader(header, Ints.toArray(filled));
    filled.forEach(
        column ->
            amounts.put(
                column, AmountColumn.ofSizes(cells, column, -1).nonNegative(row, "Budgets")));
    header.options().limits().stream()
        .filter(rule -> rule.kind() == LimitRule.Kind.BUDGET)
        .forEach(rule -> amounts.put(header.require(rule.header()), rule.bound()));
    return new Budgets(filled.isEmpty() ? -1 : row, amounts);
  }

  private static boolean holdsBudgets(HeaderRow header, int row) {
    int reward = header.first(ColumnRole.REWARD);
    return reward >= 0
        && !header.sheet().hasDigit(row, reward)
        && header.sheet().texts(row).stream().map(Vocabulary::key).anyMatch(Term.BUDGET::matches);
  }

  public boolean areGiven() {
    return !amounts.isEmpty();
  }
}
