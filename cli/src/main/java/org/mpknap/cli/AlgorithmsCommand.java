package org.mpknap.cli;

import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.ortools.DefaultSolver;
import org.mpknap.ortools.WarmStart;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Lists the solvers on the class path. */
@Command(name = "algorithms", description = "Lists the algorithms that solve can run.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class AlgorithmsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    List<Solver> solvers = Solvers.all();
    int width = solvers.stream().mapToInt(solver -> solver.name().length()).max().orElse(0);
    for (Solver listed : solvers) {
      Solver solver = listed.name().equals(SolverOptions.AUTO) ? DefaultSolver.create() : listed;
      String absent = WarmStart.supports(solver) && !hasOrTools() ? "Not installed. " : "";
      out.println(Strings.padEnd(solver.name(), width + 2, ' ') + absent + solver.description());
    }
    return Mpknap.OK;
  }

  /** Looks for the jar, since asking a solver would take a second to load native libraries. */
  private static boolean hasOrTools() {
    return ClassLoader.getSystemResource("com/google/ortools/Loader.class") != null;
  }
}
