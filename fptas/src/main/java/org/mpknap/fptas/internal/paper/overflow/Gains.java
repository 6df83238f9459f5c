package org.mpknap.fptas.internal.paper.overflow;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * What each item would add to the expected profit of a growing set of items, exactly.
 *
 * <p>A {@link SupplyPool} counts overflow in any order of items, but does not say when it arises,
 * and the lowest rate so far can fall. So the penalty is cut into tiers: each time that rate is
 * about to fall, and at the end, the fall is charged on all the overflow up to then. One rate makes
 * one tier.
 */
public final class Gains {
  /** Steps of a {@link Budget} for the arithmetic and queueing around one evaluation. */
  private static final int OVERHEAD = 50;

  private static final int POOL_BYTES = 48;

  /** A charge on each unit of overflow up to a period, with a pool for each scenario. */
  private record Tier(int lastPeriod, BigInteger charge, List<SupplyPool> pools) {}

  private final ScaledInstance instance;
  private final Budget budget;
  // Latest first, so that those which an item is in come first.
  private final List<Tier> tiers = new ArrayList<>();

  /** Starts from the empty set. */
  public Gains(ScaledInstance instance, Budget budget) {
    this.instance = instance;
    this.budget = budget;
    int[] ends =
        IntStream.rangeClosed(1, instance.periodCount()).filter(t -> fall(t) > 0).toArray();
    long poolBytes =
        IntStream.of(ends).mapToLong(end -> POOL_BYTES + (long) Long.BYTES * end).sum();
    budget.reserve(poolBytes * instance.scenarioCount());
    for (int k = ends.length - 1; k >= 0; k--) {
      tiers.add(new Tier(ends[k], BigInteger.valueOf(fall(ends[k])), pools(ends[k])));
    }
  }

  /** Returns the item's gain as a scaled value. It is negative if a hard capacity would break. */
  public BigInteger of(int item) {
    budget.spend(OVERHEAD);
    int deadline = instance.deadline(item);
    BigInteger gain = instance.totalWeight().multiply(BigInteger.valueOf(instance.reward(item)));
    for (int k = 0; k < tiers.size() && tiers.get(k).lastPeriod() >= deadline; k++) {
      Tier tier = tiers.get(k);
      gain = gain.subtract(tier.charge().multiply(overflow(tier, instance.size(item), deadline)));
    }
    return gain;
  }

  /** Adds the item to the set. */
  public void accept(int item) {
    int deadline = instance.deadline(item);
    for (int k = 0; k < tiers.size() && tiers.get(k).lastPeriod() >= deadline; k++) {
      for (SupplyPool pool : tiers.get(k).pools()) {
        pool.serve(instance.size(item), deadline, (period, amount) -> {});
      }
    }
  }

  /** Returns the overflow that an item would add, summed over the scenarios by weight. */
  private BigInteger overflow(Tier tier, long size, int deadline) {
    budget.spend(tier.pools().size());
    BigInteger sum = BigInteger.ZERO;
    for (int scenario = 0; scenario < tier.pools().size(); scenario++) {
      long overflow = size - tier.pools().get(scenario).available(deadline);
      if (overflow > 0) {
        sum = sum.add(instance.weight(scenario).multiply(BigInteger.valueOf(overflow)));
      }
    }
    return sum;
  }

  /** Returns how much less a unit costs after the period than in it. After the last it is free. */
  private long fall(int period) {
    return rate(period) - (period == instance.periodCount() ? 0 : rate(period + 1));
  }

  private long rate(int period) {
    return instance.isHard() ? Long.MAX_VALUE : instance.cheapestRate(period);
  }

  private List<SupplyPool> pools(int periods) {
    budget.spend((long) periods * instance.scenarioCount());
    List<SupplyPool> pools = new ArrayList<>();
    for (int scenario = 0; scenario < instance.scenarioCount(); scenario++) {
      pools.add(new SupplyPool(instance, scenario, periods));
    }
    return pools;
  }
}
