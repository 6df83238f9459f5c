package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.DecimalColumn.Multiplicity;

/**
 * How an instance's decimals become whole numbers.
 *
 * @param sizeScale the decimal places of sizes and other amounts of supply
 * @param moneyScale the decimal places of rewards and fixed costs
 * @param gains how to round what is better when larger: rewards, supply, and all caps
 * @param costs how to round sizes, weights, rates and fixed costs
 */
record Scaling(int sizeScale, int moneyScale, RoundingMode gains, RoundingMode costs) {
  /** Rounding to fewer decimal places than this would change the problem, not just its noise. */
  private static final int MIN_DECIMALS = 4;

  /** Returns the smallest scaling that keeps every digit. */
  static Scaling exact(ItemColumns.Builder items, List<SupplyBuilder.Checked> supplies) {
    int size = Math.max(items.sizes().decimals(), decimals(all(supplies, DecimalCosts::amounts)));
    for (SupplyBuilder.Checked supply : supplies) {
      size = Math.max(size, supply.paths().decimals());
    }
    List<BigDecimal> rates = all(supplies, DecimalCosts::rates);
    int forRates = rates.isEmpty() ? 0 : decimals(rates) + size;
    int money = Math.max(moneyDecimals(items, supplies), forRates);
    return new Scaling(size, money, RoundingMode.UNNECESSARY, RoundingMode.UNNECESSARY);
  }

  /** Returns a scaling that keeps as many digits as the totals allow, rounding to the safe side. */
  static Scaling safe(ItemColumns.Builder items, List<SupplyBuilder.Checked> supplies) {
    double largest =
        Math.max(
            items.sizes().magnitude(items.copies()), largest(all(supplies, DecimalCosts::amounts)));
    for (SupplyBuilder.Checked supply : supplies) {
      largest = Math.max(largest, supply.paths().magnitude());
    }
    int size = atMost(exact(items, supplies).sizeScale, room(largest));
    double fixedCost = largest(all(supplies, DecimalCosts::fixedCosts));
    int moneyRoom = room(Math.max(items.rewards().magnitude(items.copies()), fixedCost));
    int money = atMost(moneyDecimals(items, supplies), moneyRoom);
    List<BigDecimal> rates = all(supplies, DecimalCosts::rates);
    if (!rates.isEmpty()) {
      // A cost is a rate times a size, so the two share the decimal places that money can have.
      int rateRoom = room(DecimalColumn.of(rates).magnitude(Multiplicity.ONCE));
      int rate =
          atMost(decimals(rates), Math.min(rateRoom, Math.max(moneyRoom - size, moneyRoom / 2)));
      size = atMost(size, moneyRoom - rate);
      money = Math.max(atMost(money, size + rateRoom), size + rate);
    }
    return new Scaling(size, money, RoundingMode.FLOOR, RoundingMode.CEILING);
  }

  /** Returns the same decimal places, rounded the other way. */
  Scaling opposite() {
    return new Scaling(sizeScale, moneyScale, costs, gains);
  }

  boolean isExact() {
    return gains == RoundingMode.UNNECESSARY;
  }

  /** Returns the decimal places of money for a unit of supply. */
  int rateScale() {
    return moneyScale - sizeScale;
  }

  /** Returns how many of its decimal places a column with this total can keep. */
  static int affordable(int decimals, double total) {
    return atMost(decimals, room(total));
  }

  /** Scales a column that has one number for each period. */
  static long[] scale(
      DecimalColumn column, int scale, RoundingMode rounding, Multiplicity times, String field) {
    long[] scaled = column.scaled(scale, rounding, times).orElse(null);
    if (scaled == null) {
      throw Place.field(field)
          .tooLarge(times.of(0) == 0 ? "a number" : "the total over all periods", scale);
    }
    return scaled;
  }

  /** Scales a number that is not negative. */
  static long scale(BigDecimal number, int scale, RoundingMode rounding, Place place) {
    BigInteger scaled = number.movePointRight(scale).setScale(0, rounding).toBigInteger();
    if (scaled.compareTo(BigInteger.valueOf(ScaledInstance.MAX_TOTAL)) > 0) {
      throw place.tooLarge(Place.shown(number), scale);
    }
    return scaled.longValue();
  }

  private static int moneyDecimals(
      ItemColumns.Builder items, List<SupplyBuilder.Checked> supplies) {
    return Math.max(items.rewards().decimals(), decimals(all(supplies, DecimalCosts::fixedCosts)));
  }

  private static List<BigDecimal> all(
      List<SupplyBuilder.Checked> supplies, Function<DecimalCosts, List<BigDecimal>> numbers) {
    List<BigDecimal> all = new ArrayList<>();
    for (SupplyBuilder.Checked supply : supplies) {
      all.addAll(numbers.apply(supply.costs()));
    }
    return all;
  }

  private static int decimals(List<BigDecimal> numbers) {
    int most = 0;
    for (BigDecimal number : numbers) {
      most = Math.max(most, number.scale());
    }
    return most;
  }

  private static double largest(List<BigDecimal> numbers) {
    return numbers.stream().mapToDouble(BigDecimal::doubleValue).max().orElse(0);
  }

  /** Returns how many decimal places a total can have, with a margin for rounding up. */
  private static int room(double total) {
    return (int) Math.min(1000, Math.floor(Math.log10(ScaledInstance.MAX_TOTAL / 2.0 / total)));
  }

  private static int atMost(int decimals, int room) {
    return Math.min(decimals, Math.max(room, MIN_DECIMALS));
  }
}
