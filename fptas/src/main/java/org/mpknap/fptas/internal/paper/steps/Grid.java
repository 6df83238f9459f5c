package org.mpknap.fptas.internal.paper.steps;

/**
 * A geometric grid of values, in whole numbers: two values share a cell if they agree in their
 * leading {@code bits + 1} binary digits, and so differ by less than a factor 1 +
 * 2<sup>-bits</sup>.
 *
 * @param bits the logarithm of the number of cells between one power of two and the next
 */
public record Grid(int bits) {
  /** The grid in which every value has a cell of its own. */
  public static final Grid EXACT = new Grid(62);

  /** Returns the number of the value's cell. Cells count from 0 without gaps. */
  long cell(long value) {
    int dropped = droppedDigits(value);
    return ((long) dropped << bits) + (value >>> dropped);
  }

  /** Returns the least value in the cell after this value's. */
  long nextCell(long value) {
    return (value | ((1L << droppedDigits(value)) - 1)) + 1;
  }

  private int droppedDigits(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value >>> (bits + 1));
  }
}
