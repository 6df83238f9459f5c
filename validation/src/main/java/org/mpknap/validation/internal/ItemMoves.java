package org.mpknap.validation.internal;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.mpknap.validation.internal.EditableInstance.Item;

/**
 * The {@linkplain Mutation mutations} of items. Each acts on one item, or on all that are like it.
 */
final class ItemMoves {
  private static final int MOST_COPIES = 32;
  private static final int MOST_RIVALS = 4;
  private static final int MOST_ADDED_SIZE = 1_000_000_000;

  private final EditableInstance copy;
  private final List<Item> items;
  private final Steps steps;
  private final Set<Item> taken = new HashSet<>();
  private final Set<Item> optimal = new HashSet<>();

  ItemMoves(EditableInstance copy, IntPredicate isTaken, IntPredicate isOptimal, Steps steps) {
    this.copy = copy;
    this.items = copy.items;
    this.steps = steps;
    for (int i = 0; i < items.size(); i++) {
      if (isTaken.test(i)) {
        taken.add(items.get(i));
      }
      if (isOptimal.test(i)) {
        optimal.add(items.get(i));
      }
    }
  }

  void any() {
    List<Item> group = group();
    switch (steps.below(22)) {
      case 0, 1, 2, 3, 4 -> changeRewards(group);
      case 5, 6 -> changeSizes(group, steps.upOrDown());
      case 7, 8 -> scale(group);
      case 9, 10 -> multiply(group);
      case 11, 12 -> drop(steps.oneIn(2) ? group : group.subList(0, steps.count(group.size())));
      case 13 -> addRivals(group);
      case 14 -> divide(group);
      case 15 -> imitate(group, steps.oneOf(items));
      case 16 -> changeDeadlines(group);
      case 17 -> levelOrSpread(group);
      case 18 -> repeatMistake();
      case 19 -> thinMargins(group);
      case 20 -> addCoalition(group.get(0));
      default -> reorderOrCommit(group);
    }
  }

  /** Returns the items of the optimal plan, of the solver's, of both together, or all or any. */
  List<Item> somePlan() {
    return switch (steps.below(8)) {
      case 0 -> items;
      case 1 -> where(taken::contains);
      case 2 -> where(item -> taken.contains(item) || optimal.contains(item));
      case 3 -> group();
      case 4 -> where(item -> steps.oneIn(2));
      default -> where(optimal::contains);
    };
  }

  /** Equal sizes are a problem of their own, which nearly any change would leave. */
  boolean haveEqualSizes() {
    return items.size() > 2
        && items.stream().allMatch(item -> item.size.compareTo(items.get(0).size) == 0)
        && !items.stream().allMatch(item -> areAlike(item, items.get(0)));
  }

  void levelSizes() {
    BigDecimal size = steps.oneOf(items).size;
    items.forEach(item -> item.size = size);
  }

  /** Returns a copy that has the item's place in both plans. */
  Item add(Item original) {
    Item item = original.oneCopy();
    item.quantity = original.quantity;
    items.add(items.indexOf(original) + 1, item);
    if (taken.contains(original)) {
      taken.add(item);
    }
    if (optimal.contains(original)) {
      optimal.add(item);
    }
    return item;
  }

  /** Returns an item, with those that are like it in some respect. */
  private List<Item> group() {
    // A sort of item is as likely with one copy as with many.
    Item one = steps.oneOf(steps.oneIn(2) ? items : where(this::isFirstOfItsSort));
    return switch (steps.below(10)) {
      case 0, 1 -> List.of(one);
      case 2, 3, 4 -> where(item -> haveOneRole(item, one));
      case 5 -> where(item -> item.size.compareTo(one.size) == 0);
      case 6 -> where(item -> areAlike(item, one) && haveOneRole(item, one));
      default -> where(item -> areAlike(item, one));
    };
  }

  private List<Item> where(Predicate<Item> test) {
    return items.stream().filter(test).toList();
  }

  private boolean isFirstOfItsSort(Item item) {
    int index = items.indexOf(item);
    return index == 0 || !areAlike(items.get(index - 1), item);
  }

  private static boolean areAlike(Item one, Item other) {
    return one.reward.compareTo(other.reward) == 0 && one.size.compareTo(other.size) == 0;
  }

  private boolean haveOneRole(Item one, Item other) {
    return taken.contains(one) == taken.contains(other)
        && optimal.contains(one) == optimal.contains(other);
  }

  /** While the solver keeps to its plan, these directions raise the ratio. */
  private void changeRewards(List<Item> group) {
    UnaryOperator<BigDecimal> change =
        steps.bold() || steps.oneIn(4)
            ? steps.upOrDown()
            : taken.contains(group.get(0)) ? steps.down() : steps.up();
    group.forEach(item -> item.reward = change.apply(item.reward));
  }

  private void changeSizes(List<Item> group, UnaryOperator<BigDecimal> change) {
    boolean withSupply = steps.oneIn(2);
    for (Item item : group) {
      BigDecimal before = item.size;
      item.size = change.apply(before);
      if (withSupply && optimal.contains(item)) {
        item.addSupply(item.size.subtract(before));
      }
    }
  }

  /** Keeps the reward per unit. */
  private void scale(List<Item> group) {
    UnaryOperator<BigDecimal> change = steps.upOrDown();
    group.forEach(item -> item.reward = change.apply(item.reward));
    changeSizes(group, change);
  }

  private void multiply(List<Item> group) {
    boolean withSupply = !steps.oneIn(3);
    int copies = steps.oneIn(4) ? group.size() : steps.count(MOST_COPIES);
    for (int i = 0; i < copies; i++) {
      Item item = add(group.get(i % group.size()));
      if (withSupply) {
        item.addSupply(item.size);
      }
    }
  }

  private void drop(List<Item> group) {
    boolean withSupply = steps.oneIn(2);
    for (Item item : group) {
      items.remove(item);
      if (withSupply && optimal.contains(item)) {
        item.addSupply(item.size.negate());
      }
    }
  }

  /** Gives each item a copy with other numbers, to compete for the same supply. */
  private void addRivals(List<Item> group) {
    UnaryOperator<BigDecimal> reward = steps.upOrDown();
    UnaryOperator<BigDecimal> size =
        steps.oneOf(List.of(reward, steps.upOrDown(), steps.onOrBeside()));
    List<Item> rivals = group.stream().map(this::add).toList();
    for (Item rival : rivals) {
      rival.reward = reward.apply(rival.reward);
      rival.size = size.apply(rival.size);
    }
    moveToAnEnd(rivals);
  }

  /**
   * Gives an item several rivals that are together larger and worth more, and supply for them. The
   * solver must then exchange one item for many, which changes of single items seldom ask of it.
   */
  private void addCoalition(Item item) {
    double[] shares = steps.random().doubles(1L + steps.count(MOST_RIVALS), 1, 2).toArray();
    double total = Arrays.stream(shares).sum();
    double growth = steps.random().nextDouble();
    double gain = growth * steps.random().nextDouble();
    BigDecimal lacking = item.size.negate();
    for (double share : shares) {
      Item rival = add(item);
      rival.reward = Steps.times((1 + gain) * share / total).apply(item.reward);
      rival.size = Steps.times((1 + growth) * share / total).apply(item.size);
      lacking = lacking.add(rival.size);
      taken.remove(rival);
    }
    optimal.remove(item);
    item.addSupply(lacking);
  }

  /** Shares the group's reward and size among another number of equal items. */
  private void divide(List<Item> group) {
    Item first = group.get(0);
    int parts = steps.oneIn(2) ? steps.count(MOST_COPIES) : group.size() + steps.count(4);
    UnaryOperator<BigDecimal> share = Steps.times(1.0 / parts);
    for (Item item : group.subList(1, group.size())) {
      first.reward = first.reward.add(item.reward);
      first.size = first.size.add(item.size);
      items.remove(item);
    }
    first.reward = share.apply(first.reward);
    first.size = share.apply(first.size);
    for (int i = 1; i < parts; i++) {
      add(first);
    }
  }

  /** Makes ties and near ties. */
  private void imitate(List<Item> group, Item model) {
    BigDecimal reward = steps.onOrBeside().apply(model.reward);
    BigDecimal size = steps.onOrBeside().apply(model.size);
    int what = steps.below(3);
    if (what != 0) {
      group.forEach(item -> item.reward = reward);
    }
    if (what != 1) {
      changeSizes(group, before -> size);
    }
  }

  private void changeDeadlines(List<Item> group) {
    int periods = copy.supplies.get(0).periods.size();
    int period = steps.below(periods);
    int stride = steps.oneIn(3) ? 1 : 0;
    boolean withSupply = steps.oneIn(2);
    for (Item item : group) {
      BigDecimal moved = withSupply && optimal.contains(item) ? item.size : BigDecimal.ZERO;
      item.addSupply(moved.negate());
      item.deadline = 1 + period % periods;
      item.addSupply(moved);
      period += stride;
    }
  }

  /** Makes the items alike, or else a progression. */
  private void levelOrSpread(List<Item> group) {
    Item model = steps.oneOf(group);
    if (!steps.oneIn(3)) {
      group.forEach(item -> item.reward = model.reward);
      BigDecimal size = model.size;
      changeSizes(group, before -> size);
      return;
    }
    UnaryOperator<BigDecimal> change = steps.upOrDown();
    int what = steps.below(3);
    for (int i = 1; i < group.size(); i++) {
      Item item = group.get(i);
      item.reward = what == 0 ? item.reward : change.apply(group.get(i - 1).reward);
      item.size = what == 1 ? item.size : change.apply(group.get(i - 1).size);
    }
  }

  /** Copies the items on which the plans differ, or drops those on which they agree. */
  private void repeatMistake() {
    if (steps.oneIn(3)) {
      boolean inBoth = steps.oneIn(2);
      drop(where(item -> taken.contains(item) == inBoth && optimal.contains(item) == inBoth));
      return;
    }
    List<Item> differing = where(item -> taken.contains(item) != optimal.contains(item));
    for (int times = steps.count(4); times > 0; times--) {
      for (Item item : differing) {
        add(item).addSupply(optimal.contains(item) ? item.size : BigDecimal.ZERO);
      }
    }
  }

  /** Adds size, and as much reward as it costs to buy that, or else leaves next to no profit. */
  private void thinMargins(List<Item> group) {
    BigDecimal more = BigDecimal.valueOf(steps.count(MOST_ADDED_SIZE));
    BigDecimal margin = steps.oneIn(2) ? null : BigDecimal.valueOf(steps.count(100) - 1L);
    for (Item item : group) {
      List<BigDecimal> path = item.supply.paths.get(0).subList(0, item.deadline);
      BigDecimal supply = path.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      BigDecimal rate = item.supply.lowestRate(item.deadline);
      BigDecimal profit =
          item.reward.subtract(rate.multiply(item.size.subtract(supply).max(BigDecimal.ZERO)));
      item.size = item.size.add(more);
      BigDecimal penalty = rate.multiply(item.size.subtract(supply).max(BigDecimal.ZERO));
      item.reward = penalty.add(margin == null || rate.signum() == 0 ? profit : margin);
    }
  }

  private void reorderOrCommit(List<Item> group) {
    switch (steps.below(5)) {
      case 0 -> Collections.reverse(items);
      case 1 -> group.get(0).committed ^= true;
      case 2 ->
          group.get(0).reward = steps.oneIn(2) ? BigDecimal.ZERO : group.get(0).reward.negate();
      default -> moveToAnEnd(group);
    }
  }

  private void moveToAnEnd(List<Item> group) {
    items.removeAll(group);
    items.addAll(steps.oneIn(2) ? 0 : items.size(), group);
  }
}
