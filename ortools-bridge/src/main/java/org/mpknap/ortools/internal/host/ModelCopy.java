package org.mpknap.ortools.internal.host;

import com.google.ortools.linearsolver.MPSolutionResponse;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.host.HostModel.Range;

/**
 * The user's model at one moment. Two copies are equal if nothing but its hints changed. Values and
 * bounds are those of the objective as it is maximised; see {@link LinearModel}.
 */
public interface ModelCopy {
  /**
   * What a solve found.
   *
   * @param values a value for each column, if it found a solution
   * @param bound minus infinity if it proved that there is none, and infinity if it proved nothing
   * @param isUnbounded whether it found that solutions get better without end
   */
  record Finding(@Nullable List<? extends Number> values, double bound, boolean isUnbounded) {
    public static final Finding UNBOUNDED = new Finding(null, Double.POSITIVE_INFINITY, true);
    public static final Finding INFEASIBLE = new Finding(null, Double.NEGATIVE_INFINITY);
    public static final Finding NOTHING = new Finding(null, Double.POSITIVE_INFINITY);

    public Finding(@Nullable List<? extends Number> values, double bound) {
      this(values, bound, false);
    }

    /** Returns what a response of SCIP without a solution says. */
    public static Finding withoutSolution(MPSolutionResponse response) {
      return switch (response.getStatus()) {
        case MPSOLVER_INFEASIBLE -> INFEASIBLE;
        case MPSOLVER_UNBOUNDED -> UNBOUNDED;
        default -> NOTHING;
      };
    }
  }

  /** Returns whether the model's own back end works in whole numbers, without tolerances. */
  boolean isExact();

  /** Returns the values that the model was hinted with, by column. */
  Map<Integer, Number> hints();

  /** Returns the objective's terms. */
  ObjectiveTerms objective();

  /** Returns the model's linear part. */
  LinearModel linear();

  /**
   * Solves the model, with all its constraints, within narrower ranges for some columns.
   *
   * @param hint a solution within the ranges, if one is known
   * @throws IllegalArgumentException if OR-Tools finds the model invalid
   */
  Finding solve(
      Map<Integer, Range> ranges,
      @Nullable List<? extends Number> hint,
      Goal goal,
      Deadline deadline,
      int threads);
}
