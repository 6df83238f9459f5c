package org.mpknap.fptas.internal.core.dp;

import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import org.mpknap.fptas.internal.arithmetic.Branchless;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.core.bounds.CompletionBound;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The best value for each leftover in a range, as ints.
 *
 * <p>A cell holds its value plus its leftover at a whole price, the <i>tilt</i>, less a common
 * base. With a tilt near the shadow price, that is about minus the state's loss, which is small
 * even where values are large. Cells within {@link #SPREAD} of the best one at the start of the
 * stage are exact; the caller must need no more.
 */
final class DenseValues {
  static final int SPREAD = 1 << 28;

  private static final int EMPTY = -4 * SPREAD;

  /** Small enough that two blocks stay in the first-level cache. */
  private static final int BLOCK = 2048;

  /** With fewer cells, handing half of a step to another thread takes as long as it saves. */
  private static final int PARALLEL_FROM = 1 << 19;

  /** The vectorised loop does so many cells in the time of one of the budget's steps. */
  private static final int CELLS_PER_STEP = 32;

  private final Budget budget;
  // Scratch space, shared with copies.
  private final int[] own;
  private final int[] shifted;
  private int[] cells;
  // The leftover of cells[0].
  private long origin;
  private int from;
  private int to;
  private long base;
  private long tilt;
  // The leftover at which the tilt adds nothing.
  private long pivot;

  /** Starts with one cell, for no leftover. */
  DenseValues(long value, Budget budget) {
    this(new int[1], 0, value, new int[BLOCK], new int[BLOCK], budget);
  }

  private DenseValues(
      int[] cells, long origin, long base, int[] own, int[] shifted, Budget budget) {
    this.own = own;
    this.shifted = shifted;
    this.cells = cells;
    this.origin = origin;
    this.base = base;
    this.budget = budget;
    to = cells.length;
  }

  DenseValues copy() {
    budget.reserve((long) size() * Integer.BYTES);
    DenseValues copy =
        new DenseValues(Arrays.copyOfRange(cells, from, to), least(), base, own, shifted, budget);
    copy.tilt = tilt;
    copy.pivot = pivot;
    return copy;
  }

  /** Returns the number of cells. */
  int size() {
    return to - from;
  }

  long least() {
    return origin + from;
  }

  long most() {
    return origin + to - 1;
  }

  boolean holds(long leftover) {
    return cells[index(leftover)] > EMPTY / 2;
  }

  long value(long leftover) {
    return base + cells[index(leftover)] - tilt * (leftover - pivot);
  }

  boolean reaches(long leftover, long value) {
    return leftover >= least() && leftover <= most() && holds(leftover) && value(leftover) >= value;
  }

  /** Returns the leftover of the most valuable cell from {@code least} on, which must exist. */
  long richest(long least) {
    long best = Math.max(least, least());
    for (long leftover = best; leftover <= most(); leftover++) {
      best = holds(leftover) && (!holds(best) || value(leftover) > value(best)) ? leftover : best;
    }
    return best;
  }

  /** Adds to every leftover, and counts from the best cell at a new tilt. */
  void receive(long supply, long newTilt) {
    base -= tilt * (least() - pivot);
    origin += supply;
    pivot = least();
    long turn = newTilt - tilt;
    tilt = newTilt;
    long best = Long.MIN_VALUE;
    for (int i = from; i < to; i++) {
      best = cells[i] > EMPTY / 2 ? Math.max(best, cells[i] + turn * (i - from)) : best;
    }
    for (int i = from; i < to; i++) {
      long cell = cells[i] + turn * (i - from) - best;
      cells[i] = cells[i] > EMPTY / 2 && cell > EMPTY / 2 ? (int) cell : EMPTY;
    }
    base += best == Long.MIN_VALUE ? 0 : best;
  }

  /** Improves each cell by the one that has {@code usage} more left, plus {@code gain}. */
  void branch(long usage, long gain) {
    int shift = (int) usage;
    int count = size();
    int tilted = (int) (gain - tilt * usage);
    extend(Math.max(0, shift), Math.max(0, -shift));
    int stride = Math.abs(shift);
    if (count >= PARALLEL_FROM && stride >= 2 * BLOCK && budget.allowsSecondThread()) {
      // Cells that are a multiple of the shift apart depend only on each other.
      ForkJoinTask<?> half =
          ForkJoinTask.adapt(
                  () ->
                      improveStrides(
                          shift, tilted, count, 0, stride / 2, new int[BLOCK], new int[BLOCK]))
              .fork();
      improveStrides(shift, tilted, count, stride / 2, stride, own, shifted);
      half.join();
    } else {
      improveRange(shift, tilted, 0, count, own, shifted);
    }
    budget.spend(count / CELLS_PER_STEP + 1);
  }

  /** Improves the same part of every stride. */
  private void improveStrides(
      int shift, int gain, int count, int first, int end, int[] target, int[] source) {
    for (int start = 0; start + first < count; start += Math.abs(shift)) {
      improveRange(shift, gain, start + first, Math.min(count, start + end), target, source);
    }
  }

  /** Places count from the end at which no source has been overwritten yet. */
  private void improveRange(int shift, int gain, int first, int end, int[] target, int[] source) {
    for (int done = first; done < end; done += BLOCK) {
      int length = Math.min(BLOCK, end - done);
      int at = shift > 0 ? from + done : to - done - length;
      System.arraycopy(cells, at + shift, source, 0, length);
      System.arraycopy(cells, at, target, 0, length);
      improve(target, source, gain, length);
      System.arraycopy(target, 0, cells, at, length);
    }
  }

  /** The JIT vectorises this only while both arrays are read at the same index. */
  private static void improve(int[] own, int[] shifted, int gain, int length) {
    for (int i = 0; i < length; i++) {
      own[i] = Branchless.greater(own[i], shifted[i] + gain);
    }
  }

  /** Folds the cells below {@code least} into that one, and returns the best one's leftover. */
  long buyUpTo(long least, long rate) {
    long target = Math.min(least, most());
    long source = target;
    long best = cells[index(target)];
    for (long leftover = least(); leftover < target; leftover++) {
      long cost = ExactMath.saturatedProduct(target - leftover, rate - tilt);
      if (cost < cells[index(leftover)] - best) {
        best = cells[index(leftover)] - cost;
        source = leftover;
      }
    }
    from = index(target);
    cells[from] = (int) best;
    // What even the last cell must buy can be any amount, so it comes off the base.
    long cost = ExactMath.saturatedProduct(least - target, rate);
    if (cost > 0 && cost > value(target)) {
      to = from;
    } else {
      base -= cost;
      origin += least - target;
      pivot += least - target;
    }
    return source;
  }

  /** Keeps only the cells from {@code least} to {@code most}. */
  void cut(long least, long most) {
    from = Math.min(to, index(least));
    to = Math.max(from, index(most) + 1);
  }

  /** Walks from a leftover by steps of 1 or -1, until a cell reaches the threshold or the end. */
  long firstReaching(
      long leftover, long end, int step, CompletionBound worth, int piece, double threshold) {
    double slope = worth.slope(piece) - (double) tilt;
    double needed =
        threshold
            - (double) (base - tilt * (leftover - pivot))
            - worth.worthAtAnchor(piece)
            - worth.slope(piece) * (double) (leftover - worth.anchor(piece));
    long at = leftover;
    while ((end - at) * step > 0
        && (double) cells[index(at)] + slope * (double) (at - leftover) < needed) {
      at += step;
    }
    return at;
  }

  private int index(long leftover) {
    return (int) (leftover - origin);
  }

  private void extend(int below, int above) {
    if (from < below || cells.length - to < above) {
      int count = size();
      long needed = (long) count + below + above;
      int[] moved =
          2 * needed <= cells.length
              ? cells
              : new int[budget.reserveArray(3 * needed, Integer.BYTES)];
      int start = (int) (moved.length - needed) / 2 + below;
      System.arraycopy(cells, from, moved, start, count);
      cells = moved;
      origin += from - start;
      from = start;
      to = start + count;
    }
    Arrays.fill(cells, from - below, from, EMPTY);
    Arrays.fill(cells, to, to + above, EMPTY);
    from -= below;
    to += above;
  }
}
