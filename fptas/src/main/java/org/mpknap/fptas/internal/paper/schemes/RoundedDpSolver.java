package org.mpknap.fptas.internal.paper.schemes;

import java.util.List;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Algorithms 9 and 10: a dynamic program over all items, with profits rounded so that n roundings
 * stay within epsilon. Its table has O(n/ε) states, so the time is O(n²/ε).
 */
public final class RoundedDpSolver extends HalvingScheme {
  /** Creates the solver. */
  public RoundedDpSolver() {}

  @Override
  public String name() {
    return "rounded-dp";
  }

  @Override
  public String description() {
    return "The paper's Algorithms 9 and 10: a DP on rounded profits. Hard or soft capacities.";
  }

  @Override
  Round round(List<Offers> periods, long ceiling, long allowance, Budget budget) {
    // Each optional item is a decision, and so are each period's forced items together.
    long decisions = periods.stream().mapToLong(period -> period.optional().count() + 1).sum();
    long lossEach = allowance / decisions;
    ProfitTable table = new ProfitTable(lossEach + 1, budget);
    for (Offers period : periods) {
      table.acceptForced(period);
      table.decideEach(period, period.optional());
    }
    return new Round(table.best(), decisions * lossEach);
  }
}
