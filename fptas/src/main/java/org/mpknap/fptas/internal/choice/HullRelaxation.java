package org.mpknap.fptas.internal.choice;

import java.util.Arrays;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * The LP relaxation of {@link Alternatives}. It uses only the options on each group's concave hull,
 * and the steps along a hull fall in density, so they are the items of a plain {@link LpRelaxation}
 * (Sinha and Zoltners, 1979).
 */
final class HullRelaxation {
  /** The LP's choice without its fractional steps. It is feasible. */
  final int[] breakChoice;

  private final Alternatives groups;
  private final LpRelaxation lp;

  // For the instance as given. They differ if something must be bought for the committed items.
  private final LpRelaxation shadowPrices;

  HullRelaxation(Alternatives groups, Budget budget) {
    this.groups = groups;
    int count = groups.groupCount();
    // By step: the option at which it ends, and what it adds.
    int[] ends = new int[budget.reserveArray(groups.firstOptions[count] - count, 20)];
    long[] sizes = new long[ends.length];
    long[] rewards = new long[ends.length];
    int[] firstSteps = new int[count + 1];
    for (int group = 0; group < count; group++) {
      int step = firstSteps[group];
      for (int option = groups.firstOptions[group] + 1;
          option < groups.firstOptions[group + 1];
          option++) {
        long size = groups.sizes[option] - groups.sizes[option - 1];
        long reward = groups.rewards[option] - groups.rewards[option - 1];
        while (step > firstSteps[group]
            && ExactMath.compareProducts(reward, sizes[step - 1], rewards[step - 1], size) >= 0) {
          size += sizes[--step];
          reward += rewards[step];
        }
        ends[step] = option;
        sizes[step] = size;
        rewards[step++] = reward;
      }
      firstSteps[group + 1] = step;
    }
    budget.spend(2L * ends.length);
    int[] starts = new int[groups.periodCount() + 1];
    Arrays.setAll(starts, t -> firstSteps[groups.firstGroups[t]]);
    Knapsack supply = groups.supply;
    lp =
        new LpRelaxation(new Knapsack(rewards, sizes, starts, supply.supply, supply.rates), budget);
    shadowPrices =
        Arrays.equals(supply.supply, groups.netSupply)
            ? lp
            : new LpRelaxation(
                new Knapsack(rewards, sizes, starts, groups.netSupply, supply.rates), budget);
    breakChoice = groups.leastChoice();
    for (int group = 0; group < count; group++) {
      for (int step = firstSteps[group];
          step < firstSteps[group + 1] && lp.taken()[step] == 1;
          step++) {
        breakChoice[group] = ends[step];
      }
    }
  }

  /** Returns a gain that no choice exceeds. */
  long bound() {
    long free = 0;
    for (int group = 0; group < groups.groupCount(); group++) {
      free += groups.rewards[groups.firstOptions[group]];
    }
    return Math.min(ScaledInstance.MAX_TOTAL - free, lp.bound()) + free;
  }

  double price(int period) {
    return lp.price(period);
  }

  /** Returns about what a choice loses of the bound if a group of this period takes this option. */
  double loss(int period, int group, int option) {
    int base = breakChoice[group];
    return lp.price(period) * (double) (groups.sizes[option] - groups.sizes[base])
        - (double) (groups.rewards[option] - groups.rewards[base]);
  }

  Prices prices(Instance original) {
    double[] byPeriod = new double[groups.periodCount()];
    for (int t = 0; t < byPeriod.length; t++) {
      byPeriod[t] = shadowPrices.price(t);
    }
    return new Sets(original.scaled()).price(shadowPrices.exactPrices().apply(original), byPeriod);
  }
}
