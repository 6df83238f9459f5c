package org.mpknap.validation.internal;

import com.google.common.collect.Iterables;
import com.google.common.collect.Range;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.Scenario;
import org.mpknap.validation.internal.EditableInstance.Condition;
import org.mpknap.validation.internal.EditableInstance.Item;
import org.mpknap.validation.internal.EditableSupply.Period;
import org.mpknap.validation.internal.EditableSupply.Tier;

/**
 * Simplifies an instance step by step for as long as it still shows a fault.
 *
 * <p>Every step keeps the kind, and removes a part or brings numbers closer to zero, so there is no
 * cycle. Steps that remove the most come first.
 */
public final class Shrinker {
  private static final int MAX_TRIALS = 5000;

  /** Numbers are lowered one at a time only once there are this few. */
  private static final int FEW = 200;

  private static final BigDecimal HUNDRED = BigDecimal.valueOf(100);

  private static final List<UnaryOperator<BigDecimal>> JOINT_CUTS =
      List.of(times("1e-6"), times("0.001"), times("0.1"), times("0.5"), times("0.8"), times("1"));

  private static final List<UnaryOperator<BigDecimal>> SINGLE_CUTS =
      List.of(
          number -> BigDecimal.ZERO,
          number -> BigDecimal.ONE.min(number.abs()),
          times("0.5"),
          number -> number.round(new MathContext(1, RoundingMode.DOWN)),
          times("0.9"),
          // Counting down from a large number would take for ever.
          number ->
              number.compareTo(BigDecimal.ONE) > 0 && number.compareTo(HUNDRED) <= 0
                  ? number.subtract(BigDecimal.ONE)
                  : number);

  private final Instance instance;
  private final List<Consumer<EditableInstance>> steps = new ArrayList<>();

  private Shrinker(Instance instance) {
    this.instance = instance;
    int products = instance.products().size();
    removeRuns(
        instance.itemCount(),
        (copy, run) -> copy.items.subList(run.lowerEndpoint(), run.upperEndpoint()).clear());
    removeProducts();
    IntStream.range(0, Math.min(FEW, products)).forEach(this::removeScenarios);
    removeRuns(instance.limits().size(), (copy, run) -> copy.limits.keySet().removeIf(run));
    removeRuns(
        instance.rules().size(),
        (copy, run) -> copy.rules.subList(run.lowerEndpoint(), run.upperEndpoint()).clear());
    mergePeriods();
    lowerTogether();
    long scenarios = IntStream.range(0, products).map(p -> product(p).scenarios().size()).sum();
    if (instance.itemCount() + instance.periodCount() * scenarios <= FEW) {
      simplifyEachItem();
      for (int p = 0; p < products; p++) {
        lowerEachPeriod(p);
        for (int t = 0; t < instance.periodCount(); t++) {
          simplifyCosts(p, t);
        }
      }
      IntStream.range(0, Math.min(FEW, instance.limits().size())).forEach(this::simplifyLimit);
      IntStream.range(0, Math.min(FEW, instance.rules().size())).forEach(this::simplifyRule);
    }
  }

  /**
   * Returns the fault of the simplest instance found to have one.
   *
   * @param fault the fault of the given instance
   * @param test finds an instance's fault, if it has any
   */
  public static <T> T shrink(Instance instance, T fault, Function<Instance, Optional<T>> test) {
    Shrinker current = new Shrinker(instance);
    T simplest = fault;
    // A step that worked is tried again; the search ends after a whole round in which none does.
    for (int trials = 0, step = 0, idle = 0; idle < current.steps.size() && trials < MAX_TRIALS; ) {
      step %= current.steps.size();
      Optional<Instance> simpler = current.after(current.steps.get(step));
      Optional<T> found = simpler.flatMap(test);
      trials += simpler.isPresent() ? 1 : 0;
      if (found.isPresent()) {
        boolean fewerItems = simpler.get().itemCount() < current.instance.itemCount();
        current = new Shrinker(simpler.get());
        simplest = found.get();
        step = fewerItems ? 0 : step;
        idle = 0;
      } else {
        step++;
        idle++;
      }
    }
    return simplest;
  }

  /** Returns the instances that are one step simpler. */
  public static Stream<Instance> simpler(Instance instance) {
    Shrinker shrinker = new Shrinker(instance);
    return shrinker.steps.stream().map(shrinker::after).flatMap(Optional::stream);
  }

  private Optional<Instance> after(Consumer<EditableInstance> step) {
    EditableInstance copy = new EditableInstance(instance);
    step.accept(copy);
    return copy.build()
        .filter(
            simpler ->
                !simpler.equals(instance)
                    && (!instance.has(Feature.PRODUCTS) || simpler.kind() == instance.kind()));
  }

  private Instance product(int product) {
    return instance.products().get(product).instance();
  }

  /** Removes all of so many parts, then each half, each quarter and so on. */
  private void removeRuns(int count, BiConsumer<EditableInstance, Range<Integer>> removal) {
    for (int length = count; length > 0 && count / length <= FEW; length /= 2) {
      for (int start = 0; start < count; start += length) {
        Range<Integer> run = Range.closedOpen(start, Math.min(count, start + length));
        steps.add(copy -> removal.accept(copy, run));
      }
    }
  }

  /** Lets one product's supply serve all items, or drops a product with its items. */
  private void removeProducts() {
    int count = instance.has(Feature.PRODUCTS) ? instance.products().size() : 0;
    for (int p = 0; p < Math.min(FEW, count); p++) {
      int product = p;
      steps.add(
          copy -> {
            copy.hasProducts = false;
            copy.supplies.retainAll(List.of(copy.supplies.get(product)));
          });
      if (count > 1) {
        steps.add(
            copy -> {
              EditableSupply dropped = copy.supplies.remove(product);
              copy.items.removeIf(item -> item.supply.equals(dropped));
            });
      }
    }
  }

  private void removeScenarios(int product) {
    List<Scenario> scenarios = product(product).scenarios();
    if (scenarios.get(0).probability().isPresent()) {
      changeSupply(product, supply -> supply.probabilities.clear());
    }
    for (int s = 0; s < Math.min(FEW, scenarios.size()) && scenarios.size() > 1; s++) {
      int scenario = s;
      changeSupply(product, supply -> supply.dropScenario(scenario));
    }
  }

  private void changeSupply(int product, Consumer<EditableSupply> change) {
    steps.add(copy -> change.accept(copy.supplies.get(product)));
  }

  /** Joins two neighbouring periods, with the costs of either, or drops the later one's supply. */
  private void mergePeriods() {
    for (int t = 1; t < Math.min(FEW, instance.periodCount()); t++) {
      int later = t;
      steps.add(copy -> copy.mergePeriods(later, later, true));
      steps.add(copy -> copy.mergePeriods(later, later - 1, true));
      steps.add(copy -> copy.mergePeriods(later, later, false));
    }
  }

  /** A fault often hangs on proportions, which lowering one number at a time would destroy. */
  private void lowerTogether() {
    for (UnaryOperator<BigDecimal> cut : JOINT_CUTS) {
      Consumer<EditableInstance> rewards = copy -> copy.changeMoney(cut);
      Consumer<EditableInstance> sizes = copy -> copy.changeAmounts(cut);
      Consumer<EditableInstance> rates = copy -> copy.changeRates(cut);
      steps.addAll(List.of(rewards.andThen(sizes), rewards.andThen(rates), rewards, sizes, rates));
    }
  }

  private void simplifyEachItem() {
    for (int i = 0; i < instance.itemCount(); i++) {
      if (instance.has(Feature.RULES)) {
        removeAsAccepted(i);
      }
      changeItem(i, item -> item.committed = false);
      changeItem(i, item -> item.deadline = Math.max(1, item.deadline - 1));
      for (UnaryOperator<BigDecimal> cut : SINGLE_CUTS) {
        changeItem(i, item -> item.reward = cut.apply(item.reward));
        changeItem(i, item -> item.size = cut.apply(item.size));
        lowerSizeWithSupply(i, cut);
        if (instance.quantity(i) > 1) {
          changeItem(
              i,
              item ->
                  item.quantity =
                      Math.max(1, cut.apply(BigDecimal.valueOf(item.quantity)).longValue()));
        }
      }
    }
  }

  /**
   * Takes an item's weights off the sides of the sums with it, so that a narrow floor stays met.
   */
  private void removeAsAccepted(int index) {
    steps.add(
        copy -> {
          Item item = copy.items.remove(index);
          for (Condition rule : copy.rules) {
            BigDecimal share =
                rule.weights
                    .getOrDefault(item, BigDecimal.ZERO)
                    .multiply(BigDecimal.valueOf(item.quantity));
            rule.atLeast = cutIfPresent(side -> side.subtract(share), rule.atLeast);
            rule.atMost = cutIfPresent(side -> side.subtract(share), rule.atMost);
          }
        });
  }

  private void changeItem(int index, Consumer<Item> change) {
    steps.add(copy -> change.accept(copy.items.get(index)));
  }

  /** Takes the same amount off a size and the supply, so that a tight fit stays tight. */
  private void lowerSizeWithSupply(int index, UnaryOperator<BigDecimal> cut) {
    steps.add(
        copy -> {
          Item item = copy.items.get(index);
          BigDecimal before = item.size;
          item.size = cut.apply(before);
          item.addSupply(item.size.subtract(before));
        });
  }

  private void lowerEachPeriod(int p) {
    for (int t = 0; t < instance.periodCount(); t++) {
      int period = t;
      for (UnaryOperator<BigDecimal> cut : SINGLE_CUTS) {
        for (int s = 0; s < product(p).scenarios().size(); s++) {
          int scenario = s;
          changeSupply(
              p,
              supply ->
                  supply
                      .paths
                      .get(scenario)
                      .set(period, cut.apply(supply.paths.get(scenario).get(period))));
        }
        for (int k = 0; k < product(p).scaled().tierCount(t + 1); k++) {
          changeTier(p, t, k, tier -> tier.rate = cut.apply(tier.rate));
        }
      }
    }
  }

  /** Lifts or lowers a period's storage limit, holding cost and tiers. None is ever added. */
  private void simplifyCosts(int p, int t) {
    if (product(p).has(Feature.STORAGE_LIMITS) || product(p).has(Feature.HOLDING_COSTS)) {
      changePeriod(p, t, period -> period.storageLimit = null);
      for (UnaryOperator<BigDecimal> cut : SINGLE_CUTS) {
        changePeriod(p, t, period -> period.storageLimit = cutIfPresent(cut, period.storageLimit));
        changePeriod(p, t, period -> period.holdingCost = cut.apply(period.holdingCost));
      }
    }
    for (int k = 0;
        k < product(p).scaled().tierCount(t + 1) && product(p).has(Feature.PURCHASE_COSTS);
        k++) {
      int index = k;
      changePeriod(p, t, period -> period.tiers.remove(index));
      changeTier(p, t, k, tier -> tier.upTo = null);
      for (UnaryOperator<BigDecimal> cut : SINGLE_CUTS) {
        changeTier(p, t, k, tier -> tier.fixedCost = cut.apply(tier.fixedCost));
        changeTier(p, t, k, tier -> tier.upTo = cutIfPresent(cut, tier.upTo));
      }
    }
  }

  private void changePeriod(int p, int t, Consumer<Period> change) {
    changeSupply(p, supply -> change.accept(supply.periods.get(t)));
  }

  private void changeTier(int p, int t, int tier, Consumer<Tier> change) {
    changePeriod(p, t, period -> change.accept(period.tiers.get(tier)));
  }

  private static @Nullable BigDecimal cutIfPresent(
      UnaryOperator<BigDecimal> cut, @Nullable BigDecimal number) {
    return number == null ? null : cut.apply(number);
  }

  private void simplifyLimit(int limit) {
    ScaledInstance scaled = instance.scaled();
    for (UnaryOperator<BigDecimal> cut : SINGLE_CUTS) {
      steps.add(copy -> copy.limits.computeIfPresent(limit, (key, atMost) -> cut.apply(atMost)));
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        changeItem(
            scaled.limitItem(entry),
            item -> item.weights.computeIfPresent(limit, (key, weight) -> cut.apply(weight)));
      }
    }
  }

  /** Takes an item or a side out of a rule, or lowers its numbers. */
  private void simplifyRule(int index) {
    Rule rule = instance.rules().get(index);
    for (int i = 0; i < rule.required().size(); i++) {
      int position = i;
      changeRule(index, copy -> copy.required.remove(position));
    }
    for (String id : rule.items()) {
      int item = instance.indexOf(id).orElseThrow();
      steps.add(copy -> copy.rules.get(index).weights.remove(copy.items.get(item)));
      for (int k = 0; k < SINGLE_CUTS.size() && rule.kind() == Rule.Kind.SUM; k++) {
        UnaryOperator<BigDecimal> cut = SINGLE_CUTS.get(k);
        steps.add(
            copy ->
                copy.rules
                    .get(index)
                    .weights
                    .computeIfPresent(copy.items.get(item), (key, weight) -> cut.apply(weight)));
      }
    }
    if (rule.kind() == Rule.Kind.SUM) {
      changeRule(index, copy -> copy.atLeast = null);
      changeRule(index, copy -> copy.atMost = null);
      for (UnaryOperator<BigDecimal> cut : Iterables.concat(JOINT_CUTS, SINGLE_CUTS)) {
        Consumer<Condition> least = copy -> copy.atLeast = cutIfPresent(cut, copy.atLeast);
        Consumer<Condition> most = copy -> copy.atMost = cutIfPresent(cut, copy.atMost);
        Consumer<Condition> weights =
            copy -> copy.weights.replaceAll((item, weight) -> cut.apply(weight));
        List.of(weights.andThen(least).andThen(most), least, most)
            .forEach(change -> changeRule(index, change));
      }
    }
  }

  private void changeRule(int index, Consumer<Condition> change) {
    steps.add(copy -> change.accept(copy.rules.get(index)));
  }

  /** Returns the multiplication by a factor, with the fraction dropped. */
  private static UnaryOperator<BigDecimal> times(String factor) {
    BigDecimal multiplier = new BigDecimal(factor);
    return number -> number.multiply(multiplier).setScale(0, RoundingMode.DOWN);
  }
}
