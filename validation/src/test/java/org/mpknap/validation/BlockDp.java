package org.mpknap.validation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.ScaledInstance;

/**
 * Finds the optimum of thousands of small items, if their limits fall into <i>blocks</i>: a few
 * items with one deadline. It tries every subset of a block, and joins the blocks in a table by
 * stock.
 */
final class BlockDp {
  static final int BLOCK_ITEMS = 8;

  private static final long MOST_STOCK = 1 << 20;

  private final ScaledInstance scaled;

  private BlockDp(ScaledInstance scaled) {
    this.scaled = scaled;
  }

  /** Returns the optimum as a scaled value, or nothing if the instance is beyond this method. */
  static Optional<BigInteger> optimum(Instance instance) {
    ScaledInstance scaled = instance.scaled();
    boolean suits =
        List.of(Feature.LIMITS, Feature.PENALTIES).containsAll(instance.features())
            && scaled.capacity(0, scaled.periodCount()) <= MOST_STOCK;
    return suits ? new BlockDp(scaled).solve().map(BigInteger::valueOf) : Optional.empty();
  }

  /** Returns the items in blocks, by rising deadline. */
  static List<int[]> blocks(ScaledInstance scaled) {
    List<int[]> blocks = new ArrayList<>();
    for (int period = 1; period <= scaled.periodCount(); period++) {
      int deadline = period;
      int[] due =
          IntStream.range(0, scaled.itemCount())
              .filter(i -> scaled.deadline(i) == deadline)
              .toArray();
      for (int first = 0; first < due.length; first += BLOCK_ITEMS) {
        blocks.add(Arrays.copyOfRange(due, first, Math.min(due.length, first + BLOCK_ITEMS)));
      }
    }
    return blocks;
  }

  private Optional<Long> solve() {
    // The most profit that leaves at least each stock. No optimal plan passes through a loss.
    long[] profit = {0};
    int period = 0;
    int limitsSeen = 0;
    for (int[] block : blocks(scaled)) {
      while (period < scaled.deadline(block[0])) {
        long[] before = profit;
        int supply = (int) scaled.supply(0, ++period);
        profit = new long[before.length + supply];
        Arrays.setAll(profit, stock -> before[Math.max(0, stock - supply)]);
      }
      int[] limits = limitsWithin(block);
      limitsSeen += limits.length;
      profit = after(profit, rewardsBySize(block, limits), period);
    }
    return limitsSeen == scaled.limitCount() ? Optional.of(profit[0]) : Optional.empty();
  }

  private int[] limitsWithin(int[] block) {
    return IntStream.range(0, scaled.limitCount())
        .filter(
            limit -> {
              int entry = scaled.limitStart(limit);
              int end = scaled.limitEnd(limit);
              while (entry < end && Arrays.binarySearch(block, scaled.limitItem(entry)) >= 0) {
                entry++;
              }
              return entry == end && entry > scaled.limitStart(limit);
            })
        .toArray();
  }

  /** Returns the highest reward for each size of a subset that keeps the limits. */
  private Map<Long, Long> rewardsBySize(int[] block, int[] limits) {
    Map<Long, Long> rewards = new TreeMap<>();
    for (int subset = 0; subset < 1 << block.length; subset++) {
      int bits = subset;
      int[] items =
          IntStream.range(0, block.length)
              .filter(i -> (bits >> i & 1) > 0)
              .map(i -> block[i])
              .toArray();
      if (IntStream.of(limits).allMatch(limit -> keeps(items, limit))) {
        rewards.merge(
            IntStream.of(items).mapToLong(scaled::size).sum(),
            IntStream.of(items).mapToLong(scaled::reward).sum(),
            Math::max);
      }
    }
    return rewards;
  }

  private boolean keeps(int[] items, int limit) {
    long use = 0;
    for (int entry = scaled.limitStart(limit); entry < scaled.limitEnd(limit); entry++) {
      use +=
          Arrays.binarySearch(items, scaled.limitItem(entry)) < 0 ? 0 : scaled.limitWeight(entry);
    }
    return use <= scaled.limitAtMost(limit);
  }

  private long[] after(long[] profit, Map<Long, Long> rewardsBySize, int period) {
    long[] next = profit.clone();
    rewardsBySize.forEach(
        (size, reward) -> {
          for (int stock = 0; stock + size < profit.length; stock++) {
            next[stock] = Math.max(next[stock], profit[(int) (stock + size)] + reward);
          }
          // What is short is bought, and then nothing is left.
          for (int stock = 0; !scaled.isHard() && stock < Math.min(size, profit.length); stock++) {
            long rate = scaled.cheapestRate(period);
            long gain = profit[stock] + reward;
            if (rate <= gain / (size - stock)) {
              next[0] = Math.max(next[0], gain - rate * (size - stock));
            }
          }
        });
    return next;
  }
}
