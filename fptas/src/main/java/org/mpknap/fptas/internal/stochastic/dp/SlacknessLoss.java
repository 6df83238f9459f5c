package org.mpknap.fptas.internal.stochastic.dp;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;
import org.mpknap.fptas.internal.stochastic.lp.PenaltyTerms;
import org.mpknap.fptas.internal.stochastic.lp.RootRelaxation;
import org.mpknap.fptas.internal.stochastic.lp.SortedItems;

/**
 * A plan's <i>loss</i>: by how much it falls short of the relaxation's bound, as a sum of its
 * violations of complementary slackness. None is negative, so a part of a plan bounds the whole.
 *
 * <ul>
 *   <li>An item that is decided against the sign of its reduced cost loses that cost.
 *   <li>Mass that a penalty term ships to a period loses, for each unit, the amount by which the
 *       period's excess stays below the term's worst.
 * </ul>
 *
 * <p>Plans are described by the items that they <i>flip</i> in the rounded relaxation, the <i>base
 * plan</i>, and by the <i>deviation</i> of their cumulative demand from that plan's.
 */
public final class SlacknessLoss {
  /** Demands below this can be added and subtracted, and rounded to a grid, without overflow. */
  private static final double MAX_DEMAND = 0x1p60;

  /** Mass that goes to a period, from a term that lasts until another. Period 0 has no excess. */
  record Shipment(int term, int period, int lastPeriod, double amount) {}

  private final RootRelaxation root;
  private final SortedItems items;
  private final double bound;
  private final List<List<Shipment>> shipments = new ArrayList<>();
  private final BitSet basePlan;
  private final long[] baseDemand;
  private final long[] relaxedDemand;
  private final double[] flipLosses;
  private final double typicalSize;

  public SlacknessLoss(RootRelaxation root, Budget budget) {
    this.root = root;
    items = root.items();
    budget.reserve((long) Double.BYTES * items.count());
    budget.spend(2L * items.count());
    bound = root.simplex().bound();
    long[] prices = readFlow();
    int[] counts = root.rounding().nearest();
    basePlan = items.densest(counts);
    baseDemand = new long[counts.length];
    relaxedDemand = new long[counts.length];
    flipLosses = new double[items.count()];
    double squares = 0;
    for (int period = 1; period < counts.length; period++) {
      baseDemand[period] = baseDemand[period - 1] + root.choiceSet(period).size(counts[period]);
      relaxedDemand[period] = relaxedDemand[period - 1] + root.simplex().demand(period);
      double price = (double) prices[period] * root.terms().unit();
      int firstDeclined = items.first(period) + counts[period];
      for (int item = items.first(period); item < items.first(period + 1); item++) {
        flipLosses[item] = items.flipLoss(item, item < firstDeclined, price);
        squares += (double) items.size(item) * (double) items.size(item);
      }
    }
    typicalSize = squares / (double) items.totalSize();
  }

  /** Returns whether the numbers leave room for each item to be rounded up to a grid. */
  public boolean suitsGrids() {
    long demand = items.totalSize() + items.fixedDemand(items.periodCount());
    return (double) demand + items.count() * typicalSize < MAX_DEMAND;
  }

  RootRelaxation root() {
    return root;
  }

  /** Returns the gain of a plan that loses nothing. */
  double bound() {
    return bound;
  }

  /** Returns a share by which rounding cannot have raised a plan's loss. */
  double relativeError() {
    // A period sums over the terms, for its own loss and for dominance.
    return DirectedRounding.ERROR
        * (items.count() + 4.0 * (items.periodCount() + 1) * (root.terms().count() + 1));
  }

  /** Returns the size of the item that a random unit of demand belongs to, on average. */
  long typicalSize() {
    return Math.max(1, (long) typicalSize);
  }

  /** Returns the exponent of a grid's spacing: a typical size, halved so many times. */
  int gridBits(int halvings) {
    return Math.max(0, Math.getExponent((double) typicalSize()) - halvings);
  }

  List<Shipment> shipments(int scenario) {
    return shipments.get(scenario);
  }

  /** Returns the base plan's items, as a new set. */
  BitSet basePlan() {
    return (BitSet) basePlan.clone();
  }

  /** Returns the base plan's cumulative demand less the scenario's capacity. */
  long baseExcess(int scenario, int period) {
    return baseDemand[period] - root.terms().capacities(scenario)[period];
  }

  /** Returns the deviation of the relaxation's own solution. */
  long relaxedDeviation(int period) {
    return relaxedDemand[period] - baseDemand[period];
  }

  /** Returns the scenario's excess in the relaxation's solution. */
  long relaxedExcess(int scenario, int period) {
    return relaxedDemand[period] - root.terms().capacities(scenario)[period];
  }

  double flipLoss(int item) {
    return flipLosses[item];
  }

  /** Returns what flipping the item adds to the deviation. */
  long flipSize(int item) {
    return basePlan.get(item) ? -items.size(item) : items.size(item);
  }

  /**
   * Lists the shipments, and returns the expected prices in units. Mass that pays for a fixed
   * shortfall counts as shipped to the period of that shortfall, which cannot raise the bound.
   */
  private long[] readFlow() {
    PenaltyTerms terms = root.terms();
    for (int scenario = 0; scenario < terms.scenarioCount(); scenario++) {
      shipments.add(new ArrayList<>());
    }
    long[] prices = new long[items.periodCount() + 1];
    for (NetworkSimplex.Shipments sent = root.simplex().shipments(); sent.next(); ) {
      int term = sent.term();
      int period = sent.period() > 0 ? sent.period() : terms.fixedShortfallPeriod(term);
      int lastPeriod = terms.lastPeriod(term % terms.layerCount());
      prices[period] += sent.amount();
      shipments(term / terms.layerCount())
          .add(new Shipment(term, period, lastPeriod, (double) sent.amount() * terms.unit()));
    }
    for (int period = items.periodCount() - 1; period > 0; period--) {
      prices[period] += prices[period + 1];
    }
    return prices;
  }
}
