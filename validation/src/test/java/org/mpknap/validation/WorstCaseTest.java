package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.validation.TextbookSchemes.Scheme;

class WorstCaseTest {
  private static final InstanceGenerator SMALL_HARD =
      InstanceGenerator.builder().kinds(HARD).families(Family.UNCORRELATED).committed(0).build();

  private final Scheme sound = TextbookSchemes.sound().get(0);

  @Test
  void aSeedGivesOneOutcomeAndAnotherSeedAnother() {
    WorstCase.Builder search = WorstCase.builder(sound).mostItems(6).effort(300);
    Instance first = search.search().verdict().instance();
    assertThat(search.search().verdict().instance()).isEqualTo(first);
    assertThat(search.seed(2).search().verdict().instance()).isNotEqualTo(first);
  }

  @Test
  void aCounterexampleIsSmallAndBruteForceConfirmsIt() {
    Scheme coarse = TextbookSchemes.broken().get(0);
    WorstCase worst = WorstCase.builder(coarse).search();
    Instance instance = worst.verdict().instance();
    assertThat(worst.verdict().outcome()).isEqualTo(Verdict.Outcome.BROKEN);
    assertThat(Subsets.best(instance).value())
        .isGreaterThan(coarse.solve(instance).value().multiply(new BigDecimal("1.5")));
    assertThat(worst.wasStopped()).isFalse();
  }

  @Test
  void aClaimThatBreaksOnlyWhileShrinkingIsReported() {
    List<Instance> seen = new ArrayList<>();
    Scheme failsLater =
        new Scheme(
            "fails on its second instance",
            HARD,
            0.5,
            instance -> {
              seen.add(instance);
              assertThat(seen.size()).isNotEqualTo(2);
              return sound.choice().apply(instance);
            });
    WorstCase worst = WorstCase.builder(failsLater).instances(SMALL_HARD).effort(1).search();
    assertThat(worst.instances()).isOne();
    assertThat(worst.verdict().outcome()).isEqualTo(Verdict.Outcome.BROKEN);
    assertThat(worst.verdict().instance()).isEqualTo(seen.get(1));
  }

  @Test
  void theWorstRatioIsNeverBelowThatOfTheShrunkInstance() {
    WorstCase.Builder search = WorstCase.builder(sound).instances(SMALL_HARD).mostItems(6);
    for (long seed = 1; seed <= 10; seed++) {
      WorstCase worst = search.effort(30).seed(seed).search();
      assertThat(worst.ratio().orElseThrow()).isBetween(worst.verdict().ratio().orElseThrow(), 1.5);
    }
  }

  @Test
  void aHeuristicWithoutAPromiseIsShownToBeArbitrarilyBad() {
    WorstCase worst =
        WorstCase.builder(Solvers.named("greedy"))
            .instances(InstanceGenerator.builder().kinds(HARD).committed(0).build())
            .effort(2000)
            .search();
    Verdict verdict = worst.withoutPromise().orElseThrow();
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.HOLDS);
    assertThat(verdict.ratio().orElseThrow()).isGreaterThan(5);
  }

  @Test
  void greedyOnEqualSizesComesAsNearToOneHalfAsOneLikes() {
    long m = 1_000_000;
    Instance instance =
        Instance.builder()
            .capacities(1, 2, 3)
            .penaltyRate(m)
            .item(2 * m, 2, 1)
            .item(m + 1, 2, 2)
            .item(m, 2, 3)
            .build();
    assertThat(Solvers.named("greedy").solve(instance).value())
        .isEqualTo(BigDecimal.valueOf(m + 1));
    assertThat(Subsets.best(instance).value()).isEqualTo(BigDecimal.valueOf(2 * m));
  }

  @Test
  void aRatioGivenAsEpsilonIsRemarkedOn() {
    Scheme confused = new Scheme("confused", HARD, 1.5, sound.choice());
    WorstCase.Builder search = WorstCase.builder(confused).mostItems(4).effort(100);
    assertThat(search.search().remark().orElseThrow())
        .contains("1.5 allows a ratio of 2.5", "return 0.5");
    assertThat(search.options(SolveOptions.ofEpsilon(1.5)).search().remark()).isEmpty();
    assertThat(WorstCase.builder(sound).mostItems(4).effort(100).search().remark()).isEmpty();
  }

  @Test
  void theSearchKeepsToWhatTheGeneratorMakes() {
    List<Instance> seen = new ArrayList<>();
    Solver idle =
        (instance, options) -> {
          seen.add(instance);
          return Result.builder("idle", Plan.minimal(instance)).build();
        };
    InstanceGenerator narrow =
        InstanceGenerator.builder()
            .kinds(SOFT)
            .families(Family.EQUAL_SIZES)
            .rates(RateShape.CONSTANT)
            .periods(2, 3)
            .range(100)
            .committed(0)
            .build();
    WorstCase.builder(idle).instances(narrow).mostItems(9).effort(1000).search();
    assertThat(seen)
        .hasSizeGreaterThan(200)
        .allMatch(x -> x.kind() == SOFT && !x.hasCommittedItems() && x.itemCount() <= 9)
        .allMatch(x -> x.periodCount() == 2 || x.periodCount() == 3)
        .allMatch(x -> x.penaltyRate(1).compareTo(x.penaltyRate(x.periodCount())) == 0)
        .allMatch(
            x ->
                IntStream.range(0, x.itemCount())
                    .allMatch(i -> x.size(i).compareTo(x.size(0)) == 0))
        .allMatch(x -> x.size(0).intValueExact() <= 100);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "LIMITS",
        "QUANTITIES",
        "STORAGE_LIMITS",
        "HOLDING_COSTS",
        "PURCHASE_COSTS",
        "RULES",
        "PRODUCTS"
      })
  void aDeclaredFeatureIsSearched(Feature feature) {
    Solver idleWithTheFeature =
        new Solver() {
          @Override
          public Result solve(Instance instance, SolveOptions options) {
            return instance.has(feature)
                ? Subsets.claimedOptimal(Plan.minimal(instance))
                : Subsets.solve(instance);
          }

          @Override
          public Set<Feature> features() {
            return Set.of(Feature.PENALTIES, feature);
          }
        };
    Verdict verdict = WorstCase.builder(idleWithTheFeature).mostItems(4).search().verdict();
    assertThat(verdict.outcome()).isEqualTo(Verdict.Outcome.BROKEN);
    assertThat(verdict.instance().features()).contains(feature);
  }

  @Test
  void aSolverThatTakesNothingIsRefusedAndNotPassed() {
    Solver unwilling =
        (instance, options) -> {
          throw new UnsupportedInstanceException("Not today.");
        };
    WorstCase worst = WorstCase.builder(unwilling).effort(20).search();
    assertThat(worst.verdict().outcome()).isEqualTo(Verdict.Outcome.REFUSED);
    assertThat(worst.instances()).isZero();
  }

  @Test
  void aTimeLimitEndsAnyEffort() {
    WorstCase.Builder search = WorstCase.builder(sound).effort(Long.MAX_VALUE);
    assertThat(search.timeLimit(Duration.ZERO).search().wasStopped()).isTrue();
    assertThatThrownBy(() -> search.effort(0)).hasMessageContaining("Give 1 or more");
  }
}
