package org.mpknap.ortools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.ortools.UserModel.Api;

/** What holds for a block in each of the three modelling interfaces. */
class BlockTest {
  /** At a price of 2 every item is settled: a and b in, c and d out. */
  private static final Instance BIDS =
      Instance.builder()
          .capacities(10)
          .item("a", 30, 5, 1)
          .item("b", 20, 5, 1)
          .item("c", 5, 5, 1)
          .item("d", 3, 5, 1)
          .build();

  private static final Result BEST_BIDS =
      Result.builder("test", Plan.ofIds(BIDS, List.of("a", "b")))
          .prices(Instances.flat(BIDS, BigDecimal.valueOf(2)))
          .build();

  @Property(tries = 300, seed = "1")
  @Tag("long")
  void theOptimumIsThatOfEnumerationWhateverIsAdded(@ForAll Api api, @ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = Instances.small(random);
    Map<String, Integer> booleans = new HashMap<>();
    for (int item = 0; item < instance.itemCount(); item++) {
      if (random.nextInt(4) == 0) {
        booleans.put(instance.id(item), random.nextInt(6));
      }
    }
    Predicate<Plan> allowed = plan -> decidesAlike(plan, booleans);
    try (UserModel model = api.open()) {
      Block block = model.add(instance, booleans);
      for (int side = random.nextInt(3); side > 0; side--) {
        long[] weights = random.longs(instance.itemCount(), -1, 4).toArray();
        long most = random.nextInt(8);
        model.limit(block, weights, most);
        allowed =
            allowed.and(plan -> plan.accepted().stream().mapToLong(i -> weights[i]).sum() <= most);
      }
      model.maximize(List.of(block), 0);
      Result start = Instances.start(instance, random);
      if (random.nextBoolean()) {
        block.hint(Plan.minimal(instance));
        block.hint(start.plan());
      }
      if (random.nextBoolean()) {
        block.addBound(start);
      }
      if (random.nextBoolean()) {
        assertThat(block.fix(start).outcome())
            .isEqualTo(
                allowed.test(start.plan())
                    ? Fixing.Outcome.FIXED
                    : Fixing.Outcome.PLAN_NOT_ADMITTED);
      }

      OptionalDouble objective = model.solve();

      Optional<Plan> best = Instances.best(instance, allowed);
      assertThat(objective.isPresent()).isEqualTo(best.isPresent());
      if (best.isPresent()) {
        assertThat(objective).hasValueCloseTo(best.get().value().doubleValue(), within(1e-5));
        assertThat(model.plan(block)).matches(allowed).matches(Plan::isFeasible);
        assertThat(model.plan(block).scaledValue()).isEqualTo(best.get().scaledValue());
      }
    }
  }

  @Property(tries = 60, seed = "2")
  void blocksInOneModelKeepApart(@ForAll Api api, @ForAll long seed) {
    Random random = new Random(seed);
    Instance one = Instances.small(random);
    try (UserModel model = api.open()) {
      List<Block> blocks =
          List.of(
              model.add(one, Map.of()),
              model.add(Instances.small(random), Map.of()),
              model.add(one, Map.of()));
      model.maximize(blocks, 0);
      for (Block block : blocks) {
        Result start = Instances.start(block.instance(), random);
        block.hint(start.plan());
        block.addBound(start);
      }

      assertThat(model.solve()).isPresent();
      for (Block block : blocks) {
        assertThat(model.plan(block).value()).isEqualTo(Instances.best(block.instance()).value());
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSideConstraintThatCutsOffThePlanPreventsFixing(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of());
      model.maximize(List.of(block), 0);
      model.limit(block, new long[] {1, 1}, 1);

      assertThat(block.fix(BEST_BIDS).outcome()).isEqualTo(Fixing.Outcome.PLAN_NOT_ADMITTED);
      assertThat(model.solve()).hasValue(35);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anotherObjectivePreventsFixing(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of());
      assertThat(block.fix(BEST_BIDS).outcome()).isEqualTo(Fixing.Outcome.OTHER_OBJECTIVE);
      model.maximize(List.of(block), -29);

      assertThat(block.fix(BEST_BIDS).outcome()).isEqualTo(Fixing.Outcome.OTHER_OBJECTIVE);
      assertThat(model.solve()).hasValue(25);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aChangeAfterFixingIsCaughtAndCanBeMended(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of());
      model.maximize(List.of(block), 0);
      assertThat(block.fix(BEST_BIDS).itemCount()).isEqualTo(4);
      block.hint(BEST_BIDS.plan());
      assertThat(model.solve()).hasValue(50);
      assertThat(model.plan(block)).isEqualTo(BEST_BIDS.plan());

      model.maximize(List.of(block), -29);
      assertThat(model.solve()).hasValue(21);
      assertThatThrownBy(() -> model.plan(block)).hasMessageContaining("changed since fix()");
      model.limit(block, new long[] {1, 1}, 1);
      assertThat(model.solve()).isEmpty();
      assertThatThrownBy(() -> model.plan(block)).hasMessageContaining("changed since fix()");

      block.unfix();
      assertThat(model.solve()).hasValue(25);
      assertThat(model.plan(block).acceptedIds()).containsExactly("b", "c");
    }
  }

  @ParameterizedTest
  @EnumSource
  void theCutIsInTheModel(Api api) {
    try (UserModel model = api.open()) {
      Block block = model.add(BIDS, Map.of());
      model.maximize(List.of(block), 0);
      Result understated =
          Result.builder("test", Plan.minimal(BIDS)).bound(new BigDecimal(34)).build();
      block.addBound(understated);

      assertThat(block.fix(understated).outcome()).isEqualTo(Fixing.Outcome.NO_PRICES);
      Instance twin = Instance.builder().capacities(1).item(1, 1, 1).build();
      Prices foreign = Prices.of(twin, List.of(List.of(BigDecimal.ONE)));
      assertThat(block.fix(understated.toBuilder().prices(foreign).build()).outcome())
          .isEqualTo(Fixing.Outcome.NO_PRICES);
      assertThat(model.solve()).hasValue(33);
    }
  }

  @ParameterizedTest
  @EnumSource
  void overflowCanBeMovedToADearerPeriod(Api api) {
    Instance instance = Instance.builder().supply(1, 1).penaltyRates(1, 3).item(20, 6, 2).build();
    try (UserModel model = api.open()) {
      Block block = model.add(instance, Map.of());
      model.maximize(List.of(block), 0);
      model.buy(block, 1, 0, 0);

      assertThat(model.solve()).hasValue(20 - 4 * 3);
    }
  }

  @ParameterizedTest
  @EnumSource
  void thePlanHasTheModelsOwnPurchases(Api api) {
    Instance instance =
        Instance.builder().supply(0, 0).penaltyRates(1, 5).item(1000, 100, 2).build();
    try (UserModel model = api.open()) {
      Block block = model.add(instance, Map.of());
      model.maximize(List.of(block), 0);
      model.buy(block, 1, 0, 10);

      assertThat(model.solve()).hasValue(1000 - 10 - 5 * 90);
      assertThat(model.plan(block).value()).isEqualByComparingTo("540");
      assertThat(model.plan(block).scaledPurchases(0)).containsExactly(10, 90);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMinimumPurchaseMayPassWhatTheItemsCanUse(Api api) {
    Instance instance =
        Instance.builder().supply(500, 0).penaltyRates(1, 5).item(1000, 100, 2).build();
    try (UserModel model = api.open()) {
      Block block = model.add(instance, Map.of());
      model.maximize(List.of(block), 0);
      model.buy(block, 1, 1_000_000, UserModel.FAR);

      assertThat(model.solve()).hasValue(1000 - 1_000_000);
      assertThat(model.plan(block).value()).isEqualByComparingTo("-999000");
      block.hint(model.plan(block));
      assertThat(model.valueOfHint()).hasValue(1000 - 1_000_000);
    }
  }

  @Property(tries = 45, seed = "3")
  void severalBlocksAreFixedTogetherWithoutLosingTheOptimum(@ForAll Api api, @ForAll long seed) {
    Random random = new Random(seed);
    Instance one = Instances.small(random);
    Instance other = Instances.small(random);
    long most = random.nextInt(2, 12);
    try (UserModel model = api.open()) {
      List<Block> blocks = List.of(model.add(one, Map.of()), model.add(other, Map.of()));
      model.row(
          blocks.stream()
              .flatMap(
                  b ->
                      IntStream.range(0, b.instance().itemCount())
                          .mapToObj(i -> new UserModel.Term(b, i, 1)))
              .toList(),
          0,
          most);
      model.maximize(blocks, 0);
      Result first = Instances.start(one, random);
      Result second = Instances.start(other, random);

      Fixing fixing = Block.fixAll(Map.of(blocks.get(0), first, blocks.get(1), second));

      int taken = first.plan().accepted().cardinality() + second.plan().accepted().cardinality();
      assertThat(fixing.outcome())
          .isEqualTo(taken <= most ? Fixing.Outcome.FIXED : Fixing.Outcome.PLAN_NOT_ADMITTED);
      double best = Double.NEGATIVE_INFINITY;
      for (int share = 0; share <= most; share++) {
        best = Math.max(best, bestOf(one, share) + bestOf(other, most - share));
      }
      assertThat(model.solve().orElse(Double.NEGATIVE_INFINITY)).isCloseTo(best, within(1e-5));
    }
  }

  private static double bestOf(Instance instance, long mostItems) {
    return Instances.best(instance, plan -> plan.accepted().cardinality() <= mostItems)
        .map(plan -> plan.value().doubleValue())
        .orElse(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource
  void mistakesAreNamed(Api api) {
    Instance other = Instance.builder().capacities(1).build();
    Instance huge = Instance.builder().capacities(1L << 61).item(1, 1L << 61, 1).build();
    try (UserModel model = api.open()) {
      Block block = model.add(other, Map.of());

      assertThatThrownBy(() -> model.plan(block)).hasMessageContaining("There is no plan");
      assertThatThrownBy(() -> block.hint(BEST_BIDS.plan())).hasMessageContaining("another inst");
      assertThatThrownBy(() -> block.addBound(BEST_BIDS)).hasMessageContaining("another inst");
      assertThatThrownBy(() -> block.fix(BEST_BIDS)).hasMessageContaining("another inst");
      assertThatThrownBy(() -> model.add(BIDS, Map.of("e", 0))).hasMessageContaining("id \"e\"");
      assertThatThrownBy(() -> model.add(huge, Map.of()))
          .isInstanceOf(UnsupportedInstanceException.class);
    }
  }

  private static boolean decidesAlike(Plan plan, Map<String, Integer> booleans) {
    return IntStream.range(0, 6)
        .allMatch(
            number ->
                booleans.keySet().stream()
                        .filter(id -> booleans.get(id) == number)
                        .map(plan::accepts)
                        .distinct()
                        .count()
                    <= 1);
  }
}
