package org.mpknap.report.internal.facts;

import com.google.common.base.CharMatcher;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mpknap.formats.Column;
import org.mpknap.formats.Problem;
import org.mpknap.model.Account;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;

/**
 * One supply with its bids and their plan, and the facts and words that the report and the plan
 * file share. It may be one product of a result for several.
 */
public final class SolvedProblem {
  private static final Pattern PROFIT = Pattern.compile("(?i)profit|margin|^reward");

  private final Problem problem;
  private final Answers answers;
  private final Result result;
  private final Plan plan;
  private final Ties ties;
  // Each item's index in the result's instance.
  private final IntUnaryOperator inResult;
  private final Account account;
  private final ReportNumbers numbers;
  // By period, from 0. Empty if the solver gave none.
  private final List<BigDecimal> prices;

  private SolvedProblem(
      Problem problem,
      Answers answers,
      Plan plan,
      Optional<Prices> prices,
      Ties ties,
      IntUnaryOperator inResult) {
    this.problem = problem;
    this.answers = answers;
    result = answers.result();
    this.plan = plan;
    this.ties = ties;
    this.inResult = inResult;
    account = plan.account();
    numbers = new ReportNumbers(problem);
    this.prices = prices.map(given -> periods().mapToObj(given::price).toList()).orElse(List.of());
  }

  /** Returns one for each product of the problem's instance, or for its only supply. */
  public static List<SolvedProblem> ofProducts(Problem problem, Answers answers) {
    Result result = answers.result();
    Instance instance = problem.instance();
    Ties ties = new Ties(result);
    if (!instance.has(Feature.PRODUCTS)) {
      return List.of(
          new SolvedProblem(problem, answers, result.plan(), result.prices(), ties, item -> item));
    }
    return IntStream.range(0, instance.products().size())
        .mapToObj(
            p ->
                new SolvedProblem(
                    problem.forProduct(p),
                    answers,
                    result.plan().product(p),
                    result.prices().map(prices -> prices.product(p)),
                    ties,
                    instance.products().get(p)::item))
        .toList();
  }

  public Problem problem() {
    return problem;
  }

  public Instance instance() {
    return problem.instance();
  }

  /** Returns the result that the plan is part of. It has the proof, the limits and the rules. */
  public Result result() {
    return result;
  }

  public Answers answers() {
    return answers;
  }

  Optional<Answers.Condition> condition(int item) {
    return answers.condition(inResult(item));
  }

  /** Returns the break-even reward for all copies of an item, if it is known. */
  public Optional<BigDecimal> breakEven(int item) {
    return answers
        .breakEvens()
        .flatMap(all -> all.reward(inResult(item)))
        .map(each -> times(each, instance().quantity(item)));
  }

  /** Returns by how much an accepted item's reward could fall. */
  public Optional<BigDecimal> headroom(int item) {
    return breakEven(item)
        .filter(any -> plan.accepts(item))
        .map(tie -> ReportNumbers.bare(offeredReward(item).subtract(tie).max(BigDecimal.ZERO)));
  }

  /**
   * Returns what to call rewards less costs. A table's rewards are revenue, unless it takes costs
   * off them or their header says otherwise.
   */
  public String valueNoun() {
    boolean isNet =
        problem.columnUses().isEmpty()
            || problem.columnOf(Column.COST).isPresent()
            || problem.columnOf(Column.UNIT_COST).isPresent()
            || problem.columnOf(Column.REWARD).stream()
                .anyMatch(column -> PROFIT.matcher(problem.columns().get(column)).find());
    return isNet ? "profit" : "value";
  }

  /** As {@link #valueNoun}, to start a heading. */
  public String valueHeading() {
    return valueNoun().equals("profit") ? "Profit" : "Value";
  }

  /** Returns whether the result is for other products too. */
  public boolean sharesResult() {
    Instance whole = result.plan().instance();
    return whole.has(Feature.PRODUCTS) && whole.products().size() > 1;
  }

  /** Returns whether the result's instance has the feature, here or in another product. */
  public boolean resultHas(Feature feature) {
    return result.plan().instance().has(feature);
  }

  public Plan plan() {
    return plan;
  }

  Ties ties() {
    return ties;
  }

  int inResult(int item) {
    return inResult.applyAsInt(item);
  }

  public Account account() {
    return account;
  }

  public ReportNumbers numbers() {
    return numbers;
  }

  public boolean isJobs() {
    return problem.isSchedule();
  }

  public boolean hasScenarios() {
    return instance().scenarios().size() > 1;
  }

  /** Returns whether supply can be bought. */
  public boolean canBuy() {
    return !instance().scaled().isHard();
  }

  /** Returns whether stock is limited or costs money, so that a plan may discard some. */
  public boolean canDiscard() {
    return instance().has(Feature.STORAGE_LIMITS) || instance().has(Feature.HOLDING_COSTS);
  }

  public boolean hasPrices() {
    return !prices.isEmpty();
  }

  public BigDecimal price(int period) {
    return prices.get(period - 1);
  }

  public Decision decision(int item) {
    if (instance().isCommitted(item)) {
      return Decision.COMMITTED;
    }
    if (!plan().accepts(item)) {
      return Decision.DECLINED;
    }
    return plan().count(item) < instance().quantity(item) ? Decision.PARTIAL : Decision.ACCEPTED;
  }

  /** Returns the size of an item's accepted copies. */
  public BigDecimal acceptedSize(int item) {
    return times(instance().size(item), plan().count(item));
  }

  /** Returns the size of all copies of an item. */
  public BigDecimal offeredSize(int item) {
    return times(instance().size(item), instance().quantity(item));
  }

  /** Returns the reward for all copies of an item. */
  public BigDecimal offeredReward(int item) {
    return times(instance().reward(item), instance().quantity(item));
  }

  /** Returns the rewards of all copies that the plan declines. */
  public BigDecimal declinedReward() {
    return bids()
        .mapToObj(bid -> times(instance().reward(bid), instance().quantity(bid) - plan.count(bid)))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /**
   * Returns one item for each bid, without set-ups and without other periods in which to serve it.
   */
  public IntStream bids() {
    return problem.bids(plan).stream();
  }

  private static BigDecimal times(BigDecimal each, long copies) {
    return copies == 1 ? each : ReportNumbers.bare(each.multiply(BigDecimal.valueOf(copies)));
  }

  /** Returns whether the jobs' times are clock times or dates, and not plain numbers. */
  public boolean hasClock() {
    return !problem.timeLabel(BigDecimal.ZERO).equals("0");
  }

  /** Returns a point in a schedule's time, as the table of jobs would show it. */
  public String time(BigDecimal sinceStart) {
    return hasClock()
        ? problem.timeLabel(sinceStart)
        : numbers.textWithUnit(sinceStart, Measure.SIZE);
  }

  public IntStream periods() {
    return IntStream.rangeClosed(1, instance().periodCount());
  }

  public BigDecimal sumOverPeriods(IntFunction<BigDecimal> amounts) {
    return periods().mapToObj(amounts).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns the file's name, without the instance's or the product's. */
  public String fileName() {
    return withoutFolder(problem.file());
  }

  public String source() {
    return withoutFolder(problem.title());
  }

  /** Returns the product's name, or an empty text if the table has no products. */
  public String product() {
    return problem.product().orElse("");
  }

  public List<String> warnings() {
    return problem.warnings().stream().map(this::withoutFolder).toList();
  }

  /** The report's readers need not see where its author keeps the input. */
  private String withoutFolder(String text) {
    String file = problem.file();
    String folder = file.substring(0, CharMatcher.anyOf("/\\").lastIndexIn(file) + 1);
    return text.startsWith(folder) ? text.substring(folder.length()) : text;
  }

  public String noun() {
    return isJobs() ? "job" : "bid";
  }

  public String scenarioName(int scenario) {
    return instance().scenarios().get(scenario).name().orElse("Scenario " + (scenario + 1));
  }
}
