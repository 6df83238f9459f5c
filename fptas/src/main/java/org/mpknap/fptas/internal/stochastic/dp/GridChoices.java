package org.mpknap.fptas.internal.stochastic.dp;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The ways to flip some of a checkpoint's items, by rising loss: one for each cell of the states'
 * grid.
 *
 * <p>They are read off a {@link FlipTable} on a finer grid. Each flip may gain a cell by rounding,
 * so there it gains little, and all of them together are rounded to the states' grid only once.
 */
final class GridChoices {
  private static final int BYTES_PER_CELL = 40;
  private static final int STEPS_PER_OPTION = 10;

  final double[] losses;
  final long[] changes;
  final long leastChange;
  final long greatestChange;

  // By option, its change and its loss as the table has them.
  final int[] fineChanges;
  final int[] fineLosses;

  /** The states' grid has a spacing of 2^bits, and the table's is halved so many times more. */
  GridChoices(FlipTable table, int bits, int halvings, double unit, Budget budget) {
    int first = table.leastChange() >> halvings;
    int last = -(-table.greatestChange() >> halvings);
    leastChange = (long) first << bits;
    greatestChange = (long) last << bits;
    long[] keys = new long[budget.reserveArray(last - first + 1L, BYTES_PER_CELL)];
    int[] best = new int[keys.length];
    int count = 0;
    int within = (1 << halvings) - 1;
    for (int cell = 0; cell < keys.length; cell++) {
      budget.spend(1 + within / 2);
      int centre = (first + cell) << halvings;
      int least = Integer.MAX_VALUE;
      for (int change = centre - within; change <= centre + within; change++) {
        if (table.reaches(change) && table.loss(change) < least) {
          least = table.loss(change);
          best[cell] = change;
        }
      }
      if (least < Integer.MAX_VALUE) {
        keys[count++] = (long) least << Integer.SIZE | cell;
      }
    }
    budget.spend((long) STEPS_PER_OPTION * count);
    Arrays.sort(keys, 0, count);
    losses = new double[count];
    changes = new long[count];
    fineChanges = new int[count];
    fineLosses = new int[count];
    for (int option = 0; option < count; option++) {
      int cell = (int) keys[option];
      fineChanges[option] = best[cell];
      fineLosses[option] = table.loss(best[cell]);
      losses[option] = unit * fineLosses[option];
      changes[option] = (long) (first + cell) << bits;
    }
  }

  /** Returns the number of options that lose at most this much. */
  int countWithin(double limit) {
    int low = 0;
    for (int high = losses.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (losses[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
