package org.mpknap.ortools;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mpknap.ortools.internal.NativeLibraries;

/** A MIP that is maximised, in no modelling interface yet. See {@link WrittenModel}. */
final class AlgebraicModel {
  static final double INFINITY = Double.POSITIVE_INFINITY;

  /** More than any sum under a condition can reach. */
  private static final double BIG_M = 500;

  record Column(double lower, double upper, boolean isWhole) {}

  /** A linear expression. A literal is a binary column, or 1 less one. */
  record Sum(Map<Integer, Double> terms, double constant) {
    static final Sum ZERO = new Sum(Map.of(), 0);

    static Sum of(List<Sum> parts) {
      return parts.stream().reduce(ZERO, (sum, part) -> sum.plus(1, part));
    }

    Sum plus(double factor, Sum other) {
      Map<Integer, Double> sum = new HashMap<>(terms);
      other.terms.forEach((column, size) -> sum.merge(column, factor * size, Double::sum));
      sum.values().removeIf(size -> size == 0);
      return new Sum(sum, constant + factor * other.constant);
    }

    Sum plus(double number) {
      return new Sum(terms, constant + number);
    }

    Sum not() {
      return ZERO.plus(-1, this).plus(1);
    }

    double at(IntToDoubleFunction values) {
      return constant
          + terms.keySet().stream().mapToDouble(c -> terms.get(c) * values.applyAsDouble(c)).sum();
    }
  }

  /** A row. If it has a literal as its condition, it has only an upper side. */
  record Row(Sum sum, double lower, double upper, Sum condition) {
    static Row atMost(Sum sum, double most) {
      return new Row(sum, -INFINITY, most, null);
    }

    Row withBigM() {
      return condition == null ? this : atMost(sum.plus(-BIG_M, condition.not()), upper);
    }
  }

  /** Some rows, and how CP-SAT says the same of these literals, if it has a way of its own. */
  record Constraint(List<Row> rows, List<Sum> literals, BiConsumer<CpModel, Literal[]> inCpSat) {}

  final List<Column> columns = new ArrayList<>();
  final List<Constraint> constraints = new ArrayList<>();
  Sum objective = Sum.ZERO;

  Sum column(double lower, double upper, boolean isWhole) {
    columns.add(new Column(lower, upper, isWhole));
    return new Sum(Map.of(columns.size() - 1, 1.0), 0);
  }

  void add(Sum sum, double lower, double upper) {
    add(new Row(sum, lower, upper, null));
  }

  void add(Row row) {
    constraints.add(new Constraint(List.of(row), List.of(), null));
  }

  List<Row> rows() {
    return constraints.stream().flatMap(constraint -> constraint.rows().stream()).toList();
  }

  boolean isSatisfiedBy(IntToDoubleFunction values) {
    return IntStream.range(0, columns.size())
            .allMatch(
                index -> {
                  Column column = columns.get(index);
                  double value = values.applyAsDouble(index);
                  return value >= column.lower()
                      && value <= column.upper()
                      && (!column.isWhole() || value == Math.rint(value));
                })
        && rows().stream()
            .map(Row::withBigM)
            .allMatch(
                row ->
                    row.sum().at(values) >= row.lower() - 1e-6
                        && row.sum().at(values) <= row.upper() + 1e-6);
  }

  /**
   * Returns the optimum by SCIP: infinite if the model is unbounded, or negative and infeasible.
   */
  double optimum() {
    if (solve(Sum.ZERO).getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
      return -INFINITY;
    }
    MPSolutionResponse response = solve(objective);
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
        ? response.getObjectiveValue()
        : INFINITY;
  }

  private MPSolutionResponse solve(Sum goal) {
    NativeLibraries.require();
    MPModelProto.Builder model =
        MPModelProto.newBuilder().setMaximize(true).setObjectiveOffset(goal.constant());
    for (Column column : columns) {
      double gain = goal.terms().getOrDefault(model.getVariableCount(), 0.0);
      model
          .addVariableBuilder()
          .setLowerBound(column.lower())
          .setUpperBound(column.upper())
          .setIsInteger(column.isWhole())
          .setObjectiveCoefficient(gain);
    }
    for (Row given : rows()) {
      Row row = given.withBigM();
      MPConstraintProto.Builder sum =
          model
              .addConstraintBuilder()
              .setLowerBound(row.lower() - row.sum().constant())
              .setUpperBound(row.upper() - row.sum().constant());
      row.sum().terms().forEach((column, size) -> sum.addVarIndex(column).addCoefficient(size));
    }
    return MPSolver.solveWithProto(
        MPModelRequest.newBuilder()
            .setModel(model)
            .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
            .setSolverSpecificParameters(
                "misc/catchctrlc = FALSE\nnumerics/feastol = 1e-8\nseparating/maxroundsroot = 0")
            .build());
  }
}
