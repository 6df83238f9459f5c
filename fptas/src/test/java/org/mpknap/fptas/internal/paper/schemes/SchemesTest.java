package org.mpknap.fptas.internal.paper.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.Profile;
import org.mpknap.fptas.SmallSizes;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Progress;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.Result.Status;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;

/** The promises that the schemes make as solvers. */
@StatisticsReport(onFailureOnly = true)
class SchemesTest {
  static final List<String> SCHEMES =
      List.of("convolution", "reward-classes", "large-small", "rounded-dp");
  static final List<String> ALL =
      List.of("convolution", "reward-classes", "large-small", "rounded-dp", "greedy");
  private static final List<Solver> SOLVERS = SCHEMES.stream().map(Solvers::named).toList();
  private static final List<Solver> SOFT_SOLVERS = SOLVERS.subList(2, 4);

  @Property(tries = 120, seed = "1")
  void hardGuaranteesHoldThoughEverySchemeOftenMissesTheOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = SmallSizes.hard(random, 5 + random.nextInt(200), 1 + random.nextInt(4));
    checkAll(SOLVERS, instance, Math.pow(8, -random.nextDouble()));
  }

  @Property(tries = 300, seed = "2")
  void softGuaranteesHoldThoughEverySchemeOftenMissesTheOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = SmallSizes.soft(random, 5 + random.nextInt(80), 1 + random.nextInt(5));
    checkAll(SOFT_SOLVERS, instance, Math.pow(20, -random.nextDouble()));
  }

  @Property(tries = 300, seed = "3")
  void guaranteesHoldFromTinyNumbersToTheLargestAndEpsilonZeroIsExact(@ForAll long seed) {
    Random random = new Random(seed);
    int items = random.nextInt(11);
    int periods = 1 + random.nextInt(3);
    long rewards = random.nextBoolean() ? 12 : ScaledInstance.MAX_TOTAL / 10;
    long sizes = random.nextBoolean() ? 8 : ScaledInstance.MAX_TOTAL / 10;
    InstanceBuilder builder =
        Instance.builder().supply(random.longs(periods, 0, 2 * sizes).toArray());
    for (int item = 0; item < items; item++) {
      builder.item(
          random.nextLong(-2, rewards), random.nextLong(sizes), 1 + random.nextInt(periods));
    }
    boolean hard = random.nextBoolean();
    if (!hard) {
      long rates = random.nextInt(4) == 0 ? ScaledInstance.MAX_TOTAL : 3 * rewards / sizes + 2;
      builder.penaltyRates(random.longs(periods, 0, rates).toArray());
    }
    Instance instance = builder.build();
    BigInteger optimum = Oracle.enumerate(instance);

    for (Solver solver : hard ? SOLVERS : SOFT_SOLVERS) {
      for (double epsilon : new double[] {0, 1e-300, 1e-9, 0.05, 0.7, 1e300}) {
        check(solver, instance, epsilon, optimum);
      }
    }
  }

  @Test
  void everyPublishedAlgorithmRefusesWhatThePaperDoesNotModel() {
    Instance plain = Instance.builder().supply(4, 3).item("a", 9, 3, 2).build();
    List<Instance> extended =
        List.of(
            plain.toBuilder().setQuantity(0, 2).build(),
            plain.toBuilder().limit("none", List.of("a"), 0).build(),
            plain.toBuilder().storageLimit(1).build(),
            plain.toBuilder().holdingCost(1).build(),
            plain.toBuilder().purchaseCosts(List.of(PurchaseTier.ofRate(1).withUpTo(1))).build());

    for (Instance instance : extended) {
      for (Solver solver :
          List.of(
              new ConvolutionSolver(),
              new RewardClassesSolver(),
              new LargeSmallSolver(),
              new RoundedDpSolver(),
              new GreedySolver())) {
        assertThatThrownBy(() -> solver.solve(instance))
            .isInstanceOf(UnsupportedInstanceException.class);
      }
      assertThatThrownBy(() -> Profile.of(instance, SolveOptions.defaults()))
          .isInstanceOf(UnsupportedInstanceException.class);
    }
  }

  @Test
  void paidOverflowIsNotOwedAgain() {
    Instance instance =
        Instance.builder().supply(1, 4).penaltyRate(3).item(11, 4, 1).item(5, 4, 2).build();

    for (Solver solver : SOFT_SOLVERS) {
      assertThat(solver.solve(instance).value()).isEqualTo(BigDecimal.valueOf(11 - 3 * 3 + 5));
    }
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void anItemThatNeverFitsDoesNotMakeTheOthersNegligible(String name) {
    Instance instance =
        Instance.builder().capacities(5, 20).item(1_000_000_000, 6, 1).item(3, 5, 1).build();

    assertThat(Solvers.named(name).solve(instance).plan().acceptedIds()).containsExactly("2");
  }

  @Test
  void negligibleItemsAreDiscardedEvenWhenTheyFit() {
    // A sixteenth of epsilon 1 is 4.4% of the richest reward, or 1,106 for each of four items.
    Instance instance =
        Instance.builder()
            .capacities(3)
            .item(100_000, 1, 1)
            .item(1107, 1, 1)
            .item(1106, 1, 1)
            .item(1, 0, 1)
            .item(0, 0, 1)
            .build();

    for (Solver solver : SOLVERS.subList(0, 2)) {
      assertThat(solver.solve(instance, SolveOptions.ofEpsilon(1)).plan().acceptedIds())
          .containsExactly("1", "2", "4");
    }
  }

  @ParameterizedTest
  @FieldSource("SCHEMES")
  void epsilonIsATenthUnlessGivenAndAtMostOneInEffect(String name) {
    Solver solver = Solvers.named(name);
    Instance instance = SmallSizes.hard(new Random(1), 30, 2);

    assertThat(solver.guarantee(instance, SolveOptions.defaults())).hasValue(0.1);
    assertThat(solver.solve(instance).epsilon()).isEqualTo(0.1);
    assertThat(solver.guarantee(instance, SolveOptions.ofEpsilon(7))).hasValue(1);
    assertThat(solver.solve(instance, SolveOptions.ofEpsilon(7)).epsilon()).isEqualTo(7);
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void anInstanceThatIsNotCoveredIsRefusedWithARemedy(String name) {
    Solver solver = Solvers.named(name);
    SolveOptions options = SolveOptions.defaults();
    Instance committed = Instance.builder().capacities(1).item(1, 1, 1).committed().build();
    Instance soft = Instance.builder().capacities(1).penaltyRate(1).build();
    Scenario path = Scenario.ofSupply(1);
    Instance random = Instance.builder().scenario(path).scenario(path).penaltyRate(1).build();

    assertThatExceptionOfType(UnsupportedInstanceException.class)
        .isThrownBy(() -> solver.solve(committed))
        .withMessageContainingAll(name, "committed", "Use auto");
    assertThat(solver.guarantee(committed, options)).isEmpty();
    assertThat(solver.refusal(soft, options).isPresent()).isEqualTo(ALL.indexOf(name) < 2);
    assertThat(solver.refusal(random, options).isPresent()).isEqualTo(SCHEMES.contains(name));
    assertThat(solver.description()).contains("Algorithm");
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void aTimeLimitLeavesTheRoundedRelaxationAndItsBound(String name) {
    Instance instance = SmallSizes.knapsack(new Random(1), 100, size -> 1000 * size + 999);
    long optimum = SmallSizes.optimum(instance);

    Result result =
        Solvers.named(name).solve(instance, SolveOptions.ofEpsilon(0).withTimeLimit(Duration.ZERO));
    assertThat(result.reason()).contains(Reason.TIME_LIMIT);
    assertThat(result.value().longValue()).isBetween(optimum - 21_000, optimum);
    assertThat(result.bound().longValue()).isBetween(optimum, optimum + 21_000);
    assertThat(result.prices().orElseThrow().bound()).isGreaterThanOrEqualTo(result.bound());
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void interruptionKeepsAGoodPlanAndTheFlag(String name) {
    Random random = new Random(2);
    Instance instance = SmallSizes.knapsack(random, 2000, size -> 1 + random.nextInt(1_000_000));
    SolveOptions options =
        SolveOptions.ofEpsilon(0).withListener(progress -> Thread.currentThread().interrupt());

    Result result = Solvers.named(name).solve(instance, options);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.reason()).contains(Reason.INTERRUPTED);
    assertThat(result.gap()).isLessThan(0.01);
  }

  @ParameterizedTest
  @FieldSource("ALL")
  void progressImprovesUpToTheResult(String name) {
    List<Progress> reports = new ArrayList<>();
    Instance instance = SmallSizes.hard(new Random(3), 60, 3);

    Result result =
        Solvers.named(name).solve(instance, SolveOptions.ofEpsilon(0).withListener(reports::add));
    assertThat(reports)
        .isSortedAccordingTo(Comparator.comparing(Progress::value))
        .isSortedAccordingTo(Comparator.comparing(Progress::bound).reversed());
    assertThat(reports.get(reports.size() - 1).value()).isEqualTo(result.value());
    assertThat(reports.get(reports.size() - 1).bound()).isEqualTo(result.bound());
  }

  private static void checkAll(List<Solver> solvers, Instance instance, double epsilon) {
    BigInteger optimum = BigInteger.valueOf(SmallSizes.optimum(instance));
    for (Solver solver : solvers) {
      boolean missed = !check(solver, instance, epsilon, optimum).equals(optimum);
      Statistics.label(solver.name() + " misses the optimum")
          .collect(missed)
          .coverage(misses -> misses.check(true).percentage(share -> share > 20));
    }
  }

  /** Returns the value. The status shows that the bound, and so the optimum, is within epsilon. */
  private static BigInteger check(
      Solver solver, Instance instance, double epsilon, BigInteger optimum) {
    Result result = solver.solve(instance, SolveOptions.ofEpsilon(epsilon));
    assertThat(optimum)
        .as("%s at %s", solver.name(), epsilon)
        .isBetween(result.plan().scaledValue(), result.scaledBound());
    assertThat(result.status())
        .as("%s at %s", solver.name(), epsilon)
        .isNotEqualTo(Status.FEASIBLE);
    return result.plan().scaledValue();
  }
}
