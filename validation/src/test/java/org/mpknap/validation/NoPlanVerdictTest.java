package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.mpknap.model.Feature.PRODUCTS;
import static org.mpknap.model.Feature.RULES;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/** Planted solvers with true and false claims about rules. */
class NoPlanVerdictTest {
  private static final SolveOptions LIMITED =
      SolveOptions.ofEpsilon(0).withTimeLimit(Duration.ofSeconds(1));

  // Only one item fits. The floor calls for b, so the optimum is 3.
  private static final Instance FEASIBLE =
      Instance.builder()
          .capacities(5)
          .item("a", 10, 4, 1)
          .item("b", 3, 4, 1)
          .rule(Rule.count(List.of("b")).withAtLeast(1).withName("floor"))
          .build();
  private static final Instance INFEASIBLE =
      FEASIBLE.toBuilder()
          .limit("cap", List.of("a"), 1)
          .rule(Rule.require(List.of("b"), List.of("a")).withName("need"))
          .build();

  @Test
  void anOptimumSaysWhetherThereIsAPlan() {
    assertThat(Optimum.byEnumeration(FEASIBLE)).hasToString("3");
    assertThat(Optimum.unknown(FEASIBLE)).hasToString("at most 13, if there is a plan");
    assertThat(Optimum.unknown(INFEASIBLE).isInfeasible()).isFalse();
    assertThat(Optimum.byEnumeration(INFEASIBLE).isInfeasible()).isTrue();
    assertThatIllegalStateException().isThrownBy(Optimum.unknown(FEASIBLE)::atLeast);
    assertThatIllegalStateException().isThrownBy(Optimum.byEnumeration(INFEASIBLE)::atMost);
  }

  @Test
  void aConflictHoldsOnlyIfNoPlanKeepsWhatItNames() {
    assertThat(judge(INFEASIBLE, conflict("floor", "need")).outcome())
        .isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(judge(INFEASIBLE, conflict("cap", "floor")).violations())
        .containsExactly(
            "The conflict is false: under only the limits and rules that it names, an optimal plan, which accepts [b], is worth 3.");
    assertThat(judge(INFEASIBLE, conflict("floor", "need", "other")).toString())
        .contains("broken", "names \"other\"");
    assertThat(judge(FEASIBLE, conflict("floor")).violations())
        .containsExactly(
            "The instance is not infeasible: an optimal plan, which accepts [b], is worth 3.");
  }

  @Test
  void aConflictBeyondEnumerationIsUndecided() {
    Instance large = INFEASIBLE.toBuilder().item(1, 0, 1).quantity(1_000_000_000).build();
    assertThat(judge(large, conflict("floor", "need")).outcome())
        .isEqualTo(Verdict.Outcome.UNDECIDED);
  }

  @Test
  void aStoppedSolverOwesATrueBound() {
    assertThat(judge(FEASIBLE, stopped("3")).outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(judge(INFEASIBLE, stopped("-1e100")).outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(judge(FEASIBLE, stopped("2.9")).toString())
        .contains("is false: an optimal plan, which accepts [b], is worth 3");
    assertThat(judge(FEASIBLE, stopped("3")).against(Optimum.unknown(FEASIBLE)).outcome())
        .isEqualTo(Verdict.Outcome.UNDECIDED);
  }

  @Test
  void withoutRulesASolverOwesAPlan() {
    assertThat(judge(FEASIBLE.toBuilder().without(RULES).build(), stopped("13")).toString())
        .contains("broken", "without rules");
  }

  @Test
  void aPromiseIsExcusedOnlyByALimitThatWasSet() {
    Solver promising =
        new Solver() {
          @Override
          public Result solve(Instance instance, SolveOptions options) {
            throw stopped("13");
          }

          @Override
          public Set<Feature> features() {
            return Set.of(RULES);
          }

          @Override
          public OptionalDouble guarantee(Instance instance, SolveOptions options) {
            return OptionalDouble.of(1);
          }
        };
    Optimum optimum = Optimum.byEnumeration(FEASIBLE);
    assertThat(Verdict.of(promising, optimum, LIMITED).outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(Verdict.of(promising, optimum, SolveOptions.defaults()).toString())
        .contains("broken", "gives no plan");
  }

  /** The floor pays 7 for b, and a unit of supply costs 2.5: the bound is 12.5 - 7. */
  @Test
  void rulePricesCountAsEvidenceUnlessTheyAreFlawed() {
    Instance capped =
        FEASIBLE.toBuilder().without(RULES).rule(Rule.count(List.of("b")).withAtMost(1)).build();
    assertThat(priced(FEASIBLE, -7).optimum()).hasToString("between 3 and 5");
    assertThat(priced(capped, 7).toString())
        .contains("broken", "\"floor\" has a price for a side that it lacks");
  }

  @Test
  void aRandomRunFindsAFalseConflictAndShrinksIt() {
    Solver blamingTheFirst =
        Subsets.takingAll(
            instance -> {
              if (!instance.has(RULES)) {
                return Result.builder("custom", Plan.minimal(instance)).build();
              }
              try {
                return Subsets.solve(instance).toBuilder()
                    .bound(Optimum.unknown(instance).atMost())
                    .build();
              } catch (NoPlanException none) {
                throw conflict(instance.rules().get(0).name().orElseThrow());
              }
            });
    Verdict shrunk =
        RandomRun.builder().solver(blamingTheFirst).threads(1).run(300).failures().get(0).shrink();
    assertThat(shrunk.instance().itemCount()).as(shrunk::report).isLessThanOrEqualTo(1);
    assertThat(shrunk.instance().rules().size() + shrunk.instance().limits().size())
        .as(shrunk::report)
        .isEqualTo(2);
    assertThat(shrunk.instance().has(PRODUCTS)).isFalse();
    assertThat(shrunk.report()).contains("The conflict is false", "\"rules\"", ".rule(Rule.");
    assertThat(InstanceJson.parse(InstanceJson.toJson(shrunk.instance())))
        .isEqualTo(shrunk.instance());
  }

  private static Verdict priced(Instance instanceOfPrices, int rulePrice) {
    Prices prices =
        Prices.of(instanceOfPrices, List.of(List.of(new BigDecimal("2.5"))))
            .withRulePrices(List.of(List.of(BigDecimal.valueOf(rulePrice))));
    Result result = Result.builder("custom", Subsets.best(FEASIBLE)).prices(prices).build();
    return Verdict.of(Subsets.takingAll(instance -> result), Optimum.unknown(FEASIBLE), LIMITED);
  }

  private static NoPlanException conflict(String... names) {
    return NoPlanException.infeasible("custom", List.of(names), Duration.ZERO);
  }

  private static NoPlanException stopped(String bound) {
    return NoPlanException.unknown(
        "custom", new BigDecimal(bound), Result.Reason.TIME_LIMIT, Duration.ZERO);
  }

  private static Verdict judge(Instance instance, NoPlanException claim) {
    Solver solver =
        Subsets.takingAll(
            given -> {
              throw claim;
            });
    return Verdict.of(solver, Optimum.byEnumeration(instance), LIMITED);
  }
}
