package org.mpknap.fptas.internal.general;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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

  /** A set-up this near to 0 or 1 is rounded at once. */
  private static final double NEARLY = 0.02;

  /** One this near to 1 is known to be attainable. */
  private static final double FULLY = 1e-6;

  /** An LP that only steers need not be precise. */
  private static final double PRECISION = 1e-5;

  /** From half of these rounds on, each decides all the set-ups that are left. */
  private static final int MOST_ROUNDS = 8;

  /** The count of a variable that is not decided. */
  private static final long OPEN = -1;

  /** The program with the set-ups that have been decided so far, and its solved LP. */
  private record Stage(BinaryProgram program, RootLp lp) {}

  private Dive() {}

  static boolean suits(BinaryProgram program) {
    return !program.isPacking() && setUps(program).length > 0;
  }

  /**
   * Returns the program with all set-ups decided, unless that fails.
   *
   * @param share the part of the fractional set-ups that is rounded before each further LP
   * @param spared unless 0, all set-ups are rounded at once, and so many fewer taken than in the LP
   */
  static Optional<BinaryProgram> run(
      BinaryProgram program, RootLp lp, double share, int spared, Budget budget) {
    long held = budget.heldBytes();
    Stage stage = new Stage(program, lp);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
      BinaryProgram before = stage.program();
      long[] counts =
          spared > 0
              ? takeFullest(before, stage.lp(), spared)
              : round(before, stage.lp(), round < MOST_ROUNDS / 2 ? share : 1);
      budget.releaseTo(held);
      Optional<BinaryProgram> rounded = restricted(before, counts, budget);
      if (rounded.filter(BinaryProgram::isPacking).isPresent()) {
        return rounded;
      }
      Optional<Stage> next = rounded.flatMap(rest -> solved(rest, budget));
      if (next.isEmpty()) {
        keepAttainable(before, counts, budget);
        next = restricted(before, counts, budget).flatMap(rest -> solved(rest, budget));
      }
      if (next.isEmpty() || !suits(next.get().program())) {
        return next.map(Stage::program);
      }
      stage = next.get();
    }
    return Optional.empty();
  }

  /** Returns nothing if the LP has no solution. */
  private static Optional<Stage> solved(BinaryProgram program, Budget budget) {
    RootLp lp = new RootLp(program, false, budget);
    lp.solve(PRECISION);
    return lp.isInfeasible() ? Optional.empty() : Optional.of(new Stage(program, lp));
  }

  /**
   * Returns each variable's count, or {@link #OPEN}. It rounds from both ends of the set-ups'
   * ranking, so that their number stays near the LP's.
   */
  private static long[] round(BinaryProgram program, RootLp lp, double share) {
    long[] counts = allOpen(program);
    int[] ranked = Ranking.ascending(setUps(program), lp::count);
    int low = 0;
    int high = ranked.length - 1;
    while (low <= high && lp.count(ranked[low]) < NEARLY) {
      counts[ranked[low++]] = 0;
    }
    while (low <= high && lp.count(ranked[high]) > 1 - NEARLY) {
      counts[ranked[high--]] = 1;
    }
    double left = share * (high - low + 1);
    for (double excess = 0; left > 0; left--) {
      double up = 1 - lp.count(ranked[high]);
      double down = lp.count(ranked[low]);
      boolean goesUp = Math.abs(excess + up) < Math.abs(excess - down);
      excess += goesUp ? up : -down;
      counts[goesUp ? ranked[high--] : ranked[low++]] = goesUp ? 1 : 0;
    }
    return counts;
  }

  /** Takes the set-ups that are fullest in the LP, so many fewer than it does, and no others. */
  private static long[] takeFullest(BinaryProgram program, RootLp lp, int spared) {
    long[] counts = allOpen(program);
    int[] ranked = Ranking.ascending(setUps(program), variable -> -lp.count(variable));
    long taken = Math.round(IntStream.of(ranked).mapToDouble(lp::count).sum()) - spared;
    for (int rank = 0; rank < ranked.length; rank++) {
      counts[ranked[rank]] = rank < taken ? 1 : 0;
    }
    return counts;
  }

  private static long[] allOpen(BinaryProgram program) {
    return LongStream.generate(() -> OPEN).limit(program.variableCount()).toArray();
  }

  /**
   * Mends counts that cannot all be had. The LP is offered a bonus for each set-up that was rounded
   * up. Those that it still does not take in full are declined, and those rounded down reopened.
   */
  private static void keepAttainable(BinaryProgram program, long[] counts, Budget budget) {
    double rewards = Arrays.stream(program.rewards).mapToDouble(Math::abs).sum();
    double bonus = rewards / setUps(program).length;
    double[] bonuses = new double[budget.reserveArray(program.itemCount(), Double.BYTES)];
    for (int variable = 0; variable < counts.length; variable++) {
      bonuses[program.singleCopy(variable)] = counts[variable] == 1 ? bonus : 0;
    }
    RootLp lp = new RootLp(program, item -> bonuses[item], budget);
    lp.solve(RootLp.PRECISION);
    Arrays.setAll(counts, v -> counts[v] != 1 ? OPEN : lp.count(v) > 1 - FULLY ? 1 : 0);
  }

  /** Returns nothing if the counts contradict the rules, or settle no set-up. */
  private static Optional<BinaryProgram> restricted(
      BinaryProgram program, long[] counts, Budget budget) {
    Domain domain = Domain.of(program, budget);
    boolean isFeasible = domain.propagate();
    for (long count = 1; count >= 0; count--) {
      for (int v = 0; isFeasible && v < counts.length; v++) {
        isFeasible =
            counts[v] != count || domain.tryToFix(v, count) || domain.tryToFix(v, 1 - count);
      }
    }
    // Behind a set-up there may be an item with copies, which only costs. The least will do.
    for (int v = 0; isFeasible && v < counts.length; v++) {
      if (domain.isFree(v) && domain.lower(v) > 0 && program.rewards[program.singleCopy(v)] <= 0) {
        domain.tryToFix(v, domain.lower(v));
      }
    }
    BinaryProgram next = isFeasible ? program.restrictedTo(domain, budget) : program;
    return setUps(next).length < setUps(program).length ? Optional.of(next) : Optional.empty();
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
      count +=
          constraints.weights[entry] < 0 && program.isRequirement(constraints.indices[entry])
              ? 1
              : 0;
    }
    return count;
  }
}
