package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Prices;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.Result.Status;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

class GeneralMethodTest {
  private static final Solver AUTO = new AutoSolver();
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0);

  @Property(tries = 800, seed = "1")
  void smallInstancesReachTheEnumeratedOptimum(@ForAll Random random) {
    assertOptimal(LimitedInstances.awkward(random));
  }

  @Property(tries = 200, seed = "2")
  void convexSupplyCostsReachTheEnumeratedOptimum(@ForAll Random random) {
    assertOptimal(LimitedInstances.withSupplyCosts(random, true));
  }

  @Property(tries = 10, seed = "3")
  void knapsackBlocksReachTheEnumeratedOptimum(@ForAll Random random) {
    Instance free = LimitedInstances.market(random, 16, 3).build();

    assertOptimal(LimitedInstances.withCustomerCaps(free, 4, 0.55));
  }

  @Property(tries = 200, seed = "4")
  void epsilonIsProvenByATrueBound(@ForAll Random random) {
    Instance instance = LimitedInstances.awkward(random);
    double epsilon = new double[] {0.001, 0.02, 0.3, 5}[random.nextInt(4)];

    Result result = AUTO.solve(instance, SolveOptions.ofEpsilon(epsilon));

    assertThat(result.status()).isNotEqualTo(Status.FEASIBLE);
    assertThat(result.scaledBound()).isGreaterThanOrEqualTo(LimitOracle.optimum(instance));
  }

  @Property(tries = 150, seed = "5")
  void fixedCostsReachTheEnumeratedOptimum(@ForAll Random random) {
    assertOptimal(LimitedInstances.withSupplyCosts(random, false));
  }

  @Test
  void theRandomLimitsOftenCutOffTheFreeOptimum() {
    Random random = new Random(6);

    long cut =
        IntStream.range(0, 100)
            .mapToObj(i -> LimitedInstances.awkward(random))
            .filter(
                instance ->
                    !LimitOracle.optimum(instance)
                        .equals(
                            LimitOracle.optimum(
                                instance.toBuilder().without(Feature.LIMITS).build())))
            .count();

    assertThat(cut).isGreaterThan(30);
  }

  /** The LP takes all of a and half of b and c each, so both b and c just pay for what they use. */
  @Test
  void pricesAreThoseOfTheLpInTheUsersUnits() {
    Instance instance =
        Instance.builder()
            .capacities(3.0)
            .item("a", 9.0, 1.0, 1)
            .item("b", 3.5, 1.0, 1)
            .item("c", 6.5, 3.0, 1)
            .limit("crew", Map.of("a", 0.1, "b", 0.5, "c", 0.5), 0.6)
            .limit("loose", Map.of("a", 1, "b", 1), 1.9)
            .build();

    Prices prices = AUTO.solve(instance, EXACT).prices().orElseThrow();

    assertThat(prices.price(1).doubleValue()).isCloseTo(1.5, within(1e-5));
    assertThat(prices.limitPrice(0).doubleValue()).isCloseTo(4, within(1e-5));
    assertThat(prices.limitPrice(1)).isZero();
  }

  @Test
  void theExampleInTheDocsHolds() {
    Instance instance =
        Instance.builder()
            .capacities(10, 20)
            .item("hotel-early", 90, 8, 1)
            .item("hotel-late", 80, 8, 2)
            .item("north", 70, 6, 2)
            .item("south", 50, 5, 2)
            .limit("one of the hotel's offers", List.of("hotel-early", "hotel-late"), 1)
            .limit("crew hours", Map.of("north", 12, "south", 7.5), 16)
            .build();

    Result result = AUTO.solve(instance, SolveOptions.defaults());

    assertThat(result.plan().acceptedIds()).containsExactly("hotel-early", "north");
    assertThat(result.plan().limitUse(1)).isEqualByComparingTo("12");
    assertThat(result.prices().orElseThrow().limitPrice(1).doubleValue())
        .isCloseTo(70.0 / 12, within(1e-5));
  }

  @Test
  void aLimitOfZeroIsPricedAtWhatItsFirstUnitWouldEarn() {
    Instance instance =
        Instance.builder()
            .capacities(10)
            .item("barred", 12, 1, 1)
            .item("free", 5, 1, 1)
            .limit("none", Map.of("barred", 3), 0)
            .build();

    Prices prices = AUTO.solve(instance, EXACT).prices().orElseThrow();

    assertThat(prices.limitPrice(0)).isEqualByComparingTo("4");
    assertThat(prices.bound()).isEqualByComparingTo("5");
  }

  @Test
  void customerCapsAreProvenBeyondWhatPricesCan() {
    Instance free = LimitedInstances.market(new Random(7), 600, 6).build();
    Instance instance = LimitedInstances.withCustomerCaps(free, 20, 0.3);

    Result result = AUTO.solve(instance, SolveOptions.ofEpsilon(1e-4));

    assertThat(result.status()).isNotEqualTo(Status.FEASIBLE);
    assertThat(result.prices().orElseThrow().bound())
        .isGreaterThan(result.value().multiply(new BigDecimal("1.0003")));
  }

  @Test
  void aSecondResourceIsFilledAlongWithThePeriods() {
    Random random = new Random(8);
    InstanceBuilder builder = LimitedInstances.market(random, 2000, 12);
    long[] hours = random.longs(2000, 1, 100).toArray();
    builder.limit("crew", IntStream.range(0, 2000).toArray(), hours, 30_000);

    Result result = AUTO.solve(builder.build(), SolveOptions.ofEpsilon(3e-5));

    assertThat(result.status()).isNotEqualTo(Status.FEASIBLE);
  }

  @Test
  void aLimitThatDoesNotBindCostsNoExactness() {
    Random random = new Random(9);
    InstanceBuilder builder = LimitedInstances.market(random, 500, 6);
    BigDecimal free = AUTO.solve(builder.build(), EXACT).value();
    builder.limit(null, IntStream.range(0, 500).toArray(), random.longs(500, 1, 3).toArray(), 700);

    Result result = AUTO.solve(builder.build(), EXACT);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.value()).isEqualTo(free);
  }

  /** With supply for all, the optimum takes the better of each pair. */
  @Test
  void manyLimitsTakeWorkAndMemoryInProportion() {
    int pairs = 20_000;
    long[] rewards = new Random(10).longs(2L * pairs, 1, 1000).toArray();
    InstanceBuilder builder = Instance.builder().capacities(2L * pairs);
    long optimum = 0;
    for (int pair = 0; pair < pairs; pair++) {
      builder.item(rewards[2 * pair], 1, 1).item(rewards[2 * pair + 1], 1, 1);
      builder.limit(null, new int[] {2 * pair, 2 * pair + 1}, new long[] {1, 1}, 1);
      optimum += Math.max(rewards[2 * pair], rewards[2 * pair + 1]);
    }
    Instance instance = builder.build();
    BigInteger[] value = new BigInteger[1];

    Meter meter = Meter.of(budget -> value[0] = solveExactly(instance, budget).incumbent().value());

    assertThat(value[0]).isEqualTo(BigInteger.valueOf(optimum));
    assertThat(meter.allocated()).isLessThan(3000L * pairs);
    assertThat(meter.cover()).isGreaterThan(0.5);
  }

  /** No two of every fifth item conflict, so together they are a plan. */
  @Test
  @Tag("long")
  void denseConflictsEndWithAGoodPlanAndAnHonestReason() {
    int count = 250;
    Random random = new Random(11);
    InstanceBuilder builder = Instance.builder().capacities(count);
    IntStream.range(0, count).forEach(item -> builder.item(1, 1, 1));
    for (int conflicts = 0; conflicts < 4000; conflicts++) {
      int[] pair = random.ints(0, count).distinct().limit(2).toArray();
      if (pair[0] % 5 != 0 || pair[1] % 5 != 0) {
        builder.limit(null, pair, new long[] {1, 1}, 1);
      }
    }

    Result result = AUTO.solve(builder.build(), EXACT);

    assertThat(result.value().intValue()).isGreaterThanOrEqualTo(count / 5 - 3);
    assertThat(result.reason()).contains(Reason.NO_GUARANTEE);
    // The LP takes half of everything, and a cover by cliques is tighter.
    assertThat(result.bound().intValue()).isBetween(count / 5, count * 9 / 20);
  }

  @Test
  @Tag("long")
  void theSameInputGivesTheSamePlanAndSteadyProgress() {
    Instance free = LimitedInstances.market(new Random(12), 400, 6).build();
    Instance instance = LimitedInstances.withCustomerCaps(free, 8, 0.5);
    List<Progress> seen = new ArrayList<>();

    Result first = AUTO.solve(instance, SolveOptions.defaults().withListener(seen::add));

    assertThat(AUTO.solve(instance, SolveOptions.defaults()).plan()).isEqualTo(first.plan());
    assertThat(seen).extracting(Progress::value).isSorted().endsWith(first.value());
    assertThat(seen).extracting(progress -> progress.bound().negate()).isSorted();
  }

  @Test
  void aTimeLimitAndAnInterruptionLeaveAFeasiblePlanAndSayWhy() {
    Instance free = LimitedInstances.market(new Random(13), 5000, 6).build();
    Instance instance = LimitedInstances.withCustomerCaps(free, 8, 0.5);

    Result late = AUTO.solve(instance, EXACT.withTimeLimit(Duration.ZERO));
    Thread.currentThread().interrupt();
    Result stopped = AUTO.solve(instance, EXACT);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(late.reason()).contains(Reason.TIME_LIMIT);
    assertThat(stopped.reason()).contains(Reason.INTERRUPTED);
  }

  /** The plan of the whole solve is the witness against a bound that a stop left too low. */
  @Test
  void aStopAtAnyStepLeavesAFeasiblePlanAndTrueBounds() {
    Instance free = LimitedInstances.market(new Random(16), 120, 4).build();
    Instance instance = LimitedInstances.withCustomerCaps(free, 6, 0.5);
    Budget whole = Meter.budget();
    BigInteger reached = solveExactly(instance, whole).incumbent().value();
    // The budget is looked at every 32,768 steps, so a later limit might not stop the solve.
    for (long steps = 0; steps < whole.steps() - 100_000; steps += steps / 2 + 30_000) {
      Budget budget = Meter.budget();
      GeneralMethod method = method(instance, budget);
      budget.limitSteps(steps);
      assertThatThrownBy(
              () -> {
                method.relax();
                method.search();
              })
          .isInstanceOf(Budget.Exhausted.class);
      assertThat(method.incumbent().plan().isFeasible()).isTrue();
      assertThat(method.incumbent().bound()).isGreaterThanOrEqualTo(reached);
      method
          .prices(instance)
          .ifPresent(prices -> assertThat(prices.scaledBound()).isGreaterThanOrEqualTo(reached));
    }
  }

  @Test
  void aLargeInstanceHasAPlanBeforeItsLpIsSolved() {
    Instance free = LimitedInstances.market(new Random(15), 60_000, 6).build();
    Instance instance = LimitedInstances.withCustomerCaps(free, 8, 0.4);
    Budget budget = Meter.budget();
    GeneralMethod method = method(instance, budget);
    budget.limitSteps(4_000_000);

    assertThatThrownBy(method::relax).isInstanceOf(Budget.Exhausted.class);

    // No bid pays more than 1100 for a unit, and the caps allow 40% of all units.
    double units = (double) IntStream.range(0, 60_000).mapToLong(instance.scaled()::size).sum();
    assertThat(method.incumbent().plan().isFeasible()).isTrue();
    assertThat(method.incumbent().value().doubleValue()).isGreaterThan(0.8 * 1100 * 0.4 * units);
  }

  @Test
  void aMemoryLimitThatStopsASmallLpLeavesAPlan() {
    Instance free = LimitedInstances.market(new Random(17), 4000, 6).build();
    Instance instance = LimitedInstances.withCustomerCaps(free, 8, 0.4);

    Result result = AUTO.solve(instance, EXACT.withMemoryLimit(900_000));

    assertThat(result.prices()).isEmpty();
    assertThat(result.value().doubleValue())
        .isGreaterThan(0.8 * AUTO.solve(instance).value().doubleValue());
  }

  @Test
  void nothingIsPromisedInAdvance() {
    Instance instance = LimitedInstances.withSupplyCosts(new Random(14), true);

    assertThat(AUTO.refusal(instance, EXACT)).isEmpty();
    assertThat(AUTO.guarantee(instance, EXACT)).isEmpty();
  }

  private static void assertOptimal(Instance instance) {
    BigInteger optimum = LimitOracle.optimum(instance);

    Result result = AUTO.solve(instance, EXACT);

    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.plan().scaledValue()).isEqualTo(optimum);
    assertThat(result.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
  }

  private static GeneralMethod solveExactly(Instance instance, Budget budget) {
    GeneralMethod method = method(instance, budget);
    method.relax();
    method.search();
    return method;
  }

  private static GeneralMethod method(Instance instance, Budget budget) {
    return new GeneralMethod(instance, budget, (free, itsBudget) -> Optional.empty());
  }
}
