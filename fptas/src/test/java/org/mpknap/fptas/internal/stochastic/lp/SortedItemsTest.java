package org.mpknap.fptas.internal.stochastic.lp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;

class SortedItemsTest {
  @Test
  void anItemIsAItemUnlessItIsCommittedOrAlwaysOrNeverPays() {
    Instance instance =
        Instance.builder()
            .capacities(5)
            .penaltyRate(3)
            .item("pays", 12, 4, 1)
            .item("item", 11, 4, 1)
            .item("nothing", 0, 0, 1)
            .item("burden", 0, 7, 1)
            .item("promised", -1, 2, 1)
            .committed()
            .build();
    SortedItems items = new SortedItems(instance, Meter.budget());

    assertThat(items.fixedPlan().acceptedIds()).containsExactly("pays", "promised");
    assertThat(items.fixedDemand(1)).isEqualTo(6);
    assertThat(items.count()).isEqualTo(1);
    assertThat(items.totalSize()).isEqualTo(4);
  }

  @Property(tries = 30, seed = "1")
  void itemsOfEqualDensityKeepTheirOrder(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().capacities(1).penaltyRate(99);
    random.longs(60, 1, 5).forEach(size -> builder.item(random.nextInt(1, 7), size, 1));
    ScaledInstance instance = builder.build().scaled();
    SortedItems items = new SortedItems(builder.build(), Meter.budget());

    assertThat(
            IntStream.range(0, 60).map(item -> items.plan(single(item)).accepted().nextSetBit(0)))
        .isEqualTo(
            IntStream.range(0, 60)
                .boxed()
                .sorted(Comparator.comparing(i -> -12 * instance.reward(i) / instance.size(i)))
                .toList());
  }

  @Property(tries = 60, seed = "2")
  void eachPeriodsItemsFallInDensityWhateverTheirSpread(@ForAll Random random) {
    int periods = random.nextInt(1, 5);
    long noise = 1L << random.nextInt(1, 52);
    InstanceBuilder builder = Instance.builder().supply(new long[periods]).penaltyRate(1L << 60);
    long base = random.nextBoolean() ? 1 : 1L << 52;
    for (int item = 0; item < 400; item++) {
      builder.item(
          base + random.nextLong(noise), base + random.nextLong(noise), 1 + item % periods);
    }
    Instance instance = builder.build();

    SortedItems items = new SortedItems(instance, Meter.budget());

    Comparator<Integer> byFallingDensity =
        (one, other) ->
            instance
                .reward(other)
                .multiply(instance.size(one))
                .compareTo(instance.reward(one).multiply(instance.size(other)));
    assertThat(IntStream.range(0, items.count()).map(items::origin))
        .isEqualTo(
            IntStream.range(0, 400)
                .boxed()
                .sorted(Comparator.comparing(instance::deadline).thenComparing(byFallingDensity))
                .toList());
  }

  private static BitSet single(int item) {
    return BitSet.valueOf(new long[] {1L << item});
  }

  @Test
  void itemsAreInExactOrderWhereDoublesCannotTellThemApart() {
    InstanceBuilder builder = Instance.builder().penaltyRate(9).scenario(Scenario.ofSupply(1));
    for (int item = 0; item < 31; item++) {
      builder.item((1L << 56) + 7 * item % 31, 1L << 55, 1);
    }
    SortedItems items = new SolvedRoot(builder.build()).items;

    assertThat(IntStream.range(0, 31).map(item -> (int) items.reward(item)).toArray())
        .isEqualTo(IntStream.range(0, 31).map(item -> 30 - item).toArray());
  }
}
