package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;
import static org.mpknap.model.Instance.Kind.STOCHASTIC;

import java.time.Duration;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.validation.jqwik.InstanceArbitraries;

/**
 * The default solver proves whatever epsilon it is asked for, on every family and shape of rates.
 */
class AutoPropertiesTest {
  private static final Solver AUTO = Solvers.auto();
  private static final Solver CP_SAT = Solvers.named("cp-sat");

  @Provide
  Arbitrary<Double> epsilons() {
    return Arbitraries.of(0.0, 1e-18, 1e-9, 1e-4, 0.003, 0.02, 0.1, 0.35, 1.0, 1e9);
  }

  @Provide
  Arbitrary<Instance> small() {
    return InstanceArbitraries.instances();
  }

  @Provide
  Arbitrary<Instance> medium() {
    return InstanceArbitraries.instances(
        InstanceGenerator.builder().kinds(HARD, SOFT).items(13, 21).periods(1, 12).build());
  }

  @Provide
  Arbitrary<Instance> large() {
    InstanceGenerator.Builder hardAndSoft =
        InstanceGenerator.builder().kinds(HARD, SOFT).periods(1, 8);
    return Arbitraries.oneOf(
        InstanceArbitraries.instances(hardAndSoft.items(40, 120).range(100).build()),
        InstanceArbitraries.instances(hardAndSoft.items(30, 50).range(1_000_000).build()),
        InstanceArbitraries.instances(
            InstanceGenerator.builder().kinds(STOCHASTIC).items(22, 30).range(100).build()));
  }

  @Property(tries = 4000, seed = "1")
  void agreesWithEnumeration(
      @ForAll("small") Instance instance, @ForAll("epsilons") double epsilon) {
    assertThat(proven(Optimum.byEnumeration(instance), epsilon).outcome())
        .isEqualTo(Verdict.Outcome.HOLDS);
  }

  @Property(tries = 1000, seed = "2")
  @Tag("long")
  void agreesWithTheTextbookDp(
      @ForAll("medium") Instance instance, @ForAll("epsilons") double epsilon) {
    Optimum optimum = Optimum.byEnumeration(instance);
    Assume.that(optimum.isExact());
    assertThat(proven(optimum, epsilon).outcome()).isEqualTo(Verdict.Outcome.HOLDS);
  }

  /** Where CP-SAT is stopped, its plan and bound must still agree with those of auto. */
  @Property(tries = 60, seed = "3")
  @Tag("long")
  void agreesWithCpSatBeyondEnumeration(
      @ForAll("large") Instance instance, @ForAll("epsilons") double epsilon) {
    SolveOptions exactly =
        SolveOptions.ofEpsilon(0).withThreads(1).withTimeLimit(Duration.ofMillis(300));
    Assume.that(CP_SAT.refusal(instance, exactly).isEmpty());
    Result peer = CP_SAT.solve(instance, exactly);
    Verdict verdict = proven(Optimum.unknown(instance).with(peer.plan()), epsilon);
    assertThat(verdict.result().orElseThrow().plan().scaledValue())
        .isLessThanOrEqualTo(peer.scaledBound());
  }

  private static Verdict proven(Optimum optimum, double epsilon) {
    Verdict verdict =
        Verdict.of(
            AUTO, optimum, SolveOptions.ofEpsilon(epsilon).withTimeLimit(Duration.ofSeconds(30)));
    assertThat(verdict.violations()).as(verdict::report).isEmpty();
    Result result = verdict.result().orElseThrow();
    assertThat(result.status()).as(verdict::report).isNotEqualTo(Result.Status.FEASIBLE);
    assertThat(result.epsilon()).isEqualTo(epsilon);
    return verdict;
  }
}
