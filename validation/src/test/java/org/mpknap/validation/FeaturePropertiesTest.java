package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * The solvers that take limits and the extensions, against exact optima: each feature alone, and
 * all together. The property {@code mpknap.effort} multiplies the number of instances.
 */
class FeaturePropertiesTest {
  private static final int EFFORT = Integer.getInteger("mpknap.effort", 1);
  private static final double[] EPSILONS = {0, 0, 1e-4, 0.02, 0.3};
  private static final SolveOptions LIMITED =
      SolveOptions.defaults().withThreads(1).withTimeLimit(Duration.ofSeconds(20));
  private static final Family[] SMALL_SIZES = {
    Family.UNCORRELATED, Family.WEAKLY_CORRELATED, Family.STRONGLY_CORRELATED, Family.SUBSET_SUM,
    Family.TIES, Family.ZEROS, Family.EMPTY_PERIODS, Family.TIGHT_FITS
  };

  static Stream<Arguments> solversAndFeatures() {
    return Stream.of("auto", "cp-sat", "scip")
        .flatMap(
            name -> FeatureSets.aloneAndTogether().stream().map(set -> Arguments.of(name, set)));
  }

  @ParameterizedTest
  @MethodSource("solversAndFeatures")
  void agreesWithEnumeration(String name, Set<Feature> features) throws IOException {
    InstanceGenerator generator = FeatureSets.tiny(features).items(0, 7).scenarios(1, 3).build();
    assertAgreement(name, features, generator, name.equals("auto") ? 150 : 15);
  }

  /** A table by stock cannot count what limits use, so those are left out here. */
  @ParameterizedTest
  @MethodSource("solversAndFeatures")
  void agreesWithTheStockDp(String name, Set<Feature> features) throws IOException {
    Feature[] kept = features.stream().filter(f -> f != Feature.LIMITS).toArray(Feature[]::new);
    InstanceGenerator generator =
        medium().features(kept).items(20, name.equals("auto") ? 60 : 25).build();
    if (kept.length > 0) {
      assertAgreement(name, Set.of(kept), generator, name.equals("auto") ? 20 : 3);
    }
  }

  /** Where CP-SAT is stopped, its plan and bound must still agree with those of auto. */
  @ParameterizedTest
  @MethodSource("org.mpknap.validation.FeatureSets#aloneAndTogether")
  void autoAgreesWithCpSatOnLargeNumbers(Set<Feature> features) {
    assumeTrue(
        Solvers.auto().features().containsAll(features)
            && Solvers.named("cp-sat").features().containsAll(features));
    InstanceGenerator generator =
        medium()
            .features(features.toArray(Feature[]::new))
            .items(15, 25)
            .range(10_000)
            .mostCopies(1000)
            .build();
    SolveOptions brief = LIMITED.withEpsilon(0).withTimeLimit(Duration.ofMillis(200));
    for (long seed = 0; seed < 2L * EFFORT; seed++) {
      Instance instance = generator.generate(seed);
      Result peer = Solvers.named("cp-sat").solve(instance, brief);
      Verdict verdict = Verdict.of(Solvers.auto(), Optimum.unknown(instance).with(peer), brief);
      assertThat(verdict.violations()).as(verdict::report).isEmpty();
      assertThat(verdict.result().orElseThrow().plan().scaledValue())
          .as(verdict::report)
          .isLessThanOrEqualTo(peer.scaledBound());
    }
  }

  private static InstanceGenerator.Builder medium() {
    return InstanceGenerator.builder()
        .kinds(HARD, SOFT)
        .families(SMALL_SIZES)
        .range(20)
        .periods(2, 10);
  }

  private static void assertAgreement(
      String name, Set<Feature> features, InstanceGenerator generator, int tries)
      throws IOException {
    Solver solver = Solvers.named(name);
    assumeTrue(solver.features().containsAll(features));
    int taken = 0;
    for (int seed = 0; seed < tries * EFFORT; seed++) {
      Instance instance = generator.generate(seed);
      SolveOptions options = LIMITED.withEpsilon(EPSILONS[seed % EPSILONS.length]);
      Verdict verdict = Verdict.of(solver, Optimum.byEnumeration(instance), options);
      if (verdict.outcome() != Verdict.Outcome.REFUSED) {
        taken++;
        assertThat(verdict.outcome())
            .as(() -> verdict.shrink().report())
            .isEqualTo(Verdict.Outcome.HOLDS);
        assertProvenAndCheckable(verdict);
      }
    }
    assertThat(taken).as("instances taken").isGreaterThan(tries * EFFORT / 3);
  }

  /** Where auto gives no guarantee, it may leave the gap open. */
  private static void assertProvenAndCheckable(Verdict verdict) throws IOException {
    Instance instance = verdict.instance();
    Result result = verdict.result().orElseThrow();
    if (verdict.promisedRatio().isPresent()) {
      assertThat(result.status()).as(verdict::report).isNotEqualTo(Result.Status.FEASIBLE);
    }
    StringWriter json = new StringWriter();
    ResultJson.write(Problem.of("x", instance), result, json);
    ResultCheck check = ResultCheck.of(instance, ResultJson.parse(json.toString()).get(0));
    assertThat(check.violations()).as(() -> json + verdict.report()).isEmpty();
    result
        .prices()
        .ifPresent(
            prices ->
                assertThat(check.certifiedBound())
                    .as(verdict::report)
                    .isEqualByComparingTo(prices.bound().min(Optimum.unknown(instance).atMost())));
  }
}
