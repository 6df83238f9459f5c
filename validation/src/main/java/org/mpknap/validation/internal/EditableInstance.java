package org.mpknap.validation.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Limit;
import org.mpknap.model.Rule;
import org.mpknap.validation.internal.EditableSupply.Period;
import org.mpknap.validation.internal.EditableSupply.Tier;

/**
 * A copy of an instance's numbers, without its ids and names, in which items, periods, scenarios,
 * products, limits and rules can be added, removed and reordered.
 */
final class EditableInstance {
  static final class Item {
    BigDecimal reward;
    BigDecimal size;
    int deadline;
    long quantity;
    boolean committed;
    EditableSupply supply;

    /** By the key of each limit that the item is in. */
    final Map<Integer, BigDecimal> weights = new HashMap<>();

    Item(
        BigDecimal reward,
        BigDecimal size,
        int deadline,
        long quantity,
        boolean committed,
        EditableSupply supply) {
      this.supply = supply;
      this.reward = reward;
      this.size = size;
      this.deadline = deadline;
      this.quantity = quantity;
      this.committed = committed;
    }

    Item oneCopy() {
      Item copy = new Item(reward, size, deadline, 1, committed, supply);
      copy.weights.putAll(weights);
      return copy;
    }

    /** Adds supply at the deadline in every scenario, or takes the latest there is by then. */
    void addSupply(BigDecimal amount) {
      for (List<BigDecimal> path : supply.paths) {
        BigDecimal rest = amount;
        for (int t = deadline - 1; t >= 0 && rest.signum() != 0; t--) {
          BigDecimal added = rest.max(path.get(t).negate());
          path.set(t, path.get(t).add(added));
          rest = rest.subtract(added);
        }
      }
    }
  }

  /** A rule loses the items that leave the instance. */
  static final class Condition {
    final Rule.Kind kind;

    /** In the rule's order. Only those of a sum count. */
    final Map<Item, BigDecimal> weights = new LinkedHashMap<>();

    final List<Item> required = new ArrayList<>();
    @Nullable BigDecimal atLeast;
    @Nullable BigDecimal atMost;

    Condition(Rule.Kind kind) {
      this.kind = kind;
    }

    private Rule build(Map<Item, String> ids) {
      Map<String, BigDecimal> byId = new LinkedHashMap<>();
      weights.forEach(
          (item, weight) ->
              Optional.ofNullable(ids.get(item)).ifPresent(id -> byId.put(id, weight)));
      Rule rule =
          switch (kind) {
            case SUM -> Rule.sum(byId);
            case TOGETHER -> Rule.together(byId.keySet());
            case REQUIRE ->
                Rule.require(
                    byId.keySet(),
                    required.stream().filter(ids::containsKey).map(ids::get).toList());
          };
      rule = atLeast == null ? rule : rule.withAtLeast(atLeast);
      return atMost == null ? rule : rule.withAtMost(atMost);
    }
  }

  boolean hasProducts;
  final List<Item> items = new ArrayList<>();
  final List<Condition> rules = new ArrayList<>();

  /** One for each product, or else the only one. */
  final List<EditableSupply> supplies = new ArrayList<>();

  /** What each limit allows. Its key is its index in the original. */
  final Map<Integer, BigDecimal> limits = new LinkedHashMap<>();

  EditableInstance(Instance instance) {
    hasProducts = instance.has(Feature.PRODUCTS);
    instance.products().forEach(product -> supplies.add(new EditableSupply(product.instance())));
    for (int i = 0; i < instance.itemCount(); i++) {
      items.add(
          new Item(
              instance.reward(i),
              instance.size(i),
              instance.deadline(i),
              instance.quantity(i),
              instance.isCommitted(i),
              supplies.get(instance.productOf(i))));
    }
    for (Limit limit : instance.limits()) {
      int key = limits.size();
      limits.put(key, limit.atMost());
      limit.weights().forEach((id, weight) -> item(instance, id).weights.put(key, weight));
    }
    for (Rule rule : instance.rules()) {
      Condition copy = new Condition(rule.kind());
      for (int i = 0; i < rule.items().size(); i++) {
        copy.weights.put(
            item(instance, rule.items().get(i)),
            rule.kind() == Rule.Kind.SUM ? rule.weights().get(i) : BigDecimal.ONE);
      }
      rule.required().forEach(id -> copy.required.add(item(instance, id)));
      copy.atLeast = rule.atLeast().orElse(null);
      copy.atMost = rule.atMost().orElse(null);
      rules.add(copy);
    }
  }

  private Item item(Instance instance, String id) {
    return items.get(instance.indexOf(id).orElseThrow());
  }

  /** Changes the sums of money: rewards and fixed costs. */
  void changeMoney(UnaryOperator<BigDecimal> change) {
    items.forEach(item -> item.reward = change.apply(item.reward));
    tiers().forEach(tier -> tier.fixedCost = change.apply(tier.fixedCost));
  }

  /** Changes the amounts: sizes, supply, storage limits and the ends of tiers. */
  void changeAmounts(UnaryOperator<BigDecimal> change) {
    items.forEach(item -> item.size = change.apply(item.size));
    paths().forEach(path -> path.replaceAll(change));
    changeStorageLimits(change);
    tiers().forEach(tier -> tier.upTo = tier.upTo == null ? null : change.apply(tier.upTo));
  }

  void changeStorageLimits(UnaryOperator<BigDecimal> change) {
    periods()
        .forEach(
            p -> p.storageLimit = p.storageLimit == null ? null : change.apply(p.storageLimit));
  }

  /** Changes the costs of a unit: the rates of purchases and holding costs. */
  void changeRates(UnaryOperator<BigDecimal> change) {
    periods().forEach(period -> period.holdingCost = change.apply(period.holdingCost));
    tiers().forEach(tier -> tier.rate = change.apply(tier.rate));
  }

  /** Returns what arrives in each scenario of each product. */
  List<List<BigDecimal>> paths() {
    return supplies.stream().flatMap(supply -> supply.paths.stream()).toList();
  }

  /** Returns the periods of all products. */
  List<Period> periods() {
    return supplies.stream().flatMap(supply -> supply.periods.stream()).toList();
  }

  List<Tier> tiers() {
    return periods().stream().flatMap(period -> period.tiers.stream()).toList();
  }

  /** Moves every deadline from this period on by a number of periods. */
  void shiftDeadlines(int from, int by) {
    items.forEach(item -> item.deadline += item.deadline < from ? 0 : by);
  }

  /** Joins a period, counted from 0, to the one before, and drops the costs of either. */
  void mergePeriods(int later, int droppedCosts, boolean keepSupply) {
    for (List<BigDecimal> path : paths()) {
      BigDecimal moved = path.remove(later);
      path.set(later - 1, path.get(later - 1).add(keepSupply ? moved : BigDecimal.ZERO));
    }
    supplies.forEach(supply -> supply.periods.remove(droppedCosts));
    shiftDeadlines(later + 1, -1);
  }

  /** Returns the instance, or nothing if the edits have made it invalid. */
  Optional<Instance> build() {
    try {
      InstanceBuilder builder = Instance.builder();
      if (hasProducts) {
        supplies.forEach(supply -> builder.product(name(supply), supply.addTo(Instance.builder())));
      } else {
        supplies.get(0).addTo(builder);
      }
      Map<Item, String> ids = addItemsAndLimits(builder);
      rules.forEach(rule -> builder.rule(rule.build(ids)));
      return Optional.of(builder.build());
    } catch (InvalidInstanceException invalid) {
      return Optional.empty();
    }
  }

  private String name(EditableSupply product) {
    return "product " + (supplies.indexOf(product) + 1);
  }

  /** Returns the items' ids. */
  private Map<Item, String> addItemsAndLimits(InstanceBuilder builder) {
    Map<Item, String> ids = new HashMap<>();
    Map<Integer, Map<String, BigDecimal>> rows = new HashMap<>();
    for (int index = 0; index < items.size(); index++) {
      Item item = items.get(index);
      builder.item(null, item.reward, item.size, item.deadline).quantity(item.quantity);
      if (item.committed) {
        builder.committed();
      }
      if (hasProducts) {
        builder.ofProduct(name(item.supply));
      }
      String id = Integer.toString(index + 1);
      ids.put(item, id);
      item.weights.forEach(
          (key, weight) -> rows.computeIfAbsent(key, k -> new LinkedHashMap<>()).put(id, weight));
    }
    limits.forEach(
        (key, atMost) -> {
          if (rows.containsKey(key)) {
            builder.limit(null, rows.get(key), atMost);
          }
        });
    return ids;
  }
}
