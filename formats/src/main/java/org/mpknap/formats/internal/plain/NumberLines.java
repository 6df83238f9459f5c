package org.mpknap.formats.internal.plain;

import static org.mpknap.formats.internal.text.BadInput.quote;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.internal.text.BadInput;
import org.mpknap.formats.internal.text.Flag;
import org.mpknap.formats.internal.unit.Numeral;

/** A cursor over the lines of a single-period file, split into fields. It skips empty lines. */
final class NumberLines {
  private static final int LOOKAHEAD = 1024;

  private final BufferedReader in;
  private final String file;
  private final List<String> fields = new ArrayList<>();
  private boolean splitsAtCommas;
  private String text = "";
  private long line;
  // The decimal mark once an option or a number has settled it.
  private @Nullable Character mark;

  NumberLines(Reader text, String file, @Nullable Character mark) {
    this.in = new BufferedReader(text);
    this.file = file;
    this.mark = mark;
  }

  void splitAtCommas() {
    splitsAtCommas = true;
  }

  /** Moves to the next line that has fields; returns false at the end. */
  boolean advance() throws IOException {
    fields.clear();
    while (fields.isEmpty()) {
      String next = in.readLine();
      if (next == null) {
        return false;
      }
      line++;
      text = withoutPadding(next);
      split();
    }
    return true;
  }

  /** A spreadsheet fills short lines up with delimiters. */
  private String withoutPadding(String line) {
    int end = line.length();
    while (end > 0 && (line.charAt(end - 1) == ',' || separates(line.charAt(end - 1)))) {
      end--;
    }
    return line.substring(0, end);
  }

  private void split() {
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || separates(text.charAt(i))) {
        if (i > start) {
          fields.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
  }

  private boolean separates(char c) {
    return c <= ' ' || c == ';' || c == '\u00A0' || (c == ',' && splitsAtCommas);
  }

  /** Returns whether only padding follows this line. */
  boolean isLast() throws IOException {
    in.mark(LOOKAHEAD);
    boolean isLast = true;
    for (int count = 1, next = in.read(); isLast && next >= 0; next = in.read()) {
      isLast = ++count < LOOKAHEAD && separates((char) next);
    }
    in.reset();
    return isLast;
  }

  List<String> fields() {
    return fields;
  }

  String text() {
    return text.strip();
  }

  BigDecimal number(int field) {
    String written = fields.get(field);
    Numeral numeral = Numeral.of(written);
    BigDecimal withPoint = numeral.withPoint();
    BigDecimal withComma = numeral.withComma();
    if (!numeral.isNumber() || numeral.unit().equals("%")) {
      throw error(quote(written) + " is not a number. Correct it.");
    }
    if (mark == null && numeral.isAmbiguous() && written.indexOf(',') >= 0) {
      throw error(
          quote(written)
              + " has two readings. Give "
              + Flag.DECIMAL
              + " point or "
              + Flag.DECIMAL
              + " comma.");
    }
    if (mark == null && (withPoint == null || withComma == null || numeral.isAmbiguous())) {
      // These layouts come from programs, so a lone point is a decimal point.
      mark = withPoint == null ? ',' : '.';
    }
    BigDecimal value = mark != null && mark == ',' ? withComma : withPoint;
    if (value == null) {
      throw error(
          quote(written)
              + " does not have the decimal mark \""
              + mark
              + "\" that holds so far. Use one mark throughout, and name it with "
              + Flag.DECIMAL
              + ".");
    }
    return value;
  }

  BadInput error(String problem) {
    return BadInput.at(file + ", line " + Math.max(1, line), problem);
  }
}
