package org.mpknap.fptas.internal.core.bounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.core.SweepScheduler;
import org.mpknap.fptas.internal.core.dp.ParetoStates;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.runtime.Budget;

@StatisticsReport(onFailureOnly = true)
class CardinalityBoundTest {
  private final Budget budget = Meter.budget();

  @Property(tries = 100, seed = "1")
  void aRelaxationsValueIsTheLpAfterMultipliersAndItsCountIsHowFastThatFalls(
      @ForAll Random random) {
    long[] rewards = random.longs(30, 1, 1_000_000).toArray();
    long[] sizes = random.longs(30, 1, 1000).toArray();
    Knapsack knapsack = Knapsacks.evenlyDealt(rewards, sizes, random.longs(3, 500, 3000).toArray());
    CountedItems countedItems =
        new CountedItems(knapsack, 10 * random.nextInt(1, 4), random.nextInt(500));
    long fee = random.nextInt(-200_000, 200_000);

    CardinalityRelaxation relaxation =
        new CardinalityRelaxation(knapsack, (double) fee, countedItems, budget);

    Knapsack charged = RelaxedSubproblem.lagrangian(knapsack, fee, countedItems).knapsack();
    assertThat(relaxation.value() - (double) new LpRelaxation(charged, budget).bound())
        .isBetween(-1e-6, 1.0);
    double fall = relaxation.value() - relaxation.with((double) fee + 0.125, budget).value();
    assertThat(relaxation.count()).isCloseTo(8 * fall, within(1e-4));
  }

  @Property(tries = 50, seed = "2")
  void aRelaxationsMagnitudeCoversEveryTermOfItsValue(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 20);
    CardinalityRelaxation relaxation =
        new CardinalityRelaxation(knapsack, -30, new CountedItems(knapsack, 20, 0), budget);
    long sizes = Arrays.stream(knapsack.sizes).sum() + knapsack.supply[0];
    double terms = Arrays.stream(knapsack.rewards).sum() + 20 * 30.0 + relaxation.price(0) * sizes;

    assertThat(relaxation.magnitude()).isCloseTo(terms, within(1e-6));
  }

  /** No plan earns more than the supply, and 100 for each of the most items that fit. */
  @Property(tries = 100, seed = "3")
  void whereRewardIsSizePlusAConstantTheBoundCountsTheItemsThatFit(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 60);
    Stages stages = Knapsacks.stages(knapsack);
    long[] smallest = Arrays.stream(knapsack.sizes).sorted().toArray();
    Arrays.parallelPrefix(smallest, Long::sum);
    long most = Arrays.stream(smallest).filter(total -> total <= knapsack.supply[0]).count();

    CardinalityBound cardinality =
        CardinalityBound.find(stages, Knapsacks.bounds(stages), budget).orElse(null);

    Statistics.collect(cardinality != null);
    Statistics.coverage(found -> found.check(true).percentage(share -> share > 50));
    if (cardinality != null) {
      assertThat(cardinality.bound()).isLessThanOrEqualTo(knapsack.supply[0] + 100 * most);
      assertThat(cardinality.mostItems(cardinality.bound())).isEqualTo(most);
    }
  }

  @Property(tries = 30, seed = "4")
  void theFilterAgreesWithTheBound(@ForAll Random random) {
    Stages stages = Knapsacks.stages(Knapsacks.stronglyCorrelated(random, 60));
    CardinalityBound cardinality =
        CardinalityBound.find(stages, Knapsacks.bounds(stages), budget).orElse(null);
    Assume.that(cardinality != null);
    long base = stages.relaxation().reward();
    CardinalityBound.Filter filter = cardinality.newFilter();
    filter.open(0, Knapsacks.flips(stages, 0, 1), Knapsacks.flips(stages, 0, -1));

    assertThat(keeps(filter, stages.slack(0), base, cardinality.bound())).isTrue();
    assertThat(keeps(filter, stages.slack(0), base, cardinality.bound() + 1)).isFalse();
  }

  @Property(tries = 30, seed = "5")
  void aFlipThatWasClosedCountsLikeOneThatWasNeverOpen(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 60);
    Arrays.setAll(knapsack.rewards, item -> knapsack.rewards[item] + random.nextInt(9));
    Stages stages = Knapsacks.stages(knapsack);
    CardinalityBound cardinality =
        CardinalityBound.find(stages, Knapsacks.bounds(stages), budget).orElse(null);
    Assume.that(cardinality != null);
    CardinalityBound.Filter closed = cardinality.newFilter();
    closed.open(0, Knapsacks.flips(stages, 0, 1), Knapsacks.flips(stages, 0, -1));
    IntStream.range(0, 60).forEach(item -> closed.close(item, stages.relaxation().sign(item)));
    CardinalityBound.Filter neverOpen = cardinality.newFilter();
    neverOpen.open(0, new CoreCandidates(knapsack, 1), new CoreCandidates(knapsack, -1));

    for (long leftover = -1000; leftover <= 1000; leftover += 100) {
      for (long target = leftover - 200; target <= leftover + 200; target += 3) {
        assertThat(keeps(closed, leftover, 0, target))
            .isEqualTo(keeps(neverOpen, leftover, 0, target));
      }
    }
  }

  @Property(tries = 30, seed = "6")
  void theSchedulerPassesTheBoundOn(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 200);
    Stages stages = Knapsacks.stages(knapsack);
    PrimalDualBounds bounds = Knapsacks.bounds(stages);
    SweepScheduler sweeps = new SweepScheduler(knapsack, bounds, budget);

    sweeps.open();
    sweeps.findCardinality();

    Assume.that(sweeps.cardinality().isPresent());
    assertThat(bounds.bound()).isEqualTo(sweeps.cardinality().orElseThrow().bound());
  }

  @Test
  void countingIsNotTriedWhereCheapFlipsDifferInSize() {
    long[] sizes = new Random(1).longs(60, 1, 1000).toArray();
    Stages subsetSum = Knapsacks.stages(Knapsacks.onePeriod(sizes, sizes, 15_000));
    PrimalDualBounds bounds = Knapsacks.bounds(subsetSum);

    assertThat(CardinalityBound.find(subsetSum, bounds, budget)).isEmpty();
    assertThat(budget.steps()).isZero();
  }

  private boolean keeps(CardinalityBound.Filter filter, long leftover, long value, long target) {
    ParetoStates state = new ParetoStates(value, budget);
    state.receive(leftover);
    state.retain(filter.reaching(target));
    return state.size() == 1;
  }
}
