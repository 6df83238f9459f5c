package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;

/**
 * Draws rules around a planted plan: a random one, which keeps them all narrowly, so that the
 * instance is feasible and its best plan without them is likely to break them. In one instance of
 * four, each shape of rule gets a choice of items of its own, whatever the supply. Such an instance
 * often has no plan.
 */
final class RuleSample {
  enum Shape {
    /** Groups that go together. They may overlap, and differ in quantities. */
    TOGETHER,
    /** One or two items require one or two others, or themselves. */
    PREREQUISITES,
    /** Each of some items requires the next, and the last one the first. */
    CYCLE,
    /** A family requires an item whose reward is made negative. */
    SET_UP,
    /** The least number or size of some items. */
    FLOOR,
    /** Groups of neighbours, with a narrow range for their number. */
    WINDOWS,
    /** A sum with weights of both signs, with either side or both. */
    SIGNED_SUM
  }

  private static final int MOST_SHAPES = 3;
  private static final int INSTANCES_PER_CARELESS_ONE = 4;

  private final Instance instance;
  private final ScaledInstance scaled;
  private final SplittableRandom random;
  private final InstanceBuilder builder;
  // The copies of each item in the planted plan.
  private final long[] planted;

  private RuleSample(Instance instance, SplittableRandom random) {
    this.instance = instance;
    this.random = random;
    scaled = instance.scaled();
    builder = instance.toBuilder();
    planted = new long[instance.itemCount()];
  }

  /** Returns the instance with rules of up to three of these shapes, if it has any items. */
  static Instance addTo(Instance instance, List<Shape> shapes, SplittableRandom random) {
    if (instance.itemCount() == 0) {
      return instance;
    }
    RuleSample sample = new RuleSample(instance, random);
    boolean careless = random.nextInt(INSTANCES_PER_CARELESS_ONE) == 0;
    sample.plantFeasiblePlan();
    for (int left = random.nextInt(careless ? 2 : 1, MOST_SHAPES + 1); left > 0; left--) {
      if (careless) {
        sample.plant(random.nextDouble(0.3, 1));
      }
      sample.add(shapes.get(random.nextInt(shapes.size())));
    }
    return sample.builder.build();
  }

  /** This ends, since the committed items alone are feasible. */
  private void plantFeasiblePlan() {
    double share = random.nextDouble(0.4, 0.9);
    do {
      plant(share);
      share *= 0.7;
    } while (!Plan.ofCounts(instance, planted).isFeasible());
  }

  private void plant(double share) {
    for (int item = 0; item < planted.length; item++) {
      long most = scaled.quantity(item);
      planted[item] =
          scaled.isCommitted(item)
              ? most
              : random.nextDouble() < share ? 1 + random.nextLong(most) : 0;
    }
  }

  private void add(Shape shape) {
    switch (shape) {
      case TOGETHER ->
          groupsAlike(item -> planted[item])
              .forEach(group -> builder.rule(Rule.together(ids(group))));
      case PREREQUISITES -> addPrerequisites();
      case CYCLE -> groupsAlike(item -> Long.signum(planted[item])).forEach(this::addCycle);
      case SET_UP -> addSetUp();
      case FLOOR -> addFloor();
      case WINDOWS -> addWindows();
      case SIGNED_SUM -> addSignedSum();
    }
  }

  /** Returns one or more groups of up to four items with the same key. */
  private List<int[]> groupsAlike(IntToLongFunction key) {
    Map<Long, List<Integer>> alike = new TreeMap<>();
    IntStream.range(0, planted.length)
        .forEach(
            item -> alike.computeIfAbsent(key.applyAsLong(item), k -> new ArrayList<>()).add(item));
    List<int[]> groups = new ArrayList<>();
    for (int left = random.nextInt(1, 3 + planted.length / 4); left > 0; left--) {
      List<Integer> peers = alike.getOrDefault(key.applyAsLong(anyItem()), List.of());
      groups.add(
          random
              .ints(0, peers.size())
              .distinct()
              .limit(Math.min(peers.size(), random.nextInt(2, 5)))
              .map(peers::get)
              .toArray());
    }
    return groups;
  }

  private void addCycle(int[] group) {
    for (int i = 0; i < group.length; i++) {
      builder.rule(Rule.require(ids(group[i]), ids(group[(i + 1) % group.length])));
    }
  }

  private void addPrerequisites() {
    int[] accepted = IntStream.range(0, planted.length).filter(item -> planted[item] > 0).toArray();
    for (int left = random.nextInt(1, 3 + planted.length / 2); left > 0; left--) {
      int[] items = random.ints(random.nextInt(1, 3), 0, planted.length).distinct().toArray();
      boolean binds = IntStream.of(items).anyMatch(item -> planted[item] > 0);
      int[] required =
          random
              .ints(random.nextInt(1, 3), 0, binds ? accepted.length : planted.length)
              .map(drawn -> binds ? accepted[drawn] : drawn)
              .distinct()
              .toArray();
      builder.rule(Rule.require(ids(items), ids(required)));
    }
  }

  private void addSetUp() {
    int tool = anyItem();
    builder.setReward(tool, instance.reward(tool).abs().negate());
    int[] family =
        IntStream.of(someItems())
            .filter(item -> item != tool && (planted[tool] > 0 || planted[item] == 0))
            .toArray();
    builder.rule(Rule.require(ids(family), ids(tool)));
  }

  /** Mostly on planted items, so that it is not met by chance. */
  private void addFloor() {
    int[] items =
        IntStream.of(someItems())
            .filter(item -> planted[item] > 0 || random.nextInt(3) == 0)
            .toArray();
    boolean bySize = random.nextBoolean();
    addSum(items, bySize ? scaled::size : item -> 1, bySize ? scaled.sizeScale() : 0, true, false);
  }

  private void addWindows() {
    int length = random.nextInt(2, 5);
    for (int first = 0; first < planted.length; first += length + random.nextInt(length)) {
      int[] items = IntStream.range(first, Math.min(planted.length, first + length)).toArray();
      addSum(items, item -> 1, 0, random.nextBoolean(), true);
    }
  }

  /** Sizes and rewards as weights bring the sum to the instance's own magnitude. */
  private void addSignedSum() {
    IntToLongFunction[] magnitudes = {
      item -> 1, item -> random.nextInt(100), scaled::size, scaled::reward
    };
    IntToLongFunction magnitude = magnitudes[random.nextInt(magnitudes.length)];
    int sides = random.nextInt(3);
    addSum(
        someItems(),
        item -> (random.nextBoolean() ? 1 : -1) * magnitude.applyAsLong(item),
        random.nextInt(3),
        sides != 0,
        sides != 1);
  }

  /** Each side is the planted sum, or half of the time lies up to one mean weight from it. */
  private void addSum(
      int[] items, IntToLongFunction weightOf, int decimals, boolean atLeast, boolean atMost) {
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    long sum = 0;
    long total = 0;
    for (int item : items) {
      long weight = weightOf.applyAsLong(item);
      weights.put(instance.id(item), BigDecimal.valueOf(weight, decimals));
      sum += weight * planted[item];
      total += Math.abs(weight) * scaled.quantity(item);
    }
    long slack = random.nextBoolean() ? 0 : random.nextLong(1 + total / Math.max(1, items.length));
    Rule rule = Rule.sum(weights);
    if (atLeast) {
      rule = rule.withAtLeast(BigDecimal.valueOf(Math.max(-total, sum - slack), decimals));
    }
    if (atMost) {
      rule = rule.withAtMost(BigDecimal.valueOf(Math.min(total, sum + slack), decimals));
    }
    builder.rule(rule);
  }

  private int anyItem() {
    return random.nextInt(planted.length);
  }

  private int[] someItems() {
    int certain = anyItem();
    return IntStream.range(0, planted.length)
        .filter(i -> i == certain || random.nextInt(3) > 0)
        .toArray();
  }

  private List<String> ids(int... items) {
    return Arrays.stream(items).mapToObj(instance::id).toList();
  }
}
