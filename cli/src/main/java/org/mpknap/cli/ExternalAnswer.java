package org.mpknap.cli;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.ClaimedResult.Entry;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.UnsupportedInstanceException;

/** Turns what a user's program claims into what a Java solver would have returned or thrown. */
final class ExternalAnswer {
  /** A program may add up in doubles, so its value may be off by this share of the amounts. */
  private static final BigDecimal TOLERANCE = new BigDecimal("1e-12");

  private final Instance instance;
  private final ClaimedResult claim;

  ExternalAnswer(Instance instance, ClaimedResult claim) {
    this.instance = instance;
    this.claim = claim;
  }

  /**
   * Returns the result.
   *
   * @throws ExternalFailure if the answer is false on its face
   */
  Result toResult(String algorithm, SolveOptions options, Duration byTheClock) {
    if (claim.refusal().isPresent()) {
      throw new UnsupportedInstanceException(TextTable.harmless(claim.refusal().get()));
    }
    Duration elapsed = elapsed(byTheClock);
    if (!claim.hasPlan()) {
      throw claim.status().equals("infeasible")
          ? NoPlanException.infeasible(algorithm, claim.conflict(), elapsed)
          : NoPlanException.unknown(algorithm, claim.bound(), Result.Reason.NO_GUARANTEE, elapsed);
    }
    try {
      Plan plan = withFlows(items());
      plan.violation()
          .ifPresent(
              why -> {
                throw new ExternalFailure("The program's plan is not feasible. " + why);
              });
      checkValue(plan);
      double epsilon =
          claim.epsilon().map(BigDecimal::doubleValue).orElse(options.epsilon().orElse(0));
      return withBound(Result.builder(algorithm, plan).epsilon(epsilon).elapsed(elapsed).build());
    } catch (IllegalArgumentException wrong) {
      throw new ExternalFailure("The program's answer is wrong. " + wrong.getMessage());
    }
  }

  /** The program's own time leaves out the pipe and the parsing, and cannot be the longer one. */
  private Duration elapsed(Duration byTheClock) {
    return claim
        .number("seconds")
        .map(seconds -> Math.round(seconds.doubleValue() * 1e9))
        .filter(nanos -> nanos > 0 && nanos < byTheClock.toNanos())
        .map(Duration::ofNanos)
        .orElse(byTheClock);
  }

  private Plan items() {
    long[] counts = new long[instance.itemCount()];
    Plan.ofIds(instance, claim.selected()).accepted().stream().forEach(item -> counts[item] = 1);
    claim
        .quantities()
        .forEach(
            (id, copies) -> {
              int item = instance.indexOf(id).orElse(-1);
              if (item < 0 || counts[item] == 0) {
                throw new IllegalArgumentException(
                    "The item \"%s\" has a quantity, but is not selected.".formatted(id));
              }
              counts[item] = whole(copies, 0, "The quantity of \"" + id + '"');
            });
    return Plan.ofCounts(instance, counts);
  }

  /** With storage or price breaks, any purchases and stock that are stated belong to the plan. */
  private Plan withFlows(Plan items) {
    if (!instance.has(Feature.PRODUCTS)) {
      return withFlows(items, claim.periods(), claim.scenarios());
    }
    List<Plan> parts = new ArrayList<>();
    for (int product = 0; product < instance.products().size(); product++) {
      Plan own = items.product(product);
      Entry stated = product < claim.products().size() ? claim.products().get(product) : null;
      parts.add(stated == null ? own : withFlows(own, stated.periods(), stated.scenarios()));
    }
    return Plan.ofProducts(instance, parts);
  }

  private static Plan withFlows(Plan items, List<Entry> periods, List<Entry> scenarios) {
    Instance own = items.instance();
    if (!own.has(Feature.STORAGE_LIMITS)
        && !own.has(Feature.HOLDING_COSTS)
        && !own.has(Feature.PURCHASE_COSTS)) {
      return items;
    }
    Optional<long[][]> stock = amounts(own, "leftover", periods, scenarios);
    return amounts(own, "bought", periods, scenarios)
        .map(
            bought ->
                stock.isPresent()
                    ? items.withScaledPurchases(bought, stock.get())
                    : items.withScaledPurchases(bought))
        .orElse(items);
  }

  /** Returns the scaled amounts under a key, by scenario and period, if any is stated. */
  private static Optional<long[][]> amounts(
      Instance own, String key, List<Entry> periods, List<Entry> scenarios) {
    List<List<BigDecimal>> paths =
        own.scenarios().size() > 1
            ? scenarios.stream().map(scenario -> scenario.numbers(key)).toList()
            : List.of(periods.stream().flatMap(period -> period.number(key).stream()).toList());
    if (paths.stream().allMatch(List::isEmpty)) {
      return Optional.empty();
    }
    int scale = own.scaled().sizeScale();
    return Optional.of(
        paths.stream()
            .map(path -> path.stream().mapToLong(x -> whole(x, scale, '"' + key + '"')).toArray())
            .toArray(long[][]::new));
  }

  private static long whole(BigDecimal number, int scale, String subject) {
    try {
      return number.movePointRight(scale).longValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          "%s is %s, which has more digits than the instance allows.".formatted(subject, number),
          e);
    }
  }

  private void checkValue(Plan plan) {
    BigDecimal stated = claim.number("value").orElse(plan.value());
    BigDecimal amounts =
        plan.accepted().stream()
            .mapToObj(i -> instance.reward(i).abs().multiply(BigDecimal.valueOf(plan.count(i))))
            .reduce(plan.value().abs(), BigDecimal::add);
    if (stated.subtract(plan.value()).abs().compareTo(amounts.multiply(TOLERANCE)) > 0) {
      throw new ExternalFailure(
          "The program's plan is worth %s, not %s."
              .formatted(TerminalNumbers.amount(plan.value(), RoundingMode.FLOOR), stated));
    }
  }

  /** A status is a claim on the optimum, so without a stated bound it implies one. */
  private Result withBound(Result unbounded) {
    Result.Status status = status();
    BigDecimal value = unbounded.value();
    Result.Builder bounded = unbounded.toBuilder();
    BigDecimal stated = claim.number("bound").orElse(null);
    if (stated != null) {
      boolean isValue = stated.compareTo(claim.number("value").orElse(value)) == 0;
      bounded.bound(isValue ? value : stated);
    } else if (status != Result.Status.FEASIBLE) {
      double gap = status == Result.Status.OPTIMAL ? 0 : unbounded.epsilon();
      BigDecimal scaled = new BigDecimal(unbounded.plan().scaledValue());
      BigDecimal reach = scaled.abs().multiply(BigDecimal.valueOf(gap));
      bounded.scaledBound(scaled.add(reach).setScale(0, RoundingMode.FLOOR).toBigInteger());
    }
    Result result = bounded.build();
    if (result.status().compareTo(status) > 0) {
      throw new ExternalFailure(
          "The program's status is %s, but its value is %s and its bound %s."
              .formatted(status.label(), value.toPlainString(), result.bound().toPlainString()));
    }
    return result;
  }

  private Result.Status status() {
    for (Result.Status status : Result.Status.values()) {
      if (status.label().equals(claim.status())) {
        return status;
      }
    }
    throw new IllegalArgumentException(
        "The status \"%s\" is none of optimal, within-epsilon, feasible, infeasible and unknown."
            .formatted(claim.status()));
  }
}
