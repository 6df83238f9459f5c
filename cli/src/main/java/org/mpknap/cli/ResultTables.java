package org.mpknap.cli;

import static org.mpknap.cli.TerminalNumbers.amount;
import static org.mpknap.cli.TerminalNumbers.price;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.mpknap.formats.Problem;
import org.mpknap.formats.Schedule;
import org.mpknap.model.Account;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;

/** The terminal's tables of a result: its periods, scenarios or jobs. */
final class ResultTables {
  private static final int MOST_LISTED_PRICES = 6;

  private final Problem problem;
  private final Optional<Prices> prices;
  private final Plan plan;
  private final Instance instance;
  private final PrintWriter out;

  ResultTables(Problem problem, Plan plan, Optional<Prices> prices, PrintWriter out) {
    this.problem = problem;
    this.prices = prices;
    this.plan = plan;
    this.instance = plan.instance();
    this.out = out;
  }

  void printPeriods(Account account) {
    Map<String, IntFunction<String>> columns = new LinkedHashMap<>();
    columns.put("Period", problem::periodLabel);
    columns.put("Supply", period -> amount(account.supply(period)));
    columns.put("Accepted", period -> amount(account.accepted(period)));
    columns.put("Bought", period -> amount(account.bought(period)));
    if (instance.has(Feature.STORAGE_LIMITS) || instance.has(Feature.HOLDING_COSTS)) {
      columns.put("Discarded", period -> amount(account.discarded(period)));
    }
    columns.put("Leftover", period -> amount(account.leftover(period)));
    if (instance.has(Feature.STORAGE_LIMITS)) {
      columns.put(
          "At most",
          period -> instance.storageLimit(period).map(TerminalNumbers::amount).orElse("-"));
    }
    prices.ifPresent(all -> columns.put("Price", period -> price(all.price(period))));
    TextTable.print(
        out,
        List.copyOf(columns.keySet()),
        instance.periodCount(),
        index -> columns.values().stream().map(cell -> cell.apply(index + 1)).toList());
    problem
        .sizeUnit()
        .ifPresent(unit -> out.println("Amounts are in " + TextTable.harmless(unit) + "."));
    if (instance.kind() == Instance.Kind.STOCHASTIC) {
      out.println("All but Accepted are expected values.");
    }
  }

  void printScenarios() {
    TextTable.print(
        out,
        List.of(
            "Scenario", "Probability", "Purchases", "Value", prices.isPresent() ? "Prices" : ""),
        instance.scenarios().size(),
        scenario -> {
          Account account = plan.account(scenario);
          return List.of(
              scenarioName(scenario),
              TerminalNumbers.percent(instance.probability(scenario)),
              amount(account.penalty()),
              amount(account.profit()),
              prices.map(all -> pricePath(all, scenario)).orElse(""));
        });
  }

  void printJobs(Schedule schedule) {
    int[] order = schedule.order().toArray();
    TextTable.print(
        out,
        List.of("Job", "Order", "Start", "End", "Due", "Weight", ""),
        order.length,
        position -> {
          int job = order[position];
          return List.of(
              instance.id(job),
              Integer.toString(position + 1),
              problem.timeLabel(schedule.start(job)),
              problem.timeLabel(schedule.end(job)),
              problem.timeLabel(problem.dueTime(job)),
              amount(instance.reward(job)),
              plan.accepts(job) ? "" : "late");
        });
  }

  String scenarioName(int scenario) {
    return instance.scenarios().get(scenario).name().orElse("" + (scenario + 1));
  }

  /** Returns the scenario's prices, or for many periods the first and the last. */
  private String pricePath(Prices all, int scenario) {
    int periods = instance.periodCount();
    boolean abridged = periods > MOST_LISTED_PRICES;
    StringJoiner path = new StringJoiner(abridged ? " ... " : ", ");
    for (int period = 1; period <= periods; period += abridged ? periods - 1 : 1) {
      path.add(price(all.price(scenario, period)));
    }
    return path.toString();
  }
}
