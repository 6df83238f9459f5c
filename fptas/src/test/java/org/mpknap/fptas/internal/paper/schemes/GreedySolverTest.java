package org.mpknap.fptas.internal.paper.schemes;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.SmallSizes;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.Result.Status;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

@StatisticsReport(onFailureOnly = true)
class GreedySolverTest {
  private final GreedySolver greedy = new GreedySolver();

  @Property(tries = 300, seed = "1")
  void lazyEvaluationChoosesWhatTheEagerAlgorithmDoesAndTheBoundIsTrue(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        random.nextInt(4) == 0
            ? SmallSizes.hard(random, 9, 3)
            : stochastic(random, () -> random.nextInt(5));

    Result result = greedy.solve(instance);
    assertThat(result.plan()).isEqualTo(eager(instance));
    assertThat(result.scaledBound()).isGreaterThanOrEqualTo(Oracle.enumerate(instance));
  }

  @Property(tries = 400, seed = "2")
  void equalSizesEarnHalfOfTheOptimumThoughNotAlwaysAll(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = random.nextBoolean() ? stochastic(random, () -> 3) : trap(random);
    BigInteger optimum = Oracle.enumerate(instance);

    Result result = greedy.solve(instance);
    BigInteger value = result.plan().scaledValue();
    assertThat(greedy.guarantee(instance, SolveOptions.defaults())).hasValue(1);
    assertThat(result.scaledBound()).isBetween(optimum, value.add(value));
    Statistics.collect(value.equals(optimum));
    Statistics.coverage(exact -> exact.check(false).count(count -> count > 40));
  }

  @Test
  void oneHalfIsNearlyTight() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofCapacities(0, 3, 3, 3))
            .scenario(Scenario.ofCapacities(2, 4, 7, 7))
            .penaltyRate(100)
            .item(49, 3, 2)
            .item(48, 3, 4)
            .item(248, 3, 1)
            .item(0, 7, 1)
            .build();

    Result result = greedy.solve(instance);
    assertThat(result.value()).isEqualTo(BigDecimal.valueOf(49));
    assertThat(result.bound()).isEqualTo(BigDecimal.valueOf(98));
    assertThat(result.status()).isEqualTo(Status.WITHIN_EPSILON);
    assertThat(greedy.solve(instance, SolveOptions.ofEpsilon(0.5)).reason())
        .contains(Reason.NO_GUARANTEE);
  }

  @Test
  void unequalSizesGetNoRatioButTheBoundOfTheMeanSupply() {
    InstanceBuilder builder =
        Instance.builder()
            .scenario(Scenario.ofSupply(10))
            .scenario(Scenario.ofSupply(13))
            .penaltyRate(100)
            .item(11, 10, 1);
    for (int item = 0; item < 20; item++) {
      builder.item(10, 1, 1);
    }
    Instance instance = builder.build();

    Result result = greedy.solve(instance);
    assertThat(greedy.guarantee(instance, SolveOptions.defaults())).isEmpty();
    assertThat(result.value()).isEqualTo(BigDecimal.valueOf(11));
    assertThat(result.bound()).isEqualTo(BigDecimal.valueOf(120));
    assertThat(result.reason()).contains(Reason.NO_GUARANTEE);
  }

  @Test
  void likeItemsAreNotAllEvaluatedAgainAfterEachChoice() {
    InstanceBuilder builder = Instance.builder().penaltyRate(10);
    for (int supply = 0; supply < 100; supply++) {
      builder.scenario(Scenario.ofSupply(supply));
    }
    for (int item = 0; item < 1000; item++) {
      builder.item(9, 1, 1);
    }
    Instance instance = builder.build();
    Budget budget = Meter.budget();

    greedy.search(
        instance.scaled(), 1, new PublishedMethod(instance, method -> {}, budget), budget);
    assertThat(budget.steps()).isLessThan(200_000);
  }

  @Test
  void itemsWithoutSizeOrRewardDoNotMakeSizesUnequal() {
    Instance instance =
        Instance.builder().capacities(5).item(4, 3, 1).item(9, 0, 1).item(0, 2, 1).build();

    assertThat(greedy.guarantee(instance, SolveOptions.defaults())).hasValue(1);
  }

  @Test
  void theQueueOfUnlikeItemsIsReserved() {
    InstanceBuilder builder = Instance.builder().capacities(0);
    IntStream.rangeClosed(1, 5000)
        .forEach(size -> builder.item(1, size, 1).item(0, 9000 + size, 1));
    Instance instance = builder.build();

    Meter meter =
        Meter.of(
            budget ->
                greedy.search(
                    instance.scaled(),
                    1,
                    new PublishedMethod(instance, method -> {}, budget),
                    budget));

    assertThat(meter.reserved()).isGreaterThan(16L * 5000);
  }

  /** Algorithm 6 as printed, on the model's evaluation of whole plans. */
  private static Plan eager(Instance instance) {
    Plan plan = Plan.minimal(instance);
    while (true) {
      Plan best = plan;
      for (int item = 0; item < instance.itemCount(); item++) {
        BitSet items = plan.accepted();
        items.set(item);
        Plan next = Plan.of(instance, items);
        if (next.isFeasible() && next.scaledValue().compareTo(best.scaledValue()) > 0) {
          best = next;
        }
      }
      if (best.equals(plan)) {
        return plan;
      }
      plan = best;
    }
  }

  /** The first item tends to look best, and to shut out both of the others. */
  private static Instance trap(Random random) {
    return Instance.builder()
        .scenario(Scenario.ofCapacities(0, 3, 3, 3))
        .scenario(Scenario.ofCapacities(2, 4, 7, 7))
        .penaltyRates(100, 100, 100, random.nextInt(80, 120))
        .item(random.nextInt(35, 50), 3, 2)
        .item(random.nextInt(20, 50), 3, 4)
        .item(random.nextInt(220, 250), 3, 1)
        .build();
  }

  private static Instance stochastic(Random random, LongSupplier sizes) {
    InstanceBuilder builder = Instance.builder().penaltyRates(random.longs(4, 10, 25).toArray());
    for (double probability : new double[] {0.2, 0.3, 0.5}) {
      builder.scenario(
          Scenario.ofSupply(random.longs(4, 0, 6).toArray()).withProbability(probability));
    }
    for (int item = 0; item < 8; item++) {
      builder.item(random.nextInt(-2, 35), sizes.getAsLong(), 1 + random.nextInt(4));
    }
    return builder.build();
  }
}
