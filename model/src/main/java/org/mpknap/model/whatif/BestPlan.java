package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.UnsupportedInstanceException;
import org.mpknap.model.whatif.Conditions.Demand;

/**
 * The best plan under some conditions, and the problem that it solves.
 *
 * @param problem the user's instance, or what remains of it with any cost of change in its rewards.
 *     The user's items come first
 * @param ranges what the conditions allow the user's items
 * @param outcome for the problem
 */
record BestPlan(Conditions conditions, Instance problem, CountRanges ranges, SolvedPart outcome) {
  private static final String PAST = "the past periods stay as they were";

  /**
   * Solves the problem.
   *
   * @throws NoPlanException if it ends without a plan
   */
  static BestPlan of(Conditions conditions, Resolver resolver) {
    Instance instance = conditions.instance();
    CountRanges ranges = new CountRanges(instance, instance.itemCount());
    if (conditions.isEmpty()) {
      Result result = resolver.solve(instance);
      BigDecimal bound = new BigDecimal(result.scaledBound(), instance.scaled().moneyScale());
      SolvedPart whole =
          new SolvedPart(result.plan(), SolvedPart.weightedValue(result.plan()), bound, result);
      return new BestPlan(conditions, instance, ranges, whole);
    }
    conditions
        .demands()
        .forEach(demand -> ranges.narrow(demand.item(), demand.least(), demand.most()));
    History history = conditions.history();
    Resolver quiet = resolver.quietly();
    if (history == null) {
      SolvedPart outcome =
          quiet.solve(instance, ranges).orElseThrow(() -> conflict(conditions, instance, quiet));
      return new BestPlan(conditions, instance, ranges, outcome);
    }
    Instance problem =
        remaining(conditions, history, history.costOfChange().orElse(BigDecimal.ZERO), quiet);
    Optional<Plan> earlier = earlier(history, problem, ranges);
    SolvedPart outcome;
    try {
      outcome =
          quiet.solve(problem, ranges).orElseThrow(() -> conflict(conditions, problem, quiet));
    } catch (NoPlanException none) {
      outcome =
          inPlaceOf(none, earlier.filter(any -> !none.isInfeasible()).orElseThrow(() -> none));
    }
    if (history.costOfChange().filter(cost -> cost.signum() == 0).isPresent()) {
      outcome = withFewestChanges(conditions, history, ranges, outcome, quiet);
    }
    return new BestPlan(conditions, problem, ranges, orEarlier(history, earlier, outcome, quiet));
  }

  Result result() {
    return conditions.isEmpty() ? outcome.result() : resultOf(outcome, outcome.bound());
  }

  /**
   * Returns a part's plan as one for the user's instance, with the gap that this bound leaves it.
   */
  Result resultOf(SolvedPart part, BigDecimal bound) {
    History history = conditions.history();
    Plan plan = history == null ? part.plan() : history.continuedBy(part.plan());
    BigDecimal gap =
        bound.subtract(part.value()).movePointRight(plan.instance().scaled().moneyScale());
    // Plans differ in value by whole steps, unless a cost of change is among their rewards.
    RoundingMode rounding = history == null ? RoundingMode.FLOOR : RoundingMode.CEILING;
    Result solved = part.result();
    return Result.builder(solved.algorithm(), plan)
        .scaledBound(plan.scaledValue().add(gap.setScale(0, rounding).toBigInteger()))
        .epsilon(solved.epsilon())
        .reason(solved.reason().orElse(Result.Reason.NO_GUARANTEE))
        .elapsed(solved.elapsed())
        .build();
  }

  /**
   * Returns what remains of the instance, in which each change to the earlier plan has this cost.
   */
  private static Instance remaining(
      Conditions conditions, History history, BigDecimal cost, Resolver resolver) {
    Instance instance = conditions.instance();
    InstanceBuilder builder = history.remainingInstance();
    for (int item = 0; item < instance.itemCount() && cost.signum() > 0; item++) {
      long count = history.count(item);
      if (!history.isPast(item)) {
        builder.setReward(item, instance.reward(item).add(count > 0 ? cost : cost.negate()));
      }
      if (!history.isPast(item) && count > 0 && count < instance.quantity(item)) {
        // Each copy beyond the earlier count needs one of these, which takes the bonus back and
        // charges.
        String excess = Edits.newId(instance, item, "excess of item");
        Edits.addLike(builder, instance, item, excess, cost.add(cost).negate(), BigDecimal.ZERO, 1)
            .quantity(instance.quantity(item) - count)
            .rule(Rule.sum(Map.of(instance.id(item), 1, excess, -1)).withAtMost(count));
      }
    }
    try {
      return builder.build();
    } catch (InvalidInstanceException invalid) {
      if (!Resolver.isOvercommitted(invalid)) {
        throw invalid;
      }
      throw resolver.infeasible(List.of(PAST));
    }
  }

  /**
   * Solves again with a cost of change so small that all changes together are worth less than a
   * step.
   */
  private static SolvedPart withFewestChanges(
      Conditions conditions,
      History history,
      CountRanges ranges,
      SolvedPart best,
      Resolver resolver) {
    Instance instance = conditions.instance();
    BigDecimal steps = SolvedPart.totalWeight(instance);
    BigDecimal copies = BigDecimal.ONE;
    for (int item = 0; item < instance.itemCount(); item++) {
      copies = copies.add(BigDecimal.valueOf(instance.quantity(item)));
    }
    int places = instance.scaled().moneyScale() + steps.multiply(copies).precision();
    try {
      Instance leaning =
          remaining(conditions, history, BigDecimal.ONE.movePointLeft(places), resolver);
      return resolver
          .solve(leaning, ranges)
          .map(part -> onProblem(part.plan(), best.plan().instance()))
          .filter(plan -> SolvedPart.weightedValue(plan).compareTo(best.value()) >= 0)
          .map(plan -> withPlan(best, plan))
          .orElse(best);
    } catch (InvalidInstanceException | NoPlanException | UnsupportedInstanceException tooFine) {
      return best; // The earlier plan as a whole still wins a tie.
    }
  }

  /** Returns the earlier plan as one for the problem, if it still fits. */
  private static Optional<Plan> earlier(History history, Instance problem, CountRanges ranges) {
    long[] counts = new long[problem.itemCount()];
    for (int item = 0; item < ranges.itemCount(); item++) {
      counts[item] = Math.min(history.count(item), problem.quantity(item));
    }
    return history
        .withEarlierPurchases(Plan.ofCounts(problem, counts))
        .filter(plan -> ranges.holds(plan) && plan.isFeasible());
  }

  /** Returns this plan as the outcome of a search that was stopped before it had one. */
  private static SolvedPart inPlaceOf(NoPlanException stopped, Plan plan) {
    BigDecimal value = SolvedPart.weightedValue(plan);
    BigDecimal bound =
        stopped.bound().orElseThrow().multiply(SolvedPart.totalWeight(plan.instance()));
    Result result =
        Result.builder(stopped.algorithm(), plan)
            .reason(stopped.reason().orElseThrow())
            .elapsed(stopped.elapsed())
            .build();
    return new SolvedPart(plan, value, bound.max(value), result);
  }

  /** Keeps the earlier plan if it is no worse, or within an epsilon that the user has stated. */
  private static SolvedPart orEarlier(
      History history, Optional<Plan> fitting, SolvedPart best, Resolver resolver) {
    BigDecimal epsilon = BigDecimal.valueOf(resolver.options().epsilon().orElse(0));
    return fitting
        .map(plan -> withPlan(best, plan))
        .filter(
            earlier ->
                earlier.value().compareTo(best.value()) >= 0
                    || earlier.gap().compareTo(epsilon.multiply(wholeValue(history, earlier).abs()))
                        <= 0)
        .orElse(best);
  }

  private static BigDecimal wholeValue(History history, SolvedPart part) {
    return SolvedPart.weightedValue(history.continuedBy(part.plan()));
  }

  private static Plan onProblem(Plan plan, Instance problem) {
    long[] counts = Arrays.copyOf(plan.counts(), problem.itemCount());
    return Resolver.withPurchasesOf(plan, Plan.ofCounts(problem, counts));
  }

  private static SolvedPart withPlan(SolvedPart part, Plan plan) {
    return new SolvedPart(plan, SolvedPart.weightedValue(plan), part.bound(), part.result());
  }

  /** States each demand as a rule under its name, so that the solver can narrow the conflict. */
  private static NoPlanException conflict(
      Conditions conditions, Instance problem, Resolver resolver) {
    InstanceBuilder builder = problem.toBuilder();
    List<String> names = new ArrayList<>();
    for (Demand demand : conditions.demands()) {
      Rule rule = Rule.count(List.of(problem.id(demand.item()))).withAtLeast(demand.least());
      builder.rule(
          (demand.most() < Long.MAX_VALUE ? rule.withAtMost(demand.most()) : rule)
              .withName(demand.name()));
      names.add(demand.name());
    }
    List<String> conflict = new ArrayList<>(narrowed(builder, resolver).orElse(names));
    History history = conditions.history();
    if (history != null && history.firstPeriod() > 1 && Collections.disjoint(conflict, names)) {
      conflict.add(PAST); // The limits and rules may well hold with what the past has used.
    }
    return resolver.infeasible(conflict);
  }

  private static Optional<List<String>> narrowed(InstanceBuilder named, Resolver resolver) {
    try {
      if (resolver.knowsRules()) {
        var unused = resolver.solve(named.build());
      }
      return Optional.empty();
    } catch (NoPlanException none) {
      return Optional.of(none).filter(NoPlanException::isInfeasible).map(NoPlanException::conflict);
    }
  }
}
