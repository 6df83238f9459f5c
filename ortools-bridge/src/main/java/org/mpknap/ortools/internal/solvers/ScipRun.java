package org.mpknap.ortools.internal.solvers;

import com.google.ortools.linearsolver.MPConstraintProto;
import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.mpknap.model.ScaledInstance;
import org.mpknap.ortools.internal.Goal;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.Purchases;
import org.mpknap.ortools.internal.Scip;
import org.mpknap.ortools.internal.SparseProgram;

/**
 * One run of SCIP.
 *
 * <p>Within its tolerances SCIP can take a plan for a little better than it is, or for feasible
 * when it is not, and stop early. Such a plan is counted exactly, forbidden, and SCIP run again.
 * Its word that a program is infeasible is no proof, and is not passed on.
 */
final class ScipRun {
  private static final int MOST_ROUNDS = 100;

  private final Subproblem problem;
  private final SparseProgram program;
  private final ScaledInstance scaled;
  private final Magnitudes magnitudes;
  private final double stepsPerUnit;
  private final MPModelProto.Builder model = MPModelProto.newBuilder().setMaximize(true);

  ScipRun(Subproblem problem) {
    this.problem = problem;
    program = problem.presolve().reduced();
    scaled = problem.search().instance().scaled();
    magnitudes = Magnitudes.of(program);
    stepsPerUnit = ScipSolver.stepsPerUnit(problem.presolve(), scaled);
    model.setObjectiveOffset(problem.offset() / stepsPerUnit);
    for (SparseProgram.Variable variable : program.variables()) {
      model
          .addVariableBuilder()
          .setLowerBound((double) variable.lower())
          .setUpperBound((double) variable.upper())
          .setIsInteger(variable.isWhole())
          .setObjectiveCoefficient(variable.profit().doubleValue() / stepsPerUnit);
    }
    for (SparseProgram.Inequality row : program.rows()) {
      MPConstraintProto.Builder sum =
          model.addConstraintBuilder().setUpperBound((double) row.atMost());
      Arrays.stream(row.variables()).forEach(sum::addVarIndex);
      Arrays.stream(row.coefficients()).asDoubleStream().forEach(sum::addCoefficient);
    }
    if (problem.isHinted()) {
      long[] hint = problem.presolve().knownSolution();
      for (int variable = 0; variable < hint.length; variable++) {
        model.getSolutionHintBuilder().addVarIndex(variable).addVarValue((double) hint[variable]);
      }
    }
  }

  void run() {
    double enough = (problem.enough().doubleValue() - 0.25 + problem.offset()) / stepsPerUnit;
    Goal goal = new Goal(problem.gap(), problem.isHinted() ? enough : Double.POSITIVE_INFINITY);
    for (int round = 0; round < MOST_ROUNDS && !problem.isOver(); round++) {
      boolean hasForbidden = round > 0;
      MPSolutionResponse response =
          Scip.solve(
              model.build(),
              magnitudes,
              goal,
              problem.deadline(),
              soFar -> {
                offer(soFar, hasForbidden);
                return !problem.isOver();
              });
      if (response.getStatus() == MPSolverResponseStatus.MPSOLVER_INFEASIBLE
          && hasForbidden
          && problem.search().hasPlan()) {
        problem.offerScaledBound(bestValue()); // Every plan has been counted.
      }
      offer(response, hasForbidden);
      if (!Scip.hasSolution(response) || isWithinGap(Scip.bound(response))) {
        return;
      }
      goal = new Goal(problem.gap(), Double.POSITIVE_INFINITY);
      if (!forbid(Purchases.Solution.rounding(response::getVariableValue))) {
        return;
      }
    }
  }

  /** Hands the search SCIP's plan and bound. That bound leaves out the forbidden plans. */
  private void offer(MPSolutionResponse response, boolean hasForbidden) {
    if (Scip.hasSolution(response)) {
      problem.offer(Purchases.Solution.rounding(response::getVariableValue));
      if (Double.isFinite(Scip.bound(response)) && problem.search().hasPlan()) {
        BigInteger bound = scaledBound(Scip.bound(response));
        problem.offerScaledBound(hasForbidden ? bound.max(bestValue()) : bound);
      }
    }
  }

  private boolean isWithinGap(double bound) {
    return Double.isFinite(bound)
        && problem.search().hasPlan()
        && scaledBound(bound).subtract(bestValue()).doubleValue()
            <= problem.gap() * Math.abs(bestValue().doubleValue());
  }

  private BigInteger bestValue() {
    return problem.search().best().scaledValue();
  }

  /** Returns the bound as a scaled value, widened by what rounding may have cost it. */
  private BigInteger scaledBound(double bound) {
    double steps = bound * stepsPerUnit;
    double magnitude =
        Math.max(Math.max(Math.abs(steps), Math.abs(problem.offset())), magnitudes.coefficient());
    double widened = steps - problem.offset() + 1e-6 + Scip.PRECISION * magnitude;
    return problem.scaled(new BigDecimal(Math.floor(widened)).toBigInteger());
  }

  /**
   * Adds a row that cuts off the solution's items and no others. That takes items with one copy in
   * question, and costs for which the plan has found the cheapest purchases.
   */
  private boolean forbid(Purchases.Solution solution) {
    int[] items =
        IntStream.range(0, program.variables().size()).filter(problem.presolve()::isItem).toArray();
    if (!scaled.hasConvexCosts() || Arrays.stream(items).anyMatch(item -> range(item) > 1)) {
      return false;
    }
    MPConstraintProto.Builder row = model.clearSolutionHint().addConstraintBuilder();
    double sum = 0;
    for (int item : items) {
      int sign = solution.value(item) == program.variables().get(item).upper() ? 1 : -1;
      row.addVarIndex(item).addCoefficient(sign);
      sum += sign * (double) solution.value(item);
    }
    row.setUpperBound(sum - 1);
    return true;
  }

  private long range(int variable) {
    return program.variables().get(variable).upper() - program.variables().get(variable).lower();
  }
}
