package org.mpknap.formats.internal.column;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.sheet.Sheet;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.time.PeriodText;
import org.mpknap.formats.internal.unit.Numeral;

/**
 * Reads the cells below a header as numbers and flags. Rows are those of the sheet.
 *
 * <p>A number with two readings, such as 1,250, follows the option, or else the other numbers of
 * its column, or else those of the other numeric columns.
 */
public final class CellReader {

  private final HeaderRow header;
  private final Sheet sheet;
  private final TableSettings options;
  private final List<Integer> numeric;
  // The decimal mark that each column has used so far; a second one is a mistake.
  private final char[] marks;
  private final Map<Integer, Set<Character>> evidence = new HashMap<>();

  /** Takes the columns that hold numbers; -1 stands for one that is missing. */
  public CellReader(HeaderRow header, int... numeric) {
    this.header = header;
    this.sheet = header.sheet();
    this.options = header.options();
    this.numeric = IntStream.of(numeric).filter(column -> column >= 0).boxed().toList();
    this.marks = new char[header.names().size()];
  }

  public HeaderRow header() {
    return header;
  }

  public Sheet sheet() {
    return sheet;
  }

  /** Returns the decimal mark that the numbers read so far have shown. */
  public char decimalMark() {
    return new String(marks).indexOf(',') >= 0 ? ',' : '.';
  }

  public boolean isNumber(int row, int column) {
    return sheet.numeral(row, column).isNumber();
  }

  /** Reads a number whatever stands beside it, with 60% as 0.6. */
  public BigDecimal numberInAnyUnit(int row, int column) {
    return sheet.kind(row, column) == Sheet.Kind.NUMBER
        ? new BigDecimal(sheet.text(row, column))
        : ofText(sheet.numeral(row, column), row, column);
  }

  /** As {@link #numberInAnyUnit}, with 0 for a cell that is no number. */
  public BigDecimal numberOrZero(int row, int column) {
    Numeral numeral = sheet.numeral(row, column);
    if (!numeral.isNumber()) {
      return BigDecimal.ZERO;
    }
    return sheet.kind(row, column) == Sheet.Kind.TEXT
        ? ofText(numeral, row, column)
        : numberInAnyUnit(row, column);
  }

  private BigDecimal ofText(Numeral numeral, int row, int column) {
    BigDecimal withPoint = numeral.withPoint();
    BigDecimal withComma = numeral.withComma();
    BigDecimal number;
    if (withPoint != null && withComma != null) {
      number = numeral.isAmbiguous() && markFor(row, column) == ',' ? withComma : withPoint;
    } else {
      number = withPoint != null ? withPoint : withComma;
      if (number == null) {
        throw unreadable(row, column, "a number");
      }
      settle(row, column, withPoint != null ? '.' : ',');
    }

    return numeral.unit().equals("%") ? number.movePointLeft(2) : number;
  }

  public boolean flag(int row, int column) {
    String text = sheet.text(row, column);
    if (!Content.isYes(text) && !Content.isNo(text)) {
      throw error(row, column, "is neither yes nor no. Write one of them, or leave it empty.");
    }
    return Content.isYes(text);
  }

  /** Refuses a total that is merged over several rows, since each would count all of it. */
  public void requireOwn(int row, int column) {
    if (sheet.isMerged(row, column)) {
      throw error(
          row, column, "is merged with the row above. Unmerge it, and give each row its share.");
    }
  }

  public String place(int row, int column) {
    return sheet.place(row, column, header.name(column));
  }

  /** Returns an error that quotes the cell, and goes on with the predicate. */
  public BadInput error(int row, int column, String predicate) {
    return BadInput.at(place(row, column), quote(sheet.shown(row, column)) + " " + predicate);
  }

  public BadInput unreadable(int row, int column, String expected) {
    if (sheet.isEmpty(row, column)) {
      return BadInput.at(
          place(row, column), "it is empty. Give " + expected + ", or remove the row.");
    }
    return error(
        row,
        column,
        sheet.text(row, column).startsWith("=")
            ? "is a formula without a value. Open the file in a spreadsheet, and save it again."
            : "is not " + expected + ". Correct it, or remove the row.");
  }

  private void settle(int row, int column, char mark) {
    if (marks[column] != 0 && marks[column] != mark) {
      throw error(
          row,
          column,
          "takes a %s for the decimal mark, and a row above takes a %s. Use one mark in a column."
              .formatted(markName(mark), markName(marks[column])));
    }
    marks[column] = mark;
  }

  private static String markName(char mark) {
    return mark == '.' ? "point" : "comma";
  }

  private char markFor(int row, int column) {
    if (options.decimalMark() != null) {
      settle(row, column, options.decimalMark());
    } else if (marks[column] == 0) {
      marks[column] = inferMark(row, column);
    }
    return marks[column];
  }

  private char inferMark(int row, int column) {
    Set<Character> shown = new HashSet<>(marksShown(column));
    if (shown.isEmpty()) {
      numeric.forEach(other -> shown.addAll(marksShown(other)));
    }
    if (shown.size() == 1) {
      return shown.iterator().next();
    }
    String text = sheet.text(row, column);
    // Programs that separate cells with commas write decimal points.
    if (shown.isEmpty()
        && !sheet.isInWorkbook()
        && sheet.delimiter() == ','
        && !text.contains(",")) {
      return '.';
    }
    Numeral numeral = Numeral.of(text);
    throw error(
        row,
        column,
        "can be %s or %s. Give %s point for the first, or %s comma for the second."
            .formatted(
                plain(numeral.withPoint()),
                plain(numeral.withComma()),
                Flag.DECIMAL,
                Flag.DECIMAL));
  }

  private static String plain(@Nullable BigDecimal number) {
    return number == null ? "" : number.stripTrailingZeros().toPlainString();
  }

  /** Returns the decimal marks of the column's numbers that have one reading. */
  private Set<Character> marksShown(int column) {
    return evidence.computeIfAbsent(
        column,
        unused -> {
          Set<Character> shown = new HashSet<>();
          for (int row = header.row() + 1; row < sheet.rowCount(); row++) {
            Numeral numeral = sheet.numeral(row, column);
            boolean oneReading = (numeral.withPoint() == null) != (numeral.withComma() == null);
            // The point of the week 52.2026 is no decimal mark.
            if (oneReading
                && sheet.kind(row, column) == Sheet.Kind.TEXT
                && !isPeriod(row, column)) {
              shown.add(numeral.withPoint() != null ? '.' : ',');
            }
          }
          return shown;
        });
  }

  private boolean isPeriod(int row, int column) {
    return (header.rank(column, ColumnRole.DEADLINE) != Vocabulary.UNKNOWN
            || header.rank(column, ColumnRole.PERIOD) != Vocabulary.UNKNOWN)
        && PeriodText.of(sheet.text(row, column)) != null;
  }
}
