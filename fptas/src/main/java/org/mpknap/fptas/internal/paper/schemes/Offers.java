package org.mpknap.fptas.internal.paper.schemes;

import java.util.ArrayList;
import java.util.List;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The items of one deadline that earn something on their own. No others can add to any plan.
 *
 * @param capacity the supply up to the deadline
 * @param rate the cost of a unit short: the lowest rate so far, or more than any reward if hard
 * @param forced the items that pay for their whole size at the rate. Some optimum takes them all
 * @param optional the others, by falling density
 */
record Offers(ScaledInstance instance, long capacity, long rate, Step forced, ItemList optional) {
  /** Returns the offers of each deadline that has any, earliest first. */
  static List<Offers> byPeriod(ScaledInstance instance, Budget budget) {
    List<Offers> periods = new ArrayList<>();
    for (ItemList due : ItemList.of(instance, item -> profit(instance, item) > 0).periods()) {
      int deadline = instance.deadline(due.get(0));
      periods.add(
          new Offers(
              instance,
              instance.capacity(0, deadline),
              rate(instance, deadline),
              due.filter(item -> isForced(instance, item)).together(),
              due.filter(item -> !isForced(instance, item)).byDensity(budget)));
    }
    return periods;
  }

  /** Returns what the item earns as the only one accepted, or 0 if that is nothing or a loss. */
  static long profit(ScaledInstance instance, int item) {
    int deadline = instance.deadline(item);
    long shortfall = Math.max(0, instance.size(item) - instance.capacity(0, deadline));
    long penalty = ExactMath.saturatedProduct(shortfall, rate(instance, deadline));
    return instance.reward(item) > penalty ? instance.reward(item) - penalty : 0;
  }

  /** Returns the optional items whose own profit is above the threshold. */
  ItemList large(long threshold) {
    return optional.filter(item -> profit(instance, item) > threshold);
  }

  /**
   * Returns the other optional items that can ever fit. One that cannot would use up the stock for
   * at most its own profit, and so is covered by the loss allowed for the period's small items.
   */
  ItemList small(long threshold) {
    return optional.filter(
        item -> profit(instance, item) <= threshold && instance.size(item) <= capacity);
  }

  private static boolean isForced(ScaledInstance instance, int item) {
    long rate = rate(instance, instance.deadline(item));
    return instance.reward(item) >= ExactMath.saturatedProduct(instance.size(item), rate);
  }

  private static long rate(ScaledInstance instance, int period) {
    return instance.isHard() ? Long.MAX_VALUE : instance.cheapestRate(period);
  }
}
