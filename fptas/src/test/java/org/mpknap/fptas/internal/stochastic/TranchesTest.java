package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.Scenario;

class TranchesTest {
  /**
   * The lowest rate falls by 3 after period 2, and ends at 2. The committed items need 6, then 9.
   */
  private final Tranches tranches =
      new Setup(
              Instance.builder()
                  .scenario(Scenario.ofCapacities(4, 4, 8).withProbability(0.75))
                  .scenario(Scenario.ofCapacities(0, 0, 0).withProbability(0))
                  .scenario(Scenario.ofCapacities(6, 50, 50).withProbability(0.25))
                  .penaltyRates(5, 7, 2)
                  .item(0, 6, 1)
                  .committed()
                  .item(0, 3, 3)
                  .committed()
                  .item(1, 10, 2)
                  .build())
          .root.tranches();

  @Test
  void eachFallOfTheRateIsALayerInEachScenarioThatCanHappen() {
    assertThat(IntStream.range(0, tranches.pathCount()).map(tranches::scenario))
        .containsExactly(0, 2);
    assertThat(IntStream.range(0, tranches.layerCount()).map(tranches::lastPeriod))
        .containsExactly(2, 3);
    assertThat(IntStream.of(0, 1).mapToLong(tranches::drop)).containsExactly(3L, 2L);
  }

  @Test
  void capacitiesAreNetOfCertainItemsAndStopJustPastAllBids() {
    assertThat(tranches.capacities(0)).containsExactly(0, -2, -2, -1);
    assertThat(tranches.capacities(1)).containsExactly(0, 0, 11, 11);
    assertThat(IntStream.range(0, 4).mapToLong(tranches::arrears)).containsExactly(2L, 2L, 0L, 0L);
    assertThat(IntStream.range(0, 4).map(tranches::arrearsPeriod)).containsExactly(1, 1, 0, 0);
  }

  @Test
  void massesAreCutAtTwiceTheRichestBidAndCountedInUnitsThatFillALong() {
    assertThat(IntStream.range(0, 4).filter(tranches::isCut)).containsExactly(0);
    double[] masses = {2, 1.5, 0.75, 0.5};
    for (int tranche = 0; tranche < 4; tranche++) {
      assertThat((double) tranches.mass(tranche) * tranches.unit())
          .isStrictlyBetween(masses[tranche] - 1e-14, masses[tranche]);
    }
    assertThat(IntStream.range(0, 4).mapToLong(tranches::mass).sum()).isBetween(1L << 60, 1L << 61);
  }
}
