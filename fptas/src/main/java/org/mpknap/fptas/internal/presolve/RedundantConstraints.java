package org.mpknap.fptas.internal.presolve;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * Drops the limits, the storage limits, and the ends of the first purchase tiers, each where no
 * constraint of its kind can bind. A slower method, or one without a guarantee, is then not chosen
 * for their sake.
 *
 * <p>Only the <i>wanted</i> items count: those that are committed or have a positive reward. No
 * method accepts any other.
 */
public final class RedundantConstraints implements Reformulation {
  private final Instance original;
  private final Instance simplified;

  private RedundantConstraints(Instance original, Instance simplified) {
    this.original = original;
    this.simplified = simplified;
  }

  /** Returns the reformulation, if it takes a feature away. */
  public static Optional<Reformulation> drop(Instance instance, Budget budget) {
    if (instance.has(Feature.RULES) || instance.has(Feature.PRODUCTS)) {
      return Optional.empty(); // The general engine takes these anyway, and drops what cannot bind.
    }
    ScaledInstance scaled = instance.scaled();
    boolean limits = instance.has(Feature.LIMITS) && noLimitBinds(scaled, budget);
    boolean stores = instance.has(Feature.STORAGE_LIMITS) && noStoreFills(scaled, budget);
    boolean tiers = instance.has(Feature.PURCHASE_COSTS) && noFirstTierEnds(scaled, budget);
    if (!(limits || stores || tiers) || !budget.uses(Device.DROPPING_REDUNDANT_CONSTRAINTS)) {
      return Optional.empty();
    }
    InstanceBuilder builder = scaled.toBuilder();
    if (limits) {
      builder.without(Feature.LIMITS);
    }
    if (stores) {
      builder.without(Feature.STORAGE_LIMITS);
    }
    if (tiers) {
      long[] rates = new long[scaled.periodCount()];
      Arrays.setAll(rates, t -> scaled.tierRate(t + 1, 0));
      builder.without(Feature.PURCHASE_COSTS).penaltyRates(rates);
    }
    return Optional.of(new RedundantConstraints(instance, builder.build()));
  }

  @Override
  public Instance simplified() {
    return simplified;
  }

  @Override
  public Plan restore(Plan plan) {
    return Plans.carriedOver(plan, original);
  }

  /** A limit cannot bind if all its items keep it, or all of them that the supply has room for. */
  private static boolean noLimitBinds(ScaledInstance scaled, Budget budget) {
    for (int limit = 0; limit < scaled.limitCount(); limit++) {
      long use = 0;
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        use += wanted(scaled, scaled.limitItem(entry)) * scaled.limitWeight(entry);
      }
      budget.spend(scaled.limitEnd(limit) - scaled.limitStart(limit) + 1);
      long atMost = scaled.limitAtMost(limit);
      if (use > atMost
          && !(scaled.isHard() && mostUseWithinSupply(scaled, limit, budget) <= atMost)) {
        return false;
      }
    }
    return true;
  }

  /** Returns Dantzig's bound on the limit's use, under the capacity at its items' last deadline. */
  private static long mostUseWithinSupply(ScaledInstance scaled, int limit, Budget budget) {
    long held = budget.heldBytes();
    int start = scaled.limitStart(limit);
    long[] weights = new long[budget.reserveArray(scaled.limitEnd(limit) - start, 2 * Long.BYTES)];
    long[] sizes = new long[weights.length];
    int count = 0;
    int deadline = 1;
    long withoutSize = 0;
    for (int entry = start; entry < scaled.limitEnd(limit); entry++) {
      int item = scaled.limitItem(entry);
      weights[count] = wanted(scaled, item) * scaled.limitWeight(entry);
      sizes[count] = wanted(scaled, item) * scaled.size(item);
      if (sizes[count] == 0) {
        withoutSize += weights[count];
      } else {
        deadline = Math.max(deadline, scaled.deadline(item));
        count++;
      }
    }
    Knapsack knapsack =
        new Knapsack(
            weights,
            sizes,
            new int[] {0, count},
            new long[] {scaled.capacity(0, deadline)},
            new long[] {Knapsack.HARD});
    long use = withoutSize + new LpRelaxation(knapsack, budget).bound();
    budget.releaseTo(held);
    return use;
  }

  /** A store cannot bind if it holds all later demand, or all hard supply so far. */
  private static boolean noStoreFills(ScaledInstance scaled, Budget budget) {
    long[] demand = demandFrom(scaled, budget);
    for (int period = 1; period < scaled.periodCount(); period++) {
      long useful =
          scaled.isHard()
              ? Math.min(demand[period + 1], scaled.capacity(0, period))
              : demand[period + 1];
      if (scaled.storageLimit(period) < useful) {
        return false;
      }
    }
    return true;
  }

  /** A first tier that covers all demand to come is a penalty rate, if later ones cost no less. */
  private static boolean noFirstTierEnds(ScaledInstance scaled, Budget budget) {
    if (!scaled.hasConvexCosts()) {
      return false;
    }
    long[] demand = demandFrom(scaled, budget);
    for (int period = 1; period <= scaled.periodCount(); period++) {
      if (scaled.tierCount(period) == 0 || scaled.tierUpTo(period, 0) < demand[period]) {
        return false;
      }
    }
    return true;
  }

  /** Returns, by period from 1, the size of the wanted items that are due in it or later. */
  private static long[] demandFrom(ScaledInstance scaled, Budget budget) {
    long[] demand = new long[scaled.periodCount() + 1];
    for (int item = 0; item < scaled.itemCount(); item++) {
      demand[scaled.deadline(item)] += wanted(scaled, item) * scaled.size(item);
    }
    for (int period = scaled.periodCount() - 1; period >= 1; period--) {
      demand[period] += demand[period + 1];
    }
    budget.spend(scaled.itemCount());
    return demand;
  }

  /** Returns the most copies of the item that a plan has reason to accept. */
  private static long wanted(ScaledInstance scaled, int item) {
    return scaled.reward(item) > 0 || scaled.isCommitted(item) ? scaled.quantity(item) : 0;
  }
}
