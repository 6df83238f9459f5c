package org.mpknap.validation;

import static org.mpknap.validation.Fraction.certain;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Limit;
import org.mpknap.model.ScaledInstance;
import org.mpknap.model.ScaledRules;

/** Recomputes whatever a result states about its products, periods, scenarios, limits and rules. */
final class AccountCheck {
  /** One wrong plan makes every row wrong, and the first few say enough. */
  private static final int MOST_VIOLATIONS = 5;

  private final ScaledInstance scaled;
  private final PlanEvaluation plan;
  private final List<String> violations = new ArrayList<>();

  private AccountCheck(PlanEvaluation plan) {
    this.scaled = plan.items().instance().scaled();
    this.plan = plan;
  }

  static List<String> violations(PlanEvaluation plan, ClaimedResult claim) {
    AccountCheck check = new AccountCheck(plan);
    check.checkAll(claim);
    return check.violations;
  }

  private void checkAll(ClaimedResult claim) {
    Instance instance = plan.items().instance();
    if (!instance.has(Feature.PRODUCTS)) {
      checkSupply(ClaimedSupply.of(instance, claim, 0));
    } else if (!claim.periods().isEmpty() || !claim.scenarios().isEmpty()) {
      report(
          "The result has periods or scenarios of its own, and the instance only in its products.");
    }
    if (hasRows(claim.products(), plan.parts().size(), "products")) {
      checkProducts(claim);
    }
    if (hasRows(claim.limits(), scaled.limitCount(), "limits")) {
      checkLimits(claim.limits());
    }
    if (hasRows(claim.rules(), scaled.rules().count(), "rules")) {
      checkRules(claim.rules());
    }
  }

  private void checkProducts(ClaimedResult claim) {
    Instance instance = plan.items().instance();
    for (int product = 0; product < claim.products().size(); product++) {
      ClaimedResult.Entry row = claim.products().get(product);
      PlanEvaluation part = plan.parts().get(product);
      String place = checkName("product", instance.products().get(product).name(), row);
      compare(
          place,
          row::number,
          "value",
          Fraction.ofScaledValue(part.items().instance(), part.value()));
      AccountCheck own = new AccountCheck(part);
      own.checkSupply(ClaimedSupply.of(instance, claim, product));
      for (String violation : own.violations) {
        report(ClaimedSupply.inProduct(instance, product, violation));
      }
    }
  }

  private void checkSupply(ClaimedSupply claim) {
    if (hasRows(claim.periods(), scaled.periodCount(), "periods")) {
      checkPeriods(claim.periods());
    }
    if (hasRows(claim.scenarios(), scaled.scenarioCount(), "scenarios")) {
      checkScenarios(claim.scenarios());
    }
    checkRisk(claim);
  }

  private boolean hasRows(List<?> rows, int expected, String subject) {
    if (!rows.isEmpty() && rows.size() != expected) {
      violations.add(
          "The result has %s %s and the instance %s.".formatted(rows.size(), subject, expected));
    }
    return rows.size() == expected;
  }

  private void checkPeriods(List<ClaimedResult.Entry> rows) {
    for (int t = 1; t <= rows.size(); t++) {
      int period = t;
      Function<String, Optional<BigDecimal>> row = rows.get(period - 1)::number;
      String place = "Period " + period;
      List<SupplyFlow> flows = plan.flows();
      compare(place, row, "period", certain(BigDecimal.valueOf(period)));
      compare(place, row, "supply", expectedAmount(s -> scaled.supply(s, period)));
      BigDecimal accepted = BigDecimal.valueOf(plan.items().demand(period), scaled.sizeScale());
      compare(place, row, "accepted", certain(accepted));
      compare(place, row, "bought", expectedAmount(s -> flows.get(s).bought(period)));
      compare(place, row, "leftover", expectedAmount(s -> flows.get(s).stock(period)));
      if (row.apply("discarded").isPresent()) {
        compare(
            place,
            row,
            "discarded",
            expected(s -> flows.get(s).discarded(plan.items(), period), scaled.sizeScale()));
      }
    }
  }

  private void checkLimits(List<ClaimedResult.Entry> rows) {
    List<Limit> limits = plan.items().instance().limits();
    for (int index = 0; index < rows.size(); index++) {
      ClaimedResult.Entry row = rows.get(index);
      Limit limit = limits.get(index);
      String place = checkName("limit", limit.name(), row);
      BigDecimal used = BigDecimal.valueOf(plan.items().use(index), scaled.limitScale(index));
      compare(place, row::number, "used", certain(used));
      compare(place, row::number, "atMost", certain(limit.atMost()));
    }
  }

  private void checkRules(List<ClaimedResult.Entry> rows) {
    ScaledRules rules = scaled.rules();
    RuleEvaluation evaluation = new RuleEvaluation(plan.items());
    for (int rule = 0; rule < rows.size(); rule++) {
      String place = checkName("rule", rules.name(rule), rows.get(rule));
      compare(place, rows.get(rule)::number, "used", certain(evaluation.use(rule)));
    }
  }

  /** Returns the words for the row's place. */
  private String checkName(String noun, String name, ClaimedResult.Entry row) {
    String place = "The " + noun + " \"" + name + "\"";
    row.name()
        .filter(stated -> !stated.equals(name))
        .ifPresent(stated -> report("%s is called \"%s\" in the result.".formatted(place, stated)));
    return place;
  }

  private void checkScenarios(List<ClaimedResult.Entry> rows) {
    for (int scenario = 0; scenario < rows.size(); scenario++) {
      ClaimedResult.Entry row = rows.get(scenario);
      String place = "Scenario " + (scenario + 1);
      compare(place, row::number, "scenario", certain(BigDecimal.valueOf(scenario + 1L)));
      compare(place, row::number, "probability", expected(scaled.weight(scenario), 0));
      compare(place, row::number, "profit", money(plan.profit(scenario)));
    }
  }

  private void checkRisk(ClaimedSupply claim) {
    BigInteger shortWeight = BigInteger.ZERO;
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      if (needsPurchases(scenario)) {
        shortWeight = shortWeight.add(scaled.weight(scenario));
      }
    }
    int worst =
        IntStream.range(0, scaled.scenarioCount())
            .filter(scenario -> scaled.weight(scenario).signum() > 0)
            .reduce((a, b) -> plan.profit(b).compareTo(plan.profit(a)) < 0 ? b : a)
            .orElseThrow();
    compare("The result", claim.numbers(), "shortfallChance", expected(shortWeight, 0));
    compare(
        "The result", claim.numbers(), "worstScenario", certain(BigDecimal.valueOf(worst + 1L)));
    compare("The result", claim.numbers(), "worstProfit", money(plan.profit(worst)));
  }

  /** A plan may buy without need, where that is cheaper than keeping stock. */
  private boolean needsPurchases(int scenario) {
    long stock = 0;
    for (int period = 1; period <= scaled.periodCount() && stock >= 0; period++) {
      stock += scaled.supply(scenario, period) - plan.items().demand(period);
      stock = Math.min(stock, scaled.storageLimit(period));
    }
    return stock < 0;
  }

  private void compare(
      String place, Function<String, Optional<BigDecimal>> numbers, String key, Fraction truth) {
    BigDecimal stated = numbers.apply(key).orElse(null);
    if (stated != null && !truth.printsAs(stated)) {
      report(
          "%s gives %s for \"%s\", which is %s."
              .formatted(place, stated.toPlainString(), key, truth));
    }
  }

  private void report(String violation) {
    if (violations.size() < MOST_VIOLATIONS) {
      violations.add(violation);
    }
  }

  private Fraction expectedAmount(IntToLongFunction byScenario) {
    return expected(s -> BigInteger.valueOf(byScenario.applyAsLong(s)), scaled.sizeScale());
  }

  private Fraction expected(IntFunction<BigInteger> byScenario, int scale) {
    BigInteger sum = BigInteger.ZERO;
    for (int scenario = 0; scenario < scaled.scenarioCount(); scenario++) {
      sum = sum.add(scaled.weight(scenario).multiply(byScenario.apply(scenario)));
    }
    return expected(sum, scale);
  }

  private Fraction expected(BigInteger weightedSum, int scale) {
    return new Fraction(new BigDecimal(weightedSum, scale), scaled.totalWeight());
  }

  private Fraction money(BigInteger amount) {
    return certain(new BigDecimal(amount, scaled.moneyScale()));
  }
}
