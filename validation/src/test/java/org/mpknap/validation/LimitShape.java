package org.mpknap.validation;

import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToLongFunction;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;

/** Whole systems of limits or rules, where the {@link InstanceGenerator} draws only a few. */
enum LimitShape {
  /** A weighted cap for each of some customers, who share no item. */
  CUSTOMERS,
  /** About three conflicts for each item. */
  CONFLICTS,
  /** Customers, and beside them a few conflicts and a second resource. */
  MIXED,
  /** Hundreds of limits that each hold most items: too many to factorize or to model at once. */
  DENSE,
  /** So many such limits that they have over 100,000 entries, and the LP is solved in stages. */
  VERY_DENSE,
  /** Sets of up to five alternatives, each with one deadline. */
  ALTERNATIVES,
  /** The same with nearby deadlines, as limits or as rules. Some of the rules call for an item. */
  WINDOWS,
  /** Bids that may go into any one of a few knapsacks, with one reward and one weight. */
  KNAPSACKS,
  /** No limits, but pairs of items that go together, as the lines of orders do. */
  ORDERS,
  /** Limits within the blocks of {@link BlockDp}, with some 40 entries for each item. */
  BLOCKS,
  /** Each of some customers gets nothing, or a least share of the size that it asks for. */
  CONTRACTS,
  /** Contracts, and orders across their customers. */
  CONTRACTS_AND_ORDERS,
  /** Contracts, and half of the items require one or two others. */
  CONTRACTS_AND_NEEDS;

  private static final int DENSE_LIMITS = 400;
  private static final int VERY_DENSE_ENTRIES = 140_000;
  private static final int LIMITS_PER_BLOCK = 50;

  /** Returns the instance with such limits added. It must have two items or more. */
  Instance addTo(Instance instance, SplittableRandom random) {
    Draft draft = new Draft(instance, random);
    int items = instance.itemCount();
    switch (this) {
      case CUSTOMERS -> draft.addCustomers();
      case CONFLICTS -> draft.addConflicts(3 * items / 2);
      case MIXED -> {
        draft.addCustomers();
        draft.addConflicts(items / 4);
        draft.addWeighted(IntStream.range(0, items), 0.3);
      }
      case ORDERS -> draft.addOrders();
      case BLOCKS -> BlockDp.blocks(instance.scaled()).forEach(draft::addLimitsWithin);
      case CONTRACTS -> draft.addContracts();
      case CONTRACTS_AND_ORDERS -> {
        draft.addContracts();
        draft.addOrders();
      }
      case CONTRACTS_AND_NEEDS -> {
        draft.addContracts();
        draft.addNeeds();
      }
      case ALTERNATIVES -> draft.addAlternatives();
      case WINDOWS -> draft.addWindows();
      case KNAPSACKS -> draft.addKnapsacks();
      case DENSE, VERY_DENSE -> {
        for (int limit = 0;
            limit < (this == DENSE ? DENSE_LIMITS : VERY_DENSE_ENTRIES / items);
            limit++) {
          draft.addWeighted(IntStream.range(0, items).filter(i -> random.nextInt(5) > 0), 0.6);
        }
      }
    }
    return draft.builder.build();
  }

  private static final class Draft {
    private final Instance instance;
    private final ScaledInstance scaled;
    private final SplittableRandom random;
    private final InstanceBuilder builder;
    private final long heaviest;

    Draft(Instance instance, SplittableRandom random) {
      this.instance = instance;
      this.random = random;
      scaled = instance.scaled();
      builder = instance.toBuilder();
      long copies = IntStream.range(0, scaled.itemCount()).mapToLong(scaled::quantity).sum();
      // Weights beyond doubles only where enumeration will find the optimum, and not OR-Tools.
      long[] choices = {5, 100, 100, copies <= 16 ? ScaledInstance.MAX_TOTAL / 2 / copies : 1000};
      heaviest = choices[random.nextInt(choices.length)];
    }

    void addCustomers() {
      int customers = random.nextInt(3, 4 + scaled.itemCount() / 8);
      for (int customer = 0; customer < customers; customer++) {
        addWeighted(
            IntStream.iterate(customer, i -> i < scaled.itemCount(), i -> i + customers), 0.1);
      }
    }

    void addOrders() {
      int items = scaled.itemCount();
      for (int pair = 0; pair < items / 2; pair++) {
        builder.rule(Rule.together(List.of(instance.id(pair), instance.id(items - 1 - pair))));
      }
    }

    /** A contract is an item without a size, which the customer's items require. */
    void addContracts() {
      int customers = random.nextInt(2, 4 + scaled.itemCount() / 8);
      for (int customer = 0; customer < Math.min(customers, scaled.itemCount()); customer++) {
        String contract = "contract " + customer;
        builder.item(contract, 0, 0, 1);
        if (instance.has(Feature.PRODUCTS)) {
          builder.ofProduct(instance.products().get(0).name());
        }
        Map<String, Long> sizes = new LinkedHashMap<>();
        long asked = 0;
        for (int item = customer; item < scaled.itemCount(); item += customers) {
          sizes.put(instance.id(item), scaled.size(item));
          asked += scaled.size(item) * scaled.quantity(item);
        }
        builder.rule(Rule.require(sizes.keySet(), List.of(contract)));
        sizes.put(contract, -(long) (random.nextDouble(0.3, 0.9) * (double) asked));
        builder.rule(Rule.sum(sizes).withAtLeast(0));
      }
    }

    void addNeeds() {
      for (int item = 2; item < scaled.itemCount(); item += 2) {
        List<String> earlier =
            random.ints(random.nextInt(1, 3), 0, item).distinct().mapToObj(instance::id).toList();
        builder.rule(Rule.require(List.of(instance.id(item)), earlier));
      }
    }

    void addLimitsWithin(int[] block) {
      for (int limit = 0; limit < LIMITS_PER_BLOCK; limit++) {
        addWeighted(IntStream.of(block).filter(item -> random.nextInt(5) > 0), 0.58);
      }
    }

    void addAlternatives() {
      for (int period = 1; period <= instance.periodCount(); period++) {
        int deadline = period;
        List<Integer> due =
            IntStream.range(0, scaled.itemCount())
                .filter(item -> scaled.deadline(item) == deadline && !scaled.isCommitted(item))
                .boxed()
                .toList();
        Lists.partition(due, random.nextInt(2, 6))
            .forEach(set -> add(set.stream().mapToInt(item -> item), item -> 1, open -> 1));
      }
    }

    void addWindows() {
      List<Integer> open =
          IntStream.range(0, scaled.itemCount())
              .filter(item -> !scaled.isCommitted(item))
              .boxed()
              .sorted(Comparator.comparingInt(item -> scaled.deadline(item) + item % 3))
              .toList();
      boolean asRules = random.nextBoolean();
      for (List<Integer> set : Lists.partition(open, random.nextInt(2, 5))) {
        if (asRules) {
          Rule once = Rule.count(Lists.transform(set, instance::id)).withAtMost(1);
          builder.rule(random.nextInt(12) == 0 && !scaled.isHard() ? once.withAtLeast(1) : once);
        } else {
          add(set.stream().mapToInt(item -> item), item -> 1, weight -> 1);
        }
      }
    }

    /** A run of items becomes one bid, with an item for each knapsack and the least reward. */
    void addKnapsacks() {
      int count = random.nextInt(2, 5);
      List<List<Integer>> bids =
          Lists.partition(
              IntStream.range(0, scaled.itemCount())
                  .filter(item -> !scaled.isCommitted(item))
                  .boxed()
                  .toList(),
              count);
      long[] weights = new long[scaled.itemCount()];
      for (List<Integer> bid : bids) {
        long weight = 1 + random.nextLong(heaviest);
        BigDecimal least = Collections.min(Lists.transform(bid, instance::reward));
        for (int item : bid) {
          builder.setReward(item, least);
          weights[item] = weight;
        }
        add(bid.stream().mapToInt(item -> item), item -> 1, open -> 1);
      }
      for (int knapsack = 0; knapsack < count; knapsack++) {
        int place = knapsack;
        double share = random.nextDouble(0.2, 0.8) / count;
        add(
            bids.stream().filter(bid -> bid.size() > place).mapToInt(bid -> bid.get(place)),
            item -> weights[item],
            open -> (long) (share * (double) open));
      }
    }

    void addConflicts(int count) {
      for (int conflict = 0; conflict < count; conflict++) {
        add(random.ints(0, scaled.itemCount()).distinct().limit(2), item -> 1, open -> 1);
      }
    }

    /** Allows from the given share of the open items' weight to 0.4 more. */
    void addWeighted(IntStream members, double leastShare) {
      double share = leastShare + random.nextDouble(0.4);
      add(members, item -> 1 + random.nextLong(heaviest), open -> (long) (share * (double) open));
    }

    /** The limit allows the committed items, and a room that follows from the others' weight. */
    private void add(IntStream members, IntToLongFunction weightOf, LongUnaryOperator room) {
      Map<String, BigDecimal> weights = new LinkedHashMap<>();
      long committed = 0;
      long open = 0;
      for (int item : members.toArray()) {
        long weight = weightOf.applyAsLong(item);
        weights.put(instance.id(item), BigDecimal.valueOf(weight));
        if (scaled.isCommitted(item)) {
          committed += weight * scaled.quantity(item);
        } else {
          open += weight * scaled.quantity(item);
        }
      }
      if (!weights.isEmpty()) {
        builder.limit(null, weights, BigDecimal.valueOf(committed + room.applyAsLong(open)));
      }
    }
  }
}
