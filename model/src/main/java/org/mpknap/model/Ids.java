package org.mpknap.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The items' ids, packed into one text. Ids that are all positions take no memory. */
final class Ids {
  private static final int MAX_CHARS = 1_000_000_000;

  private final int count;
  private final String text;
  // Where each id ends in the text; empty if all ids are positions.
  private final int[] ends;
  // Open addressing, built when first needed. The low bits of a slot, as many as number the slots,
  // hold an item's index plus one. The high bits are those of its hash, so that a search seldom
  // reads the text of another id.
  private volatile int @Nullable [] table;

  private Ids(int count, String text, int[] ends) {
    this.count = count;
    this.text = text;
    this.ends = ends;
  }

  static Ids positions(int count) {
    return new Ids(count, "", new int[0]);
  }

  int count() {
    return count;
  }

  String get(int item) {
    return ends.length == 0 ? Integer.toString(item + 1) : text.substring(start(item), ends[item]);
  }

  /** Returns the index of the item with this id, or -1. */
  int indexOf(String id) {
    if (ends.length == 0) {
      return position(id) <= count ? position(id) - 1 : -1;
    }
    int[] slots = table;
    if (slots == null) {
      slots = index();
      table = slots;
    }
    return itemIn(slots, find(slots, hash(id, 0, id.length()), id, 0, id.length()));
  }

  boolean arePositions() {
    return ends.length == 0;
  }

  /** Returns the ids that have these indices. */
  Ids select(int[] items) {
    Builder selected = new Builder();
    for (int item : items) {
      selected.add(get(item));
    }
    return selected.unchecked();
  }

  boolean hasSameText(Ids that) {
    return count == that.count && text.equals(that.text) && Arrays.equals(ends, that.ends);
  }

  private int start(int item) {
    return item == 0 ? 0 : ends[item - 1];
  }

  /**
   * Returns whether each id is longer than the one before, or as long and later in the alphabet.
   * Then none is repeated, and exports that are sorted by their number need no hash table.
   */
  private boolean isAscending() {
    for (int item = 1; item < count; item++) {
      if (!followsPrevious(item)) {
        return false;
      }
    }
    return true;
  }

  private boolean followsPrevious(int item) {
    int previous = start(item - 1);
    int own = start(item);
    int order = (ends[item] - own) - (own - previous);
    for (int i = 0; order == 0 && own + i < ends[item]; i++) {
      order = text.charAt(own + i) - text.charAt(previous + i);
    }
    return order > 0;
  }

  /** Builds the hash table, and thereby proves that no id is repeated. */
  private int[] index() {
    int[] slots = new int[Integer.highestOneBit(count + count / 2) * 2];
    // With the hashes at hand, the processor can wait for several slots at once.
    int[] hashes = new int[count];
    for (int item = 0; item < count; item++) {
      hashes[item] = hash(text, start(item), ends[item]);
    }
    for (int item = 0; item < count; item++) {
      int slot = find(slots, hashes[item], text, start(item), ends[item] - start(item));
      if (slots[slot] != 0) {
        throw Place.item(item, "id")
            .error(
                "\"%s\" is already the id of item %s. Give each item its own id.",
                get(item), itemIn(slots, slot) + 1);
      }
      slots[slot] = (hashes[item] & -slots.length) | (item + 1);
    }
    return slots;
  }

  /** Returns the slot that holds the id, or else the free one where it belongs. */
  private int find(int[] slots, int hash, String source, int from, int length) {
    for (int slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      int item = itemIn(slots, slot);
      if (item < 0
          || (((slots[slot] ^ hash) & -slots.length) == 0
              && ends[item] - start(item) == length
              && text.regionMatches(start(item), source, from, length))) {
        return slot;
      }
    }
  }

  /** Returns -1 for a free slot. */
  private static int itemIn(int[] slots, int slot) {
    return (slots[slot] & (slots.length - 1)) - 1;
  }

  private static int hash(String source, int from, int to) {
    long hash = 0;
    for (int i = from; i < to; i++) {
      hash = (hash + source.charAt(i) + 1) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 29;
    }
    return (int) hash;
  }

  /** Returns the positive number that the id spells in canonical form, or 0. */
  private static int position(CharSequence id) {
    if (id.length() == 0 || id.length() > 9 || id.charAt(0) == '0') {
      return 0;
    }
    int number = 0;
    for (int i = 0; i < id.length(); i++) {
      int digit = id.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return 0;
      }
      number = 10 * number + digit;
    }
    return number;
  }

  /** Collects ids in order. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private int[] ends = new int[0];
    private int count;
    // The ids to start from. They are shared, and copied into this builder only when one is added.
    private @Nullable Ids source;

    Builder() {}

    Builder(Ids source) {
      this.source = source;
    }

    /** Adds an id; null stands for the item's position. */
    void add(@Nullable CharSequence id) {
      if (source != null) {
        text.append(source.text);
        ends = source.ends.length == 0 ? ends : Arrays.copyOf(source.ends, source.count + 16);
        count = source.count;
        source = null;
      }
      if (ends.length == 0 && (id == null || position(id) == count + 1)) {
        count++;
        return;
      }
      if (id != null && id.length() > MAX_CHARS - text.length()) {
        throw Place.item(count, "id")
            .error("the ids pass %s characters in all. Use shorter ones.", MAX_CHARS);
      }
      if (ends.length == 0) {
        ends = new int[count + 16];
        Arrays.setAll(ends, item -> item < count ? text.append(item + 1).length() : 0);
      } else if (count == ends.length) {
        ends = Arrays.copyOf(ends, count + count / 2);
      }
      ends[count] = (id == null ? text.append(count + 1) : text.append(id)).length();
      count++;
    }

    /** Returns the ids so far, or throws if one is repeated. */
    Ids build() {
      Ids ids = unchecked();
      if (ends.length > 0 && !ids.isAscending()) {
        ids.index();
      }
      return ids;
    }

    /** Returns the ids so far, of which some may be repeated. */
    Ids unchecked() {
      return source != null
          ? source
          : new Ids(count, text.toString(), Arrays.copyOf(ends, Math.min(count, ends.length)));
    }
  }
}
