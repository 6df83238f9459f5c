package org.mpknap.fptas.internal.paper.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.SmallSizes;
import org.mpknap.fptas.internal.paper.schemes.HalvingScheme.Round;
import org.mpknap.fptas.internal.paper.schemes.RewardClassesSolver.Classes;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.Tolerance;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;

/** The claims on which the schemes' guarantees and running times rest. */
@StatisticsReport(onFailureOnly = true)
class LemmasTest {
  @Property(tries = 120, seed = "1")
  void bothWaysToAPeriodProfileAreWithinTheirFactorAtEveryCapacity(@ForAll long seed) {
    Random random = new Random(seed);
    int octaves = 1 + random.nextInt(12);
    double least = Math.pow(2, random.nextDouble(38));
    LongUnaryOperator rewards =
        random.nextBoolean()
            ? size -> (long) (least * Math.pow(2, random.nextDouble(octaves)))
            : size -> (long) (least * ((double) size + random.nextDouble()));
    Instance instance = SmallSizes.knapsack(random, 1 + random.nextInt(200), rewards);
    double epsilon = Math.pow(30, -random.nextDouble());
    long[] exact = SmallSizes.bestByCapacity(instance);
    long capacity = exact.length - 1L;
    ItemList items = ItemList.of(instance.scaled(), item -> true);
    PeriodProfile profile =
        new PeriodProfile(instance.scaled(), capacity, Tolerance.of(epsilon), Meter.budget());

    for (StepFunction function : List.of(profile.byOctaves(items), profile.itemByItem(items))) {
      double ratio = SmallSizes.worstRatio(exact, SmallSizes.tabulate(function, capacity));
      assertThat(ratio).isLessThanOrEqualTo(1 + epsilon);
      Statistics.collect(ratio > 1);
    }
    Statistics.coverage(rounded -> rounded.check(true).percentage(share -> share > 60));
  }

  @Property(tries = 100, seed = "2")
  void fewBasesRoundEveryRewardOfAnOctave(@ForAll long seed) {
    Random random = new Random(seed);
    long least = 1 + random.nextLong(1L << random.nextInt(61));
    double epsilon = Math.pow(1e5, -random.nextDouble());
    Multiples multiples = new Multiples(least, Tolerance.of(epsilon));
    double root = Math.sqrt(1 / epsilon);

    for (long reward :
        LongStream.concat(LongStream.of(least), random.longs(20, least, 2 * least)).toArray()) {
      int base = multiples.base(reward);
      double rounded = multiples.factor(reward) * multiples.valueOf(base);
      assertThat((double) reward).isStrictlyBetween(rounded, rounded * (1 + epsilon));
      assertThat((double) base).isBetween(0.0, root / 2 + 2);
      assertThat((double) multiples.factor(reward)).isBetween(2 * root - 1, 5 * root + 3);
      assertThat(multiples.roundAlike(least, reward))
          .isEqualTo(rounded == multiples.factor(least) * multiples.valueOf(multiples.base(least)));
    }
  }

  @Test
  void hardSchemesWorkInAboutLinearTimeOnManyItems() {
    for (HardScheme scheme : List.of(new ConvolutionSolver(), new RewardClassesSolver())) {
      assertThat(work(scheme, 32_000)).as(scheme.name()).isLessThan(10 * work(scheme, 4000));
    }
  }

  /** A scheme that rounds or thins less than it may still gives right answers, only late. */
  @ParameterizedTest
  @CsvSource({
    "convolution, 4000, 875000",
    "reward-classes, 4000, 113000",
    "reward-classes, 100, 6500",
    "large-small, 4000, 55000"
  })
  void aSchemeStaysUnderThreeTimesItsUsualWork(String name, int items, long steps) {
    assertThat(work((Scheme) Solvers.named(name), items)).isLessThan(3 * steps);
  }

  @Test
  void rewardClassesAndTheirFoldsTogetherUseUpTheTolerance() {
    InstanceBuilder builder = Instance.builder().capacities(9);
    LongStream.of(1000, 1414, 1415, 2000, 2001, 2002).forEach(reward -> builder.item(reward, 1, 1));
    ScaledInstance instance = builder.build().scaled();

    Classes classes =
        Classes.of(instance, ItemList.of(instance, item -> true).periods(), Tolerance.of(1), 0.5);
    assertThat(classes.list()).map(ItemList::count).containsExactly(2, 3, 1);
    assertThat(Math.sqrt(0.5) - 3 * classes.lossEach()).isCloseTo(0.5, within(1e-4));
    assertThat(classes.work()).isEqualTo(3 / classes.lossEach());
  }

  @Property(tries = 400, seed = "3")
  void aRoundLosesNoMoreThanItClaimsAndClaimsNoMoreThanItMay(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = SmallSizes.soft(random, 1 + random.nextInt(60), 1 + random.nextInt(3));
    Budget budget = Meter.budget();
    List<Offers> periods = Offers.byPeriod(instance.scaled(), budget);
    long optimum = SmallSizes.optimum(instance);
    long allowance = optimum >> random.nextInt(6);

    for (HalvingScheme scheme : List.of(new LargeSmallSolver(), new RoundedDpSolver())) {
      if (!periods.isEmpty()) {
        Round round = scheme.round(periods, optimum, allowance, budget);
        Plan plan = Plan.of(instance, round.best().selection().items());
        assertThat(round.loss()).isBetween(allowance - 70, allowance);
        assertThat(round.best().value())
            .isBetween(optimum - round.loss(), plan.value().longValueExact());
      }
    }
  }

  @Property(tries = 200, seed = "4")
  void theTableFindsTheBestRoundedProfitOfAnySubset(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = SmallSizes.soft(random, 10, 1 + random.nextInt(3));
    long quantum = 1L + random.nextInt(300_000);
    Budget budget = Meter.budget();
    List<Offers> periods = Offers.byPeriod(instance.scaled(), budget);
    ProfitTable table = new ProfitTable(quantum, budget);
    for (Offers period : periods) {
      table.acceptForced(period);
      table.decideEach(period, period.optional());
    }

    assertThat(table.best().value())
        .isEqualTo(
            LongStream.range(0, 1 << 10)
                .map(set -> rounded(periods, set, quantum))
                .max()
                .orElse(0));
  }

  @Property(tries = 200, seed = "5")
  void theGreedyFillIsWithinOneSmallItemOfTheOptimumAndOftenShortOfIt(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = SmallSizes.hard(random, 40, 1 + random.nextInt(2));
    Budget budget = Meter.budget();
    List<Offers> periods = Offers.byPeriod(instance.scaled(), budget);
    long threshold = instance.scaled().reward(random.nextInt(40));
    ProfitTable table = new ProfitTable(1, budget);
    for (Offers period : periods) {
      table.acceptForced(period);
      table.decideEach(period, period.large(threshold));
      table.fillGreedily(period, period.small(threshold), threshold);
    }

    long shortfall = SmallSizes.optimum(instance) - table.best().value();
    assertThat(shortfall).isBetween(0L, periods.size() * Math.max(0, threshold));
    Statistics.collect(shortfall > 0);
    Statistics.coverage(missed -> missed.check(true).percentage(share -> share > 30));
  }

  @Test
  void largeSmallTakesSmallItemsByDensityWhereTheProgramWouldNot() {
    // The densest item blocks two that are better together. Beside the first, all three are small.
    Instance instance =
        Instance.builder()
            .capacities(110)
            .item(10_000, 100, 1)
            .item(238, 6, 1)
            .item(195, 5, 1)
            .item(195, 5, 1)
            .build();

    assertThat(new LargeSmallSolver().solve(instance).plan().acceptedIds())
        .containsExactly("1", "2");
    assertThat(new RoundedDpSolver().solve(instance).plan().acceptedIds())
        .containsExactly("1", "3", "4");
  }

  @Test
  void theWorkOfLargeSmallDoesNotGrowWithTheSquareOfTheItems() {
    assertThat(work(new LargeSmallSolver(), 32_000))
        .isLessThan(12 * work(new LargeSmallSolver(), 4000));
  }

  @Test
  void itemsAreForcedFromTheRateUpAndDroppedWithoutAProfit() {
    Instance instance =
        Instance.builder()
            .capacities(2, 2)
            .penaltyRates(3, 9)
            .item(15, 5, 2)
            .item(14, 5, 2)
            .item(9, 5, 2)
            .item(5, 2, 2)
            .build();
    Offers offers = Offers.byPeriod(instance.scaled(), Meter.budget()).get(0);

    assertThat(offers.forced().selection().items().stream()).containsExactly(0);
    assertThat(offers.large(4).stream()).containsExactly(1, 3);
    assertThat(offers.large(5).stream()).isEmpty();
    assertThat(offers.small(5).stream()).containsExactly(3);
  }

  /** Returns the profit of the forced items and a set of others, with each gain rounded down. */
  private static long rounded(List<Offers> periods, long set, long quantum) {
    long profit = 0;
    long used = 0;
    for (Offers period : periods) {
      for (int k = -1; k < period.optional().count(); k++) {
        int item = k < 0 ? 0 : period.optional().get(k);
        if (k < 0 || (set >> item & 1) == 1) {
          used += k < 0 ? period.forced().size() : period.instance().size(item);
          long reward = k < 0 ? period.forced().value() : period.instance().reward(item);
          long bought = Math.max(0, used - period.capacity());
          used -= bought;
          profit += quantum * Math.floorDiv(reward - bought * period.rate(), quantum);
        }
      }
    }
    return profit;
  }

  /** Returns the steps that the scheme takes on so many items: a measure that needs no clock. */
  private static long work(Scheme scheme, int items) {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder().capacities(250_000L * items);
    random.longs(items, 1, 1_000_000).forEach(size -> builder.item(size + 100_000, size, 1));
    Instance instance = builder.build();
    Budget budget = new Budget(instance, SolveOptions.defaults());
    scheme.search(
        instance.scaled(), 0.5, new PublishedMethod(instance, method -> {}, budget), budget);
    return budget.steps();
  }
}
