package org.mpknap.validation.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.fail;
import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;

import com.google.common.collect.Iterables;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.validation.InstanceGenerator;
import org.mpknap.validation.Subsets;
import org.opentest4j.TestAbortedException;

class SolverContractTest {
  private static final InstanceGenerator SMALL =
      InstanceGenerator.builder().items(0, 7).committed(0).build();

  @Test
  void aCorrectSolverPassesEveryTest() throws Throwable {
    SolverContract contract = contract(instance -> Subsets.claimedOptimal(Subsets.best(instance)));
    List<DynamicTest> tests = contract.ratio(1).tries(50).effort(200).tests().toList();
    assertThat(tests).isNotEmpty();
    for (DynamicTest test : tests) {
      test.getExecutable().execute();
    }
  }

  @Test
  void catchesThePapersUnclampedLeftover() {
    SolverContract contract = contract(instance -> bestBy(instance, SolverContractTest::unclamped));
    assertShrunk(
        failureOf(contract.kinds(SOFT).ratio(1.1)), "misses the promised ratio 1.1", 3, 30);
  }

  @Test
  void catchesThePapersDiscardRuleAndPassesItsRepair() throws Throwable {
    String failure =
        failureOf(contract(instance -> discarding(instance, false)).kinds(HARD).ratio(2));
    assertShrunk(failure, "misses the promised ratio 2", 2, 30);
    exactTest(contract(instance -> discarding(instance, true)).kinds(HARD).ratio(2))
        .getExecutable()
        .execute();
  }

  @Test
  void catchesACapacityThatIsOneTooSmall() {
    SolverContract contract =
        contract(instance -> result(Subsets.best(instance, plan -> leastLeftover(plan) >= 1)));
    assertShrunk(failureOf(contract.kinds(HARD).ratio(1)), "misses the promised ratio 1", 1, 1);
  }

  @Test
  void catchesACapacityThatIsOneTooLarge() {
    SolverContract contract =
        contract(
            instance ->
                bestBy(instance, p -> leastLeftover(p) >= -1 ? p.value().doubleValue() : -1));
    assertShrunk(failureOf(contract.kinds(HARD)), "exceeds the hard capacity of period 1", 1, 1);
  }

  @ParameterizedTest
  @EnumSource
  void catchesAFalseBound(Instance.Kind kind) {
    SolverContract contract =
        contract(
            instance ->
                Subsets.claimedOptimal(
                    Subsets.best(instance, p -> p.accepted().cardinality() < 3)));
    assertShrunk(
        failureOf(contract.kinds(kind)),
        "The bound 2 is false: an optimal plan, which accepts [1, 2, 3], is worth 3.",
        3,
        1);
  }

  @Test
  void catchesARatioMissedByAHairAndPassesOneMetExactly() throws Throwable {
    assertShrunk(
        failureOf(contract(i -> halfLess(i, 1)).kinds(HARD).ratio(2)), "promised ratio 2", 3, 100);
    exactTest(contract(i -> halfLess(i, 0)).kinds(HARD).ratio(2)).getExecutable().execute();
  }

  @Test
  void catchesAPenaltyThatOverflowsSixtyFourBits() {
    SolverContract contract = contract(instance -> bestBy(instance, SolverContractTest::wrapping));
    Instance shrunk = instanceIn(failureOf(contract.kinds(SOFT).ratio(1.001)));
    assertThat(shrunk.itemCount()).isLessThanOrEqualTo(2);
    assertThat(Subsets.all(shrunk).map(plan -> plan.scaledValue().bitLength()))
        .anyMatch(bits -> bits >= 63);
  }

  @Test
  void everyRelationCanFailWithoutAnExactAnswer() {
    // Its luck depends on everything that a relation changes, and it always claims the optimum.
    Function<Instance, Result> moody =
        instance -> {
          boolean lucky = InstanceJson.toJson(instance).hashCode() / 7 % 2 == 0;
          return Subsets.claimedOptimal(lucky ? Subsets.best(instance) : Plan.minimal(instance));
        };
    List<DynamicTest> relations =
        contract(moody)
            .tests()
            .filter(test -> test.getDisplayName().contains("hold with"))
            .toList();
    assertThat(relations).isNotEmpty();
    for (DynamicTest test : relations) {
      assertThatThrownBy(test.getExecutable()::execute)
          .hasMessageContaining("Found by comparing an instance with")
          .hasMessageContaining("is false");
    }
  }

  @Test
  void aRelationFindsAFaultThatOnlyLargeInstancesShow() {
    Function<Instance, Result> blindPastThirty =
        instance -> {
          BitSet free = new BitSet();
          for (int item = 0; item < Math.min(30, instance.itemCount()); item++) {
            free.set(item, instance.size(item).signum() == 0 && instance.reward(item).signum() > 0);
          }
          return Subsets.claimedOptimal(Plan.of(instance, free));
        };
    DynamicTest itemOrder =
        contract(blindPastThirty).kinds(HARD).largeItems(300).tests().toList().get(1);
    String failure =
        catchThrowableOfType(AssertionError.class, itemOrder.getExecutable()::execute).getMessage();
    assertThat(instanceIn(failure).itemCount()).isEqualTo(31);
  }

  @Test
  void aSolverThatRefusesEverythingFailsEveryTest() {
    SolverContract contract =
        contract(
            instance -> {
              throw new UnsupportedInstanceException("Not today.");
            });
    assertThat(contract.tries(5).tests())
        .allSatisfy(
            test ->
                assertThatThrownBy(test.getExecutable()::execute)
                    .hasMessageContaining("Nothing was tested"));
  }

  @Test
  void aFeatureThatTheSolverDoesNotDeclareIsNeverHandedToIt() {
    SolverContract contract = contract(instance -> fail("It was asked to solve."));
    assertThatThrownBy(() -> contract.features(Feature.LIMITS))
        .hasMessageContaining("does not declare limits");
    contract
        .instances(SMALL.toBuilder().items(1, 5).features(Feature.QUANTITIES).build())
        .ratio(1)
        .tries(5);
    assertThatThrownBy(exactTest(contract).getExecutable()::execute)
        .hasMessageContainingAll("Nothing was tested", "does not support quantities");
  }

  @ParameterizedTest
  @EnumSource(names = {"LIMITS", "QUANTITIES", "STORAGE_LIMITS", "HOLDING_COSTS", "PURCHASE_COSTS"})
  void onRequestCatchesASolverThatOverlooksAFeature(Feature feature) {
    Solver careless =
        new Solver() {
          @Override
          public Result solve(Instance instance, SolveOptions options) {
            Plan plan = Subsets.best(instance.toBuilder().without(feature).build());
            return result(Plan.ofCounts(instance, plan.counts()));
          }

          @Override
          public Set<Feature> features() {
            return Set.of(Feature.PENALTIES, feature);
          }
        };
    DynamicTest test =
        SolverContract.of(careless)
            .kinds(SOFT)
            .instances(SMALL)
            .features(feature)
            .ratio(1)
            .tests()
            .filter(candidate -> candidate.getDisplayName().contains(feature.label()))
            .findFirst()
            .orElseThrow();
    String failure =
        catchThrowableOfType(AssertionError.class, test.getExecutable()::execute).getMessage();
    assertThat(failure).contains("broken");
    assertThat(failure.split("\\.item\\(", -1)).as(failure).hasSizeBetween(2, 4);
  }

  @Test
  void aCorrectSolverPassesWithRulesAndProducts() throws Throwable {
    List<DynamicTest> tests =
        withRulesAndProducts(Subsets::solve).tries(20).effort(0).tests().toList();
    assertThat(tests).anyMatch(test -> test.getDisplayName().endsWith("each product solved alone"));
    for (DynamicTest test : tests) {
      test.getExecutable().execute();
    }
  }

  @Test
  void catchesASolverThatGivesUpWhenTheCommittedItemsBreakARule() {
    Function<Instance, Result> hasty =
        instance -> {
          if (!Plan.of(instance, new BitSet()).isFeasible()) {
            throw Subsets.infeasible(instance);
          }
          return Subsets.solve(instance);
        };
    assertShrunk(failureOf(hasty, "rules: claims hold against"), "is not infeasible", 1, 0);
    assertThat(failureOf(hasty, "rules: claims hold with the items in reverse"))
        .contains("The conflict is false");
  }

  @Test
  void catchesItemsThatGoTogetherAndLoseToTheirMergedItem() {
    Function<Instance, Result> decliningGroups =
        instance ->
            Subsets.claimedOptimal(
                Subsets.best(
                    instance,
                    plan ->
                        instance.rules().stream()
                            .noneMatch(rule -> plan.accepts(rule.items().get(0)))));
    assertThat(failureOf(decliningGroups, "rules: claims hold with items split"))
        .contains("Found by comparing an instance with items split into parts that go together")
        .contains(
            "The bound 0 is false: an optimal plan, which accepts [1, 2], is worth 1.",
            "Rule.together");
  }

  @Test
  void catchesProductsThatDifferFromTheirSeparateSolves() {
    Function<Instance, Result> firstProductOnly =
        instance ->
            Subsets.claimedOptimal(
                Subsets.best(
                    instance,
                    plan ->
                        plan.accepted().stream().allMatch(item -> instance.productOf(item) == 0)));
    String failure = failureOf(firstProductOnly, "products: claims hold with each product");
    assertShrunk(
        failure, "The bound 0 is false: an optimal plan, which accepts [1], is worth 1.", 1, 1);
    assertThat(instanceIn(failure).products()).hasSize(2);

    Function<Instance, Result> idleAlone =
        instance ->
            instance.has(Feature.PRODUCTS)
                ? Subsets.solve(instance)
                : Subsets.claimedOptimal(Plan.minimal(instance));
    assertThat(failureOf(idleAlone, "products: claims hold with each product"))
        .contains("is false");
  }

  @Test
  void titlesAndFailuresNameTheSolverAndItsPromise() {
    DynamicTest test = exactTest(SolverContract.of(new Idle(OptionalDouble.of(0.5))).kinds(HARD));
    String title = "Idle (promised ratio 1.5), HARD: claims hold against the exact optimum";
    assertThat(test.getDisplayName()).isEqualTo(title);
    assertThatThrownBy(test.getExecutable()::execute)
        .hasMessageStartingWith(
            title
                + "\nIdle: broken. The solver's plan accepts nothing and is worth 0, which misses"
                + " the promised ratio 1.5: an optimal plan, which accepts [1], is worth 1.");
  }

  @Test
  void aLambdaIsNamedByItsResults() {
    SolverContract contract = contract(x -> Result.builder("my-dp", Plan.minimal(x)).build());
    assertThat(failureOf(contract.ratio(2))).contains("my-dp: broken.").doesNotContain("custom");
  }

  @Test
  void theSearchIsSkippedWithARemarkIfNothingIsPromised() {
    SolverContract contract = SolverContract.of(new Idle(OptionalDouble.empty())).kinds(HARD);
    DynamicTest search = Iterables.getLast(contract.effort(50).tests().toList());
    assertThatThrownBy(search.getExecutable()::execute)
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContainingAll("Idle (no promised ratio)", "is infinite", "No ratio is promised");
    assertThat(contract.effort(0).tests()).noneMatch(t -> t.getDisplayName().contains("worst"));
  }

  private record Idle(OptionalDouble epsilon) implements Solver {
    @Override
    public Result solve(Instance instance, SolveOptions options) {
      return result(Plan.minimal(instance));
    }

    @Override
    public OptionalDouble guarantee(Instance instance, SolveOptions options) {
      return epsilon;
    }
  }

  @Test
  void aRatioBelowOneIsExplained() {
    assertThatThrownBy(() -> SolverContract.of((i, o) -> null).ratio(0.5))
        .hasMessageContaining("2 for half");
  }

  private static SolverContract contract(Function<Instance, Result> solver) {
    return SolverContract.of((instance, options) -> solver.apply(instance))
        .instances(SMALL)
        .largeItems(7);
  }

  private static SolverContract withRulesAndProducts(Function<Instance, Result> solver) {
    return SolverContract.of(Subsets.takingAll(solver))
        .kinds(SOFT)
        .instances(SMALL)
        .largeItems(5)
        .features(Feature.RULES, Feature.PRODUCTS);
  }

  private static String failureOf(Function<Instance, Result> solver, String title) {
    DynamicTest test =
        withRulesAndProducts(solver)
            .tests()
            .filter(one -> one.getDisplayName().contains(title))
            .findFirst()
            .orElseThrow();
    AssertionError failure =
        catchThrowableOfType(AssertionError.class, test.getExecutable()::execute);
    assertThat(failure).as("the kit's failure").isNotNull();
    return failure.getMessage();
  }

  private static DynamicTest exactTest(SolverContract contract) {
    return contract.tests().findFirst().orElseThrow();
  }

  private static String failureOf(SolverContract contract) {
    AssertionError failure =
        catchThrowableOfType(AssertionError.class, exactTest(contract).getExecutable()::execute);
    assertThat(failure).as("the kit's failure").isNotNull();
    return failure.getMessage();
  }

  private static Instance instanceIn(String failure) {
    return InstanceJson.parse(
        failure.substring(failure.indexOf("{\n"), failure.indexOf("Instance instance")));
  }

  private static void assertShrunk(String failure, String violation, int mostItems, long largest) {
    Instance shrunk = instanceIn(failure);
    assertThat(failure).contains(violation);
    assertThat(shrunk.itemCount()).as(failure).isLessThanOrEqualTo(mostItems);
    assertThat(
            IntStream.range(0, shrunk.itemCount())
                .boxed()
                .flatMap(i -> Stream.of(shrunk.reward(i), shrunk.size(i))))
        .as(failure)
        .allMatch(number -> number.doubleValue() <= largest);
  }

  private static Result result(Plan plan) {
    return Result.builder("custom", plan).build();
  }

  private static Result bestBy(Instance instance, Function<Plan, Double> score) {
    return result(Subsets.all(instance).max(Comparator.comparing(score)).orElseThrow());
  }

  private static long[] demand(Plan plan) {
    ScaledInstance scaled = plan.instance().scaled();
    long[] demand = new long[scaled.periodCount() + 1];
    plan.accepted().stream().forEach(item -> demand[scaled.deadline(item)] += scaled.size(item));
    return demand;
  }

  private static long reward(Plan plan) {
    return plan.accepted().stream().mapToLong(plan.instance().scaled()::reward).sum();
  }

  /** Returns the least stock after any period with demand. */
  private static long leastLeftover(Plan plan) {
    long[] demand = demand(plan);
    long least = Long.MAX_VALUE;
    long stock = 0;
    for (int period = 1; period < demand.length; period++) {
      stock += plan.instance().scaled().supply(0, period) - demand[period];
      least = demand[period] > 0 ? Math.min(least, stock) : least;
    }
    return least;
  }

  /** The stock stays negative after its penalty is paid, so that later supply repays it. */
  private static double unclamped(Plan plan) {
    ScaledInstance scaled = plan.instance().scaled();
    long[] demand = demand(plan);
    double value = (double) reward(plan);
    long stock = 0;
    for (int period = 1; period < demand.length; period++) {
      stock += scaled.supply(0, period);
      value -=
          (double) scaled.cheapestRate(period)
              * (double) Math.max(0, demand[period] - Math.max(0, stock));
      stock -= demand[period];
    }
    return value;
  }

  private static double wrapping(Plan plan) {
    return (double) plan.scaledValue().longValue();
  }

  /** Drops the items worth less than a 2n-th of the richest, which may be one that never fits. */
  private static Result discarding(Instance instance, boolean repaired) {
    ScaledInstance scaled = instance.scaled();
    long richest =
        IntStream.range(0, scaled.itemCount())
            .filter(i -> !repaired || scaled.size(i) <= scaled.capacity(0, scaled.deadline(i)))
            .mapToLong(scaled::reward)
            .max()
            .orElse(0);
    long threshold = richest / Math.max(1, 2 * scaled.itemCount());
    return result(
        Subsets.best(
            instance, p -> p.accepted().stream().allMatch(i -> scaled.reward(i) >= threshold)));
  }

  /** Returns a plan worth half of the optimum less the hair if there is one, and else the best. */
  private static Result halfLess(Instance instance, long hair) {
    Plan best = Subsets.best(instance);
    BigInteger target = best.scaledValue().subtract(BigInteger.valueOf(hair));
    Plan half = Subsets.best(instance, plan -> plan.scaledValue().shiftLeft(1).equals(target));
    return result(half.scaledValue().signum() > 0 ? half : best);
  }
}
