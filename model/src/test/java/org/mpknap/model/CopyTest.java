package org.mpknap.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mpknap.model.Fixtures.bids;
import static org.mpknap.model.Fixtures.number;
import static org.mpknap.model.Fixtures.thirds;
import static org.mpknap.model.SmallProblem.ITEMS;

import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;

class CopyTest {
  private final List<SmallProblem> problems = SmallProblem.solvable(5, 200, /* convex= */ false);
  private final Random random = new Random(5);

  @Test
  void aCopyEqualsItsSourceWhateverItsFeatures() {
    Set<Feature> seen = EnumSet.noneOf(Feature.class);
    problems.addAll(SmallProblem.solvable(5, 50, /* convex= */ true));
    for (SmallProblem problem : problems) {
      Instance instance = problem.instance();
      assertThat(instance.toBuilder().build()).isEqualTo(instance).hasSameHashCodeAs(instance);
      assertThat(instance.toBuilder().keepItems(item -> true).build()).isEqualTo(instance);
      seen.addAll(instance.features());
    }
    assertThat(seen)
        .containsExactly(
            EnumSet.range(Feature.PENALTIES, Feature.PURCHASE_COSTS).toArray(Feature[]::new));
  }

  @Test
  void aScaledCopyGivesEachPlanTheSameScaledValue() {
    for (SmallProblem problem : problems) {
      Instance instance = problem.instance();
      Instance whole = instance.scaled().toBuilder().build();
      assertThat(whole.scaled().moneyScale()).isZero();
      for (long[] counts : problem.choices()) {
        Plan plan = Plan.ofCounts(instance, counts);
        assertThat(Plan.ofCounts(whole, counts).isFeasible()).isEqualTo(plan.isFeasible());
        assertThat(Plan.ofCounts(whole, counts).scaledValue()).isEqualTo(plan.scaledValue());
      }
    }
  }

  @Test
  void keepingSomeItemsEqualsBuildingWithThoseOnly() {
    for (SmallProblem problem : problems) {
      int mask = random.nextInt(1 << ITEMS);
      IntPredicate kept = item -> (mask >> item & 1) == 1;
      Instance expected = problem.builder(kept).build();
      assertThat(problem.instance().toBuilder().keepItems(kept).build()).isEqualTo(expected);
      assertThat(problem.builder(item -> true).keepItems(kept).build()).isEqualTo(expected);
    }
  }

  @Test
  void anEditEqualsBuildingAnewAndLeavesTheSourceAlone() {
    for (SmallProblem problem : problems) {
      Instance source = problem.instance();
      Instance twin = problem.instance();
      InstanceBuilder builder = source.toBuilder();
      Instance builtBefore = builder.build();
      int i = random.nextInt(ITEMS);
      problem.rewards[i] = 10L * random.nextInt(30);
      problem.sizes[i] = random.nextInt(30);
      problem.due[i] = random.nextInt(SmallProblem.PERIODS);
      problem.quantities[i] = random.nextInt(1, 3);
      problem.committed[i] = false;
      builder
          .setReward(i, SmallProblem.money(problem.rewards[i]))
          .setSize(i, SmallProblem.tenths(problem.sizes[i]))
          .setDeadline(i, problem.due[i] + 1)
          .setQuantity(i, problem.quantities[i])
          .setCommitted(i, false);
      if (problem.atMost.length > 0) {
        builder.setAtMost(0, SmallProblem.tenths(problem.atMost[0] += 7));
      }

      assertThat(builder.build()).isEqualTo(problem.instance());
      assertThat(source).isEqualTo(twin).isEqualTo(builtBefore);
    }
  }

  @Test
  void aCopyCanGrow() {
    InstanceBuilder expected = bids().quantity(2).limit("a", List.of("west"), 1);
    InstanceBuilder copy = expected.build().toBuilder();
    for (InstanceBuilder builder : List.of(expected, copy)) {
      builder.item("east", number("0.25"), number("3"), 2).item(1, 1, 1).quantity(4);
      builder.limit(null, List.of("east", "5"), 2);
    }
    assertThat(copy.build()).isEqualTo(expected.build());
    assertThatThrownBy(copy.item("north", 1, 1, 1)::build).hasMessageContaining("already the id");
  }

  @Test
  void costsThatNeverChangeSuitAnotherHorizon() {
    InstanceBuilder builder = bids().penaltyRate(3).storageLimit(9).holdingCost(0.5);
    InstanceBuilder varying = bids().penaltyRates(3, 3, 4).build().toBuilder();

    assertThat(builder.build().toBuilder().supply(1, 2, 3, 4).build())
        .isEqualTo(builder.supply(1, 2, 3, 4).build());
    assertThatThrownBy(varying.supply(1, 2, 3, 4)::build).hasMessageContaining("3 rates for 4");
  }

  @Test
  void keptItemsKeepTheirIdsExceptInAScaledCopy() {
    Instance instance = Instance.builder().capacities(1).item(1, 1, 1).item(2, 1, 1).build();

    assertThat(instance.toBuilder().keepItems(i -> i == 1).build().id(0)).isEqualTo("2");
    assertThat(instance.scaled().toBuilder().keepItems(i -> i == 1).build().id(0)).isEqualTo("1");
  }

  @Test
  void eachFeatureCanBeLeftOutAndMattersToEquality() {
    for (SmallProblem problem : problems) {
      Instance instance = problem.builder(item -> !problem.committed[item]).build();
      for (Feature feature : instance.features()) {
        InstanceBuilder builder = instance.toBuilder().without(feature);
        if (feature == Feature.SCENARIOS || feature == Feature.PURCHASE_COSTS) {
          builder.without(Feature.SCENARIOS).supply(1, 2, 3, 4);
        }
        assertThat(builder.build()).isNotEqualTo(instance);
        assertThat(builder.build().features()).doesNotContain(feature);
      }
    }
    assertThat(
            bids().committed().penaltyRate(1).without(Feature.COMMITTED_ITEMS).build().features())
        .containsExactly(Feature.PENALTIES);
    assertThat(bids().penaltyRate(1).without(Feature.PENALTIES).build()).isEqualTo(bids().build());
  }

  @Test
  void newRewardsShareEverythingElse() {
    Instance source = thirds().quantity(2).limit("one", List.of("a", "b"), 1).build();
    ScaledInstance before = source.scaled();
    ScaledInstance after = source.withRewards(new double[] {1 / 3.0, 2}, 6).scaled();

    assertThat(after.reward(0)).isEqualTo(333_333);
    assertThat(after.penaltyRate(1)).isEqualTo(8_000_000);
    assertThat(after.itemColumns().sizes()).isSameAs(before.itemColumns().sizes());
    assertThat(after.itemColumns().deadlines()).isSameAs(before.itemColumns().deadlines());
    assertThat(after.itemColumns().quantities()).isSameAs(before.itemColumns().quantities());
    assertThat(after.supplyPaths().capacities()[2]).isSameAs(before.supplyPaths().capacities()[2]);
    assertThat(after.limitRows()).isSameAs(before.limitRows());
  }

  @Test
  void aChangedItemCopiesOnlyTheColumnsThatChange() {
    Instance source = bids().build();
    Instance changed = source.withItem(1, 7, 60, 2);

    assertThat(changed).isEqualTo(source.withRewards(310, 7, 200));
    assertThat(changed.scaled().itemColumns().sizes())
        .isSameAs(source.scaled().itemColumns().sizes());
    assertThat(source.withItem(1, 7, 0.5, 3).size(1)).isEqualTo(number("0.5"));
  }

  @Test
  void theCallersArraysAreNotKept() {
    long[] rewards = {1, 2, 3};
    Instance instance = bids().build().withRewards(rewards);
    rewards[0] = 9;

    assertThat(instance.reward(0)).isEqualTo(number("1"));
  }
}
