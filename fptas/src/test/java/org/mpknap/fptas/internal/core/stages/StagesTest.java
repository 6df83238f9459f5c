package org.mpknap.fptas.internal.core.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.knapsack.Knapsack;

class StagesTest {
  /** Items of size 10 whose density is the price of each of four periods. */
  private static final long[] REWARDS = {30, 30, 30, 30, 30, 30, 20, 20};

  private static final long[] SIZES = {10, 10, 10, 10, 10, 10, 10, 10};

  @Test
  void aStageEndsWhereThePriceFallsOrLessThanAnAverageItemIsLeft() {
    assertThat(firstPeriods(Knapsacks.evenlyDealt(REWARDS, SIZES, 30, 20, 5, 15)))
        .containsExactly(0, 3);
  }

  @Test
  void aStageIsSplitOnlyAfterAPeriodThatRunsShort() {
    Stages stages = Knapsacks.stages(Knapsacks.evenlyDealt(REWARDS, SIZES, 30, 20, 5, 15));

    assertThat(stages.splitAtShortfalls(new long[] {30, 20, 0, 0})).isSameAs(stages);
    assertThat(firstPeriods(stages.splitAtShortfalls(new long[] {30, 21, 0, 0})))
        .containsExactly(0, 2, 3);
  }

  @Test
  void aStageKnowsWhatComesAfterIt() {
    Stages stages = Knapsacks.stages(Knapsacks.evenlyDealt(REWARDS, SIZES, 30, 20, 5, 15));

    assertThat(stages.laterReward(0)).isEqualTo(stages.relaxation().reward(3)).isPositive();
    assertThat(stages.volume(0)).isEqualTo(55 + 60);
    assertThat(stages.volume(1)).isEqualTo(70 + 80);
  }

  @Test
  void whatTheBreakSolutionBuysLaterAtTheSameRateCountsAsRoom() {
    // Nothing is left in any period, and the last must buy 50.
    long[] rewards = {10, 10, 10};
    long[] sizes = {10, 10, 10};
    Knapsack knapsack = Knapsacks.evenlyDealt(rewards, sizes, 0, 0, -50);
    Arrays.fill(knapsack.rates, 2);
    assertThat(firstPeriods(knapsack)).containsExactly(0);
  }

  @Test
  void theRoundingErrorCoversWhatDoublesLoseOfAValue() {
    for (int bits : new int[] {10, 60}) {
      long[] rewards = {1L << bits, 1L << bits};
      Stages stages = Knapsacks.stages(Knapsacks.onePeriod(rewards, new long[] {10, 11}, 15));
      double ulp = Math.ulp(Math.scalb(2.0, bits));
      assertThat(stages.roundingError()).isGreaterThanOrEqualTo(16 * ulp);
    }
  }

  private static IntStream firstPeriods(Knapsack knapsack) {
    return firstPeriods(Knapsacks.stages(knapsack));
  }

  private static IntStream firstPeriods(Stages stages) {
    return IntStream.range(0, stages.count()).map(stages::firstPeriod);
  }
}
