package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mpknap.model.Instance.Kind.STOCHASTIC;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;

class OptimumTest {
  @Test
  void bothExactMethodsAgreeWithBruteForceOverPlans() {
    InstanceGenerator generator = InstanceGenerator.builder().items(0, 8).build();
    for (long seed = 0; seed < 3000; seed++) {
      Instance instance = generator.generate(seed);
      BigInteger best = Subsets.best(instance).scaledValue();
      Optimum optimum = Optimum.byEnumeration(instance);
      assertThat(optimum.isExact()).isTrue();
      assertThat(optimum.scaledLower()).as("seed %s", seed).isEqualTo(best);
      assertThat(Enumeration.solve(instance).orElseThrow().bestValue()).contains(best);
    }
  }

  @Test
  void theProgramsOverLeftoversAgreeWithEveryCountOfEveryCopy() {
    InstanceGenerator generator =
        InstanceGenerator.builder().items(0, 6).features(Feature.QUANTITIES).build();
    for (long seed = 0; seed < 1000; seed++) {
      Instance instance = generator.generate(seed);
      Optional<BigInteger> best = Enumeration.solve(instance).orElseThrow().bestValue();
      Optional<ItemCounts> found =
          ParetoDp.solve(instance, 1_000_000).or(() -> ScenarioDp.solve(instance, 10_000_000));
      assertThat(found.map(ItemCounts::bestValue).orElse(best)).as("seed %s", seed).isEqualTo(best);
    }
  }

  @Test
  void dozensOfItemsUnderScenariosAreEnumerated() {
    Instance instance = large(40);
    Optimum optimum = Optimum.byEnumeration(instance);
    assertThat(optimum.isExact()).isTrue();
    assertThat(optimum.scaledLower())
        .isEqualTo(Solvers.auto().solve(instance, SolveOptions.ofEpsilon(0)).plan().scaledValue());
  }

  @Test
  void aVerdictOnAHundredItemsLeavesOrToolsAlone() {
    Instance instance =
        InstanceGenerator.builder()
            .kinds(Instance.Kind.HARD)
            .items(100, 100)
            .range(1000)
            .build()
            .generate(1);
    Verdict verdict = Verdict.of(Solvers.auto(), instance, SolveOptions.defaults());
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(verdict.optimum().sources())
        .contains("enumeration")
        .doesNotContain("cp-sat", "scip");
  }

  @Test
  void beyondEnumerationTwoSolversConfirmEachOther() {
    Instance instance = withALimit(large(25));
    assertThat(Optimum.byEnumeration(instance).isExact()).isFalse();
    assertThat(Optimum.of(instance).sources()).contains("cp-sat", "scip");
  }

  @Test
  void stoppedSolversLeaveARangeAndSaySo() {
    Optimum optimum = Optimum.of(large(2000), Duration.ZERO);
    assertThat(optimum.isExact()).isFalse();
    assertThat(optimum.atLeast()).isLessThan(optimum.atMost());
    assertThat(optimum.remarks())
        .containsExactly(
            "cp-sat proved no optimum: time-limit.", "scip proved no optimum: time-limit.");
  }

  @Test
  void aSolverIsNotItsOwnWitness() {
    // SCIP refuses numbers like these, so only CP-SAT knows the optimum.
    InstanceBuilder builder =
        Instance.builder()
            .penaltyRate(2)
            .scenario(Scenario.ofSupply(50))
            .scenario(Scenario.ofSupply(90));
    builder.item(1L << 40, 1, 1);
    IntStream.rangeClosed(1, 24).forEach(i -> builder.item(i + 3, i, 1));
    Optimum optimum = Optimum.of(withALimit(builder.build()));
    assertThat(optimum.sources()).containsExactly("cp-sat");
    assertThat(Verdict.of(Solvers.named("cp-sat"), optimum, SolveOptions.defaults()).outcome())
        .isEqualTo(Verdict.Outcome.UNDECIDED);
    Result found = Solvers.named("cp-sat").solve(optimum.instance());
    for (String algorithm : List.of("auto+cp-sat", "auto+scip")) {
      Result.Builder handedOver = Result.builder(algorithm, found.plan()).bound(found.bound());
      assertThat(
              Verdict.of(
                      Subsets.takingAll(i -> handedOver.build()), optimum, SolveOptions.defaults())
                  .outcome())
          .isEqualTo(
              algorithm.endsWith("scip") ? Verdict.Outcome.HOLDS : Verdict.Outcome.UNDECIDED);
    }
  }

  @Test
  void aPlanRefutesAStatedOptimumThatIsTooLow() {
    Instance instance = Instance.builder().capacities(1).item(5, 1, 1).item(4, 1, 1).build();
    Optimum optimum = Optimum.known(instance, BigDecimal.valueOf(4)).with(Subsets.best(instance));
    assertThat(optimum).hasToString("between 5 and 9");
    assertThat(optimum.remarks())
        .containsExactly(
            "The bound 4 from known is false and was set aside: a feasible plan, which accepts [1], is worth 5.");
    assertThat(optimum.with(Plan.ofIds(instance, List.of("1", "2"))).atLeast()).isEqualTo("5");
    assertThatThrownBy(() -> Optimum.known(instance, BigDecimal.TEN))
        .hasMessageContaining("between 0 and 9");
  }

  /** With a limit, only trying every choice is left to enumeration. */
  private static Instance withALimit(Instance instance) {
    return instance.toBuilder()
        .limit("either", Map.of("2", BigDecimal.ONE, "3", BigDecimal.ONE), BigDecimal.ONE)
        .build();
  }

  private static Instance large(int items) {
    return InstanceGenerator.builder()
        .kinds(STOCHASTIC)
        .families(Family.UNCORRELATED)
        .rates(RateShape.CONSTANT)
        .items(items, items)
        .scenarios(3, 3)
        .range(50)
        .build()
        .generate(1);
  }
}
