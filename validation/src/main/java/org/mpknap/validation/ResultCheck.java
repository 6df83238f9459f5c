package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.model.Instance;
import org.mpknap.model.RoundedInstance;

/**
 * The check of a saved result against its instance, in exact arithmetic and without a solver.
 *
 * <p>It recomputes feasibility, value, status, the account of each period, scenario and limit, any
 * schedule, and the bound that the result's prices certify. A claimed bound below that certificate
 * {@linkplain #restsOnSearch rests on the search} that found it. Such a bound is a violation if a
 * better plan is at hand: one with a further item that fits, or the optimum of a small instance.
 *
 * <p>A number without a finite decimal must be right to 20 significant digits, a bound rounded up.
 * Immutable.
 */
public final class ResultCheck {
  private final Instance instance;
  private final ClaimedResult claim;
  private final List<String> violations = new ArrayList<>();
  private final Fraction certified;

  private ResultCheck(Instance safe, Instance optimistic, ClaimedResult claim) {
    this.instance = safe;
    this.claim = claim;
    ClaimedPlan claimed = new ClaimedPlan(safe, claim);
    Optional<PlanEvaluation> plan = claimed.read();
    violations.addAll(claimed.violations());
    plan.ifPresent(this::checkValueAndStatus);
    certified = Fraction.ofScaledValue(optimistic, certify(optimistic));
    if (plan.isPresent()) {
      checkBound(plan.get());
      violations.addAll(new AccountCheck(plan.get(), claim).violations());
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

  /** Returns whether the claimed bound is tighter than the certified one. */
  public boolean restsOnSearch() {
    return certified.compareTo(claim.bound()) > 0;
  }

  /** Returns the outcome, with the certified bound or else the violations. */
  @Override
  public String toString() {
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
              "The status \"%s\" is none of optimal, within-epsilon and feasible."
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
        pricePaths()
            .map(
                p ->
                    new DualCertificate(
                        optimistic,
                        List.of(new SupplyPrices(optimistic, p)),
                        limitPrices(),
                        List.of()));
    Optional<String> flaw = certificate.flatMap(DualCertificate::flaw);
    flaw.ifPresent(violations::add);
    BigInteger trivial = DualCertificate.trivialBound(optimistic);
    if (certificate.isEmpty() || flaw.isPresent()) {
      return trivial;
    }
    checkExpectedPrices(certificate.get());
    return certificate.get().bound().min(trivial);
  }

  /** Returns each scenario's own prices, or else those of the periods for all scenarios. */
  private Optional<List<List<BigDecimal>>> pricePaths() {
    int scenarios = instance.scenarios().size();
    List<List<BigDecimal>> paths =
        claim.scenarios().stream().map(ClaimedResult.Entry::prices).toList();
    if (paths.stream().allMatch(List::isEmpty)) {
      List<BigDecimal> path =
          claim.periods().stream().flatMap(row -> row.number("price").stream()).toList();
      if (path.isEmpty()) {
        return Optional.empty();
      }
      paths = Collections.nCopies(scenarios, path);
    }
    if (paths.size() != scenarios
        || paths.stream().anyMatch(path -> path.size() != instance.periodCount())) {
      violations.add("The prices do not match the instance's periods and scenarios in number.");
      return Optional.empty();
    }
    return Optional.of(paths);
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

  private void checkExpectedPrices(DualCertificate certificate) {
    for (int period = 1;
        period <= Math.min(instance.periodCount(), claim.periods().size());
        period++) {
      BigDecimal stated = claim.periods().get(period - 1).number("price").orElse(null);
      Fraction expected =
          new Fraction(
              certificate.supplies().get(0).weightedPrice(period), instance.scaled().totalWeight());
      if (stated != null && !expected.printsAs(stated)) {
        violations.add(
            "The scenarios' prices for period %s average %s, not %s."
                .formatted(period, expected, plain(stated)));
        return;
      }
    }
  }

  private void checkBound(PlanEvaluation plan) {
    if (!restsOnSearch()) {
      return;
    }
    Optimum rivals = Optimum.byEnumeration(instance).withPlan(plan).withPlan(plan.withOneMore());
    if (Fraction.ofScaledValue(instance, rivals.scaledLower()).compareTo(claim.bound()) > 0) {
      violations.add(
          "The bound %s is false: %s.".formatted(plain(claim.bound()), rivals.evidence()));
    }
  }

  private static String plain(BigDecimal number) {
    return number.toPlainString();
  }
}
