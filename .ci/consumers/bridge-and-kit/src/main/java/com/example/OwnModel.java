package com.example;

import com.google.ortools.Loader;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.ortools.CpSatBlock;

/** A solver of the user's own, which embeds the instance in a CP-SAT model. */
public final class OwnModel implements Solver {
  @Override
  public String name() {
    return "own-model";
  }

  @Override
  public Result solve(Instance instance, SolveOptions options) {
    Loader.loadNativeLibraries();
    CpModel model = new CpModel();
    CpSatBlock block = CpSatBlock.addTo(model, instance);
    model.maximize(block.profit());
    CpSolver solver = new CpSolver();
    solver.getParameters().setNumWorkers(1).setLinearizationLevel(2).setMaxTimeInSeconds(10);
    CpSolverStatus status = solver.solve(model);
    if (status != CpSolverStatus.OPTIMAL) {
      throw new IllegalStateException("CP-SAT ended as " + status);
    }
    Plan plan = block.plan(solver);
    return Result.builder(name(), plan).scaledBound(plan.scaledValue()).build();
  }
}
