package org.mpknap.cli;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.mpknap.cli.Counterexamples.Saved;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.Verdict;
import org.mpknap.validation.WorstCase;

/** {@code mpknap verify --worst-case}: a search for each algorithm and epsilon. */
final class WorstCaseVerification {
  private final Verification run;
  private final Counterexamples counterexamples;
  private final long seed;
  private boolean printedAny;

  WorstCaseVerification(Verification run, Counterexamples counterexamples, long seed) {
    this.run = run;
    this.counterexamples = counterexamples;
    this.seed = seed;
  }

  /** Returns the exit code. */
  int verify(Function<Solver, WorstCase.Builder> searches) {
    int exitCode = Mpknap.OK;
    for (Solver solver : run.solvers()) {
      for (SolveOptions options : run.turns()) {
        WorstCase.Builder search = searches.apply(solver).options(options).seed(seed);
        WorstCase worst;
        ProgressLine progress = run.start("Searching for the worst case of " + solver.name());
        try (progress) {
          worst = search.search();
        }
        run.checkProgram();
        // The remarks on a program's promise come with its flag.
        report(worst, solver instanceof ExternalSolver ? Optional.empty() : worst.remark());
        if (worst.verdict().outcome() == Verdict.Outcome.BROKEN) {
          exitCode = Mpknap.FAILED_CHECK;
        }
      }
    }
    return exitCode;
  }

  private void report(WorstCase worst, Optional<String> remark) {
    Verdict verdict = worst.verdict();
    boolean refused = verdict.outcome() == Verdict.Outcome.REFUSED;
    Optional<Saved> saved = refused ? Optional.empty() : Optional.of(counterexamples.save(verdict));
    Optional<Saved> unpromised =
        worst
            .withoutPromise()
            .filter(other -> !other.equals(verdict) && other.ratio().orElse(1) > 1)
            .map(counterexamples::save);
    if (run.json()) {
      VerdictJson.print(worst, seed, saved, unpromised, remark, run.out());
    } else if (saved.isPresent()) {
      print(worst, saved.get(), unpromised, remark);
    }
    run.out().flush();
    run.warnOfUndecided(verdict.outcome() == Verdict.Outcome.UNDECIDED ? 1 : 0);
    if (refused) {
      run.warn(
          "%s took none of the instances, so it was not verified. %s"
              .formatted(verdict.algorithm(), verdict.refusal().orElseThrow()));
    }
  }

  private void print(
      WorstCase worst, Saved saved, Optional<Saved> unpromised, Optional<String> remark) {
    PrintWriter out = run.out();
    if (printedAny) {
      out.println();
    }
    printedAny = true;
    Verdict verdict = saved.verdict();
    OptionalDouble epsilon = verdict.options().epsilon();
    out.printf(
        "%s%s: %s from seed %s%s%n%n",
        verdict.algorithm(),
        epsilon.isEmpty()
            ? ""
            : " at epsilon " + VerdictText.plain(BigDecimal.valueOf(epsilon.getAsDouble())),
        VerdictText.count(worst.instances(), "instance"),
        seed,
        worst.wasStopped() ? ", until the search time ended" : "");
    OptionalDouble promised = verdict.promisedRatio();
    TextTable.line(out, "Worst", ratio(worst.ratio(), promised));
    TextTable.line(
        out,
        "Promised",
        promised.isEmpty() ? "no ratio" : "ratio " + VerdictText.promise(promised));
    remark.ifPresent(text -> TextTable.line(out, "Remark", text));
    TextTable.line(out, "Verdict", VerdictText.outcomeAndReasons(verdict));
    TextTable.line(out, "Saved", describe(saved));
    TextTable.line(out, "To repeat", saved.command());
    unpromised.ifPresent(
        other -> TextTable.line(out, "Also", "where it promises nothing, " + describe(other)));
  }

  private static String describe(Saved saved) {
    Verdict verdict = saved.verdict();
    Instance instance = verdict.instance();
    return "%s: %s, %s, %s"
        .formatted(
            saved.file(),
            Choices.label(instance.kind()),
            VerdictText.count(instance.itemCount(), "item"),
            ratio(verdict.ratio(), verdict.promisedRatio()));
  }

  private static String ratio(OptionalDouble ratio, OptionalDouble promised) {
    return ratio.isEmpty() ? "no ratio" : "ratio " + VerdictText.ratio(ratio, promised);
  }
}
