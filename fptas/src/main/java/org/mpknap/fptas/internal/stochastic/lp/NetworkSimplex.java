package org.mpknap.fptas.internal.stochastic.lp;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The dual of the LP relaxation, as a flow of least cost, and a network simplex method for it.
 *
 * <p>The <i>stages</i> 1, 2, ... form a chain, each with the {@link ConcaveHull} of some of a
 * period's items. Every term sends its mass to periods in which it lasts, at their capacity per
 * unit, or to stage 0 for nothing. From a period's last stage the mass runs down the chain, and
 * what passes a stage is its expected price, at the convex cost of its items' reduced costs. The
 * cost of <i>any</i> flow bounds the gain over accepting only the fixed items. At the least cost,
 * the stages' potentials are the relaxation's cumulative demands.
 *
 * <p>Changing a hull leaves the flow feasible, so a search resumes where it stood. Flows are whole
 * units and never drift. The spanning tree is kept strongly feasible (every node can send more flow
 * to stage 0), which rules out cycling. Most terms are its leaves, and have no stored potential, so
 * a pivot takes time in the number of stages alone.
 */
public final class NetworkSimplex {
  /** The steps that a line search takes to pass one threshold of a hull. */
  private static final int STEPS_PER_THRESHOLD = 8;

  private final PenaltyTerms terms;
  private final Budget budget;
  private final StageChain chain;
  private final int stages;
  private final long[][] capacitiesOf;
  // Sizes lose this many bits in potentials, which only steer, so that none can overflow.
  private final int shift;

  // Nodes are the stages from 0, then the terms.
  private final int[] parent;
  // The flow on the arc to the parent, where one of its ends is a term.
  private final long[] flow;
  private final long[] price;
  private final ConcaveHull[] hulls;
  // For a chain arc in the tree, the corner that holds when more flow goes towards stage 0.
  private final int[] corner;
  private final long[] potential;

  private final int[] seen;
  private int visit;
  private final int[] pathNodes;
  private final Cycle cycle;

  /** Starts at prices of zero, with one stage for each period. Hulls are indexed from 1. */
  NetworkSimplex(PenaltyTerms terms, long totalSize, ConcaveHull[] hulls, Budget budget) {
    this(
        terms,
        StageChain.onePerPeriod(hulls.length - 1),
        hulls,
        shiftFor(terms, totalSize, hulls),
        budget);
    for (int stage = 1; stage <= stages; stage++) {
      parent[stage] = stage - 1;
    }
    for (int term = 0; term < terms.count(); term++) {
      flow[nodeOf(term)] = terms.mass(term);
    }
    findCorners();
  }

  private NetworkSimplex(
      PenaltyTerms terms, StageChain chain, ConcaveHull[] hulls, int shift, Budget budget) {
    this.terms = terms;
    this.budget = budget;
    this.chain = chain;
    this.hulls = hulls.clone();
    this.shift = shift;
    stages = hulls.length - 1;
    int nodes = stages + 1 + terms.count();
    budget.reserve(32L * nodes + 116L * stages);
    capacitiesOf = new long[terms.count()][];
    for (int term = 0; term < capacitiesOf.length; term++) {
      capacitiesOf[term] = terms.capacities(term / terms.layerCount());
    }
    parent = new int[nodes];
    flow = new long[nodes];
    seen = new int[nodes];
    price = new long[stages + 1];
    corner = new int[stages + 1];
    potential = new long[stages + 1];
    pathNodes = new int[2 * stages + 2];
    cycle = new Cycle();
  }

  /**
   * From one stage for each period, returns the same flow over other stages and their hulls. Every
   * period that has a {@linkplain #shipments shipment} must be active.
   */
  public NetworkSimplex carriedOver(StageChain newChain, ConcaveHull[] newHulls) {
    NetworkSimplex other = new NetworkSimplex(terms, newChain, newHulls, shift, budget);
    int moved = other.stages - stages;
    for (int stage = 1, active = 0; stage <= other.stages; stage++) {
      other.price[stage] = price[active + 1];
      int period = newChain.period(stage);
      if (period == 0) {
        other.parent[stage] = parent[active] == active + 1 ? stage + 1 : stage - 1;
      } else {
        int above = parent[period];
        other.parent[stage] = above > stages ? above + moved : stage + above - period;
        other.flow[stage] = flow[period];
        active = period;
      }
    }
    for (int node = stages + 1; node < parent.length; node++) {
      other.parent[node + moved] = newChain.ending(parent[node]);
      other.flow[node + moved] = flow[node];
    }
    other.findCorners();
    return other;
  }

  /** Takes on the flow and the hulls of a simplex with the same stages. */
  public void copyFrom(NetworkSimplex other) {
    budget.spend(parent.length / 8);
    System.arraycopy(other.parent, 0, parent, 0, parent.length);
    System.arraycopy(other.flow, 0, flow, 0, flow.length);
    System.arraycopy(other.price, 0, price, 0, price.length);
    System.arraycopy(other.hulls, 0, hulls, 0, hulls.length);
    System.arraycopy(other.corner, 0, corner, 0, corner.length);
    System.arraycopy(other.potential, 0, potential, 0, potential.length);
  }

  public NetworkSimplex copy() {
    NetworkSimplex copy = new NetworkSimplex(terms, chain, hulls, shift, budget);
    copy.copyFrom(this);
    return copy;
  }

  /** A spanning tree and its flow, which is feasible whatever the hulls. */
  public static final class Basis {
    private final int[] parent;
    private final long[] flow;
    private final long[] price;

    private Basis(NetworkSimplex simplex) {
      parent = simplex.parent.clone();
      flow = simplex.flow.clone();
      price = simplex.price.clone();
    }
  }

  /** Returns a copy of the basis, of {@link #bytesPerBasis} that the caller reserves. */
  public Basis basis() {
    budget.spend(parent.length / 4);
    return new Basis(this);
  }

  public long bytesPerBasis() {
    return 12L * parent.length + 8L * price.length + 80;
  }

  /** Goes back to one of its own bases, from which to {@link #solve}. The hulls stay. */
  public void restore(Basis basis) {
    System.arraycopy(basis.parent, 0, parent, 0, parent.length);
    System.arraycopy(basis.flow, 0, flow, 0, flow.length);
    System.arraycopy(basis.price, 0, price, 0, price.length);
    findCorners();
  }

  public StageChain stages() {
    return chain;
  }

  public PenaltyTerms terms() {
    return terms;
  }

  public ConcaveHull hull(int stage) {
    return hulls[stage];
  }

  public void setHull(int stage, ConcaveHull hull) {
    hulls[stage] = hull;
    findCorner(stage);
  }

  /**
   * Lowers the bound to its least, or until it is below the cutoff, and returns it. If the budget
   * stops this, the flow is still feasible.
   */
  public double solve(double cutoff) {
    findPotentials();
    try {
      pivotChainArcs();
      double bound = bound();
      while (bound >= cutoff && pivotTermArcs()) {
        bound = bound();
      }
      return bound;
    } catch (Budget.Exhausted stop) {
      findCorners(); // A line search may have moved them ahead of the flow.
      throw stop;
    }
  }

  /** Returns a gain that no choice from the hulls exceeds, rounding errors included. */
  public double bound() {
    double supply = 0;
    for (int term = 0; term < capacitiesOf.length; term++) {
      int node = nodeOf(term);
      supply += (double) flow[node] * cost(term, parent[node]);
    }
    double rewards = 0;
    double costs = 0;
    for (int stage = 1; stage <= stages; stage++) {
      if (parent[stage] > stages) {
        supply += (double) flow[stage] * cost(termOf(parent[stage]), stage);
      }
      int best = smallerCorner(stage);
      rewards += (double) hulls[stage].reward(best);
      // One unit less makes up for the thresholds having been rounded up.
      costs += (double) Math.max(0, price[stage] - 1) * (double) hulls[stage].size(best);
    }
    double unit = terms.unit();
    // One for each term of the sums, and a generous allowance for the products and conversions.
    double roundings = (double) parent.length + stages + 32;
    double error = roundings * 0x1p-53 * (rewards + unit * (supply + costs));
    return rewards + unit * (supply - costs) + error;
  }

  /** Returns the expected price in the stage's period, with one rounding. */
  public double price(int stage) {
    return (double) price[stage] * terms.unit();
  }

  /** Returns the size that the relaxation takes from the stage's hull. */
  public long demand(int stage) {
    long least = hulls[stage].size(smallerCorner(stage));
    long most = hulls[stage].size(largerCorner(stage));
    long tension = potential[stage] - potential[stage - 1];
    return tension >= most >> shift ? most : tension <= least >> shift ? least : tension << shift;
  }

  /** Returns the smaller of the one or two corners that are best at the stage's price. */
  public int smallerCorner(int stage) {
    int at = corner[stage];
    return price[stage] == hulls[stage].threshold(at) ? at - 1 : at;
  }

  /** Returns the larger of the one or two corners that are best at the stage's price. */
  public int largerCorner(int stage) {
    int at = corner[stage];
    return price[stage] == hulls[stage].threshold(at + 1) ? at + 1 : at;
  }

  /** A cursor over the parts of the terms' masses, each with the period that it goes to. */
  public final class Shipments {
    private int node;

    private Shipments() {}

    /** Moves on to the first or next shipment, and returns whether there is one. */
    public boolean next() {
      do {
        node++;
      } while (node <= stages && parent[node] <= stages);
      return node < parent.length;
    }

    public int term() {
      return termOf(Math.max(node, parent[node]));
    }

    public int period() {
      return chain.period(Math.min(node, parent[node]));
    }

    public long amount() {
      return flow[node];
    }
  }

  /** Returns where all the mass goes. */
  public Shipments shipments() {
    return new Shipments();
  }

  /** Moves each term towards its worst excess. Returns whether any was not there. */
  private boolean pivotTermArcs() {
    boolean moved = false;
    int layers = terms.layerCount();
    int[] active = chain.active();
    for (int scenario = 0, term = 0; scenario < terms.scenarioCount(); scenario++) {
      budget.spend(active.length / 2 + 2L * layers);
      long[] capacities = terms.capacities(scenario);
      long worstExcess = Long.MIN_VALUE;
      int worst = 0;
      for (int layer = 0, next = 0; layer < layers; layer++, term++) {
        int last = terms.lastPeriod(layer);
        for (; next < active.length && chain.period(active[next]) <= last; next++) {
          int stage = active[next];
          long excess = potential[stage] - (capacities[chain.period(stage)] >> shift);
          if (excess > worstExcess) {
            worstExcess = excess;
            worst = stage;
          }
        }
        int target = worstExcess > excess(term, 0) ? worst : 0;
        long saving = excess(term, target) - excess(term, parent[nodeOf(term)]);
        if (saving > 0) {
          cycle.pivot(nodeOf(term), target, saving);
          pivotChainArcs();
          worstExcess = excess(term, worst);
          moved = true;
        }
      }
    }
    return moved;
  }

  /** Pivots until every stage's demand suits its price. */
  private void pivotChainArcs() {
    for (int stage = 1, settled = 0; settled < stages; stage = stage < stages ? stage + 1 : 1) {
      settled++;
      if (parent[stage] == stage - 1 || parent[stage - 1] == stage) {
        continue;
      }
      long tension = potential[stage] - potential[stage - 1];
      long lack = (hulls[stage].size(smallerCorner(stage)) >> shift) - tension;
      long surplus = tension - (hulls[stage].size(largerCorner(stage)) >> shift);
      if (lack > 0) {
        corner[stage] = smallerCorner(stage);
        cycle.pivot(stage, stage - 1, lack);
        settled = 0;
      } else if (surplus > 0) {
        corner[stage] = largerCorner(stage);
        cycle.pivot(stage - 1, stage, surplus);
        settled = 0;
      }
    }
  }

  private void findCorners() {
    for (int stage = 1; stage <= stages; stage++) {
      findCorner(stage);
    }
  }

  private void findCorner(int stage) {
    corner[stage] = hulls[stage].cornerAt(price[stage]);
    if (parent[stage - 1] == stage) {
      corner[stage] = largerCorner(stage);
    }
  }

  private void findPotentials() {
    int known = nextVisit();
    seen[0] = known;
    for (int start = 1; start <= stages; start++) {
      int waiting = 0;
      for (int stage = start; seen[stage] != known; ) {
        seen[stage] = known;
        pathNodes[waiting++] = stage;
        stage = parent[stage] > stages ? parent[parent[stage]] : parent[stage];
      }
      while (waiting > 0) {
        int stage = pathNodes[--waiting];
        potential[stage] = potentialFromParent(stage);
      }
    }
  }

  private long potentialFromParent(int stage) {
    int above = parent[stage];
    if (above > stages) {
      return excess(termOf(above), parent[above]) + shiftedCapacity(termOf(above), stage);
    }
    return above < stage
        ? potential[above] + (hulls[stage].size(corner[stage]) >> shift)
        : potential[above] - (hulls[above].size(corner[above]) >> shift);
  }

  private long excess(int term, int stage) {
    return potential[stage] - shiftedCapacity(term, stage);
  }

  private long shiftedCapacity(int term, int stage) {
    return (stage == 0 ? -terms.fixedShortfall(term) : capacitiesOf[term][chain.period(stage)])
        >> shift;
  }

  /**
   * Returns how far the items due by the stage can go before they add to the term's fixed
   * shortfall.
   */
  private double cost(int term, int stage) {
    return stage == 0
        ? 0
        : (double) (capacitiesOf[term][chain.period(stage)] + terms.fixedShortfall(term));
  }

  private int nodeOf(int term) {
    return stages + 1 + term;
  }

  private int termOf(int node) {
    return node - stages - 1;
  }

  private int nextVisit() {
    if (visit == Integer.MAX_VALUE) {
      Arrays.fill(seen, 0);
      visit = 0;
    }
    return ++visit;
  }

  /** A potential sums the size of each item at most once, and two capacities for each period. */
  private static int shiftFor(PenaltyTerms terms, long totalSize, ConcaveHull[] hulls) {
    long largest = totalSize + 1;
    for (int term = 0; term < terms.count(); term++) {
      largest = Math.max(largest, terms.fixedShortfall(term));
    }
    return Math.max(0, Math.getExponent((double) largest * 8 * (hulls.length + 1)) - 62);
  }

  /** The cycle that an arc closes in the tree, and the pivot around it. */
  private final class Cycle {
    // The arcs that can block, in the order that breaks ties and keeps the tree strongly feasible.
    private final long[] room = new long[2 * stages + 2];
    // The stage of a chain arc, negated if its price falls; 0 for a term's arc that loses flow.
    private final int[] chainArc = new int[room.length];
    // The end of the arc that is further from stage 0, or -1 for the entering arc.
    private final int[] child = new int[room.length];
    private final TournamentTree tightest = new TournamentTree(room);
    private int count;

    /** Sends flow from tail to head for as long as it saves, passing thresholds on the way. */
    void pivot(int tail, int head, long saving) {
      budget.spend(4L * stages);
      int apex = apex(tail, head);
      count = 0;
      int depth = 0;
      for (int node = head; node != apex; node = parent[node]) {
        pathNodes[depth++] = node;
      }
      while (depth > 0) {
        int node = pathNodes[--depth];
        add(node, parent[node], node);
      }
      int headSide = count;
      add(tail, head, -1);
      for (int node = tail; node != apex; node = parent[node]) {
        add(parent[node], node, node);
      }
      int leaving = lineSearch(saving);
      long amount = room[leaving];
      for (int node = head; node != apex; node = parent[node]) {
        send(node, parent[node], node, amount);
      }
      for (int node = tail; node != apex; node = parent[node]) {
        send(parent[node], node, node, amount);
      }
      if (tail <= stages) {
        send(tail, head, -1, amount);
      }
      if (child[leaving] >= 0 && leaving < headSide) {
        reattach(head, tail, child[leaving], amount);
      } else if (child[leaving] >= 0) {
        reattach(tail, head, child[leaving], amount);
      }
      findPotentials();
    }

    private int apex(int tail, int head) {
      int onPath = nextVisit();
      seen[0] = onPath;
      for (int node = tail; node != 0; node = parent[node]) {
        seen[node] = onPath;
      }
      int apex = head;
      while (seen[apex] != onPath) {
        apex = parent[apex];
      }
      return apex;
    }

    private void add(int from, int to, int lowerEnd) {
      if (from > stages) {
        return; // A term's arc can gain any amount.
      }
      child[count] = lowerEnd;
      if (to > stages) {
        chainArc[count] = 0;
        room[count++] = flow[lowerEnd];
      } else {
        chainArc[count] = from > to ? from : -to;
        room[count] = roomOf(chainArc[count]);
        count++;
      }
    }

    private long roomOf(int arc) {
      return arc > 0
          ? hulls[arc].threshold(corner[arc]) - price[arc]
          : price[-arc] - hulls[-arc].threshold(corner[-arc] + 1);
    }

    /** Moves corners past every threshold that it pays to pass, and returns the arc that blocks. */
    private int lineSearch(long saving) {
      budget.spend(count / 2);
      tightest.start(count);
      while (true) {
        budget.spend(STEPS_PER_THRESHOLD);
        int nearest = tightest.winner();
        int stage = Math.abs(chainArc[nearest]);
        if (stage > 0) {
          int next = corner[stage] - Integer.signum(chainArc[nearest]);
          ConcaveHull hull = hulls[stage];
          saving -= Math.abs((hull.size(next) >> shift) - (hull.size(corner[stage]) >> shift));
          if (saving > 0) {
            corner[stage] = next;
            room[nearest] = roomOf(chainArc[nearest]);
            tightest.replay(nearest);
            continue;
          }
        }
        return nearest;
      }
    }

    private void send(int from, int to, int lowerEnd, long amount) {
      if (from > stages || to > stages) {
        flow[lowerEnd] += from > stages ? amount : -amount;
      } else if (from > to) {
        price[from] += amount;
      } else {
        price[to] -= amount;
      }
    }

    /** Attaches the node to a new parent, reversing the path from it up to the leaving arc. */
    private void reattach(int node, int newParent, int last, long amount) {
      while (true) {
        int oldParent = parent[node];
        long oldAmount = flow[node];
        parent[node] = newParent;
        flow[node] = amount;
        if (node == last) {
          return;
        }
        newParent = node;
        node = oldParent;
        amount = oldAmount;
      }
    }
  }
}
