package org.mpknap.validation.blind;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.validation.Subsets;
import org.mpknap.validation.blind.BlindSolvers.Entry;

class BlindSolversTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void theMistakeBreaksAPromiseThatTheTwinKeeps(Mistake mistake) {
    Entry broken = named(BlindSolvers.broken(), mistake.label());
    Entry twin = named(BlindSolvers.soundTwins(), "twin-of-" + mistake.label());
    Instance instance = counterexample(mistake).build();
    BigDecimal optimum = Subsets.best(instance).value();

    assertThat(instance.kind()).isEqualTo(broken.kind());
    assertThat(promisedBound(broken, instance)).isLessThan(optimum);
    assertThat(promisedBound(twin, instance)).isGreaterThanOrEqualTo(optimum);
  }

  private static InstanceBuilder counterexample(Mistake mistake) {
    InstanceBuilder builder = Instance.builder();
    return switch (mistake) {
      // The first item cannot be served, yet makes a unit larger than the second's reward.
      case SCALES_BY_UNFIT_ITEM -> builder.capacities(10, 1000).item(900, 500, 1).item(10, 10, 1);
      // The last item fills the gaps between 0, 10, ..., 70, and each step is then under a unit.
      case TRIMS_AGAINST_DROPPED_STATE ->
          builder.capacities(75).item(10, 10, 1).item(20, 20, 1).item(40, 40, 1).item(5, 5, 1);
      // Only one of the equal items fits, and both are dropped.
      case EQUAL_ITEMS_DOMINATE ->
          builder.capacities(10).item(50, 8, 1).item(50, 8, 1).item(5, 2, 1);
      // In each period a denser item keeps a reward of 100 out of the greedy plan.
      case TABLE_ENDS_AT_TWICE_GREEDY ->
          builder
              .supply(100, 10_000, 1_000_000)
              .penaltyRate(1000)
              .item(2, 1, 1)
              .item(100, 100, 1)
              .item(2, 101, 2)
              .item(100, 10_000, 2)
              .item(2, 10_101, 3)
              .item(100, 1_000_000, 3);
      // The first item earns 3, where floats are 8 apart.
      case MARGIN_IN_FLOATS ->
          builder.capacities(1).penaltyRate(100).item(100_000_003, 1_000_001, 1).item(1, 1, 1);
      // The first item loses 90 of its 100 to the rare scenario.
      case IGNORES_RARE_SCENARIOS ->
          builder
              .scenario(Scenario.ofSupply(10).withProbability(0.99))
              .scenario(Scenario.ofSupply(1).withProbability(0.01))
              .penaltyRate(1000)
              .item(100, 10, 1)
              .item(60, 1, 1);
      // Greedy earns 61, and the two other items are pruned at a bound of 100.
      case PRUNES_AT_ONE_MINUS_EPSILON ->
          builder
              .scenario(Scenario.ofSupply(100).withProbability(0.5))
              .scenario(Scenario.ofSupply(101).withProbability(0.5))
              .penaltyRate(100)
              .item(61, 60, 1)
              .item(50, 50, 1)
              .item(50, 50, 1);
      case NONE -> throw new IllegalArgumentException("A sound solver has no counterexample.");
    };
  }

  /** Returns the most that the optimum can be if the solver keeps its guarantee. */
  private static BigDecimal promisedBound(Entry entry, Instance instance) {
    SolveOptions options = SolveOptions.ofEpsilon(entry.epsilon());
    double ratio = 1 + entry.solver().guarantee(instance, options).orElseThrow();
    return entry.solver().solve(instance, options).value().multiply(BigDecimal.valueOf(ratio));
  }

  private static Entry named(List<Entry> entries, String name) {
    return entries.stream().filter(entry -> entry.name().equals(name)).findFirst().orElseThrow();
  }
}
