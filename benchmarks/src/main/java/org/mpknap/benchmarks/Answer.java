package org.mpknap.benchmarks;

import com.google.common.primitives.ImmutableLongArray;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/**
 * What a solver claims, before anyone has checked it.
 *
 * @param counts the accepted copies of each item
 * @param purchases scaled, by product, scenario and period; none where the cheapest follow from the
 *     counts
 * @param finished whether it says that the plan is within the gap asked for
 * @param bound its bound on the optimum, if it gives one
 */
record Answer(
    ImmutableLongArray counts,
    List<ImmutableLongArray> purchases,
    boolean finished,
    @Nullable BigDecimal bound) {
  /** The answer of a solver that stopped without a plan. */
  static final Answer NONE = new Answer(ImmutableLongArray.of(), List.of(), false, null);

  /** Returns the result, unless the solver was stopped before its first plan. */
  static Optional<Result> solve(Solver solver, Instance instance, SolveOptions options) {
    try {
      return Optional.of(solver.solve(instance, options));
    } catch (NoPlanException none) {
      if (none.isInfeasible()) {
        throw none; // There is nothing to measure, or the solver is wrong.
      }
      return Optional.empty();
    }
  }

  static Answer of(Optional<Result> result) {
    return result
        .map(given -> of(given.plan(), given.reason().isEmpty(), given.bound()))
        .orElse(NONE);
  }

  static Answer of(Plan plan, boolean finished, @Nullable BigDecimal bound) {
    List<ImmutableLongArray> purchases = new ArrayList<>();
    Instance instance = plan.instance();
    for (int p = 0; !instance.scaled().hasConvexCosts() && p < instance.products().size(); p++) {
      Plan own = plan.product(p);
      for (int scenario = 0; scenario < own.instance().scenarios().size(); scenario++) {
        purchases.add(ImmutableLongArray.copyOf(own.scaledPurchases(scenario)));
      }
    }
    return new Answer(ImmutableLongArray.copyOf(plan.counts()), purchases, finished, bound);
  }

  Plan plan(Instance instance) {
    Plan plan = Plan.ofCounts(instance, counts.toArray());
    if (purchases.isEmpty()) {
      return plan;
    }
    Iterator<ImmutableLongArray> bought = purchases.iterator();
    List<Plan> parts = new ArrayList<>();
    for (int p = 0; p < instance.products().size(); p++) {
      Plan own = plan.product(p);
      long[][] amounts = new long[own.instance().scenarios().size()][];
      Arrays.setAll(amounts, scenario -> bought.next().toArray());
      parts.add(own.withScaledPurchases(amounts));
    }
    return Plan.ofProducts(instance, parts);
  }

  /** Returns what is false here, given that some plan is worth {@code attainable}. */
  Optional<String> fault(Instance instance, double gap, BigDecimal attainable) {
    Plan plan = plan(instance);
    if (!plan.isFeasible()) {
      return plan.violation();
    }
    BigDecimal value = plan.value();
    if (bound != null && bound.compareTo(attainable) < 0) {
      return Optional.of(
          "Its bound is %s, but %s can be reached."
              .formatted(bound.toPlainString(), attainable.toPlainString()));
    }
    // Solvers differ on whether a gap is a share of the value or of the bound. Either is accepted.
    BigDecimal allowed = BigDecimal.valueOf(gap).multiply(value.abs().max(attainable.abs()));
    if (finished && attainable.subtract(value).compareTo(allowed) > 0) {
      return Optional.of(
          "It claims that %s is within the gap, but %s can be reached."
              .formatted(value.toPlainString(), attainable.toPlainString()));
    }
    return Optional.empty();
  }
}
