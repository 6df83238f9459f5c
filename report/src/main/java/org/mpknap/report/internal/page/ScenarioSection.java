package org.mpknap.report.internal.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.mpknap.model.Account;
import org.mpknap.model.Instance;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.Axis;
import org.mpknap.report.internal.html.Chart;
import org.mpknap.report.internal.html.DataTable;
import org.mpknap.report.internal.html.Html;

/** The spread of profit over the scenarios, as a chart and a table. */
final class ScenarioSection {
  /** Past this many scenarios, a bar for each gives way to a histogram. */
  private static final int MOST_BARS = 8;

  private static final int BINS_PER_TICK = 8;

  private record ScenarioRow(
      String name, BigDecimal chance, BigDecimal bought, BigDecimal cost, BigDecimal profit) {}

  private final SolvedProblem solved;
  private final ReportNumbers numbers;
  private final List<ScenarioRow> worstFirst;
  private final List<ScenarioRow> possible;

  ScenarioSection(SolvedProblem solved) {
    this.solved = solved;
    numbers = solved.numbers();
    worstFirst =
        IntStream.range(0, solved.instance().scenarios().size())
            .mapToObj(scenario -> row(solved, scenario))
            .sorted(Comparator.comparing(ScenarioRow::profit))
            .toList();
    possible = worstFirst.stream().filter(row -> row.chance().signum() > 0).toList();
  }

  private static ScenarioRow row(SolvedProblem solved, int scenario) {
    Instance instance = solved.instance();
    Account account = solved.plan().account(scenario);
    return new ScenarioRow(
        solved.scenarioName(scenario),
        instance.probability(scenario),
        solved.sumOverPeriods(account::bought),
        account.penalty(),
        account.profit());
  }

  void write(Html html) {
    html.heading("What the plan earns in each scenario").element("p", explanation());
    if (worstFirst.size() <= MOST_BARS) {
      writeBars(html);
    } else {
      histogram()
          .write(html, numbers.heading(solved.valueHeading(), Measure.MONEY), "Chance, in percent");
    }
    DataTable table = new DataTable("scenarios", "scenario", worstFirst.size());
    table.text("Scenario", row -> worstFirst.get(row).name());
    table.numbers(
        numbers.heading(solved.valueHeading(), Measure.MONEY),
        row -> numbers.money(worstFirst.get(row).profit()));
    table.numbers("Chance", row -> ReportNumbers.chance(worstFirst.get(row).chance()));
    table.numbers(
        numbers.heading("Bought", Measure.SIZE), row -> numbers.size(worstFirst.get(row).bought()));
    table.numbers(
        numbers.heading("Cost of purchases", Measure.MONEY),
        row -> numbers.money(worstFirst.get(row).cost()));
    table.write(html);
  }

  private String explanation() {
    BigDecimal least = possible.get(0).profit();
    BigDecimal most = possible.get(possible.size() - 1).profit();
    String spread =
        least.compareTo(most) == 0
            ? "The " + solved.valueNoun() + " is the same whichever comes true."
            : solved.valueHeading()
                + " runs from %s to %s. Weighted by chance, it averages %s."
                    .formatted(
                        numbers.moneyWithUnit(least, RoundingMode.FLOOR),
                        numbers.textWithUnit(most, Measure.MONEY),
                        numbers.moneyWithUnit(solved.plan().value(), RoundingMode.FLOOR));
    return "The bids are chosen before the supply is known, so only purchases and stock differ. "
        + spread;
  }

  private void writeBars(Html html) {
    DoubleSummaryStatistics range = profits(worstFirst);
    double low = Math.min(0, range.getMin());
    Axis axis = new Axis(low, Math.max(Double.MIN_NORMAL, range.getMax()), List.of());
    html.open("div", "class", "bars");
    for (ScenarioRow row : worstFirst) {
      double zero = axis.share(0);
      double end = axis.share(row.profit().doubleValue());
      String place =
          "margin-left:%s;width:%s"
              .formatted(Chart.percent(Math.min(zero, end)), Chart.percent(Math.abs(end - zero)));
      html.open("div").element("bdi", row.name());
      html.element("small", ReportNumbers.chance(row.chance())).close().open("div");
      html.element("i", "", "class", end < zero ? "declined" : "accepted", "style", place);
      html.close().element("b", numbers.money(row.profit()));
    }
    html.close();
  }

  private Chart histogram() {
    DoubleSummaryStatistics range = profits(possible);
    Axis across = Axis.covering(range.getMin(), range.getMax());
    double[] percents = new double[(across.ticks().size() - 1) * BINS_PER_TICK];
    for (ScenarioRow row : possible) {
      int bin = (int) (across.share(row.profit().doubleValue()) * percents.length);
      percents[Math.min(bin, percents.length - 1)] += 100 * row.chance().doubleValue();
    }
    Axis up = Axis.covering(0, Arrays.stream(percents).max().orElse(0));
    Chart chart = new Chart(across, up);
    double width = (across.high() - across.low()) / percents.length;
    for (int bin = 0; bin < percents.length; bin++) {
      double left = across.low() + bin * width;
      chart.box("accepted", left + width / 20, left + width - width / 20, 0, percents[bin]);
    }
    chart.upright("ink line", solved.plan().value().doubleValue(), 0, up.high());
    chart.upright("declined line dashed", range.getMin(), 0, up.high());
    chart.explain("accepted", "Scenarios");
    chart.explain("ink line", "Expected " + solved.valueNoun());
    chart.explain("declined line dashed", "Worst scenario");
    return chart;
  }

  private static DoubleSummaryStatistics profits(List<ScenarioRow> rows) {
    return rows.stream().mapToDouble(each -> each.profit().doubleValue()).summaryStatistics();
  }
}
