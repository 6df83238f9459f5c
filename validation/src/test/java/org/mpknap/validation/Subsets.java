package org.mpknap.validation;

import com.google.common.collect.Lists;
import com.google.common.primitives.Longs;
import java.time.Duration;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.UnsupportedInstanceException;

/** Brute force over {@link Plan}, which shares nothing with this module's arithmetic. */
public final class Subsets {
  private Subsets() {}

  /** Returns every plan, feasible or not. Refuses an instance of more than 12 items. */
  public static Stream<Plan> all(Instance instance) {
    if (instance.itemCount() > 12) {
      throw new UnsupportedInstanceException("Brute force takes 12 items.");
    }
    List<List<Long>> choices =
        IntStream.range(0, instance.itemCount())
            .mapToObj(item -> LongStream.rangeClosed(0, instance.quantity(item)).boxed().toList())
            .toList();
    // Reversed, so that the first item's count changes fastest.
    return Lists.cartesianProduct(Lists.reverse(choices)).stream()
        .map(counts -> Plan.ofCounts(instance, Longs.toArray(Lists.reverse(counts))));
  }

  public static Plan best(Instance instance) {
    return best(instance, plan -> true);
  }

  /** Returns the best feasible plan among the allowed ones, or else the minimal plan. */
  public static Plan best(Instance instance, Predicate<Plan> allowed) {
    return all(instance)
        .filter(allowed.and(Plan::isFeasible))
        .max(Comparator.comparing(Plan::scaledValue))
        .orElseGet(() -> Plan.minimal(instance));
  }

  public static Result claimedOptimal(Plan plan) {
    return Result.builder("custom", plan).scaledBound(plan.scaledValue()).build();
  }

  /** Returns the best plan as optimal, or else throws with all limits and rules as the conflict. */
  public static Result solve(Instance instance) {
    return all(instance)
        .filter(Plan::isFeasible)
        .max(Comparator.comparing(Plan::scaledValue))
        .map(Subsets::claimedOptimal)
        .orElseThrow(() -> infeasible(instance));
  }

  /** Returns the claim that all limits and rules cannot hold together. */
  public static NoPlanException infeasible(Instance instance) {
    List<String> names =
        Stream.concat(
                instance.limits().stream().map(Limit::name),
                instance.rules().stream().map(rule -> rule.name().orElseThrow()))
            .toList();
    return NoPlanException.infeasible("custom", names, Duration.ZERO);
  }

  /** Returns a solver that declares every feature. */
  public static Solver takingAll(Function<Instance, Result> answer) {
    return new Solver() {
      @Override
      public Result solve(Instance instance, SolveOptions options) {
        return answer.apply(instance);
      }

      @Override
      public Set<Feature> features() {
        return EnumSet.allOf(Feature.class);
      }
    };
  }
}
