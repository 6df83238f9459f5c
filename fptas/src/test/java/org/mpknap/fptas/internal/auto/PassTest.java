package org.mpknap.fptas.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.common.Budget;
import org.mpknap.fptas.internal.common.Knapsack;
import org.mpknap.fptas.internal.common.Reduction;
import org.mpknap.fptas.internal.common.Relaxation;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;

/** Each pass and each bound on its own, since the search stops at the first that succeeds. */
@StatisticsReport(onFailureOnly = true)
class PassTest {
  private static final int WIDE = 1 << 24;

  @Property(tries = 200, seed = "1")
  void aProofBySlopeFindsTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    trial.run(stages -> Proof.bySlope(stages, trial.incumbent, null, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 100, seed = "2")
  void aProofBySizeFindsTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    trial.run(stages -> Proof.bySize(stages, trial.incumbent, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 300, seed = "3")
  void aTableFindsTheOptimumAndItsPlan(@ForAll Random random) {
    Trial trial = new Trial(random);
    trial.run(stages -> new TablePass(stages, trial.incumbent, null, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 500, seed = "9")
  void aTableGivesUpRatherThanLosePrecision(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().supply(random.longs(2, 0, 300).toArray());
    int digits = random.nextInt(10, 40);
    for (int item = 0; item < 10; item++) {
      builder.item(random.nextLong(1L << digits), random.nextInt(1, 100), random.nextInt(1, 3));
    }
    Instance instance = builder.build();
    Trial trial = new Trial(instance, Oracle.enumerate(instance));
    trial.run(stages -> new TablePass(stages, trial.incumbent, null, trial.budget), WIDE);
    trial.assertTrueBound();
  }

  @Property(tries = 100, seed = "10")
  void aTableCanBuyFarMoreThanItsCellsHold(@ForAll Random random) {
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
    trial.run(stages -> new TablePass(stages, trial.incumbent, null, trial.budget), WIDE);
    trial.assertSolved();
  }

  @Property(tries = 20, seed = "11")
  void aTableGivesUpOnABundleWhoseRewardPassesAnInt(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().capacities(7500);
    for (int item = 0; item < 500; item++) {
      builder.item(15_000_000, 3, 1);
    }
    for (int item = 0; item < 4; item++) {
      long size = random.nextInt(3900, 4100);
      builder.item(10_000 * size, size, 1);
    }
    Trial trial = new Trial(builder.build());
    trial.run(stages -> new TablePass(stages, trial.incumbent, null, trial.budget), WIDE);
    trial.assertTrueBound();
  }

  @Property(tries = 100, seed = "4")
  void aPausedProofGoesOnWhereItStopped(@ForAll Random random) {
    Trial trial = new Trial(random);
    Passes passes = new Passes(trial.knapsack, trial.relaxation, trial.incumbent, trial.budget);
    for (int width = 2; width <= WIDE; width *= 2) {
      passes.prove(width);
    }
    trial.assertSolved();
  }

  @Property(tries = 200, seed = "5")
  void roundingUpKeepsTheBoundTrueAndNear(@ForAll Random random) {
    Trial trial = new Trial(random);
    long tolerance = trial.incumbent.gap() / 2;
    trial.incumbent.tolerate(value -> tolerance);
    Proof proof = Proof.bySlope(trial.stages.unmerged(), trial.incumbent, null, trial.budget);
    int width = 8;
    while (proof.run(width) == Pass.Outcome.PAUSED) {
      width *= 2;
    }
    trial.assertTrueBound();
    long roundings = trial.knapsack.itemCount() + trial.knapsack.periodCount() + 64L;
    assertThat(trial.incumbent.gap())
        .isLessThanOrEqualTo(tolerance + roundings * (proof.states.grain() - 1));
    Statistics.collect(proof.states.grain() > 1);
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 20));
  }

  @Property(tries = 200, seed = "6")
  void aBeamClaimsNoBoundThatItSkipped(@ForAll Random random) {
    Trial trial = new Trial(random);
    long before = trial.incumbent.value();
    double window = random.nextBoolean() ? 0 : 1e9;
    trial.run(stages -> new Beam(stages, trial.incumbent, null, window, trial.budget), 4);
    trial.assertTrueBound();
    Statistics.collect(trial.incumbent.value() > before);
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
  }

  @Property(tries = 400, seed = "7")
  void countingItemsNeverCutsOffTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    CountBound found = CountBound.find(trial.stages, trial.incumbent, trial.budget).orElse(null);
    Statistics.collect(found != null && found.bound() < trial.relaxation.bound());
    Statistics.coverage(coverage -> coverage.check(true).count(count -> count >= 40));
    if (found != null) {
      assertThat(found.bound()).isGreaterThanOrEqualTo(trial.optimum);
      boolean tabulates = random.nextBoolean();
      trial.run(
          stages -> {
            CountBound counts = found.on(stages, trial.budget);
            return tabulates
                ? new TablePass(stages, trial.incumbent, counts, trial.budget)
                : Proof.bySlope(stages, trial.incumbent, counts, trial.budget);
          },
          WIDE);
      trial.assertSolved();
      byte[] taken = trial.incumbent.taken();
      long count = 0;
      for (int item = 0; item < found.countedItems(); item++) {
        count += taken[item];
      }
      assertThat(found.mostItems(trial.optimum)).isGreaterThanOrEqualTo(count);
    }
  }

  @Property(tries = 200, seed = "8")
  void runsOfStagesNeverCutOffTheOptimum(@ForAll Random random) {
    Trial trial = new Trial(random);
    long parts = Variant.parts(trial.stages, trial.stages.price(0));
    Outlook outlook = new Outlook(trial.stages, parts, run -> solve(run, trial.budget));
    assertThat(outlook.bound()).isGreaterThanOrEqualTo(trial.optimum);
    trial.stages = trial.stages.with(outlook);
    trial.run(stages -> Proof.bySlope(stages, trial.incumbent, null, trial.budget), WIDE);
    trial.assertSolved();
    Statistics.collect(outlook.bound() < trial.relaxation.bound());
    Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 40));
  }

  @Property(tries = 100, seed = "12")
  void aBoundThatPassesLearnReachesTheIncumbent(@ForAll Random random) {
    Trial trial = new Trial(random);
    Passes passes = new Passes(trial.knapsack, trial.relaxation, trial.incumbent, trial.budget);
    long parts = Variant.parts(trial.stages, trial.stages.price(0));
    Outlook outlook = new Outlook(trial.stages, parts, run -> solve(run, trial.budget));

    passes.adopt(outlook);
    assertThat(trial.incumbent.bound()).isLessThanOrEqualTo(outlook.bound());
    passes.proveBySize(WIDE);
    trial.assertSolved();
  }

  private static long solve(Knapsack knapsack, Budget budget) {
    Relaxation relaxation = new Relaxation(knapsack, budget);
    Incumbent incumbent = new Incumbent(knapsack, relaxation, (value, bound) -> {});
    incumbent.tolerate(value -> 1000);
    new Search(knapsack, relaxation, incumbent, budget).run();
    return incumbent.bound();
  }

  private static final class Trial {
    final Budget budget;
    final Reduction reduction;
    final Knapsack knapsack;
    final Relaxation relaxation;
    final Incumbent incumbent;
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
      reduction = new Reduction(instance, budget);
      knapsack = reduction.knapsack();
      relaxation = new Relaxation(knapsack, budget);
      incumbent = new Incumbent(knapsack, relaxation, (value, bound) -> {});
      optimum = scaledOptimum.subtract(reduction.scaledValue(0)).longValueExact();
      stages = Stages.tight(knapsack, relaxation);
    }

    void run(Function<Stages, Pass<?>> passes, int width) {
      for (Pass<?> pass = passes.apply(stages);
          pass.run(width) == Pass.Outcome.OVERDRAWN;
          pass = passes.apply(stages)) {
        stages = pass.splitStages();
      }
    }

    void assertTrueBound() {
      assertThat(optimum).isBetween(incumbent.value(), incumbent.bound());
      assertThat(reduction.plan(incumbent.taken()).scaledValue())
          .isEqualTo(reduction.scaledValue(incumbent.value()));
    }

    void assertSolved() {
      assertTrueBound();
      assertThat(incumbent.gap()).isZero();
    }
  }
}
