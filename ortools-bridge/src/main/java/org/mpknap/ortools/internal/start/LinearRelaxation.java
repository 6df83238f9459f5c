package org.mpknap.ortools.internal.start;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.host.LinearModel;
import org.mpknap.ortools.internal.host.LinearRow;
import org.mpknap.ortools.internal.kernel.ReducedCosts;

/**
 * The prices of a model's rows in its LP relaxation, from GLOP. Bounds are computed again from the
 * prices, so they hold even if these are not optimal.
 */
final class LinearRelaxation {
  /** Prices every row at 0. */
  static final LinearRelaxation NONE = new LinearRelaxation(List.of(), List.of());

  /** Nearly all columns have two ends, and the dual simplex method flips many in one step. */
  private static final String PARAMETERS = "use_dual_simplex: true use_preprocessing: false";

  private final List<Double> prices;
  private final List<Double> values;

  private LinearRelaxation(List<Double> prices, List<Double> values) {
    this.prices = prices;
    this.values = values;
  }

  /**
   * Solves the relaxation. Returns nothing if it is infeasible, unbounded or not solved in time.
   */
  static Optional<LinearRelaxation> of(LinearModel model, Deadline deadline) {
    return solve(toProto(model), deadline)
        .map(
            solved ->
                new LinearRelaxation(solved.getDualValueList(), solved.getVariableValueList()));
  }

  /** Returns an LP's optimal solution, if GLOP finds one in time. */
  static Optional<MPSolutionResponse> solve(MPModelProto lp, Deadline deadline) {
    MPModelRequest request =
        MPModelRequest.newBuilder()
            .setModel(lp)
            .setSolverType(MPModelRequest.SolverType.GLOP_LINEAR_PROGRAMMING)
            .setSolverSpecificParameters(PARAMETERS)
            .setSolverTimeLimitSeconds(Math.max(1e-3, deadline.secondsLeft()))
            .build();
    return Optional.of(MPSolver.solveWithProto(request))
        .filter(response -> response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL);
  }

  /** Returns the row's price: positive if its upper side binds, and negative if its lower does. */
  double price(int row) {
    return prices.isEmpty() ? 0 : prices.get(row);
  }

  double value(int column) {
    return values.isEmpty() ? 0 : values.get(column);
  }

  /** Returns the bound at these prices, and the reduced costs of some whole, bounded columns. */
  ReducedCosts reducedCosts(LinearModel model, int[] columns) {
    List<LinearModel.Column> all = model.columns();
    PricedObjective objective =
        new PricedObjective(all.stream().mapToDouble(LinearModel.Column::gain).toArray(), this);
    objective.add(model.offset());
    for (int row = 0; row < model.rows().size(); row++) {
      objective.price(row, model.rows().get(row));
    }
    for (int column = 0; column < all.size(); column++) {
      objective.addBestOf(column, all.get(column).lower(), all.get(column).upper());
    }
    return new ReducedCosts(
        objective.bound(),
        Arrays.stream(columns).mapToDouble(objective::sureGain).toArray(),
        Arrays.stream(columns)
            .mapToLong(c -> (long) Math.ceil(model.columns().get(c).lower()))
            .toArray(),
        Arrays.stream(columns)
            .mapToLong(c -> (long) Math.floor(model.columns().get(c).upper()))
            .toArray());
  }

  private static MPModelProto toProto(LinearModel model) {
    MPModelProto.Builder proto = MPModelProto.newBuilder().setMaximize(true);
    for (LinearModel.Column column : model.columns()) {
      proto
          .addVariableBuilder()
          .setLowerBound(column.lower())
          .setUpperBound(column.upper())
          .setObjectiveCoefficient(column.gain());
    }
    for (LinearRow row : model.rows()) {
      MPConstraintProto.Builder sum =
          proto.addConstraintBuilder().setLowerBound(row.lower()).setUpperBound(row.upper());
      Arrays.stream(row.columns()).forEach(sum::addVarIndex);
      Arrays.stream(row.coefficients()).forEach(sum::addCoefficient);
    }
    return proto.build();
  }
}
