package org.mpknap.fptas.internal.stochastic;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Result.Status;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

class CopiesTest {
  private static final int PERIODS = 3;
  private static final long BILLION = 1_000_000_000;

  @Property(tries = 150, seed = "1")
  void hundredsOfCopiesReachTheEnumeratedOptimum(@ForAll Random random) {
    Instance instance = withCopies(random, false, 160, 130, 2);

    assertOptimal(SolvedRoot.solve(instance, SolveOptions.ofEpsilon(0)), instance);
  }

  @Property(tries = 150, seed = "2")
  void aTrustRegionProvesNothingFalseFromAnyCentre(@ForAll Random random) {
    Instance instance = withCopies(random, false, 160, 130, 2);
    Incumbent incumbent = new ScenarioMethod(instance, Meter.budget()).incumbent();
    incumbent.offer(Plan.ofCounts(instance, random.nextInt(161), random.nextInt(131), 1));

    new TrustRegion(instance, incumbent, Meter.budget()).search();

    assertThat(incumbent.bound()).isGreaterThanOrEqualTo(enumerate(instance));
  }

  @Property(tries = 150, seed = "3")
  void copiesOfOneSizeAreSolvedExactlyWhateverTheEpsilon(@ForAll Random random) {
    Instance instance = withCopies(random, true, 11, 6, 1, 9, 4);

    assertOptimal(SolvedRoot.solve(instance, SolveOptions.ofEpsilon(0.5)), instance);
  }

  /**
   * Most take thousands of steps. One, with two items of equal density, takes a hundred million.
   */
  @Property(tries = 30, seed = "4")
  @Tag("long")
  void billionsOfCopiesAreProvenOptimalInFewSteps(@ForAll Random random) {
    Instance instance =
        withCopies(
            random, random.nextInt(3) == 0, random.longs(12, BILLION, 2 * BILLION).toArray());
    Budget budget = Meter.budget();
    budget.limitSteps(300_000_000);
    ScenarioMethod method = new ScenarioMethod(instance, budget);

    method.relax();
    method.search();

    assertThat(method.incumbent().bound()).isEqualTo(method.incumbent().value());
    assertThat(method.prices(instance).orElseThrow().scaledBound())
        .isGreaterThanOrEqualTo(method.incumbent().value());
  }

  private static void assertOptimal(Result result, Instance instance) {
    assertThat(result.plan().scaledValue()).isEqualTo(enumerate(instance));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
  }

  /** Returns an instance with three equally likely scenarios, where about half of all fits. */
  private static Instance withCopies(Random random, boolean oneSize, long... quantities) {
    InstanceBuilder builder = Instance.builder().penaltyRates(9, 7, 4 + random.nextInt(4));
    long demand = 0;
    for (long quantity : quantities) {
      int size = oneSize ? 17 : 5 + random.nextInt(40);
      builder.item(2 * size + random.nextInt(size), size, 1 + random.nextInt(PERIODS));
      builder.quantity(quantity);
      demand += size * quantity;
    }
    for (int scenario = 0; scenario < 3; scenario++) {
      builder.scenario(Scenario.ofSupply(random.longs(PERIODS, 0, demand / PERIODS).toArray()));
    }
    return builder.build();
  }

  private static BigInteger enumerate(Instance instance) {
    return BigInteger.valueOf(best(instance.scaled(), 0, 0, new long[PERIODS + 1]));
  }

  /** Returns the sum of the scenarios' profits, at the best counts of the items from this one. */
  private static long best(ScaledInstance instance, int item, long reward, long[] demand) {
    if (item == instance.itemCount()) {
      long sum = 0;
      for (int scenario = 0; scenario < instance.scenarioCount(); scenario++) {
        sum += reward;
        long stock = 0;
        for (int period = 1; period <= PERIODS; period++) {
          stock += instance.supply(scenario, period) - demand[period];
          sum += Math.min(0, stock) * instance.penaltyRate(period);
          stock = Math.max(0, stock);
        }
      }
      return sum;
    }
    long best = Long.MIN_VALUE;
    long before = demand[instance.deadline(item)];
    for (long count = 0; count <= instance.quantity(item); count++) {
      demand[instance.deadline(item)] = before + count * instance.size(item);
      best =
          Math.max(best, best(instance, item + 1, reward + count * instance.reward(item), demand));
    }
    demand[instance.deadline(item)] = before;
    return best;
  }
}
