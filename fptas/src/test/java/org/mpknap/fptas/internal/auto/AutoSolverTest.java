package org.mpknap.fptas.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.core.Samples;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

class AutoSolverTest {
  private static final Solver AUTO = Solvers.auto();

  @Property(tries = 2000, seed = "1")
  void agreesWithEnumerationAtAnyMagnitude(@ForAll Random random) {
    long span = 2L << random.nextInt(56);
    Instance instance = Samples.random(random, random.nextInt(12), 1 + random.nextInt(5), span);
    assertKeepsItsPromise(instance, Oracle.enumerate(instance), random);
  }

  @Property(tries = 300, seed = "2")
  void agreesWithATextbookTable(@ForAll Random random) {
    Instance instance = Samples.medium(random);
    assertKeepsItsPromise(instance, Samples.tabulate(instance), random);
  }

  private static void assertKeepsItsPromise(Instance instance, BigInteger optimum, Random random) {
    Result exact = AUTO.solve(instance, SolveOptions.ofEpsilon(0));
    assertThat(exact.plan().scaledValue()).isEqualTo(optimum);
    assertThat(exact.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(exact.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
    double epsilon = Math.pow(10, random.nextDouble(-5, 0.5));
    Result near = AUTO.solve(instance, SolveOptions.ofEpsilon(epsilon));
    assertThat(near.scaledBound()).isGreaterThanOrEqualTo(optimum);
    assertThat(near.status()).isNotEqualTo(Result.Status.FEASIBLE);
  }

  @Property(tries = 50, seed = "3")
  void givesTheSamePlanOnAnyNumberOfThreads(@ForAll Random random) {
    Instance instance = Samples.medium(random);
    SolveOptions options = SolveOptions.ofEpsilon(1e-4);
    assertThat(AUTO.solve(instance, options.withThreads(1)).plan())
        .isEqualTo(AUTO.solve(instance, options.withThreads(4)).plan());
  }

  @Property(tries = 50, seed = "4")
  void progressClosesInOnTheOptimum(@ForAll Random random) {
    Instance instance = Samples.medium(random);
    List<Progress> reports = new ArrayList<>();
    AUTO.solve(instance, SolveOptions.ofEpsilon(0).withListener(reports::add));
    BigDecimal optimum = new BigDecimal(Samples.tabulate(instance));
    assertThat(reports).extracting(Progress::value).isSorted().last().isEqualTo(optimum);
    assertThat(reports).extracting(report -> report.bound().negate()).isSorted();
    assertThat(reports.get(reports.size() - 1).bound()).isEqualTo(optimum);
  }

  @Test
  void aSmallEpsilonIsReachedWhereTheExactSearchIsExponential() {
    Result result = AUTO.solve(parityTrap(), SolveOptions.ofEpsilon(1e-4));
    assertThat(result.status()).isEqualTo(Result.Status.WITHIN_EPSILON);
    assertThat(result.plan().accepted().cardinality()).isEqualTo(30);
  }

  @Test
  void theSearchDoesNotStartWhereTheBreakSolutionIsWithinEpsilon() {
    Result near = AUTO.solve(swapPays().build(), SolveOptions.ofEpsilon(0.58));
    assertThat(near.value()).isEqualTo("70");
    assertThat(AUTO.solve(swapPays().build(), SolveOptions.ofEpsilon(0.3)).value())
        .isEqualTo("100");
    assertThat(near.algorithm()).isEqualTo(new AutoSolver().name()).isEqualTo("auto");
    assertThat(AUTO.description()).contains("exact at epsilon 0");
  }

  @Test
  void epsilonIsAShareOfTheWholeValueEvenIfASunkCostPassesALong() {
    // The first period must buy 2^40 units at 2^30 each. The second is that of swapPays.
    Instance instance =
        Instance.builder()
            .supply(0, 10)
            .penaltyRate(1L << 30)
            .item(0, 1L << 40, 1)
            .committed()
            .item(70, 6, 2)
            .item(50, 5, 2)
            .item(50, 5, 2)
            .build();

    assertThat(AUTO.solve(instance, SolveOptions.ofEpsilon(41 * 0x1p-70)).plan().acceptedIds())
        .containsExactly("1", "2");
    assertThat(AUTO.solve(instance, SolveOptions.ofEpsilon(29 * 0x1p-70)).plan().acceptedIds())
        .containsExactly("1", "3", "4");
  }

  @Test
  @Tag("long")
  void manyCopiesOfAFewItemsAreSolvedExactly() {
    long[] sizes = {1_000_003, 700_001};
    long capacity = 30_000_500_000L;
    int copies = 50_000;
    InstanceBuilder builder = Instance.builder().capacities(capacity);
    for (int item = 0; item < 2 * copies; item++) {
      builder.item(sizes[item % 2] - 1000L * (item % 2), sizes[item % 2], 1);
    }
    long optimum = 0;
    for (long large = 0; large * sizes[0] <= capacity; large++) {
      long small = Math.min(copies, (capacity - large * sizes[0]) / sizes[1]);
      optimum = Math.max(optimum, large * sizes[0] + small * (sizes[1] - 1000));
    }
    Result result = AUTO.solve(builder.build(), SolveOptions.ofEpsilon(0));
    assertThat(result.bound()).isEqualTo(result.value()).isEqualTo(BigDecimal.valueOf(optimum));
  }

  @Test
  void withoutAnEpsilonItProvesWhatIsCheapAndSettlesOtherwise() {
    Instance easy = Samples.random(new Random(5), 2000, 10, 1000);
    assertThat(AUTO.solve(easy).status()).isEqualTo(Result.Status.OPTIMAL);
    long before = Meter.allocatedSoFar();
    Result settled = AUTO.solve(parityTrap());
    // Without a limit of its own the attempt would fill the heap.
    assertThat(Meter.allocatedSoFar() - before).isLessThan(600_000_000);
    assertThat(settled.status()).isEqualTo(Result.Status.WITHIN_EPSILON);
    assertThat(settled.epsilon()).isEqualTo(1e-4);
    assertThat(AUTO.guarantee(easy, SolveOptions.defaults())).hasValue(1e-4);
    assertThat(AUTO.guarantee(easy, SolveOptions.ofEpsilon(0))).hasValue(0);
  }

  @Test
  void aTimeLimitLeavesAGoodPlanAndSaysWhy() {
    Result result =
        AUTO.solve(parityTrap(), SolveOptions.ofEpsilon(0).withTimeLimit(Duration.ZERO));
    assertThat(result.reason()).contains(Result.Reason.TIME_LIMIT);
    assertThat(result.gap()).isLessThan(0.05);
  }

  @Test
  void anInterruptionLeavesAGoodPlanAndTheFlag() {
    Thread.currentThread().interrupt();
    Result result = AUTO.solve(parityTrap(), SolveOptions.ofEpsilon(0));
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.reason()).contains(Result.Reason.INTERRUPTED);
    assertThat(result.gap()).isLessThan(0.05);
  }

  @Test
  void aLimitBeforeThePricesAreKnownLeavesTheCommittedItems() {
    InstanceBuilder builder = Instance.builder().capacities(9).item(5, 1, 1).committed();
    for (int item = 0; item < 40_000; item++) {
      builder.item(2, 2, 1);
    }
    Result result =
        AUTO.solve(builder.build(), SolveOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(result.plan().acceptedIds()).containsExactly("1");
    assertThat(result.reason()).contains(Result.Reason.TIME_LIMIT);
  }

  @Test
  void thePriceIsTheRateWhereCommittedItemsAloneMustBuy() {
    Instance instance =
        Instance.builder()
            .capacities(5)
            .penaltyRate(20)
            .item(0, 8, 1)
            .committed()
            .item(17, 2, 1)
            .build();
    Result result = AUTO.solve(instance);
    assertThat(result.prices().orElseThrow().price(1)).isEqualTo("20");
    assertThat(result.prices().orElseThrow().bound()).isEqualTo("-60");
  }

  @Test
  void pricesAreThoseOfTheInstanceAsGiven() {
    Instance neverFits = Instance.builder().capacities(10).item(2000, 20, 1).item(3, 4, 1).build();
    assertThat(AUTO.solve(neverFits).prices().orElseThrow().bound()).isEqualTo("1000");
    Instance evenSizes = Instance.builder().capacities(5).item(40, 4, 1).item(4, 4, 1).build();
    assertThat(AUTO.solve(evenSizes).prices().orElseThrow().bound()).isEqualTo("41");
  }

  /** The break solution is worth 70, the optimum 100 and the LP 110. */
  private static InstanceBuilder swapPays() {
    return Instance.builder().capacities(10).item(70, 6, 1).item(50, 5, 1).item(50, 5, 1);
  }

  /** Subset sum on sixty-one huge and similar sizes, with a capacity far from any count's reach. */
  private static Instance parityTrap() {
    Random random = new Random(6);
    long unit = 1L << 50;
    InstanceBuilder builder =
        Instance.builder().capacities(30 * unit + unit / 2, 30 * unit + unit / 2);
    for (int item = 0; item < 61; item++) {
      long size = unit + random.nextLong(unit / 40);
      builder.item(size, size, 1 + item % 2);
    }
    return builder.build();
  }
}
