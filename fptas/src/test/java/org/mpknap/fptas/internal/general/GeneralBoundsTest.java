package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.core.CoreMethod;
import org.mpknap.fptas.internal.general.decomposition.ColumnGeneration;
import org.mpknap.fptas.internal.general.decomposition.Decomposition;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.tree.ConcurrentSearch;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.ScenarioMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.SolveOptions;

/**
 * Each bound on its own. In a whole solve, a bound that is too low goes unnoticed whenever the
 * heuristics have already found the optimum.
 */
class GeneralBoundsTest {
  private final Budget budget = Meter.budget();

  @Property(tries = 400, seed = "1")
  void theLpAndTheCardinalityBoundAreTrue(@ForAll Random random) {
    Instance instance = any(random);
    RootLp lp = solvedLp(new BinaryProgram(instance, Meter.budget()));

    assertBounds(instance, lp.multipliers().bound());
    assertBounds(instance, lp.cardinalityBound(Double.POSITIVE_INFINITY));
  }

  @Property(tries = 200, seed = "2")
  void everyRoundOfColumnGenerationIsTrue(@ForAll Random random) {
    Instance instance = any(random);
    BinaryProgram problem = new BinaryProgram(instance, Meter.budget());
    ColumnGeneration generation = generation(problem);

    for (int round = 0; round < 3; round++) {
      generation.improve();
    }

    assertBounds(instance, generation.bound());
  }

  @Property(tries = 400, seed = "3")
  void theTreeAloneFindsAndProvesTheOptimum(@ForAll Random random) {
    Instance instance = any(random);
    Budget own = Meter.budget();
    BinaryProgram problem = new BinaryProgram(instance, own);
    BestAssignment best = new BestAssignment(problem, own);

    new ConcurrentSearch(
            problem, solvedLp(problem).multipliers(), best, its -> plan -> Optional.empty(), own)
        .run(100_000_000);

    assertThat(best.incumbent().value())
        .isEqualTo(best.incumbent().bound())
        .isEqualTo(LimitOracle.optimum(instance));
  }

  @Property(tries = 200, seed = "4")
  void thePricedSubproblemIsTrue(@ForAll Random random) {
    Instance instance =
        random.nextBoolean() ? LimitedInstances.awkward(random) : RuledInstances.feasible(random);
    Budget own = Meter.budget();
    BinaryProgram problem = new BinaryProgram(instance, own);
    BestAssignment best = new BestAssignment(problem, own);
    Multipliers root = solvedLp(problem).multipliers();

    new ProductSubproblems(
            problem,
            (free, its) ->
                Presolve.needsLotSizing(free)
                    ? Optional.empty()
                    : Optional.of(
                        free.scenarios().size() > 1
                            ? new ScenarioMethod(free, its)
                            : new CoreMethod(free, CopyRanges.all(free), its)),
            best,
            new RepairHeuristic(problem, root::reducedCost, best, own),
            own)
        .solve(root, 1_000_000);

    assertThat(best.incumbent().bound()).isGreaterThanOrEqualTo(LimitOracle.optimum(instance));
  }

  /** The solvers without limits reach the LP's optimum by other means, in exact arithmetic. */
  @Property(tries = 30, seed = "5")
  void withoutLimitsTheLpAgreesWithTheOtherSolvers(@ForAll Random random) {
    InstanceBuilder builder = LimitedInstances.market(random, 200, 8);
    if (random.nextBoolean()) {
      builder.penaltyRates(random.longs(8, 900, 1300).toArray());
    }
    if (random.nextBoolean()) {
      builder.storageLimit(random.nextInt(5000)).holdingCost(random.nextInt(20));
    }
    Instance instance = builder.build();
    double expected =
        new AutoSolver()
            .solve(instance, SolveOptions.ofEpsilon(1))
            .prices()
            .orElseThrow()
            .bound()
            .doubleValue();

    double bound = solvedLp(new BinaryProgram(instance, budget)).multipliers().bound();

    assertThat(bound).isBetween(expected * (1 - 1e-7), expected * (1 + 1e-6));
  }

  /** Each round without a gain shrinks the step, and 900 of them would take it to 0. */
  @Test
  void columnGenerationCanGoOnLongAfterItsLastGain() {
    ColumnGeneration generation = generation(threeCustomers());
    IntStream.range(0, 900).forEach(round -> generation.improve());
    assertThat(generation.bound()).isBetween(30.0, 30.001);
  }

  @Test
  void blocksCountWhatWholeItemsLose() {
    assertThat(generation(threeCustomers()).bound()).isBetween(30.0, 30.001);
  }

  /** Each reward is the size plus 100. The LP takes 3.5 items; three fit, worth at most 335. */
  @Test
  void theCardinalityBoundDropsTheFractionOfAnItem() {
    InstanceBuilder builder = Instance.builder().capacities(1000);
    IntStream.range(0, 6).forEach(item -> builder.item(110 + item / 4 * 5, 10, 1));
    long[] weights = LongStream.range(0, 6).map(item -> 10 + item / 4 * 5).toArray();
    builder.limit(null, IntStream.range(0, 6).toArray(), weights, 35);

    RootLp lp = solvedLp(new BinaryProgram(builder.build(), budget));

    assertThat(lp.multipliers().bound()).isBetween(385.0, 385.001);
    assertThat(lp.cardinalityBound(Double.POSITIVE_INFINITY)).isBetween(335.0, 335.001);
  }

  /** Each of three customers can have one bid of its two, though the LP takes one and a half. */
  private BinaryProgram threeCustomers() {
    InstanceBuilder builder = Instance.builder().capacities(100);
    for (int customer = 0; customer < 3; customer++) {
      builder.item(10, 1, 1).item(8, 1, 1);
      builder.limit(null, new int[] {2 * customer, 2 * customer + 1}, new long[] {5, 4}, 7);
    }
    return new BinaryProgram(builder.build(), budget);
  }

  private static Instance any(Random random) {
    return switch (random.nextInt(6)) {
      case 4, 5 -> RuledInstances.feasible(random);
      case 0 -> LimitedInstances.withSupplyCosts(random, false);
      case 1 -> capped(random);
      default -> LimitedInstances.awkward(random);
    };
  }

  private static Instance capped(Random random) {
    Instance free = LimitedInstances.market(random, 12, 2).build();
    return LimitedInstances.withCustomerCaps(free, 3, random.nextDouble(0.3, 0.8));
  }

  private static RootLp solvedLp(BinaryProgram problem) {
    RootLp lp = new RootLp(problem, false, Meter.budget());
    lp.solve(RootLp.PRECISION);
    return lp;
  }

  private static ColumnGeneration generation(BinaryProgram problem) {
    Budget own = Meter.budget();
    Multipliers root = solvedLp(problem).multipliers();
    double scale = Math.abs(root.bound()) + 1;
    return new ColumnGeneration(
        problem, Decomposition.byKnapsacks(problem, root, own), root, scale / 1000, scale, own);
  }

  private static void assertBounds(Instance instance, double bound) {
    BigDecimal weight = new BigDecimal(instance.scaled().totalWeight());
    assertThat(new BigDecimal(bound).multiply(weight))
        .isGreaterThanOrEqualTo(new BigDecimal(LimitOracle.optimum(instance)));
  }
}
