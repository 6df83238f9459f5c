package org.mpknap.fptas.internal.core.dp;

import java.util.Arrays;
import java.util.concurrent.ForkJoinTask;
import org.mpknap.fptas.internal.arithmetic.ExactMath;
import org.mpknap.fptas.internal.core.bounds.CompletionBound;
import org.mpknap.fptas.internal.core.bounds.StateTest;
import org.mpknap.fptas.internal.knapsack.Knapsack;
import org.mpknap.fptas.internal.knapsack.PredecessorTree;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The undominated states, as the list of Nemhauser and Ullmann (1969): sorted by falling leftover,
 * so that value strictly rises.
 */
public final class ParetoStates implements DpStates {
  static final int NO_ITEM = -1;

  private static final int FIRST_CAPACITY = 48;
  private static final int BYTES_PER_STATE = 2 * Long.BYTES + Integer.BYTES;

  /** With fewer states, waking another thread takes as long as it saves. */
  private static final int PARALLEL_FROM = 1 << 15;

  private final Budget budget;
  private final PredecessorTree predecessors;
  private long[] leftovers = new long[FIRST_CAPACITY];
  private long[] values = new long[FIRST_CAPACITY];
  private int[] nodes = new int[FIRST_CAPACITY];
  private long[] spareLeftovers = new long[FIRST_CAPACITY];
  private long[] spareValues = new long[FIRST_CAPACITY];
  private int[] spareNodes = new int[FIRST_CAPACITY];
  private int size;
  // The item whose flips are still marked as ~node, so that only survivors enter the predecessor
  // tree.
  private int pending = NO_ITEM;
  // A power of two: the coarsest step within which states have been merged.
  private long grain = 1;

  /** Starts with one state that has no leftover and has flipped nothing. */
  public ParetoStates(long value, Budget budget) {
    this.budget = budget;
    predecessors = new PredecessorTree(budget);
    values[0] = value;
    size = 1;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long mostLeftover() {
    return leftovers[0];
  }

  @Override
  public long leastLeftover() {
    return leftovers[size - 1];
  }

  long leftover(int state) {
    return leftovers[state];
  }

  long value(int state) {
    return values[state];
  }

  int[] flips(int state) {
    return predecessors.flips(nodes[state]);
  }

  @Override
  public void receive(long supply) {
    for (int state = 0; state < size; state++) {
      leftovers[state] += supply;
    }
    // For all that opening and closing a stage does, even one without items.
    budget.spend(size + 16);
  }

  /** Prune the result, and then call {@link #recordFlips}. */
  @Override
  public void branch(int item, long usage, long gain) {
    pending = item;
    if (spareValues.length < 2L * size) {
      int capacity = budget.reserveArray(3L * size, BYTES_PER_STATE);
      budget.release((long) BYTES_PER_STATE * spareValues.length);
      spareLeftovers = new long[capacity];
      spareValues = new long[capacity];
      spareNodes = new int[capacity];
    }
    int count =
        size >= PARALLEL_FROM && budget.allowsSecondThread()
            ? mergeHalves(usage, gain)
            : merge(usage, gain, 0, size, 0, size);
    long[] swap = leftovers;
    leftovers = spareLeftovers;
    spareLeftovers = swap;
    swap = values;
    values = spareValues;
    spareValues = swap;
    int[] swapNodes = nodes;
    nodes = spareNodes;
    spareNodes = swapNodes;
    budget.spend(size + 8);
    size = count;
  }

  /** Gives the same list as one merge, with the states of less leftover on a second thread. */
  private int mergeHalves(long usage, long gain) {
    int moved = size / 2;
    int kept = countWith(leftovers[moved] - usage + 1);
    ForkJoinTask<Integer> second =
        ForkJoinTask.adapt(() -> merge(usage, gain, kept, size, moved, size)).fork();
    int count = merge(usage, gain, 0, kept, 0, moved);
    int start = kept + moved;
    int more = second.join() - start;
    System.arraycopy(spareLeftovers, start, spareLeftovers, count, more);
    System.arraycopy(spareValues, start, spareValues, count, more);
    System.arraycopy(spareNodes, start, spareNodes, count, more);
    return count + more;
  }

  /**
   * The inner loop: merges a range of the states as they are with a range of their flipped copies.
   * It writes the undominated ones to the spare arrays, from the place {@code firstKept +
   * firstMoved} up to the one that it returns.
   */
  private int merge(
      long usage, long gain, int firstKept, int keptEnd, int firstMoved, int movedEnd) {
    int start = firstKept + firstMoved;
    int count = start;
    int kept = firstKept;
    long none = values[0] + Math.min(0, gain) - 1;
    long best =
        Math.max(
            kept > 0 ? values[kept - 1] : none,
            firstMoved > 0 ? values[firstMoved - 1] + gain : none);
    for (int moved = firstMoved; moved < movedEnd; moved++) {
      long leftover = leftovers[moved] - usage;
      for (; kept < keptEnd && leftovers[kept] >= leftover; kept++) {
        if (values[kept] > best) {
          best = values[kept];
          write(count++, leftovers[kept], best, nodes[kept]);
        }
      }
      if (values[moved] + gain > best) {
        best = values[moved] + gain;
        count -= count > start && spareLeftovers[count - 1] == leftover ? 1 : 0;
        write(count++, leftover, best, ~nodes[moved]);
      }
    }
    for (; kept < keptEnd; kept++) {
      if (values[kept] > best) {
        write(count++, leftovers[kept], values[kept], nodes[kept]);
      }
    }
    return count;
  }

  private void write(int state, long leftover, long value, int node) {
    spareLeftovers[state] = leftover;
    spareValues[state] = value;
    spareNodes[state] = node;
  }

  /** Notes the item in the copies that survive from the last {@link #branch}. */
  public void recordFlips() {
    if (pending != NO_ITEM) {
      predecessors.extend(nodes, size, pending);
      pending = NO_ITEM;
    }
  }

  /** Appends a state that flips one item, if it has less leftover and more value than the last. */
  void append(long leftover, long value, int item) {
    if (size > 0 && (leftover >= leftovers[size - 1] || value <= values[size - 1])) {
      return;
    }
    if (size == values.length) {
      leftovers = Arrays.copyOf(leftovers, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
      nodes = Arrays.copyOf(nodes, 2 * size);
    }
    leftovers[size] = leftover;
    values[size] = value;
    nodes[size] =
        item == NO_ITEM ? PredecessorTree.ROOT : predecessors.add(PredecessorTree.ROOT, item);
    size++;
  }

  void clear() {
    size = 0;
  }

  @Override
  public double retain(CompletionBound worth, double threshold) {
    int count = 0;
    int state = 0;
    long highest = 0;
    for (int piece = 0; piece < worth.pieceCount(); piece++) {
      long from = worth.start(piece);
      long anchor = worth.anchor(piece);
      double slope = worth.slope(piece);
      double offset = worth.worthAtAnchor(piece) - threshold;
      for (; state < size && leftovers[state] >= from; state++) {
        long leftover = leftovers[state];
        long value = values[state];
        double excess = (double) value + offset + slope * (double) (leftover - anchor);
        // The bits of a double have its sign and, if positive, its order.
        long bits = Double.doubleToRawLongBits(excess);
        if (bits > highest) {
          highest = bits;
        }
        leftovers[count] = leftover;
        values[count] = value;
        nodes[count] = nodes[state];
        count += 1 + (int) (bits >> 63);
      }
    }
    size = count;
    return threshold + Double.longBitsToDouble(highest);
  }

  @Override
  public void retain(StateTest test) {
    int count = 0;
    for (int state = 0; state < size; state++) {
      // A branch on purpose. Adding the test's outcome to the count took up to nine times as long,
      // depending on what the JIT had seen before.
      if (test.passes(leftovers[state], values[state])) {
        move(state, count++);
      }
    }
    size = count;
  }

  @Override
  public void buyUpTo(long least, long rate) {
    int count = size;
    while (count > 0 && leftovers[count - 1] <= least) {
      count--;
    }
    int best = bestAfterBuying(count, least, rate);
    long value = best < 0 ? Knapsack.INFEASIBLE : valueAfterBuying(best, least, rate);
    if (best >= 0 && (count == 0 || value > values[count - 1])) {
      nodes[count] = nodes[best];
      leftovers[count] = least;
      values[count++] = value;
    }
    size = count;
  }

  /** Returns the best state if no more is flipped and leftover is worthless, or -1. */
  int best(long rate) {
    int feasible = countWith(0);
    return rate == Knapsack.HARD
        ? feasible - 1
        : bestAfterBuying(Math.max(0, feasible - 1), 0, rate);
  }

  /** Returns how many states have at least this leftover. They come first. */
  private int countWith(long leftover) {
    int low = 0;
    for (int high = size; low < high; ) {
      int middle = (low + high) >>> 1;
      if (leftovers[middle] >= leftover) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int bestAfterBuying(int from, long least, long rate) {
    int best = -1;
    long bestValue = Knapsack.INFEASIBLE;
    for (int state = from; state < size; state++) {
      long value = valueAfterBuying(state, least, rate);
      if (value > bestValue) {
        best = state;
        bestValue = value;
      }
    }
    return best;
  }

  /** Returns the state's value once its leftover is at least {@code least}, if not hopeless. */
  long valueAfterBuying(int state, long least, long rate) {
    long cost = ExactMath.saturatedProduct(Math.max(0, least - leftovers[state]), rate);
    return cost > values[state] ? Knapsack.INFEASIBLE : values[state] - cost;
  }

  @Override
  public double bestAtPrices(double salvage, double rate) {
    double best = Double.NEGATIVE_INFINITY;
    for (int state = 0; state < size; state++) {
      double leftover = (double) leftovers[state];
      double value = (double) values[state] + leftover * (leftover < 0 ? rate : salvage);
      best = value > best ? value : best;
    }
    return best;
  }

  /**
   * Lowers every leftover to at most 0, as where stock is needed from before and cannot be left.
   */
  void dropSurplus() {
    int first = 0;
    while (first + 1 < size && leftovers[first + 1] >= 0) {
      first++;
    }
    for (int state = first; state < size; state++) {
      move(state, state - first);
    }
    size -= first;
    leftovers[0] = Math.min(0, leftovers[0]);
  }

  /**
   * Returns whether any copy from the last {@link #branch} survives. Call it before {@link
   * #recordFlips}.
   */
  boolean hasFlipped() {
    for (int state = 0; state < size; state++) {
      if (nodes[state] < 0) {
        return true;
      }
    }
    return false;
  }

  /** Drops the states worth less than {@code least}. */
  void dropBelow(long least) {
    if (size > 0 && values[0] < least) {
      retain((leftover, value) -> value >= least);
    }
  }

  /** Returns the most by which one merge has raised a value, or 1 if values are exact. */
  long grain() {
    return grain;
  }

  /**
   * Merges states whose values are close into one that has the most leftover and the highest value
   * of any of them, which relaxes the problem. Returns false, and changes nothing, if no step up to
   * {@code coarsest} would bring them down to this width.
   *
   * @param keepsRichest whether the merged state has the flips of the richest, which may not fit,
   *     or those of the one with most leftover, which are worth less
   */
  boolean coarsen(int width, long coarsest, boolean keepsRichest) {
    long step = Math.max(2, grain / 2);
    while (step <= coarsest && distinctValues(step) > width - width / 4) {
      step *= 2;
    }
    if (step > coarsest) {
      return false;
    }
    grain = Math.max(grain, step);
    int count = 1;
    for (int state = 1; state < size; state++) {
      if (roundUp(values[state], step) > roundUp(values[count - 1], step)) {
        move(state, count++);
      } else {
        values[count - 1] = values[state];
        nodes[count - 1] = keepsRichest ? nodes[state] : nodes[count - 1];
      }
    }
    size = count;
    return true;
  }

  private int distinctValues(long step) {
    int count = 1;
    for (int state = 1; state < size; state++) {
      count += roundUp(values[state], step) > roundUp(values[state - 1], step) ? 1 : 0;
    }
    budget.spend(size / 4);
    return count;
  }

  private static long roundUp(long value, long step) {
    return (value + step - 1) & -step;
  }

  /**
   * Halves the states: of two neighbours, the better one at this price stays. So does the first.
   */
  void thin(double price) {
    int count = 1;
    for (int state = 1; state < size; state += 2) {
      int next = Math.min(state + 1, size - 1);
      double lead = (double) (values[next] - values[state]);
      boolean richer = lead > price * (double) (leftovers[state] - leftovers[next]);
      boolean crossesZero = leftovers[state] >= 0 && leftovers[next] < 0;
      move(richer && !crossesZero ? next : state, count++);
    }
    size = count;
  }

  private void move(int from, int to) {
    leftovers[to] = leftovers[from];
    values[to] = values[from];
    nodes[to] = nodes[from];
  }
}
