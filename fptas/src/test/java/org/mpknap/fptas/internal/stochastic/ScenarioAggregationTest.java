package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Devices;
import org.mpknap.fptas.internal.runtime.Driver;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Status;
import org.mpknap.model.SolveOptions;

class ScenarioAggregationTest {
  @Property(tries = 40, seed = "1")
  void groupsNeverUnderstateAPlanAndOnceRefinedValueItTruly(@ForAll Random random) {
    Instance instance = RandomInstances.committed(random.nextLong(), 20, 5, 200, 100);
    BitSet accepted = BitSet.valueOf(new long[] {random.nextInt(1 << 20)});
    Plan plan = Plan.of(instance, accepted);
    ScenarioPartition partition = new ScenarioPartition(instance.scaled(), Meter.budget());
    BigDecimal magnified = plan.value().multiply(BigDecimal.valueOf(partition.magnification()));

    assertThat(Plan.of(partition.aggregated(), accepted).value()).isGreaterThanOrEqualTo(magnified);
    partition.refine(plan, 0);

    // Rounding a mean up saves at most two units at the highest rate.
    assertThat(Plan.of(partition.aggregated(), accepted).value())
        .isBetween(magnified, magnified.add(BigDecimal.TEN));
    assertThat(partition.groupCount()).isLessThan(100);
  }

  @Property(tries = 400, seed = "2")
  void groupingKeepsAnswersTrueOnAwkwardNumbers(@ForAll Random random) {
    Instance instance = RandomInstances.awkward(random.nextLong(), random.nextInt(4) == 0);
    double epsilon = random.nextBoolean() ? 0 : 0.02;

    Result result =
        Driver.solve(
            "auto",
            instance,
            SolveOptions.ofEpsilon(epsilon),
            epsilon,
            new Devices(),
            budget -> new ScenarioMethod(instance, CopyRanges.all(instance), true, false, budget));

    assertProven(result, Oracle.enumerate(instance));
  }

  @Property(tries = 3, seed = "3")
  void thousandsOfScenariosMatchEnumeration(@ForAll Random random) {
    Instance instance = RandomInstances.tight(random.nextLong(), 7, 4, 5000, 1000, false);
    BigInteger optimum = Oracle.enumerate(instance);

    assertProven(SolvedRoot.solve(instance, SolveOptions.ofEpsilon(1e-4)), optimum);
    assertProven(SolvedRoot.solve(instance, SolveOptions.ofEpsilon(0)), optimum);
  }

  @Test
  void twentyThousandScenariosTakeFewPasses() {
    Instance instance = RandomInstances.tight(1, 30, 6, 20_000, 1000, false);
    Budget budget = Meter.budget();
    ScenarioMethod method = new ScenarioMethod(instance, budget);
    method.incumbent().aimFor(1e-4);

    method.relax();
    method.search();

    assertThat(method.incumbent().isProven()).isTrue();
    assertThat(budget.steps()).isLessThan(50_000_000);
  }

  private static void assertProven(Result result, BigInteger optimum) {
    assertThat(result.status()).isNotEqualTo(Status.FEASIBLE);
    assertThat(result.scaledBound()).isGreaterThanOrEqualTo(optimum);
    assertThat(result.prices().orElseThrow().scaledBound()).isGreaterThanOrEqualTo(optimum);
  }
}
