package org.mpknap.ortools.internal.solvers;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpModelProto;
import com.google.ortools.sat.CpObjectiveProto;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearConstraintProto;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mpknap.model.SolveOptions;
import org.mpknap.ortools.internal.CpSatTuning;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.SparseProgram;

/** One run of CP-SAT. */
final class CpSatRun {
  /** As in {@code #Bound 0.05s best:167 next:[168,172] max_lp}. */
  private static final Pattern BOUND_LINE =
      Pattern.compile("#Bound .* next:\\[[^,]+,(-?[\\d.]+(?:e[+-]\\d+)?)]");

  /** The log has nine digits. */
  private static final double LOGGED_PRECISION = 1e-8;

  private CpSatRun() {}

  static void run(Subproblem problem) {
    CpModel model = model(problem);
    if (problem.isOver()) {
      return;
    }
    CpSolver solver =
        solver(problem.search().options(), Magnitudes.of(problem.presolve().reduced()));
    solver.getParameters().setAbsoluteGapLimit(0).setRelativeGapLimit(problem.gap());
    CpSolverStatus status = solve(solver, model, problem);
    CpSolverResponse response = solver.response();
    if (status == CpSolverStatus.INFEASIBLE && !problem.search().hasPlan()) {
      problem.search().proveInfeasible(); // Without a plan, only the whole program is run.
      return;
    }
    switch (status) {
      case OPTIMAL, FEASIBLE -> {
        problem.offer(response::getSolution);
        // The one bound that is not a double. It is on the negated objective.
        problem.offerBound(BigInteger.valueOf(-response.getInnerObjectiveLowerBound()));
      }
      case UNKNOWN -> {} // Stopped before its first plan; the response's bound may be unset.
      default ->
          throw new IllegalStateException(
              "CP-SAT calls a feasible program %s. %s".formatted(status, solver.solutionInfo()));
    }
  }

  /** Returns a solver for a program of these magnitudes. */
  static CpSolver solver(SolveOptions options, Magnitudes magnitudes) {
    CpSolver solver = new CpSolver();
    solver.getParameters().setCatchSigintSignal(false).setNumWorkers(options.threads());
    CpSatTuning.apply(solver.getParameters(), magnitudes);
    return solver;
  }

  /** Returns the program without its objective. */
  static CpModel constraints(SparseProgram program) {
    CpModel model = new CpModel();
    CpModelProto.Builder proto = model.getBuilder();
    for (SparseProgram.Variable variable : program.variables()) {
      proto.addVariablesBuilder().addDomain(variable.lower()).addDomain(variable.upper());
    }
    for (SparseProgram.Inequality row : program.rows()) {
      LinearConstraintProto.Builder linear = proto.addConstraintsBuilder().getLinearBuilder();
      Arrays.stream(row.variables()).forEach(linear::addVars);
      Arrays.stream(row.coefficients()).forEach(linear::addCoeffs);
      linear.addDomain(Long.MIN_VALUE).addDomain(row.atMost());
    }
    return model;
  }

  private static CpModel model(Subproblem problem) {
    SparseProgram program = problem.presolve().reduced();
    CpModel model = constraints(program);
    CpModelProto.Builder proto = model.getBuilder();
    // CP-SAT minimises, and shows the objective times this factor.
    CpObjectiveProto.Builder objective =
        proto.getObjectiveBuilder().setScalingFactor(-1).setOffset(-problem.offset());
    for (int variable = 0; variable < program.variables().size(); variable++) {
      BigInteger profit = program.variables().get(variable).profit();
      if (profit.signum() != 0) {
        objective.addVars(variable).addCoeffs(-profit.longValueExact());
      }
    }
    if (problem.isHinted()) {
      long[] hint = problem.presolve().knownSolution();
      for (int variable = 0; variable < hint.length; variable++) {
        proto.getSolutionHintBuilder().addVars(variable).addValues(hint[variable]);
      }
    }
    return model;
  }

  /** Follows the solutions only if a listener wants them, or a start's bound may prove one. */
  private static CpSolverStatus solve(CpSolver solver, CpModel model, Subproblem problem) {
    BackEndSearch search = problem.search();
    if (search.options().listener().isEmpty() && !problem.isHinted()) {
      return problem
          .deadline()
          .supervise(() -> solver.solve(model), solver::stopSearch, () -> false);
    }
    if (search.options().listener().isPresent()) {
      // The log is the only way to hear of a bound between plans: setBestBoundCallback crashes.
      solver.getParameters().setLogSearchProgress(true).setLogToStdout(false);
      solver.setLogCallback(line -> search.attempt(() -> offerLoggedBound(problem, line)));
    }
    CpSolverSolutionCallback callback =
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            search.attempt(
                () -> {
                  problem.offer(this::solutionIntegerValue);
                  offerBound(problem, bestObjectiveBound(), 1e-12);
                });
          }
        };
    try {
      return problem
          .deadline()
          .supervise(
              () -> solver.solve(model, callback),
              solver::stopSearch,
              () -> search.hasFailed() || search.isGapClosed());
    } finally {
      callback.delete();
    }
  }

  private static void offerLoggedBound(Subproblem problem, String line) {
    Matcher logged = BOUND_LINE.matcher(line);
    if (logged.lookingAt()) {
      offerBound(problem, Double.parseDouble(logged.group(1)), LOGGED_PRECISION);
    }
  }

  /** Offers a bound on the shown objective, widened by its relative error. */
  private static void offerBound(Subproblem problem, double bound, double error) {
    double rounding = 0.5 + error * Math.abs(bound) + 1e-12 * Math.abs(problem.offset());
    problem.offerBound(new BigDecimal(bound - problem.offset() + rounding).toBigInteger());
  }
}
