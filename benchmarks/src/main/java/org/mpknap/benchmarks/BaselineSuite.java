package org.mpknap.benchmarks;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Multimaps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mpknap.formats.InstanceJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times this build beside an earlier one on the instances of the other suites, without peers. */
@Command(name = "baseline", description = "This build beside an earlier one: times and values.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BaselineSuite implements Callable<Integer> {
  private static final double MOST_SLOWDOWN = 1.1;
  private static final double LIMIT_SECONDS = 2;

  @Parameters(
      arity = "1..*",
      paramLabel = "JAR",
      description = "The earlier build: its mpknap-cli.jar, or its model, fptas and formats jars.")
  private List<Path> jars;

  @Option(names = "--folder", paramLabel = "FOLDER", description = "Holds kplib/ and jooken/.")
  private @Nullable Path folder;

  @Option(
      names = "--only",
      paramLabel = "REGEX",
      description = "Run the rows in whose suite or instance this is found.")
  private Pattern only = Pattern.compile("");

  @Option(names = "--output", paramLabel = "FOLDER", description = "Gets baseline.csv.")
  private Path output = CsvLog.usualFolder();

  private record Task(String suite, Workload workload, String algorithm, double gap) {
    @Override
    public String toString() {
      return "%s on %s at %s".formatted(algorithm, workload.name(), Measurements.number(gap));
    }
  }

  /** Each build's value, and the median time of its best turn. */
  private record Pair(Task task, Timed<String> earlier, Timed<String> now) {
    double slowdown() {
      return now.seconds() / earlier.seconds();
    }

    boolean differs() {
      return !now.value().equals(earlier.value());
    }

    /** Within a gap, another plan will do as well. Two optima must agree. */
    boolean contradicts() {
      return task.gap() == 0
          && differs()
          && !List.of(now.value(), earlier.value()).contains(PreparedSolve.NO_PROOF);
    }
  }

  @Override
  public Integer call() throws IOException {
    ListMultimap<String, Pair> bySuite = MultimapBuilder.linkedHashKeys().arrayListValues().build();
    try (IsolatedBuild earlier = new IsolatedBuild(jars);
        IsolatedBuild current = IsolatedBuild.current();
        CsvLog log =
            new CsvLog(
                output.resolve("baseline.csv"),
                "suite",
                "instance",
                "algorithm",
                "gap",
                "earlier_seconds",
                "seconds",
                "earlier_value",
                "value")) {
      earlier.warmUp();
      current.warmUp();
      for (Task task : tasks()) {
        Pair pair = measure(task, earlier, current);
        bySuite.put(task.suite(), pair);
        System.err.println(task + ": " + Measurements.ratio(pair.slowdown()));
        log.add(
            task.suite(),
            task.workload().name(),
            task.algorithm(),
            task.gap(),
            pair.earlier().seconds(),
            pair.now().seconds(),
            pair.earlier().value(),
            pair.now().value());
      }
    }
    print(bySuite);
    boolean slower =
        Multimaps.asMap(bySuite).values().stream().anyMatch(p -> slowdown(p) > MOST_SLOWDOWN);
    boolean wrong = bySuite.values().stream().anyMatch(Pair::contradicts);
    return slower || wrong ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private List<Task> tasks() {
    List<Task> tasks = new ArrayList<>();
    addTasks(tasks, "held-out", new PeerSuites.HeldOut().workloads(), 1e-4, 0);
    if (folder != null) {
      addTasks(tasks, "kplib", Workload.inFolder(folder, "kplib"), 0);
      addTasks(tasks, "jooken", Workload.inFolder(folder, "jooken"), 0);
    }
    addTasks(tasks, "scale", Workload.generated(ScaleSuite.plainInstances(1_000_000)), 1e-4);
    addTasks(tasks, "scale", List.of(Workload.generated(ScaleSuite.withScenarios(100_000))), 1e-3);
    for (String name : SchemesSuite.THOUSANDS) {
      SchemesSuite.schemesFor(name)
          .forEach(scheme -> tasks.add(new Task("schemes", Workload.generated(name), scheme, 0.1)));
    }
    tasks.add(new Task("schemes", Workload.generated(SchemesSuite.EQUAL_SIZES), "greedy", 1));
    tasks.removeIf(task -> !only.matcher(task.suite() + " " + task.workload().name()).find());
    if (tasks.isEmpty()) {
      throw new IllegalArgumentException("No suite or instance matches. See --only.");
    }
    return tasks;
  }

  private static void addTasks(
      List<Task> tasks, String suite, List<Workload> workloads, double... gaps) {
    for (double gap : gaps) {
      workloads.forEach(workload -> tasks.add(new Task(suite, workload, "auto", gap)));
    }
  }

  private static Pair measure(Task task, IsolatedBuild earlier, IsolatedBuild current) {
    String json = InstanceJson.toJson(task.workload().load());
    Supplier<String> before = earlier.prepare(json, task.algorithm(), task.gap(), LIMIT_SECONDS);
    Supplier<String> after = current.prepare(json, task.algorithm(), task.gap(), LIMIT_SECONDS);
    List<Timed<String>> runs = Timed.inTurns(List.of(before, after));
    return new Pair(task, runs.get(0), runs.get(1));
  }

  private static void print(ListMultimap<String, Pair> bySuite) {
    MarkdownTable table =
        new MarkdownTable(
            "Suite", "Rows", "Time over the earlier build's", "Worst row", "Values that differ");
    Multimaps.asMap(bySuite)
        .forEach(
            (suite, pairs) -> {
              Pair worst = pairs.stream().max(Comparator.comparing(Pair::slowdown)).orElseThrow();
              table.row(
                  suite,
                  pairs.size(),
                  Measurements.ratio(slowdown(pairs)),
                  Measurements.ratio(worst.slowdown()) + ", " + worst.task(),
                  pairs.stream().filter(Pair::differs).count());
            });
    System.out.println(table);
    for (Pair pair : bySuite.values()) {
      if (pair.differs()) {
        System.out.printf(
            "- %s: %s, and earlier %s.%n", pair.task(), pair.now().value(), pair.earlier().value());
      }
    }
  }

  private static double slowdown(List<Pair> pairs) {
    return Measurements.geometricMean(pairs.stream().map(Pair::slowdown).toList());
  }
}
