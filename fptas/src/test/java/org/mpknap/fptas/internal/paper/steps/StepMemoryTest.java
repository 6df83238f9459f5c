package org.mpknap.fptas.internal.paper.steps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.SmallSizes;
import org.mpknap.model.Instance;

/** Each operation reserves its memory first, so that a full heap ends a search and not the JVM. */
class StepMemoryTest {
  private static final int COUNT = 20_000;

  @Test
  void aBuilderReservesItsStepsAndTheirSelections() {
    Meter meter =
        Meter.of(
            budget -> {
              StepBuilder steps = new StepBuilder(COUNT, COUNT, Grid.EXACT, budget);
              for (int step = 0; step < COUNT; step++) {
                steps.add(step, step, Selection.EMPTY.with(step));
              }
            });
    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void aTableReservesItsLevels() {
    StepFunction zero = StepFunction.ZERO;
    assertThat(Meter.of(budget -> new PairTable(zero, zero, COUNT, budget)).cover())
        .isGreaterThan(Meter.ENOUGH_COVER);
  }

  @Test
  void aSortReservesItsTwoCopies() {
    Instance instance = SmallSizes.knapsack(new Random(1), COUNT, size -> size);
    ItemList items = ItemList.of(instance.scaled(), item -> true);
    assertThat(Meter.of(items::bySize).cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }
}
