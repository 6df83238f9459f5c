package org.mpknap.cli;

import com.google.common.collect.Comparators;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InputException;
import org.mpknap.formats.Problem;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.whatif.Answers;

/**
 * Solves the products of one table, which share one time limit. A problem without products is the
 * only one of its list.
 */
final class ProductSearch {
  private static final Duration FOR_PRICES = Duration.ofSeconds(1);

  private final Solver solver;
  private final SolveOptions options;
  private final PrintWriter terminal;
  private final StopHint hint;
  private final Questions questions;
  private @Nullable Problem latest;

  ProductSearch(
      Solver solver,
      SolveOptions options,
      PrintWriter terminal,
      StopHint hint,
      Questions questions) {
    this.questions = questions;
    this.solver = solver;
    this.options = options;
    this.terminal = terminal;
    this.hint = hint;
  }

  /**
   * Returns a result for each product. Once the thread is interrupted, each that is left gets the
   * solver's first plan and bound, so that the plan file is still whole.
   *
   * @throws InputException before any solve, if the solver refuses a product
   */
  List<Answers> solve(List<Problem> products) {
    questions.requireKnownIn(products);
    for (Problem product : products) {
      Optional<String> refusal = Solvers.refusal(solver, product.instance(), options);
      if (refusal.isPresent()) {
        throw new InputException(product.title() + ": " + refusal.get());
      }
    }
    // The smallest go first, and leave the time that they do not need to the largest.
    List<Problem> bySize = new ArrayList<>(products);
    bySize.sort(Comparator.comparingInt(product -> product.instance().itemCount()));
    Map<Problem, Answers> results = new HashMap<>();
    Duration spent = Duration.ZERO;
    for (Problem product : bySize) {
      latest = product;
      long start = System.nanoTime();
      Answers answers = search(product, share(spent, products.size() - results.size()));
      Result result = answers.result();
      spent =
          spent.plus(
              questions.isEmpty() ? result.elapsed() : Duration.ofNanos(System.nanoTime() - start));
      // The instance's prices would not explain a plan under conditions.
      boolean needsPrices = result.prices().isEmpty() && !answers.isConditional();
      results.put(
          product,
          needsPrices ? answers.withResult(priced(product, result, Solvers.auto())) : answers);
    }
    return products.stream().map(results::get).toList();
  }

  /**
   * Returns the product that was solved last, and so the one that had no plan if the search ended
   * for that.
   */
  Problem latest() {
    return Objects.requireNonNull(latest);
  }

  /** Returns the options with an equal share of the time that is left. */
  private SolveOptions share(Duration spent, int productsLeft) {
    return options
        .timeLimit()
        .map(limit -> Comparators.max(limit.minus(spent), Duration.ZERO).dividedBy(productsLeft))
        .map(options::withTimeLimit)
        .orElse(options);
  }

  private Answers search(Problem problem, SolveOptions share) {
    String activity =
        "Solving" + problem.product().map(name -> " " + TextTable.harmless(name)).orElse("");
    try (ProgressLine line = ProgressLine.start(terminal, activity, hint)) {
      // Progress on a rounded problem would pair one instance's value with the other's bound.
      boolean listen = ProgressLine.isWanted() && problem.rounded().isExact();
      SolveOptions heard = listen ? share.withListener(line::update) : share;
      return questions.isEmpty()
          ? Answers.of(problem.solve(solver, heard))
          : new WhatIfRun(questions, problem, line, line::warn).answer(solver, heard);
    }
  }

  /** Shadow prices belong to the instance, so a solver that has none need not leave a blank. */
  Result priced(Problem problem, Result result, Solver pricer) {
    Result.Builder priced = result.toBuilder();
    // Any plan will do when only the relaxation's prices are wanted.
    SolveOptions rough = options.withEpsilon(1).withTimeLimit(FOR_PRICES);
    try {
      pricer.solve(problem.rounded().optimistic(), rough).prices().ifPresent(priced::prices);
    } catch (RuntimeException | OutOfMemoryError failure) {
      Object cause = failure instanceof NoPlanException ? "none were found quickly" : failure;
      terminal.println(
          TextTable.harmless(
              "warning: %s: the result has no shadow prices (%s)."
                  .formatted(problem.title(), cause)));
    }
    return priced.build();
  }
}
