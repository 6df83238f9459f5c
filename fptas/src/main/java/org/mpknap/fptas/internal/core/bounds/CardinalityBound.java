package org.mpknap.fptas.internal.core.bounds;

import java.util.Optional;
import org.mpknap.fptas.internal.arithmetic.DirectedRounding;
import org.mpknap.fptas.internal.core.stages.PrimalDualBounds;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * A bound from the fact that the number of items taken is whole (Martello and Toth, 1997; used in
 * Combo).
 *
 * <p>If the LP takes 40.6 items, a plan takes at most 40 or at least 41. Each of these two
 * cardinality constraints is relaxed with a Lagrangian multiplier: positive for the first, negative
 * for the second. Where rewards follow sizes closely, this closes most of the LP's gap. A state
 * then survives only if some whole number of further items satisfies both bounds.
 */
public final class CardinalityBound {
  /** The search for a multiplier solves at most so many LPs. It seldom needs more than five. */
  private static final int MOST_SOLVES = 12;

  /** A multiplier below this share of the gap prunes too little to pay for itself. */
  private static final double USEFUL = 0.25;

  /** The search for a multiplier stops within this part of the gap. */
  private static final double PRECISION = 1000;

  private final Side fewer;
  private final Side more;

  /** The first side's multiplier must be above 0, and the second's below. */
  private CardinalityBound(Side fewer, Side more) {
    this.fewer = fewer;
    this.more = more;
  }

  /** Finds the two multipliers, if the LP's count is fractional and they promise to prune. */
  public static Optional<CardinalityBound> find(
      Stages stages, PrimalDualBounds bounds, Budget budget) {
    if (!hasAlikeSizes(stages, CountedItems.steepest(stages), USEFUL / 4 * (double) bounds.gap())) {
      return Optional.empty();
    }
    CardinalityRelaxation free =
        new CardinalityRelaxation(stages.knapsack(), 0, CountedItems.all(stages), budget);
    double below = Math.floor(free.count());
    if (free.count() == below) {
      return Optional.empty();
    }
    double gap = free.value() - (double) bounds.value();
    // A gap within the rounding error may be 0 or less, and would give multipliers of any sign.
    if (!(gap > stages.roundingError())) {
      return Optional.empty();
    }
    CardinalityRelaxation atMost = best(free, below, gap, budget);
    if (atMost.multiplier() <= gap * USEFUL) {
      return Optional.empty();
    }
    CardinalityRelaxation atLeast = best(free, below + 1, gap, budget);
    if (-atLeast.multiplier() <= gap * USEFUL / 2) {
      return Optional.empty();
    }
    return Optional.of(new CardinalityBound(new Side(stages, atMost), new Side(stages, atLeast)));
  }

  /** Where cheap flips differ much in size, two can stand in for one, and counting is futile. */
  private static boolean hasAlikeSizes(Stages stages, int lastStage, double cheap) {
    Knapsack knapsack = stages.knapsack();
    for (int stage = 0; stage <= lastStage; stage++) {
      long smallest = Long.MAX_VALUE;
      long largest = 0;
      for (int item = knapsack.starts[stage]; item < knapsack.starts[stage + 1]; item++) {
        long size = knapsack.sizes[item];
        if (stages.flipLoss(item, stage) <= cheap) {
          smallest = Math.min(smallest, size);
          largest = Math.max(largest, size);
          if (largest / 2 > smallest) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Returns the same multipliers' bound for stages that have been split further. */
  public CardinalityBound on(Stages stages, Budget budget) {
    return new CardinalityBound(
        new Side(
            stages,
            new CardinalityRelaxation(
                stages.knapsack(),
                fewer.relaxation.multiplier(),
                fewer.relaxation.countedItems(),
                budget)),
        new Side(
            stages,
            new CardinalityRelaxation(
                stages.knapsack(),
                more.relaxation.multiplier(),
                fewer.relaxation.countedItems(),
                budget)));
  }

  /** Returns the relaxation with about the least bound for this count. */
  private static CardinalityRelaxation best(
      CardinalityRelaxation free, double count, double gap, Budget budget) {
    // Below this, no better plan has such a count, and a sharper multiplier would add little.
    double low =
        count > free.count()
            ? free.value() - 8 * gap
            : free.periodCount() == 1 ? free.value() - gap + 1 : Double.NEGATIVE_INFINITY;
    MultiplierSearch search = new MultiplierSearch(free, count, gap);
    int solves = 1;
    while (search.step(gap / PRECISION, budget)
        && search.bound() >= low
        && !search.isBelow(gap * USEFUL)
        && solves < MOST_SOLVES) {
      solves++;
    }
    return search.best();
  }

  /** Returns a value that no choice exceeds. */
  public long bound() {
    double positive = fewer.relaxation.multiplier();
    double negative = more.relaxation.multiplier();
    // The lesser of the two bounds is highest at a whole count next to where they cross.
    double crossing = (more.whole - fewer.whole) / (positive - negative);
    double bound = Double.NEGATIVE_INFINITY;
    for (int step = -1; step <= 2; step++) {
      double count = Math.floor(crossing) + step;
      bound =
          Math.max(bound, Math.min(fewer.whole + positive * count, more.whole + negative * count));
    }
    return DirectedRounding.wholeBound(bound);
  }

  public double multiplier() {
    return fewer.relaxation.multiplier();
  }

  /**
   * Returns the multiplier, which is negative, of the constraint that takes more items than the LP.
   */
  public double negativeMultiplier() {
    return more.relaxation.multiplier();
  }

  /** Returns whether the bound is highest for more items than the break solution takes. */
  public boolean favoursMoreItems() {
    return mostItems(bound()) > more.breakCount;
  }

  public CountedItems countedItems() {
    return fewer.relaxation.countedItems();
  }

  /** Returns the most counted items that a choice worth {@code target} can take. */
  public long mostItems(long target) {
    double extra = Math.floor(((double) target - more.whole) / more.relaxation.multiplier());
    return (long) Math.max(0, Math.min(countedItems().end(), more.breakCount + extra));
  }

  public Filter newFilter() {
    return new Filter(new Line(fewer), new Line(more));
  }

  /** The bound as one sweep sees it, given the flips that it still has open. */
  public static final class Filter implements StateTest {
    private final Line fewer;
    private final Line more;
    private double target;

    private Filter(Line fewer, Line more) {
      this.fewer = fewer;
      this.more = more;
    }

    /** Starts a stage in which only these flips are open. */
    public void open(int stage, CoreCandidates additions, CoreCandidates removals) {
      fewer.open(stage, additions, removals);
      more.open(stage, additions, removals);
    }

    /** Notes that the item is no longer open. */
    public void close(int item, int sign) {
      fewer.close(item, sign);
      more.close(item, sign);
    }

    /** Returns the test for states that can reach this value. It holds until the next call. */
    public StateTest reaching(long value) {
      target = (double) value;
      return this;
    }

    @Override
    public boolean passes(long leftover, long value) {
      double shortfall = target - (double) value;
      return Math.ceil(fewer.countFor(shortfall, leftover)) <= more.countFor(shortfall, leftover);
    }
  }

  /**
   * One multiplier's bound on a state: linear in its leftover and in the net number of items to
   * come.
   */
  private static final class Line {
    private final Side side;
    private final double perMultiplier;
    private int stage;
    private double price;
    private double constant;

    Line(Side side) {
      this.side = side;
      perMultiplier = 1 / side.relaxation.multiplier();
    }

    void open(int stage, CoreCandidates additions, CoreCandidates removals) {
      this.stage = stage;
      price = side.relaxation.price(stage);
      constant = side.later[stage] + gains(additions) + gains(removals);
    }

    void close(int item, int sign) {
      constant -= side.relaxation.gain(item, stage, sign);
    }

    /** Returns the number of further items at which the line makes up a shortfall in value. */
    double countFor(double shortfall, long leftover) {
      return (shortfall - price * (double) leftover - constant) * perMultiplier;
    }

    private double gains(CoreCandidates flips) {
      double gains = 0;
      for (int rank = 0; rank < flips.count(); rank++) {
        gains += side.relaxation.gain(flips.item(rank), stage, flips.sign());
      }
      return gains;
    }
  }

  /** What one multiplier allows the break solution to gain, rounding errors included. */
  private static final class Side {
    private final CardinalityRelaxation relaxation;
    // For each stage, the gain from all later ones.
    private final double[] later;
    // The break solution's value with the gain from all stages.
    private final double whole;
    private int breakCount;

    Side(Stages stages, CardinalityRelaxation relaxation) {
      this.relaxation = relaxation;
      Knapsack knapsack = stages.knapsack();
      byte[] taken = stages.relaxation().taken();
      later = new double[stages.count()];
      double sum = 0;
      double magnitude = relaxation.magnitude();
      double largest = 0;
      for (int stage = stages.count() - 1; stage >= 0; stage--) {
        later[stage] = sum;
        double gains = 0;
        for (int item = knapsack.starts[stage]; item < knapsack.starts[stage + 1]; item++) {
          gains += relaxation.gain(item, stage, stages.relaxation().sign(item));
          breakCount += relaxation.countedItems().contains(item) ? taken[item] : 0;
        }
        sum += gains + relaxation.price(stage) * (double) stages.slack(stage);
        magnitude += Math.abs(sum) + gains * (knapsack.starts[stage + 1] - knapsack.starts[stage]);
        largest = Math.max(largest, relaxation.price(stage) * stages.volume(stage));
      }
      double error = 0x1p-47 * (magnitude + largest);
      for (int stage = 0; stage < later.length; stage++) {
        later[stage] += error;
      }
      whole = (double) stages.relaxation().reward() + sum + error;
    }
  }
}
