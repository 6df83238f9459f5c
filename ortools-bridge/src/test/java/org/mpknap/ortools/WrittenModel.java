package org.mpknap.ortools;

import static org.mpknap.ortools.AlgebraicModel.INFINITY;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.modelbuilder.LinearExprBuilder;
import com.google.ortools.modelbuilder.ModelBuilder;
import com.google.ortools.modelbuilder.ModelSolver;
import com.google.ortools.modelbuilder.SolveStatus;
import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.DoubleLinearExpr;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.mpknap.ortools.AlgebraicModel.Column;
import org.mpknap.ortools.AlgebraicModel.Constraint;
import org.mpknap.ortools.AlgebraicModel.Row;
import org.mpknap.ortools.AlgebraicModel.Sum;
import org.mpknap.ortools.internal.NativeLibraries;
import org.mpknap.ortools.internal.Scip;
import org.mpknap.ortools.internal.host.CpSatHost;
import org.mpknap.ortools.internal.host.HostModel;
import org.mpknap.ortools.internal.host.ModelBuilderHost;
import org.mpknap.ortools.internal.host.MpSolverHost;

/**
 * A {@link AlgebraicModel} in a modelling interface. Its rows and columns come in a random order,
 * and each row and the objective are multiplied by a random number of either sign.
 */
final class WrittenModel implements AutoCloseable {
  enum Form {
    CP_MODEL,
    MP_SOLVER,
    MODEL_BUILDER,
    MPS
  }

  private static final double[] WHOLE_FACTORS = {1, 1, 2, 3, 10};
  private static final double[] FACTORS = {1, 1, 2, 1 / 3.0, 0.1, 7.3, 1000, Math.PI};

  private final AlgebraicModel plain;
  private final Random random;
  private final double[] factors;
  private final double objectiveFactor;
  private final Sum objective;

  /** The plain model's columns, in the order in which they are written. */
  private final List<Integer> order;

  private HostModel host;
  private ToDoubleBiFunction<ModelStart, Integer> valueAt;
  private DoubleSupplier solve;
  private Runnable close = () -> {};

  WrittenModel(AlgebraicModel plain, Form form, Random random) {
    NativeLibraries.require();
    this.plain = plain;
    this.random = random;
    factors = form == Form.CP_MODEL ? WHOLE_FACTORS : FACTORS;
    objectiveFactor = factor(FACTORS);
    objective = Sum.ZERO.plus(objectiveFactor, plain.objective);
    order = shuffled(IntStream.range(0, plain.columns.size()).boxed().toList());
    switch (form) {
      case CP_MODEL -> writeCpModel();
      case MP_SOLVER -> writeMpSolver();
      case MODEL_BUILDER -> use(modelBuilder());
      case MPS -> use(fromMps());
    }
  }

  HostModel host() {
    return host;
  }

  /** Returns a value of the written objective as the plain model has it. */
  double inPlainUnits(double value) {
    return value / objectiveFactor;
  }

  double valueOf(ModelStart start, int column) {
    return valueAt.applyAsDouble(start, order.indexOf(column));
  }

  /** Returns the hints, by the plain model's columns. */
  double[] hints() {
    double[] hints = new double[order.size()];
    host.copy().hints().forEach((at, value) -> hints[order.get(at)] = value.doubleValue());
    return hints;
  }

  /** Returns the optimum in the interface's own back end, in plain units; NaN if it has none. */
  double solve() {
    return inPlainUnits(solve.getAsDouble());
  }

  @Override
  public void close() {
    close.run();
  }

  private void writeCpModel() {
    CpModel model = new CpModel();
    IntVar[] variables = new IntVar[order.size()];
    for (int index : order) {
      Column column = plain.columns.get(index);
      variables[index] =
          column.lower() == 0 && column.upper() == 1
              ? model.newBoolVar("")
              : model.newIntVar((long) column.lower(), (long) column.upper(), "");
    }
    for (Constraint constraint : shuffled(plain.constraints)) {
      if (constraint.inCpSat() != null && random.nextInt(4) > 0) {
        Literal[] literals =
            constraint.literals().stream().map(l -> literal(l, variables)).toArray(Literal[]::new);
        constraint.inCpSat().accept(model, literals);
        continue;
      }
      for (Row row : scaled(constraint.rows())) {
        var added =
            model.addLinearConstraint(
                whole(row.sum(), variables), (long) row.lower(), (long) row.upper());
        if (row.condition() != null) {
          added.onlyEnforceIf(literal(row.condition(), variables));
        }
      }
    }
    setObjective(model, variables);
    host = new CpSatHost(model);
    valueAt = (start, at) -> start.valueOf(variables[order.get(at)]);
    solve =
        () -> {
          CpSolver solver = new CpSolver();
          solver.getParameters().setNumWorkers(1).setCatchSigintSignal(false);
          return solver.solve(model) == CpSolverStatus.OPTIMAL
              ? objective.at(column -> solver.value(variables[column]))
              : Double.NaN;
        };
  }

  private void setObjective(CpModel model, IntVar[] variables) {
    if (objectiveFactor != Math.rint(objectiveFactor)) {
      DoubleLinearExpr sum =
          DoubleLinearExpr.weightedSumWithOffset(
              objective.terms().keySet().stream().map(c -> variables[c]).toArray(IntVar[]::new),
              objective.terms().values().stream().mapToDouble(gain -> gain).toArray(),
              objective.constant());
      model.maximize(sum);
      model.getBuilder().getFloatingPointObjectiveBuilder().setMaximize(objectiveFactor > 0);
    } else if (objectiveFactor > 0) {
      model.maximize(whole(objective, variables));
    } else {
      model.minimize(whole(objective, variables));
    }
  }

  private static LinearExpr whole(Sum sum, IntVar[] variables) {
    var terms = LinearExpr.newBuilder().add((long) sum.constant());
    sum.terms().forEach((column, size) -> terms.addTerm(variables[column], size.longValue()));
    return terms.build();
  }

  private static Literal literal(Sum literal, IntVar[] variables) {
    BoolVar variable = (BoolVar) variables[columnOf(literal)];
    return literal.constant() == 0 ? variable : variable.not();
  }

  private void writeMpSolver() {
    MPSolver model = Scip.create();
    MPVariable[] variables = new MPVariable[order.size()];
    for (int index : order) {
      Column column = plain.columns.get(index);
      variables[index] = model.makeVar(column.lower(), column.upper(), column.isWhole(), "");
    }
    for (Row row : linearRows()) {
      MPConstraint added = model.makeConstraint(row.lower(), row.upper());
      row.sum().terms().forEach((column, size) -> added.setCoefficient(variables[column], size));
    }
    objective.terms().forEach((c, gain) -> model.objective().setCoefficient(variables[c], gain));
    model.objective().setOffset(objective.constant());
    model.objective().setOptimizationDirection(objectiveFactor > 0);
    host = new MpSolverHost(model);
    valueAt = (start, at) -> start.valueOf(variables[order.get(at)]);
    solve =
        () -> {
          MPSolverParameters exact = new MPSolverParameters();
          exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
          return model.solve(exact) == MPSolver.ResultStatus.OPTIMAL
              ? model.objective().value()
              : Double.NaN;
        };
    close = model::delete;
  }

  private ModelBuilder modelBuilder() {
    ModelBuilder model = new ModelBuilder();
    for (int index : order) {
      Column column = plain.columns.get(index);
      model.newVar(column.lower(), column.upper(), column.isWhole(), "");
    }
    for (Row row : scaled(shuffled(plain.rows()))) {
      LinearExprBuilder sum = expression(row.sum(), model);
      if (row.condition() == null) {
        model.addLinearConstraint(sum, row.lower(), row.upper());
      } else {
        model.addEnforcedLinearConstraint(
            sum,
            row.lower(),
            row.upper(),
            model.varFromIndex(order.indexOf(columnOf(row.condition()))),
            row.condition().constant() == 0);
      }
    }
    model.optimize(expression(objective, model), objectiveFactor > 0);
    return model;
  }

  private LinearExprBuilder expression(Sum sum, ModelBuilder model) {
    LinearExprBuilder terms = com.google.ortools.modelbuilder.LinearExpr.newBuilder();
    sum.terms().forEach((c, size) -> terms.addTerm(model.varFromIndex(order.indexOf(c)), size));
    return terms.add(sum.constant());
  }

  /** OR-Tools' own writer keeps only six digits. */
  private ModelBuilder fromMps() {
    List<Row> rows = linearRows();
    StringBuilder kinds = new StringBuilder(" N gain\n");
    StringBuilder sides = new StringBuilder(" rhs gain " + -objective.constant() + "\n");
    StringBuilder ranges = new StringBuilder();
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      boolean hasUpper = row.upper() < INFINITY;
      kinds.append(
          " %s r%s\n".formatted(row.lower() == row.upper() ? "E" : hasUpper ? "L" : "G", r));
      sides.append(" rhs r%s %s\n".formatted(r, hasUpper ? row.upper() : row.lower()));
      double width = row.upper() - row.lower();
      ranges.append(width > 0 && width < INFINITY ? " range r%s %s\n".formatted(r, width) : "");
    }
    StringBuilder terms = new StringBuilder();
    StringBuilder bounds = new StringBuilder();
    for (int c : order) {
      Column column = plain.columns.get(c);
      terms.append(column.isWhole() ? " m 'MARKER' 'INTORG'\n" : "");
      terms.append(" c%s gain %s\n".formatted(c, objective.terms().getOrDefault(c, 0.0)));
      for (int r = 0; r < rows.size(); r++) {
        Double size = rows.get(r).sum().terms().get(c);
        terms.append(size == null ? "" : " c%s r%s %s\n".formatted(c, r, size));
      }
      terms.append(column.isWhole() ? " m 'MARKER' 'INTEND'\n" : "");
      bounds.append(" LO b c%s %s\n UP b c%s %s\n".formatted(c, column.lower(), c, column.upper()));
    }
    String text =
        "NAME plain\nOBJSENSE\n %s\nROWS\n%sCOLUMNS\n%sRHS\n%sRANGES\n%sBOUNDS\n%sENDATA\n"
            .formatted(objectiveFactor > 0 ? "MAX" : "MIN", kinds, terms, sides, ranges, bounds);
    ModelBuilder model = new ModelBuilder();
    if (!model.importFromMpsString(text)) {
      throw new AssertionError(text);
    }
    return model;
  }

  private void use(ModelBuilder model) {
    host = new ModelBuilderHost(model);
    valueAt = (start, at) -> start.valueOf(model.varFromIndex(at));
    solve =
        () -> {
          ModelSolver solver = new ModelSolver("scip");
          solver.setSolverSpecificParameters("misc/catchctrlc = FALSE");
          return solver.solve(model) == SolveStatus.OPTIMAL
              ? solver.getObjectiveValue()
              : Double.NaN;
        };
  }

  private List<Row> linearRows() {
    return scaled(shuffled(plain.rows()).stream().map(Row::withBigM).toList());
  }

  /** Returns the rows, each times a factor, with their constants on their sides. */
  private List<Row> scaled(List<Row> rows) {
    List<Row> scaled = new ArrayList<>();
    for (Row row : rows) {
      double factor = factor(factors);
      double one = factor * (row.lower() - row.sum().constant());
      double other = factor * (row.upper() - row.sum().constant());
      Sum sum = Sum.ZERO.plus(factor, new Sum(row.sum().terms(), 0));
      scaled.add(new Row(sum, Math.min(one, other), Math.max(one, other), row.condition()));
    }
    return scaled;
  }

  private double factor(double[] choices) {
    return (random.nextBoolean() ? 1 : -1) * choices[random.nextInt(choices.length)];
  }

  private <T> List<T> shuffled(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static int columnOf(Sum literal) {
    return literal.terms().keySet().iterator().next();
  }
}
