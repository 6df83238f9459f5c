package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.common.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

class AscentTest {
  @Property(tries = 800, seed = "1")
  void fromAnyStartEveryStepGainsAndAtMostOneABidReachesTheOptimum(@ForAll Random random) {
    Setup setup = new Setup(RandomInstances.awkward(random.nextLong(), true));
    if (setup.bids.count() > 0) {
      assertThat(ascend(setup, random)).isEqualTo(Oracle.enumerate(setup.instance));
    }
  }

  @Property(tries = 25, seed = "2")
  void longHorizonsMatchADynamicProgramOverStocks(@ForAll Random random) {
    Setup setup = new Setup(RandomInstances.tight(random.nextLong(), 60, 15, 2, 14, true));

    assertThat(ascend(setup, random)).isEqualTo(ByPeriodTotals.optimum(setup.instance));
  }

  @Test
  void aRelaxationCutShortStillLeadsToTheOptimum() {
    Instance instance = RandomInstances.tight(3, 400, 30, 100, 100, true);
    Setup setup = new Setup(instance);
    Root unsolved = new Root(instance.scaled(), setup.bids, setup.budget);

    StochasticSolver.relaxWithin(0, unsolved, setup.incumbent, setup.budget);

    assertThat(unsolved.relaxation().bound()).isGreaterThan(setup.bound + 1);
    assertThat(ascend(setup, unsolved.rounding().nearest()))
        .isEqualTo(StochasticSolver.solve(instance, SolveOptions.defaults()).scaledBound());
  }

  @Test
  void theRelaxationIsCutShortOnlyByARealLimit() {
    Instance instance = RandomInstances.tight(3, 400, 30, 100, 100, true);
    Setup setup = new Setup(instance);
    Result result = StochasticSolver.solve(instance, SolveOptions.defaults());
    assertThat(setup.gain(result.prices().orElseThrow().scaledBound()))
        .isCloseTo(setup.bound, within(0.1));

    Budget expired = new Budget(instance, SolveOptions.defaults().withTimeLimit(Duration.ZERO));
    Root unsolved = new Root(instance.scaled(), setup.bids, expired);
    assertThatThrownBy(
            () -> StochasticSolver.relaxWithin(1L << 40, unsolved, setup.incumbent, expired))
        .hasMessage("time-limit");
  }

  private static BigInteger ascend(Setup setup, Random random) {
    Bids bids = setup.bids;
    int[] counts = new int[bids.periodCount() + 1];
    Arrays.setAll(counts, period -> random.nextInt(bids.count(period) + 1));
    return ascend(setup, counts);
  }

  private static BigInteger ascend(Setup setup, int[] counts) {
    Bids bids = setup.bids;
    Ascent ascent = new Ascent(bids, setup.root.tranches(), setup.budget);
    BigInteger value = Plan.of(setup.instance, bids.densest(counts)).scaledValue();
    for (int steps = 1; ascent.improve(counts); steps++) {
      BigInteger next = Plan.of(setup.instance, bids.densest(counts)).scaledValue();
      assertThat(next).isGreaterThan(value);
      assertThat(steps).isLessThanOrEqualTo(bids.count());
      value = next;
    }
    return value;
  }
}
