package org.mpknap.validation.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Rule;
import org.mpknap.validation.internal.EditableInstance.Condition;
import org.mpknap.validation.internal.EditableInstance.Item;
import org.mpknap.validation.internal.EditableSupply.Period;
import org.mpknap.validation.internal.EditableSupply.Tier;

/** The {@linkplain Mutation mutations} of an instance's limits, extensions, rules and products. */
final class FeatureMoves {
  private final EditableInstance copy;
  private final Steps steps;
  private final List<Runnable> moves = new ArrayList<>();

  FeatureMoves(Instance instance, EditableInstance copy, Steps steps) {
    this.copy = copy;
    this.steps = steps;
    for (Feature feature : instance.features()) {
      switch (feature) {
        case LIMITS -> moves.add(this::changeLimit);
        case QUANTITIES -> moves.add(this::changeQuantity);
        case STORAGE_LIMITS -> moves.add(this::changeStorageLimit);
        case HOLDING_COSTS -> moves.add(this::changeHoldingCost);
        case PURCHASE_COSTS -> moves.add(this::changeTier);
        case RULES -> moves.add(this::changeRule);
        case PRODUCTS -> moves.add(() -> anyItem().supply = steps.oneOf(copy.supplies));
        default -> {}
      }
    }
  }

  /** Returns whether the instance has any such feature. */
  boolean exist() {
    return !moves.isEmpty();
  }

  void any() {
    steps.oneOf(moves).run();
  }

  private Item anyItem() {
    return steps.oneOf(copy.items);
  }

  private void changeLimit() {
    int limit = steps.below(copy.limits.size());
    UnaryOperator<BigDecimal> change = steps.upOrDown();
    switch (steps.below(4)) {
      case 0 -> anyItem().weights.remove(limit);
      case 1 -> anyItem().weights.merge(limit, BigDecimal.ONE, (old, one) -> change.apply(old));
      default -> copy.limits.computeIfPresent(limit, (key, atMost) -> change.apply(atMost));
    }
  }

  private void changeQuantity() {
    Item item = anyItem();
    long before = item.quantity;
    item.quantity = Math.max(1, steps.upOrDown().apply(BigDecimal.valueOf(before)).longValue());
    if (steps.oneIn(2)) {
      item.addSupply(item.size.multiply(BigDecimal.valueOf(item.quantity - before)));
    }
  }

  private void changeStorageLimit() {
    Period period = steps.oneOf(copy.periods());
    BigDecimal limit = period.storageLimit;
    period.storageLimit = steps.upOrDown().apply(limit == null ? anyItem().size : limit);
  }

  private void changeHoldingCost() {
    Period period = steps.oneOf(copy.periods());
    period.holdingCost = steps.upOrDown().apply(period.holdingCost);
  }

  private void changeTier() {
    if (copy.tiers().isEmpty()) {
      return;
    }
    Tier tier = steps.oneOf(copy.tiers());
    UnaryOperator<BigDecimal> change = steps.upOrDown();
    switch (steps.below(4)) {
      case 0 -> tier.rate = change.apply(tier.rate);
      case 1 -> tier.upTo = change.apply(tier.upTo == null ? anyItem().size : tier.upTo);
      case 2 -> tier.fixedCost = change.apply(anyItem().reward.abs());
      default -> tier.fixedCost = change.apply(tier.fixedCost);
    }
  }

  private void changeRule() {
    Condition rule = steps.oneOf(copy.rules);
    UnaryOperator<BigDecimal> change = steps.upOrDown();
    switch (steps.below(rule.kind == Rule.Kind.SUM ? 4 : 2)) {
      case 0 -> rule.weights.remove(anyItem());
      case 1 -> rule.weights.merge(anyItem(), BigDecimal.ONE, (old, one) -> change.apply(old));
      case 2 -> rule.atLeast = rule.atLeast == null ? null : change.apply(rule.atLeast);
      default -> rule.atMost = rule.atMost == null ? null : change.apply(rule.atMost);
    }
  }
}
