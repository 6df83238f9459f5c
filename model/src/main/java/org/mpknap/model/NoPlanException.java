package org.mpknap.model;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Thrown by a solver that has no feasible plan to return, which only {@linkplain Rule rules} can
 * cause. Either it has proven that there is none, or it was stopped before it found one.
 */
public final class NoPlanException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int NAMES_SHOWN = 10;

  private final String algorithm;
  private final String[] conflict;
  private final @Nullable BigDecimal bound;
  private final Result.@Nullable Reason reason;
  private final Duration elapsed;

  private NoPlanException(
      String message,
      String algorithm,
      List<String> conflict,
      @Nullable BigDecimal bound,
      Result.@Nullable Reason reason,
      Duration elapsed) {
    super(message);
    this.algorithm = algorithm;
    this.conflict = conflict.toArray(String[]::new);
    this.bound = bound;
    this.reason = reason;
    this.elapsed = elapsed;
  }

  /**
   * Reports a proof that there is no feasible plan.
   *
   * @param conflict the names of limits and rules that cannot hold together, given the supply and
   *     the committed items
   */
  public static NoPlanException infeasible(
      String algorithm, List<String> conflict, Duration elapsed) {
    String names =
        conflict.stream()
            .limit(NAMES_SHOWN)
            .map(name -> '"' + name + '"')
            .collect(Collectors.joining(", "));
    String more =
        conflict.size() > NAMES_SHOWN ? " and " + (conflict.size() - NAMES_SHOWN) + " more" : "";
    String cause =
        conflict.size() == 1
            ? "%s cannot hold, given the supply and the committed items. Loosen it"
            : "%s cannot hold together, given the supply and the committed items. Loosen one of them";
    return new NoPlanException(
        "There is no feasible plan: "
            + cause.replace("%s", names + more)
            + ", add supply, or commit fewer items.",
        algorithm,
        conflict,
        null,
        null,
        elapsed);
  }

  /**
   * Reports that a search ended before its first plan.
   *
   * @param bound a value that no plan exceeds
   */
  public static NoPlanException unknown(
      String algorithm, BigDecimal bound, Result.Reason reason, Duration elapsed) {
    String remedy =
        switch (reason) {
          case MEMORY_LIMIT -> "Allow it more memory";
          case ROUNDED_INPUT -> "Give the numbers fewer decimal places";
          case NO_GUARANTEE -> "Try cp-sat or scip";
          default -> "Give it more time";
        };
    return new NoPlanException(
        "The search ended (%s) before it found a plan that keeps all rules, and there may be none. %s, or loosen a rule."
            .formatted(reason.label(), remedy),
        algorithm,
        List.of(),
        bound,
        reason,
        elapsed);
  }

  /** Returns the name of the algorithm. */
  public String algorithm() {
    return algorithm;
  }

  /** Returns whether there is proven to be no feasible plan. If not, that is unknown. */
  public boolean isInfeasible() {
    return reason == null;
  }

  /**
   * Returns the names of limits and rules that cannot hold together: as few as could be found
   * quickly, in the instance's order with limits first. There are none unless the instance
   * {@linkplain #isInfeasible is infeasible}.
   */
  public List<String> conflict() {
    return List.of(conflict);
  }

  /** Returns a value that no plan exceeds, unless the instance is infeasible. */
  public Optional<BigDecimal> bound() {
    return Optional.ofNullable(bound);
  }

  /** Returns why the search ended, unless the instance is infeasible. */
  public Optional<Result.Reason> reason() {
    return Optional.ofNullable(reason);
  }

  /** Returns how long the solve took. */
  public Duration elapsed() {
    return elapsed;
  }
}
