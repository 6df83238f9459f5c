package org.mpknap.fptas.internal.paper.overflow;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.SmallSizes;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;

class OverflowTest {
  @Property(tries = 200, seed = "1")
  void overflowIsTheLargestExcessOverCapacityInAnyOrderOfItems(@ForAll long seed) {
    Random random = new Random(seed);
    ScaledInstance instance = SmallSizes.hard(random, 15, 1 + random.nextInt(17)).scaled();
    long excess = 0;
    long due = 0;
    for (int period = 1; period <= instance.periodCount(); period++) {
      for (int item = 0; item < instance.itemCount(); item++) {
        due += instance.deadline(item) == period ? instance.size(item) : 0;
      }
      excess = Math.max(excess, due - instance.capacity(0, period));
    }

    SupplyPool pool = new SupplyPool(instance, 0, instance.periodCount());
    long overflow = 0;
    for (int item : shuffled(instance.itemCount(), random)) {
      overflow += pool.serve(instance.size(item), instance.deadline(item), (period, amount) -> {});
    }
    assertThat(overflow).isEqualTo(excess);
  }

  @Property(tries = 100, seed = "2")
  void gainsAreExactAndNeverRiseAsTheSetGrows(@ForAll long seed) {
    Random random = new Random(seed);
    long unit = random.nextBoolean() ? 1 : 1L << 54;
    InstanceBuilder builder =
        Instance.builder().penaltyRates(random.longs(5, 0, 9 * unit).toArray());
    for (double probability : new double[] {0.25, 0, 0.75}) {
      builder.scenario(
          Scenario.ofSupply(random.longs(5, 0, 9 * unit).toArray()).withProbability(probability));
    }
    for (int item = 0; item < 8; item++) {
      builder.item(random.nextLong(20 * unit), random.nextLong(9 * unit), 1 + random.nextInt(5));
    }
    Instance instance = builder.build();
    Gains gains = new Gains(instance.scaled(), Meter.budget());
    List<Integer> order = shuffled(8, random);
    int probe = order.get(0);

    BitSet set = new BitSet();
    for (int item : order.subList(1, 8)) {
      BigInteger before = gains.of(probe);
      BigInteger expected = Plan.of(instance, set).scaledValue().add(gains.of(item));
      gains.accept(item);
      set.set(item);
      assertThat(Plan.of(instance, set).scaledValue()).isEqualTo(expected);
      assertThat(gains.of(probe)).isLessThanOrEqualTo(before);
    }
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> items = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(items, random);
    return items;
  }

  @Test
  void gainsReserveOnePoolForEachScenarioAndFallOfTheRate() {
    long[] rates = new long[2000];
    Arrays.setAll(rates, t -> 4 - t / 500);
    InstanceBuilder builder = Instance.builder().penaltyRates(rates).item(1, 1, 1);
    for (int scenario = 0; scenario < 10; scenario++) {
      builder.scenario(Scenario.ofSupply(new long[rates.length]));
    }
    Instance instance = builder.build();

    Meter meter = Meter.of(budget -> new Gains(instance.scaled(), budget).of(0));

    assertThat(meter.cover()).isGreaterThan(Meter.ENOUGH_COVER);
  }
}
