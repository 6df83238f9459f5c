package org.mpknap.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Ordinary instances on which features meet, as {@code mpknap solve} solves them without flags. */
@Command(name = "slow", description = "Seven files that mix features, at default settings.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SlowSuite extends Suite {
  private static final List<String> FILES =
      List.of(
          "limits-and-fixed-costs",
          "alternatives-and-order-cost",
          "two-hundred-customers",
          "thousand-scenarios-and-a-resource",
          "ten-scenarios-200-bids",
          "ten-scenarios-with-storage",
          "ten-scenarios-with-fixed-costs");
  private static final int RUNS = 3;

  @Parameters(paramLabel = "FOLDER", description = "Holds the files.")
  private Path folder;

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The time limit.")
  private int cap = 20;

  @Override
  public Integer call() throws IOException {
    Solver solver = OurSolver.WITH_BACK_END.create();
    SolveOptions options = SolveOptions.defaults().withTimeLimit(Duration.ofSeconds(cap));
    Contest.warmUp(solver, new SideSuite.Limits().warmUpInstances());
    MarkdownTable table =
        new MarkdownTable("File", "Solved by", "Final gap", "Solve, warm", "Solve, cold");
    try (Scratch scratch = new Scratch();
        CsvLog log = log("file,algorithm,final_gap,warm_seconds,cold_seconds")) {
      Launcher launcher = new Launcher(scratch.folder());
      for (String name : chosen(FILES, own -> own)) {
        Path file = folder.resolve(name + ".json");
        Instance instance = Workload.of(file).load();
        Timed<Result> warm = Timed.median(() -> solver.solve(instance, options));
        Result result = warm.value();
        double cold = coldSeconds(file, launcher);
        log.add(name, result.algorithm(), result.gap(), warm.seconds(), cold);
        table.row(
            name,
            result.algorithm(),
            Measurements.gap(result.gap()),
            Measurements.time(warm.seconds()),
            Measurements.time(cold));
      }
    }
    System.out.println(table);
    return ExitCode.OK;
  }

  /** Returns the median of the times that the command reports. */
  private double coldSeconds(Path file, Launcher launcher) {
    List<Timed<ClaimedResult>> runs = new ArrayList<>();
    while (runs.size() < RUNS) {
      launcher.run("solve", file, "--time-limit", cap, "--json");
      ClaimedResult claimed = ResultJson.read(launcher.output()).get(0);
      runs.add(new Timed<>(claimed, claimed.number("seconds").orElseThrow().doubleValue()));
    }
    return Timed.medianOf(runs).seconds();
  }
}
