package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Result;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solvers;

/** Instances with scenarios that are far beyond enumeration. */
class ScenariosAgainstOrToolsTest {
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0).withThreads(1);
  private static final int SPAN = 60;
  private static final int SHARES = 20;

  @Property(tries = 15, seed = "1")
  @Tag("long")
  void oneSizeMatchesScip(@ForAll Random random) {
    assertAgreement("scip", instance(random, 150, true));
  }

  @Property(tries = 15, seed = "2")
  void anySizesMatchScip(@ForAll Random random) {
    assertAgreement("scip", instance(random, 80, false));
  }

  @Property(tries = 8, seed = "3")
  void anySizesMatchCpSat(@ForAll Random random) {
    assertAgreement("cp-sat", instance(random, 40, false));
  }

  private static void assertAgreement(String peer, Instance instance) {
    Result reference = Solvers.named(peer).solve(instance, EXACT);
    Result exact = Solvers.auto().solve(instance, EXACT);
    Result near = Solvers.auto().solve(instance, SolveOptions.ofEpsilon(0.002));

    assertThat(reference.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(exact.status()).isEqualTo(Result.Status.OPTIMAL);
    assertThat(exact.value()).isEqualByComparingTo(reference.value());
    assertThat(exact.prices().orElseThrow().bound()).isGreaterThanOrEqualTo(reference.value());
    assertThat(near.status()).isNotEqualTo(Result.Status.FEASIBLE);
    assertThat(near.bound()).isGreaterThanOrEqualTo(reference.value());
  }

  /** Rates go up and down, some items are committed, and scenarios repeat or cannot happen. */
  private static Instance instance(Random random, int items, boolean oneSize) {
    int periods = random.nextInt(2, 11);
    InstanceBuilder builder = Instance.builder();
    builder.penaltyRates(random.longs(periods, 2, 9).toArray());
    for (int item = 0; item < items; item++) {
      int size = oneSize ? SPAN / 2 + 1 : random.nextInt(SPAN + 1);
      builder.item(size + random.nextInt(-5, SPAN / 2), size, 1 + random.nextInt(periods));
      if (random.nextInt(12) == 0) {
        builder.committed();
      }
    }
    long[] supply = new long[periods];
    for (int left = SHARES; left > 0; ) {
      if (left == SHARES || random.nextInt(5) > 0) {
        Arrays.setAll(supply, t -> random.nextInt(SPAN * items / periods / 2));
      }
      int shares = Math.min(left, random.nextInt(7));
      builder.scenario(Scenario.ofSupply(supply).withProbability((double) shares / SHARES));
      left -= shares;
    }
    return builder.build();
  }
}
