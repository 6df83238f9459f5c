package org.mpknap.fptas.internal.stochastic.branch;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.stochastic.lp.ConcaveHull;
import org.mpknap.fptas.internal.stochastic.lp.NetworkSimplex;
import org.mpknap.fptas.internal.stochastic.search.Cutoffs;

/**
 * Branch and bound over a core, for plans that beat the incumbent by more than epsilon. It can be
 * paused and resumed.
 *
 * <p>A branch splits one stage's range of options, which decides how much the period takes and not
 * which items. The search dives from the open node of highest bound; once those are many, it goes
 * depth first. An open node keeps its parent's basis, from which it needs a few pivots, where that
 * of a distant node would need many.
 */
final class BranchAndBound {
  /** Memory is reserved for so many open nodes at a time, with their ancestors. */
  private static final int RESERVE_EVERY = 1 << 8;

  /** Best-first search keeps at most so many nodes open, which is about 100 MB. */
  private static final int MAX_QUEUED = 1 << 18;

  private static final int BYTES_PER_NODE = 400;

  /** Open nodes keep bases while those take at most these 32 MB. */
  private static final long MAX_BASIS_BYTES = 1 << 25;

  /** One side of a split, below the splits of its ancestors. The top has no parent or split. */
  private record Node(
      @Nullable Node parent,
      ReliabilityBranching.@Nullable Split split,
      boolean upper,
      double bound) {}

  /** A node that waits, and the basis to start it from. */
  private record Open(Node node, NetworkSimplex.@Nullable Basis basis) implements Comparable<Open> {
    /** Puts the higher bound first. */
    @Override
    public int compareTo(Open other) {
      return Double.compare(other.node.bound(), node.bound());
    }
  }

  private final ScenarioCore core;
  private final ReliabilityBranching branching;
  private final Cutoffs cutoffs;
  private final Budget budget;
  private final PriorityQueue<Open> queue = new PriorityQueue<>();
  private final Deque<Open> stack = new ArrayDeque<>();
  private @Nullable Node current = new Node(null, null, false, Double.MAX_VALUE);
  private int mostQueued = MAX_QUEUED;
  private double prunedBound;
  private long reservedNodes;
  private long basisBytes;
  private boolean isStuck;

  BranchAndBound(ScenarioCore core, Cutoffs cutoffs, Budget budget) {
    this.core = core;
    this.cutoffs = cutoffs;
    this.budget = budget;
    branching = new ReliabilityBranching(core, budget);
    // Gains are not doubles, so a plan outside the core may pass the double below the target.
    prunedBound = core.target();
  }

  boolean isOutdated() {
    return core.isOutdated();
  }

  /** Returns whether a node is left that only splitting a relaxed stage could close. */
  boolean isStuck() {
    return isStuck;
  }

  /** Goes depth first once this many nodes are open, which keeps their memory bounded. */
  void limitQueue(int nodes) {
    mostQueued = nodes;
  }

  /** Searches for about this many steps, unless it ends sooner. */
  void run(long steps) {
    long end = budget.steps() + steps;
    while (current != null
        && !isStuck
        && budget.steps() < end
        && !cutoffs.isProven()
        && !core.isOutdated()) {
      Node child = expand(current);
      current = child != null ? child : resume();
    }
  }

  /** Returns a gain that no plan exceeds, unless it was offered to the incumbent. */
  double bound() {
    double bound = Math.max(prunedBound, current == null ? 0 : current.bound());
    for (Open open : stack) {
      bound = Math.max(bound, open.node().bound());
    }
    return queue.isEmpty() ? bound : Math.max(bound, queue.element().node().bound());
  }

  /** Closes or splits the node, and returns the child to go on with. */
  private @Nullable Node expand(Node node) {
    if (prunes(node.bound())) {
      return null;
    }
    if (queue.size() + stack.size() > reservedNodes) {
      reservedNodes += RESERVE_EVERY;
      budget.reserve((long) RESERVE_EVERY * BYTES_PER_NODE);
    }
    enter(node);
    double bound = core.simplex().solve(cutoffs.gainBeyondEpsilon());
    if (node.split() != null) {
      branching.learn(node.split(), node.upper(), bound);
    }
    if (closes(bound)) {
      return null;
    }
    ReliabilityBranching.Split split = branching.choose(bound, cutoffs.gainBeyondEpsilon());
    if (split == null) {
      int[] options = branching.wholeOptions();
      BitSet accepted = core.accepted(options);
      cutoffs.offer(accepted);
      if (closes(bound)) {
        return null;
      }
      if (core.understatesPenalty(accepted)) {
        return node;
      }
      if (core.hasRelaxedStage()) {
        isStuck = true;
        return new Node(node.parent(), node.split(), node.upper(), Math.min(bound, node.bound()));
      }
      // Only rounding keeps the bound above its own plan, so split until no other plan is left.
      split = branching.around(options, bound);
      if (split == null) {
        return null;
      }
    }
    boolean upperFirst = split.prefersUpper();
    Node other = new Node(node, split, !upperFirst, split.bound(!upperFirst));
    if (!prunes(other.bound())) {
      postpone(other);
    }
    return new Node(node, split, upperFirst, split.bound(upperFirst));
  }

  /** Adds an open node, whose parent has just been solved. */
  private void postpone(Node node) {
    long bytes = core.simplex().bytesPerBasis();
    NetworkSimplex.Basis basis = null;
    if (basisBytes + bytes <= MAX_BASIS_BYTES) {
      budget.reserve(bytes);
      basisBytes += bytes;
      basis = core.simplex().basis();
    }
    if (queue.size() < mostQueued) {
      queue.add(new Open(node, basis));
    } else {
      stack.push(new Open(node, basis));
    }
  }

  /** Takes out the next open node, if there is one, and goes back to its basis. */
  private @Nullable Node resume() {
    Open next = stack.isEmpty() ? queue.poll() : stack.pop();
    if (next == null) {
      return null;
    }
    if (next.basis() != null) {
      core.simplex().restore(next.basis());
      basisBytes -= core.simplex().bytesPerBasis();
      budget.release(core.simplex().bytesPerBasis());
    }
    return next.node();
  }

  /** Returns whether the relaxation, just solved to this bound, leaves nothing to look for. */
  private boolean closes(double bound) {
    if (prunes(bound)) {
      return true;
    }
    BigInteger exact = cutoffs.mayTie(bound) ? ExactLpBound.of(core.simplex(), budget) : null;
    return exact != null && cutoffs.reaches(exact);
  }

  private boolean prunes(double bound) {
    boolean prunes = bound < cutoffs.gainBeyondEpsilon();
    prunedBound = prunes ? Math.max(prunedBound, bound) : prunedBound;
    return prunes;
  }

  /** Gives the relaxation the node's hulls. */
  private void enter(Node node) {
    int[] from = new int[core.stageCount() + 1];
    int[] to = core.lastOptions();
    for (Node above = node; above != null && above.split() != null; above = above.parent()) {
      ReliabilityBranching.Split split = above.split();
      if (above.upper()) {
        from[split.stage()] = Math.max(from[split.stage()], split.lastLower() + 1);
      } else {
        to[split.stage()] = Math.min(to[split.stage()], split.lastLower());
      }
    }
    budget.spend(5L * from.length);
    NetworkSimplex simplex = core.simplex();
    for (int stage = 1; stage < from.length; stage++) {
      ConcaveHull hull = simplex.hull(stage);
      if (hull.from() != from[stage] || hull.to() != to[stage]) {
        simplex.setHull(stage, core.hull(stage, from[stage], to[stage]));
      }
    }
  }
}
