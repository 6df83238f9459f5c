package org.mpknap.report.internal.page;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mpknap.model.Account;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.report.internal.facts.Decision;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.Html;

/** The row of key figures under the headline. */
final class KeyFigures {
  /** More figures than this make two even rows. */
  private static final int MOST_IN_A_ROW = 5;

  private record Tile(String name, String figure, String remark) {}

  private final List<Tile> tiles = new ArrayList<>();
  private final SolvedProblem solved;
  private final Instance instance;
  private final Plan plan;
  private final Account account;
  private final ReportNumbers numbers;
  private final Html html;

  KeyFigures(SolvedProblem solved, Html html) {
    this.solved = solved;
    this.instance = solved.instance();
    this.plan = solved.plan();
    this.account = solved.account();
    this.numbers = solved.numbers();
    this.html = html;
  }

  void write() {
    if (solved.isJobs()) {
      writeJobs();
    } else {
      writeBids();
      if (solved.hasScenarios()) {
        writeRisk();
      } else {
        writeSupply();
      }
    }
    int longest = tiles.stream().mapToInt(tile -> tile.figure().length()).max().orElse(0);
    html.open(
        "dl",
        "class",
        "tiles",
        "style",
        "--figure:%s;--across:%s"
            .formatted(
                longest, tiles.size() <= MOST_IN_A_ROW ? tiles.size() : (tiles.size() + 1) / 2));
    for (Tile tile : tiles) {
      html.open("div")
          .element("dt", tile.name())
          .element("dd", tile.figure())
          .element("dd", tile.remark())
          .close();
    }
    html.close();
  }

  private void writeJobs() {
    tile("Weight on time", money(solved.result().value()), countOf(plan::accepts));
    tile("Weight late", money(solved.declinedReward()), countOf(this::declines));
    String start = solved.hasClock() ? "the machine starts at " : "time counts from ";
    tile(
        "On-time jobs done at",
        solved.time(work(plan::accepts)),
        start + solved.time(BigDecimal.ZERO));
    tile("All jobs done at", solved.time(work(job -> true)), "late jobs run last");
  }

  private void writeBids() {
    String accepted =
        countOf(plan::accepts)
            + some(Decision.COMMITTED, " committed")
            + some(Decision.PARTIAL, " in part");
    tile("Rewards accepted", money(account.reward()), accepted);
    String rests = some(Decision.PARTIAL, " more in part");
    tile("Rewards declined", money(solved.declinedReward()), countOf(this::declines) + rests);
    if (solved.canBuy()) {
      tile(
          solved.hasScenarios() ? "Expected purchases" : "Purchases",
          money(account.penalty()),
          purchases());
    }
    if (instance.has(Feature.HOLDING_COSTS)) {
      tile(
          solved.hasScenarios() ? "Expected storage" : "Storage",
          money(account.holdingCost()),
          "to keep stock");
    }
  }

  private String purchases() {
    BigDecimal bought = solved.sumOverPeriods(account::bought);
    if (bought.signum() == 0) {
      return "no extra supply is needed";
    }
    String units = bought.compareTo(BigDecimal.ONE) == 0 ? " extra unit" : " extra units";
    return "for " + size(bought) + (numbers.unit(Measure.SIZE).isEmpty() ? units : " extra");
  }

  private void writeSupply() {
    BigDecimal supply = solved.sumOverPeriods(account::supply);
    BigDecimal left = account.leftover(instance.periodCount());
    BigDecimal discarded = solved.sumOverPeriods(account::discarded);
    BigDecimal used = supply.subtract(left).subtract(discarded).max(BigDecimal.ZERO);
    tile("Supply used", size(used), "of " + size(supply));
    if (discarded.signum() > 0) {
      tile("Discarded", size(discarded), size(left) + " left at the end");
    } else if (!solved.canBuy()) {
      tile("Supply left", size(left), "at the end");
    }
  }

  private void writeRisk() {
    tile("Chance of a shortfall", ReportNumbers.chance(account.shortfallChance()), "in any period");
    int worst = plan.worstScenario();
    BigDecimal profit = plan.account(worst).profit();
    tile(
        solved.valueHeading() + " at worst",
        numbers.moneyWithUnit(profit, RoundingMode.FLOOR),
        solved.scenarioName(worst)
            + ", "
            + ReportNumbers.chance(instance.probability(worst))
            + " likely");
  }

  private void tile(String name, String figure, String remark) {
    tiles.add(new Tile(name, figure, remark));
  }

  private boolean declines(int item) {
    return !plan.accepts(item);
  }

  private IntStream items(IntPredicate which) {
    return solved.bids().filter(which);
  }

  private String countOf(IntPredicate which) {
    return ReportNumbers.count(items(which).count(), solved.noun());
  }

  /** Returns how many bids have the decision, as a clause to append, if any has. */
  private String some(Decision decision, String words) {
    long count = items(item -> solved.decision(item) == decision).count();
    return count == 0 ? "" : ", " + ReportNumbers.count(count) + words;
  }

  private BigDecimal work(IntPredicate jobs) {
    return items(jobs).mapToObj(instance::size).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private String money(BigDecimal amount) {
    return numbers.textWithUnit(amount, Measure.MONEY);
  }

  private String size(BigDecimal amount) {
    return numbers.textWithUnit(amount, Measure.SIZE);
  }
}
