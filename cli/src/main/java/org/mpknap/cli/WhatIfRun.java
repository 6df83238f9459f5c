package org.mpknap.cli;

import com.google.common.collect.Comparators;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mpknap.cli.Questions.Amount;
import org.mpknap.cli.Questions.Replanning;
import org.mpknap.formats.InputException;
import org.mpknap.formats.Problem;
import org.mpknap.model.Instance;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.whatif.Answers;
import org.mpknap.model.whatif.BreakEvens;
import org.mpknap.model.whatif.EarlierPlan;
import org.mpknap.model.whatif.WhatIf;
import org.mpknap.model.whatif.Worth;

/**
 * Answers the {@link Questions} about one problem. If more than the best plan is wanted, that gets
 * half of the time limit, and each further question an equal share of what is left.
 */
final class WhatIfRun {
  private final Questions questions;
  private final Problem problem;
  private final ProgressLine line;
  private final Consumer<String> warnings;
  private final long start = System.nanoTime();

  /** Whether the current question has used up its share of the time. */
  private BooleanSupplier isLate = () -> false;

  WhatIfRun(Questions questions, Problem problem, ProgressLine line, Consumer<String> warnings) {
    this.questions = questions;
    this.problem = problem;
    this.line = line;
    this.warnings = warnings;
  }

  Answers answer(Solver solver, SolveOptions options) {
    List<BiFunction<WhatIf, Answers, Answers>> further = further();
    Duration limit = options.timeLimit().orElse(null);
    SolveOptions first =
        limit == null || further.isEmpty() ? options : options.withTimeLimit(limit.dividedBy(2));
    try {
      Function<Instance, WhatIf> ask = conditions(solver, first);
      WhatIf whatIf = ask.apply(problem.instance());
      Answers answers = answers(whatIf, ask);
      if (!problem.rounded().isExact()) {
        warn(
            "only the plan and its bound hold for the numbers as given. The other answers are for the rounded ones.");
        answers =
            withBoundOf(
                within(ask.apply(problem.rounded().optimistic()), limit, further.size() + 1).best(),
                answers,
                options);
      }
      for (int done = 0; done < further.size(); done++) {
        answers = further.get(done).apply(within(whatIf, limit, further.size() - done), answers);
      }
      return answers;
    } catch (InputException | InvalidInstanceException explained) {
      throw explained;
    } catch (IllegalArgumentException impossible) {
      throw new InputException(problem.title() + ": " + impossible.getMessage());
    }
  }

  /** That rounded numbers leave no plan proves nothing about those given. */
  private Answers answers(WhatIf whatIf, Function<Instance, WhatIf> ask) {
    try {
      return whatIf.answers();
    } catch (NoPlanException none) {
      if (problem.rounded().isExact() || !none.isInfeasible()) {
        throw none;
      }
      Result optimistic = ask.apply(problem.rounded().optimistic()).best();
      throw NoPlanException.unknown(
          none.algorithm(), optimistic.bound(), Result.Reason.ROUNDED_INPUT, none.elapsed());
    }
  }

  private Function<Instance, WhatIf> conditions(Solver solver, SolveOptions options) {
    Replanning replanning = questions.replanning();
    String label = replanning == null ? null : replanning.firstPeriod();
    int first = label == null ? 1 : firstPeriod(label);
    EarlierPlan earlier =
        replanning == null ? null : replanning.plan().planFor(problem, first, warnings);
    BigDecimal cost = replanning == null ? null : replanning.changeCost();
    List<String> forbidden = Questions.idsOfBids(problem, questions.forbidden());
    return instance -> {
      WhatIf whatIf = WhatIf.of(solver, instance, options);
      for (String id : Questions.idsIn(instance, questions.forced())) {
        whatIf = whatIf.force(id);
      }
      for (String id : forbidden) {
        whatIf = whatIf.forbid(id);
      }
      return earlier == null
          ? whatIf
          : cost == null ? whatIf.replan(earlier, first) : whatIf.replan(earlier, first, cost);
    };
  }

  /** Each product of a table has the dates of its own deliveries, so it may lack this one. */
  private int firstPeriod(String label) {
    int last = problem.instance().periodCount();
    List<String> labels = IntStream.rangeClosed(1, last).mapToObj(problem::periodLabel).toList();
    boolean isOnCalendar =
        label.matches("\\d{4}-.*")
            && labels.get(last - 1).replaceAll("\\d", "0").equals(label.replaceAll("\\d", "0"));
    if (problem.product().isEmpty() || !isOnCalendar || labels.contains(label)) {
      return Questions.period(problem, label);
    }
    int first = last;
    while (first > 1
        && !labels.get(first - 2).startsWith("before")
        && labels.get(first - 2).compareTo(label) > 0) {
      first--;
    }
    warn(
        "it has no period %s, so planning starts with %s.".formatted(label, labels.get(first - 1)));
    return first;
  }

  /** The quick questions come first, and leave their time to the others. */
  private List<BiFunction<WhatIf, Answers, Answers>> further() {
    List<BiFunction<WhatIf, Answers, Answers>> further = new ArrayList<>();
    for (Amount amount : questions.supplies()) {
      Questions.place(amount, problem)
          .ifPresent(
              place ->
                  further.add(
                      worth(
                          "%s %s in period %s"
                              .formatted(
                                  signed(amount),
                                  place.product().isEmpty() ? "supply" : "of " + place.product(),
                                  problem.periodLabel(place.period())),
                          whatIf ->
                              whatIf.worthOfSupply(
                                  place.product(), place.period(), amount.more()))));
    }
    for (Amount amount : questions.rules()) {
      if (Questions.hasRule(problem.instance(), amount.subject())) {
        further.add(
            worth(
                signed(amount) + " on " + amount.subject(),
                whatIf -> whatIf.worthOfRule(amount.subject(), amount.more())));
      }
    }
    if (questions.plans() > 0) {
      further.add(this::plans);
    }
    if (questions.breakEven()) {
      further.add(this::breakEvens);
    }
    return further;
  }

  private BiFunction<WhatIf, Answers, Answers> worth(
      String change, Function<WhatIf, Worth> question) {
    return (whatIf, answers) -> {
      line.note("the worth of " + change);
      try {
        return answers.withWorth(change, question.apply(whatIf));
      } catch (NoPlanException none) {
        warn("the worth of %s is left out. %s".formatted(change, none.getMessage()));
      } catch (InvalidInstanceException invalid) {
        warn(
            "the worth of %s is left out, since the instance would be invalid: %s"
                .formatted(change, invalid.getMessage()));
      }
      return answers;
    };
  }

  private Answers plans(WhatIf whatIf, Answers answers) {
    List<Result> plans = new ArrayList<>();
    whatIf
        .plans()
        .limit(questions.plans())
        .forEach(
            plan -> {
              plans.add(plan);
              line.note(plans.size() + " of " + questions.plans() + " plans");
            });
    if (isLate.getAsBoolean() || Thread.currentThread().isInterrupted()) {
      warn("the search was stopped, so better plans may be missing from the list.");
    }
    return answers.withPlans(plans);
  }

  private Answers breakEvens(WhatIf whatIf, Answers answers) {
    int items = problem.instance().itemCount();
    BreakEvens rewards =
        whatIf.breakEvens(done -> line.note(done + " of " + items + " break-even rewards"));
    if (!rewards.isComplete()) {
      warn("the search was stopped, so some break-even rewards are missing.");
    }
    return answers.withBreakEvens(rewards);
  }

  private static Answers withBoundOf(Result optimistic, Answers answers, SolveOptions options) {
    Result safe = answers.result();
    return answers.withResult(
        Result.builder(safe.algorithm(), safe.plan())
            .scaledBound(optimistic.scaledBound().max(safe.scaledBound()))
            .epsilon(options.epsilon().orElse(Math.max(safe.epsilon(), SolveOptions.USUAL_EPSILON)))
            .reason(safe.reason().orElse(Result.Reason.ROUNDED_INPUT))
            .elapsed(safe.elapsed().plus(optimistic.elapsed()))
            .build());
  }

  private WhatIf within(WhatIf whatIf, @Nullable Duration limit, int questionsLeft) {
    if (limit == null) {
      return whatIf;
    }
    Duration share =
        Comparators.max(limit.minusNanos(System.nanoTime() - start), Duration.ZERO)
            .dividedBy(questionsLeft);
    long asked = System.nanoTime();
    isLate = () -> System.nanoTime() - asked >= share.toNanos();
    return whatIf.within(share);
  }

  private static String signed(Amount amount) {
    return (amount.more().signum() < 0 ? "" : "+") + amount.more().toPlainString();
  }

  private void warn(String text) {
    warnings.accept(problem.title() + ": " + text);
  }
}
