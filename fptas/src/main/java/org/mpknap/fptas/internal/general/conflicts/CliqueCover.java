package org.mpknap.fptas.internal.general.conflicts;

import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Bounds a knapsack with conflicts, over a set of its vertices. A set of them is an array of bits.
 * Any numbering gives a true bound, and one by falling profit a good one.
 *
 * <p>A plan takes one vertex of a clique at most. So a greedy partition into cliques makes a
 * multiple-choice knapsack, whose LP prices the room. If that bound is not low enough, each
 * vertex's profit at this price is split over several cliques (Bettinelli, Cacchiani and Malaguti,
 * 2017; Coniglio, Furini and San Segundo, 2021).
 */
final class CliqueCover {
  private static final int PRICE_ROUNDS = 10;

  private final double[] rewards;
  private final double[] sizes;
  final long[][] rivals;
  private final Budget budget;
  private final long[] left;
  private final long[] joinable;
  private final double[] residuals;

  // The partition: its vertices clique by clique, and where each clique ends.
  private final int[] listed;
  private final int[] ends;
  private int cliqueCount;

  /** The price of the last bound. */
  double price;

  /** The vertex whose profit the last bound covered last, or -1 if it covered none. */
  int costliest;

  // The slope of the partition's bound at the last price that was tried.
  private double slope;

  CliqueCover(double[] rewards, double[] sizes, long[][] rivals, Budget budget) {
    this.rewards = rewards;
    this.sizes = sizes;
    this.rivals = rivals;
    this.budget = budget;
    left = new long[(rewards.length + Long.SIZE - 1) / Long.SIZE];
    joinable = new long[left.length];
    residuals = new double[rewards.length];
    listed = new int[rewards.length];
    ends = new int[rewards.length];
  }

  /**
   * Returns about the most that these vertices can earn in the room. It may stop below {@code
   * needed}, and removes those with which they cannot earn that much.
   */
  double bound(long[] vertices, double room, double needed) {
    costliest = -1;
    int count = partition(vertices);
    double bound = bestPrice(room, needed, count);
    if (bound < needed) {
      return bound;
    }
    double covered = price * room + cover(vertices);
    // A plan with a vertex falls short of this bound by what the vertex has been covered too often.
    for (int place = 0; place < count && covered >= needed; place++) {
      int vertex = listed[place];
      vertices[vertex / Long.SIZE] ^= covered + residuals[vertex] < needed ? 1L << vertex : 0;
    }
    return Math.min(bound, covered);
  }

  private int partition(long[] vertices) {
    System.arraycopy(vertices, 0, left, 0, left.length);
    int count = 0;
    cliqueCount = 0;
    for (int word = 0; word < left.length; word++) {
      while (left[word] != 0) {
        System.arraycopy(left, word, joinable, word, left.length - word);
        for (int at = word; at < left.length; at++) {
          while (joinable[at] != 0) {
            int vertex = at * Long.SIZE + Long.numberOfTrailingZeros(joinable[at]);
            listed[count++] = vertex;
            left[at] ^= 1L << vertex;
            keepRivals(vertex, at, left.length);
          }
        }
        ends[cliqueCount++] = count;
      }
    }
    budget.spend(count * (left.length / 4 + 2L) + 10);
    return count;
  }

  /** The bound is convex in the price, so its least is where two tangents meet. */
  private double bestPrice(double room, double needed, int count) {
    double low = 0;
    double atLow = at(low, room);
    double lowSlope = slope;
    double bound = atLow;
    price = 0;
    // At a price above all densities only the room counts.
    double high = Double.POSITIVE_INFINITY;
    double highIntercept = 0;
    double highSlope = room;
    double lowIntercept = atLow;
    int round = 0;
    for (; round < PRICE_ROUNDS && lowSlope < 0 && bound >= needed; round++) {
      double trial = (lowIntercept - highIntercept) / (highSlope - lowSlope);
      if (!(trial > low && trial < high)) {
        break;
      }
      double value = at(trial, room);
      if (value < bound) {
        bound = value;
        price = trial;
      }
      if (slope < 0) {
        low = trial;
        lowSlope = slope;
        lowIntercept = value - slope * trial;
      } else {
        high = trial;
        highSlope = slope;
        highIntercept = value - slope * trial;
      }
    }
    budget.spend((round + 1L) * count);
    return bound;
  }

  private double at(double trial, double room) {
    double bound = trial * room;
    slope = room;
    for (int clique = 0, place = 0; clique < cliqueCount; clique++) {
      double best = 0;
      double size = 0;
      for (; place < ends[clique]; place++) {
        int vertex = listed[place];
        double profit = rewards[vertex] - trial * sizes[vertex];
        size = profit > best ? sizes[vertex] : size;
        best = profit > best ? profit : best;
      }
      bound += best;
      slope -= size;
    }
    return bound;
  }

  /**
   * Each clique weighs what is left of its first vertex's profit, and takes that much off the
   * others.
   */
  private double cover(long[] vertices) {
    for (int word = 0; word < left.length; word++) {
      left[word] = 0;
      for (long bits = vertices[word]; bits != 0; bits &= bits - 1) {
        int vertex = word * Long.SIZE + Long.numberOfTrailingZeros(bits);
        residuals[vertex] = rewards[vertex] - price * sizes[vertex];
        left[word] |= residuals[vertex] > 0 ? 1L << vertex : 0;
      }
    }
    double total = 0;
    long visits = 0;
    for (int word = left.length - 1; word >= 0; word--) {
      while (left[word] != 0) {
        costliest = highest(left, word);
        double weight = residuals[costliest];
        total += weight;
        System.arraycopy(left, 0, joinable, 0, word + 1);
        for (int at = word; at >= 0; at--) {
          while (joinable[at] != 0) {
            int vertex = highest(joinable, at);
            residuals[vertex] -= weight;
            left[at] ^= residuals[vertex] > 0 ? 0 : 1L << vertex;
            keepRivals(vertex, 0, at + 1);
            visits++;
          }
        }
      }
    }
    budget.spend(visits * (left.length / 4 + 3L));
    return total;
  }

  private void keepRivals(int vertex, int fromWord, int toWord) {
    long[] own = rivals[vertex];
    for (int word = fromWord; word < toWord; word++) {
      joinable[word] &= own[word];
    }
  }

  private static int highest(long[] bits, int word) {
    return word * Long.SIZE + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits[word]);
  }
}
