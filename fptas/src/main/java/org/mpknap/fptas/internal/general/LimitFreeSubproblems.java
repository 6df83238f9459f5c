package org.mpknap.fptas.internal.general;

import static org.mpknap.model.ScaledInstance.MAX_TOTAL;
import static org.mpknap.model.ScaledInstance.UNLIMITED;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.BestPacking;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.presolve.Plans;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Incumbent;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.PurchaseTier;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.ScaledInstance;

/**
 * Puts the solver for instances without limits to work. It sees what whole items lose in each
 * period and what fixed costs add, which no LP does.
 */
final class LimitFreeSubproblems {
  /** Priced rewards are rounded up to whole numbers, after money is multiplied by up to this. */
  private static final long FINEST = 1L << 16;

  /** A subproblem is solved to this share of the epsilon that is to be proven. */
  private static final double EPSILON_SHARE = 0.25;

  private final PackingProblem problem;
  private final ScaledInstance scaled;
  private final BiFunction<Instance, Budget, Optional<SolutionMethod>> solver;
  private final BestPacking best;
  private final RepairHeuristic repair;
  private final Budget budget;

  LimitFreeSubproblems(
      PackingProblem problem,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> solver,
      BestPacking best,
      RepairHeuristic repair,
      Budget budget) {
    this.problem = problem;
    this.solver = solver;
    this.best = best;
    this.repair = repair;
    this.budget = budget;
    scaled = problem.instance().scaled();
  }

  /**
   * Solves the Lagrangian relaxation in which each item pays for its use of the limits. That gives
   * a bound, and a plan once any broken limits are repaired. Unless the supply is plain, repairs
   * are blind to its cost, and so a second subproblem follows.
   */
  void solve(Multipliers multipliers, long steps) {
    Optional<Packing> repaired = solvePriced(multipliers, steps);
    if (repaired.isPresent() && !problem.supply().isPlain() && !best.isProven()) {
      solveWithin(repair.widened(repaired.get()).plan(), steps);
    }
  }

  private Optional<Packing> solvePriced(Multipliers multipliers, long steps) {
    budget.reserve(64L * scaled.itemCount());
    double[] charges = new double[scaled.itemCount()];
    double worth = 0;
    for (int limit = 0; limit < problem.limitCount(); limit++) {
      double price = multipliers.significantLimitPrice(limit);
      worth += price * (double) problem.rooms[limit];
      for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
        charges[scaled.limitItem(entry)] += price * (double) scaled.limitWeight(entry);
      }
    }
    double error = DirectedRounding.ERROR * (problem.limitCount() + 2.0);
    long factor = worth > 0 ? moneyFactor() : 1;
    long[] rewards = new long[charges.length];
    for (int item = 0; item < rewards.length; item++) {
      long charge = (long) (charges[item] * (double) factor * (1 - error));
      long reward = scaled.reward(item) * factor;
      boolean open = problem.isOpen(item) && reward > charge;
      rewards[item] = scaled.isCommitted(item) ? reward : open ? reward - charge : 0;
    }
    BigInteger allowance =
        new BigDecimal(worth * (1 + error) * (double) factor)
            .setScale(0, RoundingMode.CEILING)
            .toBigInteger()
            .multiply(scaled.totalWeight());
    Optional<Incumbent> solved = run(withMoneyTimes(factor).rewards(rewards), steps);
    if (solved.isPresent()) {
      // Division rounds a negative bound up, which is safe.
      best.incumbent()
          .prove(solved.get().bound().add(allowance).divide(BigInteger.valueOf(factor)));
    }
    return solved.map(incumbent -> offer(incumbent.plan()));
  }

  /**
   * Solves for the best plan among some copies that keep the limits. So does every part of them,
   * and the solver is free to rearrange the purchases.
   */
  private void solveWithin(Plan allowed, long steps) {
    budget.reserve(64L * scaled.itemCount());
    InstanceBuilder builder = withMoneyTimes(1);
    for (int item = 0; item < scaled.itemCount(); item++) {
      if (!allowed.accepts(item)) {
        builder.setReward(item, 0);
      } else if (allowed.count(item) < scaled.quantity(item)) {
        builder.setQuantity(item, allowed.count(item));
      }
    }
    run(builder, steps).ifPresent(solved -> offer(solved.plan()));
  }

  private Optional<Incumbent> run(InstanceBuilder builder, long steps) {
    budget.spend(10 * problem.stepsPerPass());
    SolutionMethod method = null;
    try {
      method = solver.apply(builder.build(), budget.forSubproblem(steps)).orElse(null);
      if (method == null) {
        return Optional.empty();
      }
      method.incumbent().aimFor(EPSILON_SHARE * best.incumbent().epsilon());
      method.relax();
      method.search();

    } catch (Budget.Exhausted stop) {
      if (stop.reason() == Reason.TIME_LIMIT || stop.reason() == Reason.INTERRUPTED) {
        throw stop;
      }
    }
    return Optional.ofNullable(method).map(SolutionMethod::incumbent);
  }

  /** Offers a subproblem's plan, with its own purchases, and returns it made feasible. */
  private Packing offer(Plan found) {
    Plan plan = Plans.carriedOver(found, problem.instance());
    if (plan.isFeasible()) {
      best.offer(plan);
    }
    Packing packing = Packing.of(problem, plan);
    repair.offer(packing);
    return packing;
  }

  /** Returns the largest power of two, up to the finest, by which all money can be multiplied. */
  private long moneyFactor() {
    long rewards = 1;
    for (int item = 0; item < scaled.itemCount(); item++) {
      rewards += Math.abs(scaled.reward(item)) * scaled.quantity(item);
    }
    long holding = 0;
    long largest = rewards;
    for (int period = 1; period <= scaled.periodCount(); period++) {
      holding += scaled.holdingCost(period);
      for (int tier = 0; tier < scaled.tierCount(period); tier++) {
        largest = Math.max(largest, scaled.tierRate(period, tier));
        largest = Math.max(largest, scaled.tierFixedCost(period, tier));
      }
    }
    long room = Long.highestOneBit(MAX_TOTAL / Math.max(largest, holding));
    return Math.max(1, Math.min(FINEST, room));
  }

  /** Returns the instance without its limits, in scaled units, with its costs multiplied. */
  private InstanceBuilder withMoneyTimes(long factor) {
    InstanceBuilder builder = scaled.toBuilder().without(Feature.LIMITS);
    Instance instance = problem.instance();
    if (instance.has(Feature.PENALTIES)) {
      builder.penaltyRates(periods().mapToLong(t -> scaled.penaltyRate(t) * factor).toArray());
    }
    if (instance.has(Feature.HOLDING_COSTS)) {
      builder.holdingCosts(periods().mapToObj(t -> scaled.holdingCost(t) * factor).toList());
    }
    if (instance.has(Feature.PURCHASE_COSTS)) {
      builder.purchaseCostsByPeriod(periods().mapToObj(t -> tiers(t, factor)).toList());
    }
    return builder;
  }

  private List<PurchaseTier> tiers(int period, long factor) {
    List<PurchaseTier> tiers = new ArrayList<>();
    for (int tier = 0; tier < scaled.tierCount(period); tier++) {
      PurchaseTier endless =
          PurchaseTier.ofRate(scaled.tierRate(period, tier) * factor)
              .withFixedCost(scaled.tierFixedCost(period, tier) * factor);
      long end = scaled.tierUpTo(period, tier);
      tiers.add(end == UNLIMITED ? endless : endless.withUpTo(end));
    }
    return tiers;
  }

  private IntStream periods() {
    return IntStream.rangeClosed(1, scaled.periodCount());
  }
}
