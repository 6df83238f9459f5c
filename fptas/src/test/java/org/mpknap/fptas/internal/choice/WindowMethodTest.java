package org.mpknap.fptas.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.general.GeneralMethod;
import org.mpknap.fptas.internal.general.LimitOracle;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.fptas.internal.runtime.Driver;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Progress;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;

class WindowMethodTest {
  private static final int TRIES = Integer.getInteger("mpknap.tries", 1);
  private static final long[] RANGES = {3, 12, 1000, 1000, 1_000_000_000, 1L << 57};
  private static final double[] EPSILONS = {0, 0, 0, 1e-3, 0.05, 0.5, 3};

  /**
   * Limits and rules, some to be served, with near ties, zeros and commitments at any magnitude.
   */
  private static Instance small(Random random) {
    while (true) {
      long sizes = RANGES[random.nextInt(RANGES.length)];
      long rewards = RANGES[random.nextInt(RANGES.length)];
      boolean tied = rewards >= sizes && random.nextBoolean();
      int periods = random.nextInt(1, 8);
      InstanceBuilder builder =
          Instance.builder().supply(random.longs(periods, 0, 4 * sizes / periods + 2).toArray());
      for (int count = 0; count < 9; ) {
        int[] set = IntStream.range(count, count + random.nextInt(1, 4)).toArray();
        count += set.length;
        int first = random.nextInt(1, periods + 1);
        for (int item : set) {
          long size = random.nextLong(sizes + 1);
          long reward =
              tied
                  ? size * (rewards / sizes) + random.nextInt(4)
                  : random.nextLong(-rewards / 8, rewards + 1);
          builder.item("i" + item, reward, size, Math.min(periods, first + random.nextInt(3)));
          if (random.nextInt(40) == 0) {
            builder.committed();
          }
        }
        Rule once = Rule.count(IntStream.of(set).mapToObj(item -> "i" + item).toList());
        switch (random.nextInt(8)) {
          case 0 -> builder.rule(once.withAtMost(1).withAtLeast(1));
          case 1, 2, 3 -> builder.rule(once.withAtMost(1));
          case 4 -> {}
          default -> builder.limit(null, set, IntStream.of(set).mapToLong(item -> 2).toArray(), 2);
        }
      }
      if (random.nextBoolean()) {
        builder.penaltyRates(random.longs(periods, 0, 2 + 3 * (rewards / sizes)).toArray());
      }
      try {
        Instance instance = builder.build();
        if (Sets.describe(instance, 3, 3)) {
          return instance;
        }
      } catch (InvalidInstanceException overcommitted) {
        // Draw another.
      }
    }
  }

  /** Each bid may be up to two periods late, for 3% less a period, and supply rises. */
  private static InstanceBuilder book(int bids, int periods, Random random) {
    InstanceBuilder builder = Instance.builder();
    for (int bid = 0; bid < bids; bid++) {
      long reward = random.nextInt(1, 20_000);
      long size = random.nextInt(1, 20_000);
      int due = random.nextInt(1, periods + 1);
      List<String> ids = new ArrayList<>();
      for (int delay = 0; delay < 3 && due + delay <= periods; delay++) {
        ids.add(bid + "+" + delay);
        builder.item(ids.get(delay), reward * (100 - 3 * delay) / 100, size, due + delay);
      }
      builder.rule(Rule.count(ids).withAtMost(1));
    }
    long demand = 10_000L * bids / periods;
    return builder.supply(
        IntStream.range(0, periods)
            .mapToLong(t -> demand / 5 + demand * t / periods / 2)
            .toArray());
  }

  /** Small bids that lose 1% a period, so that many stay in doubt between two deadlines. */
  private static Instance crowdedBook(Random random) {
    int bids = 30_000;
    int periods = 52;
    InstanceBuilder builder = Instance.builder();
    for (int bid = 0; bid < bids; bid++) {
      long size = random.nextInt(1, 1000);
      long reward = random.nextInt(1, 1000);
      int due = random.nextInt(1, periods + 1);
      for (int delay = 0; delay < 3; delay++) {
        builder.item(reward * (300 - 3 * delay) / 100, size, Math.min(periods, due + delay));
      }
      builder.limit(null, IntStream.range(3 * bid, 3 * bid + 3).toArray(), new long[] {1, 1, 1}, 1);
    }
    return builder
        .supply(IntStream.range(0, periods).mapToLong(t -> 86_000 + 2800L * t).toArray())
        .build();
  }

  private static Result solve(Instance instance, double epsilon, Devices devices) {
    return Driver.solve(
        "windows",
        instance,
        SolveOptions.ofEpsilon(epsilon),
        epsilon,
        devices,
        budget ->
            new WindowMethod(
                instance,
                budget,
                found ->
                    new GeneralMethod(instance, budget, (part, own) -> Optional.empty())
                        .continuing(found)));
  }

  @Property(tries = 500, seed = "1")
  void plansBoundsAndPricesAgreeWithEnumeration(@ForAll Random random) {
    for (int turn = 0; turn < TRIES; turn++) {
      Instance instance = small(random);
      BigInteger optimum = LimitOracle.optimum(instance);
      double epsilon = EPSILONS[random.nextInt(EPSILONS.length)];
      Devices devices = random.nextInt(4) == 0 ? new Devices(Device.RUSSIAN_DOLLS) : new Devices();

      if (optimum == null) {
        assertThatThrownBy(() -> solve(instance, epsilon, devices))
            .isInstanceOfSatisfying(
                NoPlanException.class, none -> assertThat(none.isInfeasible()).isTrue());
      } else {
        Result result = solve(instance, epsilon, devices);
        assertThat(result.reason()).isEmpty();
        assertThat(optimum).isBetween(result.plan().scaledValue(), result.scaledBound());
        assertThat(result.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
      }
    }
  }

  /** In a whole solve the optimal plan would hide a false bound, so the beam is tried alone. */
  @Property(tries = 1500, seed = "2")
  void aNarrowBeamsBoundIsTrueAtAnyPricesAndAWideOnesIsTight(@ForAll Random random) {
    for (int turn = 0; turn < TRIES; turn++) {
      Instance instance = small(random);
      BigInteger optimum = LimitOracle.optimum(instance);
      if (optimum == null) {
        continue;
      }
      Budget budget = new Budget(instance, SolveOptions.defaults());
      Windows windows = new Windows(instance, budget);
      SmoothedDual dual = new SmoothedDual(windows, budget);
      IntStream.range(0, random.nextInt(4)).forEach(level -> dual.cool());
      double[] prices = dual.cool().prices();
      double bound = new WindowCore(windows, prices, 0, 0, budget).bound;
      double aim =
          (bound - optimum.doubleValue()) * random.nextDouble(1.1, 3) + 1e-9 * Math.abs(bound) + 1;
      WindowCore core = new WindowCore(windows, prices, aim, 0, budget);

      double[] tails = new double[prices.length + 1];
      for (int from = prices.length - 1; from >= 0; from--) {
        tails[from] =
            new WindowBeam(core, random.nextInt(1, 5), null, budget).run(from, aim, tails);
      }
      WindowBeam wide = new WindowBeam(core, 1024, null, budget);
      wide.run(0, aim, tails);

      assertThat(new BigDecimal(bound).subtract(new BigDecimal((1 - 0x1p-26) * tails[0])))
          .isGreaterThanOrEqualTo(new BigDecimal(optimum));
      Plan best = windows.plan(wide.choice().orElseThrow());
      assertThat(optimum.subtract(best.scaledValue()).doubleValue())
          .isBetween(0.0, 1e-12 * (windows.totalReward() + Math.abs(bound) + aim));
    }
  }

  @Property(tries = 1, seed = "4")
  void aSolveThatIsStoppedDuringItsPricesHasAPlan(@ForAll Random random) {
    Instance instance = book(5000, 12, random).build();
    Devices devices = new Devices();
    devices.limitSteps(3L * instance.itemCount());

    Result stopped = solve(instance, 1e-4, devices);

    assertThat(stopped.reason()).isPresent();
    assertThat(stopped.plan().isFeasible()).isTrue();
    assertThat(stopped.value().doubleValue())
        .isGreaterThan(0.5 * solve(instance, 1e-3, new Devices()).bound().doubleValue());
  }

  @Property(tries = 6, seed = "3")
  void theGeneralEngineConfirmsTheOptimum(@ForAll Random random) {
    InstanceBuilder builder = book(24, 10, random);
    Instance instance =
        (random.nextBoolean() ? builder : builder.penaltyRates(3, 3, 3, 3, 2, 2, 2, 2, 2, 1))
            .build();
    SolveOptions exact = SolveOptions.ofEpsilon(0);

    Result result = new AutoSolver().solve(instance, exact);

    Result general = new AutoSolver().solve(instance, exact, new Devices(Device.DELIVERY_WINDOWS));
    assertThat(result.reason()).isEmpty();
    assertThat(result.value()).isBetween(general.value(), general.bound());
  }

  @Test
  void theLpsBoundIsFoundAndEpsilonProvenInFewSteps() {
    Instance instance = book(3000, 26, new Random(4)).build();
    Devices devices = new Devices();

    Result result = new AutoSolver().solve(instance, SolveOptions.ofEpsilon(1e-4), devices);

    assertThat(result.reason()).isEmpty();
    assertThat(result.prices().orElseThrow().bound().doubleValue())
        .isLessThan(1.0001 * result.value().doubleValue());
    assertThat(devices.steps()).isLessThan(2_000_000);
  }

  /** About one such book in a hundred leads the first beam astray, and this is one. */
  @Test
  void aFirstPlanThatMissesIsFollowedByOneAtColderPrices() {
    Devices devices = new Devices();
    devices.limitSteps(30_000_000);

    Result result =
        new AutoSolver().solve(crowdedBook(new Random(4)), SolveOptions.ofEpsilon(1e-4), devices);

    assertThat(result.reason()).isEmpty();
  }

  @Test
  void dollsProveAGapThatTheLpCannot() {
    Instance instance = book(300, 40, new Random(5)).build();
    Devices devices = new Devices();

    Result result = new AutoSolver().solve(instance, SolveOptions.ofEpsilon(5e-4), devices);

    assertThat(result.reason()).isEmpty();
    assertThat(result.prices().orElseThrow().bound().doubleValue())
        .isGreaterThan(1.001 * result.value().doubleValue());
    assertThat(devices.steps()).isLessThan(10_000_000);
  }

  @Test
  void progressNeverGoesBackWhenTheGeneralEngineTakesOver() {
    Instance instance = book(20, 6, new Random(6)).build();
    List<Progress> reports = new ArrayList<>();
    Devices devices = new Devices(Device.RUSSIAN_DOLLS);

    Result result =
        new AutoSolver()
            .solve(instance, SolveOptions.ofEpsilon(0).withListener(reports::add), devices);

    assertThat(result.reason()).isEmpty();
    assertThat(reports).extracting(Progress::value).isSorted();
    assertThat(reports).extracting(report -> report.bound().negate()).isSorted();
    assertThat(reports.get(reports.size() - 1).bound()).isEqualByComparingTo(result.value());
  }
}
