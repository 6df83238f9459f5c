package org.mpknap.fptas.internal.general.program;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.ScaledInstance;

/**
 * The range of whole values that each variable may still take. Narrowing one narrows others as far
 * as the side constraints demand (bound propagation), in exact arithmetic, and can be undone.
 */
public final class Domain {
  /** Wide ranges can narrow each other one unit at a time, so propagation gives up in the end. */
  private static final int VISITS_PER_CONSTRAINT = 8;

  private final SparseMatrix byConstraint;
  private final SparseMatrix byVariable;
  private final long[] ranges;
  private final Budget budget;
  private final long[] lower;
  private final long[] upper;

  // By constraint: its slack if its variables use least, and most; and a limit on how far any one
  // variable can move it.
  private final long[] mostSlack;
  private final long[] leastSlack;
  private final long[] widestReach;

  private final int[] pending;
  private final boolean[] isPending;
  private int pendingCount;
  private int freeCount;

  // In threes: a variable, and its bounds before a change.
  private long[] trail = new long[3];
  private int trailLength;

  /** Starts with each variable between 0 and its upper bound. It takes over that array. */
  public Domain(
      SparseMatrix byConstraint, long[] rooms, long[] ranges, long[] upper, Budget budget) {
    this.byConstraint = byConstraint;
    this.ranges = ranges;
    this.upper = upper;
    this.budget = budget;
    budget.reserve(16L * upper.length + 29L * rooms.length);
    byVariable = byConstraint.transposed(upper.length, budget);
    lower = new long[upper.length];
    mostSlack = rooms.clone();
    leastSlack = rooms.clone();
    widestReach = new long[rooms.length];
    pending = new int[rooms.length];
    isPending = new boolean[rooms.length];
    for (int constraint = 0, entry = 0; constraint < rooms.length; constraint++) {
      for (; entry < byConstraint.starts[constraint + 1]; entry++) {
        long reach = byConstraint.weights[entry] * upper[byConstraint.indices[entry]];
        (reach > 0 ? leastSlack : mostSlack)[constraint] -= reach;
        widestReach[constraint] = Math.max(widestReach[constraint], Math.abs(reach));
      }
      enqueue(constraint);
    }
    for (long most : upper) {
      freeCount += most > 0 ? 1 : 0;
    }
  }

  /** Returns the domain of all the program's variables. */
  public static Domain of(BinaryProgram program, Budget budget) {
    long[] upper = new long[program.variableCount()];
    Arrays.setAll(upper, program::mostCopies);
    return new Domain(program.variablesByConstraint, program.rooms, program.ranges, upper, budget);
  }

  public int variableCount() {
    return lower.length;
  }

  /** Returns the number of variables with more than one value. */
  public int freeCount() {
    return freeCount;
  }

  public long lower(int variable) {
    return lower[variable];
  }

  public long upper(int variable) {
    return upper[variable];
  }

  public boolean isFree(int variable) {
    return lower[variable] < upper[variable];
  }

  /** Returns whether some values would break the constraint. */
  public boolean canBreak(int constraint) {
    return leastSlack[constraint] < 0 || mostSlack[constraint] > ranges[constraint];
  }

  public long leastSlack(int constraint) {
    return leastSlack[constraint];
  }

  public long mostSlack(int constraint) {
    return mostSlack[constraint];
  }

  /** Returns the present state, for {@link #undo}. */
  public int mark() {
    return trailLength;
  }

  /** Hands on each variable that was narrowed since the mark, perhaps more than once. */
  public void forEachChangeSince(int mark, IntConsumer action) {
    for (int at = mark; at < trailLength; at += 3) {
      action.accept((int) trail[at]);
    }
  }

  public void undo(int mark) {
    undo(mark, variable -> {});
  }

  /** Goes back to the mark, and hands on each variable once it has been widened. */
  public void undo(int mark, IntConsumer action) {
    while (trailLength > mark) {
      trailLength -= 3;
      set((int) trail[trailLength], trail[trailLength + 1], trail[trailLength + 2]);
      action.accept((int) trail[trailLength]);
    }
    while (pendingCount > 0) {
      isPending[pending[--pendingCount]] = false;
    }
  }

  /** Keeps the variable within these bounds too. If that leaves no values, it returns false. */
  public boolean restrict(int variable, long least, long most) {
    if (least > upper[variable] || most < lower[variable]) {
      return false;
    }
    narrow(variable, least, most);
    return propagate();
  }

  /**
   * Keeps the variable within reach of the bound that its reduced cost prefers, given what a plan
   * may lose in all (reduced-cost fixing). If that leaves no values, it returns false.
   */
  public boolean restrictByLoss(int variable, double reducedCost, double allowedLoss) {
    double reach = allowedLoss / Math.abs(reducedCost) * (1 + 0x1p-30);
    if (!(reach < (double) (upper[variable] - lower[variable]))) {
      return true;
    }
    return reducedCost > 0
        ? restrict(variable, upper[variable] - (long) reach, upper[variable])
        : restrict(variable, lower[variable], lower[variable] + (long) reach);
  }

  /** Gives the variable this value, and returns true. If that leaves no values, nothing changes. */
  public boolean tryToFix(int variable, long value) {
    int mark = mark();
    boolean isFeasible = restrict(variable, value, value);
    if (!isFeasible) {
      undo(mark);
    }
    return isFeasible;
  }

  /** Draws the consequences of all changes. Returns false if a constraint cannot be kept. */
  public boolean propagate() {
    long visits = VISITS_PER_CONSTRAINT * (pending.length + 100L);
    while (pendingCount > 0) {
      int constraint = pending[--pendingCount];
      isPending[constraint] = false;
      long rise = mostSlack[constraint];
      long fall =
          ranges[constraint] == ScaledInstance.UNLIMITED
              ? ScaledInstance.UNLIMITED
              : ranges[constraint] - leastSlack[constraint];
      if (rise < 0 || fall < 0) {
        return false;
      }
      if (Math.min(rise, fall) < widestReach[constraint] && visits-- > 0) {
        tighten(constraint, rise, fall);
      }
    }
    return true;
  }

  /** The sum may be {@code rise} above its least, and {@code fall} below its most. */
  private void tighten(int constraint, long rise, long fall) {
    int end = byConstraint.starts[constraint + 1];
    long widest = 0;
    for (int entry = byConstraint.starts[constraint]; entry < end; entry++) {
      int variable = byConstraint.indices[entry];
      long weight = byConstraint.weights[entry];
      long width = upper[variable] - lower[variable];
      if (width * Math.abs(weight) > Math.min(rise, fall)) {
        long up = Math.min(width, (weight > 0 ? rise : fall) / Math.abs(weight));
        long down = Math.min(width, (weight > 0 ? fall : rise) / Math.abs(weight));
        // Where the two cross, the next visit finds the constraint broken.
        long least = upper[variable] - down;
        narrow(variable, least, Math.max(least, lower[variable] + up));
      }
      widest = Math.max(widest, (upper[variable] - lower[variable]) * Math.abs(weight));
    }
    widestReach[constraint] = widest;
    budget.spend(byConstraint.length(constraint));
  }

  private void narrow(int variable, long least, long most) {
    if (least <= lower[variable] && most >= upper[variable]) {
      return;
    }
    if (trailLength == trail.length) {
      budget.reserve((long) Long.BYTES * trailLength);
      trail = Arrays.copyOf(trail, 2 * trailLength);
    }
    trail[trailLength++] = variable;
    trail[trailLength++] = lower[variable];
    trail[trailLength++] = upper[variable];
    set(variable, Math.max(least, lower[variable]), Math.min(most, upper[variable]));
    for (int at = byVariable.starts[variable]; at < byVariable.starts[variable + 1]; at++) {
      enqueue(byVariable.indices[at]);
    }
    budget.spend(4L * byVariable.length(variable) + 4);
  }

  private void set(int variable, long least, long most) {
    long raised = least - lower[variable];
    long lowered = upper[variable] - most;
    for (int at = byVariable.starts[variable]; at < byVariable.starts[variable + 1]; at++) {
      long weight = byVariable.weights[at];
      widestReach[byVariable.indices[at]] =
          Math.max(widestReach[byVariable.indices[at]], (most - least) * Math.abs(weight));
      mostSlack[byVariable.indices[at]] -= weight > 0 ? weight * raised : -weight * lowered;
      leastSlack[byVariable.indices[at]] += weight > 0 ? weight * lowered : -weight * raised;
    }
    freeCount += (least < most ? 1 : 0) - (isFree(variable) ? 1 : 0);
    lower[variable] = least;
    upper[variable] = most;
  }

  private void enqueue(int constraint) {
    if (!isPending[constraint]) {
      isPending[constraint] = true;
      pending[pendingCount++] = constraint;
    }
  }
}
