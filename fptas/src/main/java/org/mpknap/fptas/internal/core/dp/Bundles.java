package org.mpknap.fptas.internal.core.dp;

import java.util.ArrayList;
import java.util.List;

/**
 * Names sets of identical items that are flipped as one. Bundles of 1, 2, 4 and so on make up any
 * number of copies, so a thousand take ten steps. A single item is its own bundle.
 */
final class Bundles {
  private final int itemCount;
  private final List<int[]> members = new ArrayList<>();

  Bundles(int itemCount) {
    this.itemCount = itemCount;
  }

  int of(int[] copies) {
    members.add(copies);
    return itemCount + members.size() - 1;
  }

  /** Returns one of the bundle's items. */
  int item(int bundle) {
    return bundle < itemCount ? bundle : members.get(bundle - itemCount)[0];
  }

  int count(int bundle) {
    return bundle < itemCount ? 1 : members.get(bundle - itemCount).length;
  }

  /** Returns all items of these bundles. */
  int[] items(int[] bundles) {
    int total = 0;
    for (int bundle : bundles) {
      total += count(bundle);
    }
    int[] items = new int[total];
    int next = 0;
    for (int bundle : bundles) {
      if (bundle < itemCount) {
        items[next] = bundle;
      } else {
        System.arraycopy(members.get(bundle - itemCount), 0, items, next, count(bundle));
      }
      next += count(bundle);
    }
    return items;
  }
}
