package org.mpknap.fptas.internal.general.heuristics;

import org.mpknap.fptas.internal.arithmetic.OrderStatistic;

/**
 * Keeps the entries of lowest score, each a state's slot with an option, in linear time. Entries
 * stay in the order in which they were added.
 */
final class Shortlist {
  private final int capacity;
  private final double[] scores;
  private final int[] slots;
  private final int[] options;
  private final double[] scratch;
  private int size;
  private double cutoff;

  Shortlist(int capacity) {
    this.capacity = capacity;
    scores = new double[2 * capacity];
    slots = new int[scores.length];
    options = new int[scores.length];
    scratch = new double[scores.length];
  }

  void clear() {
    size = 0;
    cutoff = Double.POSITIVE_INFINITY;
  }

  /** Returns a score that is known to be too high. */
  double cutoff() {
    return cutoff;
  }

  void add(double score, int slot, int option) {
    scores[size] = score;
    slots[size] = slot;
    options[size++] = option;
    if (size == scores.length) {
      trim();
    }
  }

  /** Drops the worst entries beyond the capacity. */
  void trim() {
    if (size <= capacity) {
      return;
    }
    System.arraycopy(scores, 0, scratch, 0, size);
    cutoff = OrderStatistic.select(scratch, size, capacity - 1);
    int ties = capacity;
    for (int entry = 0; entry < size; entry++) {
      ties -= scores[entry] < cutoff ? 1 : 0;
    }
    int kept = 0;
    for (int entry = 0; entry < size; entry++) {
      if (scores[entry] < cutoff || (scores[entry] == cutoff && ties-- > 0)) {
        scores[kept] = scores[entry];
        slots[kept] = slots[entry];
        options[kept++] = options[entry];
      }
    }
    size = kept;
  }

  int size() {
    return size;
  }

  double score(int entry) {
    return scores[entry];
  }

  int slot(int entry) {
    return slots[entry];
  }

  int option(int entry) {
    return options[entry];
  }
}
