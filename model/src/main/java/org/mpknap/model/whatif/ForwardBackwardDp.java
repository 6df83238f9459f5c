package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * For every item at once, the best value with that item decided otherwise than in the best plan.
 * Unlike the prices, it sees what whole items lose in each period.
 *
 * <p>Items are taken by deadline. The state is how much more supply has been used than in the best
 * plan, in cells of a grid. A forward and a backward table meet at each item. With changes in size
 * rounded up, their values are those of feasible plans, and rounded down they are bounds. In the
 * latter case a plan that leaves the grid is bounded by the prices.
 */
final class ForwardBackwardDp {
  private static final Set<Feature> KNOWN = Set.of(Feature.PENALTIES, Feature.COMMITTED_ITEMS);

  /** The tolerance is the worth of so many cells, since each changed item errs by up to one. */
  private static final double CELLS_IN_TOLERANCE = 40;

  /**
   * Changes mostly cancel, so the grid spans only this share of those that a good plan could make.
   */
  private static final double REACH_SHARE = 0.1;

  /** The most cells in a table, and in the tables of all items. */
  private static final double MOST_CELLS = 1e5;

  private static final double MOST_WORK = 2e8;

  /** Backward tables are kept for every so many steps, and worked out again between those. */
  private static final int STRIDE = 32;

  private static final int NO_ITEM = -1;
  private static final double NO_PLAN = Double.NEGATIVE_INFINITY;

  /**
   * An item that may be changed, or the end of a period.
   *
   * @param size what the change uses; for an end, what the best plan has left before it buys
   * @param gain what the change earns; for an end, the cheapest rate, or infinity
   * @param slack what the best plan loses here against the prices' bound
   */
  private record Step(int item, long size, double gain, double price, double slack) {
    double reducedGain() {
      return gain - price * (double) size;
    }
  }

  private final SolvedPart best;
  private final List<Step> steps = new ArrayList<>();

  /** By step: the most that the steps from it on could gain at the prices. */
  private final double[] slackFrom;

  // By item, in scaled money beyond the best plan's value.
  private final double[] least;
  private final double[] most;

  /** A size for the terms of any sum. */
  private final double magnitude;

  private long cell = 1;

  /** Cells run from minus this to plus this, and are stored from 0. */
  private int reach;

  private ForwardBackwardDp(SolvedPart best, CountRanges ranges, Prices prices) {
    this.best = best;
    ScaledInstance scaled = best.plan().instance().scaled();
    List<List<Integer>> due = itemsByPeriod(scaled, ranges);
    long stock = 0;
    for (int period = 1; period <= scaled.periodCount(); period++) {
      double price = price(prices, scaled, period);
      stock += scaled.supply(0, period);
      for (int item : due.get(period - 1)) {
        long sign = best.plan().accepts(item) ? -1 : 1;
        double reduced =
            (double) sign * ((double) scaled.reward(item) - price * (double) scaled.size(item));
        stock -= best.plan().count(item) * scaled.size(item);
        if (ranges.isOpen(item)) {
          steps.add(
              new Step(
                  item,
                  sign * scaled.size(item),
                  (double) (sign * scaled.reward(item)),
                  price,
                  Math.max(0, reduced)));
        }
      }
      double rate =
          scaled.isHard() ? Double.POSITIVE_INFINITY : (double) scaled.cheapestRate(period);
      double slack =
          (stock < 0 ? price - rate : price - price(prices, scaled, period + 1)) * (double) stock;
      steps.add(new Step(NO_ITEM, stock, rate, price, slack));
      stock = Math.max(0, stock);
    }
    slackFrom = new double[steps.size() + 1];
    for (int at = steps.size() - 1; at >= 0; at--) {
      slackFrom[at] = slackFrom[at + 1] + steps.get(at).slack();
    }
    magnitude =
        steps.stream()
            .mapToDouble(
                step ->
                    step.price() * Math.abs((double) step.size())
                        + (step.item() == NO_ITEM ? step.slack() : Math.abs(step.gain())))
            .sum();
    least = new double[scaled.itemCount()];
    most = new double[least.length];
  }

  /** Runs it, if the instance is the paper's with certain supply, and the time allows. */
  static Optional<ForwardBackwardDp> of(
      SolvedPart best, CountRanges ranges, BigDecimal tolerance, Resolver clock) {
    Instance instance = best.plan().instance();
    if (!KNOWN.containsAll(instance.features())) {
      return Optional.empty();
    }
    ForwardBackwardDp dp =
        new ForwardBackwardDp(best, ranges, best.result().prices().orElseThrow());
    dp.chooseGrid(tolerance.movePointRight(instance.scaled().moneyScale()).doubleValue());
    return dp.run(false, dp.least, clock) && dp.run(true, dp.most, clock)
        ? Optional.of(dp)
        : Optional.empty();
  }

  /** Returns the value of a plan that decides the item otherwise, if one was found. */
  Optional<BigDecimal> value(int item) {
    return withBest(least[item], -1);
  }

  /** Returns a bound on those plans, unless there are none. */
  Optional<BigDecimal> bound(int item) {
    return withBest(most[item], 1);
  }

  /** Leaves room for the rounding errors of doubles, in this direction. */
  private Optional<BigDecimal> withBest(double gain, int direction) {
    if (!Double.isFinite(gain)) {
      return Optional.empty();
    }

    BigDecimal safe = new BigDecimal(gain + direction * 1e-12 * (Math.abs(gain) + magnitude));
    // Values are whole steps.
    BigDecimal whole = safe.setScale(0, direction > 0 ? RoundingMode.FLOOR : RoundingMode.CEILING);
    return Optional.of(
        best.value().add(whole.movePointLeft(best.plan().instance().scaled().moneyScale())));
  }

  private static List<List<Integer>> itemsByPeriod(ScaledInstance scaled, CountRanges ranges) {
    List<List<Integer>> due = new ArrayList<>();
    IntStream.range(0, scaled.periodCount()).forEach(t -> due.add(new ArrayList<>()));
    IntStream.range(0, ranges.itemCount())
        .forEach(item -> due.get(scaled.deadline(item) - 1).add(item));
    return due;
  }

  private static double price(Prices prices, ScaledInstance scaled, int period) {
    return period > scaled.periodCount()
        ? 0
        : prices
            .price(period)
            .movePointRight(scaled.moneyScale() - scaled.sizeScale())
            .doubleValue();
  }

  /**
   * Spans the largest item, and a share of those that together lose about as much as the best plan.
   */
  private void chooseGrid(double tolerance) {
    List<Step> items =
        steps.stream()
            .filter(step -> step.item() != NO_ITEM && step.size() != 0)
            .sorted(
                Comparator.comparingDouble(
                    step -> Math.abs(step.reducedGain() / (double) step.size())))
            .toList();
    double size =
        items.stream().mapToDouble(step -> Math.abs((double) step.size())).max().orElse(1);
    double loss = 0;
    for (int rank = 0; rank < items.size() && loss < slackFrom[0]; rank++) {
      loss += Math.abs(items.get(rank).reducedGain());
      size += Math.abs((double) items.get(rank).size()) * REACH_SHARE;
    }
    double cells = Math.min(MOST_CELLS, MOST_WORK / steps.size());
    double fine = tolerance / CELLS_IN_TOLERANCE / steps.get(0).price();
    cell = (long) Math.max(Math.min(fine, size), Math.ceil(2 * size / cells));
    reach = (int) Math.ceil(size / (double) cell);
  }

  /** Writes each item's gain, and returns false if the time ran out. */
  private boolean run(boolean bounds, double[] gains, Resolver clock) {
    double[][] kept = new double[(steps.size() - 1) / STRIDE + 1][];
    double[] backward = new double[2 * reach + 1];
    for (int at = steps.size() - 1; at >= 0 && !clock.isOver(); at--) {
      kept[at / STRIDE] = kept[at / STRIDE] == null ? backward : kept[at / STRIDE];
      backward = before(at, backward, bounds);
    }
    double[] forward = new double[backward.length];
    Arrays.fill(forward, NO_PLAN);
    forward[reach] = 0;
    double escaped = NO_PLAN;
    for (int from = 0; from < steps.size() && !clock.isOver(); from += STRIDE) {
      double[][] later = new double[Math.min(STRIDE, steps.size() - from)][];
      later[later.length - 1] = kept[from / STRIDE];
      for (int i = later.length - 1; i > 0; i--) {
        later[i - 1] = before(from + i, later[i], bounds);
      }
      for (int at = from; at < from + later.length; at++) {
        Step step = steps.get(at);
        if (step.item() != NO_ITEM) {
          double escapes = bounds ? escaping(at, forward) : NO_PLAN;
          double outside = Math.max(escapes, escaped + Math.min(0, step.reducedGain()));
          gains[step.item()] = Math.max(outside, meet(forward, step, later[at - from], bounds));
          escaped = Math.max(escaped, escapes);
        }
        forward = after(step, forward, bounds);
      }
    }
    return !clock.isOver();
  }

  private int cells(long size, boolean bounds) {
    long cells = bounds ? Math.floorDiv(size, cell) : -Math.floorDiv(-size, cell);
    return (int) Math.max(-2L * reach - 1, Math.min(2L * reach + 1, cells));
  }

  private double meet(double[] forward, Step step, double[] backward, boolean bounds) {
    double[] later = shifted(backward, cells(step.size(), bounds));
    double highest = NO_PLAN;
    for (int i = 0; i < later.length; i++) {
      double sum = forward[i] + later[i];
      if (sum > highest) {
        highest = sum;
      }
    }
    return highest + step.gain();
  }

  /** Returns a bound on the plans that leave the grid by changing this item. */
  private double escaping(int at, double[] forward) {
    int shift = cells(steps.get(at).size(), true);
    double highest = NO_PLAN;
    for (int i = shift < 0 ? 0 : forward.length - shift;
        i < (shift < 0 ? -shift : forward.length);
        i++) {
      highest = Math.max(highest, forward[i] + atPrices(at, i));
    }
    return highest;
  }

  /** Returns the most that can be gained from a cell on, by changing this item. */
  private double atPrices(int at, int index) {
    Step step = steps.get(at);
    return step.reducedGain() - step.price() * (double) cell * (index - reach) + slackFrom[at + 1];
  }

  private double[] after(Step step, double[] table, boolean bounds) {
    if (step.item() != NO_ITEM) {
      return withChange(table, -cells(step.size(), bounds), step.gain());
    }
    double[] next = new double[table.length];
    Arrays.fill(next, NO_PLAN);
    for (int i = 0; i < table.length; i++) {
      int to = carried(step, i, bounds);
      next[to] = Math.max(next[to], table[i] + saved(step, i));
    }
    return next;
  }

  private double[] before(int at, double[] table, boolean bounds) {
    Step step = steps.get(at);
    if (step.item() == NO_ITEM) {
      return IntStream.range(0, table.length)
          .mapToDouble(i -> saved(step, i) + table[carried(step, i, bounds)])
          .toArray();
    }
    int shift = cells(step.size(), bounds);
    double[] earlier = withChange(table, shift, step.gain());
    for (int i = shift < 0 ? 0 : table.length - shift;
        bounds && i < (shift < 0 ? -shift : table.length);
        i++) {
      earlier[i] = Math.max(earlier[i], atPrices(at, i));
    }
    return earlier;
  }

  /** Returns each entry, or the one so many cells further on plus a gain if that is more. */
  private static double[] withChange(double[] table, int shift, double gain) {
    double[] changed = shifted(table, shift);
    for (int i = 0; i < table.length; i++) {
      changed[i] = Math.max(table[i], changed[i] + gain);
    }
    return changed;
  }

  /** The compiler vectorises only loops that use one index throughout. */
  private static double[] shifted(double[] table, int shift) {
    double[] copy = new double[table.length];
    int length = table.length - Math.abs(shift);
    System.arraycopy(table, Math.max(0, shift), copy, Math.max(0, -shift), length);
    Arrays.fill(copy, shift < 0 ? 0 : length, shift < 0 ? -shift : copy.length, NO_PLAN);
    return copy;
  }

  /** Returns what a cell has left at the end of a period, before it buys. */
  private long left(Step end, int index) {
    return end.size() - cell * (index - reach);
  }

  /** Returns by how much a cell's purchase costs less than the best plan's. */
  private double saved(Step end, int index) {
    long less = Math.min(0, left(end, index)) - Math.min(0, end.size());
    return less == 0 ? 0 : end.gain() * (double) less;
  }

  /** Returns the cell in which the next period starts. */
  private int carried(Step end, int index, boolean bounds) {
    return reach + cells(Math.max(0, end.size()) - Math.max(0, left(end, index)), bounds);
  }
}
