package org.mpknap.ortools.internal.start;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.Scip;
import org.mpknap.ortools.internal.host.HostModel.Range;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.host.ModelCopy.Finding;

/**
 * A linear model within narrower ranges, without the columns that they fix, for SCIP. A back end
 * takes longer to load and presolve ten thousand fixed columns than to solve a hundred free ones.
 */
final class CompactCore {
  private static final int FIXED = -1;

  /** A value this near a whole number stands for it, as in SCIP. */
  private static final double INTEGRALITY = 1e-6;

  private final LinearModel model;
  private final MPModelProto.Builder proto = MPModelProto.newBuilder().setMaximize(true);
  // For each column of the model, its index in the core or else its value.
  private final int[] indices;
  private final double[] fixedValues;
  private final List<Integer> relaxedColumns = new ArrayList<>();
  private boolean isInfeasible;

  /**
   * Builds the core.
   *
   * @param relaxed whole columns that SCIP may take as continuous, which is far faster for amounts
   */
  CompactCore(LinearModel model, Map<Integer, Range> ranges, IntPredicate relaxed) {
    this.model = model;
    indices = new int[model.columns().size()];
    fixedValues = new double[indices.length];
    double offset = model.offset();
    for (int index = 0; index < indices.length; index++) {
      LinearModel.Column column = model.columns().get(index);
      Range range = ranges.get(index);
      double lower =
          range == null ? column.lower() : Math.max(column.lower(), range.lower().doubleValue());
      double upper =
          range == null ? column.upper() : Math.min(column.upper(), range.upper().doubleValue());
      isInfeasible |= lower > upper;
      if (lower == upper && (!column.isWhole() || lower == Math.rint(lower))) {
        indices[index] = FIXED;
        fixedValues[index] = lower;
        offset += column.gain() * lower;
      } else {
        indices[index] = proto.getVariableCount();
        if (column.isWhole() && relaxed.test(index)) {
          relaxedColumns.add(indices[index]);
        }
        proto
            .addVariableBuilder()
            .setLowerBound(lower)
            .setUpperBound(upper)
            .setIsInteger(column.isWhole() && !relaxed.test(index))
            .setObjectiveCoefficient(column.gain());
      }
    }
    proto.setObjectiveOffset(offset);
    model.rows().forEach(this::add);
  }

  /**
   * Solves the core, and again without relaxed columns if they mattered and there is time. Whole
   * columns are rounded, which may leave a row broken.
   */
  Finding solve(@Nullable List<? extends Number> hint, Goal goal, Deadline deadline) {
    if (isInfeasible) {
      return Finding.INFEASIBLE;
    }
    for (int column = 0; hint != null && column < indices.length; column++) {
      if (indices[column] != FIXED) {
        proto
            .getSolutionHintBuilder()
            .addVarIndex(indices[column])
            .addVarValue(hint.get(column).doubleValue());
      }
    }
    if (proto.getVariableCount() == 0) {
      List<Double> values = values(MPSolutionResponse.getDefaultInstance());
      return new Finding(values, model.value(values));
    }
    MPSolutionResponse relaxed = solve(goal, deadline);
    if (!leansOnRelaxedColumns(relaxed)) {
      return finding(relaxed);
    }
    relaxedColumns.forEach(index -> proto.getVariableBuilder(index).setIsInteger(true));
    Finding whole = deadline.callsForStop() ? Finding.NOTHING : finding(solve(goal, deadline));
    return whole.equals(Finding.NOTHING) && Scip.hasSolution(relaxed) ? finding(relaxed) : whole;
  }

  private MPSolutionResponse solve(Goal goal, Deadline deadline) {
    MPModelProto core = proto.build();
    // GLOP starts far sooner than SCIP, but its failures prove nothing.
    Optional<MPSolutionResponse> lp =
        core.getVariableList().stream().anyMatch(MPVariableProto::getIsInteger)
            ? Optional.empty()
            : LinearRelaxation.solve(core, deadline);
    return lp.map(best -> best.toBuilder().setBestObjectiveBound(best.getObjectiveValue()).build())
        .orElseGet(() -> Scip.solve(core, model.magnitudes(), goal, deadline));
  }

  private boolean leansOnRelaxedColumns(MPSolutionResponse response) {
    return Scip.hasSolution(response)
        ? relaxedColumns.stream()
            .map(response::getVariableValue)
            .anyMatch(value -> Math.abs(value - Math.rint(value)) > INTEGRALITY)
        : finding(response).isUnbounded() && !relaxedColumns.isEmpty();
  }

  private Finding finding(MPSolutionResponse response) {
    return Scip.hasSolution(response)
        ? new Finding(values(response), Scip.bound(response))
        : Finding.withoutSolution(response);
  }

  private List<Double> values(MPSolutionResponse response) {
    List<Double> values = new ArrayList<>(indices.length);
    for (int column = 0; column < indices.length; column++) {
      int index = indices[column];
      double value = index == FIXED ? fixedValues[column] : response.getVariableValue(index);
      values.add(model.columns().get(column).nearest(value));
    }
    return values;
  }

  private void add(LinearRow row) {
    MPConstraintProto.Builder sum = MPConstraintProto.newBuilder();
    double fixed = 0;
    double magnitude = 0;
    for (int term = 0; term < row.columns().length; term++) {
      int column = row.columns()[term];
      if (indices[column] == FIXED) {
        fixed += row.coefficients()[term] * fixedValues[column];
        magnitude += Math.abs(row.coefficients()[term] * fixedValues[column]);
      } else {
        sum.addVarIndex(indices[column]).addCoefficient(row.coefficients()[term]);
      }
    }
    if (sum.getVarIndexCount() > 0) {
      proto.addConstraint(
          sum.setLowerBound(row.lower() - fixed).setUpperBound(row.upper() - fixed));
    } else {
      double tolerance = LinearModel.ROUNDING * magnitude + LinearModel.TOLERANCE;
      isInfeasible |= fixed < row.lower() - tolerance || fixed > row.upper() + tolerance;
    }
  }
}
