package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.model.Feature.RULES;

import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;

/**
 * The solvers that take rules and products, against exact optima. The property {@code
 * mpknap.effort} multiplies the number of instances.
 */
class RulePropertiesTest {
  private static final int EFFORT = Integer.getInteger("mpknap.effort", 1);
  private static final SolveOptions EXACTLY = SolveOptions.ofEpsilon(0).withThreads(1);
  private static final List<InstanceGenerator> WITHOUT_RULES =
      Stream.concat(
              Stream.<Feature[]>of(new Feature[0]),
              RandomRun.combinations(
                  EnumSet.complementOf(
                      EnumSet.of(
                          RULES, Feature.PENALTIES, Feature.SCENARIOS, Feature.COMMITTED_ITEMS))))
          .map(features -> small(Set.of(features)).build())
          .toList();

  /** Every other instance has nothing but its rules. */
  @ParameterizedTest
  @EnumSource
  void autoProvesEachShapeAloneAndWithAnyOtherFeatures(RuleSample.Shape shape) throws IOException {
    SplittableRandom random = new SplittableRandom(shape.name().hashCode());
    for (int turn = 0; turn < 12 * EFFORT; turn++) {
      Instance plain =
          RandomRun.draw(turn % 2 == 0 ? WITHOUT_RULES.subList(0, 1) : WITHOUT_RULES, random);
      assertProves(RuleSample.addTo(plain, List.of(shape), random));
    }
  }

  @ParameterizedTest
  @MethodSource("org.mpknap.validation.FeatureSets#rulesAndProducts")
  void autoProvesAllShapesTogether(Set<Feature> features) throws IOException {
    InstanceGenerator generator = small(features).build();
    for (long seed = 0; seed < 15L * EFFORT; seed++) {
      assertProves(generator.generate(seed));
    }
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void autoProvesEveryFamilyAtEveryMagnitude(Family family) throws IOException {
    for (long range : new long[] {3, 1000, 1_000_000, 1_000_000_000, 1_000_000_000_000L}) {
      for (Set<Feature> features : FeatureSets.rulesAndProducts()) {
        InstanceGenerator generator = small(features).families(family).range(range).build();
        for (long seed = 0; seed < 3L * EFFORT; seed++) {
          assertProves(generator.generate(seed + range));
        }
      }
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("org.mpknap.validation.FeatureSets#rulesAndProducts")
  void theBackEndsAgreeWithEnumeration(Set<Feature> features) {
    InstanceGenerator generator = small(features).range(100).build();
    for (String name : List.of("cp-sat", "scip")) {
      int taken = 0;
      for (long seed = 0; seed < 25L * EFFORT; seed++) {
        Verdict verdict =
            Verdict.of(
                Solvers.named(name), Optimum.byEnumeration(generator.generate(seed)), EXACTLY);
        assertThat(verdict.outcome())
            .as(verdict::report)
            .isIn(Verdict.Outcome.HOLDS, Verdict.Outcome.REFUSED);
        taken += verdict.refusal().isEmpty() ? 1 : 0;
      }
      assertThat(taken).as("instances that %s took", name).isGreaterThan(10 * EFFORT);
    }
  }

  /** Where either is stopped, its plan and bound must still agree with the other's. */
  @Tag("long")
  @ParameterizedTest
  @MethodSource("org.mpknap.validation.FeatureSets#rulesAndProducts")
  void autoAgreesWithCpSatOnDozensOfItems(Set<Feature> features) {
    InstanceGenerator generator =
        small(features)
            .families(
                Family.UNCORRELATED,
                Family.WEAKLY_CORRELATED,
                Family.MARKET,
                Family.ZEROS,
                Family.TIES)
            .range(200)
            .items(25, 60)
            .build();
    Duration limit = Duration.ofSeconds(1);
    int settled = 0;
    for (long seed = 0; seed < 10L * EFFORT; seed++) {
      Verdict verdict =
          Verdict.of(
              Solvers.auto(),
              Optimum.of(generator.generate(seed), limit),
              EXACTLY.withTimeLimit(limit));
      assertThat(verdict.violations()).as(verdict::report).isEmpty();
      assertThat(verdict.optimum().remarks())
          .as(verdict::report)
          .noneMatch(remark -> remark.contains("is false"));
      settled +=
          verdict.outcome() == Verdict.Outcome.HOLDS
                  && verdict.optimum().sources().contains("cp-sat")
              ? 1
              : 0;
    }
    assertThat(settled).as("instances that CP-SAT settled").isGreaterThan(3 * EFFORT);
  }

  private static InstanceGenerator.Builder small(Set<Feature> features) {
    return FeatureSets.tiny(features)
        .items(1, features.contains(Feature.QUANTITIES) ? 7 : 9)
        .scenarios(1, 3);
  }

  /** There is no time limit: the search must end by itself, with a proof. */
  private static void assertProves(Instance instance) throws IOException {
    Verdict verdict = Verdict.of(Solvers.auto(), Optimum.byEnumeration(instance), EXACTLY);
    assertThat(verdict.outcome())
        .as(() -> verdict.shrink().report())
        .isEqualTo(Verdict.Outcome.HOLDS);
    if (verdict.optimum().isInfeasible()) {
      assertThat(verdict.noPlan().map(NoPlanException::isInfeasible))
          .as(verdict::report)
          .contains(true);
      return;
    }
    assertThat(verdict.result().map(Result::status))
        .as(verdict::report)
        .contains(Result.Status.OPTIMAL);
    StringWriter json = new StringWriter();
    ResultJson.write(Problem.of("x", instance), verdict.result().orElseThrow(), json);
    assertThat(ResultCheck.of(instance, ResultJson.parse(json.toString()).get(0)).violations())
        .as(() -> json + verdict.report())
        .isEmpty();
  }
}
