package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.Indices;

/**
 * How many copies of each item to accept, and what to buy and keep for them, with the exact value.
 * A plan need not be feasible. Immutable.
 *
 * <p>A plan made from items or counts alone buys for itself. Where {@linkplain
 * ScaledInstance#hasConvexCosts costs are convex}, its purchases are the cheapest; with only
 * penalty rates, a shortfall is bought in the latest of the cheapest periods up to the one that
 * needs it. Under fixed costs or falling rates the cheapest purchases are NP-hard to find, so it
 * takes heuristic ones, which are feasible whenever any are. {@link #withPurchases} states others.
 *
 * <p>Unless it is stated too, the stock is the cheapest for the purchases: all that fits where
 * keeping is free, and elsewhere only what is needed later. The rest is discarded.
 *
 * <p>With {@linkplain Feature#PRODUCTS products}, the methods on purchases, stock and accounts
 * throw {@link IllegalStateException}. Ask {@linkplain #product each product's plan}.
 */
public final class Plan {
  private final Instance instance;
  private final ScaledInstance scaled;
  private final AcceptedCopies copies;
  // By scenario, then by period from 0. Null unless they were stated.
  private final long @Nullable [][] purchases;
  private final long @Nullable [][] stock;
  // Each product's plan, where there are products. Unless stated, they are found when first needed.
  private volatile @Nullable List<Plan> parts;
  // Found when first needed, so that a plan which is given purchases never looks for any.
  private volatile @Nullable BigInteger scaledValue;

  private Plan(
      Instance instance,
      AcceptedCopies copies,
      long @Nullable [][] purchases,
      long @Nullable [][] stock) {
    this.instance = instance;
    this.scaled = instance.scaled();
    this.copies = copies;
    this.purchases = purchases;
    this.stock = stock;
  }

  private Plan(Instance instance, BitSet accepted, long @Nullable [] counts) {
    this(instance, new AcceptedCopies(instance.scaled(), accepted, counts), null, null);
  }

  /**
   * Returns the plan that accepts all copies of the items with these indices.
   *
   * @throws IllegalArgumentException if an index is past the last item
   */
  public static Plan of(Instance instance, BitSet accepted) {
    if (accepted.length() > instance.itemCount()) {
      throw new IllegalArgumentException(
          "There is no item with index %s. The instance has %s items, indexed from 0."
              .formatted(accepted.length() - 1, instance.itemCount()));
    }
    return new Plan(instance, (BitSet) accepted.clone(), null);
  }

  /**
   * Returns the plan that accepts all copies of the items with these ids.
   *
   * @throws IllegalArgumentException if an id is unknown or repeated
   */
  public static Plan ofIds(Instance instance, Iterable<String> ids) {
    BitSet accepted = new BitSet();
    for (String id : ids) {
      int item = indexOf(instance, id);
      if (accepted.get(item)) {
        throw new IllegalArgumentException(
            "The id \"" + id + "\" is given twice. An item can be accepted only once.");
      }
      accepted.set(item);
    }
    return new Plan(instance, accepted, null);
  }

  /**
   * Returns the plan that accepts so many copies of each item.
   *
   * @throws IllegalArgumentException unless each item has a count from 0 to its quantity
   */
  public static Plan ofCounts(Instance instance, long... counts) {
    requireOnePerItem(instance, counts.length, "counts");
    BitSet accepted = new BitSet();
    boolean partial = false;
    for (int item = 0; item < counts.length; item++) {
      long quantity = instance.scaled().quantity(item);
      if (counts[item] < 0 || counts[item] > quantity) {
        throw new IllegalArgumentException(
            "The count of the item \"%s\" is %s. Give 0 to %s."
                .formatted(instance.id(item), counts[item], quantity));
      }
      if (counts[item] > 0) {
        accepted.set(item);
        partial |= counts[item] < quantity;
      }
    }
    return new Plan(instance, accepted, partial ? counts.clone() : null);
  }

  /**
   * Returns the plan that accepts the committed items and no others. It is always feasible.
   *
   * @throws UnsupportedInstanceException if the instance has {@linkplain Feature#RULES rules} that
   *     call for more
   */
  public static Plan minimal(Instance instance) {
    Plan plan = new Plan(instance, AcceptedCopies.committed(instance.scaled()), null, null);
    if (instance.has(Feature.RULES) && !plan.isFeasible()) {
      throw new UnsupportedInstanceException(
          "The committed items alone are no plan here. "
              + plan.violation().orElseThrow()
              + " Solve the instance to get one.");
    }
    return plan;
  }

  /**
   * Returns the plan that does in each of the instance's {@linkplain Instance#products products}
   * what that product's plan does.
   *
   * @throws IllegalArgumentException unless there is a plan for each {@linkplain Product#instance
   *     product}, in their order
   */
  public static Plan ofProducts(Instance instance, List<Plan> plans) {
    List<Product> products = instance.products();
    if (plans.size() != products.size()
        || IntStream.range(0, plans.size())
            .anyMatch(p -> !plans.get(p).instance.equals(products.get(p).instance()))) {
      throw new IllegalArgumentException(
          "Give a plan for each of %s products, in their order, made for Product.instance()."
              .formatted(products.size()));
    }
    if (!instance.has(Feature.PRODUCTS)) {
      return plans.get(0).movedTo(instance);
    }
    long[] counts = new long[instance.itemCount()];
    for (int p = 0; p < products.size(); p++) {
      for (int own = 0; own < plans.get(p).instance.itemCount(); own++) {
        counts[products.get(p).item(own)] = plans.get(p).copies.count(own);
      }
    }
    Plan plan = ofCounts(instance, counts);
    plan.parts = List.copyOf(plans);
    return plan;
  }

  /**
   * Returns the plan with the same items that buys these amounts, given by scenario and then by
   * period, whether or not they are the cheapest or enough.
   *
   * @throws IllegalArgumentException if their number is wrong, or one is negative or has more
   *     decimal places than the instance's sizes and supply
   */
  public Plan withPurchases(List<List<BigDecimal>> bought) {
    long[][] amounts = new long[bought.size()][];
    Arrays.setAll(amounts, s -> bought.get(s).stream().mapToLong(this::scaleAmount).toArray());
    return withScaledPurchases(amounts);
  }

  /**
   * As {@link #withPurchases}, in the units of {@link ScaledInstance}. The amounts are indexed
   * {@code [scenario][period - 1]}.
   */
  public Plan withScaledPurchases(long[][] bought) {
    return new Plan(instance, copies, checkedPurchases(bought), null);
  }

  /** As {@link #withScaledPurchases(long[][])}, and states what is kept after each period. */
  public Plan withScaledPurchases(long[][] bought, long[][] stock) {
    return new Plan(instance, copies, checkedPurchases(bought), checkedCopy(stock, "stock"));
  }

  /** Returns the instance that this is a plan for. */
  public Instance instance() {
    return instance;
  }

  /**
   * Returns what the plan does in the product with this index, as a plan for {@linkplain
   * Product#instance its instance}.
   */
  public Plan product(int product) {
    Instance own =
        instance.products().get(Indices.product(product, instance.products().size())).instance();
    return instance.has(Feature.PRODUCTS) ? parts().get(product) : movedTo(own);
  }

  /** Returns whether any copy of the item with this index is accepted. */
  public boolean accepts(int item) {
    return copies.items().get(Indices.item(item, instance.itemCount()));
  }

  /**
   * Returns whether any copy of the item with this id is accepted.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public boolean accepts(String id) {
    return accepts(indexOf(instance, id));
  }

  /** Returns how many copies of the item with this index are accepted. */
  public long count(int item) {
    return copies.count(Indices.item(item, instance.itemCount()));
  }

  /** Returns how many copies of each item are accepted, as a new array. */
  public long[] counts() {
    long[] counts = new long[instance.itemCount()];
    Arrays.setAll(counts, copies::count);
    return counts;
  }

  /** Returns the indices of the items of which any copy is accepted, as a new set. */
  public BitSet accepted() {
    return (BitSet) copies.items().clone();
  }

  /**
   * Returns those of your own objects that are accepted, given one for each item in the items'
   * order. See {@link InstanceBuilder#items(Iterable, java.util.function.Function,
   * java.util.function.Function, java.util.function.ToIntFunction)}.
   *
   * @throws IllegalArgumentException if there is not one object for each item
   */
  public <T> List<T> accepted(List<? extends T> objects) {
    requireOnePerItem(instance, objects.size(), "objects");
    List<T> accepted = new ArrayList<>();
    int item = 0;
    for (T object : objects) {
      if (copies.items().get(item++)) {
        accepted.add(object);
      }
    }
    return accepted;
  }

  /** Returns the ids of the items of which any copy is accepted, in the instance's order. */
  public List<String> acceptedIds() {
    int[] items = copies.items().stream().toArray();
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        return instance.id(items[index]);
      }

      @Override
      public int size() {
        return items.length;
      }
    };
  }

  /** Returns how much of the limit with this index the accepted copies use. */
  public BigDecimal limitUse(int limit) {
    return Decimals.of(scaledLimitUse(limit), scaled.limitScale(limit));
  }

  /** Returns the use of a limit in the units of {@link ScaledInstance#limitAtMost}. */
  public long scaledLimitUse(int limit) {
    return copies.use(Indices.limit(limit, scaled.limitCount()));
  }

  /**
   * Returns the sum that the rule with this index is about. For other kinds of rule, that is the
   * accepted copies of its {@linkplain Rule#items items}.
   */
  public BigDecimal ruleUse(int rule) {
    ScaledRules rules = scaled.rules();
    return Decimals.of(
        new RuleCheck(instance, copies).use(Indices.rule(rule, rules.count())), rules.scale(rule));
  }

  /** Returns the scaled amount bought in each period of the scenario, indexed from 0. */
  public long[] scaledPurchases(int scenario) {
    return flow(scenario).bought().clone();
  }

  /** Returns the scaled amount kept after each period of the scenario, indexed from 0. */
  public long[] scaledStock(int scenario) {
    return flow(scenario).stock().clone();
  }

  /**
   * Returns whether the plan accepts all committed copies, keeps every limit and rule, and in every
   * scenario serves its items without buying or keeping more than is possible.
   */
  public boolean isFeasible() {
    return violation().isEmpty();
  }

  /** Returns a sentence on why the plan is not feasible, if it is not. */
  public Optional<String> violation() {
    BitSet committed = scaled.committedItems();
    for (int item = committed.nextSetBit(0); item >= 0; item = committed.nextSetBit(item + 1)) {
      if (copies.count(item) < scaled.quantity(item)) {
        String part = copies.count(item) > 0 ? "some copies of " : "";
        return Optional.of(
            "The plan declines %sthe committed item \"%s\".".formatted(part, instance.id(item)));
      }
    }
    int broken = copies.firstBrokenLimit();
    if (broken >= 0) {
      Limit limit = instance.limits().get(broken);
      return Optional.of(
          "The plan uses %s of the limit \"%s\", which allows %s."
              .formatted(
                  limitUse(broken).toPlainString(), limit.name(), limit.atMost().toPlainString()));
    }
    Optional<String> violation =
        instance.has(Feature.RULES)
            ? new RuleCheck(instance, copies).violation()
            : Optional.empty();
    if (instance.has(Feature.PRODUCTS)) {
      for (int p = 0; p < parts().size() && violation.isEmpty(); p++) {
        String name = instance.products().get(p).name();
        violation =
            parts().get(p).violation().map(sentence -> "Product \"" + name + "\": " + sentence);
      }
    } else if (purchases != null || !(instance.has(Feature.PENALTIES) || fitsTheSupply())) {
      for (int s = 0; s < scaled.scenarioCount() && violation.isEmpty(); s++) {
        violation = flow(s).violation();
      }
    }
    return violation;
  }

  /**
   * Returns the rewards less the expected costs of buying and holding. A value without a finite
   * decimal is rounded down to 20 significant digits. A plan that falls short pays nothing for what
   * it lacks, so with hard capacities this is its rewards.
   */
  public BigDecimal value() {
    return scaled.toValue(scaledValue(), RoundingMode.FLOOR);
  }

  /** Returns the value exactly, as a whole number. See {@link ScaledInstance}. */
  public BigInteger scaledValue() {
    BigInteger value = scaledValue;
    if (value == null) {
      value =
          scaled
              .totalWeight()
              .multiply(BigInteger.valueOf(copies.reward()))
              .subtract(weightedCost());
      scaledValue = value;
    }
    return value;
  }

  /** Returns the plan's account, as an expectation over the scenarios if there are several. */
  public Account account() {
    return Account.expected(scaled, copies, this::flow);
  }

  /** Returns the plan's account if this scenario comes true. */
  public Account account(int scenario) {
    return Account.of(scaled, copies, scenario, flow(scenario));
  }

  /** Returns the scenario with the lowest profit among those that can happen; the first if tied. */
  public int worstScenario() {
    int worst = 0;
    BigInteger highest = null;
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      BigInteger cost = flow(scenario).cost();
      boolean possible = scaled.weight(scenario).signum() > 0;
      if (possible && (highest == null || cost.compareTo(highest) > 0)) {
        worst = scenario;
        highest = cost;
      }
    }
    return worst;
  }

  /** Two plans are equal if they accept, buy and keep the same, for equal instances. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plan that
        && instance.equals(that.instance)
        && copies.isSameAs(that.copies)
        && hasSameFlows(that);
  }

  @Override
  public int hashCode() {
    return copies.items().hashCode();
  }

  @Override
  public String toString() {
    return "Plan[%s of %s items, value %s]"
        .formatted(copies.items().cardinality(), instance.itemCount(), value().toPlainString());
  }

  /** Returns whether supply alone covers the demand. That is quicker than following the stock. */
  private boolean fitsTheSupply() {
    long[] demand = copies.demand();
    for (long[] capacities : scaled.supplyPaths().capacities()) {
      long total = 0;
      for (int t = 0; t < demand.length; t++) {
        total += demand[t];
        if (total > capacities[t]) {
          return false;
        }
      }
    }
    return !scaled.costs().hasStorageLimits();
  }

  /** Returns this plan for an instance with the same items and supply. */
  private Plan movedTo(Instance other) {
    return new Plan(other, copies, purchases, stock);
  }

  private List<Plan> parts() {
    List<Plan> known = parts;
    if (known == null) {
      known = instance.products().stream().map(this::partFor).toList();
      parts = known;
    }
    return known;
  }

  private Plan partFor(Product product) {
    long[] counts = new long[product.instance().itemCount()];
    Arrays.setAll(counts, own -> copies.count(product.item(own)));
    return ofCounts(product.instance(), counts);
  }

  private BigInteger weightedCost() {
    if (instance.has(Feature.PRODUCTS)) {
      BigInteger cost = BigInteger.ZERO;
      for (Plan part : parts()) {
        cost =
            cost.add(
                part.weightedCost()
                    .multiply(scaled.totalWeight().divide(part.scaled.totalWeight())));
      }
      return cost;
    }
    if (purchases == null && scaled.isHard() && !scaled.costs().hasHoldingCosts()) {
      return BigInteger.ZERO;
    }
    if (purchases == null && ExpectedPenalty.appliesTo(scaled)) {
      return ExpectedPenalty.weighted(scaled, copies.demand());
    }
    BigInteger cost = BigInteger.ZERO;
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      cost = cost.add(scaled.weight(scenario).multiply(flow(scenario).cost()));
    }
    return cost;
  }

  private StockFlow flow(int scenario) {
    Indices.scenario(scenario, scaled.scenarioCount());
    long[] demand = copies.demand();
    long[] bought =
        purchases != null ? purchases[scenario] : LotSizing.purchases(scaled, scenario, demand);
    return new StockFlow(scaled, scenario, demand, bought, stock != null ? stock[scenario] : null);
  }

  private boolean hasSameFlows(Plan that) {
    if (instance.has(Feature.PRODUCTS)) {
      return parts().equals(that.parts());
    }
    boolean stated = purchases != null || that.purchases != null;
    for (int scenario = 0; stated && scenario < scaled.scenarioCount(); scenario++) {
      if (!flow(scenario).isSameAs(that.flow(scenario))) {
        return false;
      }
    }
    return true;
  }

  private long scaleAmount(BigDecimal amount) {
    try {
      return amount.scaleByPowerOfTen(scaled.sizeScale()).longValueExact();
    } catch (ArithmeticException notWhole) {
      throw new IllegalArgumentException(
          "The purchase %s is too large, or finer than the instance's amounts. Round it to %s"
                  .formatted(amount, scaled.sizeScale())
              + " decimal places.",
          notWhole);
    }
  }

  private long[][] checkedPurchases(long[][] bought) {
    long[][] copy = checkedCopy(bought, "purchase");
    for (long[] path : copy) {
      long room = ScaledInstance.MAX_TOTAL;
      for (long amount : path) {
        if (amount > room) {
          throw new IllegalArgumentException(
              "The purchases of a scenario pass the limit of %s in all. Buy less."
                  .formatted(scaled.toAmount(ScaledInstance.MAX_TOTAL).toPlainString()));
        }
        room -= amount;
      }
    }
    return copy;
  }

  private long[][] checkedCopy(long[][] amounts, String noun) {
    if (amounts.length != scaled.scenarioCount()
        || Arrays.stream(amounts).anyMatch(path -> path.length != scaled.periodCount())) {
      throw new IllegalArgumentException(
          "Give the %s for each of %s periods in each of %s scenarios."
              .formatted(noun, scaled.periodCount(), scaled.scenarioCount()));
    }
    long[][] copy = Arrays.stream(amounts).map(long[]::clone).toArray(long[][]::new);
    for (long[] path : copy) {
      for (int t = 0; t < path.length; t++) {
        if (path[t] < 0) {
          throw new IllegalArgumentException(
              "The %s of period %s is %s. Give 0 or more."
                  .formatted(noun, t + 1, scaled.toAmount(path[t]).toPlainString()));
        }
      }
    }
    return copy;
  }

  private static void requireOnePerItem(Instance instance, int given, String plural) {
    if (given != instance.itemCount()) {
      throw new IllegalArgumentException(
          "There are %s %s for %s items. Give one for each item, in their order."
              .formatted(given, plural, instance.itemCount()));
    }
  }

  private static int indexOf(Instance instance, String id) {
    return instance
        .indexOf(id)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "No item has the id \"" + id + "\". Use the ids of this instance."));
  }
}
