package org.mpknap.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.DecimalColumn;
import org.mpknap.model.internal.DecimalColumn.Multiplicity;
import org.mpknap.model.internal.Decimals;
import org.mpknap.model.internal.Indices;
import org.mpknap.model.internal.LimitRows;

/** Collects and checks limits. Their items may be named before they are added. */
final class LimitRowsBuilder {
  /** A limit on the items with these ids, or if there are none, with these indices. */
  @SuppressWarnings("ArrayRecordComponent") // A private carrier, never compared.
  private record Row(
      Place place, List<String> ids, int[] items, DecimalColumn weights, BigDecimal atMost) {}

  // Limits that are taken over as they stand, until an edit turns them into rows.
  private LimitRows source;
  private final List<Row> rows = new ArrayList<>();

  LimitRowsBuilder(LimitRows source) {
    this.source = source;
  }

  void add(@Nullable String name, Collection<String> ids, Number atMost, Precision precision) {
    long[] ones = new long[ids.size()];
    Arrays.fill(ones, 1);
    Place place = next(name, "items");
    DecimalColumn weights = DecimalColumn.sharing(ones, 0);
    rows.add(new Row(place, List.copyOf(ids), new int[0], weights, cap(place, atMost, precision)));
  }

  void add(
      @Nullable String name,
      Map<String, ? extends Number> weights,
      Number atMost,
      Precision precision) {
    Place place = next(name, "weights");
    List<String> ids = new ArrayList<>(weights.size());
    DecimalColumn column = new DecimalColumn();
    for (Map.Entry<String, ? extends Number> entry : weights.entrySet()) {
      BigDecimal weight = precision.read(entry.getValue(), place);
      if (weight.signum() < 0) {
        throw negativeWeight(place, weight, "\"" + entry.getKey() + "\"");
      }
      ids.add(entry.getKey());
      column.add(place.inRange(weight));
    }
    rows.add(new Row(place, ids, new int[0], column, cap(place, atMost, precision)));
  }

  void add(@Nullable String name, int[] items, long[] weights, long atMost) {
    Place place = next(name, "weights");
    if (items.length != weights.length) {
      throw place.error(
          "there are %s for %s items. Give one for each item.", weights.length, items.length);
    }
    for (int i = 0; i < items.length; i++) {
      if (weights[i] < 0) {
        throw negativeWeight(place, weights[i], "the item with index " + items[i]);
      }
    }
    DecimalColumn column = DecimalColumn.sharing(weights.clone(), 0);
    BigDecimal cap = cap(place, atMost, Precision.AS_PRINTED);
    rows.add(new Row(place, List.of(), items.clone(), column, cap));
  }

  boolean isEmpty() {
    return source.count() + rows.size() == 0;
  }

  void setAtMost(int limit, Number atMost, Precision precision) {
    unpack();
    Row row = rows.get(Indices.limit(limit, rows.size()));
    rows.set(
        limit,
        new Row(row.place, row.ids, row.items, row.weights, cap(row.place, atMost, precision)));
  }

  /** Drops all items but those with these ascending indices, before the item table does. */
  void keep(int[] kept, ItemColumns.Builder items) {
    unpack();
    if (rows.isEmpty()) {
      return;
    }
    Ids ids = items.ids();
    int[] newIndex = new int[items.count()];
    Arrays.fill(newIndex, -1);
    for (int i = 0; i < kept.length; i++) {
      newIndex[kept[i]] = i;
    }
    List<Row> resolved = rows.stream().map(row -> resolve(row, ids)).toList();
    rows.clear();
    for (Row row : resolved) {
      int[] entries =
          IntStream.range(0, row.items.length).filter(e -> newIndex[row.items[e]] >= 0).toArray();
      int[] indices = Arrays.stream(entries).map(e -> newIndex[row.items[e]]).toArray();
      rows.add(new Row(row.place, List.of(), indices, row.weights.select(entries), row.atMost));
    }
  }

  LimitRows build(Ids ids, Multiplicity copies, Scaling scaling) {
    if (rows.isEmpty() && totalsFit(source, copies)) {
      return source;
    }
    unpack();
    long entries = rows.stream().mapToLong(row -> row.weights.count()).sum();
    if (entries > InstanceBuilder.MAX_LIMIT_ENTRIES) {
      throw Place.field("limits")
          .error(
              "they name items more than %s times in all, the limit. Use fewer.",
              InstanceBuilder.MAX_LIMIT_ENTRIES);
    }
    String[] names = new String[rows.size()];
    int[] starts = new int[rows.size() + 1];
    int[] items = new int[(int) entries];
    long[] weights = new long[items.length];
    long[] atMost = new long[rows.size()];
    int[] scales = new int[rows.size()];
    int count = 0;
    for (int limit = 0; limit < names.length; limit++) {
      Row row = resolve(rows.get(limit), ids);
      Multiplicity times = entry -> copies.of(row.items[entry]);
      int scale = scale(row, times, scaling);
      long[] scaled = row.weights.scaled(scale, scaling.costs(), times).orElse(null);
      if (scaled == null) {
        throw row.place.tooLarge("the total over all items and copies", scale);
      }
      for (int entry = 0; entry < scaled.length; entry++) {
        if (scaled[entry] > 0) {
          items[count] = row.items[entry];
          weights[count++] = scaled[entry];
        }
      }
      names[limit] = row.place.name();
      starts[limit + 1] = count;
      atMost[limit] = Scaling.scale(row.atMost, scale, scaling.gains(), capPlace(row.place));
      scales[limit] = scale;
    }
    return new LimitRows(
        names, starts, Arrays.copyOf(items, count), Arrays.copyOf(weights, count), atMost, scales);
  }

  private static int scale(Row row, Multiplicity times, Scaling scaling) {
    int decimals = Math.max(row.weights.decimals(), row.atMost.scale());
    return scaling.isExact()
        ? decimals
        : Scaling.affordable(
            decimals, Math.max(row.weights.magnitude(times), row.atMost.doubleValue()));
  }

  /** Returns whether the limits are still within range, as they may not be with new quantities. */
  private static boolean totalsFit(LimitRows limits, Multiplicity copies) {
    for (int limit = 0; limit < limits.count(); limit++) {
      long room = ScaledInstance.MAX_TOTAL;
      for (int entry = limits.starts()[limit]; entry < limits.starts()[limit + 1]; entry++) {
        long times = copies.of(limits.items()[entry]);
        if (limits.weights()[entry] > (times == 1 ? room : room / times)) {
          return false;
        }
        room -= limits.weights()[entry] * times;
      }
    }
    return true;
  }

  /** Returns the row with ascending indices in place of ids, once sure that each names one item. */
  private static Row resolve(Row row, Ids ids) {
    int count = row.weights.count();
    // The item in the high half, and its entry in the low half, so that one sort orders both.
    long[] keys = new long[count];
    for (int entry = 0; entry < count; entry++) {
      keys[entry] = ((long) indexOf(row, entry, ids) << 32) | entry;
    }
    Arrays.sort(keys);
    int[] items = new int[count];
    int[] entries = new int[count];
    for (int i = 0; i < count; i++) {
      items[i] = (int) (keys[i] >> 32);
      entries[i] = (int) keys[i];
      if (i > 0 && items[i] == items[i - 1]) {
        throw row.place.error("\"%s\" is given twice. Name each item once.", ids.get(items[i]));
      }
    }
    return new Row(row.place, List.of(), items, row.weights.select(entries), row.atMost);
  }

  private static int indexOf(Row row, int entry, Ids ids) {
    if (row.ids.isEmpty()) {
      int item = row.items[entry];
      if (item < 0 || item >= ids.count()) {
        throw row.place.error(
            "there is no item with index %s. There are %s items, indexed from 0.",
            item, ids.count());
      }
      return item;
    }
    int item = ids.indexOf(row.ids.get(entry));
    if (item < 0) {
      throw row.place.error(
          "no item has the id \"%s\". Correct it, or take it out of the limit.",
          row.ids.get(entry));
    }
    return item;
  }

  private void unpack() {
    List<Row> unpacked = new ArrayList<>();
    for (int limit = 0; limit < source.count(); limit++) {
      int from = source.starts()[limit];
      int to = source.starts()[limit + 1];
      int scale = source.scales()[limit];
      unpacked.add(
          new Row(
              Place.limit(limit, source.names()[limit], "weights"),
              List.of(),
              Arrays.copyOfRange(source.items(), from, to),
              DecimalColumn.sharing(Arrays.copyOfRange(source.weights(), from, to), scale),
              Decimals.of(source.atMost()[limit], scale)));
    }
    if (!unpacked.isEmpty()) {
      rows.addAll(0, unpacked);
      source = LimitRows.NONE;
    }
  }

  private Place next(@Nullable String name, String field) {
    int limit = source.count() + rows.size();
    return Place.limit(limit, name != null ? name : Integer.toString(limit + 1), field);
  }

  private static BigDecimal cap(Place row, Number atMost, Precision precision) {
    Place place = capPlace(row);
    return place.nonNegative(precision.read(atMost, place), "A limit");
  }

  private static Place capPlace(Place row) {
    return Place.limit(row.limit(), row.name(), "atMost");
  }

  private static InvalidInstanceException negativeWeight(Place place, Number weight, String item) {
    return place.error(
        "%s for %s is negative. Weights must be 0 or more, or make this limit a rule.",
        weight, item);
  }
}
