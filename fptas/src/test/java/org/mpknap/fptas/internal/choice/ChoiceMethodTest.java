package org.mpknap.fptas.internal.choice;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.fptas.internal.general.LimitOracle;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;

class ChoiceMethodTest {
  private static final int TRIES = Integer.getInteger("mpknap.tries", 1);
  private static final long[] RANGES = {3, 12, 1000, 1_000_000_000, 1L << 57};
  private static final double[] EPSILONS = {0, 0, 0, 1e-3, 0.05, 0.5, 3};

  /** Groups of up to five, with near ties, zeros and committed items at every magnitude. */
  private static Instance small(Random random) {
    while (true) {
      long sizes = RANGES[random.nextInt(RANGES.length)];
      long rewards = RANGES[random.nextInt(RANGES.length)];
      boolean tied = rewards >= sizes && random.nextBoolean();
      int periods = random.nextInt(1, 4);
      InstanceBuilder builder =
          Instance.builder().supply(random.longs(periods, 0, 3 * sizes / periods + 1).toArray());
      for (int count = 0; count < 9; ) {
        int[] group = IntStream.range(count, count + random.nextInt(1, 6)).toArray();
        count += group.length;
        int deadline = random.nextInt(1, periods + 1);
        for (int unused : group) {
          long size = random.nextLong(sizes + 1);
          builder.item(
              tied
                  ? size * (rewards / sizes) + random.nextInt(4)
                  : random.nextLong(-rewards / 8, rewards + 1),
              size,
              deadline);
          if (random.nextInt(25) == 0) {
            builder.committed();
          }
        }
        if (group[0] == 0 || random.nextInt(5) > 0) {
          long weight = random.nextInt(1, 4);
          builder.limit(
              null, group, IntStream.of(group).mapToLong(item -> weight).toArray(), weight);
        }
      }
      if (random.nextBoolean()) {
        builder.penaltyRates(random.longs(periods, 0, 2 + 3 * (rewards / sizes)).toArray());
      }
      try {
        return builder.build();
      } catch (InvalidInstanceException overcommitted) {
        // Draw another.
      }
    }
  }

  private static Result solve(Instance instance, double epsilon, Random random) {
    Device[] off =
        Arrays.stream(new Device[] {Device.CHEAPEST_SWITCHES, Device.INDEPENDENT_SWITCHES})
            .filter(device -> random.nextBoolean())
            .toArray(Device[]::new);
    return new AutoSolver().solve(instance, SolveOptions.ofEpsilon(epsilon), new Devices(off));
  }

  @Property(tries = 1500, seed = "1")
  void anyEpsilonIsProvenByATrueBound(@ForAll Random random) {
    for (int turn = 0; turn < TRIES; turn++) {
      Instance instance = small(random);
      BigInteger optimum = LimitOracle.optimum(instance);

      Result result = solve(instance, EPSILONS[random.nextInt(EPSILONS.length)], random);

      assertThat(ChoiceMethod.takes(instance)).isTrue();
      assertThat(result.reason()).isEmpty();
      assertThat(result.scaledBound()).isGreaterThanOrEqualTo(optimum);
      assertThat(result.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
    }
  }

  @Property(tries = 60, seed = "2")
  void manyGroupsAgreeWithATableByLoad(@ForAll Random random) {
    int periods = random.nextInt(1, 7);
    boolean isCorrelated = random.nextBoolean();
    InstanceBuilder builder = Instance.builder();
    long[] capacities = new long[periods];
    long[] best = {0};
    for (int t = 0, count = 0; t < periods; t++) {
      capacities[t] = best.length - 1L + random.nextInt(100, 200 + 150 * t);
      long[] before = best;
      best =
          IntStream.rangeClosed(0, (int) capacities[t])
              .mapToLong(load -> before[Math.min(load, before.length - 1)])
              .toArray();
      for (int group = 0; group < 12; group++) {
        int[] items = IntStream.range(count, count + 4).toArray();
        count += items.length;
        long[] next = best.clone();
        for (int unused : items) {
          int size = random.nextInt(1, 100);
          long reward =
              isCorrelated ? 100L * size + random.nextInt(900, 1000) : random.nextInt(10_000);
          builder.item(reward, size, t + 1);
          for (int load = size; load < next.length; load++) {
            next[load] = Math.max(next[load], best[load - size] + reward);
          }
        }
        builder.limit(null, items, new long[] {1, 1, 1, 1}, 1);
        best = next;
      }
    }
    BigDecimal optimum = BigDecimal.valueOf(best[best.length - 1]);

    Result result =
        solve(builder.capacities(capacities).build(), EPSILONS[random.nextInt(5)], random);

    assertThat(result.reason()).isEmpty();
    assertThat(optimum).isBetween(result.value(), result.bound());
  }

  /**
   * The LP takes the small offer, and half of the step to the large one. A unit is worth that
   * step's 1.5.
   */
  @Test
  void pricesAreThoseOfTheHullAndTheGuaranteeIsDeclared() {
    Instance instance =
        Instance.builder()
            .capacities(3)
            .item("small", 10, 1, 1)
            .item("large", 16, 5, 1)
            .item("poor", 11, 3, 1)
            .item("tiny", 1, 1, 1)
            .limit("one offer", List.of("small", "large", "poor", "tiny"), 1)
            .build();

    Result result = new AutoSolver().solve(instance);

    assertThat(result.plan().acceptedIds()).containsExactly("poor");
    assertThat(result.prices().orElseThrow().price(1)).isEqualByComparingTo("1.5");
    assertThat(result.prices().orElseThrow().limitPrice(0)).isEqualByComparingTo("8.5");
    assertThat(result.prices().orElseThrow().bound()).isEqualByComparingTo("13");
    assertThat(new AutoSolver().guarantee(instance, SolveOptions.ofEpsilon(0.1))).hasValue(0.1);
  }
}
