package org.mpknap.fptas.internal.general.tree;

import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Holds a node's LP solution, and chooses the decision to branch on by {@link PseudoCosts}, which
 * strong branching sets at first.
 */
final class BranchingRule {
  /** A value this near to a whole number counts as whole. */
  static final double WHOLE = 1e-6;

  /** Strong branching tries so many decisions at a node, each for so many iterations. */
  private static final int MOST_PROBES = 4;

  private static final int PROBE_ITERATIONS = 20;

  /** It gets so many steps, and then this share of the tree's. */
  private static final long FIRST_PROBE_STEPS = 300_000;

  private static final double PROBE_SHARE = 0.4;

  private final CoreLp lp;
  private final Domain domain;
  private final Budget budget;
  private final PseudoCosts pseudoCosts;
  private final double[] values;
  private long probeSteps;

  BranchingRule(CoreLp lp, Budget budget) {
    this.lp = lp;
    this.budget = budget;
    domain = lp.domain;
    budget.reserve(40L * domain.variableCount());
    pseudoCosts = new PseudoCosts(lp);
    values = new double[domain.variableCount()];
  }

  /** Copies the LP's solution, and returns whether it is whole. */
  boolean readSolution() {
    boolean isWhole = true;
    lp.values(values);
    for (int decision = 0; isWhole && decision < values.length; decision++) {
      isWhole = !isFractional(decision);
    }
    return isWhole;
  }

  double value(int decision) {
    return values[decision];
  }

  boolean isFractional(int decision) {
    double value = values[decision];
    return value > (double) domain.lower(decision)
        && value < (double) domain.upper(decision)
        && Math.abs(value - Math.rint(value)) > WHOLE;
  }

  /** Returns the highest value of the lower branch. Both branches are smaller than the range. */
  long splitPoint(int decision) {
    long below = (long) Math.floor(values[decision] + WHOLE);
    return Math.max(domain.lower(decision), Math.min(domain.upper(decision) - 1, below));
  }

  /** Returns the whole value in the domain that is nearest to the LP's. */
  long nearest(int decision) {
    long rounded = Math.round(values[decision]);
    return Math.max(domain.lower(decision), Math.min(domain.upper(decision), rounded));
  }

  /**
   * As {@link #choose}, but it first tries the branches of the likeliest decisions without a
   * history, as far as a tree of so many steps can afford.
   */
  int chooseAfterProbing(double bound, double cutoff, long treeSteps) {
    int chosen = choose();
    boolean isAffordable = (double) (probeSteps - FIRST_PROBE_STEPS) < PROBE_SHARE * treeSteps;
    long before = budget.steps();
    for (int tries = 0;
        isAffordable && tries < MOST_PROBES && isFractional(chosen) && !pseudoCosts.isKnown(chosen);
        tries++) {
      probe(chosen, false, bound, cutoff);
      probe(chosen, true, bound, cutoff);
      chosen = choose();
    }
    probeSteps += budget.steps() - before;
    return chosen;
  }

  /**
   * Returns the fractional decision of the highest priority and score. If all are whole, items come
   * before tiers.
   */
  int choose() {
    int chosen = -1;
    double highest = 0;
    int first = -1;
    for (int decision = 0; decision < values.length; decision++) {
      if (domain.isFree(decision)) {
        boolean isFractional = isFractional(decision);
        double score =
            isFractional
                ? pseudoCosts.score(decision, values[decision] - Math.floor(values[decision]))
                : (lp.isItem(decision) ? 0 : -1) - 1 / (1 + pseudoCosts.size(decision));
        int priority = isFractional ? lp.priority(decision) : -1;
        if (chosen < 0 || priority > first || (priority == first && score > highest)) {
          chosen = decision;
          first = priority;
          highest = score;
        }
      }
    }
    budget.spend(values.length + 4L * domain.freeCount());
    return chosen;
  }

  /** Notes that moving the decision so far has lowered the bound from one value to another. */
  void observe(
      int decision, boolean up, double distance, double before, double after, double cutoff) {
    // A branch without a solution says nothing of its cost, but that it is worth making.
    double loss = before - (Double.isFinite(after) ? after : cutoff);
    pseudoCosts.observe(decision, up, distance, Math.max(0, loss));
  }

  private void probe(int decision, boolean up, double bound, double cutoff) {
    int mark = domain.mark();
    long limit = splitPoint(decision) + (up ? 1 : 0);
    double lowered =
        lp.enter(decision, up, limit)
            ? lp.solve(cutoff, PROBE_ITERATIONS)
            : Double.NEGATIVE_INFINITY;
    domain.undo(mark);
    observe(decision, up, Math.abs((double) limit - values[decision]), bound, lowered, cutoff);
  }
}
