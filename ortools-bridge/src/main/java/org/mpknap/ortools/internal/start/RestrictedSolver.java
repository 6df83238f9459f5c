package org.mpknap.ortools.internal.start;

import com.google.common.collect.Maps;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.host.HostModel.Range;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.ModelCopy;
import org.mpknap.ortools.internal.host.ModelCopy.Finding;

/**
 * Solves a user's model within narrower ranges. A linear model goes to SCIP as a {@link
 * CompactCore}, also if it is a {@code CpModel}, since SCIP finds good solutions of such cores
 * several times sooner. Any other goes whole to its own back end.
 */
final class RestrictedSolver {
  /** The rest of the time is for making SCIP's solution exact. */
  private static final double SCIP_SHARE = 0.9;

  private final ModelCopy copy;
  private final LinearModel model;
  private final IntPredicate isRelaxed;
  private final int threads;

  /**
   * Prepares for any number of solves.
   *
   * @param isRelaxed marks whole columns that follow from the others. SCIP is far faster if they
   *     are continuous
   */
  RestrictedSolver(ModelCopy copy, IntPredicate isRelaxed, int threads) {
    this.copy = copy;
    this.isRelaxed = isRelaxed;
    this.threads = threads;
    model = copy.linear();
  }

  /** Searches the ranges for a solution and a bound. Any solution has been checked. */
  Finding solve(
      Map<Integer, Range> ranges,
      @Nullable List<? extends Number> hint,
      Goal goal,
      Deadline deadline) {
    boolean suitsScip = !copy.isExact() || fitScip(model.magnitudes());
    return solve(ranges, hint, goal, deadline, model.isComplete() && suitsScip);
  }

  /**
   * Fills in the other columns around these, if it can. No bound is at stake, so any numbers will
   * do.
   */
  @Nullable List<? extends Number> complete(
      Map<Integer, ? extends Number> values, Goal goal, Deadline deadline) {
    Map<Integer, Range> ranges = Maps.transformValues(values, Range::of);
    return !model.isComplete() && model.isSurelyInfeasibleWithin(ranges)
        ? null
        : solve(ranges, null, goal, deadline, model.isComplete()).values();
  }

  private Finding solve(
      Map<Integer, Range> ranges,
      @Nullable List<? extends Number> hint,
      Goal goal,
      Deadline deadline,
      boolean compacts) {
    if (!compacts && copy.isExact()) {
      return copy.solve(ranges, hint, goal, deadline, threads);
    }
    Deadline share = deadline.within(SCIP_SHARE * deadline.secondsLeft());
    Finding found =
        compacts
            ? new CompactCore(model, ranges, isRelaxed).solve(hint, goal, share)
            : copy.solve(ranges, hint, goal, share, threads);
    List<? extends Number> values = found.values();
    if (values == null || model.isSatisfiedBy(values, copy.isExact())) {
      return found;
    }
    // The solution leans on a tolerance, or on a fraction of an amount. Its decisions are kept.
    Map<Integer, Range> decided = new HashMap<>();
    for (int column = 0; column < values.size(); column++) {
      if (model.columns().get(column).isWhole() && !isRelaxed.test(column)) {
        decided.put(column, Range.of(values.get(column)));
      }
    }
    Finding mended = solveWhole(decided, null, goal, deadline);
    return mended.values() != null
        ? new Finding(mended.values(), found.bound())
        : compacts ? solveWhole(ranges, hint, goal, deadline) : new Finding(null, found.bound());
  }

  /** Solves the model as it is written. CP-SAT takes no tolerance, and so needs no check. */
  private Finding solveWhole(
      Map<Integer, Range> ranges,
      @Nullable List<? extends Number> hint,
      Goal goal,
      Deadline deadline) {
    Finding found = copy.solve(ranges, hint, goal, deadline, threads);
    List<? extends Number> values = found.values();
    return values == null || copy.isExact() || model.isSatisfiedBy(values, false)
        ? found
        : new Finding(null, found.bound());
  }

  private static boolean fitScip(Magnitudes magnitudes) {
    return magnitudes.fitScip() && magnitudes.coefficient() < 0x1p53;
  }
}
