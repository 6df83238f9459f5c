package org.mpknap.fptas.internal.lotsizing.dp;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The best value for each leftover, as line segments that do not overlap.
 *
 * <p>A state that buys, or that could have kept less, stands for a whole range of leftovers, in
 * which each unit costs the same. A segment is that range, from its {@code most} leftover down to
 * its {@code least}, with the value at its most and the gain for each unit less. As in a Pareto
 * list, leftovers fall along the list and values never do.
 */
final class Segments {
  private static final int FIRST_CAPACITY = 16;
  private static final int BYTES_EACH = 4 * Long.BYTES + Integer.BYTES + Double.BYTES;

  /** Shortens a computed distance by more than its rounding error. */
  private static final double SHORT = 1 - 0x1p-40;

  private final Budget budget;
  private long[] mosts = new long[FIRST_CAPACITY];
  private long[] leasts = new long[FIRST_CAPACITY];
  private long[] values = new long[FIRST_CAPACITY];
  private long[] slopes = new long[FIRST_CAPACITY];
  private int[] nodes = new int[FIRST_CAPACITY];
  // Each segment's highest bound, as of the last pruning.
  private double[] bounds = new double[FIRST_CAPACITY];
  private int size;
  // The highest value so far: that at the least leftover of the last segment.
  private long richest = Long.MIN_VALUE;

  Segments(Budget budget) {
    this.budget = budget;
  }

  int size() {
    return size;
  }

  long most(int segment) {
    return mosts[segment];
  }

  long least(int segment) {
    return leasts[segment];
  }

  long slope(int segment) {
    return slopes[segment];
  }

  long value(int segment, long leftover) {
    return values[segment] + slopes[segment] * (mosts[segment] - leftover);
  }

  /** Returns each segment's node in the predecessor tree. Not a copy. */
  int[] nodes() {
    return nodes;
  }

  void clear() {
    size = 0;
    richest = Long.MIN_VALUE;
  }

  /** Adds to every leftover. */
  void receive(long supply) {
    for (int segment = 0; segment < size; segment++) {
      mosts[segment] += supply;
      leasts[segment] += supply;
    }
  }

  /** Appends the undominated part of a segment that lies below all others. */
  void append(long most, long least, long value, long slope, int node) {
    long top = value + slope * (most - least);
    if (top <= richest) {
      return;
    }
    if (value > richest && (value != richest + slope || !continuesLast(most, slope, node))) {
      add(most, slope == 0 ? most : least, value, slope, node);
    } else {
      long dominated = value > richest ? 0 : (richest - value) / slope + 1;
      long start = value + slope * dominated;
      if (start == richest + slope && continuesLast(most - dominated, slope, node)) {
        leasts[size - 1] = least;
      } else {
        add(most - dominated, least, start, slope, node);
      }
    }
    richest = top;
  }

  private boolean continuesLast(long most, long slope, int node) {
    return size > 0
        && nodes[size - 1] == node
        && slopes[size - 1] == slope
        && leasts[size - 1] - 1 == most;
  }

  private void add(long most, long least, long value, long slope, int node) {
    if (size == mosts.length) {
      grow();
    }
    mosts[size] = most;
    leasts[size] = least;
    values[size] = value;
    slopes[size] = slope;
    nodes[size++] = node;
  }

  /**
   * Becomes the upper envelope of two other lists, of which the second uses and gains so much more.
   * The first wins ties.
   *
   * @param mark is combined with the second list's nodes by exclusive or: 0 keeps, -1 complements
   */
  void merge(Segments first, Segments second, long usage, long gain, int mark) {
    clear();
    budget.spend(2L * (first.size + second.size) + 8);
    int a = 0;
    int b = 0;
    // Leftovers above this are done.
    long top = Long.MAX_VALUE;
    while (a < first.size && b < second.size) {
      long aMost = Math.min(top, first.mosts[a]);
      long bMost = Math.min(top, second.mosts[b] - usage);
      long aLeast = first.leasts[a];
      long bLeast = second.leasts[b] - usage;
      // Most segments end before the other list's next begins, or are dominated as a whole.
      long aTop = first.value(a, aLeast);
      if (aTop <= richest || aLeast > bMost) {
        append(
            aMost,
            aLeast,
            aTop - first.slopes[a] * (aMost - aLeast),
            first.slopes[a],
            first.nodes[a]);
        a++;
        continue;
      }
      long bTop = second.value(b, bLeast + usage) + gain;
      if (bTop <= richest || bLeast > aMost) {
        append(
            bMost,
            bLeast,
            bTop - second.slopes[b] * (bMost - bLeast),
            second.slopes[b],
            second.nodes[b] ^ mark);
        b++;
        continue;
      }
      long least;
      if (aMost > bMost) {
        least = Math.max(aLeast, bMost + 1);
        append(aMost, least, first.value(a, aMost), first.slopes[a], first.nodes[a]);
      } else if (bMost > aMost) {
        least = Math.max(bLeast, aMost + 1);
        append(
            bMost,
            least,
            second.value(b, bMost + usage) + gain,
            second.slopes[b],
            second.nodes[b] ^ mark);
      } else {
        long aValue = first.value(a, aMost);
        long bValue = second.value(b, aMost + usage) + gain;
        least = Math.max(aLeast, bLeast);
        if (aValue >= bValue) {
          least =
              aMost
                  - unitsInLead(aValue - bValue, second.slopes[b] - first.slopes[a], aMost - least);
          append(aMost, least, aValue, first.slopes[a], first.nodes[a]);
        } else {
          least =
              aMost
                  - unitsInLead(
                      bValue - aValue - 1, first.slopes[a] - second.slopes[b], aMost - least);
          append(aMost, least, bValue, second.slopes[b], second.nodes[b] ^ mark);
        }
      }
      top = least - 1;
      a += aLeast > top ? 1 : 0;
      b += bLeast > top ? 1 : 0;
    }
    appendRest(first, a, top, 0, 0, 0);
    appendRest(second, b, top, usage, gain, mark);
  }

  /** Keeps the leftovers at which {@code value + price * leftover - loss} reaches the threshold. */
  void retain(double price, ConvexLoss loss, double threshold) {
    budget.spend(size + loss.cornerCount());
    int count = 0;

    // Edge e runs from corner e up to just below the next. The last corner is an edge of its own.
    int edge = loss.cornerCount() - 1;
    long edgeMost = edge < 0 ? 0 : loss.amount(edge);
    long edgeLeast = edgeMost;
    // On the edge, a bound passes the threshold by value + offset + worth * (leftover - edgeLeast).
    double worth = price;
    double offset = edge < 0 ? 0 : price * (double) edgeLeast - loss.loss(edge) - threshold;
    for (int segment = 0; segment < size && edge >= 0; segment++) {
      if (leasts[segment] >= edgeLeast && mosts[segment] <= edgeMost) {
        // The usual case: one edge covers the segment, which stays or goes as a whole.
        double atMost =
            (double) values[segment] + offset + worth * (double) (mosts[segment] - edgeLeast);
        double atLeast =
            atMost
                + ((double) slopes[segment] - worth) * (double) (mosts[segment] - leasts[segment]);
        if ((atMost >= 0) == (atLeast >= 0)) {
          bounds[segment] = atMost;
          move(segment, count);
          count += atMost >= 0 ? 1 : 0;
          continue;
        }
      }
      long keptMost = Long.MIN_VALUE;
      long keptLeast = 0;
      double bound = Double.NEGATIVE_INFINITY;
      while (true) {
        long most = Math.min(mosts[segment], edgeMost);
        long least = Math.max(leasts[segment], edgeLeast);
        if (least <= most) {
          double atMost =
              (double) value(segment, most) + offset + worth * (double) (most - edgeLeast);
          double rise = (double) slopes[segment] - worth;
          double length = (double) (most - least);
          double atLeast = atMost + rise * length;
          if (atMost >= 0 || atLeast >= 0) {
            // Both cuts round outwards.
            long upper =
                atMost >= 0 ? most : Math.max(least, most - (long) (-atMost / rise * SHORT));
            keptLeast =
                atLeast >= 0 ? least : Math.min(most, least + (long) (atLeast / rise * SHORT));
            keptMost = Math.max(keptMost, upper);
            bound = Math.max(bound, Math.max(atMost, atLeast));
          }
        }
        if (leasts[segment] >= edgeLeast || --edge < 0) {
          break;
        }
        edgeMost = edgeLeast - 1;
        edgeLeast = loss.amount(edge);
        worth = price - loss.slope(edge);
        offset = price * (double) edgeLeast - loss.loss(edge) - threshold;
      }
      if (keptMost > Long.MIN_VALUE) {
        values[count] = value(segment, keptMost);
        mosts[count] = keptMost;
        leasts[count] = keptLeast;
        slopes[count] = slopes[segment];
        nodes[count] = nodes[segment];
        bounds[count++] = bound;
      }
    }
    size = count;
  }

  /**
   * Drops segments until about this many are left, each for one that has more leftover and nearly
   * its value. Returns the most value that this gives up.
   */
  long coarsen(int width) {
    long grain = (value(size - 1, leasts[size - 1]) - values[0]) / width;
    long lost = 0;
    int count = 1;
    long best = value(0, leasts[0]);
    for (int segment = 1; segment < size; segment++) {
      long top = value(segment, leasts[segment]);
      if (top - best > grain) {
        best = top;
        move(segment, count++);
      } else {
        lost = Math.max(lost, top - best);
      }
    }
    size = count;
    return lost;
  }

  /** Halves the segments: of two neighbours, that of the higher bound stays. So does the first. */
  void thin() {
    int count = 1;
    for (int segment = 1; segment < size; segment += 2) {
      int next = Math.min(segment + 1, size - 1);
      move(bounds[next] > bounds[segment] ? next : segment, count++);
    }
    size = count;
  }

  /** Returns the highest value with the leftover counted at this price. */
  double bestAtPrice(double price) {
    double best = Double.NEGATIVE_INFINITY;
    for (int segment = 0; segment < size; segment++) {
      long leftover = (double) slopes[segment] > price ? leasts[segment] : mosts[segment];
      best = Math.max(best, (double) value(segment, leftover) + price * (double) leftover);
    }
    return best;
  }

  /** Returns the highest bound, less the threshold, as of the last pruning. */
  double highestBound() {
    double highest = 0;
    for (int segment = 0; segment < size; segment++) {
      highest = bounds[segment] > highest ? bounds[segment] : highest;
    }
    return highest;
  }

  /** Returns for how many of these units a lead lasts that shrinks by so much with each. */
  private static long unitsInLead(long lead, long shrinkage, long units) {
    return shrinkage <= 0 || units == 0 ? units : Math.min(units, lead / shrinkage);
  }

  private void appendRest(Segments other, int from, long top, long usage, long gain, int mark) {
    for (int segment = from; segment < other.size; segment++) {
      long most = Math.min(top, other.mosts[segment] - usage);
      append(
          most,
          other.leasts[segment] - usage,
          other.value(segment, most + usage) + gain,
          other.slopes[segment],
          other.nodes[segment] ^ mark);
    }
  }

  private void move(int from, int to) {
    mosts[to] = mosts[from];
    leasts[to] = leasts[from];
    values[to] = values[from];
    slopes[to] = slopes[from];
    nodes[to] = nodes[from];
    bounds[to] = bounds[from];
  }

  /** Gives the memory back to the budget. The list must not be used afterwards. */
  void release() {
    budget.release((long) BYTES_EACH * (mosts.length - FIRST_CAPACITY));
  }

  private void grow() {
    int capacity = budget.reserveArray(2L * size, BYTES_EACH);
    budget.release((long) BYTES_EACH * size);
    mosts = Arrays.copyOf(mosts, capacity);
    leasts = Arrays.copyOf(leasts, capacity);
    values = Arrays.copyOf(values, capacity);
    slopes = Arrays.copyOf(slopes, capacity);
    nodes = Arrays.copyOf(nodes, capacity);
    bounds = Arrays.copyOf(bounds, capacity);
  }
}
