package org.mpknap.formats.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;

/** Writes a plan as delimited text, in the dialect of the table that it came from. */
public final class PlanCsv {
  /** Without it, spreadsheets read UTF-8 in the computer's old code page. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  /** Padding that a reader might trim, or a formula after what it might take for the delimiter. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("^\\s|\\s$|[,;\\t|]\\s*[-=+@]");

  private PlanCsv() {}

  public static void write(PlanSheet table, char delimiter, char decimalMark, OutputStream out)
      throws IOException {
    Writer writer = new OutputStreamWriter(out, UTF_8);
    writer.write(BYTE_ORDER_MARK);
    writeRecords(table, delimiter, decimalMark, writer);
  }

  public static void writeRecords(PlanSheet table, char delimiter, char decimalMark, Writer writer)
      throws IOException {
    QuoteStrategy quotes =
        new QuoteStrategy() {
          @Override
          public boolean quoteValue(int line, int field, String value) {
            return mayNeedQuotes(value) && NEEDS_QUOTES.matcher(value).find();
          }
        };
    CsvWriter csv =
        CsvWriter.builder().fieldSeparator(delimiter).quoteStrategy(quotes).build(writer);
    csv.writeRecord(table.headers().stream().map(FormulaGuard::protect).toList());

    for (int item = 0; item < table.rowCount(); item++) {
      List<PlanCell> cells = table.rows().apply(item);
      String[] fields = new String[cells.size()];
      for (int column = 0; column < fields.length; column++) {
        fields[column] = field(cells.get(column), decimalMark);
      }
      csv.writeRecord(fields);
    }
    csv.flush();
  }

  /** A quick test that spares nearly all cells the pattern. */
  private static boolean mayNeedQuotes(String text) {
    if (text.isEmpty()) {
      return false;
    }
    char last = text.charAt(text.length() - 1);
    if (text.charAt(0) <= ' ' || last <= ' ' || last > '~') {
      return true;
    }
    for (int i = 0; i < text.length() - 1; i++) {
      char c = text.charAt(i);
      if ((c == ',' || c == ';' || c == '\t' || c == '|')
          && !Character.isDigit(text.charAt(i + 1))) {
        return true;
      }
    }
    return false;
  }

  /**
   * A number keeps its spelling, unless that looks like a formula, as "+5" and "-EUR 5" do, or is
   * just the plain decimal of a workbook, which needs the table's decimal mark.
   */
  private static String field(PlanCell cell, char decimalMark) {
    String text = cell.text();
    boolean isFormula = FormulaGuard.isNeeded(text);
    if (!isFormula && (decimalMark == '.' || text.indexOf('.') < 0)) {
      return text;
    }
    BigDecimal number = cell.number();
    if (number != null && (isFormula || text.equals(number.toPlainString()))) {
      return PlanCell.of(number, decimalMark).text();
    }
    return FormulaGuard.protect(text);
  }
}
