package org.mpknap.fptas.internal.stochastic;

import java.math.BigInteger;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/**
 * Solves an instance with very many scenarios through a {@link ScenarioPartition} of them, which it
 * refines wherever a plan shows that a group hides a penalty: an adaptive partition method.
 *
 * <p>The smaller instance's bounds are true for the whole one, and its plans are valued on the
 * whole one. Each round takes a few passes over the scenarios.
 */
final class ScenarioAggregation {
  /** The smaller instance is solved to this share of epsilon. The rest is for the grouping. */
  private static final double SEARCH_SHARE = 0.75;

  /** Groups may hide this share of epsilon at a plan, which leaves some for the plans nearby. */
  private static final double GROUPING_SHARE = 0.2;

  /** Relaxations are cheap, so they alone refine the groups while those grow by this factor. */
  private static final double SETTLED_GROWTH = 1.25;

  /** A solve of the smaller instance, with the scenario there that stands for each one here. */
  private record Round(ScenarioMethod method, int groupCount, IntUnaryOperator representative) {}

  private final Instance instance;
  private final Incumbent incumbent;
  private final Budget budget;
  private final ScenarioPartition partition;
  private @Nullable Round round;

  ScenarioAggregation(Instance instance, Incumbent incumbent, Budget budget) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.budget = budget;
    partition = new ScenarioPartition(instance.scaled(), budget);
  }

  /** Solves relaxations until the groups have settled. */
  void relax() {
    for (int before = 0; partition.groupCount() > SETTLED_GROWTH * before; ) {
      before = partition.groupCount();
      Plan plan = adopt(relaxedRound().incumbent());
      if (!incumbent.isProven()) {
        refine(plan);
      }
    }
  }

  /** Goes on until epsilon is proven, or only rounding errors are left for groups to hide. */
  void search() {
    for (boolean isFiner = true; isFiner && !incumbent.isProven(); ) {
      ScenarioMethod method = relaxedRound();
      Incumbent inner = method.incumbent();
      inner.offer(Plan.ofCounts(inner.plan().instance(), incumbent.plan().counts()));
      inner.aimFor(SEARCH_SHARE * incumbent.epsilon());
      Plan plan;
      try {
        method.search();
      } finally {
        plan = adopt(inner);
      }
      isFiner = !incumbent.isProven() && refine(plan);
    }
  }

  /** Gives each scenario the prices of its group. */
  Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(round)
        .flatMap(last -> last.method().pricesFor(original, last.representative()));
  }

  /** Returns the method for the present groups, with its relaxation solved. */
  private ScenarioMethod relaxedRound() {
    if (round == null || round.groupCount() < partition.groupCount()) {
      ScenarioMethod method = ScenarioMethod.forGroups(partition.aggregated(), budget);
      method.relax();
      round = new Round(method, partition.groupCount(), partition.representatives());
    }
    return round.method();
  }

  /** Takes over a bound and a plan for the smaller instance, and returns the plan. */
  private Plan adopt(Incumbent inner) {
    Plan plan = Plan.ofCounts(instance, inner.plan().counts());
    incumbent.offer(plan);
    BigInteger innerUnit =
        inner
            .plan()
            .instance()
            .scaled()
            .totalWeight()
            .multiply(BigInteger.valueOf(partition.magnification()));
    // Rounding towards zero leaves a negative bound true.
    incumbent.prove(inner.bound().multiply(instance.scaled().totalWeight()).divide(innerUnit));
    return plan;
  }

  private boolean refine(Plan plan) {
    budget.spend(instance.scaled().scenarioCount() * (instance.periodCount() + 20L));
    double value =
        DirectedRounding.quotient(incumbent.value().abs(), instance.scaled().totalWeight());
    long held = budget.heldBytes();
    boolean isFiner = partition.refine(plan, GROUPING_SHARE * incumbent.epsilon() * value);
    budget.releaseTo(held);
    return isFiner;
  }
}
