package org.mpknap.formats.internal.table;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.bids.TableItems;
import org.mpknap.formats.internal.column.ColumnReading;
import org.mpknap.formats.internal.column.CommonUnit;
import org.mpknap.formats.internal.table.ProductSplit.Share;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.model.InstanceBuilder;

/** What one product's bids or jobs draw on: deliveries, one capacity, or a machine's time. */
interface Resource {
  /** Returns the unit of its amounts and of the items' sizes. */
  CommonUnit unit();

  /** Gives the builder the periods, with their supply and costs. */
  void addTo(InstanceBuilder builder);

  /** Returns the period in which a row's bid or job is due, from 1. */
  int periodOf(int row);

  /** Returns the later periods in which the row's bid may be served. */
  default List<TableItems.Delay> delays(int row) {
    return List.of();
  }

  /** Returns the model's complaint about the supply, at its table or flag. */
  BadInput complaint(String problem);

  /** Returns what each column of each table served for, in these rows. */
  List<ColumnReading> readings(Share share);

  /** Returns the periods' names; none if they go by their numbers. */
  default List<String> periodLabels() {
    return List.of();
  }

  /** Returns null unless the resource is a machine. */
  default @Nullable MachineClock clock() {
    return null;
  }

  /** Returns whether the row's deadline was read as a plain number. */
  default boolean isDueAtNumber(int row) {
    return false;
  }

  /** Returns the day on which the row is due, if its cell gives no more and no less. */
  default Optional<LocalDate> dueDate(int row) {
    return Optional.empty();
  }
}
