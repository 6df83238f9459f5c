package org.mpknap.formats.internal.table;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.mpknap.formats.internal.column.ColumnRole;

/** The items as their owner wrote them down. The public {@code Problem} documents the methods. */
public interface ItemRows {
  List<String> columns();

  OptionalInt columnOf(ColumnRole meaning);

  String cell(int item, int column);

  Optional<BigDecimal> number(int item, int column);

  default Optional<LocalDate> date(int item, int column) {
    return Optional.empty();
  }

  default List<Integer> textColumns() {
    return List.of();
  }

  default boolean isDivisible(int item) {
    return false;
  }

  /** Returns whether the item serves late the same bid as the item before it. */
  default boolean isLate(int item) {
    return false;
  }

  default boolean isSetup(int item) {
    return false;
  }

  default OptionalInt orderColumn() {
    return OptionalInt.empty();
  }

  default OptionalInt customerColumn() {
    return OptionalInt.empty();
  }

  /** Returns a number that orders the items of all products as their table does. */
  default int sourceRow(int item) {
    return item;
  }

  /** Returns whether the file stores numbers as such, so that any other cell is text. */
  default boolean hasTypedCells() {
    return false;
  }

  /** Returns the number format that a workbook gives the cell's number, if it is worth keeping. */
  default Optional<String> numberFormat(int item, int column) {
    return Optional.empty();
  }

  default char delimiter() {
    return ',';
  }

  default char decimalMark() {
    return '.';
  }
}
