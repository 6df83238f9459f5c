package org.mpknap.fptas.internal.stochastic.search;

import java.util.BitSet;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;
import org.mpknap.fptas.internal.stochastic.lp.PenaltyTerms;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;

/**
 * The <i>active</i> periods of each scenario: those that have been seen to attain the maximum in
 * one of its penalty terms. The others' capacities are left out until a plan shows that they
 * matter, as with lazy constraints. That can only understate the penalty.
 *
 * <p>Between two active periods it does not matter when an item is due, so their items share one
 * choice set. With few scenarios that turns many interchangeable decisions into a few real ones.
 */
public final class ActivePeriods {
  private final SortedItems items;
  private final PenaltyTerms terms;
  private final Budget budget;
  private final BitSet[] byScenario;
  private final BitSet inAny = new BitSet();

  /**
   * Starts with the periods that the relaxation's flow uses, and those in which its demand comes
   * within the tolerance of a maximum.
   */
  public ActivePeriods(RootRelaxation root, long tolerance, Budget budget) {
    items = root.items();
    terms = root.terms();
    this.budget = budget;
    budget.reserve(terms.scenarioCount() * (items.periodCount() / Byte.SIZE + 56L));
    byScenario = new BitSet[terms.scenarioCount()];
    for (int scenario = 0; scenario < byScenario.length; scenario++) {
      byScenario[scenario] = new BitSet();
    }
    inAny.set(items.periodCount());
    for (NetworkSimplex.Shipments shipment = root.simplex().shipments(); shipment.next(); ) {
      int term = shipment.term();
      int period = shipment.period() > 0 ? shipment.period() : terms.fixedShortfallPeriod(term);
      activate(term / terms.layerCount(), period);
    }
    long[] demand = new long[items.periodCount() + 1];
    for (int period = 1; period < demand.length; period++) {
      demand[period] = demand[period - 1] + root.simplex().demand(period);
    }
    activateWorst(demand, tolerance);
  }

  /** Returns the first period from this one on that is active in any scenario, or is the last. */
  public int next(int period) {
    return inAny.nextSetBit(period);
  }

  /** Returns the scenario's first active period from this one on, or -1. */
  public int next(int scenario, int period) {
    return byScenario[scenario].nextSetBit(period);
  }

  /** Returns the number of periods that are active in any scenario, which only grows. */
  public int count() {
    return inAny.cardinality();
  }

  /** Adds the periods that decide these items' penalty. Returns whether a scenario gained any. */
  public boolean learnFrom(BitSet accepted) {
    budget.spend(items.count());
    long[] demand = new long[items.periodCount() + 1];
    for (int period = 1; period < demand.length; period++) {
      demand[period] = demand[period - 1];
      for (int item = items.first(period); item < items.first(period + 1); item++) {
        demand[period] += accepted.get(item) ? items.size(item) : 0;
      }
    }
    return activateWorst(demand, 0);
  }

  private boolean activateWorst(long[] demand, long tolerance) {
    boolean isAnyNew = false;
    for (int scenario = 0; scenario < byScenario.length; scenario++) {
      long[] capacities = terms.capacities(scenario);
      budget.spend(capacities.length);
      long worst = 0;
      for (int layer = 0, first = 1; layer < terms.layerCount(); layer++) {
        int last = terms.lastPeriod(layer);
        for (int period = first; period <= last; period++) {
          worst = Math.max(worst, demand[period] - capacities[period]);
        }
        for (; first <= last; first++) {
          if (demand[first] - capacities[first] >= worst - tolerance) {
            isAnyNew |= activate(scenario, first);
          }
        }
      }
    }
    return isAnyNew;
  }

  private boolean activate(int scenario, int period) {
    boolean isNew = period > 0 && !byScenario[scenario].get(period);
    if (isNew) {
      byScenario[scenario].set(period);
      inAny.set(period);
    }
    return isNew;
  }
}
