package org.mpknap.fptas.internal.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.mpknap.fptas.internal.auto.AutoSolver;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/** Instances that outlast the first sweeps, so that the later devices decide the answer. */
class StructuredInstancesTest {
  private static final Solver AUTO = new AutoSolver();
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0);

  @Property(tries = 120, seed = "1")
  @Tag("long")
  void eachFamilyMatchesATableOverTheLeftover(@ForAll Random random) {
    int family = random.nextInt(6);
    int periods = random.nextBoolean() ? 1 : 1 + random.nextInt(120);
    int items = family == 5 ? 80 : 260;
    InstanceBuilder builder = Instance.builder();
    long total = 0;
    for (int item = 0; item < items; item++) {
      long size =
          family == 5 && item % 4 > 0
              ? (1 << (13 - item % 7)) + 20 + random.nextInt(30)
              : 1 + random.nextInt(family == 5 ? 30 : 900);
      size = family == 4 ? (item % 2 == 0 ? 37 : 53) * (1 + size % 9) : size;
      long reward =
          switch (family) {
            case 0 -> size + 90;
            case 1 -> size + 90 + random.nextInt(-2, 3);
            case 2 -> size + (size % 6 == 0 ? 270 : 180);
            case 3 -> size * (5000 + 250L * random.nextInt(3));
            case 4 -> size / (item % 2 == 0 ? 37 : 53) * (item % 2 == 0 ? 45 : 64);
            default -> Math.max(1, size + random.nextInt(-20, 20));
          };
      total += size;
      builder.item(reward, size, 1 + random.nextInt(periods));
    }
    long[] supply = new long[periods];
    double mean = (family == 5 ? 16_384 : (double) total * random.nextDouble(0.1, 0.5)) / periods;
    Arrays.setAll(supply, t -> (long) (mean * (0.5 + (t + 0.5) / periods)));
    Instance instance =
        (random.nextInt(4) == 0 ? builder.penaltyRate(family == 3 ? 5400 : 2) : builder)
            .supply(supply)
            .build();
    BigInteger optimum = Samples.tabulate(instance);

    Result result = AUTO.solve(instance, EXACT);

    assertThat(result.plan().scaledValue()).isEqualTo(optimum);
    assertThat(result.scaledBound()).isEqualTo(optimum);
  }
}
