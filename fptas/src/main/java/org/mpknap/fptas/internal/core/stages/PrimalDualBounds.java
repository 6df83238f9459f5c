package org.mpknap.fptas.internal.core.stages;

import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.LpRelaxation;

/**
 * The primal bound (the best choice found) and the dual bound (the best proven) of one {@link
 * Knapsack}, in 64-bit integers. The knapsack is often a subproblem that no instance stands for.
 * Where one does, the listener passes the bounds on to the solve's incumbent.
 *
 * <p>A choice is given by its <i>flips</i>: the items that it decides against the break solution.
 */
public final class PrimalDualBounds {
  /** Hears of each improvement. */
  public interface Listener {
    void improved(PrimalDualBounds bounds);
  }

  private final Knapsack knapsack;
  private final LpRelaxation relaxation;
  private final Listener listener;
  // Every value is a multiple of this.
  private final long unit;
  private @Nullable LongUnaryOperator tolerance;
  private boolean empty = true;
  private int[] flips = {};
  private long value;
  private long bound = Long.MAX_VALUE;

  /** Starts from the break solution, or from taking nothing if that is better. */
  public PrimalDualBounds(Knapsack knapsack, LpRelaxation relaxation, Listener listener) {
    this.knapsack = knapsack;
    this.relaxation = relaxation;
    this.listener = listener;
    long divisor = ExactMath.gcd(knapsack.rewards, knapsack.itemCount());
    if (knapsack.rates[knapsack.periodCount() - 1] != Knapsack.HARD) {
      divisor = ExactMath.gcd(divisor, ExactMath.gcd(knapsack.rates, knapsack.periodCount()));
    }
    unit = Math.max(1, divisor);
    long rounded = knapsack.value(relaxation.reward(), relaxation.demand());
    empty = rounded < 0;
    value = Math.max(0, rounded);
    prove(relaxation.bound());
  }

  public LpRelaxation relaxation() {
    return relaxation;
  }

  /** Sets how far the bound may stay above each value. Until then, it may not. */
  public void tolerate(LongUnaryOperator tolerance) {
    this.tolerance = tolerance;
  }

  public long value() {
    return value;
  }

  public long bound() {
    return bound;
  }

  public long gap() {
    return bound - value;
  }

  public long tolerance() {
    return Math.min(gap(), tolerance == null ? 0 : tolerance.applyAsLong(value));
  }

  public boolean isProven() {
    return gap() <= tolerance();
  }

  /** Returns the least possible value above this one. */
  public long next(long above) {
    return unit == 1 ? above + 1 : above - Math.floorMod(above, unit) + unit;
  }

  /**
   * Takes the break solution with these items flipped, if it is better, and returns its true value.
   */
  public long offer(int[] flipped) {
    long reward = relaxation.reward();
    for (int item : flipped) {
      reward += relaxation.sign(item) * knapsack.rewards[item];
    }
    long offered = knapsack.value(reward, demand(flipped));
    if (offered > value) {
      empty = false;
      flips = flipped;
      value = offered;
      listener.improved(this);
    }
    return offered;
  }

  /** Notes that no choice is worth more than this, or than the incumbent. */
  public void prove(long ceiling) {
    long proven = Math.max(value, ceiling - Math.floorMod(ceiling, unit));
    if (proven < bound) {
      bound = proven;
      listener.improved(this);
    }
  }

  /** Returns the size taken in each period by the break solution with these items flipped. */
  public long[] demand(int[] flipped) {
    long[] demand = relaxation.demand().clone();
    for (int item : flipped) {
      demand[knapsack.periodOf(item)] += relaxation.sign(item) * knapsack.sizes[item];
    }
    return demand;
  }

  /**
   * Returns the items that the incumbent decides against the break solution, unless it takes
   * nothing.
   */
  public int[] flips() {
    return flips;
  }

  /** Returns 1 for each item that the incumbent takes. */
  public byte[] taken() {
    byte[] taken = empty ? new byte[knapsack.itemCount()] : relaxation.taken().clone();
    for (int item : flips) {
      taken[item] ^= 1;
    }
    return taken;
  }
}
