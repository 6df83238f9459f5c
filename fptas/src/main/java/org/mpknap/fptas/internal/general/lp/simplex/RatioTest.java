package org.mpknap.fptas.internal.general.lp.simplex;

/**
 * The bound-flipping ratio test. As the prices move, one column's reduced cost after another
 * changes its sign. Each such column is flipped to its other bound while that leaves the leaving
 * row infeasible, and the next one enters the basis.
 */
final class RatioTest {
  static final int NONE = -1;

  // By column.
  private final double[] ratios;
  private final double[] rates;
  private final double[] ranges;

  // A heap by ratio, and behind it the columns that were passed, the latest first.
  private final int[] heap;
  private int count;
  private int left;

  RatioTest(int columns) {
    ratios = new double[columns];
    rates = new double[columns];
    ranges = new double[columns];
    heap = new int[columns];
  }

  void clear() {
    count = 0;
  }

  /** Adds a column whose reduced cost is at this distance from 0, and nears it at this rate. */
  void add(int column, double distance, double rate, double range) {
    ratios[column] = distance > 0 ? distance / rate : 0;
    rates[column] = rate;
    ranges[column] = range;
    heap[count++] = column;
  }

  /**
   * Returns the entering column, or {@link #NONE} if all flips together leave some infeasibility.
   * Among columns that tie to within the tolerance, the largest pivot wins.
   */
  int choose(double infeasibility, double tolerance) {
    left = count;
    for (int place = left / 2 - 1; place >= 0; place--) {
      sink(place);
    }
    double rest = infeasibility;
    while (left > 0 && rest > rates[heap[0]] * ranges[heap[0]]) {
      int passed = heap[0];
      rest -= rates[passed] * ranges[passed];
      heap[0] = heap[--left];
      heap[left] = passed;
      sink(0);
    }
    int entering = left > 0 ? heap[0] : NONE;
    for (int place = 1; place < left; place++) {
      int column = heap[place];
      if (rates[column] > rates[entering]
          && (ratios[column] - ratios[heap[0]]) * rates[column] <= tolerance) {
        entering = column;
      }
    }
    return entering;
  }

  int passedCount() {
    return count - left;
  }

  int passed(int rank) {
    return heap[left + rank];
  }

  private void sink(int from) {
    int column = heap[from];
    int place = from;
    for (int child = 2 * place + 1; child < left; child = 2 * place + 1) {
      child += child + 1 < left && ratios[heap[child + 1]] < ratios[heap[child]] ? 1 : 0;
      if (!(ratios[heap[child]] < ratios[column])) {
        break;
      }
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = column;
  }
}
