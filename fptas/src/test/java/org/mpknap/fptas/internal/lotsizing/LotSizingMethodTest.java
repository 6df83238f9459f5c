package org.mpknap.fptas.internal.lotsizing;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.lotsizing.dp.SegmentSweep;
import org.mpknap.fptas.internal.lotsizing.dp.TierRelaxation;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.lotsizing.lp.PriceBound;
import org.mpknap.fptas.internal.lotsizing.lp.StorageRelaxation;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

class LotSizingMethodTest {
  private static final Solver AUTO = new AutoSolver();
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0);

  @Property(tries = 1500, seed = "1")
  void smallInstancesMatchATableOverTheStock(@ForAll Random random) {
    assertSolved(StockInstances.random(random, random.nextInt(9), 1 + random.nextInt(5), 9, 4));
  }

  @Property(tries = 100, seed = "2")
  void mediumInstancesMatchATableOverTheStock(@ForAll Random random) {
    assertSolved(StockInstances.random(random, 40, 1 + random.nextInt(10), 30, 3));
  }

  @Property(tries = 200, seed = "3")
  void anEpsilonIsProvenWithATrueBound(@ForAll Random random) {
    Instance instance = StockInstances.random(random, 20, 1 + random.nextInt(6), 30, 3);

    Result result = AUTO.solve(instance, SolveOptions.ofEpsilon(random.nextDouble(0.05)));

    assertThat(result.status()).isNotEqualTo(Result.Status.FEASIBLE);
    assertThat(result.scaledBound()).isGreaterThanOrEqualTo(StockInstances.tabulate(instance));
  }

  @Property(tries = 300, seed = "4")
  void forConvexCostsThePricesProveTheLpsValue(@ForAll Random random) {
    Instance instance = StockInstances.random(random, 8, 1 + random.nextInt(5), 4, 2);
    // With sizes of 1 the LP is a flow, and has a whole optimum.
    InstanceBuilder units = instance.toBuilder();
    for (int item = 0; item < instance.itemCount(); item++) {
      long size = instance.scaled().size(item);
      units
          .setSize(item, Math.min(1, size))
          .setQuantity(item, Math.max(1, size) * instance.scaled().quantity(item));
    }
    Instance flow = units.build();

    BigInteger bound = AUTO.solve(flow, EXACT).prices().orElseThrow().scaledBound();

    BigInteger optimum = StockInstances.tabulate(flow);
    assertThat(bound).isGreaterThanOrEqualTo(optimum);
    if (flow.scaled().hasConvexCosts()) {
      assertThat(bound).isEqualTo(optimum);
    }
  }

  @Property(tries = 300, seed = "5")
  void aSweepThatMergesStatesStillProvesATrueBound(@ForAll Random random) {
    Instance instance = StockInstances.random(random, 16, 1 + random.nextInt(5), 30, 3);
    Budget budget = Meter.budget();
    Presolve presolve = Presolve.keepingRelaxation(instance, budget);
    LotSizingProblem problem = new LotSizingProblem(presolve, budget);
    PriceBound prices = new PriceBound(new StorageRelaxation(problem, budget));
    long optimum = StockInstances.tabulate(instance).longValueExact() - presolve.fixedReward();
    long target = optimum - random.nextLong(3) * random.nextLong(50);

    SegmentSweep sweep =
        SegmentSweep.bounding(prices, target, problem.mostCost(), 2 + random.nextInt(6), budget);
    sweep.run();

    assertThat(sweep.bound().orElse(optimum)).isGreaterThanOrEqualTo(optimum);
  }

  @Property(tries = 600, seed = "10")
  void theRelaxationWithTrueTiersIsATrueBoundAtAnyWidth(@ForAll Random random) {
    Instance instance = StockInstances.random(random, 10, 1 + random.nextInt(6), 6, 6);
    Budget budget = Meter.budget();
    Presolve presolve = Presolve.keepingRelaxation(instance, budget);
    PriceBound prices =
        new PriceBound(new StorageRelaxation(new LotSizingProblem(presolve, budget), budget));
    long optimum = StockInstances.tabulate(instance).longValueExact() - presolve.fixedReward();

    TierRelaxation relaxed =
        new TierRelaxation(
            prices,
            optimum - random.nextLong(3) * 40,
            random.nextInt(3) * 9.0,
            1 + random.nextInt(9),
            budget);

    assertThat(relaxed.bound()).isGreaterThanOrEqualTo(optimum);
  }

  @Property(tries = 200, seed = "6")
  void hugeNumbersScaleTheOptimum(@ForAll Random random) {
    Instance instance = StockInstances.random(random, 8, 1 + random.nextInt(4), 9, 3);
    long amounts = 1 + random.nextLong(1L << random.nextInt(45));
    long rates = (1L << 44) / amounts + 1;

    Result result = AUTO.solve(times(instance, amounts, rates, false), EXACT);

    assertThat(result.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(result.scaledBound())
        .isEqualTo(StockInstances.tabulate(instance).multiply(BigInteger.valueOf(amounts * rates)));
  }

  @Property(tries = 150, seed = "7")
  void hundredsOfCopiesNearTheLpsCountsHoldAnOptimum(@ForAll Random random) {
    assertSolved(StockInstances.random(random, 3, 1 + random.nextInt(2), 3, 400));
  }

  @Property(tries = 150, seed = "8")
  void aBillionCopiesAreSolvedWithLittleWork(@ForAll Random random) {
    Instance small = StockInstances.random(random, 8, 1 + random.nextInt(4), 9, 3);
    long factor = 1_000_000_007;
    Instance instance = times(small, factor, 1, true);
    boolean convex = instance.scaled().hasConvexCosts();

    Result result =
        AUTO.solve(
            instance,
            SolveOptions.ofEpsilon(convex ? 0 : 1e-4).withTimeLimit(Duration.ofMinutes(1)));

    assertThat(result.status()).isNotEqualTo(Result.Status.FEASIBLE);
    // The small instance's best plan, repeated, is a plan.
    assertThat(result.scaledBound())
        .isGreaterThanOrEqualTo(
            StockInstances.tabulate(small).multiply(BigInteger.valueOf(factor)));
    assertThat(result.scaledBound())
        .isLessThanOrEqualTo(
            result
                .prices()
                .orElseThrow()
                .scaledBound()
                .add(result.scaledBound().abs().shiftRight(30)));
  }

  @Test
  void aFixedCostThatOnlyAnExactFillRepaysIsFound() {
    // Only 3 + 5 + 9 makes 17.
    InstanceBuilder builder =
        Instance.builder()
            .supply(0L)
            .purchaseCosts(List.of(PurchaseTier.ofRate(0).withUpTo(17).withFixedCost(16)));
    LongStream.of(3, 5, 9, 10, 13).forEach(size -> builder.item(size, size, 1));

    Result result = AUTO.solve(builder.build(), SolveOptions.ofEpsilon(0.5));

    assertThat(result.plan().acceptedIds()).containsExactly("1", "2", "3");
  }

  @Test
  void prohibitiveCostsAreNeverPaid() {
    long huge = ScaledInstance.MAX_TOTAL / 2;
    Instance instance =
        Instance.builder()
            .supply(10, 3, 0)
            .holdingCosts(List.of(huge, 1, 0))
            .purchaseCosts(
                List.of(
                    PurchaseTier.ofRate(2).withUpTo(1),
                    PurchaseTier.ofRate(huge).withFixedCost(huge)))
            .item(30, 11, 1)
            .item(90, 6, 2)
            .item(50, 5, 3)
            .build();

    assertThat(AUTO.solve(instance, EXACT).bound()).isEqualByComparingTo("70");
  }

  @Test
  void totalsPastTheLimitAndScenariosGoToTheGeneralEngine() {
    InstanceBuilder builder = Instance.builder().penaltyRate(2).storageLimit(1).item(9, 4, 2);
    Instance large = builder.supply(3, 1).build().toBuilder().item(1L << 60, 0, 2).build();
    Instance uncertain =
        builder
            .without(Feature.SCENARIOS)
            .scenario(Scenario.ofSupply(3, 1))
            .scenario(Scenario.ofSupply(3, 3))
            .build();

    // The store carries one unit over, so two are bought where the second period brings one.
    assertThat(AUTO.solve(large, EXACT).value())
        .isEqualByComparingTo(BigDecimal.valueOf((1L << 60) + 5));
    assertThat(AUTO.solve(uncertain, EXACT).value()).isEqualByComparingTo("7");
    assertThat(AUTO.guarantee(uncertain, EXACT)).isEmpty();
  }

  @Property(tries = 20, seed = "9")
  void aTimeLimitLeavesAPlanAndATrueBound(@ForAll Random random) {
    Instance instance = StockInstances.random(random, 3000, 20, 10_000, 3);
    Result good = AUTO.solve(instance, SolveOptions.ofEpsilon(0.05));

    Result stopped =
        AUTO.solve(instance, EXACT.withTimeLimit(Duration.ofNanos(random.nextInt(3_000_000))));

    assertThat(stopped.bound()).isGreaterThanOrEqualTo(good.value());
    assertThat(stopped.value()).isLessThanOrEqualTo(good.bound());
  }

  private static void assertSolved(Instance instance) {
    BigInteger optimum = StockInstances.tabulate(instance);

    Result result = AUTO.solve(instance, EXACT);

    assertThat(result.plan().scaledValue()).isEqualTo(optimum);
    assertThat(result.scaledBound()).isEqualTo(optimum);
    assertThat(result.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
  }

  /** Multiplies amounts and rates. Items grow in size, or else in their number of copies. */
  private static Instance times(Instance instance, long amounts, long rates, boolean byCopies) {
    ScaledInstance scaled = instance.scaled();
    InstanceBuilder builder = Instance.builder();
    long each = byCopies ? 1 : amounts;
    for (int item = 0; item < scaled.itemCount(); item++) {
      builder.item(
          scaled.reward(item) * each * rates, scaled.size(item) * each, scaled.deadline(item));
      builder.quantity(scaled.quantity(item) * (amounts / each));
      builder.setCommitted(item, scaled.isCommitted(item));
    }
    long[] supply = new long[scaled.periodCount()];
    List<Long> limits = new ArrayList<>();
    List<Long> holding = new ArrayList<>();
    List<List<PurchaseTier>> costs = new ArrayList<>();
    for (int period = 1; period <= supply.length; period++) {
      supply[period - 1] = scaled.supply(0, period) * amounts;
      long limit = scaled.storageLimit(period);
      limits.add(limit == ScaledInstance.UNLIMITED ? null : limit * amounts);
      holding.add(scaled.holdingCost(period) * rates);
      List<PurchaseTier> tiers = new ArrayList<>();
      for (int index = 0; index < scaled.tierCount(period); index++) {
        PurchaseTier tier =
            PurchaseTier.ofRate(scaled.tierRate(period, index) * rates)
                .withFixedCost(scaled.tierFixedCost(period, index) * amounts * rates);
        long upTo = scaled.tierUpTo(period, index);
        tiers.add(upTo == ScaledInstance.UNLIMITED ? tier : tier.withUpTo(upTo * amounts));
      }
      costs.add(tiers);
    }
    return builder
        .supply(supply)
        .storageLimits(limits)
        .holdingCosts(holding)
        .purchaseCostsByPeriod(costs)
        .build();
  }
}
