package org.mpknap.report.internal.page;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.RuleUse;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.DataTable;
import org.mpknap.report.internal.html.DataTable.Label;
import org.mpknap.report.internal.html.Html;

/** Each rule's use and price, the dearest first. */
final class RuleTable {
  private final SolvedProblem solved;
  private final List<RuleUse> uses;

  RuleTable(SolvedProblem solved) {
    this.solved = solved;
    uses =
        RuleUse.of(solved.result()).stream()
            .sorted(
                Comparator.comparing((RuleUse use) -> use.price().orElse(BigDecimal.ZERO).abs())
                    .thenComparing(use -> use.state().isTight())
                    .reversed())
            .toList();
  }

  void write(Html html) {
    DataTable table = new DataTable("rules", "rule", uses.size());
    table.text("Rule", row -> uses.get(row).name());
    table.filter(
        "State",
        row -> {
          RuleUse.State state = uses.get(row).state();
          return state.isTight()
              ? new Label(0, state.words(), "full")
              : new Label(1, state.words(), "");
        });
    table.text("Asks", row -> uses.get(row).asks());
    table.numbers("Used", row -> ReportNumbers.exact(uses.get(row).used()));
    String explanation =
        "The plan keeps every rule. Used is its sum, or how many of its bids are accepted.";
    if (uses.stream().anyMatch(use -> use.price().isPresent())) {
      table.numbers(
          solved.numbers().heading("Price", Measure.MONEY),
          row -> uses.get(row).price().map(ReportNumbers::perUnit).orElse(""));
      explanation +=
          " The price estimates what raising a maximum by one would earn or, if negative, what raising"
              + " a minimum would cost. For a requirement, it is what the bids pay towards those that"
              + " they require. It counts bids as divisible, so solve again to be sure.";
    }
    html.heading("Rules").element("p", explanation);
    table.writeAsCardsOnPhones(html);
  }
}
