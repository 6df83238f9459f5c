package org.mpknap.fptas.internal.general.tree;

import org.mpknap.fptas.internal.general.cuts.CutLp;
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.general.program.BestAssignment;

/** Decides for how many rounds the root's LP gets cuts, and whether they are worth keeping. */
final class RootCuts {
  private static final int MOST_ROUNDS = 50;

  /** The rounds end once so many of them together close less than this share of the gap. */
  private static final int PATIENCE = 3;

  private static final double LEAST_GAIN = 0.03;

  /** Cuts slow down every node, so all go unless they have closed this share of the gap. */
  private static final double WORTHWHILE = 0.1;

  private final CoreLp lp;
  private final double[] bounds = new double[MOST_ROUNDS + 1];
  private int round;

  RootCuts(CoreLp lp) {
    this.lp = lp;
  }

  /** Cuts off the LP's optimum, which proves this bound. Returns false if the rounds are over. */
  boolean addRound(double bound, double cutoff) {
    bounds[round] = bound;
    double firstGap = Math.min(bounds[0] - cutoff, BestAssignment.USUAL_GAP * Math.abs(bound));
    boolean pays =
        round < PATIENCE
            || bounds[round - PATIENCE] - bound > LEAST_GAIN * Math.min(firstGap, bound - cutoff);
    CutLp relaxation = lp.relaxation;
    boolean isOptimal = relaxation.lastOutcome() == DualSimplex.Outcome.OPTIMAL;
    if (pays && round++ < MOST_ROUNDS && isOptimal && lp.separate()) {
      return true;
    }
    if (bounds[0] - bound > WORTHWHILE * firstGap) {
      relaxation.dropSlackCuts();
    } else {
      relaxation.dropAllCuts();
    }
    return false;
  }
}
