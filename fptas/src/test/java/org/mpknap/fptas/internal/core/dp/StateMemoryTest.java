package org.mpknap.fptas.internal.core.dp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.knapsack.PredecessorTree;

/**
 * Each structure tells the budget of its memory, or the heap could run out before a limit stops it.
 */
class StateMemoryTest {
  @Test
  void aGrowingParetoListReservesItsListsAndItsPredecessorTree() {
    Meter meter =
        Meter.of(
            budget -> {
              ParetoStates frontier = new ParetoStates(0, budget);
              for (int item = 0; item < 17; item++) {
                frontier.branch(item, 1L << item, 1L << item);
                frontier.recordFlips();
              }
            });
    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
    assertThat(meter.allocated()).isLessThan(150L << 17);
  }

  @Test
  void thePredecessorTreeForgetsTheFlipsOfStatesThatDied() {
    int flips = 20_000;
    Meter meter =
        Meter.of(
            budget -> {
              PredecessorTree predecessors = new PredecessorTree(budget);
              int[] nodes = new int[2];
              for (int item = 0; item < flips; item++) {
                nodes[1] = ~PredecessorTree.ROOT;
                predecessors.extend(nodes, 2, item);
              }
              assertThat(predecessors.flips(nodes[1])).containsExactly(flips - 1);
            });
    // Each collection takes an int for each node. Growing instead would take far more.
    assertThat(meter.reserved()).isLessThan(8L * flips);
  }

  @Test
  void aDenseArrayReservesItsCellsAndTheirCopies() {
    Meter meter =
        Meter.of(
            budget -> {
              DenseStates table = new DenseStates(0, budget);
              table.receive(0);
              table.branch(0, 100_000, 1);
              for (int stage = 0; stage < 10; stage++) {
                table.receive(1);
              }
            });
    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }
}
