package org.mpknap.validation;

import static com.google.common.base.Preconditions.checkArgument;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mpknap.formats.InstanceJson;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.internal.Shrinker;
import org.mpknap.validation.internal.SolverName;

/**
 * Whether a solver kept its promises on one instance.
 *
 * <p>Feasibility, value, status and the prices are recomputed with arithmetic that the solver does
 * not share. The bound and the {@linkplain Solver#guarantee guarantee} are held against an {@link
 * Optimum}. A {@link NoPlanException} is an answer too: a conflict must have no plan, and a solver
 * that was stopped owes a true bound. Any other exception from the solver is a violation.
 *
 * <pre>{@code
 * Verdict verdict = Verdict.of(solver, instance, SolveOptions.ofEpsilon(0.01));
 * if (verdict.outcome() == Verdict.Outcome.BROKEN) {
 *   System.out.println(verdict.shrink().report());
 * }
 * }</pre>
 *
 * <p>Immutable.
 */
public final class Verdict {
  /** The verdict in a word. */
  public enum Outcome {
    /** Every claim is confirmed. */
    HOLDS,
    /** A claim is false. See {@link #violations}. */
    BROKEN,
    /** No claim is refuted, but too little is known to confirm them all. See {@link #doubts}. */
    UNDECIDED,
    /** The solver does not take the instance. See {@link #refusal}. */
    REFUSED;

    /** Returns the name used on the command line, such as {@code holds}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final SolverCall attempt;
  private final Findings findings;

  private Verdict(SolverCall attempt, Optimum optimum) {
    this.attempt = attempt;
    this.findings = new Findings(attempt, optimum);
  }

  /**
   * Runs the solver, and judges it against {@link Optimum#byEnumeration}, or where that does not
   * reach against {@link Optimum#of(Instance)}.
   */
  public static Verdict of(Solver solver, Instance instance, SolveOptions options) {
    SolverCall attempt = SolverCall.of(solver, instance, options);
    boolean answered = attempt.result() != null || attempt.noPlan() != null;
    return new Verdict(
        attempt, answered ? Optimum.byEnumeration(instance).settled() : Optimum.unknown(instance));
  }

  /** Runs the solver on the optimum's instance, and judges it against that optimum. */
  public static Verdict of(Solver solver, Optimum optimum, SolveOptions options) {
    return new Verdict(SolverCall.of(solver, optimum.instance(), options), optimum);
  }

  /**
   * Judges the same answer again, given other knowledge of the optimum.
   *
   * @throws IllegalArgumentException if that is of another instance
   */
  public Verdict against(Optimum optimum) {
    checkArgument(
        optimum.instance().equals(instance()),
        "The optimum is of another instance than this verdict.");
    return new Verdict(attempt, optimum);
  }

  /**
   * Returns a broken verdict on the simplest instance that removing items, periods, scenarios,
   * products, limits and rules and lowering numbers can reach from this one. It runs the solver up
   * to some thousands of times. A verdict that is not broken is returned as it is.
   */
  public Verdict shrink() {
    return outcome() != Outcome.BROKEN
        ? this
        : Shrinker.shrink(instance(), this, this::brokenVerdictOn);
  }

  private Optional<Verdict> brokenVerdictOn(Instance simpler) {
    Verdict verdict = of(attempt.solver(), Optimum.byEnumeration(simpler), attempt.options());
    if (verdict.outcome() == Outcome.UNDECIDED) {
      verdict = verdict.against(Optimum.of(simpler, Duration.ofSeconds(1)));
    }
    return verdict.outcome() == Outcome.BROKEN ? Optional.of(verdict) : Optional.empty();
  }

  /** Returns the verdict in a word. */
  public Outcome outcome() {
    if (attempt.refusal() != null) {
      return Outcome.REFUSED;
    }
    if (!violations().isEmpty()) {
      return Outcome.BROKEN;
    }
    return doubts().isEmpty() ? Outcome.HOLDS : Outcome.UNDECIDED;
  }

  /** Returns a sentence for each claim that is false. */
  public List<String> violations() {
    return findings.violations();
  }

  /** Returns a sentence for each claim that is neither confirmed nor refuted. */
  public List<String> doubts() {
    return findings.doubts();
  }

  /** Returns the solver's reason for not taking the instance, if it did not. */
  public Optional<String> refusal() {
    return Optional.ofNullable(attempt.refusal());
  }

  /** Returns what the solver threw, if anything but a refusal or a {@link NoPlanException}. */
  public Optional<Throwable> failure() {
    return Optional.ofNullable(attempt.failure());
  }

  /** Returns the solver's name; if it has none, that of its class, or else of its answer. */
  public String algorithm() {
    return SolverName.of(attempt.solver())
        .or(() -> result().map(Result::algorithm))
        .or(() -> noPlan().map(NoPlanException::algorithm))
        .orElseGet(attempt.solver()::name);
  }

  /** Returns the instance. */
  public Instance instance() {
    return optimum().instance();
  }

  /** Returns the options that the solver was given. */
  public SolveOptions options() {
    return attempt.options();
  }

  /** Returns the solver's answer, if it gave a plan. */
  public Optional<Result> result() {
    return Optional.ofNullable(attempt.result());
  }

  /** Returns the solver's answer, if it was that it has no plan. */
  public Optional<NoPlanException> noPlan() {
    return Optional.ofNullable(attempt.noPlan());
  }

  /** Returns what is known of the optimum, the answer's own plan and prices included. */
  public Optimum optimum() {
    return findings.optimum();
  }

  /** Returns the recomputed value of the plan, if there is a feasible one. */
  public Optional<BigDecimal> value() {
    return Optional.ofNullable(findings.value())
        .map(value -> Fraction.ofScaledValue(instance(), value).down());
  }

  /**
   * Returns optimum / value, for display, if there is a feasible plan. In general that is 1 +
   * (optimum - value) / |value|: 1 for an optimal plan, and infinite if only the value is 0. Unless
   * the optimum is exact this uses its lower end, and the true ratio may be higher.
   */
  public OptionalDouble ratio() {
    BigInteger value = findings.value();
    if (value == null) {
      return OptionalDouble.empty();
    }
    BigInteger loss = optimum().scaledLower().subtract(value);
    if (loss.signum() == 0 || value.signum() == 0) {
      return OptionalDouble.of(loss.signum() == 0 ? 1 : Double.POSITIVE_INFINITY);
    }
    BigDecimal reach = new BigDecimal(loss.add(value.abs()));
    return OptionalDouble.of(
        reach.divide(new BigDecimal(value.abs()), MathContext.DECIMAL128).doubleValue());
  }

  /** Returns the epsilon that binds this answer. */
  OptionalDouble promise() {
    return attempt.promise();
  }

  boolean isInexact() {
    BigInteger value = findings.value();
    return value != null && value.compareTo(optimum().scaledLower()) < 0;
  }

  /** Returns 1 plus the solver's guarantee, unless it gives none or a limit stopped it. */
  public OptionalDouble promisedRatio() {
    OptionalDouble promise = attempt.promise();
    return promise.isPresent() && Double.isFinite(promise.getAsDouble())
        ? OptionalDouble.of(
            BigDecimal.ONE.add(BigDecimal.valueOf(promise.getAsDouble())).doubleValue())
        : OptionalDouble.empty();
  }

  /** Returns how long the solver took: by its own account if it gives one, else by the clock. */
  public Duration elapsed() {
    return result()
        .map(Result::elapsed)
        .or(() -> noPlan().map(NoPlanException::elapsed))
        .filter(time -> !time.isZero())
        .orElse(attempt.elapsed());
  }

  /** Returns the verdict, followed by the instance as JSON and as Java. */
  public String report() {
    return this
        + "\n\n"
        + InstanceJson.toJson(instance())
        + "\n"
        + JavaSource.of(instance(), options());
  }

  /** Returns the outcome and its reasons. */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>(List.of(algorithm() + ": " + outcome().label() + "."));
    parts.addAll(violations());
    parts.addAll(doubts());
    refusal().ifPresent(parts::add);
    return String.join(" ", parts);
  }
}
