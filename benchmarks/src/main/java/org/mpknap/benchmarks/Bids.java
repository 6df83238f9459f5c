package org.mpknap.benchmarks;

import org.mpknap.model.InstanceBuilder;

/** The items that a name counts, by column. Rules may add further ones. */
final class Bids {
  final long[] rewards;
  final long[] sizes;
  final int[] deadlines;
  final int[] quantities;

  /** Counted from 1. All are 0 where there are no products. */
  final int[] products;

  Bids(int count) {
    rewards = new long[count];
    sizes = new long[count];
    deadlines = new int[count];
    quantities = new int[count];
    products = new int[count];
  }

  static String id(int bid) {
    return "b" + (bid + 1);
  }

  static String productName(int product) {
    return "product" + product;
  }

  int count() {
    return sizes.length;
  }

  void addTo(InstanceBuilder builder) {
    for (int bid = 0; bid < count(); bid++) {
      completeLike(bid, builder.item(id(bid), rewards[bid], sizes[bid], deadlines[bid]));
    }
  }

  /** Gives the builder's last item the quantity and the product of a bid. */
  void completeLike(int bid, InstanceBuilder builder) {
    if (quantities[bid] > 1) {
      builder.quantity(quantities[bid]);
    }
    if (products[bid] > 0) {
      builder.ofProduct(productName(products[bid]));
    }
  }
}
