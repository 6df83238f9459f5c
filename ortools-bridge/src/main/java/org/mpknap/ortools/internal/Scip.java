package org.mpknap.ortools.internal;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPModelRequest;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverParameters.DoubleParam;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import com.google.ortools.linearsolver.MPVariable;
import com.google.ortools.linearsolver.MPVariableProto;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs SCIP in a way that is fit for somebody else's JVM, and safe with large numbers. */
public final class Scip {
  /** The relative error that is allowed for in a bound. */
  public static final double PRECISION = 1e-10;

  /** From sizes of about 10^5, Gomory and mixed-integer rounding cuts can cut off the optimum. */
  private static final double LARGEST_SIZE_FOR_ROUNDING_CUTS = 0x1p14;

  /**
   * Presolve fills a table of items by capacity for a lone knapsack, and cannot be stopped in it.
   */
  private static final double LARGEST_TABLE = 1e7;

  /** About how long SCIP runs between two looks at its plan and bound. */
  private static final long SLICE_NANOS = 250_000_000;

  private Scip() {}

  /**
   * Returns a solver that leaves SIGINT alone. The caller has to delete it.
   *
   * @param settings further lines in the form of SCIP's settings file
   */
  public static MPSolver create(String... settings) {
    MPSolver solver = MPSolver.createSolver("SCIP");
    if (solver == null) {
      throw new IllegalStateException(
          "This build of OR-Tools has no SCIP. Use the ortools-java of Maven Central.");
    }
    configure(solver, List.of(settings));
    return solver;
  }

  /**
   * Solves a user's model of these magnitudes until the goal is reached or the time is up.
   *
   * <p>OR-Tools reports SCIP's "infeasible or unbounded" as infeasible. Where the objective could
   * run off, a search for any solution tells which it is.
   */
  public static MPSolutionResponse solve(
      MPModelProto model, Magnitudes magnitudes, Goal goal, Deadline deadline) {
    MPSolutionResponse response = solveAsItIs(model, magnitudes, goal, deadline);
    boolean hasNoOptimum =
        response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE
            || response.getStatus() == MPSolverResponseStatus.MPSOLVER_UNBOUNDED;
    if (!hasNoOptimum || model.getVariableList().stream().allMatch(Scip::addsFinitely)) {
      return response;
    }
    MPModelProto.Builder aimless = model.toBuilder();
    aimless.getVariableBuilderList().forEach(MPVariableProto.Builder::clearObjectiveCoefficient);
    MPSolutionResponse any = solveAsItIs(aimless.build(), magnitudes, Goal.ANY_SOLUTION, deadline);
    return hasSolution(any)
        ? MPSolutionResponse.newBuilder()
            .setStatus(MPSolverResponseStatus.MPSOLVER_UNBOUNDED)
            .build()
        : any;
  }

  /**
   * Also shows where the search stands: after the root, and then a few times a second.
   *
   * <p>Java has no callback from SCIP. So it is paused by a limit on its nodes, and goes on in the
   * same tree. Unlike a time limit that cuts no node short, so the search stays the same.
   *
   * @param watcher returns whether to go on
   */
  public static MPSolutionResponse solve(
      MPModelProto model,
      Magnitudes magnitudes,
      Goal goal,
      Deadline deadline,
      @Nullable Predicate<MPSolutionResponse> watcher) {
    MPSolver solver = create();
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      String fault = solver.loadModelFromProto(model);
      if (!fault.isEmpty()) {
        throw new IllegalArgumentException("OR-Tools rejects the model: " + fault);
      }
      parameters.setDoubleParam(DoubleParam.RELATIVE_MIP_GAP, goal.gap());
      parameters.setDoubleParam(DoubleParam.PRIMAL_TOLERANCE, tolerance(magnitudes));
      // SCIP looks at its clock in places where it does not look for a stop. 0 would mean no limit.
      solver.setTimeLimit((long) (deadline.secondsLeft() * 1000) + 2);
      long step = 1;
      for (long nodes = watcher == null ? -1 : 1; ; nodes = solver.nodes() + step) {
        configure(solver, settings(magnitudes, goal, nodes));
        long start = System.nanoTime();
        MPSolver.ResultStatus status =
            deadline.supervise(() -> solver.solve(parameters), solver::interruptSolve, () -> false);
        step = System.nanoTime() - start < SLICE_NANOS ? 2 * step : Math.max(1, step / 2);
        MPSolutionResponse response = solver.createSolutionResponseProto();
        if (watcher == null
            || !isPaused(solver, status, nodes)
            || deadline.callsForStop()
            || !watcher.test(response)) {
          return response;
        }
        solver.setHint(new MPVariable[0], new double[0]); // A search under way fails on a hint.
      }
    } finally {
      parameters.delete();
      solver.delete();
    }
  }

  /** Returns whether the response holds a solution. */
  public static boolean hasSolution(MPSolutionResponse response) {
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_OPTIMAL
        || response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE;
  }

  /** Returns the response's bound. SCIP writes 10^20 where it has none. */
  public static double bound(MPSolutionResponse response) {
    double bound = response.getBestObjectiveBound();
    return Math.abs(bound) < 1e20 ? bound : bound * Double.POSITIVE_INFINITY;
  }

  /** SCIP takes 10^20 for infinity. */
  private static boolean addsFinitely(MPVariableProto column) {
    return column.getObjectiveCoefficient() == 0
        || (column.getLowerBound() > -1e20 && column.getUpperBound() < 1e20);
  }

  /** Only a request takes SOS and other general constraints. It cannot be interrupted. */
  private static MPSolutionResponse solveAsItIs(
      MPModelProto model, Magnitudes magnitudes, Goal goal, Deadline deadline) {
    if (model.getGeneralConstraintCount() == 0) {
      return solve(model, magnitudes, goal, deadline, null);
    }
    List<String> settings = new ArrayList<>(settings(magnitudes, goal, -1));
    settings.add("limits/gap = " + goal.gap());
    settings.add("numerics/feastol = " + tolerance(magnitudes));
    MPSolutionResponse response =
        MPSolver.solveWithProto(
            MPModelRequest.newBuilder()
                .setModel(model)
                .setSolverType(MPModelRequest.SolverType.SCIP_MIXED_INTEGER_PROGRAMMING)
                .setSolverSpecificParameters(text(settings))
                .setSolverTimeLimitSeconds(Math.max(1e-3, deadline.secondsLeft()))
                .build());
    if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_MODEL_INVALID) {
      throw new IllegalArgumentException("OR-Tools rejects the model: " + response.getStatusStr());
    }
    return response;
  }

  private static boolean isPaused(MPSolver solver, MPSolver.ResultStatus status, long nodes) {
    return (status == MPSolver.ResultStatus.FEASIBLE || status == MPSolver.ResultStatus.NOT_SOLVED)
        && solver.nodes() >= nodes;
  }

  private static void configure(MPSolver solver, List<String> settings) {
    solver.setSolverSpecificParametersAsString(text(settings));
  }

  private static String text(List<String> settings) {
    return "misc/catchctrlc = FALSE\n" + String.join("\n", settings);
  }

  /**
   * SCIP's defaults, but for what goes wrong with large numbers.
   *
   * @param nodes after how many nodes in all to pause, or -1 for never
   */
  private static List<String> settings(Magnitudes magnitudes, Goal goal, long nodes) {
    List<String> settings = new ArrayList<>();
    if (nodes >= 0) {
      settings.add("limits/totalnodes = " + nodes);
      // This propagator serves nonlinear programs only, and fails when a search is resumed.
      settings.add("propagating/genvbounds/freq = -1");
    }
    if (magnitudes.size() > LARGEST_SIZE_FOR_ROUNDING_CUTS) {
      settings.add("separating/gomory/freq = -1");
      settings.add("separating/aggregation/freq = -1");
    }
    if (magnitudes.row() * magnitudes.wholeCount() > LARGEST_TABLE) {
      settings.add("constraints/knapsack/dualpresolving = FALSE");
    }
    if (Double.isFinite(goal.enough())) {
      settings.add("limits/primal = " + goal.enough());
    }
    return settings;
  }

  /** The tolerance is relative. It is kept below a unit as far as SCIP's LP solver can follow. */
  private static double tolerance(Magnitudes magnitudes) {
    return Math.max(1e-9, Math.min(1e-7, 0.1 / magnitudes.row()));
  }
}
