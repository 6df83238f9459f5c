package org.mpknap.benchmarks;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A dot plot in SVG: a line for each row, with a dot at each solver's time on a log scale. */
final class DotPlot {
  private static final int WIDTH = 960;
  private static final int MARGIN = 16;
  private static final int AXIS_START = 390;
  private static final int AXIS_END = WIDTH - 40;
  private static final int LINE = 18;
  private static final int KEY = 95;

  // Okabe and Ito's colours, which stay apart for colour-blind readers. Peers go by their order.
  private static final String AUTO_COLOUR = "#0072b2";
  private static final String FIRST_COLOUR = "#999999";
  private static final List<String> PEER_COLOURS =
      List.of("#d55e00", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#000000");

  private final StringBuilder shapes = new StringBuilder();
  private final double firstDecade;
  private final double lastDecade;
  private int y = MARGIN;

  DotPlot(List<Row> rows) {
    DoubleSummaryStatistics decades =
        rows.stream()
            .flatMap(row -> row.attempts().values().stream())
            .mapToDouble(attempt -> Math.log10(attempt.seconds()))
            .summaryStatistics();
    firstDecade = Math.floor(decades.getMin());
    lastDecade = Math.max(firstDecade + 1, Math.ceil(decades.getMax()));
    legend(Scoreboard.peersIn(rows));
    Scoreboard.groups(rows).forEach(this::panel);
  }

  void write(Path file) throws IOException {
    Files.writeString(
        file,
        """
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$s" height="%2$s" viewBox="0 0 %1$s %2$s" \
        font-family="sans-serif" font-size="12" role="img">
        <title>Time to a proven gap, for each instance and solver</title>
        <rect width="%1$s" height="%2$s" fill="white"/>
        %3$s</svg>
        """
            .formatted(WIDTH, y + MARGIN, shapes));
  }

  private void legend(List<Peer> peers) {
    int x = MARGIN + 4;
    key(x, "auto", AUTO_COLOUR, true);
    x += KEY;
    key(x, Row.FIRST, FIRST_COLOUR, true);
    for (Peer peer : peers) {
      x += KEY;
      key(x, peer.toString(), colour(peer), true);
    }
    key(x + KEY, "no proof; counted at its limit", "#555555", false);
  }

  private void key(int x, String label, String colour, boolean filled) {
    dot(x, colour, filled);
    text(x + 10, "start", "normal", label);
  }

  private void panel(String title, List<Row> rows) {
    y += 2 * LINE;
    text(MARGIN, "start", "bold", title);
    for (double decade = firstDecade; decade <= lastDecade; decade++) {
      double seconds = Math.pow(10, decade);
      text(x(seconds), "middle", "normal", Measurements.time(seconds));
      line(x(seconds), y + LINE / 2, x(seconds), y + LINE / 2 + rows.size() * LINE, "#cccccc");
    }
    for (Row row : rows) {
      y += LINE;
      text(MARGIN, "start", "normal", row.name());
      line(AXIS_START, y, AXIS_END, y, "#eeeeee");
      // Hollow dots go first, so that they hide no proof.
      for (boolean proven : new boolean[] {false, true}) {
        row.peers().forEach((peer, attempt) -> mark(attempt, colour(peer), proven));
        mark(row.first(), FIRST_COLOUR, proven);
        mark(row.auto(), AUTO_COLOUR, proven);
      }
    }
  }

  private void mark(Attempt attempt, String colour, boolean proven) {
    if (attempt.isProven() == proven) {
      dot(x(attempt.seconds()), colour, proven);
    }
  }

  private static String colour(Peer peer) {
    return PEER_COLOURS.get(List.of(Peer.values()).indexOf(peer));
  }

  private double x(double seconds) {
    double share = (Math.log10(seconds) - firstDecade) / (lastDecade - firstDecade);
    return AXIS_START + share * (AXIS_END - AXIS_START);
  }

  private void dot(double x, String colour, boolean filled) {
    add(
        "<circle cx=\"%.1f\" cy=\"%d\" r=\"4\" stroke=\"%s\" stroke-width=\"1.5\" fill=\"%s\"/>",
        x, y, colour, filled ? colour : "none");
  }

  private void line(double x1, int y1, double x2, int y2, String colour) {
    add("<path d=\"M%.1f %dL%.1f %d\" stroke=\"%s\"/>", x1, y1, x2, y2, colour);
  }

  private void text(double x, String anchor, String weight, String text) {
    add(
        "<text x=\"%.1f\" y=\"%d\" text-anchor=\"%s\" font-weight=\"%s\">%s</text>",
        x, y + 4, anchor, weight, XmlEscapers.xmlContentEscaper().escape(text));
  }

  @FormatMethod
  private void add(String format, Object... arguments) {
    shapes.append(String.format(Locale.ROOT, format, arguments)).append('\n');
  }
}
