package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mpknap.model.Plan;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.UnsupportedInstanceException;

class RandomRunTest {
  private static final Solver IDLE =
      (instance, options) -> Subsets.claimedOptimal(Plan.minimal(instance));

  @Test
  void findingsDoNotDependOnTheThreads() {
    RandomRun one = RandomRun.builder().solver(IDLE).threads(1).run(200);
    RandomRun three = RandomRun.builder().solver(IDLE).threads(3).run(200);
    Tally tally = one.tallies().get(0);
    assertThat(tally.instances()).isEqualTo(200);
    assertThat(tally.broken())
        .isGreaterThan(100)
        .isEqualTo(tally.inexact())
        .isEqualTo(three.tallies().get(0).broken());
    assertThat(tally.worstRatio()).hasValue(Double.POSITIVE_INFINITY);
    assertThat(one.failures().get(0).instance()).isEqualTo(three.failures().get(0).instance());
  }

  @Test
  void aSampleMeetsEveryEpsilon() {
    RandomRun run = RandomRun.builder().solver(Solvers.auto(), 5).threads(1).run(100);
    assertThat(run.tallies())
        .extracting(tally -> tally.promisedRatio().orElse(0))
        .contains(1.0, 1.01, 1.1, 1.5, 2.0);
    assertThat(run.tallies().stream().mapToLong(Tally::instances).sum()).isEqualTo(20);
  }

  @Test
  void aStratumOfTheLongRunSolvesEachInstanceWithSeveralEpsilons() {
    RandomRun run = Stratum.ALL.get(2).settings().apply(Solvers.auto()).run(10);
    assertThat(run.tallies()).hasSize(6).allMatch(tally -> tally.instances() == 10);
    assertThat(run.failures()).isEmpty();
  }

  @Test
  void aSolverThatTakesNothingStillHasARow() {
    Solver refusing =
        (instance, options) -> {
          throw new UnsupportedInstanceException("No.");
        };
    assertThat(RandomRun.builder().solver(refusing).run(5).tallies())
        .extracting(Tally::instances)
        .containsExactly(0L);
  }
}
