package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Product;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledRules;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.BruteForce.Choice;
import org.mpknap.ortools.UserModel.Api;

/** Limits, quantities, storage limits, holding costs and purchase tiers, alone and together. */
class FeaturesTest {
  private static final SolveOptions EXACT = SolveOptions.defaults().withThreads(1);

  @ParameterizedTest
  @ValueSource(strings = {"cp-sat", "scip"})
  void aBackEndReachesTheOptimumColdAndFromAnyTrueResult(String name) {
    Solver solver = Solvers.named(name);
    Tries.run(
        40,
        random -> {
          Instance instance = Instances.extended(random);
          assertOptimalColdAndWarm(solver, instance, random);
        });
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void aBlockReachesTheOptimumAndTakesEveryPlanAsAHint(Api api) {
    Tries.run(
        15,
        random -> {
          Instance instance = Instances.extended(random);
          Result start = start(instance, random);
          try (UserModel model = api.open()) {
            Block block = model.add(instance, Map.of());
            model.maximize(List.of(block), 0);
            block.hint(start.plan());
            assertThat(model.valueOfHint())
                .hasValueCloseTo(start.value().doubleValue(), within(1e-6));
            if (random.nextBoolean()) {
              block.addBound(start);
              assertThat(block.fix(start).outcome()).isEqualTo(Fixing.Outcome.FIXED);
            }

            BigDecimal optimum =
                instance.scaled().toValue(BruteForce.optimum(instance), RoundingMode.FLOOR);
            assertThat(model.solve()).hasValueCloseTo(optimum.doubleValue(), within(1e-5));
            assertThat(model.plan(block)).matches(Plan::isFeasible);
            assertThat(model.plan(block).value()).isEqualByComparingTo(optimum);
          }
        });
  }

  /** The cores here are several and small, since the items are many more than the first core. */
  @ParameterizedTest
  @ValueSource(strings = {"cp-sat", "scip"})
  @Tag("long")
  void aKernelSearchFromAPoorPlanEndsAtTheOptimumOfTheWholeProgram(String name) {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder().capacities(2000);
    for (int item = 0; item < 500; item++) {
      builder.item(random.nextInt(1, 100), random.nextInt(1, 30), 1);
    }
    List<String> ids = Stream.iterate(1, id -> id + 1).limit(500).map(String::valueOf).toList();
    Instance instance = builder.limit("count", ids, 150).build();
    Prices prices =
        Instances.flat(instance, new BigDecimal("0.6"))
            .withLimitPrices(List.of(BigDecimal.valueOf(60)));
    Result start = Result.builder("test", Plan.minimal(instance)).prices(prices).build();

    Result warm = WarmStart.improve(Solvers.named(name), start, EXACT);

    assertThat(warm.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(warm.value()).isEqualTo(Solvers.named("scip").solve(instance, EXACT).value());
  }

  @Test
  void aStarterIsNeverHandedAFeatureThatItDoesNotKnow() {
    Instance instance = Instance.builder().capacities(9).item(3, 2, 1).quantity(7).build();
    Solver old =
        (given, options) -> {
          throw new AssertionError("It was run.");
        };
    Solver warm = WarmStart.of(Solvers.named("scip"), old);

    assertThat(warm.features()).doesNotContain(Feature.QUANTITIES);
    assertThat(warm.refusal(instance, EXACT)).isPresent();
    assertThatThrownBy(() -> warm.solve(instance)).isInstanceOf(UnsupportedInstanceException.class);
  }

  @ParameterizedTest
  @EnumSource
  void noBooleanStandsForSeveralCopies(Api api) {
    Instance instance = Instance.builder().capacities(9).item("a", 3, 2, 1).quantity(7).build();
    try (UserModel model = api.open()) {
      assertThatThrownBy(() -> model.add(instance, Map.of("a", 0)))
          .hasMessageContaining("7 copies");
    }
  }

  /** A true result: a good or a poor plan, and the best of a few valid prices. */
  static Result start(Instance instance, Random random) {
    List<Choice> choices = BruteForce.choices(instance);
    Choice choice =
        random.nextBoolean()
            ? BruteForce.best(instance)
            : choices.get(random.nextInt(choices.size()));
    Prices prices =
        Stream.generate(() -> prices(instance, random))
            .limit(20)
            .min(Comparator.comparing(Prices::scaledBound))
            .orElseThrow();
    return Result.builder("start", choice.plan(instance)).prices(prices).build();
  }

  private static Prices prices(Instance instance, Random random) {
    List<Prices> parts = new ArrayList<>();
    for (Product product : instance.products()) {
      parts.add(supplyPrices(product.instance(), random));
    }
    Prices prices =
        Prices.ofProducts(instance, parts)
            .withLimitPrices(
                random.ints(instance.limits().size(), 0, 5).mapToObj(BigDecimal::valueOf).toList());
    List<List<BigDecimal>> byRule = new ArrayList<>();
    for (int rule = 0; rule < instance.rules().size(); rule++) {
      byRule.add(rulePrices(instance, rule, random));
    }
    return prices.withRulePrices(byRule);
  }

  private static List<BigDecimal> rulePrices(Instance instance, int rule, Random random) {
    ScaledRules rules = instance.scaled().rules();
    List<BigDecimal> prices = new ArrayList<>();
    if (rules.kind(rule) == Rule.Kind.SUM) {
      int least = instance.rules().get(rule).atLeast().isPresent() ? -4 : 0;
      int most = instance.rules().get(rule).atMost().isPresent() ? 4 : 0;
      prices.add(BigDecimal.valueOf(random.nextInt(least, most + 1)));
    } else if (rules.kind(rule) == Rule.Kind.REQUIRE) {
      long charged = 0; // The first required item is credited with all of it.
      for (int entry = rules.start(rule); entry < rules.end(rule); entry++) {
        long price = rules.weight(entry) > 0 ? random.nextInt(3) : charged;
        charged =
            rules.weight(entry) > 0 ? charged + price * instance.quantity(rules.item(entry)) : 0;
        prices.add(BigDecimal.valueOf(price));
      }
    }
    return prices;
  }

  private static Prices supplyPrices(Instance instance, Random random) {
    BigDecimal price = BigDecimal.valueOf(random.nextInt(7));
    for (int period = 1; period <= instance.periodCount(); period++) {
      for (var tier : instance.purchaseTiers(period)) {
        price = tier.upTo().isEmpty() ? price.min(tier.rate()) : price;
      }
    }
    List<BigDecimal> path = Collections.nCopies(instance.periodCount(), price);
    return Prices.of(instance, Collections.nCopies(instance.scenarios().size(), path));
  }

  static void assertOptimalColdAndWarm(Solver solver, Instance instance, Random random) {
    Result cold = solver.solve(instance, EXACT);
    Result warm = WarmStart.improve(solver, start(instance, random), EXACT);

    assertThat(
            List.of(
                cold.plan().scaledValue(),
                cold.scaledBound(),
                warm.plan().scaledValue(),
                warm.scaledBound()))
        .as("%s", instance)
        .containsOnly(BruteForce.optimum(instance));
  }
}
