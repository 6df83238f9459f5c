package org.mpknap.fptas.internal.stochastic.branch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.fptas.internal.stochastic.lp.ChoiceSet;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

class ScenarioCoreTest {
  @Property(tries = 200, seed = "1")
  void aParetoListHoldsJustTheUndominatedSubsetsWithinItsLimit(@ForAll Random random) {
    long[] sizes = random.longs(8, 1, 30).toArray();
    long[] losses = random.longs(8, 0, 9).toArray();
    ParetoChoices choices = new ParetoChoices(15, Meter.budget());
    // At a price of 1, so that no option dominates one with a smaller loss.
    for (int item = 0; item < sizes.length; item++) {
      sizes[item] *= item % 2 == 0 ? 1 : -1;
      choices.add(item, sizes[item], sizes[item] - losses[item], (double) losses[item]);
    }
    Map<Long, Long> best = new TreeMap<>();
    for (long subset = 0; subset < 1 << sizes.length; subset++) {
      BitSet flips = BitSet.valueOf(new long[] {subset});
      if (sum(losses, flips) <= 15) {
        best.merge(sum(sizes, flips), sum(sizes, flips) - sum(losses, flips), Math::max);
      }
    }

    ChoiceSet choiceSet = choices.choiceSet(1000, 2000);

    int option = 0;
    for (Map.Entry<Long, Long> entry : best.entrySet()) {
      if (option == 0 || 2000 + entry.getValue() > choiceSet.reward(option - 1)) {
        BitSet flips = new BitSet();
        choices.apply(option, flips);
        assertThat(choiceSet.size(option) - 1000)
            .isEqualTo(entry.getKey())
            .isEqualTo(sum(sizes, flips));
        assertThat(choiceSet.reward(option++) - 2000)
            .isEqualTo(entry.getValue())
            .isEqualTo(sum(sizes, flips) - sum(losses, flips));
      }
    }
    assertThat(option).isEqualTo(choiceSet.last() + 1);
  }

  @Property(tries = 50, seed = "2")
  void optionsTranslateToAPlanOfTheirReward(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 40, 8, 3, 100, false));

    assertOptionsMatchTheirPlan(setup, Cores.of(setup), random);
    assertOptionsMatchTheirPlan(setup, Cores.of(setup, 8, 5), random);
  }

  @Property(tries = 50, seed = "3")
  void withAllItemsRelaxedACoreHasTheRootsBound(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 40, 8, 3, 100, false));

    assertThat(Cores.of(setup, 8, 0).simplex().solve(0)).isCloseTo(setup.bound, within(1e-6));
  }

  @Test
  void aParetoListTooLongForOneStageIsSplitAndStillSearchedExactly() {
    Random random = new Random(3);
    long[] sizes = random.longs(19, 1L << 30, 1L << 31).toArray();
    InstanceBuilder builder = Instance.builder().penaltyRate(50);
    Arrays.stream(sizes).forEach(size -> builder.item(size, size, 1));
    long planted = sum(sizes, BitSet.valueOf(new long[] {0b1011001110001101001}));
    builder.scenario(Scenario.ofSupply(planted)).scenario(Scenario.ofSupply(2 * planted));
    SolvedRoot setup = new SolvedRoot(builder.build());

    ScenarioCore core = Cores.of(setup);

    assertThat(core.stageCount()).isEqualTo(2);
    // Each stage can decline all of its own items, and no others.
    for (int stage = 1; stage <= 2; stage++) {
      assertThat(new long[] {core.choiceSet(stage).size(0), core.choiceSet(stage).reward(0)})
          .containsOnly(0);
    }
    assertOptionsMatchTheirPlan(setup, core, random);
    assertThat(core.simplex().solve(0)).isCloseTo((double) planted, within(0.01));
    assertThat(SolvedRoot.solve(setup.instance, SolveOptions.ofEpsilon(0)).bound())
        .isEqualByComparingTo(BigDecimal.valueOf(planted));
  }

  @Test
  void fewScenariosMergeMostPeriods() {
    SolvedRoot setup = new SolvedRoot(RandomInstances.tight(4, 2000, 50, 3, 1000, false));
    setup.cutoffs.offer(setup.root.rounding().neverAbove());

    assertThat(Cores.of(setup).stageCount()).isLessThan(25);
  }

  @Test
  void aPlanThatRunsShortInAnOverlookedPeriodOutdatesTheCore() {
    InstanceBuilder builder = Instance.builder().penaltyRate(9).scenario(Scenario.ofSupply(25, 15));
    for (int item = 0; item < 4; item++) {
      builder.item(10, 10, 1).item(11, 10, 2);
    }
    SolvedRoot setup = new SolvedRoot(builder.item(2, 1, 2).build());
    ScenarioCore core = Cores.of(setup);
    BitSet early = BitSet.valueOf(new long[] {0b1111});
    BitSet late = BitSet.valueOf(new long[] {0b11110000});

    assertThat(core.stageCount()).isEqualTo(1);
    assertThat(core.understatesPenalty(late) || core.isOutdated()).isFalse();
    assertThat(core.understatesPenalty(early) && core.isOutdated()).isTrue();
  }

  private static void assertOptionsMatchTheirPlan(
      SolvedRoot setup, ScenarioCore core, Random random) {
    int[] options = core.lastOptions();
    long reward = 0;
    for (int stage = 1; stage < options.length; stage++) {
      options[stage] = random.nextInt(options[stage] + 1);
      reward += core.choiceSet(stage).reward(options[stage]);
    }
    BitSet accepted = core.accepted(options);

    assertThat(accepted.stream().mapToLong(setup.items::reward).sum()).isEqualTo(reward);
  }

  private static long sum(long[] values, BitSet flips) {
    return flips.stream().mapToLong(item -> values[item]).sum();
  }
}
