package org.mpknap.cli;

import static org.mpknap.cli.VerdictText.count;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.mpknap.cli.Study.Summary;
import org.mpknap.formats.CsvRows;
import org.mpknap.model.Result;
import org.mpknap.report.StudyReport;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Verdict;
import org.mpknap.validation.Verdict.Outcome;

/** A study for the terminal, as CSV, and as a page. */
final class StudyTables {
  private static final List<String> SUMMARY =
      List.of(
          "algorithm",
          "epsilon",
          "worst ratio",
          "mean ratio",
          "promised",
          "mean seconds",
          "instances",
          "undecided",
          "broken");
  private static final List<String> TRIALS =
      List.of("instance", "algorithm", "epsilon", "ratio", "seconds", "verdict");
  private static final List<String> CSV =
      List.of(
          "file",
          "name",
          "items",
          "periods",
          "algorithm",
          "epsilon",
          "verdict",
          "value",
          "bound",
          "optimum_at_least",
          "optimum_at_most",
          "ratio",
          "promised_ratio",
          "seconds",
          "reasons");
  private static final MathContext TIME_DIGITS = new MathContext(3);

  private final Study study;
  private final List<Summary> summaries;

  StudyTables(Study study) {
    this.study = study;
    summaries = study.summaries().stream().filter(summary -> !summary.taken().isEmpty()).toList();
  }

  void print(PrintWriter out) {
    out.println(headline());
    TextTable.printWhole(out, SUMMARY, summaries.stream().map(StudyTables::summaryCells).toList());
    List<String> notes = notes();
    if (!notes.isEmpty()) {
      out.println();
      notes.forEach(note -> out.println(TextTable.harmless(note)));
    }
    for (Trial trial : doubtful()) {
      Verdict verdict = trial.verdict();
      String line =
          "%s, epsilon %s, %s"
              .formatted(trial.problem().title(), epsilon(verdict), VerdictText.sentence(verdict));
      out.printf("%n%s%n", TextTable.harmless(line));
    }
  }

  void writeCsv(Writer out) throws IOException {
    CsvRows.write(CSV, study.trials().stream().map(StudyTables::csvCells).toList(), out);
  }

  void writeHtml(Writer out) throws IOException {
    StudyReport page =
        StudyReport.of(headline(), (WarmTiming.METHOD + " " + String.join(" ", notes())).strip());
    for (Summary row : summaries) {
      page.point(row.algorithm(), row.epsilon(), row.worstRatio(), row.meanRatio(), row.meanTime());
    }
    page.table("Summary", SUMMARY, summaries.stream().map(StudyTables::summaryCells).toList())
        .table(
            "Broken and undecided verdicts",
            List.of("instance", "algorithm", "epsilon", "verdict"),
            doubtful().stream().map(StudyTables::reasonCells).toList())
        .table("Every solve", TRIALS, study.trials().stream().map(StudyTables::trialCells).toList())
        .writeHtml(out);
  }

  private String headline() {
    long verdicts = summaries.stream().mapToLong(summary -> summary.taken().size()).sum();
    return "%s: %s, %s broken."
        .formatted(
            count(study.instances(), "instance"), count(verdicts, "verdict"), study.broken());
  }

  /** Says what the summary leaves out, or would let the reader take amiss. */
  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    for (Trial trial : firstRefusals()) {
      notes.add(
          "%s refused some instances, such as %s. %s"
              .formatted(
                  trial.verdict().algorithm(),
                  trial.problem().title(),
                  trial.verdict().refusal().orElseThrow()));
    }
    if (!summaries.stream().allMatch(Summary::isExact)) {
      notes.add("Some optima are not known exactly, so a ratio marked >= may be higher.");
    }
    return notes;
  }

  private List<Trial> firstRefusals() {
    Set<String> seen = new HashSet<>();
    return study.trials().stream()
        .filter(trial -> trial.is(Outcome.REFUSED) && seen.add(trial.verdict().algorithm()))
        .toList();
  }

  private List<Trial> doubtful() {
    return study.trials().stream()
        .filter(trial -> trial.is(Outcome.BROKEN) || trial.is(Outcome.UNDECIDED))
        .toList();
  }

  private static List<String> summaryCells(Summary row) {
    String atLeast = row.isExact() ? "" : ">= ";
    return List.of(
        row.algorithm(),
        number(row.epsilon(), "default"),
        atLeast + VerdictText.ratio(row.worstRatio(), row.promisedRatio()),
        atLeast + VerdictText.ratio(row.meanRatio(), row.promisedRatio()),
        VerdictText.promise(row.promisedRatio()),
        brief(row.meanTime()),
        Integer.toString(row.taken().size()),
        Long.toString(row.count(Outcome.UNDECIDED)),
        Long.toString(row.count(Outcome.BROKEN)));
  }

  private static List<String> trialCells(Trial trial) {
    Verdict verdict = trial.verdict();
    return List.of(
        trial.problem().title(),
        verdict.algorithm(),
        epsilon(verdict),
        verdict.ratio().isEmpty() ? "" : VerdictText.ratio(verdict),
        trial.is(Outcome.REFUSED) ? "" : brief(trial.time()),
        verdict.outcome().label());
  }

  private static List<String> reasonCells(Trial trial) {
    Verdict verdict = trial.verdict();
    return List.of(
        trial.problem().title(),
        verdict.algorithm(),
        epsilon(verdict),
        VerdictText.outcomeAndReasons(verdict));
  }

  private static List<String> csvCells(Trial trial) {
    Verdict verdict = trial.verdict();
    Optimum optimum = verdict.optimum();
    return List.of(
        trial.problem().file(),
        trial.problem().name().orElse(""),
        Integer.toString(verdict.instance().itemCount()),
        Integer.toString(verdict.instance().periodCount()),
        verdict.algorithm(),
        number(verdict.options().epsilon(), ""),
        verdict.outcome().label(),
        number(verdict.value()),
        number(verdict.result().map(Result::bound)),
        optimum.hasPlan() ? VerdictText.plain(optimum.atLeast()) : "",
        optimum.isInfeasible() ? "" : VerdictText.plain(optimum.atMost()),
        number(verdict.ratio(), ""),
        number(verdict.promisedRatio(), ""),
        trial.is(Outcome.REFUSED) ? "" : VerdictText.plain(seconds(trial.time())),
        String.join(" ", VerdictText.reasons(verdict)));
  }

  private static String epsilon(Verdict verdict) {
    return number(verdict.options().epsilon(), "default");
  }

  private static String number(OptionalDouble number, String absent) {
    if (number.isEmpty() || Double.isInfinite(number.getAsDouble())) {
      return number.isEmpty() ? absent : "Inf";
    }
    return VerdictText.plain(BigDecimal.valueOf(number.getAsDouble()));
  }

  private static String number(Optional<BigDecimal> number) {
    return number.map(VerdictText::plain).orElse("");
  }

  private static String brief(Duration time) {
    return seconds(time).round(TIME_DIGITS).toPlainString();
  }

  private static BigDecimal seconds(Duration time) {
    return BigDecimal.valueOf(time.toNanos(), 9);
  }
}
