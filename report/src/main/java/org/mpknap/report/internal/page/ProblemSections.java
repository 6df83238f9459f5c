package org.mpknap.report.internal.page;

import org.mpknap.formats.Schedule;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.Html;

/** Chooses and orders the sections that explain one problem's plan. */
final class ProblemSections {
  /** Up to this many periods and bids, the two main charts fit side by side. */
  private static final int NARROW_PERIODS = 12;

  private static final int NARROW_BIDS = 300;

  private final SolvedProblem solved;
  private final Instance instance;
  private final PriceChart prices;
  private final Html html;

  ProblemSections(SolvedProblem solved, Html html) {
    this.solved = solved;
    this.html = html;
    instance = solved.instance();
    prices = new PriceChart(solved);
  }

  void write() {
    if (instance.itemCount() > 0) {
      new KeyFigures(solved, html).write();
    }
    if (!solved.isJobs()) {
      writeForBids();
    } else if (instance.itemCount() > 0) {
      writeForJobs();
    }
  }

  private void writeForBids() {
    boolean fewPeriods = instance.periodCount() <= NARROW_PERIODS;
    String width =
        !prices.isEmpty() && fewPeriods && instance.itemCount() <= NARROW_BIDS ? "half" : "";
    html.section(width, new SupplyChart(solved)::write);
    writePrices(width);
    // Over many periods, the supply chart's totals dwarf the stock, which is their difference.
    if (!fewPeriods || solved.canDiscard() || instance.has(Feature.PURCHASE_COSTS)) {
      html.section("stock", new StockChart(solved)::write);
    }
    if (solved.hasScenarios()) {
      html.section("", new ScenarioSection(solved)::write);
    }
    writeOwnConstraints();
    if (instance.itemCount() > 0) {
      html.section("", new ItemTable(solved)::writeBids);
    }
    html.section("", new PeriodTable(solved)::write);
  }

  private void writeForJobs() {
    Schedule schedule = Schedule.of(solved.plan());
    html.section("schedule", new ScheduleChart(solved, schedule)::write);
    writePrices("");
    writeOwnConstraints();
    html.section("", into -> new ItemTable(solved).writeJobs(schedule, into));
  }

  private void writePrices(String width) {
    if (!prices.isEmpty()) {
      html.section(width, prices::write);
    }
  }

  private void writeOwnConstraints() {
    if (!solved.sharesResult()) {
      writeConstraints();
    }
  }

  /** Writes what is about the whole result: further answers, limits and rules. */
  void writeConstraints() {
    new AnswerSections(solved).write(html);
    if (solved.resultHas(Feature.LIMITS)) {
      html.section("", new LimitTable(solved)::write);
    }
    if (solved.resultHas(Feature.RULES)) {
      html.section("", new RuleTable(solved)::write);
    }
  }
}
