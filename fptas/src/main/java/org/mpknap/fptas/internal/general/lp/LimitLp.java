package org.mpknap.fptas.internal.general.lp;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.lp.interior.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/** The LP relaxation of a packing problem with its supply, and its solution so far. */
public final class LimitLp {
  /** The duality gap of a finished solution, as a share of the sum of the rewards. */
  public static final double PRECISION = 1e-8;

  /** Items, slacks and prices start from this share of their natural size. */
  private static final double START = 0.3;

  private final PackingProblem problem;
  private final CardinalityConstraint cardinality;
  private final Budget budget;
  private final SupplyNetwork network;
  private final InteriorPoint point;

  // By item: its column, or -1.
  private final int[] columns;
  private double totalReward;
  private double totalSize;

  /** Sets up the LP, with or without the oversized items, which only it could take. */
  public LimitLp(PackingProblem problem, boolean withOversized, Budget budget) {
    this(problem, withOversized, CardinalityConstraint.NONE, budget);
  }

  private LimitLp(
      PackingProblem problem,
      boolean withOversized,
      CardinalityConstraint cardinality,
      Budget budget) {
    this.cardinality = cardinality;
    this.problem = problem;
    this.budget = budget;
    network = new SupplyNetwork(problem, budget);
    int supplyRows = network.rowCount();
    BoxedProgram program =
        new BoxedProgram(
            cardinalityRow() + 1,
            problem.itemCount() + problem.limitCount() + 2 * supplyRows,
            problem.stepsPerPass()
                + 5L * supplyRows
                + (long) Math.abs(cardinality.sign()) * problem.itemCount(),
            budget);
    budget.reserve(4L * problem.itemCount() + 16L * problem.limitCount());
    columns = new int[problem.itemCount()];
    Arrays.fill(columns, -1);
    addItems(program, withOversized);
    addSlacks(program);
    addCardinality(program);
    network.addTo(
        program,
        new Packing(problem),
        START * (totalSize + 1) / problem.periodCount(),
        START * (totalReward + 1) / (totalSize + 1),
        budget);
    budget.spend(problem.stepsPerPass());
    point = new InteriorPoint(program, network.factorizationSteps(), budget);
  }

  /** Goes on until the duality gap is about this share of the sum of the rewards. */
  public void solve(double precision) {
    point.solve(precision * (totalReward + 1));
  }

  /**
   * Returns the LP's items, entries and rows. Scenarios and periods form a grid, which costs more.
   */
  public static long size(PackingProblem problem) {
    NetSupply supply = problem.supply();
    long side = Math.min(supply.scenarioCount(), supply.periodCount());
    return problem.stepsPerPass() + side * supply.cellCount();
  }

  /** Returns false if the limits overlap too much for the LP to be solved to full precision. */
  public boolean isExact() {
    return point.isExact();
  }

  public Multipliers multipliers() {
    double[] limitPrices = new double[problem.limitCount()];
    Arrays.setAll(limitPrices, limit -> point.price(network.rowCount() + limit));
    return new Multipliers(
        problem,
        network.prices(point),
        limitPrices,
        cardinality,
        point.price(cardinalityRow()),
        budget);
  }

  /** Returns how much of the item the solution takes, from 0 to 1. */
  public double share(int item) {
    return columns[item] < 0 ? 0 : point.value(columns[item]);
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
      count += share(item) * (double) problem.copies[item];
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
    LimitLp branch = new LimitLp(problem, false, cardinality, budget);
    branch.solve(PRECISION);
    return branch.multipliers().bound();
  }

  private int cardinalityRow() {
    return network.rowCount() + problem.limitCount();
  }

  /**
   * The constraint may be broken at a cost beyond all rewards, so that the LP always has a
   * solution.
   */
  private void addCardinality(BoxedProgram program) {
    if (cardinality.sign() != 0) {
      double most = 1;
      for (long copies : problem.copies) {
        most += (double) copies;
      }
      program.setRightSide(cardinalityRow(), cardinality.sign() * cardinality.count());
      program.addColumn(0, 2 * most, START * most, START * (totalReward + 1) / most);
      program.addEntry(cardinalityRow(), 1);
      program.addColumn(-totalReward - 1, 2 * most, 1, totalReward + 1);
      program.addEntry(cardinalityRow(), -1);
    }
  }

  private void addItems(BoxedProgram program, boolean withOversized) {
    SparseMatrix limits = problem.byItem;
    for (int item = 0; item < columns.length; item++) {
      if (withOversized || !problem.oversized[item]) {
        double reward = (double) problem.rewards[item];
        totalReward += reward;
        totalSize += (double) problem.sizes[item];
        columns[item] = program.addColumn(reward, 1, START, reward);
        program.addEntry(problem.periods[item], (double) problem.sizes[item]);
        for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
          int row = network.rowCount() + limits.indices[entry];
          program.addEntry(row, (double) limits.weights[entry]);
        }
        if (cardinality.sign() != 0) {
          program.addEntry(cardinalityRow(), cardinality.sign() * (double) problem.copies[item]);
        }
      }
    }
  }

  private void addSlacks(BoxedProgram program) {
    SparseMatrix items = problem.byLimit;
    for (int limit = 0; limit < problem.limitCount(); limit++) {
      double rewards = 0;
      double weight = 0;
      for (int entry = items.starts[limit]; entry < items.starts[limit + 1]; entry++) {
        if (columns[items.indices[entry]] >= 0) {
          rewards += (double) problem.rewards[items.indices[entry]];
          weight += (double) items.weights[entry];
        }
      }
      if (weight > 0) {
        double room = (double) problem.rooms[limit];
        program.setRightSide(network.rowCount() + limit, room);
        program.addColumn(
            0,
            2 * (room + weight),
            Math.max(START * weight, room - weight),
            START * rewards / weight);
        program.addEntry(network.rowCount() + limit, 1);
      }
    }
  }
}
