package org.mpknap.fptas.internal.core.bounds;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.knapsack.Knapsack;

class RelaxedSubproblemTest {
  @Test
  void aChoiceMapsBackToTheItemsThatWereKept() {
    Knapsack whole = Knapsacks.onePeriod(new long[] {9, 3, 8, 7}, new long[] {1, 1, 1, 1}, 2);
    RelaxedSubproblem charged =
        RelaxedSubproblem.lagrangian(whole, 3, new CountedItems(whole, 3, 0));
    assertThat(charged.knapsack().itemCount()).isEqualTo(3);
    assertThat(charged.knapsack().rewards).startsWith(6, 5, 7);
    assertThat(charged.flips(new byte[] {1, 1, 0, 0}, new byte[] {1, 0, 1})).containsExactly(1, 3);
  }

  @Test
  void salvageComesOffEachUnitAndDropsWhatNoLongerPays() {
    Knapsack whole = Knapsacks.evenlyDealt(new long[] {9, 4, 7}, new long[] {1, 2, 3}, 9, 4, 6);

    Knapsack salvaged = RelaxedSubproblem.salvaged(whole, 10, 20).knapsack();

    assertThat(salvaged.rewards).startsWith(70, 10);
    assertThat(salvaged.starts).containsExactly(0, 1, 1, 2);
  }

  @Test
  void moneyIsSplitOnlyAsFinelyAsFits() {
    assertThat(moneyScale(1000, 10, 1)).isEqualTo(2_100_000);
    assertThat(moneyScale(1L << 50, 10, 1)).isEqualTo(210);
    assertThat(moneyScale(1000, 1L << 30, 0x1p20)).isEqualTo(210);
    assertThat(moneyScale(1000, 1L << 50, 0)).isEqualTo(210);
    assertThat(moneyScale(1L << 60, 10, 1)).isZero();
  }

  private static long moneyScale(long reward, long size, double price) {
    Knapsack two = Knapsacks.onePeriod(new long[] {reward, reward}, new long[] {size, size}, size);
    return RelaxedSubproblem.moneyScale(Knapsacks.stages(two), price);
  }
}
