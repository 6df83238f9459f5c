package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.stochastic.branch.ParetoChoices;
import org.mpknap.fptas.internal.stochastic.dp.RelaxedDp;
import org.mpknap.fptas.internal.stochastic.dp.SlacknessLoss;
import org.mpknap.fptas.internal.stochastic.equalsize.MinCut;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.ScenarioPrices;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;
import org.mpknap.model.Instance;

/** Each part tells the budget of its memory, or the heap could run out before a limit stops it. */
class ScenarioBudgetingTest {
  private static final int ITEMS = 1 << 14;
  private static final SolvedRoot MANY_ITEMS =
      new SolvedRoot(RandomInstances.tight(1, ITEMS, 1, 1, 1000, false));

  @Test
  void itemsReserveTheirArrays() {
    Meter meter = Meter.of(budget -> new SortedItems(MANY_ITEMS.instance, budget));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void theRootReservesItsHulls() {
    Meter meter =
        Meter.of(
            budget -> new RootRelaxation(MANY_ITEMS.instance.scaled(), MANY_ITEMS.items, budget));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @ParameterizedTest(name = "{0} periods, {1} scenarios")
  @CsvSource({"2000, 4", "3, 3000"})
  void theRootReservesItsPeriodsAndScenarios(int periods, int scenarios) {
    Instance instance = RandomInstances.tight(1, 9, periods, scenarios, 9, false);
    SortedItems items = new SortedItems(instance, Meter.budget());

    Meter meter = Meter.of(budget -> new RootRelaxation(instance.scaled(), items, budget));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void aParetoListReservesItsOptionsAndLinks() {
    Meter meter =
        Meter.of(
            budget -> {
              ParetoChoices choices = new ParetoChoices(1, budget);
              for (int item = 0; !choices.isFull(1 << 15); item++) {
                choices.add(item, 1L << item, 1L << item, 0);
              }
            });

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void theRelaxedDpReservesItsGridsAndStates() {
    SolvedRoot setup = new SolvedRoot(RandomInstances.stronglyCorrelated(1, 300, 30));
    SlacknessLoss losses = new SlacknessLoss(setup.root, setup.budget);

    Meter meter = Meter.of(budget -> new RelaxedDp(losses, setup.cutoffs, budget).advance(200_000));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void aCutReservesItsArcs() {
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

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void pricesReserveTheirRoom() {
    SolvedRoot setup = new SolvedRoot(RandomInstances.tight(1, 9, 200, 50, 9, false));

    Meter meter =
        Meter.of(
            budget ->
                ScenarioPrices.of(
                    setup.instance, scenario -> scenario, setup.root.simplex(), budget));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }
}
