package org.mpknap.fptas.internal.arithmetic;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Sorts indices by a key without boxing them. */
public final class Ranking {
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
    Arrays.sort(packed);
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
}
