package org.mpknap.validation;

import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;

/** Draws all that goes with a set of items, and makes the instance. */
final class InstanceSample {
  /** There are two or three products, or up to this many where each gets some tens of items. */
  private static final int MOST_PRODUCTS = 8;

  private static final int ITEMS_PER_PRODUCT = 20;

  private final Family family;
  private final ItemSample items;
  private final int periods;
  private final SplittableRandom random;
  private final InstanceBuilder builder = Instance.builder();

  InstanceSample(Family family, ItemSample items, int periods, SplittableRandom random) {
    this.family = family;
    this.items = items;
    this.periods = periods;
    this.random = random;
  }

  Instance instance(
      Instance.Kind kind,
      int scenarios,
      RateShape shape,
      double committedShare,
      Set<Feature> features) {
    int[] products = new int[items.sizes.length];
    BitSet committed = new BitSet();
    if (features.contains(Feature.PRODUCTS)) {
      List<int[]> members = divideIntoProducts(products);
      for (int product = 0; product < members.size(); product++) {
        // The first product has all that was asked for, and the others some of it.
        boolean first = product == 0;
        Instance.Kind ownKind = first || random.nextBoolean() ? kind : atMost(kind);
        int[] own = members.get(product);
        InstanceBuilder supply = Instance.builder();
        new SupplySample(family, items.only(own), periods, random, supply)
                .draw(
                    ownKind,
                    first ? scenarios : random.nextInt(1, scenarios + 1),
                    shape,
                    committedShare,
                    first ? features : someOf(features, ownKind))
                .stream()
                .forEach(item -> committed.set(own[item]));
        builder.product(name(product), supply);
      }
    } else {
      committed.or(
          new SupplySample(family, items, periods, random, builder)
              .draw(kind, scenarios, shape, committedShare, features));
    }
    for (int i = 0; i < products.length; i++) {
      builder
          .item(
              null, items.money(items.rewards[i]), items.amount(items.sizes[i]), items.deadlines[i])
          .quantity(items.quantities[i]);
      if (committed.get(i)) {
        builder.committed();
      }
      if (features.contains(Feature.PRODUCTS)) {
        builder.ofProduct(name(products[i]));
      }
    }
    if (features.contains(Feature.LIMITS)) {
      new LimitSample(items, random, builder).addLimits(committed);
    }
    return features.contains(Feature.RULES)
        ? RuleSample.addTo(builder.build(), List.of(RuleSample.Shape.values()), random)
        : builder.build();
  }

  /** Draws each item's product, and returns each product's items. Some may have none. */
  private List<int[]> divideIntoProducts(int[] products) {
    int most = Math.max(3, Math.min(MOST_PRODUCTS, products.length / ITEMS_PER_PRODUCT));
    int count = random.nextInt(2, most + 1);
    List<IntStream.Builder> members = Stream.generate(IntStream::builder).limit(count).toList();
    for (int item = 0; item < products.length; item++) {
      products[item] = random.nextInt(count);
      members.get(products[item]).add(item);
    }
    return members.stream().map(own -> own.build().toArray()).toList();
  }

  private Instance.Kind atMost(Instance.Kind kind) {
    List<Instance.Kind> kinds = List.copyOf(EnumSet.range(Instance.Kind.HARD, kind));
    return kinds.get(random.nextInt(kinds.size()));
  }

  private Set<Feature> someOf(Set<Feature> features, Instance.Kind kind) {
    Set<Feature> some = EnumSet.copyOf(features);
    some.removeIf(
        feature ->
            random.nextInt(3) == 0
                || (feature == Feature.PURCHASE_COSTS && kind == Instance.Kind.HARD));
    return some;
  }

  private static String name(int product) {
    return "product " + (product + 1);
  }
}
