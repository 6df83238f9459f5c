package org.mpknap.report;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import org.mpknap.formats.PlanTable;
import org.mpknap.formats.Problem;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.page.ReportPage;
import org.mpknap.report.internal.plan.PlanColumns;
import org.mpknap.report.internal.plan.PlanSheets;

/**
 * A plan explained to those who will carry it out: as a web page, and as their own table with the
 * decisions added. Immutable.
 *
 * <pre>{@code
 * Problem problem = InstanceFiles.read(Path.of("bids.json")).get(0);
 * Report report = Report.of(problem, problem.solve(Solvers.auto(), SolveOptions.defaults()));
 * try (Writer page = Files.newBufferedWriter(Path.of("plan.html"))) {
 *   report.writeHtml(page);
 * }
 * try (OutputStream workbook = Files.newOutputStream(Path.of("plan.xlsx"))) {
 *   report.planTable().writeXlsx(workbook);
 * }
 * }</pre>
 *
 * <p>For an instance that was made in code, the problem is {@link Problem#of}.
 */
public final class Report {
  private final Portfolio portfolio;

  private Report(Portfolio portfolio) {
    this.portfolio = portfolio;
  }

  /**
   * Returns the report on one result.
   *
   * @throws IllegalArgumentException if the result is for another instance than the problem's
   */
  public static Report of(Problem problem, Result result) {
    return of(List.of(problem), List.of(result));
  }

  /**
   * Returns one report on the products of a table, with their total and a section for each.
   *
   * @param products the problems that one table was read as
   * @param results a result for each, in the same order
   * @throws IllegalArgumentException if the two lists do not match, are empty, or hold several
   *     problems that are not products of one table
   */
  public static Report of(List<Problem> products, List<Result> results) {
    return ofAnswers(products, results.stream().map(Answers::of).toList());
  }

  /**
   * As {@link #of(List, List)}, with each result's conditions and the answers to further questions.
   */
  public static Report ofAnswers(List<Problem> products, List<Answers> results) {
    checkArgument(
        !products.isEmpty() && products.size() == results.size(),
        "There are %s problems and %s results. Give at least one problem, and a result for each.",
        products.size(),
        results.size());
    for (int i = 0; i < products.size(); i++) {
      Problem problem = products.get(i);
      checkArgument(
          results.get(i).result().plan().instance().equals(problem.instance()),
          "The result for %s belongs to another instance. Pass what Problem.solve returned.",
          problem.title());
      checkArgument(
          products.size() == 1
              || (problem.product().isPresent() && problem.file().equals(products.get(0).file())),
          "%s is not a product of the same table as the others. Give it a report of its own.",
          problem.title());
    }
    return new Report(
        new Portfolio(
            Streams.zip(products.stream(), results.stream(), SolvedProblem::ofProducts)
                .flatMap(List::stream)
                .toList()));
  }

  /** Returns the sum of the products' values. */
  public BigDecimal value() {
    return portfolio.value();
  }

  /** Returns a total that no plan exceeds. It equals the value if every result is optimal. */
  public BigDecimal bound() {
    return portfolio.bound();
  }

  /**
   * Writes one HTML page that needs no other file and makes no request. The writer must encode in
   * UTF-8, and is left open.
   */
  public void writeHtml(Writer out) throws IOException {
    out.write(ReportPage.of(portfolio));
  }

  /**
   * Returns the user's rows with each decision and its reason added, to be written as CSV, TSV or
   * xlsx. A workbook also gets a summary, and sheets of the periods, the limits and the rules.
   */
  public PlanTable planTable() {
    return PlanSheets.addTo(PlanColumns.table(portfolio), portfolio);
  }
}
