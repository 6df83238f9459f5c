package org.mpknap.fptas.internal.choice;

import java.util.Arrays;
import org.mpknap.fptas.internal.presolve.PriceRepair;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Finds the prices of {@link Windows} by Newton's method. At a <i>temperature</i>, which is a
 * price, an option's chance falls about exponentially with what it loses for a unit of size, and
 * stocks and purchases have logarithmic barriers. The prices that balance each period in the mean
 * tend to the LP's as it cools. The Hessian is a band as wide as a window.
 */
final class SmoothedDual {
  /** An option that loses so many temperatures for a unit has no chance. */
  static final double REACH = 8;

  private static final double COOLING = 4;

  /** The first temperature, as a share of the usual price. */
  private static final double FIRST = 0.025;

  /** The first two temperatures see a sample of so many groups for each period, and twice that. */
  private static final int SAMPLE = 10;

  /** Newton's method ends at this decrement for each period, in units of the barrier's weight. */
  private static final double TOLERANCE = 0.1;

  /** With fewer groups steps are cheap, and the tolerance is a tenth of that. */
  private static final int MANY_GROUPS = 1000;

  /**
   * Where few groups are in doubt the Hessian is erratic, so this share of the last one is kept.
   */
  private static final double MEMORY = 0.3;

  private static final int MOST_STEPS = 30;
  private static final int MOST_RETREATS = 10;

  /**
   * The prices at one temperature. They prove a bound, whatever has become of the method.
   *
   * @param inDoubt about how many groups have two options with a chance
   * @param error about how far the bound is above the LP's, relatively
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Level(double[] prices, double temperature, int inDoubt, double error) {}

  /** The rates, made positive and finite. */
  final double[] ceilings;

  private final Windows windows;
  private final Budget budget;
  private final int periods;
  private final int width;
  private final double[] stocks;
  private final double[] purchases;
  private final double[] surplus;

  // A row for each period, from its diagonal on: the matrix at work, and the remembered Hessian.
  private final double[] band;
  private final double[] hessian;

  /** Room for a number for each of a group's options. */
  private final double[] loads;

  // At the screened prices: the groups in doubt, the supply that the others leave, and the rewards.
  private final int[] doubtful;
  private final double[] supply;
  private int doubtfulCount;
  private double[] screened;
  private double worth;

  private double[] prices;
  private double[] earlier;
  private double temperature;
  private int levels;

  /** The sample takes one group in so many. */
  private int stride;

  SmoothedDual(Windows windows, Budget budget) {
    this.windows = windows;
    this.budget = budget;
    periods = windows.periodCount();
    width = Math.max(2, windows.width());
    band = new double[budget.reserveArray((long) (periods + width) * width, 64)];
    hessian = new double[band.length];
    doubtful = new int[windows.groupCount()];
    loads = new double[windows.mostOptions()];
    double rewards = 1 + windows.totalReward();
    double usualPrice = rewards / windows.firstOptions[doubtful.length] / windows.usualSize;
    temperature = FIRST * COOLING * usualPrice;
    ceilings = new double[periods];
    prices = earlier = screened = new double[periods];
    stocks = new double[periods];
    purchases = new double[periods];
    surplus = new double[periods];
    supply = new double[periods];
    for (int t = periods - 1; t >= 0; t--) {
      ceilings[t] = Math.min(4 * rewards, Math.max(windows.rates[t], 1e-9 * usualPrice));
      prices[t] = Math.min(1.2 * usualPrice, 0.9 * ceilings[t]) * (1 - 0.4 * t / periods);
      stocks[t] = barrier() / fall(prices, t);
      purchases[t] = barrier() / (ceilings[t] - prices[t]);
    }
  }

  /** Returns about exp(-loss), and 0 from the {@link #REACH} on. */
  static double weight(double loss) {
    double root = 1 - loss / REACH;
    root = 0.5 * (root + Math.abs(root));
    root *= root;
    root *= root;
    return root * root;
  }

  /** Lowers the temperature, and finds its prices from a line through the last two. */
  Level cool() {
    double[] last = prices;
    double[] trend = new double[periods];
    for (int t = 0; t < periods && levels > 1; t++) {
      trend[t] = (prices[t] - earlier[t]) / COOLING;
    }
    prices = moved(trend, longest(trend));
    earlier = last;
    temperature /= COOLING;
    levels++;
    stride = levels > 2 ? 1 : (doubtful.length / (SAMPLE * levels) / periods) | 1;
    screen(prices);
    evaluate(prices);
    int steps = 0;
    while (advance() && steps < MOST_STEPS) {
      steps++;
    }
    double[] valid = new double[periods];
    for (int t = 0; t < periods; t++) {
      double ceiling = Math.min(windows.rates[t], t == 0 ? ceilings[0] : valid[t - 1]);
      valid[t] = PriceRepair.within(prices[t], ceiling);
    }
    double error = stride > 1 ? 1 : barrier() * periods / (1 + Math.abs(worth));
    return new Level(valid, temperature, doubtfulCount * stride, error);
  }

  /** Takes a step, and returns whether another is needed. */
  private boolean advance() {
    double[] step = newtonStep();
    double slope = slope(prices, step);
    double length = longest(step);
    double[] next = moved(step, length);
    double tolerance = doubtful.length < MANY_GROUPS ? TOLERANCE / 10 : TOLERANCE;
    boolean isFar = -slope > tolerance * barrier() * periods;
    if (isFar) {
      evaluate(next);
      // Retreat while the step goes far past the least point on its line.
      for (int retreats = 0;
          retreats < MOST_RETREATS && slope(next, step) > -0.6 * slope;
          retreats++) {
        length *= Math.max(0.2, slope / (slope - slope(next, step)));
        next = moved(step, length);
        evaluate(next);
      }
    }
    for (int t = 0; t < periods; t++) {
      stocks[t] = follow(stocks[t], fall(prices, t), fall(step, t), fall(next, t));
      purchases[t] = follow(purchases[t], ceilings[t] - prices[t], -step[t], ceilings[t] - next[t]);
    }
    prices = next;
    return isFar;
  }

  /** Moves a stock or purchase as a primal-dual method would, given what its unit loses. */
  private double follow(double amount, double loss, double change, double newLoss) {
    return Math.max((barrier() - amount * change) / loss, 0.3 * barrier() / newLoss);
  }

  private double barrier() {
    return temperature * windows.usualSize;
  }

  /** Returns how much of the step keeps the prices well within their bounds. */
  private double longest(double[] step) {
    double length = 1;
    for (int t = 0; t < periods; t++) {
      if (fall(step, t) < 0) {
        length = Math.min(length, -0.9 * fall(prices, t) / fall(step, t));
      }
      if (step[t] > 0) {
        length = Math.min(length, 0.9 * (ceilings[t] - prices[t]) / step[t]);
      }
    }
    return length;
  }

  private double[] moved(double[] step, double length) {
    double[] next = prices.clone();
    for (int t = 0; t < periods; t++) {
      next[t] += length * step[t];
    }
    return next;
  }

  private double fall(double[] path, int t) {
    return path[t] - (t + 1 < periods ? path[t + 1] : 0);
  }

  private double gradient(double[] at, int t) {
    double carriedIn = t > 0 ? 1 / fall(at, t - 1) : 0;
    return surplus[t] + barrier() * (carriedIn + 1 / (ceilings[t] - at[t]) - 1 / fall(at, t));
  }

  private double slope(double[] at, double[] step) {
    double slope = 0;
    for (int t = 0; t < periods; t++) {
      slope += gradient(at, t) * step[t];
    }
    return slope;
  }

  /** Sets aside the groups with a clear best option, until a price has moved by the reach. */
  private void screen(double[] at) {
    screened = at;
    doubtfulCount = 0;
    worth = 0;
    for (int t = 0; t < periods; t++) {
      supply[t] = (double) windows.supply(t) / stride;
    }
    for (int group = 0; group < doubtful.length; group += stride) {
      int sure = windows.clearBest(group, at, 1.25 * REACH * temperature * windows.largest[group]);
      worth += windows.rewards[sure < 0 ? ~sure : sure];
      if (sure < 0) {
        doubtful[doubtfulCount++] = group;
      } else {
        supply[windows.periods[sure]] -= windows.sizes[sure];
      }
    }
    budget.spend(windows.firstOptions[doubtful.length] / stride);
  }

  /** Finds each period's mean surplus, and puts the loads' covariances for a unit in the band. */
  private void evaluate(double[] at) {
    for (int t = 0; t < periods; t++) {
      if (Math.abs(at[t] - screened[t]) > REACH * temperature) {
        screen(at);
      }
    }
    System.arraycopy(supply, 0, surplus, 0, periods);
    Arrays.fill(band, 0);
    for (int index = 0; index < doubtfulCount; index++) {
      addGroup(doubtful[index], at);
    }
    budget.spend(
        2L * doubtfulCount * width * windows.firstOptions[doubtful.length] / doubtful.length
            + (long) band.length * width);
  }

  private void addGroup(int group, double[] at) {
    int first = windows.firstOptions[group];
    int count = windows.firstOptions[group + 1] - first;
    double coldness = 1 / (temperature * windows.largest[group]);
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      loads[i] = windows.profit(first + i, at);
      best = Math.max(best, loads[i]);
    }
    double sum = 0;
    for (int i = 0; i < count; i++) {
      loads[i] = weight((best - loads[i]) * coldness);
      sum += loads[i];
    }
    double share = 1 / sum;
    for (int i = 0; i < count; i++) {
      int t = windows.periods[first + i];
      double size = windows.sizes[first + i];
      double load = loads[i] * share * size;
      loads[i] = load;
      surplus[t] -= load;
      band[t * width] += coldness * load * (size - load);
      for (int j = 0; j < i && load > 0; j++) {
        int other = windows.periods[first + j];
        band[Math.min(t, other) * width + Math.abs(t - other)] -=
            (t == other ? 2 : 1) * coldness * load * loads[j];
      }
    }
  }

  /** Adds the barriers to the band, and solves by Gaussian elimination within it. */
  private double[] newtonStep() {
    double memory = levels > 1 ? MEMORY : 0;
    for (int i = 0; i < band.length; i++) {
      hessian[i] = (1 - memory) * band[i] * stride + memory * hessian[i];
      band[i] = hessian[i] / stride;
    }
    double[] step = new double[periods + width];
    for (int t = 0, row = 0; t < periods; t++, row += width) {
      double carried = stocks[t] / fall(prices, t);
      band[row] += carried + purchases[t] / (ceilings[t] - prices[t]);
      band[row + 1] -= t + 1 < periods ? carried : 0;
      band[row + width] += carried;
      step[t] -= gradient(prices, t);
      for (int i = 1; i < width; i++) {
        double factor = band[row + i] / band[row];
        step[t + i] -= factor * step[t];
        for (int j = i; j < width; j++) {
          band[row + i * width + j - i] -= factor * band[row + j];
        }
      }
    }
    for (int t = periods - 1; t >= 0; t--) {
      for (int i = 1; i < width; i++) {
        step[t] -= band[t * width + i] * step[t + i];
      }
      step[t] /= band[t * width];
    }
    return step;
  }
}
