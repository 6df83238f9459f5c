package org.mpknap.fptas.internal.paper.schemes;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.presolve.KnapsackReduction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * Runs one of the paper's algorithms beside the LP relaxation. The algorithm only writes to the
 * incumbent, so the relaxation can tighten the bound and stand in after a limit, but never steers
 * or ends the search.
 */
final class PublishedMethod implements SolutionMethod {
  private final Instance instance;
  private final Budget budget;
  private final Consumer<PublishedMethod> algorithm;
  private final Incumbent incumbent;
  private BitSet breakSolution = new BitSet();
  private @Nullable Function<Instance, Prices> prices;

  PublishedMethod(Instance instance, Consumer<PublishedMethod> algorithm, Budget budget) {
    this.instance = instance;
    this.algorithm = algorithm;
    this.budget = budget;
    incumbent = Incumbent.of(Plan.minimal(instance), budget);
  }

  @Override
  public Incumbent incumbent() {
    return incumbent;
  }

  @Override
  public void relax() {
    boolean certain = instance.scenarios().size() == 1;
    KnapsackReduction reduction =
        new KnapsackReduction(certain ? instance : withMeanSupply(), budget);
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), budget);
    breakSolution = reduction.plan(relaxation.taken()).accepted();
    prove(reduction.scaledValue(relaxation.bound()).multiply(instance.scaled().totalWeight()));
    prices = certain ? reduction.prices(relaxation, budget) : null;
  }

  @Override
  public void search() {
    try {
      budget.check();
      algorithm.accept(this);
    } catch (Budget.Exhausted stop) {
      offer(breakSolution);
      throw stop;
    }
  }

  @Override
  public long stepsForOptimality() {
    return 0;
  }

  @Override
  public Optional<Prices> prices(Instance original) {
    return Optional.ofNullable(prices).map(known -> known.apply(original));
  }

  /** Offers the incumbent the plan with these items, and returns its scaled value. */
  BigInteger offer(BitSet items) {
    Plan plan = Plan.of(instance, items);
    incumbent.offer(plan);
    return plan.scaledValue();
  }

  /** Notes a scaled value that the optimum does not exceed. */
  void prove(BigInteger bound) {
    incumbent.prove(bound);
  }

  /** Penalties are convex in supply, so every plan is worth at least as much with the mean. */
  private Instance withMeanSupply() {
    ScaledInstance scaled = instance.scaled();
    long[] capacities = new long[scaled.periodCount()];
    long[] rates = new long[capacities.length];
    for (int period = 1; period <= capacities.length; period++) {
      BigInteger sum = scaled.totalWeight().subtract(BigInteger.ONE); // Rounds the mean up.
      for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
        BigInteger capacity = BigInteger.valueOf(scaled.capacity(scenario, period));
        sum = sum.add(scaled.weight(scenario).multiply(capacity));
      }
      capacities[period - 1] = sum.divide(scaled.totalWeight()).longValueExact();
      rates[period - 1] = scaled.penaltyRate(period);
    }
    InstanceBuilder mean = Instance.builder().capacities(capacities).penaltyRates(rates);
    for (int item = 0; item < scaled.itemCount(); item++) {
      mean.item(scaled.reward(item), scaled.size(item), scaled.deadline(item));
    }
    return mean.build();
  }
}
