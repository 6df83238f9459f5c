package org.mpknap.fptas.internal.paper.schemes;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.paper.overflow.Gains;
import org.mpknap.fptas.internal.paper.steps.ItemList;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;

/**
 * Algorithm 6: accepts the item that adds the most expected profit, for as long as one adds any.
 * With equal sizes that earns at least half of the optimum (docs/internals/paper.md extends the
 * paper's proof to unequal rates); with others it promises no ratio.
 *
 * <p>Profit is submodular, so an item's gain never rises and its last known gain is a bound on it.
 * Only the item with the highest bound is evaluated again. Items of one size and deadline pay the
 * same penalty, so of those only the richest is in the running at any time.
 */
public final class GreedySolver extends PublishedSolver {
  /** The highest gain first, and among equal gains the earliest item. */
  private static final Comparator<Bid> PRIORITY =
      Comparator.comparing(Bid::gain).reversed().thenComparingInt(Bid::item);

  private static final int BID_BYTES = 128;

  /** The item at a position of the line-up, and a value that its gain does not exceed. */
  private record Bid(BigInteger gain, int item, int position) {}

  /** Creates the solver. */
  public GreedySolver() {}

  @Override
  public String name() {
    return "greedy";
  }

  @Override
  public String description() {
    return "The paper's Algorithm 6: half the optimum if sizes are equal. Takes scenarios too.";
  }

  @Override
  public OptionalDouble guarantee(Instance instance, SolveOptions options) {
    return refusal(instance, options).isEmpty() && hasEqualSizes(instance.scaled())
        ? OptionalDouble.of(1)
        : OptionalDouble.empty();
  }

  @Override
  void search(ScaledInstance instance, double epsilon, PublishedMethod method, Budget budget) {
    BitSet accepted = new BitSet();
    BigInteger value;
    try {
      accept(instance, accepted, budget);
    } finally {
      value = method.offer(accepted); // What is accepted so far is a plan, even after a limit.
    }
    if (hasEqualSizes(instance)) {
      method.prove(value.add(value));
    }
  }

  private static void accept(ScaledInstance instance, BitSet accepted, Budget budget) {
    Gains gains = new Gains(instance, budget);
    ItemList lineUp =
        ItemList.of(instance, item -> instance.reward(item) > 0)
            .sorted((a, b) -> precedes(instance, a, b), budget)
            .byDeadline();
    int[] leaders =
        IntStream.range(0, lineUp.count())
            .filter(k -> !followsItsLike(instance, lineUp, k))
            .toArray();
    budget.reserve((long) BID_BYTES * leaders.length);
    PriorityQueue<Bid> bids = new PriorityQueue<>(PRIORITY);
    for (int position : leaders) {
      bids.add(bid(gains, lineUp, position));
    }
    while (!bids.isEmpty() && bids.peek().gain().signum() > 0) {
      Bid known = bids.remove();
      Bid current = bid(gains, lineUp, known.position());
      if (current.equals(known)) {
        accepted.set(current.item());
        gains.accept(current.item());
        if (followsItsLike(instance, lineUp, current.position() + 1)) {
          bids.add(bid(gains, lineUp, current.position() + 1));
        }
      } else if (current.gain().signum() > 0) {
        bids.add(current);
      }
    }
  }

  private static Bid bid(Gains gains, ItemList lineUp, int position) {
    int item = lineUp.get(position);
    return new Bid(gains.of(item), item, position);
  }

  private static boolean precedes(ScaledInstance instance, int a, int b) {
    return instance.size(a) != instance.size(b)
        ? instance.size(a) < instance.size(b)
        : instance.reward(a) > instance.reward(b);
  }

  /** Returns whether there is an item here, with the size and deadline of the one before. */
  private static boolean followsItsLike(ScaledInstance instance, ItemList lineUp, int position) {
    if (position == 0 || position == lineUp.count()) {
      return false;
    }
    int item = lineUp.get(position);
    int before = lineUp.get(position - 1);
    return instance.size(item) == instance.size(before)
        && instance.deadline(item) == instance.deadline(before);
  }

  /** Items without a reward are never taken and those without a size always, so neither count. */
  private static boolean hasEqualSizes(ScaledInstance instance) {
    ItemList rivals =
        ItemList.of(instance, item -> instance.reward(item) > 0 && instance.size(item) > 0);
    return rivals.stream().allMatch(item -> instance.size(item) == instance.size(rivals.get(0)));
  }
}
