package org.mpknap.fptas.internal.lotsizing.dp;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;

/**
 * A convex, piecewise linear loss as a function of an amount, given by its corners in rising order.
 * Outside them the loss is infinite, and so it is everywhere if there are none. Immutable.
 *
 * <p>Operations that take an allowance leave out the amounts whose loss is beyond it. They add up
 * from the least loss outwards, so that rounding errors are small relative to each loss.
 */
final class ConvexLoss {
  static final ConvexLoss INFINITE = new ConvexLoss(new long[0], new double[0]);

  private final long[] amounts;
  private final double[] losses;
  private final int best;

  private ConvexLoss(long[] amounts, double[] losses) {
    this.amounts = amounts;
    this.losses = losses;
    // Rounding can level a short edge, so the first corner that stops falling need not be the
    // lowest.
    int least = 0;
    for (int corner = 1; corner < losses.length; corner++) {
      least = losses[corner] < losses[least] ? corner : least;
    }
    best = least;
  }

  /** Takes ownership of corners that are known to be convex. */
  static ConvexLoss ofCorners(long[] amounts, double[] losses) {
    return new ConvexLoss(amounts, losses);
  }

  static ConvexLoss point(long amount, double loss) {
    return new ConvexLoss(new long[] {amount}, new double[] {loss});
  }

  /** Returns the line between two points, of which the first has the smaller amount. */
  static ConvexLoss line(long from, double fromLoss, long to, double toLoss) {
    return new ConvexLoss(new long[] {from, to}, new double[] {fromLoss, toLoss});
  }

  int cornerCount() {
    return amounts.length;
  }

  long amount(int corner) {
    return amounts[corner];
  }

  double loss(int corner) {
    return losses[corner];
  }

  /** Returns the slope from this corner to the next. */
  double slope(int corner) {
    return (losses[corner + 1] - losses[corner]) / (double) (amounts[corner + 1] - amounts[corner]);
  }

  double least() {
    return amounts.length == 0 ? Double.POSITIVE_INFINITY : losses[best];
  }

  /** Returns whether this is nowhere more than the slack above the other. */
  boolean isBelow(ConvexLoss other, double slack) {
    int last = other.amounts.length - 1;
    if (amounts[0] > other.amounts[0] || amounts[amounts.length - 1] < other.amounts[last]) {
      return false;
    }
    // Between two of the other's corners it is linear and this is convex, so the corners decide.
    for (int corner = 0, own = 0; corner <= last; corner++) {
      while (own + 1 < amounts.length && amounts[own + 1] <= other.amounts[corner]) {
        own++;
      }
      double loss = own + 1 < amounts.length ? between(own, other.amounts[corner]) : losses[own];
      if (loss > other.losses[corner] + slack) {
        return false;
      }
    }
    return true;
  }

  /** Adds a function that is linear in the amount. */
  ConvexLoss plus(LongToDoubleFunction linear) {
    double[] sums = new double[losses.length];
    Arrays.setAll(sums, corner -> losses[corner] + linear.applyAsDouble(amounts[corner]));
    return new ConvexLoss(amounts, sums);
  }

  /** Returns the part from one amount to another. */
  ConvexLoss within(long from, long to) {
    if (amounts.length == 0 || amounts[0] > to || amounts[amounts.length - 1] < from) {
      return INFINITE;
    }
    int first = 0;
    while (first + 1 < amounts.length && amounts[first + 1] <= from) {
      first++;
    }
    int last = first;
    while (last + 1 < amounts.length && amounts[last] < to) {
      last++;
    }
    long[] kept = Arrays.copyOfRange(amounts, first, last + 1);
    double[] keptLosses = Arrays.copyOfRange(losses, first, last + 1);
    if (kept[0] < from) {
      kept[0] = from;
      keptLosses[0] = between(first, from);
    }
    if (kept[last - first] > to) {
      kept[last - first] = to;
      keptLosses[last - first] = between(last - 1, to);
    }
    return from == to ? point(from, keptLosses[0]) : new ConvexLoss(kept, keptLosses);
  }

  /**
   * Returns the least loss of splitting an amount between this and the other: their infimal
   * convolution. Beyond so many corners on a side of the least loss, the last slope goes on, which
   * only understates the loss.
   */
  ConvexLoss convolve(ConvexLoss other, double allowance, int mostCorners) {
    if (least() + other.least() > allowance) {
      return INFINITE;
    }
    int left = Math.min(mostCorners, best + other.best);
    int right =
        Math.min(mostCorners, amounts.length + other.amounts.length - 2 - best - other.best);
    long[] sums = new long[left + 1 + right];
    double[] sumLosses = new double[sums.length];
    sums[left] = amounts[best] + other.amounts[other.best];
    sumLosses[left] = least() + other.least();
    int first = mergeEdges(other, -1, allowance, sums, sumLosses, left);
    int last = mergeEdges(other, 1, allowance, sums, sumLosses, left);
    return new ConvexLoss(
        Arrays.copyOfRange(sums, first, last + 1), Arrays.copyOfRange(sumLosses, first, last + 1));
  }

  /** Returns the convex envelope of the lesser of this and the other. */
  ConvexLoss envelopeWith(ConvexLoss other) {
    long[] hull = new long[amounts.length + other.amounts.length];
    double[] heights = new double[hull.length];
    int count = 0;
    for (int own = 0, others = 0; own + others < hull.length; ) {
      boolean isOwn =
          others == other.amounts.length
              || (own < amounts.length && amounts[own] <= other.amounts[others]);
      long amount = isOwn ? amounts[own] : other.amounts[others];
      double loss = isOwn ? losses[own++] : other.losses[others++];
      if (count > 0 && hull[count - 1] == amount) {
        loss = Math.min(loss, heights[--count]);
      }
      while (count > 1
          && (heights[count - 1] - heights[count - 2]) * (double) (amount - hull[count - 1])
              >= (loss - heights[count - 1]) * (double) (hull[count - 1] - hull[count - 2])) {
        count--;
      }
      hull[count] = amount;
      heights[count++] = loss;
    }
    return new ConvexLoss(Arrays.copyOf(hull, count), Arrays.copyOf(heights, count));
  }

  /** Lays out both functions' edges on one side, flattest first, and returns the last corner. */
  private int mergeEdges(
      ConvexLoss other, int step, double allowance, long[] sums, double[] sumLosses, int centre) {
    int end = step > 0 ? sums.length - 1 : 0;
    int own = best;
    int others = other.best;
    double ownRise = rise(own, step);
    double otherRise = other.rise(others, step);
    int corner = centre;
    while (corner != end) {
      double rise = Math.min(ownRise, otherRise);
      if (ownRise <= otherRise) {
        own += step;
        ownRise = rise(own, step);
      } else {
        others += step;
        otherRise = other.rise(others, step);
      }
      boolean isLast = corner + step == end;
      long reached =
          isLast ? outermost(step) + other.outermost(step) : amounts[own] + other.amounts[others];
      long length = step * (reached - sums[corner]);
      double room = allowance - sumLosses[corner];
      boolean passesAllowance = rise * (double) length > room;
      if (passesAllowance) {
        length = Math.min(length, (long) (room / rise) + 1);
      }
      sums[corner + step] = sums[corner] + step * length;
      sumLosses[corner + step] = sumLosses[corner] + rise * (double) length;
      corner += step;
      if (passesAllowance) {
        break;
      }
    }
    return corner;
  }

  /**
   * Returns at most the loss for each unit on the way to the next corner in this direction. The
   * rounding error of a short edge would otherwise be multiplied by the length of those behind it.
   */
  private double rise(int corner, int step) {
    int next = corner + step;
    if (next < 0 || next == amounts.length) {
      return Double.POSITIVE_INFINITY;
    }
    double climb = DirectedRounding.below(losses[next]) - losses[corner];
    return climb > 0 ? climb / (double) (step * (amounts[next] - amounts[corner])) : 0;
  }

  private long outermost(int step) {
    return amounts[step > 0 ? amounts.length - 1 : 0];
  }

  /** Interpolates from the lower end of the edge after this corner. */
  private double between(int corner, long amount) {
    int lower = losses[corner] <= losses[corner + 1] ? corner : corner + 1;
    return losses[lower] + slope(corner) * (double) (amount - amounts[lower]);
  }
}
