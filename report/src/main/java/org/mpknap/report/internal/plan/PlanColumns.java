package org.mpknap.report.internal.plan;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mpknap.formats.Column;
import org.mpknap.formats.PlanTable;
import org.mpknap.formats.Problem;
import org.mpknap.formats.Schedule;
import org.mpknap.model.Feature;
import org.mpknap.model.Plan;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.whatif.Change;
import org.mpknap.report.internal.facts.BidRisks;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.Reasons;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.facts.Sourcing;

/** Works out the columns that a plan adds to the user's table. */
public final class PlanColumns {
  /** A bid that draws on more periods than this gets their range, not a list. */
  private static final int MOST_LISTED_PERIODS = 24;

  private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

  private final SolvedProblem solved;
  private final Problem problem;
  private final Plan plan;
  private final PlanTable.Builder table;
  // Amounts go without a unit where it is that of the sizes beside them.
  private final boolean namesUnit;
  // The products of a table share their columns, so each column is there if any product needs it.
  private final Portfolio portfolio;
  // By period, from 0: the words that follow an amount drawn from it.
  private final List<String> origins;

  private PlanColumns(
      SolvedProblem solved, Portfolio portfolio, List<List<String>> earlier, boolean namesUnit) {
    this.solved = solved;
    this.portfolio = portfolio;
    problem = solved.problem();
    plan = solved.plan();
    table = PlanTable.builder(problem).only(problem.bids(plan));
    earlier.forEach(table::without);
    this.namesUnit = namesUnit;
    origins = solved.periods().mapToObj(this::origin).toList();
  }

  /** Returns the rows of all products, in the order of their file. */
  public static PlanTable table(Portfolio portfolio) {
    List<List<String>> earlier = EarlierPlans.headers(portfolio);
    boolean namesUnit = portfolio.products().stream().anyMatch(PlanColumns::mayBeConverted);
    return PlanTable.merge(
        portfolio.products().stream()
            .map(product -> new PlanColumns(product, portfolio, earlier, namesUnit).build())
            .toList());
  }

  private static boolean mayBeConverted(SolvedProblem product) {
    Problem problem = product.problem();
    return problem.columnUses().stream()
        .filter(use -> use.meaning().equals(Optional.of(Column.SIZE)))
        .anyMatch(use -> !use.unit().equals(problem.sizeUnit()));
  }

  private static boolean mayBeLate(SolvedProblem product) {
    return IntStream.range(0, product.instance().itemCount()).anyMatch(product.problem()::isLate);
  }

  private PlanTable build() {
    if (solved.isJobs()) {
      addSchedule();
    } else {
      addDecision();
      if (portfolio.hasScenarios()) {
        addRisks();
      } else {
        addSourcing();
      }
      if (namesUnit) {
        table.text("measured_in", bid -> solved.numbers().unit(Measure.SIZE));
      }
    }
    table.text("reason", new Reasons(solved)::words);
    if (solved.answers().firstPeriod().isPresent()) {
      addEarlierCopies();
    }
    if (solved.answers().breakEvens().isPresent()) {
      addBreakEvens();
    }
    return table.build();
  }

  /** Each header says what its figure is for, since the table's own may be for a unit or a copy. */
  private void addBreakEvens() {
    boolean isNet =
        Stream.of(Column.COST, Column.UNIT_COST, Column.DISCOUNT)
            .anyMatch(deduction -> problem.columnOf(deduction).isPresent());
    table
        .money(isNet ? "break_even_net_total" : "break_even_total", solved::breakEven)
        .money("headroom_total", solved::headroom);
    if (!isNet && problem.columnOf(Column.REWARD).isEmpty()) {
      problem
          .columnOf(Column.UNIT_PRICE)
          .ifPresent(column -> table.numbers("break_even_unit_price", bid -> scaled(bid, column)));
    } else if (!isNet
        && portfolio.has(Feature.QUANTITIES)
        && (problem.columnUses().isEmpty() || problem.columnOf(Column.COPIES).isPresent())) {
      problem
          .columnOf(Column.REWARD)
          .ifPresent(column -> table.numbers("break_even_per_copy", bid -> scaled(bid, column)));
    }
  }

  /** Returns what the bid's own cell would say at the break-even reward, rounded up. */
  private Optional<BigDecimal> scaled(int bid, int column) {
    BigDecimal reward = solved.offeredReward(bid);
    BigDecimal cell = problem.number(bid, column).orElse(BigDecimal.ZERO);
    int decimals = Math.max(2, cell.scale()) + 2;
    return solved
        .breakEven(bid)
        .filter(any -> reward.signum() != 0 && cell.signum() != 0 && !problem.isLate(bid))
        .map(tie -> tie.multiply(cell).divide(reward, decimals, RoundingMode.CEILING))
        .map(BigDecimal::stripTrailingZeros);
  }

  private void addEarlierCopies() {
    Map<String, Long> before =
        solved.answers().changes().stream()
            .collect(Collectors.toMap(Change::id, Change::before, (one, other) -> one));
    table.numbers(
        "earlier_copies",
        bid ->
            Optional.ofNullable(before.get(problem.instance().id(bid))).map(BigDecimal::valueOf));
  }

  private void addSchedule() {
    Schedule schedule = Schedule.of(plan);
    table
        .numbers("run_order", job -> Optional.of(BigDecimal.valueOf(schedule.position(job))))
        .times("start", schedule::start)
        .times("finish", schedule::end)
        .text("late", job -> yesOrNo(!plan.accepts(job)));
  }

  private void addDecision() {
    table.text("accepted", bid -> yesOrNo(plan.accepts(bid)));
    if (portfolio.has(Feature.QUANTITIES)) {
      table
          .numbers("accepted_copies", bid -> Optional.of(BigDecimal.valueOf(plan.count(bid))))
          .numbers("accepted_amount", bid -> Optional.of(solved.acceptedSize(bid)));
    }
    if (portfolio.products().stream().anyMatch(PlanColumns::mayBeLate)) {
      table
          .periods(
              "served_in",
              bid ->
                  plan.accepts(bid)
                      ? OptionalInt.of(plan.instance().deadline(bid))
                      : OptionalInt.empty())
          .text("late", bid -> plan.accepts(bid) ? yesOrNo(problem.isLate(bid)) : "");
    }
  }

  private void addSourcing() {
    Sourcing sourcing = new Sourcing(plan, 0);
    table.text("served_from", bid -> servedFrom(sourcing.supplied(bid)));
    if (portfolio.canBuy()) {
      table.numbers("bought", ifAccepted(sourcing::bought));
      addPurchasePeriods(bid -> sourcing.purchased(bid).keySet());
      table.money("purchase_cost", ifAccepted(sourcing::cost));
    }
  }

  private void addRisks() {
    Sourcing likeliest = new Sourcing(plan, likeliestScenario());
    BidRisks risks = new BidRisks(plan);
    table
        .text("likeliest_served_from", bid -> servedFrom(likeliest.supplied(bid)))
        .numbers("shortfall_chance", ifAccepted(risks::shortfallChance))
        .numbers("expected_bought", ifAccepted(risks::expectedBought));
    addPurchasePeriods(risks::purchasePeriods);
    table.money("expected_cost", ifAccepted(risks::expectedCost));
  }

  /** Caps and limits can spread a bid's purchase over periods, which only text can list. */
  private void addPurchasePeriods(IntFunction<Collection<Integer>> periods) {
    if (plan.accepted().stream().allMatch(bid -> periods.apply(bid).size() <= 1)) {
      table.periods("bought_in", bid -> periods.apply(bid).stream().mapToInt(t -> t).findAny());
    } else {
      table.text("bought_in", bid -> listed(List.copyOf(periods.apply(bid))));
    }
  }

  private String listed(List<Integer> periods) {
    List<String> labels = Lists.transform(periods, problem::periodLabel);
    return labels.size() > MOST_LISTED_PERIODS
        ? labels.get(0) + " to " + Iterables.getLast(labels)
        : String.join(" and ", labels);
  }

  private int likeliestScenario() {
    ScaledInstance scaled = plan.instance().scaled();
    int likeliest = 0;
    for (int scenario = 1; scenario < scaled.scenarioCount(); scenario++) {
      if (scaled.weight(scenario).compareTo(scaled.weight(likeliest)) > 0) {
        likeliest = scenario;
      }
    }
    return likeliest;
  }

  /** Says it in words, since a spreadsheet would take "2: 30" for a time of day. */
  private String servedFrom(SortedMap<Integer, BigDecimal> amounts) {
    if (amounts.size() > MOST_LISTED_PERIODS) {
      BigDecimal total = amounts.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
      String first = draw(total.stripTrailingZeros(), amounts.firstKey());
      return first + " to " + problem.periodLabel(amounts.lastKey());
    }
    String all = "";
    for (Map.Entry<Integer, BigDecimal> each : amounts.entrySet()) {
      String draw = draw(each.getValue(), each.getKey());
      all = all.isEmpty() ? draw : all + " + " + draw;
    }
    return all;
  }

  private String draw(BigDecimal amount, int period) {
    return amount.toPlainString().replace('.', problem.decimalMark()) + origins.get(period - 1);
  }

  private String origin(int period) {
    String label = problem.periodLabel(period);
    return (NUMBER.matcher(label).matches() ? " from period " : " from ") + label;
  }

  private IntFunction<Optional<BigDecimal>> ifAccepted(IntFunction<BigDecimal> amounts) {
    return bid -> plan.accepts(bid) ? Optional.of(amounts.apply(bid)) : Optional.empty();
  }

  private static String yesOrNo(boolean yes) {
    return yes ? "yes" : "no";
  }
}
