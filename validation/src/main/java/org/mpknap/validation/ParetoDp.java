package org.mpknap.validation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * Finds an optimal plan for one scenario by the dynamic program of Nemhauser and Ullmann: items in
 * deadline order, and every undominated pair of leftover and value. It has no bounds and no
 * rounding to get wrong.
 */
final class ParetoDp {
  private static final int MAX_COPIES = 10_000;

  /** One accepted copy of an item, and those accepted before it. */
  record Choice(int item, @Nullable Choice earlier) {}

  /** The leftover leaves out the current period's capacity, so new supply changes no state. */
  private record State(long leftover, long value, @Nullable Choice choices) {}

  private ParetoDp() {}

  /**
   * Returns the items of an optimal plan, or nothing if the instance is beyond this method.
   *
   * @param mostSteps the limit on states, summed over the items
   */
  static Optional<ItemCounts> solve(Instance instance, long mostSteps) {
    if (instance.scenarios().size() > 1 || !takesItemsOf(instance)) {
      return Optional.empty();
    }
    try {
      return search(instance.scaled(), mostSteps).map(best -> itemsOf(best.choices(), instance));
    } catch (ArithmeticException penaltyBeyondLong) {
      return Optional.empty();
    }
  }

  /** Returns whether only the leftover links the items, and they have few enough copies. */
  static boolean takesItemsOf(Instance instance) {
    return !instance.has(Feature.LIMITS)
        && SupplyFlow.followsFromDemand(instance)
        && IntStream.range(0, instance.itemCount())
                .mapToDouble(item -> (double) instance.quantity(item))
                .sum()
            <= MAX_COPIES;
  }

  private static Optional<State> search(ScaledInstance instance, long mostSteps) {
    // Sorted by falling leftover, so value strictly rises.
    List<State> states = List.of(new State(0, 0, null));
    long steps = 0;
    for (int item : copiesByDeadline(instance)) {
      steps += states.size();
      if (steps > mostSteps) {
        return Optional.empty();
      }
      List<State> declining = instance.isCommitted(item) ? List.of() : states;
      states = undominated(declining, accepting(instance, item, states));
    }
    return Optional.of(states.get(states.size() - 1));
  }

  static ItemCounts itemsOf(@Nullable Choice last, Instance instance) {
    ItemCounts items = new ItemCounts(instance);
    for (Choice choice = last; choice != null; choice = choice.earlier()) {
      items.set(choice.item(), items.count(choice.item()) + 1);
    }
    return items;
  }

  /** Returns each item once for each copy. */
  static List<Integer> copiesByDeadline(ScaledInstance instance) {
    List<Integer> copies = new ArrayList<>();
    for (int item = 0; item < instance.itemCount(); item++) {
      copies.addAll(Collections.nCopies((int) instance.quantity(item), item));
    }
    copies.sort(Comparator.comparingInt(instance::deadline));
    return copies;
  }

  private static List<State> accepting(ScaledInstance instance, int item, List<State> states) {
    long capacity = instance.capacity(0, instance.deadline(item));
    long rate = instance.isHard() ? 0 : instance.cheapestRate(instance.deadline(item));
    long reward = instance.reward(item);
    List<State> next = new ArrayList<>(states.size());
    for (State state : states) {
      long leftover = state.leftover() - instance.size(item);
      long shortfall = Math.max(0, -leftover - capacity);
      if (shortfall > 0
          && (instance.isHard() || (!instance.isCommitted(item) && rate > reward / shortfall))) {
        break; // Infeasible, or worse than declining; and the later states have less left.
      }
      long value = Math.subtractExact(state.value(), Math.multiplyExact(rate, shortfall));
      Choice choices = new Choice(item, state.choices());
      next.add(new State(leftover + shortfall, Math.addExact(value, reward), choices));
    }
    return next;
  }

  private static List<State> undominated(List<State> first, List<State> second) {
    List<State> kept = new ArrayList<>(first.size() + second.size());
    for (int i = 0, j = 0; i < first.size() || j < second.size(); ) {
      boolean fromFirst =
          j == second.size()
              || (i < first.size() && first.get(i).leftover() >= second.get(j).leftover());
      State state = fromFirst ? first.get(i++) : second.get(j++);
      int last = kept.size() - 1;
      if (last >= 0 && state.value() <= kept.get(last).value()) {
        continue;
      }
      if (last >= 0 && state.leftover() == kept.get(last).leftover()) {
        kept.remove(last);
      }
      kept.add(state);
    }
    return kept;
  }
}
