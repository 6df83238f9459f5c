package org.mpknap.fptas.internal.runtime;

import java.util.ArrayList;
import java.util.List;

/**
 * Lets strategies take turns. The next turn goes to the one that has been charged least, and among
 * equals to the one that was added first. Charges are counts of steps or rounds, so the clock never
 * steers a search.
 */
public final class Scheduler {
  /** What a strategy returns in place of a charge once it has nothing more to try. */
  public static final long DONE = -1;

  /** One way to narrow the gap. */
  @FunctionalInterface
  public interface Strategy {
    /** Takes a turn, given all charges so far. Returns the charge for it, or {@link #DONE}. */
    long takeTurn(long charged);
  }

  private static final class Entry {
    final Strategy strategy;
    long charged;

    Entry(Strategy strategy, long charged) {
      this.strategy = strategy;
      this.charged = charged;
    }
  }

  private final List<Entry> entries = new ArrayList<>();

  /** Adds a strategy, which waits until the others have been charged as much as its handicap. */
  public void add(Strategy strategy, long handicap) {
    entries.add(new Entry(strategy, handicap));
  }

  /** Returns whether any strategy wants another turn. */
  public boolean hasNext() {
    return !entries.isEmpty();
  }

  /** Gives out one turn. */
  public void next() {
    Entry next = entries.get(0);
    for (Entry entry : entries) {
      next = entry.charged < next.charged ? entry : next;
    }
    long charge = next.strategy.takeTurn(next.charged);
    if (charge == DONE) {
      entries.remove(next);
    } else {
      next.charged += charge;
    }
  }
}
