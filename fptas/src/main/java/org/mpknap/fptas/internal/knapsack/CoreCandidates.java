package org.mpknap.fptas.internal.knapsack;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.ExactMath;

/**
 * The items of a stage that reduced-cost fixing (Dembo and Hammer, 1980) leaves open, on one side
 * of the break solution: those that could be added to it, or those that could be removed.
 *
 * <p>They come in order of their <i>slope</i>, the absolute reduced cost per unit of size. That is
 * the order of efficiency, outwards from the break item. Most are never reached, so they are sorted
 * only a batch at a time, as in Pisinger's Minknap (1997).
 */
public final class CoreCandidates {
  /** About as many items as an easy stage ever looks at. Later batches triple the sorted part. */
  private static final int FIRST_BATCH = 12;

  /** Sizes within an eighth of the largest count as equally large. */
  private static final int SIZE_CLASS = 8;

  /** A batch is few among so many times as many items. */
  private static final long FAR_MORE = 16;

  private static final int[] NO_ITEMS = {};

  private final Knapsack knapsack;

  /** 1 for additions, -1 for removals. */
  private final int sign;

  // A key is the bits of a slope, cut short, with the item's place in the stage in the low bits.
  private long[] keys = new long[0];
  private long placeMask;
  private int firstItem;
  private double price;
  private int head;
  private int sorted;
  private int end;
  private double allowance;
  private long totalSize;
  private long totalReward;

  public CoreCandidates(Knapsack knapsack, int sign) {
    this.knapsack = knapsack;
    this.sign = sign;
  }

  /** Collects the stage's items that lose at most the allowance, each on its side. */
  public static void open(
      CoreCandidates additions,
      CoreCandidates removals,
      int stage,
      double price,
      byte[] taken,
      double allowance) {
    int count = additions.start(stage, price, allowance);
    removals.start(stage, price, allowance);
    additions.ensureRoom(count);
    int first = additions.firstItem;
    long[] found = additions.keys;
    int within = 0;
    for (int place = 0; place < count; place++) {
      found[within] = place;
      within += 1 + (int) ExactMath.isBelow(allowance, additions.loss(first + place));
    }
    removals.ensureRoom(within);
    deal(within, additions, removals, taken);
  }

  /**
   * Deals out the places that stand first in the additions' keys, without a branch: each key is
   * written to both sides, and only its own side moves on.
   */
  private static void deal(
      int count, CoreCandidates additions, CoreCandidates removals, byte[] taken) {
    Knapsack knapsack = additions.knapsack;
    int removable = 0;
    long size = 0;
    long reward = 0;
    long removableSize = 0;
    long removableReward = 0;
    for (int i = 0; i < count; i++) {
      int item = additions.firstItem + (int) additions.keys[i];
      long key = additions.key(item);
      additions.keys[i - removable] = key;
      removals.keys[removable] = key;
      removable += taken[item];
      size += knapsack.sizes[item];
      reward += knapsack.rewards[item];
      removableSize += knapsack.sizes[item] & -taken[item];
      removableReward += knapsack.rewards[item] & -taken[item];
    }
    additions.hold(count - removable, size - removableSize, reward - removableReward);
    removals.hold(removable, removableSize, removableReward);
  }

  /** Empties this side for a stage, and returns the stage's number of items. */
  private int start(int stage, double price, double allowance) {
    this.price = price;
    this.allowance = allowance;
    firstItem = knapsack.starts[stage];
    int count = knapsack.starts[stage + 1] - firstItem;

    placeMask = (Integer.highestOneBit(count) << 1) - 1L;
    clear();
    return count;
  }

  private void ensureRoom(int count) {
    if (keys.length <= count) {
      keys = new long[Math.max(count + 1, 2 * keys.length)];
    }
  }

  private void hold(int count, long size, long reward) {
    end = count;
    totalSize = size;
    totalReward = reward;
  }

  /** Lets go of the items not yet sorted that lose more than this. */
  public void allow(double allowance) {
    this.allowance = allowance;
  }

  /** Returns whether there is an item of this rank, and sorts that far. */
  public boolean has(int rank) {
    while (head + rank >= sorted && sorted < end) {
      sortBatch();
    }
    return head + rank < sorted;
  }

  /** Returns the number of items left. Beyond those that {@link #has} saw, they are in no order. */
  public int count() {
    return end - head;
  }

  public int item(int rank) {
    return itemOf(keys[head + rank]);
  }

  /** Returns the item's slope, or a trifle less. */
  public double slope(int rank) {
    return Double.longBitsToDouble(keys[head + rank] & ~placeMask);
  }

  public long size(int rank) {
    return knapsack.sizes[item(rank)];
  }

  public int sign() {
    return sign;
  }

  public long totalSize() {
    return totalSize;
  }

  public long totalReward() {
    return totalReward;
  }

  /**
   * Sorts all items, and returns the rank of the first among those of about the largest size, or
   * -1. Taking the most efficient of them first lets dominance exclude the others.
   */
  public int largest() {
    long largest = 0;
    for (int rank = 0; has(rank); rank++) {
      largest = Math.max(largest, size(rank));
    }
    int rank = 0;
    while (rank < count() && size(rank) < largest - largest / SIZE_CLASS) {
      rank++;
    }
    return rank < count() ? rank : -1;
  }

  /** Takes out all items. */
  public void clear() {
    head = sorted = end = 0;
    totalSize = totalReward = 0;
  }

  /** Takes out the item of this rank. */
  public void take(int rank) {
    forget(item(rank));
    System.arraycopy(keys, head, keys, head + 1, rank);
    head++;
  }

  /** Takes out up to {@code most} items that equal this one, from among the first ranks. */
  public int[] takeCopies(int original, int most, int ranks) {
    long slope = key(original) & ~placeMask;
    int seen = 0;
    int found = 0;
    for (;
        found < most && seen < ranks && has(seen) && (keys[head + seen] & ~placeMask) <= slope;
        seen++) {
      found += isCopy(item(seen), original) ? 1 : 0;
    }
    if (found == 0) {
      return NO_ITEMS;
    }
    int[] copies = new int[found];
    for (int i = head + seen - 1, to = i; i >= head; i--) {
      if (isCopy(itemOf(keys[i]), original)) {
        copies[--found] = itemOf(keys[i]);
        forget(copies[found]);
      } else {
        keys[to--] = keys[i];
      }
    }
    head += copies.length;
    return copies;
  }

  private boolean isCopy(int item, int original) {
    return knapsack.sizes[item] == knapsack.sizes[original]
        && knapsack.rewards[item] == knapsack.rewards[original];
  }

  private long key(int item) {
    long slope = Double.doubleToRawLongBits(loss(item) / (double) knapsack.sizes[item]);
    return (slope & ~placeMask) | (item - firstItem);
  }

  /** Returns what flipping the item loses: its absolute reduced cost. */
  public double loss(int item) {
    return knapsack.flipLoss(item, price);
  }

  private int itemOf(long key) {
    return firstItem + (int) (key & placeMask);
  }

  private void forget(int item) {
    totalSize -= knapsack.sizes[item];
    totalReward -= knapsack.rewards[item];
  }

  private void sortBatch() {
    if (sorted > 0) {
      int kept = sorted;
      for (int i = sorted; i < end; i++) {
        if (loss(itemOf(keys[i])) <= allowance) {
          keys[kept++] = keys[i];
        } else {
          forget(itemOf(keys[i]));
        }
      }
      end = kept;
    }
    int batch = FIRST_BATCH + 2 * sorted;
    int to = end;
    // Partition until the smallest keys, about a batch of them, stand first.
    for (int from = sorted; to - sorted > 2 * batch; ) {
      int split = partition(from, to, to - from > FAR_MORE * batch);
      if (split - sorted >= batch) {
        to = split;
      } else {
        from = split;
      }
    }
    Arrays.sort(keys, sorted, to);
    sorted = to;
  }

  /**
   * Splits at least three distinct keys around a median of three, leaving neither part empty. If
   * only few of the smallest are wanted, the least of three splits off more.
   */
  private int partition(int from, int to, boolean wantsFew) {
    long a = keys[from];
    long b = keys[(from + to) >>> 1];
    long c = keys[to - 1];
    long pivot =
        wantsFew
            ? Math.min(Math.min(a, b), c) + 1
            : Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    int split = from;
    for (int i = from; i < to; i++) {
      long key = keys[i];
      keys[i] = keys[split];
      keys[split] = key;
      // Advances if the key is below the pivot, without a branch.
      split -= (int) ((key - pivot) >> 63);
    }
    return split;
  }
}
