package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.SupplyKinks;
import org.mpknap.fptas.internal.general.lp.SupplyKinks.Kink;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Finds the rows that a core is likely to fill. If each option is drawn with a chance that falls
 * exponentially in its loss, a row is at risk when its mean slack is within a few standard
 * deviations of 0. Items are treated as independent here.
 */
final class RowsAtRisk {
  /** A row with more standard deviations to spare than this is left out. */
  private static final double SAFE = 3;

  /** An item that can be flipped adds at least this share of its squared weight to a variance. */
  private static final double LEAST_SPREAD = 1e-6;

  private record Candidate(CoreRow row, double spare) {}

  private final BinaryProgram program;
  private final Assignment base;
  private final List<CoreRow> rows;

  // What the core adds to each constraint and to each cell: mean, variance, at most and at least.
  private final double[] constraintMeans;
  private final double[] constraintVariances;
  private final double[] constraintPeaks;
  private final double[] constraintTroughs;
  private final double[] cellMeans;
  private final double[] cellVariances;

  RowsAtRisk(BinaryProgram program, Core core, SupplyKinks kinks, Budget budget) {
    this.program = program;
    base = core.base();
    double temperature = core.temperature();
    budget.reserve(
        8L * program.itemCount() + 40L * (program.constraintCount() + kinks.kinks().size()));
    constraintMeans = new double[program.constraintCount()];
    constraintVariances = new double[constraintMeans.length];
    constraintPeaks = new double[constraintMeans.length];
    constraintTroughs = new double[constraintMeans.length];
    cellMeans = new double[program.cellCount() + 1];
    cellVariances = new double[cellMeans.length];
    double[] chances = new double[program.itemCount()];
    for (ChoiceGroup group : core.groups()) {
      double[] odds = new double[group.options().size()];
      double total = 0;
      for (int option = 0; option < odds.length; option++) {
        odds[option] = Math.exp(-group.regret(option) / temperature) + Double.MIN_NORMAL;
        total += odds[option];
      }
      for (int option = 0; option < odds.length; option++) {
        for (int item : group.options().get(option).flips) {
          chances[item] += odds[option] / total;
        }
      }
      for (ChoiceGroup.Option option : group.options()) {
        for (int item : option.flips) {
          add(item, chances[item], group.constraint());
          chances[item] = 0;
        }
      }
    }
    for (int t = 1; t < cellMeans.length; t++) {
      cellMeans[t] += cellMeans[t - 1];
      cellVariances[t] += cellVariances[t - 1];
    }
    rows = find(core.multipliers(), kinks.kinks(), temperature);
    budget.spend(program.stepsPerPass());
  }

  /** Returns whether some choice of options might break the constraint. */
  boolean canBreak(int constraint) {
    return canOverdraw(constraint) || canFallShort(constraint);
  }

  private boolean canOverdraw(int constraint) {
    return constraintVariances[constraint] > 0
        && constraintPeaks[constraint] > (double) base.slack(constraint);
  }

  private boolean canFallShort(int constraint) {
    return constraintVariances[constraint] > 0
        && (double) base.slack(constraint) - constraintTroughs[constraint]
            > (double) program.ranges[constraint];
  }

  /** Returns the rows at risk, the most endangered first. */
  List<CoreRow> rows() {
    return rows;
  }

  private List<CoreRow> find(Multipliers multipliers, List<Kink> kinks, double temperature) {
    List<Candidate> candidates = new ArrayList<>();
    for (int constraint = 0; constraint < constraintMeans.length; constraint++) {
      if (canBreak(constraint)) {
        double price = multipliers.constraintPrice(constraint);
        // Only one side of a range is modelled: that with the price, if either can be broken.
        int side = canFallShort(constraint) && (price < 0 || !canOverdraw(constraint)) ? -1 : 1;
        double room =
            (double)
                (side > 0
                    ? base.slack(constraint)
                    : program.ranges[constraint] - base.slack(constraint));
        CoreRow row =
            new CoreRow(
                constraint,
                side,
                0,
                -1,
                room,
                0,
                Double.POSITIVE_INFINITY,
                Math.max(0, side * price));
        candidates.add(
            candidate(
                row,
                side * constraintMeans[constraint],
                constraintVariances[constraint],
                temperature));
      }
    }
    long[] demand = new long[cellMeans.length];
    for (int t = 1; t < demand.length; t++) {
      demand[t] = demand[t - 1] + base.demand()[t - 1];
    }
    for (Kink kink : kinks) {
      int from = kink.first();
      int to = kink.last() + 1;
      double variance = cellVariances[to] - cellVariances[from];
      if (variance > 0 && kink.underCost() + kink.overCost() > 0) {
        double room = kink.room() - (double) (demand[to] - demand[from]);
        CoreRow row = new CoreRow(-1, 1, from, to - 1, room, kink.underCost(), kink.overCost(), 0);
        candidates.add(candidate(row, cellMeans[to] - cellMeans[from], variance, temperature));
      }
    }
    return candidates.stream()
        .filter(candidate -> candidate.spare() < SAFE)
        .sorted(Comparator.comparingDouble(Candidate::spare))
        .map(Candidate::row)
        .toList();
  }

  /** A row with a price will be filled even if the core's mean is far from it. */
  private static Candidate candidate(
      CoreRow row, double mean, double variance, double temperature) {
    double deviation = Math.sqrt(variance);
    double slack = row.room() - mean;
    double pull = slack > 0 ? row.underCost() + row.price() : row.overCost();
    return new Candidate(row, Math.min(Math.abs(slack), temperature / pull) / deviation);
  }

  private void add(int item, double chance, int block) {
    if (chance == 0) {
      return;
    }
    double sign = base.takes(item) ? -1 : 1;
    double spread = Math.max(chance * (1 - chance), LEAST_SPREAD);
    SparseMatrix sizes = program.demand;
    for (int entry = sizes.starts[item]; entry < sizes.starts[item + 1]; entry++) {
      double size = (double) sizes.weights[entry];
      cellMeans[sizes.indices[entry] + 1] += sign * chance * size;
      cellVariances[sizes.indices[entry] + 1] += spread * size * size;
    }
    SparseMatrix constraints = program.byItem;
    for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
      int constraint = constraints.indices[entry];
      double weight = constraint == block ? 0 : (double) constraints.weights[entry];
      constraintMeans[constraint] += sign * chance * weight;
      constraintVariances[constraint] += spread * weight * weight;
      constraintPeaks[constraint] += Math.max(0, sign * weight);
      constraintTroughs[constraint] += Math.min(0, sign * weight);
    }
  }
}
