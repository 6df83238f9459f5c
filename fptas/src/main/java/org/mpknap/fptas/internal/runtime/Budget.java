package org.mpknap.fptas.internal.runtime;

import java.math.BigInteger;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.Progress;
import org.mpknap.model.Result.Reason;
import org.mpknap.model.SolveOptions;

/**
 * Watches one solve's clock, interrupt flag and heap, holds its switches, and passes on its
 * progress.
 *
 * <p>Loops {@link #spend} their steps and {@link #reserve} large arrays, which they {@link
 * #release} once they drop them. Both throw {@link Exhausted}, which a solver catches at its top to
 * return the best plan and bound that it has.
 */
public final class Budget {
  /** Unwinds a search that must stop. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Reason reason;

    /** Creates the signal, without a stack trace. */
    public Exhausted(Reason reason) {
      super(reason.label(), null, false, false);
      this.reason = reason;
    }

    /** Returns the limit that was reached. */
    public Reason reason() {
      return reason;
    }
  }

  /** How many steps a long loop does between calls of {@link #spend}. */
  public static final int CHUNK = 1 << 18;

  /** Steps between looks at the clock: well under a millisecond of work. */
  private static final long STRIDE = 1 << 15;

  private static final Duration FOREVER = Duration.ofDays(36_500);

  private final @Nullable Budget parent;
  private final long start;
  private final Thread caller;
  private final Instance instance;
  private final long allowedNanos;
  private final SolveOptions options;
  private final @Nullable Consumer<Progress> listener;
  private final MemoryAccount memory;
  private final Devices devices;
  private long steps;
  private volatile long publishedSteps;
  private boolean isSecondThreadBusy;
  private long nextCheck = STRIDE;
  private long lastStep = Long.MAX_VALUE;

  /** Starts the clock. Call it on the thread whose interruption is to stop the solve. */
  public Budget(Instance instance, SolveOptions options) {
    this(instance, options, new Devices());
  }

  /** Starts the clock for a solve with these switches. */
  public Budget(Instance instance, SolveOptions options, Devices devices) {
    parent = null;
    this.devices = devices;
    memory = new MemoryAccount(options.memoryLimit().orElse(Long.MAX_VALUE));
    this.options = options;
    start = System.nanoTime();
    caller = Thread.currentThread();
    this.instance = instance;
    Duration limit = options.timeLimit().orElse(FOREVER);
    allowedNanos = (limit.compareTo(FOREVER) < 0 ? limit : FOREVER).toNanos();
    listener = options.listener().orElse(null);
  }

  private Budget(Budget other, @Nullable Budget parent, MemoryAccount memory) {
    this.parent = parent;
    this.memory = memory;
    options = other.options;
    start = other.start;
    caller = other.caller;
    instance = other.instance;
    allowedNanos = other.allowedNanos;
    listener = null;

    devices = other.devices;
  }

  /**
   * Returns a budget for a subproblem, which ends after about this many steps and reports no
   * progress. It has the same clock and heap, and its steps count here too.
   */
  public Budget forSubproblem(long count) {
    Budget child = new Budget(this, this, memory);
    child.limitSteps(count);
    return child;
  }

  /** Returns a budget with the same clock, and with steps and a memory account of its own. */
  Budget forCompanion() {
    Budget companion = new Budget(this, null, new MemoryAccount(0));
    companion.isSecondThreadBusy = true;
    return companion;
  }

  MemoryAccount memory() {
    return memory;
  }

  void setSecondThreadBusy(boolean isBusy) {
    isSecondThreadBusy = isBusy;
  }

  /** Returns the steps that had been spent a moment ago. Safe on any thread. */
  long publishedSteps() {
    return publishedSteps;
  }

  void publishSteps() {
    publishedSteps = steps;
  }

  /** Counts steps of a few nanoseconds each, and now and then does a {@link #check}. */
  public void spend(long count) {
    steps += count;
    if (parent != null) {
      parent.spend(count);
    }
    if (steps >= nextCheck) {
      nextCheck = steps + STRIDE;
      publishSteps();
      check();
      if (steps > lastStep || steps > devices.stepLimit()) {
        throw new Exhausted(Reason.NO_GUARANTEE);
      }
    }
  }

  /**
   * Allows about this many more steps. Unlike the clock, this stops at the same point each time.
   */
  public void limitSteps(long count) {
    lastStep = steps + count;
  }

  /** Lets some last, short work be done in a solve that has been stopped. */
  public void stopChecking() {
    nextCheck = Long.MAX_VALUE;
  }

  /** Returns whether the solve is at its {@linkplain #stopChecking last work}. */
  public boolean isStopped() {
    return nextCheck == Long.MAX_VALUE;
  }

  /**
   * Returns whether work may be shared with another thread. The steps spent must not depend on it.
   */
  public boolean allowsSecondThread() {
    return !isSecondThreadBusy
        && (parent != null
            ? parent.allowsSecondThread()
            : options.threads() > 1 && uses(Device.SECOND_THREAD));
  }

  /** Returns whether the clock will end the solve, if nothing else does. */
  public boolean hasTimeLimit() {
    return options.timeLimit().isPresent();
  }

  /** Returns whether the device is on, and counts a use. So ask only once it is sure to be run. */
  public boolean uses(Device device) {
    return devices.use(device);
  }

  /** Returns the steps spent so far: a measure of work that does not depend on the machine. */
  public long steps() {
    return steps;
  }

  /** Throws if time is up or the caller was interrupted. Safe on any thread. */
  public void check() {
    if (caller.isInterrupted()) {
      throw new Exhausted(Reason.INTERRUPTED);
    }
    if (System.nanoTime() - start >= allowedNanos) {
      throw new Exhausted(Reason.TIME_LIMIT);
    }
  }

  /** Throws unless the heap and the memory limit have room for this many more bytes. */
  public void reserve(long bytes) {
    if (!memory.reserve(bytes)) {
      memory.release(bytes);
      throw new Exhausted(Reason.MEMORY_LIMIT);
    }
  }

  /** Gives back bytes that were reserved for what is now garbage. */
  public void release(long bytes) {
    memory.release(bytes);
  }

  /** Returns the bytes that have been reserved and not released. */
  public long heldBytes() {
    return memory.held();
  }

  /** Releases all that was reserved since {@link #heldBytes} returned this number. */
  public void releaseTo(long heldBytes) {
    memory.release(memory.held() - heldBytes);
  }

  /** Returns the length as an int, if arrays of it with this many bytes to an entry have room. */
  public int reserveArray(long length, int bytesPerEntry) {
    if (length > Integer.MAX_VALUE / 2) {
      throw new Exhausted(Reason.MEMORY_LIMIT);
    }
    reserve(length * bytesPerEntry);
    return (int) length;
  }

  /** Returns the bytes reserved so far, whether or not they are still in use. */
  public long reservedBytes() {
    return memory.reserved();
  }

  /** Tells the listener, if there is one, the best scaled value and bound so far. */
  public void report(BigInteger value, BigInteger bound) {
    if (listener != null) {
      listener.accept(Progress.ofScaled(instance, value, bound, elapsed()));
    }
  }

  /** Returns the time since the solve began. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }
}
