package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;

/**
 * Answers the questions that follow a solve, by solving again with any solver.
 *
 * <pre>{@code
 * WhatIf whatIf = WhatIf.of(Solvers.auto(), instance, options).force("bakery");
 * whatIf.best();                       // the best plan that serves the bakery
 * whatIf.breakEvens().reward("dairy"); // the reward at which the dairy would win
 * whatIf.worthOfSupply(2, 10).value(); // what ten more units in period 2 would earn
 * whatIf.plans().limit(3).toList();    // the three best choices
 * }</pre>
 *
 * <p>{@link #force}, {@link #forbid} and {@link #replan} return a new question under further
 * conditions, which every answer then respects. A bound then holds for the plans that meet them.
 *
 * <p>The options' time limit holds for the best plan, and anew for each other answer. The listener
 * hears only of the solve for the best plan, and only without conditions. Any answer may throw
 * {@link NoPlanException}, or {@link UnsupportedInstanceException} if the solver does not know
 * committed items. Not safe to share between threads.
 */
public final class WhatIf {
  private final Solver solver;
  private final SolveOptions options;
  private final Conditions conditions;

  // Found when first needed.
  private @Nullable BestPlan best;

  private WhatIf(Solver solver, SolveOptions options, Conditions conditions) {
    this.solver = solver;
    this.options = options;
    this.conditions = conditions;
  }

  /** Starts to ask about the instance. Nothing is solved yet. */
  public static WhatIf of(Solver solver, Instance instance, SolveOptions options) {
    return new WhatIf(solver, options, Conditions.none(instance));
  }

  /**
   * Returns the question in which all copies of this item are accepted.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public WhatIf force(String id) {
    return new WhatIf(solver, options, conditions.forcing(id));
  }

  /**
   * Returns the question in which this item is declined.
   *
   * @throws IllegalArgumentException if no item has the id
   */
  public WhatIf forbid(String id) {
    return new WhatIf(solver, options, conditions.forbidding(id));
  }

  /**
   * Returns the question of what to do from this period on. The periods before it stay as the
   * earlier plan had them, with its items, purchases and stock. What it accepted for later is
   * promised, in at least those amounts. Plans and values still cover all periods.
   *
   * @param earlier a plan for this instance or for an earlier state of it, with the same periods
   *     first
   * @throws IllegalArgumentException if there is no such period, or the earlier plan cannot have
   *     been carried out with this instance's supply
   */
  public WhatIf replan(EarlierPlan earlier, int firstPeriod) {
    return replan(new History(conditions.instance(), earlier, firstPeriod, null));
  }

  /**
   * As {@link #replan(EarlierPlan, int)}, but nothing is promised. Each copy that is accepted or
   * declined against the earlier plan costs this much instead, and at 0 the plan with the fewest
   * changes wins among equals. Values leave that cost out, and a bound holds for the plans with no
   * more changes.
   */
  public WhatIf replan(EarlierPlan earlier, int firstPeriod, Number costOfChange) {
    BigDecimal cost = decimal(costOfChange);
    if (cost.signum() < 0) {
      throw new IllegalArgumentException("The cost of a change is " + cost + ". Give 0 or more.");
    }
    return replan(new History(conditions.instance(), earlier, firstPeriod, cost));
  }

  /**
   * Returns the same question with another time limit. It keeps the best plan, if that is known.
   */
  public WhatIf within(Duration timeLimit) {
    WhatIf limited = new WhatIf(solver, options.withTimeLimit(timeLimit), conditions);
    limited.best = best;
    return limited;
  }

  /**
   * Returns the best plan. It has prices only without conditions, and is never worse than an
   * earlier plan that still fits.
   *
   * @throws NoPlanException if there is none. Its conflict then names the items that are forced,
   *     forbidden or promised, beside any limits and rules
   */
  public Result best() {
    return solved().result();
  }

  /** Returns the reward at which each item would just be worth accepting. */
  public BreakEvens breakEvens() {
    return breakEvens(done -> {});
  }

  /**
   * As {@link #breakEvens()}.
   *
   * @param progress hears how many of the items are done
   */
  public BreakEvens breakEvens(IntConsumer progress) {
    return new BreakEvenSearch(solved(), resolver()).run(progress);
  }

  /**
   * Returns what it changes if this much more arrives in the period, in every scenario.
   *
   * @param amount negative for less
   * @throws IllegalArgumentException if there are products, the period is not one to come, or less
   *     than nothing would arrive
   */
  public Worth worthOfSupply(int period, Number amount) {
    return worthOfSupply("", period, amount);
  }

  /** As {@link #worthOfSupply(int, Number)}, for the product with this name. */
  public Worth worthOfSupply(String product, int period, Number amount) {
    conditions.requireToCome(period);
    BigDecimal more = decimal(amount);
    return worthOf(
        Edits.withMoreSupply(conditions.instance(), product, period, more), more.signum());
  }

  /**
   * Returns what it changes if each side of the limit or rule with this name is higher by this
   * much.
   *
   * @param amount negative for lower
   * @throws IllegalArgumentException unless just one limit or sum has the name
   */
  public Worth worthOfRule(String name, Number amount) {
    BigDecimal more = decimal(amount);
    Instance instance = conditions.instance();
    return worthOf(
        Edits.withHigherSides(instance, name, more),
        more.signum() * Edits.loosening(instance, name));
  }

  /**
   * Returns the best plans with different choices of items, the best first (Lawler, 1972). Each is
   * found when it is asked for, and its bound holds for all plans that have not come before. So
   * unless the best is proven optimal, a later one may be better by its gap. At the time limit the
   * stream ends with the plans that are known by then.
   */
  public Stream<Result> plans() {
    return StreamSupport.stream(
        () ->
            Spliterators.spliteratorUnknownSize(
                new NextBestPlans(solved(), resolver()), Spliterator.ORDERED),
        Spliterator.ORDERED,
        false);
  }

  /**
   * Returns the best plan with its conditions and its changes, to which other answers can be added.
   */
  public Answers answers() {
    return new Answers(best(), conditions);
  }

  @Override
  public String toString() {
    return "WhatIf[%s, %s]".formatted(solver.name(), conditions.instance());
  }

  private WhatIf replan(History history) {
    return new WhatIf(solver, options, conditions.after(history));
  }

  private BestPlan solved() {
    if (best == null) {
      best = BestPlan.of(conditions, resolver());
    }
    return best;
  }

  private Resolver resolver() {
    return new Resolver(solver, options);
  }

  private Worth worthOf(Instance changed, int loosening) {
    BestPlan before = solved();
    BestPlan after = BestPlan.of(conditions.about(changed), resolver().quietly());
    return Worth.between(before.outcome(), after.outcome(), loosening);
  }

  private static BigDecimal decimal(Number number) {
    try {
      return new BigDecimal(number.toString());
    } catch (NumberFormatException notFinite) {
      throw new IllegalArgumentException(
          number + " is not a decimal number. Give a finite one.", notFinite);
    }
  }
}
