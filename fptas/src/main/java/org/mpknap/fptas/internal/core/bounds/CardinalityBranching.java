package org.mpknap.fptas.internal.core.bounds;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.LongUnaryOperator;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Branches once on the number of large items taken, and solves a Lagrangian subproblem for each
 * branch.
 *
 * <p>Where sizes are alike, the break solution may leave most of an item's room unused, and only
 * dozens of exchanges would fill it. No sweep gets that far. But at the multiplier that makes the
 * LP's count whole, the break solution has made those exchanges already. So the subproblem gives a
 * good plan as well as the branch's bound.
 */
public final class CardinalityBranching {

  /** The branches are solved to within the tolerance, or this part of the gap if that is more. */
  private static final int PARTS_OF_GAP = 32;

  /** The random bonuses add up to at most this part of the precision. */
  private static final int PARTS_OF_PRECISION = 8;

  /** The search for a multiplier stops within this part of one item's largest bonus. */
  private static final double PARTS_OF_BONUS = 1000;

  /** Lowering the multiplier by this part of a bonus passes what the search leaves in doubt. */
  private static final double SAFE_SIDE = PARTS_OF_BONUS / 10;

  private static final int MOST_SOLVES = 30;

  /**
   * Rounding the LP over many periods can lose an item. Each further try aims this far above the
   * whole count, which leaves some room. That is so in both branches, since the best plan of at
   * most so many items usually has just that many.
   */
  private static final double[] MARGINS = {0, 1 / 16.0, 1 / 4.0, 1 / 2.0};

  /** Bonuses and refunds stay below this, so that a few of them can be added in a long. */
  private static final double ROOM = 0x1p60;

  private final PrimalDualBounds bounds;
  private final BiFunction<Knapsack, LongUnaryOperator, PrimalDualBounds> solver;
  private final Budget budget;
  private final long moneyScale;
  private final long precision;
  private final double mostBonus;
  private final Knapsack perturbed;
  private final CountedItems counted;
  private final CardinalityRelaxation free;

  /**
   * Offers the bounds what the branches find and prove.
   *
   * @param solver solves a knapsack, as far as it can, to a tolerance that depends on the value
   */
  public static void run(
      Stages stages,
      PrimalDualBounds bounds,
      BiFunction<Knapsack, LongUnaryOperator, PrimalDualBounds> solver,
      Budget budget) {
    long moneyScale = RelaxedSubproblem.moneyScale(stages, stages.price(0));
    if (moneyScale > 0) {
      new CardinalityBranching(stages, moneyScale, bounds, solver, budget).branch();
    }
  }

  private CardinalityBranching(
      Stages stages,
      long moneyScale,
      PrimalDualBounds bounds,
      BiFunction<Knapsack, LongUnaryOperator, PrimalDualBounds> solver,
      Budget budget) {
    this.moneyScale = moneyScale;
    this.bounds = bounds;
    this.solver = solver;
    this.budget = budget;
    precision = Math.max(1, Math.max(bounds.tolerance(), bounds.gap() / PARTS_OF_GAP));
    mostBonus =
        (double) (moneyScale * precision) / PARTS_OF_PRECISION / stages.periods().itemCount();
    perturbed = perturb(stages.periods());
    counted = CountedItems.large(stages);
    free = new CardinalityRelaxation(perturbed, 0, counted, budget);
  }

  /**
   * Scales all money, and gives each item a small random bonus, which keeps bounds true. Otherwise
   * items that lie on one line would all tie at one multiplier, and the count would jump there.
   */
  private Knapsack perturb(Knapsack whole) {
    SplittableRandom random = new SplittableRandom(1);
    long[] rewards = new long[budget.reserveArray(whole.itemCount(), Long.BYTES)];
    Arrays.setAll(
        rewards,
        item -> moneyScale * whole.rewards[item] + (long) (mostBonus * random.nextDouble()));
    long[] rates = new long[whole.periodCount()];
    Arrays.setAll(rates, t -> ExactMath.saturatedProduct(moneyScale, whole.rates[t]));
    return new Knapsack(rewards, whole.sizes, whole.starts, whole.supply, rates);
  }

  private void branch() {
    long most = counted.most(perturbed, budget);
    long fewer = Math.min(most, (long) free.count());
    long withMore = fewer < most ? solveBranch(fewer + 1, -1) : 0;
    bounds.prove(Math.max(withMore, solveBranch(fewer, 1)));
  }

  /** Returns a bound on the choices of at most (side 1) or at least (side -1) so many items. */
  private long solveBranch(long count, int side) {
    long bound = bounds.bound();
    for (double margin : MARGINS) {
      if (bounds.isProven()) {
        break;
      }
      double largest = ROOM / Math.max(1, counted.end());
      long charge =
          (long) Math.max(-largest, Math.min(largest, multiplierFor((double) count + margin)));
      long refund = charge * count;
      long enough = moneyScale * (bounds.value() + bounds.tolerance()) - refund;
      RelaxedSubproblem subproblem = RelaxedSubproblem.lagrangian(perturbed, charge, counted);
      PrimalDualBounds best =
          solver.apply(
              subproblem.knapsack(), value -> Math.max(moneyScale * precision / 2, enough - value));
      bounds.offer(subproblem.flips(bounds.relaxation().taken(), best.taken()));
      if (side * charge >= 0) {
        bound = Math.min(bound, Math.floorDiv(best.bound() + refund, moneyScale));
      }
      if (bound <= bounds.value() + precision) {
        break;
      }
    }
    return bound;
  }

  /** Returns a multiplier just below the best, so that the LP takes no fewer than so many items. */
  private double multiplierFor(double count) {
    double enough = (double) (moneyScale * (bounds.value() + bounds.tolerance()));
    double gap = free.value() - (double) (moneyScale * bounds.value());
    // A bound that is a whole gap below what is needed will do, and there may be no least one.
    MultiplierSearch search = new MultiplierSearch(free, count, gap);
    int solves = 1;
    while (search.step(mostBonus / PARTS_OF_BONUS, budget)
        && search.bound() > enough - gap
        && solves < MOST_SOLVES) {
      solves++;
    }
    double best = search.best().multiplier();
    double lower = best - Math.max(1, mostBonus / SAFE_SIDE);
    return best >= 0 ? Math.max(0, lower) : lower;
  }
}
