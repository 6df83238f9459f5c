package org.mpknap.fptas.internal.general.lp.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Orders the pivots of a Cholesky factorization so that it stays sparse, by multiple minimum
 * degree: each round eliminates nodes of low degree of which no two are neighbours, and then brings
 * the graph up to date once.
 */
final class MinimumDegree {
  /** The nodes in the order of elimination. */
  final int[] order;

  /**
   * For each node, once it is eliminated, its neighbours at that time: its column of the factor.
   */
  final int[][] neighbours;

  private final Budget budget;
  private final boolean[] eliminated;
  private final boolean[] affected;
  private final long[] marks;
  private final int[] merged;
  private long stamp;
  private int done;
  private long work;

  private MinimumDegree(int[][] graph, Budget budget) {
    this.budget = budget;
    neighbours = graph;
    order = new int[graph.length];
    eliminated = new boolean[graph.length];
    affected = new boolean[graph.length];
    marks = new long[graph.length];
    merged = new int[graph.length];
  }

  /** Takes over the graph, and orders it unless factorizing would take more than so many steps. */
  static Optional<MinimumDegree> of(int[][] graph, long allowedWork, Budget budget) {
    MinimumDegree ordering = new MinimumDegree(graph, budget);
    return ordering.run(allowedWork) ? Optional.of(ordering) : Optional.empty();
  }

  private boolean run(long allowedWork) {
    int[] left = IntStream.range(0, order.length).toArray();
    while (left.length > 0) {
      int least = Integer.MAX_VALUE;
      for (int node : left) {
        least = Math.min(least, neighbours[node].length);
      }
      if (2L * least >= left.length) {
        return eliminateAsClique(left, allowedWork);
      }
      eliminateUpTo(least + least / 2 + 1, left);
      if (work > allowedWork) {
        return false;
      }
      left = Arrays.stream(left).filter(node -> !eliminated[node]).toArray();
      for (int node : left) {
        if (affected[node]) {
          updateNeighbours(node);
        }
      }
      budget.spend(4L * left.length);
    }
    return true;
  }

  private void eliminateUpTo(int degree, int[] left) {
    for (int node : left) {
      int length = neighbours[node].length;
      if (!affected[node] && length <= degree) {
        eliminated[node] = true;
        order[done++] = node;
        work += (long) length * length / 2;
        for (int other : neighbours[node]) {
          affected[other] = true;
        }
      }
    }
  }

  /** Replaces each eliminated neighbour by its own neighbours. */
  private void updateNeighbours(int node) {
    marks[node] = ++stamp;
    int count = 0;
    long steps = 0;
    for (int other : neighbours[node]) {
      if (eliminated[other]) {
        for (int second : neighbours[other]) {
          count = merge(second, count);
        }
        steps += neighbours[other].length;
      } else {
        count = merge(other, count);
      }
    }
    budget.reserve(4L * count);
    budget.release(4L * neighbours[node].length);
    budget.spend(steps + count);
    neighbours[node] = Arrays.copyOf(merged, count);
    affected[node] = false;
  }

  private int merge(int node, int count) {
    if (marks[node] == stamp) {
      return count;
    }
    marks[node] = stamp;
    merged[count] = node;
    return count + 1;
  }

  private boolean eliminateAsClique(int[] left, long allowedWork) {
    if ((double) work + Math.pow(left.length, 3) / 6 > (double) allowedWork) {
      return false;
    }
    for (int rank = 0; rank < left.length; rank++) {
      order[done++] = left[rank];
      neighbours[left[rank]] = Arrays.copyOfRange(left, rank + 1, left.length);
    }
    return true;
  }
}
