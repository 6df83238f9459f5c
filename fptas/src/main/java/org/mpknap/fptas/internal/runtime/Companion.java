package org.mpknap.fptas.internal.runtime;

import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Work that goes on beside a solve's own, on a second thread if one is allowed, and otherwise after
 * each turn. The two share nothing that changes during a turn.
 *
 * <p>The companion starts another stride only while it has spent less than its share of the steps
 * that the turn has spent so far. So by the end of a turn it has made the same strides whatever the
 * threads' timing, and whether or not there were two.
 */
public final class Companion {
  private static final long WAIT_NANOS = 50_000;

  /** A solve that has spent fewer steps is not worth a thread. */
  private static final long FORK_FROM = 1_000_000;

  /** During a turn the companion may take one part in so many of the memory that is left. */
  private static final int MEMORY_PARTS = 4;

  private final Budget main;
  private final Budget own;

  // The steps that earlier turns have allowed.
  private long allowed;
  private volatile boolean hasTurnEnded;

  public Companion(Budget main) {
    this.main = main;
    own = main.forCompanion();
  }

  /** Returns the budget that the strides must use. */
  public Budget budget() {
    return own;
  }

  /**
   * Runs the turn on this thread, and strides beside it. Their steps count in the solve's budget.
   *
   * @param share the companion's steps for each of the turn's
   * @param stride does a little work, and returns false if there is no more
   */
  public void runBeside(Runnable turn, double share, BooleanSupplier stride) {
    long mainStart = main.steps();
    long ownStart = own.steps();
    hasTurnEnded = false;
    ForkJoinTask<?> strides = ForkJoinTask.adapt(() -> keepUp(mainStart, share, stride));
    main.memory().lend(own.memory(), MEMORY_PARTS);
    boolean isForked = mainStart >= FORK_FROM && main.allowsSecondThread();
    if (isForked) {
      Thread thread = new Thread(strides::quietlyInvoke, "mpknap-companion");
      thread.setDaemon(true);
      thread.start();
      main.setSecondThreadBusy(true);
    }
    try {
      turn.run();
    } finally {
      main.publishSteps();
      hasTurnEnded = true;
      if (isForked) {
        // A join would clear this thread's interrupt flag, which the strides look at.
        while (!strides.isDone()) {
          LockSupport.parkNanos(WAIT_NANOS);
        }
        main.setSecondThreadBusy(false);
      } else {
        strides.quietlyInvoke();
      }
      main.memory().takeBack(own.memory());
    }
    strides.join(); // Throws what a stride threw.
    allowed = Math.min(own.steps(), allowed + (long) (share * (double) (main.steps() - mainStart)));
    main.spend(own.steps() - ownStart);
  }

  /** Runs strides on this thread alone, for about so many steps. */
  public void runAlone(long steps, BooleanSupplier stride) {
    long end = own.steps() + steps;
    main.memory().lend(own.memory(), 1);
    try {
      for (boolean goesOn = true; goesOn && own.steps() < end; ) {
        long before = own.steps();
        goesOn = stride.getAsBoolean();
        main.spend(own.steps() - before);
      }
    } finally {
      main.memory().takeBack(own.memory());
    }
    allowed = own.steps();
  }

  private void keepUp(long mainStart, double share, BooleanSupplier stride) {
    for (boolean goesOn = true; goesOn; ) {
      // The flag is read first, so that the steps are final if it is set.
      boolean isLastLook = hasTurnEnded;
      if (own.steps() < allowed + (long) (share * (double) (main.publishedSteps() - mainStart))) {
        goesOn = stride.getAsBoolean();
      } else if (isLastLook) {
        goesOn = false;
      } else {
        LockSupport.parkNanos(WAIT_NANOS);
      }
    }
  }
}
