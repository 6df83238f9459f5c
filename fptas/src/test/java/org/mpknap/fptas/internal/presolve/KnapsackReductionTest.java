package org.mpknap.fptas.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.SolveOptions;

class KnapsackReductionTest {
  @Test
  void onlyOpenChoicesAndUsableSupplyAreLeft() {
    Instance instance =
        Instance.builder()
            .capacities(7, 13)
            .item(5, 0, 1)
            .item(0, 2, 1)
            .item(99, 8, 1)
            .item(3, 4, 2)
            .item(4, 6, 1)
            .build();
    KnapsackReduction reduction =
        new KnapsackReduction(instance, new Budget(instance, SolveOptions.defaults()));
    assertThat(reduction.knapsack().sizes).containsExactly(6, 4);
    assertThat(reduction.knapsack().supply).containsExactly(6, 6);
    assertThat(reduction.scaledValue(0)).isEqualTo(5);
  }

  @ParameterizedTest(name = "reward {0} and size {1}: {2}")
  @CsvSource({
    "0, 0, declined",
    "1, 0, accepted",
    "2, 1, open",
    "3, 1, accepted",
    "11, 4, open",
    "12, 4, accepted",
    "6, 7, declined",
    "7, 7, open",
  })
  void anItemIsOpenUnlessItAlwaysOrNeverPays(long reward, long size, String fate) {
    Instance instance =
        Instance.builder().capacities(5).penaltyRate(3).item(reward, size, 1).build();
    KnapsackReduction reduction = new KnapsackReduction(instance, Meter.budget());

    assertThat(reduction.knapsack().itemCount() == 1).isEqualTo(fate.equals("open"));
    assertThat(reduction.plan(new byte[1]).accepts(0)).isEqualTo(fate.equals("accepted"));
  }

  @Test
  void pricesNeedNoSecondLpWhereNothingWasTightened() {
    Instance instance =
        Instance.builder().capacities(5).item(4, 2, 1).item(5, 3, 1).item(0, 1, 1).build();
    KnapsackReduction reduction = new KnapsackReduction(instance, Meter.budget());
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), Meter.budget());

    assertThat(Meter.of(budget -> reduction.prices(relaxation, budget)).steps()).isZero();
  }

  @ParameterizedTest(name = "{0} items over {1} periods")
  @CsvSource({"300000, 2", "10, 50000"})
  void theBudgetHearsOfTheMemory(int items, int periods) {
    InstanceBuilder builder =
        Instance.builder().capacities(LongStream.generate(() -> 9).limit(periods).toArray());
    for (int item = 0; item < items; item++) {
      builder.item(1, 1, 1);
    }
    Instance instance = builder.build();

    Meter meter = Meter.of(budget -> new KnapsackReduction(instance, budget));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }
}
