package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.ScaledInstance;

/**
 * Finds a good plan that decides one item of a product otherwise than the best plan does, without a
 * solve.
 *
 * <p>The <i>marginal</i> items have reduced costs near 0, so they free or fill supply at about its
 * price. A local search adds or drops one of them after another, to make up for the item within the
 * best plan's stock. It knows no rules, stores or purchases, so where there are any, its plan is
 * checked and valued.
 */
final class Exchanges {
  private static final int MOST_ITEMS = 64;
  private static final int MOST_MOVES = 6;

  /** The search starts again with each of so many of the cheapest moves. */
  private static final int STARTS = 32;

  /**
   * An overdrawn unit counts as this many times its price, so that it is as bad as an unused one.
   */
  private static final double PENALTY = 2;

  private static final int NONE = -1;

  private final SolvedPart best;
  private final Instance instance;
  private final ScaledInstance scaled;
  private final BigDecimal weight;
  private final boolean isPlain;

  // By period from 0: the price in scaled units, and the least that is left in any scenario.
  private final double[] prices;
  private final long[] stock;

  // By move, the cheapest first: its item, its period from 0, and the size and reward that it adds.
  private final int[] items;
  private final int[] periods;
  private final long[] sizes;
  private final long[] rewards;

  // The search's state: the moves so far, and by period the stock and its least before and from
  // then on.
  private long moved;
  private long reward;
  private final long[] left;
  private final long[] leastBefore;
  private final long[] leastFrom;

  // The state with the best score, and the best that overdraws nothing.
  private long likelyMoves;
  private double likelyScore;
  private long bestMoves;
  private long bestReward;

  /** Takes the product's items that lose less than the tolerance as the marginal ones. */
  Exchanges(
      SolvedPart best,
      int product,
      CountRanges ranges,
      SolvedPart.Losses losses,
      BigDecimal tolerance) {
    this.best = best;
    instance = best.plan().instance();
    scaled = instance.scaled();
    weight = SolvedPart.totalWeight(instance);
    isPlain =
        Stream.of(Feature.LIMITS, Feature.RULES, Feature.STORAGE_LIMITS, Feature.HOLDING_COSTS)
            .noneMatch(instance::has);
    Prices own = best.result().prices().orElseThrow().product(product);
    prices = new double[scaled.periodCount()];
    Arrays.setAll(
        prices,
        t ->
            own.price(t + 1)
                .movePointRight(scaled.moneyScale() - scaled.sizeScale())
                .doubleValue());
    stock = leastStock(best.plan().product(product));
    items = marginalItems(product, ranges, losses, tolerance.doubleValue());
    periods = IntStream.of(items).map(item -> scaled.deadline(item) - 1).toArray();
    sizes = IntStream.of(items).mapToLong(item -> step(item) * scaled.size(item)).toArray();
    rewards = IntStream.of(items).mapToLong(item -> step(item) * scaled.reward(item)).toArray();
    left = new long[stock.length];
    leastBefore = new long[stock.length];
    leastFrom = new long[stock.length];
  }

  /**
   * Returns the value of a plan that drops the item or adds a copy of it, if one is worth enough.
   */
  Optional<BigDecimal> valueWithOtherChoice(int item, BigDecimal enough) {
    long change = best.plan().accepts(item) ? -best.plan().count(item) : 1;
    double wanted =
        enough.subtract(best.value()).movePointRight(scaled.moneyScale()).doubleValue()
            / weight.doubleValue();
    bestReward = Long.MIN_VALUE;
    bestMoves = 0;
    likelyScore = Double.NEGATIVE_INFINITY;
    for (int first = NONE;
        first < Math.min(STARTS, items.length) && (double) bestReward < wanted;
        first++) {
      search(item, change, first);
    }
    if ((double) bestReward >= wanted && isPlain) {
      return Optional.of(
          best.value().add(BigDecimal.valueOf(bestReward, scaled.moneyScale()).multiply(weight)));
    }
    // Purchases may make up for what is overdrawn, or for the whole item.
    long[] tries =
        scaled.isHard() ? new long[] {bestMoves} : new long[] {0, bestMoves, likelyMoves};
    return Arrays.stream(tries)
        .distinct()
        .mapToObj(moves -> valueOf(item, change, moves))
        .flatMap(Optional::stream)
        .filter(value -> value.compareTo(enough) >= 0)
        .findFirst();
  }

  /** A move drops a copy of an accepted item, and adds one of any other. */
  private int step(int item) {
    return best.plan().accepts(item) ? -1 : 1;
  }

  private int[] marginalItems(
      int product, CountRanges ranges, SolvedPart.Losses losses, double most) {
    double[] loss = new double[ranges.itemCount()];
    Arrays.setAll(
        loss,
        item ->
            instance.productOf(item) == product
                    && ranges.isOpen(item)
                    && best.plan().count(item) + step(item) >= ranges.least(item)
                ? -step(item) * losses.reducedCosts().get(item).doubleValue()
                : most);
    return IntStream.range(0, loss.length)
        .filter(item -> loss[item] < most)
        .boxed()
        .sorted(Comparator.comparingDouble(item -> loss[item]))
        .limit(MOST_ITEMS)
        .mapToInt(item -> item)
        .toArray();
  }

  private static long[] leastStock(Plan part) {
    long[] least = part.scaledStock(0);
    for (int scenario = 1; scenario < part.instance().scenarios().size(); scenario++) {
      long[] own = part.scaledStock(scenario);
      Arrays.setAll(least, t -> Math.min(least[t], own[t]));
    }
    return least;
  }

  /**
   * Changes the item and makes a first move, and then the best further move for as long as that
   * gains.
   */
  private void search(int item, long change, int first) {
    System.arraycopy(stock, 0, left, 0, left.length);
    moved = 0;
    reward = change * scaled.reward(item);
    use(scaled.deadline(item) - 1, change * scaled.size(item));
    double penalty = PENALTY * Math.max(prices[scaled.deadline(item) - 1], prices[0] / PENALTY);
    int move = first;
    for (int count = 0; count < MOST_MOVES && (count == 0 || move != NONE); count++) {
      if (move != NONE && items[move] != item) {
        moved |= 1L << move;
        reward += rewards[move];
        use(periods[move], sizes[move]);
      }
      move = bestMove(item, penalty);
    }
  }

  private void use(int period, long size) {
    for (int t = period; t < left.length; t++) {
      left[t] -= size;
    }
  }

  /** Returns the move that gains most, and notes the best state in reach that overdraws nothing. */
  private int bestMove(int item, double penalty) {
    long least = 0;
    for (int t = 0; t < left.length; t++) {
      leastBefore[t] = least;
      least = Math.min(least, left[t]);
    }
    for (int t = left.length - 1; t >= 0; t--) {
      leastFrom[t] = t + 1 < left.length ? Math.min(left[t], leastFrom[t + 1]) : left[t];
    }
    note(least, moved, reward);
    double highest = penalty * (double) least;
    int chosen = NONE;
    for (int move = 0; move < items.length; move++) {
      if ((moved >> move & 1) == 0 && items[move] != item) {
        long overdrawn =
            Math.min(leastBefore[periods[move]], leastFrom[periods[move]] - sizes[move]);
        double score = (double) rewards[move] + penalty * (double) overdrawn;
        note(overdrawn, moved | 1L << move, reward + rewards[move]);
        if (score > highest) {
          highest = score;
          chosen = move;
        }
      }
    }
    if (chosen == NONE && (double) reward + highest > likelyScore) {
      likelyScore = (double) reward + highest;
      likelyMoves = moved;
    }
    return chosen;
  }

  private void note(long overdrawn, long moves, long gained) {
    if (overdrawn == 0 && gained > bestReward) {
      bestMoves = moves;
      bestReward = gained;
    }
  }

  private Optional<BigDecimal> valueOf(int item, long change, long moves) {
    long[] counts = best.plan().counts();
    counts[item] += change;
    for (int move = 0; move < items.length; move++) {
      counts[items[move]] += (moves >> move & 1) * step(items[move]);
    }
    return Optional.of(Plan.ofCounts(instance, counts))
        .filter(Plan::isFeasible)
        .map(SolvedPart::weightedValue);
  }
}
