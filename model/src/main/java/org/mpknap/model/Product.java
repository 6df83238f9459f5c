package org.mpknap.model;

import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Indices;

/**
 * One of the supplies that an {@link Instance} draws on, with the items that use it. Immutable.
 *
 * <p>Purchases are decided for each product alone. So a plan's value is the sum of {@linkplain
 * Plan#product its parts'}, and each product has scenarios of its own.
 */
public final class Product {
  private final String name;
  private final Instance instance;
  // Null if the product has all items.
  private final int @Nullable [] items;

  Product(String name, Instance instance, int @Nullable [] items) {
    this.name = name;
    this.instance = instance;
    this.items = items;
  }

  /** Returns the name, which is empty for the one supply of an instance without products. */
  public String name() {
    return name;
  }

  /**
   * Returns the product as an instance of its own: its supply and costs, and its items in their
   * order, without any limit or rule. Its {@linkplain Instance#scaled whole numbers} have the
   * scales of the whole instance.
   */
  public Instance instance() {
    return instance;
  }

  /** Returns the index in the whole instance of the product's item with this index. */
  public int item(int own) {
    Indices.item(own, instance.itemCount());
    return items == null ? own : items[own];
  }

  @Override
  public String toString() {
    return "Product[%s, %s]".formatted(name, instance);
  }
}
