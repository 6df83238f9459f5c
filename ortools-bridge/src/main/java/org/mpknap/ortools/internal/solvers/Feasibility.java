package org.mpknap.ortools.internal.solvers;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverResponse;
import com.google.ortools.sat.CpSolverStatus;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Instance;
import org.mpknap.model.IntegerProgram;
import org.mpknap.ortools.internal.Deadline;
import org.mpknap.ortools.internal.Magnitudes;
import org.mpknap.ortools.internal.SparseProgram;
import org.mpknap.ortools.internal.SparseProgram.Inequality;

/**
 * Asks CP-SAT, which works in whole numbers, whether a program has any solution, and if not, which
 * of its limits and rules conflict.
 *
 * <p>Here the limits and then the rules are numbered together, as <i>conditions</i>. The program
 * was presolved without a plan or a box, so it stays exact when conditions are left out.
 */
final class Feasibility {
  private static final int SUPPLY = -1;

  /** A check of fewer conditions may take as long as the search has so far, or this long. */
  private static final double LEAST_SECONDS_A_CHECK = 1;

  /** All checks together may take as long as so many slow ones. */
  private static final int SLOW_CHECKS = 10;

  private final BackEndSearch search;
  private final ProgramPresolve presolve;
  private final Instance instance;
  private final Magnitudes magnitudes;
  // By row of the reduced program.
  private final int[] conditions;

  Feasibility(BackEndSearch search, IntegerProgram program, ProgramPresolve presolve) {
    this.search = search;
    this.presolve = presolve;
    instance = program.instance();
    magnitudes = Magnitudes.of(presolve.reduced());
    conditions = presolve.keptRows().map(row -> conditionOf(program, row)).toArray();
  }

  /** Hands the search a first plan or the proof that there is none, unless it is stopped. */
  void decide() {
    CpSolverResponse response = check(allConditions(), search.deadline());
    switch (response.getStatus()) {
      case OPTIMAL, FEASIBLE -> search.offer(presolve.expand(response::getSolution));
      case INFEASIBLE -> search.proveInfeasible();
      default -> {}
    }
  }

  /**
   * Narrows the conflict of an infeasible search by a deletion filter (Chinneck and Dravnieks,
   * 1991), which drops ever smaller groups of conditions. What is left at any time is a conflict.
   */
  void narrowConflict() {
    BitSet conflict = allConditions();
    double seconds =
        Math.max(LEAST_SECONDS_A_CHECK, (double) search.deadline().elapsed().toMillis() / 1e3);
    Deadline deadline = search.deadline().within(SLOW_CHECKS * seconds);
    search.setConflict(names(conflict));
    for (int size = conflict.cardinality(); size > 1 && !deadline.callsForStop(); ) {
      size = (size + 1) / 2;
      int[] members = conflict.stream().toArray();
      for (int from = 0; from < members.length && !deadline.callsForStop(); from += size) {
        BitSet rest = (BitSet) conflict.clone();
        rest.clear(members[from], members[Math.min(members.length, from + size) - 1] + 1);
        if (!rest.isEmpty()
            && check(rest, deadline.within(seconds)).getStatus() == CpSolverStatus.INFEASIBLE) {
          conflict = rest;
          search.setConflict(names(conflict));
        }
      }
    }
  }

  private CpSolverResponse check(BitSet kept, Deadline deadline) {
    SparseProgram reduced = presolve.reduced();
    List<Inequality> rows =
        IntStream.range(0, conditions.length)
            .filter(row -> conditions[row] == SUPPLY || kept.get(conditions[row]))
            .mapToObj(reduced.rows()::get)
            .toList();
    CpModel model = CpSatRun.constraints(new SparseProgram(reduced.variables(), rows));
    CpSolver solver = CpSatRun.solver(search.options(), magnitudes);
    var unused = deadline.supervise(() -> solver.solve(model), solver::stopSearch, () -> false);
    return solver.response();
  }

  /** Returns those that have a row left. The others cannot be broken. */
  private BitSet allConditions() {
    BitSet all = new BitSet();
    IntStream.of(conditions).filter(condition -> condition != SUPPLY).forEach(all::set);
    return all;
  }

  private List<String> names(BitSet chosen) {
    int limits = instance.limits().size();
    return chosen.stream()
        .mapToObj(
            condition ->
                condition < limits
                    ? instance.limits().get(condition).name()
                    : instance.scaled().rules().name(condition - limits))
        .toList();
  }

  private static int conditionOf(IntegerProgram program, int row) {
    int limits = program.instance().limits().size();
    int limit = row - (program.rowCount() - limits);
    return limit >= 0
        ? limit
        : program.row(row).rule().stream().map(rule -> limits + rule).findAny().orElse(SUPPLY);
  }
}
