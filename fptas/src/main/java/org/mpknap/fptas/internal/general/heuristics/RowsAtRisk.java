package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mpknap.fptas.internal.general.decomposition.ChoiceGroup;
import org.mpknap.fptas.internal.general.lp.Multipliers;
import org.mpknap.fptas.internal.general.lp.SupplyKinks;
import org.mpknap.fptas.internal.general.lp.SupplyKinks.Kink;
import org.mpknap.fptas.internal.general.program.Packing;
import org.mpknap.fptas.internal.general.program.PackingProblem;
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

  private final PackingProblem problem;
  private final Packing base;
  private final List<CoreRow> rows;

  // What the core adds to each limit and to each period: mean, variance, and at most.
  private final double[] limitMeans;
  private final double[] limitVariances;
  private final double[] limitPeaks;
  private final double[] periodMeans;
  private final double[] periodVariances;

  RowsAtRisk(PackingProblem problem, Core core, SupplyKinks kinks, Budget budget) {
    this.problem = problem;
    base = core.base();
    double temperature = core.temperature();
    budget.reserve(8L * problem.itemCount() + 40L * (problem.limitCount() + kinks.kinks().size()));
    limitMeans = new double[problem.limitCount()];
    limitVariances = new double[limitMeans.length];
    limitPeaks = new double[limitMeans.length];
    periodMeans = new double[problem.periodCount() + 1];
    periodVariances = new double[periodMeans.length];
    double[] chances = new double[problem.itemCount()];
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
          add(item, chances[item], group.limit());
          chances[item] = 0;
        }
      }
    }
    for (int t = 1; t < periodMeans.length; t++) {
      periodMeans[t] += periodMeans[t - 1];
      periodVariances[t] += periodVariances[t - 1];
    }
    rows = find(core.multipliers(), kinks.kinks(), temperature);
    budget.spend(problem.stepsPerPass());
  }

  /** Returns whether some choice of options might break the limit. */
  boolean canBreak(int limit) {
    return limitVariances[limit] > 0 && limitPeaks[limit] > (double) base.slack(limit);
  }

  /** Returns the rows at risk, the most endangered first. */
  List<CoreRow> rows() {
    return rows;
  }

  private List<CoreRow> find(Multipliers multipliers, List<Kink> kinks, double temperature) {
    List<Candidate> candidates = new ArrayList<>();
    for (int limit = 0; limit < limitMeans.length; limit++) {
      if (canBreak(limit)) {
        double room = (double) base.slack(limit);
        double price = multipliers.limitPrice(limit);
        CoreRow row = new CoreRow(limit, 0, -1, room, 0, Double.POSITIVE_INFINITY, price);
        candidates.add(candidate(row, limitMeans[limit], limitVariances[limit], temperature));
      }
    }
    long[] demand = new long[periodMeans.length];
    for (int t = 1; t < demand.length; t++) {
      demand[t] = demand[t - 1] + base.demand(t - 1);
    }
    for (Kink kink : kinks) {
      int from = kink.first();
      int to = kink.last() + 1;
      double variance = periodVariances[to] - periodVariances[from];
      if (variance > 0 && kink.underCost() + kink.overCost() > 0) {
        double room = kink.room() - (double) (demand[to] - demand[from]);
        CoreRow row = new CoreRow(-1, from, to - 1, room, kink.underCost(), kink.overCost(), 0);
        candidates.add(candidate(row, periodMeans[to] - periodMeans[from], variance, temperature));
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
    double size = (double) problem.sizes[item];
    periodMeans[problem.periods[item] + 1] += sign * chance * size;
    periodVariances[problem.periods[item] + 1] += spread * size * size;
    SparseMatrix limits = problem.byItem;
    for (int entry = limits.starts[item]; entry < limits.starts[item + 1]; entry++) {
      int limit = limits.indices[entry];
      double weight = limit == block ? 0 : (double) limits.weights[entry];
      limitMeans[limit] += sign * chance * weight;
      limitVariances[limit] += spread * weight * weight;
      limitPeaks[limit] += Math.max(0, sign * weight);
    }
  }
}
