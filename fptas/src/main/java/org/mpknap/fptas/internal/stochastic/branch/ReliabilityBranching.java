package org.mpknap.fptas.internal.stochastic.branch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.ChoiceSet;
import org.mpknap.fptas.internal.stochastic.lp.ConcaveHull;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;

/**
 * Picks the split that lowers both sides' bounds most, by reliability branching (Achterberg, Koch
 * and Martin, 2005). It tries out each edge of a hull the first few times, and later trusts its
 * pseudocost: the average fall of the bound per unit of size.
 */
final class ReliabilityBranching {
  /** After so many observations, a pseudocost is trusted in place of strong branching. */
  private static final int RELIABLE = 2;

  /** Strong branching tries at most so many splits at a node. */
  private static final int MAX_TRIALS = 8;

  /** The pseudocosts are forgotten at this number, which bounds their memory. */
  private static final int MAX_EDGES = 1 << 18;

  /** A side counts as falling by this share at least, so that the other side still ranks it. */
  private static final double LEAST_FALL = 1e-13;

  /** A division of a stage's range into the options up to {@code lastLower} and those after. */
  static final class Split implements Comparable<Split> {
    private final int stage;
    private final int lastLower;
    private final double parentBound;
    private final Side lower;
    private final Side upper;

    private Split(int stage, int lastLower, double parentBound, Side lower, Side upper) {
      this.stage = stage;
      this.lastLower = lastLower;
      this.parentBound = parentBound;
      this.lower = lower;
      this.upper = upper;
    }

    int stage() {
      return stage;
    }

    int lastLower() {
      return lastLower;
    }

    /** Returns a true bound for the side. */
    double bound(boolean upperSide) {
      return Math.min(parentBound, side(upperSide).triedBound);
    }

    boolean prefersUpper() {
      return fall(upper) < fall(lower);
    }

    /** Puts the higher score first. */
    @Override
    public int compareTo(Split other) {
      return Double.compare(other.score(), score());
    }

    private Side side(boolean upperSide) {
      return upperSide ? upper : lower;
    }

    private double fall(Side side) {
      return side.isTried()
          ? parentBound - side.triedBound
          : side.distance * side.pseudocost.mean();
    }

    private double score() {
      double least = parentBound * LEAST_FALL;
      return Math.max(least, fall(lower)) * Math.max(least, fall(upper));
    }

    private boolean isReliable() {
      return Math.min(lower.pseudocost.count, upper.pseudocost.count) >= RELIABLE;
    }
  }

  private static final class Side {
    private final Pseudocost pseudocost;
    // From the relaxation's demand to the corner on this side.
    private final double distance;
    private double triedBound = Double.POSITIVE_INFINITY;

    Side(Pseudocost pseudocost, double distance) {
      this.pseudocost = pseudocost;
      this.distance = distance;
    }

    boolean isTried() {
      return triedBound < Double.POSITIVE_INFINITY;
    }
  }

  /** The falls of the bound per unit of size that one side of one edge has shown. */
  private static final class Pseudocost {
    private double sum;
    private int count;

    double mean() {
      return count == 0 ? 1 : sum / count;
    }
  }

  private final ScenarioCore core;
  private final NetworkSimplex simplex;
  private final NetworkSimplex saved;
  private final Budget budget;
  private final Map<OptionRange, Pseudocost> pseudocosts = new HashMap<>();

  ReliabilityBranching(ScenarioCore core, Budget budget) {
    this.core = core;
    this.budget = budget;
    simplex = core.simplex();
    saved = simplex.copy();
  }

  /** Returns a split of the solved relaxation, or null if it takes a whole option in each stage. */
  @Nullable Split choose(double bound, double cutoff) {
    List<Split> splits = new ArrayList<>();
    for (int stage = 1; stage <= core.stageCount(); stage++) {
      Split split = splitOf(stage, bound);
      if (split != null) {
        splits.add(split);
      }
    }
    budget.spend(2L * core.stageCount() + 50L * splits.size());
    Collections.sort(splits);
    Split best = null;
    int trials = 0;
    for (Split split : splits) {
      if (!split.isReliable()) {
        if (trials++ >= MAX_TRIALS) {
          continue;
        }
        if (Math.min(strongBranch(split, false, cutoff), strongBranch(split, true, cutoff))
            < cutoff) {
          return split;
        }
      }
      best = best == null || split.score() > best.score() ? split : best;
    }
    return best;
  }

  /** Returns the options, by stage, that the relaxation takes. */
  int[] wholeOptions() {
    int[] options = new int[core.stageCount() + 1];
    for (int stage = 1; stage < options.length; stage++) {
      options[stage] = core.choiceSet(stage).bestWithin(simplex.demand(stage));
    }
    return options;
  }

  /** Returns a split beside one of these options, or null if the ranges hold no others. */
  @Nullable Split around(int[] options, double bound) {
    for (int stage = 1; stage < options.length; stage++) {
      ConcaveHull hull = simplex.hull(stage);
      if (hull.from() < hull.to()) {
        Side lower = new Side(new Pseudocost(), 1);
        Side upper = new Side(new Pseudocost(), 1);
        return new Split(stage, Math.min(options[stage], hull.to() - 1), bound, lower, upper);
      }
    }
    return null;
  }

  /** Records the bound that a side turned out to have. */
  void learn(Split split, boolean upper, double bound) {
    Side side = split.side(upper);
    if (!side.isTried()) {
      side.pseudocost.sum += Math.max(0, split.parentBound - bound) / side.distance;
      side.pseudocost.count++;
    }
  }

  private @Nullable Split splitOf(int stage, double bound) {
    ConcaveHull hull = simplex.hull(stage);
    int left = hull.option(simplex.smallerCorner(stage));
    int right = hull.option(simplex.largerCorner(stage));
    if (left == right || core.isRelaxed(stage)) {
      return null;
    }
    ChoiceSet choiceSet = core.choiceSet(stage);
    long demand = simplex.demand(stage);
    int option = choiceSet.bestWithin(demand);
    if (choiceSet.size(option) == demand && choiceSet.sideOfChord(left, option, right) >= 0) {
      return null;
    }
    Side lower = new Side(pseudocost(stage, right, left), (double) (demand - choiceSet.size(left)));
    Side upper =
        new Side(pseudocost(stage, left, right), (double) (choiceSet.size(right) - demand));
    return new Split(stage, option, bound, lower, upper);
  }

  private Pseudocost pseudocost(int stage, int from, int to) {
    if (pseudocosts.size() == MAX_EDGES) {
      pseudocosts.clear();
    }
    OptionRange edge = new OptionRange(stage, from, to);
    Pseudocost known = pseudocosts.get(edge);
    if (known == null) {
      known = new Pseudocost();
      pseudocosts.put(edge, known);
    }
    return known;
  }

  private double strongBranch(Split split, boolean upper, double cutoff) {
    saved.copyFrom(simplex);
    ConcaveHull whole = simplex.hull(split.stage);
    int from = upper ? split.lastLower + 1 : whole.from();
    int to = upper ? whole.to() : split.lastLower;
    simplex.setHull(split.stage, core.hull(split.stage, from, to));
    double bound = simplex.solve(cutoff);
    simplex.copyFrom(saved);
    learn(split, upper, bound);
    split.side(upper).triedBound = bound;
    return bound;
  }
}
