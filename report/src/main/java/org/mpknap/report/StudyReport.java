package org.mpknap.report;

import static com.google.common.base.Preconditions.checkArgument;

import java.io.IOException;
import java.io.Writer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.mpknap.report.internal.html.DataTable;
import org.mpknap.report.internal.html.Html;
import org.mpknap.report.internal.page.EpsilonChart;
import org.mpknap.report.internal.page.EpsilonChart.Point;
import org.mpknap.report.internal.page.PageFrame;

/**
 * Collects a web page that compares algorithms: plots of ratio and time against epsilon, and tables
 * under them. A ratio is optimum / value. Not safe to share between threads.
 */
public final class StudyReport {
  private record Table(String heading, List<String> headers, List<List<String>> rows) {}

  private static final Pattern NUMBER = Pattern.compile("(>= )?-?\\d+(\\.\\d+)?");

  /** Among numbers, a word such as "none" sorts last. */
  private static final Pattern WORD = Pattern.compile("[a-z]*");

  private final String headline;
  private final String method;
  private final List<Point> points = new ArrayList<>();
  private final List<Table> tables = new ArrayList<>();

  private StudyReport(String headline, String method) {
    this.headline = headline;
    this.method = method;
  }

  /** Starts a page with its finding, and a paragraph on how the figures were measured. */
  public static StudyReport of(String headline, String method) {
    return new StudyReport(headline, method);
  }

  /**
   * Adds an algorithm's figures at one epsilon, or with none at its own default. The ratios may be
   * infinite, and are empty if it gave no plan.
   */
  public StudyReport point(
      String algorithm,
      OptionalDouble epsilon,
      OptionalDouble worstRatio,
      OptionalDouble meanRatio,
      Duration meanTime) {
    points.add(
        new Point(
            algorithm,
            epsilon,
            worstRatio.orElse(Double.NaN),
            meanRatio.orElse(Double.NaN),
            meanTime.toNanos() / 1e9));
    return this;
  }

  /**
   * Adds a table that the reader can sort. It is left out if it has no rows.
   *
   * @throws IllegalArgumentException unless each row has a cell for each header
   */
  public StudyReport table(String heading, List<String> headers, List<List<String>> rows) {
    checkArgument(
        rows.stream().allMatch(row -> row.size() == headers.size()),
        "A row of \"%s\" does not match its headers. Give each row %s cells.",
        heading,
        headers.size());
    if (!rows.isEmpty()) {
      tables.add(
          new Table(heading, List.copyOf(headers), rows.stream().map(List::copyOf).toList()));
    }
    return this;
  }

  /**
   * Writes one HTML page that needs no other file and makes no request. The writer must encode in
   * UTF-8, and is left open.
   */
  public void writeHtml(Writer out) throws IOException {
    Html html = new Html();
    PageFrame.open(html, headline);
    html.open("header").element("p", "A study of algorithms", "class", "source");
    html.element("h1", headline).element("p", method, "class", "source").close();
    if (!points.isEmpty()) {
      writePlots(html);
    }
    for (int index = 0; index < tables.size(); index++) {
      Table table = tables.get(index);
      DataTable data = sortable("table-" + (index + 1), table);
      html.section("", section -> data.write(section.heading(table.heading())));
    }
    html.open("footer").element("p", "Made by mpknap.").close();
    out.write(PageFrame.close(html));
  }

  private void writePlots(Html html) {
    EpsilonChart chart = new EpsilonChart(points);
    html.section(
        "half",
        section -> {
          section.heading("Worst ratio").element("p", "1 is optimal, and 2 is half the optimum.");
          chart.writeRatios(section, "Highest optimum / value", Point::worst);
        });
    html.section(
        "half",
        section -> {
          section
              .heading("Mean ratio")
              .element("p", "The scale is logarithmic in the excess over 1.");
          chart.writeRatios(section, "Mean optimum / value", Point::mean);
        });
    html.section("", section -> chart.writeTimes(section.heading("Time")));
  }

  private static DataTable sortable(String id, Table table) {
    DataTable data = new DataTable(id, "row", table.rows().size());
    for (int index = 0; index < table.headers().size(); index++) {
      int column = index;
      IntFunction<String> cells = row -> table.rows().get(row).get(column);
      List<String> all = table.rows().stream().map(row -> row.get(column)).toList();
      if (all.stream().anyMatch(NUMBER.asMatchPredicate())
          && all.stream().allMatch(NUMBER.asMatchPredicate().or(WORD.asMatchPredicate()))) {
        data.numbers(table.headers().get(column), cells);
      } else {
        data.text(table.headers().get(column), cells);
      }
    }
    return data;
  }

  @Override
  public String toString() {
    return "StudyReport[" + headline + "]";
  }
}
