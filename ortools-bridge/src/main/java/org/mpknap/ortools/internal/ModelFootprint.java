package org.mpknap.ortools.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;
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

  private static final int PROBE_BYTES = 1 << 14;

  private ModelFootprint() {}

  /** Returns whether there is room to presolve the program, which is enough for a small core. */
  public static boolean fits(Instance instance, SolveOptions options) {
    return bytes(instance) <= room(options) && isFree(bytes(instance));
  }

  /** Returns whether there is also room to run this part of the program. */
  public static boolean fitsWithPart(Instance instance, SparseProgram part, SolveOptions options) {
    long terms = part.rows().stream().mapToLong(row -> row.variables().length).sum();
    long bytes = bytes(part.variables().size(), part.rows().size(), terms);
    return bytes(instance) + bytes <= room(options) && isFree(bytes);
  }

  /** Returns the bytes of the presolved program, which also measure the work of a pass over it. */
  public static long bytes(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    int limits = scaled.limitCount();
    long bytes = bytes(0, limits, limits > 0 ? scaled.limitEnd(limits - 1) : 0);
    ScaledRules rules = scaled.rules();
    for (int rule = 0; rule < rules.count(); rule++) {
      long entries = (long) rules.end(rule) - rules.start(rule);
      long links = rules.kind(rule) == Rule.Kind.TOGETHER ? 2 * Math.max(0, entries - 1) : entries;
      bytes +=
          rules.kind(rule) == Rule.Kind.SUM ? bytes(0, 2, 2 * entries) : bytes(0, links, 2 * links);
    }
    for (Product product : instance.products()) {
      bytes += bytesOfProduct(product.instance());
    }
    return bytes;
  }

  private static long bytesOfProduct(Instance instance) {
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
    long variables = scaled.itemCount() + (scaled.isHard() ? 1 : 2) * balances + tiers + binaries;
    long rows = balances + (tiers > 0 ? balances : 0) + 2 * binaries;
    long terms = scaled.itemCount() + 4 * (balances + binaries) + tiers;
    return bytes(variables, rows, terms);
  }

  private static long bytes(long variables, long rows, long terms) {
    return BYTES_PER_VARIABLE * variables + BYTES_PER_ROW * rows + BYTES_PER_TERM * terms;
  }

  /**
   * Returns whether the application leaves room for so many bytes. Garbage counts as used, so where
   * too little looks free this allocates until the collector has made room. The JVM clears such
   * softly reachable blocks before it lets any thread run out of memory.
   */
  private static boolean isFree(long bytes) {
    List<SoftReference<byte[]>> probe = new ArrayList<>();
    while ((long) probe.size() * PROBE_BYTES + surelyFree()
        < (long) ((double) bytes / SHARE_OF_HEAP)) {
      probe.add(new SoftReference<>(new byte[PROBE_BYTES]));
      if (probe.get(0).refersTo(null)) {
        return false;
      }
    }
    return true;
  }

  /** An eighth of the heap may lie in gaps that the collector cannot use. */
  private static long surelyFree() {
    Runtime heap = Runtime.getRuntime();
    return Math.max(0, heap.maxMemory() / 8 * 7 - heap.totalMemory() + heap.freeMemory());
  }

  private static long room(SolveOptions options) {
    long heap = (long) (SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory());
    return Math.min(heap, options.memoryLimit().orElse(Long.MAX_VALUE));
  }
}
