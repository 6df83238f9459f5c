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

  private final LinearModel model;
  private final MPModelProto.Builder proto = MPModelProto.newBuilder().setMaximize(true);
  // For each column of the model, its index in the core or else its value.
  private final int[] indices;
  private final double[] fixedValues;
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

  /** Solves the core. Whole columns are rounded, so a relaxed one may leave a row broken. */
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
    MPModelProto core = proto.build();
    if (core.getVariableCount() == 0) {
      List<Double> values = values(MPSolutionResponse.getDefaultInstance());
      return new Finding(values, model.value(values));
    }
    // GLOP starts far sooner than SCIP, but its failures prove nothing.
    Optional<MPSolutionResponse> lp =
        core.getVariableList().stream().anyMatch(MPVariableProto::getIsInteger)
            ? Optional.empty()
            : LinearRelaxation.solve(core, deadline);
    if (lp.isPresent()) {
      return new Finding(values(lp.get()), lp.get().getObjectiveValue());
    }
    MPSolutionResponse response = Scip.solve(core, model.magnitudes(), goal, deadline);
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
