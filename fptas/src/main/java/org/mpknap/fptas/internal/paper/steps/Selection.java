package org.mpknap.fptas.internal.paper.steps;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * An immutable set of items that is extended or joined in constant time. Selections share their
 * parts, so the garbage collector frees the history of every step that is dropped.
 */
public final class Selection {
  private static final int NO_ITEM = -1;

  /** The selection of no items. */
  public static final Selection EMPTY = new Selection(NO_ITEM, null, null);

  private final int item;
  private final @Nullable Selection left;
  private final @Nullable Selection right;

  private Selection(int item, @Nullable Selection left, @Nullable Selection right) {
    this.item = item;
    this.left = left;
    this.right = right;
  }

  /** Returns these items and one more. */
  public Selection with(int item) {
    return new Selection(item, this, null);
  }

  /** Returns the union with a selection that has no item in common with this one. */
  public Selection join(Selection other) {
    if (this == EMPTY) {
      return other;
    }
    return other == EMPTY ? this : new Selection(NO_ITEM, this, other);
  }

  /** Returns the indices of the items, as a new set. */
  public BitSet items() {
    BitSet items = new BitSet();
    Deque<Selection> pending = new ArrayDeque<>();
    pending.push(this);
    while (!pending.isEmpty()) {
      for (Selection part = pending.pop(); part != null; part = part.left) {
        if (part.item != NO_ITEM) {
          items.set(part.item);
        }
        if (part.right != null) {
          pending.push(part.right);
        }
      }
    }
    return items;
  }
}
