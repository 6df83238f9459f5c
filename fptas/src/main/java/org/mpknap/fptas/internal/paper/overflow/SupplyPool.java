package org.mpknap.fptas.internal.paper.overflow;

import org.mpknap.model.ScaledInstance;

/**
 * The supply that no item has claimed yet, by period: Algorithm 7 of Gao, Birge and Gupta.
 *
 * <p>An item takes the latest supply that meets its deadline, which saves earlier supply for more
 * urgent items. The total overflow is then the least possible in whatever order the items come. A
 * query, and each draw on one period, takes O(log T) time.
 */
public final class SupplyPool {
  /** Hears where an item's supply comes from. */
  @FunctionalInterface
  public interface Draws {
    /** Notes a positive amount taken from the period's supply. */
    void add(int period, long amount);
  }

  // A Fenwick tree: cell t holds the supply left in the lowestOneBit(t) periods that end with t.
  private final long[] tree;

  /** Creates a pool with all that the scenario supplies in periods 1 to {@code periods}. */
  public SupplyPool(ScaledInstance instance, int scenario, int periods) {
    tree = new long[periods + 1];
    for (int period = 1; period <= periods; period++) {
      int before = period - Integer.lowestOneBit(period);
      tree[period] = instance.capacity(scenario, period) - instance.capacity(scenario, before);
    }
  }

  /** Returns the unclaimed supply of all periods up to the deadline. */
  public long available(int deadline) {
    long sum = 0;
    for (int cell = deadline; cell > 0; cell -= Integer.lowestOneBit(cell)) {
      sum += tree[cell];
    }
    return sum;
  }

  /** Serves as much of an item as it can, latest supply first, and returns the overflow. */
  public long serve(long size, int deadline, Draws draws) {
    long available = available(deadline);
    long needed = size;
    while (needed > 0 && available > 0) {
      int period = firstPeriodReaching(available);
      long amount = Math.min(needed, available - available(period - 1));
      for (int cell = period; cell < tree.length; cell += Integer.lowestOneBit(cell)) {
        tree[cell] -= amount;
      }
      draws.add(period, amount);
      needed -= amount;
      available -= amount;
    }
    return needed;
  }

  /** Returns the first period by which this much supply is available. */
  private int firstPeriodReaching(long total) {
    int before = 0;
    long missing = total;
    for (int span = Integer.highestOneBit(tree.length); span > 0; span /= 2) {
      if (before + span < tree.length && tree[before + span] < missing) {
        before += span;
        missing -= tree[before];
      }
    }
    return before + 1;
  }
}
