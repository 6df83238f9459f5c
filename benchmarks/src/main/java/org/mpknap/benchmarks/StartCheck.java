package org.mpknap.benchmarks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.ortools.ModelStart.Status;

/**
 * Holds warm runs to their model, to its instance if it has one, and to the best solution known.
 * Every figure is a {@linkplain PlainModel#profit profit}.
 *
 * @param known the profit of a solution from elsewhere, or minus infinity
 * @param isOptimum whether no solution beats that one
 */
record StartCheck(PlainModel model, @Nullable Instance instance, double known, boolean isOptimum) {
  /** What a start says of itself. */
  @SuppressWarnings("ArrayRecordComponent")
  record Claim(Status status, double @Nullable [] values, double profit, double bound) {}

  /**
   * Returns what is wrong with a warm run.
   *
   * @param warm the solution that the user's solve proved after the start
   * @param cold the one that it proved without
   */
  List<String> faults(Claim start, Optional<double[]> warm, Optional<double[]> cold, double gap) {
    Optional<double[]> own = Optional.ofNullable(start.values);
    double best =
        Stream.of(own, warm, cold)
            .flatMap(Optional::stream)
            .filter(this::isFeasible)
            .mapToDouble(model::profitAt)
            .reduce(known, Math::max);
    List<String> faults = new ArrayList<>();
    if (start.status == Status.UNBOUNDED || exceeds(best, start.bound)) {
      faults.add(
          "%s with a bound of %s, but %s is known".formatted(start.status, start.bound, best));
    }
    if (own.isPresent() && differ(start.profit, model.profitAt(own.get()))) {
      faults.add(
          "the start is worth %s, not %s".formatted(model.profitAt(own.get()), start.profit));
    }
    if (start.status == Status.WITHIN_EPSILON && isShort(start.profit, start.bound, gap)) {
      faults.add("%s is not within the gap of its bound %s".formatted(start.profit, start.bound));
    }
    own.flatMap(this::fault).ifPresent(fault -> faults.add("the start " + fault));
    warm.flatMap(this::fault).ifPresent(fault -> faults.add("the warm solution " + fault));
    warm.map(model::profitAt)
        .filter(profit -> isShort(profit, best, gap))
        .ifPresent(profit -> faults.add("%s is not within the gap of %s".formatted(profit, best)));
    return faults;
  }

  private Optional<String> fault(double[] values) {
    if (!isFeasible(values)) {
      return Optional.of("is infeasible");
    }
    double profit = model.profitAt(values);
    double most =
        instance != null
            ? plan(instance, values).value().doubleValue()
            : isOptimum ? known : Double.POSITIVE_INFINITY;
    return exceeds(profit, most)
        ? Optional.of("is worth %s, where at most %s is possible".formatted(profit, most))
        : Optional.empty();
  }

  private boolean isFeasible(double[] values) {
    return model.admits(values) && (instance == null || plan(instance, values).isFeasible());
  }

  private static Plan plan(Instance instance, double[] values) {
    return Plan.ofCounts(
        instance, Arrays.stream(values, 0, instance.itemCount()).mapToLong(Math::round).toArray());
  }

  private static boolean isShort(double profit, double target, double gap) {
    return exceeds(target, profit + gap * Math.abs(profit));
  }

  private static boolean differ(double one, double other) {
    return exceeds(one, other) || exceeds(other, one);
  }

  private static boolean exceeds(double one, double other) {
    return one - other > PlainModel.TOLERANCE * Math.min(Math.abs(one), Math.abs(other));
  }
}
