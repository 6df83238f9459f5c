package org.mpknap.ortools.internal.host;

import com.google.common.base.Suppliers;
import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPGeneralConstraintProto;
import com.google.ortools.linearsolver.MPIndicatorConstraint;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPVariableProto;
import com.google.ortools.linearsolver.PartialVariableAssignment;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.Scip;
import org.mpknap.ortools.internal.host.HostModel.Range;

/** A copy of a model in doubles, which SCIP solves whatever the user's back end is. */
final class LinearCopy implements ModelCopy {
  private final MPModelProto proto;
  private final PartialVariableAssignment given;
  private final Supplier<LinearModel> linear = Suppliers.memoize(this::readLinearPart);

  LinearCopy(MPModelProto proto) {
    if (proto.hasQuadraticObjective()) {
      throw new IllegalArgumentException(
          "The model's objective is quadratic. State it by a variable and a constraint.");
    }
    given = proto.getSolutionHint();
    this.proto = proto.toBuilder().clearSolutionHint().build();
  }

  @Override
  public Map<Integer, Number> hints() {
    Map<Integer, Number> hints = new HashMap<>();
    for (int entry = 0; entry < given.getVarIndexCount(); entry++) {
      hints.put(given.getVarIndex(entry), given.getVarValue(entry));
    }
    return hints;
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public ObjectiveTerms objective() {
    ObjectiveTerms terms = ObjectiveTerms.rounded();
    for (int column = 0; column < proto.getVariableCount(); column++) {
      terms.add(
          column, new BigDecimal(sense() * proto.getVariable(column).getObjectiveCoefficient()));
    }
    return terms;
  }

  @Override
  public LinearModel linear() {
    return linear.get();
  }

  @Override
  public Finding solve(
      Map<Integer, Range> ranges,
      @Nullable List<? extends Number> hint,
      Goal goal,
      Deadline deadline,
      int threads) {
    MPModelProto.Builder copy = proto.toBuilder();
    for (Map.Entry<Integer, Range> entry : ranges.entrySet()) {
      MPVariableProto column = proto.getVariable(entry.getKey());
      double lower = Math.max(column.getLowerBound(), entry.getValue().lower().doubleValue());
      double upper = Math.min(column.getUpperBound(), entry.getValue().upper().doubleValue());
      if (lower > upper) {
        return Finding.INFEASIBLE;
      }
      copy.setVariable(
          entry.getKey(), column.toBuilder().setLowerBound(lower).setUpperBound(upper));
    }
    for (int column = 0; hint != null && column < hint.size(); column++) {
      copy.getSolutionHintBuilder().addVarIndex(column).addVarValue(hint.get(column).doubleValue());
    }
    Goal inUsersSense = new Goal(goal.gap(), sense() * goal.enough());
    MPSolutionResponse response =
        Scip.solve(copy.build(), linear().magnitudes(), inUsersSense, deadline);
    if (!Scip.hasSolution(response)) {
      return Finding.withoutSolution(response);
    }
    List<Double> values = new ArrayList<>(response.getVariableValueList());
    for (int column = 0; column < values.size(); column++) {
      values.set(column, linear().columns().get(column).nearest(values.get(column)));
    }
    return new Finding(values, sense() * Scip.bound(response));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LinearCopy that && proto.equals(that.proto);
  }

  @Override
  public int hashCode() {
    return proto.getVariableCount();
  }

  private int sense() {
    return proto.getMaximize() ? 1 : -1;
  }

  private LinearModel readLinearPart() {
    List<LinearModel.Column> columns = new ArrayList<>(proto.getVariableCount());
    for (MPVariableProto variable : proto.getVariableList()) {
      columns.add(
          new LinearModel.Column(
              variable.getLowerBound(),
              variable.getUpperBound(),
              variable.getIsInteger(),
              sense() * variable.getObjectiveCoefficient()));
    }
    Linearization rows = new Linearization(columns);
    proto.getConstraintList().forEach(constraint -> rows.add(rowOf(constraint), List.of()));
    for (MPGeneralConstraintProto general : proto.getGeneralConstraintList()) {
      MPIndicatorConstraint indicator = general.getIndicatorConstraint();
      int column = indicator.getVarIndex();
      if (general.hasIndicatorConstraint() && isBinary(columns.get(column))) {
        rows.add(
            rowOf(indicator.getConstraint()),
            List.of(indicator.getVarValue() == 1 ? column : ~column));
      } else {
        rows.leaveOut();
      }
    }
    return rows.model(sense() * proto.getObjectiveOffset(), sense());
  }

  private static boolean isBinary(LinearModel.Column column) {
    return column.isWhole() && column.lower() >= 0 && column.upper() <= 1;
  }

  private static LinearRow rowOf(MPConstraintProto constraint) {
    int[] indices = new int[constraint.getVarIndexCount()];
    double[] coefficients = new double[indices.length];
    for (int term = 0; term < indices.length; term++) {
      indices[term] = constraint.getVarIndex(term);
      coefficients[term] = constraint.getCoefficient(term);
    }
    return LinearRow.of(
        indices, coefficients, constraint.getLowerBound(), constraint.getUpperBound());
  }
}
