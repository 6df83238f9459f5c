package org.mpknap.report.internal.facts;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.mpknap.model.Feature;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;

/**
 * Solved products and their total. Those of a table each have a result and share nothing, so values
 * and bounds add up. Those of one instance share one result. Without products it is a portfolio of
 * one.
 */
public record Portfolio(List<SolvedProblem> products) {
  /** Returns the product that stands for all in what they share, such as the file. */
  public SolvedProblem first() {
    return products.get(0);
  }

  public boolean hasSeveral() {
    return products.size() > 1;
  }

  public BigDecimal sum(Function<SolvedProblem, BigDecimal> amount) {
    return products.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Returns whether bound and status are about these products, and not about others too. */
  public boolean hasOwnProof() {
    return hasSeveral() || !first().sharesResult();
  }

  public BigDecimal value() {
    return hasOwnProof() ? overResults(Result::value) : first().plan().value();
  }

  /** An optimum with an endless fraction shows a last digit more as a bound than as a value. */
  public BigDecimal bound() {
    return status() == Result.Status.OPTIMAL ? value() : overResults(Result::bound);
  }

  /** Returns the most that is left to gain. */
  public BigDecimal gap() {
    return overResults(
        result -> {
          BigInteger gap = result.scaledBound().subtract(result.plan().scaledValue());
          return result.plan().instance().scaled().toValue(gap, RoundingMode.CEILING);
        });
  }

  /** Returns the weakest of the results' statuses. */
  public Result.Status status() {
    return Collections.max(results().map(Result::status).toList());
  }

  /** Returns what first left a gap open. */
  public Optional<Result.Reason> reason() {
    return results().flatMap(result -> result.reason().stream()).findFirst();
  }

  private Stream<Result> results() {
    return products.stream().map(SolvedProblem::result).distinct();
  }

  private BigDecimal overResults(Function<Result, BigDecimal> amount) {
    return results().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public boolean hasScenarios() {
    return products.stream().anyMatch(SolvedProblem::hasScenarios);
  }

  /** Returns what to call the value at the start of a heading. */
  public String valueHeading() {
    return hasScenarios() ? "Expected " + first().valueNoun() : first().valueHeading();
  }

  /** Returns the answers, each once, though products may share theirs. */
  public List<Answers> answers() {
    return products.stream().map(SolvedProblem::answers).distinct().toList();
  }

  public boolean canBuy() {
    return products.stream().anyMatch(SolvedProblem::canBuy);
  }

  /** Returns whether any product has the feature. */
  public boolean has(Feature feature) {
    return products.stream().anyMatch(product -> product.instance().has(feature));
  }

  public long itemCount() {
    return products.stream().mapToLong(product -> product.bids().count()).sum();
  }

  /** Returns how many items are accepted, in whole or in part. */
  public long acceptedCount() {
    return products.stream()
        .mapToLong(product -> product.bids().filter(product.plan()::accepts).count())
        .sum();
  }

  /** Returns a style of numbers that keeps every product's money exact. */
  public ReportNumbers numbers() {
    return Collections.max(
            products, Comparator.comparingInt(product -> product.instance().scaled().moneyScale()))
        .numbers();
  }

  public List<String> warnings() {
    return products.stream().flatMap(product -> product.warnings().stream()).distinct().toList();
  }
}
