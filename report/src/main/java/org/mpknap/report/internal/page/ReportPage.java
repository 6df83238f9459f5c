package org.mpknap.report.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import com.google.common.io.BaseEncoding;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.Html;

/** A plan as one HTML page that needs nothing else, for readers who know only their business. */
public final class ReportPage {
  private final Portfolio portfolio;
  private final Html html = new Html();

  private ReportPage(Portfolio portfolio) {
    this.portfolio = portfolio;
  }

  public static String of(Portfolio portfolio) throws IOException {
    return new ReportPage(portfolio).write();
  }

  private String write() throws IOException {
    Headline headline = new Headline(portfolio);
    String source =
        portfolio.hasSeveral() ? portfolio.first().fileName() : portfolio.first().source();
    String script = resource("report.js");
    html.raw("<!doctype html>\n").open("html", "lang", "en");
    writeHead(source + ": " + headline.sentence(), script);
    html.open("body").open("main");
    headline.write(html, "Plan for " + source);
    writeWarnings();
    if (portfolio.hasSeveral()) {
      writeProducts();
    } else {
      new ProblemSections(portfolio.first(), html).write();
    }
    if (!portfolio.first().problem().columnUses().isEmpty()) {
      html.section("", new ReadingSection(portfolio)::write);
    }
    writeFooter();
    html.close().open("script").raw(script).close().close().close();
    return html.raw("\n").toString();
  }

  private void writeHead(String title, String script) throws IOException {
    // The browser itself then refuses every request, and every script but this one.
    String policy =
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-%s'"
            .formatted(
                BaseEncoding.base64().encode(Hashing.sha256().hashString(script, UTF_8).asBytes()));
    html.open("head").empty("meta", "charset", "utf-8");
    html.empty("meta", "http-equiv", "Content-Security-Policy", "content", policy);
    html.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    html.empty("link", "rel", "icon", "href", "data:,");
    html.element("title", title);
    html.open("style").raw(resource("report.css")).close().close();
  }

  /** A doubt about the input qualifies the headline, so it stands right under it. */
  private void writeWarnings() {
    List<String> warnings = portfolio.warnings();
    if (!warnings.isEmpty()) {
      html.open("aside");
      warnings.forEach(warning -> html.open("p").element("b", "Note:").text(" " + warning).close());
      html.close();
    }
  }

  private void writeProducts() {
    html.section("", new ProductTable(portfolio)::write);
    if (portfolio.first().sharesResult()) {
      new ProblemSections(portfolio.first(), html).writeConstraints();
    }
    List<SolvedProblem> products = portfolio.products();
    for (int index = 0; index < products.size(); index++) {
      SolvedProblem product = products.get(index);
      html.openArticle(ProductTable.anchor(index));
      new Headline(new Portfolio(List.of(product))).writeForProduct(html);
      new ProblemSections(product, html).write();
      html.closeArticle();
    }
  }

  private void writeFooter() {
    List<String> algorithms =
        portfolio.products().stream().map(each -> each.result().algorithm()).distinct().toList();
    html.open("footer");
    html.element(
        "p", "Figures are exact, except those per unit and those marked ≈, which are rounded.");
    html.element(
        "p",
        "Made by mpknap with the algorithm %s. Status %s, value %s, bound %s."
            .formatted(
                String.join(" and ", algorithms),
                portfolio.status().label(),
                ReportNumbers.exact(portfolio.value()),
                ReportNumbers.exact(portfolio.bound())));
    html.close();
  }

  /** Browsers hash a script after normalising its line ends, so they are normalised here. */
  private static String resource(String name) throws IOException {
    try (InputStream in =
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }
}
