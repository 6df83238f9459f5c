package org.mpknap.fptas.internal.general.decomposition;

import java.util.Arrays;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup.Option;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.SupplyNetwork;
import org.mpknap.fptas.internal.general.lp.interior.InteriorPoint;
import org.mpknap.fptas.internal.general.lp.matrix.BoxedProgram;
import org.mpknap.fptas.internal.general.lp.matrix.SparseVector;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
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

  private final BinaryProgram program;
  private final OpenChoices choices;
  private final SupplyNetwork network;
  private final BoxedProgram lp;
  private final double step;

  // The entries of the column that is being built, by row.
  private final SparseVector column;

  private MasterProgram(BinaryProgram program, OpenChoices choices, double step, Budget budget) {
    this.program = program;
    this.choices = choices;
    this.step = step;
    network = new SupplyNetwork(program, budget);
    int count = budget.reserveArray(network.rowCount() + (long) program.constraintCount(), 16);
    lp = new BoxedProgram(count, 4 * count, 8L * count, budget);
    column = new SparseVector(count);
  }

  /**
   * Returns the multipliers that solve the program. The blocks' own prices are left as they were.
   *
   * @param step by how much a price may change the cost of a mean item
   */
  public static Multipliers solve(
      BinaryProgram program, OpenChoices choices, double step, Budget budget) {
    return new MasterProgram(program, choices, step, budget).solve(budget);
  }

  private Multipliers solve(Budget budget) {
    Multipliers centre = choices.multipliers();
    Assignment profitable = choices.profitable();
    boolean[] isBlock = new boolean[program.constraintCount()];
    for (ChoiceGroup group : choices.groups()) {
      addGroup(group, isBlock);
      budget.spend(40L * group.options().size());
    }
    for (int constraint = 0; constraint < isBlock.length; constraint++) {
      int length = program.byConstraint.length(constraint);
      if (!isBlock[constraint] && length > 0) {
        int row = network.rowCount() + constraint;
        double price = centre.constraintPrice(constraint);
        lp.setRightSide(
            row,
            (double) (profitable.slack(constraint) - (price < 0 ? program.ranges[constraint] : 0)));
        addBox(row, price, (double) program.totalWeight(constraint), length);
      }
    }
    double size = program.supplies().stream().mapToDouble(NetSupply::totalSize).sum() + 1;
    double meanSize = size / program.itemCount();
    network.addTo(
        lp,
        profitable.demand(),
        size / program.cellCount() / START,
        START * step / meanSize,
        false,
        budget);
    for (int cell = 0; cell < program.cellCount(); cell++) {
      addBox(network.row(cell), centre.expectedPrice(cell), size, program.itemCount());
    }
    InteriorPoint point = new InteriorPoint(lp, network.factorizationSteps(), budget);
    point.solve(PRECISION * step);
    double[] constraintPrices = new double[isBlock.length];
    Arrays.setAll(
        constraintPrices,
        l -> isBlock[l] ? centre.constraintPrice(l) : point.price(network.rowCount() + l));
    return new Multipliers(program, network.prices(point), constraintPrices, budget);
  }

  private void addGroup(ChoiceGroup group, boolean[] isBlock) {
    if (group.isSingle()) {
      addOption(group, group.options().get(1));
    } else if (!group.options().isEmpty()) {
      isBlock[group.constraint()] = true;
      lp.setRightSide(network.rowCount() + group.constraint(), 1);
      group.options().forEach(option -> addOption(group, option));
    }
  }

  private void addOption(ChoiceGroup group, Option option) {
    SparseMatrix constraints = program.byItem;
    double reward = 0;
    for (int item : option.flips) {
      double sign = choices.profitable().takes(item) ? -1 : 1;
      reward += sign * (double) program.rewards[item];
      for (int entry = program.demand.starts[item];
          entry < program.demand.starts[item + 1];
          entry++) {
        column.add(
            network.row(program.demand.indices[entry]),
            sign * (double) program.demand.weights[entry]);
      }
      for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
        if (constraints.indices[entry] != group.constraint()) {
          column.add(
              network.rowCount() + constraints.indices[entry],
              sign * (double) constraints.weights[entry]);
        }
      }
    }
    boolean single = group.isSingle();
    if (!single) {
      column.add(network.rowCount() + group.constraint(), 1);
    }
    // A block's row bounds its options' shares, so their own bound is kept out of reach.
    lp.addColumn(reward, single ? 1 : 2, 1.0 / group.options().size(), Math.abs(reward) + step);
    for (int place = column.count() - 1; place >= 0; place--) {
      lp.addEntry(column.index(place), column.get(column.index(place)));
    }
    column.clear();
  }

  /** Lets the row's slack be sold below the price, and its excess be bought above it. */
  private void addBox(int row, double price, double totalWeight, int items) {
    double mean = totalWeight / items;
    double width = step / mean;
    lp.addColumn(
        price < 0 ? price - width : Math.max(0, price - width),
        4 * totalWeight,
        mean,
        Math.abs(price) + width);
    lp.addEntry(row, 1);
    lp.addColumn(-(price + width), 4 * totalWeight, mean, width);
    lp.addEntry(row, -1);
  }
}
