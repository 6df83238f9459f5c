package org.mpknap.fptas.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mpknap.fptas.internal.core.Knapsacks.evenlyDealt;
import static org.mpknap.fptas.internal.core.Knapsacks.onePeriod;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.presolve.KnapsackReduction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.SolveOptions;

class LpRelaxationTest {
  /** A multiple of every size, so that an item splits into units of whole reward. */
  private static final long PARTS = 12;

  @Property(tries = 500, seed = "1")
  void thePricesProveTheOptimumOfTheItemsSplitIntoUnits(@ForAll Random random) {
    long[] supply = random.longs(3, 0, 5).toArray();
    InstanceBuilder whole = Instance.builder().supply(supply);
    InstanceBuilder split = Instance.builder().supply(supply);
    if (random.nextBoolean()) {
      long[] rates = random.longs(3, 0, 9).map(rate -> PARTS * rate).toArray();
      whole.penaltyRates(rates);
      split.penaltyRates(rates);
    }
    for (int units = 0; units < 9; ) {
      int size = random.nextInt(1, 5);
      long reward = PARTS * random.nextInt(20);
      int deadline = random.nextInt(1, 4);
      whole.item(reward, size, deadline);
      for (int unit = 0; unit < size; unit++, units++) {
        split.item(reward / size, 1, deadline);
      }
    }
    Instance instance = whole.build();
    BigInteger lp = Oracle.enumerate(split.build());
    Budget budget = new Budget(instance, SolveOptions.defaults());
    KnapsackReduction reduction = new KnapsackReduction(instance, budget);
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), budget);

    assertThat(reduction.prices(relaxation, budget).apply(instance).scaledBound()).isEqualTo(lp);
    assertThat(reduction.scaledValue(relaxation.bound())).isBetween(Oracle.enumerate(instance), lp);
    Plan base = reduction.plan(relaxation.taken());
    assertThat(base.isFeasible()).isTrue();
    assertThat(base.scaledValue())
        .isEqualTo(
            reduction.scaledValue(
                reduction.knapsack().value(relaxation.reward(), relaxation.demand())));
  }

  @Property(tries = 300, seed = "2")
  void densitiesThatDoublesCannotTellApartStillGiveATrueBound(@ForAll Random random) {
    long unit = 1L << 57;
    InstanceBuilder builder = Instance.builder().supply(random.longs(3, unit, 2 * unit).toArray());
    if (random.nextBoolean()) {
      builder.penaltyRates(2, 1, 1);
    }
    for (int item = 0; item < 8; item++) {
      long size = unit + random.nextInt(9);
      builder.item(size + random.nextInt(-4, 5), size, random.nextInt(1, 4));
    }
    Instance instance = builder.build();
    Budget budget = new Budget(instance, SolveOptions.defaults());
    KnapsackReduction reduction = new KnapsackReduction(instance, budget);
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), budget);
    BigInteger optimum = Oracle.enumerate(instance);
    assertThat(reduction.scaledValue(relaxation.bound())).isGreaterThanOrEqualTo(optimum);
    assertThat(reduction.prices(relaxation, budget).apply(instance).scaledBound())
        .isGreaterThanOrEqualTo(optimum);
  }

  @Test
  void pricesThatDoublesPutInTheWrongOrderAreMended() {
    // As doubles the first density is the higher one; exactly, the second is.
    long unit = 1L << 56;
    Instance instance =
        Instance.builder()
            .supply(unit + 7, unit / 2)
            .item(unit + 9, unit + 7, 1)
            .item(unit + 9, unit + 7, 1)
            .item(unit + 7, unit, 2)
            .item(unit + 7, unit, 2)
            .build();
    Budget budget = new Budget(instance, SolveOptions.defaults());
    KnapsackReduction reduction = new KnapsackReduction(instance, budget);
    Prices prices =
        reduction.prices(new LpRelaxation(reduction.knapsack(), budget), budget).apply(instance);
    assertThat(prices.price(1)).isEqualTo(prices.price(2));
    assertThat(prices.scaledBound()).isGreaterThanOrEqualTo(Oracle.enumerate(instance));
  }

  @Test
  void theBreakSolutionFillsTheRoomToTheLastUnitWithItemsAtThePrice() {
    LpRelaxation relaxation = relax(new long[] {9, 4, 4, 4}, new long[] {1, 2, 2, 2}, 5);

    assertThat(relaxation.reward()).isEqualTo(17);
    assertThat(relaxation.bound()).isEqualTo(17);
    assertThat(relaxation.offeredReward()).isEqualTo(21);
  }

  @Test
  void anItemDenserThanThePriceByLessThanDoublesSeeAddsJustItsMargin() {
    long unit = 1L << 58;
    long[] sizes = {unit, unit, unit, unit};
    long[] rewards = {unit, unit, unit, unit};
    for (int richer = 0; richer < 4; richer++) {
      rewards[richer] += 3;
      // The price is that of one of the items. Either way, all else is bounded within 3 an item.
      assertThat(relax(rewards, sizes, 2 * unit).bound()).isBetween(2 * unit + 3, 2 * unit + 6);
      rewards[richer] -= 3;
    }
  }

  @ParameterizedTest(name = "{0} items over {1} periods")
  @CsvSource({"100000, 1", "100000, 20", "0, 50000"})
  void theWorkIsLinearAndTheMemoryReserved(int items, int periods) {
    Random random = new Random(1);
    Knapsack knapsack =
        evenlyDealt(
            random.longs(items, 1, 1_000_000).toArray(),
            random.longs(items, 1, 1000).toArray(),
            random.longs(periods, 200L * items / periods, 300L * items / periods + 1).toArray());

    Meter meter = Meter.of(budget -> new LpRelaxation(knapsack, budget));

    assertThat(meter.steps()).isLessThan(12L * items + 6L * periods);
    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  private static LpRelaxation relax(long[] rewards, long[] sizes, long supply) {
    return new LpRelaxation(onePeriod(rewards, sizes, supply), Meter.budget());
  }
}
