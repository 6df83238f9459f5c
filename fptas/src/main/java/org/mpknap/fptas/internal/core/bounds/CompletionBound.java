package org.mpknap.fptas.internal.core.bounds;

import java.util.Arrays;
import org.mpknap.fptas.internal.core.stages.Stages;
import org.mpknap.fptas.internal.knapsack.CoreCandidates;

/**
 * The most that a state's leftover can still be worth in its stage: the LP relaxation over the core
 * items that are still open.
 *
 * <p>A surplus is filled with additions, best first, and then carried on. A deficit is made up by
 * removals, cheapest first, and then bought. The result is concave and piecewise linear. Pieces are
 * listed by falling leftover, and the outermost ones extend for ever, which only overestimates.
 */
public final class CompletionBound {
  /** Laying out a piece costs about as much as testing this many states. */
  private static final int STATES_PER_PIECE = 8;

  private long[] anchors = new long[16];
  private double[] worths = new double[16];
  private double[] slopes = new double[16];
  private int surplusPieces;
  private int count;

  /** Lays out pieces to cover the states, but only so many that it costs less than they save. */
  public void cover(
      int stateCount,
      long leastLeftover,
      long mostLeftover,
      CoreCandidates additions,
      CoreCandidates removals,
      Stages stages,
      int stage) {
    int most = 1 + stateCount / STATES_PER_PIECE;
    double price = stages.price(stage);
    count = 0;
    addPieces(additions, mostLeftover, most, price, stages.carryLoss(stage));
    surplusPieces = count;
    addPieces(removals, -leastLeftover, most, price, stages.buyLoss(stage));
  }

  public int pieceCount() {
    return count;
  }

  /** Returns the least leftover that the piece covers. */
  public long start(int piece) {
    return piece < surplusPieces
        ? anchor(piece)
        : piece + 1 < count ? anchor(piece + 1) : Long.MIN_VALUE;
  }

  /** Returns the piece's end that is nearer to zero. */
  public long anchor(int piece) {
    return anchors[slot(piece)];
  }

  public double worthAtAnchor(int piece) {
    return worths[slot(piece)];
  }

  public double slope(int piece) {
    return slopes[slot(piece)];
  }

  /** Pieces are stored from zero outwards, so those of the surplus stand in reverse. */
  private int slot(int piece) {
    return piece < surplusPieces ? surplusPieces - 1 - piece : piece;
  }

  private void addPieces(
      CoreCandidates flips, long reach, int most, double price, double steepest) {
    int sign = flips.sign();
    long covered = 0;
    double loss = 0;
    for (int rank = 0; ; rank++) {
      boolean flipsMore = flips.has(rank) && flips.slope(rank) < steepest;
      double slope = flipsMore ? flips.slope(rank) : steepest;
      // The factor takes off what summing may have added to the loss.
      double worth = price * (double) (sign * covered) - loss * (1 - 0x1p-52 * rank);
      add(sign * covered, worth, price - sign * slope);
      if (!flipsMore || rank + 1 >= most || flips.size(rank) >= reach - covered) {
        return;
      }
      covered += flips.size(rank);
      loss += slope * (double) flips.size(rank);
    }
  }

  private void add(long anchor, double worth, double slope) {
    if (count == anchors.length) {
      anchors = Arrays.copyOf(anchors, 2 * count);
      worths = Arrays.copyOf(worths, 2 * count);
      slopes = Arrays.copyOf(slopes, 2 * count);
    }
    anchors[count] = anchor;
    worths[count] = worth;
    slopes[count++] = slope;
  }
}
