package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;
import org.mpknap.model.ScaledInstance;

/**
 * The instances that a search for the worst case starts from, and those that it may reach.
 *
 * <p>A narrowed generator tells what a solver is meant for, and a solver must not be accused on
 * anything else. So the search keeps each property that a whole sample of the generator has.
 */
final class SearchSpace {
  private static final int SAMPLE = 300;
  private static final int FEW_ITEMS = 6;

  /** One start in this many has up to the most items, and the others have few. */
  private static final int STARTS_PER_LARGE_START = 5;

  private static final List<Predicate<Instance>> PROPERTIES =
      List.of(
          x -> everyItem(x, i -> x.scaled().reward(i) >= 0),
          x -> everyItem(x, i -> x.scaled().reward(i) > 0),
          x -> everyItem(x, i -> x.scaled().size(i) > 0),
          x -> everyItem(x, i -> x.scaled().size(i) == x.scaled().size(0)),
          x -> everyItem(x, i -> x.reward(i).compareTo(x.size(i)) == 0),
          x -> x.scaled().sizeScale() == 0,
          x -> x.scaled().moneyScale() == 0,
          ofRates(x -> everyPeriod(x, t -> x.scaled().penaltyRate(t) > 0)),
          ofRates(x -> everyPeriod(x, t -> t == 1 || rateChange(x.scaled(), t) >= 0)),
          ofRates(x -> everyPeriod(x, t -> t == 1 || rateChange(x.scaled(), t) <= 0)),
          ofRates(x -> everyItem(x, i -> x.scaled().size(i) == 0 || !paysForItsSize(x, i))));

  private static final List<ToDoubleFunction<Instance>> MAGNITUDES =
      List.of(
          x -> largest(x, i -> Math.abs(x.scaled().reward(i))),
          x -> largest(x, i -> x.scaled().size(i)),
          x -> largest(x, i -> x.scaled().quantity(i)),
          SearchSpace::largestRate,
          SearchSpace::largestCapacity);

  private final List<InstanceGenerator> generators;
  private final int mostItems;
  private final List<Predicate<Instance>> conditions = new ArrayList<>();

  /** Half of the starts come from the first generator, and the rest from any. */
  SearchSpace(List<InstanceGenerator> generators, int mostItems) {
    this.generators = generators;
    this.mostItems = mostItems;
    SplittableRandom random = new SplittableRandom(0);
    List<Instance> sample =
        LongStream.range(0, SAMPLE).mapToObj(n -> draw(generators, mostItems, random)).toList();
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    sample.forEach(instance -> features.addAll(instance.features()));
    conditions.add(x -> x.itemCount() >= 1 && x.itemCount() <= mostItems);
    conditions.add(x -> features.containsAll(x.features()));
    conditions.add(generators.get(0)::allowsShapeOf);
    PROPERTIES.stream().filter(all -> sample.stream().allMatch(all)).forEach(conditions::add);
    for (ToDoubleFunction<Instance> magnitude : MAGNITUDES) {
      double most = sample.stream().mapToDouble(magnitude).max().orElseThrow();
      conditions.add(x -> magnitude.applyAsDouble(x) <= most);
    }
  }

  /** Returns an instance of at most this many items. */
  Instance start(SplittableRandom random, int items) {
    int most = random.nextInt(STARTS_PER_LARGE_START) == 0 ? items : Math.min(items, FEW_ITEMS);
    return draw(generators, Math.min(most, mostItems), random);
  }

  boolean contains(Instance instance) {
    return conditions.stream().allMatch(condition -> condition.test(instance));
  }

  private static Instance draw(
      List<InstanceGenerator> generators, int items, SplittableRandom random) {
    InstanceGenerator generator =
        generators.get(random.nextBoolean() ? 0 : random.nextInt(generators.size()));
    return generator.toBuilder().items(1, items).build().generate(random.nextLong());
  }

  private static boolean everyItem(Instance instance, IntPredicate test) {
    return IntStream.range(0, instance.itemCount()).allMatch(test);
  }

  private static boolean everyPeriod(Instance instance, IntPredicate test) {
    return IntStream.rangeClosed(1, instance.periodCount()).allMatch(test);
  }

  /** Asks it of each supply that has penalty rates. */
  private static Predicate<Instance> ofRates(Predicate<Instance> property) {
    return instance ->
        instance.products().stream()
            .map(Product::instance)
            .filter(own -> own.kind() != Instance.Kind.HARD && !own.has(Feature.PURCHASE_COSTS))
            .allMatch(property);
  }

  private static int rateChange(ScaledInstance scaled, int period) {
    return Long.compare(scaled.penaltyRate(period), scaled.penaltyRate(period - 1));
  }

  private static boolean paysForItsSize(Instance instance, int item) {
    ScaledInstance scaled = instance.scaled();
    return (double) scaled.reward(item)
        > (double) scaled.size(item) * (double) scaled.cheapestRate(scaled.deadline(item));
  }

  private static double largest(Instance instance, IntToLongFunction number) {
    return (double) IntStream.range(0, instance.itemCount()).mapToLong(number).max().orElse(0);
  }

  private static double largestRate(Instance instance) {
    double rate = 0;
    for (Product product : instance.products()) {
      ScaledInstance scaled = product.instance().scaled();
      for (int period = 1; period <= scaled.periodCount(); period++) {
        for (int tier = 0; tier < scaled.tierCount(period); tier++) {
          rate = Math.max(rate, (double) scaled.tierRate(period, tier));
        }
      }
    }
    return rate;
  }

  private static double largestCapacity(Instance instance) {
    return instance.products().stream()
        .flatMap(product -> product.instance().scenarios().stream())
        .map(scenario -> scenario.capacities().get(instance.periodCount() - 1))
        .mapToDouble(BigDecimal::doubleValue)
        .max()
        .orElseThrow();
  }
}
