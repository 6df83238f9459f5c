package org.mpknap.fptas.internal.core.bounds;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The items that a cardinality constraint counts: those of at least some size, up to the stage
 * after which the price falls most. That is the capacity that binds most.
 */
public final class CountedItems {

  // What an item in a heap of boxed sizes takes.
  private static final long BYTES_PER_ITEM = 32;
  private static final int STEPS_PER_ITEM = 8;

  private final long[] sizes;
  private final int end;
  private final long leastSize;

  CountedItems(Knapsack knapsack, int end, long leastSize) {
    sizes = knapsack.sizes;
    this.end = end;
    this.leastSize = leastSize;
  }

  /** Counts items of every size. */
  static CountedItems all(Stages stages) {
    return new CountedItems(stages.knapsack(), stages.knapsack().starts[steepest(stages) + 1], 0);
  }

  /**
   * Counts the items that are at least half as large as the break item of the steepest stage. That
   * is the declined item nearest to its price, which may belong to an earlier stage.
   */
  static CountedItems large(Stages stages) {
    int stage = steepest(stages);
    Knapsack knapsack = stages.knapsack();
    int end = knapsack.starts[stage + 1];
    double leastSlope = Double.POSITIVE_INFINITY;
    long breakSize = 0;
    for (int item = end - 1; item >= 0; item--) {
      double slope = stages.flipLoss(item, stage) / (double) knapsack.sizes[item];
      if (slope < leastSlope && stages.relaxation().sign(item) > 0) {
        leastSlope = slope;
        breakSize = knapsack.sizes[item];
      }
    }
    return new CountedItems(knapsack, end, breakSize / 2);
  }

  /** Returns the stage after which the price falls most. */
  static int steepest(Stages stages) {
    int steepest = 0;
    for (int stage = 1; stage < stages.count(); stage++) {
      steepest = stages.carryLoss(stage) > stages.carryLoss(steepest) ? stage : steepest;
    }
    return steepest;
  }

  public boolean contains(int item) {
    return item < end && sizes[item] >= leastSize;
  }

  /** Returns the item from which on none is counted. */
  int end() {
    return end;
  }

  /**
   * Returns how many counted items a choice can take at most. Under hard capacities the algorithm
   * of Moore and Hodgson (1968) finds that: take all, and at each deficit give up the largest.
   */
  int most(Knapsack knapsack, Budget budget) {
    if (knapsack.rates[0] != Knapsack.HARD) {
      return (int) IntStream.range(0, end).filter(this::contains).count();
    }
    budget.reserve(BYTES_PER_ITEM * end);
    PriorityQueue<Long> taken = new PriorityQueue<>(Comparator.reverseOrder());
    long stock = 0;
    for (int t = 0; t < knapsack.periodCount(); t++) {
      stock += knapsack.supply[t];
      for (int item = knapsack.starts[t]; item < knapsack.starts[t + 1]; item++) {
        if (contains(item)) {
          budget.spend(STEPS_PER_ITEM);
          taken.add(sizes[item]);
          stock -= sizes[item];
        }
      }
      while (stock < 0 && knapsack.rates[t] == Knapsack.HARD) {
        stock += taken.remove();
      }
    }
    return taken.size();
  }
}
