package org.mpknap.fptas.internal.general.program;

import java.util.Arrays;
import java.util.Optional;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * The pairs of items that exclude each other, in a packing. They come from the <i>cliques</i>: the
 * constraints that have room for any one of their items, but for no two. The arrays are only to be
 * read.
 */
public final class ConflictGraph {
  /** Long cliques are cheaper to keep as constraints than as so many pairs for each entry. */
  private static final long MOST_PAIRS_PER_ENTRY = 100;

  /** By constraint. */
  public final boolean[] isClique;

  /**
   * The neighbours of item {@code i} are those from {@code starts[i]} up to {@code starts[i + 1]}.
   */
  public final int[] starts;

  public final int[] neighbours;

  /** How many items are in more than one clique. */
  public final int sharedCount;

  private ConflictGraph(BinaryProgram program, boolean[] isClique, long pairs, Budget budget) {
    this.isClique = isClique;
    starts = new int[budget.reserveArray(program.itemCount() + 1L, 2 * Integer.BYTES)];
    neighbours = new int[budget.reserveArray(pairs, Integer.BYTES)];
    int[] lastSeenBy = new int[program.itemCount()];
    Arrays.fill(lastSeenBy, -1);
    SparseMatrix constraints = program.byItem;
    SparseMatrix items = program.byConstraint;
    int shared = 0;
    for (int item = 0, count = 0; item < lastSeenBy.length; item++) {
      lastSeenBy[item] = item;
      int cliques = 0;
      for (int entry = constraints.starts[item]; entry < constraints.starts[item + 1]; entry++) {
        int constraint = constraints.indices[entry];
        if (isClique[constraint] && !program.oversized[item]) {
          cliques++;
          budget.spend(items.length(constraint));
          for (int at = items.starts[constraint]; at < items.starts[constraint + 1]; at++) {
            int other = items.indices[at];
            if (lastSeenBy[other] != item && !program.oversized[other]) {
              lastSeenBy[other] = item;
              neighbours[count++] = other;
            }
          }
        }
      }
      starts[item + 1] = count;
      shared += cliques > 1 ? 1 : 0;
    }
    sharedCount = shared;
  }

  /** Returns the graph, if the program is a packing with some cliques that are not too long. */
  public static Optional<ConflictGraph> of(BinaryProgram program, Budget budget) {
    boolean[] isClique = new boolean[program.constraintCount()];
    SparseMatrix items = program.byConstraint;
    long pairs = 0;
    for (int constraint = 0; program.isPacking() && constraint < isClique.length; constraint++) {
      boolean excludes = program.small[constraint];
      for (int entry = items.starts[constraint];
          excludes && entry < items.starts[constraint + 1];
          entry++) {
        excludes = items.weights[entry] > program.rooms[constraint] / 2;
      }
      isClique[constraint] = excludes;
      pairs += excludes ? items.length(constraint) * (items.length(constraint) - 1L) : 0;
    }
    return pairs == 0 || pairs > MOST_PAIRS_PER_ENTRY * program.stepsPerPass()
        ? Optional.empty()
        : Optional.of(new ConflictGraph(program, isClique, pairs, budget));
  }

  /** Returns the mean number of an item's neighbours. */
  public double meanDegree() {
    return (double) starts[starts.length - 1] / (starts.length - 1);
  }
}
