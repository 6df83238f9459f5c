package org.mpknap.fptas.internal.general.decomposition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BestAssignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.NetSupply;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Tries, depth first, every choice of options that loses no more than a given amount. Afterwards no
 * plan but the incumbent is within that amount of the bound.
 *
 * <p>A branch loses its options' regrets, and the price of the slack that the remaining groups
 * cannot fill. It ends if they cannot keep a row. The rows are the constraints outside the blocks,
 * and the capacities after which the price falls. Leaves are judged exactly.
 */
final class ImplicitEnumeration {
  private static final int MOST_CAPACITY_ROWS = 32;

  /** The demand up to a period in one scenario, and the price of what it leaves. */
  private record CapacityRow(int scenario, int period, double price) {}

  /** A group, with each option's use of its rows above the least and below the most. */
  private static final class Level {
    final ChoiceGroup group;
    int[] rows = {};
    long[][] above = {};
    long[][] below = {};

    Level(ChoiceGroup group) {
      this.group = group;
    }
  }

  private final BinaryProgram program;
  private final NetSupply supply;
  private final BestAssignment best;
  private final Budget budget;
  private final OpenChoices choices;
  private final Assignment assignment;
  private final List<CapacityRow> capacities;
  private final List<Level> levels = new ArrayList<>();

  // By row, constraints first: its slack if the remaining groups use least, and if they use most.
  private final long[] mostSlack;
  private final long[] leastSlack;
  private final double[] prices;
  private final int hardRows;
  private double allowedLoss;
  private long lastStep;

  /** The choices must be complete. */
  ImplicitEnumeration(
      BinaryProgram program, OpenChoices choices, BestAssignment best, Budget budget) {
    this.program = program;
    this.choices = choices;
    this.best = best;
    this.budget = budget;
    supply = program.supplies().get(0);
    capacities = capacityRows(supply, choices.multipliers());
    int rows = program.constraintCount() + capacities.size();
    hardRows = program.instance().scaled().isHard() ? rows : program.constraintCount();
    budget.reserve(24L * rows);
    prices = new double[rows];
    mostSlack = new long[rows];
    assignment = choices.profitable().copy();
    for (ChoiceGroup group : choices.groups()) {
      if (group.options().size() == 1) {
        assignment.flip(group.options().get(0).flips);
      } else {
        levels.add(new Level(group));
      }
    }
    startRows();
    leastSlack = mostSlack.clone();
    // Neighbouring blocks tend to share rows, and periods close one after another. Single items
    // come last.
    levels.sort(
        Comparator.comparingInt(
                (Level level) ->
                    level.group.isSingle() ? Integer.MAX_VALUE : level.group.constraint())
            .thenComparingInt(level -> firstCell(someItem(level.group)))
            .thenComparingLong(level -> -program.rewards[someItem(level.group)]));
    levels.forEach(this::tabulate);
    budget.spend(program.stepsPerPass());
  }

  /** Searches until the budget reaches this step, and returns whether that was enough. */
  boolean run(double loss, long lastStep) {
    allowedLoss = Math.min(loss, choices.bound() - best.cutoff());
    this.lastStep = lastStep;
    double certain = 0;
    boolean fits = true;
    for (int row = 0; row < prices.length; row++) {
      certain += prices[row] * (double) Math.max(0, leastSlack[row]);
      fits &= row >= hardRows || mostSlack[row] >= 0;
    }
    if (fits && !branch(0, certain)) {
      return false;
    }

    if (choices.bound() - best.cutoff() <= loss) {
      best.incumbent().prove(best.incumbent().sufficientBound());
    } else {
      best.prove(choices.bound() - loss);
    }
    return true;
  }

  /** Returns false if the steps ran out. */
  private boolean branch(int depth, double loss) {
    if (depth == levels.size()) {
      judge();
      return true;
    }
    Level level = levels.get(depth);
    boolean goesOn = budget.steps() < lastStep;
    for (int option = 0; goesOn && option < level.above.length; option++) {
      double chosen = loss + level.group.regret(option);
      if (chosen > allowedLoss) {
        break;
      }
      budget.spend(level.rows.length + 2L);
      chosen += slackLoss(level, option);
      if (chosen <= allowedLoss) {
        apply(level, option, 1);
        goesOn = branch(depth + 1, chosen);
        apply(level, option, -1);
      }
    }
    return goesOn;
  }

  /** Returns what the option adds to the slacks' loss, or infinity if it breaks a row. */
  private double slackLoss(Level level, int option) {
    double loss = 0;
    for (int i = 0; i < level.rows.length; i++) {
      int row = level.rows[i];
      if (row < hardRows && mostSlack[row] < level.above[option][i]) {
        return Double.POSITIVE_INFINITY;
      }
      long slack = leastSlack[row] + level.below[option][i];
      loss += prices[row] * (double) (Math.max(0, slack) - Math.max(0, leastSlack[row]));
    }
    return loss;
  }

  private void apply(Level level, int option, int sign) {
    for (int i = 0; i < level.rows.length; i++) {
      mostSlack[level.rows[i]] -= sign * level.above[option][i];
      leastSlack[level.rows[i]] += sign * level.below[option][i];
    }
    assignment.flip(level.group.options().get(option).flips);
    budget.spend(level.rows.length);
  }

  private void judge() {
    budget.spend(program.supplySteps());
    if (assignment.isFeasible() && assignment.overestimate() > best.value()) {
      best.offer(assignment);
      allowedLoss = Math.min(allowedLoss, choices.bound() - best.cutoff());
    }
  }

  /** Sets the rows' prices, and their slacks before any level's flips. */
  private void startRows() {
    for (int constraint = 0; constraint < program.constraintCount(); constraint++) {
      prices[constraint] = choices.multipliers().constraintPrice(constraint);
      mostSlack[constraint] = assignment.slack(constraint);
    }
    for (ChoiceGroup group : choices.groups()) {
      if (!group.isSingle()) {
        // A block's options keep it, and its slack is part of their losses.
        prices[group.constraint()] = 0;
        mostSlack[group.constraint()] = 0;
      }
    }
    for (int i = 0, row = program.constraintCount(); i < capacities.size(); i++, row++) {
      CapacityRow capacity = capacities.get(i);
      prices[row] = capacity.price();
      for (int t = 0; t <= capacity.period(); t++) {
        mostSlack[row] += supply.amount(capacity.scenario(), t) - assignment.demand()[t];
      }
    }
  }

  private void tabulate(Level level) {
    int options = level.group.options().size();
    Map<Integer, long[]> uses = new TreeMap<>();
    for (int option = 0; option < options; option++) {
      for (int item : level.group.options().get(option).flips) {
        addFlip(uses, level.group, option, item);
      }
    }
    budget.reserve(24L * options * (uses.size() + 2));
    level.rows = uses.keySet().stream().mapToInt(row -> row).toArray();
    level.above = new long[options][level.rows.length];
    level.below = new long[options][level.rows.length];
    for (int i = 0; i < level.rows.length; i++) {
      long[] use = uses.getOrDefault(level.rows[i], new long[options]);
      long least = Arrays.stream(use).min().orElseThrow();
      long most = Arrays.stream(use).max().orElseThrow();
      for (int option = 0; option < options; option++) {
        level.above[option][i] = use[option] - least;
        level.below[option][i] = most - use[option];
      }
      mostSlack[level.rows[i]] -= least;
      leastSlack[level.rows[i]] -= most;
    }
    budget.spend(20L * options * (level.rows.length + 1));
  }

  private void addFlip(Map<Integer, long[]> uses, ChoiceGroup group, int option, int item) {
    int options = group.options().size();
    long sign = choices.profitable().takes(item) ? -1 : 1;
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      if (constraints.indices[entry] != group.constraint()) {
        uses.computeIfAbsent(constraints.indices[entry], row -> new long[options])[option] +=
            sign * constraints.weights[entry];
      }
    }
    SparseMatrix sizes = program.demand;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      for (int i = 0; i < capacities.size(); i++) {
        if (sizes.indices[entry] <= capacities.get(i).period()) {
          uses.computeIfAbsent(program.constraintCount() + i, row -> new long[options])[option] +=
              sign * sizes.weights[entry];
        }
      }
    }
  }

  private int firstCell(int item) {
    return program.demand.length(item) > 0
        ? program.demand.indices[program.demand.starts[item]]
        : 0;
  }

  /** Of two different options, one flips something. */
  private static int someItem(ChoiceGroup group) {
    int[] first = group.options().get(0).flips;
    return first.length > 0 ? first[0] : group.options().get(1).flips[0];
  }

  /** Buying only adds to the stock, so what a capacity leaves is lost even with penalty rates. */
  private static List<CapacityRow> capacityRows(NetSupply supply, Multipliers multipliers) {
    List<CapacityRow> rows = new ArrayList<>();
    for (int scenario = 0; scenario < supply.scenarioCount(); scenario++) {
      for (int t = 0; t < supply.periodCount(); t++) {
        double next =
            t + 1 < supply.periodCount() ? multipliers.supplyPrices(0)[scenario][t + 1] : 0;
        double price = multipliers.supplyPrices(0)[scenario][t];
        if (price - next > Multipliers.NEGLIGIBLE * price) {
          rows.add(new CapacityRow(scenario, t, supply.probability(scenario) * (price - next)));
        }
      }
    }
    rows.sort(Comparator.comparingDouble(row -> -row.price()));
    return rows.subList(0, Math.min(rows.size(), MOST_CAPACITY_ROWS));
  }
}
