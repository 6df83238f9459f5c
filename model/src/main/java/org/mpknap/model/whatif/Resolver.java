package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * Solves an instance again and again within ranges for its items, all on one clock. Ranges become
 * rules only if the instance has limits or rules already, so that fast methods and simple solvers
 * still apply.
 */
final class Resolver {
  private final Solver solver;
  private final SolveOptions options;
  private final long start;

  /** Starts the clock. */
  Resolver(Solver solver, SolveOptions options) {
    this(solver, options, System.nanoTime());
  }

  private Resolver(Solver solver, SolveOptions options, long start) {
    this.solver = solver;
    this.options = options;
    this.start = start;
  }

  SolveOptions options() {
    return options;
  }

  Resolver quietly() {
    return options.listener().isEmpty()
        ? this
        : new Resolver(solver, options.withListener(progress -> {}), start);
  }

  /** Returns the resolver for a finer epsilon, unless the solver refuses that for the instance. */
  Resolver withEpsilon(double epsilon, Instance instance) {
    SolveOptions finer = options.withEpsilon(epsilon);
    return Solvers.refusal(solver, instance, finer).isEmpty()
        ? new Resolver(solver, finer, start)
        : this;
  }

  boolean knowsRules() {
    return solver.features().contains(Feature.RULES);
  }

  Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  boolean isOver() {
    return Thread.currentThread().isInterrupted()
        || options.timeLimit().filter(limit -> elapsed().compareTo(limit) >= 0).isPresent();
  }

  Result.Reason reason() {
    return Thread.currentThread().isInterrupted()
        ? Result.Reason.INTERRUPTED
        : Result.Reason.TIME_LIMIT;
  }

  /** Throws as a solve would that had no time for a first plan. Nobody sees its bound. */
  void requireTime() {
    if (isOver()) {
      throw NoPlanException.unknown(solver.name(), BigDecimal.ZERO, reason(), elapsed());
    }
  }

  NoPlanException infeasible(List<String> conflict) {
    return NoPlanException.infeasible(solver.name(), conflict, elapsed());
  }

  /** Solves the instance as it is, in the time that is left. */
  Result solve(Instance instance) {
    Duration left = options.timeLimit().map(limit -> limit.minus(elapsed())).orElse(null);
    return Solvers.solve(
        solver,
        instance,
        left == null ? options : options.withTimeLimit(left.isNegative() ? Duration.ZERO : left));
  }

  /**
   * Returns the best plan within the ranges, or nothing if there is proven to be none.
   *
   * @throws NoPlanException if that is unknown
   */
  Optional<SolvedPart> solve(Instance instance, CountRanges ranges) {
    if (ranges.isEmpty()) {
      return Optional.empty();
    }
    List<Integer> splitItems = new ArrayList<>();
    Result result;
    try {
      result = solve(restricted(instance, ranges, splitItems));
    } catch (NoPlanException none) {
      if (none.isInfeasible()) {
        return Optional.empty();
      }
      throw none;
    } catch (InvalidInstanceException invalid) {
      if (isOvercommitted(invalid)) {
        return Optional.empty();
      }
      throw invalid;
    }
    long[] found = result.plan().counts();
    long[] counts = Arrays.copyOf(found, instance.itemCount());
    for (int index = 0; index < splitItems.size(); index++) {
      counts[splitItems.get(index)] += found[counts.length + index];
    }
    for (int item = 0; item < ranges.itemCount(); item++) {
      counts[item] = Math.min(counts[item], ranges.most(item)); // A heuristic may accept a loss.
    }
    Plan plan = withPurchasesOf(result.plan(), Plan.ofCounts(instance, counts));
    BigDecimal value = SolvedPart.weightedValue(plan);
    BigDecimal bound =
        new BigDecimal(result.scaledBound(), result.plan().instance().scaled().moneyScale());
    return Optional.of(new SolvedPart(plan, value, bound.max(value), result));
  }

  /**
   * Returns whether a copy of a valid instance fails only because its committed items do not fit.
   */
  static boolean isOvercommitted(InvalidInstanceException invalid) {
    return invalid.field().equals("committed")
        || (invalid.limit().isPresent() && invalid.field().equals("atMost"));
  }

  /**
   * Gives a plan the purchases of one for the same supply, where it cannot find the cheapest
   * itself.
   */
  static Plan withPurchasesOf(Plan solved, Plan plan) {
    List<Plan> parts = new ArrayList<>();
    boolean isChanged = false;
    for (int product = 0; product < plan.instance().products().size(); product++) {
      Plan part = plan.product(product);
      ScaledInstance scaled = part.instance().scaled();
      if (!scaled.hasConvexCosts()) {
        long[][] bought = new long[scaled.scenarioCount()][];
        Arrays.setAll(bought, solved.product(product)::scaledPurchases);
        part = part.withScaledPurchases(bought);
        isChanged = true;
      }
      parts.add(part);
    }
    return isChanged ? Plan.ofProducts(plan.instance(), parts) : plan;
  }

  /** Lists the items whose least count has become a committed item of its own, after all others. */
  private static Instance restricted(
      Instance instance, CountRanges ranges, List<Integer> splitItems) {
    InstanceBuilder builder = instance.toBuilder();
    boolean hasRules = instance.has(Feature.RULES);
    List<String> barred = new ArrayList<>();
    for (int item = 0; item < ranges.itemCount(); item++) {
      long least = ranges.least(item);
      long most = ranges.most(item);
      if (most > 0 && most < instance.quantity(item)) {
        builder.setQuantity(item, most);
      }
      if (most == 0 && hasRules) {
        barred.add(instance.id(item));
      } else if (most == 0) {
        builder.setReward(item, -1);
      } else if (least == most) {
        builder.setCommitted(item, true);
      } else if (least > 0 && (hasRules || instance.has(Feature.LIMITS))) {
        builder.rule(Rule.count(List.of(instance.id(item))).withAtLeast(least));
      } else if (least > 0) {
        String id = Edits.newId(instance, item, "least of item");
        builder.setQuantity(item, most - least);
        Edits.addLike(
                builder,
                instance,
                item,
                id,
                instance.reward(item),
                instance.size(item),
                instance.deadline(item))
            .quantity(least)
            .committed();
        splitItems.add(item);
      }
    }
    return (barred.isEmpty() ? builder : builder.rule(Rule.count(barred).withAtMost(0))).build();
  }
}
