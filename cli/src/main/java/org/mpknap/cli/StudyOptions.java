package org.mpknap.cli;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.OutputFile;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that make a study of {@code verify}'s files, and say where it goes. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class StudyOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec spec;

  @Option(
      names = "--summary",
      description =
          "Prints one table for all files: worst and mean ratio, and time after a warm-up.")
  private boolean summary;

  @Option(
      names = "--csv",
      paramLabel = "FILE.csv",
      description = "Writes a row for each instance, algorithm and epsilon. Implies --summary.")
  private @Nullable Path csv;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Writes plots of ratio and time against epsilon. Implies --summary.")
  private @Nullable Path report;

  @Option(
      names = "--warm-up",
      paramLabel = "SECONDS",
      description = "For --summary: how long each algorithm runs before it is timed. Default: 1.")
  private @Nullable BigDecimal warmUp;

  boolean isWanted() {
    return summary || csv != null || report != null;
  }

  Duration warmUp() {
    return SolverOptions.duration(
        "--warm-up", warmUp == null ? BigDecimal.ONE : warmUp, spec.commandLine());
  }

  /** Checks the flags at once, so that no study is wasted on a file that cannot be written. */
  void check(List<Path> inputs) {
    if (warmUp != null && !isWanted()) {
      throw new ParameterException(spec.commandLine(), "--warm-up goes with --summary. Add that.");
    }
    warmUp();
    ResultFiles.check("--csv", csv, inputs, ".csv");
    ResultFiles.check("--report", report, inputs, ".html", ".htm");
  }

  void publish(Study study, Verification run, List<Path> inputs) {
    StudyTables tables = new StudyTables(study);
    if (run.json()) {
      VerdictJson.print(study, run.out());
    } else {
      tables.print(run.out());
    }
    run.out().flush();
    if (csv != null) {
      OutputFile.of(csv, inputs).writeText(tables::writeCsv);
    }
    if (report != null) {
      OutputFile.of(report, inputs).writeText(tables::writeHtml);
    }
  }
}
