package org.mpknap.report.internal.page;

import java.util.List;
import java.util.Locale;
import org.mpknap.report.internal.facts.Decision;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.Subtotals;
import org.mpknap.report.internal.html.DataTable;
import org.mpknap.report.internal.html.DataTable.Label;
import org.mpknap.report.internal.html.Html;

/** The summary by order or by customer. */
final class SubtotalTable {
  private SubtotalTable() {}

  static void write(Subtotals subtotals, ReportNumbers numbers, Html html) {
    List<Subtotals.Row> rows = subtotals.rows();
    String noun = subtotals.subject().toLowerCase(Locale.ROOT);
    DataTable table = new DataTable(noun + "s", noun, rows.size());
    table.text(
        subtotals.subject(),
        row -> rows.get(row).name().isEmpty() ? "(none)" : rows.get(row).name());
    table.filter(
        "Decision",
        row -> {
          Decision decision = rows.get(row).decision();
          return new Label(
              decision == Decision.DECLINED ? 1 : 0,
              decision.word(false),
              "decision " + decision.style());
        });
    table.numbers("Bids", row -> ReportNumbers.count(rows.get(row).bids()));
    table.numbers("Accepted", row -> ReportNumbers.count(rows.get(row).accepted()));
    table.numbers(
        numbers.heading("Rewards accepted", Measure.MONEY),
        row -> numbers.money(rows.get(row).earned()));
    table.numbers(
        numbers.heading("Rewards declined", Measure.MONEY),
        row -> numbers.money(rows.get(row).declined()));
    html.heading(subtotals.subject() + " by " + noun);
    table.writeAsCardsOnPhones(html);
  }
}
