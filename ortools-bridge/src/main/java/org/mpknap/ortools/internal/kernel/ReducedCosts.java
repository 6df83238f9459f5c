package org.mpknap.ortools.internal.kernel;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.Product;
import org.mpknap.model.Rule;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/**
 * A Lagrangian bound, and what it loses for each unit by which a whole variable leaves the end of
 * its range that the bound prefers. A variable whose loss passes the gap to a known solution can be
 * fixed (Dembo and Hammer, 1980), and those with the least loss are the core.
 */
public final class ReducedCosts {
  /** Far more than the relative error of the few operations in doubles behind each number. */
  private static final double ROUNDING = 1e-12;

  private final double bound;
  private final double[] costs;
  private final long[] lower;
  private final long[] upper;
  private final double[] sortedLosses;

  /**
   * Takes ownership of the arrays. A variable with a positive cost prefers its upper end. Any
   * rounding must have raised the bound and moved the costs towards 0.
   */
  public ReducedCosts(double bound, double[] costs, long[] lower, long[] upper) {
    this(bound, costs, lower, upper, variable -> true);
  }

  /** Only the variables that pass the test count towards the size of a core. */
  private ReducedCosts(
      double bound, double[] costs, long[] lower, long[] upper, IntPredicate counts) {
    this.bound = bound;
    this.costs = costs;
    this.lower = lower;
    this.upper = upper;
    sortedLosses = new double[costs.length];
    Arrays.setAll(
        sortedLosses,
        i -> lower[i] < upper[i] && counts.test(i) ? Math.abs(costs[i]) : Double.POSITIVE_INFINITY);
    Arrays.sort(sortedLosses);
  }

  /**
   * Returns the items' reduced costs at these prices, as scaled values. Items that go together
   * count as one: each has the cost and the range of the group.
   */
  public static ReducedCosts of(Prices prices) {
    ScaledInstance scaled = prices.instance().scaled();
    Gains gains = new Gains(prices);
    int[] leaders = gains.leaders;
    long[] lower = new long[leaders.length];
    long[] upper = new long[leaders.length];
    Arrays.setAll(upper, scaled::quantity);
    for (int item = 0; item < leaders.length; item++) {
      int leader = leaders[item];
      upper[leader] = Math.min(upper[leader], scaled.quantity(item));
      lower[leader] = Math.max(lower[leader], scaled.isCommitted(item) ? scaled.quantity(item) : 0);
    }
    double weight = scaled.totalWeight().doubleValue();
    double[] costs = new double[leaders.length];
    for (int item = 0; item < leaders.length; item++) {
      int leader = leaders[item];
      costs[item] = weight * towardsZero(gains.sums[leader], gains.magnitudes[leader]);
      lower[item] = lower[leader];
      upper[item] = upper[leader];
    }
    double bound = prices.scaledBound().doubleValue() + 1; // It has dropped a fraction.
    return new ReducedCosts(
        bound + ROUNDING * Math.abs(bound), costs, lower, upper, item -> leaders[item] == item);
  }

  /** Returns a sum less what rounding may have added to it, given the magnitude of its terms. */
  public static double towardsZero(double sum, double magnitude) {
    return Math.copySign(Math.max(0, Math.abs(sum) - ROUNDING * magnitude), sum);
  }

  /** Returns a value that no solution passes. */
  public double bound() {
    return bound;
  }

  /** Returns the loss that a solution can bear and still be worth this value. */
  public double lossDownTo(double value) {
    return Math.max(0, bound - value) + ROUNDING * Math.max(Math.abs(bound), Math.abs(value));
  }

  /** Returns the loss that frees about this many variables; infinite if there are fewer. */
  double lossFreeing(int count) {
    return count < sortedLosses.length ? sortedLosses[count] : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the ranges within which no single variable loses more than this, widened to hold a
   * known solution if there is one.
   */
  public ReducedCostBox box(double loss, long @Nullable [] known) {
    long[] from = lower.clone();
    long[] to = upper.clone();
    double leastLossOutside = Double.POSITIVE_INFINITY;
    for (int i = 0; i < costs.length; i++) {
      if (costs[i] == 0) {
        continue;
      }
      long preferred = costs[i] > 0 ? upper[i] : lower[i];
      long steps = (long) (loss / Math.abs(costs[i]));
      steps = Math.max(steps, known == null ? 0 : Math.abs(known[i] - preferred));
      if (steps < upper[i] - lower[i]) {
        from[i] = costs[i] > 0 ? preferred - steps : preferred;
        to[i] = from[i] + steps;
        leastLossOutside = Math.min(leastLossOutside, Math.abs(costs[i]) * (double) (steps + 1));
      }
    }
    boolean whole = leastLossOutside == Double.POSITIVE_INFINITY;
    return new ReducedCostBox(
        from, to, whole ? Double.NEGATIVE_INFINITY : bound - leastLossOutside);
  }

  /** Each group's rewards less all that the prices charge it, under the group's first item. */
  private static final class Gains {
    final int[] leaders;
    final double[] sums;
    final double[] magnitudes;

    Gains(Prices prices) {
      ScaledInstance scaled = prices.instance().scaled();
      leaders = scaled.rules().leaders(scaled.itemCount());
      sums = new double[leaders.length];
      magnitudes = new double[leaders.length];
      chargeForSupply(prices);
      chargeForLimits(prices);
      chargeForRules(prices);
      for (int item = 0; item < leaders.length; item++) {
        charge(item, -(double) scaled.reward(item));
      }
    }

    private void chargeForSupply(Prices prices) {
      Instance instance = prices.instance();
      for (int index = 0; index < instance.products().size(); index++) {
        Product product = instance.products().get(index);
        ScaledInstance scaled = product.instance().scaled();
        Prices own = prices.product(index);
        double[] byPeriod = new double[scaled.periodCount()];
        Arrays.setAll(byPeriod, t -> perStep(own.price(t + 1), scaled, scaled.sizeScale()));
        for (int item = 0; item < scaled.itemCount(); item++) {
          charge(
              product.item(item), byPeriod[scaled.deadline(item) - 1] * (double) scaled.size(item));
        }
      }
    }

    private void chargeForLimits(Prices prices) {
      ScaledInstance scaled = prices.instance().scaled();
      for (int limit = 0; limit < scaled.limitCount(); limit++) {
        double price = perStep(prices.limitPrice(limit), scaled, scaled.limitScale(limit));
        for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
          charge(scaled.limitItem(entry), price * (double) scaled.limitWeight(entry));
        }
      }
    }

    private void chargeForRules(Prices prices) {
      ScaledInstance scaled = prices.instance().scaled();
      ScaledRules rules = scaled.rules();
      for (int rule = 0; rule < rules.count(); rule++) {
        List<BigDecimal> own = prices.rulePrices(rule);
        for (int entry = rules.start(rule); entry < rules.end(rule) && !own.isEmpty(); entry++) {
          int place = rules.kind(rule) == Rule.Kind.SUM ? 0 : entry - rules.start(rule);
          double price = perStep(own.get(place), scaled, rules.scale(rule));
          charge(rules.item(entry), price * (double) rules.weight(entry));
        }
      }
    }

    private void charge(int item, double amount) {
      sums[leaders[item]] -= amount;
      magnitudes[leaders[item]] += Math.abs(amount);
    }

    /** Returns a price in scaled money, for a unit of numbers that have this scale. */
    private static double perStep(BigDecimal price, ScaledInstance scaled, int scale) {
      return price.movePointRight(scaled.moneyScale() - scale).doubleValue();
    }
  }

  /**
   * Returns whether the instance's scaled values are in the range of doubles. They are multiples of
   * its probabilities' common denominator, which grows with each product.
   */
  public static boolean fitDoubles(Instance instance) {
    return instance.scaled().totalWeight().bitLength() < Double.MAX_EXPONENT / 2;
  }
}
