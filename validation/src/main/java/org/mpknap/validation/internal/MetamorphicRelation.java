package org.mpknap.validation.internal;

import static org.mpknap.model.Instance.Kind.HARD;
import static org.mpknap.model.Instance.Kind.SOFT;
import static org.mpknap.model.Instance.Kind.STOCHASTIC;

import com.google.common.primitives.Longs;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Rule;
import org.mpknap.validation.internal.EditableInstance.Condition;
import org.mpknap.validation.internal.EditableInstance.Item;
import org.mpknap.validation.internal.EditableSupply.Period;
import org.mpknap.validation.internal.EditableSupply.Tier;

/**
 * A change to an instance under which good plans stay good, so that a solver's answers before and
 * after can refute each other with no exact answer at hand.
 *
 * <p>Each answer's plan is carried to the other instance and valued there. If it beats the bound or
 * the promise given there, that claim is false. A heuristic may thus return different values for
 * the two, as long as both keep its promise.
 */
public enum MetamorphicRelation {
  ITEM_ORDER("the items in reverse order", copy -> Collections.reverse(copy.items)),
  SCALING("other units of money and size", MetamorphicRelation::scale),
  MORE_SUPPLY("more supply", MetamorphicRelation::addSupply),
  EMPTY_PERIOD("an added empty period", MetamorphicRelation::addEmptyPeriod),
  ONE_SCENARIO("its supply as one scenario", MetamorphicRelation::makeStochastic),
  PROHIBITIVE_RATE("a prohibitive rate in place of hard capacities", MetamorphicRelation::soften),
  COPIES_AS_ITEMS("an item for each copy", MetamorphicRelation::separateCopies),
  MORE_STORAGE("more storage", copy -> copy.changeStorageLimits(BigDecimal.ONE::add)),
  AMPLE_STORE("a store that holds all the demand", MetamorphicRelation::addAmpleStore),
  AMPLE_TIER("one tier that sells all the demand", MetamorphicRelation::capAtAllDemand),
  SPLIT_ITEMS("items split into parts that go together", MetamorphicRelation::splitItems);

  /** An item with more copies than this stays as it is. */
  private static final int MOST_COPIES_SEPARATED = 100;

  private final String description;

  @SuppressWarnings("ImmutableEnumChecker") // The lambdas hold no state.
  private final Consumer<EditableInstance> change;

  MetamorphicRelation(String description, Consumer<EditableInstance> change) {
    this.description = description;
    this.change = change;
  }

  /** Returns the change, in words that can follow "with". */
  public String description() {
    return description;
  }

  /**
   * Returns whether this changes an instance of the kind, with no further features, into one of the
   * kinds.
   */
  public boolean applies(Instance.Kind kind, Set<Instance.Kind> kinds) {
    return switch (this) {
      case ONE_SCENARIO -> kind == SOFT && kinds.contains(STOCHASTIC);
      case PROHIBITIVE_RATE -> kind == HARD && kinds.contains(SOFT);
      default -> applies(Set.of());
    };
  }

  /** Returns whether this is a test of instances of any kind that have these features. */
  public boolean applies(Set<Feature> features) {
    return switch (this) {
      case ITEM_ORDER, SCALING, MORE_SUPPLY, EMPTY_PERIOD -> true;
      case ONE_SCENARIO, PROHIBITIVE_RATE -> false;
      case COPIES_AS_ITEMS ->
          features.contains(Feature.QUANTITIES) && !features.contains(Feature.RULES);
      case SPLIT_ITEMS -> features.contains(Feature.RULES);
      case MORE_STORAGE, AMPLE_STORE -> features.contains(Feature.STORAGE_LIMITS);
      case AMPLE_TIER -> features.contains(Feature.PURCHASE_COSTS);
    };
  }

  /** Returns the feature that the change adds, and that the original is therefore to lack. */
  public Set<Feature> addedFeatures() {
    return switch (this) {
      case AMPLE_STORE -> Set.of(Feature.STORAGE_LIMITS);
      case AMPLE_TIER -> Set.of(Feature.PURCHASE_COSTS);
      case SPLIT_ITEMS -> Set.of(Feature.RULES);
      default -> Set.of();
    };
  }

  /** Returns the changed instance, unless its numbers pass the limits. */
  public Optional<Instance> apply(Instance instance) {
    EditableInstance copy = new EditableInstance(instance);
    change.accept(copy);
    return copy.build();
  }

  /**
   * Returns the plan with the same items in the other instance, whether changed or original. Where
   * the cheapest purchases are hard to find, it keeps its own if they serve there too.
   */
  public Plan carry(Plan plan, Instance other) {
    long[] counts = plan.counts();
    if (this == ITEM_ORDER) {
      Longs.reverse(counts);
    } else if (this == SPLIT_ITEMS) {
      counts =
          IntStream.range(0, other.itemCount())
              .mapToLong(i -> plan.count(i % plan.instance().itemCount()))
              .toArray();
    } else if (counts.length < other.itemCount()) {
      counts = separated(plan, other.itemCount());
    } else if (counts.length > other.itemCount()) {
      counts = joined(counts, other);
    }
    Plan carried = Plan.ofCounts(other, counts);
    if (other.scaled().hasConvexCosts()
        || this == SCALING
        || this == EMPTY_PERIOD
        || other.scaled().sizeScale() != plan.instance().scaled().sizeScale()) {
      return carried;
    }
    return Plan.ofProducts(
        other,
        IntStream.range(0, other.products().size())
            .mapToObj(p -> buyingAlike(carried.product(p), plan.product(p)))
            .toList());
  }

  private static Plan buyingAlike(Plan carried, Plan original) {
    Plan alike =
        carried.withScaledPurchases(
            IntStream.range(0, carried.instance().scenarios().size())
                .mapToObj(original::scaledPurchases)
                .toArray(long[][]::new));
    return alike.isFeasible() ? alike : carried;
  }

  private static int parts(long quantity) {
    return quantity <= MOST_COPIES_SEPARATED ? (int) quantity : 1;
  }

  private static long[] separated(Plan plan, int itemCount) {
    long[] counts = new long[itemCount];
    for (int item = 0, next = 0; next < itemCount; item++) {
      int parts = parts(plan.instance().quantity(item));
      for (int part = 0; part < parts; part++) {
        counts[next++] = parts == 1 ? plan.count(item) : part < plan.count(item) ? 1 : 0;
      }
    }
    return counts;
  }

  private static long[] joined(long[] separate, Instance original) {
    long[] counts = new long[original.itemCount()];
    for (int item = 0, next = 0; item < counts.length; item++) {
      for (int part = 0; part < parts(original.quantity(item)); part++) {
        counts[item] += separate[next++];
      }
    }
    return counts;
  }

  private static void scale(EditableInstance copy) {
    copy.changeAmounts(BigDecimal.valueOf(3)::multiply);
    copy.changeRates(BigDecimal.valueOf(7)::multiply);
    copy.changeMoney(BigDecimal.valueOf(21)::multiply);
  }

  /** A small addition, since a large one would leave the old plan too far behind to refute much. */
  private static void addSupply(EditableInstance copy) {
    copy.paths().forEach(path -> path.set(0, path.get(0).add(BigDecimal.ONE)));
  }

  /**
   * Goes before the middle period. So that no purchase gets cheaper, it sells nothing, or else at
   * that period's penalty rate.
   */
  private static void addEmptyPeriod(EditableInstance copy) {
    int middle = copy.supplies.get(0).periods.size() / 2;
    for (EditableSupply supply : copy.supplies) {
      List<Tier> tiers = supply.periods.get(middle).tiers;
      Period empty = new Period();
      if (tiers.size() == 1 && tiers.get(0).upTo == null && tiers.get(0).fixedCost.signum() == 0) {
        empty.tiers.add(new Tier(tiers.get(0).rate));
      }
      supply.periods.add(middle, empty);
    }
    copy.paths().forEach(path -> path.add(middle, BigDecimal.ZERO));
    copy.shiftDeadlines(middle + 1, 1);
  }

  private static void makeStochastic(EditableInstance copy) {
    copy.supplies.stream()
        .filter(supply -> supply.kind == SOFT)
        .forEach(supply -> supply.kind = STOCHASTIC);
  }

  /**
   * Each item in the first half gives a third of its reward and two thirds of its size to a new
   * item at the end. The original is thus the instance with items that go together merged.
   */
  private static void splitItems(EditableInstance copy) {
    BigDecimal three = BigDecimal.valueOf(3);
    for (Item item : List.copyOf(copy.items.subList(0, (copy.items.size() + 1) / 2))) {
      BigDecimal reward = item.reward.divide(three, RoundingMode.DOWN);
      BigDecimal size = item.size.add(item.size).divide(three, RoundingMode.DOWN);
      Item part = new Item(reward, size, item.deadline, item.quantity, false, item.supply);
      item.reward = item.reward.subtract(reward);
      item.size = item.size.subtract(size);
      copy.items.add(part);
      Condition together = new Condition(Rule.Kind.TOGETHER);
      together.weights.put(item, BigDecimal.ONE);
      together.weights.put(part, BigDecimal.ONE);
      copy.rules.add(together);
    }
  }

  private static void soften(EditableInstance copy) {
    BigDecimal rewards = BigDecimal.ONE;
    int decimals =
        copy.paths().stream().flatMap(List::stream).mapToInt(BigDecimal::scale).max().orElse(0);
    for (Item item : copy.items) {
      rewards = rewards.add(item.reward.abs().multiply(BigDecimal.valueOf(item.quantity)));
      decimals = Math.max(decimals, item.size.scale());
    }
    copy.supplies.forEach(supply -> supply.kind = SOFT);
    for (Period period : copy.periods()) {
      period.tiers.add(new Tier(rewards.movePointRight(decimals)));
    }
  }

  private static void separateCopies(EditableInstance copy) {
    List<Item> items = new ArrayList<>(copy.items);
    copy.items.clear();
    for (Item item : items) {
      int parts = parts(item.quantity);
      copy.items.addAll(Collections.nCopies(parts, parts == 1 ? item : item.oneCopy()));
    }
  }

  private static void addAmpleStore(EditableInstance copy) {
    BigDecimal ample = aboveAllDemand(copy);
    copy.periods().forEach(period -> period.storageLimit = ample);
  }

  private static void capAtAllDemand(EditableInstance copy) {
    BigDecimal ample = aboveAllDemand(copy);
    copy.tiers().forEach(tier -> tier.upTo = ample);
  }

  private static BigDecimal aboveAllDemand(EditableInstance copy) {
    return copy.items.stream()
        .map(item -> item.size.multiply(BigDecimal.valueOf(item.quantity)))
        .reduce(BigDecimal.ONE, BigDecimal::add);
  }
}
