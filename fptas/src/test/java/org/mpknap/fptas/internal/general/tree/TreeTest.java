package org.mpknap.fptas.internal.general.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mpknap.fptas.internal.general.LimitOracle;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

/** The tree without any heuristic, which might find the plan that a false bound has lost. */
class TreeTest {
  private static final int TRIES = Integer.getInteger("mpknap.tries", 1);
  private static final long AMPLE_STEPS = 100_000_000;
  private static final long[] UNITS = {1, 1, 1001, 1_000_000_007, (1L << 50) + 1};

  enum Shape {
    SMALL_STORE,
    PRODUCTS,
    SET_UPS,
    FIXED_COSTS
  }

  /** Sizes and money in a larger unit multiply the optimum by that unit. */
  @ParameterizedTest
  @EnumSource
  void cutsLowerTheBoundButNeverBelowTheOptimum(Shape shape) {
    int tightened = 0;
    for (int seed = 0; seed < 30 * TRIES; seed++) {
      long unit = UNITS[seed % UNITS.length];
      BigInteger optimum =
          LimitOracle.optimum(draw(shape, seed, 1)).multiply(BigInteger.valueOf(unit));
      Root root = new Root(draw(shape, seed, unit));
      CoreLp lp = root.lp();

      double first = lp.solve(Double.NEGATIVE_INFINITY, lp.ampleIterations());
      double bound = first;
      for (int round = 0; round < 10 && lp.separate(); round++) {
        bound = lp.solve(Double.NEGATIVE_INFINITY, lp.ampleIterations());
        assertThat(root.scaled(bound)).isGreaterThanOrEqualTo(optimum);
      }
      tightened += bound < first - 0.1 * (double) unit ? 1 : 0;
      root.search().run(AMPLE_STEPS);

      assertThat(root.best.incumbent().value())
          .isEqualTo(root.best.incumbent().bound())
          .isEqualTo(optimum);
    }
    assertThat(tightened).isGreaterThan(15 * TRIES);
  }

  @Property(tries = 50, seed = "1")
  void theBoundIsTrueWhereverTheTreePauses(@ForAll Shape shape, @ForAll long seed) {
    Instance instance = draw(shape, seed, 1);
    BigInteger optimum = LimitOracle.optimum(instance);
    Root root = seed % 2 == 0 ? new Root(instance) : new Root(instance, Device.CUTTING_PLANES);
    LpBranchAndBound tree =
        new LpBranchAndBound(
            root.lp(), root.best, root.best::cutoff, true, plan -> Optional.empty(), root.budget);

    while (!tree.isFinished() && !root.best.isProven()) {
      tree.run(1);
      root.best.proveBeyondCutoff(tree.bound());

      assertThat(root.best.incumbent().bound()).isGreaterThanOrEqualTo(optimum);
    }
    assertThat(root.best.incumbent().value()).isEqualTo(optimum);
  }

  @Property(tries = 50, seed = "2")
  void aSmallerEpsilonBringsBackWhatALargerOneLeftOut(@ForAll Shape shape, @ForAll long seed) {
    Instance instance = draw(shape, seed, 1);
    Root root = new Root(instance);
    ConcurrentSearch search = root.search();

    for (double epsilon : new double[] {0.5, 0.05, 0}) {
      root.best.incumbent().aimFor(epsilon);
      search.run(AMPLE_STEPS);
    }

    assertThat(root.best.incumbent().value())
        .isEqualTo(root.best.incumbent().bound())
        .isEqualTo(LimitOracle.optimum(instance));
  }

  /** Each customer can have one bid of three. Branching alone tries about all combinations. */
  @Test
  void cutsProveInFewStepsWhatBranchingCannot() {
    int customers = 40;
    InstanceBuilder builder = Instance.builder().capacities(1000);
    for (int customer = 0; customer < customers; customer++) {
      int first = 3 * customer;
      builder.item(50, 1, 1).item(39, 1, 1).item(29, 1, 1);
      builder.limit(null, new int[] {first, first + 1, first + 2}, new long[] {50, 40, 30}, 65);
    }
    Root root = new Root(builder.build());

    root.search().run(1_000_000);

    assertThat(root.best.incumbent().value())
        .isEqualTo(root.best.incumbent().bound())
        .isEqualTo(BigInteger.valueOf(50L * customers));
  }

  /** The LP has a row for each scenario and period, and so takes many costly pivots. */
  @Test
  void aShortRunPausesWithinALongLp() {
    Random random = new Random(1);
    InstanceBuilder builder = Instance.builder().penaltyRate(20);
    for (int scenario = 0; scenario < 300; scenario++) {
      builder.scenario(Scenario.ofSupply(random.longs(10, 0, 200).toArray()));
    }
    for (int item = 0; item < 60; item++) {
      builder.item(random.nextInt(100, 500), random.nextInt(10, 50), random.nextInt(1, 11));
    }
    Root root = new Root(builder.build());
    LpBranchAndBound tree =
        new LpBranchAndBound(
            root.lp(),
            root.best,
            root.best::improvement,
            false,
            plan -> Optional.empty(),
            root.budget);
    long before = root.budget.steps();

    tree.run(100_000);

    assertThat(root.budget.steps() - before).isLessThan(10_000_000);
  }

  private static Instance draw(Shape shape, long seed, long unit) {
    Random random = new Random(seed);
    InstanceBuilder builder = Instance.builder();
    if (shape == Shape.PRODUCTS) {
      builder.product("p0", supply(Instance.builder(), shape, random, unit));
      builder.product("p1", supply(Instance.builder(), shape, random, unit));
      builder.rule(Rule.together(List.of("i0", "i1"))).rule(Rule.together(List.of("i2", "i5")));
    } else {
      supply(builder, shape, random, unit);
    }
    for (int item = 0; item < 8; item++) {
      long size = random.nextInt(2, 7);
      builder.item(
          "i" + item, unit * (6 * size + random.nextInt(12)), unit * size, random.nextInt(1, 4));
      builder.quantity(item == 7 ? 2 : 1);
      if (shape == Shape.PRODUCTS) {
        builder.ofProduct("p" + item % 2);
      }
    }
    for (int setUp = 0; shape == Shape.SET_UPS && setUp < 2; setUp++) {
      List<String> bids = IntStream.range(4 * setUp, 4 * setUp + 4).mapToObj(i -> "i" + i).toList();
      builder.item("s" + setUp, -unit * random.nextInt(30), unit * random.nextInt(3), 1);
      builder.rule(Rule.require(bids, List.of("s" + setUp)));
    }
    Map<String, Integer> mix = Map.of("i0", 3, "i3", -2, "i6", 4, "i7", random.nextInt(-3, 4));
    return builder.rule(Rule.sum(mix).withAtLeast(-1).withAtMost(random.nextInt(2, 7))).build();
  }

  private static InstanceBuilder supply(
      InstanceBuilder builder, Shape shape, Random random, long unit) {
    int most = shape == Shape.PRODUCTS || shape == Shape.FIXED_COSTS ? 8 : 12;
    for (int paths = shape == Shape.FIXED_COSTS ? random.nextInt(1, 3) : 0; paths > 0; paths--) {
      builder.scenario(Scenario.ofSupply(random.longs(3, 0, most).map(s -> unit * s).toArray()));
    }
    if (shape == Shape.FIXED_COSTS) {
      builder.purchaseCosts(
          List.of(
              PurchaseTier.ofRate(5).withFixedCost(unit * random.nextInt(20)).withUpTo(3 * unit),
              PurchaseTier.ofRate(random.nextInt(3, 9)).withFixedCost(unit * random.nextInt(9))));
    } else {
      builder.supply(random.longs(3, 3, most).map(amount -> unit * amount).toArray());
    }
    return builder.storageLimit(unit * random.nextInt(5)).holdingCost(random.nextInt(2));
  }

  /** An instance with its LP's prices, and no plan but the empty one. */
  private static final class Root {
    final Budget budget;
    final BinaryProgram program;
    final BestAssignment best;
    final Multipliers prices;

    Root(Instance instance, Device... off) {
      budget = new Budget(instance, SolveOptions.defaults(), new Devices(off));
      budget.limitSteps(AMPLE_STEPS);
      program = new BinaryProgram(instance, budget);
      best = new BestAssignment(program, budget);
      RootLp lp = new RootLp(program, false, budget);
      lp.solve(RootLp.PRECISION);
      prices = lp.multipliers();
    }

    CoreLp lp() {
      return CoreLp.of(program, Domain.of(program, budget), prices, budget).orElseThrow();
    }

    ConcurrentSearch search() {
      return new ConcurrentSearch(program, prices, best, own -> plan -> Optional.empty(), budget);
    }

    BigInteger scaled(double bound) {
      BigDecimal weight = new BigDecimal(program.instance().scaled().totalWeight());
      return new BigDecimal(bound).multiply(weight).toBigInteger();
    }
  }
}
