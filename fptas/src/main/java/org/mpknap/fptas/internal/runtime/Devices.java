package org.mpknap.fptas.internal.runtime;

/**
 * A switch and a counter for each {@link Device}, and the steps of the solves that used them. It
 * serves one solve at a time.
 */
@SuppressWarnings("EnumOrdinal") // Inner loops count, and the arrays never leave this class.
public final class Devices {
  private final boolean[] off = new boolean[Device.values().length];
  private final long[] uses = new long[off.length];
  private long steps;
  private long stepLimit = Long.MAX_VALUE;

  /** Starts with every device on but these. */
  public Devices(Device... switchedOff) {
    for (Device device : switchedOff) {
      off[device.ordinal()] = true;
    }
  }

  /** Stops each later solve after about so many steps, at the same point on every machine. */
  public void limitSteps(long count) {
    stepLimit = count;
  }

  /** Returns how often a search has called on the device while it was on. */
  public long uses(Device device) {
    return uses[device.ordinal()];
  }

  /** Returns the {@linkplain Budget#steps steps} of all solves that have ended. */
  public long steps() {
    return steps;
  }

  long stepLimit() {
    return stepLimit;
  }

  boolean use(Device device) {
    if (off[device.ordinal()]) {
      return false;
    }
    uses[device.ordinal()]++;
    return true;
  }

  void addSteps(long count) {
    steps += count;
  }
}
