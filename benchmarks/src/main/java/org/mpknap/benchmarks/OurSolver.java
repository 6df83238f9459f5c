package org.mpknap.benchmarks;

import java.time.Duration;
import org.mpknap.model.Result;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.WarmStart;

/** What a comparison runs as {@code auto}, by a name that a child JVM can be given. */
enum OurSolver {
  NATIVE,
  /** The native solver, followed by OR-Tools for the time that is left if its gap is still open. */
  WITH_BACK_END;

  Solver create() {
    return this == NATIVE ? Solvers.auto() : withBackEnd();
  }

  private static Solver withBackEnd() {
    Solver auto = Solvers.auto();
    Solver scip = Solvers.named("scip");
    Solver cpSat = Solvers.named("cp-sat");
    return (instance, options) -> {
      Result first = Solvers.solve(auto, instance, options);
      Duration left = options.timeLimit().orElseThrow().minus(first.elapsed());
      if (first.reason().isEmpty() || left.isNegative()) {
        return first;
      }
      Solver backEnd = Solvers.refusal(scip, instance, options).isEmpty() ? scip : cpSat;
      return WarmStart.improve(backEnd, first, options.withTimeLimit(left));
    };
  }
}
