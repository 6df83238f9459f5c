package org.mpknap.validation;

import java.math.BigDecimal;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.model.InstanceBuilder;

/**
 * Draws limits at levels where they are likely to change the optimum, and adds them to a builder.
 */
final class LimitSample {
  private static final int MOST_LIMIT_SHAPES = 3;

  private final ItemSample items;
  private final SplittableRandom random;
  private final InstanceBuilder builder;

  LimitSample(ItemSample items, SplittableRandom random, InstanceBuilder builder) {
    this.items = items;
    this.random = random;
    this.builder = builder;
  }

  /** A number of bids, alternatives, a cap on some items' size, or a second resource. */
  void addLimits(BitSet committed) {
    int count = items.sizes.length;
    for (int left = random.nextInt(1, MOST_LIMIT_SHAPES + 1); left > 0 && count > 0; left--) {
      switch (random.nextInt(4)) {
        case 0 -> addLimit(IntStream.range(0, count), item -> 1, 0, committed);
        case 1 -> addAlternatives(committed);
        case 2 -> addLimit(someItems(), item -> items.sizes[item], items.sizeDecimals, committed);
        default -> addLimit(someItems(), item -> random.nextInt(100), random.nextInt(2), committed);
      }
    }
  }

  private IntStream someItems() {
    int certain = random.nextInt(items.sizes.length);
    return IntStream.range(0, items.sizes.length)
        .filter(i -> i == certain || random.nextInt(3) > 0);
  }

  /** Groups of neighbours, of which one copy may be accepted. */
  private void addAlternatives(BitSet committed) {
    int length = random.nextInt(2, 5);
    for (int first = 0; first < items.sizes.length; first += length + random.nextInt(length)) {
      int end = Math.min(items.sizes.length, first + length);
      long taken =
          IntStream.range(first, end)
              .filter(committed::get)
              .mapToLong(i -> items.quantities[i])
              .sum();
      builder.limit(
          null, IntStream.range(first, end).mapToObj(LimitSample::id).toList(), Math.max(1, taken));
    }
  }

  /** Allows the committed items, and up to 60% of the weight of the others. */
  private void addLimit(
      IntStream members, IntToLongFunction weightOf, int decimals, BitSet committed) {
    Map<String, BigDecimal> weights = new LinkedHashMap<>();
    long needed = 0;
    long optional = 0;
    for (int item : members.toArray()) {
      long weight = weightOf.applyAsLong(item);
      weights.put(id(item), BigDecimal.valueOf(weight, decimals));
      if (committed.get(item)) {
        needed += weight * items.quantities[item];
      } else {
        optional += weight * items.quantities[item];
      }
    }
    long atMost = needed + Math.round((double) optional * random.nextDouble(0.6));
    builder.limit(null, weights, BigDecimal.valueOf(atMost, decimals));
  }

  /** Generated items have their positions as ids. */
  private static String id(int item) {
    return Integer.toString(item + 1);
  }
}
