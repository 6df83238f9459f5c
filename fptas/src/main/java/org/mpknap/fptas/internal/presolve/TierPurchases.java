package org.mpknap.fptas.internal.presolve;

import static org.mpknap.model.ScaledInstance.MAX_TOTAL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Plan;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.ScaledInstance;

/**
 * Finds the amounts to buy once each period's tier is chosen. Within a tier the cost is linear, so
 * that is a convex problem, which the model solves for any plan. Tiers are given by period from 0,
 * and -1 stands for buying nothing.
 */
public final class TierPurchases {
  private TierPurchases() {}

  /**
   * Returns the instance with one scenario in which each period must buy within its tier, unless
   * that is infeasible.
   */
  public static Optional<Instance> restricted(ScaledInstance scaled, int[] tiers) {
    long[] supply = new long[tiers.length];
    Arrays.setAll(supply, t -> start(scaled, t, tiers[t]) + scaled.supply(0, t + 1));
    return build(scaled.toBuilder().supply(supply).purchaseCostsByPeriod(offers(scaled, tiers)));
  }

  /**
   * Returns the plan for one product with the cheapest purchases that end in these tiers, if any
   * serve it. A scenario without tiers keeps its purchases.
   */
  public static Optional<Plan> of(Plan plan, int[] @Nullable [] tiersByScenario) {
    ScaledInstance scaled = plan.instance().scaled();
    long[] demand = Plans.demand(plan);
    long[][] bought = new long[tiersByScenario.length][];
    for (int scenario = 0; scenario < bought.length; scenario++) {
      int[] tiers = tiersByScenario[scenario];
      long[] amounts =
          tiers == null ? plan.scaledPurchases(scenario) : amounts(scaled, scenario, demand, tiers);
      if (amounts == null) {
        return Optional.empty();
      }
      bought[scenario] = amounts;
    }
    return Optional.of(plan.withScaledPurchases(bought));
  }

  private static long @Nullable [] amounts(
      ScaledInstance scaled, int scenario, long[] demand, int[] tiers) {
    int periods = demand.length;
    InstanceBuilder convex =
        Instance.builder()
            .purchaseCostsByPeriod(offers(scaled, tiers))
            .storageLimits(
                IntStream.rangeClosed(1, periods)
                    .mapToObj(t -> Math.min(MAX_TOTAL, scaled.storageLimit(t)))
                    .toList())
            .holdingCosts(IntStream.rangeClosed(1, periods).mapToObj(scaled::holdingCost).toList());
    long[] bought = new long[periods];
    long[] supply = new long[periods];
    long room = MAX_TOTAL;
    long useful = Arrays.stream(demand).sum();
    for (int t = 0; t < periods; t++) {
      // What lies below the chosen tier is bought in any case, and so counts as supply.
      bought[t] = start(scaled, t, tiers[t]);
      room -= bought[t];
      if (room < 0) {
        return null;
      }
      long net = Math.min(useful, scaled.supply(scenario, t + 1) + bought[t]) - demand[t];
      useful -= demand[t];
      supply[t] = Math.max(0, net);
      convex.item(0, supply[t] - net, t + 1).committed();
    }
    long[] rest =
        build(convex.supply(supply))
            .map(instance -> Plan.minimal(instance).scaledPurchases(0))
            .orElse(null);
    if (rest == null || Arrays.stream(rest).sum() > room) {
      return null;
    }
    Arrays.setAll(bought, t -> bought[t] + rest[t]);
    return bought;
  }

  /** Returns what each period may buy within its tier. */
  private static List<List<PurchaseTier>> offers(ScaledInstance scaled, int[] tiers) {
    List<List<PurchaseTier>> offers = new ArrayList<>();
    for (int t = 0; t < tiers.length; t++) {
      if (tiers[t] < 0) {
        offers.add(List.of());
      } else {
        long end = Math.min(MAX_TOTAL, scaled.tierUpTo(t + 1, tiers[t]));
        offers.add(
            List.of(
                PurchaseTier.ofRate(scaled.tierRate(t + 1, tiers[t]))
                    .withUpTo(end - start(scaled, t, tiers[t]))));
      }
    }
    return offers;
  }

  private static long start(ScaledInstance scaled, int t, int tier) {
    return tier <= 0 ? 0 : scaled.tierUpTo(t + 1, tier - 1);
  }

  private static Optional<Instance> build(InstanceBuilder builder) {
    try {
      return Optional.of(builder.build());
    } catch (InvalidInstanceException committedItemsOrTotals) {
      return Optional.empty();
    }
  }
}
