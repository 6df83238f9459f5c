package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Throwables;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.internal.solvers.CpSatSolver;
import org.mpknap.ortools.internal.solvers.ScipSolver;

/** What follows the first stage, for which a solver that gives up stands in. */
class DefaultSolverTest {
  /** The optimum takes the last two, for 13. */
  private static final Instance SMALL =
      Instance.builder().supply(10).item(9, 6, 1).item(8, 5, 1).item(5, 5, 1).build();

  /** SCIP refuses to prove its optimum, but takes the usual epsilon. */
  private static final Instance LONG_PROBABILITIES =
      Instance.builder()
          .scenario(Scenario.ofSupply(5).withProbability(0.1234567890123457))
          .scenario(Scenario.ofSupply(9).withProbability(0.8765432109876543))
          .penaltyRate(3)
          .item(11, 6, 1)
          .item(5, 3, 1)
          .item(7, 4, 1)
          .build();

  /** Accepts the first item, and stops for the given reason. */
  static final class GivingUp implements Solver {
    final List<SolveOptions> asked = new ArrayList<>();
    private final Reason reason;
    private final OptionalDouble promise;

    GivingUp(Reason reason, OptionalDouble promise) {
      this.reason = reason;
      this.promise = promise;
    }

    GivingUp() {
      this(Reason.NO_GUARANTEE, OptionalDouble.empty());
    }

    @Override
    public String name() {
      return "auto";
    }

    @Override
    public OptionalDouble guarantee(Instance instance, SolveOptions options) {
      return promise;
    }

    @Override
    public Result solve(Instance instance, SolveOptions options) {
      long start = System.nanoTime();
      asked.add(options);
      Result result =
          Result.builder(name(), Plan.ofIds(instance, List.of("1")))
              .prices(Instances.flat(instance, BigDecimal.ONE))
              .reason(reason)
              .build();
      Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
      Progress progress =
          Progress.ofScaled(instance, result.plan().scaledValue(), result.scaledBound(), elapsed);
      options.listener().ifPresent(listener -> listener.accept(progress));
      return result;
    }

    Solver withOrTools() {
      return new DefaultSolver(this, List.of(new ScipSolver(), new CpSatSolver()));
    }
  }

  private final GivingUp first = new GivingUp();
  private final Solver solver = first.withOrTools();

  @Test
  void aGapThatIsLeftIsClosedByOrTools() {
    Result result = solver.solve(SMALL);

    assertThat(result.value()).isEqualByComparingTo("13");
    assertThat(result.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(result.algorithm()).isEqualTo("auto+scip");
    assertThat(result.prices()).isPresent();
  }

  @Test
  void aStatedEpsilonIsTheOneThatTheResultRefersTo() {
    Result result = solver.solve(SMALL, SolveOptions.ofEpsilon(0.5));

    assertThat(result.epsilon()).isEqualTo(0.5);
    assertThat(result.reason()).isEmpty();
    assertThat(result.bound()).isGreaterThanOrEqualTo(BigDecimal.valueOf(13));
  }

  @Test
  void aBackEndIsChosenByTheEpsilonThatItRunsWith() {
    Result usual = solver.solve(LONG_PROBABILITIES);
    Result exact = solver.solve(LONG_PROBABILITIES, SolveOptions.ofEpsilon(0));

    assertThat(usual.algorithm()).isEqualTo("auto+scip");
    assertThat(usual.status()).isEqualTo(Result.Status.WITHIN_EPSILON);
    assertThat(exact.algorithm()).isEqualTo("auto+cp-sat");
    assertThat(exact.status()).isEqualTo(Result.Status.OPTIMAL);
  }

  @Test
  void whatEveryBackEndRefusesKeepsItsFirstAnswerAndHasNoGuarantee() {
    Solver onlyScip = new DefaultSolver(first, List.of(new ScipSolver()));
    SolveOptions exact = SolveOptions.ofEpsilon(0);

    Result result = onlyScip.solve(LONG_PROBABILITIES, exact);

    assertThat(result.plan().acceptedIds()).containsExactly("1");
    assertThat(result.reason()).contains(Reason.NO_GUARANTEE);
    assertThat(onlyScip.guarantee(LONG_PROBABILITIES, exact)).isEmpty();
    assertThat(onlyScip.guarantee(LONG_PROBABILITIES, SolveOptions.defaults())).hasValue(1e-4);
  }

  @Test
  void aSearchThatTheUserStoppedStaysStopped() {
    Result late = solver.solve(SMALL, SolveOptions.defaults().withTimeLimit(Duration.ZERO));
    Thread.currentThread().interrupt();
    Result interrupted = solver.solve(SMALL);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(late.reason()).contains(Reason.TIME_LIMIT);
    assertThat(interrupted.reason()).contains(Reason.INTERRUPTED);
    assertThat(List.of(late, interrupted)).extracting(Result::algorithm).containsOnly("auto");
  }

  @Test
  void aFirstStageThatPromisesItsGapGetsAllTheTimeAndTheLastWord() {
    GivingUp fast = new GivingUp(Reason.MEMORY_LIMIT, OptionalDouble.of(0));
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofHours(4));

    assertThat(fast.withOrTools().solve(SMALL, options).algorithm()).isEqualTo("auto");
    assertThat(fast.asked).containsExactly(options);
  }

  @Test
  void aFirstStageWithoutAPromiseLeavesTimeForTheBackEnd() {
    GivingUp slow = new GivingUp(Reason.TIME_LIMIT, OptionalDouble.empty());
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofHours(4));

    assertThat(slow.withOrTools().solve(SMALL, options).status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(slow.asked.get(0).timeLimit()).contains(Duration.ofHours(1));
  }

  @Test
  void timeThatNoBackEndCanUseGoesBackToTheFirstStage() {
    GivingUp slow = new GivingUp(Reason.TIME_LIMIT, OptionalDouble.empty());
    SolveOptions options = SolveOptions.ofEpsilon(0).withTimeLimit(Duration.ofHours(4));

    Result result =
        new DefaultSolver(slow, List.of(new ScipSolver())).solve(LONG_PROBABILITIES, options);

    assertThat(slow.asked.get(1).timeLimit().orElseThrow()).isGreaterThan(Duration.ofHours(3));
    assertThat(result.plan().acceptedIds()).containsExactly("1");
    assertThat(result.reason()).contains(Reason.NO_GUARANTEE);
  }

  @Test
  void aFirstStageThatWasCutShortBeforeItsLpGetsTheRestOfTheTime() {
    List<SolveOptions> asked = new ArrayList<>();
    Solver starved =
        (instance, options) -> {
          asked.add(options);
          Plan plan = Plan.ofIds(instance, asked.size() == 1 ? List.of() : List.of("1"));
          return Result.builder("auto", plan).reason(Reason.TIME_LIMIT).build();
        };
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofHours(4));

    Result result = new DefaultSolver(starved, List.of(new ScipSolver())).solve(SMALL, options);

    assertThat(result.algorithm()).isEqualTo("auto");
    assertThat(result.plan().acceptedIds()).containsExactly("1");
  }

  @Test
  void noBackEndFollowsAFirstStageThatLackedMemory() {
    Result result =
        new GivingUp(Reason.MEMORY_LIMIT, OptionalDouble.empty()).withOrTools().solve(SMALL);

    assertThat(result.algorithm()).isEqualTo("auto");
    assertThat(result.reason()).contains(Reason.MEMORY_LIMIT);
  }

  @Test
  void aLargeProgramsFirstStageIsNotCutShort() {
    SolveOptions options = SolveOptions.ofEpsilon(1e9).withTimeLimit(Duration.ofSeconds(5));

    solver.solve(Instances.stubborn(20_000), options);

    assertThat(first.asked).containsExactly(options);
  }

  @Test
  void aModelPastTheMemoryLimitIsNotStarted() {
    Result start = first.solve(SMALL);
    // The larger is room to presolve, but not to run.
    for (long bytes : new long[] {100, 2000}) {
      SolveOptions options = SolveOptions.defaults().withMemoryLimit(bytes);
      for (Solver staged : List.of(solver, WarmStart.of(new ScipSolver(), first))) {
        Result result = staged.solve(SMALL, options);

        assertThat(result.plan()).isEqualTo(start.plan());
        assertThat(result.bound()).isEqualTo(start.bound());
        assertThat(result.prices()).isPresent();
        assertThat(result.reason()).contains(Reason.MEMORY_LIMIT);
        assertThat(first.asked.get(first.asked.size() - 1).memoryLimit()).hasValue(bytes);
      }
    }
  }

  @Test
  void progressRunsOnAcrossTheStages() {
    WarmStart warm = WarmStart.of(new CpSatSolver(), first);
    for (Solver staged : List.of(solver, warm, warm.hintOnly())) {
      List<Progress> reports = new CopyOnWriteArrayList<>();

      Result result =
          staged.solve(Instances.stubborn(30), SolveOptions.defaults().withListener(reports::add));

      assertThat(reports).extracting(Progress::value).isSorted().endsWith(result.value());
      assertThat(reports)
          .extracting(report -> report.bound().negate())
          .isSorted()
          .endsWith(result.bound().negate());
      assertThat(reports)
          .extracting(Progress::elapsed)
          .isSorted()
          .allMatch(elapsed -> elapsed.compareTo(result.elapsed()) <= 0);
    }
  }

  static Stream<Throwable> likeOurOwnFailures() {
    return Stream.of(
        new UnsupportedInstanceException("mine"),
        new OutOfMemoryError("mine"),
        new AssertionError("mine"));
  }

  @ParameterizedTest
  @MethodSource("likeOurOwnFailures")
  void whatTheListenerThrowsInALaterStageReachesTheCaller(Throwable thrown) {
    SolveOptions options =
        SolveOptions.defaults()
            .withListener(
                progress -> {
                  if (progress.value().intValue() > 9) {
                    Throwables.throwIfUnchecked(thrown);
                  }
                });

    for (Solver staged : List.of(solver, WarmStart.of(new CpSatSolver(), first))) {
      assertThatThrownBy(() -> staged.solve(SMALL, options)).isSameAs(thrown);
    }
  }
}
