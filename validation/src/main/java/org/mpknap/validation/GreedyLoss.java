package org.mpknap.validation;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * How hard an instance is, whatever the solver: the loss of the better of greedy by reward per unit
 * and the best single item. Most algorithms take a start, a bound or a scale from such a plan.
 */
final class GreedyLoss {
  private GreedyLoss() {}

  /** Returns that loss, or none where greedy does not apply. */
  static Loss of(Verdict verdict) {
    Instance instance = verdict.instance();
    if (instance.hasCommittedItems()
        || !Collections.disjoint(instance.features(), InstanceGenerator.OPTIONAL_FEATURES)) {
      return new Loss(verdict, Loss.of(verdict).plan(), 0);
    }
    ItemCounts packed = new ItemCounts(instance);
    ItemCounts single = new ItemCounts(instance);
    BigInteger packedValue = BigInteger.ZERO;
    BigInteger singleValue = BigInteger.ZERO;
    BitSet bestSingle = new BitSet();
    for (int item : densestFirst(instance.scaled())) {
      BigInteger together = valueWith(packed, item);
      packed.set(item, together.compareTo(packedValue) > 0 ? 1 : 0);
      packedValue = packedValue.max(together);
      BigInteger alone = valueWith(single, item);
      if (alone.compareTo(singleValue) > 0) {
        singleValue = alone;
        bestSingle = single.accepted();
      }
      single.set(item, 0);
    }
    double value = packedValue.max(singleValue).doubleValue();
    return new Loss(
        verdict,
        packedValue.compareTo(singleValue) >= 0 ? packed.accepted() : bestSingle,
        value == 0 ? 0 : verdict.optimum().scaledLower().doubleValue() / value - 1);
  }

  /** Accepts the item, and returns the value, or 0 if it does not fit. */
  private static BigInteger valueWith(ItemCounts items, int item) {
    items.set(item, 1);
    return items.bestValue().orElse(BigInteger.ZERO);
  }

  private static List<Integer> densestFirst(ScaledInstance scaled) {
    return IntStream.range(0, scaled.itemCount())
        .filter(item -> scaled.reward(item) > 0)
        .boxed()
        .sorted(
            Comparator.comparingDouble(i -> (double) scaled.size(i) / (double) scaled.reward(i)))
        .toList();
  }
}
