package org.mpknap.fptas.internal.paper.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.SmallSizes;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.ScaledInstance;

@StatisticsReport(onFailureOnly = true)
class StepFunctionTest {
  /** A knapsack whose even items make one function and whose odd items make another. */
  private static final class Halves {
    final ScaledInstance scaled;
    final long capacity;
    final Budget budget;
    final long[] exact;

    Halves(Instance instance) {
      scaled = instance.scaled();
      capacity = scaled.capacity(0, 1);
      budget = Meter.budget();
      exact = SmallSizes.bestByCapacity(instance);
    }

    static Halves of(Random random) {
      int span = 2 << random.nextInt(20);
      return new Halves(
          SmallSizes.knapsack(random, 1 + random.nextInt(40), size -> 1 + random.nextInt(span)));
    }

    Step step(int item) {
      return new Step(scaled.size(item), scaled.reward(item), Selection.EMPTY.with(item));
    }

    StepFunction half(int parity) {
      StepFunction function = StepFunction.ZERO;
      for (int item = parity; item < scaled.itemCount(); item += 2) {
        function = function.withOption(step(item), capacity, Grid.EXACT, budget).build();
      }
      return function;
    }

    /** Checks that the steps rise and are what their items make, and tabulates them. */
    long[] values(StepFunction function) {
      for (int step = 0; step < function.count(); step++) {
        BitSet items = function.selection(step).items();
        if (items.stream().mapToLong(scaled::size).sum() != function.size(step)
            || items.stream().mapToLong(scaled::reward).sum() != function.value(step)
            || (step > 0 && function.size(step) <= function.size(step - 1))
            || (step > 0 && function.value(step) <= function.value(step - 1))) {
          throw new AssertionError("Step " + step + " is out of order or not that of " + items);
        }
      }
      return SmallSizes.tabulate(function, capacity);
    }
  }

  @Property(tries = 100, seed = "1")
  void theConvolutionOfTwoHalvesIsTheFunctionOfTheWhole(@ForAll long seed) {
    Halves k = Halves.of(new Random(seed));

    assertThat(k.values(Convolution.of(k.half(0), k.half(1), k.capacity, Grid.EXACT, k.budget)))
        .isEqualTo(k.exact);
  }

  @Property(tries = 200, seed = "2")
  void roundingKeepsEachCapacityInItsCellWithOneStepToACellAndTheTopExact(@ForAll long seed) {
    Random random = new Random(seed);
    Halves k = Halves.of(random);
    Grid grid = new Grid(random.nextInt(8));
    StepFunction whole = Convolution.of(k.half(0), k.half(1), k.capacity, Grid.EXACT, k.budget);

    for (StepFunction rounded :
        List.of(
            whole.round(grid, k.budget),
            whole.withOption(StepFunction.ZERO.top(), k.capacity, grid, k.budget).build(),
            Convolution.of(k.half(0), k.half(1), k.capacity, grid, k.budget))) {
      long[] values = k.values(rounded);
      assertThat(IntStream.range(0, values.length))
          .allMatch(c -> grid.cell(values[c]) == grid.cell(k.exact[c]));
      assertThat(IntStream.range(0, rounded.count() - 1).mapToObj(s -> grid.cell(rounded.value(s))))
          .doesNotHaveDuplicates();
      assertThat(rounded.top().value()).isEqualTo(k.exact[values.length - 1]);
      assertThat(SmallSizes.worstRatio(k.exact, values)).isLessThan(1 + Math.pow(2, -grid.bits()));
    }
  }

  @Property(tries = 50, seed = "3")
  void theMaxOfTwoFunctionsIsTheBetterAtEachCapacity(@ForAll long seed) {
    Halves k = Halves.of(new Random(seed));
    long[] even = k.values(k.half(0));
    long[] odd = k.values(k.half(1));

    assertThat(k.values(k.half(0).max(k.half(1), k.budget)))
        .isEqualTo(
            IntStream.range(0, even.length).mapToLong(c -> Math.max(even[c], odd[c])).toArray());
  }

  @Property(tries = 100, seed = "4")
  void aTreeOfConvolutionsStaysWithinItsTolerance(@ForAll long seed) {
    Random random = new Random(seed);
    Halves k = Halves.of(random);
    double epsilon = random.nextDouble();
    List<StepFunction> singles = new ArrayList<>();
    for (int item = 0; item < k.scaled.itemCount(); item++) {
      singles.add(StepFunction.ZERO.max(StepFunction.of(k.step(item)), k.budget));
    }

    StepFunction all = Convolution.ofAll(singles, k.capacity, Tolerance.of(epsilon), k.budget);
    double ratio = SmallSizes.worstRatio(k.exact, k.values(all));
    assertThat(ratio).isLessThanOrEqualTo(1 + epsilon);
    Statistics.collect(ratio > 1 + epsilon / 20);
    Statistics.coverage(rounded -> rounded.check(true).percentage(share -> share > 40));
  }

  @Test
  void aTreeRoundsItsLeavesBeforeItPairsTheirSteps() {
    Budget budget = Meter.budget();
    int steps = 2000;
    StepBuilder line = new StepBuilder(steps, steps, Grid.EXACT, budget);
    IntStream.range(0, steps).forEach(step -> line.add(step, step, Selection.EMPTY));
    StepFunction f = line.build();

    StepFunction sum = Convolution.ofAll(List.of(f, f), 2L * steps, Tolerance.of(0.5), budget);

    assertThat(sum.top().value()).isEqualTo(2L * (steps - 1));
    assertThat(budget.steps()).isLessThan(10L * steps);
  }

  @Property(tries = 100, seed = "5")
  void foldingOnLevelsThatDivideAllRewardsIsExact(@ForAll long seed) {
    Random random = new Random(seed);
    int stride = 1 + random.nextInt(9);
    Halves k = withEqualOddRewards(random, 7L * stride, () -> 7L * (1 + random.nextInt(30)));

    assertThat(k.values(odd(k).foldOnLevels(k.half(0), 7, stride, k.capacity))).isEqualTo(k.exact);
  }

  @Property(tries = 300, seed = "6")
  void aFoldIsShortByAtMostItsShareOfTheTop(@ForAll long seed) {
    Random random = new Random(seed);
    long reward = 1L + random.nextInt(2 << random.nextInt(16));
    Halves k = withEqualOddRewards(random, reward, () -> 1 + random.nextInt(1000));
    double loss = Math.pow(0.5, random.nextDouble(1, 12));

    long[] values = k.values(odd(k).foldInto(k.half(0), reward, loss, k.capacity));
    long shortfall =
        IntStream.range(0, values.length).mapToLong(c -> k.exact[c] - values[c]).max().orElse(0);
    double allowance = loss * (double) k.exact[values.length - 1];
    assertThat((double) shortfall).isLessThanOrEqualTo(allowance);
    Statistics.collect(shortfall > allowance / 2);
    Statistics.coverage(tight -> tight.check(true).percentage(share -> share > 20));
  }

  @Property(tries = 200, seed = "7")
  void smawkFindsTheFirstMinimumOfEachRowInLinearTime(@ForAll long seed) {
    Random random = new Random(seed);
    int[] points = random.ints(1 + random.nextInt(90), 0, 60).sorted().toArray();
    int[] sites = random.ints(1 + random.nextInt(90), 0, 60).sorted().toArray();
    int[] tolls = random.ints(sites.length, 0, 40).toArray();
    int[][] cost = new int[points.length][sites.length];
    int[] expected = new int[points.length];
    for (int row = 0; row < points.length; row++) {
      for (int column = 0; column < sites.length; column++) {
        int distance = points[row] - sites[column];
        cost[row][column] = distance * distance + tolls[column];
        expected[row] = cost[row][column] < cost[row][expected[row]] ? column : expected[row];
      }
    }
    int[] comparisons = {0};

    assertThat(
            Smawk.bestColumns(
                points.length,
                sites.length,
                (row, earlier, later) -> {
                  comparisons[0]++;
                  return cost[row][later] < cost[row][earlier];
                }))
        .isEqualTo(expected);
    assertThat(comparisons[0]).isLessThan(6 * points.length + 2 * sites.length);
  }

  @Property(tries = 30, seed = "8")
  void itemsSortStably(@ForAll long seed) {
    Random random = new Random(seed);
    Halves k = new Halves(SmallSizes.knapsack(random, 60, size -> 1 + random.nextInt(9)));
    ItemList items = ItemList.of(k.scaled, item -> true);
    List<Integer> all = items.stream().boxed().toList();

    assertThat(items.byDensity(k.budget).stream())
        .isEqualTo(
            all.stream()
                .sorted(
                    Comparator.comparing(
                        i -> (double) k.scaled.size(i) / (double) k.scaled.reward(i)))
                .toList());
    assertThat(items.byReward(k.budget).stream())
        .isEqualTo(all.stream().sorted(Comparator.comparing(k.scaled::reward)).toList());
    assertThat(items.bySize(k.budget).stream())
        .isEqualTo(all.stream().sorted(Comparator.comparing(k.scaled::size)).toList());
  }

  @Test
  void functionsMayBeginAboveCapacityZero() {
    Budget budget = Meter.budget();
    StepFunction f = function(budget, 2, 1, 4, 3, 7, 9);
    StepFunction g = function(budget, 3, 1, 6, 2);

    assertThat(SmallSizes.tabulate(Convolution.of(f, g, 9, Grid.EXACT, budget), 9))
        .containsExactly(0, 0, 0, 0, 0, 2, 2, 4, 4, 4);
  }

  @Test
  void everyOperationCountsItsWorkSoThatALimitCanStopIt() {
    Halves k = new Halves(SmallSizes.knapsack(new Random(1), 128, size -> size));
    ItemList items = ItemList.of(k.scaled, item -> true);
    StepFunction f = k.half(0).truncate(100);
    UniformFunction uniform = odd(k);

    assertThat(work(k, () -> items.bySize(k.budget))).isPositive();
    assertThat(work(k, () -> f.round(new Grid(1), k.budget))).isPositive();
    assertThat(work(k, () -> Convolution.of(f, f, 200, Grid.EXACT, k.budget))).isPositive();
    assertThat(work(k, () -> uniform.foldOnLevels(f, 1, 1, 100))).isPositive();
  }

  @Test
  void aToleranceErrsOnTheSafeSideAndItsSharesCompound() {
    assertThat(Tolerance.of(0.21).epsilon()).isStrictlyBetween(0.2099, 0.209999);
    assertThat(Tolerance.of(0.21).share(0.5).epsilon()).isStrictlyBetween(0.0999, 0.1);
    assertThat(Tolerance.of(0.21).split(2)).isEqualTo(Tolerance.of(0.21).share(0.5));
    assertThat(Tolerance.of(1).after(new Grid(2), 2).epsilon()).isStrictlyBetween(0.2799, 0.28);
    assertThat(Tolerance.of(0).after(Grid.EXACT, 9).epsilon()).isZero();
    assertThat(Tolerance.of(0.126).grid()).isEqualTo(new Grid(3));
    assertThat(Tolerance.of(0.125).grid()).isEqualTo(new Grid(4));
    assertThat(Tolerance.of(1e-13).grid()).isEqualTo(Grid.EXACT);
  }

  @Test
  void aFunctionBeyondTheHeapEndsTheSearchBeforeItIsAllocated() {
    Budget budget = Meter.budget();
    budget.limitSteps(Long.MAX_VALUE / 2); // Only memory is to stop it.
    long beyond = Runtime.getRuntime().maxMemory() / 24;

    assertThatExceptionOfType(Budget.Exhausted.class)
        .isThrownBy(() -> new StepBuilder(beyond, Long.MAX_VALUE / 2, Grid.EXACT, budget))
        .matches(stop -> stop.reason() == Reason.MEMORY_LIMIT);
    assertThatExceptionOfType(Budget.Exhausted.class)
        .isThrownBy(() -> new PairTable(StepFunction.ZERO, StepFunction.ZERO, 1L << 32, budget));
  }

  private static StepFunction function(Budget budget, long... sizesAndValues) {
    StepBuilder steps = new StepBuilder(sizesAndValues.length, 99, Grid.EXACT, budget);
    for (int k = 0; k < sizesAndValues.length; k += 2) {
      steps.add(sizesAndValues[k], sizesAndValues[k + 1], Selection.EMPTY);
    }
    return steps.build();
  }

  private static long work(Halves k, Supplier<?> operation) {
    long before = k.budget.steps();
    assertThat(operation.get()).isNotNull();
    return k.budget.steps() - before;
  }

  private static Halves withEqualOddRewards(
      Random random, long oddReward, LongSupplier evenReward) {
    int[] item = {0};
    return new Halves(
        SmallSizes.knapsack(
            random,
            2 + random.nextInt(60),
            size -> item[0]++ % 2 == 1 ? oddReward : evenReward.getAsLong()));
  }

  private static UniformFunction odd(Halves k) {
    return new UniformFunction(ItemList.of(k.scaled, item -> item % 2 == 1), k.capacity, k.budget);
  }
}
