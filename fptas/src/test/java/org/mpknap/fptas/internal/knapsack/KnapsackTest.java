package org.mpknap.fptas.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class KnapsackTest {
  /** Supply is 3 and then 1. A unit short costs 5 and then 2. */
  private final Knapsack knapsack =
      new Knapsack(new long[0], new long[0], new int[3], new long[] {3, 1}, new long[] {5, 2});

  @Test
  void aShortfallIsBoughtOnceAndMayCostTheWholeReward() {
    assertThat(knapsack.value(20, new long[] {2, 2})).isEqualTo(20);
    assertThat(knapsack.value(20, new long[] {4, 3})).isEqualTo(11);
    assertThat(knapsack.value(9, new long[] {4, 3})).isZero();
    assertThat(knapsack.value(8, new long[] {4, 3})).isEqualTo(Knapsack.INFEASIBLE);
  }
}
