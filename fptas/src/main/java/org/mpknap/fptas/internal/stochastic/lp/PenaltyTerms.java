package org.mpknap.fptas.internal.stochastic.lp;

import java.math.BigInteger;
import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The expected penalty as a weighted sum of maxima.
 *
 * <p>The cheapest rate never rises, so it is a sum of <i>layers</i>: each is one drop in the rate,
 * and lasts from period 1 until that drop. A scenario pays each layer on the worst excess of
 * cumulative demand over capacity while the layer lasts. A <i>term</i> of the sum is one layer in
 * one scenario that can happen, and its coefficient, or <i>mass</i>, is the drop times the
 * probability.
 *
 * <p>Capacities are net of the fixed items. The shortfall that those cause alone is the term's
 * <i>fixed shortfall</i>, and counts as the excess of period 0.
 */
public final class PenaltyTerms {
  /** Beyond this multiple of every density, a higher mass only costs precision. */
  private static final double PROHIBITIVE = 0x1p20;

  /** The total mass is about 2 to this power in units, so that sums of flows fit in a long. */
  private static final int MASS_BITS = 60;

  private final ScaledInstance instance;
  private final int[] indices;
  private final double[] probabilities;
  private final int[] lastPeriods;
  private final long[][] capacities;
  private final long[] fixedShortfall;
  private final int[] fixedShortfallPeriods;
  private final double massLimit;
  private final double unit;

  PenaltyTerms(ScaledInstance instance, SortedItems items, Budget budget) {
    this.instance = instance;
    int periods = instance.periodCount();
    indices = possibleScenarios(instance);
    lastPeriods = periodsBeforeDrops(instance);
    budget.reserve(indices.length * (8L * periods + 12L * lastPeriods.length + 40));
    probabilities = new double[indices.length];
    capacities = new long[indices.length][];
    fixedShortfall = new long[count()];
    fixedShortfallPeriods = new int[count()];
    massLimit = massLimit(items);
    double totalMass = 0;
    for (int scenario = 0; scenario < indices.length; scenario++) {
      budget.spend(2L * periods + 20);
      probabilities[scenario] = DirectedRounding.quotient(weight(scenario), instance.totalWeight());
      capacities[scenario] = new long[periods + 1];
      long[] net = capacities[scenario];
      for (int period = 1, worst = 0, layer = 0; period <= periods; period++) {
        long left = instance.capacity(indices[scenario], period) - items.fixedDemand(period);
        net[period] = Math.min(left, items.totalSize() + 1); // More could never bind either.
        worst = net[period] < net[worst] ? period : worst;
        if (layer < lastPeriods.length && lastPeriods[layer] == period) {
          int term = scenario * lastPeriods.length + layer++;
          fixedShortfall[term] = -net[worst];
          fixedShortfallPeriods[term] = worst;
          totalMass += Math.min(fullMass(term), massLimit);
        }
      }
    }
    unit = totalMass == 0 ? 1 : Math.scalb(1.0, Math.getExponent(totalMass) - MASS_BITS);
  }

  ScaledInstance instance() {
    return instance;
  }

  public int count() {
    return scenarioCount() * layerCount();
  }

  /** Returns the number of scenarios that can happen. Terms go by scenario, then by layer. */
  public int scenarioCount() {
    return indices.length;
  }

  public int layerCount() {
    return lastPeriods.length;
  }

  /** Returns the scenario's index among all of the instance's, the impossible ones included. */
  int indexInInstance(int scenario) {
    return indices[scenario];
  }

  public BigInteger weight(int scenario) {
    return instance.weight(indices[scenario]);
  }

  public BigInteger totalWeight() {
    return instance.totalWeight();
  }

  double probability(int scenario) {
    return probabilities[scenario];
  }

  /** Returns the scenario's net capacities, by period. They can be negative. Not a copy. */
  public long[] capacities(int scenario) {
    return capacities[scenario];
  }

  public int lastPeriod(int layer) {
    return lastPeriods[layer];
  }

  public long drop(int layer) {
    return dropAfter(instance, lastPeriods[layer]);
  }

  public long fixedShortfall(int term) {
    return fixedShortfall[term];
  }

  /** Returns the period in which the fixed shortfall is reached, or 0 if there is none. */
  public int fixedShortfallPeriod(int term) {
    return fixedShortfallPeriods[term];
  }

  /** Returns the price, a power of two, in whose multiples masses and flows are counted. */
  public double unit() {
    return unit;
  }

  /** Returns the mass in units, rounded down. All masses together are below 2^62. */
  long mass(int term) {
    return (long) (DirectedRounding.below(Math.min(fullMass(term), massLimit)) / unit);
  }

  /**
   * Returns whether the mass was capped at what any item could pay. Less mass still gives a bound.
   */
  boolean isCapped(int term) {
    return fullMass(term) > massLimit;
  }

  private double fullMass(int term) {
    return probabilities[term / layerCount()] * (double) drop(term % layerCount());
  }

  /** Returns a mass at which no item pays for a shortfall of one unit, or a prohibitive one. */
  private static double massLimit(SortedItems items) {
    double limit = 0;
    for (int item = 0; item < items.count(); item++) {
      double size = (double) items.size(item);
      double paid = 2 * (double) items.reward(item) * (size > PROHIBITIVE ? PROHIBITIVE / size : 1);
      limit = paid > limit ? paid : limit;
    }
    return limit;
  }

  private static int[] possibleScenarios(ScaledInstance instance) {
    int[] possible = new int[instance.scenarioCount()];
    int count = 0;
    for (int scenario = 0; scenario < possible.length; scenario++) {
      if (instance.weight(scenario).signum() > 0) {
        possible[count++] = scenario;
      }
    }
    return Arrays.copyOf(possible, count);
  }

  private static int[] periodsBeforeDrops(ScaledInstance instance) {
    int[] periods = new int[instance.periodCount()];
    int count = 0;
    for (int period = 1; period <= periods.length; period++) {
      if (dropAfter(instance, period) > 0) {
        periods[count++] = period;
      }
    }
    return Arrays.copyOf(periods, count);
  }

  private static long dropAfter(ScaledInstance instance, int period) {
    long next = period == instance.periodCount() ? 0 : instance.cheapestRate(period + 1);
    return instance.cheapestRate(period) - next;
  }
}
