package org.mpknap.fptas.internal.knapsack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.core.Knapsacks;

class CoreCandidatesTest {
  @Property(tries = 50, seed = "1")
  void flipsComeByEfficiencyAndLetGoOfThoseThatLoseTooMuch(@ForAll Random random) {
    long[] sizes = random.longs(300, 1, 100).toArray();
    long[] rewards = Arrays.stream(sizes).map(size -> 1 + random.nextLong(2 * size)).toArray();
    CoreCandidates flips = additions(Knapsacks.onePeriod(rewards, sizes, 0), 2, 60);
    int[] open = IntStream.range(0, 300).filter(i -> 2 * sizes[i] - rewards[i] <= 60).toArray();
    assertThat(flips.totalSize()).isEqualTo(Arrays.stream(open).mapToLong(i -> sizes[i]).sum());
    assertThat(flips.totalReward()).isEqualTo(Arrays.stream(open).mapToLong(i -> rewards[i]).sum());

    flips.allow(30);
    assertThat(flips.size(flips.largest())).isGreaterThan(15);
    assertThat(flips.count()).isLessThan(open.length);
    long largest = flips.size(flips.largest());
    List<Integer> items = new ArrayList<>();
    List<Double> slopes = new ArrayList<>();
    for (; flips.has(0); flips.take(0)) {
      items.add(flips.item(0));
      slopes.add(flips.slope(0));
    }
    assertThat(slopes).isSorted();
    assertThat(items.stream().mapToLong(i -> sizes[i]).max().orElseThrow())
        .isBetween(largest, largest * 4 / 3);
    assertThat(items)
        .containsAll(
            Arrays.stream(open).filter(i -> 2 * sizes[i] - rewards[i] <= 30).boxed().toList());
    assertThat(new long[] {flips.totalSize(), flips.totalReward()}).containsOnly(0);
  }

  @Test
  void itemsAreSortedOnlyAsFarAsTheyAreAskedFor() {
    // Item i loses i + 1, and they stand in a random order.
    List<Long> rewards = new ArrayList<>(LongStream.range(0, 1000).boxed().toList());
    Collections.shuffle(rewards, new Random(1));
    long[] sizes = new long[1000];
    Arrays.fill(sizes, 1);
    CoreCandidates flips =
        additions(
            Knapsacks.onePeriod(rewards.stream().mapToLong(r -> r).toArray(), sizes, 0),
            1000,
            1000);

    assertThat(flips.has(0)).isTrue();
    // What is not yet sorted can still be let go.
    flips.allow(0);
    assertThat(flips.has(999)).isFalse();
    assertThat(flips.count()).isLessThan(100);
    assertThat(flips.totalSize()).isEqualTo(flips.count());
  }

  @Test
  void copiesAreTakenFromAmongTheItemsOfTheirSlope() {
    long[] rewards = {5, 10, 5, 10, 5, 5, 1};
    long[] sizes = {3, 6, 3, 6, 3, 3, 3};
    CoreCandidates flips = additions(Knapsacks.onePeriod(rewards, sizes, 0), 2, 100);
    assertThat(flips.has(0)).isTrue();
    flips.take(0);

    assertThat(flips.takeCopies(0, 9, 1)).isEmpty();
    assertThat(flips.takeCopies(0, 2, 9)).containsExactly(2, 4);
    assertThat(flips.takeCopies(0, 9, 9)).containsExactly(5);
    assertThat(IntStream.range(0, flips.count()).map(flips::item)).containsExactly(1, 3, 6);
    assertThat(flips.totalSize()).isEqualTo(15);
  }

  private static CoreCandidates additions(Knapsack knapsack, double price, double allowance) {
    CoreCandidates additions = new CoreCandidates(knapsack, 1);
    CoreCandidates.open(
        additions,
        new CoreCandidates(knapsack, -1),
        0,
        price,
        new byte[knapsack.itemCount()],
        allowance);
    return additions;
  }
}
