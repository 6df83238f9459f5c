package org.mpknap.fptas.internal.general.tree;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.general.cuts.CutLp;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.SupplyNetwork;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.Domain;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.general.program.SparseSum;
import org.mpknap.fptas.internal.runtime.Budget;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;

/**
 * The LP relaxation of a core and of the purchases. What must be whole in it are the core's {@link
 * Decisions}, and then whether each tier is open, unless costs are convex.
 */
final class CoreLp {
  /** A pivot takes time in proportion to the rows, so with more a tree would get nowhere. */
  private static final int MOST_ROWS = 30_000;

  /** A set-up makes room for others in at least so many rows. */
  private static final int SET_UP_ROWS = 8;

  private static final int NO_COLUMN = -1;

  /** The decisions' ranges, which the caller narrows. */
  final Domain domain;

  private final BinaryProgram program;
  private final Budget budget;
  private final SupplyNetwork network;
  private final Decisions decisions;

  // For each column, the sums that it is part of.
  private final SparseMatrix sumsOf;
  private final int[] openers;
  private final BitSet settlesMuch;
  private final BoxedProgram lp;
  final CutLp relaxation;

  /** Returns the LP for the domain of all the program's variables, unless it has too many rows. */
  static Optional<CoreLp> of(BinaryProgram program, Domain whole, Multipliers root, Budget budget) {
    int[] constraints =
        IntStream.range(0, program.constraintCount()).filter(whole::canBreak).toArray();
    budget.spend(program.constraintCount());
    return constraints.length + SupplyNetwork.rowsWithTiers(program) > MOST_ROWS
        ? Optional.empty()
        : Optional.of(
            new CoreLp(
                program,
                Decisions.ofVariables(program, whole, constraints, root, budget),
                root,
                budget));
  }

  /** Returns whether the rows of supply leave room for a core. */
  static boolean suits(BinaryProgram program) {
    return SupplyNetwork.rowsWithTiers(program) < MOST_ROWS;
  }

  CoreLp(BinaryProgram program, Decisions decisions, Multipliers start, Budget budget) {
    this.program = program;
    this.decisions = decisions;
    this.budget = budget;
    network = new SupplyNetwork(program, budget);

    sumsOf = decisions.sums().transposed(decisions.columnCount(), budget);
    int count = decisions.widths().length;
    int rows = network.rowCount() + decisions.lpRows();
    lp = new BoxedProgram(rows, decisions.columnCount() + 3 * rows, 8L * rows, budget);
    double meanSize = addColumns(decisions.rows().transposed(count, budget));
    for (int row = 0; row < decisions.lpRows(); row++) {
      addSlack(row);
    }
    // A typical price only helps an interior-point method to start.
    double price = Double.POSITIVE_INFINITY;
    network.addTo(lp, decisions.base().demand(), meanSize, price, /* wholeTiers= */ true, budget);
    openers = network.openers();
    settlesMuch = findSetUpsAndSums();
    long[] widths = Arrays.copyOf(decisions.widths(), count + openers.length);
    Arrays.fill(widths, count, widths.length, 1);
    domain = new Domain(decisions.rows(), decisions.rooms(), decisions.ranges(), widths, budget);
    double[] prices = new double[lp.rowCount()];
    network.writeRowPrices(start, prices);
    System.arraycopy(decisions.prices(), 0, prices, network.rowCount(), decisions.lpRows());
    relaxation = new CutLp(lp, (double) decisions.base().reward(), prices, budget);
    budget.spend(2 * program.stepsPerPass() + 4L * lp.entryCount());
  }

  /**
   * Solves the LP within the domain, and returns a true bound: minus infinity if there is no
   * solution. It may stop once the bound is below the cutoff, or after so many iterations.
   */
  double solve(double cutoff, int iterations) {
    for (int decision = 0; decision < domain.variableCount(); decision++) {
      int column = column(decision);
      if (column != NO_COLUMN) {
        relaxation.setBounds(
            column, (double) domain.lower(decision), (double) domain.upper(decision));
      }
    }
    budget.spend(domain.variableCount() + 50L);
    return relaxation.solve(cutoff, iterations);
  }

  /** Narrows the domain to a branch. If that leaves no values, it returns false. */
  boolean enter(int decision, boolean up, long limit) {
    return up
        ? domain.restrict(decision, limit, Long.MAX_VALUE)
        : domain.restrict(decision, 0, limit);
  }

  /** Cuts off the last solution, and returns false if it cannot. The domain must never widen. */
  boolean separate() {
    return relaxation.separate(
        network,
        column -> column < decisions.columnCount() || Arrays.binarySearch(openers, column) >= 0);
  }

  /** Returns enough iterations for any solve that does not cycle. */
  int ampleIterations() {
    return 20 * relaxation.rowCount() + 100;
  }

  /** Writes each decision's value in the last solution. */
  void values(double[] values) {
    for (int decision = 0; decision < values.length; decision++) {
      int column = column(decision);
      values[decision] =
          !domain.isFree(decision)
              ? (double) domain.lower(decision)
              : column != NO_COLUMN ? relaxation.value(column) : 0;
    }
    for (int column = 0; sumsOf.entryCount() > 0 && column < decisions.columnCount(); column++) {
      for (int entry = sumsOf.starts[column];
          values[column] > 0 && entry < sumsOf.starts[column + 1];
          entry++) {
        int sum = decisions.columnCount() + sumsOf.indices[entry];
        values[sum] += domain.isFree(sum) ? values[column] : 0;
      }
    }
  }

  /** Returns a guess at the relative cost of changing the decision. */
  double size(int decision) {
    return column(decision) == NO_COLUMN || sumsOf.entryCount() > 0
        ? 0
        : Math.abs(lp.profits[column(decision)]) + relaxation.pricedUse(column(decision));
  }

  double reducedCost(int decision) {
    return column(decision) == NO_COLUMN ? 0 : relaxation.reducedCost(column(decision));
  }

  /** Returns the assignment in which the decisions have these values. */
  Assignment assignment(IntToLongFunction values) {
    budget.spend(program.stepsPerPass());
    return decisions.assignment().apply(values);
  }

  /**
   * Returns which fractional decisions to branch on first: tiers, and then set-ups or sums. They
   * settle most.
   */
  int priority(int decision) {
    return !isItem(decision) ? 2 : settlesMuch.get(decision) ? 1 : 0;
  }

  boolean isItem(int decision) {
    return decision < decisions.widths().length;
  }

  boolean areItemsDecided() {
    return decidesTiers() && IntStream.range(0, decisions.columnCount()).noneMatch(domain::isFree);
  }

  /**
   * In the periods that are kept, opens the tiers that the plan buys from and closes the others.
   */
  void keepTiers(Plan plan, IntPredicate isKept) {
    network.forEachOpener(
        plan,
        isKept,
        (column, count) ->
            domain.tryToFix(
                decisions.widths().length + Arrays.binarySearch(openers, column), count));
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
        column ->
            values.applyAsLong(decisions.widths().length + Arrays.binarySearch(openers, column))
                > 0);
  }

  private int column(int decision) {
    return decision < decisions.columnCount()
        ? decision
        : isItem(decision) ? NO_COLUMN : openers[decision - decisions.widths().length];
  }

  private BitSet findSetUpsAndSums() {
    BitSet found = new BitSet();
    found.set(decisions.columnCount(), decisions.widths().length);
    // Patterns have entries of either sign, and none is a set-up.
    for (int column = 0; sumsOf.entryCount() == 0 && column < decisions.columnCount(); column++) {
      int rows = 0;
      for (int entry = lp.starts[column]; entry < lp.starts[column + 1]; entry++) {
        rows += lp.values[entry] < 0 ? 1 : 0;
      }
      found.set(column, rows >= SET_UP_ROWS);
    }
    return found;
  }

  /** Returns the mean of the columns' sizes. */
  private double addColumns(SparseMatrix weights) {
    SparseMatrix moves = decisions.moves();
    SparseMatrix demand = program.demand;
    SparseSum cells = new SparseSum(program.cellCount(), budget);
    double sizes = 1;
    int count = 1;
    for (int column = 0; column < decisions.columnCount(); column++) {
      long reward = 0;
      for (int at = moves.starts[column]; at < moves.starts[column + 1]; at++) {
        int item = moves.indices[at];
        reward += moves.weights[at] * program.rewards[item];
        for (int entry = demand.starts[item]; entry < demand.starts[item + 1]; entry++) {
          cells.add(demand.indices[entry], moves.weights[at] * demand.weights[entry]);
        }
      }
      lp.addColumn((double) reward, (double) decisions.widths()[column], 1, 1);
      for (int place = 0; place < cells.count(); place++, count++) {
        lp.addEntry(network.row(cells.index(place)), (double) cells.sum(place));
        sizes += Math.abs((double) cells.sum(place));
      }
      cells.clear();
      for (int at = weights.starts[column];
          at < weights.starts[column + 1] && weights.indices[at] < decisions.lpRows();
          at++) {
        lp.addEntry(network.rowCount() + weights.indices[at], (double) weights.weights[at]);
      }
    }
    return sizes / count;
  }

  private void addSlack(int row) {
    SparseMatrix rows = decisions.rows();
    double most = (double) decisions.rooms()[row];
    long weight = 1;
    for (int entry = rows.starts[row]; entry < rows.starts[row + 1]; entry++) {
      most -= (double) Math.min(0, rows.weights[entry] * decisions.widths()[rows.indices[entry]]);
      weight = Math.max(weight, Math.abs(rows.weights[entry]));
    }
    lp.setRightSide(network.rowCount() + row, (double) decisions.rooms()[row]);
    most =
        Math.min(
            most + 0x1p-20 * (Math.abs(most) + Math.abs((double) decisions.rooms()[row])),
            (double) decisions.ranges()[row]);
    if (most > 0) {
      lp.addColumn(0, most, (double) weight, 1);
      lp.addEntry(network.rowCount() + row, 1);
    }
  }
}
