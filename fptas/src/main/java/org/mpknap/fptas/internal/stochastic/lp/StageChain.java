package org.mpknap.fptas.internal.stochastic.lp;

import java.util.Arrays;

/**
 * A chain of decisions, counted from 1, in the order of the periods.
 *
 * <p>A period is <i>active</i> if a stage ends it: the stages up to that one then hold just the
 * items that are due by the period. Only there is demand compared with capacity, which can only
 * understate the penalty. Stage 0 ends period 0, and the last period is always active.
 */
public final class StageChain {
  private final int[] periods;
  private final int[] stages;
  private final int[] active;

  /** Takes ownership of the period that each stage ends, which is 0 if it ends none. */
  public StageChain(int[] periods) {
    this.periods = periods;
    stages = new int[periods[periods.length - 1] + 1];
    int[] ending = new int[periods.length];
    int count = 0;
    for (int stage = 1; stage < periods.length; stage++) {
      if (periods[stage] > 0) {
        stages[periods[stage]] = stage;
        ending[count++] = stage;
      }
    }
    active = Arrays.copyOf(ending, count);
  }

  public static StageChain onePerPeriod(int periodCount) {
    int[] periods = new int[periodCount + 1];
    for (int stage = 1; stage <= periodCount; stage++) {
      periods[stage] = stage;
    }
    return new StageChain(periods);
  }

  public int count() {
    return periods.length - 1;
  }

  /** Returns the period that the stage ends, or 0. */
  public int period(int stage) {
    return periods[stage];
  }

  /** Returns the stage that ends the period, or 0 if it is not active. */
  public int ending(int period) {
    return stages[period];
  }

  /** Returns the stages that end a period, in order. Not a copy. */
  public int[] active() {
    return active;
  }
}
