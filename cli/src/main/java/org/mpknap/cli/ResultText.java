package org.mpknap.cli;

import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;
import static java.math.RoundingMode.HALF_EVEN;
import static org.mpknap.cli.TerminalNumbers.amount;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mpknap.formats.Problem;
import org.mpknap.formats.Schedule;
import org.mpknap.model.Account;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Product;
import org.mpknap.model.Result;

/** Prints a result for a person, abridged so that it fits a screen or two. */
final class ResultText {
  private static final int MAX_IDS = 20;

  private final Problem problem;
  private final Result result;
  private final Plan plan;
  private final Instance instance;
  private final ResultTables tables;
  private final PrintWriter out;

  private ResultText(Problem problem, Result result, PrintWriter out) {
    this.problem = problem;
    this.result = result;
    this.plan = result.plan();
    this.instance = plan.instance();
    this.tables = new ResultTables(problem, plan, result.prices(), out);
    this.out = out;
  }

  static void print(Problem problem, Result result, PrintWriter out) {
    ResultText text = new ResultText(problem, result, out);
    if (problem.instance().has(Feature.PRODUCTS)) {
      text.printByProduct();
    } else {
      text.print(true);
    }
  }

  static void printNoPlan(Problem problem, NoPlanException outcome, PrintWriter out) {
    String status = outcome.isInfeasible() ? "infeasible" : "unknown";
    printHeadline(
        problem, describe(problem.instance()), status, outcome.algorithm(), outcome.elapsed(), out);
    outcome.bound().ifPresent(bound -> TextTable.line(out, "Bound", amount(bound, CEILING)));
    ConstraintText.printConflict(problem.instance(), outcome.conflict(), out);
    out.println();
    out.println(TextTable.harmless(String.valueOf(outcome.getMessage())));
  }

  /** Prints one of several products, whose total says what was read. */
  static void printProduct(Problem product, Result result, PrintWriter out) {
    new ResultText(product, result, out).print(false);
  }

  private void print(boolean withReading) {
    Account account = plan.account();
    if (problem.isSchedule()) {
      printScheduleSummary();
    } else {
      printPlanSummary(List.of(account));
      printRisk(plan, account, tables);
    }
    if (withReading) {
      ReadingText.print(problem, out);
    }
    if (problem.isSchedule()) {
      tables.printJobs(Schedule.of(plan));
    } else {
      tables.printPeriods(account);
    }
    ConstraintText.print(result, out);
    if (isUncertain(instance)) {
      tables.printScenarios();
    }
  }

  private void printByProduct() {
    List<Product> products = instance.products();
    List<Account> accounts =
        IntStream.range(0, products.size()).mapToObj(p -> plan.product(p).account()).toList();
    printPlanSummary(accounts);
    ReadingText.print(problem, out);
    TextTable.print(
        out,
        List.of("Product", "Accepted", "Value"),
        products.size(),
        p ->
            List.of(
                products.get(p).name(),
                accepted(problem.forProduct(p), plan.product(p)).cardinality()
                    + " of "
                    + problem.forProduct(p).bids(plan.product(p)).cardinality(),
                part(plan.product(p).value())));
    ConstraintText.print(result, out);
    for (int p = 0; p < products.size() && products.size() <= ProductsText.MOST_IN_FULL; p++) {
      printSupplyOf(p, accounts.get(p));
    }
  }

  private void printSupplyOf(int product, Account account) {
    Plan own = plan.product(product);
    ResultTables ownTables =
        new ResultTables(problem, own, result.prices().map(all -> all.product(product)), out);
    out.println();
    line("Product", instance.products().get(product).name() + ", " + supply(own.instance()));
    printRisk(own, account, ownTables);
    ownTables.printPeriods(account);
    if (isUncertain(own.instance())) {
      ownTables.printScenarios();
    }
  }

  private void printPlanSummary(List<Account> accounts) {
    printHeadline(describe(instance));
    line("Value", value() + (isUncertain(instance) ? " expected" : "") + parts(accounts));
    printBound();
    line("Accepted", ids(accepted(problem, plan)));
  }

  private static String describe(Instance instance) {
    return count(instance.itemCount(), "item")
        + (", " + count(instance.periodCount(), "period"))
        + (", " + supply(instance))
        + (instance.has(Feature.LIMITS) ? ", " + count(instance.limits().size(), "limit") : "")
        + (instance.has(Feature.RULES) ? ", " + count(instance.rules().size(), "rule") : "");
  }

  private static String supply(Instance instance) {
    if (instance.has(Feature.PRODUCTS)) {
      return count(instance.products().size(), "product");
    }
    return switch (instance.kind()) {
      case HARD -> "hard capacities";
      case SOFT -> "soft capacities";
      case STOCHASTIC -> count(instance.scenarios().size(), "scenario");
    };
  }

  private void printRisk(Plan own, Account account, ResultTables ownTables) {
    if (isUncertain(own.instance())) {
      int worst = own.worstScenario();
      line(
          "Shortfall",
          TerminalNumbers.percent(account.shortfallChance()) + " chance of having to buy");
      line(
          "Worst",
          money(own.account(worst).profit(), HALF_EVEN)
              + " in scenario "
              + ownTables.scenarioName(worst));
    }
  }

  /** Returns what the value is made of, if it is more than the rewards. */
  private String parts(List<Account> accounts) {
    BigDecimal purchases = sum(accounts, Account::penalty);
    BigDecimal storage = sum(accounts, Account::holdingCost);
    String costs =
        (purchases.signum() == 0 ? "" : ", purchases " + part(purchases))
            + (storage.signum() == 0 ? "" : ", storage " + part(storage));
    return costs.isEmpty() ? "" : " (rewards " + part(sum(accounts, Account::reward)) + costs + ")";
  }

  private String part(BigDecimal money) {
    return TerminalNumbers.money(problem, money, HALF_EVEN);
  }

  private static BigDecimal sum(List<Account> accounts, Function<Account, BigDecimal> figure) {
    return accounts.stream().map(figure).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  private void printScheduleSummary() {
    BitSet late = plan.accepted();
    late.flip(0, instance.itemCount());
    String unit = problem.sizeUnit().map(name -> ", timed in " + name).orElse("");
    printHeadline(count(instance.itemCount(), "job") + " on one machine" + unit);
    line("Value", value() + ", the weight of the jobs on time");
    printBound();
    line("", "Epsilon and the gap apply to the on-time weight, not the late weight.");
    line("Late", "weight " + amount(Schedule.of(plan).lateWeight()) + ", " + ids(late));
  }

  private void printHeadline(String summary) {
    printHeadline(problem, summary, status(), result.algorithm(), result.elapsed(), out);
  }

  private static void printHeadline(
      Problem problem,
      String summary,
      String status,
      String algorithm,
      Duration elapsed,
      PrintWriter out) {
    String time = amount(BigDecimal.valueOf(elapsed.toNanos(), 9).round(new MathContext(2)));
    out.println(TextTable.harmless(problem.title() + ": " + summary));
    out.println();
    TextTable.line(out, "Status", status + " (" + algorithm + ", " + time + " s)");
  }

  private static boolean isUncertain(Instance instance) {
    return instance.kind() == Instance.Kind.STOCHASTIC;
  }

  private String value() {
    return money(
        result.value(),
        result.status() == Result.Status.OPTIMAL && problem.currencyDecimals().isEmpty()
            ? HALF_EVEN
            : FLOOR);
  }

  private String money(BigDecimal amount, RoundingMode rounding) {
    return TerminalNumbers.money(problem, amount, rounding)
        + problem.currency().map(currency -> " " + currency).orElse("");
  }

  private void printBound() {
    if (result.status() == Result.Status.OPTIMAL) {
      line("Bound", value() + " (gap 0%)");
    } else {
      String gap = TerminalNumbers.gap(result.value(), result.bound());
      line("Bound", money(result.bound(), CEILING) + " (gap " + gap + ")");
    }
  }

  private String status() {
    return switch (result.status()) {
      case OPTIMAL -> "optimal";
      case WITHIN_EPSILON -> "within-epsilon " + amount(BigDecimal.valueOf(result.epsilon()));
      case FEASIBLE -> "feasible: " + explain(result.reason().orElseThrow());
    };
  }

  private static String explain(Result.Reason reason) {
    return switch (reason) {
      case TIME_LIMIT -> "the time limit stopped the search";
      case INTERRUPTED -> "the search was interrupted";
      case MEMORY_LIMIT -> "memory ran short; raise --epsilon, or -Xmx in MPKNAP_OPTS";
      case NO_GUARANTEE -> "this algorithm proves no smaller gap here";
      case ROUNDED_INPUT -> "the gap comes from rounding long fractions";
    };
  }

  /** Set-ups are no bids. */
  private static BitSet accepted(Problem problem, Plan plan) {
    BitSet bids = problem.bids(plan);
    bids.and(plan.accepted());
    return bids;
  }

  private String ids(BitSet items) {
    int count = items.cardinality();
    String ids = TextTable.abridged(items.stream().mapToObj(this::idAndCount), count, MAX_IDS);
    return count + " of " + problem.bids(plan).cardinality() + (count == 0 ? "" : ": " + ids);
  }

  /** Says how many of an item's copies are accepted, or how much of a bid in lots. */
  private String idAndCount(int item) {
    long quantity = instance.quantity(item);
    if (quantity == 1) {
      return instance.id(item);
    }
    boolean inLots = problem.isDivisible(item);
    BigDecimal each = inLots ? instance.size(item) : BigDecimal.ONE;
    return "%s (%s of %s %s)"
        .formatted(
            instance.id(item),
            amount(each.multiply(BigDecimal.valueOf(plan.count(item)))),
            amount(each.multiply(BigDecimal.valueOf(quantity))),
            inLots ? problem.sizeUnit().orElse("units") : "copies");
  }

  private void line(String label, String text) {
    TextTable.line(out, label, text);
  }

  private static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
