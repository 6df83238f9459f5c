package org.mpknap.fptas.internal.core.dp;

import java.util.Arrays;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;

/** What the incumbent does after a stage. It completes any state that leaves it enough stock. */
final class IncumbentSuffix {
  private final int[] flips;
  private long gain;
  private long stock;

  IncumbentSuffix(Stages stages, int stage, PrimalDualBounds bounds) {
    Knapsack periods = stages.periods();
    int first = stages.firstPeriod(stage + 1);
    int[] later = new int[bounds.flips().length];
    int count = 0;
    for (int item : bounds.flips()) {
      if (item >= periods.starts[first]) {
        later[count++] = item;
        gain += stages.relaxation().sign(item) * periods.rewards[item];
      }
    }
    flips = Arrays.copyOf(later, count);
    long[] demand = bounds.demand(flips);
    for (int t = demand.length - 1; t >= first; t--) {
      stock = Math.max(0, stock + demand[t] - periods.supply[t]);
    }
  }

  int[] flips() {
    return flips;
  }

  /** Returns what the flips add to the break solution's rewards. */
  long gain() {
    return gain;
  }

  /** Returns the leftover with which the suffix has to buy nothing. */
  long stock() {
    return stock;
  }
}
