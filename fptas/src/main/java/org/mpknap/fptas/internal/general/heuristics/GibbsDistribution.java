package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.function.Consumer;
import org.mpknap.fptas.internal.arithmetic.DenseAlgebra;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Chances for the core's options and for its rows' slacks, all independent, each in proportion to
 * exp(-loss / temperature). Losses depend on the rows' prices, and those are set so that on average
 * use and slack add up to each row's room.
 *
 * <p>Such prices minimize a smoothed Lagrangian bound, which is convex. Its Hessian is the
 * covariance of the rows' use, and Newton's method takes a few steps.
 */
final class GibbsDistribution {
  private static final int MOST_ITERATIONS = 20;
  private static final int MOST_HALVINGS = 20;

  /** Newton's method stops once the means miss the rooms by this many squared deviations. */
  private static final double CLOSE = 0.05;

  /** Less likely options do not count in the covariance. */
  private static final double UNLIKELY = 1e-4;

  final double temperature;

  /** By group and option: the cost with the rows' use at their prices, and the chance. */
  final double[][] losses;

  final double[][] chances;

  private final CoreProgram core;
  private final Budget budget;
  private final int size;
  private double[] prices;

  GibbsDistribution(CoreProgram core, double temperature, Budget budget) {
    this.core = core;
    this.temperature = temperature;
    this.budget = budget;
    size = core.rowCount();
    losses = new double[core.costs.length][];
    chances = new double[losses.length][];
    Arrays.setAll(losses, group -> new double[core.costs[group].length]);
    Arrays.setAll(chances, group -> new double[core.costs[group].length]);
    prices = firstPrices();
    double bound = evaluate();
    for (int iteration = 0; iteration < MOST_ITERATIONS && !Double.isNaN(bound); iteration++) {
      bound = newtonStep(bound);
    }
  }

  /** Returns what this slack loses in the row, beyond the row's price. */
  double slackLoss(int row, double slack) {
    return slack >= 0 ? slack * underCost(row) : -slack * overCost(row);
  }

  double meanSlack(int row) {
    return temperature / underCost(row) - temperature / overCost(row);
  }

  double slackVariance(int row) {
    double under = temperature / underCost(row);
    double over = temperature / overCost(row);
    return under * under + over * over;
  }

  /**
   * Writes the group's mean use to {@code mean}, and hands on vectors whose outer products add up
   * to its covariance. The vector is reused.
   */
  void forEachDeviation(int group, double[] mean, Consumer<double[]> action) {
    double[] deviation = new double[size];
    Arrays.fill(mean, 0);
    double before = 0;
    for (int option = 0; option < chances[group].length; option++) {
      double chance = chances[group][option];
      if (chance > UNLIKELY) {
        double[] use = core.uses[group][option];
        double share = chance / (before + chance);
        double scale = Math.sqrt(before * share);
        for (int row = 0; row < size; row++) {
          double difference = use[row] - mean[row];
          deviation[row] = scale * difference;
          mean[row] += share * difference;
        }
        if (before > 0) {
          action.accept(deviation);
        }
        before += chance;
      }
    }
  }

  private double underCost(int row) {
    return core.rows[row].underCost() + prices[row];
  }

  private double overCost(int row) {
    return core.rows[row].overCost() - prices[row];
  }

  /** Moves the guesses far enough inside their ranges that no slack is expected to be huge. */
  private double[] firstPrices() {
    double[] squares = new double[size];
    for (double[][] group : core.uses) {
      for (int row = 0; row < size; row++) {
        for (int option = 1; option < group.length; option++) {
          squares[row] += group[option][row] * group[option][row] / group.length;
        }
      }
    }
    double[] first = new double[size];
    for (int row = 0; row < size; row++) {
      CoreRow given = core.rows[row];
      double inset = temperature / (Math.sqrt(squares[row]) + 1);
      inset = Math.min(inset, (given.underCost() + given.overCost()) / 2);
      first[row] =
          Math.min(Math.max(given.price(), inset - given.underCost()), given.overCost() - inset);
    }
    return first;
  }

  /** Sets losses and chances from the prices, and returns the smoothed bound in temperatures. */
  private double evaluate() {
    double bound = 0;
    for (int row = 0; row < size; row++) {
      bound += prices[row] * core.rooms[row] / temperature - Math.log(underCost(row));
      bound -= core.rows[row].isHard() ? 0 : Math.log(overCost(row));
    }
    for (int group = 0; group < losses.length; group++) {
      double[] loss = losses[group];
      double least = 0;
      for (int option = 1; option < loss.length; option++) {
        loss[option] =
            core.costs[group][option] + DenseAlgebra.dot(prices, core.uses[group][option]);
        least = Math.min(least, loss[option]);
      }
      double total = 0;
      for (int option = 0; option < loss.length; option++) {
        chances[group][option] = Math.exp((least - loss[option]) / temperature);
        total += chances[group][option];
      }
      for (int option = 0; option < loss.length; option++) {
        chances[group][option] /= total;
      }
      bound += Math.log(total) - least / temperature;
      budget.spend(loss.length * (size / 4L + 6));
    }
    return bound;
  }

  /** Returns the bound after a damped step that lowers it, or NaN if no further step is of use. */
  private double newtonStep(double bound) {
    double[] excess = new double[size];
    double[][] covariance = new double[size][size];
    for (int row = 0; row < size; row++) {
      excess[row] = meanSlack(row) - core.rooms[row];
      covariance[row][row] = slackVariance(row);
    }
    double[] mean = new double[size];
    for (int group = 0; group < losses.length; group++) {
      forEachDeviation(group, mean, deviation -> DenseAlgebra.addOuter(covariance, 1, deviation));
      DenseAlgebra.addMultiple(excess, 1, mean);
      budget.spend(losses[group].length * (size * (size + 32L) / 32 + 4));
    }
    double[] direction = DenseAlgebra.solve(covariance, excess);
    budget.spend((long) size * size * size / 12);
    if (!(DenseAlgebra.dot(direction, excess) > CLOSE)) {
      return Double.NaN;
    }
    double[] start = prices;
    double length = longestStep(direction);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      prices = start.clone();
      DenseAlgebra.addMultiple(prices, length, direction);
      double lower = evaluate();
      if (lower < bound) {
        return lower;
      }
    }
    prices = start;
    evaluate();
    return Double.NaN;
  }

  /** Returns the full step, or one that goes most of the way to the end of a price's range. */
  private double longestStep(double[] direction) {
    double length = temperature;
    for (int row = 0; row < size; row++) {
      double room = direction[row] < 0 ? underCost(row) : overCost(row);
      length = Math.min(length, 0.9 * room / Math.abs(direction[row]));
    }
    return length;
  }
}
