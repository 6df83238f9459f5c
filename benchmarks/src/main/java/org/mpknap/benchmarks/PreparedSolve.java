package org.mpknap.benchmarks;

import java.util.List;
import java.util.function.Supplier;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * One solve that can be repeated inside an {@link IsolatedBuild}. It calls only what every build to
 * be compared has, and only types of the JDK go in and out.
 */
public final class PreparedSolve implements Supplier<List<?>> {
  private final Instance instance;
  private final Solver solver;
  private final SolveOptions options;

  /** Reads the instance and finds the solver, neither of which is to be timed. */
  public PreparedSolve(String json, String algorithm, double gap, double limitSeconds) {
    instance = InstanceJson.parse(json);
    solver = Solvers.named(algorithm);
    options = Machine.options(gap, limitSeconds);
  }

  /** Solves the instance, and returns the parts of an {@link IsolatedBuild.Claim}. */
  @Override
  public List<?> get() {
    Result result = solver.solve(instance, options);
    return List.of(result.reason().isEmpty(), result.value(), result.bound());
  }
}
