package org.mpknap.fptas.internal.stochastic.lp;

import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.model.ScaledInstance;

/** The relaxation of the whole instance, with one stage for each period, and what it is made of. */
public final class RootRelaxation {
  /** How many times finer each round of hulls is than the one before. */
  private static final int REFINEMENT = 8;

  /** A round pays only if it has so many times fewer corners than the true hulls. */
  private static final int LEAST_THINNING = 4;

  private final SortedItems items;
  private final PenaltyTerms terms;
  private final ChoiceSet[] choiceSets;
  private final ConcaveHull[] hulls;
  private final NetworkSimplex simplex;
  private final Budget budget;

  /** Sets the relaxation up, without solving it. */
  public RootRelaxation(ScaledInstance instance, SortedItems items, Budget budget) {
    this.items = items;
    this.budget = budget;
    terms = new PenaltyTerms(instance, items, budget);
    budget.reserve(36L * items.count() + 200L * items.periodCount());
    choiceSets = new ChoiceSet[items.periodCount() + 1];
    hulls = new ConcaveHull[choiceSets.length];
    for (int period = 1; period < choiceSets.length; period++) {
      budget.spend(2L * items.count(period) + 30);
      choiceSets[period] = ChoiceSet.ofDensest(items, period);
      hulls[period] = new ConcaveHull(choiceSets[period], 0, items.count(period), terms.unit());
    }
    simplex = new NetworkSimplex(terms, items.totalSize(), hulls, budget);
  }

  /**
   * Solves the relaxation. Coarse hulls bring the prices close first, so that pivots do not cross
   * the thresholds of all the items back and forth.
   */
  public void solve() {
    try {
      int perPeriod = items.count() / items.periodCount();
      for (int corners = REFINEMENT;
          corners * LEAST_THINNING <= perPeriod && budget.uses(Device.COARSE_HULLS);
          corners *= REFINEMENT) {
        for (int period = 1; period < choiceSets.length; period++) {
          ChoiceSet coarse = choiceSets[period].thinned(corners);
          simplex.setHull(period, new ConcaveHull(coarse, 0, coarse.last(), terms.unit()));
        }
        simplex.solve(Double.NEGATIVE_INFINITY);
      }
    } finally {
      // Only the true hulls give a bound.
      for (int period = 1; period < choiceSets.length; period++) {
        simplex.setHull(period, hulls[period]);
      }
    }
    simplex.solve(Double.NEGATIVE_INFINITY);
  }

  public SortedItems items() {
    return items;
  }

  public PenaltyTerms terms() {
    return terms;
  }

  public ChoiceSet choiceSet(int period) {
    return choiceSets[period];
  }

  public NetworkSimplex simplex() {
    return simplex;
  }

  public LpRounding rounding() {
    return new LpRounding(items, choiceSets, simplex);
  }
}
