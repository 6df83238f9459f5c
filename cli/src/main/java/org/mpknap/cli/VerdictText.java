package org.mpknap.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import org.mpknap.formats.Problem;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Tally;
import org.mpknap.validation.Verdict;

/** What {@code verify} prints for a person. */
final class VerdictText {
  private static final List<String> HEADER =
      List.of("algorithm", "value", "bound", "ratio", "promised", "seconds", "verdict");
  private static final int RATIO_DECIMALS = 6;
  private static final String NONE = "-";

  private VerdictText() {}

  /** Prints an instance's verdicts: a table for each epsilon, and the reasons under it. */
  static void print(Problem problem, Optimum optimum, List<Verdict> verdicts, PrintWriter out) {
    out.printf(
        "%s: %s (%s).%n",
        problem.title(),
        optimum.isInfeasible() ? "there is no feasible plan" : "the optimum is " + optimum,
        String.join(", ", optimum.sources()));
    optimum.remarks().forEach(out::println);
    Map<OptionalDouble, List<Verdict>> byEpsilon =
        verdicts.stream()
            .collect(groupingBy(v -> v.options().epsilon(), LinkedHashMap::new, toList()));
    byEpsilon.forEach(
        (epsilon, group) -> {
          if (byEpsilon.size() > 1) {
            out.printf("%nEpsilon %s%n", plain(BigDecimal.valueOf(epsilon.orElseThrow())));
          }
          List<Verdict> rows =
              group.stream().filter(v -> v.outcome() != Verdict.Outcome.REFUSED).toList();
          TextTable.print(out, HEADER, rows.size(), row -> cells(rows.get(row)));
          out.println();
          group.forEach(verdict -> explain(verdict, out));
        });
  }

  /** Prints a random run as a Markdown table, and its counterexamples. */
  static void print(
      long count,
      long seed,
      List<Tally> tallies,
      List<Counterexamples.Saved> counterexamples,
      PrintWriter out) {
    String row = "| %-14s | %8s | %11s | %9s | %9s | %9s | %6s | %7s |%n";
    out.printf(
        row,
        "Algorithm",
        "Promised",
        "Worst ratio",
        "Instances",
        "Inexact",
        "Undecided",
        "Broken",
        "Seconds");
    out.println(
        "|----------------|---------:|------------:|----------:|----------:|----------:|-------:|--------:|");
    tallies.forEach(
        tally ->
            out.printf(
                row,
                tally.algorithm(),
                promise(tally.promisedRatio()),
                ratio(tally.worstRatio(), tally.promisedRatio()),
                tally.instances(),
                tally.inexact(),
                tally.undecided(),
                tally.broken(),
                seconds(tally.elapsed(), 1)));
    out.printf(
        "%n%s instances from seed %s: %s verdicts, %s broken.%n",
        count,
        seed,
        tallies.stream().mapToLong(Tally::instances).sum(),
        tallies.stream().mapToLong(Tally::broken).sum());
    for (Counterexamples.Saved saved : counterexamples) {
      out.printf("%n%s%nTo repeat it: %s%n", sentence(saved.verdict()), saved.command());
    }
  }

  static String sentence(Verdict verdict) {
    return verdict.algorithm() + ": " + outcomeAndReasons(verdict);
  }

  static String outcomeAndReasons(Verdict verdict) {
    return (verdict.outcome().label() + ". " + String.join(" ", reasons(verdict))).strip();
  }

  static List<String> reasons(Verdict verdict) {
    List<String> reasons = new ArrayList<>(ExternalFailure.violations(verdict));
    reasons.addAll(verdict.doubts());
    verdict.refusal().ifPresent(reasons::add);
    return reasons;
  }

  private static List<String> cells(Verdict verdict) {
    return List.of(
        verdict.algorithm(),
        verdict
            .value()
            .map(value -> TerminalNumbers.amount(value, RoundingMode.FLOOR))
            .orElse(NONE),
        verdict
            .result()
            .map(Result::bound)
            .or(() -> verdict.noPlan().flatMap(NoPlanException::bound))
            .map(bound -> TerminalNumbers.amount(bound, RoundingMode.CEILING))
            .orElse(NONE),
        ratio(verdict),
        promise(verdict.promisedRatio()),
        seconds(verdict.elapsed(), 4),
        verdict.outcome().label());
  }

  private static void explain(Verdict verdict, PrintWriter out) {
    if (verdict.outcome() != Verdict.Outcome.HOLDS) {
      out.println(sentence(verdict));
    }
    verdict
        .noPlan()
        .ifPresent(none -> out.printf("%s: %s%n", verdict.algorithm(), none.getMessage()));
    verdict
        .result()
        .flatMap(result -> result.reason())
        .ifPresent(
            why -> out.printf("%s: only feasible (%s).%n", verdict.algorithm(), why.label()));
  }

  static String ratio(Verdict verdict) {
    OptionalDouble ratio = verdict.ratio();
    String atLeast = ratio.isEmpty() || verdict.optimum().isExact() ? "" : ">= ";
    return atLeast + ratio(ratio, verdict.promisedRatio());
  }

  /** Rounds up, to enough places that a kept promise does not look broken. */
  static String ratio(OptionalDouble ratio, OptionalDouble promised) {
    if (ratio.isEmpty() || Double.isInfinite(ratio.getAsDouble())) {
      return ratio.isEmpty() ? NONE : "infinite";
    }
    int decimals = Math.max(RATIO_DECIMALS, BigDecimal.valueOf(promised.orElse(1)).scale());
    return plain(BigDecimal.valueOf(ratio.getAsDouble()).setScale(decimals, RoundingMode.CEILING));
  }

  static String promise(OptionalDouble ratio) {
    return ratio.isPresent() ? plain(BigDecimal.valueOf(ratio.getAsDouble())) : "none";
  }

  private static String seconds(Duration time, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", time.toNanos() / 1e9);
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String plain(BigDecimal number) {
    return number.stripTrailingZeros().toPlainString();
  }
}
