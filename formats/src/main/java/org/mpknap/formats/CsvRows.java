package org.mpknap.formats;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.mpknap.formats.internal.plan.PlanCell;
import org.mpknap.formats.internal.plan.PlanCsv;
import org.mpknap.formats.internal.plan.PlanSheet;

/** Writes any table as CSV in which no text becomes a spreadsheet's formula. */
public final class CsvRows {
  private CsvRows() {}

  /** Writes the headers and the rows with commas between the cells, and leaves the writer open. */
  public static void write(List<String> headers, List<List<String>> rows, Writer out)
      throws IOException {
    PlanSheet table =
        new PlanSheet(
            "", headers, rows.size(), row -> rows.get(row).stream().map(PlanCell::of).toList());
    PlanCsv.writeRecords(table, ',', '.', out);
  }
}
