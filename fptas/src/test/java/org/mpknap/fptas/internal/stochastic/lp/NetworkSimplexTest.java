package org.mpknap.fptas.internal.stochastic.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.fptas.Meter;
import org.mpknap.fptas.Oracle;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.RandomInstances;
import org.mpknap.fptas.internal.stochastic.SolvedRoot;
import org.mpknap.fptas.internal.stochastic.branch.Cores;
import org.mpknap.fptas.internal.stochastic.branch.ExactLpBound;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Prices;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;

class NetworkSimplexTest {
  /** Items of size 1 make the relaxation whole, so that enumeration gives its value. */
  @Property(tries = 300, seed = "1")
  void theBoundAndItsPricesEqualTheOptimumWithUnitSizes(@ForAll Random random) {
    InstanceBuilder builder = Instance.builder().penaltyRates(random.longs(4, 0, 90).toArray());
    for (int item = 0; item < 10; item++) {
      builder.item(random.nextInt(30), 1, 1 + random.nextInt(4));
      if (random.nextInt(4) == 0) {
        builder.committed();
      }
    }
    for (double probability : new double[] {0.2, 0, 0.7, 0.1}) {
      builder.scenario(
          Scenario.ofSupply(random.longs(4, 0, 3).toArray()).withProbability(probability));
    }
    SolvedRoot setup = new SolvedRoot(builder.build());
    BigInteger optimum = Oracle.enumerate(setup.instance);

    assertThat(setup.bound).isCloseTo(setup.gain(optimum), within(1e-9));
    assertThat(ExactLpBound.of(setup.root.simplex(), setup.budget))
        .isEqualTo(setup.scaledGain(optimum));
    assertThat(prices(setup).bound().doubleValue())
        .isCloseTo(optimum.doubleValue() / 10, within(1e-9));
  }

  @Property(tries = 200, seed = "2")
  void flowPricesAndDemandsAgreeOnTheBound(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 80, 9, 7, 500, false));
    double weight = setup.instance.scaled().totalWeight().doubleValue();

    assertThat(setup.gain(prices(setup).scaledBound()))
        .isCloseTo(setup.bound, within(1 / weight + 1e-7));
    BigInteger exact = ExactLpBound.of(setup.root.simplex(), setup.budget);
    if (exact != null || weight < 100) {
      assertThat(exact.doubleValue() / weight)
          .isLessThanOrEqualTo(setup.bound)
          .isCloseTo(setup.bound, within(1 / weight + 1e-7));
    }
  }

  @Property(tries = 50, seed = "3")
  void hugeNumbersScaleTheBound(@ForAll Random random) {
    long seed = random.nextLong();
    long factor = 1L << 47;

    SolvedRoot small = new SolvedRoot(scaledUp(seed, 1));
    SolvedRoot huge = new SolvedRoot(scaledUp(seed, factor));

    assertThat(huge.bound / factor).isCloseTo(small.bound, within(1e-6));
    assertThat((double) huge.root.simplex().demand(1) / factor)
        .isCloseTo((double) small.root.simplex().demand(1), within(1e-6));
  }

  @Test
  void coarseHullsLeadToTheSameBoundInFewerSteps() {
    Instance instance = RandomInstances.tight(1, 20_000, 4, 30, 100_000, false);
    SolvedRoot direct = new SolvedRoot(instance);
    Budget budget = new Budget(instance, SolveOptions.defaults());
    RootRelaxation root =
        new RootRelaxation(instance.scaled(), new SortedItems(instance, budget), budget);

    root.solve();

    assertThat(root.simplex().bound()).isCloseTo(direct.bound, within(1e-4));
    assertThat(budget.steps()).isLessThan(direct.budget.steps());
  }

  @Test
  void aProhibitiveRateCostsNoPrecision() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(10_000_000_000L))
            .scenario(Scenario.ofSupply(30_000_000_000L))
            .penaltyRate(1L << 61)
            .item(9_000_000_000L, 6_000_000_000L, 1)
            .item(4_000_000_000L, 8_000_000_000L, 1)
            .build();
    SolvedRoot setup = new SolvedRoot(instance);

    assertThat(setup.bound).isCloseTo(11e9, within(1.0));
    assertThat(prices(setup).price(0, 1).doubleValue()).isCloseTo(1, within(1e-9));
    assertThat(prices(setup).price(1, 1)).isZero();
  }

  @Test
  void aScenarioThatMustBuyIsPricedAtItsRate() {
    Instance instance =
        Instance.builder()
            .scenario(Scenario.ofSupply(1, 0, 50))
            .scenario(Scenario.ofSupply(50, 0, 0))
            .penaltyRates(3, 5, 2)
            .item(20, 10, 2)
            .item(1, 10, 3)
            .build();
    Prices prices = prices(new SolvedRoot(instance));

    assertThat(IntStream.of(1, 2, 3).mapToObj(t -> prices.price(0, t).toString()))
        .containsExactly("3", "3", "0");
    assertThat(prices.price(1, 1)).isZero();
  }

  @Property(tries = 100, seed = "4")
  void theCoreStartsFromTheSolvedFlow(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 60, 20, 3, 100, false));
    NetworkSimplex carried = Cores.simplexOf(setup);

    assertThat(carried.bound()).isCloseTo(setup.bound, within(1e-7));
    assertThat(carried.solve(Double.NEGATIVE_INFINITY)).isCloseTo(setup.bound, within(1e-7));
  }

  @Property(tries = 100, seed = "6")
  void stagesThatEndNoPeriodChangeNeitherPricesNorDemands(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 60, 6, 4, 100, false));
    ChoiceSet nothing = new ChoiceSet(new long[1], new long[1]);
    int[] periods = new int[13];
    ConcaveHull[] hulls = new ConcaveHull[periods.length];
    for (int period = 1; period <= 6; period++) {
      periods[2 * period] = period;
      hulls[2 * period - 1] = new ConcaveHull(nothing, 0, 0, setup.root.terms().unit());
      hulls[2 * period] = setup.root.simplex().hull(period);
    }

    NetworkSimplex carried = setup.root.simplex().carriedOver(new StageChain(periods), hulls);

    assertThat(carried.solve(Double.NEGATIVE_INFINITY)).isCloseTo(setup.bound, within(1e-7));
    for (int period = 1; period <= 6; period++) {
      assertThat(carried.price(2 * period)).isEqualTo(setup.root.simplex().price(period));
      assertThat(carried.demand(2 * period)).isEqualTo(setup.root.simplex().demand(period));
    }
  }

  @Property(tries = 40, seed = "7")
  void aSolveThatIsStoppedWithinAPivotKeepsATrueBound(@ForAll Random random) {
    SolvedRoot solved =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 300, 5, 4, 1000, false));
    Budget budget = Meter.budget();
    NetworkSimplex simplex =
        new RootRelaxation(solved.instance.scaled(), solved.items, budget).simplex();

    // Brings the budget's next check to within a few pivots.
    budget.spend(Budget.CHUNK);
    budget.spend((1 << 15) - random.nextInt(1, 500));
    budget.limitSteps(0);

    assertThatExceptionOfType(Budget.Exhausted.class).isThrownBy(() -> simplex.solve(0));

    assertThat(simplex.bound()).isGreaterThan(solved.bound - 1e-7);
    budget.limitSteps(1_000_000);
    assertThat(simplex.solve(0)).isCloseTo(solved.bound, within(1e-7));
  }

  @Property(tries = 100, seed = "5")
  void aCopyUndoesAChangeOfHull(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 60, 5, 6, 100, false));
    NetworkSimplex simplex = setup.root.simplex();
    NetworkSimplex saved = simplex.copy();
    long[] demands = IntStream.rangeClosed(1, 5).mapToLong(simplex::demand).toArray();

    for (int period = 1; period <= 5; period++) {
      simplex.setHull(
          period, new ConcaveHull(setup.root.choiceSet(period), 0, 0, setup.root.terms().unit()));
    }
    assertThat(simplex.solve(Double.NEGATIVE_INFINITY)).isCloseTo(0, within(1e-7));
    simplex.copyFrom(saved);

    assertThat(simplex.bound()).isEqualTo(setup.bound);
    assertThat(IntStream.rangeClosed(1, 5).mapToLong(simplex::demand).toArray()).isEqualTo(demands);
  }

  @Property(tries = 100, seed = "6")
  void aBasisIsOptimalAgainOnceItsHullsAreBack(@ForAll Random random) {
    SolvedRoot setup =
        new SolvedRoot(RandomInstances.tight(random.nextLong(), 60, 5, 6, 100, false));
    NetworkSimplex simplex = setup.root.simplex();
    NetworkSimplex.Basis basis = simplex.basis();
    int period = 1 + random.nextInt(5);
    ConcaveHull whole = simplex.hull(period);
    int option = random.nextInt(whole.to() + 1);
    ConcaveHull narrow =
        new ConcaveHull(whole.choiceSet(), option, option, setup.root.terms().unit());

    simplex.setHull(period, narrow);
    double narrowed = simplex.solve(Double.NEGATIVE_INFINITY);
    simplex.restore(basis);

    assertThat(simplex.solve(Double.NEGATIVE_INFINITY)).isCloseTo(narrowed, within(1e-7));
    simplex.restore(basis);
    simplex.setHull(period, whole);
    assertThat(simplex.bound()).isCloseTo(setup.bound, within(1e-7));
  }

  @Test
  void solvingStopsBelowTheCutoffAndCanGoOnAfterAnyLimit() {
    Instance instance = RandomInstances.tight(1, 3000, 40, 60, 1000, false);
    SolvedRoot solved = new SolvedRoot(instance);
    Budget budget = new Budget(instance, SolveOptions.defaults());
    NetworkSimplex simplex = new RootRelaxation(instance.scaled(), solved.items, budget).simplex();

    budget.limitSteps(0);
    assertThatExceptionOfType(Budget.Exhausted.class).isThrownBy(() -> simplex.solve(0));
    double stopped = simplex.bound();
    budget.limitSteps(Integer.MAX_VALUE);

    assertThat(simplex.solve(2 * stopped)).isEqualTo(stopped).isGreaterThan(solved.bound + 1);
    assertThat(ExactLpBound.of(simplex, Meter.budget())).isNull();
    assertThat(simplex.solve(0)).isCloseTo(solved.bound, within(1e-5));
  }

  private static Prices prices(SolvedRoot setup) {
    return ScenarioPrices.of(
            setup.instance, scenario -> scenario, setup.root.simplex(), setup.budget)
        .orElseThrow();
  }

  private static Instance scaledUp(long seed, long factor) {
    Random random = new Random(seed);
    InstanceBuilder builder = Instance.builder().penaltyRates(4, 4, 3, 3);
    for (int item = 0; item < 24; item++) {
      builder.item(factor * random.nextInt(1000), factor * random.nextInt(1000), 1 + item % 4);
    }
    for (int scenario = 0; scenario < 4; scenario++) {
      builder.scenario(Scenario.ofSupply(random.longs(4, 0, 2000).map(a -> a * factor).toArray()));
    }
    return builder.build();
  }
}
