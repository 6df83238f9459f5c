package org.mpknap.formats.internal.sheet;

import static com.google.common.base.Preconditions.checkArgument;
import static org.mpknap.formats.internal.sheet.XlsxPackage.attribute;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.primitives.ImmutableIntArray;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.time.ClockText;
import org.mpknap.formats.internal.time.DateText;
import org.mpknap.formats.internal.unit.Numeral;

/**
 * Reads the cells of one worksheet. Only cells with content are kept, and columns without any are
 * closed up, so memory does not depend on how far to the right a cell was once formatted.
 */
final class WorksheetReader implements XlsxPackage.ElementHandler {
  private static final int MAX_COLUMNS = 16_384;

  /** A time's whole days beyond this are a date that its format hides. */
  private static final int MAX_ELAPSED_DAYS = 20_000;

  /** How a workbook spells a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private static final Pattern RANGE = Pattern.compile("([A-Z]+)(\\d{1,7}):[A-Z]+(\\d{1,7})");

  /** The first column of a merged range, whose top cell holds the content. */
  private record Merge(int column, int top, int bottom) {}

  /** A cell of {@link #packed} that shows in the rows below it, down to a line. */
  private record Spill(int row, int cell, int bottom) {}

  private final List<String> strings;
  private final List<CellFormat> formats;
  private final boolean countsFrom1904;
  // The filled cells of each row side by side, and the column of each.
  private final Sheet packed;
  private final ImmutableIntArray.Builder columns = ImmutableIntArray.builder();
  private final BitSet filledColumns = new BitSet();
  private final List<Merge> merges = new ArrayList<>();
  // The first formula that holds 0 or nothing, and whether any holds more.
  private Sheet.@Nullable Formula blankFormula;
  private boolean hasResults;
  private int line;
  private boolean hidden;
  private int column;

  WorksheetReader(
      Sheet empty, List<String> strings, List<CellFormat> formats, boolean countsFrom1904) {
    this.packed = empty;
    this.strings = strings;
    this.formats = formats;
    this.countsFrom1904 = countsFrom1904;
  }

  @Override
  public void accept(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "row" -> {
        packed.endRow(line, hidden);
        String number = attribute(xml, "r");
        line = number.isEmpty() ? line + 1 : Integer.parseInt(number);
        hidden = XlsxPackage.isSet(xml, "hidden");
        column = -1;
      }
      case "c" -> readCell(xml);
      case "mergeCell" -> {
        Matcher range = RANGE.matcher(attribute(xml, "ref"));
        if (range.matches()) {
          merges.add(
              new Merge(
                  columnOf(range.group(1)),
                  Integer.parseInt(range.group(2)),
                  Integer.parseInt(range.group(3))));
        }
      }
      default -> {}
    }
  }

  /**
   * Returns the sheet, with a merged cell repeated in each of its rows that has other content.
   *
   * @param isStale whether the workbook asks to be calculated when it is opened
   * @param wasCalculated whether it has the chain of formulas that a spreadsheet saves
   */
  Sheet sheet(boolean isStale, boolean wasCalculated) {
    packed.endRow(line, hidden);
    ImmutableIntArray columnOfCell = columns.build();
    int[] shown = filledColumns.stream().toArray();
    ListMultimap<Integer, Merge> mergesByTop = ArrayListMultimap.create();
    merges.forEach(merge -> mergesByTop.put(merge.top(), merge));
    Map<Integer, Spill> spills = new HashMap<>();
    Sheet sheet = packed.emptyCopy();
    if (blankFormula != null && (isStale || !(hasResults || wasCalculated))) {
      sheet.setUncalculated(
          new Sheet.Formula(
              blankFormula.reference(), Arrays.binarySearch(shown, blankFormula.column())));
    }
    for (int row = 0, first = 0; row < packed.rowCount(); first += packed.width(row++)) {
      ImmutableIntArray own = columnOfCell.subArray(first, first + packed.width(row));
      int top = packed.line(row);
      spills.values().removeIf(spill -> spill.bottom() < top);
      for (int place = 0, cell = 0; place < shown.length; place++) {
        Spill spill = spills.isEmpty() ? null : spills.get(shown[place]);
        boolean filled = cell < own.length() && own.get(cell) == shown[place];
        if (filled) {
          sheet.copyCell(packed, row, cell++);
        } else if (spill != null) {
          sheet.copyCell(packed, spill.row(), spill.cell());
          sheet.markMerged();
        } else if (cell < own.length() || !spills.isEmpty()) {
          sheet.addText("");
        } else {
          break;
        }
      }
      for (Merge merge : mergesByTop.get(top)) {
        int cell = own.indexOf(merge.column());
        if (cell >= 0) {
          spills.put(merge.column(), new Spill(row, cell, merge.bottom()));
        }
      }
      sheet.endRow(top, packed.isHidden(row));
    }
    return sheet;
  }

  private void readCell(XMLStreamReader xml) throws XMLStreamException {
    String reference = attribute(xml, "r");
    int previous = column;
    column = reference.isEmpty() ? column + 1 : columnOf(reference);
    checkArgument(
        previous < column && column < MAX_COLUMNS, "The cell %s is out of place.", reference);
    String type = attribute(xml, "t");
    int style = Integer.parseInt("0" + attribute(xml, "s"));
    String value = "";
    String formula = null;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("c")) {
      if (xml.isStartElement()) {
        switch (xml.getLocalName()) {
          case "v" -> value = xml.getElementText();
          case "is" -> value = richText(xml);
          case "f" -> formula = xml.getElementText();
          default -> {}
        }
      }
    }
    if (formula != null) {
      boolean isBlank = value.isEmpty() ? type.equals("str") : value.equals("0");
      hasResults |= !isBlank && !value.isEmpty();
      blankFormula =
          blankFormula == null && isBlank ? new Sheet.Formula(reference, column) : blankFormula;
    }
    if (!value.isEmpty()) {
      add(type, value, style < formats.size() ? formats.get(style) : CellFormat.GENERAL);
    } else if (formula != null && !type.equals("str")) {
      // It was saved without its value.
      addText("=" + formula);
    }
  }

  private void add(String type, String value, CellFormat format) {
    switch (type) {
      case "s" -> addText(strings.get(Integer.parseInt(value.strip())));
      case "b" -> addText(value.equals("0") || value.equals("false") ? "FALSE" : "TRUE");
      case "str" -> addText(unescaped(value));
      case "d" -> addText(value.replaceFirst("T00:00:00[.0]*Z?$", ""));
      case "", "n" -> addNumber(new BigDecimal(value.strip()), format);
      default -> addText(value);
    }
  }

  private void addNumber(BigDecimal number, CellFormat format) {
    CellFormat.Style style = format.style();
    boolean isDate = style == CellFormat.Style.DATE || style == CellFormat.Style.MONTH;
    boolean isTime =
        style == CellFormat.Style.TIME_OF_DAY || style == CellFormat.Style.ELAPSED_TIME;
    double days = isTime ? number.doubleValue() : -1;
    if (days >= 0 && days < MAX_ELAPSED_DAYS) {
      addCell(ClockText.label(Math.round(days * ClockText.SECONDS_A_DAY)), Sheet.Kind.TEXT, format);
    } else if ((isDate || isTime) && DateText.isSerial(number)) {
      addCell(DateText.label(DateText.ofSerial(number, countsFrom1904)), Sheet.Kind.DATE, format);
    } else {
      BigDecimal shown =
          Numeral.withoutNoise(number)
              .scaleByPowerOfTen(format.hasQuotedPercent() ? -2 : 0)
              .stripTrailingZeros();
      boolean isShort = Math.abs((long) shown.scale()) < 30;
      addCell(
          isShort ? shown.toPlainString() : shown.toString(),
          Sheet.Kind.NUMBER,
          isShort ? format : CellFormat.GENERAL);
    }
  }

  private void addText(String text) {
    if (!Sheet.isBlank(text)) {
      addCell(text, Sheet.Kind.TEXT, CellFormat.GENERAL);
    }
  }

  private void addCell(String text, Sheet.Kind kind, CellFormat format) {
    packed.addCell(text, kind, format);
    columns.add(column);
    filledColumns.set(column);
  }

  /** Joins the runs of a string, from its start tag to its end tag, without phonetic guides. */
  static String richText(XMLStreamReader xml) throws XMLStreamException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(element)) {
      if (xml.hasName() && xml.getLocalName().equals("rPh")) {
        phonetic = xml.isStartElement();
      } else if (xml.isStartElement() && xml.getLocalName().equals("t") && !phonetic) {
        text.append(xml.getElementText());
      }
    }
    return unescaped(text.toString());
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  /** Returns the column of a reference such as AB12, from 0. */
  private static int columnOf(String reference) {
    int number = 0;
    for (int i = 0; i < Math.min(4, reference.length()) && reference.charAt(i) >= 'A'; i++) {
      number = 26 * number + Character.toUpperCase(reference.charAt(i)) - 'A' + 1;
    }
    return number - 1;
  }
}
