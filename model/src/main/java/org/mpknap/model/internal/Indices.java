package org.mpknap.model.internal;

/** Checks of the indices that callers give, with errors that state the range. */
public final class Indices {
  private Indices() {}

  public static int item(int index, int count) {
    return check(index, count, "item");
  }

  public static int scenario(int index, int count) {
    return check(index, count, "scenario");
  }

  public static int limit(int index, int count) {
    return check(index, count, "limit");
  }

  public static int rule(int index, int count) {
    return check(index, count, "rule");
  }

  public static int product(int index, int count) {
    return check(index, count, "product");
  }

  public static int period(int period, int count) {
    if (period < 1 || period > count) {
      throw new IndexOutOfBoundsException(
          "Period " + period + " is not within 1 to " + count + ".");
    }
    return period;
  }

  private static int check(int index, int count, String noun) {
    if (index < 0 || index >= count) {
      throw new IndexOutOfBoundsException(
          count == 0
              ? "There is no %s with index %s. There are no %ss.".formatted(noun, index, noun)
              : "There is no %s with index %s. Use 0 to %s.".formatted(noun, index, count - 1));
    }
    return index;
  }
}
