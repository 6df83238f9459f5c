package org.mpknap.model.whatif;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;

/** The least and the most copies that each of an instance's first items may have. */
final class CountRanges {
  private final long[] least;
  private final long[] most;

  /** Starts from what the instance itself allows so many items. */
  CountRanges(Instance instance, int items) {
    least = new long[items];
    most = new long[items];
    Arrays.setAll(most, instance::quantity);
    Arrays.setAll(least, item -> instance.isCommitted(item) ? most[item] : 0);
  }

  CountRanges(CountRanges other) {
    least = other.least.clone();
    most = other.most.clone();
  }

  int itemCount() {
    return least.length;
  }

  long least(int item) {
    return least[item];
  }

  long most(int item) {
    return most[item];
  }

  boolean isOpen(int item) {
    return least[item] < most[item];
  }

  boolean isEmpty() {
    return IntStream.range(0, least.length).anyMatch(item -> least[item] > most[item]);
  }

  boolean holds(Plan plan) {
    return IntStream.range(0, least.length)
        .allMatch(item -> least[item] <= plan.count(item) && plan.count(item) <= most[item]);
  }

  /** Keeps the item within these ends too. */
  CountRanges narrow(int item, long from, long to) {
    least[item] = Math.max(least[item], from);
    most[item] = Math.min(most[item], to);
    return this;
  }
}
