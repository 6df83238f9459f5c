package org.mpknap.fptas.internal.presolve;

import java.math.BigInteger;
import java.util.function.Function;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/**
 * Turns a presolved instance with one scenario into a {@link Knapsack} in which taking nothing is
 * feasible and worth 0, and that knapsack's values and choices back into the instance's.
 *
 * <p>What the fixed items must buy is a sunk cost: more demand never lowers a period's shortfall.
 */
public final class KnapsackReduction {
  private final Presolve presolve;
  private final Knapsack knapsack;
  private final BigInteger constant;
  private final boolean tightened;

  public KnapsackReduction(Instance instance, Budget budget) {
    this(instance, CopyRanges.all(instance), budget);
  }

  public KnapsackReduction(Instance instance, CopyRanges ranges, Budget budget) {
    presolve = Presolve.tightening(instance, ranges, budget);
    knapsack = presolve.knapsack(0);
    BigInteger sunk = knapsack.buyShortfalls();
    constant = BigInteger.valueOf(presolve.fixedReward()).subtract(sunk);
    boolean dropsSupply = instance.scaled().isHard() && knapsack.dropUnusableSupply();
    tightened = presolve.isTightened() || dropsSupply || sunk.signum() > 0;
  }

  public Knapsack knapsack() {
    return knapsack;
  }

  /** Returns whether the knapsack's LP relaxation may have other prices than the instance's. */
  public boolean isTightened() {
    return tightened;
  }

  /** Returns the instance's own shadow prices, given the knapsack's relaxation. */
  public Function<Instance, Prices> prices(LpRelaxation relaxation, Budget budget) {
    if (!tightened) {
      return relaxation.exactPrices();
    }
    long held = budget.heldBytes();
    LpRelaxation own =
        new LpRelaxation(Presolve.unsplit(presolve.instance(), budget).knapsack(0), budget);
    budget.releaseTo(held);
    return own.exactPrices();
  }

  /** Returns the scaled value of a plan that has this value in the knapsack. */
  public BigInteger scaledValue(long gain) {
    return constant.add(BigInteger.valueOf(gain));
  }

  /** Returns the plan that takes the knapsack's items marked with 1. */
  public Plan plan(byte[] taken) {
    return presolve.plan(taken);
  }

  /** Returns the sum of the knapsack's rewards, which no choice in it passes. */
  public long totalReward() {
    return presolve.openReward();
  }
}
