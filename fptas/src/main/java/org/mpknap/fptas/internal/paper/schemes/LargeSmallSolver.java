package org.mpknap.fptas.internal.paper.schemes;

import java.util.List;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Algorithms 2 to 5: in each period, a dynamic program on the large items and then a greedy fill
 * with the small ones.
 *
 * <p>Half of the loss allowed goes to the small items, one item's worth for each period. That makes
 * an optimum hold only O(T/ε) large items, and the other half pays for rounding those. The table
 * has O(T/ε²) states, so the time is O(n log n + nT/ε²).
 */
public final class LargeSmallSolver extends HalvingScheme {
  /** Creates the solver. */
  public LargeSmallSolver() {}

  @Override
  public String name() {
    return "large-small";
  }

  @Override
  public String description() {
    return "The paper's Algorithms 2 to 5: a DP on large items, greedy on small ones."
        + " Hard or soft capacities.";
  }

  @Override
  Round round(List<Offers> periods, long ceiling, long allowance, Budget budget) {
    long periodCount = periods.size();
    long threshold = allowance / (2 * periodCount);
    long largeItems = 0;
    long smallLoss = 0;
    for (Offers period : periods) {
      int large = period.large(threshold).count();
      largeItems += large;
      smallLoss += large < period.optional().count() ? threshold : 0;
    }
    // In an optimum, only the last large item of a period can overflow and earn less than it would
    // alone. A period's forced items are one more decision, and so are its small ones.
    long decisions =
        Math.min(largeItems, ceiling / (threshold + 1) + periodCount) + 2 * periodCount;
    long lossEach = (allowance - smallLoss) / decisions;
    ProfitTable table = new ProfitTable(lossEach + 1, budget);
    for (Offers period : periods) {
      table.acceptForced(period);
      table.decideEach(period, period.large(threshold));
      table.fillGreedily(period, period.small(threshold), threshold);
    }
    return new Round(table.best(), smallLoss + decisions * lossEach);
  }
}
