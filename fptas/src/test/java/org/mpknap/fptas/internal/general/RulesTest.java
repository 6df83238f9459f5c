package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

class RulesTest {
  private static final Solver AUTO = new AutoSolver();
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0);

  @Property(tries = 1000, seed = "1")
  void smallInstancesEndWithTheEnumeratedOptimumOrALeastConflict(@ForAll Random random) {
    check(RuledInstances.any(random));
  }

  @Property(tries = 200, seed = "2")
  void epsilonIsProvenByATrueBound(@ForAll Random random) {
    Instance instance = RuledInstances.feasible(random);
    double epsilon = new double[] {0.001, 0.02, 0.3, 5}[random.nextInt(4)];

    Result result = AUTO.solve(instance, SolveOptions.ofEpsilon(epsilon));

    assertThat(result.status()).isNotEqualTo(Result.Status.FEASIBLE);
    assertThat(result.scaledBound()).isGreaterThanOrEqualTo(LimitOracle.optimum(instance));
  }

  @Test
  void aConflictAmongThousandsOfRulesIsNamedAlone() {
    InstanceBuilder builder = chain(3000);
    builder.rule(Rule.count(List.of("i2")).withAtLeast(1).withName("serve i2"));
    builder.limit("not i0", List.of("i0"), 0);

    assertThat(noPlan(builder.build(), EXACT).conflict())
        .containsExactly("not i0", "needs of i1", "needs of i2", "serve i2");
  }

  @Test
  void aStopBeforeTheFirstPlanClaimsOnlyABound() {
    Instance instance = chain(30_000).rule(Rule.count(List.of("i9")).withAtLeast(1)).build();

    NoPlanException stopped = noPlan(instance, EXACT.withTimeLimit(Duration.ZERO));

    assertThat(stopped.reason()).contains(Result.Reason.TIME_LIMIT);
    assertThat(stopped.bound().orElseThrow().intValue()).isGreaterThanOrEqualTo(15_000);
  }

  static void check(Instance instance) {
    BigInteger optimum = LimitOracle.optimum(instance);
    if (optimum == null) {
      NoPlanException proof = noPlan(instance, EXACT);
      assertThat(proof.isInfeasible()).isTrue();
      assertThat(LimitOracle.optimum(withOnly(instance, proof.conflict()))).isNull();
      for (String name : proof.conflict()) {
        List<String> others =
            proof.conflict().stream().filter(other -> !other.equals(name)).toList();
        assertThat(LimitOracle.optimum(withOnly(instance, others))).isNotNull();
      }
      return;
    }
    Result result = AUTO.solve(instance, EXACT);
    assertThat(result.plan().scaledValue()).isEqualTo(result.scaledBound()).isEqualTo(optimum);
    assertThat(result.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
  }

  /** Each item requires the one before, and there is room for half of them. */
  private static InstanceBuilder chain(int length) {
    InstanceBuilder builder = Instance.builder().capacities(length / 2);
    IntStream.range(0, length).forEach(i -> builder.item("i" + i, 1, 1, 1));
    for (int i = 1; i < length; i++) {
      builder.rule(
          Rule.require(List.of("i" + i), List.of("i" + (i - 1))).withName("needs of i" + i));
    }
    return builder;
  }

  private static NoPlanException noPlan(Instance instance, SolveOptions options) {
    return catchThrowableOfType(NoPlanException.class, () -> AUTO.solve(instance, options));
  }

  private static Instance withOnly(Instance instance, List<String> names) {
    InstanceBuilder builder = instance.toBuilder().without(Feature.RULES).without(Feature.LIMITS);
    instance.rules().stream()
        .filter(rule -> names.contains(rule.name().orElseThrow()))
        .forEach(builder::rule);
    instance.limits().stream()
        .filter(limit -> names.contains(limit.name()))
        .forEach(limit -> builder.limit(limit.name(), limit.weights(), limit.atMost()));
    return builder.build();
  }
}
