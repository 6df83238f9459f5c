package org.mpknap.fptas.internal.arithmetic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts indices by a key without boxing them. */
public final class Ranking {
  /** From so many keys on, a radix sort is quicker. */
  private static final int MANY = 1000;

  private static final int DIGIT_BITS = 11;

  private Ranking() {}

  /**
   * Returns the indices below {@code count} by rising key. Keys are compared as floats, so those
   * that agree in seven digits may stay in the order of their indices.
   */
  public static int[] ascending(int count, IntToDoubleFunction key) {
    long[] packed = new long[count];
    for (int index = 0; index < count; index++) {
      packed[index] = key(key.applyAsDouble(index), index);
    }
    sort(packed);
    int[] order = new int[count];
    for (int rank = 0; rank < count; rank++) {
      order[rank] = (int) packed[rank];
    }
    return order;
  }

  /** Returns a long that sorts by the number, as a float, and then by the index, its int value. */
  public static long key(double number, int index) {
    int bits = Float.floatToIntBits((float) number);
    // The bits of negative floats are in reverse order.
    int ordered = bits < 0 ? bits ^ Integer.MAX_VALUE : bits;
    return (long) ordered << Integer.SIZE | index;
  }

  /** Returns the elements by rising key, compared in the same way. */
  public static int[] ascending(int[] elements, IntToDoubleFunction key) {
    int[] order = ascending(elements.length, index -> key.applyAsDouble(elements[index]));
    for (int rank = 0; rank < order.length; rank++) {
      order[rank] = elements[order[rank]];
    }
    return order;
  }

  /** Sorts {@linkplain #key keys} that come in the order of their indices. */
  public static void sort(long[] keys) {
    if (keys.length < MANY) {
      Arrays.sort(keys);
      return;
    }
    long[] from = keys;
    long[] to = new long[keys.length];
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += DIGIT_BITS) {
      int[] next = new int[(1 << DIGIT_BITS) + 1];
      for (long key : from) {
        next[digit(key, shift) + 1]++;
      }
      for (int digit = 1; digit < next.length; digit++) {
        next[digit] += next[digit - 1];
      }
      for (long key : from) {
        to[next[digit(key, shift)]++] = key;
      }
      long[] sorted = to;
      to = from;
      from = sorted;
    }
    System.arraycopy(from, 0, keys, 0, keys.length);
  }

  private static int digit(long key, int shift) {
    return (int) ((key ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
  }
}
