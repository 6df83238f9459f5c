package org.mpknap.fptas.internal.general;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Limit;

/**
 * Narrows the limits and rules of an infeasible instance to a few that conflict (Chinneck, 1991).
 * It leaves out runs of them, first long and then ever shorter, wherever the rest is still proven
 * infeasible. So whenever it is stopped, what is left is a conflict.
 */
final class DeletionFilter {
  private final Instance instance;

  // Limits by their indices, and rules by theirs plus the number of limits.
  private int[] conflict;

  DeletionFilter(Instance instance) {
    this.instance = instance;
    conflict = IntStream.range(0, instance.limits().size() + instance.rules().size()).toArray();
  }

  /** Narrows the conflict by a test that may fail to prove an instance infeasible. */
  void run(Predicate<Instance> isInfeasible) {
    for (int length = Integer.highestOneBit(conflict.length - 1); length > 0; length /= 2) {
      // Without any rule, an instance has a plan.
      for (int from = 0; from < conflict.length && conflict.length > length; ) {
        int[] rest = without(from, from + length);
        if (isInfeasible.test(withOnly(rest))) {
          conflict = rest;
        } else {
          from += length;
        }
      }
    }
  }

  List<String> names() {
    int limits = instance.limits().size();
    return IntStream.of(conflict)
        .mapToObj(
            i ->
                i < limits
                    ? instance.limits().get(i).name()
                    : instance.scaled().rules().name(i - limits))
        .toList();
  }

  private int[] without(int from, int to) {
    return IntStream.range(0, conflict.length)
        .filter(i -> i < from || i >= to)
        .map(i -> conflict[i])
        .toArray();
  }

  private Instance withOnly(int[] kept) {
    InstanceBuilder builder = instance.toBuilder().without(Feature.LIMITS).without(Feature.RULES);
    int limits = instance.limits().size();
    for (int index : kept) {
      if (index < limits) {
        Limit limit = instance.limits().get(index);
        builder.limit(limit.name(), limit.weights(), limit.atMost());
      } else {
        builder.rule(instance.rules().get(index - limits));
      }
    }
    return builder.build();
  }
}
