package org.mpknap.model.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A growing list of decimals, in primitive arrays, that scales to whole numbers.
 *
 * <p>It can start from an instance's own array, which it copies only when a number changes. That is
 * what makes a changed copy of an instance cheap.
 */
public final class DecimalColumn {
  private static final byte COMMON = 0;
  private static final byte WIDE = -1;
  private static final byte[] ALL_COMMON = {};

  private long[] digits;
  private boolean shared;
  private final int commonPlaces;
  // For each number COMMON, WIDE, or its decimal places plus one. Those past the end are COMMON.
  private byte[] codes = ALL_COMMON;
  // The numbers whose digits do not fit a long.
  private Map<Integer, BigDecimal> wide = Map.of();
  private int count;

  public DecimalColumn() {
    this(new long[0], 0);
  }

  private DecimalColumn(long[] digits, int commonPlaces) {
    this.digits = digits;
    this.commonPlaces = commonPlaces;
    count = digits.length;
    shared = true;
  }

  /** Returns the numbers {@code scaled[i] / 10^scale}. The array must never change. */
  public static DecimalColumn sharing(long[] scaled, int scale) {
    return new DecimalColumn(scaled, scale);
  }

  public static DecimalColumn of(List<BigDecimal> numbers) {
    DecimalColumn column = new DecimalColumn();
    column.reserve(numbers.size());
    for (BigDecimal number : numbers) {
      column.add(number);
    }
    return column;
  }

  /** Returns the next length of an array that is full. */
  public static int grown(int length) {
    return Math.max(16, length + length / 2);
  }

  public int count() {
    return count;
  }

  public void add(long number) {
    reserve(count + 1);
    put(count++, number, 0);
  }

  public void add(BigDecimal number) {
    reserve(count + 1);
    put(count++, number);
  }

  /** Adds the number that another column has at this index. */
  public void addFrom(DecimalColumn source, int index) {
    if (source.code(index) == WIDE || source.places(index) > Decimals.LONG_DIGITS) {
      add(source.get(index));
    } else {
      reserve(count + 1);
      put(count++, source.digits[index], source.places(index));
    }
  }

  /** Replaces a number by one in {@linkplain Decimals#plain canonical form}. */
  public void set(int index, BigDecimal number) {
    if (number.compareTo(get(index)) != 0) {
      reserve(count);
      put(index, number);
    }
  }

  public BigDecimal get(int index) {
    BigDecimal number = code(index) == WIDE ? wide.get(index) : null;
    return number != null ? number : Decimals.of(digits[index], places(index));
  }

  public boolean isNegative(int index) {
    return code(index) == WIDE ? get(index).signum() < 0 : digits[index] < 0;
  }

  /** Returns the numbers with these indices, in this order. */
  public DecimalColumn select(int[] indices) {
    long[] selected = new long[indices.length];
    Arrays.setAll(selected, i -> digits[indices[i]]);
    DecimalColumn column = sharing(selected, commonPlaces);
    for (int i = 0; i < indices.length; i++) {
      if (code(indices[i]) != COMMON) {
        column.set(i, get(indices[i]));
      }
    }
    return column;
  }

  /** Returns the most decimal places that any number needs. */
  public int decimals() {
    int most = 0;
    for (int i = 0; i < count && (i < codes.length || most < commonPlaces); i++) {
      int places = code(i) == WIDE ? get(i).scale() : places(i);
      if (code(i) != WIDE) {
        for (long rest = digits[i]; places > most && rest % 10 == 0; rest /= 10) {
          places--;
        }
      }
      most = Math.max(most, places);
    }
    return most;
  }

  /** Returns the sum of the absolute values, each so many times, roughly. */
  public double magnitude(Multiplicity times) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Math.abs(get(i).doubleValue()) * (double) times.of(i);
    }
    return sum;
  }

  /**
   * Returns each number times 10<sup>scale</sup>, or nothing if they pass {@link
   * Decimals#MAX_TOTAL}: one alone, or the sum of their absolute values, each so many times. The
   * array must never change.
   */
  public Optional<long[]> scaled(int scale, RoundingMode rounding, Multiplicity times) {
    boolean unchanged = shared && scale == commonPlaces;
    long[] scaled = unchanged ? digits : new long[count];
    long total = 0;
    try {
      for (int i = 0; i < count; i++) {
        if (!unchanged) {
          scaled[i] = scaled(i, scale, rounding);
        }
        long magnitude = Math.absExact(scaled[i]);
        total = Math.addExact(total, Math.multiplyExact(magnitude, times.of(i)));
        if (Math.max(magnitude, total) > Decimals.MAX_TOTAL) {
          return Optional.empty();
        }
      }
    } catch (ArithmeticException overflow) {
      return Optional.empty();
    }
    return Optional.of(scaled);
  }

  private long scaled(int index, int scale, RoundingMode rounding) {
    int shift = scale - places(index);
    if (code(index) != WIDE && Math.abs(shift) <= Decimals.LONG_DIGITS) {
      long power = Decimals.powerOfTen(Math.abs(shift));
      if (shift >= 0) {
        return Math.multiplyExact(digits[index], power);
      } else if (digits[index] % power == 0) {
        return digits[index] / power;
      }
    }
    return get(index).movePointRight(scale).setScale(0, rounding).longValueExact();
  }

  /** Makes the array this column's own, with room for so many numbers. */
  private void reserve(int capacity) {
    if (capacity > digits.length) {
      digits = Arrays.copyOf(digits, Math.max(capacity, grown(count)));
    } else if (shared) {
      digits = digits.clone();
    }
    shared = false;
  }

  private void put(int index, BigDecimal number) {
    if (number.precision() <= Decimals.LONG_DIGITS && number.scale() <= Decimals.LONG_DIGITS) {
      put(index, number.movePointRight(number.scale()).longValue(), number.scale());
    } else {
      wide = wide.isEmpty() ? new HashMap<>() : wide;
      wide.put(index, number);
      setCode(index, WIDE);
    }
  }

  private void put(int index, long unscaled, int places) {
    digits[index] = unscaled;
    setCode(index, places == commonPlaces ? COMMON : (byte) (places + 1));
  }

  private void setCode(int index, byte code) {
    if (code != code(index)) {
      codes = index < codes.length ? codes : Arrays.copyOf(codes, digits.length);
      codes[index] = code;
    }
  }

  private byte code(int index) {
    return index < codes.length ? codes[index] : COMMON;
  }

  private int places(int index) {
    return code(index) == COMMON ? commonPlaces : code(index) - 1;
  }

  /** How many times each number counts in a total. */
  @FunctionalInterface
  public interface Multiplicity {
    /** For numbers that are never added up. */
    Multiplicity NEVER = index -> 0;

    Multiplicity ONCE = index -> 1;

    long of(int index);
  }
}
