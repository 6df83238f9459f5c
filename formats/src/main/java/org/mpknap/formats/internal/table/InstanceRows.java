package org.mpknap.formats.internal.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;

/**
 * Rows for an instance that did not come from a table.
 *
 * @param items the instance's item in each row
 */
record InstanceRows(Instance instance, IntUnaryOperator items, List<String> columns)
    implements ItemRows {
  static InstanceRows of(Instance instance, IntUnaryOperator items) {
    List<String> columns = new ArrayList<>(List.of("id", "reward", "size", "deadline"));
    if (instance.has(Feature.PRODUCTS)) {
      columns.add(1, "product");
    }
    if (instance.hasCommittedItems()) {
      columns.add("committed");
    }
    if (instance.has(Feature.QUANTITIES)) {
      columns.add("copies");
    }
    return new InstanceRows(instance, items, List.copyOf(columns));
  }

  @Override
  public OptionalInt columnOf(ColumnRole meaning) {
    int column = columns().indexOf(meaning.label());
    return column < 0 ? OptionalInt.empty() : OptionalInt.of(column);
  }

  @Override
  public String cell(int row, int column) {
    int item = sourceRow(row);
    return switch (columns.get(column)) {
      case "id" -> instance.id(item);
      case "product" -> instance.products().get(instance.productOf(item)).name();
      case "committed" -> instance.isCommitted(item) ? "yes" : "no";
      default -> number(row, column).orElseThrow().toPlainString();
    };
  }

  @Override
  public Optional<BigDecimal> number(int row, int column) {
    int item = sourceRow(row);
    return switch (columns.get(column)) {
      case "reward" -> Optional.of(instance.reward(item));
      case "size" -> Optional.of(instance.size(item));
      case "deadline" -> Optional.of(BigDecimal.valueOf(instance.deadline(item)));
      case "copies" -> Optional.of(BigDecimal.valueOf(instance.quantity(item)));
      default -> Optional.empty();
    };
  }

  @Override
  public int sourceRow(int row) {
    return items.applyAsInt(row);
  }

  @Override
  public boolean hasTypedCells() {
    return true;
  }
}
