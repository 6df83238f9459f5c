package org.mpknap.validation;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Prices;
import org.mpknap.model.Result;
import org.mpknap.model.Solver;

/** The examination of one attempt: which of its claims are false, and which are not settled. */
final class Findings {
  private final List<String> violations = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final Instance instance;
  private Optimum optimum;
  private @Nullable BigInteger value;

  Findings(SolverCall attempt, Optimum optimum) {
    this.instance = optimum.instance();
    this.optimum = optimum;
    Result result = attempt.result();
    NoPlanException noPlan = attempt.noPlan();
    if (attempt.failure() != null) {
      violations.add("The solver threw " + attempt.failure());
    } else if (result != null) {
      examine(attempt, result);
    } else if (noPlan != null) {
      examine(attempt, noPlan);
    } else if (attempt.refusal() == null) {
      violations.add("The solver returned null.");
    }
  }

  List<String> violations() {
    return List.copyOf(violations);
  }

  List<String> doubts() {
    return List.copyOf(doubts);
  }

  /** Returns the optimum, with the attempt's own plan and prices as evidence. */
  Optimum optimum() {
    return optimum;
  }

  /** Returns the recomputed scaled value, or null without a feasible plan. */
  @Nullable BigInteger value() {
    return value;
  }

  private void examine(SolverCall attempt, Result result) {
    if (!result.plan().instance().equals(instance)) {
      violations.add("The plan is for another instance than the one to be solved.");
      return;
    }
    PlanEvaluation evaluation = PlanEvaluation.of(result.plan());
    evaluation.infeasibility().ifPresent(violations::add);
    if (!violations.isEmpty()) {
      return;
    }
    BigInteger worth = evaluation.value();
    value = worth;
    if (!worth.equals(result.plan().scaledValue()) || !units(worth).printsAs(result.value())) {
      violations.add(
          "The solver's plan is worth %s, not %s."
              .formatted(units(worth), result.value().toPlainString()));
    }
    optimum = optimum.withValue(worth, evaluation.items());
    result.prices().ifPresent(this::examinePrices);
    examineStatus(result, worth);
    BigInteger upper = optimum.scaledUpperFor(attempt.solver(), result.algorithm());
    examineBound(result.scaledBound(), upper);
    attempt.promise().ifPresent(epsilon -> examinePromise(epsilon, evaluation, upper));
  }

  private void examine(SolverCall attempt, NoPlanException claim) {
    if (!instance.has(Feature.RULES)) {
      violations.add(
          "The solver gives no plan, but without rules the committed items alone are one.");
    } else if (claim.isInfeasible()) {
      examineConflict(attempt.solver(), claim);
    } else {
      BigInteger upper = optimum.scaledUpperFor(attempt.solver(), claim.algorithm());
      examineBound(Optimum.scaledBound(instance, claim), upper);
      if (attempt.promise().isPresent() && optimum.hasPlan()) {
        violations.add(
            "The solver promises a ratio and no limit stopped it, but it gives no plan: %s."
                .formatted(optimum.evidence()));
      } else if (attempt.promise().isPresent() && !upper.equals(optimum.scaledLower())) {
        doubts.add("The solver promises a ratio, but it gives no plan, and there may be one.");
      }
    }
  }

  /** If no plan keeps the limits and rules of the conflict, none keeps all. */
  private void examineConflict(Solver solver, NoPlanException claim) {
    if (optimum.hasPlan()) {
      violations.add("The instance is not infeasible: %s.".formatted(optimum.evidence()));
      return;
    }
    Optional<String> unknown = RuleEvaluation.unknownName(instance, claim.conflict());
    if (unknown.isPresent()) {
      violations.add(unknown.get());
      return;
    }
    Optimum relaxed = optimum.underOnly(Set.copyOf(claim.conflict()));
    if (relaxed.hasPlan()) {
      violations.add(
          "The conflict is false: under only the limits and rules that it names, %s."
              .formatted(relaxed.evidence()));
    } else if (!relaxed.scaledUpperFor(solver, claim.algorithm()).equals(relaxed.scaledLower())) {
      doubts.add(
          "The conflict is not confirmed: no independent source proves that no plan keeps it.");
    }
  }

  private void examinePrices(Prices prices) {
    try {
      DualCertificate certificate = DualCertificate.of(instance, prices);
      certificate
          .flaw()
          .ifPresentOrElse(violations::add, () -> optimum = optimum.withFlawless(certificate));
    } catch (ArithmeticException | IndexOutOfBoundsException unreadable) {
      violations.add("Reading the prices threw " + unreadable);
    }
  }

  private void examineStatus(Result result, BigInteger worth) {
    double epsilon = result.status() == Result.Status.OPTIMAL ? 0 : result.epsilon();
    if (result.status() != Result.Status.FEASIBLE
        && !within(epsilon, worth, result.scaledBound())) {
      violations.add(
          "The status is %s, but the value is %s and the bound %s."
              .formatted(result.status().label(), units(worth), units(result.scaledBound())));
    }
  }

  private void examineBound(BigInteger bound, BigInteger upper) {
    if (bound.compareTo(optimum.scaledLower()) < 0) {
      violations.add("The bound %s is false: %s.".formatted(units(bound), optimum.evidence()));
    } else if (bound.compareTo(upper) < 0) {
      doubts.add("The bound %s is not confirmed: %s.".formatted(units(bound), unsettled(upper)));
    }
  }

  private void examinePromise(double epsilon, PlanEvaluation plan, BigInteger upper) {
    BigInteger worth = plan.value();
    if (within(epsilon, worth, upper)) {
      return;
    }
    String ratio =
        BigDecimal.ONE.add(BigDecimal.valueOf(epsilon)).stripTrailingZeros().toPlainString();
    if (within(epsilon, worth, optimum.scaledLower())) {
      doubts.add("The promised ratio %s is not confirmed: %s.".formatted(ratio, unsettled(upper)));
    } else {
      violations.add(
          "The solver's plan accepts %s and is worth %s, which misses the promised ratio %s: %s."
              .formatted(plan.items().describe(), units(worth), ratio, optimum.evidence()));
    }
  }

  private static boolean within(double epsilon, BigInteger worth, BigInteger target) {
    BigDecimal allowed = BigDecimal.valueOf(epsilon).multiply(new BigDecimal(worth.abs()));
    return new BigDecimal(target.subtract(worth)).compareTo(allowed) <= 0;
  }

  private String unsettled(BigInteger upper) {
    return optimum.hasPlan()
        ? "independent sources put the optimum " + optimum.describe(upper)
        : "by independent sources the optimum is " + optimum.describe(upper);
  }

  private Fraction units(BigInteger scaledValue) {
    return Fraction.ofScaledValue(instance, scaledValue);
  }
}
