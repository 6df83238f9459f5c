package org.mpknap.fptas.internal.lotsizing.dp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.mpknap.fptas.internal.knapsack.PredecessorTree;
import org.mpknap.fptas.internal.lotsizing.lp.LotSizingProblem;
import org.mpknap.fptas.internal.lotsizing.lp.PriceBound;
import org.mpknap.fptas.internal.lotsizing.lp.StorageRelaxation;
import org.mpknap.fptas.internal.lotsizing.lp.Tier;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * One sweep of the dynamic program through the periods, from the break solution.
 *
 * <p>In each period the states flip the core items one by one, buy, and keep or discard. A state is
 * dropped when its value at the shadow prices, less its {@link LossToGo}, falls short of the
 * target.
 */
public final class SegmentSweep {
  /**
   * A plan: the items decided against the break solution, and the tier bought in, or -1, by period.
   */
  public static final class Choice {
    private final byte[] taken;
    private final int[] tiers;

    private Choice(byte[] taken, int[] tiers) {
      this.taken = taken;
      this.tiers = tiers;
    }

    /** Returns 1 for each open item that is taken. */
    public byte[] taken() {
      return taken;
    }

    /**
     * Returns the tier in which each period's purchase ends, or -1. Convex costs do not record it.
     */
    public int[] tiers() {
      return tiers;
    }
  }

  /** Losses are sums of many rounded terms. Pruning leaves them this much room, relatively. */
  static final double LOSS_ERROR = 1e-7;

  /** The completion bound lays out at least this many items. */
  private static final int ITEMS_LAID_OUT = 8;

  /** It lays out one more for so many states: each corner slows the pruning of those near it. */
  private static final int STATES_PER_ITEM = 24;

  private final PriceBound prices;
  private final StorageRelaxation relaxation;
  private final LotSizingProblem problem;
  private final Budget budget;
  private final PredecessorTree predecessors;
  // A node's item is an open item, or else the item count plus an index into these.
  private final List<Purchase> purchases = new ArrayList<>();
  private final int width;
  private final double window;
  private final boolean isBeam;
  private final long target;
  private final long mostError;
  private final LossToGo lossToGo;
  private Segments states;
  private Segments spare;
  private long error;

  private record Purchase(int period, int tier) {}

  private SegmentSweep(
      PriceBound prices, long target, long mostError, int width, double window, Budget budget) {
    this.prices = prices;
    this.target = target;
    this.mostError = mostError;
    this.width = width;
    this.budget = budget;
    this.window = window;
    isBeam = window < Double.POSITIVE_INFINITY;
    relaxation = prices.relaxation();
    problem = relaxation.problem();
    predecessors = new PredecessorTree(budget);
    states = new Segments(budget);
    spare = new Segments(budget);
    // A beam needs a few more flips than could fill its width, and more where that is large.
    int mostItems =
        isBeam ? 2 + Integer.numberOfTrailingZeros(width) + width / 32 : Integer.MAX_VALUE;
    lossToGo =
        new LossToGo(
            prices,
            allowance() + (double) mostError,
            Math.min(window, allowance()),
            mostItems,
            budget);
  }

  /** Returns a beam search for a plan worth at least the target. It proves nothing. */
  public static SegmentSweep beam(
      PriceBound prices, long target, int width, double window, Budget budget) {
    return new SegmentSweep(prices, target, 0, width, window, budget);
  }

  /**
   * Returns a sweep that proves a bound. To keep to its width it merges states of nearly equal
   * value, and gives up once that has cost more than {@code mostError}.
   */
  public static SegmentSweep bounding(
      PriceBound prices, long target, long mostError, int width, Budget budget) {
    return new SegmentSweep(prices, target, mostError, width, Double.POSITIVE_INFINITY, budget);
  }

  /** Runs the sweep, and returns the best plan that it kept to the end, if any. */
  public Optional<Choice> run() {
    states.append(0, 0, relaxation.reward(), 0, PredecessorTree.ROOT);
    for (int t = 0; t < problem.periodCount() && isOpen(); t++) {
      states.receive(relaxation.slack(t));
      flipCore(t);
      buy(t);
      StockTransitions.keep(
          states, problem.storage(t), problem.holding(t), -problem.mostCost() - error, spare);
      swap();
      if (t + 1 < problem.periodCount()) {
        double next = relaxation.price(t + 1);
        states.retain(
            next,
            lossToGo.afterKeeping(t),
            threshold(t + 1) - next * (double) relaxation.slack(t + 1));
        narrow();
      }
    }
    return isOpen() ? Optional.of(choice(states.nodes()[0])) : Optional.empty();
  }

  /** After a bounding sweep, returns a value that no plan exceeds, unless the sweep gave up. */
  public OptionalLong bound() {
    return error > mostError
        ? OptionalLong.empty()
        : OptionalLong.of(
            states.size() == 0 ? target - 1 : Math.max(target - 1, states.value(0, 0) + error));
  }

  private boolean isOpen() {
    return states.size() > 0 && error <= mostError;
  }

  /** Returns the most that a plan can lose and still reach the target. */
  private double allowance() {
    return Math.max(0, prices.bound() - (double) target) * (1 + LOSS_ERROR);
  }

  /** Returns what a state's value and leftover, less its loss to go, must come to in the period. */
  private double threshold(int t) {
    return (double) (target - error) - prices.laterWorth(t) - allowance() * LOSS_ERROR;
  }

  private void flipCore(int t) {
    CoreItems core = lossToGo.core(t);
    ConvexLoss closing = lossToGo.beforeBuying(t);
    long removable = core.totalUsage(-1);
    long addable = core.totalUsage(1);
    // No flip raises a state's value at the price, so this is the most that one may lose.
    double room = states.bestAtPrice(relaxation.price(t)) - closing.least() - threshold(t);
    for (int rank = 0; rank < core.count() && isOpen(); rank++) {
      long usage = core.usage(rank);
      removable -= Math.min(0, usage);
      addable -= Math.max(0, usage);
      if (core.loss(rank) > room + (double) error) {
        continue;
      }
      int item = core.item(rank);
      spare.merge(states, states, usage, Long.signum(usage) * problem.knapsack().rewards[item], -1);
      swap();
      int laidOut = ITEMS_LAID_OUT + states.size() / STATES_PER_ITEM;
      ConvexLoss completion =
          closing.convolve(
              core.relaxedFrom(rank + 1, laidOut, removable, addable),
              allowance() + (double) error,
              laidOut);
      states.retain(relaxation.price(t), completion, threshold(t));
      double lead = isBeam ? states.highestBound() - window : 0;
      if (lead > 0) {
        states.retain(relaxation.price(t), completion, threshold(t) + lead);
      }
      narrow();
      predecessors.extend(states.nodes(), states.size(), item);
    }
  }

  private void buy(int t) {
    double price = relaxation.price(t);
    states.retain(price, lossToGo.beforeBuying(t), threshold(t));
    List<Tier> tiers = problem.tiers(t);
    if (tiers.isEmpty()) {
      return;
    }
    // Once the purchase is made, the best that it could have gained is no longer to come.
    double threshold = threshold(t) + prices.purchaseLoss(t, 0, 0);
    Segments best = new Segments(budget);
    Segments within = new Segments(budget);
    Segments all = new Segments(budget);
    Segments bought = new Segments(budget);
    best.merge(states, all, 0, 0, 0);
    for (int tier = 0; tier < tiers.size(); tier++) {
      StockTransitions.buyWithin(states, tiers.get(tier), within);
      StockTransitions.buyAll(states, tiers.get(tier), all);
      bought.merge(within, all, 0, 0, 0);
      bought.retain(price, lossToGo.afterBuying(t), threshold);
      record(bought, new Purchase(t, tier));
      spare.merge(best, bought, 0, 0, 0);
      Segments merged = spare;
      spare = best;
      best = merged;
    }
    for (Segments used : List.of(states, within, all, bought)) {
      used.release();
    }
    states = best;
  }

  /** With convex costs the items settle the cheapest purchases, so there is nothing to remember. */
  private void record(Segments bought, Purchase purchase) {
    if (!problem.isConvex()) {
      int item = problem.knapsack().itemCount() + purchases.size();
      purchases.add(purchase);
      for (int segment = 0; segment < bought.size(); segment++) {
        bought.nodes()[segment] = predecessors.add(bought.nodes()[segment], item);
      }
    }
  }

  private void narrow() {

    if (isBeam) {
      while (states.size() > width) {
        states.thin();
      }
    } else if (states.size() > width) {
      error += states.coarsen(width / 2);
    }
  }

  private void swap() {
    Segments former = states;
    states = spare;
    spare = former;
  }

  private Choice choice(int node) {
    byte[] taken = relaxation.taken().clone();
    int[] tiers = new int[problem.periodCount()];
    Arrays.fill(tiers, -1);
    for (int item : predecessors.flips(node)) {
      if (item < taken.length) {
        taken[item] ^= 1;
      } else {
        Purchase purchase = purchases.get(item - taken.length);
        tiers[purchase.period()] = purchase.tier();
      }
    }
    return new Choice(taken, tiers);
  }
}
