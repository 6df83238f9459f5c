package org.mpknap.fptas.internal.stochastic.lp;

import java.math.BigInteger;
import java.util.BitSet;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.presolve.CopyRanges;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SafeGains;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The items that {@link Presolve} leaves open, indexed by period and then by falling density. Where
 * the instance has quantities, each is a bundle of copies. Periods count from 1.
 */
public final class SortedItems {
  private final Presolve presolve;
  private final Knapsack open;
  // For each item, its index in the presolved knapsack.
  private final int[] order;
  private final long[] fixedDemand;
  private final long totalSize;
  private final boolean haveOneSize;
  private final Plan fixedPlan;

  public SortedItems(Instance instance, Budget budget) {
    this(instance, CopyRanges.all(instance), budget);
  }

  /** Fixes each item's least count, and makes items of the further copies in its range. */
  public SortedItems(Instance instance, CopyRanges ranges, Budget budget) {
    presolve = Presolve.keepingRelaxation(instance, ranges, budget);
    open = presolve.knapsack(0);
    order = DensitySort.order(open, budget);
    long size = 0;
    for (int item = 0; item < order.length; item++) {
      size += open.sizes[item];
    }
    totalSize = size;
    int alike = 0;
    while (alike < order.length && copySize(alike) == copySize(0)) {
      alike++;
    }
    haveOneSize = alike > 0 && alike == order.length;
    fixedDemand = new long[periodCount() + 1];
    for (int period = 1; period <= periodCount(); period++) {
      fixedDemand[period] = fixedDemand[period - 1] + presolve.fixedDemand(period - 1);
    }
    fixedPlan = presolve.plan(new byte[order.length]);
  }

  public int periodCount() {
    return open.periodCount();
  }

  public int count() {
    return order.length;
  }

  /** Returns the period's densest item. Its others follow, up to the next period's first. */
  public int first(int period) {
    return open.starts[period - 1];
  }

  /** Returns the number of items in the period. Period 0 has none. */
  public int count(int period) {
    return period == 0 ? 0 : first(period + 1) - first(period);
  }

  /** Returns the item's index in the instance. */
  public int origin(int item) {
    return presolve.origin(order[item]);
  }

  public long copies(int item) {
    return presolve.copies(order[item]);
  }

  public long reward(int item) {
    return open.rewards[order[item]];
  }

  public long size(int item) {
    return open.sizes[order[item]];
  }

  /**
   * Returns at most what it loses, at this price, to decide the item the other way: its reduced
   * cost if that agrees with the decision, and otherwise 0.
   */
  public double flipLoss(int item, boolean isAccepted, double price) {
    double reward = (double) reward(item);
    double cost = price * (double) size(item);
    double reducedCost = isAccepted ? reward - cost : cost - reward;
    return Math.max(0, reducedCost - 4 * DirectedRounding.ERROR * (reward + cost));
  }

  public long totalSize() {
    return totalSize;
  }

  /** Returns the size of the fixed items that are due in periods 1 to {@code period}. */
  public long fixedDemand(int period) {
    return fixedDemand[period];
  }

  /** Returns whether there are items, and all their copies have the same size. */
  public boolean haveOneSize() {
    return haveOneSize;
  }

  /** Returns so many of each period's densest items, as a new set. */
  public BitSet densest(int[] counts) {
    BitSet accepted = new BitSet();
    for (int period = 1; period <= periodCount(); period++) {
      accepted.set(first(period), first(period) + counts[period]);
    }
    return accepted;
  }

  /** Returns the plan of the fixed items alone. */
  public Plan fixedPlan() {
    return fixedPlan;
  }

  /** Returns the plan of the fixed items and these items. */
  public Plan plan(BitSet accepted) {
    return presolve.plan(taken(accepted));
  }

  /** Returns how many copies of each item that plan accepts. */
  public long[] counts(BitSet accepted) {
    return presolve.counts(taken(accepted));
  }

  /** Returns the conversion to gains over the fixed items alone. */
  public SafeGains gains() {
    return new SafeGains(presolve.instance().scaled(), fixedPlan.scaledValue());
  }

  /** Returns the steps that building and valuing a {@link #plan} takes. */
  public long stepsPerPlan() {
    ScaledInstance scaled = presolve.instance().scaled();
    return scaled.itemCount() + scaled.scenarioCount() * (scaled.periodCount() / 2 + 20L) + 100;
  }

  /** Returns an incumbent that takes no item. */
  public Incumbent newIncumbent(Budget budget) {
    BigInteger weight = presolve.instance().scaled().totalWeight();
    BigInteger value = fixedPlan.scaledValue();
    BigInteger bound = value.add(weight.multiply(BigInteger.valueOf(presolve.openReward())));
    return Incumbent.of(fixedPlan, bound, budget);
  }

  private byte[] taken(BitSet accepted) {
    byte[] taken = new byte[order.length];
    for (int item = accepted.nextSetBit(0); item >= 0; item = accepted.nextSetBit(item + 1)) {
      taken[order[item]] = 1;
    }
    return taken;
  }

  private long copySize(int item) {
    return presolve.instance().scaled().size(origin(item));
  }
}
