package org.mpknap.fptas.internal.auto;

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
import org.mpknap.fptas.internal.common.Budget;
import org.mpknap.fptas.internal.common.Knapsack;
import org.mpknap.fptas.internal.common.Relaxation;

@StatisticsReport(onFailureOnly = true)
class CountBoundTest {
  private final Budget budget = Meter.budget();

  @Property(tries = 100, seed = "1")
  void aTollsValueIsTheLpAfterTollsAndItsCountIsHowFastThatFalls(@ForAll Random random) {
    long[] rewards = random.longs(30, 1, 1_000_000).toArray();
    long[] sizes = random.longs(30, 1, 1000).toArray();
    Knapsack knapsack = Knapsacks.evenlyDealt(rewards, sizes, random.longs(3, 500, 3000).toArray());
    int tolled = 10 * random.nextInt(1, 4);
    long fee = random.nextInt(-200_000, 200_000);

    Toll toll = new Toll(knapsack, (double) fee, tolled, budget);

    Knapsack charged = Variant.tolled(knapsack, fee, tolled).knapsack();
    assertThat(toll.value() - (double) new Relaxation(charged, budget).bound())
        .isBetween(-1e-6, 1.0);
    double fall = toll.value() - toll.with((double) fee + 0.125, budget).value();
    assertThat(toll.count()).isCloseTo(8 * fall, within(1e-4));
  }

  @Property(tries = 50, seed = "2")
  void aTollsMagnitudeCoversEveryTermOfItsValue(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 20);
    Toll toll = new Toll(knapsack, -30, 20, budget);
    long sizes = Arrays.stream(knapsack.sizes).sum() + knapsack.supply[0];
    double terms = Arrays.stream(knapsack.rewards).sum() + 20 * 30.0 + toll.price(0) * sizes;

    assertThat(toll.magnitude()).isCloseTo(terms, within(1e-6));
  }

  /** No plan earns more than the supply, and 100 for each of the most items that fit. */
  @Property(tries = 100, seed = "3")
  void whereRewardIsSizePlusAConstantTheBoundCountsTheItemsThatFit(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 60);
    Stages stages = Knapsacks.stages(knapsack);
    long[] smallest = Arrays.stream(knapsack.sizes).sorted().toArray();
    Arrays.parallelPrefix(smallest, Long::sum);
    long most = Arrays.stream(smallest).filter(total -> total <= knapsack.supply[0]).count();

    CountBound counts = CountBound.find(stages, Knapsacks.incumbent(stages), budget).orElse(null);

    Statistics.collect(counts != null);
    Statistics.coverage(found -> found.check(true).percentage(share -> share > 50));
    if (counts != null) {
      assertThat(counts.bound()).isLessThanOrEqualTo(knapsack.supply[0] + 100 * most);
      assertThat(counts.mostItems(counts.bound())).isEqualTo(most);
    }
  }

  @Property(tries = 30, seed = "4")
  void theFilterAgreesWithTheBound(@ForAll Random random) {
    Stages stages = Knapsacks.stages(Knapsacks.stronglyCorrelated(random, 60));
    CountBound counts = CountBound.find(stages, Knapsacks.incumbent(stages), budget).orElse(null);
    Assume.that(counts != null);
    long base = stages.relaxation().reward();
    CountBound.Filter filter = counts.newFilter();
    filter.open(0, Knapsacks.flips(stages, 0, 1), Knapsacks.flips(stages, 0, -1));

    assertThat(keeps(filter, stages.slack(0), base, counts.bound())).isTrue();
    assertThat(keeps(filter, stages.slack(0), base, counts.bound() + 1)).isFalse();
  }

  @Property(tries = 30, seed = "5")
  void aFlipThatWasClosedCountsLikeOneThatWasNeverOpen(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 60);
    Arrays.setAll(knapsack.rewards, item -> knapsack.rewards[item] + random.nextInt(9));
    Stages stages = Knapsacks.stages(knapsack);
    CountBound counts = CountBound.find(stages, Knapsacks.incumbent(stages), budget).orElse(null);
    Assume.that(counts != null);
    CountBound.Filter closed = counts.newFilter();
    closed.open(0, Knapsacks.flips(stages, 0, 1), Knapsacks.flips(stages, 0, -1));
    IntStream.range(0, 60).forEach(item -> closed.close(item, stages.relaxation().sign(item)));
    CountBound.Filter neverOpen = counts.newFilter();
    neverOpen.open(0, new Flips(knapsack, 1), new Flips(knapsack, -1));

    for (long leftover = -1000; leftover <= 1000; leftover += 100) {
      for (long target = leftover - 200; target <= leftover + 200; target += 3) {
        assertThat(keeps(closed, leftover, 0, target))
            .isEqualTo(keeps(neverOpen, leftover, 0, target));
      }
    }
  }

  @Property(tries = 30, seed = "6")
  void theOpeningPassesProveTheBound(@ForAll Random random) {
    Knapsack knapsack = Knapsacks.stronglyCorrelated(random, 200);
    Stages stages = Knapsacks.stages(knapsack);
    Incumbent incumbent = Knapsacks.incumbent(stages);
    Passes passes = new Passes(knapsack, stages.relaxation(), incumbent, budget);

    passes.open();

    Assume.that(passes.counts().isPresent());
    assertThat(incumbent.bound()).isEqualTo(passes.counts().orElseThrow().bound());
  }

  @Test
  void countingIsNotTriedWhereCheapFlipsDifferInSize() {
    long[] sizes = new Random(1).longs(60, 1, 1000).toArray();
    Stages subsetSum = Knapsacks.stages(Knapsacks.onePeriod(sizes, sizes, 15_000));
    Incumbent incumbent = Knapsacks.incumbent(subsetSum);

    assertThat(CountBound.find(subsetSum, incumbent, budget)).isEmpty();
    assertThat(budget.steps()).isZero();
  }

  private boolean keeps(CountBound.Filter filter, long leftover, long value, long target) {
    Frontier state = new Frontier(value, budget);
    state.receive(leftover);
    filter.prune(state, target);
    return state.size() == 1;
  }
}
