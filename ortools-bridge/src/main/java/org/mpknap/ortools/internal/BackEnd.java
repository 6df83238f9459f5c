package org.mpknap.ortools.internal;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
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

  /**
   * Does the same after a solver that found no plan.
   *
   * @param bound a value that no plan exceeds, if one is known
   * @throws org.mpknap.model.NoPlanException if the back end finds none either
   */
  Optional<Result> goOn(
      Instance instance, @Nullable BigDecimal bound, SolveOptions options, Deadline deadline);
}
