package org.mpknap.formats.internal.bids;

import java.util.function.Consumer;
import org.mpknap.formats.internal.column.ColumnMap;
import org.mpknap.formats.internal.column.ColumnRole;
import org.mpknap.formats.internal.column.ColumnView;
import org.mpknap.formats.internal.column.Guesses;
import org.mpknap.formats.internal.rows.RowMarks;
import org.mpknap.formats.internal.unit.UnitConverter;

/**
 * Warns of each unused column of bids or jobs that could change the answer, with the flag that
 * settles it. Notes and names, and columns that are all 0, get no warning.
 */
public final class UnusedBidColumns {
  private UnusedBidColumns() {}

  public static void warn(BidTable table, UnitConverter converter, Consumer<String> warnings) {
    ColumnMap columns = table.columns();
    Guesses.warn(columns, columns.get(ColumnRole.SIZE), warnings);
    for (ColumnView column : columns.unusedViews()) {
      if (!column.name().isEmpty() && !column.isVoid(table.rows())) {
        new UnusedRule(table, column)
            .advice()
            .or(() -> new UnusedFigure(table, column, converter).advice())
            .or(() -> RowMarks.advice(column, table.orders().rowsStating(column, table.rows())))
            .ifPresent(advice -> warnings.accept(columns.ignoring(column.index(), advice)));
      }
    }
  }
}
