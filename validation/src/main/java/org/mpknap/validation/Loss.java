package org.mpknap.validation;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mpknap.validation.Verdict.Outcome;

/**
 * How far a plan falls short on the instance of a verdict: the height that a search climbs.
 *
 * @param plan the accepted items
 * @param size the ratio less 1, as a share of the promised epsilon if that is positive
 */
record Loss(Verdict verdict, BitSet plan, double size) {
  /** Returns the loss of the solver's own plan. */
  static Loss of(Verdict verdict) {
    double epsilon = verdict.promise().orElse(0);
    return new Loss(
        verdict,
        verdict.result().map(result -> result.plan().accepted()).orElseGet(BitSet::new),
        (verdict.ratio().orElse(1) - 1) / (epsilon > 0 ? epsilon : 1));
  }

  boolean isBroken() {
    return verdict.outcome() == Outcome.BROKEN;
  }

  /** Only the sizes of one rank can be compared. */
  int rank() {
    return switch (verdict.outcome()) {
      case BROKEN -> 4;
      case HOLDS -> verdict.promise().isPresent() ? 3 : 2;
      case UNDECIDED -> 1;
      case REFUSED -> 0;
    };
  }

  boolean isWorseThan(@Nullable Loss other) {
    return other == null || (rank() == other.rank() ? size > other.size : rank() > other.rank());
  }
}
