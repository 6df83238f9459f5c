package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.UserModel.Api;
import org.mpknap.ortools.internal.kernel.ReducedCostBox;
import org.mpknap.ortools.internal.kernel.ReducedCosts;
import org.mpknap.ortools.internal.solvers.CpSatSolver;
import org.mpknap.ortools.internal.solvers.ScipSolver;

/** Rules and products in the back ends, the blocks and the default solver. */
class BackEndRulesTest {
  private static final SolveOptions EXACT = SolveOptions.defaults().withThreads(1);
  private static final List<Rule.Kind> ALL_KINDS = List.of(Rule.Kind.values());

  /** The optimum takes the last two, for 7. */
  private static final Instance MUST_LOSE =
      Instance.builder()
          .supply(10)
          .item("a", 9, 6, 1)
          .item("b", 8, 5, 1)
          .item("c", -1, 5, 1)
          .rule(Rule.count(List.of("c")).withAtLeast(1).withName("serve c"))
          .build();

  private static final Instance IMPOSSIBLE =
      MUST_LOSE.toBuilder()
          .limit("harmless", List.of("a", "b"), 1)
          .rule(Rule.require(List.of("c"), List.of("a")).withName("c needs a"))
          .build();

  static Stream<Arguments> forms() {
    List<Arguments> forms = new ArrayList<>();
    for (String name : List.of("cp-sat", "scip")) {
      ALL_KINDS.forEach(kind -> forms.add(Arguments.of(name, List.of(kind), false)));
      forms.add(Arguments.of(name, List.of(), true));
      forms.add(Arguments.of(name, ALL_KINDS, false));
    }
    return forms.stream();
  }

  @ParameterizedTest
  @MethodSource("forms")
  @Tag("long")
  void aBackEndAgreesWithEnumerationOnEachForm(
      String name, List<Rule.Kind> kinds, boolean hasProducts) {
    assertOptimumOrIrreducibleConflict(name, kinds, hasProducts);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp-sat", "scip"})
  void aBackEndAgreesWithEnumerationOnAllFormsTogether(String name) {
    assertOptimumOrIrreducibleConflict(name, ALL_KINDS, true);
  }

  private static void assertOptimumOrIrreducibleConflict(
      String name, List<Rule.Kind> kinds, boolean hasProducts) {
    Solver solver = Solvers.named(name);
    Tries.run(
        15,
        random -> {
          Instance instance = Instances.withRules(random, kinds, hasProducts);
          if (BruteForce.choices(instance).isEmpty()) {
            assertIrreducible(instance, noPlan(() -> solver.solve(instance, EXACT)));
            return;
          }
          FeaturesTest.assertOptimalColdAndWarm(solver, instance, random);
        });
  }

  @Test
  void noPlanOutsideABoxOfReducedCostsPassesItsBound() {
    Tries.run(
        30,
        random -> {
          Instance instance = Instances.withRules(random, ALL_KINDS, random.nextBoolean());
          for (BruteForce.Choice choice : BruteForce.choices(instance).stream().limit(3).toList()) {
            Prices prices = FeaturesTest.start(instance, random).prices().orElseThrow();
            ReducedCosts costs = ReducedCosts.of(prices);
            ReducedCostBox box = costs.box(costs.lossDownTo((double) choice.scaledValue()), null);

            assertThat(IntStream.range(0, instance.itemCount()))
                .allMatch(i -> box.lower()[i] <= choice.counts()[i])
                .allMatch(i -> choice.counts()[i] <= box.upper()[i]);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void aBlockReachesTheOptimumOrMakesTheModelInfeasible(Api api) {
    Tries.run(
        12,
        random -> {
          Instance instance = Instances.withRules(random, ALL_KINDS, random.nextBoolean());
          try (UserModel model = api.open()) {
            Block block =
                model.add(instance, instance.quantity(0) == 1 ? Map.of("1", 0) : Map.of());
            model.maximize(List.of(block), 0);
            if (BruteForce.choices(instance).isEmpty()) {
              assertThat(model.solve()).isEmpty();
              return;
            }
            if (random.nextBoolean()) {
              Result start = FeaturesTest.start(instance, random);
              block.hint(start.plan());
              block.addBound(start);
              assertThat(block.fix(start).outcome()).isEqualTo(Fixing.Outcome.FIXED);
            }

            BigDecimal optimum = BruteForce.best(instance).plan(instance).value();
            assertThat(model.solve()).hasValueCloseTo(optimum.doubleValue(), within(1e-5));
            assertThat(model.plan(block)).matches(Plan::isFeasible);
            assertThat(model.plan(block).value()).isEqualByComparingTo(optimum);
          }
        });
  }

  @ParameterizedTest
  @EnumSource
  void aBlockWithProductsHasNoOneOverflow(Api api) {
    Instance instance =
        Instance.builder().product("rye", Instance.builder().supply(1).penaltyRate(2)).build();
    try (UserModel model = api.open()) {
      Block block = model.add(instance, Map.of());

      assertThatThrownBy(() -> model.buy(block, 1, 0, 1))
          .isInstanceOf(IllegalStateException.class)
          .hasMessageContaining("a block for each Product.instance()");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp-sat", "scip"})
  void aSearchThatIsStoppedBeforeAPlanHasATrueBound(String name) {
    Solver solver = Solvers.named(name);
    NoPlanException late =
        noPlan(() -> solver.solve(MUST_LOSE, EXACT.withTimeLimit(Duration.ZERO)));
    NoPlanException full = noPlan(() -> solver.solve(MUST_LOSE, EXACT.withMemoryLimit(100)));
    SolveOptions brief = EXACT.withTimeLimit(Duration.ofMillis(150));
    NoPlanException running = noPlan(() -> solver.solve(marketSplit(), brief));

    assertThat(late.reason()).contains(Reason.TIME_LIMIT);
    assertThat(late.bound().orElseThrow()).isBetween(BigDecimal.valueOf(7), BigDecimal.valueOf(17));
    assertThat(full.reason()).contains(Reason.MEMORY_LIMIT);
    assertThat(running.reason()).contains(Reason.TIME_LIMIT);
    assertThat(running.bound().orElseThrow()).isGreaterThanOrEqualTo(BigDecimal.valueOf(30));
  }

  @Test
  void aConflictIsFoundAmongManyRules() {
    InstanceBuilder builder = IMPOSSIBLE.toBuilder();
    for (int link = 0; link < 300; link++) {
      builder.item("n" + link, 1, 0, 1);
      builder.rule(Rule.require(List.of("n" + link), List.of(link == 0 ? "b" : "n" + (link - 1))));
    }

    assertThat(noPlan(() -> new ScipSolver().solve(builder.build(), EXACT)).conflict())
        .containsExactly("serve c", "c needs a");
  }

  @Test
  void theBackEndsGoOnAfterAFirstStageWithoutAPlan() {
    Solver first = endingWith(unknown(Reason.NO_GUARANTEE));
    Solver staged = new DefaultSolver(first, List.of(new ScipSolver(), new CpSatSolver()));
    for (Solver solver : List.of(staged, WarmStart.of(new CpSatSolver(), first))) {
      assertThat(solver.solve(MUST_LOSE).bound()).isEqualByComparingTo("7");
      assertThat(solver.solve(MUST_LOSE).value()).isEqualByComparingTo("7");
      assertIrreducible(IMPOSSIBLE, noPlan(() -> solver.solve(IMPOSSIBLE)));
      assertThat(noPlan(() -> solver.solve(MUST_LOSE, EXACT.withTimeLimit(Duration.ZERO))).bound())
          .contains(BigDecimal.valueOf(12));
    }
    assertThat(staged.solve(MUST_LOSE).algorithm()).isEqualTo("auto+scip");
    assertThat(noPlan(() -> staged.solve(IMPOSSIBLE)).algorithm()).isEqualTo("auto+scip");
    assertThat(noPlan(() -> staged.solve(MUST_LOSE, EXACT.withMemoryLimit(100))).reason())
        .contains(Reason.MEMORY_LIMIT);
  }

  @Test
  void aProofOrAStopInTheFirstStageStands() {
    NoPlanException proof = NoPlanException.infeasible("auto", List.of("serve c"), Duration.ZERO);
    for (NoPlanException last :
        List.of(proof, unknown(Reason.INTERRUPTED), unknown(Reason.MEMORY_LIMIT))) {
      Solver solver = new DefaultSolver(endingWith(last), List.of(new ScipSolver()));

      assertThatThrownBy(() -> solver.solve(MUST_LOSE)).isSameAs(last);
    }
    WarmStart warm = WarmStart.of(new ScipSolver(), endingWith(proof));
    assertThat(noPlan(() -> warm.solve(MUST_LOSE)).conflict()).containsExactly("serve c");
    assertThat(warm.hintOnly().solve(MUST_LOSE).value()).isEqualByComparingTo("7");
  }

  @Test
  void timeThatNoBackEndCanUseGoesBackToAFirstStageWithoutAPlan() {
    List<SolveOptions> asked = new ArrayList<>();
    Solver starved =
        knowingAll(
            (instance, options) -> {
              asked.add(options);
              if (asked.size() == 1) {
                throw unknown(Reason.TIME_LIMIT);
              }
              return Result.builder("auto", Plan.ofIds(instance, List.of("c"))).build();
            });

    Result result =
        new DefaultSolver(starved, List.of())
            .solve(MUST_LOSE, EXACT.withTimeLimit(Duration.ofHours(4)));

    assertThat(result.plan().acceptedIds()).containsExactly("c");
    assertThat(asked.get(1).timeLimit().orElseThrow()).isGreaterThan(Duration.ofHours(3));
  }

  /** Cornuéjols and Dawande's equalities, which the even items keep, and no solver can find. */
  private static Instance marketSplit() {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder().supply(60);
    IntStream.range(0, 60).forEach(item -> builder.item(1, 1, 1));
    for (int rule = 0; rule < 8; rule++) {
      int[] weights = random.ints(60, 1, 100).toArray();
      Map<String, Integer> byId = new TreeMap<>();
      IntStream.range(0, 60).forEach(item -> byId.put("" + (item + 1), weights[item]));
      int side = IntStream.range(0, 30).map(half -> weights[2 * half]).sum();
      builder.rule(Rule.sum(byId).withAtLeast(side).withAtMost(side));
    }
    return builder.build();
  }

  private static void assertIrreducible(Instance instance, NoPlanException none) {
    assertThat(none.isInfeasible()).isTrue();
    assertThat(BruteForce.choices(only(instance, none.conflict()))).isEmpty();
    for (String name : none.conflict()) {
      List<String> rest = none.conflict().stream().filter(other -> !other.equals(name)).toList();
      assertThat(BruteForce.choices(only(instance, rest))).as("without %s", name).isNotEmpty();
    }
  }

  /** Returns the instance with only the limits and rules of these names. */
  private static Instance only(Instance instance, List<String> names) {
    InstanceBuilder builder = instance.toBuilder().without(Feature.RULES);
    for (int limit = 0; limit < instance.limits().size(); limit++) {
      if (!names.contains(instance.limits().get(limit).name())) {
        builder.setAtMost(limit, 1000);
      }
    }
    instance.rules().stream()
        .filter(rule -> names.contains(rule.name().orElseThrow()))
        .forEach(builder::rule);
    return builder.build();
  }

  private static NoPlanException noPlan(Runnable solve) {
    NoPlanException none = catchThrowableOfType(NoPlanException.class, solve::run);
    assertThat(none).as("the outcome without a plan").isNotNull();
    return none;
  }

  private static NoPlanException unknown(Reason reason) {
    return NoPlanException.unknown("auto", BigDecimal.valueOf(12), reason, Duration.ZERO);
  }

  private static Solver endingWith(NoPlanException none) {
    return knowingAll(
        (instance, options) -> {
          throw none;
        });
  }

  private static Solver knowingAll(Solver solver) {
    return new Solver() {
      @Override
      public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
      }

      @Override
      public Result solve(Instance instance, SolveOptions options) {
        return solver.solve(instance, options);
      }
    };
  }

  @Test
  void scipRefusesProbabilitiesWhoseCommonDenominatorPassesDoubles() {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder();
    for (int product = 0; product < 45; product++) {
      double first = random.nextDouble();
      InstanceBuilder own = Instance.builder().penaltyRate(3).item(5, 2, 1);
      builder.product(
          "p" + product,
          own.scenario(first, new double[] {1})
              .scenario(1 - first + 1e-13 * random.nextDouble(), new double[] {2}));
    }

    assertThat(
            new ScipSolver().refusal(builder.build(), SolveOptions.ofEpsilon(1e-4)).orElseThrow())
        .contains("add up to exactly 1");
  }
}
