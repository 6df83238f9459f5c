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
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.fptas.internal.runtime.Device;
import org.mpknap.model.Plan;

/**
 * LP-based branch and bound over one core. It takes the open node with the highest bound, and dives
 * from there.
 *
 * <p>A node ends only by a safe bound, by propagation, or when all its decisions are made and its
 * plan has been valued exactly. So rounding errors in the LP can cost time, but no plan.
 */
final class LpBranchAndBound {
  private static final int BYTES_PER_NODE = 64;

  /** A dive ends once it has lost this share of what the best open node could gain. */
  private static final double DIVE_SHARE = 0.9;

  /** One dive in so many is a {@linkplain #isPlunge plunge}, which turns back at most so often. */
  private static final int DIVES_PER_PLUNGE = 16;

  private static final int MOST_RETREATS = 10;

  /** With so few decisions, the whole tree takes less time than its cuts would. */
  private static final int FEW_DECISIONS = 20;

  /** An LP is solved in parts of so many iterations, between which the tree can pause. */
  private static final int ITERATIONS = 100;

  /**
   * The part of its parent in which a decision is at least, or at most, a whole number.
   *
   * @param distance how far that is from the parent's solution
   */
  private record Node(
      @Nullable Node parent, int decision, boolean up, long limit, double distance, double bound) {
    static Node root(double bound) {
      return new Node(null, 0, false, 0, 0, bound);
    }
  }

  /** A child that waits for its sibling's subtree, and the domain's mark at their parent. */
  private record Sibling(Node node, int mark) {}

  private final CoreLp lp;
  private final Domain domain;
  private final BestAssignment best;
  private final DoubleSupplier cutoff;
  private final boolean isThorough;
  private final Function<Plan, Optional<Plan>> cheapestPurchases;
  private final Budget budget;
  private final BranchingRule rule;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(node -> -node.bound()));
  private final Deque<Sibling> siblings = new ArrayDeque<>();
  private int rootMark;

  // Those of the present LP so far.
  private int iterations;

  // Set while the root is gaining cuts.
  private @Nullable RootCuts cuts;
  private double @Nullable [] rootSolution;

  // The node that the dive has entered, and has yet to solve.
  private @Nullable Node current;
  private int dives = -1;
  private int retreats;
  private long nodeSteps;

  // The highest bound of a node whose plan could not be built.
  private double undecided = Double.NEGATIVE_INFINITY;

  /**
   * Starts a tree.
   *
   * @param cutoff gives the least value that is of interest, which must never fall
   * @param isThorough whether cuts and strong branching are worth their time, as for a proof
   * @param cheapestPurchases gives a plan the cheapest purchases for its items, if it can
   */
  LpBranchAndBound(
      CoreLp lp,
      BestAssignment best,
      DoubleSupplier cutoff,
      boolean isThorough,
      Function<Plan, Optional<Plan>> cheapestPurchases,
      Budget budget) {
    this.cheapestPurchases = cheapestPurchases;
    this.lp = lp;
    this.best = best;
    this.cutoff = cutoff;
    this.isThorough = isThorough;
    this.budget = budget;
    domain = lp.domain;
    rule = new BranchingRule(lp, budget);
    boolean wantsCuts = isThorough && domain.variableCount() > FEW_DECISIONS;
    cuts = wantsCuts && budget.uses(Device.CUTTING_PLANES) ? new RootCuts(lp) : null;
    if (domain.propagate()) {
      open.add(Node.root(Double.POSITIVE_INFINITY));
    }
    rootMark = domain.mark();
  }

  /** Goes on for about so many steps, or until the incumbent is proven. */
  void run(long steps) {
    long lastStep = budget.steps() + steps;
    while (!isFinished() && !best.isProven() && budget.steps() < lastStep) {
      if (cuts != null) {
        tightenRoot(cuts);
      } else if (current == null) {
        startDive();
      } else {
        long before = budget.steps();
        Node child = expand(current);
        current = child != null ? child : backtrack();
        nodeSteps += budget.steps() - before;
      }
    }
  }

  boolean isFinished() {
    return highestBound() < cutoff.getAsDouble();
  }

  /** Returns a value that no plan of the core exceeds, unless that is below the cutoff. */
  double bound() {
    return Math.max(undecided, highestBound());
  }

  /** Returns each decision's value in the root's latest LP, if cuts have been tried. Not a copy. */
  Optional<double[]> rootSolution() {
    return Optional.ofNullable(rootSolution);
  }

  /** Bounds only fall along a dive, so of its nodes the first sibling has the highest. */
  private double highestBound() {
    Node diving = siblings.isEmpty() ? current : siblings.getLast().node();
    return Math.max(
        diving == null ? Double.NEGATIVE_INFINITY : diving.bound(),
        open.isEmpty() ? Double.NEGATIVE_INFINITY : open.element().bound());
  }

  /** Goes on with the root's LP, and once that is solved adds a round of cuts. */
  private void tightenRoot(RootCuts rounds) {
    double least = cutoff.getAsDouble();
    double relaxed = lp.solve(least, ITERATIONS);
    double bound = Math.min(open.element().bound(), relaxed);
    boolean isSolved = !goesOnSolving(bound, least);
    boolean survives = bound >= least && (!isSolved || fixByReducedCosts(relaxed - least));
    open.clear();
    if (survives) {
      open.add(Node.root(bound));
      rootMark = domain.mark();
    }
    if (survives && isSolved) {
      rootSolution = new double[domain.variableCount()];
      lp.values(rootSolution);
      cuts = rounds.addRound(bound, least) ? rounds : null;
    }
  }

  /** Returns whether the LP, which has just had a part with this bound, is to get another. */
  private boolean goesOnSolving(double bound, double least) {
    boolean isCutShort = lp.relaxation.lastOutcome() == DualSimplex.Outcome.OUT_OF_ITERATIONS;
    boolean goesOn = isCutShort && bound >= least && iterations < lp.ampleIterations();
    iterations = goesOn ? iterations + ITERATIONS : 0;
    return goesOn;
  }

  private void startDive() {
    Node first = open.remove();
    domain.undo(rootMark);
    dives++;
    retreats = 0;
    boolean isFeasible = true;
    for (Node node = first; isFeasible && node.parent() != null; node = node.parent()) {
      isFeasible = enter(node);
    }
    current = isFeasible ? first : null;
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
      if (!isWorthDiving(node.bound()) || (isPlunge() && ++retreats > MOST_RETREATS)) {
        open.add(node);
        continue;
      }
      domain.undo(sibling.mark());
      if (enter(node)) {
        return node;
      }
    }
    return null;
  }

  private boolean enter(Node node) {
    return lp.enter(node.decision(), node.up(), node.limit());
  }

  /** Returns the node itself while its LP goes on, and then the dive's next, already entered. */
  private @Nullable Node expand(Node node) {
    double least = cutoff.getAsDouble();
    double relaxed = lp.solve(least, ITERATIONS);
    double bound = Math.min(node.bound(), relaxed);
    if (goesOnSolving(bound, least)) {
      return node;
    }
    if (node.distance() > BranchingRule.WHOLE && Double.isFinite(node.bound())) {
      rule.observe(node.decision(), node.up(), node.distance(), node.bound(), bound, least);
    }
    if (bound < least || closeIfLeaf(bound)) {
      return null;
    }
    if (rule.readSolution()) {
      offer(rule::nearest);
    }
    least = cutoff.getAsDouble();
    if (bound < least || !fixByReducedCosts(relaxed - least)) {
      return null;
    }
    rootMark = node.parent() == null ? domain.mark() : rootMark;
    if (closeIfLeaf(bound) || (lp.areItemsDecided() && settlePurchases())) {
      return null;
    }
    // The first plunge is to reach a plan soon.
    boolean probes = isThorough && dives > 0;
    return branch(
        node, probes ? rule.chooseAfterProbing(bound, least, nodeSteps) : rule.choose(), bound);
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

  private boolean fixByReducedCosts(double allowedLoss) {
    boolean isFeasible = true;
    for (int decision = 0; isFeasible && decision < domain.variableCount(); decision++) {
      isFeasible =
          !domain.isFree(decision)
              || domain.restrictByLoss(decision, lp.reducedCost(decision), allowedLoss);
    }
    return isFeasible;
  }

  private @Nullable Node branch(Node node, int decision, double bound) {
    long split = rule.splitPoint(decision);
    double fraction = rule.isFractional(decision) ? rule.value(decision) - (double) split : 0;
    budget.reserve(2 * BYTES_PER_NODE);
    Node down = new Node(node, decision, false, split, fraction, bound);
    Node up = new Node(node, decision, true, split + 1, fraction > 0 ? 1 - fraction : 0, bound);
    boolean goesUp = rule.value(decision) > (double) split + 0.5;
    Node first = goesUp ? up : down;
    Node second = goesUp ? down : up;
    int mark = domain.mark();
    if (!isWorthDiving(bound)) {
      open.add(first);
      open.add(second);
      return null;
    }
    if (enter(first)) {
      siblings.push(new Sibling(second, mark));
      return first;
    }
    domain.undo(mark);
    return enter(second) ? second : null;
  }

  /** Now and then a dive goes on to its leaf whatever it loses, in search of a plan. */
  private boolean isPlunge() {
    return dives % DIVES_PER_PLUNGE == 0;
  }

  private boolean isWorthDiving(double bound) {
    double highest = open.isEmpty() ? bound : open.element().bound();
    return isPlunge() || highest - bound <= DIVE_SHARE * (highest - cutoff.getAsDouble());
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
