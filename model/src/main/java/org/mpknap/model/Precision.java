package org.mpknap.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.Decimals;

/** How binary floating-point numbers become decimals. Other numbers are always taken exactly. */
final class Precision {
  /** Takes a double as the decimal that it prints as. */
  static final Precision AS_PRINTED = new Precision(-1);

  /** Below this a double still has a binary place, so that {@code rint} has something to round. */
  private static final double FRACTION_LIMIT = 0x1p52;

  private final int decimals;

  private Precision(int decimals) {
    this.decimals = decimals;
  }

  /** Rounds a double to the nearest number with this many decimal places. */
  static Precision of(int decimals) {
    if (decimals < 0 || decimals > Decimals.LONG_DIGITS) {
      throw new IllegalArgumentException(
          "The precision is %s decimal places. Give 0 to %s."
              .formatted(decimals, Decimals.LONG_DIGITS));
    }
    return new Precision(decimals);
  }

  BigDecimal read(Number number, Place place) {
    if (number instanceof BigDecimal decimal) {
      return decimal;
    }
    if (number instanceof Long || number instanceof Integer) {
      return BigDecimal.valueOf(number.longValue());
    }
    boolean binary = number instanceof Double || number instanceof Float;
    if (binary && isQuick(number.doubleValue())) {
      return BigDecimal.valueOf(quickly(number.doubleValue()), decimals);
    }
    try {
      BigDecimal printed = new BigDecimal(number.toString());
      return binary && decimals >= 0 && printed.scale() > decimals
          ? printed.setScale(decimals, RoundingMode.HALF_EVEN)
          : printed;
    } catch (NumberFormatException notFinite) {
      throw place.error("%s is not a decimal number. Give a finite one.", number);
    }
  }

  List<BigDecimal> readByPeriod(double[] numbers, String field) {
    List<BigDecimal> list = new ArrayList<>(numbers.length);
    for (double number : numbers) {
      list.add(read(number, Place.period(list.size() + 1, field)));
    }
    return list;
  }

  /** Reads a number for each item from the first on; usually without making an object of any. */
  DecimalColumn readByItem(double[] numbers, int firstItem, String field) {
    long[] scaled = new long[numbers.length];
    int done = 0;
    for (; done < numbers.length && isQuick(numbers[done]); done++) {
      scaled[done] = quickly(numbers[done]);
    }
    if (done == numbers.length) {
      return DecimalColumn.sharing(scaled, Math.max(0, decimals));
    }
    DecimalColumn column = new DecimalColumn();
    for (int i = 0; i < numbers.length; i++) {
      Place place = Place.item(firstItem + i, field);
      column.add(place.inRange(read(numbers[i], place)));
    }
    return column;
  }

  private boolean isQuick(double number) {
    return decimals >= 0 && Math.abs(shifted(number)) < FRACTION_LIMIT;
  }

  private long quickly(double number) {
    return (long) Math.rint(shifted(number));
  }

  private double shifted(double number) {
    return number * (double) Decimals.powerOfTen(decimals);
  }
}
