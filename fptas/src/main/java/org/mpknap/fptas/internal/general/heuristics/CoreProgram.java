package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A small dense model of the core: take one option from each group, so that the options' costs and
 * the rows' losses are least. Each option is stated as its difference from its group's first.
 *
 * <p>The model only guides the search. It leaves out rows and approximates the cost of supply, so
 * what it proposes is repaired and valued exactly afterwards.
 */
final class CoreProgram {
  /** The most rows that are modelled. The work grows with their square. */
  static final int MOST_ROWS = 96;

  final List<ChoiceGroup> groups;
  final CoreRow[] rows;

  /** By row: what is left if every group takes its first option. */
  final double[] rooms;

  /** By group and option: the reward that is given up, net of the supply's prices. */
  final double[][] costs;

  /** By group, option and row. */
  final double[][][] uses;

  private final BinaryProgram program;
  private final Assignment base;
  private final Multipliers supplyPrices;

  // By constraint: its row, or -1; and the price at which it is charged if it has none.
  private final int[] constraintRows;
  private final double[] charges;

  /** Models the core. The kinks among the rows refer to these prices of supply. */
  CoreProgram(
      BinaryProgram program, Core core, RowsAtRisk risks, Multipliers supplyPrices, Budget budget) {
    this.program = program;
    this.supplyPrices = supplyPrices;
    base = core.base();
    groups = core.groups();
    rows = risks.rows().stream().limit(MOST_ROWS).toArray(CoreRow[]::new);
    budget.reserve(12L * program.constraintCount());
    constraintRows = new int[program.constraintCount()];
    charges = new double[constraintRows.length];
    Arrays.fill(constraintRows, -1);
    Arrays.setAll(
        charges,
        constraint ->
            risks.canBreak(constraint) ? core.multipliers().constraintPrice(constraint) : 0);
    rooms = new double[rows.length];
    for (int row = 0; row < rows.length; row++) {
      rooms[row] = rows[row].room();
      if (rows[row].constraint() >= 0) {
        constraintRows[rows[row].constraint()] = row;
      }
    }
    budget.spend(program.constraintCount());
    costs = new double[groups.size()][];
    uses = new double[groups.size()][][];
    for (int group = 0; group < costs.length; group++) {
      long cells = (rows.length + 4L) * groups.get(group).options().size();
      budget.reserve(8 * cells);
      addGroup(group);
      budget.spend(cells);
    }
  }

  /** Returns the last period, from 0, whose demand counts in a row of supply. */
  int lastPeriod(CoreRow row) {
    return row.last() % program.periodCount();
  }

  int rowCount() {
    return rows.length;
  }

  /** Returns the base assignment with the option of this index from each group. */
  Assignment assignment(int[] options) {
    Assignment assignment = base.copy();
    for (int group = 0; group < options.length; group++) {
      assignment.flip(groups.get(group).options().get(options[group]).flips);
    }
    return assignment;
  }

  private void addGroup(int group) {
    List<ChoiceGroup.Option> options = groups.get(group).options();
    double[] cost = new double[options.size()];
    double[][] use = new double[cost.length][rows.length];
    for (int option = 0; option < cost.length; option++) {
      for (int item : options.get(option).flips) {
        cost[option] += addFlip(item, use[option]);
      }
    }
    for (int row = 0; row < rows.length; row++) {
      rooms[row] -= use[0][row];
    }
    for (int option = cost.length - 1; option >= 0; option--) {
      cost[option] -= cost[0];
      for (int row = 0; row < rows.length; row++) {
        use[option][row] -= use[0][row];
      }
    }
    costs[group] = cost;
    uses[group] = use;
  }

  /** Adds the flip to the rows' use, and returns its cost. */
  private double addFlip(int item, double[] use) {
    double sign = base.takes(item) ? -1 : 1;
    double cost = supplyPrices.supplyCost(item) - (double) program.rewards[item];
    SparseMatrix sizes = program.demand;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      int cell = sizes.indices[entry];
      double size = sign * (double) sizes.weights[entry];
      for (int row = 0; row < rows.length; row++) {
        use[row] += rows[row].first() <= cell && cell <= rows[row].last() ? size : 0;
      }
    }
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      int constraint = constraints.indices[entry];
      if (constraintRows[constraint] >= 0) {
        use[constraintRows[constraint]] +=
            sign * rows[constraintRows[constraint]].side() * (double) constraints.weights[entry];
      } else {
        cost += charges[constraint] * (double) constraints.weights[entry];
      }
    }
    return sign * cost;
  }
}
