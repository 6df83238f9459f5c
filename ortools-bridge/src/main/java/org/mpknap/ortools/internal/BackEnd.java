package org.mpknap.ortools.internal;

import java.util.Optional;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/** A solver that can go on from another's result. */
public interface BackEnd extends Solver {
  /**
   * Returns a result with the start's prices and no worse a plan or bound, whatever stops the
   * search. Only what the listener throws is thrown.
   *
   * @param deadline stands in for the time limit, and is the clock of the progress and the result
   * @return nothing if there is work to do, but the back end refuses it with these options
   */
  Optional<Result> goOn(Result start, SolveOptions options, Deadline deadline);
}
