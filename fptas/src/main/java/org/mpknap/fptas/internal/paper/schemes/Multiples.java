package org.mpknap.fptas.internal.paper.schemes;

import org.mpknap.fptas.internal.paper.steps.Tolerance;

/**
 * Rounds each reward of an octave down, within a factor 1 + ε, to a whole multiple of one of
 * O(1/√ε) bases.
 *
 * <p>The first base is of the order of √ε times the least reward, so its multiples come that close
 * to every reward. Each further base is 1 + ε times the last, until they span the gap.
 */
final class Multiples {
  /** Keeps a multiple below its reward in spite of floating-point error. */
  private static final double SHAVE = 1 - 1e-13;

  /** A finer first base means fewer bases to convolve, but more levels in each fold. */
  private static final double FINENESS = 2;

  private final double firstBase;
  private final double logRatio;

  Multiples(long leastReward, Tolerance tolerance) {
    firstBase = (double) leastReward / Math.ceil(FINENESS / Math.sqrt(tolerance.epsilon()));
    logRatio = tolerance.log();
  }

  /** Returns how many times its base the reward counts for. */
  int factor(long reward) {
    return (int) ((double) reward / firstBase);
  }

  /** Returns the number of the reward's base, from 0. */
  int base(long reward) {
    return (int) (StrictMath.log((double) reward / factor(reward) / firstBase) / logRatio);
  }

  double valueOf(int base) {
    return firstBase * StrictMath.exp(base * logRatio) * SHAVE;
  }

  boolean roundAlike(long a, long b) {
    return a == b || (factor(a) == factor(b) && base(a) == base(b));
  }
}
