package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Content;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Factor;
import org.mpknap.formats.internal.unit.Numeral;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.formats.internal.unit.UnitConverter;
import org.mpknap.formats.internal.words.Term;

/**
 * Asks whether an unused column of numbers is a cost, a count, a budget's, or a second reward or
 * size.
 */
final class UnusedFigure {

  /** Unit prices are often rounded. */
  private static final double PRICE_TOLERANCE = 0.01;

  private final BidTable table;
  private final ColumnMap columns;
  private final HeaderRow header;
  private final ColumnView column;
  private final UnitConverter converter;
  // The column that the reward comes from, and that of the size.
  private final ColumnView paid;
  private final ColumnView size;

  UnusedFigure(BidTable table, ColumnView column, UnitConverter converter) {
    this.table = table;
    this.columns = table.columns();
    this.header = columns.header();
    this.column = column;
    this.converter = converter;
    paid =
        header.view(Math.max(columns.get(ColumnRole.REWARD), columns.get(ColumnRole.UNIT_PRICE)));
    size = header.view(columns.get(ColumnRole.SIZE));
  }

  Optional<String> advice() {
    if (column.isCalled(Term.LEAD_TIME)
        || column.hasWord(Term.LABEL)
        || !(column.holds(Content.AMOUNT) || column.holdsPercentages())) {
      return Optional.empty();
    }
    if (column.hasWord(Term.PENALTY)) {
      return Optional.of(
          "Declining a row costs only its reward. If this is owed then, add it to the reward.");
    }
    return budget()
        .or(this::deduction)
        .or(this::secondReward)
        .or(this::count)
        .or(this::servedPart)
        .or(this::secondSize);
  }

  /**
   * Beside budgets, a column for a year has lost its own, and so has one whose own is no number.
   */
  private Optional<String> budget() {
    Budgets budgets = table.budgets();
    boolean isUnreadable =
        budgets.row() >= 0 && header.sheet().hasDigit(budgets.row(), column.index());
    return budgets.areGiven() && (isUnreadable || column.name().matches("(?s).*\\d.*"))
        ? Optional.of(
            "It has no number for a budget. To cap it, give %s."
                .formatted(Flag.BUDGET.with(column.name(), "N")))
        : Optional.empty();
  }

  private Optional<String> servedPart() {
    return column.hasWord(Term.SERVED)
            && !column.hasWord(Term.MONEY)
            && !size.hasWord(Term.UNSERVED)
        ? Optional.of(
            "Each row counts in full. If this much has been served, take it off %s."
                .formatted(quote(size.name())))
        : Optional.empty();
  }

  /** A profit has had its costs taken off, and a net value its discounts. */
  private Optional<String> deduction() {
    ColumnRole role = kindOfDeduction();
    if (role == null
        || paid.hasWord(Term.PROFIT)
        || (role == ColumnRole.DISCOUNT && paid.hasWord("net"))) {
      return Optional.empty();
    }
    if (columns.has(role)) {
      return Optional.of(
          "To take it off the reward too, add it to %s."
              .formatted(quote(header.name(columns.get(role)))));
    }
    String perUnit =
        role == ColumnRole.COST
            ? ", or " + column.flag(ColumnRole.UNIT_COST) + " if it is for one unit"
            : "";
    return header.isNamed(role)
        ? Optional.empty()
        : Optional.of("To take it off the reward, give " + column.flag(role) + perUnit + ".");
  }

  private @Nullable ColumnRole kindOfDeduction() {
    boolean isCost = column.hasWord(Term.COST_WORD);
    if (column.hasWord(Term.DISCOUNT_WORD) || (isCost && column.holdsPercentages())) {
      return ColumnRole.DISCOUNT;
    }
    if (column.isCalled(Term.PURCHASE_PRICE)
        || (isCost && (column.hasWord(Term.PER_UNIT) || column.name().contains("/")))) {
      return ColumnRole.UNIT_COST;
    }
    return isCost ? ColumnRole.COST : null;
  }

  private Optional<String> secondReward() {
    boolean isTotal = column.suggests(ColumnRole.REWARD);
    ColumnRole role = isTotal ? ColumnRole.REWARD : ColumnRole.UNIT_PRICE;
    if (!column.suggests(role)
        || paid.index() < 0
        || columns.has(ColumnRole.ORDER_TOTAL)
        || header.isNamed(ColumnRole.REWARD)
        || header.isNamed(ColumnRole.UNIT_PRICE)) {
      return Optional.empty();
    }
    if (column.holdsPercentages()) {
      return Optional.of(
          "It holds percentages, which are no money, so the reward comes from %s."
              .formatted(quote(paid.name())));
    }
    boolean agrees =
        columns.has(role)
            ? column.repeats(paid.index(), table.rows())
            : IntStream.of(table.rows())
                .allMatch(row -> agree(row, isTotal ? paid : column, isTotal ? column : paid));
    return agrees
        ? Optional.empty()
        : Optional.of(
            "It does not agree with %s. To use it, give %s."
                .formatted(quote(paid.name()), column.flag(role)));
  }

  /** Returns whether the price times the size is the total, in any reading of the two. */
  private boolean agree(int row, ColumnView price, ColumnView total) {
    AmountColumn sizes = table.amounts(ColumnRole.SIZE);
    StatedUnits priced = price.units();
    Unit unit = sizes.unit(row);
    Factor factor =
        unit == null || priced.per() == null
            ? Factor.ONE
            : converter.factor(unit, priced.per()).orElse(Factor.ONE);
    double count = factor.of(sizes.value(row)).doubleValue() / priced.perCount().doubleValue();
    double[] prices = readings(row, price);
    double[] totals = readings(row, total);
    for (double each : prices) {
      if (Arrays.stream(totals)
          .anyMatch(all -> Math.abs(each * count - all) <= Math.abs(all) * PRICE_TOLERANCE)) {
        return true;
      }
    }
    return prices.length == 0 || totals.length == 0;
  }

  private double[] readings(int row, ColumnView of) {
    return Numeral.of(header.sheet().text(row, of.index()))
        .readings()
        .mapToDouble(BigDecimal::doubleValue)
        .toArray();
  }

  private Optional<String> count() {
    return columns.isSettled(ColumnRole.COPIES)
            || !isCount()
            || column.values(table.rows()).allMatch("1"::equals)
        ? Optional.empty()
        : Optional.of(
            "Each row counts once. If this is its number of copies, give %s."
                .formatted(column.flag(ColumnRole.COPIES)));
  }

  /** Beside a weight that is the size, a quantity or a small "max" is a count too. */
  private boolean isCount() {
    if (column.isCalled(Term.VAGUE_COUNT)) {
      boolean isSmall = column.values(table.rows()).allMatch(value -> value.matches("\\d{1,3}"));
      return isSmall
          && !BidColumns.holdsJobs(header)
          && size.rank(ColumnRole.SIZE) > 0
          && !numbersTheRows();
    }
    return column.hasWord(Term.TIMES)
        || header.key(column.index()).startsWith("numberof")
        || (column.isCalled(Term.QUANTITY) && header.isNamed(ColumnRole.SIZE));
  }

  private boolean numbersTheRows() {
    int[] rows = table.allRows();
    return IntStream.range(0, rows.length)
        .allMatch(
            index -> header.sheet().text(rows[index], column.index()).equals("" + (index + 1)));
  }

  private Optional<String> secondSize() {
    if (header.isNamed(ColumnRole.SIZE)
        || header.isNamed(ColumnRole.PROCESSING_TIME)
        || !isSize()
        || column.repeats(size.index(), table.rows())) {
      return Optional.empty();
    }
    ColumnRole role = BidColumns.holdsJobs(header) ? ColumnRole.PROCESSING_TIME : ColumnRole.SIZE;
    return Optional.of(
        "The size is %s. To use this one, give %s; to cap it as well, %s %s=N."
            .formatted(quote(size.name()), column.flag(role), Flag.MAX_SUM, column.shellName()));
  }

  /** Days and weeks are lead times and terms of payment, which use up nothing. */
  private boolean isSize() {
    Unit unit = column.units().measure();
    boolean isMeasured =
        unit != null
            && column.units().per() == null
            && !unit.isDayOrLonger()
            && !column.isCalled(Term.NO_MEASURE);
    return isMeasured
        || (column.hasWord(Term.UNSERVED)
            && (column.hasWord(Term.QUANTITY) || column.isCalled(Term.UNSERVED)))
        || column.suggests(ColumnRole.SIZE)
        || column.suggests(ColumnRole.PROCESSING_TIME)
        || column.isCalled(Term.WEIGHT, Term.OTHER_WEIGHT, Term.OTHER_SIZE);
  }
}
