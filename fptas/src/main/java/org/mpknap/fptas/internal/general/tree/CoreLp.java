package org.mpknap.fptas.internal.general.tree;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.lp.SupplyNetwork;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.simplex.DualSimplex;
import org.mpknap.fptas.internal.general.lp.simplex.SafeBound;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The LP relaxation of a core: of the variables that a {@link Domain} leaves free, and of the
 * purchases. Its <i>decisions</i> are the columns that must be whole. They are the copies that each
 * free variable has beyond its least, and then whether each tier is open, unless costs are convex.
 */
final class CoreLp {
  /** The simplex method's time and memory grow with the square of the rows. */
  static final int USUAL_ROWS = 1000;

  /** For a core that nothing else could decide. Its inverse takes 128 MB. */
  static final int MOST_ROWS = 4000;

  /** The decisions' ranges, which the caller narrows. */
  final Domain domain;

  private final BinaryProgram program;
  private final Budget budget;
  private final SupplyNetwork network;
  private final int[] variables;
  private final long[] leastCounts;
  private final int[] openers;
  private final BoxedProgram lp;
  private final DualSimplex simplex;
  private final SafeBound safe;
  private final double[] prices;
  private long fixedReward;

  /**
   * Returns the LP for the domain of all the program's variables, unless it has more rows than
   * these.
   */
  static Optional<CoreLp> of(BinaryProgram program, Domain whole, int mostRows, Budget budget) {
    int[] constraints =
        IntStream.range(0, program.constraintCount()).filter(whole::canBreak).toArray();
    budget.spend(program.constraintCount());
    return constraints.length + SupplyNetwork.rowsWithTiers(program) > mostRows
        ? Optional.empty()
        : Optional.of(new CoreLp(program, whole, constraints, budget));
  }

  /** Returns whether the rows of supply leave room for a core. */
  static boolean suits(BinaryProgram program) {
    return SupplyNetwork.rowsWithTiers(program) < USUAL_ROWS;
  }

  private CoreLp(BinaryProgram program, Domain whole, int[] constraints, Budget budget) {
    this.program = program;
    this.budget = budget;
    budget.reserve(24L * (program.itemCount() + program.constraintCount()));
    network = new SupplyNetwork(program, budget);
    variables = IntStream.range(0, whole.variableCount()).filter(whole::isFree).toArray();
    leastCounts = new long[whole.variableCount()];
    Arrays.setAll(leastCounts, whole::lower);
    fixedReward = program.fixedReward();
    for (int variable = 0; variable < leastCounts.length; variable++) {
      fixedReward += leastCounts[variable] * program.rewards[program.singleCopy(variable)];
    }
    Assignment least = Assignment.of(program, leastCounts);
    SparseMatrix sums = restricted(constraints);
    long[] rooms = Arrays.stream(constraints).mapToLong(least::slack).toArray();
    long[] ranges = Arrays.stream(constraints).mapToLong(c -> program.ranges[c]).toArray();

    int rows = network.rowCount() + constraints.length;
    lp = new BoxedProgram(rows, variables.length + 3 * rows, 8L * rows, budget);
    double meanSize = addVariables(whole, sums.transposed(variables.length, budget));
    for (int row = 0; row < constraints.length; row++) {
      addSlack(sums, row, rooms[row], Math.min(ranges[row], whole.mostSlack(constraints[row])));
    }
    // A typical price only helps an interior-point method to start.
    double price = Double.POSITIVE_INFINITY;
    network.addTo(lp, least.demand(), meanSize, price, /* wholeTiers= */ true, budget);
    openers = network.openers();

    long[] widths = new long[variables.length + openers.length];
    Arrays.setAll(
        widths,
        i -> i < variables.length ? whole.upper(variables[i]) - whole.lower(variables[i]) : 1);
    domain = new Domain(sums, rooms, ranges, widths, budget);
    simplex = new DualSimplex(lp, budget);
    safe = new SafeBound(lp);
    prices = new double[lp.rowCount()];
    budget.spend(2 * program.stepsPerPass());
  }

  /**
   * Solves the LP within the domain, and returns a true bound: minus infinity if there is no
   * solution. It may stop once the bound is below the cutoff, or after so many iterations.
   */
  double solve(double cutoff, int iterations) {
    for (int decision = 0; decision < domain.variableCount(); decision++) {
      int column = column(decision);
      safe.lower[column] = (double) domain.lower(decision);
      safe.upper[column] = (double) domain.upper(decision);
      simplex.setBounds(column, safe.lower[column], safe.upper[column]);
    }
    budget.spend(2L * domain.variableCount() + lp.entryCount() + 50);
    DualSimplex.Outcome outcome = simplex.solve(cutoff - (double) fixedReward, iterations);
    double bound = prove(outcome);
    // An objective that is only just below the cutoff proves nothing yet.
    return outcome == DualSimplex.Outcome.CUT_OFF && bound >= cutoff
        ? prove(simplex.solve(Double.NEGATIVE_INFINITY, iterations))
        : bound;
  }

  private double prove(DualSimplex.Outcome outcome) {
    if (outcome == DualSimplex.Outcome.INFEASIBLE) {
      simplex.ray(prices);
      if (safe.isRefutedBy(prices)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    simplex.prices(prices);
    return safe.at(prices, (double) fixedReward);
  }

  /** Returns enough iterations for any solve that does not cycle. */
  int ampleIterations() {
    return 20 * lp.rowCount() + 100;
  }

  double value(int decision) {
    return simplex.value(column(decision));
  }

  double profit(int decision) {
    return lp.profits[column(decision)];
  }

  double reducedCost(int decision) {
    return safe.reducedCost(column(decision));
  }

  /** Returns the assignment in which the decisions have these values. */
  Assignment assignment(IntToLongFunction values) {
    long[] counts = leastCounts.clone();
    for (int decision = 0; decision < variables.length; decision++) {
      counts[variables[decision]] += values.applyAsLong(decision);
    }
    budget.spend(program.stepsPerPass());
    return Assignment.of(program, counts);
  }

  boolean isItem(int decision) {
    return decision < variables.length;
  }

  boolean areItemsDecided() {
    return decidesTiers() && IntStream.range(0, variables.length).noneMatch(domain::isFree);
  }

  boolean decidesTiers() {
    return openers.length > 0;
  }

  /** Returns whether no purchases can be refused merely because their total is out of range. */
  boolean hasRoomForPurchases() {
    return program.supplies().stream()
        .allMatch(supply -> supply.totalSize() <= ScaledInstance.MAX_TOTAL / program.periodCount());
  }

  /** Returns the plan with the cheapest purchases within the open tiers, if any serve it. */
  Optional<Plan> withPurchases(Plan plan, IntToLongFunction values) {
    budget.spend(200 * program.supplySteps());
    return network.withPurchases(
        plan,
        column -> values.applyAsLong(variables.length + Arrays.binarySearch(openers, column)) > 0);
  }

  private int column(int decision) {
    return isItem(decision) ? decision : openers[decision - variables.length];
  }

  /** Returns these constraints over the free variables alone. */
  private SparseMatrix restricted(int[] constraints) {
    int[] decisions = new int[leastCounts.length];
    Arrays.fill(decisions, -1);
    for (int decision = 0; decision < variables.length; decision++) {
      decisions[variables[decision]] = decision;
    }
    SparseMatrix all = program.variablesByConstraint;
    SparseMatrix.Builder sums =
        new SparseMatrix.Builder(constraints.length, variables.length, budget);
    for (int constraint : constraints) {
      for (int entry = all.starts[constraint]; entry < all.starts[constraint + 1]; entry++) {
        if (decisions[all.indices[entry]] >= 0) {
          sums.add(decisions[all.indices[entry]], all.weights[entry]);
        }
      }
      sums.endRow();
    }
    return sums.build();
  }

  /** Returns the mean of the variables' sizes. */
  private double addVariables(Domain whole, SparseMatrix weights) {
    double sizes = 1;
    int count = 1;
    for (int decision = 0; decision < variables.length; decision++) {
      int variable = variables[decision];
      int item = program.singleCopy(variable);
      double width = (double) (whole.upper(variable) - whole.lower(variable));
      lp.addColumn((double) program.rewards[item], width, 1, 1);
      network.addDemand(lp, item);
      for (int at = weights.starts[decision]; at < weights.starts[decision + 1]; at++) {
        lp.addEntry(network.rowCount() + weights.indices[at], (double) weights.weights[at]);
      }
      for (int at = program.demand.starts[item]; at < program.demand.starts[item + 1]; at++) {
        sizes += (double) program.demand.weights[at];
        count++;
      }
    }
    return sizes / count;
  }

  private void addSlack(SparseMatrix sums, int row, long room, long most) {
    lp.setRightSide(network.rowCount() + row, (double) room);
    if (most > 0) {
      long weight = 1;
      for (int entry = sums.starts[row]; entry < sums.starts[row + 1]; entry++) {
        weight = Math.max(weight, Math.abs(sums.weights[entry]));
      }
      lp.addColumn(0, (double) most, (double) weight, 1);
      lp.addEntry(network.rowCount() + row, 1);
    }
  }
}
