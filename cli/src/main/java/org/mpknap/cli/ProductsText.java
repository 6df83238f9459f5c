package org.mpknap.cli;

import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;

import java.io.PrintWriter;
import java.util.List;
import org.mpknap.formats.Problem;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;
import org.mpknap.report.Report;

/** Prints the results for the products of one table, and then their total. */
final class ProductsText {
  /** More products than this get only their line in the total, and any further answers. */
  static final int MOST_IN_FULL = 8;

  private ProductsText() {}

  static void print(List<Problem> products, List<Answers> answers, PrintWriter out) {
    List<Result> results = answers.stream().map(Answers::result).toList();
    for (int i = 0; i < products.size(); i++) {
      if (products.size() <= MOST_IN_FULL) {
        ResultText.printProduct(products.get(i), results.get(i), out);
      } else if (AnswersText.hasAny(answers.get(i))) {
        out.println(TextTable.harmless(products.get(i).title()));
      } else {
        continue;
      }
      AnswersText.print(products.get(i), answers.get(i), out);
      out.println();
    }
    Problem first = products.get(0);
    boolean jobs = first.isSchedule();
    Report total = Report.of(products, results);
    String currency = first.currency().map(name -> " " + name).orElse("");
    out.println(
        TextTable.harmless(first.file())
            + ": "
            + products.size()
            + (jobs ? " machines" : " products")
            + " in all");
    out.println();
    TextTable.line(out, "Total", TerminalNumbers.money(first, total.value(), FLOOR) + currency);
    String bound =
        TerminalNumbers.money(
            first, total.bound(), total.bound().compareTo(total.value()) == 0 ? FLOOR : CEILING);
    TextTable.line(
        out,
        "Bound",
        "%s%s (gap %s)"
            .formatted(bound, currency, TerminalNumbers.gap(total.value(), total.bound())));
    ReadingText.print(first, out);
    TextTable.print(
        out,
        List.of(jobs ? "Machine" : "Product", jobs ? "On time" : "Accepted", "Value", "Status"),
        products.size(),
        i -> {
          Result result = results.get(i);
          return List.of(
              products.get(i).product().orElseThrow(),
              result.plan().accepted().cardinality()
                  + " of "
                  + products.get(i).instance().itemCount(),
              TerminalNumbers.money(first, result.value(), FLOOR),
              result.status().label() + result.reason().map(why -> ": " + why.label()).orElse(""));
        });
  }
}
