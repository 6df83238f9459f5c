package org.mpknap.validation.blind;

import static java.util.Comparator.comparingDouble;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * Chooses the items worth searching, and a first plan among them. A plan's value is submodular: an
 * item never adds more to it than to any part of it.
 */
final class ItemScreening {
  private ItemScreening() {}

  /** Returns the items with a positive reward. */
  static List<Integer> rewarding(Instance instance) {
    return IntStream.range(0, instance.itemCount())
        .filter(item -> instance.scaled().reward(item) > 0)
        .boxed()
        .toList();
  }

  /** For one scenario: returns the items whose reward passes the penalty that they cause alone. */
  static List<Integer> profitable(Instance instance, Mistake mistake) {
    return rewarding(instance).stream()
        .filter(item -> paysAlone(instance.scaled(), item, mistake))
        .toList();
  }

  private static boolean paysAlone(ScaledInstance scaled, int item, Mistake mistake) {
    long shortfall = scaled.size(item) - scaled.capacity(0, scaled.deadline(item));
    if (shortfall <= 0 || scaled.isHard()) {
      return shortfall <= 0;
    }
    long rate = scaled.cheapestRate(scaled.deadline(item));
    return mistake == Mistake.MARGIN_IN_FLOATS
        ? (float) scaled.reward(item) > (float) rate * (float) shortfall
        : rate <= (scaled.reward(item) - 1) / shortfall;
  }

  /**
   * For hard capacities: returns the items that fit together with all that dominate them. By
   * exchange, some optimal plan has no others.
   */
  static List<Integer> fittingWithDominators(Instance instance, Mistake mistake) {
    List<Integer> items = rewarding(instance);
    return items.stream()
        .filter(
            item -> {
              BitSet together = new BitSet();
              together.set(item);
              items.stream()
                  .filter(other -> dominates(instance.scaled(), other, item, mistake))
                  .forEach(together::set);
              return Plan.of(instance, together).isFeasible();
            })
        .toList();
  }

  private static boolean dominates(ScaledInstance scaled, int a, int b, Mistake mistake) {
    return isNoWorse(scaled, a, b)
        && (mistake == Mistake.EQUAL_ITEMS_DOMINATE || a < b || !isNoWorse(scaled, b, a));
  }

  private static boolean isNoWorse(ScaledInstance scaled, int first, int second) {
    return scaled.reward(first) >= scaled.reward(second)
        && scaled.size(first) <= scaled.size(second)
        && scaled.deadline(first) >= scaled.deadline(second);
  }

  /** Returns the greedy plan by density, or the best single item: at least 1/n of the optimum. */
  static Plan greedy(Instance instance, List<Integer> items) {
    ScaledInstance scaled = instance.scaled();
    Plan empty = Plan.minimal(instance);
    Plan packed = empty;
    Plan single = empty;
    for (int item :
        items.stream()
            .sorted(comparingDouble(i -> (double) scaled.size(i) / scaled.reward(i)))
            .toList()) {
      packed = better(packed, with(packed, item));
      single = better(single, with(empty, item));
    }
    return better(packed, single);
  }

  static Plan with(Plan plan, int item) {
    BitSet accepted = plan.accepted();
    accepted.set(item);
    return Plan.of(plan.instance(), accepted);
  }

  static Plan better(Plan incumbent, Plan other) {
    return other.isFeasible() && other.scaledValue().compareTo(incumbent.scaledValue()) > 0
        ? other
        : incumbent;
  }
}
