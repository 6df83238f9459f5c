package org.mpknap.report.internal.page;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalInt;
import org.mpknap.model.Feature;
import org.mpknap.model.Result;
import org.mpknap.model.whatif.Answers;
import org.mpknap.report.internal.facts.Portfolio;
import org.mpknap.report.internal.facts.ReportNumbers;
import org.mpknap.report.internal.html.Html;

/** The answer in one sentence, and what is proven about it. */
final class Headline {
  private static final MathContext TWO_DIGITS_UP = new MathContext(2, RoundingMode.UP);

  private final Portfolio portfolio;
  private final ReportNumbers numbers;
  private final boolean jobs;
  private final BigDecimal value;

  Headline(Portfolio portfolio) {
    this.portfolio = portfolio;
    numbers = portfolio.numbers();
    jobs = portfolio.first().isJobs();
    value = portfolio.value();
  }

  String sentence() {
    long all = portfolio.itemCount();
    long accepted = portfolio.acceptedCount();
    String noun = portfolio.first().noun();
    if (all == 0) {
      return "There are no " + noun + "s to plan";
    }
    String share = ReportNumbers.count(accepted) + " of " + ReportNumbers.count(all, noun);
    String profit = numbers.moneyWithUnit(value, RoundingMode.FLOOR);
    if (jobs) {
      return "Finish %s on time, with a total weight of %s".formatted(share, profit);
    }
    if (accepted == 0) {
      return all == 1 ? "Decline the only bid" : "Decline all " + ReportNumbers.count(all, noun);
    }
    String article = portfolio.hasScenarios() ? "an expected" : "a";
    if (value.signum() < 0) {
      String loss = numbers.moneyWithUnit(value.negate(), RoundingMode.CEILING);
      return "Accept %s at %s loss of %s".formatted(share, article, loss);
    }
    return "Accept %s for %s %s of %s"
        .formatted(share, article, portfolio.first().valueNoun(), profit);
  }

  /** Writes the headline of the page. */
  void write(Html html, String source) {
    html.open("header").element("p", source, "class", "source").element("h1", sentence());
    writeProof(html);
    html.close();
  }

  /** Writes the headline of one product among several. */
  void writeForProduct(Html html) {
    html.open("header").open("h2").element("bdi", portfolio.first().product()).close();
    html.element("p", sentence(), "class", "answer");
    writeProof(html);
    html.close();
  }

  private void writeProof(Html html) {
    if (portfolio.itemCount() == 0 || !portfolio.hasOwnProof()) {
      return;
    }
    String tone = portfolio.status() == Result.Status.FEASIBLE ? "badge open" : "badge proven";
    html.open("p").element("strong", verdict(), "class", tone).text(" " + guarantee()).close();
    if (jobs && portfolio.status() != Result.Status.OPTIMAL) {
      html.element("p", "These figures are about the weight on time, not the weight that is late.");
    }
    portfolio.answers().stream()
        .map(Answers::firstPeriod)
        .flatMapToInt(OptionalInt::stream)
        .findAny()
        .ifPresent(
            first ->
                html.element(
                    "p",
                    "The periods before %s stay as the earlier plan had them, and count in these figures."
                        .formatted(portfolio.first().problem().periodLabel(first))));
    if (portfolio.answers().stream()
        .anyMatch(
            answers -> answers.costOfChange().filter(cost -> cost.signum() > 0).isPresent())) {
      html.element(
          "p", "They leave out the cost of changes, so a plan with more changes may show more.");
    }
    if (hasRules() && !isConditional()) {
      if (portfolio.bound().signum() < 0) {
        html.element("p", "Every plan that keeps the rules makes a loss.");
      }
    } else if (!jobs
        && !isConditional()
        && value.signum() < 0
        && portfolio.has(Feature.COMMITTED_ITEMS)) {
      html.element("p", "The loss comes with the committed bids, which every plan must accept.");
    }
  }

  String verdict() {
    return switch (portfolio.status()) {
      case OPTIMAL -> "Best possible";
      case WITHIN_EPSILON -> "Within " + margin() + " of the best";
      case FEASIBLE -> "Not proven best";
    };
  }

  private String guarantee() {
    String rival =
        jobs ? "order of the jobs" : "choice of bids" + (hasRules() ? " that keeps the rules" : "");
    rival += isConditional() ? " under your conditions" : "";
    String average = portfolio.hasScenarios() ? " on average" : "";
    if (portfolio.status() == Result.Status.OPTIMAL) {
      String better = jobs ? "gets more weight done on time" : "does better" + average;
      return "It is proven that no other %s %s.".formatted(rival, better);
    }
    String ceiling =
        "It is proven that no %s reaches more than %s%s, so at most %s is left to gain."
            .formatted(
                rival,
                numbers.moneyWithUnit(portfolio.bound(), RoundingMode.CEILING),
                average,
                numbers.moneyWithUnit(portfolio.gap(), RoundingMode.CEILING));
    return portfolio.reason().map(reason -> explain(reason) + " " + ceiling).orElse(ceiling);
  }

  private boolean isConditional() {
    return portfolio.answers().stream().anyMatch(Answers::isConditional);
  }

  private boolean hasRules() {
    return portfolio.first().resultHas(Feature.RULES);
  }

  private static String explain(Result.Reason reason) {
    return switch (reason) {
      case TIME_LIMIT ->
          "The time limit stopped the search. This plan works, but more time may find a better one.";
      case INTERRUPTED ->
          "The search was interrupted. This plan works, but a full search may find a better one.";
      case MEMORY_LIMIT ->
          "The search ran out of memory. This plan works, but there may be a better one.";
      case NO_GUARANTEE -> "This plan works, but the chosen method may have missed a better one.";
      case ROUNDED_INPUT ->
          "Some numbers had too many decimals and were rounded to the safe side. This plan works"
              + " with the numbers as given.";
    };
  }

  /** Returns the gap as a percentage, or in money where profits and losses cancel. */
  private String margin() {
    if (value.signum() == 0) {
      return numbers.moneyWithUnit(portfolio.gap(), RoundingMode.CEILING);
    }
    BigDecimal percent = portfolio.gap().movePointRight(2).divide(value.abs(), TWO_DIGITS_UP);
    return ReportNumbers.exact(percent.stripTrailingZeros()) + "%";
  }
}
