package org.mpknap.model;

import java.math.BigDecimal;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.Indices;

/**
 * A multiperiod knapsack problem, in the user's own units.
 *
 * <p>Supply arrives each period and can be stored. Accepting an item earns its reward and uses its
 * size out of the supply that has arrived by its deadline. Items and scenarios are indexed from 0;
 * periods count from 1.
 *
 * <pre>{@code
 * Instance instance = Instance.builder()
 *     .capacities(40, 70, 120)
 *     .penaltyRate(9)
 *     .item("north", 310, 35, 1)
 *     .item("south", 420, 60, 2)
 *     .build();
 * }</pre>
 *
 * <p>With {@linkplain #products products}, the methods on supply, scenarios and costs throw {@link
 * IllegalStateException}. Ask each product.
 *
 * <p>Instances are immutable. Two are equal when they state the same problem with the same ids.
 */
public final class Instance {
  /** What happens when supply falls short. */
  public enum Kind {
    /** It must not. */
    HARD,
    /** The shortfall is bought, at a penalty rate or at purchase costs. */
    SOFT,
    /** As {@link #SOFT}, and the supply is one of several scenarios, unknown when choosing. */
    STOCHASTIC
  }

  private final Ids ids;
  private final ScaledInstance scaled;
  // Made when first needed.
  private volatile @Nullable List<Product> products;

  Instance(Ids ids, ScaledInstance scaled) {
    this.ids = ids;
    this.scaled = scaled;
  }

  /** Starts an instance with no items and no supply. */
  public static InstanceBuilder builder() {
    return new InstanceBuilder();
  }

  /**
   * Returns a builder that holds everything in this instance, for a changed copy. The copy shares
   * the ids, the limits, the supply and each column of item data that stays as it is.
   *
   * <p>Rates, tiers, storage limits and holding costs that are the same in all periods also hold
   * for a new supply with more or fewer periods.
   */
  public InstanceBuilder toBuilder() {
    return new InstanceBuilder(scaled, ids);
  }

  /** Returns this instance with a new reward for each item. See {@link #toBuilder}. */
  public Instance withRewards(long... rewards) {
    return toBuilder().rewards(rewards).build();
  }

  /**
   * Returns this instance with a new reward for each item, rounded to the nearest number with this
   * many decimal places. See {@link #toBuilder} and {@link InstanceBuilder#precision}.
   */
  public Instance withRewards(double[] rewards, int decimals) {
    return toBuilder().precision(decimals).rewards(rewards).build();
  }

  /**
   * Returns this instance with new numbers for the item with this index. A double counts as the
   * decimal that it prints as. See {@link #toBuilder}.
   */
  public Instance withItem(int item, Number reward, Number size, int deadline) {
    return toBuilder()
        .setReward(item, reward)
        .setSize(item, size)
        .setDeadline(item, deadline)
        .build();
  }

  /**
   * Returns whether capacities are hard, soft or random; with products, the last of these that any
   * is.
   */
  public Kind kind() {
    return has(Feature.SCENARIOS) ? Kind.STOCHASTIC : scaled.isHard() ? Kind.HARD : Kind.SOFT;
  }

  /** Returns the features that the instance uses, in the order of their declaration. */
  public Set<Feature> features() {
    Set<Feature> features = EnumSet.allOf(Feature.class);
    features.removeIf(feature -> !has(feature));
    return Collections.unmodifiableSet(features);
  }

  /** Returns whether the instance uses the feature, in any of its products. */
  public boolean has(Feature feature) {
    return switch (feature) {
      case COMMITTED_ITEMS -> !scaled.itemColumns().committed().isEmpty();
      case LIMITS -> scaled.limitCount() > 0;
      case QUANTITIES -> scaled.itemColumns().quantities().length > 0;
      case RULES -> scaled.rules().count() > 0;
      case PRODUCTS -> !scaled.products().isEmpty();
      default ->
          scaled.products().isEmpty()
              ? supplyHas(scaled, feature)
              : scaled.products().parts().stream().anyMatch(part -> supplyHas(part, feature));
    };
  }

  /** Returns the number of items. */
  public int itemCount() {
    return scaled.itemCount();
  }

  /** Returns the number of periods, at least 1. */
  public int periodCount() {
    return scaled.periodCount();
  }

  /** Returns the item's id. An item that was given none has its position, from {@code "1"}. */
  public String id(int item) {
    return ids.get(checkItem(item));
  }

  /** Returns the index of the item with this id, if there is one. */
  public OptionalInt indexOf(String id) {
    int item = ids.indexOf(id);
    return item < 0 ? OptionalInt.empty() : OptionalInt.of(item);
  }

  /** Returns what accepting one copy of the item earns, which may be zero or less. */
  public BigDecimal reward(int item) {
    return Decimals.of(scaled.reward(checkItem(item)), scaled.moneyScale());
  }

  /** Returns how much supply one copy of the item uses. */
  public BigDecimal size(int item) {
    return Decimals.of(scaled.size(checkItem(item)), scaled.sizeScale());
  }

  /** Returns the last period whose supply can serve the item. */
  public int deadline(int item) {
    return scaled.deadline(checkItem(item));
  }

  /** Returns how many copies of the item may be accepted, at least 1. */
  public long quantity(int item) {
    return scaled.quantity(checkItem(item));
  }

  /** Returns whether every plan must accept the item, with all its copies. */
  public boolean isCommitted(int item) {
    return scaled.isCommitted(checkItem(item));
  }

  /** Returns whether any item is committed. */
  public boolean hasCommittedItems() {
    return has(Feature.COMMITTED_ITEMS);
  }

  /** Returns the possible courses of supply. Hard and soft instances have exactly one. */
  public List<Scenario> scenarios() {
    return scaled.supplyPaths().scenarios();
  }

  /** Returns the scenario's share of the total probability, to 20 significant digits. */
  public BigDecimal probability(int scenario) {
    Indices.scenario(scenario, scaled.scenarioCount());
    return Decimals.quotient(new BigDecimal(scaled.weight(scenario)), scaled.totalWeight());
  }

  /**
   * Returns the cost of one unit bought in the period.
   *
   * @throws IllegalStateException unless there are {@linkplain Feature#PENALTIES penalty rates}
   */
  public BigDecimal penaltyRate(int period) {
    return toRate(scaled.penaltyRate(checkPeriod(period)));
  }

  /**
   * Returns the tiers that a purchase in the period fills, in order. Hard capacities have none, and
   * a penalty rate is one without an end.
   */
  public List<PurchaseTier> purchaseTiers(int period) {
    return scaled.costs().tiers(checkPeriod(period), scaled.sizeScale(), scaled.moneyScale());
  }

  /** Returns the most that can be kept after the period, if there is a limit. The last has none. */
  public Optional<BigDecimal> storageLimit(int period) {
    return SupplyCostsBuilder.limit(scaled.storageLimit(checkPeriod(period)), scaled.sizeScale());
  }

  /** Returns the cost of one unit kept after the period; 0 after the last. */
  public BigDecimal holdingCost(int period) {
    return toRate(scaled.holdingCost(checkPeriod(period)));
  }

  /** Returns the side constraints, in the order in which they were added. */
  public List<Limit> limits() {
    return new AbstractList<>() {
      @Override
      public Limit get(int limit) {
        return new Limit(Instance.this, Indices.limit(limit, size()));
      }

      @Override
      public int size() {
        return scaled.limitCount();
      }
    };
  }

  /** Returns the rules, in the order in which they were added. */
  public List<Rule> rules() {
    return new AbstractList<>() {
      @Override
      public Rule get(int rule) {
        return scaled.rules().rule(Indices.rule(rule, size()), ids::get);
      }

      @Override
      public int size() {
        return scaled.rules().count();
      }
    };
  }

  /**
   * Returns the products, in the order in which they were added. An instance that was given none
   * has one, without a name.
   */
  public List<Product> products() {
    List<Product> known = products;
    if (known == null) {
      known = listProducts();
      products = known;
    }
    return known;
  }

  /** Returns the index of the product that the item draws on. */
  public int productOf(int item) {
    checkItem(item);
    return scaled.products().isEmpty() ? 0 : scaled.products().ofItems()[item];
  }

  /** Returns the same problem in whole numbers, the form that solvers work on. */
  public ScaledInstance scaled() {
    return scaled;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this
        || (other instanceof Instance that
            && scaled.hasSameNumbers(that.scaled)
            && ids.hasSameText(that.ids));
  }

  @Override
  public int hashCode() {
    return Objects.hash(
        kind(), itemCount(), products().get(0).instance().scenarios().get(0).capacities());
  }

  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            "Instance[%s, %s items, %s periods, %s"
                .formatted(kind(), itemCount(), periodCount(), scaled.describeSupply()));
    for (Feature feature : features()) {
      // The text so far tells of these three.
      if (feature != Feature.PENALTIES
          && feature != Feature.SCENARIOS
          && feature != Feature.PRODUCTS) {
        text.append(", ").append(feature.label());
      }
    }
    return text.append(']').toString();
  }

  private static boolean supplyHas(ScaledInstance one, Feature feature) {
    return switch (feature) {
      case PENALTIES -> !one.isHard() && !one.costs().hasPurchaseCosts();
      case SCENARIOS -> one.supplyPaths().isRandom();
      case STORAGE_LIMITS -> one.costs().hasStorageLimits();
      case HOLDING_COSTS -> one.costs().hasHoldingCosts();
      case PURCHASE_COSTS -> one.costs().hasPurchaseCosts();
      default -> false;
    };
  }

  private List<Product> listProducts() {
    ScaledProducts columns = scaled.products();
    if (columns.isEmpty()) {
      boolean isBare = !has(Feature.LIMITS) && !has(Feature.RULES);
      return List.of(
          new Product(
              "", isBare ? this : new Instance(ids, scaled.withoutSideConstraints()), null));
    }
    Product[] all = new Product[columns.names().size()];
    Arrays.setAll(
        all,
        p ->
            new Product(
                columns.names().get(p),
                new Instance(ids.select(columns.members()[p]), columns.parts().get(p)),
                columns.members()[p]));
    return List.of(all);
  }

  private BigDecimal toRate(long scaledRate) {
    return Decimals.of(scaledRate, scaled.moneyScale() - scaled.sizeScale());
  }

  private int checkItem(int item) {
    return Indices.item(item, itemCount());
  }

  private int checkPeriod(int period) {
    return Indices.period(period, periodCount());
  }
}
