package org.mpknap.validation;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.collect.ImmutableList;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.InstanceBuilder;
import org.mpknap.model.Limit;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;

/**
 * What is known about an instance's optimum, from sources other than the solver being judged.
 *
 * <p>The lower end is the best plan seen, revalued here. The upper end is the best bound that no
 * such plan refutes. Under rules there may be {@linkplain #hasPlan no plan at hand}, or {@linkplain
 * #isInfeasible none at all}. Immutable.
 */
public final class Optimum {
  private static final Duration USUAL_TIME_LIMIT = Duration.ofSeconds(10);
  private static final List<String> EXACT_SOLVERS = List.of("cp-sat", "scip");
  private static final int MANY_ITEMS = 20;

  /** The steps of a dynamic program that take about a millisecond, and a fraction of a second. */
  private static final long FEW_STEPS = 20_000;

  private static final long MANY_STEPS = 3_000_000;

  /** A step of {@link ParetoDp} takes as long as this many of {@link ScenarioDp}. */
  private static final int COMPARISONS_PER_STEP = 10;

  /** A sum of 2^50 products of two longs is far from this many bits. */
  private static final int BITS_BEYOND_ANY_COST = 256;

  private record Bound(String source, BigInteger value) {}

  private final Instance instance;
  private final BigInteger lower;
  // The items of a plan worth the lower end; null if only the value is known.
  private final @Nullable ItemCounts witness;
  private final List<Bound> bounds;
  private final List<String> remarks;
  // The limit for each OR-Tools solver; null if none was consulted.
  private final @Nullable Duration timeLimit;

  private Optimum(
      Instance instance,
      BigInteger lower,
      @Nullable ItemCounts witness,
      List<Bound> bounds,
      List<String> remarks,
      @Nullable Duration timeLimit) {
    this.timeLimit = timeLimit;
    this.instance = instance;
    this.lower = lower;
    this.witness = witness;
    this.bounds = bounds;
    this.remarks = remarks;
  }

  /** As {@link #of(Instance, Duration)}, with 10 seconds for each OR-Tools solver. */
  public static Optimum of(Instance instance) {
    return of(instance, USUAL_TIME_LIMIT);
  }

  /**
   * Solves the instance exactly in two independent ways, where it can: {@link #byEnumeration}, then
   * CP-SAT, then SCIP. One that is stopped contributes the plan and bound that it has, and one that
   * refuses or fails leaves a {@linkplain #remarks remark}.
   *
   * @param timeLimit the limit for each OR-Tools solver
   */
  public static Optimum of(Instance instance, Duration timeLimit) {
    return byEnumeration(instance).withOrTools(timeLimit);
  }

  /** Returns this if it is exact, and else adds what OR-Tools finds in the usual time. */
  Optimum settled() {
    return isExact() ? this : withOrTools(USUAL_TIME_LIMIT);
  }

  private Optimum withOrTools(Duration timeLimit) {
    Optimum optimum = new Optimum(instance, lower, witness, bounds, remarks, timeLimit);
    SolveOptions exactly = SolveOptions.ofEpsilon(0).withTimeLimit(timeLimit);
    for (String name : EXACT_SOLVERS) {
      if (name.equals(EXACT_SOLVERS.get(0)) || !optimum.isExact() || optimum.sources().size() < 2) {
        optimum = optimum.consulting(name, exactly);
      }
    }
    return optimum;
  }

  /**
   * Solves a small instance exactly without OR-Tools, in a fraction of a second. It tries every
   * choice of about 16 items, or of fewer if they have copies or purchases must be searched for.
   * With one scenario and no limits, rules or products it takes some hundreds of items, by trying
   * every undominated leftover or every level of stock, and with scenarios some dozens. For a
   * larger instance this is {@link #unknown}.
   */
  public static Optimum byEnumeration(Instance instance) {
    Optimum unknown = unknown(instance);
    // The tables find no plan to show as evidence, and take long if the numbers are large.
    return unknown.provenBy(
        unknown
            .byStates(FEW_STEPS)
            .or(() -> instance.itemCount() > MANY_ITEMS ? unknown.byTable() : Optional.empty())
            .or(() -> unknown.byStates(MANY_STEPS))
            .or(() -> Enumeration.takes(instance) ? unknown.byCounts() : Optional.empty())
            .or(unknown::byTable));
  }

  /**
   * As {@link #byEnumeration}, but gives up where that would take more than a millisecond or so.
   */
  static Optimum quickly(Instance instance) {
    Optimum unknown = unknown(instance);
    return unknown.provenBy(
        unknown
            .byStates(FEW_STEPS)
            .or(
                () ->
                    Enumeration.takes(instance, FEW_STEPS)
                        ? unknown.byCounts()
                        : Optional.empty()));
  }

  private Optimum provenBy(Optional<Optimum> exact) {
    return exact.map(best -> best.withBound("enumeration", best.lower)).orElse(this);
  }

  private boolean hasRulesOrProducts() {
    return instance.has(Feature.RULES) || instance.has(Feature.PRODUCTS);
  }

  private Optional<Optimum> byStates(long mostSteps) {
    return hasRulesOrProducts()
        ? Optional.empty()
        : ParetoDp.solve(instance, mostSteps)
            .or(() -> ScenarioDp.solve(instance, mostSteps * COMPARISONS_PER_STEP))
            .map(this::withBest);
  }

  private Optional<Optimum> byCounts() {
    return Optional.of(Enumeration.solve(instance).map(this::withBest).orElse(this));
  }

  private Optimum withBest(ItemCounts best) {
    return withValue(best.bestValue().orElseThrow(), best);
  }

  private Optional<Optimum> byTable() {
    return hasRulesOrProducts()
        ? Optional.empty()
        : CapacityDp.optimum(instance)
            .or(() -> StockDp.optimum(instance))
            .map(value -> withValue(value, null));
  }

  /** Takes the optimum on trust, for example from a publication. */
  public static Optimum known(Instance instance, BigDecimal optimum) {
    BigInteger value = scaled(instance, optimum, RoundingMode.HALF_EVEN);
    Optimum unknown = unknown(instance);
    if (value.compareTo(unknown.lower) < 0 || value.compareTo(unknown.scaledUpper()) > 0) {
      throw new IllegalArgumentException(
          "%s cannot be the optimum, which is %s. Check that it belongs to this instance."
              .formatted(optimum.toPlainString(), unknown));
    }
    return new Optimum(instance, value, null, unknown.bounds, List.of(), null)
        .withBound("known", value);
  }

  /**
   * Knows only that the optimum is at most all rewards, and at least the value of the committed
   * items alone if they keep the rules.
   */
  public static Optimum unknown(Instance instance) {
    BitSet committed = new BitSet();
    IntStream.range(0, instance.itemCount()).filter(instance::isCommitted).forEach(committed::set);
    List<Bound> bounds = List.of(new Bound("rewards", DualCertificate.trivialBound(instance)));
    return new Optimum(instance, noPlan(instance), null, bounds, List.of(), null)
        .withPlan(PlanEvaluation.of(Plan.of(instance, committed)));
  }

  /**
   * Returns the scaled value that stands for minus infinity. It is the lower end until a plan is
   * seen, and the bound of a proof that there is none.
   */
  private static BigInteger noPlan(Instance instance) {
    return instance.scaled().totalWeight().shiftLeft(BITS_BEYOND_ANY_COST).negate();
  }

  /** Returns the bound that a solver without a plan claims, as a scaled value. */
  static BigInteger scaledBound(Instance instance, NoPlanException claim) {
    return claim
        .bound()
        .map(bound -> scaled(instance, bound, RoundingMode.FLOOR).max(noPlan(instance)))
        .orElseGet(() -> noPlan(instance));
  }

  private static BigInteger scaled(Instance instance, BigDecimal value, RoundingMode rounding) {
    return value
        .movePointRight(instance.scaled().moneyScale())
        .multiply(new BigDecimal(instance.scaled().totalWeight()))
        .setScale(0, rounding)
        .toBigInteger();
  }

  /**
   * Adds a plan as evidence, if it is feasible.
   *
   * @throws IllegalArgumentException if it is for another instance
   */
  public Optimum with(Plan plan) {
    checkArgument(
        plan.instance().equals(instance), "The plan is for another instance than this optimum.");
    return withPlan(PlanEvaluation.of(plan));
  }

  /**
   * Adds what can be checked of a result: its plan, and the bound that its prices prove. The bound
   * that it merely claims is ignored.
   *
   * @throws IllegalArgumentException if it is for another instance
   */
  public Optimum with(Result result) {
    Optimum better = with(result.plan());
    return result
        .prices()
        .map(prices -> DualCertificate.of(instance, prices))
        .filter(certificate -> certificate.flaw().isEmpty())
        .map(better::withFlawless)
        .orElse(better);
  }

  /** Returns the instance. */
  public Instance instance() {
    return instance;
  }

  /** Returns whether a feasible plan is known to exist. Without rules one always is. */
  public boolean hasPlan() {
    return !lower.equals(noPlan(instance));
  }

  /** Returns whether the instance is proven to have no feasible plan. */
  public boolean isInfeasible() {
    return !hasPlan() && isExact();
  }

  /**
   * Returns a value that the optimum reaches.
   *
   * @throws IllegalStateException unless {@linkplain #hasPlan a plan is known}
   */
  public BigDecimal atLeast() {
    checkState(hasPlan(), "No plan is known, so no value is reached. Ask hasPlan() first.");
    return Fraction.ofScaledValue(instance, lower).down();
  }

  /**
   * Returns a value that the optimum does not pass.
   *
   * @throws IllegalStateException if the instance {@linkplain #isInfeasible is infeasible}
   */
  public BigDecimal atMost() {
    checkState(!isInfeasible(), "There is no plan, and so no optimum. Ask isInfeasible() first.");
    return Fraction.ofScaledValue(instance, scaledUpper()).up();
  }

  /**
   * Returns whether both ends are the same number, before rounding to 20 digits, or the instance is
   * infeasible.
   */
  public boolean isExact() {
    return lower.equals(scaledUpper());
  }

  /**
   * Returns who proves the upper end: any of {@code enumeration}, {@code cp-sat}, {@code scip},
   * {@code prices}, {@code known}, and {@code rewards} for the sum of all positive rewards.
   */
  public List<String> sources() {
    BigInteger upper = scaledUpper();
    return bounds.stream()
        .filter(bound -> bound.value().equals(upper))
        .map(Bound::source)
        .distinct()
        .toList();
  }

  /** Returns a sentence for each source that refused, failed, was stopped or is refuted. */
  public List<String> remarks() {
    List<String> all = new ArrayList<>(remarks);
    for (Bound bound : bounds) {
      if (bound.value().compareTo(lower) < 0) {
        all.add(
            "The %s from %s is false and was set aside: %s."
                .formatted(
                    bound.value().equals(noPlan(instance))
                        ? "claim of infeasibility"
                        : "bound " + Fraction.ofScaledValue(instance, bound.value()),
                    bound.source(),
                    evidence()));
      }
    }
    return List.copyOf(all);
  }

  /** Returns the optimum, or the range in which it lies. */
  @Override
  public String toString() {
    return describe(scaledUpper());
  }

  /** Returns where the optimum lies, given this upper end, in words that can follow "is". */
  String describe(BigInteger upper) {
    String most = Fraction.ofScaledValue(instance, upper).up().toPlainString();
    if (!hasPlan()) {
      return upper.equals(lower) ? "infeasible" : "at most " + most + ", if there is a plan";
    }
    String least = atLeast().toPlainString();
    return upper.equals(lower) ? least : "between " + least + " and " + most;
  }

  /**
   * Returns the optimum under only the limits and rules of these names. It asks OR-Tools if this
   * optimum did, and nothing quicker settles whether there is a plan.
   */
  Optimum underOnly(Set<String> names) {
    InstanceBuilder builder = instance.toBuilder().without(Feature.LIMITS).without(Feature.RULES);
    for (Limit limit : instance.limits()) {
      if (names.contains(limit.name())) {
        builder.limit(limit.name(), limit.weights(), limit.atMost());
      }
    }
    instance.rules().stream()
        .filter(rule -> names.contains(rule.name().orElseThrow()))
        .forEach(builder::rule);
    Instance relaxed = builder.build();
    if (relaxed.equals(instance) && isExact()) {
      return this;
    }
    Optimum quick = byEnumeration(relaxed);
    return timeLimit == null || quick.isExact() || quick.hasPlan() ? quick : of(relaxed, timeLimit);
  }

  /** Returns the items of a plan worth the lower end, or none if no such plan is at hand. */
  BitSet bestItems() {
    return witness == null ? new BitSet() : witness.accepted();
  }

  BigInteger scaledLower() {
    return lower;
  }

  private BigInteger scaledUpper() {
    return scaledUpperWithout(source -> false);
  }

  /**
   * Returns the upper end without the word of any back end that had a hand in the result: none is
   * its own witness, whether it ran alone, from a warm start, or on a core of the items.
   */
  BigInteger scaledUpperFor(Solver solver, String algorithm) {
    return scaledUpperWithout(
        source ->
            EXACT_SOLVERS.contains(source)
                && (solver.name().contains(source) || algorithm.contains(source)));
  }

  private BigInteger scaledUpperWithout(Predicate<String> sources) {
    return bounds.stream()
        .filter(bound -> !sources.test(bound.source()))
        .map(Bound::value)
        .filter(bound -> bound.compareTo(lower) >= 0)
        .reduce(bounds.get(0).value(), BigInteger::min);
  }

  /** Returns a clause that gives the reason for the lower end. */
  String evidence() {
    String value = atLeast().toPlainString();
    if (witness == null) {
      return "the optimum is " + value;
    }
    String plan = isExact() ? "an optimal plan" : "a feasible plan";
    return "%s, which accepts %s, is worth %s".formatted(plan, witness.describe(), value);
  }

  Optimum withPlan(PlanEvaluation plan) {
    return plan.infeasibility().isEmpty() ? withValue(plan.value(), plan.items()) : this;
  }

  Optimum withFlawless(DualCertificate certificate) {
    return withBound("prices", certificate.bound().max(noPlan(instance)));
  }

  /** Takes the value of a feasible plan as evidence. */
  Optimum withValue(BigInteger value, @Nullable ItemCounts items) {
    return value.compareTo(lower) > 0
        ? new Optimum(instance, value, items, bounds, remarks, timeLimit)
        : this;
  }

  private Optimum consulting(String name, SolveOptions options) {
    try {
      Solver solver = Solvers.named(name);
      Optional<String> refusal = Solvers.refusal(solver, instance, options);
      if (refusal.isPresent()) {
        return withRemark(name + " refused: " + refusal.get());
      }
      Result result = solver.solve(instance, options);
      Optimum better = with(result).withBound(name, result.scaledBound());
      return result
          .reason()
          .map(reason -> better.withRemark(name + " proved no optimum: " + reason.label() + "."))
          .orElse(better);
    } catch (NoPlanException none) {
      Optimum better = withBound(name, scaledBound(instance, none));
      return none.reason()
          .map(reason -> better.withRemark(name + " found no plan: " + reason.label() + "."))
          .orElse(better);
    } catch (RuntimeException | LinkageError failure) {
      return withRemark(name + " failed: " + failure);
    }
  }

  private Optimum withBound(String source, BigInteger value) {
    return new Optimum(
        instance, lower, witness, plus(bounds, new Bound(source, value)), remarks, timeLimit);
  }

  private Optimum withRemark(String remark) {
    return new Optimum(instance, lower, witness, bounds, plus(remarks, remark), timeLimit);
  }

  private static <T> List<T> plus(List<T> list, T element) {
    return ImmutableList.<T>builder().addAll(list).add(element).build();
  }
}
