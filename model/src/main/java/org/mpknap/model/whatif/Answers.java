package org.mpknap.model.whatif;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Result;

/**
 * A best plan, the conditions under which it is best, and whatever else was asked about it: all
 * that a result file or a report can show. Immutable.
 */
public final class Answers {
  /** Why the solver had no say about an item. */
  public enum Condition {
    /** It is {@linkplain WhatIf#force forced}. */
    FORCED,
    /** It is {@linkplain WhatIf#forbid forbidden}. */
    FORBIDDEN,
    /** The earlier plan promised it, or some of its copies. */
    PROMISED,
    /** It was due before the first period to plan. */
    PAST
  }

  private final Result result;
  private final Conditions conditions;
  private final @Nullable BreakEvens breakEvens;
  private final List<Result> plans;
  private final Map<String, Worth> worths;

  Answers(Result result, Conditions conditions) {
    this(result, conditions, null, List.of(), Map.of());
  }

  private Answers(
      Result result,
      Conditions conditions,
      @Nullable BreakEvens breakEvens,
      List<Result> plans,
      Map<String, Worth> worths) {
    this.result = result;
    this.conditions = conditions;
    this.breakEvens = breakEvens;
    this.plans = plans;
    this.worths = worths;
  }

  /**
   * Returns the answers that are just the result of a solve. For others see {@link WhatIf#answers}.
   */
  public static Answers of(Result result) {
    return new Answers(result, Conditions.none(result.plan().instance()));
  }

  /**
   * Returns these answers with another account of the same plan, such as one with prices.
   *
   * @throws IllegalArgumentException if the plan is another
   */
  public Answers withResult(Result other) {
    if (!other.plan().equals(result.plan())) {
      throw new IllegalArgumentException("The result has another plan. Use Answers.of for it.");
    }
    return new Answers(other, conditions, breakEvens, plans, worths);
  }

  /** Returns these answers and the break-even rewards. */
  public Answers withBreakEvens(BreakEvens rewards) {
    return new Answers(result, conditions, rewards, plans, worths);
  }

  /**
   * Returns these answers and some of the {@linkplain WhatIf#plans best plans}, by falling value.
   */
  public Answers withPlans(List<Result> best) {
    List<Result> sorted =
        best.stream().sorted((one, other) -> other.value().compareTo(one.value())).toList();
    return new Answers(result, conditions, breakEvens, sorted, worths);
  }

  /** Returns these answers and the worth of one more change, under your words for it. */
  public Answers withWorth(String change, Worth worth) {
    Map<String, Worth> more = new LinkedHashMap<>(worths);
    more.put(change, worth);
    return new Answers(result, conditions, breakEvens, plans, Collections.unmodifiableMap(more));
  }

  /** Returns the best plan and its bound. */
  public Result result() {
    return result;
  }

  /** Returns whether the bound holds only for plans that force, forbid or continue something. */
  public boolean isConditional() {
    return !conditions.isEmpty();
  }

  /** Returns the condition on the item with this index, if there is one. */
  public Optional<Condition> condition(int item) {
    return conditions.on(item);
  }

  /** Returns the first period that was planned, if an earlier plan is continued. */
  public OptionalInt firstPeriod() {
    History history = conditions.history();
    return history == null ? OptionalInt.empty() : OptionalInt.of(history.firstPeriod());
  }

  /** Returns the cost of each change to the earlier plan, if its promises need not be kept. */
  public Optional<BigDecimal> costOfChange() {
    return Optional.ofNullable(conditions.history()).flatMap(History::costOfChange);
  }

  /** Returns what the plan earns from that period on, or else in all. */
  public BigDecimal remainingValue() {
    History history = conditions.history();
    return history == null ? result.value() : history.remainingValue(result.plan());
  }

  /**
   * Returns the items that an earlier plan decided otherwise, those that are no longer listed last.
   */
  public List<Change> changes() {
    History history = conditions.history();
    return history == null ? List.of() : history.changesIn(result.plan());
  }

  /** Returns the break-even rewards, if they were added. */
  public Optional<BreakEvens> breakEvens() {
    return Optional.ofNullable(breakEvens);
  }

  /** Returns the best plans that were added. */
  public List<Result> plans() {
    return plans;
  }

  /** Returns the worth of each change that was added, in that order. */
  public Map<String, Worth> worths() {
    return worths;
  }

  @Override
  public String toString() {
    return "Answers[%s%s]".formatted(result, isConditional() ? ", under conditions" : "");
  }
}
