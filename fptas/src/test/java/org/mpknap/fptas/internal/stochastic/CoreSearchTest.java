package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;

class CoreSearchTest {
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

  @Test
  void aPlanThatTiesWithTheRelaxationIsProvenWithoutTheCompleteCore() {
    // Every bid is at the price, so the complete core would hold them all.
    InstanceBuilder builder =
        Instance.builder()
            .scenario(Scenario.ofSupply(90_001).withProbability(0.3141592653589793))
            .scenario(Scenario.ofSupply(99_000).withProbability(0.6858407346410207))
            .penaltyRate(4);
    new Random(1).longs(2000, 50, 150).forEach(size -> builder.item(size, size, 1));

    assertThat(stepsToProve(builder.build(), 0)).isLessThan(1_000_000);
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
}
