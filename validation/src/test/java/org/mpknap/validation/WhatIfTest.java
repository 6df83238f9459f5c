package org.mpknap.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.whatif.BreakEvens;
import org.mpknap.model.whatif.EarlierPlan;
import org.mpknap.model.whatif.WhatIf;
import org.mpknap.model.whatif.Worth;

/** Holds each of the model's what-if questions, asked of auto, against enumeration. */
class WhatIfTest {
  private static final Solver AUTO = Solvers.auto();
  private static final SolveOptions EXACT = SolveOptions.ofEpsilon(0);
  private static final double ROUNDING = 1e-7;

  private record Choice(List<Long> counts, double value) {}

  private static Instance small(Random random) {
    Feature[] features =
        InstanceGenerator.OPTIONAL_FEATURES.stream()
            .filter(any -> random.nextInt(3) == 0)
            .toArray(Feature[]::new);
    return InstanceGenerator.builder()
        .items(1, 5)
        .periods(1, 3)
        .scenarios(2, 3)
        .range(30)
        .features(features)
        .mostCopies(2)
        .build()
        .generate(random.nextLong());
  }

  /** Returns every feasible choice of items with its best value, the best first. */
  private static List<Choice> choices(Instance instance) {
    List<Choice> choices = new ArrayList<>();
    for (List<Long> counts :
        Lists.cartesianProduct(
            IntStream.range(0, instance.itemCount())
                .mapToObj(
                    item -> LongStream.rangeClosed(0, instance.quantity(item)).boxed().toList())
                .toList())) {
      InstanceBuilder fixed = instance.toBuilder();
      for (int item = 0; item < counts.size(); item++) {
        fixed.rule(
            Rule.count(List.of(instance.id(item)))
                .withAtLeast(counts.get(item))
                .withAtMost(counts.get(item)));
      }
      Optimum optimum = Optimum.byEnumeration(fixed.build());
      if (optimum.hasPlan()) {
        choices.add(new Choice(counts, optimum.atLeast().doubleValue()));
      }
    }
    choices.sort(Comparator.comparingDouble(choice -> -choice.value()));
    return choices;
  }

  private static OptionalDouble best(List<Choice> choices, Predicate<List<Long>> isAllowed) {
    return choices.stream()
        .filter(choice -> isAllowed.test(choice.counts()))
        .mapToDouble(Choice::value)
        .max();
  }

  private static List<Long> counts(Plan plan) {
    return LongStream.of(plan.counts()).boxed().toList();
  }

  @Property(tries = 80, seed = "1")
  void breakEvenRewardsAreExactOrOnTheSafeSideByNoMoreThanTheyAdmit(@ForAll Random random) {
    Instance instance = small(random);
    List<Choice> choices = choices(instance);
    double epsilon = random.nextBoolean() ? 0 : 0.3;
    if (choices.isEmpty()) {
      return;
    }

    BreakEvens found = WhatIf.of(AUTO, instance, SolveOptions.ofEpsilon(epsilon)).breakEvens();

    assertThat(found.isComplete()).isTrue();
    assertThat(epsilon > 0 || found.uncertainty().signum() == 0).isTrue();
    for (int index = 0; index < instance.itemCount(); index++) {
      int item = index;
      OptionalDouble without = best(choices, counts -> counts.get(item) == 0);
      OptionalDouble rise =
          choices.stream()
              .filter(choice -> without.isPresent() && choice.counts().get(item) > 0)
              .mapToDouble(
                  with -> (without.getAsDouble() - with.value()) / (double) with.counts().get(item))
              .min();
      assertThat(found.reward(item).isPresent()).isEqualTo(rise.isPresent());
      if (rise.isPresent()) {
        double exact = instance.reward(item).doubleValue() + rise.getAsDouble();
        double error = ROUNDING + 1e-14 * Math.abs(exact);
        assertThat(found.reward(item).orElseThrow().doubleValue())
            .isBetween(exact - error, exact + found.uncertainty().doubleValue() + error);
      }
    }
  }

  @Property(tries = 100, seed = "2")
  void plansAreAllChoicesOnceEachByFallingValue(@ForAll Random random) {
    Instance instance = small(random);
    List<Choice> choices = choices(instance);
    if (choices.isEmpty()) {
      return;
    }

    List<Result> plans = WhatIf.of(AUTO, instance, EXACT).plans().toList();

    assertThat(plans.stream().map(result -> counts(result.plan())))
        .containsExactlyInAnyOrderElementsOf(Lists.transform(choices, Choice::counts));
    for (int rank = 0; rank < plans.size(); rank++) {
      assertThat(plans.get(rank).value().doubleValue())
          .isCloseTo(choices.get(rank).value(), within(ROUNDING));
      assertThat(plans.get(rank).status()).isEqualTo(Result.Status.OPTIMAL);
    }
  }

  @Property(tries = 150, seed = "3")
  void forcingAndForbiddingGiveTheBestPlanThatObeysOrAConflict(@ForAll Random random) {
    Instance instance = small(random);
    int forced = random.nextInt(instance.itemCount());
    int barred = random.nextInt(instance.itemCount());
    OptionalDouble expected =
        best(
            choices(instance),
            counts -> counts.get(forced) == instance.quantity(forced) && counts.get(barred) == 0);

    WhatIf whatIf =
        WhatIf.of(AUTO, instance, EXACT).force(instance.id(forced)).forbid(instance.id(barred));

    if (expected.isPresent()) {
      assertThat(whatIf.best().value().doubleValue())
          .isCloseTo(expected.getAsDouble(), within(ROUNDING));
      assertThat(whatIf.best().status()).isEqualTo(Result.Status.OPTIMAL);
      assertThat(whatIf.best().plan().instance()).isSameAs(instance);
      assertThat(whatIf.best().plan().accepts(barred)).isFalse();
    } else {
      assertThat(catchThrowableOfType(NoPlanException.class, whatIf::best).conflict()).isNotEmpty();
    }
  }

  @Property(tries = 100, seed = "4")
  void supplyIsWorthWhatItAddsToTheOptimum(@ForAll Random random) {
    Instance instance = small(random).toBuilder().without(Feature.RULES).build();
    int product = random.nextInt(instance.products().size());
    int period = 1 + random.nextInt(instance.periodCount());
    long amount = random.nextInt(20);
    // More supply is the same as a smaller item that every plan serves.
    InstanceBuilder loaded = instance.toBuilder().item("load", 0, amount, period);
    String name = instance.products().get(product).name();
    loaded = instance.has(Feature.PRODUCTS) ? loaded.ofProduct(name) : loaded;
    Instance less = loaded.rule(Rule.count(List.of("load")).withAtLeast(1)).build();
    Optimum before = Optimum.byEnumeration(less);
    if (!before.hasPlan()) {
      return;
    }

    Worth worth = WhatIf.of(AUTO, less, EXACT).worthOfSupply(name, period, amount);

    double expected =
        Optimum.byEnumeration(instance).atLeast().subtract(before.atLeast()).doubleValue();
    assertThat(List.of(worth.least(), worth.value(), worth.most()))
        .allSatisfy(
            figure -> assertThat(figure.doubleValue()).isCloseTo(expected, within(ROUNDING)));
  }

  @Property(tries = 300, seed = "5")
  void aHorizonThatRollsWithoutNewsKeepsItsPlanAndTheRestOfItsValue(@ForAll Random random) {
    Instance instance = small(random);
    if (!Optimum.byEnumeration(instance).hasPlan()) {
      return;
    }
    Plan original = AUTO.solve(instance, EXACT).plan();
    Plan earlier = original;

    for (int first = 1; first <= instance.periodCount(); first++) {
      WhatIf fresh = WhatIf.of(AUTO, instance, EXACT);
      WhatIf rolled =
          random.nextBoolean()
              ? fresh.replan(EarlierPlan.of(earlier), first)
              : fresh.replan(EarlierPlan.of(earlier), first, random.nextInt(2));

      assertThat(rolled.best().plan().scaledValue())
          .isEqualTo(original.scaledValue())
          .isEqualTo(rolled.best().scaledBound());
      assertThat(rolled.answers().changes()).isEmpty();
      assertThat(rolled.answers().remainingValue().doubleValue())
          .isCloseTo(valueFrom(first, earlier), within(ROUNDING));
      earlier = rolled.best().plan();
    }
  }

  private static double valueFrom(int first, Plan plan) {
    Instance instance = plan.instance();
    double value =
        IntStream.range(0, instance.itemCount())
            .filter(item -> instance.deadline(item) >= first)
            .mapToDouble(item -> (double) plan.count(item) * instance.reward(item).doubleValue())
            .sum();
    for (int product = 0; product < instance.products().size(); product++) {
      for (int period = first; period <= instance.periodCount(); period++) {
        var account = plan.product(product).account();
        value -= account.purchaseCost(period).add(account.holdingCost(period)).doubleValue();
      }
    }
    return value;
  }

  @Property(tries = 150, seed = "6")
  void aNewPlanKeepsPromisesOrWeighsItsChanges(@ForAll Random random) {
    Instance instance = small(random);
    List<Choice> choices = choices(instance);
    long[] promised =
        IntStream.range(0, instance.itemCount())
            .mapToLong(item -> random.nextLong(instance.quantity(item) + 1))
            .toArray();
    Plan earlier = Plan.ofCounts(instance, promised);
    double cost = random.nextInt(3) * 2.5;
    if (choices.isEmpty()) {
      return;
    }
    WhatIf fresh = WhatIf.of(AUTO, instance, EXACT);

    Plan weighed = fresh.replan(EarlierPlan.of(earlier), 1, cost).best().plan();
    WhatIf keeping = fresh.replan(EarlierPlan.of(earlier), 1);

    double rate = Math.max(cost, 1e-6);
    assertThat(weighed.value().doubleValue() - rate * changes(counts(weighed), promised))
        .isCloseTo(
            choices.stream()
                .mapToDouble(c -> c.value() - rate * changes(c.counts(), promised))
                .max()
                .orElseThrow(),
            within(ROUNDING));
    OptionalDouble kept =
        best(
            choices,
            counts ->
                IntStream.range(0, promised.length).allMatch(i -> counts.get(i) >= promised[i]));
    if (kept.isPresent()) {
      assertThat(keeping.best().value().doubleValue())
          .isCloseTo(kept.getAsDouble(), within(ROUNDING));
    } else {
      assertThat(catchThrowableOfType(NoPlanException.class, keeping::best).conflict())
          .anyMatch(name -> name.startsWith("promise to "));
    }
  }

  @Property(tries = 100, seed = "8")
  void afterNewsTheRestIsTheBestThatBuysOnlyFromThenOn(@ForAll Random random) {
    long[] supply = random.longs(4, 0, 12).toArray();
    long[] rates = random.longs(4, 1, 9).toArray();
    InstanceBuilder bids = Instance.builder().supply(supply).penaltyRates(rates);
    IntStream.range(0, 4)
        .forEach(i -> bids.item(random.nextInt(60), random.nextInt(1, 12), random.nextInt(1, 5)));
    Plan earlier = AUTO.solve(bids.build(), EXACT).plan();
    int first = random.nextInt(2, 5);
    supply[3] = random.nextInt(12);
    IntStream.range(0, 3)
        .forEach(i -> bids.item(random.nextInt(60), random.nextInt(1, 12), random.nextInt(1, 5)));
    Instance now = bids.supply(supply).build();

    long best = Long.MIN_VALUE;
    for (int choice = 0; choice < 1 << 7; choice++) {
      long[] demand = new long[4];
      long value = 0;
      boolean isAllowed = true;
      for (int item = 0; item < 7; item++) {
        boolean takes = (choice >> item & 1) == 1;
        boolean took = item < 4 && earlier.accepts(item);
        boolean isPast = now.deadline(item) < first;
        isAllowed &= isPast ? takes == took : takes || !took;
        demand[now.deadline(item) - 1] += takes ? now.size(item).longValue() : 0;
        value += takes && !isPast ? now.reward(item).longValue() : 0;
      }
      long stock = 0;
      long rate = Long.MAX_VALUE;
      for (int t = 0; t < 4; t++) {
        stock += supply[t] - demand[t] + (t + 1 < first ? earlier.scaledPurchases(0)[t] : 0);
        if (t + 1 >= first) {
          rate = Math.min(rate, rates[t]);
          value += rate * Math.min(0, stock);
          stock = Math.max(0, stock);
        }
      }
      best = isAllowed ? Math.max(best, value) : best;
    }

    assertThat(
            WhatIf.of(AUTO, now, EXACT)
                .replan(EarlierPlan.of(earlier), first)
                .answers()
                .remainingValue())
        .isEqualByComparingTo(BigDecimal.valueOf(best));
  }

  @Test
  void anEarlierPlanThatFitsStandsInForASearchThatFoundNone() {
    Instance instance =
        Instance.builder().supply(5, 5).item("a", 7, 8, 2).item("b", 2, 2, 2).build();
    Solver stopped =
        (given, options) -> {
          throw NoPlanException.unknown(
              "slow", BigDecimal.TEN, Result.Reason.TIME_LIMIT, Duration.ZERO);
        };
    EarlierPlan earlier = EarlierPlan.of(Plan.ofCounts(instance, new long[] {1, 0}));

    Result result = WhatIf.of(stopped, instance, EXACT).replan(earlier, 2).best();

    assertThat(result.plan().acceptedIds()).containsExactly("a");
    assertThat(result.bound()).isEqualByComparingTo("10");
    assertThat(result.reason()).contains(Result.Reason.TIME_LIMIT);
  }

  private static double changes(List<Long> counts, long[] earlier) {
    return IntStream.range(0, earlier.length)
        .mapToDouble(i -> (double) Math.abs(counts.get(i) - earlier[i]))
        .sum();
  }

  @Test
  void nothingIsBoughtInThePastAndWhatWasBoughtIsInStock() {
    Instance before =
        Instance.builder().supply(0, 0).penaltyRates(1, 8).item("a", 100, 10, 2).build();
    Plan earlier = AUTO.solve(before).plan();
    Instance now = before.toBuilder().item("new", 200, 20, 2).item("missed", 500, 1, 1).build();

    WhatIf rolled = WhatIf.of(AUTO, now, EXACT).replan(EarlierPlan.of(earlier), 2);

    assertThat(rolled.best().plan().scaledPurchases(0)).containsExactly(10, 20);
    assertThat(rolled.answers().remainingValue()).isEqualByComparingTo("140");
    assertThat(rolled.best().value()).isEqualByComparingTo("130");
    assertThat(rolled.answers().changes()).singleElement().hasToString("Change[new, 0 to 1]");
  }

  @Test
  void servedItemsThatAreNoLongerListedHaveUsedTheirSupply() {
    Instance before =
        Instance.builder().supply(10, 0).item("served", 9, 7, 1).item("cancelled", 1, 1, 2).build();
    Instance now =
        Instance.builder().supply(10, 0).item("large", 50, 4, 2).item("small", 5, 3, 2).build();

    WhatIf rolled =
        WhatIf.of(AUTO, now, EXACT).replan(EarlierPlan.of(AUTO.solve(before).plan()), 2);

    assertThat(rolled.best().plan().acceptedIds()).containsExactly("small");
    assertThat(rolled.answers().changes())
        .map(change -> change.id())
        .containsExactly("small", "cancelled");
  }

  @Test
  void promisesThatNoLongerFitAreNamedAloneAndAnImpossiblePastIsRefused() {
    InstanceBuilder bids =
        Instance.builder().item("a", 5, 5, 1).item("b", 5, 5, 2).item("c", 5, 0, 3);
    Plan earlier = AUTO.solve(bids.supply(5, 5, 5).build()).plan();
    WhatIf shortNow = WhatIf.of(AUTO, bids.supply(5, 4, 5).build(), EXACT);
    WhatIf shortThen = WhatIf.of(AUTO, bids.supply(3, 9, 5).build(), EXACT);

    assertThat(
            catchThrowableOfType(
                    NoPlanException.class, shortNow.replan(EarlierPlan.of(earlier), 2)::best)
                .conflict())
        .containsExactly("promise to b");
    assertThatThrownBy(() -> shortThen.replan(EarlierPlan.of(earlier), 2))
        .hasMessageContaining("in period 1 it served 2 more");
  }

  @Test
  void aLimitAndARuleAreWorthWhatHigherSidesChange() {
    Instance instance =
        Instance.builder()
            .supply(9)
            .item("a", 7, 1, 1)
            .item("b", 4, 1, 1)
            .item("loss", -3, 1, 1)
            .limit("cap", List.of("a", "b"), 1)
            .rule(Rule.count(List.of("loss")).withAtLeast(0).withName("floor"))
            .build();
    WhatIf whatIf = WhatIf.of(AUTO, instance, EXACT);

    assertThat(whatIf.worthOfRule("cap", 1).value()).isEqualByComparingTo("4");
    assertThat(whatIf.worthOfRule("cap", -1).value()).isEqualByComparingTo("-7");
    assertThat(whatIf.worthOfRule("floor", 1).value()).isEqualByComparingTo("-3");
    assertThatThrownBy(() -> whatIf.worthOfRule("other", 1)).hasMessageContaining("\"other\"");
  }

  private static Instance orderBook() {
    Random random = new Random(7);
    InstanceBuilder book = Instance.builder().supply(30_000, 10_000, 40_000, 45_000);
    for (int item = 0; item < 400; item++) {
      long size = random.nextInt(100, 1000);
      book.item(size * random.nextInt(800, 1200), size, 1 + random.nextInt(4));
    }
    return book.build();
  }

  @Test
  void fewBidsOfAnOrderBookNeedASolveOfTheirOwn() {
    Instance book = orderBook();
    AtomicInteger solves = new AtomicInteger();
    Solver counting =
        (instance, options) -> {
          solves.incrementAndGet();
          return AUTO.solve(instance, options);
        };

    BreakEvens found = WhatIf.of(counting, book, SolveOptions.ofEpsilon(3e-4)).breakEvens();

    assertThat(solves).hasValueLessThan(book.itemCount() / 5);
    BigDecimal optimum = Optimum.of(book).atLeast();
    assertThat(found.uncertainty()).isLessThanOrEqualTo(optimum.multiply(new BigDecimal("6e-4")));
    for (int item = 0; item < book.itemCount(); item += 80) {
      BigDecimal with = Optimum.of(book.toBuilder().setCommitted(item, true).build()).atLeast();
      BigDecimal without = Optimum.of(book.toBuilder().setReward(item, 0).build()).atLeast();
      BigDecimal exact = book.reward(item).add(without).subtract(with);
      assertThat(found.reward(item).orElseThrow()).isBetween(exact, exact.add(found.uncertainty()));
    }
  }

  /** With few items in each period, the prices are far too rough to settle any. */
  @Property(tries = 60, seed = "7")
  void breakEvenRewardsOverManyTightPeriodsHoldAgainstExactSolves(@ForAll Random random) {
    int periods = random.nextInt(1, 9);
    InstanceBuilder bids =
        Instance.builder()
            .supply(
                IntStream.rangeClosed(1, periods)
                    .mapToLong(t -> 300L * t + random.nextInt(900))
                    .toArray());
    for (int item = 0; item < 6 * periods; item++) {
      long size = random.nextInt(1, 1000);
      bids.item(
          size * random.nextInt(80, 120) - random.nextInt(50), size, 1 + random.nextInt(periods));
    }
    Instance instance =
        (random.nextBoolean() ? bids : bids.penaltyRates(random.longs(periods, 100, 160).toArray()))
            .build();

    BreakEvens found = WhatIf.of(AUTO, instance, SolveOptions.ofEpsilon(2e-3)).breakEvens();

    BreakEvens exact = WhatIf.of(AUTO, instance, EXACT).breakEvens();
    for (int item = 0; item < instance.itemCount(); item++) {
      BigDecimal reward = found.reward(item).orElse(null);
      assertThat(exact.reward(item).isPresent()).isEqualTo(reward != null);
      exact
          .reward(item)
          .ifPresent(least -> assertThat(reward).isBetween(least, least.add(found.uncertainty())));
    }
  }

  @Test
  void atTheTimeLimitEachAnswerIsWhatIsKnown() {
    WhatIf whatIf = WhatIf.of(AUTO, orderBook(), EXACT);
    Result best = whatIf.best();

    WhatIf hurried = whatIf.within(Duration.ZERO);

    assertThat(hurried.breakEvens().isComplete()).isFalse();
    assertThat(hurried.plans().map(Result::plan)).containsExactly(best.plan());
  }
}
