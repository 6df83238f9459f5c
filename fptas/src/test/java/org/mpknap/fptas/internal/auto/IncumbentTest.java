package org.mpknap.fptas.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.common.Knapsack;
import org.mpknap.fptas.internal.common.Relaxation;

class IncumbentTest {
  /** The base takes the first item, for 60. The LP adds 5/6 of the second: 105. */
  private final Knapsack knapsack =
      Knapsacks.onePeriod(new long[] {60, 54, 36, 36}, new long[] {5, 6, 5, 5}, 10);

  private final List<String> reports = new ArrayList<>();
  private final Incumbent incumbent =
      new Incumbent(
          knapsack,
          new Relaxation(knapsack, Meter.budget()),
          (value, bound) -> reports.add(value + " to " + bound));

  @Test
  void valuesAndBoundsAreMultiplesOfTheRewardsCommonDivisor() {
    assertThat(incumbent.bound()).isEqualTo(102);
    assertThat(LongStream.of(60, 61, 65, 66).map(incumbent::next))
        .containsExactly(66L, 66L, 66L, 72L);
  }

  @Test
  void anOfferIsValuedTrulyAndTakenOnlyIfBetter() {
    assertThat(incumbent.offer(new int[] {0, 1})).isEqualTo(54);
    assertThat(incumbent.offer(new int[] {1})).isEqualTo(Knapsack.INFEASIBLE);
    assertThat(incumbent.offer(new int[] {2})).isEqualTo(96);
    assertThat(incumbent.offer(new int[] {3})).isEqualTo(96);
    assertThat(incumbent.taken()).containsExactly(1, 0, 1, 0);
  }

  @Test
  void theListenerHearsOnlyOfImprovements() {
    incumbent.offer(new int[] {2});
    incumbent.prove(107);
    incumbent.prove(0);
    assertThat(reports).containsExactly("60 to 102", "96 to 102", "96 to 96");
  }
}
