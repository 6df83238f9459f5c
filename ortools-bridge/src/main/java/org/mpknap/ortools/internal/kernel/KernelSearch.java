package org.mpknap.ortools.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * Solves ever wider cores of the variables with the least reduced cost, after the kernel search of
 * Angelelli, Mansini and Speranza (2010).
 *
 * <p>A small core gives a good solution soon. Each better solution lets reduced costs fix more of
 * the rest, and the search ends with the first core outside which no solution can matter.
 */
public final class KernelSearch {
  /** The variables in the first core. A MIP solver finds good solutions of so few at once. */
  public static final int FIRST_CORE = 100;

  /**
   * The time for the first core. Most of a core's gain comes early, and its proof is not needed.
   */
  private static final double FIRST_SECONDS = 0.25;

  private static final int GROWTH = 2;

  private KernelSearch() {}

  /** The problem whose cores are solved, with its best solution so far. */
  public interface Cores {
    /** Returns the best solution's whole variables, if there is a solution. */
    long @Nullable [] best();

    /**
     * Returns the value up to which solutions are within epsilon of the best, or minus infinity.
     */
    double valueToBeat();

    /** Returns whether to stop. */
    boolean isOver();

    /** Returns whether wider cores have stopped paying, so that the next should be the last. */
    default boolean hasStalled() {
      return false;
    }

    /**
     * Searches the box for a better solution and a tighter bound.
     *
     * @param seconds the time that this core is worth
     * @param isLast whether solving this core to within epsilon settles the problem
     */
    void solve(ReducedCostBox box, double seconds, boolean isLast);
  }

  /** Searches from a core of this size until the last is solved or the problem calls a halt. */
  public static void run(ReducedCosts costs, Cores cores, int firstCore) {
    double seconds = FIRST_SECONDS;
    for (long size = firstCore; !cores.isOver(); size *= GROWTH, seconds *= GROWTH) {
      double decisiveLoss = costs.lossDownTo(cores.valueToBeat());
      // The decisive core is taken as soon as it is no larger than the next one would be.
      boolean isLast =
          cores.hasStalled() || decisiveLoss <= costs.lossFreeing(Math.toIntExact(size * GROWTH));
      double loss = isLast ? decisiveLoss : costs.lossFreeing((int) size);
      cores.solve(costs.box(loss, cores.best()), seconds, isLast);
      if (isLast) {
        return;
      }
    }
  }
}
