package org.mpknap.report.internal.page;

import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;
import org.mpknap.model.whatif.Change;
import org.mpknap.model.whatif.Worth;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.DataTable;
import org.mpknap.report.internal.html.Html;

/**
 * The sections on what else was asked: changes to an earlier plan, the worth of supply, other
 * plans.
 */
final class AnswerSections {
  private static final int MOST_IDS = 12;

  private final SolvedProblem solved;
  private final Answers answers;
  private final ReportNumbers numbers;

  AnswerSections(SolvedProblem solved) {
    this.solved = solved;
    answers = solved.answers();
    numbers = solved.numbers();
  }

  void write(Html html) {
    if (answers.firstPeriod().isPresent()) {
      html.section("", this::writeChanges);
    }
    if (!answers.worths().isEmpty()) {
      html.section("", this::writeWorths);
    }
    if (!answers.plans().isEmpty()) {
      html.section("", this::writePlans);
    }
  }

  private void writeChanges(Html html) {
    List<Change> changes = answers.changes();
    html.heading("Against the earlier plan")
        .element(
            "p",
            "%s The periods to come earn %s."
                .formatted(
                    changes.isEmpty() ? "No decision changes." : "These decisions change.",
                    numbers.moneyWithUnit(answers.remainingValue(), RoundingMode.FLOOR)));
    if (!changes.isEmpty()) {
      DataTable table = new DataTable("changes", "change", changes.size());
      table.text(solved.isJobs() ? "Job" : "Bid", row -> changes.get(row).id());
      table.numbers("Accepted before", row -> ReportNumbers.count(changes.get(row).before()));
      table.numbers("Accepted now", row -> ReportNumbers.count(changes.get(row).after()));
      table.write(html);
    }
  }

  private void writeWorths(Html html) {
    List<Map.Entry<String, Worth>> worths = List.copyOf(answers.worths().entrySet());
    DataTable table = new DataTable("worths", "change", worths.size());
    table.text("Change", row -> worths.get(row).getKey());
    table.numbers(
        numbers.heading("Worth", Measure.MONEY),
        row -> numbers.money(worths.get(row).getValue().value()));
    table.numbers(
        "At least", row -> numbers.money(worths.get(row).getValue().least(), RoundingMode.FLOOR));
    table.numbers(
        "At most", row -> numbers.money(worths.get(row).getValue().most(), RoundingMode.CEILING));
    html.heading("What a change is worth")
        .element("p", "Each is planned anew by itself, so these do not add up.");
    table.writeAsCardsOnPhones(html);
  }

  private void writePlans(Html html) {
    List<Result> plans = answers.plans();
    Plan own = answers.result().plan();
    DataTable table = new DataTable("plans", "plan", plans.size());
    table.numbers("Rank", row -> ReportNumbers.count(row + 1L));
    table.numbers(
        numbers.heading(solved.valueHeading(), Measure.MONEY),
        row -> numbers.money(plans.get(row).value(), RoundingMode.FLOOR));
    table.text("Accepts more of", row -> surplus(plans.get(row).plan(), own));
    table.text("Accepts less of", row -> surplus(own, plans.get(row).plan()));
    html.heading("The best plans").element("p", "How each differs from the plan on this page.");
    table.writeAsCardsOnPhones(html);
  }

  private static String surplus(Plan plan, Plan other) {
    List<String> ids =
        IntStream.range(0, plan.instance().itemCount())
            .filter(item -> plan.count(item) > other.count(item))
            .mapToObj(plan.instance()::id)
            .toList();
    return ids.size() <= MOST_IDS
        ? String.join(", ", ids)
        : String.join(", ", ids.subList(0, MOST_IDS)) + " and " + (ids.size() - MOST_IDS) + " more";
  }
}
