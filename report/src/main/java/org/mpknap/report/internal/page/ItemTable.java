package org.mpknap.report.internal.page;

import com.google.common.collect.Iterables;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mpknap.formats.Column;
import org.mpknap.formats.Problem;
import org.mpknap.formats.Schedule;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.whatif.BreakEvens;
import org.mpknap.report.internal.facts.Decision;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.Reasons;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.html.DataTable;
import org.mpknap.report.internal.html.DataTable.Label;
import org.mpknap.report.internal.html.Html;

/** The table of bids or jobs, with each decision and its reason. */
final class ItemTable {
  /** More of the user's own columns than this would bury the decisions. */
  private static final int MOST_OWN_COLUMNS = 8;

  private final SolvedProblem solved;
  private final Problem problem;
  private final Instance instance;
  private final ReportNumbers numbers;
  private final List<Integer> ownColumns;

  ItemTable(SolvedProblem solved) {
    this.solved = solved;
    problem = solved.problem();
    instance = solved.instance();
    numbers = solved.numbers();
    ownColumns = problem.textColumns().stream().limit(MOST_OWN_COLUMNS).toList();
  }

  void writeBids(Html html) {
    int[] bids = solved.bids().toArray();
    DataTable table = start("Bid", row -> bids[row]);
    IntFunction<String> sizes = padded(solved::offeredSize, 0);
    int cents = instance.scaled().moneyScale() > 0 ? 2 : 0;
    IntFunction<String> rewards =
        problem.currencyDecimals().isPresent()
            ? bid -> numbers.money(solved.offeredReward(bid))
            : padded(solved::offeredReward, cents);
    table.numbers(numbers.heading("Reward", Measure.MONEY), row -> rewards.apply(bids[row]));
    table.numbers(numbers.heading("Size", Measure.SIZE), row -> sizes.apply(bids[row]));
    html.heading("Every bid");
    if (instance.has(Feature.QUANTITIES)) {
      IntFunction<String> accepted = padded(solved::acceptedSize, 0);
      table.numbers(numbers.heading("Accepted", Measure.SIZE), row -> accepted.apply(bids[row]));
      table.labels("Copies or lots", row -> copies(bids[row]));
      html.element("p", "Reward and size are those of the whole bid, with all its copies or lots.");
    }
    if (instance.periodCount() > 1 || problem.hasPeriodLabels()) {
      table.labels("Due", row -> due(bids[row]));
    }
    finish(table, row -> bids[row], html);
  }

  void writeJobs(Schedule schedule, Html html) {
    int[] jobs = schedule.order().toArray();
    DataTable table = start("Job", row -> jobs[row]);
    IntFunction<String> weights = padded(instance::reward, 0);
    table.numbers("Order", row -> ReportNumbers.count(row + 1L));
    addTimes(table, "Start", row -> schedule.start(jobs[row]));
    addTimes(table, "Finish", row -> schedule.end(jobs[row]));
    addTimes(table, "Due", row -> problem.dueTime(jobs[row]));
    table.numbers("Weight", row -> weights.apply(jobs[row]));
    html.heading("Every job");
    finish(table, row -> jobs[row], html);
  }

  private void addTimes(DataTable table, String heading, IntFunction<BigDecimal> times) {
    if (solved.hasClock()) {
      table.labels(
          heading,
          row -> new Label(times.apply(row).doubleValue(), solved.time(times.apply(row)), ""));
    } else {
      table.numbers(numbers.heading(heading, Measure.SIZE), row -> numbers.size(times.apply(row)));
    }
  }

  /** The first of the user's own columns, which is often the customer, stands beside the id. */
  private DataTable start(String heading, IntUnaryOperator itemInRow) {
    DataTable table = new DataTable("items", solved.noun(), (int) solved.bids().count());
    table.text(heading, row -> instance.id(itemInRow.applyAsInt(row)));
    addOwn(table, Iterables.limit(ownColumns, 1), itemInRow);
    table.filter(
        "Decision",
        row -> {
          Decision decision = solved.decision(itemInRow.applyAsInt(row));
          String style = "decision " + decision.style();
          return new Label(
              decision == Decision.DECLINED ? 1 : 0, decision.word(solved.isJobs()), style);
        });
    return table;
  }

  /** Adds the columns that explain each decision, and writes the table. */
  private void finish(DataTable table, IntUnaryOperator itemInRow, Html html) {
    table.numbers("Per unit", row -> perUnit(itemInRow.applyAsInt(row)));
    if (solved.hasPrices()) {
      table.numbers(
          "Cut-off",
          row -> ReportNumbers.perUnit(solved.price(instance.deadline(itemInRow.applyAsInt(row)))));
    }
    if (solved.answers().breakEvens().isPresent()) {
      addBreakEvens(table, itemInRow, html);
    }
    Reasons reasons = new Reasons(solved);
    table.labels("Why", row -> new Label(0, reasons.words(itemInRow.applyAsInt(row)), "why"));
    addOwn(table, Iterables.skip(ownColumns, 1), itemInRow);
    table.writeAsCardsOnPhones(html);
  }

  private void addBreakEvens(DataTable table, IntUnaryOperator itemInRow, Html html) {
    table.numbers(
        numbers.heading("Wins above", Measure.MONEY),
        row -> {
          int item = itemInRow.applyAsInt(row);
          return solved
              .breakEven(item)
              .filter(any -> !solved.plan().accepts(item))
              .map(reward -> numbers.money(reward, RoundingMode.CEILING))
              .orElse("");
        });
    table.numbers(
        numbers.heading("Margin", Measure.MONEY),
        row ->
            solved
                .headroom(itemInRow.applyAsInt(row))
                .map(room -> numbers.money(room, RoundingMode.FLOOR))
                .orElse(""));
    BreakEvens all = solved.answers().breakEvens().orElseThrow();
    html.element(
        "p",
        "A declined %s would win at any reward above the one shown, and an accepted one could lose its margin and still stay. Both are for the whole of it, not per unit, and hold if nothing else changes."
                .formatted(solved.noun())
            + (instance.has(Feature.QUANTITIES)
                ? " To win or stay is to get at least one copy or lot."
                : "")
            + (all.uncertainty().signum() == 0
                ? ""
                : " They are on the safe side, by at most "
                    + numbers.moneyWithUnit(all.uncertainty(), RoundingMode.CEILING)
                    + (instance.has(Feature.QUANTITIES) ? " a copy or lot." : "."))
            + (all.isComplete()
                ? " Where no reward would change the decision, there is neither."
                : " The search was stopped before it had them all."));
  }

  private void addOwn(DataTable table, Iterable<Integer> columns, IntUnaryOperator itemInRow) {
    for (int column : columns) {
      table.text(
          problem.columns().get(column), row -> problem.cell(itemInRow.applyAsInt(row), column));
    }
  }

  private Label copies(int bid) {
    long count = solved.plan().count(bid);
    String text = ReportNumbers.count(count) + " of " + ReportNumbers.count(instance.quantity(bid));
    return new Label((double) count, text, "");
  }

  /** Returns the bid's own deadline, which may lie between the dates of two periods. */
  private Label due(int bid) {
    int period = instance.deadline(bid);
    int column = problem.columnOf(Column.DEADLINE).orElse(-1);
    String text =
        column < 0
            ? problem.periodLabel(period)
            : problem.date(bid, column).map(LocalDate::toString).orElse(problem.cell(bid, column));
    return new Label(period, text, "");
  }

  private String perUnit(int item) {
    BigDecimal size = instance.size(item);
    return size.signum() == 0 ? "" : ReportNumbers.perUnit(instance.reward(item), size);
  }

  /** Gives all the items' amounts the same number of decimals, so that their points line up. */
  private IntFunction<String> padded(IntFunction<BigDecimal> amounts, int leastDecimals) {
    int decimals =
        IntStream.range(0, instance.itemCount())
            .map(item -> amounts.apply(item).scale())
            .reduce(leastDecimals, Math::max);
    return item ->
        ReportNumbers.exact(amounts.apply(item).setScale(decimals, RoundingMode.UNNECESSARY));
  }
}
