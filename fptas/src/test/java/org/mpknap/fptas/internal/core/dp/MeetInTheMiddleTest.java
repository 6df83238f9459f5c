package org.mpknap.fptas.internal.core.dp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

class MeetInTheMiddleTest {
  @Property(tries = 100, seed = "1")
  void oneSweepFindsTheBestStateWithAnyOfTheNearestFlips(@ForAll Random random) {
    long[] sizes = random.longs(10, 100, 1000).toArray();
    long[] rewards = Arrays.stream(sizes).map(size -> size + random.nextInt(50)).toArray();
    Knapsack knapsack = Knapsacks.onePeriod(rewards, sizes, Arrays.stream(sizes).sum() / 2);
    Stages stages = Knapsacks.stages(knapsack);
    Budget budget = Meter.budget();
    // So many states that the second list has room for every set of flips.
    ParetoStates head = new ParetoStates(0, budget);
    head.clear();
    for (int state = 0; state < 1024; state++) {
      head.append(1500 - 3 * state, 3L * state + random.nextInt(3), ParetoStates.NO_ITEM);
    }

    MeetInTheMiddle match =
        MeetInTheMiddle.sampled(
            head,
            Knapsacks.flips(stages, 0, 1),
            Knapsacks.flips(stages, 0, -1),
            knapsack,
            new IncumbentSuffix(stages, 0, Knapsacks.bounds(stages)),
            budget);

    long best = Long.MIN_VALUE;
    for (long set = 0; set < 1 << 10; set++) {
      best =
          Math.max(best, value(head, stages, BitSet.valueOf(new long[] {set}).stream().toArray()));
    }
    assertThat(match.value()).isEqualTo(best).isEqualTo(value(head, stages, match.flips()));
  }

  @Test
  void aFinishIsWhatTheIncumbentDoesInLaterStages() {
    // The break solution takes 50 and 30. The incumbent swaps both for the larger item of their
    // period.
    long[] rewards = {50, 55, 38, 30};
    long[] sizes = {5, 6, 12, 5};
    Stages stages = Knapsacks.stages(Knapsacks.evenlyDealt(rewards, sizes, 8, 10));
    PrimalDualBounds bounds = Knapsacks.bounds(stages);
    bounds.offer(new int[] {0, 1, 2, 3});

    IncumbentSuffix finish = new IncumbentSuffix(stages, 0, bounds);

    assertThat(finish.flips()).containsExactly(2, 3);
    assertThat(finish.gain()).isEqualTo(8);
    assertThat(finish.stock()).isEqualTo(2);
  }

  /** Returns the value of these flips with the best state that has room for them. */
  private static long value(ParetoStates head, Stages stages, int[] flips) {
    long usage = 0;
    long gain = 0;
    for (int item : flips) {
      usage += stages.relaxation().sign(item) * stages.knapsack().sizes[item];
      gain += stages.relaxation().sign(item) * stages.knapsack().rewards[item];
    }
    long state = Math.min(head.size() - 1, Math.floorDiv(1500 - usage, 3));
    return state < 0 ? Long.MIN_VALUE : head.value((int) state) + gain;
  }
}
