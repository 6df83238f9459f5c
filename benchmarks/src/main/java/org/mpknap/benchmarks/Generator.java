package org.mpknap.benchmarks;

import com.google.common.math.IntMath;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;

/**
 * Builds the instance that an {@link InstanceName} stands for. The whole name seeds the random
 * numbers, and the known optima and plans depend on the order in which they are drawn.
 *
 * <p>The families {@code uncorr} to {@code subset} are those of Pisinger, <i>Where are the hard
 * knapsack problems?</i> (2005).
 */
final class Generator {
  /** The typical price of a unit in the priced families. */
  static final int CENTS = 5000;

  private static final int CUSTOMERS = 20;
  private static final int SET_SIZE = 3;
  private static final int CONFLICTS_PER_ITEM = 5;

  private record Item(long reward, long size) {}

  private final InstanceName name;
  private final PythonRandom random;
  private final InstanceBuilder builder = Instance.builder();
  private final Bids bids;

  private Generator(String text) {
    name = InstanceName.parse(text);
    random = new PythonRandom(text);
    bids = new Bids(name.items());
  }

  /** Returns the named instance, the same on every call and machine. */
  static Instance instance(String name) {
    return name.startsWith("jobs-") ? JobsGenerator.instance(name) : new Generator(name).build();
  }

  private Instance build() {
    for (int item = 0; item < name.items(); item++) {
      drawBid(item);
    }
    RulesGenerator rules = new RulesGenerator(name, random, bids, builder);
    if (name.products() > 0) {
      rules.addOrders();
    }
    bids.addTo(builder);
    addSupply();
    addLimits();
    rules.addOtherRules();
    return builder.build();
  }

  private void drawBid(int bid) {
    Item item = name.isPriced() ? pricedItem() : classicItem();
    bids.rewards[bid] = item.reward();
    bids.sizes[bid] = name.kind().equals("equal") ? name.span() / 2 : item.size();
    bids.deadlines[bid] =
        name.has("sets") && bid % SET_SIZE > 0
            ? bids.deadlines[bid - 1]
            : random.between(1, name.periods());
    bids.quantities[bid] =
        name.has("copies") ? random.between(1, IntMath.pow(10, random.between(0, 4))) : 1;
    if (name.has("bulk")) {
      bids.quantities[bid] = random.between(1, 1_000_000_000);
    }
  }

  private void addSupply() {
    long[] asked = new long[name.products() + 1];
    for (int bid = 0; bid < bids.count(); bid++) {
      asked[bids.products[bid]] += bids.sizes[bid] * bids.quantities[bid];
    }
    if (name.products() == 0) {
      addSupply(asked[0], builder);
    }
    for (int product = 1; product < asked.length; product++) {
      InstanceBuilder own = Instance.builder();
      addSupply(asked[product], own);
      builder.product(Bids.productName(product), own);
    }
  }

  private void addSupply(long totalSize, InstanceBuilder target) {
    double demand = (double) totalSize / name.periods() / (name.has("sets") ? SET_SIZE : 1);
    new SupplyGenerator(name, random, demand, target).add();
  }

  private Item classicItem() {
    int tenth = name.span() / 10;
    int size = narrowed(random.between(1, name.span()));
    if (name.family().equals("inverse")) {
      return new Item(size, size + tenth);
    }
    // Every other family draws both numbers, used or not.
    int unrelated = random.between(1, name.span());
    int noise = random.between(-tenth, tenth);
    int reward =
        switch (name.family()) {
          case "uncorr" -> unrelated;
          case "weak" -> Math.max(1, size + noise);
          case "strong" -> size + tenth;
          default -> size;
        };
    return new Item(reward, size);
  }

  /** Sizes are log-normal: many small orders and a few large. */
  private Item pricedItem() {
    long span = name.span();
    long size =
        narrowed(
            (int) Math.min(span, 1 + (long) (span / 20.0 * StrictMath.exp(random.gauss(0, 1)))));
    // Every family draws both prices, used or not.
    double ownPrice = CENTS * random.gauss(1, 0.08);
    int listPrice = CENTS + 250 * random.between(-2, 2);
    double discounted = CENTS * (1 - 0.04 * StrictMath.log(20.0 * size / span));
    long reward =
        switch (name.family()) {
          case "market" -> size * (long) Math.rint(ownPrice);
          case "list" -> size * listPrice;
          case "discount" -> size * (long) Math.rint(discounted);
          default -> size * CENTS - span * CENTS / 500;
        };
    return new Item(reward, size);
  }

  /** Narrow sizes lie in the top fifth of the range, so that no small item can fill a gap. */
  private int narrowed(int size) {
    return name.has("narrow") ? name.span() - (name.span() - size) / 5 : size;
  }

  /** Each limit is tight enough to cut off the best plan that ignores it. */
  private void addLimits() {
    long[] sizes = bids.sizes;
    int[] all = IntStream.range(0, sizes.length).toArray();
    if (name.has("count")) {
      addLimit("count", all, item -> 1, total -> total * 3 / 10);
    }
    for (int customer = 0; customer < CUSTOMERS && name.has("caps"); customer++) {
      int[] own = IntStream.iterate(customer, i -> i < sizes.length, i -> i + CUSTOMERS).toArray();
      double share = customer % 2 == 1 ? 0.3 : 0.7;
      addLimit("customer " + (customer + 1), own, i -> sizes[i], total -> (long) (share * total));
    }
    if (name.has("crew")) {
      addLimit("crew", all, item -> random.between(1, 100), total -> total * 3 / 10);
    }
    int inSets = name.has("sets") ? sizes.length : name.has("alts") ? sizes.length / 2 : 0;
    for (int first = 0; first + SET_SIZE <= inSets; first += SET_SIZE) {
      int[] offers = IntStream.range(first, first + SET_SIZE).toArray();
      addLimit("offer " + (first / SET_SIZE + 1), offers, item -> 1, total -> 1);
    }
    for (int pair = 0; pair < CONFLICTS_PER_ITEM * sizes.length && name.has("conflicts"); pair++) {
      addLimit("conflict " + (pair + 1), random.sample(0, sizes.length, 2), item -> 1, total -> 1);
    }
  }

  private void addLimit(
      String label, int[] items, IntToLongFunction weight, LongUnaryOperator atMostOfTotal) {
    long[] weights = IntStream.of(items).mapToLong(weight).toArray();
    builder.limit(label, items, weights, atMostOfTotal.applyAsLong(LongStream.of(weights).sum()));
  }
}
