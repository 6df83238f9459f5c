package org.mpknap.fptas.internal.runtime;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides whether a solve may allocate more: within the caller's limit by what the solve holds, and
 * within the heap by what is free. Neither depends on how much of the heap others hold for
 * themselves.
 */
final class MemoryAccount {
  /** Smaller requests are added up to this much before the heap is looked at. */
  private static final long STRIDE = 1 << 16;

  /** However much a solve has taken, it leaves no more than this part of the heap to others. */
  private static final long SPARED_PART = 10;

  /** A request is counted twice, for the array that it replaces, up to this part of the heap. */
  private static final long COPIED_PART = 5;

  /** Too small for any collector to treat as a huge object. */
  private static final int PROBE_BYTES = 1 << 16;

  private final long limit;
  private long held;
  private long reserved;
  private long nextLook = STRIDE;

  MemoryAccount(long limit) {
    this.limit = limit;
  }

  /** Enters the bytes, and returns whether there is room for them. */
  boolean reserve(long bytes) {
    held += bytes;
    reserved += bytes;
    if (held > limit) {
      return false;
    }
    if (reserved < nextLook) {
      return true;
    }
    nextLook = reserved + STRIDE;
    long heap = Runtime.getRuntime().maxMemory();
    long needed = bytes + Math.min(bytes, heap / COPIED_PART) + Math.min(held, heap / SPARED_PART);
    return needed <= unusedBytes() || (needed <= heap && canAllocate(needed));
  }

  void release(long bytes) {
    held -= bytes;
  }

  long held() {
    return held;
  }

  long reserved() {
    return reserved;
  }

  private static long unusedBytes() {
    Runtime heap = Runtime.getRuntime();
    return heap.maxMemory() - heap.totalMemory() + heap.freeMemory();
  }

  /**
   * Finds out whether enough of what looks used is garbage, by allocating until the collector has
   * made room. The probe is only softly reachable, and the JVM clears such objects before it lets
   * any thread run out of memory. So a full heap costs the probe, and throws no error.
   */
  private static boolean canAllocate(long bytes) {
    SoftReference<List<byte[]>> probe = new SoftReference<>(new ArrayList<>());
    for (long taken = 0; taken + unusedBytes() < bytes; taken += PROBE_BYTES) {
      if (!addTo(probe, new byte[PROBE_BYTES])) {
        return false;
      }
    }
    return !probe.refersTo(null);
  }

  /** A method of its own, so that no frame holds the list while the next block is allocated. */
  private static boolean addTo(SoftReference<List<byte[]>> probe, byte[] block) {
    List<byte[]> blocks = probe.get();
    return blocks != null && blocks.add(block);
  }
}
