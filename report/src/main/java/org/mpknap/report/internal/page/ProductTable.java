package org.mpknap.report.internal.page;

import java.math.RoundingMode;
import java.util.List;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.Html;

/** Each product's share of the total, with a link to its sections. */
final class ProductTable {
  private final Portfolio portfolio;
  private final ReportNumbers numbers;

  ProductTable(Portfolio portfolio) {
    this.portfolio = portfolio;
    numbers = portfolio.numbers();
  }

  /** Returns the id of the article on the product with this index. */
  static String anchor(int index) {
    return "product-" + (index + 1);
  }

  void write(Html html) {
    boolean jobs = portfolio.first().isJobs();
    String profit = portfolio.valueHeading();
    html.heading(jobs ? "Machine by machine" : "Product by product");
    html.element(
        "p",
        jobs
            ? "Each machine runs its own jobs."
            : portfolio.first().sharesResult()
                ? "Each product has its own supply. All are planned together, so the proof is for their total."
                : "Each product has its own supply, and is planned by itself.");
    html.open("div", "class", "scroll products").open("table").open("thead").open("tr");
    html.element("th", jobs ? "Machine" : "Product", "scope", "col");
    String value = numbers.heading(jobs ? "Weight on time" : profit, Measure.MONEY);
    for (String heading : List.of(value, jobs ? "Jobs on time" : "Bids accepted")) {
      html.element("th", heading, "scope", "col", "class", "number");
    }
    html.element("th", "Proof", "scope", "col").close().close().open("tbody");
    for (int index = 0; index < portfolio.products().size(); index++) {
      SolvedProblem product = portfolio.products().get(index);
      html.open("tr").open("td", "class", "text");
      html.element("a", product.product(), "href", "#" + anchor(index)).close();
      writeFigures(new Portfolio(List.of(product)), html);
    }
    html.close().open("tfoot").open("tr").element("td", "Total");
    writeFigures(portfolio, html);
    html.close().close().close();
  }

  /** Writes the rest of a row, and ends it. */
  private void writeFigures(Portfolio part, Html html) {
    String accepted =
        ReportNumbers.count(part.acceptedCount()) + " of " + ReportNumbers.count(part.itemCount());
    html.element("td", numbers.money(part.value(), RoundingMode.FLOOR), "class", "number");
    html.element("td", accepted, "class", "number");
    html.element("td", part.hasOwnProof() ? new Headline(part).verdict() : "", "class", "why")
        .close();
  }
}
