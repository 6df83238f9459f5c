package org.mpknap.fptas.internal.general.decomposition;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup.Option;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.SupplyNetwork;
import org.mpknap.fptas.internal.general.lp.interior.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The restricted master program of a Dantzig-Wolfe decomposition: the LP that mixes the listed
 * options of each group. A block's row becomes the rule that its options' shares add up to 1.
 *
 * <p>The options are the best only near the multipliers that they were listed for. So the program
 * may buy and sell the use of each row at prices on either side of those, which keeps its own
 * prices in a box (the boxstep method).
 */
public final class MasterProgram {
  /** The duality gap to solve to, as a share of the step. */
  private static final double PRECISION = 1e-2;

  /** Stocks start at one part in so many of the demand, and their prices at so many steps. */
  private static final double START = 10;

  private final PackingProblem problem;
  private final OpenChoices choices;
  private final SupplyNetwork network;
  private final BoxedProgram program;
  private final double step;

  // The entries of the column that is being built: a value by row, and the rows that have one.
  private final double[] values;
  private final boolean[] entered;
  private final int[] rows;
  private int rowCount;

  private MasterProgram(PackingProblem problem, OpenChoices choices, double step, Budget budget) {
    this.problem = problem;
    this.choices = choices;
    this.step = step;
    network = new SupplyNetwork(problem, budget);
    int count = budget.reserveArray(network.rowCount() + (long) problem.limitCount(), 16);
    program = new BoxedProgram(count, 4 * count, 8L * count, budget);
    values = new double[count];
    entered = new boolean[count];
    rows = new int[count];
  }

  /**
   * Returns the multipliers that solve the program. The blocks' own prices are left as they were.
   *
   * @param step by how much a price may change the cost of a mean item
   */
  public static Multipliers solve(
      PackingProblem problem, OpenChoices choices, double step, Budget budget) {
    return new MasterProgram(problem, choices, step, budget).solve(budget);
  }

  private Multipliers solve(Budget budget) {
    Multipliers centre = choices.multipliers();
    Packing profitable = choices.profitable();
    boolean[] isBlock = new boolean[problem.limitCount()];
    for (ChoiceGroup group : choices.groups()) {
      addGroup(group, isBlock);
      budget.spend(40L * group.options().size());
    }
    for (int limit = 0; limit < isBlock.length; limit++) {
      int length = problem.byLimit.length(limit);
      if (!isBlock[limit] && length > 0) {
        int row = network.rowCount() + limit;
        program.setRightSide(row, (double) profitable.slack(limit));
        addBox(row, centre.limitPrice(limit), (double) problem.totalWeight(limit), length);
      }
    }
    double size = (double) problem.totalSize() + 1;
    double meanSize = size / problem.itemCount();
    network.addTo(
        program, profitable, size / problem.periodCount() / START, START * step / meanSize, budget);
    for (int t = 0; t < problem.periodCount(); t++) {
      addBox(t, centre.expectedPrice(t), size, problem.itemCount());
    }
    InteriorPoint point = new InteriorPoint(program, network.factorizationSteps(), budget);
    point.solve(PRECISION * step);
    double[] limitPrices = new double[isBlock.length];
    Arrays.setAll(
        limitPrices, l -> isBlock[l] ? centre.limitPrice(l) : point.price(network.rowCount() + l));
    return new Multipliers(problem, network.prices(point), limitPrices, budget);
  }

  private void addGroup(ChoiceGroup group, boolean[] isBlock) {
    if (group.isSingle()) {
      addOption(group, group.options().get(1));
    } else if (!group.options().isEmpty()) {
      isBlock[group.limit()] = true;
      program.setRightSide(network.rowCount() + group.limit(), 1);
      group.options().forEach(option -> addOption(group, option));
    }
  }

  private void addOption(ChoiceGroup group, Option option) {
    SparseMatrix limits = problem.byItem;
    double reward = 0;
    for (int item : option.flips) {
      double sign = choices.profitable().takes(item) ? -1 : 1;
      reward += sign * (double) problem.rewards[item];
      enter(problem.periods[item], sign * (double) problem.sizes[item]);
      for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
        if (limits.indices[entry] != group.limit()) {
          enter(network.rowCount() + limits.indices[entry], sign * (double) limits.weights[entry]);
        }
      }
    }
    boolean single = group.isSingle();
    if (!single) {
      enter(network.rowCount() + group.limit(), 1);
    }
    // A block's row bounds its options' shares, so their own bound is kept out of reach.
    program.addColumn(
        reward, single ? 1 : 2, 1.0 / group.options().size(), Math.abs(reward) + step);
    for (; rowCount > 0; rowCount--) {
      int row = rows[rowCount - 1];
      program.addEntry(row, values[row]);
      values[row] = 0;
      entered[row] = false;
    }
  }

  private void enter(int row, double value) {
    if (!entered[row]) {
      entered[row] = true;
      rows[rowCount++] = row;
    }
    values[row] += value;
  }

  /** Lets the row's slack be sold below the price, and its excess be bought above it. */
  private void addBox(int row, double price, double totalWeight, int items) {
    double mean = totalWeight / items;
    double width = step / mean;
    program.addColumn(Math.max(0, price - width), 4 * totalWeight, mean, price + width);
    program.addEntry(row, 1);
    program.addColumn(-(price + width), 4 * totalWeight, mean, width);
    program.addEntry(row, -1);
  }
}
