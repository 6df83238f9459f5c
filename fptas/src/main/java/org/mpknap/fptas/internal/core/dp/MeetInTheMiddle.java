package org.mpknap.fptas.internal.core.dp;

import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Looks for a good end to a stage by meeting in the middle (Horowitz and Sahni, 1974). A second
 * Pareto list is built from items still open, and one scan tries all pairs: a thousand states on
 * each side fill a capacity as exactly as a million in one list.
 */
final class MeetInTheMiddle {
  private final ParetoStates tail;
  private long value = Knapsack.INFEASIBLE;
  private int[] flips = {};

  private MeetInTheMiddle(Budget budget) {
    tail = new ParetoStates(0, budget);
  }

  /** Pairs the head with every choice among the open items and all later stages, which are hard. */
  static MeetInTheMiddle complete(
      ParetoStates head,
      CoreCandidates additions,
      CoreCandidates removals,
      Stages stages,
      int stage,
      Budget budget) {
    MeetInTheMiddle match = new MeetInTheMiddle(budget);
    Knapsack knapsack = stages.knapsack();
    // Backwards in time, a leftover is minus the stock that the later stages need.
    for (int later = stages.count() - 1; later > stage; later--) {
      for (int item = knapsack.starts[later]; item < knapsack.starts[later + 1]; item++) {
        match.flip(knapsack, item, stages.relaxation().sign(item));
      }
      match.tail.receive(stages.slack(later));
      match.tail.dropSurplus();
    }
    for (CoreCandidates side : List.of(additions, removals)) {
      for (int rank = 0; rank < side.count(); rank++) {
        match.flip(knapsack, side.item(rank), side.sign());
      }
    }
    match.match(head, 0, 0, new int[0]);
    return match;
  }

  /** Pairs the head with a sample of choices among the open items, and ends as the suffix does. */
  static MeetInTheMiddle sampled(
      ParetoStates head,
      CoreCandidates additions,
      CoreCandidates removals,
      Knapsack knapsack,
      IncumbentSuffix suffix,
      Budget budget) {
    MeetInTheMiddle match = new MeetInTheMiddle(budget);
    match.sampleTail(head, additions, removals, knapsack);
    match.match(head, suffix.stock(), suffix.gain(), suffix.flips());
    return match;
  }

  private void flip(Knapsack knapsack, int item, int sign) {
    tail.branch(item, sign * knapsack.sizes[item], sign * knapsack.rewards[item]);
    tail.recordFlips();
  }

  private void sampleTail(
      ParetoStates head, CoreCandidates additions, CoreCandidates removals, Knapsack knapsack) {
    // The tail is any one distant flip, which reaches far, with any of the next ones in order.
    int near = Integer.SIZE - Integer.numberOfLeadingZeros(head.size());
    additions.has(near);
    removals.has(near);
    tail.clear();
    int most = Math.max(16, head.size() / 4);
    int[] removed = sampleBySize(removals, near, most);
    for (int i = removed.length - 1; i >= 0; i--) {
      tail.append(knapsack.sizes[removed[i]], -knapsack.rewards[removed[i]], removed[i]);
    }
    tail.append(0, 0, ParetoStates.NO_ITEM);
    for (int item : sampleBySize(additions, near, most)) {
      tail.append(-knapsack.sizes[item], knapsack.rewards[item], item);
    }
    for (int i = 0; i < 2 * near && tail.size() < 2 * head.size(); i++) {
      CoreCandidates side = i % 2 == 0 ? removals : additions;
      if (side.has(i / 2)) {
        flip(knapsack, side.item(i / 2), side.sign());
      }
    }
  }

  /** Returns the value of the best pair with its suffix, if the stages are to be believed. */
  long value() {
    return value;
  }

  int[] flips() {
    return flips;
  }

  /** Returns up to {@code most} items from rank {@code from} on, by rising size, or nearly so. */
  private int[] sampleBySize(CoreCandidates side, int from, int most) {
    int available = Math.max(0, side.count() - from);
    long[] keys = new long[Math.min(most, available)];
    for (int i = 0; i < keys.length; i++) {
      int rank = from + (int) ((long) i * available / keys.length);
      keys[i] = Ranking.key((double) side.size(rank), side.item(rank));
    }
    Arrays.sort(keys);
    int[] items = new int[keys.length];
    for (int i = 0; i < items.length; i++) {
      items[i] = (int) keys[i];
    }
    return items;
  }

  private void match(ParetoStates head, long stock, long gain, int[] laterFlips) {
    int bestState = -1;
    int bestPartner = -1;
    int partner = tail.size() - 1;
    for (int state = 0; state < head.size(); state++) {
      while (partner >= 0 && head.leftover(state) + tail.leftover(partner) < stock) {
        partner--;
      }
      if (partner >= 0 && head.value(state) + tail.value(partner) > value) {
        value = head.value(state) + tail.value(partner);
        bestState = state;
        bestPartner = partner;
      }
    }
    if (bestState >= 0) {
      value += gain;
      int[] first = head.flips(bestState);
      int[] second = tail.flips(bestPartner);
      flips = Arrays.copyOf(first, first.length + second.length + laterFlips.length);
      System.arraycopy(second, 0, flips, first.length, second.length);
      System.arraycopy(laterFlips, 0, flips, first.length + second.length, laterFlips.length);
    }
  }
}
