package org.mpknap.ortools.internal;

import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.SolveOptions;

/**
 * Estimates the heap that a back end's model takes, before it is built. A JVM may be set to exit on
 * its first {@link OutOfMemoryError}, so catching one is only the last resort.
 */
public final class ModelFootprint {
  // Fitted to the live heap during solves. The whole program is held written out and presolved. The
  // part that is run takes as much again, in OR-Tools' builder, message and serialised message.
  private static final long BYTES_PER_VARIABLE = 340;
  private static final long BYTES_PER_ROW = 200;
  private static final long BYTES_PER_TERM = 40;

  /** The rest is for the instance, the plans and the collector's own room. */
  private static final double SHARE_OF_HEAP = 0.75;

  private ModelFootprint() {}

  /** Returns whether there is room to presolve the program, which is enough for a small core. */
  public static boolean fits(Instance instance, SolveOptions options) {
    return bytes(instance) <= room(options);
  }

  /** Returns whether there is also room to run this part of the program. */
  public static boolean fits(Instance instance, SparseProgram part, SolveOptions options) {
    long terms = part.rows().stream().mapToLong(row -> row.variables().length).sum();
    return bytes(instance) + bytes(part.variables().size(), part.rows().size(), terms)
        <= room(options);
  }

  /** Returns the bytes of the presolved program, which also measure the work of a pass over it. */
  public static long bytes(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    long balances = (long) scaled.scenarioCount() * scaled.periodCount();
    long tiers = 0;
    if (instance.has(Feature.PURCHASE_COSTS)) {
      for (int period = 1; period <= scaled.periodCount(); period++) {
        tiers += (long) scaled.scenarioCount() * scaled.tierCount(period);
      }
    }
    // A tier has an amount, and unless costs are convex may have a binary with two rows.
    long binaries = scaled.hasConvexCosts() ? 0 : tiers;
    int limits = scaled.limitCount();
    long variables = scaled.itemCount() + (scaled.isHard() ? 1 : 2) * balances + tiers + binaries;
    long rows = balances + (tiers > 0 ? balances : 0) + 2 * binaries + limits;
    long terms =
        scaled.itemCount()
            + 4 * (balances + binaries)
            + tiers
            + (limits > 0 ? scaled.limitEnd(limits - 1) : 0);
    return bytes(variables, rows, terms);
  }

  private static long bytes(long variables, long rows, long terms) {
    return BYTES_PER_VARIABLE * variables + BYTES_PER_ROW * rows + BYTES_PER_TERM * terms;
  }

  /** Goes by the size of the heap. How full it looks says nothing, since garbage counts as used. */
  private static long room(SolveOptions options) {
    long heap = (long) (SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory());
    return Math.min(heap, options.memoryLimit().orElse(Long.MAX_VALUE));
  }
}
