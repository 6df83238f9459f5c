package org.mpknap.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Rule;

/** Adds the rules of an {@link InstanceName} to what {@link Generator} builds. */
record RulesGenerator(InstanceName name, PythonRandom random, Bids bids, InstanceBuilder builder) {
  private static final int CUSTOMERS = 40;
  private static final int BIDS_PER_FAMILY = 20;
  private static final int TRUCKS = 8;

  /** A bid needs only some of this many before it. */
  private static final int REACH_OF_NEEDS = 50;

  /** Makes the bids lines of orders, each with up to four products and one deadline. */
  void addOrders() {
    int[] lengths = Arrays.copyOf(new int[] {1, 1, 2, 3, 4}, Math.min(5, name.products() + 1));
    for (int first = 0; first < bids.count(); ) {
      int lines = Math.min(bids.count() - first, random.oneOf(lengths));
      System.arraycopy(
          random.sample(1, name.products() + 1, lines), 0, bids.products, first, lines);
      Arrays.fill(bids.deadlines, first, first + lines, bids.deadlines[first]);
      if (lines > 1) {
        add("order " + Bids.id(first), Rule.together(ids(IntStream.range(first, first + lines))));
      }
      first += lines;
    }
  }

  /** Some add items after the bids: a set-up, a contract, a later delivery or another truck. */
  void addOtherRules() {
    for (int customer = 0; customer < CUSTOMERS && name.has("floors"); customer += 5) {
      Map<String, Long> asked = sizesAskedBy(customer);
      add("key account " + (customer + 1), Rule.sum(asked).withAtLeast(total(asked) * 7 / 10));
    }
    if (name.has("needs")) {
      IntStream.of(random.sample(2, bids.count(), bids.count() / 2)).forEach(this::addNeeds);
    }
    int families = Math.max(2, bids.count() / BIDS_PER_FAMILY);
    for (int family = 0; family < families && name.has("tooling"); family++) {
      long rewards = every(families, family).mapToLong(bid -> bids.rewards[bid]).sum();
      String tool = addExtra("tool" + (family + 1), -(long) (random.uniform(0.05, 0.2) * rewards));
      add("family " + (family + 1), Rule.require(ids(every(families, family)), List.of(tool)));
    }
    for (int customer = 0; customer < CUSTOMERS && name.has("contracts"); customer++) {
      Map<String, Long> asked = sizesAskedBy(customer);
      String signed = addExtra("contract" + (customer + 1), 0);
      add("customer " + (customer + 1), Rule.require(asked.keySet(), List.of(signed)));
      asked.put(signed, -(total(asked) * 6 / 10));
      add("share of " + (customer + 1), Rule.sum(asked).withAtLeast(0));
    }
    if (name.has("windows") || name.has("late")) {
      IntStream.range(0, bids.count()).forEach(this::addWindow);
    }
    if (name.has("trucks")) {
      addTrucks();
    }
  }

  private void addTrucks() {
    List<Map<String, Long>> loads =
        Stream.<Map<String, Long>>generate(LinkedHashMap::new).limit(TRUCKS).toList();
    for (int bid = 0; bid < bids.count(); bid++) {
      List<String> options = new ArrayList<>(List.of(Bids.id(bid)));
      for (int truck = 1; truck < TRUCKS; truck++) {
        options.add(Bids.id(bid) + "/" + truck);
        bids.completeLike(
            bid,
            builder.item(
                options.get(truck), bids.rewards[bid], bids.sizes[bid], bids.deadlines[bid]));
      }
      for (int truck = 0; truck < TRUCKS; truck++) {
        loads.get(truck).put(options.get(truck), bids.sizes[bid]);
      }
      add("truck of " + Bids.id(bid), Rule.count(options).withAtMost(1));
    }
    for (int truck = 0; truck < TRUCKS; truck++) {
      long room = (long) (random.uniform(0.2, 0.4) * (double) total(loads.get(truck)) / TRUCKS);
      add("truck " + (truck + 1), Rule.sum(loads.get(truck)).withAtMost(room));
    }
  }

  private void addNeeds(int bid) {
    int[] earlier = random.sample(Math.max(0, bid - REACH_OF_NEEDS), bid, random.oneOf(1, 1, 2));
    add(
        "needs of " + Bids.id(bid),
        Rule.require(List.of(Bids.id(bid)), ids(IntStream.of(earlier))));
  }

  private void addWindow(int bid) {
    List<String> options = new ArrayList<>(List.of(Bids.id(bid)));
    for (int delay = 1; delay <= 2 && bids.deadlines[bid] + delay <= name.periods(); delay++) {
      String id = Bids.id(bid) + "+" + delay;
      long reward = Math.floorDiv(bids.rewards[bid] * (100 - 3 * delay), 100);
      bids.completeLike(
          bid, builder.item(id, reward, bids.sizes[bid], bids.deadlines[bid] + delay));
      options.add(id);
    }
    Rule once = Rule.count(options).withAtMost(1);
    boolean mustBeServed = name.has("windows") && random.uniform(0, 1) < 0.08;
    add("window of " + Bids.id(bid), mustBeServed ? once.withAtLeast(1) : once);
  }

  /** Adds an item that needs no supply, and returns its id. */
  private String addExtra(String id, long reward) {
    bids.completeLike(0, builder.item(id, reward, 0, 1));
    return id;
  }

  private void add(String label, Rule rule) {
    builder.rule(rule.withName(label));
  }

  private Map<String, Long> sizesAskedBy(int customer) {
    Map<String, Long> sizes = new LinkedHashMap<>();
    every(CUSTOMERS, customer).forEach(bid -> sizes.put(Bids.id(bid), bids.sizes[bid]));
    return sizes;
  }

  private IntStream every(int step, int first) {
    return IntStream.iterate(first, bid -> bid < bids.count(), bid -> bid + step);
  }

  private static long total(Map<String, Long> sizes) {
    return sizes.values().stream().mapToLong(Long::longValue).sum();
  }

  private static List<String> ids(IntStream bids) {
    return bids.mapToObj(Bids::id).toList();
  }
}
