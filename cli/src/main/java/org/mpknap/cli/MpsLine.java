package org.mpknap.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A line of an MPS file, with a character for each byte, so that names keep their encoding. */
record MpsLine(int number, String text) {
  /** What is wrong with a line. */
  static final class Fault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int line;

    private Fault(int line, String cause) {
      super(cause);
      this.line = line;
    }
  }

  /** MIP solvers take numbers from here on as infinite. */
  private static final double INFINITE = 1e20;

  private static final Splitter WORDS = Splitter.on(CharMatcher.anyOf(" \t")).omitEmptyStrings();
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?+\\d*+|\\.\\d++)([eEdD][+-]?\\d++)?");
  private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");

  /** The columns at which the fields of fixed MPS begin, each after a blank. */
  private static final int[] FIELD_STARTS = {1, 4, 14, 24, 39, 49};

  boolean isHeading() {
    return !Character.isWhitespace(text.charAt(0));
  }

  /** Returns the fields of free MPS, up to a {@code $} that opens a comment. */
  List<String> words() {
    List<String> words = WORDS.splitToList(text);
    int comment = words.lastIndexOf("$");
    return comment > 1 ? words.subList(0, comment) : words;
  }

  /** Returns the fields of fixed MPS that are not empty. Names may have blanks in them. */
  List<String> fixedFields() {
    List<String> fields = new ArrayList<>();
    for (int k = 0; k < FIELD_STARTS.length && FIELD_STARTS[k] < text.length(); k++) {
      if (text.charAt(FIELD_STARTS[k] - 1) != ' ') {
        throw fault("a field is outside the columns of fixed MPS. Align it, or use free MPS.");
      }
      int end = k + 1 < FIELD_STARTS.length ? FIELD_STARTS[k + 1] : text.length();
      fields.add(text.substring(FIELD_STARTS[k], Math.min(end, text.length())).strip());
    }
    fields.removeIf(String::isEmpty);
    return fields;
  }

  /** Reads a field as a number, which may be infinite. */
  double value(String field) {
    double value;
    if (DECIMAL.matcher(field).matches()) {
      value = Double.parseDouble(field.replace('d', 'e').replace('D', 'e'));
    } else if (INFINITY.matcher(field).matches()) {
      value = field.startsWith("-") ? -INFINITE : INFINITE;
    } else {
      throw fault("%s is not a number. Write one like 1250 or -0.5.", field);
    }
    return Math.abs(value) < INFINITE ? value : value * Double.POSITIVE_INFINITY;
  }

  /** Returns a fault of this line. Each {@code %s} quotes one of the file's words. */
  Fault fault(String cause, String... words) {
    return new Fault(number, cause.formatted(Stream.of(words).map(MpsLine::quote).toArray()));
  }

  static String quote(String word) {
    String shown = new String(word.getBytes(ISO_8859_1), UTF_8);
    return '"' + TextTable.harmless(Ascii.truncate(shown, 60, "...")) + '"';
  }
}
