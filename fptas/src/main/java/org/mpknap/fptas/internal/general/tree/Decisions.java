package org.mpknap.fptas.internal.general.tree;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * A core, as whole numbers from 0 that change a base assignment. The first are the columns of its
 * LP. Any others are <i>sums</i> of columns, which exist only to be branched on.
 *
 * @param moves for each column, the items that one unit of it adds, or with a negative weight
 *     removes
 * @param sums for each further decision, its columns
 * @param widths each decision's highest value
 * @param rows the constraints on the decisions. The LP has the first, and the others tie the sums
 *     to their columns
 * @param prices a guess for each row of the LP
 * @param assignment gives the assignment in which the decisions have some values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Decisions(
    Assignment base,
    SparseMatrix moves,
    SparseMatrix sums,
    long[] widths,
    SparseMatrix rows,
    long[] rooms,
    long[] ranges,
    double[] prices,
    Function<IntToLongFunction, Assignment> assignment) {

  /** Returns the copies that each free variable has beyond its least. */
  static Decisions ofVariables(
      BinaryProgram program,
      Domain whole,
      int[] constraints,
      Multipliers multipliers,
      Budget budget) {
    budget.reserve(24L * (program.itemCount() + program.constraintCount()));
    int[] variables = IntStream.range(0, whole.variableCount()).filter(whole::isFree).toArray();
    long[] least = new long[whole.variableCount()];
    Arrays.setAll(least, whole::lower);
    int[] columns = new int[least.length];
    Arrays.fill(columns, -1);
    SparseMatrix.Builder moves =
        new SparseMatrix.Builder(variables.length, variables.length, budget);
    for (int column = 0; column < variables.length; column++) {
      columns[variables[column]] = column;
      moves.add(program.singleCopy(variables[column]), 1);
      moves.endRow();
    }
    SparseMatrix all = program.variablesByConstraint;
    SparseMatrix.Builder rows =
        new SparseMatrix.Builder(constraints.length, variables.length, budget);
    Assignment base = Assignment.of(program, least);
    for (int constraint : constraints) {
      for (int entry = all.starts[constraint]; entry < all.starts[constraint + 1]; entry++) {
        if (columns[all.indices[entry]] >= 0) {
          rows.add(columns[all.indices[entry]], tightWeight(program, whole, constraint, entry));
        }
      }
      rows.endRow();
    }
    return new Decisions(
        base,
        moves.build(),
        new SparseMatrix.Builder(0, 0, budget).build(),
        Arrays.stream(variables)
            .mapToLong(variable -> whole.upper(variable) - whole.lower(variable))
            .toArray(),
        rows.build(),
        Arrays.stream(constraints).mapToLong(base::slack).toArray(),
        Arrays.stream(constraints).mapToLong(constraint -> program.ranges[constraint]).toArray(),
        Arrays.stream(constraints).mapToDouble(multipliers::significantConstraintPrice).toArray(),
        values -> {
          long[] counts = least.clone();
          for (int column = 0; column < variables.length; column++) {
            counts[variables[column]] += values.applyAsLong(column);
          }
          return Assignment.of(program, counts);
        });
  }

  /**
   * Returns the entry's weight in a constraint that can break. Where a set-up allows an item's
   * copies, it allows no more than the domain leaves that item, so that the LP cannot have them for
   * a sliver of the set-up.
   */
  private static long tightWeight(BinaryProgram program, Domain whole, int constraint, int entry) {
    SparseMatrix all = program.variablesByConstraint;
    int variable = all.indices[entry];
    int first = all.starts[constraint];
    boolean isSetUp =
        all.length(constraint) == 2
            && program.ranges[constraint] == ScaledInstance.UNLIMITED
            && all.weights[entry] < 0
            && all.weights[entry == first ? first + 1 : first] > 0
            && whole.upper(variable) - whole.lower(variable) == 1;
    // The least slack is that of all the copies without the set-up, which need only bring it to 0.
    long weight = all.weights[entry];
    return isSetUp ? Math.max(weight, whole.leastSlack(constraint)) : weight;
  }

  int lpRows() {
    return prices.length;
  }

  int columnCount() {
    return moves.rowCount();
  }
}
