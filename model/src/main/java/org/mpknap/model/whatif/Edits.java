package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Limit;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.Scenario;

/** Changed copies of an instance. */
final class Edits {
  /** What arrives beyond an instance's own supply. */
  interface MoreSupply {
    BigDecimal at(int product, int scenario, int period);
  }

  private Edits() {}

  /**
   * Returns the instance from a period on. Items that were due before it are due first, without a
   * size.
   */
  static InstanceBuilder copy(Instance instance, int firstPeriod, MoreSupply more) {
    InstanceBuilder builder = Instance.builder();
    List<Product> products = instance.products();
    boolean hasProducts = instance.has(Feature.PRODUCTS);
    for (int product = 0; product < products.size(); product++) {
      InstanceBuilder own = hasProducts ? Instance.builder() : builder;
      copySupply(products.get(product).instance(), firstPeriod, product, more, own);
      if (hasProducts) {
        builder.product(products.get(product).name(), own);
      }
    }
    for (int item = 0; item < instance.itemCount(); item++) {
      int deadline = instance.deadline(item) - firstPeriod + 1;
      BigDecimal size = deadline < 1 ? BigDecimal.ZERO : instance.size(item);
      addLike(
              builder,
              instance,
              item,
              instance.id(item),
              instance.reward(item),
              size,
              Math.max(1, deadline))
          .quantity(instance.quantity(item))
          .setCommitted(item, instance.isCommitted(item));
    }
    instance
        .limits()
        .forEach(limit -> builder.limit(limit.name(), limit.weights(), limit.atMost()));
    instance.rules().forEach(builder::rule);
    return builder;
  }

  /** Adds an item of the same product as one of the instance's. */
  static InstanceBuilder addLike(
      InstanceBuilder builder,
      Instance instance,
      int item,
      String id,
      BigDecimal reward,
      BigDecimal size,
      int deadline) {
    builder.item(id, reward, size, deadline);
    return instance.has(Feature.PRODUCTS)
        ? builder.ofProduct(instance.products().get(instance.productOf(item)).name())
        : builder;
  }

  /**
   * Returns an id that none of the instance's items has, and that tells this item and purpose
   * apart.
   */
  static String newId(Instance instance, int item, String purpose) {
    StringBuilder id = new StringBuilder(purpose).append(' ').append(item);
    while (instance.indexOf(id.toString()).isPresent()) {
      id.append('\'');
    }
    return id.toString();
  }

  static Instance withMoreSupply(Instance instance, String name, int period, BigDecimal amount) {
    List<String> names = instance.products().stream().map(Product::name).toList();
    int changed = names.indexOf(name);
    if (changed < 0) {
      throw new IllegalArgumentException(
          instance.has(Feature.PRODUCTS)
              ? "No product has the name \"%s\". Give one of %s."
                  .formatted(name, String.join(", ", names))
              : "There are no products, so none is called \"%s\". Leave the name out."
                  .formatted(name));
    }
    return copy(
            instance,
            1,
            (product, any, t) -> product == changed && t == period ? amount : BigDecimal.ZERO)
        .build();
  }

  static Instance withHigherSides(Instance instance, String name, BigDecimal amount) {
    int index = indexOf(instance, name);
    List<Limit> limits = instance.limits();
    if (index < limits.size()) {
      return instance.toBuilder().setAtMost(index, limits.get(index).atMost().add(amount)).build();
    }
    List<Rule> rules = new ArrayList<>(instance.rules());
    Rule rule = rules.get(index - limits.size());
    Rule raised = rule.atLeast().map(side -> rule.withAtLeast(side.add(amount))).orElse(rule);
    rules.set(
        index - limits.size(),
        rule.atMost().map(side -> raised.withAtMost(side.add(amount))).orElse(raised));
    InstanceBuilder builder = instance.toBuilder().without(Feature.RULES);
    rules.forEach(builder::rule);
    return builder.build();
  }

  /**
   * Returns 1 if higher sides loosen the limit or rule, -1 if they tighten it, and 0 for a range.
   */
  static int loosening(Instance instance, String name) {
    int index = indexOf(instance, name) - instance.limits().size();
    if (index < 0) {
      return 1;
    }
    Rule rule = instance.rules().get(index);
    return (rule.atMost().isPresent() ? 1 : 0) - (rule.atLeast().isPresent() ? 1 : 0);
  }

  /** Returns the index of a limit, or the number of limits plus that of a rule. */
  private static int indexOf(Instance instance, String name) {
    int limits = instance.limits().size();
    int[] named =
        IntStream.range(0, limits + instance.rules().size())
            .filter(
                i ->
                    name.equals(
                        i < limits
                            ? instance.limits().get(i).name()
                            : instance.scaled().rules().name(i - limits)))
            .toArray();
    if (named.length != 1) {
      throw new IllegalArgumentException(
          "%s limits and rules have the name \"%s\". Give the name of just one."
              .formatted(named.length == 0 ? "None of the" : named.length, name));
    }
    if (named[0] >= limits && instance.scaled().rules().kind(named[0] - limits) != Rule.Kind.SUM) {
      throw new IllegalArgumentException(
          "The rule \"%s\" has no number to change. Solve the instance without it instead."
              .formatted(name));
    }
    return named[0];
  }

  private static void copySupply(
      Instance from, int firstPeriod, int product, MoreSupply more, InstanceBuilder to) {
    int[] periods = IntStream.rangeClosed(firstPeriod, from.periodCount()).toArray();
    for (int index = 0; index < from.scenarios().size(); index++) {
      List<BigDecimal> supply = new ArrayList<>();
      for (int period : periods) {
        long own = from.scaled().supply(index, period);
        supply.add(
            BigDecimal.valueOf(own, from.scaled().sizeScale())
                .add(more.at(product, index, period)));
      }
      Scenario scenario = Scenario.ofSupply(supply);
      if (from.has(Feature.SCENARIOS)) {
        to.scenario(
            from.scenarios()
                .get(index)
                .probability()
                .map(scenario::withProbability)
                .orElse(scenario));
      } else {
        to.supply(supply);
      }
    }
    List<@Nullable BigDecimal> limits = new ArrayList<>();
    IntStream.of(periods).forEach(period -> limits.add(from.storageLimit(period).orElse(null)));
    to.purchaseCostsByPeriod(IntStream.of(periods).mapToObj(from::purchaseTiers).toList())
        .storageLimits(limits)
        .holdingCosts(IntStream.of(periods).mapToObj(from::holdingCost).toList());
  }
}
