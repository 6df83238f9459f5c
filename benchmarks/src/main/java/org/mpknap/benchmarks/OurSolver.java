package org.mpknap.benchmarks;

import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.DefaultSolver;

/** What a comparison runs as {@code auto}, by a name that a child JVM can be given. */
enum OurSolver {
  NATIVE,
  /** With OR-Tools behind it, as on the command line. */
  WITH_BACK_END;

  Solver create() {
    return this == NATIVE ? Solvers.auto() : DefaultSolver.create();
  }
}
