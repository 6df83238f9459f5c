package org.mpknap.fptas.internal.general.tree;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;

/**
 * LP-based branch and bound over one core. It takes the open node with the highest bound, and dives
 * from there. It branches by pseudo-costs, which strong branching sets at first.
 *
 * <p>A node ends only by a safe bound, by propagation, or when all its decisions are made and its
 * plan has been valued exactly. So rounding errors in the LP can cost time, but no plan.
 */
final class LpBranchAndBound {
  private static final double WHOLE = 1e-6;
  private static final int BYTES_PER_NODE = 64;

  /** Strong branching tries so many decisions at a node, each for so many iterations. */
  private static final int MOST_PROBES = 4;

  private static final int PROBE_ITERATIONS = 20;

  /** A dive ends once it has lost this share of what the best open node could gain. */
  private static final double DIVE_SHARE = 0.9;

  /**
   * The part of its parent in which a decision is at least, or at most, a whole number.
   *
   * @param distance how far that is from the parent's solution
   */
  private record Node(
      @Nullable Node parent, int decision, boolean up, long limit, double distance, double bound) {}

  /** A child that waits for its sibling's subtree, and the domain's mark at their parent. */
  private record Sibling(Node node, int mark) {}

  private final CoreLp lp;
  private final Domain domain;
  private final BestAssignment best;
  private final DoubleSupplier cutoff;
  private final boolean probes;
  private final Function<Plan, Optional<Plan>> cheapestPurchases;
  private final Budget budget;
  private final PseudoCosts pseudoCosts;
  private final double[] values;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound()));
  private final Deque<Sibling> siblings = new ArrayDeque<>();
  private int rootMark;
  private long lastStep;
  private int dives;

  // The highest bound of a node whose plan could not be built.
  private double undecided = Double.NEGATIVE_INFINITY;

  /**
   * Starts a tree.
   *
   * @param cutoff gives the least value that is of interest, which must never fall
   * @param probes whether strong branching is worth its time, as it is for a proof
   * @param cheapestPurchases gives a plan the cheapest purchases for its items, if it can
   */
  LpBranchAndBound(
      CoreLp lp,
      BestAssignment best,
      DoubleSupplier cutoff,
      boolean probes,
      Function<Plan, Optional<Plan>> cheapestPurchases,
      Budget budget) {
    this.cheapestPurchases = cheapestPurchases;
    this.lp = lp;
    this.best = best;
    this.cutoff = cutoff;
    this.probes = probes;
    this.budget = budget;
    domain = lp.domain;
    budget.reserve(40L * domain.variableCount());
    pseudoCosts = new PseudoCosts(lp);
    values = new double[domain.variableCount()];
    if (domain.propagate()) {
      open.add(new Node(null, 0, false, 0, 0, Double.POSITIVE_INFINITY));
    }
    rootMark = domain.mark();
  }

  /** Goes on for about so many steps, or until the incumbent is proven. */
  void run(long steps) {
    lastStep = budget.steps() + steps;
    while (!isFinished() && !best.isProven() && budget.steps() < lastStep) {
      Node node = open.remove();
      domain.undo(rootMark);
      for (Node next = enterAll(node) ? node : null; next != null; ) {
        next = expand(next);
        next = next != null ? next : backtrack();
      }
      dives++;
    }
  }

  boolean isFinished() {
    return open.isEmpty() || open.element().bound() < cutoff.getAsDouble();
  }

  /** Returns a value that no plan of the core exceeds, unless that is below the cutoff. */
  double bound() {
    return open.isEmpty() ? undecided : Math.max(undecided, open.element().bound());
  }

  /**
   * Returns the latest sibling that is still worth a dive, already entered. The others become open.
   */
  private @Nullable Node backtrack() {
    while (!siblings.isEmpty()) {
      Sibling sibling = siblings.pop();
      Node node = sibling.node();
      if (node.bound() < cutoff.getAsDouble()) {
        continue;
      }
      if (!isWorthDiving(node.bound()) || isPlunge()) {
        open.add(node);
        continue;
      }
      domain.undo(sibling.mark());
      if (enter(node.decision(), node.up(), node.limit())) {
        return node;
      }
    }
    return null;
  }

  private boolean enterAll(Node last) {
    boolean isFeasible = true;
    for (Node node = last; isFeasible && node.parent() != null; node = node.parent()) {
      isFeasible = enter(node.decision(), node.up(), node.limit());
    }
    return isFeasible;
  }

  private boolean enter(int decision, boolean up, long limit) {
    return up
        ? domain.restrict(decision, limit, Long.MAX_VALUE)
        : domain.restrict(decision, 0, limit);
  }

  /** Solves the node, and returns the child with which the dive goes on, already entered. */
  private @Nullable Node expand(Node node) {
    double least = cutoff.getAsDouble();
    double relaxed = lp.solve(least, lp.ampleIterations());
    double bound = Math.min(node.bound(), relaxed);
    if (node.distance() > WHOLE && Double.isFinite(node.bound())) {
      observe(node.decision(), node.up(), node.distance(), node.bound(), bound);
    }
    if (bound < least) {
      return null;
    }
    if (closeIfLeaf(bound)) {
      return null;
    }
    if (readSolution()) {
      offer(decision -> nearest(decision, values[decision]));
    }
    if (bound < cutoff.getAsDouble() || !fixByReducedCosts(relaxed - cutoff.getAsDouble())) {
      return null;
    }
    rootMark = node.parent() == null ? domain.mark() : rootMark;
    if (closeIfLeaf(bound)) {
      return null;
    }
    return lp.areItemsDecided() && settlePurchases()
        ? null
        : branch(node, chooseDecision(bound), bound);
  }

  /**
   * Returns whether the best plan with the items that are decided has been offered, if there is
   * one.
   */
  private boolean settlePurchases() {
    Assignment assignment = lp.assignment(domain::lower);
    if (!assignment.isFeasible()) {
      return true;
    }
    Optional<Plan> plan = cheapestPurchases.apply(assignment.plan());
    plan.ifPresent(cheapest -> best.offer(assignment, cheapest));
    return plan.isPresent();
  }

  /** Offers the node's plan if all its decisions are made, and returns whether they are. */
  private boolean closeIfLeaf(double bound) {
    boolean isLeaf = domain.freeCount() == 0;
    if (isLeaf && !offer(domain::lower)) {
      undecided = Math.max(undecided, bound);
    }
    return isLeaf;
  }

  /** Copies the LP's solution, and returns whether it is whole. */
  private boolean readSolution() {
    boolean isWhole = true;
    lp.values(values);
    for (int decision = 0; isWhole && decision < values.length; decision++) {
      isWhole = !isFractional(decision);
    }
    return isWhole;
  }

  private boolean fixByReducedCosts(double allowedLoss) {
    boolean isFeasible = true;
    for (int decision = 0; isFeasible && decision < values.length; decision++) {
      isFeasible =
          !domain.isFree(decision)
              || domain.restrictByLoss(decision, lp.reducedCost(decision), allowedLoss);
    }
    return isFeasible;
  }

  /**
   * Returns the fractional decision of the highest priority and score. If all are whole, items come
   * before tiers.
   */
  private int chooseDecision(double bound) {
    int chosen = bestDecision();
    for (int tries = 0;
        probes && tries < MOST_PROBES && isFractional(chosen) && !pseudoCosts.isKnown(chosen);
        tries++) {
      probe(chosen, false, bound);
      probe(chosen, true, bound);
      chosen = bestDecision();
    }
    return chosen;
  }

  private int bestDecision() {
    int chosen = -1;
    double highest = 0;
    int first = -1;
    for (int decision = 0; decision < values.length; decision++) {
      if (domain.isFree(decision)) {
        double score =
            isFractional(decision)
                ? pseudoCosts.score(decision, values[decision] - Math.floor(values[decision]))
                : (lp.isItem(decision) ? 0 : -1) - 1 / (1 + Math.abs(lp.profit(decision)));
        int priority = isFractional(decision) ? lp.priority(decision) : -1;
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

  private void probe(int decision, boolean up, double bound) {
    int mark = domain.mark();
    long limit = splitPoint(decision) + (up ? 1 : 0);
    double lowered =
        enter(decision, up, limit)
            ? lp.solve(cutoff.getAsDouble(), PROBE_ITERATIONS)
            : Double.NEGATIVE_INFINITY;
    domain.undo(mark);
    observe(decision, up, Math.abs((double) limit - values[decision]), bound, lowered);
  }

  private void observe(int decision, boolean up, double distance, double before, double after) {
    // A branch without a solution says nothing of its cost, but that it is worth making.
    double loss = before - (Double.isFinite(after) ? after : cutoff.getAsDouble());
    pseudoCosts.observe(decision, up, distance, Math.max(0, loss));
  }

  private @Nullable Node branch(Node node, int decision, double bound) {
    long split = splitPoint(decision);
    double fraction = isFractional(decision) ? values[decision] - (double) split : 0;
    budget.reserve(2 * BYTES_PER_NODE);
    Node down = new Node(node, decision, false, split, fraction, bound);
    Node up = new Node(node, decision, true, split + 1, fraction > 0 ? 1 - fraction : 0, bound);
    boolean goesUp = values[decision] > (double) split + 0.5;
    Node first = goesUp ? up : down;
    Node second = goesUp ? down : up;
    int mark = domain.mark();
    if (!isWorthDiving(bound)) {
      open.add(first);
      open.add(second);
      return null;
    }
    if (enter(decision, first.up(), first.limit())) {
      siblings.push(new Sibling(second, mark));
      return first;
    }
    domain.undo(mark);
    return enter(decision, second.up(), second.limit()) ? second : null;
  }

  /**
   * Now and then a dive goes on to its leaf whatever it loses, in search of a plan, and does not
   * turn back.
   */
  private boolean isPlunge() {
    return dives % 16 == 0;
  }

  private boolean isWorthDiving(double bound) {
    if (budget.steps() >= lastStep) {
      return false;
    }
    double highest = open.isEmpty() ? bound : open.element().bound();
    return isPlunge() || highest - bound <= DIVE_SHARE * (highest - cutoff.getAsDouble());
  }

  /** Returns the highest value of the lower branch. Both branches are smaller than the range. */
  private long splitPoint(int decision) {
    long below = (long) Math.floor(values[decision] + WHOLE);
    return Math.max(domain.lower(decision), Math.min(domain.upper(decision) - 1, below));
  }

  private boolean isFractional(int decision) {
    double value = values[decision];
    return value > (double) domain.lower(decision)
        && value < (double) domain.upper(decision)
        && Math.abs(value - Math.rint(value)) > WHOLE;
  }

  private long nearest(int decision, double value) {
    return Math.max(domain.lower(decision), Math.min(domain.upper(decision), Math.round(value)));
  }

  /** Offers these decisions, and returns whether it is now certain that they beat no incumbent. */
  private boolean offer(IntToLongFunction decisions) {
    Assignment assignment = lp.assignment(decisions);
    if (!assignment.isFeasible()) {
      return true;
    }
    Optional<Plan> plan =
        lp.decidesTiers()
            ? lp.withPurchases(assignment.plan(), decisions)
            : Optional.of(assignment.plan());
    best.offer(assignment, plan.orElseGet(assignment::plan));
    return plan.isPresent() || lp.hasRoomForPurchases();
  }
}
