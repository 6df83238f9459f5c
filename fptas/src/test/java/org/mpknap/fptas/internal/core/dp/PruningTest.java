package org.mpknap.fptas.internal.core.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.core.Knapsacks;
import org.mpknap.fptas.internal.core.bounds.CompletionBound;
import org.mpknap.fptas.internal.core.bounds.StateTest;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;

/** The completion bound, and the states that each way of keeping them lets go because of it. */
class PruningTest {
  @Property(tries = 30, seed = "1")
  void theCompletionIsTheLpOverTheOpenFlips(@ForAll Random random) {
    Stage stage = new Stage(random);
    // A table of 401 cells pays for more pieces than there are items.
    CompletionBound completion = stage.cover(table(-200, 200));

    for (long leftover = random.nextInt(-200, -170); leftover <= 200; leftover += 31) {
      assertThat(worth(completion, leftover)).isCloseTo(stage.lp(leftover), within(1e-6));
    }
  }

  @Property(tries = 20, seed = "2")
  void fewStatesGetFewPiecesWhichOnlyOverestimate(@ForAll Random random) {
    Stage stage = new Stage(random);
    ParetoStates few = new ParetoStates(0, Meter.budget());
    for (long usage : new long[] {-200, 50, 100}) {
      few.branch(0, usage, usage);
      few.recordFlips();
    }
    CompletionBound completion = stage.cover(few);

    assertThat(completion.pieceCount()).isEqualTo(4);
    for (long leftover = random.nextInt(-200, -170); leftover <= 200; leftover += 31) {
      assertThat(worth(completion, leftover)).isGreaterThan(stage.lp(leftover) - 1e-6);
    }
  }

  @Property(tries = 60, seed = "3")
  void piecesEndWhereTheStatesDo(@ForAll Random random) {
    CompletionBound completion = new Stage(random).cover(table(-60, 50));

    assertThat(completion.anchor(0)).isLessThan(50);
    assertThat(completion.anchor(completion.pieceCount() - 1)).isGreaterThan(-60);
  }

  @Property(tries = 200, seed = "4")
  void aParetoListKeepsJustTheStatesThatReachTheThresholdAndADenseArrayTheirRange(
      @ForAll Random random) {
    ParetoStates frontier = new ParetoStates(0, Meter.budget());
    DenseStates table = new DenseStates(0, Meter.budget());
    table.receive(0);
    for (int item = 0; item < 8; item++) {
      long usage = random.nextInt(1, 60) * (item % 2 == 0 ? 1L : -1L);
      long gain = 3 * usage + random.nextInt(-20, 20);
      frontier.branch(item, usage, gain);
      frontier.recordFlips();
      table.branch(item, usage, gain);
    }
    CompletionBound completion = new Stage(random).cover(table);
    double threshold = random.nextDouble(-100, 0);
    StateTest reaches = (leftover, value) -> value + worth(completion, leftover) >= threshold;
    long[] states =
        IntStream.range(0, frontier.size())
            .filter(state -> reaches.passes(frontier.leftover(state), frontier.value(state)))
            .mapToLong(frontier::leftover)
            .toArray();
    LongSummaryStatistics cells =
        LongStream.rangeClosed(table.leastLeftover(), table.mostLeftover())
            .filter(leftover -> reaches.passes(leftover, table.value(leftover)))
            .summaryStatistics();

    frontier.retain(completion, threshold);
    if (random.nextBoolean()) {
      table.retain(completion, threshold);
    } else {
      table.retain(reaches);
    }

    assertThat(IntStream.range(0, frontier.size()).mapToLong(frontier::leftover).toArray())
        .isEqualTo(states);
    assertThat(table.leastLeftover()).isEqualTo(cells.getMin());
    assertThat(table.mostLeftover()).isEqualTo(cells.getMax());
  }

  @Test
  void aDenseArrayCanLoseAllCellsButOneAndThenThatOne() {
    DenseStates table = table(-5, 5);
    table.retain((leftover, value) -> leftover == 5);
    assertThat(table.size()).isEqualTo(1);
    assertThat(table.richest()).isEqualTo(5);
    table.retain((leftover, value) -> false);
    assertThat(table.size()).isZero();
    assertThat(table.richest()).isEqualTo(-1);
  }

  @Test
  void aSurplusCountsAtTheSalvageAndADeficitAtTheRate() {
    for (DpStates states : List.of(new ParetoStates(0, Meter.budget()), table(0, 0))) {
      states.branch(0, 2, 9);
      states.receive(1);
      // The states are worth 0 with a unit left, and 9 with a unit short.
      assertThat(states.bestAtPrices(1, 5)).isEqualTo(4);
      assertThat(states.bestAtPrices(3, 7)).isEqualTo(3);
    }
  }

  /** Returns a table that spans these leftovers. */
  private static DenseStates table(long least, long most) {
    DenseStates table = new DenseStates(0, Meter.budget());
    table.receive(most);
    table.branch(0, most - least, 0);
    return table;
  }

  private static double worth(CompletionBound completion, long leftover) {
    int piece = 0;
    while (leftover < completion.start(piece)) {
      piece++;
    }
    return completion.worthAtAnchor(piece)
        + completion.slope(piece) * (double) (leftover - completion.anchor(piece));
  }

  /**
   * A last stage in which a unit costs 6, and about half of the items are in the break solution.
   */
  private static final class Stage {
    private static final long RATE = 6;

    final Knapsack knapsack;
    final Stages stages;

    Stage(Random random) {
      long[] sizes = random.longs(24, 5, 30).toArray();
      long[] rewards = Arrays.stream(sizes).map(size -> random.nextLong(size, 5 * size)).toArray();
      knapsack = Knapsacks.onePeriod(rewards, sizes, Arrays.stream(sizes).sum() / 2);
      knapsack.rates[0] = RATE;
      stages = Knapsacks.stages(knapsack);
    }

    CompletionBound cover(DpStates states) {
      CompletionBound completion = new CompletionBound();
      completion.cover(
          states.size(),
          states.leastLeftover(),
          states.mostLeftover(),
          Knapsacks.flips(stages, 0, 1),
          Knapsacks.flips(stages, 0, -1),
          stages,
          0);
      return completion;
    }

    /** Fills a surplus with the densest additions, or frees a deficit by the sparsest removals. */
    double lp(long leftover) {
      int sign = leftover < 0 ? -1 : 1;
      DoubleStream units =
          IntStream.range(0, knapsack.itemCount())
              .filter(item -> stages.relaxation().sign(item) == sign)
              .boxed()
              .flatMapToDouble(
                  item ->
                      DoubleStream.generate(
                              () -> (double) knapsack.rewards[item] / (double) knapsack.sizes[item])
                          .limit(knapsack.sizes[item]));
      DoubleStream otherwise = DoubleStream.generate(() -> leftover < 0 ? RATE : 0).limit(200);
      return -DoubleStream.concat(units, otherwise)
          .map(unit -> -sign * unit)
          .sorted()
          .limit(Math.abs(leftover))
          .sum();
    }
  }
}
