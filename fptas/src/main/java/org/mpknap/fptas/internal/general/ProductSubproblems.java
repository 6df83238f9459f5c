package org.mpknap.fptas.internal.general;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.general.heuristics.RepairHeuristic;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.presolve.FinerMoney;
import org.mpknap.fptas.internal.presolve.MergedItems;
import org.mpknap.fptas.internal.presolve.Plans;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.SolutionMethod;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.ScaledInstance;

/**
 * Puts the fast paths to work on each product. They see what whole items lose in each period and
 * what fixed costs add, which no LP does.
 *
 * <p>Each variable pays for its use of the side constraints, and what is left of its reward is
 * split among its items. The products are then independent, and the sum of their bounds is a bound
 * (Lagrangian decomposition: Guignard and Kim, 1987).
 */
final class ProductSubproblems {
  /** A subproblem is solved to this share of the epsilon that is to be proven. */
  private static final double EPSILON_SHARE = 0.25;

  /** For each item. */
  private static final long STEPS_TO_BUILD = 20;

  /**
   * What the products are solved for.
   *
   * @param factor money is this many times as fine as the instance's
   * @param rewards by the instance's items
   * @param copies the most that each item may have
   * @param steps for all products together
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Split(long factor, long[] rewards, long[] copies, long steps) {
    Split withRewards(long[] others) {
      return new Split(factor, others, copies, steps);
    }
  }

  /** Each product's plan for a split, and what their items agree on, repaired. */
  record Solution(Split split, List<Plan> plans, Assignment repaired) {}

  /** A plan for one product, and a scaled bound on its subproblem. */
  record Solved(Plan plan, BigInteger bound) {}

  private final BinaryProgram program;
  private final Instance instance;
  private final MergedItems merged;
  private final BiFunction<Instance, Budget, Optional<SolutionMethod>> solver;
  private final BestAssignment best;
  private final RepairHeuristic repair;
  private final Budget budget;

  ProductSubproblems(
      BinaryProgram program,
      BiFunction<Instance, Budget, Optional<SolutionMethod>> solver,
      BestAssignment best,
      RepairHeuristic repair,
      Budget budget) {
    this.program = program;
    this.solver = solver;
    this.best = best;
    this.repair = repair;
    this.budget = budget;
    instance = program.instance();
    merged = program.merged();
  }

  /**
   * Takes a bound from the subproblems, and a plan once any broken constraints are repaired. Unless
   * the supply is plain, repairs are blind to its cost. The subproblems are then solved again among
   * copies that together keep the constraints, so that the solver can rearrange the purchases.
   */
  Optional<Solution> solve(Multipliers multipliers, long steps) {
    budget.reserve(96L * instance.itemCount());
    double[] prices = new double[program.constraintCount()];
    Arrays.setAll(prices, multipliers::significantConstraintPrice);
    long[] most = new long[program.variableCount()];
    Arrays.setAll(most, program::mostCopies);
    Optional<Solution> relaxed = solve(multipliers, prices, most, true, steps);
    if (relaxed.isPresent()
        && program.isPacking()
        && !program.hasPlainSupply()
        && !best.isProven()) {
      Arrays.fill(prices, 0);
      solve(multipliers, prices, repair.widened(relaxed.get().repaired()).counts(), false, steps);
    }
    return relaxed;
  }

  private Optional<Solution> solve(
      Multipliers multipliers, double[] prices, long[] most, boolean isRelaxation, long steps) {
    boolean isPriced = Arrays.stream(prices).anyMatch(price -> price != 0);
    long factor = isPriced ? FinerMoney.largestFactor(instance) : 1;
    long[] rewards = new long[instance.itemCount()];
    Arrays.setAll(rewards, item -> factor * instance.scaled().reward(item));
    BigInteger bound = allowance(prices, factor);
    for (int variable = 0; variable < most.length; variable++) {
      long reward = pricedReward(variable, prices, factor);
      if (Math.abs(reward) == ScaledInstance.MAX_TOTAL) {
        return Optional.empty();
      } else if (variable < merged.variableCount()) {
        split(variable, reward, multipliers, factor, rewards);
      } else {
        bound = bound.add(BigInteger.valueOf(Math.max(0, reward)));
      }
    }
    BigInteger weight = instance.scaled().totalWeight();
    bound = bound.multiply(weight);
    budget.spend(10 * program.stepsPerPass());
    Split split = new Split(factor, rewards, merged.itemCounts(most), steps);
    List<Plan> plans = new ArrayList<>();
    for (Product product : instance.products()) {
      Solved solved = solve(product, split).orElse(null);
      if (solved == null) {
        return Optional.empty();
      }
      bound =
          bound.add(
              solved.bound().multiply(weight.divide(product.instance().scaled().totalWeight())));
      plans.add(solved.plan());
    }
    if (isRelaxation) {
      // Division rounds a negative bound up, which is safe.
      best.incumbent().prove(bound.divide(BigInteger.valueOf(factor)));
    }
    return Optional.of(new Solution(split, plans, offer(plans)));
  }

  /** Returns at least what the constraints allow at their prices, times the factor. */
  private BigInteger allowance(double[] prices, long factor) {
    BigDecimal worth = BigDecimal.ZERO;
    for (int constraint = 0; constraint < prices.length; constraint++) {
      if (prices[constraint] != 0) {
        long side =
            program.rooms[constraint] - (prices[constraint] < 0 ? program.ranges[constraint] : 0);
        worth =
            worth.add(
                new BigDecimal(prices[constraint] * (double) factor)
                    .multiply(BigDecimal.valueOf(side)));
      }
    }
    return worth.setScale(0, RoundingMode.CEILING).toBigInteger();
  }

  /**
   * Returns at least one copy's reward less its charges, times the factor; or plus or minus {@link
   * ScaledInstance#MAX_TOTAL} if that is out of range.
   */
  private long pricedReward(int variable, double[] prices, long factor) {
    SparseMatrix constraints = program.byItem;
    int item = program.singleCopy(variable);
    double charge = 0;
    double magnitude = 0;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      double term = prices[constraints.indices[entry]] * (double) constraints.weights[entry];
      charge += term;
      magnitude += Math.abs(term);
    }
    charge -= DirectedRounding.ERROR * (constraints.length(item) + 2.0) * magnitude;
    long whole = (long) Math.floor(Math.min(charge * (double) factor, 0x1p61));
    return whole < -(1L << 61) ? ScaledInstance.MAX_TOTAL : factor * program.rewards[item] - whole;
  }

  /** Gives each item what its supply costs, and an equal part of what the variable earns beyond. */
  private void split(
      int variable, long reward, Multipliers multipliers, long factor, long[] rewards) {
    int first = merged.firstItem(variable);
    int count = 0;
    for (int item = first; item != MergedItems.NONE; item = merged.nextItem(item)) {
      count++;
    }
    double surplus =
        (double) reward - (double) factor * multipliers.supplyCost(program.singleCopy(variable));
    double largest = (double) ScaledInstance.MAX_TOTAL / 4 / count;
    rewards[first] = reward;
    for (int item = merged.nextItem(first);
        item != MergedItems.NONE;
        item = merged.nextItem(item)) {
      double cost =
          multipliers.expectedPrice(program.cellOf(item)) * (double) instance.scaled().size(item);
      double share = (double) factor * cost + surplus / count;
      rewards[item] = (long) Math.max(-largest, Math.min(largest, share));
      rewards[first] -= rewards[item];
    }
  }

  /** Solves one product, unless no fast path takes it. */
  Optional<Solved> solve(Product product, Split split) {
    long[] rewards = split.rewards();
    long[] copies = split.copies();
    ScaledInstance own = product.instance().scaled();
    InstanceBuilder builder = FinerMoney.builder(product.instance(), split.factor());
    budget.spend(STEPS_TO_BUILD * own.itemCount());
    long[] ownRewards = new long[own.itemCount()];
    for (int i = 0; i < ownRewards.length; i++) {
      int item = product.item(i);
      boolean isFixed = merged.fixedCount(item) > 0;
      ownRewards[i] = isFixed ? rewards[item] : copies[item] > 0 ? Math.max(0, rewards[item]) : 0;
      if (copies[item] > 0 && copies[item] < own.quantity(i)) {
        builder.setQuantity(i, copies[item]);
      }
      if (isFixed) {
        builder.setCommitted(i, true);
      }
    }
    Budget share = budget.forSubproblem(split.steps() / instance.products().size());
    SolutionMethod method = null;
    try {
      method = solver.apply(builder.rewards(ownRewards).build(), share).orElse(null);
      if (method != null) {
        method.incumbent().aimFor(EPSILON_SHARE * best.incumbent().epsilon());
        method.relax();
        method.search();
      }
    } catch (InvalidInstanceException outOfRangeOrOvercommitted) {
      return Optional.empty();
    } catch (Budget.Exhausted stop) {
      if (stop.reason() == Reason.TIME_LIMIT || stop.reason() == Reason.INTERRUPTED) {
        throw stop;
      }
    }
    return Optional.ofNullable(method)
        .map(SolutionMethod::incumbent)
        .map(
            found ->
                new Solved(Plans.carriedOver(found.plan(), product.instance()), found.bound()));
  }

  /**
   * Offers the products' plans with their own purchases, and returns what they agree on, repaired.
   */
  Assignment offer(List<Plan> plans) {
    Plan plan = Plan.ofProducts(instance, plans);
    Assignment assignment = Assignment.of(program, plan);
    if (assignment.isFeasible() && plan.isFeasible()) {
      best.offer(assignment, plan);
    }
    repair.offer(assignment);
    return assignment;
  }
}
