package org.mpknap.fptas.internal.lotsizing.lp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.presolve.Presolve;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The open items of an instance with one scenario, with its storage and its purchase tiers. Periods
 * are indexed from 0.
 *
 * <p>Every amount is cut down to what an optimal plan could use: no more than the demand still to
 * come, and no more than the open items' rewards could pay for. So all ranges are finite, and all
 * costs fit a long.
 */
public final class LotSizingProblem {
  /** The most that sizes or money may add up to. A state's sums hold several such totals. */
  public static final long MAX_TOTAL = 1L << 59;

  private static final long BYTES_PER_PERIOD = 120;

  private final Presolve presolve;
  private final Knapsack knapsack;
  private final long[] storage;
  private final long[] holding;
  private final List<List<Tier>> tiers = new ArrayList<>();
  private final boolean convex;
  private final long costOfFixedItems;
  private final long mostCost;

  /** Takes an instance that is {@linkplain #isWithinLimits within the limits}. */
  public LotSizingProblem(Presolve presolve, Budget budget) {
    this.presolve = presolve;
    ScaledInstance scaled = presolve.instance().scaled();
    knapsack = presolve.knapsack(0);
    convex = scaled.hasConvexCosts();
    int periods = knapsack.periodCount();
    budget.reserve(BYTES_PER_PERIOD * periods);
    costOfFixedItems = serveFixedItems();
    mostCost = costOfFixedItems + presolve.openReward();
    storage = new long[periods];
    holding = new long[periods];
    // One more than is ever needed, so that the cut does not bind and leaves the prices alone.
    long useful = 1;
    for (int t = periods - 1; t >= 0; t--) {
      long cost = scaled.holdingCost(t + 1);
      storage[t] =
          t == periods - 1
              ? 0
              : Math.min(Math.min(useful, scaled.storageLimit(t + 1)), affordable(mostCost, cost));
      holding[t] = storage[t] == 0 ? 0 : cost;
      for (int item = knapsack.starts[t]; item < knapsack.starts[t + 1]; item++) {
        useful += knapsack.sizes[item];
      }
      useful += Math.max(0, -knapsack.supply[t]);
      knapsack.supply[t] = Math.min(knapsack.supply[t], useful);
      tiers.add(usableTiers(scaled, t + 1, useful));
      budget.spend(knapsack.starts[t + 1] - knapsack.starts[t] + 20L);
    }
    Collections.reverse(tiers);
  }

  /**
   * Returns whether sizes, and rewards with the committed items' costs, stay within {@link
   * #MAX_TOTAL}.
   */
  public static boolean isWithinLimits(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long size = 0;
    long reward = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      size += scaled.quantity(item) * scaled.size(item);
      reward += scaled.quantity(item) * Math.abs(scaled.reward(item));
    }
    BigInteger loss =
        instance.hasCommittedItems()
            ? Plan.minimal(instance).scaledValue().negate()
            : BigInteger.ZERO;
    return size <= MAX_TOTAL
        && loss.max(BigInteger.ZERO).compareTo(BigInteger.valueOf(MAX_TOTAL - reward)) <= 0;
  }

  /** Returns the open items, and the supply less what the fixed items use. Its rates are unused. */
  public Knapsack knapsack() {
    return knapsack;
  }

  public int periodCount() {
    return storage.length;
  }

  /** Returns the most that is kept after the period: nothing after the last. */
  public long storage(int period) {
    return storage[period];
  }

  public long holding(int period) {
    return holding[period];
  }

  /** Returns the period's tiers in order. Each begins where the last one ends. */
  public List<Tier> tiers(int period) {
    return tiers.get(period);
  }

  /** Returns the most that is bought in the period. */
  public long purchaseLimit(int period) {
    List<Tier> own = tiers.get(period);
    return own.isEmpty() ? 0 : own.get(own.size() - 1).upTo();
  }

  /** Returns whether no tier has a fixed cost, or a lower rate than the tier before it. */
  public boolean isConvex() {
    return convex;
  }

  /** Returns the scaled value of a plan whose open items' rewards, less all costs, come to this. */
  public BigInteger scaledValue(long gain) {
    return BigInteger.valueOf(presolve.fixedReward() + gain);
  }

  /** The inverse of {@link #scaledValue}. */
  public long gain(BigInteger scaledValue) {
    return scaledValue.longValueExact() - presolve.fixedReward();
  }

  /** Returns an incumbent that takes none of the open items. */
  public Incumbent newIncumbent(Budget budget) {
    return new Incumbent(
        this::fixedPlan,
        scaledValue(-costOfFixedItems),
        scaledValue(presolve.openReward()),
        budget);
  }

  /** Returns a cost that no optimal plan exceeds. */
  public long mostCost() {
    return mostCost;
  }

  private long serveFixedItems() {
    if (Arrays.stream(knapsack.supply).allMatch(supply -> supply >= 0)) {
      return 0;
    }
    return -gain(fixedPlan().scaledValue());
  }

  private Plan fixedPlan() {
    return presolve.plan(new byte[knapsack.itemCount()]);
  }

  private List<Tier> usableTiers(ScaledInstance scaled, int period, long useful) {
    List<Tier> usable = new ArrayList<>();
    long from = 0;
    long cost = 0;
    for (int tier = 0; tier < scaled.tierCount(period); tier++) {
      long opening = cost + scaled.tierFixedCost(period, tier);
      long rate = scaled.tierRate(period, tier);
      long end = scaled.tierUpTo(period, tier);
      long length =
          opening > mostCost
              ? 0
              : Math.min(Math.min(end, useful) - from, affordable(mostCost - opening, rate));
      if (length > 0) {
        usable.add(new Tier(from, from + length, opening, rate));
      }
      if (from + length < end) {
        break;
      }
      from = end;
      cost = opening + rate * length;
    }
    return usable;
  }

  private static long affordable(long money, long rate) {
    return rate == 0 ? Long.MAX_VALUE : money / rate;
  }
}
