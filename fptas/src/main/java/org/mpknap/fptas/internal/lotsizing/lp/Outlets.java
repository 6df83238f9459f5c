package org.mpknap.fptas.internal.lotsizing.lp;

import java.util.ArrayList;
import java.util.List;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.presolve.PurchaseEnvelope;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The ways to use a unit of supply in each period, other than to keep it, as arcs of the flow.
 *
 * <p>An item is one. So is each piece of the convex envelope of the purchase cost: all that can be
 * bought counts as supply, and a unit that goes to the piece is not bought after all, which saves
 * its rate. The last is to discard the unit, for nothing.
 *
 * <p>An outlet's <i>density</i> is what it earns on a unit, less the cost of holding that unit
 * since the first period. Measured so, holding is free.
 */
final class Outlets {
  /** A part of the envelope, or the room to discard. */
  record Piece(long size, double density) {}

  private final LotSizingProblem problem;
  private final double[] heldSoFar;
  private final List<List<Piece>> pieces = new ArrayList<>();

  Outlets(LotSizingProblem problem, Budget budget) {
    this.problem = problem;
    budget.reserve(150L * problem.periodCount());
    heldSoFar = new double[problem.periodCount()];
    long held = 0;
    for (int t = 0; t < heldSoFar.length; t++) {
      heldSoFar[t] = (double) held;
      held += problem.holding(t);
      List<Piece> own = envelope(problem.tiers(t), heldSoFar[t]);
      // More than can ever be at hand, so that no price falls below 0.
      long room = (t == 0 ? 0 : problem.storage(t - 1)) + Math.max(0, supply(t)) + 1;
      own.add(new Piece(room, density(t, 0)));
      pieces.add(own);
      budget.spend(20);
    }
  }

  LotSizingProblem problem() {
    return problem;
  }

  /** Returns the period's supply, with all that can be bought. */
  long supply(int period) {
    return problem.knapsack().supply[period] + problem.purchaseLimit(period);
  }

  /** Returns the cost of holding a unit from the first period to this one. */
  double heldSoFar(int period) {
    return heldSoFar[period];
  }

  double itemDensity(int period, int item) {
    Knapsack knapsack = problem.knapsack();
    return density(period, (double) knapsack.rewards[item] / (double) knapsack.sizes[item]);
  }

  /** Returns the period's outlets that are not items. */
  List<Piece> pieces(int period) {
    return pieces.get(period);
  }

  private double density(int period, double perUnit) {
    return perUnit - heldSoFar[period];
  }

  private static List<Piece> envelope(List<Tier> tiers, double held) {
    PurchaseEnvelope envelope = new PurchaseEnvelope(tiers.size());
    long amount = 0;
    long cost = 0;
    for (Tier tier : tiers) {
      envelope.add(tier.upTo() - amount, (double) (tier.cost(tier.upTo()) - cost));
      amount = tier.upTo();
      cost = tier.cost(amount);
    }
    List<Piece> pieces = new ArrayList<>();
    for (int segment = 0; segment < envelope.segmentCount(); segment++) {
      pieces.add(new Piece(envelope.length(segment), envelope.rate(segment) - held));
    }
    return pieces;
  }
}
