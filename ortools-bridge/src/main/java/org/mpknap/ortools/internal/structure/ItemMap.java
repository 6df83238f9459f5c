package org.mpknap.ortools.internal.structure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Plan;
import org.mpknap.model.Rule;

/**
 * Gives a model's whole columns their items. A column has one for each period and product that it
 * draws on, and these go together. Where it adds to a supply, the item is its complement.
 */
final class ItemMap {
  private static final int NONE = -1;

  private final WorkingModel model;
  private final InstanceBuilder builder;
  // By column: the item that has its reward, and whether that counts from the column's upper end.
  private final int[] items;
  private final boolean[] complemented;
  private int count;

  ItemMap(WorkingModel model, InstanceBuilder builder) {
    this.model = model;
    this.builder = builder;
    items = new int[model.columnCount()];
    Arrays.fill(items, NONE);
    complemented = new boolean[items.length];
  }

  /** Adds an item for the column, which has no reward yet. */
  void add(int column, boolean isComplement, long size, int deadline, @Nullable String product) {
    long copies = (long) model.upper[column];
    int item = add(size, deadline, product);
    if (copies > 1) {
      builder.quantity(copies);
    }
    if (items[column] == NONE) {
      items[column] = item;
      complemented[column] = isComplement;
    } else if (complemented[column] == isComplement) {
      builder.rule(Rule.together(List.of(id(column), idOfItem(item))));
    } else {
      builder.rule(
          Rule.count(List.of(id(column), idOfItem(item))).withAtLeast(copies).withAtMost(copies));
    }
  }

  /** Adds an item that stands for no column, and that every plan serves. */
  void addCommitted(long size, int deadline, @Nullable String product) {
    builder.setCommitted(add(size, deadline, product), true);
  }

  /** Gives the items the columns' gains, rounded up, and returns what the complements leave out. */
  double setRewards(double[] gains, WholeUnit money) {
    long[] rewards = new long[count];
    double constant = 0;
    for (int column : columns()) {
      rewards[items[column]] = money.up(complemented[column] ? -gains[column] : gains[column]);
      constant += complemented[column] ? gains[column] * model.upper[column] : 0;
    }
    builder.rewards(rewards);
    return constant;
  }

  /** Returns the columns that have an item. */
  List<Integer> columns() {
    List<Integer> columns = new ArrayList<>();
    for (int column = 0; column < items.length; column++) {
      if (has(column)) {
        columns.add(column);
      }
    }
    return columns;
  }

  boolean has(int column) {
    return items[column] != NONE;
  }

  int item(int column) {
    return items[column];
  }

  String id(int column) {
    return idOfItem(items[column]);
  }

  boolean isComplemented(int column) {
    return complemented[column];
  }

  /** Returns the column's value in the user's model, under a plan. */
  long value(int column, Plan plan) {
    long copies = plan.count(items[column]);
    long fromOrigin = complemented[column] ? (long) model.upper[column] - copies : copies;
    return (long) model.origins[column] + (model.turned[column] ? -fromOrigin : fromOrigin);
  }

  private int add(long size, int deadline, @Nullable String product) {
    builder.item(0L, size, deadline);
    if (product != null) {
      builder.ofProduct(product);
    }
    return count++;
  }

  private static String idOfItem(int item) {
    return Integer.toString(item + 1);
  }
}
