package org.mpknap.fptas.internal.stochastic.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.model.Instance;
import org.mpknap.model.Scenario;

class PenaltyTermsTest {
  /**
   * The lowest rate falls by 3 after period 2, and ends at 2. The committed items need 6, then 9.
   */
  private final PenaltyTerms terms =
      new SolvedRoot(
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
          .root.terms();

  @Test
  void eachFallOfTheRateIsALayerInEachScenarioThatCanHappen() {
    assertThat(IntStream.range(0, terms.scenarioCount()).map(terms::indexInInstance))
        .containsExactly(0, 2);
    assertThat(IntStream.range(0, terms.layerCount()).map(terms::lastPeriod)).containsExactly(2, 3);
    assertThat(IntStream.of(0, 1).mapToLong(terms::drop)).containsExactly(3L, 2L);
  }

  @Test
  void capacitiesAreNetOfCertainItemsAndStopJustPastAllItems() {
    assertThat(terms.capacities(0)).containsExactly(0, -2, -2, -1);
    assertThat(terms.capacities(1)).containsExactly(0, 0, 11, 11);
    assertThat(IntStream.range(0, 4).mapToLong(terms::fixedShortfall))
        .containsExactly(2L, 2L, 0L, 0L);
    assertThat(IntStream.range(0, 4).map(terms::fixedShortfallPeriod)).containsExactly(1, 1, 0, 0);
  }

  @Test
  void massesAreCutAtTwiceTheRichestItemAndCountedInUnitsThatFillALong() {
    assertThat(IntStream.range(0, 4).filter(terms::isCapped)).containsExactly(0);
    double[] masses = {2, 1.5, 0.75, 0.5};
    for (int term = 0; term < 4; term++) {
      assertThat((double) terms.mass(term) * terms.unit())
          .isStrictlyBetween(masses[term] - 1e-14, masses[term]);
    }
    assertThat(IntStream.range(0, 4).mapToLong(terms::mass).sum()).isBetween(1L << 60, 1L << 61);
  }
}
