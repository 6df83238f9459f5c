package org.mpknap.formats.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.column.ColumnReading;
import org.mpknap.formats.internal.unit.Unit;
import org.mpknap.model.Instance;
import org.mpknap.model.Product;

/**
 * What a file said around an instance, which outputs need in order to speak its owner's language.
 *
 * @param periodLabels empty if periods go by their numbers
 * @param clock null unless the items are jobs
 * @param rowsLeftOut how many bids or jobs the options left out
 * @param products one for each product of an instance that a table gave several
 */
public record Presentation(
    ItemRows rows,
    List<String> periodLabels,
    @Nullable MachineClock clock,
    @Nullable String product,
    List<ColumnReading> columns,
    @Nullable Unit sizeUnit,
    @Nullable Unit currency,
    int rowsLeftOut,
    List<Presentation> products) {

  /** Returns the presentation of an instance that did not come from a table. */
  public static Presentation of(Instance instance) {
    return new Presentation(
        InstanceRows.of(instance, item -> item),
        List.of(),
        null,
        null,
        List.of(),
        null,
        null,
        0,
        List.of());
  }

  /** Returns the presentation of one of such an instance's products. */
  public static Presentation of(Instance instance, Product product) {
    return new Presentation(
        InstanceRows.of(instance, product::item),
        List.of(),
        null,
        product.name(),
        List.of(),
        null,
        null,
        0,
        List.of());
  }
}
