package org.mpknap.fptas.internal.paper.schemes;

import java.util.List;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.paper.steps.StepFunction;
import org.mpknap.fptas.internal.paper.steps.Tolerance;
import org.mpknap.model.ScaledInstance;

/**
 * The items of a hard instance that are worth a decision.
 *
 * @param free the function of the rewarding items that have no size
 * @param periods for each deadline that has any, the other items: each fits, and is not negligible
 */
record Candidates(ScaledInstance instance, StepFunction free, List<ItemList> periods) {
  /** Discards items so poor that all of them together are within the tolerance of the richest. */
  static Candidates of(ScaledInstance instance, Tolerance discarding) {
    // The richest item is a lower bound on the optimum only if it fits.
    ItemList useful =
        ItemList.of(
            instance,
            item ->
                instance.reward(item) > 0
                    && instance.size(item) <= instance.capacity(0, instance.deadline(item)));
    long richest = useful.stream().mapToLong(instance::reward).max().orElse(0);
    long negligible = (long) (discarding.epsilon() * (double) richest / useful.count());
    return new Candidates(
        instance,
        StepFunction.of(useful.filter(item -> instance.size(item) == 0).together()),
        useful
            .filter(item -> instance.size(item) > 0 && instance.reward(item) > negligible)
            .periods());
  }

  /** Returns the cumulative capacity at the deadline of one of the periods. */
  long capacity(ItemList period) {
    return instance.capacity(0, instance.deadline(period.get(0)));
  }
}
