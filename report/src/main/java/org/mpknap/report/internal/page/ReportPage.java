package org.mpknap.report.internal.page;

import java.io.IOException;
import java.util.List;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.facts.Subtotals;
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
    PageFrame.open(html, source + ": " + headline.sentence());
    headline.write(html, "Plan for " + source);
    writeWarnings();
    if (portfolio.hasSeveral()) {
      writeProducts();
    } else {
      new ProblemSections(portfolio.first(), html).write();
      writeSubtotals();
    }
    if (!portfolio.first().problem().columnUses().isEmpty()) {
      html.section("", new ReadingSection(portfolio)::write);
    }
    writeFooter();
    return PageFrame.close(html);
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
    writeSubtotals();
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

  private void writeSubtotals() {
    for (Subtotals subtotals : Subtotals.of(portfolio)) {
      html.section("", into -> SubtotalTable.write(subtotals, portfolio.numbers(), into));
    }
  }

  private void writeFooter() {
    List<String> algorithms =
        portfolio.products().stream().map(each -> each.result().algorithm()).distinct().toList();
    html.open("footer");
    html.element(
        "p",
        "Figures are exact, except those per unit and those marked ≈, which are rounded."
            + (portfolio.first().problem().currencyDecimals().isPresent()
                ? " So is money, to its currency's decimals."
                : ""));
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
}
