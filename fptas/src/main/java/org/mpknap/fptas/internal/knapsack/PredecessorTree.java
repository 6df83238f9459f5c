package org.mpknap.fptas.internal.knapsack;

import java.util.Arrays;
import org.mpknap.fptas.internal.runtime.Budget;

/**
 * Remembers how each state came about, as a tree of flipped items in which states share their
 * common past. Branches that lead to no living state are collected when the tree is full.
 */
public final class PredecessorTree {
  /** The node of a state that has flipped nothing. */
  public static final int ROOT = 0;

  private final Budget budget;
  // A parent always comes before its children.
  private int[] parents = new int[256];
  private int[] items = new int[256];
  private int size = 1;

  public PredecessorTree(Budget budget) {
    this.budget = budget;
  }

  /** Replaces each {@code ~node} among the first {@code count} with a child that flips the item. */
  public void extend(int[] nodes, int count, int item) {
    if (size + count >= parents.length) {
      makeRoom(nodes, count);
    }
    // Every state writes a node, but only a flipped one, whose mask is all ones, keeps it.
    int next = size;
    for (int state = 0; state < count; state++) {
      int node = nodes[state];
      int flipped = node >> 31;
      parents[next] = ~node;
      items[next] = item;
      nodes[state] = (next & flipped) | (node & ~flipped);
      next -= flipped;
    }
    size = next;
  }

  /** As {@link #extend(int[], int, int)}, with an item of its own for each state. */
  public void extend(int[] nodes, int count, int[] ownItems) {
    if (size + count >= parents.length) {
      makeRoom(nodes, count);
    }
    for (int state = 0; state < count; state++) {
      nodes[state] = nodes[state] < 0 ? add(~nodes[state], ownItems[state]) : nodes[state];
    }
  }

  /** Returns a new child of the node that flips the item. No node is collected or moved. */
  public int add(int parent, int item) {
    if (size == parents.length) {
      grow(2L * size);
    }
    parents[size] = parent;
    items[size] = item;
    return size++;
  }

  /** Returns the items flipped on the way to the node. */
  public int[] flips(int node) {
    int depth = 0;
    for (int at = node; at != ROOT; at = parents[at]) {
      depth++;
    }
    int[] flips = new int[depth];
    for (int at = node; at != ROOT; at = parents[at]) {
      flips[--depth] = items[at];
    }
    return flips;
  }

  private void makeRoom(int[] nodes, int count) {
    collect(nodes, count);
    // Leaving two thirds free makes collection cost O(1) for each node added.
    long needed = 3L * (size + count);
    if (needed > parents.length) {
      grow(needed + needed / 2);
    }
  }

  private void grow(long length) {
    int capacity = budget.reserveArray(length, 2 * Integer.BYTES);
    budget.release(2L * Integer.BYTES * parents.length);
    parents = Arrays.copyOf(parents, capacity);
    items = Arrays.copyOf(items, capacity);
  }

  private void collect(int[] nodes, int count) {
    // The expression node ^ (node >> 31) reads a node whether or not it is marked as ~node.
    // First 1 for each living node, then its new place.
    int[] places = new int[budget.reserveArray(size, Integer.BYTES)];
    for (int state = 0; state < count; state++) {
      places[nodes[state] ^ (nodes[state] >> 31)] = 1;
    }
    for (int node = size - 1; node > ROOT; node--) {
      places[parents[node]] |= places[node];
    }
    budget.spend(size / 4);
    places[ROOT] = ROOT;
    int next = 1;
    for (int node = 1; node < size; node++) {
      int living = places[node];
      places[node] = next;
      parents[next] = places[parents[node]];
      items[next] = items[node];
      next += living;
    }
    for (int state = 0; state < count; state++) {
      int flipped = nodes[state] >> 31;
      nodes[state] = places[nodes[state] ^ flipped] ^ flipped;
    }
    size = next;
    budget.release((long) Integer.BYTES * places.length);
    budget.check();
  }
}
