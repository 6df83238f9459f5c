package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;

class ScenarioSearchTest {
  /**
   * Steps do not depend on the machine. Three times the usual number means that a heuristic broke.
   */
  @Test
  void proofsStayWithinTheirUsualWork() {
    long[] steps = new long[3];
    for (int seed = 0; seed < 4; seed++) {
      steps[0] += stepsToProve(RandomInstances.tight(seed, 600, 40, 30, 1000, false), 0);
      steps[1] += stepsToProve(RandomInstances.tight(seed, 300, 30, 3, 1000, false), 0);
      steps[2] += stepsToProve(RandomInstances.stronglyCorrelated(seed, 240, 12), 1e-4);
    }
    assertThat(steps[0]).isLessThan(10_000_000);
    assertThat(steps[1]).isLessThan(4_000_000);
    assertThat(steps[2]).isLessThan(40_000_000);
  }

  @Test
  void lossesOfManyBindingPeriodsAreAddedUp() {
    for (int seed = 0; seed < 3; seed++) {
      Instance instance = RandomInstances.stronglyCorrelated(seed, 300, 24);

      assertThat(stepsToProve(instance, 1e-4)).isLessThan(60_000_000);
    }
  }

  @Test
  void aPlanThatTiesWithTheRelaxationIsProvenWithoutTheCompleteCore() {
    // Every item is at the price, so the complete core would hold them all.
    InstanceBuilder builder =
        Instance.builder()
            .scenario(Scenario.ofSupply(90_001).withProbability(0.3141592653589793))
            .scenario(Scenario.ofSupply(99_000).withProbability(0.6858407346410207))
            .penaltyRate(4);
    new Random(1).longs(2000, 50, 150).forEach(size -> builder.item(size, size, 1));

    assertThat(stepsToProve(builder.build(), 0)).isLessThan(1_000_000);
  }

  private static long stepsToProve(Instance instance, double epsilon) {
    SolvedRoot setup = new SolvedRoot(instance);
    setup.aimFor(epsilon);
    setup.cutoffs.proveGain(setup.bound);
    setup.cutoffs.offer(setup.items.densest(setup.root.rounding().nearest()));
    new ScenarioSearch(setup.root, setup.cutoffs, setup.budget).run();
    assertThat(setup.cutoffs.isProven()).isTrue();
    return setup.budget.steps();
  }
}
