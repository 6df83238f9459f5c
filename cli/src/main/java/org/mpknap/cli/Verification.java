package org.mpknap.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.Verdict;

/**
 * What every kind of {@code verify} shares: whom it judges, with which options, and where it
 * prints.
 *
 * @param program the user's program, which is also among the solvers
 */
record Verification(
    List<Solver> solvers,
    Optional<ExternalSolver> program,
    List<SolveOptions> turns,
    boolean json,
    PrintWriter out,
    PrintWriter err) {

  /** Starts a progress line, and a new allowance of failures for the program. */
  ProgressLine start(String activity) {
    program.ifPresent(ExternalSolver::forgive);
    return ProgressLine.start(err, activity);
  }

  /** Ends the command if the program cannot be run, and warns if it was spared instances. */
  void checkProgram() {
    program.ifPresent(ExternalSolver::requireStarted);
    if (program.filter(ExternalSolver::hasSkipped).isPresent()) {
      warn("The program hung or kept failing, so it was not given all the instances.");
    }
  }

  void warnOfUndecided(long count) {
    if (count > 0) {
      warn(
          (count == 1 ? "1 verdict is" : count + " verdicts are")
              + " undecided: neither confirmed nor refuted. A higher --time-limit may settle that.");
    }
  }

  void warn(String message) {
    err.println("warning: " + TextTable.harmless(message));
  }

  static long count(List<Verdict> verdicts, Verdict.Outcome outcome) {
    return verdicts.stream().filter(verdict -> verdict.outcome() == outcome).count();
  }
}
