package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.common.Budget;
import org.mpknap.model.ScaledInstance;

/** Each part tells the budget of its steps and its memory, or no limit could stop it. */
class BudgetingTest {
  private static final int ITEMS = 1 << 14;
  private static final Setup MANY_ITEMS =
      new Setup(RandomInstances.tight(1, ITEMS, 1, 1, 1000, false));

  @Test
  void bidsCountTheirTwoPassesAndTheirSort() {
    Meter meter = Meter.of(budget -> new Bids(MANY_ITEMS.instance.scaled(), budget));

    // Eleven levels of merging bring 2^14 items down to runs of eight.
    assertThat(meter.steps()).isBetween(25L * ITEMS, 26L * ITEMS);
    assertThat(meter.cover()).isBetween(0.95, 1.05);
  }

  @Test
  void theRootCountsItsCurves() {
    Meter meter =
        Meter.of(budget -> new Root(MANY_ITEMS.instance.scaled(), MANY_ITEMS.bids, budget));

    assertThat(meter.steps()).isBetween(7L * ITEMS, 9L * ITEMS);
    assertThat(meter.cover()).isBetween(0.9, 1.5);
  }

  @ParameterizedTest(name = "{0} periods, {1} scenarios")
  @CsvSource({"2000, 4", "3, 3000"})
  void theRootCountsItsPeriodsAndScenarios(int periods, int scenarios) {
    ScaledInstance instance = RandomInstances.tight(1, 9, periods, scenarios, 9, false).scaled();
    Bids bids = new Bids(instance, Meter.budget());
    int paths = new Tranches(instance, bids, Meter.budget()).pathCount();

    Meter meter = Meter.of(budget -> new Root(instance, bids, budget));

    long cells = 2L * periods * paths;
    assertThat(meter.steps() - cells).isBetween(18L * (periods + paths), 32L * (periods + paths));
    assertThat(meter.cover()).isBetween(0.8, 1.25);
  }

  @Test
  void aFrontierReservesItsOptionsAndLinks() {
    Meter meter =
        Meter.of(
            budget -> {
              Frontier frontier = new Frontier(1, budget);
              for (int item = 0; !frontier.isFull(); item++) {
                frontier.add(item, 1L << item, 1L << item, 0);
              }
            });

    assertThat(meter.steps()).isBetween(1L << 15, 1L << 16);
    assertThat(meter.cover()).isBetween(0.95, 1.05);
  }

  @Test
  void aCutCountsItsArcs() {
    int nodes = 2000;
    Meter meter =
        Meter.of(
            budget -> {
              MinCut cut = new MinCut(budget);
              cut.charge(cut.addNode(), BigInteger.valueOf(-1));
              for (int node = 1; node < nodes; node++) {
                cut.forbidSeparation(node - 1, cut.addNode());
              }
              cut.charge(nodes - 1, BigInteger.TEN);
              cut.solve();
            });

    assertThat(meter.steps()).isBetween(25L * nodes, 27L * nodes);
    // Room is kept for long numbers on every arc, which this cut does not have.
    assertThat(meter.cover()).isBetween(1.0, 4.0);
  }

  @Test
  void pricesReserveTheirRoom() {
    Setup setup = new Setup(RandomInstances.tight(1, 9, 200, 50, 9, false));

    Meter meter =
        Meter.of(
            budget ->
                PricePaths.of(
                    setup.instance, setup.root.tranches(), setup.root.relaxation(), budget));

    assertThat(meter.cover()).isBetween(0.95, 1.05);
  }

  @Test
  void eachPassOverTheBidsIsCounted() {
    Setup setup = MANY_ITEMS;
    Watch watch = new Watch(setup.root, Meter.budget());
    double target = setup.bound - 1e-3;

    assertThat(
            List.of(
                steps(
                    budget ->
                        new Incumbent(setup.instance, setup.bids, budget).offer(new BitSet())),
                steps(budget -> new Watch(setup.root, budget).learnFrom(new BitSet())),
                steps(budget -> new Core(setup.root, watch, target, 8, budget)),
                steps(
                    budget ->
                        ExactBound.of(setup.root.relaxation(), setup.root.tranches(), budget))))
        .allMatch(steps -> steps > ITEMS * 0.9 && steps < 5L * ITEMS);
  }

  @Test
  void eachPassOverTheScenariosIsCounted() {
    Setup setup = new Setup(RandomInstances.tight(1, 9, 200, 100, 9, true));
    Tranches tranches = setup.root.tranches();
    long cells = 200L * tranches.pathCount();

    assertThat(
            List.of(
                steps(
                    budget ->
                        new Incumbent(setup.instance, setup.bids, budget).offer(new BitSet())),
                steps(budget -> new Watch(setup.root, budget)),
                steps(budget -> new Ascent(setup.bids, tranches, budget).improve(new int[201]))))
        .allMatch(steps -> steps >= cells && steps < 100 * cells);
  }

  @Test
  void aCoreReservesItsStagesAndCountsItsSorting() {
    Watch watch = new Watch(MANY_ITEMS.root, Meter.budget());

    Meter meter = Meter.of(budget -> new Core(MANY_ITEMS.root, watch, 0, 4, budget));

    assertThat(meter.reserved()).isBetween(1L << 18, 1L << 19);
    // Every bid is a doubt here, and is sorted.
    assertThat(meter.steps()).isGreaterThan(20L * ITEMS);
  }

  private static long steps(Consumer<Budget> work) {
    return Meter.of(work).steps();
  }
}
