package org.mpknap.fptas.internal.general;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.core.CoreMethod;
import org.mpknap.fptas.internal.general.heuristics.BinPacking;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;

/**
 * The devices that need a structure, each with its rivals switched off so that it has to do the
 * work.
 */
class StructuredSearchTest {
  private static final int TRIES = Integer.getInteger("mpknap.tries", 1);
  private static final long[] UNITS = {1, 1, 1000, 1L << 30, 1L << 50};

  /** Rewards follow the sizes to within 3 or about a bound's margin, or are unrelated. */
  private static InstanceBuilder items(Random random, long[] sizes, int periods) {
    long unit = UNITS[random.nextInt(UNITS.length)];
    boolean tied = random.nextBoolean();
    long noise = random.nextBoolean() ? 4 : 4 + (unit >> 35);
    InstanceBuilder builder = Instance.builder();
    for (long size : sizes) {
      builder.item(
          unit * (tied ? size : random.nextInt(1, 40)) + random.nextLong(noise),
          size,
          random.nextInt(1, periods + 1));
    }
    return builder.supply(random.longs(periods, 0, LongStream.of(sizes).sum() / periods).toArray());
  }

  private static Instance withConflicts(Random random) {
    long[] sizes = random.longs(13, 0, 30).toArray();
    InstanceBuilder builder = items(random, sizes, random.nextInt(1, 4));
    for (int limit = random.nextInt(15, 40); limit > 0; limit--) {
      int[] clique = random.ints(0, sizes.length).distinct().limit(random.nextInt(2, 4)).toArray();
      builder.limit(null, clique, random.longs(clique.length, 3, 6).toArray(), 5);
    }
    if (random.nextBoolean()) {
      builder.limit(
          null,
          IntStream.range(0, sizes.length).toArray(),
          random.longs(sizes.length, 1, 9).toArray(),
          17);
    }
    return builder.build();
  }

  /**
   * Three knapsacks of four items and two others, with some of purchases, alternatives and a
   * minimum.
   */
  private static Instance withBlocks(Random random) {
    long[] sizes = random.longs(14, 1, 4).toArray();
    InstanceBuilder builder = items(random, sizes, 2);
    for (int block = 0; block < 3; block++) {
      builder.limit(
          null,
          IntStream.range(4 * block, 4 * block + 4).toArray(),
          random.longs(4, 5, 20).toArray(),
          random.nextInt(18, 30));
    }
    if (random.nextBoolean()) {
      builder.limit(null, new int[] {0, 4, 8, 12}, new long[] {1, 1, 1, 1}, 1);
    }
    if (random.nextBoolean()) {
      builder.rule(
          Rule.count(List.of("2", "6", "10", "14"))
              .withAtLeast(1)
              .withAtMost(random.nextInt(1, 4)));
    }
    if (random.nextInt(4) == 0) {
      builder.purchaseCosts(List.of(PurchaseTier.ofRate(1).withFixedCost(9).withUpTo(4)));
    }
    return builder.build();
  }

  /** Four bids for three knapsacks, and at times one that a single knapsack takes, or none does. */
  private static Instance withSeveralKnapsacks(Random random) {
    long unit = UNITS[random.nextInt(UNITS.length)];
    long[] weights = random.longs(5, 3, 12).toArray();
    InstanceBuilder builder = Instance.builder().capacities(random.nextInt(6, 20));
    for (int bid = 0; bid < 4; bid++) {
      long reward = unit * weights[bid] + random.nextInt(4);
      for (int knapsack = 0; knapsack < 3; knapsack++) {
        // Now and then the knapsacks differ in what they earn, and so cannot be merged.
        builder.item(reward + (random.nextInt(40) == 0 ? unit : 0), random.nextInt(4), 1);
      }
      builder.limit(null, IntStream.range(3 * bid, 3 * bid + 3).toArray(), new long[] {1, 1, 1}, 1);
    }
    builder.item(unit * weights[4], 1, 1);
    if (random.nextInt(3) == 0) {
      builder.committed();
    }
    for (int knapsack = 0; knapsack < 3; knapsack++) {
      int count = knapsack == 0 && random.nextInt(8) > 0 ? 5 : 4;
      int[] items = IntStream.iterate(knapsack, item -> item + 3).limit(count).toArray();
      builder.limit(
          null,
          items,
          Arrays.copyOf(weights, count),
          count == 5 ? weights[4] + random.nextInt(6) : random.nextInt(4, 13));
    }
    return builder.build();
  }

  private static long usesWhileTrue(Function<Random, Instance> draw, Device device, Device... off) {
    Random random = new Random(1);
    long uses = 0;
    for (int turn = 0; turn < 60 * TRIES; turn++) {
      Instance instance = draw.apply(random);
      BigInteger optimum = LimitOracle.optimum(instance);
      Devices devices = new Devices(off);
      SolveOptions options =
          turn % 5 == 0
              ? SolveOptions.defaults()
              : SolveOptions.ofEpsilon(turn % 5 == 1 ? 0.03 : 0);
      try {
        Result result = new AutoSolver().solve(instance, options, devices);
        assertThat(optimum).isBetween(result.plan().scaledValue(), result.scaledBound());
        uses += result.reason().isEmpty() && devices.uses(device) > 0 ? 1 : 0;
      } catch (NoPlanException none) {
        assertThat(optimum == null || !none.isInfeasible()).isTrue();
      }
    }
    return uses / TRIES;
  }

  @Test
  void theTreeOfCliquesProvesTheEnumeratedOptimum() {
    assertThat(
            usesWhileTrue(
                StructuredSearchTest::withConflicts, Device.CLIQUE_TREE, Device.ANNEALING))
        .isGreaterThan(30);
  }

  @Test
  void theTreeOfPatternsProvesTheEnumeratedOptimum() {
    assertThat(
            usesWhileTrue(
                StructuredSearchTest::withBlocks,
                Device.PATTERN_TREE,
                Device.BRANCH_AND_BOUND,
                Device.ENUMERATION,
                Device.RINS,
                Device.RENS,
                Device.BEAM_OVER_ITEMS,
                Device.BEAM_OVER_PATTERNS,
                Device.SUBPROBLEMS_WITHOUT_LIMITS,
                Device.ANNEALING))
        .isGreaterThan(10);
  }

  @Test
  void theSurrogateRelaxationProvesTheEnumeratedOptimum() {
    assertThat(
            usesWhileTrue(
                StructuredSearchTest::withSeveralKnapsacks,
                Device.SURROGATE_RELAXATION,
                Device.BRANCH_AND_BOUND))
        .isGreaterThan(20);
  }

  @Property(tries = 2, seed = "2")
  void annealingNearlyFillsManySmallKnapsacks(@ForAll Random random) {
    long[] sizes = random.longs(36, 100, 1000).toArray();

    Result result =
        new AutoSolver()
            .solve(
                planted(sizes, 3, 20),
                SolveOptions.ofEpsilon(0.02),
                new Devices(Device.SURROGATE_RELAXATION));

    assertThat(result.value().doubleValue())
        .isGreaterThan(0.98 * (double) LongStream.of(sizes).sum());
  }

  @Property(tries = 4, seed = "2")
  void binPackingFillsKnapsacksToTheLastUnit(@ForAll Random random) {
    long[] sizes = random.longs(100, 10, 1000).toArray();

    Result result = new AutoSolver().solve(planted(sizes, 5, 0), SolveOptions.ofEpsilon(0));

    assertThat(result.value().longValueExact()).isEqualTo(LongStream.of(sizes).sum());
  }

  @Test
  void binPackingFillsAKnapsackWithThousandsOfBids() {
    long[] sizes = new Random(3).longs(6000, 1, 100_000).toArray();
    Instance instance = planted(sizes, 3000, 0);
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(instance, budget);
    int[] bids = IntStream.range(0, program.itemCount()).map(item -> item / 2).toArray();
    boolean[] isChosen = new boolean[sizes.length];
    Arrays.fill(isChosen, true);

    Assignment packed =
        new BinPacking(program, new int[] {6000, 6001}, bids, isChosen, budget).run(1_000_000);

    assertThat(packed.isFeasible()).isTrue();
    assertThat(packed.reward()).isEqualTo(LongStream.of(sizes).sum());
  }

  /** The bid of 11 fits the sum of the knapsacks, and neither of them. */
  @Test
  void aBidThatFitsNoKnapsackIsLeftOutOfTheSurrogate() {
    long[] weights = {11, 7, 6, 4, 3, 5};
    long[] rewards = {100, 7, 6, 4, 3, 1};
    InstanceBuilder builder = Instance.builder().capacities(100);
    for (int bid = 0; bid < weights.length; bid++) {
      builder.item(rewards[bid], 1, 1).item(rewards[bid], 1, 1);
      builder.limit(null, new int[] {2 * bid, 2 * bid + 1}, new long[] {1, 1}, 1);
    }
    builder.limit(null, new int[] {0, 2, 4, 6, 8, 10}, weights, 10);
    builder.limit(null, new int[] {1, 3, 5, 7, 9, 11}, weights, 10);
    Budget budget = Meter.budget();
    BinaryProgram program = new BinaryProgram(builder.build(), budget);
    BestAssignment best = new BestAssignment(program, budget);
    RepairHeuristic repair = new RepairHeuristic(program, item -> 0, best, budget);

    MultipleKnapsack.of(
            program,
            (sum, own) -> Optional.of(new CoreMethod(sum, CopyRanges.all(sum), own)),
            best,
            repair,
            budget)
        .orElseThrow()
        .run(1_000_000);

    assertThat(best.incumbent().bound()).isEqualTo(7 + 3 + 6 + 4);
    assertThat(best.isProven()).isTrue();
  }

  /**
   * Each knapsack's size is that of so many objects and some slack, and all are worth their size,
   * so the optimum takes them all.
   */
  private static Instance planted(long[] sizes, int each, long slack) {
    int knapsacks = sizes.length / each;
    InstanceBuilder builder = Instance.builder().capacities(LongStream.of(sizes).sum());
    for (int object = 0; object < sizes.length; object++) {
      for (int knapsack = 0; knapsack < knapsacks; knapsack++) {
        builder.item(sizes[object], sizes[object], 1);
      }
      builder.limit(
          null,
          IntStream.range(knapsacks * object, knapsacks * (object + 1)).toArray(),
          LongStream.generate(() -> 1).limit(knapsacks).toArray(),
          1);
    }
    for (int k = 0; k < knapsacks; k++) {
      builder.limit(
          null,
          IntStream.iterate(k, item -> item + knapsacks).limit(sizes.length).toArray(),
          sizes,
          Arrays.stream(sizes, each * k, each * (k + 1)).sum() + slack);
    }
    return builder.build();
  }

  /**
   * Whole bids leave part of each cap unused, so supply is worth less than in the LP, and more caps
   * bind. The bound must count what those lose too.
   */
  @Property(tries = 2, seed = "1")
  void capsThatBindOnlyAtBetterPricesTightenTheBound(@ForAll Random random) {
    int customers = 200;
    long[] sizes = random.longs(10L * customers, 10, 200).toArray();
    InstanceBuilder builder = Instance.builder().capacities(LongStream.of(sizes).sum() / 2);
    for (long size : sizes) {
      builder.item(size * random.nextInt(4000, 6000) / 100, size, 1);
    }
    for (int first = 0; first < sizes.length; first += 10) {
      long[] own = Arrays.copyOfRange(sizes, first, first + 10);
      builder.limit(
          null,
          IntStream.range(first, first + 10).toArray(),
          own,
          LongStream.of(own).sum() * 55 / 100);
    }
    Devices devices = new Devices();
    devices.limitSteps(50_000_000);

    Result result = new AutoSolver().solve(builder.build(), SolveOptions.ofEpsilon(1e-5), devices);

    assertThat(result.reason()).isEmpty();
  }

  /**
   * A bid of the last period that must be served has one way, so no point of the LP is strictly
   * feasible.
   */
  @Property(tries = 6, seed = "3")
  void pricesStayTightWhereTheLpHasNoInterior(@ForAll Random random) {
    int periods = 12;
    InstanceBuilder builder =
        Instance.builder()
            .penaltyRate(6000)
            .supply(LongStream.range(0, periods).map(t -> 20_000 + 4000 * t).toArray());
    for (int bid = 0; bid < 600; bid++) {
      long size = random.nextInt(1, 4000);
      long price = 4500 + 250L * random.nextInt(5);
      List<String> ways = new ArrayList<>();
      for (int due = random.nextInt(1, periods + 1), late = 0;
          late < 3 && due + late <= periods;
          late++) {
        ways.add(bid + "+" + late);
        builder.item(bid + "+" + late, size * price * (100 - 3L * late) / 100, size, due + late);
      }
      builder.rule(Rule.count(ways).withAtMost(1).withAtLeast(random.nextInt(8) == 0 ? 1 : 0));
    }

    Result result = new AutoSolver().solve(builder.build(), SolveOptions.ofEpsilon(0.005));

    assertThat(result.reason()).isEmpty();
    assertThat(result.prices().orElseThrow().bound())
        .isLessThan(result.value().multiply(new BigDecimal("1.01")));
  }
}
