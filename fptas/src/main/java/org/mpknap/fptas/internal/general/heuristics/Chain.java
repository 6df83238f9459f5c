package org.mpknap.fptas.internal.general.heuristics;

import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/** Adds an item with all that it requires, or drops one with all that require it. */
final class Chain {
  /** A longer chain is given up, so that trying every item takes linear time. */
  private static final int MOST_ITEMS = 64;

  private final BinaryProgram program;
  private final Budget budget;
  private final int[] items = new int[MOST_ITEMS];
  private int count;

  Chain(BinaryProgram program, Budget budget) {
    this.program = program;
    this.budget = budget;
  }

  /** Flips the item's chain, unless that would take a constraint further from being kept. */
  boolean flip(Assignment assignment, int first) {
    count = 0;
    boolean holds = append(assignment, first);
    for (int next = 0; holds && !program.isPacking() && next < count; next++) {
      holds = follow(assignment, items[next]);
    }
    if (!holds) {
      undo(assignment);
    }
    return holds;
  }

  /** Returns the number of items in the last chain. */
  int count() {
    return count;
  }

  int item(int place) {
    return items[place];
  }

  void undo(Assignment assignment) {
    while (count > 0) {
      assignment.flip(items[--count]);
    }
  }

  private boolean append(Assignment assignment, int item) {
    boolean adds = !assignment.takes(item);
    if (count == MOST_ITEMS || (adds && program.oversized[item])) {
      return false;
    }
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      if (assignment.isWorsenedBy(item, entry)
          && !program.isRequirement(constraints.indices[entry])) {
        return false;
      }
    }
    assignment.flip(item);
    items[count++] = item;
    return true;
  }

  /** Mends the requirements that flipping the item has broken, by the fewest copies. */
  private boolean follow(Assignment assignment, int item) {
    boolean adds = assignment.takes(item);
    SparseMatrix constraints = program.byItem;
    SparseMatrix members = program.byConstraint;
    budget.spend(3L * constraints.length(item));
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      int constraint = constraints.indices[entry];
      if (constraints.weights[entry] > 0 == adds && program.isRequirement(constraint)) {
        for (int at = members.starts[constraint + 1] - 1; assignment.slack(constraint) < 0; at--) {
          if (at < members.starts[constraint]
              || (members.weights[at] < 0 == adds
                  && assignment.takes(members.indices[at]) != adds
                  && !append(assignment, members.indices[at]))) {
            return false;
          }
        }
      }
    }
    return true;
  }
}
