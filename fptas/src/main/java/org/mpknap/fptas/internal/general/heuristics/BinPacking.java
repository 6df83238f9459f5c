package org.mpknap.fptas.internal.general.heuristics;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mpknap.fptas.internal.arithmetic.Ranking;
import org.mpknap.fptas.internal.general.program.Assignment;
import org.mpknap.fptas.internal.general.program.BinaryProgram;
import org.mpknap.fptas.internal.general.program.SparseMatrix;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Packs chosen bids into knapsacks, the <i>bins</i>. It fills one bin after another as nearly as it
 * can, and then keeps emptying and refilling a few at random, unless that packs less. A fill
 * prefers heavy bids, so those left over get ever lighter and easier to place.
 */
public final class BinPacking {

  /** So many bins are refilled at a time. */
  private static final int REFILLED = 4;

  /** The search for one fill tries so many bids at most, and takes no more than so many. */
  private static final int MOST_TRIES = 5000;

  private static final int MOST_DEPTH = 1000;

  private final BinaryProgram program;
  private final SparseMatrix rows;
  private final int[] bins;
  private final int[] bids;
  private final Budget budget;
  private final SplittableRandom random = new SplittableRandom(0);

  // By bin: its entries for the chosen bids, the heaviest first, and those that it holds.
  private final int[][] options;
  private final int[][] contents;

  private final boolean[] isPacked;
  private int waiting;
  private long packedWeight;

  // The search for a fill: its candidates, their weight from each on, its path, and the best fill.
  private final int[] candidates;
  private final long[] weightsFrom;
  private final int[] path = new int[MOST_DEPTH];
  private int candidateCount;
  private int[] fill = {};
  private long leastRoom;
  private int tries;

  /**
   * Makes a first packing.
   *
   * @param bins constraints that share no item
   * @param bids by item, the number of its bid
   * @param isChosen by bid
   */
  public BinPacking(
      BinaryProgram program, int[] bins, int[] bids, boolean[] isChosen, Budget budget) {
    this.program = program;
    this.bins = Ranking.ascending(bins, bin -> (double) program.rooms[bin]);
    this.bids = bids;
    this.budget = budget;
    rows = program.byConstraint;
    budget.reserve(24L * bids.length + 64L * bins.length);
    options = new int[bins.length][];
    Arrays.setAll(options, bin -> options(this.bins[bin], isChosen));
    contents = new int[bins.length][0];
    isPacked = new boolean[isChosen.length];
    waiting = (int) IntStream.range(0, isChosen.length).filter(bid -> isChosen[bid]).count();
    candidates = new int[bids.length];
    weightsFrom = new long[bids.length + 1];
    budget.spend(20L * bids.length);
    IntStream.range(0, bins.length).forEach(this::fill);
  }

  /** Goes on for about so many steps, or until all is packed, and returns what is. */
  public Assignment run(long steps) {
    for (long end = budget.steps() + steps; waiting > 0 && budget.steps() < end; ) {
      refill(
          random.ints(0, bins.length).distinct().limit(Math.min(REFILLED, bins.length)).toArray());
    }
    Assignment assignment = new Assignment(program);
    Arrays.stream(contents)
        .flatMapToInt(IntStream::of)
        .forEach(entry -> assignment.flip(rows.indices[entry]));
    return assignment;
  }

  private int[] options(int constraint, boolean[] isChosen) {
    return Ranking.ascending(
        IntStream.range(rows.starts[constraint], rows.starts[constraint + 1])
            .filter(entry -> isChosen[bids[rows.indices[entry]]])
            .filter(entry -> !program.oversized[rows.indices[entry]])
            .toArray(),
        entry -> (double) -rows.weights[entry]);
  }

  private void refill(int[] some) {
    long before = packedWeight;
    int[][] old = new int[some.length][];
    for (int place = 0; place < some.length; place++) {
      old[place] = contents[some[place]];
      load(some[place], new int[0]);
    }
    for (int bin : some) {
      fill(bin);
    }
    if (packedWeight < before) {
      for (int bin : some) {
        load(bin, new int[0]);
      }
      for (int place = 0; place < some.length; place++) {
        load(some[place], old[place]);
      }
    }
  }

  /** Replaces what the bin holds. */
  private void load(int bin, int[] entries) {
    for (int entry : contents[bin]) {
      mark(entry, -1);
    }
    contents[bin] = entries;
    for (int entry : entries) {
      mark(entry, 1);
    }
  }

  private void mark(int entry, int sign) {
    isPacked[bids[rows.indices[entry]]] = sign > 0;
    waiting -= sign;
    packedWeight += sign * rows.weights[entry];
  }

  /** Fills the empty bin from the bids that wait. */
  private void fill(int bin) {
    candidateCount = 0;
    for (int entry : options[bin]) {
      candidates[candidateCount] = entry;
      candidateCount += isPacked[bids[rows.indices[entry]]] ? 0 : 1;
    }
    weightsFrom[candidateCount] = 0;
    for (int place = candidateCount - 1; place >= 0; place--) {
      weightsFrom[place] = weightsFrom[place + 1] + rows.weights[candidates[place]];
    }
    leastRoom = Long.MAX_VALUE;
    tries = 0;
    extend(0, 0, program.rooms[bins[bin]]);
    load(bin, fill);
    budget.spend(options[bin].length / 2 + 2L * tries + 50);
  }

  /** Searches depth first for the fill that leaves the least room. */
  private void extend(int from, int depth, long room) {
    if (room < leastRoom) {
      leastRoom = room;
      fill = Arrays.copyOf(path, depth);
    }
    for (int place = from;
        place < candidateCount
            && Math.max(0, room - weightsFrom[place]) < leastRoom
            && depth < MOST_DEPTH
            && tries++ < MOST_TRIES;
        place++) {
      if (rows.weights[candidates[place]] <= room) {
        path[depth] = candidates[place];
        extend(place + 1, depth + 1, room - rows.weights[candidates[place]]);
      }
    }
  }
}
