package org.mpknap.fptas.internal.general.program;

import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The open choices of an instance with limits, as 0-1 items in a sparse matrix.
 *
 * <p>The items are those that {@link Presolve} leaves open, and the committed ones are taken off
 * the supply and the limits. A limit that all its items together would keep has no entries.
 *
 * <p>Periods are indexed from 0, and limits as in the instance. The arrays are only to be read.
 */
public final class PackingProblem {
  private static final long BYTES_PER_ITEM = 28;
  private static final long BYTES_PER_ENTRY = 24;

  /** A limit of up to so many items is short. */
  private static final int SHORT = 8;

  public final long[] rewards;
  public final long[] sizes;
  public final int[] periods;

  /** How many copies of one of the instance's items each item stands for. */
  public final long[] copies;

  /** What each limit allows beyond the committed items. */
  public final long[] rooms;

  /** For each limit, its items. */
  public final SparseMatrix byLimit;

  /** For each item, its limits. */
  public final SparseMatrix byItem;

  /** Marks the items that are too large for a limit or the supply even alone. */
  public final boolean[] oversized;

  /** Marks the limits that have entries and few patterns: short ones, and sets of alternatives. */
  public final boolean[] small;

  private final Instance instance;
  private final ScaledInstance scaled;
  private final Presolve presolve;
  // The instance's item i became the items from firsts[i] up to ends[i], the largest first.
  private final int[] firsts;
  private final int[] ends;
  private final NetSupply supply;

  private long totalSize;

  public PackingProblem(Instance instance, Budget budget) {
    this.instance = instance;
    scaled = instance.scaled();
    presolve = Presolve.underLimits(instance, budget);
    Knapsack open = presolve.knapsack(0);
    budget.reserve(8L * scaled.itemCount() + 16L * scaled.limitCount());
    int count = budget.reserveArray(open.itemCount(), (int) BYTES_PER_ITEM);
    rewards = open.rewards;
    sizes = open.sizes;
    periods = new int[count];
    copies = new long[count];
    firsts = new int[scaled.itemCount()];
    ends = new int[firsts.length];
    indexItems(open);
    supply = new NetSupply(presolve, budget);
    budget.spend(count);
    rooms = new long[scaled.limitCount()];
    byLimit = new SparseMatrix(countEntries(budget));
    fillEntries(budget);
    byItem = byLimit.transposed(count);
    oversized = findOversized();
    small = new boolean[rooms.length];
    for (int limit = 0; limit < small.length; limit++) {
      small[limit] = isSmall(limit);
    }
    budget.spend(2L * entryCount());
  }

  public Instance instance() {
    return instance;
  }

  public NetSupply supply() {
    return supply;
  }

  public int itemCount() {
    return rewards.length;
  }

  public int limitCount() {
    return rooms.length;
  }

  public int periodCount() {
    return supply.periodCount();
  }

  public int entryCount() {
    return byItem.indices.length;
  }

  /** Returns the steps that one pass over the whole problem takes. */
  public long stepsPerPass() {
    return (long) itemCount() + entryCount() + limitCount() + supply.cellCount();
  }

  public long committedReward() {
    return presolve.fixedReward();
  }

  /** Returns the size of all items, open or committed: more supply than that is of no use. */
  public long totalSize() {
    return totalSize;
  }

  /** Returns the sum of the weights of the limit's items. */
  public long totalWeight(int limit) {
    long total = 0;
    for (int entry = byLimit.starts[limit]; entry < byLimit.starts[limit + 1]; entry++) {
      total += byLimit.weights[entry];
    }
    return total;
  }

  /** Returns whether a plan might gain from a copy of the instance's item with this index. */
  public boolean isOpen(int origin) {
    return firsts[origin] < ends[origin] && !oversized[ends[origin] - 1];
  }

  /** Returns the plan of the committed items and those that are marked. */
  Plan plan(boolean[] taken) {
    byte[] marks = new byte[taken.length];
    for (int item = 0; item < marks.length; item++) {
      marks[item] = (byte) (taken[item] ? 1 : 0);
    }
    return presolve.plan(marks);
  }

  /** Returns the items that come closest to the plan's counts without passing them. */
  boolean[] itemsOf(Plan plan) {
    boolean[] taken = new boolean[itemCount()];
    for (int origin = 0; origin < scaled.itemCount(); origin++) {
      long left = plan.count(origin);
      for (int item = firsts[origin]; item < ends[origin]; item++) {
        taken[item] = copies[item] <= left;
        left -= taken[item] ? copies[item] : 0;
      }
    }
    return taken;
  }

  private void indexItems(Knapsack open) {
    for (int t = 0; t < open.periodCount(); t++) {
      totalSize += presolve.fixedDemand(t);
      for (int item = open.starts[t]; item < open.starts[t + 1]; item++) {
        int origin = presolve.origin(item);
        firsts[origin] = ends[origin] == 0 ? item : firsts[origin];
        ends[origin] = item + 1;
        periods[item] = t;
        copies[item] = presolve.copies(item);
        totalSize += sizes[item];
      }
    }
  }

  /** Fills {@link #rooms}, and returns where each limit's entries start. */
  private int[] countEntries(Budget budget) {
    int[] starts = new int[rooms.length + 1];
    long entries = 0;
    for (int limit = 0; limit < rooms.length; limit++) {
      long room = scaled.limitAtMost(limit);
      long open = 0;
      long length = 0;
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        int origin = scaled.limitItem(entry);
        long weight = scaled.quantity(origin) * scaled.limitWeight(entry);
        int items = ends[origin] - firsts[origin];
        room -= scaled.isCommitted(origin) ? weight : 0;
        open += items > 0 ? weight : 0;
        length += items;
      }
      rooms[limit] = room;
      entries += open > room ? length : 0;
      starts[limit + 1] = (int) entries;
      budget.spend(length + 1);
    }
    budget.reserveArray(entries, (int) BYTES_PER_ENTRY);
    return starts;
  }

  private void fillEntries(Budget budget) {
    for (int limit = 0; limit < rooms.length; limit++) {
      int next = byLimit.starts[limit];
      for (int entry = scaled.limitStart(limit); next < byLimit.starts[limit + 1]; entry++) {
        int origin = scaled.limitItem(entry);
        for (int item = firsts[origin]; item < ends[origin]; item++) {
          byLimit.indices[next] = item;
          byLimit.weights[next++] = copies[item] * scaled.limitWeight(entry);
        }
      }
      budget.spend(byLimit.length(limit));
    }
  }

  private boolean isSmall(int limit) {
    boolean roomForTwo = false;
    for (int at = byLimit.starts[limit]; !roomForTwo && at < byLimit.starts[limit + 1]; at++) {
      roomForTwo = byLimit.weights[at] <= rooms[limit] / 2;
    }
    return byLimit.length(limit) > 0 && (byLimit.length(limit) <= SHORT || !roomForTwo);
  }

  private boolean[] findOversized() {
    long[] largest = supply.largestSizes();
    boolean[] found = new boolean[itemCount()];
    for (int item = 0; item < found.length; item++) {
      found[item] = sizes[item] > largest[periods[item]];
      for (int entry = byItem.starts[item]; entry < byItem.starts[item + 1]; entry++) {
        found[item] |= byItem.weights[entry] > rooms[byItem.indices[entry]];
      }
    }
    return found;
  }
}
