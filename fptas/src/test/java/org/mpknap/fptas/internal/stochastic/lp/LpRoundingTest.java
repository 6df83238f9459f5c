package org.mpknap.fptas.internal.stochastic.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.model.Instance;
import org.mpknap.model.Scenario;

class LpRoundingTest {
  @Property(tries = 100, seed = "2")
  void roundingsFollowTheRelaxationsCumulativeDemand(@ForAll Random random) {
    int span = 100;
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 200, 20, 8, span, false));
    LpRounding rounding = setup.root.rounding();
    BitSet down = setup.items.densest(rounding.down());
    BitSet nearest = setup.items.densest(rounding.nearest());
    BitSet cautious = rounding.neverAbove();

    long relaxed = 0;
    for (int period = 1; period <= 20; period++) {
      relaxed += setup.root.simplex().demand(period);
      long due = relaxed + setup.items.fixedDemand(period);
      assertThat(demand(setup, nearest, period)).isBetween(due - span / 2, due + span / 2);
      assertThat(demand(setup, cautious, period)).isBetween(demand(setup, down, period), due);
    }
  }

  @Test
  void cautiousRoundingFillsTheRestWithItemsThatAreWorthIt() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(20))
            .penaltyRate(1000)
            .item("whole", 90, 10, 1)
            .item("part", 120, 15, 1)
            .item("fits", 42, 6, 1)
            .item("too late", 30, 5, 1)
            .item("poor", 4, 4, 1)
            .build();

    SolvedRoot setup = new SolvedRoot(instance);
    assertThat(setup.items.plan(setup.root.rounding().neverAbove()).acceptedIds())
        .containsExactly("whole", "fits");
  }

  private static long demand(SolvedRoot setup, BitSet accepted, int period) {
    return setup.items.plan(accepted).accepted().stream()
        .filter(item -> setup.instance.deadline(item) <= period)
        .mapToLong(setup.instance.scaled()::size)
        .sum();
  }
}
