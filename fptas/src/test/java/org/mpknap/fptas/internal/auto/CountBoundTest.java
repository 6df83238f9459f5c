package org.mpknap.fptas.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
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
  void theFilterAgreesWithTheBoundAndTightensAsFlipsClose(@ForAll Random random) {
    Stages stages = Knapsacks.stages(Knapsacks.stronglyCorrelated(random, 60));
    CountBound counts = CountBound.find(stages, Knapsacks.incumbent(stages), budget).orElse(null);
    Assume.that(counts != null);
    long base = stages.relaxation().reward();
    CountBound.Filter filter = counts.newFilter();
    filter.open(0, Knapsacks.flips(stages, 0, 1), Knapsacks.flips(stages, 0, -1));

    assertThat(keeps(filter, stages.slack(0), base, counts.bound())).isTrue();
    assertThat(keeps(filter, stages.slack(0), base, counts.bound() + 1)).isFalse();
    for (int item = 0; item < 60; item++) {
      filter.close(item, stages.relaxation().sign(item));
    }
    assertThat(keeps(filter, 0, base, base)).isTrue();
    assertThat(keeps(filter, 0, base, base + 1)).isFalse();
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
