package org.mpknap.fptas.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.common.Budget;

/** Each structure tells the budget of its steps and its memory, or no limit could stop it. */
class BudgetingTest {
  @Test
  void aGrowingFrontierReservesItsListsAndItsTrail() {
    Meter meter =
        Meter.of(
            budget -> {
              Frontier frontier = new Frontier(0, budget);
              for (int item = 0; item < 17; item++) {
                frontier.branch(item, 1L << item, 1L << item);
                frontier.recordFlips();
              }
            });
    assertThat(meter.cover()).isBetween(0.95, 1.05);
    assertThat(meter.allocated()).isLessThan(150L << 17);
  }

  @Test
  void theTrailForgetsTheFlipsOfStatesThatDied() {
    int flips = 20_000;
    Meter meter =
        Meter.of(
            budget -> {
              Trail trail = new Trail(budget);
              int[] nodes = new int[2];
              for (int item = 0; item < flips; item++) {
                nodes[1] = ~Trail.ROOT;
                trail.extend(nodes, 2, item);
              }
              assertThat(trail.flips(nodes[1])).containsExactly(flips - 1);
            });
    // Each collection takes an int for each node. Growing instead would take far more.
    assertThat(meter.reserved()).isBetween(4L * flips - 2000, 4L * flips + 2000);
    assertThat(meter.steps()).isBetween(flips / 5L, flips / 3L);
  }

  @Test
  void aTableReservesItsCellsAndTheirCopies() {
    Meter meter =
        Meter.of(
            budget -> {
              Table table = new Table(0, budget);
              table.receive(0);
              table.branch(0, 100_000, 1);
              for (int stage = 0; stage < 10; stage++) {
                table.receive(1);
              }
            });
    assertThat(meter.cover()).isBetween(0.95, 1.05);
  }

  @Test
  void aTableCountsItsHistoryAndItsScans() {
    Budget budget = Meter.budget();
    Table table = new Table(0, budget);
    for (int stage = 0; stage < 100; stage++) {
      table.receive(0);
    }
    assertThat(budget.steps()).isGreaterThan(100);
    for (int item = 0; item < 100; item++) {
      table.branch(item, 0, 1);
    }
    assertThat(budget.reservedBytes()).isGreaterThan(100 * 100);

    table.branch(0, 8000, 1);
    long before = budget.steps();
    table.bestAtPrices(0, 0);
    table.retain((leftover, value) -> leftover == 0);
    assertThat(budget.steps() - before).isBetween(1900L, 2100L);
  }
}
