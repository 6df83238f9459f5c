package org.mpknap.fptas.internal.general;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mpknap.fptas.internal.presolve.Plans;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * Finds the cheapest purchases for a choice of items. Each product and scenario is then a
 * lot-sizing problem of its own, where a tree would try their tiers in all combinations.
 */
final class CheapestPurchases {
  private static final long STEPS_TO_BUILD = 5000;
  private static final long MOST_STEPS = 1_000_000;

  private final BiFunction<Instance, Budget, Optional<SolutionMethod>> solver;
  private final Budget budget;

  CheapestPurchases(BiFunction<Instance, Budget, Optional<SolutionMethod>> solver, Budget budget) {
    this.solver = solver;
    this.budget = budget;
  }

  /** Returns the feasible plan with purchases that are proven the cheapest, if that was quick. */
  Optional<Plan> of(Plan plan) {
    List<Plan> parts = new ArrayList<>();
    for (int product = 0; product < plan.instance().products().size(); product++) {
      Plan part = plan.product(product);
      ScaledInstance scaled = part.instance().scaled();
      if (scaled.hasConvexCosts()) {
        parts.add(part);
        continue;
      }
      long[] demand = Plans.demand(part);
      long[][] bought = new long[scaled.scenarioCount()][];
      for (int scenario = 0; scenario < bought.length; scenario++) {
        Optional<Plan> solved = solve(lotSizing(scaled, scenario, demand));
        if (solved.isEmpty()) {
          return Optional.empty();
        }
        bought[scenario] = solved.get().scaledPurchases(0);
      }
      parts.add(part.withScaledPurchases(bought));
    }
    return Optional.of(Plan.ofProducts(plan.instance(), parts));
  }

  /** Returns the scenario as an instance in which each period's demand is one committed item. */
  private static Instance lotSizing(ScaledInstance scaled, int scenario, long[] demand) {
    long[] supply = new long[scaled.periodCount()];
    Arrays.setAll(supply, t -> scaled.supply(scenario, t + 1));

    InstanceBuilder builder =
        scaled.toBuilder().keepItems(item -> false).without(Feature.SCENARIOS).supply(supply);
    for (int t = 0; t < demand.length; t++) {
      builder.item(0, demand[t], t + 1).committed();
    }
    return builder.build();
  }

  private Optional<Plan> solve(Instance instance) {
    long held = budget.heldBytes();
    budget.spend(STEPS_TO_BUILD);
    try {
      Optional<SolutionMethod> method = solver.apply(instance, budget.forSubproblem(MOST_STEPS));
      method.ifPresent(SolutionMethod::relax);
      method.ifPresent(SolutionMethod::search);
      return method.filter(solved -> solved.incumbent().isProven()).map(SolutionMethod::plan);
    } catch (Budget.Exhausted stop) {
      return Optional.empty(); // If the whole solve must stop, the next step says so.
    } finally {
      budget.releaseTo(held);
    }
  }
}
