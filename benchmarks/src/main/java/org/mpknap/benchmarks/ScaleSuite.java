package org.mpknap.benchmarks;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mpknap.formats.ClaimedResult;
import org.mpknap.formats.InstanceJson;
import org.mpknap.formats.ResultJson;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** How long a user waits, from the examples to millions of items, and how much memory it takes. */
@Command(name = "scale", description = "The whole command, from start-up to millions of items.")
final class ScaleSuite extends Suite {
  static final int MILLION = 1_000_000;

  private static final String HARD = "hard-uncorr-n%s-t365-r1000-ramp-s1";
  private static final String SOFT = "soft-weak-n%s-t365-r1000-ramp-s1";
  private static final String MARKET = "soft-market-n%s-t365-r20000-season-s1";
  private static final String COSTS = "-store-hold-tiers";
  private static final double GAP = 1e-4;
  private static final double LIMIT_SECONDS = 60;
  private static final int START_UP_RUNS = 11;
  private static final int RUNS = 3;

  @Option(
      names = "--items",
      description = "The usual size. The largest is ten times it; with scenarios, a tenth.")
  private int items = MILLION;

  private final MarkdownTable table =
      new MarkdownTable("Input", "Whole command", "Peak memory", "Solve, warm", "Solve, cold");

  /** Returns the solves of up to so many items. */
  static List<Task> tasks(int items) {
    return Stream.concat(
            Stream.of(HARD, SOFT, SOFT + COSTS, MARKET, MARKET + COSTS)
                .map(name -> Task.of("scale", name.formatted(items), GAP)),
            Stream.of(
                Task.of("scale", "stoch-uncorr-n" + items / 10 + "-t52-r1000-ramp-s1-k1000", 1e-3)))
        .toList();
  }

  @Override
  public Integer call() throws IOException {
    List<Task> tasks = new ArrayList<>(tasks(items));
    Stream.of(HARD, SOFT)
        .forEach(name -> tasks.add(Task.of("scale", name.formatted(10L * items), GAP)));
    List<Task> solves = chosen(tasks, Task::toString);
    try (Scratch scratch = new Scratch();
        CsvLog log = log("input,command_seconds,peak_bytes,warm_seconds,cold_seconds")) {
      Launcher launcher = new Launcher(scratch.folder());
      launcher.run("--help"); // Builds, if need be.
      startUp(launcher, log);
      bidTable(launcher, scratch.folder(), log);
      for (Task task : solves) {
        solve(task, launcher, scratch.folder(), log);
      }
    }
    System.out.println(table);
    return ExitCode.OK;
  }

  private void startUp(Launcher launcher, CsvLog log) throws IOException {
    Path examples = Machine.checkout().resolve("examples");
    Path supply = examples.resolve("supply.csv");
    report(
        "examples/bids.json",
        launcher.median(START_UP_RUNS, "solve", examples.resolve("bids.json")),
        log);
    report(
        "examples/bids.csv",
        launcher.median(START_UP_RUNS, "solve", examples.resolve("bids.csv"), "--supply", supply),
        log);
  }

  /** Times the hard instance as a planner's two tables, with and without a plan file. */
  private void bidTable(Launcher launcher, Path folder, CsvLog log) throws IOException {
    String name = HARD.formatted(items);
    Instance instance = Generator.instance(name);
    Path bids = folder.resolve("bids.csv");
    Path supply = folder.resolve("supply.csv");
    try (CsvLog bidRows = new CsvLog(bids, "id,reward,size,deadline");
        CsvLog supplyRows = new CsvLog(supply, "period,capacity")) {
      for (int i = 0; i < instance.itemCount(); i++) {
        bidRows.add("b" + (i + 1), instance.reward(i), instance.size(i), instance.deadline(i));
      }
      for (int period = 1; period <= instance.periodCount(); period++) {
        supplyRows.add(period, instance.scaled().capacity(0, period));
      }
    }
    Path plan = folder.resolve("plan.csv");
    report(name + " as CSV", launcher.median(RUNS, "solve", bids, "--supply", supply), log);
    report(
        name + " as CSV with --output",
        launcher.median(RUNS, "solve", bids, "--supply", supply, "--output", plan),
        log);
  }

  /** Times the library and then the command, whose result must agree and pass its check. */
  private void solve(Task task, Launcher launcher, Path folder, CsvLog log) throws IOException {
    Instance instance = task.workload().load();
    Solver auto = Solvers.auto();
    SolveOptions options = Machine.options(task.gap(), LIMIT_SECONDS);
    Timed<Result> warm = Timed.median(() -> auto.solve(instance, options));
    if (warm.value().reason().isPresent()) {
      throw new IllegalStateException(task + " was not proven: " + warm.value());
    }

    Path file = folder.resolve("instance.json");
    InstanceJson.write(instance, file);
    Timed<Long> command =
        launcher.median(
            RUNS, "solve", file, "--epsilon", task.gap(), "--threads", Machine.THREADS, "--json");
    Path saved = Files.move(launcher.output(), folder.resolve("result.json"), REPLACE_EXISTING);
    launcher.run("check", file, saved);
    ClaimedResult claimed = ResultJson.read(saved).get(0);
    if (claimed.reason().isPresent() || claimed.value().compareTo(warm.value().value()) != 0) {
      throw new IllegalStateException(task + ": the command and the library disagree.");
    }
    double cold = claimed.number("seconds").orElseThrow().doubleValue();
    report(task.workload().name(), command, log, warm.seconds(), cold);
  }

  private void report(String input, Timed<Long> command, CsvLog log) throws IOException {
    log.add(input, command.seconds(), command.value(), "", "");
    print(input, command, "", "");
  }

  private void report(String input, Timed<Long> command, CsvLog log, double warm, double cold)
      throws IOException {
    log.add(input, command.seconds(), command.value(), warm, cold);
    print(input, command, Measurements.time(warm), Measurements.time(cold));
  }

  private void print(String input, Timed<Long> command, String warm, String cold) {
    String time = Measurements.time(command.seconds());
    table.row(input, time, Measurements.megabytes(command.value()), warm, cold);
    System.err.println(input + ": " + time);
  }
}
