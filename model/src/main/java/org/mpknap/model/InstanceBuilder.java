package org.mpknap.model;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.LimitRows;

/**
 * Collects the parts of an {@link Instance}, in any order, or edits those of {@linkplain
 * Instance#toBuilder another instance}. Not safe to share between threads.
 *
 * <p>Any method throws {@link InvalidInstanceException} as soon as it can tell that the data is
 * wrong. Whole numbers and decimals are taken exactly. A double counts as the decimal that it
 * prints as, unless a {@link #precision} has been stated.
 */
public final class InstanceBuilder {
  /** The most items that an instance can have. */
  public static final int MAX_ITEMS = 50_000_000;

  /** The most periods that an instance can have. */
  public static final int MAX_PERIODS = 1_000_000;

  /** The limit on periods times scenarios, over all products. */
  public static final int MAX_SCENARIO_PERIODS = 10_000_000;

  /** The limit on the purchase tiers of all periods together. */
  static final int MAX_TIERS = 10_000_000;

  /** The limit on the items of all limits together, and on those of all rules. */
  static final int MAX_LIMIT_ENTRIES = 500_000_000;

  private final ItemColumns.Builder items;
  private final SupplyBuilder supply;
  private LimitRowsBuilder limits;
  private RulesBuilder rules;
  private ScaledProducts.Builder products;
  private Precision precision = Precision.AS_PRINTED;

  InstanceBuilder() {
    items = new ItemColumns.Builder();
    supply = new SupplyBuilder();
    rules = new RulesBuilder();
    products = new ScaledProducts.Builder();
    limits = new LimitRowsBuilder(LimitRows.NONE);
  }

  /** Starts from an instance in the user's units, or without ids from its whole numbers. */
  InstanceBuilder(ScaledInstance source, @Nullable Ids ids) {
    int sizeScale = ids != null ? source.sizeScale() : 0;
    int moneyScale = ids != null ? source.moneyScale() : 0;
    items = new ItemColumns.Builder(source.itemColumns(), ids, sizeScale, moneyScale);
    supply =
        source.products().isEmpty()
            ? new SupplyBuilder(source, sizeScale, moneyScale)
            : new SupplyBuilder();
    products = new ScaledProducts.Builder(source.products(), sizeScale, moneyScale);
    rules =
        ids != null
            ? new RulesBuilder(source.rules(), ids)
            : new RulesBuilder(source.rules().unscaled(), Ids.positions(source.itemCount()));
    limits = new LimitRowsBuilder(ids != null ? source.limitRows() : source.limitRows().unscaled());
  }

  /**
   * Rounds each double that is given after this call to the nearest number with this many decimal
   * places, from 0 to 18. The instance is then exactly the rounded numbers, and results hold for
   * those. Call it again to give sizes, say, fewer places than rewards.
   */
  public InstanceBuilder precision(int decimals) {
    precision = Precision.of(decimals);
    return this;
  }

  // Supply

  /** Sets how much has arrived in all by each period. */
  public InstanceBuilder capacities(long... capacities) {
    return capacities(Decimals.listOf(capacities));
  }

  /** Sets how much has arrived in all by each period. */
  public InstanceBuilder capacities(double... capacities) {
    return capacities(precision.readByPeriod(capacities, "capacities"));
  }

  /** Sets how much has arrived in all by each period. */
  public InstanceBuilder capacities(List<BigDecimal> capacities) {
    supply.paths().setCertain(Scenario.ofCapacities(capacities));
    return this;
  }

  /** Sets how much arrives in each period. */
  public InstanceBuilder supply(long... supply) {
    return supply(Decimals.listOf(supply));
  }

  /** Sets how much arrives in each period. */
  public InstanceBuilder supply(double... supply) {
    return supply(precision.readByPeriod(supply, "supply"));
  }

  /** Sets how much arrives in each period. */
  public InstanceBuilder supply(List<BigDecimal> supply) {
    this.supply.paths().setCertain(Scenario.ofSupply(supply));
    return this;
  }

  /**
   * Adds a possible course of supply, in place of capacities. Scenarios need a penalty rate or
   * purchase costs. Their probabilities must sum to between 0.98 and 1.02, and are divided by that
   * sum.
   */
  public InstanceBuilder scenario(Scenario scenario) {
    supply.paths().add(scenario);
    return this;
  }

  /**
   * Adds a scenario from its probability, which is not rounded, and what arrives in each period.
   */
  public InstanceBuilder scenario(double probability, double[] supply) {
    return scenario(
        Scenario.ofSupply(precision.readByPeriod(supply, "supply")).withProbability(probability));
  }

  // Buying and keeping

  /** Makes capacities soft: a shortfall can be bought at this rate per unit in every period. */
  public InstanceBuilder penaltyRate(long rate) {
    return penaltyRate(BigDecimal.valueOf(rate));
  }

  /** Makes capacities soft: a shortfall can be bought at this rate per unit in every period. */
  public InstanceBuilder penaltyRate(double rate) {
    return penaltyRate(precision.read(rate, Place.field("penaltyRates")));
  }

  /** Makes capacities soft: a shortfall can be bought at this rate per unit in every period. */
  public InstanceBuilder penaltyRate(BigDecimal rate) {
    supply.costs().setPenaltyRates(List.of(rate), /* single= */ true, precision);
    return this;
  }

  /** Makes capacities soft, with one rate for each period. What is bought can be stored. */
  public InstanceBuilder penaltyRates(long... rates) {
    return penaltyRates(Decimals.listOf(rates));
  }

  /** Makes capacities soft, with one rate for each period. What is bought can be stored. */
  public InstanceBuilder penaltyRates(double... rates) {
    return penaltyRates(precision.readByPeriod(rates, "penaltyRates"));
  }

  /** Makes capacities soft, with one rate for each period. What is bought can be stored. */
  public InstanceBuilder penaltyRates(List<BigDecimal> rates) {
    supply.costs().setPenaltyRates(rates, /* single= */ false, precision);
    return this;
  }

  /**
   * Lets supply be bought in these tiers in every period, in place of penalty rates. No tiers, or
   * one that runs up to 0, allow no purchases. One tier without an end or a fixed cost is a penalty
   * rate, and the instance states it as such.
   */
  public InstanceBuilder purchaseCosts(List<PurchaseTier> tiers) {
    supply.costs().setTiers(List.of(tiers), /* single= */ true);
    return this;
  }

  /** As {@link #purchaseCosts}, with a list of tiers for each period. */
  public InstanceBuilder purchaseCostsByPeriod(List<? extends List<PurchaseTier>> tiers) {
    supply.costs().setTiers(tiers, /* single= */ false);
    return this;
  }

  /** Sets the most that can be kept after each period but the last. Surplus is discarded free. */
  public InstanceBuilder storageLimit(Number limit) {
    supply.costs().setStorageLimits(List.of(limit), /* single= */ true, precision);
    return this;
  }

  /** As {@link #storageLimit}, with one for each period, or null for none. The last is ignored. */
  public InstanceBuilder storageLimits(List<? extends @Nullable Number> limits) {
    supply.costs().setStorageLimits(limits, /* single= */ false, precision);
    return this;
  }

  /** Sets what a unit costs that is kept after any period but the last. */
  public InstanceBuilder holdingCost(Number cost) {
    supply.costs().setHoldingCosts(List.of(cost), /* single= */ true, precision);
    return this;
  }

  /** As {@link #holdingCost}, with one for each period. The last is ignored. */
  public InstanceBuilder holdingCosts(List<? extends Number> costs) {
    supply.costs().setHoldingCosts(costs, /* single= */ false, precision);
    return this;
  }

  // Adding items

  /** Adds an item whose id is its position, from {@code "1"}. */
  public InstanceBuilder item(long reward, long size, int deadline) {
    return item(null, reward, size, deadline);
  }

  /** Adds an item whose id is its position, from {@code "1"}. */
  public InstanceBuilder item(double reward, double size, int deadline) {
    return item(null, reward, size, deadline);
  }

  /** Adds an item. A null id stands for its position, from {@code "1"}. */
  public InstanceBuilder item(@Nullable CharSequence id, long reward, long size, int deadline) {
    items.add(id, reward, size, deadline);
    return this;
  }

  /** Adds an item. A null id stands for its position, from {@code "1"}. */
  public InstanceBuilder item(@Nullable CharSequence id, double reward, double size, int deadline) {
    return add(id, reward, size, deadline);
  }

  /** Adds an item. A null id stands for its position, from {@code "1"}. */
  public InstanceBuilder item(
      @Nullable CharSequence id, BigDecimal reward, BigDecimal size, int deadline) {
    items.add(id, reward, size, deadline);
    return this;
  }

  /** Adds an item for each index of the arrays. Their ids are their positions. */
  public InstanceBuilder items(long[] rewards, long[] sizes, int[] deadlines) {
    requireEqualLengths(rewards.length, sizes.length, deadlines.length);
    for (int i = 0; i < rewards.length; i++) {
      item(rewards[i], sizes[i], deadlines[i]);
    }
    return this;
  }

  /** Adds an item for each index of the arrays. Their ids are their positions. */
  public InstanceBuilder items(double[] rewards, double[] sizes, int[] deadlines) {
    requireEqualLengths(rewards.length, sizes.length, deadlines.length);
    items.addAll(
        precision.readByItem(rewards, items.count(), "reward"),
        precision.readByItem(sizes, items.count(), "size"),
        deadlines);
    return this;
  }

  /**
   * Adds an item for each of your own objects. Their ids are their positions, and {@link
   * Plan#accepted(List)} hands the objects back.
   */
  public <T> InstanceBuilder items(
      Iterable<? extends T> objects,
      Function<? super T, ? extends Number> reward,
      Function<? super T, ? extends Number> size,
      ToIntFunction<? super T> deadline) {
    for (T object : objects) {
      add(null, reward.apply(object), size.apply(object), deadline.applyAsInt(object));
    }
    return this;
  }

  /**
   * Marks the item added last as one that every plan must accept, with all its copies.
   *
   * @throws IllegalStateException if no item has been added
   */
  public InstanceBuilder committed() {
    return setCommitted(lastItem("commit"), true);
  }

  /**
   * Lets a plan accept up to so many copies of the item added last, each with its reward and size.
   *
   * @throws IllegalStateException if no item has been added
   */
  public InstanceBuilder quantity(long quantity) {
    return setQuantity(lastItem("give a quantity"), quantity);
  }

  /**
   * Sets the {@linkplain #product product} whose supply the item added last draws on.
   *
   * @throws IllegalStateException if no item has been added
   */
  public InstanceBuilder ofProduct(String name) {
    products.choose(lastItem("give a product"), name);
    return this;
  }

  // Products, limits and rules

  /**
   * Adds a product with the supply and costs that another builder holds now, and adds that one's
   * items as the product's. Further items choose it with {@link #ofProduct}. Products stand in
   * place of this builder's own supply and costs, and all have the same periods.
   *
   * <pre>{@code
   * Instance.builder()
   *     .product("wheat", wheat.toBuilder())
   *     .product("rye", Instance.builder().supply(10, 20).penaltyRate(9))
   *     .item("C", 150, 15, 2).ofProduct("rye")
   * }</pre>
   *
   * @throws IllegalArgumentException if the other builder has limits, rules or products. State
   *     those here
   */
  public InstanceBuilder product(String name, InstanceBuilder product) {
    if (product == this
        || !product.limits.isEmpty()
        || !product.rules.isEmpty()
        || !product.products.isEmpty()) {
      throw new IllegalArgumentException(
          "The product \""
              + name
              + "\" needs a builder of its own, with only supply, costs and items. Add limits and rules to the whole instance.");
    }
    products.add(name, new SupplyBuilder(product.supply));
    int first = items.count();
    items.addAll(product.items);
    for (int item = first; item < items.count(); item++) {
      products.choose(item, name);
    }
    return this;
  }

  /** Adds a rule. Its items may be added later. Its numbers are never rounded. */
  public InstanceBuilder rule(Rule rule) {
    rules.add(rule);
    return this;
  }

  /**
   * Adds a limit on the number of accepted copies of the items with these ids. The items may be
   * added later. A null name stands for the limit's position, from {@code "1"}.
   */
  public InstanceBuilder limit(@Nullable String name, Collection<String> ids, Number atMost) {
    limits.add(name, ids, atMost, precision);
    return this;
  }

  /** Adds a limit on the total weight of the accepted copies. Weights are by id, and 0 or more. */
  public InstanceBuilder limit(
      @Nullable String name, Map<String, ? extends Number> weights, Number atMost) {
    limits.add(name, weights, atMost, precision);
    return this;
  }

  /** Adds a limit on the total weight of the accepted copies of the items with these indices. */
  public InstanceBuilder limit(@Nullable String name, int[] items, long[] weights, long atMost) {
    limits.add(name, items, weights, atMost);
    return this;
  }

  // Editing

  /** Replaces the rewards of all items so far. */
  public InstanceBuilder rewards(long... rewards) {
    items.setRewards(DecimalColumn.sharing(rewards.clone(), 0));
    return this;
  }

  /** Replaces the rewards of all items so far. */
  public InstanceBuilder rewards(double... rewards) {
    items.setRewards(precision.readByItem(rewards, 0, "reward"));
    return this;
  }

  /** Replaces the reward of the item with this index. */
  public InstanceBuilder setReward(int item, Number reward) {
    items.setReward(item, precision.read(reward, Place.item(item, "reward")));
    return this;
  }

  /** Replaces the size of the item with this index. */
  public InstanceBuilder setSize(int item, Number size) {
    items.setSize(item, precision.read(size, Place.item(item, "size")));
    return this;
  }

  /** Replaces the deadline of the item with this index. */
  public InstanceBuilder setDeadline(int item, int deadline) {
    items.setDeadline(item, deadline);
    return this;
  }

  /** Replaces the number of copies of the item with this index. */
  public InstanceBuilder setQuantity(int item, long quantity) {
    items.setQuantity(item, quantity);
    return this;
  }

  /** Sets whether every plan must accept the item with this index. */
  public InstanceBuilder setCommitted(int item, boolean committed) {
    items.setCommitted(item, committed);
    return this;
  }

  /** Replaces the most that the limit with this index allows. */
  public InstanceBuilder setAtMost(int limit, Number atMost) {
    limits.setAtMost(limit, atMost, precision);
    return this;
  }

  /**
   * Drops the items so far whose indices fail the test, also from the limits and rules so far,
   * which must name no item that is yet to come. The others keep their ids and their order, and are
   * indexed anew from 0.
   */
  public InstanceBuilder keepItems(IntPredicate isKept) {
    int[] kept = IntStream.range(0, items.count()).filter(isKept).toArray();
    limits.keep(kept, items);
    rules.keep(kept, items);
    products.keep(kept);
    items.keep(kept);
    return this;
  }

  /**
   * Forgets what has been said of a feature. Without quantities each item has one copy. Without
   * scenarios there is no supply at all, random or certain, so give a new one. So it is without
   * products. A feature of supply is forgotten in every product.
   */
  public InstanceBuilder without(Feature feature) {
    switch (feature) {
      case COMMITTED_ITEMS -> items.clearCommitted();
      case LIMITS -> limits = new LimitRowsBuilder(LimitRows.NONE);
      case QUANTITIES -> items.clearQuantities();
      case RULES -> rules = new RulesBuilder();
      case PRODUCTS -> products = new ScaledProducts.Builder();
      default -> {
        supply.clear(feature);
        products.supplies().forEach(own -> own.clear(feature));
      }
    }
    return this;
  }

  // Building

  /**
   * Returns the instance, with every number exactly as given. The builder can be used further.
   *
   * @throws InvalidInstanceException if the parts do not fit together, the committed items cannot
   *     be served or break a limit, or scaling to whole numbers would pass {@link
   *     ScaledInstance#MAX_TOTAL}
   */
  public Instance build() {
    List<SupplyBuilder.Checked> supplies = checkPeriods();
    return build(items.ids(), supplies, Scaling.exact(items, supplies), /* sizesRounded= */ false);
  }

  /**
   * As {@link #build}, but fractions too long to scale are rounded, not refused.
   *
   * @throws InvalidInstanceException as {@link #build} does, where rounding does not help
   */
  public RoundedInstance buildRounded() {
    try {
      return RoundedInstance.of(build());
    } catch (InvalidInstanceException error) {
      if (!error.isAboutRange()) {
        throw error;
      }
      List<SupplyBuilder.Checked> supplies = checkPeriods();
      Ids ids = items.ids();
      Scaling safe = Scaling.safe(items, supplies);
      boolean sizesRounded = safe.sizeScale() < Scaling.exact(items, supplies).sizeScale();
      return new RoundedInstance(
          build(ids, supplies, safe, sizesRounded),
          build(ids, supplies, safe.opposite(), sizesRounded));
    }
  }

  @Override
  public String toString() {
    return "InstanceBuilder[%s items]".formatted(items.count());
  }

  /** Checks that all parts agree on the number of periods, and returns each product's supply. */
  private List<SupplyBuilder.Checked> checkPeriods() {
    if (!products.supplies().isEmpty() && !supply.isEmpty()) {
      throw Place.field("products")
          .error("they replace the instance's own supply and costs. Move those into each product.");
    }
    List<SupplyBuilder.Checked> supplies =
        products.isEmpty() ? List.of() : products.check(items.count());
    items.requireDeadlinesWithin(
        supplies.isEmpty() ? supply.paths().periodCount() : supplies.get(0).costs().periods());
    return supplies.isEmpty() ? List.of(supply.check()) : supplies;
  }

  private Instance build(
      Ids ids, List<SupplyBuilder.Checked> supplies, Scaling scaling, boolean sizesRounded) {
    ItemColumns columns = items.build(scaling);
    LimitRows limitRows = limits.build(ids, items.copies(), scaling);
    ScaledRules scaledRules = rules.build(ids, items.copies());
    ScaledInstance scaled =
        products.supplies().isEmpty()
            ? supplies.get(0).build(columns, limitRows, scaledRules, scaling)
            : ScaledInstance.ofProducts(
                columns, products.build(columns, supplies, scaling), limitRows, scaledRules);
    Instance instance = new Instance(ids, scaled);
    Commitments.requireFeasible(instance, sizesRounded);
    return instance;
  }

  private InstanceBuilder add(@Nullable CharSequence id, Number reward, Number size, int deadline) {
    return item(
        id,
        precision.read(reward, Place.item(items.count(), "reward")),
        precision.read(size, Place.item(items.count(), "size")),
        deadline);
  }

  private int lastItem(String verb) {
    if (items.count() == 0) {
      throw new IllegalStateException("There is no item to " + verb + ". Call item(...) first.");
    }
    return items.count() - 1;
  }

  private static void requireEqualLengths(int rewards, int sizes, int deadlines) {
    if (rewards != sizes || sizes != deadlines) {
      throw Place.field("items")
          .error(
              "there are %s rewards, %s sizes and %s deadlines. Give each item one of each.",
              rewards, sizes, deadlines);
    }
  }
}
