package org.mpknap.fptas.internal.runtime;

import java.lang.ref.SoftReference;

/**
 * Decides whether a solve may allocate more: within the caller's limit by what the solve holds, and
 * within the heap by what is free. A small solve thus runs in a heap that others have nearly
 * filled.
 */
final class MemoryAccount {
  /** Smaller requests are added up to this much before the heap is looked at. */
  private static final long STRIDE = 1 << 16;

  /** A solve leaves as much free as it holds, up to this part of the heap. */
  private static final long SPARED_PART = 10;

  /** A request is counted twice, for the array that it replaces, up to this part of the heap. */
  private static final long COPIED_PART = 5;

  /**
   * Up to this part of the heap may look free, and yet lie in gaps that the collector cannot use.
   */
  private static final long WASTED_PART = 8;

  /** Too small for any collector to treat as a huge object. */
  private static final int PROBE_BYTES = 1 << 14;

  // Less what is on loan.
  private long limit;
  private long held;
  private long reserved;
  private long nextLook = STRIDE;

  // For an account that borrows: the present loan, and its two counts when that began.
  private long loan;
  private long heldBeforeLoan;
  private long reservedBeforeLoan;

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
    long heap = Runtime.getRuntime().maxMemory();
    long spared = Math.min(held, heap / SPARED_PART);
    long needed = bytes + Math.min(bytes, heap / COPIED_PART) + spared;
    boolean hasRoom = needed <= surelyFree() || (needed <= heap && canAllocate(needed));
    nextLook = hasRoom ? reserved + Math.max(STRIDE, spared / 2) : nextLook;
    return hasRoom;
  }

  void release(long bytes) {
    held -= bytes;
  }

  /** Lets another account use one part in so many of what the limit leaves. */
  void lend(MemoryAccount borrower, int parts) {
    borrower.loan = Math.max(0, limit - Math.max(held, borrower.held)) / parts;
    borrower.limit = borrower.held + borrower.loan;
    borrower.heldBeforeLoan = borrower.held;
    borrower.reservedBeforeLoan = borrower.reserved;
    limit -= borrower.loan;
  }

  /** Ends the loan, and enters here what the borrower has reserved and released. */
  void takeBack(MemoryAccount borrower) {
    limit += borrower.loan;
    held += borrower.held - borrower.heldBeforeLoan;
    reserved += borrower.reserved - borrower.reservedBeforeLoan;
  }

  long held() {
    return held;
  }

  long reserved() {
    return reserved;
  }

  /** Returns a number of bytes that can be allocated without any collection. */
  private static long surelyFree() {
    Runtime heap = Runtime.getRuntime();
    long used = heap.totalMemory() - heap.freeMemory();
    return Math.max(0, heap.maxMemory() - heap.maxMemory() / WASTED_PART - used);
  }

  /**
   * Finds out whether enough of what looks used is garbage, by allocating until the collector has
   * made room. The probe is only softly reachable, and the JVM clears such objects before it lets
   * any thread run out of memory. So a full heap costs the probe, and throws no error.
   */
  private static boolean canAllocate(long bytes) {
    SoftReference<Object[]> probe = new SoftReference<>(new Object[2]);
    for (long taken = 0; taken + surelyFree() < bytes; taken += PROBE_BYTES) {
      if (!append(probe, new Object[] {null, new byte[PROBE_BYTES]})) {
        return false;
      }
    }
    return !probe.refersTo(null);
  }

  /** Links a block into the chain. Nothing is allocated while the chain is strongly held. */
  private static boolean append(SoftReference<Object[]> probe, Object[] block) {
    Object[] head = probe.get();
    if (head != null) {
      block[0] = head[0];
      head[0] = block;
    }
    return head != null;
  }
}
