package org.mpknap.fptas.internal.general;

import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.lp.RootLp;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Decides the <i>set-ups</i> by fractional diving: it rounds some, solves the LP again, and so on.
 * A set-up is a 0-1 variable that many others require. The LP takes a part of all their items with
 * it, which no rounding of single items can mend. Without set-ups, a knapsack is what remains.
 */
final class Dive {
  /** A set-up is required by at least so many variables. */
  private static final int LEAST_DEPENDANTS = 8;

  private static final double WHOLE = 0.02;

  /** An LP that only steers need not be precise. */
  private static final double PRECISION = 1e-5;

  /** What that may leave of a bound, or of a whole set-up, as a share. */
  private static final double SLACK = 1e-3;

  private static final int MOST_LPS = 8;

  private Dive() {}

  static boolean suits(BinaryProgram program) {
    return !program.isPacking() && setUps(program).length > 0;
  }

  /**
   * Returns the program with all set-ups decided, unless that fails.
   *
   * @param bound the LP's, and {@code value} the best plan's
   * @param share the part of the fractional set-ups that is rounded before each further LP
   */
  static Optional<BinaryProgram> run(
      BinaryProgram program, RootLp lp, double bound, double value, double share, Budget budget) {
    long held = budget.heldBytes();
    BinaryProgram rest = program;
    RootLp relaxation = lp;
    boolean mayRaise = true;
    double ceiling = bound + SLACK * Math.abs(bound);
    for (int lps = 1; ; lps++) {
      Domain domain = Domain.of(rest, budget);
      if (!domain.propagate()
          || !round(rest, relaxation, lps < MOST_LPS ? share : 1, mayRaise, domain)) {
        return Optional.empty();
      }
      BinaryProgram next = rest.restrictedTo(domain, budget);
      if (setUps(next).length == setUps(rest).length) {
        return Optional.empty(); // What they require has copies, and so stays open.
      }
      if (!suits(next) && (next.isPacking() || !mayRaise)) {
        return Optional.of(next);
      }
      budget.releaseTo(held);
      RootLp nextLp = new RootLp(next, false, budget);
      nextLp.solve(PRECISION);
      // The prices of an LP without a solution run off, and take its bound with them either way.
      double nextBound = nextLp.multipliers().bound();
      if (mayRaise && !(nextBound > Math.min(value, bound / 2) && nextBound < ceiling)) {
        mayRaise = false; // Some set-ups that the LP takes in part cannot be had in full.
      } else if (suits(next)) {
        rest = next;
        relaxation = nextLp;
        mayRaise = true;
      } else {
        return Optional.of(next);
      }
    }
  }

  /** Rounds from both ends of their ranking, so that the number of set-ups stays near the LP's. */
  private static boolean round(
      BinaryProgram program, RootLp lp, double share, boolean mayRaise, Domain domain) {
    int[] ranked = Ranking.ascending(setUps(program), variable -> lp.count(variable));
    int low = 0;
    int high = ranked.length - 1;
    boolean isFeasible = true;
    while (low <= high && lp.count(ranked[low]) < WHOLE) {
      isFeasible &= fix(domain, ranked[low++], 0);
    }
    while (low <= high && lp.count(ranked[high]) > 1 - (mayRaise ? WHOLE : SLACK)) {
      isFeasible &= fix(domain, ranked[high--], 1);
    }
    double excess = 0;
    for (double left = share * (high - low + 1); left > 0; left--) {
      double up = 1 - lp.count(ranked[high]);
      double down = lp.count(ranked[low]);
      boolean goesUp = mayRaise && Math.abs(excess + up) < Math.abs(excess - down);
      excess += goesUp ? up : -down;
      isFeasible &= goesUp ? fix(domain, ranked[high--], 1) : fix(domain, ranked[low++], 0);
    }
    return isFeasible;
  }

  /** Gives the set-up this count, or else the other. Returns false if it can have neither. */
  private static boolean fix(Domain domain, int variable, long count) {
    return domain.tryToFix(variable, count) || domain.tryToFix(variable, 1 - count);
  }

  private static int[] setUps(BinaryProgram program) {
    return IntStream.range(0, program.variableCount())
        .filter(variable -> program.mostCopies(variable) == 1)
        .filter(variable -> dependants(program, program.singleCopy(variable)) >= LEAST_DEPENDANTS)
        .toArray();
  }

  private static int dependants(BinaryProgram program, int item) {
    SparseMatrix constraints = program.byItem;
    int count = 0;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      boolean isPair = program.variablesByConstraint.length(constraints.indices[entry]) == 2;
      count += isPair && constraints.weights[entry] < 0 ? 1 : 0;
    }
    return count;
  }
}
