package org.mpknap.fptas.internal.core.dp;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.OptionalLong;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.core.Samples;
import org.mpknap.fptas.internal.core.SweepScheduler;
import org.mpknap.fptas.internal.core.bounds.CardinalityBound;
import org.mpknap.fptas.internal.core.bounds.CardinalityBranching;
import org.mpknap.fptas.internal.core.bounds.GroupBound;
import org.mpknap.fptas.internal.core.bounds.StateSpaceRelaxation;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.presolve.KnapsackReduction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;

/** Each sweep and each bound on its own, since the search stops at the first that succeeds. */
@StatisticsReport(onFailureOnly = true)
class DpSweepTest {
  private static final int WIDE = 1 << 24;

  @Property(tries = 200, seed = "1")
  void aProofByEfficiencyFindsTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    trial.run(stages -> BoundingSweep.byEfficiency(stages, trial.bounds, null, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 100, seed = "2")
  void aProofBySizeFindsTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    trial.run(stages -> BoundingSweep.bySize(stages, trial.bounds, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 300, seed = "3")
  void aDenseArrayFindsTheOptimumAndItsPlan(@ForAll Random random) {
    Trial trial = new Trial(random);
    trial.run(stages -> new DenseSweep(stages, trial.bounds, null, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 150, seed = "13")
  void aDenseArrayHoldsLargeRewardsAtASmallLoss(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(random.longs(3, 100, 900).toArray());
    long price = 1L << random.nextInt(20, 33);
    for (int item = 0; item < 30; item++) {
      long size = random.nextInt(1, 200);
      builder.item(
          size * (price + random.nextInt(300)) + random.nextInt(999), size, random.nextInt(1, 4));
    }
    Trial trial =
        new Trial((random.nextBoolean() ? builder.penaltyRate(price + 250) : builder).build());
    // The array's precision covers the gap to a good plan, which a beam finds.
    trial.run(stages -> BeamSweep.byEfficiency(stages, trial.bounds, null, 1e18, trial.budget), 16);
    trial.run(stages -> new DenseSweep(stages, trial.bounds, null, trial.budget), WIDE);
    trial.assertTrueBound();
    Statistics.collect(trial.bounds.gap() == 0);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 30));
  }

  @Property(tries = 200, seed = "14")
  void aSweepThatOutgrowsItsWidthMeetsTheLaterStagesInTheMiddle(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(random.longs(4, 0, 1L << 31).toArray());
    for (int item = 0; item < 14; item++) {
      long size = random.nextLong(1, 1L << 30);
      builder.item(size + random.nextInt(9), size, random.nextInt(1, 5));
    }
    Instance instance = builder.build();
    Trial trial = new Trial(instance, Oracle.enumerate(instance));
    trial.run(stages -> BoundingSweep.byEfficiency(stages, trial.bounds, null, trial.budget), 128);
    trial.assertSolved();
  }

  @Property(tries = 200, seed = "15")
  void mergingStatesBySizeKeepsTheBoundTrue(@ForAll Random random) {
    Trial trial = new Trial(random);
    long tolerance = random.nextInt(2);
    trial.bounds.tolerate(value -> tolerance);
    trial.run(
        stages -> BoundingSweep.bySize(stages, trial.bounds, trial.budget),
        16 << random.nextInt(4));
    trial.run(stages -> BeamSweep.bySize(stages, trial.bounds, trial.budget), 8);
    trial.assertTrueBound();
  }

  @Property(tries = 300, seed = "16")
  void theGroupBoundIsTrueAndOftenAttained(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().capacities(random.nextInt(900, 1500));
    int unit = random.nextInt(5, 40);
    for (int item = 0; item < 60; item++) {
      long size = item % 2 == 0 ? unit * random.nextLong(1, 9) : random.nextInt(1, 60);
      builder.item(item % 2 == 0 ? 7 * size : 7 * size + random.nextInt(-90, 9), size, 1);
    }
    Trial trial = new Trial((random.nextBoolean() ? builder.penaltyRate(9) : builder).build());

    OptionalLong bound = GroupBound.of(trial.stages, (double) trial.bounds.gap() + 1, trial.budget);

    assertThat(bound.orElse(trial.optimum)).isGreaterThanOrEqualTo(trial.optimum);
    Statistics.collect(
        bound.isPresent()
            && bound.getAsLong() == trial.optimum
            && trial.optimum < trial.relaxation.bound());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  @Property(tries = 500, seed = "9")
  void aDenseArrayGivesUpRatherThanLosePrecision(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(random.longs(2, 0, 300).toArray());
    int digits = random.nextInt(10, 40);
    for (int item = 0; item < 10; item++) {
      builder.item(random.nextLong(1L << digits), random.nextInt(1, 100), random.nextInt(1, 3));
    }
    Instance instance = builder.build();
    Trial trial = new Trial(instance, Oracle.enumerate(instance));
    trial.run(stages -> new DenseSweep(stages, trial.bounds, null, trial.budget), WIDE);
    trial.assertTrueBound();
  }

  @Property(tries = 100, seed = "10")
  void aDenseArrayCanBuyFarMoreThanItsCellsHold(@ForAll Random random) {
    // The large early item takes the stock that the committed one then has to buy.
    InstanceBuilder builder =
        Instance.builder().supply(10_000_100, 0, 40).penaltyRates(5000, 1000, 999);
    builder.item(15_000_000_000L, 10_000_000, 1).item(0, 10_000_000, 2).committed();
    for (int item = 0; item < 9; item++) {
      int size = random.nextInt(5, 40);
      builder.item(size * random.nextLong(800, 990), size, 3);
    }
    Instance instance = builder.build();
    Trial trial = new Trial(instance, Oracle.enumerate(instance));
    trial.run(stages -> new DenseSweep(stages, trial.bounds, null, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 20, seed = "11")
  void aDenseArrayGivesUpOnABundleWhoseRewardPassesAnInt(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().capacities(7500);
    for (int item = 0; item < 500; item++) {
      builder.item(15_000_000, 3, 1);
    }
    for (int item = 0; item < 4; item++) {
      long size = random.nextInt(3900, 4100);
      builder.item(10_000 * size, size, 1);
    }
    Trial trial = new Trial(builder.build());
    trial.run(stages -> new DenseSweep(stages, trial.bounds, null, trial.budget), WIDE);
    trial.assertTrueBound();
  }

  @Property(tries = 100, seed = "4")
  void aPausedProofGoesOnWhereItStopped(@ForAll Random random) {
    Trial trial = new Trial(random);
    SweepScheduler sweeps = new SweepScheduler(trial.knapsack, trial.bounds, trial.budget);
    for (int width = 2; width <= WIDE; width *= 2) {
      sweeps.prove(width);
    }
    trial.assertSolved();
  }

  @Property(tries = 200, seed = "5")
  void roundingUpKeepsTheBoundTrueAndNear(@ForAll Random random) {
    Trial trial = new Trial(random);
    long tolerance = trial.bounds.gap() / 2;
    trial.bounds.tolerate(value -> tolerance);
    BoundingSweep proof =
        BoundingSweep.byEfficiency(trial.stages.unmerged(), trial.bounds, null, trial.budget);
    int width = 8;
    while (proof.run(width) == DpSweep.Outcome.PAUSED) {
      width *= 2;
    }
    trial.assertTrueBound();
    long roundings = trial.knapsack.itemCount() + trial.knapsack.periodCount() + 64L;
    assertThat(trial.bounds.gap())
        .isLessThanOrEqualTo(tolerance + roundings * (proof.states.grain() - 1));
    Statistics.collect(proof.states.grain() > 1);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 20));
  }

  @Property(tries = 200, seed = "6")
  void aBeamClaimsNoBoundThatItSkipped(@ForAll Random random) {
    Trial trial = new Trial(random);
    long before = trial.bounds.value();
    double window = random.nextBoolean() ? 0 : 1e9;
    trial.run(
        stages -> BeamSweep.byEfficiency(stages, trial.bounds, null, window, trial.budget), 4);
    trial.assertTrueBound();
    Statistics.collect(trial.bounds.value() > before);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
  }

  @Property(tries = 400, seed = "7")
  void countingItemsNeverCutsOffTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    CardinalityBound found =
        CardinalityBound.find(trial.stages, trial.bounds, trial.budget).orElse(null);
    Statistics.collect(found != null && found.bound() < trial.relaxation.bound());
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 40));
    if (found != null) {
      assertThat(found.bound()).isGreaterThanOrEqualTo(trial.optimum);
      boolean tabulates = random.nextBoolean();
      trial.run(
          stages -> {
            CardinalityBound cardinality = found.on(stages, trial.budget);
            return tabulates
                ? new DenseSweep(stages, trial.bounds, cardinality, trial.budget)
                : BoundingSweep.byEfficiency(stages, trial.bounds, cardinality, trial.budget);
          },
          WIDE);
      trial.assertSolved();
      byte[] taken = trial.bounds.taken();
      long count = 0;
      for (int item = 0; item < taken.length; item++) {
        count += found.countedItems().contains(item) ? taken[item] : 0;
      }
      assertThat(found.mostItems(trial.optimum)).isGreaterThanOrEqualTo(count);
    }
  }

  /** Coarse grids, and those too short for a single item, are where a slip would show. */
  @Property(tries = 400, seed = "8")
  void aGridNeverCutsOffTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    StateSpaceRelaxation relaxation =
        new StateSpaceRelaxation(
            trial.stages,
            (double) (trial.relaxation.bound() - trial.bounds.value()) + 1,
            2 << random.nextInt(9),
            random.nextInt(1, 5),
            trial.budget);
    assertThat(relaxation.bound()).isGreaterThanOrEqualTo(trial.optimum);
    trial.stages = trial.stages.with(relaxation.grids());
    trial.run(stages -> BeamSweep.byEfficiency(stages, trial.bounds, null, 0, trial.budget), 2);
    boolean tabulates = random.nextBoolean();
    trial.run(
        stages ->
            tabulates
                ? new DenseSweep(stages, trial.bounds, null, trial.budget)
                : BoundingSweep.byEfficiency(stages, trial.bounds, null, trial.budget),
        WIDE);
    trial.assertSolved();
    Statistics.collect(relaxation.bound() < trial.relaxation.bound());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 20));
  }

  @Property(tries = 10, seed = "18")
  void gridsKeptForOnlySomeStagesNeverCutOffTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(Samples.random(random, 80, 20, 300));
    Stages periods = trial.stages.unmerged();
    double allowance = (double) (trial.relaxation.bound() - trial.bounds.value()) + 1;
    StateSpaceRelaxation relaxation =
        new StateSpaceRelaxation(periods, allowance, 1 << 18, 4, trial.budget);
    assertThat(relaxation.grids()).hasSizeLessThan(periods.count());

    trial.stages = periods.with(relaxation.grids());
    trial.run(stages -> BoundingSweep.byEfficiency(stages, trial.bounds, null, trial.budget), WIDE);

    trial.assertSolved();
  }

  @Property(tries = 60, seed = "12")
  void aGridOfSingleUnitsGivesTheOptimum(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(random.longs(5, 0, 90).toArray());
    for (int item = 0; item < 20; item++) {
      builder.item(random.nextInt(1, 200), random.nextInt(20, 40), random.nextInt(1, 6));
    }
    Trial trial = new Trial((random.nextBoolean() ? builder.penaltyRate(4) : builder).build());

    // Forty break items reach past all 800 units.
    StateSpaceRelaxation relaxation =
        new StateSpaceRelaxation(trial.stages.unmerged(), 4000, 1 << 16, 40, trial.budget);

    assertThat(relaxation.bound()).isEqualTo(trial.optimum);
  }

  @Property(tries = 300, seed = "17")
  void branchingOnTheCountKeepsTheBoundTrueAndOftenLowersIt(@ForAll Random random) {
    Trial trial = new Trial(random);
    long tolerance = random.nextInt(3) * trial.bounds.gap() / 8;
    trial.bounds.tolerate(value -> tolerance);
    boolean searches = random.nextBoolean();

    CardinalityBranching.run(
        trial.stages,
        trial.bounds,
        (easier, within) -> {
          PrimalDualBounds best =
              new PrimalDualBounds(easier, new LpRelaxation(easier, trial.budget), improved -> {});
          best.tolerate(within);
          if (searches) {
            new SweepScheduler(easier, best, trial.budget).open();
          }
          return best;
        },
        trial.budget);

    trial.assertTrueBound();
    Statistics.collect(trial.bounds.bound() < trial.relaxation.bound());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
  }

  private static final class Trial {
    final Budget budget;
    final KnapsackReduction reduction;
    final Knapsack knapsack;
    final LpRelaxation relaxation;
    final PrimalDualBounds bounds;
    final long optimum;
    Stages stages;

    Trial(Random random) {
      this(Samples.medium(random));
    }

    Trial(Instance instance) {
      this(instance, Samples.tabulate(instance));
    }

    Trial(Instance instance, BigInteger scaledOptimum) {
      budget = Meter.budget();
      reduction = new KnapsackReduction(instance, budget);
      knapsack = reduction.knapsack();
      relaxation = new LpRelaxation(knapsack, budget);
      bounds = new PrimalDualBounds(knapsack, relaxation, improved -> {});
      optimum = scaledOptimum.subtract(reduction.scaledValue(0)).longValueExact();
      stages = Stages.tight(knapsack, relaxation);
    }

    void run(Function<Stages, DpSweep<?>> sweeps, int width) {
      for (DpSweep<?> sweep = sweeps.apply(stages);
          sweep.run(width) == DpSweep.Outcome.VIOLATED;
          sweep = sweeps.apply(stages)) {
        stages = sweep.splitStages();
      }
    }

    void assertTrueBound() {
      assertThat(optimum).isBetween(bounds.value(), bounds.bound());
      assertThat(reduction.plan(bounds.taken()).scaledValue())
          .isEqualTo(reduction.scaledValue(bounds.value()));
    }

    void assertSolved() {
      assertTrueBound();
      assertThat(bounds.gap()).isZero();
    }
  }
}
