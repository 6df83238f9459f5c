package org.mpknap.validation;

import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;
import static org.mpknap.model.Instance.Kind.STOCHASTIC;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * Approximation schemes as one would write them from a textbook: sound ones, and the same with one
 * usual mistake each. All give feasible plans and true bounds, so only the ratio can betray them.
 */
final class TextbookSchemes {
  private static final long STEPS = 1_000_000;

  /** Takes one kind of instance, with numbers that doubles hold exactly. */
  record Scheme(String name, Instance.Kind kind, double epsilon, Function<Instance, BitSet> choice)
      implements Solver {
    @Override
    public Result solve(Instance instance, SolveOptions options) {
      return Result.builder(name, Plan.of(instance, choice.apply(instance))).build();
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.PENALTIES, Feature.SCENARIOS);
    }

    @Override
    public Optional<String> refusal(Instance instance, SolveOptions options) {
      ScaledInstance scaled = instance.scaled();
      return instance.kind() == kind
              && items(instance)
                  .allMatch(i -> Math.max(Math.abs(scaled.reward(i)), scaled.size(i)) < 1L << 40)
          ? Optional.empty()
          : Optional.of("It takes only " + kind + " instances with numbers below 2^40.");
    }

    @Override
    public OptionalDouble guarantee(Instance instance, SolveOptions options) {
      return OptionalDouble.of(epsilon);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private TextbookSchemes() {}

  static List<Scheme> sound() {
    return List.of(
        scaling("profit scaling", HARD, 0.5, x -> 0.5 / 1.5 * bestAlone(x) / x.itemCount()),
        scaling("soft profit scaling", SOFT, 0.1, x -> 0.1 / 1.1 * bestAlone(x) / x.itemCount()),
        scaling("scaling under scenarios", STOCHASTIC, 1, x -> 0.5 * bestAlone(x) / x.itemCount()),
        new Scheme("trimming", HARD, 0.2, x -> trimmed(x, Math.pow(1.2, 1.0 / x.itemCount()), 0)),
        new Scheme("exact", STOCHASTIC, 0, TextbookSchemes::best));
  }

  static List<Scheme> broken() {
    return List.of(
        scaling("rounds three times too coarsely", HARD, 0.5, x -> 3 * unit(x, 0.5)),
        scaling("rounds a quarter too coarsely", HARD, 0.1, x -> 1.25 * unit(x, 0.1)),
        scaling(
            "scales by an item that never fits", HARD, 0.1, x -> 0.05 * richest(x) / x.itemCount()),
        scaling(
            "scales by twice the greedy value, an upper bound",
            HARD,
            0.25,
            x ->
                0.25
                    * 2
                    * Math.max(bestAlone(x), worth(x, filled(x, new BitSet())))
                    / x.itemCount()),
        scaling(
            "divides by the greedy plan's items, not by all",
            HARD,
            0.25,
            x -> 0.2 * bestAlone(x) / Math.max(1, filled(x, new BitSet()).cardinality())),
        scaling(
            "allows for twenty items at most",
            HARD,
            0.2,
            x -> 0.2 / 1.2 * bestAlone(x) / Math.min(20, x.itemCount())),
        new Scheme(
            "rounds too coarsely, then fills up greedily",
            HARD,
            0.1,
            x -> filled(x, rounded(x, 4 * unit(x, 0.1), RoundingMode.FLOOR))),
        new Scheme(
            "rounds up, twice too coarsely",
            HARD,
            0.2,
            x -> rounded(x, 2 * unit(x, 0.2), RoundingMode.CEILING)),
        new Scheme(
            "spends half of epsilon in every period", HARD, 0.2, x -> trimmedByPeriod(x, 1.1)),
        new Scheme("keeps the 100 richest states", HARD, 0.1, x -> trimmed(x, 1, 100)),
        new Scheme("rounds sizes, not rewards", HARD, 0.5, TextbookSchemes::withRoundedSizes),
        new Scheme(
            "claims 1.9 for greedy or the best item", HARD, 0.9, TextbookSchemes::greedyOrBest),
        scaling(
            "scales by reward, not by profit after penalties",
            SOFT,
            0.1,
            x -> 0.05 * richestProfitable(x) / x.itemCount()),
        scaling("rounds twice too coarsely under penalties", SOFT, 0.3, x -> 2 * unit(x, 0.3)),
        new Scheme("never buys ahead at a lower rate", SOFT, 0.5, TextbookSchemes::atTheLastRate),
        new Scheme("plans for the mean supply", STOCHASTIC, 1, TextbookSchemes::forTheMeanSupply),
        new Scheme(
            "overlooks rare scenarios", STOCHASTIC, 0.2, TextbookSchemes::forLikelyScenarios),
        scaling(
            "rounds twice too coarsely under scenarios", STOCHASTIC, 0.3, x -> 2 * unit(x, 0.3)));
  }

  private static Scheme scaling(
      String name, Instance.Kind kind, double epsilon, ToDoubleFunction<Instance> unit) {
    return new Scheme(
        name, kind, epsilon, x -> rounded(x, unit.applyAsDouble(x), RoundingMode.FLOOR));
  }

  private static IntStream items(Instance instance) {
    return IntStream.range(0, instance.itemCount());
  }

  private static double unit(Instance instance, double epsilon) {
    return epsilon * bestAlone(instance) / instance.itemCount();
  }

  private static double richest(Instance instance) {
    return (double) items(instance).mapToLong(instance.scaled()::reward).max().orElse(0);
  }

  private static double richestProfitable(Instance instance) {
    return (double)
        items(instance)
            .filter(i -> profitAlone(instance, i) > 0)
            .mapToLong(instance.scaled()::reward)
            .max()
            .orElse(0);
  }

  private static double bestAlone(Instance instance) {
    return items(instance).mapToDouble(i -> profitAlone(instance, i)).reduce(0, Math::max);
  }

  /** Returns the item's expected profit in scaled money, or 0 if it does not fit. */
  private static double profitAlone(Instance instance, int item) {
    ScaledInstance scaled = instance.scaled();
    double profit = (double) scaled.reward(item);
    for (int s = 0; s < scaled.scenarioCount(); s++) {
      long shortfall = scaled.size(item) - scaled.capacity(s, scaled.deadline(item));
      if (shortfall > 0 && scaled.isHard()) {
        return 0;
      } else if (shortfall > 0) {
        double chance = scaled.weight(s).doubleValue() / scaled.totalWeight().doubleValue();
        profit -= chance * (double) shortfall * (double) scaled.cheapestRate(scaled.deadline(item));
      }
    }
    return profit;
  }

  private static double worth(Instance instance, BitSet plan) {
    return (double) plan.stream().mapToLong(instance.scaled()::reward).sum();
  }

  private static BitSet best(Instance instance) {
    return ParetoDp.solve(instance, STEPS)
        .or(() -> ScenarioDp.solve(instance, STEPS))
        .map(ItemCounts::accepted)
        .orElseGet(
            () -> Solvers.auto().solve(instance, SolveOptions.ofEpsilon(0)).plan().accepted());
  }

  /** Returns the best plan once every reward is a multiple of the unit. */
  private static BitSet rounded(Instance instance, double unit, RoundingMode mode) {
    ScaledInstance scaled = instance.scaled();
    BigDecimal step = BigDecimal.valueOf(Math.max(1, (long) unit));
    InstanceBuilder copy = supplyOf(instance, s -> true);
    return best(
        withItems(
            copy,
            instance,
            i ->
                BigDecimal.valueOf(scaled.reward(i))
                    .divide(step, 0, mode)
                    .multiply(step)
                    .longValue(),
            scaled::size));
  }

  /**
   * Returns these scenarios and the rates, in scaled numbers. The first gains the others' chances.
   */
  private static InstanceBuilder supplyOf(Instance instance, IntPredicate kept) {
    ScaledInstance scaled = instance.scaled();
    InstanceBuilder builder = Instance.builder();
    if (scaled.isHard()) {
      return builder.supply(path(scaled, t -> scaled.supply(0, t)));
    }
    List<Integer> scenarios =
        IntStream.range(0, scaled.scenarioCount()).filter(kept).boxed().toList();
    boolean weighted = instance.scenarios().get(0).probability().isPresent();
    BigDecimal rest = BigDecimal.ONE;
    for (int k = scenarios.size() - 1; k >= 0; k--) {
      int s = scenarios.get(k);
      Scenario scenario = Scenario.ofSupply(path(scaled, t -> scaled.supply(s, t)));
      builder.scenario(
          weighted ? scenario.withProbability(k == 0 ? rest : instance.probability(s)) : scenario);
      rest = rest.subtract(instance.probability(s));
    }
    return builder.penaltyRates(path(scaled, scaled::penaltyRate));
  }

  private static long[] path(ScaledInstance scaled, IntToLongFunction byPeriod) {
    return IntStream.rangeClosed(1, scaled.periodCount()).mapToLong(byPeriod).toArray();
  }

  private static Instance withItems(
      InstanceBuilder builder,
      Instance instance,
      IntToLongFunction reward,
      IntToLongFunction size) {
    items(instance)
        .forEach(
            i -> builder.item(reward.applyAsLong(i), size.applyAsLong(i), instance.deadline(i)));
    return builder.build();
  }

  private static BitSet bestWith(InstanceBuilder supply, Instance instance) {
    return best(withItems(supply, instance, instance.scaled()::reward, instance.scaled()::size));
  }

  private static BitSet withRoundedSizes(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long unit = Math.max(1, scaled.capacity(0, 1) / (100L * instance.itemCount() + 1));
    return best(
        withItems(
            supplyOf(instance, s -> true),
            instance,
            scaled::reward,
            i -> (scaled.size(i) + unit - 1) / unit * unit));
  }

  private static BitSet atTheLastRate(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long last = scaled.penaltyRate(scaled.periodCount());
    return bestWith(
        supplyOf(instance, s -> true)
            .penaltyRates(path(scaled, t -> Math.max(last, scaled.penaltyRate(t)))),
        instance);
  }

  private static BitSet forTheMeanSupply(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    IntToLongFunction mean =
        t ->
            (long)
                IntStream.range(0, scaled.scenarioCount())
                    .mapToDouble(
                        s -> instance.probability(s).doubleValue() * (double) scaled.supply(s, t))
                    .sum();
    return bestWith(
        Instance.builder()
            .supply(path(scaled, mean))
            .penaltyRates(path(scaled, scaled::penaltyRate)),
        instance);
  }

  private static BitSet forLikelyScenarios(Instance instance) {
    return bestWith(
        supplyOf(instance, s -> instance.probability(s).doubleValue() > 0.002), instance);
  }

  /** Adds the items that still fit, the densest first. */
  private static BitSet filled(Instance instance, BitSet start) {
    ScaledInstance scaled = instance.scaled();
    BitSet plan = (BitSet) start.clone();
    long[] spare = path(scaled, t -> scaled.capacity(0, t));
    plan.stream().forEach(i -> use(spare, scaled, i));
    items(instance)
        .filter(i -> scaled.reward(i) > 0 && !start.get(i))
        .boxed()
        .sorted(
            Comparator.comparingDouble(i -> (double) scaled.size(i) / (double) scaled.reward(i)))
        .forEachOrdered(i -> plan.set(i, use(spare, scaled, i)));
    return plan;
  }

  private static boolean use(long[] spare, ScaledInstance scaled, int item) {
    int from = scaled.deadline(item) - 1;
    boolean fits = IntStream.range(from, spare.length).allMatch(t -> spare[t] >= scaled.size(item));
    for (int t = from; fits && t < spare.length; t++) {
      spare[t] -= scaled.size(item);
    }
    return fits;
  }

  private static BitSet greedyOrBest(Instance instance) {
    BitSet greedy = filled(instance, new BitSet());
    BitSet single = new BitSet();
    items(instance)
        .boxed()
        .max(Comparator.comparingDouble(i -> profitAlone(instance, i)))
        .filter(i -> profitAlone(instance, i) > 0)
        .ifPresent(single::set);
    return worth(instance, greedy) >= worth(instance, single) ? greedy : single;
  }

  private record State(long used, long reward, BitSet plan) {}

  /** After each item, drops the states within a factor of a lighter one, or all but the richest. */
  private static BitSet trimmed(Instance instance, double factor, int mostStates) {
    List<State> states = List.of(new State(0, 0, new BitSet()));
    for (int item : ParetoDp.copiesByDeadline(instance.scaled())) {
      states = trim(extended(states, instance.scaled(), item), factor);
      states =
          states.subList(
              mostStates > 0 ? Math.max(0, states.size() - mostStates) : 0, states.size());
    }
    return states.get(states.size() - 1).plan();
  }

  private static BitSet trimmedByPeriod(Instance instance, double factor) {
    List<State> states = List.of(new State(0, 0, new BitSet()));
    int period = 0;
    for (int item : ParetoDp.copiesByDeadline(instance.scaled())) {
      states = instance.deadline(item) > period ? trim(states, factor) : states;
      period = instance.deadline(item);
      states = trim(extended(states, instance.scaled(), item), 1.0001);
    }
    return states.get(states.size() - 1).plan();
  }

  private static List<State> extended(List<State> states, ScaledInstance scaled, int item) {
    List<State> next = new ArrayList<>(states);
    for (State state : states) {
      long used = state.used() + scaled.size(item);
      if (used <= scaled.capacity(0, scaled.deadline(item))) {
        BitSet plan = (BitSet) state.plan().clone();
        plan.set(item);
        next.add(new State(used, state.reward() + scaled.reward(item), plan));
      }
    }
    next.sort(Comparator.comparingLong(State::used).thenComparingLong(state -> -state.reward()));
    return next;
  }

  private static List<State> trim(List<State> byUse, double factor) {
    List<State> kept = new ArrayList<>();
    for (State state : byUse) {
      if (kept.isEmpty()
          || (double) state.reward() > factor * (double) kept.get(kept.size() - 1).reward()) {
        kept.add(state);
      }
    }
    return kept;
  }
}
