package org.mpknap.fptas.internal.choice;

import java.util.Arrays;

/**
 * The least that some stages of a {@link WindowCore} and one period's balance lose together, for
 * any stock. It lists the loads that those stages can put on the period, rising, but for those that
 * another load beats at every stock. So the best for a stock is one of the two beside it.
 */
final class Completions {
  static final int BYTES_PER_LOAD = 32;

  private final double overLoss;
  private final double shortLoss;
  private final long[] loads;
  private final double[] losses;
  private int count;

  private Completions(double overLoss, double shortLoss, int room) {
    this.overLoss = overLoss;
    this.shortLoss = shortLoss;
    loads = new long[room];
    losses = new double[room];
  }

  /** Starts from the balance alone, given what a unit loses that is left over, or short. */
  static Completions ofNoStage(double overLoss, double shortLoss) {
    Completions none = new Completions(overLoss, shortLoss, 1);
    none.count = 1;
    return none;
  }

  /** Returns how many loads, over all of a run of stages, are worth listing for so many states. */
  static long allowedFor(int states) {
    return 16 * (states + 64L);
  }

  int count() {
    return count;
  }

  /**
   * Adds a stage whose options count up to this delay, and forgets what loses more than so much.
   */
  Completions with(WindowCore core, int stage, int delay, double mostLoss) {
    Completions all = new Completions(overLoss, shortLoss, 0);
    for (int open = core.starts[stage]; open < core.starts[stage + 1]; open++) {
      if (core.losses[open] <= mostLoss) {
        long size = core.delays[open] <= delay ? core.sizes[open] : 0;
        all = all.mergedWith(this, size, core.losses[open], mostLoss);
      }
    }
    return all;
  }

  double leastLoss(long stock) {
    int found = Arrays.binarySearch(loads, 0, count, stock);
    int above = found < 0 ? ~found : found + 1;
    return Math.min(
        above > 0 ? loss(above - 1, stock) : Double.POSITIVE_INFINITY,
        above < count ? loss(above, stock) : Double.POSITIVE_INFINITY);
  }

  private double loss(int entry, long stock) {
    double left = (double) (stock - loads[entry]);
    return losses[entry] + left * (left >= 0 ? overLoss : -shortLoss);
  }

  private Completions mergedWith(Completions other, long size, double loss, double mostLoss) {
    Completions merged = new Completions(overLoss, shortLoss, count + other.count);
    int own = 0;
    for (int entry = 0; entry < other.count; entry++) {
      if (other.losses[entry] + loss <= mostLoss) {
        for (; own < count && loads[own] <= other.loads[entry] + size; own++) {
          merged.append(loads[own], losses[own]);
        }
        merged.append(other.loads[entry] + size, other.losses[entry] + loss);
      }
    }
    for (; own < count; own++) {
      merged.append(loads[own], losses[own]);
    }
    return merged;
  }

  private void append(long load, double loss) {
    if (count == 0 || loss < loss(count - 1, load)) {
      while (count > 0
          && (load == loads[count - 1]
              || loss + shortLoss * (double) (load - loads[count - 1]) <= losses[count - 1])) {
        count--;
      }
      loads[count] = load;
      losses[count++] = loss;
    }
  }
}
