package org.mpknap.fptas.internal.paper.steps;

import java.util.Arrays;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Result.Reason;

/** For each level of value, the smallest pair of a step of f and a step of g seen to reach it. */
final class PairTable {
  /** The most levels that a table may have. */
  static final int MAX_LEVELS = 1 << 28;

  private static final int LEVEL_BYTES = 16;

  private final StepFunction f;
  private final StepFunction g;
  private final long[] sizes;
  private final int[] stepsOfF;
  private final int[] stepsOfG;

  PairTable(StepFunction f, StepFunction g, long levels, Budget budget) {
    int length = arrayLength(levels);
    budget.reserve(levels * LEVEL_BYTES);
    this.f = f;
    this.g = g;
    sizes = new long[length];
    stepsOfF = new int[length];
    stepsOfG = new int[length];
    Arrays.fill(sizes, Long.MAX_VALUE);
  }

  /** Returns the length as an int, or ends the search if it is beyond reason. */
  static int arrayLength(long length) {
    if (length > MAX_LEVELS) {
      throw new Budget.Exhausted(Reason.MEMORY_LIMIT);
    }
    return (int) length;
  }

  /** Notes that the i-th step of f and the j-th of g, of this size together, reach the level. */
  void offer(int level, long size, int i, int j) {
    if (size < sizes[level]) {
      sizes[level] = size;
      stepsOfF[level] = i;
      stepsOfG[level] = j;
    }
  }

  /** Returns the function that ends with the best pair. This uses the table up. */
  StepFunction endingWith(Step best, Budget budget) {
    int kept = 0;
    long smallestAbove = best.size();
    for (int level = sizes.length - 1; level >= 0; level--) {
      if (sizes[level] < smallestAbove) {
        smallestAbove = sizes[level];
        kept++;
      } else {
        sizes[level] = Long.MAX_VALUE;
      }
    }
    StepBuilder steps = new StepBuilder(kept + 1L, best.value(), Grid.EXACT, budget);
    for (int level = 0; level < sizes.length; level++) {
      if (sizes[level] != Long.MAX_VALUE) {
        int i = stepsOfF[level];
        int j = stepsOfG[level];
        steps.add(sizes[level], f.values[i] + g.values[j], f.selections[i].join(g.selections[j]));
      }
    }
    steps.add(best.size(), best.value(), best.selection());
    return steps.build();
  }
}
