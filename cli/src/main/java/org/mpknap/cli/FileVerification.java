package org.mpknap.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.formats.InputException;
import org.mpknap.formats.Problem;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.validation.Optimum;
import org.mpknap.validation.Verdict;

/** {@code mpknap verify FILE...}. A bad file is reported, and does not stop the rest. */
final class FileVerification {
  private final Verification run;
  private final InputOptions input;
  private final StudyOptions study;
  private final Duration timeLimit;
  private final List<Trial> trials = new ArrayList<>();
  private int instances;
  private int exitCode = Mpknap.OK;

  FileVerification(Verification run, InputOptions input, StudyOptions study, Duration timeLimit) {
    this.run = run;
    this.input = input;
    this.study = study;
    this.timeLimit = timeLimit;
  }

  /** Returns the exit code. */
  int verify(List<Path> files) throws IOException {
    study.check(input.filesWith(files));
    for (Path file : files) {
      read(file).forEach(this::verify);
    }
    if (!trials.isEmpty()) {
      Study timed = new Study(new WarmTiming(run, study.warmUp()).of(trials));
      if (timed.broken() > 0) {
        fail(Mpknap.FAILED_CHECK);
      }
      study.publish(timed, run, input.filesWith(files));
    } else if (instances > 1 && !run.json()) {
      run.err().println("note: --summary gives one table for all instances, with warm times.");
    }
    return exitCode;
  }

  private List<Problem> read(Path file) throws IOException {
    try {
      return input.read(file);
    } catch (InputException bad) {
      String message = String.valueOf(bad.getMessage());
      run.err().println("error: " + message);
      if (run.json()) {
        ResultJson.writeError(file.toString(), message, run.out());
      }
      fail(Mpknap.BAD_INPUT);
      return List.of();
    }
  }

  /** Every algorithm's plan and prices count as evidence for and against all the others. */
  private void verify(Problem problem) {
    instances++;
    List<Trial> own = new ArrayList<>();
    Optimum optimum;
    ProgressLine progress = run.start("Verifying instance " + instances);
    try (progress) {
      optimum = Optimum.of(problem.instance(), timeLimit);
      for (SolveOptions options : run.turns()) {
        for (Solver solver : run.solvers()) {
          run.program().ifPresent(ExternalSolver::forgive);
          Verdict verdict = Verdict.of(solver, optimum, options);
          own.add(new Trial(problem, solver, verdict, verdict.elapsed()));
          optimum = verdict.optimum();
        }
      }
    }
    run.checkProgram();
    Optimum pooled = optimum;
    own.replaceAll(trial -> trial.with(trial.verdict().against(pooled), trial.time()));
    report(problem, pooled, own.stream().map(Trial::verdict).toList());
    if (study.isWanted()) {
      trials.addAll(own);
    }
  }

  private void report(Problem problem, Optimum optimum, List<Verdict> verdicts) {
    if (run.json()) {
      VerdictJson.print(problem, optimum, verdicts, run.out());
    } else if (!study.isWanted()) {
      VerdictText.print(problem, optimum, verdicts, run.out());
    }
    run.out().flush();
    run.warnOfUndecided(Verification.count(verdicts, Verdict.Outcome.UNDECIDED));
    if (Verification.count(verdicts, Verdict.Outcome.REFUSED) == verdicts.size()) {
      run.warn(problem.title() + ": every algorithm refused, so nothing was verified.");
    }
    if (Verification.count(verdicts, Verdict.Outcome.BROKEN) > 0) {
      fail(Mpknap.FAILED_CHECK);
    }
  }

  private void fail(int code) {
    exitCode = Math.max(exitCode, code);
  }
}
