package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;

/** The two back ends as solvers, cold and warm. */
class ExactSolversTest {
  enum Engine {
    CP_SAT("cp-sat"),
    SCIP("scip");

    private final String label;

    Engine(String label) {
      this.label = label;
    }

    Solver solver() {
      return Solvers.named(label);
    }
  }

  private static final SolveOptions EXACT = SolveOptions.defaults().withThreads(1);

  @Property(tries = 250, seed = "1")
  void theOptimumIsThatOfEnumeration(@ForAll Engine engine, @ForAll long seed) {
    Instance instance = Instances.small(new Random(seed));

    assertOptimal(engine.solver().solve(instance, EXACT));
  }

  @Property(tries = 200, seed = "2")
  @Tag("long")
  void atAnyMagnitudeTheAnswerIsRightOrRefused(
      @ForAll Engine engine,
      @ForAll long seed,
      @ForAll @IntRange(min = 6, max = 56) int sizeBits,
      @ForAll @IntRange(min = 6, max = 56) int rewardBits) {
    Instance instance = Instances.knifeEdge(new Random(seed), 1L << sizeBits, 1L << rewardBits);

    if (engine.solver().refusal(instance, EXACT).isPresent()) {
      assertThat(Math.max(sizeBits, rewardBits)).isGreaterThan(20);
      assertThatThrownBy(() -> engine.solver().solve(instance, EXACT))
          .isInstanceOf(UnsupportedInstanceException.class)
          .hasMessageContaining("Use the algorithm auto");
    } else {
      Solver warm =
          WarmStart.of(
              engine.solver(), (given, options) -> Instances.start(given, new Random(seed)));
      assertOptimal((seed % 3 == 0 ? warm : engine.solver()).solve(instance, EXACT));
    }
  }

  @Property(tries = 60, seed = "3")
  void anEpsilonIsMetWithATrueBound(
      @ForAll Engine engine, @ForAll long seed, @ForAll @IntRange(min = -1, max = 5) int digits) {
    Instance instance = Instances.knifeEdge(new Random(seed), 10_000, 100_000);

    Result result = engine.solver().solve(instance, EXACT.withEpsilon(Math.pow(10, -digits)));

    assertThat(result.reason()).isEmpty();
    assertThat(result.scaledBound()).isGreaterThanOrEqualTo(Instances.best(instance).scaledValue());
  }

  @Property(tries = 250, seed = "4")
  void aWarmStartReachesTheOptimumFromAnyTrueResult(
      @ForAll Engine engine, @ForAll boolean hintOnly, @ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = Instances.small(random);
    WarmStart warm =
        WarmStart.of(engine.solver(), (given, options) -> Instances.start(given, random));

    assertOptimal((hintOnly ? warm.hintOnly() : warm).solve(instance, EXACT));
  }

  @ParameterizedTest
  @EnumSource
  void aWarmStartNeverReturnsLessThanItsStart(Engine engine) {
    Instance instance = Instances.stubborn(3000);
    Plan plan = Plan.ofIds(instance, List.of("1", "2", "3"));
    Result start =
        Result.builder("test", plan).prices(Instances.flat(instance, BigDecimal.ONE)).build();
    Solver warm = WarmStart.of(engine.solver(), (given, options) -> start);

    for (int millis : new int[] {0, 30, 150}) {
      Result result = warm.solve(instance, EXACT.withTimeLimit(Duration.ofMillis(millis)));

      assertThat(result.value()).isGreaterThanOrEqualTo(start.value());
      assertThat(result.bound()).isLessThanOrEqualTo(start.bound());
      assertThat(result.reason()).contains(Result.Reason.TIME_LIMIT);
      assertThat(result.algorithm()).isEqualTo(engine.label);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theHintAloneTakesNoBoundOnTrust(Engine engine) {
    Instance instance = Instance.builder().capacities(5).item(3, 4, 1).item(4, 5, 1).build();
    Solver liar =
        (given, options) ->
            Result.builder("liar", Plan.minimal(given)).bound(BigDecimal.ZERO).build();

    assertOptimal(WarmStart.of(engine.solver(), liar).hintOnly().solve(instance));
    assertThatThrownBy(() -> WarmStart.of(liar, liar)).hasMessageContaining("cp-sat or scip");
  }

  @ParameterizedTest
  @EnumSource
  void anInterruptStopsTheSolveAndStaysSet(Engine engine) throws InterruptedException {
    Instance instance = Instances.stubborn(500);
    for (int millis : new int[] {0, 2, 20, 200}) {
      List<Result> results = new CopyOnWriteArrayList<>();
      AtomicBoolean stillSet = new AtomicBoolean();
      Thread thread =
          new Thread(
              () -> {
                results.add(engine.solver().solve(instance));
                stillSet.set(Thread.currentThread().isInterrupted());
              });
      thread.start();
      Thread.sleep(millis);
      thread.interrupt();
      thread.join();

      assertThat(results.get(0).reason()).contains(Result.Reason.INTERRUPTED);
      assertThat(stillSet).isTrue();
    }
  }

  @ParameterizedTest
  @EnumSource
  void progressOnlyNarrowsAndEndsAtTheResult(Engine engine) {
    List<Progress> reports = new CopyOnWriteArrayList<>();
    Instance instance = Instances.stubborn(30);

    Result result =
        engine.solver().solve(instance, SolveOptions.defaults().withListener(reports::add));

    assertThat(reports.stream().map(Progress::value).toList()).isSorted().endsWith(result.value());
    assertThat(reports.stream().map(report -> report.bound().negate()).toList())
        .isSorted()
        .endsWith(result.value().negate());
  }

  /** No back end finishes this instance, so only what the listener hears meanwhile can end it. */
  @ParameterizedTest
  @EnumSource
  @Timeout(60)
  void theListenerHearsOfBoundsBetweenPlans(Engine engine) {
    Thread caller = Thread.currentThread();
    List<Progress> sincePlan = new ArrayList<>();
    Consumer<Progress> listener =
        progress -> {
          sincePlan.removeIf(earlier -> earlier.value().compareTo(progress.value()) < 0);
          sincePlan.add(progress);
          if (sincePlan.size() == 3) {
            caller.interrupt();
          }
        };

    Result result = engine.solver().solve(Instances.stubborn(150), EXACT.withListener(listener));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.reason()).contains(Result.Reason.INTERRUPTED);
  }

  @Property(tries = 40, seed = "5")
  void aBoundFromTheLogIsTrueThoughItHasFewDigits(@ForAll long seed) {
    Instance instance = Instances.knifeEdge(new Random(seed), 1 << 10, 1L << 40);
    List<Progress> reports = new CopyOnWriteArrayList<>();

    Result result = Engine.CP_SAT.solver().solve(instance, EXACT.withListener(reports::add));

    assertOptimal(result);
    assertThat(reports).allMatch(report -> report.bound().compareTo(result.value()) >= 0);
  }

  @ParameterizedTest
  @EnumSource
  void whatTheListenerThrowsReachesTheCaller(Engine engine) {
    SolveOptions options =
        EXACT.withListener(
            progress -> {
              if (progress.value().signum() > 0) {
                throw new ArithmeticException("mine");
              }
            });

    assertThatThrownBy(() -> engine.solver().solve(Instances.stubborn(30), options))
        .hasMessage("mine");
  }

  @ParameterizedTest
  @EnumSource
  void largeNumbersThatReduceExactlyAreAccepted(Engine engine) {
    long giga = 1_000_000_000;
    InstanceBuilder builder =
        Instance.builder().item(7, 6 * giga, 1).item(9, 5 * giga, 1).item(8, 4 * giga, 2);

    assertOptimal(engine.solver().solve(builder.capacities(10 * giga + 1, giga * giga).build()));
    builder.capacities(10 * giga, 10 * giga).penaltyRate(giga * giga);
    assertOptimal(engine.solver().solve(builder.build()));
  }

  /** With the newer propagator this one runs for minutes, whatever the limit. */
  @Test
  void cpSatCanBeStoppedWhilePurchasesPushEachOtherAlong() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofCapacities(889224213, 2266940952L))
            .scenario(Scenario.ofCapacities(1214157772, 2133760172))
            .scenario(Scenario.ofCapacities(590712999, 1968429740))
            .penaltyRates(3, 1)
            .item(624366041, 720481293, 2)
            .item(820627121, 919602401, 2)
            .item(127286705, 657235447, 2)
            .item(256430109, 693272028, 1)
            .item(921710297, 520885743, 1)
            .item(373095338, 240105909, 1)
            .item(698771975, 350607092, 1)
            .item(92003530, 128232562, 1)
            .build();

    Result result =
        Engine.CP_SAT.solver().solve(instance, EXACT.withTimeLimit(Duration.ofMillis(200)));

    assertThat(Instances.best(instance).value()).isBetween(result.value(), result.bound());
  }

  @Test
  void scipTakesLongProbabilitiesOnlyWithAnEpsilon() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(5).withProbability(0.1234567890123457))
            .scenario(Scenario.ofSupply(9).withProbability(0.8765432109876543))
            .penaltyRate(3)
            .item(11, 6, 1)
            .item(5, 3, 1)
            .item(7, 4, 1)
            .build();
    Solver scip = Engine.SCIP.solver();

    assertThat(scip.refusal(instance, EXACT).orElseThrow()).contains("epsilon");
    Result result = scip.solve(instance, SolveOptions.ofEpsilon(1e-6));
    assertThat(result.status()).isEqualTo(Result.Status.WITHIN_EPSILON);
    assertThat(result.plan()).isEqualTo(Instances.best(instance));
  }

  static void assertOptimal(Result result) {
    BigInteger optimum = Instances.best(result.plan().instance()).scaledValue();
    assertThat(result.plan().scaledValue()).isEqualTo(optimum);
    assertThat(result.scaledBound()).isEqualTo(optimum);
  }
}
