package org.mpknap.fptas.internal.stochastic.equalsize;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.stochastic.ByPeriodTotals;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;

class SteepestAscentTest {
  @Property(tries = 800, seed = "1")
  void fromAnyStartEveryStepGainsAndAtMostOneAItemReachesTheOptimum(@ForAll Random random) {
    SolvedRoot setup = new SolvedRoot(RandomInstances.awkward(random.nextLong(), true));
    if (setup.items.count() > 0) {
      assertThat(ascend(setup, random)).isEqualTo(Oracle.enumerate(setup.instance));
    }
  }

  @Property(tries = 25, seed = "2")
  void longHorizonsMatchADynamicProgramOverStocks(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 60, 15, 2, 14, true));

    assertThat(ascend(setup, random)).isEqualTo(ByPeriodTotals.optimum(setup.instance));
  }

  private static BigInteger ascend(SolvedRoot setup, Random random) {
    SortedItems items = setup.items;
    long[] counts = new long[items.periodCount() + 1];
    Arrays.setAll(counts, period -> random.nextInt(items.count(period) + 1));
    return ascend(setup, counts);
  }

  private static BigInteger ascend(SolvedRoot setup, long[] counts) {
    SortedItems items = setup.items;
    SteepestAscent ascent = new SteepestAscent(setup.root, setup.budget);
    BigInteger value = ascent.plan(counts).scaledValue();
    for (int steps = 1; ascent.improve(counts); steps++) {
      BigInteger next = ascent.plan(counts).scaledValue();
      assertThat(next).isGreaterThan(value);
      assertThat(steps).isLessThanOrEqualTo(items.count());
      value = next;
    }
    return value;
  }
}
