package org.mpknap.model;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.internal.Decimals;

/**
 * A feasible plan, its value, and a proven bound on the optimum. Immutable.
 *
 * <p>The value is computed from the plan and the status from value and bound, both exactly, so the
 * bound is all that a solver asks to be trusted on.
 */
public final class Result {
  /** How close value and bound are. */
  public enum Status {
    /** The bound equals the value. */
    OPTIMAL,
    /**
     * The bound passes the value by at most epsilon times the value's magnitude. Unless committed
     * items make the value negative, that is {@code bound <= (1 + epsilon) * value}.
     */
    WITHIN_EPSILON,
    /** Only {@code value <= optimum <= bound} is known. {@link #reason} says why. */
    FEASIBLE;

    /** Returns the name used in files and on the command line, such as {@code within-epsilon}. */
    public String label() {
      return labelOf(this);
    }
  }

  /** Why a result is merely feasible. */
  public enum Reason {
    /** The time limit stopped the search. */
    TIME_LIMIT,
    /** The thread was interrupted. Its interrupt flag is still set. */
    INTERRUPTED,
    /** Going on would have exhausted the heap, or passed the memory limit of the options. */
    MEMORY_LIMIT,
    /** The algorithm does not promise this epsilon on this instance. */
    NO_GUARANTEE,
    /** The gap comes from rounding long fractions. See {@link RoundedInstance}. */
    ROUNDED_INPUT;

    /** Returns the name used in files and on the command line, such as {@code time-limit}. */
    public String label() {
      return labelOf(this);
    }
  }

  private final String algorithm;
  private final Plan plan;
  private final BigInteger scaledBound;
  private final double epsilon;
  private final Status status;
  private final Reason reason;
  private final @Nullable Prices prices;
  private final Duration elapsed;

  private Result(Builder builder, BigInteger scaledBound) {
    this.algorithm = builder.algorithm;
    this.plan = builder.plan;
    this.scaledBound = scaledBound;
    this.epsilon = builder.epsilon;
    this.reason = builder.reason;
    this.prices = builder.prices;
    this.elapsed = builder.elapsed;
    BigDecimal gap = new BigDecimal(scaledBound.subtract(plan.scaledValue()));
    if (gap.signum() == 0) {
      status = Status.OPTIMAL;
    } else {
      BigDecimal magnitude = new BigDecimal(plan.scaledValue().abs());
      boolean within = gap.compareTo(BigDecimal.valueOf(epsilon).multiply(magnitude)) <= 0;
      status = within ? Status.WITHIN_EPSILON : Status.FEASIBLE;
    }
  }

  /** Starts the result of an algorithm that found this plan. */
  public static Builder builder(String algorithm, Plan plan) {
    return new Builder(algorithm, plan);
  }

  /** Returns the name of the algorithm. */
  public String algorithm() {
    return algorithm;
  }

  /** Returns the plan, which is feasible. */
  public Plan plan() {
    return plan;
  }

  /** Returns the plan's {@linkplain Plan#value value}. */
  public BigDecimal value() {
    return plan.value();
  }

  /** Returns a value that no plan exceeds; rounded up to 20 digits if it has no finite decimal. */
  public BigDecimal bound() {
    return plan.instance().scaled().toValue(scaledBound, RoundingMode.CEILING);
  }

  /** Returns the bound exactly, as a whole number. See {@link ScaledInstance}. */
  public BigInteger scaledBound() {
    return scaledBound;
  }

  /** Returns (bound - value) / |value|, for display: infinite if only the value is 0. */
  public double gap() {
    BigInteger gap = scaledBound.subtract(plan.scaledValue());
    if (gap.signum() == 0 || plan.scaledValue().signum() == 0) {
      return gap.signum() == 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    return Decimals.quotient(new BigDecimal(gap), plan.scaledValue().abs()).doubleValue();
  }

  /** Returns the epsilon that the status refers to. It counts as the decimal that it prints as. */
  public double epsilon() {
    return epsilon;
  }

  /** Returns how close value and bound are. */
  public Status status() {
    return status;
  }

  /** Returns why the status is {@link Status#FEASIBLE}, if it is. */
  public Optional<Reason> reason() {
    return status == Status.FEASIBLE ? Optional.of(reason) : Optional.empty();
  }

  /**
   * Returns shadow prices, if the solver gave any. Search may prove a tighter bound than they do.
   */
  public Optional<Prices> prices() {
    return Optional.ofNullable(prices);
  }

  /** Returns how long the solve took, without reading files or loading native libraries. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Returns a builder that holds everything in this result. */
  public Builder toBuilder() {
    Builder builder = new Builder(algorithm, plan);
    builder.prices = prices;
    return builder.scaledBound(scaledBound).epsilon(epsilon).reason(reason).elapsed(elapsed);
  }

  @Override
  public String toString() {
    return "Result[%s, %s, value %s, bound %s]"
        .formatted(algorithm, status.label(), value().toPlainString(), bound().toPlainString());
  }

  /** Returns the scaled bound that needs no search: the committed and the positive rewards. */
  static BigInteger rewardBound(ScaledInstance scaled) {
    long total = 0;
    for (int item = 0; item < scaled.itemCount(); item++) {
      if (scaled.isCommitted(item) || scaled.reward(item) > 0) {
        total += scaled.reward(item) * scaled.quantity(item);
      }
    }
    return scaled.totalWeight().multiply(BigInteger.valueOf(total));
  }

  private static String labelOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Collects the parts of a result. All are optional. */
  public static final class Builder {
    private final String algorithm;
    private final Plan plan;
    private @Nullable BigInteger scaledBound;
    private double epsilon;
    private Reason reason = Reason.NO_GUARANTEE;
    private @Nullable Prices prices;
    private Duration elapsed = Duration.ZERO;

    private Builder(String algorithm, Plan plan) {
      this.algorithm = algorithm;
      this.plan = plan;
    }

    /** Sets the bound. Without one it is that of the prices, or else all positive rewards. */
    public Builder bound(BigDecimal bound) {
      // A value without a finite decimal is shown rounded down, yet stands for itself.
      boolean isValue = bound.compareTo(plan.value()) == 0;
      return scaledBound(
          isValue ? plan.scaledValue() : plan.instance().scaled().floorToScaled(bound));
    }

    /** Sets the bound as a scaled value. See {@link ScaledInstance}. */
    public Builder scaledBound(BigInteger scaledBound) {
      this.scaledBound = scaledBound;
      return this;
    }

    /** Sets the epsilon that was asked for or promised; 0 unless set. */
    public Builder epsilon(double epsilon) {
      this.epsilon = SolveOptions.checkEpsilon(epsilon);
      return this;
    }

    /** Sets the reason to report if the bound misses epsilon; no guarantee unless set. */
    public Builder reason(Reason reason) {
      this.reason = reason;
      return this;
    }

    /** Sets the shadow prices. */
    public Builder prices(Prices prices) {
      this.prices = prices;
      return this;
    }

    /** Sets how long the solve took. */
    public Builder elapsed(Duration elapsed) {
      this.elapsed = elapsed;
      return this;
    }

    /**
     * Returns the result.
     *
     * @throws IllegalArgumentException if the plan is infeasible, or worth more than the bound
     */
    public Result build() {
      Optional<String> violation = plan.violation();
      if (violation.isPresent()) {
        throw new IllegalArgumentException(violation.get() + " A result needs a feasible plan.");
      }
      Result result = new Result(this, scaledBound != null ? scaledBound : defaultBound());
      if (result.scaledBound.compareTo(plan.scaledValue()) < 0) {
        throw new IllegalArgumentException(
            "The bound %s is false: the plan itself is worth %s."
                .formatted(result.bound().toPlainString(), plan.value().toPlainString()));
      }
      return result;
    }

    private BigInteger defaultBound() {
      if (prices != null && prices.instance().equals(plan.instance())) {
        return prices.scaledBound();
      }
      return rewardBound(plan.instance().scaled());
    }
  }
}
