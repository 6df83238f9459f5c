package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.math.BigInteger;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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
  void productsWithoutRulesEqualTheirSeparateSolves() {
    Random random = new Random(3);
    InstanceBuilder builder = Instance.builder();
    BigInteger sum = BigInteger.ZERO;
    for (int product = 0; product < 3; product++) {
      InstanceBuilder own = LimitedInstances.market(random, 400, 8);
      sum = sum.add(AUTO.solve(own.build(), EXACT).scaledBound());
      builder.product("p" + product, own);
    }

    Result result = AUTO.solve(builder.build(), EXACT);

    assertThat(result.plan().scaledValue()).isEqualTo(result.scaledBound()).isEqualTo(sum);
  }

  /** The LP signs a part of some contracts, and their minimums leave almost no supply over. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void contractsAreDecidedBeforeTheirBids(boolean requiresTwo) {
    Instance free = LimitedInstances.market(new Random(4), 600, 4).build();
    InstanceBuilder builder = free.toBuilder();
    for (int customer = 0; customer < 20; customer++) {
      Map<String, Long> sizes = new LinkedHashMap<>();
      IntStream.iterate(customer, i -> i < 600, i -> i + 20)
          .forEach(i -> sizes.put(free.id(i), free.scaled().size(i)));
      String contract = "contract " + customer;
      String fee = "fee " + customer;
      builder
          .item(contract, 0, 0, 1)
          .item(fee, -1, 0, 1)
          .rule(
              Rule.require(
                  sizes.keySet(), requiresTwo ? List.of(contract, fee) : List.of(contract)));
      sizes.put(contract, -sizes.values().stream().mapToLong(size -> size).sum() * 6 / 10);
      builder.rule(Rule.sum(sizes).withAtLeast(0));
    }

    assertThat(AUTO.solve(builder.build(), SolveOptions.ofEpsilon(0.005)).status())
        .isNotEqualTo(Result.Status.FEASIBLE);
  }

  @Test
  void theExampleInTheDocsHolds() {
    Instance instance =
        Instance.builder()
            .product("wheat", Instance.builder().supply(40, 30))
            .product("rye", Instance.builder().supply(10, 20).penaltyRate(9).storageLimit(15))
            .item("A/1", 300, 30, 1)
            .ofProduct("wheat")
            .item("A/2", 90, 12, 1)
            .ofProduct("rye")
            .item("B", 260, 25, 1)
            .ofProduct("wheat")
            .item("B-late", 240, 25, 2)
            .ofProduct("wheat")
            .item("C", 150, 15, 2)
            .ofProduct("rye")
            .item("cleaning", -40, 0, 1)
            .ofProduct("rye")
            .rule(Rule.together(List.of("A/1", "A/2")))
            .rule(Rule.count(List.of("B", "B-late")).withAtLeast(1).withAtMost(1))
            .rule(Rule.require(List.of("A/2", "C"), List.of("cleaning")))
            .rule(Rule.sum(Map.of("A/1", 30, "C", 15)).withAtLeast(15))
            .build();

    Result result = AUTO.solve(instance);

    assertThat(result.value()).isEqualByComparingTo("722").isEqualTo(result.bound());
    assertThat(result.plan().product(1).account().bought(1)).isEqualByComparingTo("2");
    assertThat(result.plan().ruleUse(3)).isEqualByComparingTo("45");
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
  void aChainTooLongForTheTreeStillGetsItsBestPrefix() {
    List<String> all = IntStream.range(0, 3000).mapToObj(i -> "i" + i).toList();

    Result result = AUTO.solve(chain(3000).rule(Rule.count(all).withAtLeast(200)).build());

    assertThat(result.value().intValue()).isBetween(1499, 1500);
  }

  @Test
  void aRequiredItemWithCopiesDoesNotSpoilTheCertificate() {
    Instance instance =
        Instance.builder()
            .supply(1000)
            .item("a", 10, 1, 1)
            .quantity(100)
            .item("b", -5, 1, 1)
            .quantity(1000)
            .rule(Rule.require(List.of("a"), List.of("b")))
            .build();

    assertThat(AUTO.solve(instance).prices().orElseThrow().bound().intValue()).isBetween(995, 1001);
  }

  @Test
  void aStopBeforeTheFirstPlanClaimsOnlyABound() {
    Instance instance = chain(30_000).rule(Rule.count(List.of("i9")).withAtLeast(1)).build();

    NoPlanException stopped = noPlan(instance, EXACT.withTimeLimit(Duration.ZERO));

    assertThat(stopped.reason()).contains(Result.Reason.TIME_LIMIT);
    assertThat(stopped.bound().orElseThrow().intValue()).isGreaterThanOrEqualTo(15_000);
  }

  /** Exactly one of each pair cannot hold around a triangle, though its LP has a solution. */
  @Test
  @Tag("long")
  void anOddCycleAmongThousandsOfWindowsIsAConflict() {
    InstanceBuilder builder = Instance.builder().supply(5000);
    for (int i = 0; i < 1500; i++) {
      builder.item("early " + i, 3, 1, 1).item("late " + i, 2, 1, 1);
      builder.rule(Rule.count(List.of("early " + i, "late " + i)).withAtLeast(1).withAtMost(1));
    }
    builder.item("a", 1, 1, 1).item("b", 1, 1, 1).item("c", 1, 1, 1);
    for (String pair : List.of("a b", "b c", "a c")) {
      builder.rule(
          Rule.count(List.of(pair.split(" "))).withAtLeast(1).withAtMost(1).withName(pair));
    }

    assertThat(noPlan(builder.build(), EXACT).conflict()).containsExactly("a b", "b c", "a c");
  }

  @Test
  void productsWithFewLinesInEachPeriodAgreeOnTheirOrders() {
    Instance instance = RuledInstances.orders(new Random(5), 12, 240, 26);

    assertThat(AUTO.solve(instance, SolveOptions.ofEpsilon(0.005)).status())
        .isNotEqualTo(Result.Status.FEASIBLE);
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
