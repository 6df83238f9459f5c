package org.mpknap.fptas.internal.knapsack;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.ExactMath;

/**
 * The items of each period that a search for shadow prices has not yet decided, and the supply that
 * the accepted ones leave. Each step partitions a period around a trial price, as in quickselect,
 * without a branch that could be mispredicted.
 */
public final class UndecidedItems {
  private final double[] densities;
  private final long[] sizes;
  private final int[] items;
  // The undecided items of period t lie from starts[t] up to ends[t].
  private final int[] starts;
  private final int[] ends;
  private final long[] slack;

  /**
   * Takes over the densities, the sizes and the supply. The items of period t begin at starts[t].
   */
  public UndecidedItems(double[] densities, long[] sizes, int[] starts, long[] supply) {
    this.densities = densities;
    this.sizes = sizes;
    this.starts = starts;
    slack = supply;
    ends = Arrays.copyOfRange(starts, 1, supply.length + 1);
    items = new int[sizes.length];
    for (int item = 0; item < items.length; item++) {
      items[item] = item;
    }
  }

  /** Returns the number of undecided items in the periods {@code from} up to {@code to}. */
  public int count(int from, int to) {
    int count = 0;
    for (int t = from; t < to; t++) {
      count += ends[t] - starts[t];
    }
    return count;
  }

  /** Returns the slot of the undecided item with this rank, counting from the period on. */
  public int slot(int from, int rank) {
    int t = from;
    int left = rank;
    for (; left >= ends[t] - starts[t]; t++) {
      left -= ends[t] - starts[t];
    }
    return starts[t] + left;
  }

  /** Returns the one of three slots that has the middle density. */
  public int median(int a, int b, int c) {
    boolean ab = densities[a] < densities[b];
    return ab == (densities[b] < densities[c]) ? b : ab == (densities[a] < densities[c]) ? c : a;
  }

  public double density(int slot) {
    return densities[slot];
  }

  /** Returns the slot at which the item in this one began. */
  int item(int slot) {
    return items[slot];
  }

  /** Returns what is left of the period's supply if it also accepts all items above the price. */
  public long slackAt(int t, double price) {
    long demand = 0;
    for (int slot = starts[t], end = ends[t]; slot < end; slot++) {
      demand += sizes[slot] & ExactMath.isBelow(price, densities[slot]);
    }
    return slack[t] - demand;
  }

  /** Declines the period's undecided items that are no denser than the price. */
  public void keepAbove(int t, double price) {
    int kept = starts[t];
    for (int slot = kept, end = ends[t]; slot < end; slot++) {
      double density = densities[slot];
      move(slot, kept);
      kept -= (int) ExactMath.isBelow(price, density);
    }
    ends[t] = kept;
  }

  /** Accepts the period's undecided items that are at least as dense as the price. */
  public void takeDownTo(int t, double price) {
    int kept = starts[t];
    long taken = 0;
    for (int slot = kept, end = ends[t]; slot < end; slot++) {
      long below = ExactMath.isBelow(densities[slot], price);
      taken += sizes[slot] & ~below;
      move(slot, kept);
      kept -= (int) below;
    }
    slack[t] -= taken;
    ends[t] = kept;
  }

  private void move(int from, int to) {
    densities[to] = densities[from];
    sizes[to] = sizes[from];
    items[to] = items[from];
  }
}
