package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.model.Instance;
import org.mpknap.model.RoundedInstance;

/**
 * The check of a saved result against its instance, in exact arithmetic and without a solver.
 *
 * <p>It recomputes feasibility, value, status, the account of each product, period, scenario, limit
 * and rule, any schedule, and the bound that the result's prices certify. A claimed bound below
 * that certificate {@linkplain #restsOnSearch rests on the search} that found it. Such a bound is a
 * violation if a better plan is at hand: one with a further item that fits, or the optimum of a
 * small instance.
 *
 * <p>A bound or a conflict under {@linkplain ClaimedResult#isConditional conditions} rests on the
 * search alone. A result without a plan is held to its bound, or to its conflict: no plan may keep
 * the limits and rules that it names. Unless the instance is small, that rests on the search too.
 *
 * <p>A number without a finite decimal must be right to 20 significant digits, a bound rounded up.
 * Immutable.
 */
public final class ResultCheck {
  private final Instance instance;
  private final ClaimedResult claim;
  private final List<String> violations = new ArrayList<>();
  private final Fraction certified;
  private final boolean restsOnSearch;

  private ResultCheck(Instance safe, Instance optimistic, ClaimedResult claim) {
    this.instance = safe;
    this.claim = claim;
    ClaimedPlan claimed = new ClaimedPlan(safe, claim);
    Optional<PlanEvaluation> plan = claim.hasPlan() ? claimed.read() : Optional.empty();
    violations.addAll(claimed.violations());
    plan.ifPresent(this::checkValueAndStatus);
    certified = Fraction.ofScaledValue(optimistic, certify(optimistic));
    if (claim.status().equals("infeasible")) {
      restsOnSearch = claim.isConditional() || !confirmsConflict(optimistic);
      return;
    }
    restsOnSearch = certified.compareTo(claim.bound()) > 0;
    if (restsOnSearch && !claim.isConditional() && (plan.isPresent() || !claim.hasPlan())) {
      checkBound(plan);
    }
    if (plan.isPresent()) {
      violations.addAll(AccountCheck.violations(plan.get(), claim));
      violations.addAll(
          new ScheduleCheck(instance, plan.get().items().accepted(), claim).violations());
    }
  }

  /** Checks a result for this instance. */
  public static ResultCheck of(Instance instance, ClaimedResult claim) {
    return new ResultCheck(instance, instance, claim);
  }

  /**
   * Checks a result for a problem whose fractions may have been rounded: the plan on the safe
   * instance and the prices on the optimistic one, so that both hold for the numbers as given.
   */
  public static ResultCheck of(RoundedInstance problem, ClaimedResult claim) {
    return new ResultCheck(problem.safe(), problem.optimistic(), claim);
  }

  /** Returns whether no claim is found false. See also {@link #restsOnSearch}. */
  public boolean holds() {
    return violations.isEmpty();
  }

  /** Returns a sentence for each claim that is false. */
  public List<String> violations() {
    return List.copyOf(violations);
  }

  /** Returns the bound that the prices prove; without valid ones, the sum of positive rewards. */
  public BigDecimal certifiedBound() {
    return certified.up();
  }

  /**
   * Returns whether the claimed bound is tighter than the certified one, or a claim of
   * infeasibility is not confirmed.
   */
  public boolean restsOnSearch() {
    return restsOnSearch;
  }

  /** Returns the outcome, with the certified bound or else the violations. */
  @Override
  public String toString() {
    if (holds() && claim.status().equals("infeasible")) {
      return "The result holds. That there is no plan "
          + (restsOnSearch ? "rests on the search." : "is confirmed.");
    }
    return holds()
        ? "The result holds. The optimum is certified to be at most %s."
            .formatted(plain(certifiedBound()))
        : "The result does not hold. " + String.join(" ", violations);
  }

  private void checkValueAndStatus(PlanEvaluation plan) {
    Fraction value = Fraction.ofScaledValue(instance, plan.value());
    if (!value.printsAs(claim.value())) {
      violations.add("The plan is worth %s, not %s.".formatted(value, plain(claim.value())));
    }
    BigDecimal epsilon = claim.epsilon().orElse(BigDecimal.ZERO);
    if (epsilon.signum() < 0) {
      violations.add("The epsilon %s is negative.".formatted(plain(epsilon)));
    }
    switch (claim.status()) {
      case "optimal" -> checkGap(value, BigDecimal.ZERO, "optimal");
      case "within-epsilon" -> checkGap(value, epsilon, "within an epsilon of " + plain(epsilon));
      case "feasible" -> {}
      default ->
          violations.add(
              "The status \"%s\" is none of optimal, within-epsilon, feasible, infeasible and unknown."
                  .formatted(claim.status()));
    }
  }

  private void checkGap(Fraction value, BigDecimal epsilon, String status) {
    if (!value.widenedBy(epsilon).admitsRoundedUp(claim.bound())) {
      violations.add(
          "The status says %s, but the plan is worth %s and the bound is %s."
              .formatted(status, value, plain(claim.bound())));
    }
  }

  private BigInteger certify(Instance optimistic) {
    Optional<DualCertificate> certificate =
        supplyPrices(optimistic)
            .map(p -> new DualCertificate(optimistic, p, limitPrices(), rulePrices()));
    Optional<String> flaw = certificate.flatMap(DualCertificate::flaw);
    flaw.ifPresent(violations::add);
    BigInteger trivial = DualCertificate.trivialBound(optimistic);
    if (certificate.isEmpty() || flaw.isPresent()) {
      return trivial;
    }
    for (int product = 0; product < instance.products().size(); product++) {
      checkExpectedPrices(certificate.get().supplies().get(product), product);
    }
    return certificate.get().bound().min(trivial);
  }

  /** Returns each product's prices, with 0 for one that states none, unless none does. */
  private Optional<List<SupplyPrices>> supplyPrices(Instance optimistic) {
    List<SupplyPrices> supplies = new ArrayList<>();
    boolean anyStated = false;
    for (int product = 0; product < instance.products().size(); product++) {
      Instance own = optimistic.products().get(product).instance();
      int scenarios = own.scenarios().size();
      Optional<List<List<BigDecimal>>> stated =
          pricePaths(ClaimedSupply.of(instance, claim, product), scenarios);
      anyStated |= stated.isPresent();
      List<List<BigDecimal>> paths =
          stated.orElse(
              Collections.nCopies(
                  scenarios, Collections.nCopies(own.periodCount(), BigDecimal.ZERO)));
      if (paths.size() != scenarios
          || paths.stream().anyMatch(path -> path.size() != own.periodCount())) {
        violations.add(
            ClaimedSupply.inProduct(
                instance,
                product,
                "The prices do not match the instance's periods and scenarios in number."));
        return Optional.empty();
      }
      supplies.add(new SupplyPrices(own, paths));
    }
    return anyStated ? Optional.of(supplies) : Optional.empty();
  }

  /** Returns each scenario's own prices, or else those of the periods for all scenarios. */
  private static Optional<List<List<BigDecimal>>> pricePaths(ClaimedSupply supply, int scenarios) {
    List<List<BigDecimal>> paths =
        supply.scenarios().stream().map(ClaimedResult.Entry::prices).toList();
    if (!paths.stream().allMatch(List::isEmpty)) {
      return Optional.of(paths);
    }
    List<BigDecimal> path =
        supply.periods().stream().flatMap(row -> row.number("price").stream()).toList();
    return path.isEmpty() ? Optional.empty() : Optional.of(Collections.nCopies(scenarios, path));
  }

  private List<List<BigDecimal>> rulePrices() {
    return claim.rules().stream()
        .limit(instance.rules().size())
        .map(ClaimedResult.Entry::prices)
        .toList();
  }

  /** Returns the price of each limit, with 0 for any that the result does not state. */
  private List<BigDecimal> limitPrices() {
    List<ClaimedResult.Entry> rows = claim.limits();
    return IntStream.range(0, instance.scaled().limitCount())
        .mapToObj(
            limit ->
                limit < rows.size()
                    ? rows.get(limit).number("price")
                    : Optional.<BigDecimal>empty())
        .map(price -> price.orElse(BigDecimal.ZERO))
        .toList();
  }

  private void checkExpectedPrices(SupplyPrices prices, int product) {
    List<ClaimedResult.Entry> rows = ClaimedSupply.of(instance, claim, product).periods();
    for (int period = 1; period <= Math.min(instance.periodCount(), rows.size()); period++) {
      BigDecimal stated = rows.get(period - 1).number("price").orElse(null);
      Fraction expected =
          new Fraction(prices.weightedPrice(period), prices.instance().scaled().totalWeight());
      if (stated != null && !expected.printsAs(stated)) {
        String sentence =
            "The scenarios' prices for period %s average %s, not %s."
                .formatted(period, expected, plain(stated));
        violations.add(ClaimedSupply.inProduct(instance, product, sentence));
        return;
      }
    }
  }

  /** A plan for the safe instance refutes a conflict. Only the optimistic one can confirm it. */
  private boolean confirmsConflict(Instance optimistic) {
    Optional<String> unknown = RuleEvaluation.unknownName(instance, claim.conflict());
    if (unknown.isPresent()) {
      violations.add(unknown.get());
      return false;
    }
    Set<String> names = Set.copyOf(claim.conflict());
    Optimum safe = Optimum.unknown(instance).underOnly(names);
    if (safe.hasPlan()) {
      violations.add(
          "The conflict is false: under all that it names, %s.".formatted(safe.evidence()));
    }
    return safe.isInfeasible()
        && (optimistic.equals(instance)
            || Optimum.unknown(optimistic).underOnly(names).isInfeasible());
  }

  private void checkBound(Optional<PlanEvaluation> plan) {
    Optimum exact = Optimum.byEnumeration(instance);
    Optimum rivals = plan.map(own -> exact.withPlan(own).withPlan(own.withOneMore())).orElse(exact);
    if (rivals.hasPlan()
        && Fraction.ofScaledValue(instance, rivals.scaledLower()).compareTo(claim.bound()) > 0) {
      violations.add(
          "The bound %s is false: %s.".formatted(plain(claim.bound()), rivals.evidence()));
    }
  }

  private static String plain(BigDecimal number) {
    return number.toPlainString();
  }
}
