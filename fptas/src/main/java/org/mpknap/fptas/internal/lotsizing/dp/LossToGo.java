package org.mpknap.fptas.internal.lotsizing.dp;

import java.util.ArrayList;
import java.util.List;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.lotsizing.lp.PriceBound;
import org.mpknap.fptas.internal.lotsizing.lp.StorageRelaxation;
import org.mpknap.fptas.internal.lotsizing.lp.Tier;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The core of each period, and lower bounds on the loss that a state has yet to suffer, as convex
 * functions of its leftover.
 *
 * <p>They come from a backward recursion in which items may be taken in part. For convex costs that
 * is the LP's value function. Otherwise each tier is tried on its own, and only the result is made
 * convex, within the storage limit. That is tighter than the LP, which makes the costs convex.
 */
final class LossToGo {
  /** On each side of the least loss. More corners prune little more, and slow every step. */
  private static final int MOST_CORNERS = 48;

  private final PriceBound prices;
  private final LotSizingProblem problem;
  private final double allowance;
  private final CoreItems[] cores;
  // By period: as functions of the leftover before and after buying, and of the stock kept.
  private final ConvexLoss[] beforeBuying;
  private final ConvexLoss[] afterBuying;
  private final ConvexLoss[] afterKeeping;
  private final double least;

  /**
   * Covers the plans that lose at most the allowance. A period's core has up to so many items on
   * each side, of those that lose at most {@code mostItemLoss}.
   */
  LossToGo(PriceBound prices, double allowance, double mostItemLoss, int mostItems, Budget budget) {
    this.prices = prices;
    this.allowance = allowance;
    StorageRelaxation relaxation = prices.relaxation();
    problem = relaxation.problem();
    Knapsack knapsack = problem.knapsack();
    int periods = problem.periodCount();
    cores = new CoreItems[periods];
    beforeBuying = new ConvexLoss[periods];
    afterBuying = new ConvexLoss[periods];
    afterKeeping = new ConvexLoss[periods];
    CoreCandidates additions = new CoreCandidates(knapsack, 1);
    CoreCandidates removals = new CoreCandidates(knapsack, -1);
    ConvexLoss next = ConvexLoss.point(0, 0);
    for (int t = periods - 1; t >= 0; t--) {
      double itemLoss = Math.min(mostItemLoss, allowance - next.least());
      CoreCandidates.open(
          additions, removals, t, relaxation.price(t), relaxation.taken(), itemLoss);
      cores[t] = new CoreItems(additions, removals, mostItems);
      afterKeeping[t] = next;
      next = recurse(t);
      int corners =
          afterKeeping[t].cornerCount()
              + afterBuying[t].cornerCount()
              + beforeBuying[t].cornerCount();
      budget.reserve(16L * corners + 20L * cores[t].count() + 300);
      budget.spend(
          knapsack.starts[t + 1] - knapsack.starts[t] + 10L * (corners + cores[t].count()) + 50);
    }
    least = next.least();
  }

  /** Returns a loss that no plan within the cores avoids. */
  double least() {
    return least;
  }

  CoreItems core(int period) {
    return cores[period];
  }

  ConvexLoss beforeBuying(int period) {
    return beforeBuying[period];
  }

  ConvexLoss afterBuying(int period) {
    return afterBuying[period];
  }

  ConvexLoss afterKeeping(int period) {
    return afterKeeping[period];
  }

  /** Fills in the period, and returns the loss as a function of the stock that it starts with. */
  private ConvexLoss recurse(int t) {
    afterBuying[t] = afterBuying(t, afterKeeping[t], MOST_CORNERS);
    ConvexLoss items = items(t, MOST_CORNERS);
    beforeBuying[t] = ConvexLoss.INFINITE;
    ConvexLoss opening = ConvexLoss.INFINITE;
    for (ConvexLoss purchase : purchases(t)) {
      ConvexLoss before = afterBuying[t].convolve(purchase, allowance, MOST_CORNERS);
      beforeBuying[t] = beforeBuying[t].envelopeWith(before);
      opening =
          opening.envelopeWith(
              before.convolve(items, allowance, MOST_CORNERS).within(0, incoming(t)));
    }
    return opening;
  }

  /** Returns the most stock that the period can start with. */
  long incoming(int t) {
    return t == 0 ? 0 : problem.storage(t - 1);
  }

  /** Returns the loss by leftover after buying, given the later periods' loss by stock. */
  ConvexLoss afterBuying(int t, ConvexLoss next, int corners) {
    StorageRelaxation relaxation = prices.relaxation();
    long most =
        Math.max(
            1,
            incoming(t) + relaxation.slack(t) - cores[t].totalUsage(-1) + problem.purchaseLimit(t));
    ConvexLoss discarding = ConvexLoss.line(0, 0, most, relaxation.price(t) * (double) most);
    return next.plus(stock -> prices.keepingLoss(t, stock))
        .convolve(discarding, allowance, corners);
  }

  /** Returns the core's loss by the stock that it takes, beyond the period's own slack. */
  ConvexLoss items(int t, int corners) {
    CoreItems core = cores[t];
    return core.relaxedFrom(0, 2 * corners, core.totalUsage(-1), core.totalUsage(1))
        .convolve(ConvexLoss.point(-prices.relaxation().slack(t), 0), allowance, corners);
  }

  /**
   * Returns the convex parts of the period's purchase loss, as functions of minus the amount.
   * Unless costs are convex, there is one for each tier, and then one for buying nothing.
   */
  List<ConvexLoss> purchases(int t) {
    List<ConvexLoss> parts = new ArrayList<>();
    ConvexLoss part = ConvexLoss.point(0, prices.purchaseLoss(t, 0, 0));
    for (Tier tier : problem.tiers(t)) {
      ConvexLoss line =
          ConvexLoss.line(
              -tier.upTo(),
              prices.purchaseLoss(t, tier.upTo(), tier.cost(tier.upTo())),
              -tier.from(),
              prices.purchaseLoss(t, tier.from(), tier.opening()));
      if (problem.isConvex()) {
        part = part.envelopeWith(line);
      } else {
        parts.add(line);
      }
    }
    parts.add(part);
    return parts;
  }
}
