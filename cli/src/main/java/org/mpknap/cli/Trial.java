package org.mpknap.cli;

import java.time.Duration;
import org.mpknap.formats.Problem;
import org.mpknap.model.Solver;
import org.mpknap.validation.Verdict;

/** One algorithm at one epsilon on one instance of a study. */
record Trial(Problem problem, Solver solver, Verdict verdict, Duration time) {
  Trial with(Verdict other, Duration otherTime) {
    return new Trial(problem, solver, other, otherTime);
  }

  boolean is(Verdict.Outcome outcome) {
    return verdict.outcome() == outcome;
  }
}
