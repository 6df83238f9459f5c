package org.mpknap.model.internal;

import java.util.Arrays;

/**
 * The limits in whole numbers, as a compressed sparse row matrix. Row l has the entries from {@code
 * starts[l]} up to {@code starts[l + 1]}, with ascending items and positive weights, and was
 * multiplied by 10<sup>scales[l]</sup>. Instances may share these arrays, so nothing writes to
 * them.
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by isSameAs only.
public record LimitRows(
    String[] names, int[] starts, int[] items, long[] weights, long[] atMost, int[] scales) {
  public static final LimitRows NONE =
      new LimitRows(new String[0], new int[1], new int[0], new long[0], new long[0], new int[0]);

  public int count() {
    return names.length;
  }

  /** Returns the limits whose numbers, in the user's units, are these whole numbers. */
  public LimitRows unscaled() {
    return new LimitRows(names, starts, items, weights, atMost, new int[count()]);
  }

  public boolean isSameAs(LimitRows that) {
    return Arrays.equals(names, that.names)
        && Arrays.equals(starts, that.starts)
        && Arrays.equals(items, that.items)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(atMost, that.atMost)
        && Arrays.equals(scales, that.scales);
  }
}
