package org.mpknap.fptas.internal.core;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.core.bounds.CardinalityBound;
import org.mpknap.fptas.internal.core.bounds.CardinalityBranching;
import org.mpknap.fptas.internal.core.bounds.RelaxedSubproblem;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.model.ScaledInstance;

/**
 * Tightens a knapsack's bound, and improves its best choice, by solving easier knapsacks made from
 * it.
 */
final class Subproblems {
  /** The search for a multiplier lowers it so many times, by ever larger steps. */
  private static final int DUAL_STEPS = 4;

  private final Knapsack knapsack;
  private final LpRelaxation relaxation;
  private final SweepScheduler sweeps;
  private final PrimalDualBounds bounds;
  private final Budget budget;
  private boolean lagrangianIsFutile;

  Subproblems(Knapsack knapsack, SweepScheduler sweeps, PrimalDualBounds bounds, Budget budget) {
    this.knapsack = knapsack;
    this.sweeps = sweeps;
    this.bounds = bounds;
    this.budget = budget;
    relaxation = bounds.relaxation();
  }

  /**
   * Buys unused supply back at a fixed price, which can only raise the optimum. Where a reward is
   * that price times the size plus a constant, the countless ways to fill the supply then tie, and
   * only the count is left.
   */
  void boundBySalvage(double price) {
    long moneyScale = RelaxedSubproblem.moneyScale(sweeps.stages(), price);
    long lastRate =
        ExactMath.saturatedProduct(moneyScale, knapsack.rates[knapsack.periodCount() - 1]);
    long salvagePrice = Math.min(Math.round(price * (double) moneyScale), lastRate);
    if (salvagePrice > 0 && !bounds.isProven() && budget.uses(Device.SALVAGE)) {
      RelaxedSubproblem subproblem = RelaxedSubproblem.salvaged(knapsack, moneyScale, salvagePrice);
      PrimalDualBounds best = solve(subproblem.knapsack(), value -> 0, SweepScheduler.NARROW);
      bounds.offer(subproblem.flips(relaxation.taken(), best.taken()));
      long salvaged = salvagePrice * Arrays.stream(knapsack.supply).sum();
      bounds.prove((best.bound() + salvaged) / moneyScale);
    }
  }

  /**
   * Pays each item a bonus, so that the subproblem's optimum is likely to take more than the LP.
   */
  private void offerWithMoreItems(CardinalityBound cardinality) {
    long bonus = (long) -cardinality.negativeMultiplier();
    long paid = ExactMath.saturatedProduct(bonus, knapsack.itemCount());
    if (paid <= ScaledInstance.MAX_TOTAL - relaxation.offeredReward() && !bounds.isProven()) {
      RelaxedSubproblem subproblem =
          RelaxedSubproblem.lagrangian(knapsack, -bonus, cardinality.countedItems());
      PrimalDualBounds best = solveWithinHalfTheTolerance(subproblem);
      bounds.offer(subproblem.flips(relaxation.taken(), best.taken()));
    }
  }

  /**
   * Solves the Lagrangian subproblem for ever smaller multipliers, until its optimum takes as many
   * items as a better plan can. That choice is then optimal here too.
   */
  void searchLagrangianDual(CardinalityBound cardinality) {
    if (!budget.uses(Device.LAGRANGIAN_SUBPROBLEM)) {
      return;
    }
    if (cardinality.favoursMoreItems()) {
      offerWithMoreItems(cardinality);
    }
    long step = 1;
    long multiplier = (long) cardinality.multiplier();
    for (int tries = 0; tries < DUAL_STEPS && multiplier > 0 && !bounds.isProven(); tries++) {
      long most = cardinality.mostItems(bounds.value() + 1);
      long refund = ExactMath.saturatedProduct(multiplier, most);
      if (refund > bounds.value()) {
        return;
      }
      RelaxedSubproblem subproblem =
          RelaxedSubproblem.lagrangian(knapsack, multiplier, cardinality.countedItems());
      PrimalDualBounds best = solveWithinHalfTheTolerance(subproblem);
      long before = bounds.value();
      long value = bounds.offer(subproblem.flips(relaxation.taken(), best.taken()));
      bounds.prove(Math.max(before, best.bound() + refund));
      if (value >= best.value() + refund) {
        return;
      }
      step *= CoreSearch.GROWTH;
      multiplier -= step;
    }
  }

  /**
   * Lagrangian relaxation of a cardinality constraint, with the items kept whole. A better plan can
   * take only so many items. Charging each the multiplier, and refunding it for that many, often
   * shows by a wide margin that there is none. A wide margin allows coarse rounding.
   */
  void boundByLagrangian(CardinalityBound cardinality, int width) {
    long ceiling = bounds.value() + bounds.tolerance();
    long multiplier = Math.round(cardinality.multiplier());
    long refund = ExactMath.saturatedProduct(multiplier, cardinality.mostItems(ceiling + 1));
    if (lagrangianIsFutile
        || refund > ceiling
        || bounds.isProven()
        || !budget.uses(Device.LAGRANGIAN_SUBPROBLEM)) {
      return;
    }
    long enough = ceiling - refund;
    RelaxedSubproblem subproblem =
        RelaxedSubproblem.lagrangian(knapsack, multiplier, cardinality.countedItems());
    PrimalDualBounds best =
        solve(
            subproblem.knapsack(),
            value -> value < enough ? enough - value : Long.MAX_VALUE,
            width);
    lagrangianIsFutile = best.value() >= enough;
    bounds.offer(subproblem.flips(relaxation.taken(), best.taken()));
    bounds.prove(Math.max(ceiling, best.bound() + refund));
  }

  /** Branches on the number of items, and gives each subproblem so many rounds of the search. */
  void branchOnCardinality(int rounds) {
    long before = budget.heldBytes();
    CardinalityBranching.run(
        sweeps.stages(),
        bounds,
        (easier, tolerance) -> {
          long held = budget.heldBytes();
          PrimalDualBounds best = relax(easier, tolerance);
          new CoreSearch(easier, best, budget).runWithoutBranching(rounds);
          budget.releaseTo(held);
          return best;
        },
        budget);
    budget.releaseTo(before);
  }

  private PrimalDualBounds solveWithinHalfTheTolerance(RelaxedSubproblem subproblem) {
    long tolerance = bounds.tolerance() / 2;
    return solve(
        subproblem.knapsack(), value -> tolerance, CoreSearch.GROWTH * SweepScheduler.NARROW);
  }

  private PrimalDualBounds relax(Knapsack easier, LongUnaryOperator tolerance) {
    PrimalDualBounds best =
        new PrimalDualBounds(easier, new LpRelaxation(easier, budget), improved -> {});
    best.tolerate(tolerance);
    return best;
  }

  /** Solves an easier knapsack, as far as this width allows. */
  private PrimalDualBounds solve(Knapsack easier, LongUnaryOperator tolerance, int width) {
    long held = budget.heldBytes();
    PrimalDualBounds best = relax(easier, tolerance);
    SweepScheduler inner = new SweepScheduler(easier, best, budget);
    inner.open();
    if (inner.stages().count() > 1) {
      // A single stage of a subproblem is proven sooner than its multipliers are found.
      inner.findCardinality();
    }
    for (int allowed = SweepScheduler.NARROW; allowed <= width; allowed *= CoreSearch.GROWTH) {
      inner.prove(allowed);
    }
    budget.releaseTo(held);
    return best;
  }
}
