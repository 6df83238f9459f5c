package org.mpknap.validation;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;
import static java.lang.Math.subtractExact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.validation.ParetoDp.Choice;

/**
 * Finds an optimal plan under scenarios by {@link ParetoDp}'s method, with a leftover for each
 * scenario.
 *
 * <p>A state dominates another if it could buy whatever it has less of, at the lowest rate so far,
 * and still be worth as much. Each state is held against all that are kept, so this suits some
 * dozens of items, and more if many are alike.
 */
final class ScenarioDp {
  /** Leftovers leave out the current period's capacity, so new supply changes no state. */
  private static final class State {
    final long[] leftovers;
    final long value;
    final @Nullable Choice choices;

    State(long[] leftovers, long value, @Nullable Choice choices) {
      this.leftovers = leftovers;
      this.value = value;
      this.choices = choices;
    }
  }

  private final ScaledInstance scaled;
  private final long[] weights;
  private final long totalWeight;
  private long stepsLeft;

  private ScenarioDp(ScaledInstance scaled, long mostSteps) {
    this.scaled = scaled;
    weights =
        IntStream.range(0, scaled.scenarioCount())
            .mapToLong(scenario -> scaled.weight(scenario).longValueExact())
            .toArray();
    totalWeight = scaled.totalWeight().longValueExact();
    stepsLeft = mostSteps;
  }

  /**
   * Returns the items of an optimal plan, or nothing if the instance is beyond this method.
   *
   * @param mostSteps the limit on comparisons of two states, times scenarios
   */
  static Optional<ItemCounts> solve(Instance instance, long mostSteps) {
    if (instance.scenarios().size() == 1 || !ParetoDp.takesItemsOf(instance)) {
      return Optional.empty();
    }
    try {
      return new ScenarioDp(instance.scaled(), mostSteps)
          .search()
          .map(best -> ParetoDp.itemsOf(best.choices, instance));
    } catch (ArithmeticException valueBeyondLong) {
      return Optional.empty();
    }
  }

  private Optional<State> search() {
    // Sorted by falling value.
    List<State> states = List.of(new State(new long[weights.length], 0, null));
    for (int item : ParetoDp.copiesByDeadline(scaled)) {
      long rate = scaled.cheapestRate(scaled.deadline(item));
      List<State> next = new ArrayList<>(scaled.isCommitted(item) ? List.of() : states);
      states.forEach(state -> next.add(accepting(state, item, rate)));
      next.sort(Comparator.<State>comparingLong(state -> state.value).reversed());
      states = undominated(next, rate);
      if (stepsLeft < 0) {
        return Optional.empty();
      }
    }
    return Optional.of(states.get(0));
  }

  private State accepting(State state, int item, long rate) {
    long[] leftovers = new long[weights.length];
    long bought = 0;
    for (int s = 0; s < weights.length; s++) {
      long leftover = state.leftovers[s] - scaled.size(item);
      long shortfall = Math.max(0, -leftover - scaled.capacity(s, scaled.deadline(item)));
      leftovers[s] = leftover + shortfall;
      bought = addExact(bought, multiplyExact(weights[s], shortfall));
    }
    long gain =
        subtractExact(multiplyExact(totalWeight, scaled.reward(item)), multiplyExact(rate, bought));
    return new State(leftovers, addExact(state.value, gain), new Choice(item, state.choices));
  }

  private List<State> undominated(List<State> states, long rate) {
    List<State> kept = new ArrayList<>();
    for (int i = 0; i < states.size() && stepsLeft >= 0; i++) {
      // The kept states of the nearest value are the likeliest to dominate.
      int rival = kept.size() - 1;
      while (rival >= 0 && !dominates(kept.get(rival), states.get(i), rate)) {
        rival--;
      }
      stepsLeft -= (long) (kept.size() - rival) * weights.length;
      if (rival < 0) {
        kept.add(states.get(i));
      }
    }
    return kept;
  }

  private boolean dominates(State richer, State other, long rate) {
    long lacking = 0;
    for (int s = 0; s < weights.length; s++) {
      long less = Math.max(0, other.leftovers[s] - richer.leftovers[s]);
      lacking = addExact(lacking, multiplyExact(weights[s], less));
    }
    return multiplyExact(rate, lacking) <= subtractExact(richer.value, other.value);
  }
}
