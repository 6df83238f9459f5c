package org.mpknap.fptas.internal.paper.schemes;

import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.paper.steps.Convolution;
import org.mpknap.fptas.internal.paper.steps.Grid;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.Selection;
import org.mpknap.fptas.internal.paper.steps.StepBuilder;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.StepFunction.Step;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The table of Algorithms 2, 3 and 9: the undominated pairs of leftover and rounded profit.
 *
 * <p>A state's size is the supply that it has used, so new supply changes no state. It stops at the
 * capacity: an overflow is paid for once, and not owed again to later supply. A state's value is in
 * quanta. Each decision rounds its gain down, and so loses at most the quantum less 1.
 */
final class ProfitTable {
  private final long quantum;
  private final Budget budget;
  private StepFunction states = StepFunction.ZERO;

  ProfitTable(long quantum, Budget budget) {
    this.quantum = quantum;
    this.budget = budget;
  }

  /** Returns the state of most profit, with that profit in money. */
  Step best() {
    Step top = states.top();
    return new Step(top.size(), top.value() * quantum, top.selection());
  }

  /** Makes every state accept the period's forced items, as one decision. */
  void acceptForced(Offers period) {
    Step forced = period.forced();
    if (forced.value() == 0) {
      return;
    }
    StepBuilder next =
        new StepBuilder(states.count(), ScaledInstance.MAX_TOTAL, Grid.EXACT, budget);
    for (int state = 0; state < states.count(); state++) {
      next.add(
          Math.min(states.size(state) + forced.size(), period.capacity()),
          states.value(state) + gain(period, state, forced.size(), forced.value()) / quantum,
          states.selection(state).join(forced.selection()));
    }
    states = next.build();
  }

  /** Lets every state accept or decline each of the items: Algorithms 2 and 9. */
  void decideEach(Offers period, ItemList items) {
    for (int position = 0; position < items.count(); position++) {
      decide(period, items.get(position));
    }
  }

  /**
   * Lets every state take any number of the items, densest first, out of its leftover: Algorithm 3.
   * That is within one item's reward of the best use of any amount of supply, and stays so when
   * only enough of the prefixes are tried to leave no gap above the largest reward allowed.
   */
  void fillGreedily(Offers period, ItemList items, long largestReward) {
    if (items.count() == 0) {
      return;
    }
    StepFunction prefixes = items.prefixes(period.capacity(), budget);
    StepBuilder tried =
        new StepBuilder(prefixes.count(), prefixes.top().value() / quantum, Grid.EXACT, budget);
    long lastTried = 0;
    for (int k = 0; k < prefixes.count(); k++) {
      if (k == 0
          || k == prefixes.count() - 1
          || prefixes.value(k + 1) - lastTried > largestReward) {
        lastTried = prefixes.value(k);
        tried.add(prefixes.size(k), lastTried / quantum, prefixes.selection(k));
      }
    }
    states = Convolution.of(states, tried.build(), period.capacity(), Grid.EXACT, budget);
  }

  private void decide(Offers period, int item) {
    long size = period.instance().size(item);
    long reward = period.instance().reward(item);
    Step option = new Step(size, reward / quantum, Selection.EMPTY.with(item));
    StepBuilder next = states.withOption(option, period.capacity(), Grid.EXACT, budget);
    // The states that overflow all end with no leftover, so only the best of them matters.
    for (int state = states.countWithin(period.capacity() - size);
        state < states.count();
        state++) {
      long gain = gain(period, state, size, reward);
      if (gain <= 0) {
        break;
      }
      next.add(
          period.capacity(),
          states.value(state) + gain / quantum,
          states.selection(state).with(item));
    }
    states = next.build();
  }

  /** Returns the reward less the penalty for what the state's leftover does not cover. */
  private long gain(Offers period, int state, long size, long reward) {
    long overflow = Math.max(0, states.size(state) + size - period.capacity());
    return reward - ExactMath.saturatedProduct(overflow, period.rate());
  }
}
