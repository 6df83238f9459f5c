package org.mpknap.cli;

import static java.math.RoundingMode.CEILING;
import static java.math.RoundingMode.FLOOR;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mpknap.formats.Problem;
import org.mpknap.model.Feature;
import org.mpknap.model.Instance;
import org.mpknap.model.Plan;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;
import org.mpknap.model.whatif.BreakEvens;
import org.mpknap.model.whatif.Change;
import org.mpknap.model.whatif.Worth;

/** Prints the answers to what-if questions, below the result. */
final class AnswersText {
  private static final int MOST_IDS = 4;

  private final Problem problem;
  private final Instance instance;
  private final Plan plan;
  private final PrintWriter out;

  private AnswersText(Problem problem, Plan plan, PrintWriter out) {
    this.problem = problem;
    this.instance = plan.instance();
    this.plan = plan;
    this.out = out;
  }

  static boolean hasAny(Answers answers) {
    return answers.isConditional()
        || answers.breakEvens().isPresent()
        || !answers.worths().isEmpty()
        || !answers.plans().isEmpty();
  }

  static void print(Problem problem, Answers answers, PrintWriter out) {
    AnswersText text = new AnswersText(problem, answers.result().plan(), out);
    if (answers.isConditional()) {
      out.println();
      out.println("The status and the bound are for the plans that meet your conditions.");
    }
    if (answers.costOfChange().filter(cost -> cost.signum() > 0).isPresent()) {
      out.println(
          "Values leave out the cost of changes, so a plan with more changes may pass the bound.");
    }
    answers.firstPeriod().ifPresent(first -> text.printChanges(first, answers));
    if (!answers.worths().isEmpty()) {
      text.printWorths(List.copyOf(answers.worths().entrySet()));
    }
    if (!answers.plans().isEmpty()) {
      text.printPlans(answers.plans());
    }
    answers.breakEvens().ifPresent(text::printBreakEvens);
  }

  private void printChanges(int firstPeriod, Answers answers) {
    List<Change> changes = answers.changes();
    TextTable.line(
        out,
        "Remaining",
        "%s from period %s on"
            .formatted(money(answers.remainingValue(), FLOOR), problem.periodLabel(firstPeriod)));
    TextTable.line(out, "Changes", changes.isEmpty() ? "none" : Integer.toString(changes.size()));
    if (!changes.isEmpty()) {
      TextTable.print(
          out,
          List.of("Item", "Before", "Now"),
          changes.size(),
          row ->
              List.of(
                  changes.get(row).id(),
                  decision(changes.get(row).before()),
                  decision(changes.get(row).after())));
    }
  }

  private void printWorths(List<Map.Entry<String, Worth>> worths) {
    TextTable.print(
        out,
        List.of("Change", "Worth", "At least", "At most"),
        worths.size(),
        row -> {
          Worth worth = worths.get(row).getValue();
          return List.of(
              worths.get(row).getKey(),
              money(worth.value(), FLOOR),
              money(worth.least(), FLOOR),
              money(worth.most(), CEILING));
        });
  }

  private void printPlans(List<Result> plans) {
    TextTable.print(
        out,
        List.of("Plan", "Value", "More of", "Less of"),
        plans.size(),
        row -> {
          Plan other = plans.get(row).plan();
          return List.of(
              Integer.toString(row + 1),
              money(other.value(), FLOOR),
              surplus(other, plan),
              surplus(plan, other));
        });
  }

  private void printBreakEvens(BreakEvens rewards) {
    int[] items =
        IntStream.range(0, instance.itemCount())
            .filter(item -> rewards.reward(item).isPresent())
            .toArray();
    TextTable.print(
        out,
        List.of("Item", "Accepted", "Reward", "Break-even"),
        items.length,
        row -> {
          int item = items[row];
          return List.of(
              instance.id(item),
              decision(plan.count(item)),
              TerminalNumbers.amount(instance.reward(item)),
              TerminalNumbers.amount(rewards.reward(item).orElseThrow(), CEILING));
        });
    if (instance.has(Feature.QUANTITIES)) {
      out.println(
          "Rewards are for one copy or lot. Above its break-even, at least one is accepted.");
    }
    out.println(
        rewards.uncertainty().signum() == 0
            ? "The break-even rewards are exact."
            : "The break-even rewards are on the safe side: too high by at most "
                + TerminalNumbers.brief(rewards.uncertainty(), CEILING)
                + ".");
  }

  private String surplus(Plan one, Plan other) {
    int[] items =
        IntStream.range(0, instance.itemCount())
            .filter(item -> one.count(item) > other.count(item))
            .toArray();
    return TextTable.abridged(IntStream.of(items).mapToObj(instance::id), items.length, MOST_IDS);
  }

  private String decision(long copies) {
    return instance.has(Feature.QUANTITIES) ? Long.toString(copies) : copies > 0 ? "yes" : "no";
  }

  private String money(BigDecimal amount, RoundingMode rounding) {
    return TerminalNumbers.money(problem, amount, rounding);
  }
}
