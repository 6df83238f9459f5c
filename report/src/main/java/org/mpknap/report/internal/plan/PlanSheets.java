package org.mpknap.report.internal.plan;

import com.google.common.base.Suppliers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.PlanTable;
import org.mpknap.formats.Problem;
import org.mpknap.model.Feature;
import org.mpknap.model.Result;
import org.mpknap.report.internal.facts.LimitUse;
import org.mpknap.report.internal.facts.Measure;
import org.mpknap.report.internal.facts.PeriodColumn;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.RuleUse;
import org.mpknap.report.internal.facts.SolvedProblem;
import org.mpknap.report.internal.facts.Sourcing;
import org.mpknap.report.internal.facts.Subtotals;

/** The sheets that follow the plan in a workbook: its summary, periods, limits and rules. */
public final class PlanSheets {
  private final Portfolio portfolio;

  private PlanSheets(Portfolio portfolio) {
    this.portfolio = portfolio;
  }

  public static PlanTable addTo(PlanTable plan, Portfolio portfolio) {
    PlanSheets sheets = new PlanSheets(portfolio);
    PlanTable workbook = sheets.withSummary(plan);
    if (!portfolio.first().isJobs()) {
      workbook = sheets.withPeriods(workbook);
    }
    if (portfolio.has(Feature.LIMITS) || portfolio.first().resultHas(Feature.LIMITS)) {
      workbook = sheets.withLimits(workbook);
    }
    if (portfolio.first().resultHas(Feature.RULES)) {
      workbook = sheets.withRules(workbook);
    }
    for (Subtotals subtotals : Subtotals.of(portfolio)) {
      workbook = sheets.withSubtotals(workbook, subtotals);
    }
    return workbook;
  }

  private PlanTable withSubtotals(PlanTable workbook, Subtotals subtotals) {
    return workbook.withSheet(
        subtotals.subject() + "s",
        List.of(
            subtotals.subject(),
            "Bids",
            "Accepted",
            money("Rewards accepted"),
            money("Rewards declined")),
        subtotals.rows().size(),
        index -> {
          Subtotals.Row row = subtotals.rows().get(index);
          return List.of(
              row.name(), row.bids(), row.accepted(), cell(row.earned()), cell(row.declined()));
        });
  }

  /** A row for each figure, and a column for the total and for each product. */
  private PlanTable withSummary(PlanTable workbook) {
    List<Portfolio> columns = new ArrayList<>(List.of(portfolio));
    List<String> headers = new ArrayList<>(List.of("Summary", "Total"));
    if (portfolio.hasSeveral()) {
      portfolio.products().forEach(product -> columns.add(new Portfolio(List.of(product))));
      portfolio.products().forEach(product -> headers.add(product.product()));
    }
    // Some figures add up all bids, so they wait until a workbook is written.
    List<Supplier<List<?>>> rows = new ArrayList<>();
    summaryFigures()
        .forEach(
            (name, figure) ->
                rows.add(Suppliers.memoize(() -> row(name, columns.stream().map(figure)))));
    rows.add(() -> List.of("Input", portfolio.first().fileName()));
    portfolio.warnings().forEach(warning -> rows.add(() -> List.of("Note", warning)));
    return workbook.withSheet("Summary", headers, rows.size(), row -> rows.get(row).get());
  }

  private Map<String, Function<Portfolio, Object>> summaryFigures() {
    Map<String, Function<Portfolio, Object>> figures = new LinkedHashMap<>();
    boolean jobs = portfolio.first().isJobs();
    String profit = portfolio.valueHeading();
    figures.put(jobs ? "Weight on time" : money(profit), part -> cell(part.value()));
    figures.put(
        jobs ? "Proven bound" : money("Proven bound"),
        part -> part.hasOwnProof() ? cell(part.bound()) : "");
    figures.put("Status", part -> part.hasOwnProof() ? part.status().label() : "");
    figures.put(jobs ? "Jobs" : "Bids", Portfolio::itemCount);
    figures.put(jobs ? "Jobs on time" : "Bids accepted", Portfolio::acceptedCount);
    if (!jobs) {
      figures.put(
          money("Rewards accepted"), part -> cell(part.sum(each -> each.account().reward())));
    }
    figures.put(
        jobs ? "Weight late" : money("Rewards declined"),
        part -> cell(part.sum(SolvedProblem::declinedReward)));
    if (portfolio.canBuy()) {
      figures.put(
          money("Cost of purchases"), part -> cell(part.sum(each -> each.account().penalty())));
    }
    if (portfolio.has(Feature.HOLDING_COSTS)) {
      figures.put(
          money("Cost of storage"), part -> cell(part.sum(each -> each.account().holdingCost())));
    }
    return figures;
  }

  private Object cell(BigDecimal money) {
    return PlanTable.money(portfolio.first().problem(), money);
  }

  private String money(String name) {
    return portfolio.numbers().heading(name, Measure.MONEY);
  }

  /** Products may differ in their units, so each row names its own. */
  private PlanTable withPeriods(PlanTable workbook) {
    List<PeriodColumn> columns =
        Arrays.stream(PeriodColumn.values())
            .filter(column -> portfolio.products().stream().anyMatch(column::appliesTo))
            .toList();
    List<String> headers = new ArrayList<>(List.of("Period"));
    for (PeriodColumn column : columns) {
      String heading = column.heading();
      headers.add(column.measure() == Measure.SIZE ? heading : money(heading));
    }
    boolean hasUnits =
        portfolio.products().stream().anyMatch(each -> each.problem().sizeUnit().isPresent());
    if (hasUnits) {
      headers.add("Unit");
    }
    return withRowsOfEachProduct(
        workbook,
        "Periods",
        headers,
        product ->
            product
                .periods()
                .mapToObj(
                    period -> {
                      List<@Nullable Object> cells =
                          row(
                              periodCell(product.problem(), period),
                              columns.stream()
                                  .map(
                                      column ->
                                          column
                                              .of(product, period)
                                              .map(PlanSheets::shown)
                                              .map(
                                                  figure ->
                                                      column.measure() == Measure.MONEY
                                                          ? cell(figure)
                                                          : figure)
                                              .orElse(null)));
                      if (hasUnits) {
                        cells.add(product.numbers().unit(Measure.SIZE));
                      }
                      return cells;
                    }));
  }

  private static Object periodCell(Problem problem, int period) {
    return problem.hasPeriodLabels() ? problem.periodLabel(period) : period;
  }

  /** Averages and prices run to 20 digits and more, which a workbook would have to keep as text. */
  private static BigDecimal shown(BigDecimal number) {
    return number.scale() > 0 ? number.round(Sourcing.DIGITS) : number;
  }

  private PlanTable withLimits(PlanTable workbook) {
    // The limits of a shared result span its products, and are listed once.
    PlanSheets owners =
        portfolio.first().sharesResult()
            ? new PlanSheets(new Portfolio(List.of(portfolio.first())))
            : this;
    return owners.withRowsOfEachProduct(
        workbook,
        "Limits",
        List.of("Limit", "Used", "At most", "Left", money("Shadow price")),
        product ->
            LimitUse.of(product).stream()
                .map(
                    use ->
                        row(
                            use.name(),
                            Stream.of(
                                use.used(),
                                use.atMost(),
                                use.left(),
                                use.price().map(PlanSheets::shown).orElse(null)))));
  }

  private PlanTable withRules(PlanTable workbook) {
    Result result = portfolio.first().result();
    Supplier<List<RuleUse>> uses = Suppliers.memoize(() -> RuleUse.of(result));
    return workbook.withSheet(
        "Rules",
        List.of("Rule", "State", "Asks", "Used", money("Shadow price")),
        result.plan().instance().rules().size(),
        rule -> {
          RuleUse use = uses.get().get(rule);
          return row(
              use.name(),
              Stream.of(
                  use.state().words(),
                  use.asks(),
                  use.used(),
                  use.price().map(PlanSheets::shown).orElse(null)));
        });
  }

  /** Adds a sheet that starts with a column of products, if there are several. */
  private PlanTable withRowsOfEachProduct(
      PlanTable workbook,
      String name,
      List<String> headers,
      Function<SolvedProblem, Stream<List<@Nullable Object>>> rowsOf) {
    boolean named = portfolio.hasSeveral();
    List<List<?>> rows = new ArrayList<>();
    for (SolvedProblem product : portfolio.products()) {
      rowsOf
          .apply(product)
          .forEach(cells -> rows.add(named ? row(product.product(), cells.stream()) : cells));
    }
    return workbook.withSheet(
        name,
        named ? Stream.concat(Stream.of("Product"), headers.stream()).toList() : headers,
        rows.size(),
        rows::get);
  }

  private static List<@Nullable Object> row(Object first, Stream<?> rest) {
    List<@Nullable Object> cells = new ArrayList<>();
    cells.add(first);
    rest.forEach(cells::add);
    return cells;
  }
}
