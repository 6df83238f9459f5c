package org.mpknap.fptas.internal.general;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Product;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;

/** Small random instances with rules and products, and with any other feature. */
final class RuledInstances {
  private static final long[] RANGES = {4, 30, 1000, 1_000_000_000, 1L << 55};

  private RuledInstances() {}

  static Instance feasible(Random random) {
    Instance instance = any(random);
    return LimitOracle.optimum(instance) != null ? instance : feasible(random);
  }

  static Instance any(Random random) {
    try {
      return draw(random);
    } catch (InvalidInstanceException overcommitted) {
      return any(random);
    }
  }

  private static Instance draw(Random random) {
    boolean hasCosts = random.nextBoolean();
    long sizes = hasCosts ? 5 : range(random);
    long rewards = hasCosts ? 40 : range(random);
    int periods = 1 + random.nextInt(3);
    int products = random.nextInt(4);
    int count = 2 + random.nextInt(8);
    long supply = 2 + sizes * count / periods / Math.max(1, products) * 3 / 4;
    long rates = 2 + 3 * rewards / sizes;
    InstanceBuilder builder = Instance.builder();
    for (int product = 0; product < Math.max(1, products); product++) {
      InstanceBuilder own = products == 0 ? builder : Instance.builder();
      addSupply(own, random, periods, supply, rates, hasCosts);
      if (products > 0) {
        builder.product("p" + product, own);
      }
    }
    for (int item = 0; item < count; item++) {
      builder.item(
          "i" + item,
          random.nextLong(rewards) - rewards / 5,
          random.nextLong(sizes),
          1 + random.nextInt(periods));
      builder.quantity(random.nextInt(5) == 0 ? 2 + random.nextInt(3) : 1);
      builder.setCommitted(item, random.nextInt(15) == 0);
      if (products > 0) {
        builder.ofProduct("p" + random.nextInt(products));
      }
    }
    for (int rules = random.nextInt(6); rules > 0; rules--) {
      builder.rule(rule(random, count));
    }
    if (random.nextInt(3) == 0) {
      builder.limit(null, ids(random, count, 5), 1 + random.nextInt(2));
    }
    return builder.build();
  }

  private static void addSupply(
      InstanceBuilder builder,
      Random random,
      int periods,
      long most,
      long rates,
      boolean hasCosts) {
    int kind = random.nextInt(3);
    for (int scenario = kind == 2 ? 2 + random.nextInt(2) : 0; scenario > 0; scenario--) {
      builder.scenario(Scenario.ofSupply(random.longs(periods, 0, most).toArray()));
    }
    if (kind < 2) {
      builder.supply(random.longs(periods, 0, most).toArray());
    }
    if (hasCosts && kind > 0 && random.nextBoolean()) {
      List<PurchaseTier> tiers = new ArrayList<>();
      for (int tier = random.nextInt(3), end = 0; tier >= 0; tier--) {
        PurchaseTier endless =
            PurchaseTier.ofRate(random.nextLong(rates)).withFixedCost(random.nextInt(3) * 7);
        end += 1 + random.nextInt(4);
        tiers.add(tier == 0 && random.nextBoolean() ? endless : endless.withUpTo(end));
      }
      builder.purchaseCosts(tiers);
    } else if (kind > 0) {
      builder.penaltyRates(random.longs(periods, 0, rates).toArray());
    }
    if (hasCosts) {
      builder.storageLimit(random.nextInt(8)).holdingCost(random.nextInt(3));
    }
  }

  private static Rule rule(Random random, int count) {
    int form = random.nextInt(4);
    if (form < 2) {
      return form == 0
          ? Rule.together(ids(random, count, 3))
          : Rule.require(ids(random, count, 3), ids(random, count, 3));
    }
    long range = range(random);
    Map<String, Long> weights = new LinkedHashMap<>();
    ids(random, count, 6).forEach(id -> weights.put(id, random.nextLong(range) - range / 3));
    long some =
        weights.values().stream()
            .filter(weight -> random.nextBoolean())
            .mapToLong(weight -> weight)
            .sum();
    long side = some + random.nextInt(3) - 1;
    return switch (random.nextInt(3)) {
      case 0 -> Rule.sum(weights).withAtLeast(side);
      case 1 -> Rule.sum(weights).withAtMost(side);
      default ->
          Rule.sum(weights).withAtLeast(side).withAtMost(side + random.nextInt(2) * (range / 2));
    };
  }

  private static List<String> ids(Random random, int count, int most) {
    return random
        .ints(1 + random.nextInt(most), 0, count)
        .distinct()
        .mapToObj(i -> "i" + i)
        .toList();
  }

  private static long range(Random random) {
    return RANGES[random.nextInt(RANGES.length)];
  }

  /** Returns customers with so many bids each, who get nothing or at least 60% of their sizes. */
  static Instance contracts(Random random, int customers, int bids, int periods) {
    Instance free = LimitedInstances.market(random, customers * bids, periods).build();
    InstanceBuilder builder = free.toBuilder();
    for (int customer = 0; customer < customers; customer++) {
      Map<String, Long> sizes = new LinkedHashMap<>();
      for (int bid = customer; bid < free.itemCount(); bid += customers) {
        sizes.put(free.id(bid), free.scaled().size(bid));
      }
      String contract = "contract " + customer;
      builder.item(contract, 0, 0, 1).rule(Rule.require(sizes.keySet(), List.of(contract)));
      sizes.put(contract, -sizes.values().stream().mapToLong(size -> size).sum() * 6 / 10);
      builder.rule(Rule.sum(sizes).withAtLeast(0));
    }
    return builder.build();
  }

  /**
   * Returns products with so many lines each, in orders of up to three lines of different products.
   */
  public static Instance orders(Random random, int products, int lines, int periods) {
    InstanceBuilder builder = Instance.builder();
    for (int product = 0; product < products; product++) {
      builder.product("p" + product, LimitedInstances.market(random, lines, periods));
    }
    Instance apart = builder.build();
    InstanceBuilder linked = apart.toBuilder();
    for (int line = 0; line < lines; line++) {
      List<String> ids = new ArrayList<>();
      for (Product product : apart.products()) {
        ids.add(apart.id(product.item(line)));
      }
      Collections.shuffle(ids, random);
      for (int from = 0, to; from < products; from = to) {
        to = Math.min(products, from + random.nextInt(1, 4));
        linked.rule(Rule.together(ids.subList(from, to)));
      }
    }
    return linked.build();
  }
}
