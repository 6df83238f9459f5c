package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.LongStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;

class VerdictTest {
  private static final SolveOptions DEFAULTS = SolveOptions.defaults();

  /** North and west together are the optimum, 510. */
  private final Instance bids =
      Instance.builder()
          .capacities(40, 70, 120)
          .item("north", 310, 35, 1)
          .item("south", 420, 60, 2)
          .item("west", 200, 80, 3)
          .build();

  private final Result.Builder south = Result.builder("x", Plan.ofIds(bids, List.of("south")));

  @Test
  void aKeptPromiseHolds() {
    Verdict verdict =
        Verdict.of(promising(0.25, south.bound(BigDecimal.valueOf(510))), bids, DEFAULTS);
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(verdict.value()).contains(BigDecimal.valueOf(420));
    assertThat(verdict.ratio()).hasValue(510 / 420.0);
    assertThat(verdict.promisedRatio()).hasValue(1.25);
    assertThat(verdict.optimum().sources()).containsExactly("enumeration");
    assertThat(verdict.shrink()).isSameAs(verdict);
  }

  @Test
  void aFalseBoundAndAMissedRatioAreBothNamed() {
    Verdict verdict = judge(promising(0.2, south.bound(BigDecimal.valueOf(509))), DEFAULTS);
    assertThat(verdict.violations())
        .containsExactly(
            "The bound 509 is false: an optimal plan, which accepts [north, west], is worth 510.",
            "The solver's plan accepts [south] and is worth 420, which misses the promised ratio 1.2: an optimal plan, which accepts [north, west], is worth 510.");
  }

  @Test
  void aRatioIsJudgedBeyondThePrecisionOfDoubles() {
    long half = 1L << 59;
    for (int hair = 0; hair <= 1; hair++) {
      Instance instance =
          Instance.builder().capacities(1).item(half, 1, 1).item(2 * half + hair, 1, 1).build();
      Solver solver = promising(1, Result.builder("x", Plan.ofIds(instance, List.of("1"))));
      assertThat(Verdict.of(solver, Optimum.byEnumeration(instance), DEFAULTS).violations())
          .hasSize(hair);
    }
  }

  @Test
  void aNegativeValueIsJudgedByItsMagnitude() {
    Instance instance =
        Instance.builder().capacities(1).item(-100, 0, 1).committed().item(10, 1, 1).build();
    Result.Builder minimal = Result.builder("x", Plan.minimal(instance));
    Optimum optimum = Optimum.byEnumeration(instance);
    Verdict kept = Verdict.of(promising(0.1, minimal), optimum, DEFAULTS);
    assertThat(kept.outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(kept.ratio()).hasValue(1.1);
    assertThat(Verdict.of(promising(0.09, minimal), optimum, DEFAULTS).violations()).hasSize(1);
  }

  @Test
  void whatTheBoundsDoNotSettleIsUndecided() {
    Solver solver = promising(0.25, south.bound(BigDecimal.valueOf(510)));
    Verdict verdict = Verdict.of(solver, Optimum.unknown(bids), DEFAULTS);
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.UNDECIDED);
    assertThat(verdict.doubts())
        .hasSize(2)
        .allMatch(doubt -> doubt.endsWith("between 420 and 930."));
    assertThat(verdict.against(Optimum.known(bids, BigDecimal.valueOf(510))).outcome())
        .isEqualTo(Verdict.Outcome.HOLDS);
  }

  @Test
  void validPricesSettleAVerdictWithoutAnExactAnswer() {
    Solver solver =
        promising(
            0.7, south.prices(Prices.ofScaled(bids, new long[] {7, 7, 2}, new long[] {1, 1, 1})));
    Verdict verdict = Verdict.of(solver, Optimum.unknown(bids), DEFAULTS);
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(verdict.optimum()).hasToString("between 420 and 695");
  }

  @Test
  void pricesThatProveNothingAreAViolation() {
    south.bound(BigDecimal.valueOf(900));
    south.prices(Prices.ofScaled(bids, new long[] {1, 2, 2}, new long[] {1, 1, 1}));
    assertThat(judge(promising(1, south), DEFAULTS).toString())
        .contains("The price 2 of period 2 is above");
    south.prices(Prices.ofScaled(bids, new long[3], new long[3]));
    assertThat(judge(promising(1, south), DEFAULTS).toString())
        .contains("Reading the prices threw");
  }

  @Test
  void onlyALimitThatWasSetExcusesAMissedRatio() {
    Solver stopped = promising(0, south.reason(Result.Reason.TIME_LIMIT));
    Verdict excused = judge(stopped, DEFAULTS.withTimeLimit(Duration.ZERO));
    assertThat(excused.outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(excused.promisedRatio()).isEmpty();
    assertThat(judge(stopped, DEFAULTS).outcome()).isEqualTo(Verdict.Outcome.BROKEN);
    Solver interrupted = promising(0, south.reason(Result.Reason.INTERRUPTED));
    assertThat(judge(interrupted, DEFAULTS).outcome()).isEqualTo(Verdict.Outcome.BROKEN);
  }

  @Test
  void anExceptionANullAndAnotherInstancesPlanAreViolations() {
    Verdict thrown = judge(promising(0, south.bound(BigDecimal.ONE)), DEFAULTS);
    assertThat(thrown.toString()).contains("broken. The solver threw", "The bound 1 is false");
    assertThat(thrown.failure()).containsInstanceOf(IllegalArgumentException.class);
    assertThat(thrown.ratio()).isEmpty();
    assertThat(judge((i, o) -> null, DEFAULTS).violations())
        .containsExactly("The solver returned null.");
    Plan foreign = Plan.minimal(Instance.builder().capacities(1).build());
    assertThat(judge((i, o) -> Subsets.claimedOptimal(foreign), DEFAULTS).toString())
        .contains("another instance");
    assertThat(judge(promising(Double.NaN, south), DEFAULTS).toString()).contains("Epsilon is NaN");
  }

  @Test
  void aRefusalIsNeitherAPassNorAViolation() {
    Verdict verdict =
        judge(
            (instance, options) -> {
              throw new UnsupportedInstanceException("Too hard.");
            },
            DEFAULTS);
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.REFUSED);
    assertThat(verdict).hasToString("custom: refused. Too hard.");
  }

  @Test
  void aSolverNeverSeesAFeatureThatItDoesNotDeclare() {
    Solver hardOnly =
        new Solver() {
          @Override
          public Result solve(Instance instance, SolveOptions options) {
            throw new AssertionError("It was asked to solve.");
          }

          @Override
          public Optional<String> refusal(Instance instance, SolveOptions options) {
            throw new AssertionError("It was asked whether it refuses.");
          }

          @Override
          public Set<Feature> features() {
            return Set.of();
          }
        };
    Instance soft = Instance.builder().capacities(1).penaltyRate(2).item(5, 2, 1).build();
    assertThat(Verdict.of(hardOnly, soft, DEFAULTS).refusal().orElseThrow())
        .contains("penalty rates");
  }

  @Test
  @Tag("long")
  void theReportedJavaCompilesToTheSameInstance(@TempDir Path folder) throws Exception {
    List<Instance> instances = new ArrayList<>();
    instances.add(Instance.builder().capacities(1).item("\"a\\u0022\n7é", 1, 1, 1).build());
    LongStream.range(0, 60)
        .mapToObj(InstanceGenerator.builder().build()::generate)
        .forEach(instances::add);
    LongStream.range(0, 30)
        .mapToObj(FeatureSets.tiny(Set.of(FeatureSets.ALL)).build()::generate)
        .forEach(instances::add);
    LongStream.range(0, 12)
        .mapToObj(FeatureSets.tiny(FeatureSets.WITH_RULES_AND_PRODUCTS).build()::generate)
        .forEach(instances::add);
    StringBuilder source =
        new StringBuilder(
            """
            import java.math.*; import java.time.*; import java.util.*; import org.mpknap.model.*;
            public class Pasted { public static List<Instance> all() { var all = new ArrayList<Instance>();
            """);
    for (Instance instance : instances) {
      SolveOptions options = SolveOptions.ofEpsilon(1e-4).withTimeLimit(Duration.ofSeconds(1));
      String report = Verdict.of((i, o) -> null, Optimum.unknown(instance), options).report();
      source
          .append('{')
          .append(report.substring(report.indexOf("Instance instance")))
          .append("all.add(instance);}");
    }
    Path file = Files.writeString(folder.resolve("Pasted.java"), source + "return all; } }");
    String model =
        Path.of(Instance.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-encoding", "UTF-8", "-cp", model, file.toString()))
        .isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      assertThat(loader.loadClass("Pasted").getMethod("all").invoke(null)).isEqualTo(instances);
    }
  }

  private Verdict judge(Solver solver, SolveOptions options) {
    return Verdict.of(solver, Optimum.byEnumeration(bids), options);
  }

  private static Solver promising(double epsilon, Result.Builder answer) {
    return new Solver() {
      @Override
      public Result solve(Instance instance, SolveOptions options) {
        return answer.build();
      }

      @Override
      public OptionalDouble guarantee(Instance instance, SolveOptions options) {
        return OptionalDouble.of(epsilon);
      }
    };
  }
}
