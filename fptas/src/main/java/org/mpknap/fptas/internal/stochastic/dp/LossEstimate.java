package org.mpknap.fptas.internal.stochastic.dp;

import java.util.Arrays;
import java.util.List;
import org.mpknap.fptas.internal.arithmetic.Branchless;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Estimates what a partial plan has yet to lose, by a backward dynamic program over a grid of
 * cumulative demands. Each checkpoint loses what its {@link CheckpointForecast} says, which leaves
 * a state of one dimension. So it only steers, and bounds nothing.
 *
 * <p>The grid of each checkpoint is centred on the relaxation's demand, where the loss has its
 * kink. Losses are whole numbers, so that the inner loop can use vector instructions.
 */
final class LossEstimate {
  /** The limit on the loss is so many units. */
  private static final int UNITS = 1 << 20;

  /** The estimate for what lies off the grid. Two such can be added. */
  private static final int OUT_OF_REACH = 1 << 28;

  private static final int CELLS_PER_STEP = 16;

  /** Cells of 2^bits, and so many of them on either side. */
  record Grid(int bits, int radius) {}

  private final SlacknessLoss losses;
  private final List<CheckpointForecast> checkpoints;
  private final int[][] flips;
  private final int bits;
  private final int radius;
  private final double cellsPerSize;
  private final double unit;
  private final Budget budget;

  // By checkpoint and cell: the loss at the checkpoint and after it.
  private final int[][] atCheckpoint;

  // For one checkpoint, by the number of its flips that have been decided, and by cell.
  private final int[][] tables;
  private long centre;

  /**
   * Takes the items that may be flipped before each checkpoint, in order.
   *
   * @param othersHoldWorst see {@link CheckpointForecast#slackRate}
   */
  LossEstimate(
      SlacknessLoss losses,
      List<CheckpointForecast> checkpoints,
      int[][] flips,
      Grid grid,
      boolean othersHoldWorst,
      double limit,
      Budget budget) {
    this.losses = losses;
    this.checkpoints = checkpoints;
    this.flips = flips;
    bits = grid.bits();
    radius = grid.radius();
    this.budget = budget;
    cellsPerSize = 1 / (double) (1L << bits);
    unit = limit / UNITS;
    int longest = 0;
    for (int[] items : flips) {
      longest = Math.max(longest, items.length);
    }
    budget.reserve(2L * Integer.BYTES * radius * (flips.length + longest + 2));
    atCheckpoint = new int[flips.length][2 * radius];
    tables = new int[longest + 1][];
    for (int decided = 0; decided < tables.length; decided++) {
      tables[decided] = new int[2 * radius];
    }
    for (int index = flips.length - 1; index >= 0; index--) {
      addOwnLoss(checkpoints.get(index), othersHoldWorst, atCheckpoint[index]);
      turnTo(index);
      if (index > 0) {
        long lag = checkpoints.get(index - 1).relaxedDeviation() - centre;
        shift(tables[0], lag, atCheckpoint[index - 1]);
      }
    }
  }

  /**
   * Prepares the estimates for the flips before this checkpoint. A new estimate is at the first.
   */
  void turnTo(int index) {
    int[] items = flips[index];
    centre = checkpoints.get(index).relaxedDeviation();
    System.arraycopy(atCheckpoint[index], 0, tables[items.length], 0, 2 * radius);
    for (int decided = items.length - 1; decided >= 0; decided--) {
      budget.spend(2 * radius / CELLS_PER_STEP + 4);
      shift(tables[decided + 1], losses.flipSize(items[decided]), tables[decided]);
      takeLesser(tables[decided], inUnits(losses.flipLoss(items[decided])), tables[decided + 1]);
    }
  }

  /** Returns the estimate at a deviation, once so many of the checkpoint's flips are decided. */
  double at(int decided, long deviation) {
    long offset = deviation - centre;
    long cell = (offset >> bits) + radius;
    if (cell < 0 || cell >= 2 * radius - 1) {
      return unit * (OUT_OF_REACH + Math.abs((double) offset));
    }
    int below = tables[decided][(int) cell];
    int above = tables[decided][(int) cell + 1];
    double part = (double) (offset & ((1L << bits) - 1)) * cellsPerSize;
    // Of equal estimates, the one near the centre has more ways to come true.
    return unit * (below + part * (above - below) + (double) Math.abs(cell - radius));
  }

  private void addOwnLoss(CheckpointForecast checkpoint, boolean othersHoldWorst, int[] table) {
    budget.spend(radius + checkpoint.kinks().size());
    double width = (double) (1L << bits) / unit;
    double slope = checkpoint.slackRate(othersHoldWorst) * width;
    for (int cell = 0; cell < radius; cell++) {
      table[cell] = Math.min(OUT_OF_REACH, (int) (table[cell] + slope * (radius - cell)));
    }
    double[] steepening = new double[radius];
    for (CheckpointForecast.Kink kink : checkpoint.kinks()) {
      if (kink.distance() >> bits < radius) {
        steepening[(int) (kink.distance() >> bits)] += kink.rate() * width;
      }
    }
    double loss = 0;
    slope = 0;
    for (int cell = radius; cell < 2 * radius; cell++) {
      table[cell] = Math.min(OUT_OF_REACH, (int) (table[cell] + loss));
      slope += steepening[cell - radius];
      loss += slope;
    }
  }

  /** Gives each cell of the target the source's value at a demand that is higher by the change. */
  private void shift(int[] source, long change, int[] target) {
    long nearest = (change + (1L << bits >> 1)) >> bits;
    int cells = (int) Math.min(Math.abs(nearest), source.length);
    int kept = source.length - cells;
    if (nearest >= 0) {
      System.arraycopy(source, cells, target, 0, kept);
      Arrays.fill(target, kept, target.length, OUT_OF_REACH);
    } else {
      System.arraycopy(source, 0, target, cells, kept);
      Arrays.fill(target, 0, cells, OUT_OF_REACH);
    }
  }

  private static void takeLesser(int[] flipped, int flipLoss, int[] unflipped) {
    for (int cell = 0; cell < flipped.length; cell++) {
      flipped[cell] = Branchless.lesser(flipped[cell] + flipLoss, unflipped[cell]);
    }
  }

  private int inUnits(double loss) {
    return Math.min(OUT_OF_REACH, (int) (loss / unit));
  }
}
