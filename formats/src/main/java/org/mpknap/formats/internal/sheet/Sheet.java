package org.mpknap.formats.internal.sheet;

import static org.mpknap.formats.internal.text.BadInput.quote;

import com.google.common.base.CharMatcher;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.unit.Numeral;

/** The rows of a text file or worksheet that are not empty, packed so that no cell is an object. */
public final class Sheet {
  /** How a cell is stored. Only workbooks have numbers, kept as plain decimals, and ISO dates. */
  public enum Kind {
    TEXT,
    NUMBER,
    DATE
  }

  /** Where the cells of a sheet came from, if it is another one rearranged. */
  public interface Origin {
    /** Returns the cell's place in the file. */
    String place(int row, int column);

    /** Returns the headers under which the file has the column's cells. */
    List<String> headers(int column);
  }

  /** A formula's cell, by its reference in the workbook and its column here. */
  public record Formula(String reference, int column) {}

  /** How far down a header is looked for. */
  public static final int MAX_ROWS_ABOVE_HEADER = 100;

  /** Well past any header, whose words would hide that a column has only numbers. */
  private static final int UPPER_ROWS = 2 * MAX_ROWS_ABOVE_HEADER;

  private static final int MAX_SIZE = 1_000_000_000;
  private static final CharMatcher PADDING = CharMatcher.forPredicate(Sheet::isPadding);

  private final String file;
  private final @Nullable String name;
  private final char delimiter;
  private final StringBuilder text = new StringBuilder();
  private final BitSet numbers = new BitSet();
  private final BitSet dates = new BitSet();
  private final BitSet mergedCells = new BitSet();
  private final BitSet hiddenRows = new BitSet();
  // By cell, as far as any has a format.
  private @Nullable CellFormat[] formats = new CellFormat[0];
  // By column and row: the row whose cell shows there, or 0 for its own. Few columns have any.
  private final Map<Integer, int[]> standIns = new HashMap<>();
  private @Nullable Origin origin;
  private @Nullable Formula uncalculated;
  // Cell c is the text from cellStarts[c] to cellStarts[c + 1]; rows divide the cells likewise.
  private int[] cellStarts = new int[64];

  private byte[] traits = new byte[cellStarts.length];
  private int[] rowStarts = new int[16];
  private int[] lines = new int[16];

  // By column: the traits of all its cells below the rows that can be a header.
  private byte[] lowerTraits = {};

  private int cellCount;
  private int rowCount;

  private Sheet(String file, @Nullable String name, char delimiter) {
    this.file = file;
    this.name = name;
    this.delimiter = delimiter;
  }

  static Sheet ofText(String file, char delimiter) {
    return new Sheet(file, null, delimiter);
  }

  static Sheet ofWorkbook(String file, String name) {
    return new Sheet(file, name, ',');
  }

  /** Returns a sheet without rows that has the same place in the same file. */
  public Sheet emptyCopy() {
    Sheet copy = new Sheet(file, name, delimiter);
    copy.uncalculated = uncalculated;
    return copy;
  }

  void setUncalculated(Formula first) {
    uncalculated = first;
  }

  /** Returns the first formula whose saved value seems to be only a placeholder. */
  public Optional<Formula> uncalculated() {
    return Optional.ofNullable(uncalculated);
  }

  public boolean isRearranged() {
    return origin != null;
  }

  public void setOrigin(Origin origin) {
    this.origin = origin;
  }

  public void addText(String content) {
    addCell(content, Kind.TEXT, CellFormat.GENERAL);
  }

  /** As {@link #addText(String)}, for a part of a parser's buffer. */
  void addText(char[] buffer, int offset, int length) {
    makeRoom(length);
    int from = offset;
    int to = offset + length;
    while (from < to && isPadding(buffer[from])) {
      from++;
    }
    while (from < to && isPadding(buffer[to - 1])) {
      to--;
    }
    traits[cellCount] = (byte) CellTraits.of(buffer, from, to);
    cellStarts[++cellCount] = text.append(buffer, from, to - from).length();
  }

  public void copyCell(Sheet source, int row, int column) {
    addCell(source.text(row, column), source.kind(row, column), source.format(row, column));
    if (source.isMerged(row, column)) {
      markMerged();
    }
  }

  /** Says that the cell added last only repeats the one above, with which it is merged. */
  void markMerged() {
    mergedCells.set(cellCount - 1);
  }

  /** Adds a cell to the open row, without its padding. */
  void addCell(String content, Kind kind, CellFormat format) {
    makeRoom(content.length());
    if (kind != Kind.TEXT) {
      (kind == Kind.NUMBER ? numbers : dates).set(cellCount);
    }
    if (!format.code().isEmpty()) {
      formats = cellCount < formats.length ? formats : Arrays.copyOf(formats, cellStarts.length);
      formats[cellCount] = format;
    }
    char[] trimmed = PADDING.trimFrom(content).toCharArray();
    int found = CellTraits.of(trimmed, 0, trimmed.length);
    if (kind == Kind.NUMBER && found != 0) {
      found = format.unit().isEmpty() ? found & ~CellTraits.UNIT : found | CellTraits.UNIT;
    }
    traits[cellCount] = (byte) found;
    cellStarts[++cellCount] = text.append(trimmed).length();
  }

  private void makeRoom(int cellLength) {
    if (cellLength >= MAX_SIZE - text.length() - cellCount) {
      throw error("it passes the limit of " + MAX_SIZE + " characters. Remove unused columns.");
    }
    if (cellCount + 1 == cellStarts.length) {
      cellStarts = Arrays.copyOf(cellStarts, cellCount + cellCount / 2);
      traits = Arrays.copyOf(traits, cellStarts.length);
    }
  }

  /** Closes the open row, which began on this line of the file. An empty row is forgotten. */
  public void endRow(long line, boolean hidden) {
    if (cellStarts[rowStarts[rowCount]] == text.length()) {
      cellCount = rowStarts[rowCount];
      return;
    }
    if (rowCount + 1 == rowStarts.length) {
      rowStarts = Arrays.copyOf(rowStarts, rowCount + rowCount / 2);
      lines = Arrays.copyOf(lines, rowStarts.length);
    }
    lines[rowCount] = (int) Math.min(line, Integer.MAX_VALUE);
    if (hidden) {
      hiddenRows.set(rowCount);
    }
    if (rowCount >= UPPER_ROWS) {
      noteLowerTraits(rowStarts[rowCount]);
    }
    rowStarts[++rowCount] = cellCount;
  }

  private void noteLowerTraits(int firstCell) {
    if (lowerTraits.length < cellCount - firstCell) {
      lowerTraits = Arrays.copyOf(lowerTraits, cellCount - firstCell);
    }
    for (int cell = firstCell; cell < cellCount; cell++) {
      lowerTraits[cell - firstCell] |= traits[cell];
    }
  }

  /** Makes an empty cell show one from a row above, as if the two were merged. */
  public void fillFrom(int above, int row, int column) {
    standIns.computeIfAbsent(column, unused -> new int[rowCount])[row] = above;
  }

  /** Returns the index of what shows in a cell, or -1 if the row has none there. */
  private int cell(int row, int column) {
    int[] above = standIns.isEmpty() ? null : standIns.get(column);
    int shown = above == null || above[row] == 0 ? row : above[row];
    return column >= 0 && column < width(shown) ? rowStarts[shown] + column : -1;
  }

  private boolean has(int trait, int row, int column) {
    int cell = cell(row, column);
    return cell >= 0 && (traits[cell] & trait) != 0;
  }

  /** Returns a row from which on no cell of the column has any of these traits. */
  private int endOf(int trait, int column) {
    boolean isBelow =
        column >= 0 && column < lowerTraits.length && (lowerTraits[column] & trait) != 0;
    return isBelow ? rowCount : Math.min(rowCount, UPPER_ROWS);
  }

  /** Returns the rows, from this one on, in which the column is not empty. */
  public IntStream filledRows(int first, int column) {
    return rowsWith(CellTraits.FILLED, first, column);
  }

  /** Returns whether any cell of the column, from this row on, {@link #mayHaveUnit}. */
  public boolean mayHaveUnits(int first, int column) {
    return rowsWith(CellTraits.UNIT, first, column).findAny().isPresent();
  }

  /** Returns false only if no number in the column, from this row on, is negative. */
  public boolean mayHaveNegatives(int first, int column) {
    return rowsWith(CellTraits.MINUS | CellTraits.UNIT, first, column).findAny().isPresent();
  }

  private IntStream rowsWith(int trait, int first, int column) {
    return IntStream.range(first, endOf(trait, column)).filter(row -> has(trait, row, column));
  }

  static boolean isBlank(String text) {
    return PADDING.matchesAllOf(text);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF'));
  }

  public boolean isInWorkbook() {
    return name != null;
  }

  /** Returns the worksheet's name; empty for a text file. */
  public String name() {
    return name == null ? "" : name;
  }

  public char delimiter() {
    return delimiter;
  }

  public int rowCount() {
    return rowCount;
  }

  public int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  /** Returns whether the cell is empty, as are those of a column -1 and past the row's end. */
  public boolean isEmpty(int row, int column) {
    return !has(CellTraits.FILLED, row, column);
  }

  public String text(int row, int column) {
    int cell = cell(row, column);
    return isEmpty(row, column) ? "" : text.substring(cellStarts[cell], cellStarts[cell + 1]);
  }

  /** Returns whether the cell has exactly this text, without making a string of the cell. */
  public boolean hasText(int row, int column, String expected) {
    if (isEmpty(row, column)) {
      return expected.isEmpty();
    }
    int cell = cell(row, column);
    int start = cellStarts[cell];
    if (cellStarts[cell + 1] - start != expected.length()) {
      return false;
    }
    for (int i = 0; i < expected.length(); i++) {
      if (text.charAt(start + i) != expected.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  public boolean hasDigit(int row, int column) {
    return has(CellTraits.DIGIT, row, column);
  }

  /** A quick test that spares the ids of a large table the search for words such as "total". */
  public boolean mayMentionTotal(int row, int column) {
    return has(CellTraits.TOTAL, row, column);
  }

  /** Returns the cell's text as a number. */
  public Numeral numeral(int row, int column) {
    int cell = cell(row, column);
    return isEmpty(row, column)
        ? Numeral.of("")
        : Numeral.of(text, cellStarts[cell], cellStarts[cell + 1]);
  }

  public Kind kind(int row, int column) {
    if (isEmpty(row, column)) {
      return Kind.TEXT;
    }
    int cell = cell(row, column);
    return numbers.get(cell) ? Kind.NUMBER : dates.get(cell) ? Kind.DATE : Kind.TEXT;
  }

  public CellFormat format(int row, int column) {
    int cell = cell(row, column);
    CellFormat format = isEmpty(row, column) || cell >= formats.length ? null : formats[cell];
    return format == null ? CellFormat.GENERAL : format;
  }

  /** Returns the text, with a number as its format shows it if that is a percentage or a code. */
  public String shown(int row, int column) {
    String text = text(row, column);
    return kind(row, column) == Kind.NUMBER ? format(row, column).show(text) : text;
  }

  /** A quick test that spares plain numbers the search for a unit or a clock time. */
  public boolean mayHaveUnit(int row, int column) {
    return has(CellTraits.UNIT, row, column);
  }

  /** Returns the unit, currency or percent sign that the cell shows beside its number, if any. */
  public String unit(int row, int column) {
    if (!mayHaveUnit(row, column)) {
      return "";
    }
    return kind(row, column) == Kind.NUMBER
        ? format(row, column).unit()
        : numeral(row, column).unit();
  }

  /** Returns whether the cell only repeats the one above, with which it is merged. */
  public boolean isMerged(int row, int column) {
    return !isEmpty(row, column) && mergedCells.get(cell(row, column));
  }

  public boolean isHidden(int row) {
    return hiddenRows.get(row);
  }

  /** Returns the line of the file, or the row of the worksheet, on which the row begins. */
  public int line(int row) {
    return lines[row];
  }

  /**
   * Returns what a column shows in these rows, each text once and in order, without the empty one.
   */
  public Set<String> distinct(int[] rows, int column) {
    Set<String> texts = new LinkedHashSet<>();
    IntStream.of(rows).forEach(row -> texts.add(shown(row, column)));
    texts.remove("");
    return texts;
  }

  /** Returns the headers that the file gives a column, which has this one here. */
  public List<String> sourceHeaders(int column, String header) {
    return origin == null ? List.of(header) : origin.headers(column);
  }

  public List<String> texts(int row) {
    String[] texts = new String[width(row)];
    Arrays.setAll(texts, column -> text(row, column));
    return List.of(texts);
  }

  /** Returns the row's name as an editor shows it, such as {@code line 14}. */
  public String rowName(int row) {
    return (name == null ? "line " : "row ") + lines[row];
  }

  public String place() {
    return name == null ? file : file + ", sheet " + quote(name);
  }

  public String place(int row) {
    return place() + ", " + rowName(row);
  }

  public String place(int row, int column, String header) {
    return origin != null ? origin.place(row, column) : place(row) + ", column " + quote(header);
  }

  public BadInput error(String problem) {
    return BadInput.at(place(), problem);
  }
}
