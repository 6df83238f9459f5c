package org.mpknap.cli;

import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Lays out text for the terminal: labelled lines, lists, and aligned columns. */
final class TextTable {
  private static final int LABEL_WIDTH = 11;
  private static final int MAX_ROWS = 24;
  private static final int KEPT_AT_EACH_END = 8;

  private TextTable() {}

  static void line(PrintWriter out, String label, String text) {
    out.println(Strings.padEnd(label, LABEL_WIDTH, ' ') + harmless(text));
  }

  /** Lists the first few of so many texts, and counts the rest. */
  static String abridged(Stream<String> texts, int count, int most) {
    String first = String.join(", ", texts.limit(most).toList());
    return count > most ? first + " and " + (count - most) + " more" : first;
  }

  /** Keeps the user's text from steering the terminal. */
  static String harmless(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }

  /**
   * Prints the rows, indexed from 0, with the first column to the left and the rest to the right.
   * Of a long table it asks only for the first and last few.
   */
  static void print(
      PrintWriter out, List<String> header, int count, IntFunction<List<String>> row) {
    int omitted = count > MAX_ROWS ? count - 2 * KEPT_AT_EACH_END : 0;
    List<List<String>> lines = new ArrayList<>(List.of(header));
    for (int shown = 0; shown < count - omitted; shown++) {
      lines.add(row.apply(shown < KEPT_AT_EACH_END ? shown : shown + omitted));
    }
    print(out, lines, omitted);
  }

  /** As {@link #print}, with every row. */
  static void printWhole(PrintWriter out, List<String> header, List<List<String>> rows) {
    print(out, Stream.concat(Stream.of(header), rows.stream()).toList(), 0);
  }

  private static void print(PrintWriter out, List<List<String>> lines, int omitted) {
    int[] widths = new int[lines.get(0).size()];
    for (List<String> cells : lines) {
      for (int column = 0; column < widths.length; column++) {
        widths[column] = Math.max(widths[column], cells.get(column).length());
      }
    }
    out.println();
    for (int line = 0; line < lines.size(); line++) {
      out.println(aligned(lines.get(line), widths));
      if (omitted > 0 && line == KEPT_AT_EACH_END) {
        out.println("... " + omitted + " more; --json has them all");
      }
    }
  }

  private static String aligned(List<String> cells, int[] widths) {
    StringBuilder text = new StringBuilder(cells.get(0));
    int end = widths[0];
    for (int column = 1; column < widths.length; column++) {
      end += 2 + widths[column];
      String cell = cells.get(column);
      text.append(" ".repeat(end - text.length() - cell.length())).append(cell);
    }
    return harmless(text.toString()).stripTrailing();
  }
}
