package org.mpknap.fptas.internal.stochastic.equalsize;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;

class SteepestStepTest {
  private static final int PERIODS = 4;

  @Property(tries = 150, seed = "1")
  void theStepGainsAsMuchAsRaisingAnySetOfCumulativeCounts(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 12, PERIODS, 3, 20, true));
    long[] counts = new long[PERIODS + 1];
    Arrays.setAll(counts, period -> random.nextInt(setup.items.count(period) + 1));
    BigInteger before = value(setup, counts);
    BigInteger best = before;
    for (int set = 0; set < 2 << PERIODS; set++) {
      long[] moved = counts.clone();
      boolean exists = true;
      for (int period = 1; period <= PERIODS; period++) {
        moved[period] += (set >> period & 1) - (set >> (period - 1) & 1);
        exists &= moved[period] >= 0 && moved[period] <= setup.items.count(period);
      }
      best = exists ? best.max(value(setup, moved)) : best;
    }

    boolean improves = new SteepestAscent(setup.root, setup.budget).improve(counts);

    assertThat(value(setup, counts)).isEqualTo(best);
    assertThat(improves).isEqualTo(!best.equals(before));
  }

  private static BigInteger value(SolvedRoot setup, long[] counts) {
    return new SteepestAscent(setup.root, setup.budget).plan(counts).scaledValue();
  }
}
