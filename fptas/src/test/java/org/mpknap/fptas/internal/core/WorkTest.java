package org.mpknap.fptas.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.presolve.KnapsackReduction;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.SolveOptions;

/**
 * A broken heuristic still gives right answers, only late. These tests count steps, which do not
 * depend on the machine, on instances that each need one of the search's devices.
 */
class WorkTest {
  /** How many times its usual steps a search may take. */
  private static final int ALLOWANCE = 3;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a single sweep, uncorrelated, 500, 1, 10000, 6, 0, 4970",
    "beams, uncorrelated, 400, 10, 10000, 2, 0, 13500",
    "grids,  uncorrelated, 3000, 40, 10000, 4, 0, 159000",
    "grids with purchases, weak-soft, 1500, 30, 10000, 3, 60, 80800",
    "grids with large sizes, weak-soft, 1000, 30, 1000000, 1, 100, 89700",
    "dense states, weak, 4000, 4, 1000, 8, 0, 259000",
    "meet in the middle, subset, 300, 1, 1000000, 3, 0, 10300",
    "cardinality, strong, 500, 1, 100000, 5, 0, 29100",
    "salvage, strong, 400, 12, 10000, 7, 0, 1660000",
    "salvage with purchases, strong-soft, 400, 12, 100000, 6, 0, 769000",
    "grids within stages, inverse, 300, 10, 10000, 2, 0, 158000",
    "cardinality over periods, inverse, 3000, 30, 10000, 6, 10, 686000",
    "rounding, inverse, 150, 6, 1000000, 9, 4000, 169000",
    "branching on the count, narrow, 600, 1, 1000000, 1, 20000000, 40500",
    "branching over periods, narrow, 900, 90, 1000000, 2, 30000000, 1830000",
    "bundles, copies, 2000, 1, 1000, 1, 0, 47000",
    "by size, halving, 90, 1, 100000000, 1, 10000, 139000",
    "many rounds, halving, 90, 1, 100000000, 9, 10000, 606000",
  })
  void theSearchStaysUnderItsCeiling(
      String device,
      String family,
      int items,
      int periods,
      long span,
      int seed,
      long tolerance,
      long steps) {
    Instance instance = instance(family, items, periods, span, new Random(seed));
    Budget budget = new Budget(instance, SolveOptions.defaults());
    budget.limitSteps(ALLOWANCE * steps);
    KnapsackReduction reduction = new KnapsackReduction(instance, budget);
    LpRelaxation relaxation = new LpRelaxation(reduction.knapsack(), budget);
    PrimalDualBounds bounds =
        new PrimalDualBounds(reduction.knapsack(), relaxation, improved -> {});
    bounds.tolerate(value -> tolerance);
    new CoreSearch(reduction.knapsack(), bounds, budget).run();
    assertThat(bounds.gap()).isBetween(0L, tolerance);
    assertThat(budget.steps()).isLessThan(ALLOWANCE * steps);
  }

  private static Instance instance(
      String family, int items, int periods, long span, Random random) {
    InstanceBuilder builder = Instance.builder();
    long tenth = span / 10;
    long total = 0;
    for (int item = 0; item < items; item++) {
      long drawn = 1 + random.nextLong(span);
      long size =
          switch (family) {
            case "inverse" -> drawn + tenth;
            case "narrow" -> span + drawn * drawn / (5 * span);
            case "copies" -> (1 + drawn % 5) * (item % 2 == 0 ? 1009 : 757);
            case "halving" -> (span >> (1 + item % 6)) + span / 100 + drawn % 100;
            default -> drawn;
          };
      long reward =
          switch (family) {
            case "uncorrelated" -> 1 + random.nextLong(span);
            case "weak", "weak-soft" -> Math.max(1, size + random.nextLong(-tenth, tenth));
            case "strong", "strong-soft" -> size + tenth;
            case "narrow" -> 1000 * size - 2 * span;
            case "copies" -> item % 2 == 0 ? 2 * size : size * 1513 / 757;
            case "halving" -> size + random.nextInt(100);
            default -> drawn;
          };
      total += size;
      builder.item(reward, size, 1 + random.nextInt(periods));
    }
    long[] supply = new long[periods];
    for (int t = 0; t < periods; t++) {
      supply[t] =
          family.equals("halving")
              ? span
              : (long) ((0.2 + 0.6 * (t + 0.5) / periods) * (double) total / periods);
    }
    return (family.endsWith("soft") ? builder.penaltyRate(2) : builder).supply(supply).build();
  }
}
