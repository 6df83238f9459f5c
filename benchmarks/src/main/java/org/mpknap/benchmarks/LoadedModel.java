package org.mpknap.benchmarks;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mpknap.benchmarks.PlainModel.Column;
import org.mpknap.benchmarks.PlainModel.Constraint;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.ModelStart;

/** A {@link PlainModel} in one of OR-Tools' modelling interfaces. */
interface LoadedModel extends AutoCloseable {
  static LoadedModel of(String backEnd, PlainModel model) {
    return backEnd.equals("scip") ? new InScip(model) : new InCpSat(model);
  }

  ModelStart findStart(SolveOptions options);

  /** Returns each column's value in a start that has a solution. */
  double[] values(ModelStart start);

  /** Returns the factor by which the objective was multiplied. */
  double objectiveScale();

  /** Returns each column's value, if the back end proves the gap in time. */
  Optional<double[]> solve(double gap, double seconds);

  @Override
  default void close() {}

  /** In a {@link CpModel}, with whole amounts. Powers of ten make the coefficients whole. */
  final class InCpSat implements LoadedModel {
    private static final int MOST_OBJECTIVE_DECIMALS = 4;
    private static final int MANY_COLUMNS = 20_000;

    private final CpModel model = new CpModel();
    private final List<IntVar> variables = new ArrayList<>();
    private final double objectiveScale;

    private InCpSat(PlainModel plain) {
      int decimals = decimals(plain.columns().stream().map(Column::objective));
      objectiveScale = Math.pow(10, Math.min(MOST_OBJECTIVE_DECIMALS, decimals));
      LinearExprBuilder objective = LinearExpr.newBuilder();
      for (Column column : plain.columns()) {
        IntVar variable =
            model.newIntVar(Math.round(column.lower()), Math.round(column.upper()), "");
        variables.add(variable);
        objective.addTerm(variable, Math.round(column.objective() * objectiveScale));
      }
      if (plain.maximises()) {
        model.maximize(objective);
      } else {
        model.minimize(objective);
      }
      plain.rows().forEach(this::add);
    }

    private void add(Constraint row) {
      Stream<Double> sides = Stream.of(row.lower(), row.upper()).filter(Double::isFinite);
      double scale = Math.pow(10, decimals(Stream.concat(row.terms().values().stream(), sides)));
      LinearExprBuilder sum = LinearExpr.newBuilder();
      row.terms().forEach((j, weight) -> sum.addTerm(variables.get(j), Math.round(weight * scale)));
      model.addLinearConstraint(
          sum, Math.round(row.lower() * scale), Math.round(row.upper() * scale));
    }

    private static int decimals(Stream<Double> numbers) {
      return numbers
          .filter(number -> number != Math.rint(number))
          .mapToInt(number -> BigDecimal.valueOf(number).stripTrailingZeros().scale())
          .max()
          .orElse(0);
    }

    @Override
    public ModelStart findStart(SolveOptions options) {
      return ModelStart.find(options, model);
    }

    @Override
    public double[] values(ModelStart start) {
      return variables.stream().mapToLong(start::valueOf).asDoubleStream().toArray();
    }

    @Override
    public double objectiveScale() {
      return objectiveScale;
    }

    /** The parameters are those that {@code CpSatBlock.tune} sets for such models. */
    @Override
    public Optional<double[]> solve(double gap, double seconds) {
      CpSolver solver = new CpSolver();
      solver
          .getParameters()
          .setCatchSigintSignal(false)
          .setNumWorkers(Machine.THREADS)
          .setRelativeGapLimit(gap)
          .setMaxTimeInSeconds(seconds)
          .setLinearizationLevel(2)
          .addSubsolvers("max_lp")
          .setKeepAllFeasibleSolutionsInPresolve(variables.size() > MANY_COLUMNS)
          .setPresolveInclusionWorkLimit(0);
      return solver.solve(model) == CpSolverStatus.OPTIMAL
          ? Optional.of(variables.stream().mapToLong(solver::value).asDoubleStream().toArray())
          : Optional.empty();
    }
  }

  /** In an {@link MPSolver} for SCIP. */
  final class InScip implements LoadedModel {
    private final MPSolver solver = MPSolver.createSolver("SCIP");
    private final List<MPVariable> variables = new ArrayList<>();

    private InScip(PlainModel plain) {
      for (Column column : plain.columns()) {
        MPVariable variable = solver.makeVar(column.lower(), column.upper(), column.isWhole(), "");
        variables.add(variable);
        solver.objective().setCoefficient(variable, column.objective());
      }
      solver.objective().setOptimizationDirection(plain.maximises());
      for (Constraint row : plain.rows()) {
        MPConstraint sum = solver.makeConstraint(row.lower(), row.upper());
        row.terms().forEach((j, weight) -> sum.setCoefficient(variables.get(j), weight));
      }
    }

    @Override
    public ModelStart findStart(SolveOptions options) {
      return ModelStart.find(options, solver);
    }

    @Override
    public double[] values(ModelStart start) {
      return variables.stream().mapToDouble(start::valueOf).toArray();
    }

    @Override
    public double objectiveScale() {
      return 1;
    }

    @Override
    public Optional<double[]> solve(double gap, double seconds) {
      solver.setSolverSpecificParametersAsString("misc/catchctrlc = FALSE");
      solver.setTimeLimit(1 + Math.round(seconds * 1000));
      MPSolverParameters parameters = new MPSolverParameters();
      parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, gap);
      return solver.solve(parameters) == MPSolver.ResultStatus.OPTIMAL
          ? Optional.of(variables.stream().mapToDouble(MPVariable::solutionValue).toArray())
          : Optional.empty();
    }

    @Override
    public void close() {
      solver.delete();
    }
  }
}
