package org.mpknap.fptas.internal.presolve;

import java.util.Arrays;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/** Reads plans, and moves them between instances that have the same items. */
public final class Plans {
  private Plans() {}

  /** Returns the scaled size that a plan for one product accepts in each period, from 0. */
  public static long[] demand(Plan plan) {
    ScaledInstance scaled = plan.instance().scaled();
    long[] demand = new long[scaled.periodCount()];
    for (int item = 0; item < scaled.itemCount(); item++) {
      demand[scaled.deadline(item) - 1] += plan.count(item) * scaled.size(item);
    }
    return demand;
  }

  /**
   * Returns the plan with the same counts for another instance. Unless costs are convex there, it
   * keeps its purchases too, since a plan could not find such good ones by itself.
   */
  public static Plan carriedOver(Plan plan, Instance other) {
    Plan items =
        other.has(Feature.QUANTITIES)
            ? Plan.ofCounts(other, plan.counts())
            : Plan.of(other, plan.accepted());
    if (other.scaled().hasConvexCosts()) {
      return items;
    }
    long[][] bought = new long[other.scaled().scenarioCount()][];
    Arrays.setAll(bought, plan::scaledPurchases);
    return items.withScaledPurchases(bought);
  }
}
