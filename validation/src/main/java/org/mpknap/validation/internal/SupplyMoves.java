package org.mpknap.validation.internal;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.mpknap.validation.internal.EditableInstance.Item;
import org.mpknap.validation.internal.EditableSupply.Period;

/** The {@linkplain Mutation mutations} of supply, rates, periods, scenarios and units. */
final class SupplyMoves {
  private static final int PROBABILITY_PLACES = 4;
  private static final int LONGEST_ODDS = 2000;

  private final EditableInstance copy;
  private final ItemMoves items;
  private final Steps steps;
  private final EditableSupply supply;

  SupplyMoves(EditableInstance copy, ItemMoves items, Steps steps) {
    this.copy = copy;
    this.items = items;
    this.steps = steps;
    supply = steps.oneOf(copy.supplies);
  }

  void any() {
    int moves =
        switch (supply.kind) {
          case HARD -> 8;
          case SOFT -> 11;
          case STOCHASTIC -> 16;
        };
    switch (steps.below(moves)) {
      case 0, 1 -> changeSupply();
      case 2 -> fit();
      case 3 -> shiftSupply();
      case 4, 5 -> repeatPeriod();
      case 6 -> mergePeriods();
      case 7 -> changeUnits();
      case 8, 9 -> changeRates(steps.upOrDown());
      case 10 -> matchRatesToAnItem();
      case 11, 12 -> addScenario();
      case 13 -> dropScenario();
      default -> shiftProbability();
    }
  }

  /** Makes the supply what some plan needs, or a little more or less. */
  void fit() {
    List<Item> plan = items.somePlan();
    UnaryOperator<BigDecimal> slack = steps.oneIn(4) ? steps.upOrDown() : steps.onOrBeside();
    boolean atOnce = steps.oneIn(4);
    for (List<BigDecimal> path : somePaths()) {
      Collections.fill(path, BigDecimal.ZERO);
      for (Item item : plan) {
        int t = atOnce ? 0 : item.deadline - 1;
        path.set(t, item.supply.equals(supply) ? path.get(t).add(item.size) : path.get(t));
      }
      path.replaceAll(amount -> amount.signum() == 0 ? amount : slack.apply(amount));
    }
  }

  private List<List<BigDecimal>> somePaths() {
    return steps.oneIn(3) ? supply.paths : List.of(steps.oneOf(supply.paths));
  }

  private int anyPeriod() {
    return steps.below(supply.periods.size());
  }

  private void changeSupply() {
    int t = anyPeriod();
    BigDecimal size = steps.oneOf(copy.items).size;
    UnaryOperator<BigDecimal> change =
        switch (steps.below(6)) {
          case 0 -> size::add;
          case 1 -> amount -> amount.subtract(size).max(BigDecimal.ZERO);
          default -> steps.upOrDown();
        };
    if (steps.oneIn(3)) {
      somePaths().forEach(path -> path.replaceAll(change));
    } else {
      somePaths().forEach(path -> path.set(t, change.apply(path.get(t))));
    }
  }

  private void shiftSupply() {
    int from = anyPeriod();
    int to = anyPeriod();
    UnaryOperator<BigDecimal> rest = steps.oneIn(2) ? steps.down() : amount -> BigDecimal.ZERO;
    for (List<BigDecimal> path : somePaths()) {
      BigDecimal moved = path.get(from).subtract(rest.apply(path.get(from)));
      path.set(from, path.get(from).subtract(moved));
      path.set(to, path.get(to).add(moved));
    }
  }

  /** Follows a period by copies of it, which are empty or have its supply and items, scaled. */
  private void repeatPeriod() {
    int first = anyPeriod();
    boolean empty = steps.oneIn(4);
    UnaryOperator<BigDecimal> amounts =
        steps.oneIn(2) ? UnaryOperator.identity() : steps.upOrDown();
    UnaryOperator<BigDecimal> rewards = steps.oneIn(2) ? UnaryOperator.identity() : amounts;
    for (int t = first, end = first + steps.count(6); t < end; t++) {
      int period = t + 1;
      for (EditableSupply each : copy.supplies) {
        each.periods.add(period, each.periods.get(t).copy());
      }
      for (List<BigDecimal> path : copy.paths()) {
        path.add(period, empty ? BigDecimal.ZERO : amounts.apply(path.get(t)));
      }
      copy.shiftDeadlines(period + 1, 1);
      for (Item original : List.copyOf(copy.items)) {
        if (!empty && original.deadline == period) {
          Item item = items.add(original);
          item.deadline++;
          item.reward = rewards.apply(item.reward);
          item.size = amounts.apply(item.size);
        }
      }
    }
  }

  private void mergePeriods() {
    for (int times = steps.count(4); times > 0 && supply.periods.size() > 1; times--) {
      int later = 1 + steps.below(supply.periods.size() - 1);
      copy.mergePeriods(later, later - steps.below(2), !steps.oneIn(4));
    }
  }

  /** Larger numbers change no ratio, but leave room for finer steps. */
  private void changeUnits() {
    UnaryOperator<BigDecimal> change =
        Steps.times(steps.oneIn(4) ? 1 / steps.factor() : 1 + steps.count(1000));
    copy.changeMoney(change);
    if (steps.oneIn(2)) {
      copy.changeAmounts(change);
    } else {
      copy.changeRates(change);
    }
  }

  private void changeRates(UnaryOperator<BigDecimal> change) {
    int t = anyPeriod();
    List<Period> periods =
        switch (steps.below(4)) {
          case 0 -> supply.periods.subList(t, t + 1);
          case 1 -> supply.periods.subList(t, supply.periods.size());
          default -> supply.periods;
        };
    periods.forEach(period -> period.tiers.forEach(tier -> tier.rate = change.apply(tier.rate)));
  }

  /** A rate matters most near an item's reward per unit. */
  private void matchRatesToAnItem() {
    Item item = steps.oneOf(copy.items);
    if (item.size.signum() > 0) {
      BigDecimal rate =
          steps.upOrDown().apply(item.reward.abs().divide(item.size, 0, RoundingMode.CEILING));
      changeRates(before -> rate);
    }
  }

  private void dropScenario() {
    if (supply.paths.size() > 1) {
      supply.dropScenario(steps.below(supply.paths.size()));
    }
  }

  /** An unlikely scenario matters only at high rates, so these may rise as its chance falls. */
  private void addScenario() {
    int model = steps.below(supply.paths.size());
    List<BigDecimal> path = new ArrayList<>(supply.paths.get(model));
    path.replaceAll(steps.oneIn(3) ? amount -> BigDecimal.ZERO : steps.upOrDown());
    if (supply.probabilities.isEmpty() && steps.oneIn(3)) {
      supply.paths.add(path);
      return;
    }
    List<BigDecimal> chances = statedProbabilities();
    int odds = 1 + steps.count(LONGEST_ODDS);
    BigDecimal chance =
        chances.get(model).divide(BigDecimal.valueOf(odds), PROBABILITY_PLACES, RoundingMode.DOWN);
    supply.paths.add(path);
    chances.add(chance);
    chances.set(model, chances.get(model).subtract(chance));
    if (steps.oneIn(2)) {
      changeRates(Steps.times(odds));
    }
  }

  private List<BigDecimal> statedProbabilities() {
    int count = supply.paths.size();
    List<BigDecimal> chances = supply.probabilities;
    if (chances.isEmpty()) {
      BigDecimal each =
          BigDecimal.ONE.divide(BigDecimal.valueOf(count), PROBABILITY_PLACES, RoundingMode.DOWN);
      chances.addAll(Collections.nCopies(count - 1, each));
      chances.add(BigDecimal.ONE.subtract(each.multiply(BigDecimal.valueOf(count - 1L))));
    }
    return chances;
  }

  private void shiftProbability() {
    List<BigDecimal> chances = statedProbabilities();
    int from = steps.below(chances.size());
    int to = steps.below(chances.size());
    BigDecimal before = chances.get(from);
    BigDecimal after = steps.down().apply(before.setScale(PROBABILITY_PLACES, RoundingMode.DOWN));
    chances.set(from, after);
    chances.set(to, chances.get(to).add(before.subtract(after)));
  }
}
