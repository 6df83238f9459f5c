package org.mpknap.formats.internal.supply;

import java.util.Set;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.HeaderRow;
import org.mpknap.formats.internal.column.Vocabulary;
import org.mpknap.formats.internal.sheet.Sheet;

/** Brings each layout of supply to the plain one: a row for each period, scenario and product. */
public final class SupplyLayout {
  private SupplyLayout() {}

  /** Returns whether the header has a column of periods and one of supply. */
  public static boolean isPlain(HeaderRow header) {
    return header.has(ColumnRole.PERIOD)
        && (header.has(ColumnRole.SUPPLY) || header.has(ColumnRole.CAPACITY));
  }

  /**
   * Returns the header of the plain table, given the {@linkplain Words#identity names} of the bids'
   * products.
   */
  public static HeaderRow plain(Sheet sheet, Vocabulary vocabulary, Set<String> products) {
    HeaderRow header = new HeaderRow(sheet, vocabulary, SupplyColumns.ROLES);
    if (!isPlain(header)) {
      // Below a header with a column of periods, or that of a list of stock, a row of numbers is
      // data.
      int lowest =
          header.has(ColumnRole.PERIOD) || listsStock(header)
              ? header.row()
              : Sheet.MAX_ROWS_ABOVE_HEADER;
      header =
          PeriodsAcross.unpivot(sheet, vocabulary, lowest)
              .map(table -> new HeaderRow(table, vocabulary, SupplyColumns.ROLES))
              .orElse(header);
    }
    boolean hasOneSupply =
        header.isNamed(ColumnRole.SUPPLY)
            || header.isNamed(ColumnRole.CAPACITY)
            || header.candidates(ColumnRole.SUPPLY).size() == 1
            || header.candidates(ColumnRole.CAPACITY).size() == 1;
    if (hasOneSupply && vocabulary.options().scenarioColumns().isEmpty()) {
      return header;
    }
    return new SupplyPerColumn(header, vocabulary)
        .unpivot(products)
        .map(table -> new HeaderRow(table, vocabulary, SupplyColumns.ROLES))
        .orElse(header);
  }

  private static boolean listsStock(HeaderRow header) {
    return header.row() + 1 < header.sheet().rowCount()
        && header.names().size() >= header.sheet().width(header.row() + 1)
        && !header.names().contains("")
        && (header.has(ColumnRole.OPENING_STOCK)
            || (header.has(ColumnRole.PRODUCT) && header.has(ColumnRole.SUPPLY)));
  }
}
