package org.mpknap.fptas.internal.stochastic.lp;

import java.util.BitSet;

/** Plans near the solution of the relaxation, which takes at most one item a period in part. */
public final class LpRounding {
  private final SortedItems items;
  private final ChoiceSet[] choiceSets;
  private final NetworkSimplex simplex;

  /**
   * Takes each period's {@linkplain ChoiceSet#ofDensest choice set}, and the relaxation over those.
   */
  LpRounding(SortedItems items, ChoiceSet[] choiceSets, NetworkSimplex simplex) {
    this.items = items;
    this.choiceSets = choiceSets;
    this.simplex = simplex;
  }

  /** Returns how many items the relaxation takes whole in each period. */
  public int[] down() {
    int[] counts = new int[choiceSets.length];
    for (int period = 1; period < choiceSets.length; period++) {
      counts[period] = choiceSets[period].bestWithin(simplex.demand(period));
    }
    return counts;
  }

  /** Returns counts that keep cumulative demand near the relaxation's: errors do not pile up. */
  public int[] nearest() {
    int[] counts = down();
    long behind = 0;
    for (int period = 1; period < choiceSets.length; period++) {
      ChoiceSet choiceSet = choiceSets[period];
      long part = simplex.demand(period) - choiceSet.size(counts[period]);
      behind += part;
      if (part > 0 && behind > items.size(items.first(period) + counts[period]) / 2) {
        behind -= items.size(items.first(period) + counts[period]++);
      }
    }
    return counts;
  }

  /** Returns a plan whose cumulative demand never passes the relaxation's: for steep rates. */
  public BitSet neverAbove() {
    int[] counts = down();
    BitSet accepted = items.densest(counts);
    long behind = 0;
    for (int period = 1; period < choiceSets.length; period++) {
      long part = simplex.demand(period) - choiceSets[period].size(counts[period]);
      behind += part;
      int end = part > 0 ? items.first(period + 1) : 0;
      // Fills the room that is left with items that earn at least half of the price.
      double price = simplex.price(period);
      for (int item = items.first(period) + counts[period]; item < end; item++) {
        if (items.size(item) <= behind
            && items.reward(item) > price * (double) items.size(item) / 2) {
          behind -= items.size(item);
          accepted.set(item);
        }
      }
    }
    return accepted;
  }
}
