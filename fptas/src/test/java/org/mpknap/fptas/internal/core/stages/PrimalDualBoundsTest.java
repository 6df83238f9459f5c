package org.mpknap.fptas.internal.core.stages;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;

class PrimalDualBoundsTest {
  /** The break solution takes the first item, for 60. The LP adds 5/6 of the second: 105. */
  private final Knapsack knapsack =
      Knapsacks.onePeriod(new long[] {60, 54, 36, 36}, new long[] {5, 6, 5, 5}, 10);

  private final List<String> reports = new ArrayList<>();
  private final PrimalDualBounds bounds =
      new PrimalDualBounds(
          knapsack,
          new LpRelaxation(knapsack, Meter.budget()),
          known -> reports.add(known.value() + " to " + known.bound()));

  @Test
  void valuesAndBoundsAreMultiplesOfTheRewardsCommonDivisor() {
    assertThat(bounds.bound()).isEqualTo(102);
    assertThat(LongStream.of(60, 61, 65, 66).map(bounds::next)).containsExactly(66L, 66L, 66L, 72L);
  }

  @Test
  void anOfferIsValuedTrulyAndTakenOnlyIfBetter() {
    assertThat(bounds.offer(new int[] {0, 1})).isEqualTo(54);
    assertThat(bounds.offer(new int[] {1})).isEqualTo(Knapsack.INFEASIBLE);
    assertThat(bounds.offer(new int[] {2})).isEqualTo(96);
    assertThat(bounds.offer(new int[] {3})).isEqualTo(96);
    assertThat(bounds.taken()).containsExactly(1, 0, 1, 0);
  }

  @Test
  void theListenerHearsOnlyOfImprovements() {
    bounds.offer(new int[] {2});
    bounds.prove(107);
    bounds.prove(0);
    assertThat(reports).containsExactly("60 to 102", "96 to 102", "96 to 96");
  }
}
