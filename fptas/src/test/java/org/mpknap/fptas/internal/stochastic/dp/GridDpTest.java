package org.mpknap.fptas.internal.stochastic.dp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.stochastic.ByPeriodTotals;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.fptas.internal.stochastic.search.ActivePeriods;
import org.mpknap.fptas.internal.stochastic.search.SearchStrategy;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;

/** Each dynamic program runs alone here, so that no other strategy can cover for it. */
class GridDpTest {
  /** A tolerance within which every period is active. */
  private static final long ALL_ACTIVE = 1L << 61;

  @Property(tries = 300, seed = "1")
  void thePlansLossIsWhatItsGainFallsShortOfTheBound(@ForAll Random random) {
    SolvedRoot setup = new SolvedRoot(RandomInstances.committed(random.nextLong(), 30, 8, 3, 100));
    SlacknessLoss losses = new SlacknessLoss(setup.root, setup.budget);
    BitSet accepted = losses.basePlan();
    double loss = 0;
    long deviation = 0;
    long[] worst = {};

    for (Checkpoint checkpoint : allCheckpoints(setup, losses)) {
      for (int item = checkpoint.firstItem(); item < checkpoint.endItem(); item++) {
        if (random.nextInt(4) == 0) {
          accepted.flip(item);
          loss += losses.flipLoss(item);
          deviation += losses.flipSize(item);
        }
      }
      loss += checkpoint.loss(worst, deviation, 0);
      long[] before = worst;
      worst = new long[checkpoint.trackedCount()];
      checkpoint.advance(before, deviation, worst);
    }

    assertThat(losses.bound() - loss)
        .isCloseTo(setup.gain(setup.items.plan(accepted).scaledValue()), within(1e-6));
  }

  @Property(tries = 400, seed = "2")
  void onEveryGridASweepBoundsTheOptimumAndOnTheFinestItMeetsIt(@ForAll Random random) {
    SolvedRoot setup = new SolvedRoot(RandomInstances.committed(random.nextLong(), 12, 6, 4, 200));
    SlacknessLoss losses = new SlacknessLoss(setup.root, setup.budget);
    double optimalLoss = losses.bound() - setup.gain(Oracle.enumerate(setup.instance));
    // The tightest limit leaves the optimum no other state to be covered by.
    double limit = optimalLoss + (random.nextBoolean() ? 1e-6 : 100);

    for (int bits = 0; bits < 8; bits++) {
      RelaxedSweep sweep =
          new RelaxedSweep(losses, allCheckpoints(setup, losses), bits, limit, setup.budget);
      while (!sweep.isFinished()) {
        sweep.step(limit);
      }

      assertThat(sweep.leastLoss())
          .isBetween(bits == 0 ? optimalLoss - 1e-6 - 1e-7 * limit : -1e-6, optimalLoss + 1e-6);
      if (bits == 0) {
        assertThat(setup.gain(setup.items.plan(sweep.bestPlan().orElseThrow()).scaledValue()))
            .isCloseTo(losses.bound() - optimalLoss, within(1e-6 + 1e-7 * limit));
      }
    }
  }

  @Property(tries = 100, seed = "6")
  void fromAnyDemandInACellATableReachesEachSubsetsCellAtNoMoreLoss(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 9, 2, 2, 200, false));
    SlacknessLoss losses = new SlacknessLoss(setup.root, setup.budget);
    int bits = random.nextInt(6);
    int halvings = random.nextInt(bits + 1);
    double unit = 0x1p-10;
    double limit = random.nextInt(200);
    FlipTable table =
        new FlipTable(losses, bits - halvings, unit, (int) (limit / unit), setup.budget);
    IntStream.range(0, setup.items.count()).forEach(table::add);
    GridChoices choices = new GridChoices(table, bits, halvings, unit, setup.budget);

    for (long subset = 0; subset < 1 << setup.items.count(); subset++) {
      BitSet flips = BitSet.valueOf(new long[] {subset});
      double loss = flips.stream().mapToDouble(losses::flipLoss).sum();
      long demand = random.nextInt(1 << bits) + flips.stream().mapToLong(losses::flipSize).sum();
      if (loss <= limit) {
        assertThat(Arrays.copyOf(choices.changes, choices.countWithin(loss)))
            .contains(demand >> bits << bits);
      }
    }
  }

  @Test
  void theRestrictedDpLeavesRoomEarlyForALargeItemThatComesLate() {
    InstanceBuilder builder = Instance.builder().penaltyRate(1000);
    builder.scenario(Scenario.ofSupply(4000, 500)).scenario(Scenario.ofSupply(4000, 500));
    for (int item = 0; item < 5; item++) {
      builder.item(101_000 + item, 1000, 1);
    }
    SolvedRoot setup = new SolvedRoot(builder.item(250_000, 2500, 2).build());

    new RestrictedDp(new SlacknessLoss(setup.root, setup.budget), setup.cutoffs, setup.budget)
        .advance(1);

    assertThat(setup.incumbent.value()).isEqualTo(Oracle.enumerate(setup.instance));
  }

  @Property(tries = 10, seed = "3")
  @Tag("long")
  void theRelaxedDpAloneProvesTheOptimumOverALongHorizon(@ForAll Random random) {
    SolvedRoot setup = rounded(RandomInstances.tight(random.nextLong(), 50, 14, 2, 24, false));
    BigInteger optimum = ByPeriodTotals.optimum(setup.instance);
    SearchStrategy dp =
        new RelaxedDp(new SlacknessLoss(setup.root, setup.budget), setup.cutoffs, setup.budget);

    while (dp.advance(1 + random.nextInt(1000))) {
      assertThat(setup.incumbent.bound()).isGreaterThanOrEqualTo(optimum);
    }

    // Doubles cannot tell plans apart that differ in the last digits of long probabilities.
    assertThat(setup.gain(setup.incumbent.value())).isCloseTo(setup.gain(optimum), within(1e-6));
    assertThat(setup.gain(setup.incumbent.bound())).isCloseTo(setup.gain(optimum), within(1e-6));
  }

  @Property(tries = 800, seed = "4")
  void theRelaxedDpKeepsItsBoundTrueOnAwkwardNumbers(@ForAll Random random) {
    SolvedRoot setup = rounded(RandomInstances.awkward(random.nextLong(), false));
    setup.aimFor(random.nextBoolean() ? 0 : 0.01);
    SlacknessLoss losses = new SlacknessLoss(setup.root, setup.budget);

    if (losses.suitsGrids()) {
      SearchStrategy dp = new RelaxedDp(losses, setup.cutoffs, setup.budget);
      for (boolean goesOn = true; goesOn && setup.budget.steps() < 50_000; ) {
        goesOn = dp.advance(1000);
      }
    }

    assertThat(setup.incumbent.bound()).isGreaterThanOrEqualTo(Oracle.enumerate(setup.instance));
  }

  @Property(tries = 10, seed = "5")
  @Tag("long")
  void theRestrictedDpAloneClosesMostOfTheRoundingsGap(@ForAll Random random) {
    SolvedRoot setup = rounded(RandomInstances.tight(random.nextLong(), 50, 14, 2, 24, false));
    BigInteger optimum = ByPeriodTotals.optimum(setup.instance);
    BigInteger gap = optimum.subtract(setup.incumbent.value());
    SearchStrategy dp =
        new RestrictedDp(new SlacknessLoss(setup.root, setup.budget), setup.cutoffs, setup.budget);

    for (int sweep = 0; sweep < 5; sweep++) {
      dp.advance(1);
    }

    assertThat(optimum.subtract(setup.incumbent.value())).isLessThanOrEqualTo(gap.shiftRight(2));
  }

  private static SolvedRoot rounded(Instance instance) {
    SolvedRoot setup = new SolvedRoot(instance);
    setup.cutoffs.offer(setup.items.densest(setup.root.rounding().nearest()));
    return setup;
  }

  private static List<Checkpoint> allCheckpoints(SolvedRoot setup, SlacknessLoss losses) {
    ActivePeriods periods = new ActivePeriods(setup.root, ALL_ACTIVE, setup.budget);
    return Checkpoint.listOf(losses, periods, setup.budget);
  }
}
