package org.mpknap.formats.internal.bids;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.AmountColumn;
import org.mpknap.formats.internal.column.CellReader;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Factor;
import org.mpknap.formats.internal.unit.StatedUnits;
import org.mpknap.formats.internal.words.Words;

/**
 * Reads one product's rows as bids: their sizes, their rewards net of costs, and their copies or
 * lots.
 */
public final class BidItems {
  /**
   * A row as an item.
   *
   * @param share what one copy is of the row's whole: less than all, if the copies are lots
   */
  record Bid(BigDecimal reward, BigDecimal size, long copies, Factor share, boolean committed) {}

  private final BidTable table;
  private final ColumnMap columns;
  private final CellReader cells;
  private final @Nullable BigDecimal commonLot;
  private final CommonUnit sizes;
  private final CommonUnit money;
  private final AmountColumn sizeColumn;
  private final Consumer<String> warnings;

  private boolean warnedOfRemainder;

  public BidItems(BidTable table, CommonUnit sizes, CommonUnit money, Consumer<String> warnings) {
    this.table = table;
    this.columns = table.columns();
    this.cells = table.cells();

    this.sizes = sizes;
    this.money = money;
    this.sizeColumn = table.amounts(ColumnRole.SIZE);
    this.warnings = warnings;
    BigDecimal givenLot = columns.header().options().lotSize();
    commonLot = givenLot == null ? null : fromFlag(givenLot, Flag.LOT_SIZE);
  }

  Bid read(int row) {
    BigDecimal size = wholeSize(row);
    BigDecimal reward = netReward(row, size);
    boolean committed =
        columns.has(ColumnRole.COMMITTED) && cells.flag(row, columns.get(ColumnRole.COMMITTED));
    long copies = copies(row);
    BigDecimal lot = commonLot != null ? commonLot : lotSize(row);
    if (lot == null || committed || lot.compareTo(size) >= 0) {
      return new Bid(reward, size, copies, Factor.ONE, committed);
    }
    Factor share = new Factor(lot, size);
    return new Bid(share.of(reward), lot, lotCount(row, size, lot, copies), share, false);
  }

  /**
   * Returns what a period of lateness costs the bid: money, money for each unit, or a share of its
   * reward.
   */
  BigDecimal lateCost(int row, Bid bid) {
    String given = columns.header().options().lateCost();
    int column = columns.get(ColumnRole.LATE_COST);
    if (!isFilled(ColumnRole.LATE_COST, row)) {
      return given == null
          ? BigDecimal.ZERO
          : given.endsWith("%")
              ? bid.reward().abs().multiply(new BigDecimal(given.replace("%", "")).movePointLeft(2))
              : new BigDecimal(given);
    }
    StatedUnits stated = table.amounts(ColumnRole.LATE_COST).units(row);
    BigDecimal number =
        requireDeduction(ColumnRole.LATE_COST, row, cells.numberInAnyUnit(row, column));
    if (stated.percent()) {
      return bid.reward()
          .abs()
          .multiply(number.movePointLeft(cells.sheet().unit(row, column).equals("%") ? 0 : 2));
    }
    boolean isPerUnit =
        (stated.per() != null && !stated.per().isTime())
            || columns.header().view(column).hasWord("unit");
    return isPerUnit
        ? timesSize(ColumnRole.LATE_COST, row, bid.size())
        : inMoney(ColumnRole.LATE_COST, row);
  }

  private BigDecimal wholeSize(int row) {
    if (!isFilled(ColumnRole.SIZE, row)
        && table.budgets().amounts().containsKey(sizeColumn.index())) {
      return BigDecimal.ZERO;
    }
    cells.requireOwn(row, sizeColumn.index());
    return sizes.convert(sizeColumn.nonNegative(row, "Sizes"), sizeColumn, row);
  }

  /** Returns a size that a flag gives in the instance's unit. */
  BigDecimal fromFlag(BigDecimal size, Flag flag) {
    return sizes.convertFlag(size, flag, sizeColumn);
  }

  /** A discount comes off the price, and the costs come off what is left. */
  private BigDecimal netReward(int row, BigDecimal size) {
    BigDecimal reward =
        columns.has(ColumnRole.REWARD)
            ? grossReward(row)
            : columns.has(ColumnRole.UNIT_PRICE)
                ? timesSize(ColumnRole.UNIT_PRICE, row, size)
                : BigDecimal.ONE;
    if (isFilled(ColumnRole.DISCOUNT, row)) {
      reward = reward.subtract(discount(row, reward, size));
    }
    if (isFilled(ColumnRole.UNIT_COST, row)) {
      reward =
          reward.subtract(
              requireDeduction(
                  ColumnRole.UNIT_COST, row, timesSize(ColumnRole.UNIT_COST, row, size)));
    }
    return isFilled(ColumnRole.COST, row)
        ? reward.subtract(requireDeduction(ColumnRole.COST, row, total(ColumnRole.COST, row)))
        : reward;
  }

  private BigDecimal grossReward(int row) {
    if (table.totals().isShared(row)) {
      return table.totals().share(row, line -> total(ColumnRole.REWARD, line));
    }
    int column = columns.get(ColumnRole.REWARD);
    if ((cells.sheet().isEmpty(row, column) || cells.sheet().isMerged(row, column))
        && table.ids().repeatsAbove(row)) {
      throw BadInput.at(
          cells.place(row, column),
          "it has no figure of its own. If the row is a further line of the order above, give "
              + table.ids().togetherFlag()
              + ".");
    }
    return total(ColumnRole.REWARD, row);
  }

  private BigDecimal discount(int row, BigDecimal gross, BigDecimal size) {
    int column = columns.get(ColumnRole.DISCOUNT);
    BigDecimal number =
        requireDeduction(ColumnRole.DISCOUNT, row, cells.numberInAnyUnit(row, column));
    StatedUnits inCell = StatedUnits.in(cells.sheet().unit(row, column));
    StatedUnits stated = inCell.or(columns.header().units(column));
    boolean isPerUnit =
        stated.per() != null || Words.of(columns.header().name(column)).contains("unit");
    if (!stated.percent() && isPerUnit) {
      return timesSize(ColumnRole.DISCOUNT, row, size);
    }
    if (!stated.percent() && stated.currency() != null) {
      return total(ColumnRole.DISCOUNT, row);
    }
    BigDecimal share = stated.percent() && !inCell.percent() ? number.movePointLeft(2) : number;
    if (share.compareTo(BigDecimal.ONE) > (stated.percent() ? 0 : -1)) {
      throw cells.error(
          row,
          column,
          stated.percent()
              ? "is more than the whole price. Correct it."
              : "can be a percentage or money."
                  + " Put % or the currency in the header; or for money, give "
                  + columns.header().flag(ColumnRole.COST, column)
                  + ".");
    }
    return gross.multiply(share);
  }

  /** Some systems list what is taken off as negative, so the sign would be a guess. */
  private BigDecimal requireDeduction(ColumnRole role, int row, BigDecimal amount) {
    if (amount.signum() < 0) {
      throw cells.error(
          row, columns.get(role), "is negative. Give what is taken off the reward as 0 or more.");
    }
    return amount;
  }

  private BigDecimal total(ColumnRole role, int row) {
    AmountColumn column = table.amounts(role);
    cells.requireOwn(row, column.index());
    if (cells.sheet().mayHaveUnit(row, column.index())
        && cells.sheet().unit(row, column.index()).contains("/")) {
      ColumnRole perUnit = role == ColumnRole.REWARD ? ColumnRole.UNIT_PRICE : ColumnRole.UNIT_COST;
      throw cells.error(
          row,
          column.index(),
          "is for one unit, not the whole bid. Give "
              + columns.header().flag(perUnit, column.index())
              + ".");
    }
    return inMoney(role, row);
  }

  private BigDecimal inMoney(ColumnRole role, int row) {
    AmountColumn column = table.amounts(role);
    return money.convert(column.value(row), column, row);
  }

  private BigDecimal timesSize(ColumnRole role, int row, BigDecimal size) {
    AmountColumn prices = table.amounts(role);
    return sizes.perPrice(prices, row, sizeColumn, row).of(inMoney(role, row).multiply(size));
  }

  private long copies(int row) {
    int column = columns.get(ColumnRole.COPIES);
    if (cells.sheet().isEmpty(row, column)) {
      return 1;
    }
    BigDecimal copies = cells.numberInAnyUnit(row, column).stripTrailingZeros();
    if (copies.signum() <= 0 || copies.scale() > 0 || copies.precision() - copies.scale() > 18) {
      throw cells.error(
          row, column, "is no number of copies. Give a whole number from 1, or remove the row.");
    }
    return copies.longValueExact();
  }

  /** Returns null for a bid that is taken whole. */
  private @Nullable BigDecimal lotSize(int row) {
    if (!isFilled(ColumnRole.LOT_SIZE, row)) {
      return null;
    }
    AmountColumn lots = table.amounts(ColumnRole.LOT_SIZE);
    BigDecimal lot = sizes.convert(lots.nonNegative(row, "Lot sizes"), lots, row);
    return lot.signum() == 0 ? null : lot;
  }

  private long lotCount(int row, BigDecimal size, BigDecimal lot, long copies) {
    if (copies != 1) {
      throw cells.error(
          row,
          columns.get(ColumnRole.COPIES),
          "copies cannot also be split into lots. Give one row with their whole size.");
    }
    BigDecimal[] lotsAndRest = size.divideAndRemainder(lot);
    if (lotsAndRest[0].compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
      throw cells.error(
          row, sizeColumn.index(), "makes more lots than can be counted. Use larger lots.");
    }
    if (lotsAndRest[1].signum() != 0 && !warnedOfRemainder) {
      warnedOfRemainder = true;
      warnings.accept(
          ("%s: %s is no whole number of lots, so its last %s cannot be accepted, here"
                  + " and in any like row. Use a lot size that divides it.")
              .formatted(
                  cells.place(row, sizeColumn.index()),
                  quote(cells.sheet().shown(row, sizeColumn.index())),
                  (lotsAndRest[1].stripTrailingZeros().toPlainString()
                          + " "
                          + Objects.toString(sizes.unit(), ""))
                      .strip()));
    }
    return lotsAndRest[0].longValueExact();
  }

  private boolean isFilled(ColumnRole role, int row) {
    return !cells.sheet().isEmpty(row, columns.get(role))
        && !cells.sheet().hasText(row, columns.get(role), "-");
  }
}
