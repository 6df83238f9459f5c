package org.mpknap.fptas.internal.choice;

import org.mpknap.fptas.internal.runtime.Budget;

/** Partial choices that no other dominates: by falling stock, and so by strictly rising gain. */
final class ChoiceStates {
  private static final int BYTES_PER_STATE = 24;

  long[] stocks = {};
  long[] gains = {};

  /** A state's node in the tree of switches, or its complement if the state makes a further one. */
  int[] nodes = {};

  /** That further switch. */
  int[] switches = {};

  int count;

  /** Empties the list, and makes room for so many states. */
  void clear(long room, Budget budget) {
    count = 0;
    if (room > stocks.length) {
      budget.release((long) BYTES_PER_STATE * stocks.length);
      int length = budget.reserveArray(2 * room + 32, BYTES_PER_STATE);
      stocks = new long[length];
      gains = new long[length];
      nodes = new int[length];
      switches = new int[length];
    }
  }

  /** Adds a state with no more stock than the last, unless it is dominated. */
  void append(long stock, long gain, int node, int made) {
    if (count == 0 || gain > gains[count - 1]) {
      int slot = count > 0 && stock == stocks[count - 1] ? count - 1 : count++;
      stocks[slot] = stock;
      gains[slot] = gain;
      nodes[slot] = node;
      switches[slot] = made;
    }
  }

  void append(ChoiceStates from, int state) {
    append(from.stocks[state], from.gains[state], from.nodes[state], from.switches[state]);
  }

  /**
   * Lets a state stand for those after it that gain less than a step more, and gives it their gain.
   */
  void mergeWithin(long step) {
    int kept = 0;
    for (int state = 0; state < count; kept++) {
      long first = gains[state];
      stocks[kept] = stocks[state];
      nodes[kept] = nodes[state];
      switches[kept] = switches[state];
      while (state < count && gains[state] - first < step) {
        state++;
      }
      gains[kept] = gains[state - 1];
    }
    count = kept;
  }
}
