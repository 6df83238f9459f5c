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

  /** The search for one fill tries so many bids, or twice as many as wait if that is more. */
  private static final int TRIES = 5000;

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

  // The search for a fill: its candidates, their weight from each on, and the places of those
  // taken.
  private final int[] candidates;
  private final long[] weightsFrom;
  private final int[] path;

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
    budget.reserve(32L * bids.length + 64L * bins.length);
    options = new int[bins.length][];
    Arrays.setAll(options, bin -> options(this.bins[bin], isChosen));
    contents = new int[bins.length][0];
    isPacked = new boolean[isChosen.length];
    waiting = (int) IntStream.range(0, isChosen.length).filter(bid -> isChosen[bid]).count();
    candidates = new int[bids.length];
    weightsFrom = new long[bids.length + 1];
    path = new int[bids.length];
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
    int count = 0;
    for (int entry : options[bin]) {
      candidates[count] = entry;
      count += isPacked[bids[rows.indices[entry]]] ? 0 : 1;
    }
    weightsFrom[count] = 0;
    for (int place = count - 1; place >= 0; place--) {
      weightsFrom[place] = weightsFrom[place + 1] + rows.weights[candidates[place]];
    }
    budget.spend(options[bin].length / 2 + 50);
    load(bin, closestFill(count, program.rooms[bins[bin]]));
  }

  /** Searches so many candidates depth first, for the entries that leave the least of the room. */
  private int[] closestFill(int count, long room) {
    int[] closest = {};
    long leastRoom = room;
    long mostTries = Math.max(TRIES, 2L * count);
    long tries = 0;
    int depth = 0;
    int place = 0;
    while (true) {
      for (; place < count && room > 0 && room - weightsFrom[place] < leastRoom; place++, tries++) {
        if (rows.weights[candidates[place]] <= room) {
          room -= rows.weights[candidates[place]];
          path[depth++] = place;
        }
      }
      if (room < leastRoom) {
        leastRoom = room;
        closest = new int[depth];
        Arrays.setAll(closest, taken -> candidates[path[taken]]);
      }
      if (depth == 0 || leastRoom == 0 || tries >= mostTries) {
        budget.spend(2 * tries);
        return closest;
      }
      // Go on without the last bid taken.
      place = path[--depth];
      room += rows.weights[candidates[place++]];
    }
  }
}
