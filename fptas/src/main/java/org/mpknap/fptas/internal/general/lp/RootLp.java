package org.mpknap.fptas.internal.general.lp;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/** The LP relaxation of a {@link BinaryProgram} with its supply, and its solution so far. */
public final class RootLp {
  /** The duality gap of a finished solution, as a share of the sum of the rewards. */
  public static final double PRECISION = 1e-8;

  /** Items, slacks and prices start from this share of their natural size. */
  private static final double START = 0.3;

  private final BinaryProgram program;
  private final CardinalityConstraint cardinality;
  private final Budget budget;
  private final SupplyNetwork network;
  private final InteriorPoint point;

  // By item: its column, or -1.
  private final int[] columns;
  // By constraint: its row, or -1.
  private final int[] rows;
  private final int cardinalityRow;

  private double totalReward;
  private double totalSize;

  /** Sets up the LP, with or without the oversized items, which only it could take. */
  public RootLp(BinaryProgram program, boolean withOversized, Budget budget) {
    this(
        program,
        withOversized,
        new boolean[program.constraintCount()],
        CardinalityConstraint.NONE,
        item -> 0,
        budget);
  }

  /** Sets up the LP of all items but without the marked constraints, whose prices are then 0. */
  public RootLp(BinaryProgram program, boolean[] leftOut, Budget budget) {
    this(program, true, leftOut, CardinalityConstraint.NONE, item -> 0, budget);
  }

  /** Sets up the LP in which each item earns so much beyond its reward. */
  public RootLp(BinaryProgram program, IntToDoubleFunction bonus, Budget budget) {
    this(
        program,
        false,
        new boolean[program.constraintCount()],
        CardinalityConstraint.NONE,
        bonus,
        budget);
  }

  private RootLp(
      BinaryProgram program,
      boolean withOversized,
      boolean[] leftOut,
      CardinalityConstraint cardinality,
      IntToDoubleFunction bonus,
      Budget budget) {
    this.cardinality = cardinality;
    this.program = program;
    this.budget = budget;
    network = new SupplyNetwork(program, budget);
    int supplyRows = network.rowCount();
    rows = new int[leftOut.length];
    int next = supplyRows;
    for (int constraint = 0; constraint < rows.length; constraint++) {
      rows[constraint] = leftOut[constraint] ? -1 : next++;
    }
    cardinalityRow = next;
    BoxedProgram lp =
        new BoxedProgram(
            cardinalityRow + 1,
            program.itemCount() + program.constraintCount() + 2 * supplyRows,
            program.stepsPerPass()
                + 5L * supplyRows
                + (long) Math.abs(cardinality.sign()) * program.itemCount(),
            budget);
    budget.reserve(4L * program.itemCount() + 16L * program.constraintCount());
    columns = new int[program.itemCount()];
    Arrays.fill(columns, -1);
    addItems(lp, withOversized, bonus);
    addSlacks(lp);
    addCardinality(lp);
    network.addTo(
        lp,
        new long[program.cellCount()],
        START * (totalSize + 1) / program.cellCount(),
        START * (totalReward + 1) / (totalSize + 1),
        false,
        budget);
    budget.spend(program.stepsPerPass());
    point = new InteriorPoint(lp, network.factorizationSteps(), budget);
  }

  /** Goes on until the duality gap is about this share of the sum of the rewards. */
  public void solve(double precision) {
    point.solve(precision * (totalReward + 1));
  }

  /**
   * Returns the LP's items, entries and rows. Scenarios and periods form a grid, which costs more.
   */
  public static long size(BinaryProgram program) {
    long size = program.stepsPerPass();
    for (NetSupply supply : program.supplies()) {
      size +=
          (long) Math.min(supply.scenarioCount(), supply.periodCount()) * supply.stepsPerCheck();
    }
    return size;
  }

  /**
   * Returns false if the constraints overlap too much for the LP to be solved to full precision.
   */
  public boolean isExact() {
    return point.isExact();
  }

  /** Returns whether there seems to be no solution. That is no proof. */
  public boolean isInfeasible() {
    return point.isInfeasible();
  }

  public Multipliers multipliers() {
    double[] constraintPrices = new double[program.constraintCount()];
    Arrays.setAll(
        constraintPrices, constraint -> rows[constraint] < 0 ? 0 : point.price(rows[constraint]));
    return new Multipliers(
        program,
        network.prices(point),
        constraintPrices,
        cardinality,
        point.price(cardinalityRow),
        budget);
  }

  /** Returns how much of the item the solution takes, from 0 to 1. */
  public double share(int item) {
    return columns[item] < 0 ? 0 : point.value(columns[item]);
  }

  /** Returns how many copies of the variable the solution takes. */
  public double count(int variable) {
    double count = 0;
    for (int item = program.firstItem(variable); item < program.firstItem(variable + 1); item++) {
      count += share(item) * (double) program.copies[item];
    }
    return count;
  }

  /** Returns the kinks in the cost of supply near the solution, which has these multipliers. */
  public SupplyKinks kinks(Multipliers multipliers) {
    budget.reserve(64L * network.rowCount());
    budget.spend(20L * network.rowCount());
    return new SupplyKinks(multipliers, network.kinks(point, multipliers));
  }

  /**
   * Returns a bound from the fact that a plan takes a whole number of copies: fewer than this
   * solution does, or more. It is infinite if the first case alone leaves it above {@code wanted}.
   */
  public double cardinalityBound(double wanted) {
    double count = 0;
    for (int item = 0; item < columns.length; item++) {
      count += share(item) * (double) program.copies[item];
    }
    if (!(count < CardinalityConstraint.LARGEST_COUNT)) {
      return Double.POSITIVE_INFINITY;
    }
    double fewer = boundUnder(new CardinalityConstraint(1, Math.floor(count)));
    return fewer > wanted
        ? Double.POSITIVE_INFINITY
        : Math.max(fewer, boundUnder(new CardinalityConstraint(-1, Math.floor(count) + 1)));
  }

  private double boundUnder(CardinalityConstraint cardinality) {
    RootLp branch =
        new RootLp(program, false, new boolean[rows.length], cardinality, item -> 0, budget);
    branch.solve(PRECISION);
    return branch.multipliers().bound();
  }

  /**
   * The constraint may be broken at a cost beyond all rewards, so that the LP always has a
   * solution.
   */
  private void addCardinality(BoxedProgram lp) {
    if (cardinality.sign() != 0) {
      double most = 1;
      for (long copies : program.copies) {
        most += (double) copies;
      }
      lp.setRightSide(cardinalityRow, cardinality.sign() * cardinality.count());
      lp.addColumn(0, 2 * most, START * most, START * (totalReward + 1) / most);
      lp.addEntry(cardinalityRow, 1);
      lp.addColumn(-totalReward - 1, 2 * most, 1, totalReward + 1);
      lp.addEntry(cardinalityRow, -1);
    }
  }

  private void addItems(BoxedProgram lp, boolean withOversized, IntToDoubleFunction bonus) {
    SparseMatrix constraints = program.byItem;
    double meanReward = 1;
    for (long reward : program.rewards) {
      meanReward += Math.abs((double) reward) / columns.length;
    }
    for (int item = 0; item < columns.length; item++) {
      if (withOversized || !program.oversized[item]) {
        double reward = (double) program.rewards[item] + bonus.applyAsDouble(item);
        totalReward += Math.abs(reward);
        for (int entry = program.demand.starts[item];
            entry < program.demand.starts[item + 1];
            entry++) {
          totalSize += (double) program.demand.weights[entry];
        }
        columns[item] = lp.addColumn(reward, 1, START, reward > 0 ? reward : meanReward - reward);
        network.addDemand(lp, item);
        for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
          if (rows[constraints.indices[entry]] >= 0) {
            lp.addEntry(rows[constraints.indices[entry]], (double) constraints.weights[entry]);
          }
        }
        if (cardinality.sign() != 0) {
          lp.addEntry(cardinalityRow, cardinality.sign() * (double) program.copies[item]);
        }
      }
    }
  }

  private void addSlacks(BoxedProgram lp) {
    SparseMatrix items = program.byConstraint;
    for (int constraint = 0; constraint < program.constraintCount(); constraint++) {
      double rewards = 0;
      double weight = 0;
      for (int entry = items.starts[constraint]; entry < items.starts[constraint + 1]; entry++) {
        if (columns[items.indices[entry]] >= 0) {
          rewards += Math.abs((double) program.rewards[items.indices[entry]]) + 1;
          weight += Math.abs((double) items.weights[entry]);
        }
      }
      if (weight > 0 && rows[constraint] >= 0) {
        double room = (double) program.rooms[constraint];
        lp.setRightSide(rows[constraint], room);
        double most = Math.min(2 * (Math.abs(room) + weight), (double) program.ranges[constraint]);
        if (most > 0) {
          lp.addColumn(0, most, Math.max(START * weight, room - weight), START * rewards / weight);
          lp.addEntry(rows[constraint], 1);
        }
      }
    }
  }
}
