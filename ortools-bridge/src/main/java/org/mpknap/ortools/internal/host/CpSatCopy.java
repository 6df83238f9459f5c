package org.mpknap.ortools.internal.host;

import com.google.common.base.Suppliers;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.FloatObjectiveProto;
import com.google.ortools.sat.IntegerVariableProto;
import com.google.ortools.sat.PartialVariableAssignment;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mpknap.ortools.internal.CpSatTuning;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.host.HostModel.Range;

/** A copy of a {@link CpModel}, which CP-SAT solves. */
final class CpSatCopy implements ModelCopy {

  private final CpModelProto proto;
  private final PartialVariableAssignment given;
  private final Supplier<LinearModel> linear = Suppliers.memoize(this::readLinearPart);

  CpSatCopy(CpModelProto proto) {
    given = proto.getSolutionHint();
    this.proto = proto.toBuilder().clearSolutionHint().build();
  }

  @Override
  public Map<Integer, Number> hints() {
    Map<Integer, Number> hints = new HashMap<>();
    for (int entry = 0; entry < Math.min(given.getVarsCount(), given.getValuesCount()); entry++) {
      hints.put(given.getVars(entry), given.getValues(entry));
    }
    return hints;
  }

  @Override
  public boolean isExact() {
    return true;
  }

  @Override
  public ObjectiveTerms objective() {
    ObjectiveTerms terms = proto.hasObjective() ? ObjectiveTerms.exact() : ObjectiveTerms.rounded();
    CpObjectiveProto whole = proto.getObjective(); // Always minimised.
    for (int term = 0; term < whole.getVarsCount(); term++) {
      int reference = whole.getVars(term);
      BigDecimal coefficient = BigDecimal.valueOf(whole.getCoeffs(term));
      terms.add(CpSatHost.columnOf(reference), reference < 0 ? coefficient : coefficient.negate());
    }
    FloatObjectiveProto floating = proto.getFloatingPointObjective();
    for (int term = 0; term < floating.getVarsCount(); term++) {
      BigDecimal coefficient = new BigDecimal(floating.getCoeffs(term));
      terms.add(
          floating.getVars(term), floating.getMaximize() ? coefficient : coefficient.negate());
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
    CpModel model = new CpModel();
    CpModelProto.Builder copy = model.getBuilder().mergeFrom(proto);
    for (Map.Entry<Integer, Range> entry : ranges.entrySet()) {
      List<Long> domain =
          CpSatHost.intersection(
              proto.getVariables(entry.getKey()).getDomainList(), entry.getValue());
      if (domain.isEmpty()) {
        return Finding.INFEASIBLE;
      }
      copy.setVariables(entry.getKey(), IntegerVariableProto.newBuilder().addAllDomain(domain));
    }
    for (int column = 0; hint != null && column < hint.size(); column++) {
      copy.getSolutionHintBuilder().addVars(column).addValues(hint.get(column).longValue());
    }
    CpSolver solver = new CpSolver();
    solver
        .getParameters()
        .setCatchSigintSignal(false)
        .setNumWorkers(threads)
        .setAbsoluteGapLimit(0)
        .setRelativeGapLimit(goal.gap());
    CpSatTuning.apply(solver.getParameters(), linear().magnitudes());
    CpSolverResponse response = run(solver, model, goal, deadline);
    return switch (response.getStatus()) {
      case OPTIMAL, FEASIBLE ->
          new Finding(response.getSolutionList(), sense() * response.getBestObjectiveBound());
      case INFEASIBLE -> Finding.INFEASIBLE;
      case MODEL_INVALID ->
          throw new IllegalArgumentException(
              "CP-SAT rejects the model: " + response.getSolutionInfo());
      default -> Finding.NOTHING;
    };
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CpSatCopy that && proto.equals(that.proto);
  }

  @Override
  public int hashCode() {
    return proto.getVariablesCount();
  }

  private CpSolverResponse run(CpSolver solver, CpModel model, Goal goal, Deadline deadline) {
    AtomicBoolean reached = new AtomicBoolean();
    CpSolverSolutionCallback callback =
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            reached.set(sense() * objectiveValue() >= goal.enough());
          }
        };
    try {
      var unused =
          deadline.supervise(() -> solver.solve(model, callback), solver::stopSearch, reached::get);
      return solver.response();
    } finally {
      callback.delete();
    }
  }

  /**
   * A whole objective is minimised, and shown times a factor that is negative if it is maximised.
   */
  private int sense() {
    boolean maximises =
        proto.hasObjective()
            ? proto.getObjective().getScalingFactor() < 0
            : proto.getFloatingPointObjective().getMaximize();
    return maximises ? 1 : -1;
  }

  private LinearModel readLinearPart() {
    double[] gains = new double[proto.getVariablesCount()];
    CpObjectiveProto whole = proto.getObjective();
    double factor = whole.getScalingFactor() == 0 ? -1 : -Math.abs(whole.getScalingFactor());
    for (int term = 0; term < whole.getVarsCount(); term++) {
      int reference = whole.getVars(term);
      gains[CpSatHost.columnOf(reference)] +=
          (reference < 0 ? -factor : factor) * (double) whole.getCoeffs(term);
    }
    FloatObjectiveProto floating = proto.getFloatingPointObjective();
    for (int term = 0; term < floating.getVarsCount(); term++) {
      gains[floating.getVars(term)] += sense() * floating.getCoeffs(term);
    }
    double offset = factor * whole.getOffset() + sense() * floating.getOffset();

    boolean complete = whole.getDomainCount() == 0 && proto.getAssumptionsCount() == 0;
    List<LinearModel.Column> columns = new ArrayList<>(gains.length);
    for (IntegerVariableProto variable : proto.getVariablesList()) {
      int ends = variable.getDomainCount();
      if (ends == 0) {
        throw new IllegalArgumentException(
            "CP-SAT rejects the model: the variable \"%s\" has no values."
                .formatted(variable.getName()));
      }
      complete &= ends == 2;
      columns.add(
          new LinearModel.Column(
              (double) variable.getDomain(0),
              (double) variable.getDomain(ends - 1),
              true,
              gains[columns.size()]));
    }
    Linearization rows = new Linearization(columns);
    if (!complete) {
      rows.leaveOut();
    }
    proto.getConstraintsList().forEach(constraint -> CpSatRows.add(constraint, rows));
    return rows.model(offset, sense());
  }
}
