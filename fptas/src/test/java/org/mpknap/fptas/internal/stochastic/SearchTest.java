package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Oracle;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Scenario;

class SearchTest {
  @Property(tries = 150, seed = "1")
  void wheneverATreePausesItsBoundIsTrue(@ForAll Random random) {
    Setup setup = new Setup(RandomInstances.tight(random.nextLong(), 11, 4, 5, 200, false));
    BigInteger optimum = Oracle.enumerate(setup.instance);
    Incumbent incumbent = setup.incumbent;
    Core core = setup.core();
    int[] first = new int[core.stageCount() + 1];
    Branching branching = new Branching(core, setup.budget);
    Tree tree =
        new Tree(
            core,
            branching,
            first,
            core.lastOptions(),
            incumbent,
            incumbent::improvingGain,
            setup.budget);

    while (!incumbent.isProven() && !core.isOutdated()) {
      tree.run(1);
      incumbent.limitGain(tree.bound());
      assertThat(incumbent.bound()).isGreaterThanOrEqualTo(optimum);
    }
  }

  /**
   * Steps do not depend on the machine. A tenth more means that a heuristic broke, and a tenth
   * fewer may mean that steps go uncounted, and with them the checks of the time limit.
   */
  @Test
  void proofsStayWithinTheirUsualWork() {
    long[] steps = new long[3];
    for (int seed = 0; seed < 4; seed++) {
      steps[0] += stepsToProve(RandomInstances.tight(seed, 600, 40, 30, 1000, false), 0);
      steps[1] += stepsToProve(RandomInstances.tight(seed, 300, 30, 3, 1000, false), 0);
      steps[2] += stepsToProve(RandomInstances.stronglyCorrelated(seed, 240, 12), 1e-4);
    }
    assertThat(steps[0]).isBetween(3_100_000L, 3_800_000L);
    assertThat(steps[1]).isBetween(1_150_000L, 1_420_000L);
    assertThat(steps[2]).isBetween(12_300_000L, 15_100_000L);
  }

  @Property(tries = 100, seed = "2")
  void roundingsFollowTheRelaxationsCumulativeDemand(@ForAll Random random) {
    int span = 100;
    Setup setup = new Setup(RandomInstances.tight(random.nextLong(), 200, 20, 8, span, false));
    Rounding rounding = setup.root.rounding();
    BitSet down = setup.bids.densest(rounding.down());
    BitSet nearest = setup.bids.densest(rounding.nearest());
    BitSet cautious = rounding.cautious();

    long relaxed = 0;
    for (int period = 1; period <= 20; period++) {
      relaxed += setup.root.relaxation().demand(period);
      long due = relaxed + setup.bids.certainDemand(period);
      assertThat(demand(setup, nearest, period)).isBetween(due - span / 2, due + span / 2);
      assertThat(demand(setup, cautious, period)).isBetween(demand(setup, down, period), due);
    }
  }

  @Test
  void cautiousRoundingFillsTheRestWithBidsThatAreWorthIt() {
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

    assertThat(Plan.of(instance, new Setup(instance).root.rounding().cautious()).acceptedIds())
        .containsExactly("whole", "fits");
  }

  private static long stepsToProve(Instance instance, double epsilon) {
    Setup setup = new Setup(instance);
    setup.incumbent.aimFor(epsilon);
    setup.incumbent.limitGain(setup.bound);
    setup.incumbent.offer(setup.bids.densest(setup.root.rounding().nearest()));
    new CoreSearch(setup.root, setup.incumbent, setup.budget).run();
    assertThat(setup.incumbent.isProven()).isTrue();
    return setup.budget.steps();
  }

  private static long demand(Setup setup, BitSet accepted, int period) {
    return accepted.stream()
        .filter(item -> setup.instance.deadline(item) <= period)
        .mapToLong(setup.instance.scaled()::size)
        .sum();
  }
}
