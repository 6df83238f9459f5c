package org.mpknap.model;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.DecimalColumn.Multiplicity;
import org.mpknap.model.internal.Indices;

/**
 * The items in whole numbers, one array for each attribute. Instances may share these arrays, so
 * nothing writes to them. There are no quantities if all are 1.
 */
@SuppressWarnings("ArrayRecordComponent") // Compared by hasSameNumbers only.
record ItemColumns(
    long[] rewards, long[] sizes, int[] deadlines, long[] quantities, BitSet committed) {

  boolean hasSameNumbers(ItemColumns that) {
    return Arrays.equals(rewards, that.rewards)
        && Arrays.equals(sizes, that.sizes)
        && Arrays.equals(deadlines, that.deadlines)
        && Arrays.equals(quantities, that.quantities)
        && committed.equals(that.committed);
  }

  /** Returns the items with these indices, in this order. */
  ItemColumns select(int[] items) {
    BitSet stillCommitted = new BitSet();
    for (int item = 0; item < items.length && !committed.isEmpty(); item++) {
      stillCommitted.set(item, committed.get(items[item]));
    }
    boolean hasCopies =
        quantities.length > 0 && Arrays.stream(items).anyMatch(item -> quantities[item] > 1);
    return new ItemColumns(
        select(rewards, items),
        select(sizes, items),
        Arrays.stream(items).map(item -> deadlines[item]).toArray(),
        hasCopies ? select(quantities, items) : new long[0],
        stillCommitted);
  }

  private static long[] select(long[] column, int[] items) {
    return Arrays.stream(items).mapToLong(item -> column[item]).toArray();
  }

  /** Collects and edits items in the user's decimals. It copies a column when it first writes. */
  static final class Builder {
    private Ids.Builder ids = new Ids.Builder();
    // Whether the ids only stand for positions, so that they may change when items are dropped.
    private boolean anonymous;
    private DecimalColumn rewards = new DecimalColumn();
    private DecimalColumn sizes = new DecimalColumn();
    private int[] deadlines = new int[16];
    // Items past the end have one copy.
    private long[] quantities = {};
    private BitSet committed = new BitSet();
    private int count;
    private @Nullable ItemColumns source;

    Builder() {}

    /** Starts from these items. Without ids they are anonymous. */
    Builder(ItemColumns source, @Nullable Ids ids, int sizeScale, int moneyScale) {
      this.source = source;
      count = source.rewards.length;
      this.ids = new Ids.Builder(ids != null ? ids : Ids.positions(count));
      anonymous = ids == null;
      rewards = DecimalColumn.sharing(source.rewards, moneyScale);
      sizes = DecimalColumn.sharing(source.sizes, sizeScale);
      deadlines = source.deadlines;
      quantities = source.quantities;
      committed = (BitSet) source.committed.clone();
    }

    int count() {
      return count;
    }

    DecimalColumn rewards() {
      return rewards;
    }

    DecimalColumn sizes() {
      return sizes;
    }

    Multiplicity copies() {
      return quantities.length == 0 ? Multiplicity.ONCE : this::quantity;
    }

    void add(@Nullable CharSequence id, long reward, long size, int deadline) {
      if (size < 0) {
        checkSize(count, BigDecimal.valueOf(size));
      }
      open(id, deadline);
      rewards.add(reward);
      sizes.add(size);
    }

    void add(@Nullable CharSequence id, BigDecimal reward, BigDecimal size, int deadline) {
      BigDecimal checkedReward = Place.item(count, "reward").inRange(reward);
      BigDecimal checkedSize = checkSize(count, size);
      open(id, deadline);
      rewards.add(checkedReward);
      sizes.add(checkedSize);
    }

    void addAll(DecimalColumn newRewards, DecimalColumn newSizes, int[] newDeadlines) {
      for (int i = 0; i < newDeadlines.length; i++) {
        if (newSizes.isNegative(i)) {
          checkSize(count, newSizes.get(i));
        }
        open(null, newDeadlines[i]);
        rewards.addFrom(newRewards, i);
        sizes.addFrom(newSizes, i);
      }
    }

    /** Adds another builder's items. One whose id is its position gets its position here. */
    void addAll(Builder other) {
      Ids theirs = other.ids.unchecked();
      for (int item = 0; item < other.count; item++) {
        open(theirs.arePositions() ? null : theirs.get(item), other.deadlines[item]);
        rewards.addFrom(other.rewards, item);
        sizes.addFrom(other.sizes, item);
        setQuantity(count - 1, other.quantity(item));
        setCommitted(count - 1, other.committed.get(item));
      }
    }

    void setRewards(DecimalColumn rewards) {
      if (rewards.count() != count) {
        throw Place.field("reward")
            .error("there are %s for %s items. Give one for each item.", rewards.count(), count);
      }
      this.rewards = rewards;
    }

    void setReward(int item, BigDecimal reward) {
      rewards.set(Indices.item(item, count), Place.item(item, "reward").inRange(reward));
    }

    void setSize(int item, BigDecimal size) {
      sizes.set(Indices.item(item, count), checkSize(item, size));
    }

    void setDeadline(int item, int deadline) {
      checkDeadline(Indices.item(item, count), deadline);
      if (deadline != deadlines[item]) {
        if (source != null && deadlines == source.deadlines) {
          deadlines = deadlines.clone();
        }
        deadlines[item] = deadline;
      }
    }

    void setQuantity(int item, long quantity) {
      Indices.item(item, count);
      if (quantity < 1) {
        throw Place.item(item, "quantity")
            .error("%s is below 1. Give a number of copies from 1, or drop the item.", quantity);
      }
      if (quantity != quantity(item)) {
        if (item >= quantities.length) {
          quantities = quantities(DecimalColumn.grown(count));
        } else if (source != null && quantities == source.quantities) {
          quantities = quantities.clone();
        }
        quantities[item] = quantity;
      }
    }

    void setCommitted(int item, boolean isCommitted) {
      committed.set(Indices.item(item, count), isCommitted);
    }

    void clearQuantities() {
      quantities = new long[0];
    }

    void clearCommitted() {
      committed.clear();
    }

    /** Drops all items but those with these ascending indices. */
    void keep(int[] kept) {
      ids = new Ids.Builder(idsAfterKeeping(kept));
      rewards = rewards.select(kept);
      sizes = sizes.select(kept);
      deadlines = Arrays.stream(kept).map(item -> deadlines[item]).toArray();
      if (quantities.length > 0) {
        quantities = Arrays.stream(kept).mapToLong(this::quantity).toArray();
      }
      BitSet stillCommitted = new BitSet();
      for (int item = 0; item < kept.length; item++) {
        stillCommitted.set(item, committed.get(kept[item]));
      }
      committed = stillCommitted;
      count = kept.length;
    }

    Ids ids() {
      return ids.build();
    }

    Ids idsAfterKeeping(int[] kept) {
      return anonymous ? Ids.positions(kept.length) : ids.unchecked().select(kept);
    }

    void requireDeadlinesWithin(int periods) {
      for (int item = 0; item < count; item++) {
        if (deadlines[item] > periods) {
          throw Place.item(item, "deadline")
              .error(
                  "%s is after the last period, %s. Use 1 to %s, or give supply for more periods.",
                  deadlines[item], periods, periods);
        }
      }
    }

    ItemColumns build(Scaling scaling) {
      long[] builtQuantities = buildQuantities();
      return new ItemColumns(
          scale(rewards, scaling.moneyScale(), scaling.gains(), "reward"),
          scale(sizes, scaling.sizeScale(), scaling.costs(), "size"),
          source != null && deadlines == source.deadlines
              ? deadlines
              : Arrays.copyOf(deadlines, count),
          builtQuantities,
          (BitSet) committed.clone());
    }

    private long[] scale(DecimalColumn column, int scale, RoundingMode rounding, String field) {
      long[] scaled = column.scaled(scale, rounding, copies()).orElse(null);
      if (scaled == null) {
        String subject = "the total over all items" + (quantities.length > 0 ? " and copies" : "");
        throw Place.field(field).tooLarge(subject, scale);
      }
      return scaled;
    }

    private long[] buildQuantities() {
      long total = 0;
      for (int item = 0; item < count && quantities.length > 0; item++) {
        if (quantity(item) > ScaledInstance.MAX_TOTAL - total) {
          throw Place.item(item, "quantity")
              .error(
                  "the copies of all items pass the limit of %s. Use fewer and larger lots.",
                  ScaledInstance.MAX_TOTAL);
        }
        total += quantity(item);
      }
      if (total <= count) {
        return new long[0];
      }
      boolean unchanged = source != null && quantities == source.quantities;
      return unchanged && quantities.length == count ? quantities : quantities(count);
    }

    private long quantity(int item) {
      return item < quantities.length ? quantities[item] : 1;
    }

    private long[] quantities(int length) {
      long[] copy = new long[length];
      Arrays.setAll(copy, this::quantity);
      return copy;
    }

    private void open(@Nullable CharSequence id, int deadline) {
      if (count == InstanceBuilder.MAX_ITEMS) {
        throw Place.field("items").error("there are more than %s, the limit. Use fewer.", count);
      }
      checkDeadline(count, deadline);
      ids.add(id);
      anonymous &= id == null;
      if (count == deadlines.length) {
        deadlines = Arrays.copyOf(deadlines, DecimalColumn.grown(count));
      }
      deadlines[count++] = deadline;
    }

    private static BigDecimal checkSize(int item, BigDecimal size) {
      return Place.item(item, "size").nonNegative(size, "Sizes");
    }

    private static void checkDeadline(int item, int deadline) {
      if (deadline < 1) {
        throw Place.item(item, "deadline")
            .error("%s is before the first period. Periods count from 1.", deadline);
      }
    }
  }
}
