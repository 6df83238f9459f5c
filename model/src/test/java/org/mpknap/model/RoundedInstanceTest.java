package org.mpknap.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mpknap.model.Fixtures.bids;
import static org.mpknap.model.Fixtures.bits;
import static org.mpknap.model.Fixtures.number;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class RoundedInstanceTest {
  private static final String THIRD = "0." + "3".repeat(30);
  private static final BigDecimal LONG = number(THIRD);

  private final List<SolveOptions> asked = new ArrayList<>();

  @Test
  void numbersThatFitAreNotRounded() {
    RoundedInstance rounded = bids().item("x", number("1E-15"), number("1E-16"), 1).buildRounded();
    assertThat(rounded.isExact()).isTrue();
    assertThat(rounded.safe().size(3)).isEqualTo("1E-16");
    SolveOptions options = SolveOptions.ofEpsilon(0.3);
    assertThat(rounded.solve(this::acceptAll, options).plan().instance()).isSameAs(rounded.safe());
    assertThat(asked).containsExactly(options);
  }

  @Test
  void gainsAndCostsAreRoundedInOppositeDirections() {
    RoundedInstance rounded =
        Instance.builder()
            .scenario(Scenario.ofCapacities(List.of(LONG)).withName("dry").withProbability(1))
            .penaltyRate(LONG)
            .item("x", LONG, LONG, 1)
            .item("y", LONG.negate(), BigDecimal.ZERO, 1)
            .buildRounded();
    Instance safe = rounded.safe();
    Instance optimistic = rounded.optimistic();
    assertThat(rounded.isExact()).isFalse();
    assertEncloses(safe.reward(0), LONG, optimistic.reward(0));
    assertEncloses(safe.reward(1), LONG.negate(), optimistic.reward(1));
    assertEncloses(optimistic.size(0), LONG, safe.size(0));
    assertEncloses(optimistic.penaltyRate(1), LONG, safe.penaltyRate(1));
    assertEncloses(capacity(safe), LONG, capacity(optimistic));
    assertThat(safe.scenarios().get(0).name()).contains("dry");
  }

  @Test
  void hardInstancesKeepAllTheDecimalsThatHalfTheLimitAllows() {
    // Half the limit is 2.3e18, so a total of 3.3 has room for 17 places and 1000.3 for 15.
    assertScales(item(number("3").add(LONG), LONG).capacities(1000), 15, 17);
    assertScales(item(number("0.5"), number("1000").add(LONG)).capacities(0, 1), 15, 1);
    assertScales(item(number("-20").subtract(LONG), number("0.25")).capacities(1), 2, 17);
  }

  @Test
  void sizesAndRatesShareTheDecimalsOfMoney() {
    // Rewards of 100 leave room for 16 places.
    BigDecimal reward = number("100");
    assertScales(item(reward, LONG).capacities(1).penaltyRate(LONG), 8, 16);
    assertScales(item(reward, LONG).capacities(1).penaltyRate(number("0.25")), 14, 16);
    assertScales(item(reward, number("0.5")).capacities(1).penaltyRate(LONG), 1, 16);
    // A rate of a million has room for 12 places, and rewards get those of the sizes on top.
    assertScales(item(LONG, number("0.5")).capacities(1).penaltyRate(1_000_000), 1, 13);
  }

  @Test
  void roundingNeverGoesBelowFourDecimals() {
    assertScales(item(number("4E+14").add(LONG), BigDecimal.ONE).capacities(1), 0, 4);
    assertThatThrownBy(item(number("5E+14").add(LONG), BigDecimal.ONE).capacities(1)::buildRounded)
        .hasMessageContaining("with 4 decimal places");
  }

  @Test
  void roundingHidesNoOtherError() {
    assertThatThrownBy(bids().item(1, 999, 1).committed()::buildRounded)
        .hasMessageContaining("a shortfall of 959. Add");
    assertThatThrownBy(bids().item(Long.MAX_VALUE, 1, 1)::buildRounded)
        .hasMessageContaining("too large");
  }

  @Test
  void aShortfallThatRoundingMayHaveCausedSaysSo() {
    InstanceBuilder tight =
        item(BigDecimal.ONE, LONG).committed().capacities(List.of(LONG, BigDecimal.TEN));
    assertThatThrownBy(tight::buildRounded).hasMessageContaining("once long fractions are rounded");
  }

  @Test
  void thePlanIsSafeAndTheBoundAndPricesOptimistic() {
    RoundedInstance rounded = longReward();
    Result result = rounded.solve(this::acceptAll, SolveOptions.ofEpsilon(0));
    assertThat(result.plan().instance()).isSameAs(rounded.safe());
    assertEncloses(result.value(), number("5").add(LONG), result.bound());
    assertThat(result.prices().orElseThrow().instance()).isSameAs(rounded.optimistic());
    assertThat(result.reason()).contains(Result.Reason.ROUNDED_INPUT);
    assertThat(result.elapsed()).hasSeconds(2);
  }

  @Test
  void theTwoSolvesShareEpsilonAndTime() {
    SolveOptions options = SolveOptions.ofEpsilon(0.75).withTimeLimit(Duration.ofSeconds(8));
    assertThat(longReward().solve(this::acceptAll, options).epsilon()).isEqualTo(0.75);
    assertThat(asked)
        .extracting(share -> share.epsilon().getAsDouble())
        .containsExactly(0.25, 0.25);
    assertThat(asked)
        .extracting(share -> share.timeLimit().orElseThrow().toSeconds())
        .containsExactly(4L, 4L);
    longReward().solve(this::acceptAll, SolveOptions.ofEpsilon(30));
    assertThat(asked.get(2).epsilon()).hasValue(1.0 / 3);
  }

  @Test
  void withoutAnEpsilonTheUsualOneApplies() {
    Result result = longReward().solve(this::acceptAll, SolveOptions.defaults());
    assertThat(result.status()).isEqualTo(Result.Status.WITHIN_EPSILON);
    assertThat(result.epsilon()).isEqualTo(1e-4);
    assertThat(asked.get(0).epsilon()).isEmpty();
  }

  @Test
  void everyFeatureIsRoundedToTheSafeSideAndToTheOther() {
    BigDecimal third = BigDecimal.ONE.divide(BigDecimal.valueOf(3), new MathContext(30));
    RoundedInstance rounded =
        Instance.builder()
            .supply(5, 5)
            .storageLimit(third)
            .holdingCost(third)
            .purchaseCosts(List.of(PurchaseTier.ofRate(third).withFixedCost(third).withUpTo(third)))
            .item("a", 9, 1, 2)
            .quantity(1_000_000)
            .limit("crew", Map.of("a", third), third)
            .buildRounded();
    List<Function<Instance, BigDecimal>> gains =
        List.of(
            instance -> instance.storageLimit(1).orElseThrow(),
            instance -> instance.purchaseTiers(1).get(0).upTo().orElseThrow(),
            instance -> instance.limits().get(0).atMost());
    List<Function<Instance, BigDecimal>> costs =
        List.of(
            instance -> instance.holdingCost(1),
            instance -> instance.purchaseTiers(1).get(0).rate(),
            instance -> instance.purchaseTiers(1).get(0).fixedCost(),
            instance -> instance.limits().get(0).weights().get("a"));

    for (Function<Instance, BigDecimal> gain : gains) {
      assertThat(gain.apply(rounded.safe())).isBetween(new BigDecimal("0.3333"), third);
      assertThat(gain.apply(rounded.optimistic())).isBetween(third, new BigDecimal("0.3334"));
    }
    for (Function<Instance, BigDecimal> cost : costs) {
      assertThat(cost.apply(rounded.optimistic())).isBetween(new BigDecimal("0.3333"), third);
      assertThat(cost.apply(rounded.safe())).isBetween(third, new BigDecimal("0.3334"));
    }
  }

  @Test
  void whereStorageIsLimitedEachPeriodsSupplyIsRounded() {
    // The capacity of period 2 is a whole 2, though a little less than 1 arrives in it.
    BigDecimal little = new BigDecimal("1E-30");
    List<BigDecimal> lessLater =
        List.of(BigDecimal.ONE.add(little), BigDecimal.ONE.subtract(little));
    InstanceBuilder builder = Instance.builder().storageLimit(0).item(1, 1, 2);

    RoundedInstance rounded = builder.supply(lessLater).buildRounded();
    assertThat(Plan.ofCounts(rounded.safe(), 1).isFeasible()).isFalse();
    assertThat(Plan.ofCounts(rounded.optimistic(), 1).isFeasible()).isTrue();
  }

  @Test
  void aPriceBreakIsNeverRounded() {
    PurchaseTier first = PurchaseTier.ofRate(2).withUpTo(new BigDecimal("0." + "3".repeat(30)));
    InstanceBuilder builder =
        Instance.builder().supply(5).purchaseCosts(List.of(first, PurchaseTier.ofRate(1)));

    assertThatThrownBy(builder::buildRounded).hasMessageContaining("has too many decimal places");
  }

  @Test
  void anInterruptionKeepsThePlanFoundBeforeIt() {
    Solver interruptedOnce =
        (instance, options) ->
            asked.isEmpty()
                ? acceptAll(instance, options)
                : Result.builder("x", Plan.minimal(instance))
                    .reason(Result.Reason.INTERRUPTED)
                    .build();
    Result result = longReward().solve(interruptedOnce, SolveOptions.ofEpsilon(0));
    assertThat(result.plan().acceptedIds()).containsExactly("1");
    assertThat(result.reason()).contains(Result.Reason.INTERRUPTED);
  }

  @Test
  void aFailureOfTheSecondSolveKeepsThePlanAndPricesOfTheFirst() {
    RoundedInstance rounded =
        item(number("5").add(LONG), BigDecimal.ONE).item(4, 1, 1).capacities(1).buildRounded();
    Map<Result.Reason, Runnable> failures =
        Map.of(
            Result.Reason.MEMORY_LIMIT,
            () -> {
              throw new OutOfMemoryError();
            },
            Result.Reason.NO_GUARANTEE,
            () -> {
              throw new UnsupportedInstanceException("A refusal that this test expects.");
            });
    failures.forEach(
        (reason, failure) -> {
          Solver failsAbove =
              (instance, options) -> {
                if (instance.equals(rounded.optimistic())) {
                  failure.run();
                }
                return Result.builder("x", Plan.ofCounts(instance, 1, 0))
                    .prices(Prices.of(instance, List.of(List.of(number("4")))))
                    .build();
              };

          Result result = rounded.solve(failsAbove, SolveOptions.ofEpsilon(0));

          assertEncloses(result.value(), number("5").add(LONG), result.bound());
          assertThat(result.prices().orElseThrow().instance()).isSameAs(rounded.optimistic());
          assertThat(result.reason()).contains(reason);
        });
  }

  @Test
  void aSolverThatRefusesAShareOfEpsilonGetsAllOfItAndEveryLimit() {
    Solver coarse =
        new Solver() {
          @Override
          public Optional<String> refusal(Instance instance, SolveOptions options) {
            return Optional.of("Too fine.").filter(why -> options.epsilon().orElse(0) < 0.5);
          }

          @Override
          public Result solve(Instance instance, SolveOptions options) {
            return acceptAll(instance, options);
          }
        };

    longReward().solve(coarse, SolveOptions.ofEpsilon(0.5).withMemoryLimit(1000));

    assertThat(asked).extracting(share -> share.epsilon().orElse(0)).containsExactly(0.5, 0.5);
    assertThat(asked).allMatch(share -> share.memoryLimit().orElse(0) == 1000);
  }

  @Test
  void onlyTheOptimisticInstanceProvesThatThereIsNoPlan() {
    Solver exact = ofRules(instance -> onlyItem(instance).build());
    assertThatThrownBy(() -> mustServe(LONG).solve(exact, SolveOptions.defaults()))
        .isInstanceOfSatisfying(
            NoPlanException.class,
            none -> {
              assertThat(none.reason()).contains(Result.Reason.ROUNDED_INPUT);
              assertThat(none.bound()).contains(number("5"));
            });
    assertThatThrownBy(() -> mustServe(number("0.3")).solve(exact, SolveOptions.defaults()))
        .isInstanceOfSatisfying(
            NoPlanException.class, none -> assertThat(none.conflict()).containsExactly("rule 1"));
  }

  @Test
  void aSecondSolveWithoutAPlanKeepsThePlanAndRulePricesOfTheFirst() {
    RoundedInstance rounded = mustServe(BigDecimal.ONE);
    Solver stoppedAbove =
        ofRules(
            instance -> {
              if (instance.equals(rounded.optimistic())) {
                throw NoPlanException.unknown(
                    "x", number("9"), Result.Reason.TIME_LIMIT, Duration.ZERO);
              }
              Prices free =
                  Prices.of(instance.products().get(0).instance(), List.of(List.of(number("0"))));
              return onlyItem(instance)
                  .prices(
                      Prices.ofProducts(instance, List.of(free))
                          .withRulePrices(List.of(List.of(number("-2")))))
                  .build();
            });

    Result result = rounded.solve(stoppedAbove, SolveOptions.defaults());

    assertThat(List.of(result.value(), result.bound())).containsOnly(number("5"));
    assertThat(result.prices().orElseThrow().rulePrices(0)).containsExactly(number("-2"));
  }

  private static RoundedInstance mustServe(BigDecimal supply) {
    return Instance.builder()
        .product("rye", item(number("5"), LONG).supply(List.of(supply)))
        .rule(Rule.count(List.of("1")).withAtLeast(1))
        .buildRounded();
  }

  private static Result.Builder onlyItem(Instance instance) {
    Plan plan = Plan.ofCounts(instance, 1);
    if (!plan.isFeasible()) {
      throw NoPlanException.infeasible("x", List.of("rule 1"), Duration.ZERO);
    }
    return Result.builder("x", plan);
  }

  private static Solver ofRules(Function<Instance, Result> solve) {
    return new Solver() {
      @Override
      public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
      }

      @Override
      public Result solve(Instance instance, SolveOptions options) {
        return solve.apply(instance);
      }
    };
  }

  private Result acceptAll(Instance instance, SolveOptions options) {
    asked.add(options);
    List<BigDecimal> free = Collections.nCopies(instance.periodCount(), BigDecimal.ZERO);
    return Result.builder("x", Plan.of(instance, bits(1)))
        .prices(Prices.of(instance, List.of(free)))
        .elapsed(Duration.ofSeconds(1))
        .build();
  }

  private static RoundedInstance longReward() {
    return item(number("5").add(LONG), BigDecimal.ONE).capacities(1).buildRounded();
  }

  private static InstanceBuilder item(BigDecimal reward, BigDecimal size) {
    return Instance.builder().item(null, reward, size, 1);
  }

  private static BigDecimal capacity(Instance instance) {
    return instance.scenarios().get(0).capacities().get(0);
  }

  private static void assertScales(InstanceBuilder builder, int size, int money) {
    ScaledInstance scaled = builder.buildRounded().safe().scaled();
    assertThat(List.of(scaled.sizeScale(), scaled.moneyScale())).containsExactly(size, money);
  }

  private static void assertEncloses(BigDecimal below, BigDecimal exact, BigDecimal above) {
    assertThat(exact).isStrictlyBetween(below, above);
    assertThat(above.subtract(below)).isLessThan(number("1E-8"));
  }
}
