package org.mpknap.fptas.internal.general.heuristics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Estimates what a partial choice will still lose, for a fixed order of the groups.
 *
 * <p>Under the {@link GibbsDistribution}, what the undecided groups and the slacks add to the rows
 * is roughly normal, with some mean and an inverse covariance Q. A partial choice whose use plus
 * that mean misses the rooms by d is expected to lose d·Qd / 2 temperatures more. Going backwards
 * through the groups, Q changes by one outer product for each option (Sherman and Morrison), so a
 * beam can update the estimate with a few dot products and never needs Q itself.
 */
final class GaussianLookahead {
  /** A slack's deviation is at least this share of the largest use, to keep Q well conditioned. */
  private static final double LEAST_DEVIATION = 1e-4;

  /** What the beam needs to decide one group. Losses are in temperatures. */
  static final class Stage {
    int group;

    /** Before the group is decided, d is the use so far plus this. */
    double[] offset = {};

    /** Q after this group is Q before it plus the outer products of these vectors. */
    final List<double[]> updates = new ArrayList<>();

    /** By option: the estimate changes by d times the slope, plus the constant. */
    double[][] slopes = {};

    double[] constants = {};

    /** The rows that the group's options differ in, and for each the most that may then be used. */
    int[] rows = {};

    double[] ceilings = {};

    /** The rows that no later group changes. */
    int[] closing = {};
  }

  final Stage[] stages;

  /** By row: the variance of the slack that Q assumes. */
  final double[] slackVariances;

  private final CoreProgram core;
  private final GibbsDistribution gibbs;
  private final double[][] inverse;
  private final double[] offset;

  // By row, for the groups that have been added: the least that they use, and whether any does.
  private final double[] least;
  private final boolean[] open;

  GaussianLookahead(CoreProgram core, GibbsDistribution gibbs, int[] order, Budget budget) {
    this.core = core;
    this.gibbs = gibbs;
    int size = core.rowCount();
    inverse = new double[size][size];
    offset = new double[size];
    least = new double[size];
    open = new boolean[size];
    slackVariances = new double[size];
    for (double[][] group : core.uses) {
      for (double[] use : group) {
        for (int row = 0; row < size; row++) {
          double deviation = LEAST_DEVIATION * use[row];
          slackVariances[row] = Math.max(slackVariances[row], deviation * deviation);
        }
      }
    }
    for (int row = 0; row < size; row++) {
      slackVariances[row] += gibbs.slackVariance(row);
      inverse[row][row] = 1 / slackVariances[row];
      offset[row] = gibbs.meanSlack(row) - core.rooms[row];
    }
    stages = new Stage[order.length];
    for (int place = order.length - 1; place >= 0; place--) {
      long options = core.costs[order[place]].length;
      budget.reserve(16 * (options + 2) * (size + 4));
      stages[place] = prepend(order[place]);
      budget.spend(options * (size * (size + 16L) / 8 + 20));
    }
  }

  private Stage prepend(int group) {
    Stage stage = new Stage();
    stage.group = group;
    double[][] uses = core.uses[group];
    double[] mean = new double[offset.length];
    gibbs.forEachDeviation(group, mean, deviation -> {});
    stage.slopes = new double[uses.length][];
    stage.constants = new double[uses.length];
    for (int option = 0; option < uses.length; option++) {
      double[] surprise = uses[option].clone();
      DenseAlgebra.addMultiple(surprise, -1, mean);
      stage.slopes[option] = DenseAlgebra.times(inverse, surprise);
      stage.constants[option] =
          gibbs.losses[group][option] / gibbs.temperature
              + DenseAlgebra.dot(surprise, stage.slopes[option]) / 2;
    }
    gibbs.forEachDeviation(group, mean, deviation -> stage.updates.add(widen(deviation)));
    DenseAlgebra.addMultiple(offset, 1, mean);
    stage.offset = offset.clone();
    listRows(stage, uses);
    return stage;
  }

  /** Adds the vector's outer product to the covariance, and returns the one that Q loses. */
  private double[] widen(double[] deviation) {
    double[] update = DenseAlgebra.times(inverse, deviation);
    double scale = 1 / Math.sqrt(1 + Math.max(0, DenseAlgebra.dot(update, deviation)));
    for (int row = 0; row < update.length; row++) {
      update[row] *= scale;
    }
    DenseAlgebra.addOuter(inverse, -1, update);
    return update;
  }

  private void listRows(Stage stage, double[][] uses) {
    double[] lowest = new double[least.length];
    boolean[] differs = new boolean[least.length];
    for (double[] use : uses) {
      for (int row = 0; row < use.length; row++) {
        lowest[row] = Math.min(lowest[row], use[row]);
        differs[row] |= use[row] != 0;
      }
    }
    stage.rows = IntStream.range(0, least.length).filter(row -> differs[row]).toArray();
    stage.closing = IntStream.of(stage.rows).filter(row -> !open[row]).toArray();
    stage.ceilings = new double[stage.rows.length];
    for (int i = 0; i < stage.rows.length; i++) {
      int row = stage.rows[i];
      stage.ceilings[i] =
          core.rows[row].isHard() ? core.rooms[row] - least[row] : Double.POSITIVE_INFINITY;
      least[row] += lowest[row];
      open[row] = true;
    }
  }
}
