package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;

/**
 * Lists plans by falling value, by Lawler's partition. Once a part's best plan has been listed, its
 * other plans are split by the first item, in some order, in which they differ from it. A new part
 * waits with the bound that the prices give it, and is solved only if it could hold the next plan.
 */
final class NextBestPlans implements Iterator<Result> {
  private record Solved(CountRanges ranges, SolvedPart part) {}

  /**
   * The plans that agree with a listed one on the items before this rank, and have more or less of
   * it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Shared by its siblings, and never compared.
  private record Waiting(Solved parent, int[] order, int rank, boolean hasMore, BigDecimal bound) {}

  private final BestPlan best;
  private final Resolver resolver;

  /** Parts that could beat a plan by no more than the best one's gap need not be solved for it. */
  private final BigDecimal tolerance;

  private final PriorityQueue<Solved> solved =
      new PriorityQueue<>(Comparator.comparing((Solved one) -> one.part().value()).reversed());
  private final PriorityQueue<Waiting> waiting =
      new PriorityQueue<>(Comparator.comparing(Waiting::bound).reversed());

  /** The highest bound of a part that ended without a plan or a proof, and the last listed part. */
  private @Nullable BigDecimal undecided;

  private @Nullable Solved listed;
  private boolean isFirst = true;

  NextBestPlans(BestPlan best, Resolver resolver) {
    this.best = best;
    this.resolver = resolver.quietly();
    tolerance = best.outcome().gap();
    solved.add(new Solved(best.ranges(), best.outcome()));
  }

  @Override
  public boolean hasNext() {
    if (listed != null) {
      split(listed);
      listed = null;
    }
    while (!waiting.isEmpty() && !resolver.isOver() && couldHoldTheNext(waiting.element())) {
      solve(waiting.remove());
    }
    return !solved.isEmpty();
  }

  @Override
  public Result next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    BigDecimal bound =
        solved.stream().map(one -> one.part().bound()).reduce(BigDecimal::max).orElseThrow();
    bound = waiting.isEmpty() ? bound : bound.max(waiting.element().bound());
    bound = undecided == null ? bound : bound.max(undecided);
    listed = solved.remove();
    Result result = isFirst ? best.result() : best.resultOf(listed.part(), bound);
    isFirst = false;
    return resolver.isOver() ? result.toBuilder().reason(resolver.reason()).build() : result;
  }

  private boolean couldHoldTheNext(Waiting part) {
    return solved.isEmpty()
        || part.bound().compareTo(solved.element().part().value().add(tolerance)) > 0;
  }

  /** The costliest items to change come first, so that the parts which get solved are small. */
  private void split(Solved parent) {
    CountRanges ranges = parent.ranges();
    SolvedPart.Losses losses = parent.part().losses().orElse(null);
    double[] costs =
        IntStream.range(0, ranges.itemCount())
            .mapToDouble(
                item -> losses == null ? 0 : losses.reducedCosts().get(item).abs().doubleValue())
            .toArray();
    int[] order =
        IntStream.range(0, costs.length)
            .filter(ranges::isOpen)
            .boxed()
            .sorted(Comparator.comparingDouble(item -> -costs[item]))
            .mapToInt(item -> item)
            .toArray();
    for (int rank = 0; rank < order.length; rank++) {
      int item = order[rank];
      long count = parent.part().plan().count(item);
      for (boolean hasMore : new boolean[] {false, true}) {
        if (hasMore ? count < ranges.most(item) : count > ranges.least(item)) {
          BigDecimal bound = parent.part().bound();
          waiting.add(
              new Waiting(
                  parent,
                  order,
                  rank,
                  hasMore,
                  losses == null ? bound : bound.min(losses.boundWith(item, hasMore))));
        }
      }
    }
  }

  private void solve(Waiting part) {
    CountRanges ranges = new CountRanges(part.parent().ranges());
    for (int rank = 0; rank <= part.rank(); rank++) {
      int item = part.order()[rank];
      long count = part.parent().part().plan().count(item);
      if (rank < part.rank()) {
        ranges.narrow(item, count, count);
      } else {
        ranges.narrow(
            item, part.hasMore() ? count + 1 : 0, part.hasMore() ? Long.MAX_VALUE : count - 1);
      }
    }
    try {
      resolver
          .solve(best.problem(), ranges)
          .ifPresent(found -> solved.add(new Solved(ranges, found)));
    } catch (NoPlanException stopped) {
      undecided = undecided == null ? part.bound() : undecided.max(part.bound());
    }
  }
}
