package org.mpknap.fptas.internal.stochastic.dp;

import java.util.Arrays;
import java.util.BitSet;
import org.mpknap.fptas.internal.arithmetic.Branchless;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The least loss at which flips of some items change the demand by each number of cells. A flip
 * moves by its size rounded down or rounded up, so from any demand in a cell, one of the two leads
 * to the cell of the true new demand.
 *
 * <p>Losses are rounded down to whole units, so that the inner loop can use vector instructions.
 */
final class FlipTable {
  /** No limit may pass so many units, so that sums of two losses fit in an int. */
  static final int MAX_LIMIT = 1 << 29;

  private static final int UNREACHED = 2 * MAX_LIMIT;
  private static final int CELLS_PER_STEP = 10;

  private final SlacknessLoss items;
  private final int bits;
  private final double unit;
  private final int limit;
  private final Budget budget;

  // No change is at the index `origin`. Outside of `low` to `high` nothing is within the limit.
  private int[] losses = {0};
  private int origin;
  private int low;
  private int high;

  // The losses moved by a size that is rounded down, and up.
  private int[] shortMoves = {};
  private int[] longMoves = {};

  /** Starts with no items, on a grid of spacing 2^bits. The limit is in units. */
  FlipTable(SlacknessLoss items, int bits, double unit, int limit, Budget budget) {
    this.items = items;
    this.bits = bits;
    this.unit = unit;
    this.limit = limit;
    this.budget = budget;
  }

  int leastChange() {
    return low - origin;
  }

  int greatestChange() {
    return high - origin;
  }

  boolean reaches(int change) {
    return change >= leastChange() && change <= greatestChange() && loss(change) <= limit;
  }

  /** Returns the loss, in units, of a change that the table {@link #reaches}. */
  int loss(int change) {
    return losses[origin + change];
  }

  /** Adds the choice to flip the item. */
  void add(int item) {
    budget.spend(2);
    int flipLoss = (int) (items.flipLoss(item) / unit);
    if (flipLoss > limit) {
      return;
    }
    long size = items.flipSize(item);
    makeRoom(Math.abs(size >> bits) + 2);
    int count = high - low + 2;
    budget.spend(count / CELLS_PER_STEP + 8);
    int first = low + (int) (size >> bits);
    boolean isOnGrid = size >> bits << bits == size;
    System.arraycopy(losses, low, shortMoves, first, count);
    System.arraycopy(losses, isOnGrid ? low : low - 1, longMoves, first, count);
    Branchless.takeLeast(losses, shortMoves, longMoves, flipLoss, first, first + count);
    low = Math.min(low, first);
    high = Math.max(high, first + count - 1);
    while (losses[low] > limit) {
      losses[low++] = UNREACHED;
    }
    while (losses[high] > limit) {
      losses[high--] = UNREACHED;
    }
  }

  /**
   * Flips items of a range, so as to make a change at the loss that a table of that range has for
   * it. As in Hirschberg's algorithm, a table for each half of the range shows how they share the
   * change.
   */
  void trace(int from, int to, int change, int loss, BitSet accepted) {
    if (change == 0) {
      return;
    }
    if (to - from == 1) {
      accepted.flip(from);
      return;
    }
    int middle = (from + to) >>> 1;
    FlipTable left = tableOf(from, middle, loss);
    FlipTable right = tableOf(middle, to, loss);
    int share = left.leastChange();
    while (!left.reaches(share)
        || !right.reaches(change - share)
        || left.loss(share) + right.loss(change - share) > loss) {
      share++;
    }
    trace(from, middle, share, left.loss(share), accepted);
    trace(middle, to, change - share, right.loss(change - share), accepted);
  }

  private FlipTable tableOf(int from, int to, int most) {
    FlipTable table = new FlipTable(items, bits, unit, most, budget);
    for (int item = from; item < to; item++) {
      table.add(item);
    }
    return table;
  }

  private void makeRoom(long cells) {
    long reach = Math.max(high - origin, origin - low) + cells;
    if (reach > origin) {
      int length = budget.reserveArray(4 * reach + 1, 3 * Integer.BYTES);
      budget.spend(length / 2);
      int moved = length / 2 - origin;
      int[] old = losses;
      losses = new int[length];
      shortMoves = new int[length];
      longMoves = new int[length];
      Arrays.fill(losses, UNREACHED);
      System.arraycopy(old, low, losses, low + moved, high - low + 1);
      origin += moved;
      low += moved;
      high += moved;
    }
  }
}
