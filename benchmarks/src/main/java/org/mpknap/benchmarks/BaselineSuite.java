package org.mpknap.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mpknap.benchmarks.IsolatedBuild.Claim;
import org.mpknap.formats.InstanceJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Times this build beside an earlier one on the instances of the other suites, without peers. */
@Command(name = "baseline", description = "Fails if this build is slower than an earlier one.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BaselineSuite extends Suite {
  private static final double MOST_SLOWDOWN = 1.1;
  private static final double LIMIT_SECONDS = 2;
  private static final int SWEEP_SAMPLE = 150;

  @Parameters(paramLabel = "JAR", description = "The earlier build's mpknap-cli.jar.")
  private Path jar;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      description = "Holds public/, single-period/ and slow/. Without it their files are left out.")
  private @Nullable Path folder;

  /** Each build's claim, and the median time of its best turn. */
  record Pair(Task task, Timed<Claim> earlier, Timed<Claim> now) {
    double slowdown() {
      return counted(now) / counted(earlier);
    }

    /** Two solves without a proof say nothing about speed. */
    boolean isTimed() {
      return earlier.value().proven() || now.value().proven();
    }

    /** No plan may pass the other build's bound. So two optima must agree. */
    boolean contradicts() {
      return now.value().value().compareTo(earlier.value().bound()) > 0
          || earlier.value().value().compareTo(now.value().bound()) > 0;
    }

    Pair orBetter(Pair other) {
      return new Pair(task, faster(earlier, other.earlier), faster(now, other.now));
    }

    private static Timed<Claim> faster(Timed<Claim> one, Timed<Claim> other) {
      return counted(one) <= counted(other) ? one : other;
    }

    /** Giving up early is no gain. */
    private static double counted(Timed<Claim> run) {
      return run.value().proven() ? run.seconds() : Math.max(run.seconds(), LIMIT_SECONDS);
    }
  }

  @Override
  public Integer call() throws IOException {
    require(Files.isRegularFile(jar), jar + " is no file. Give a build's mpknap-cli.jar.");
    List<ComparisonSuite> comparisons =
        List.of(
            new PeerSuites.OrderBooks(),
            new PeerSuites.HeldOut(),
            new SideSuite.Limits(),
            new PeerSuites.Extension());
    List<Task> tasks = chosen(tasks(comparisons), Task::toString);
    List<Pair> pairs = new ArrayList<>();
    try (IsolatedBuild earlier = new IsolatedBuild(List.of(jar));
        IsolatedBuild current = IsolatedBuild.current();
        CsvLog log =
            log(
                "suite,instance,algorithm,gap,earlier_seconds,seconds,earlier_proven,proven,earlier_value,value")) {
      for (String name :
          comparisons.stream().flatMap(s -> s.warmUpInstances().stream()).distinct().toList()) {
        // Unrecorded rows let the JIT see every method of both builds.
        var unused = measure(Task.of("warm-up", name, 1e-4), earlier, current);
      }
      for (List<Task> suite : Measurements.grouped(tasks, Task::set).values()) {
        for (Pair pair : measure(suite, earlier, current)) {
          pairs.add(pair);
          log.add(
              pair.task.set(),
              pair.task.workload().name(),
              pair.task.algorithm(),
              pair.task.gap(),
              pair.earlier.seconds(),
              pair.now.seconds(),
              pair.earlier.value().proven(),
              pair.now.value().proven(),
              pair.earlier.value().value().toPlainString(),
              pair.now.value().value().toPlainString());
        }
      }
    }
    System.out.println(summary(pairs));
    List<String> faults = faults(pairs);
    faults.forEach(fault -> System.out.println("- " + fault));
    return faults.isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private List<Task> tasks(List<ComparisonSuite> comparisons) {
    List<Task> tasks = new ArrayList<>();
    comparisons.forEach(suite -> tasks.addAll(suite.tasks()));
    tasks.addAll(SweepSuite.tasks(1, SWEEP_SAMPLE, 1e-4, folder));
    tasks.addAll(ScaleSuite.tasks(ScaleSuite.MILLION));
    tasks.addAll(SchemesSuite.tasks(0.1));
    if (folder != null) {
      for (String set : List.of("public", "single-period")) {
        tasks.addAll(Task.of(set, Workload.inFolder(folder.resolve(set)), List.of(0.0)));
      }
    }
    return tasks;
  }

  /** Noise only adds time, so a suite that seems slow runs again, and each build keeps its best. */
  private static List<Pair> measure(
      List<Task> suite, IsolatedBuild earlier, IsolatedBuild current) {
    List<Pair> pairs = suite.stream().map(task -> measure(task, earlier, current)).toList();
    return slowdown(pairs) <= MOST_SLOWDOWN || pairs.stream().anyMatch(Pair::contradicts)
        ? pairs
        : pairs.stream().map(pair -> pair.orBetter(measure(pair.task, earlier, current))).toList();
  }

  private static Pair measure(Task task, IsolatedBuild earlier, IsolatedBuild current) {
    String json = InstanceJson.toJson(task.workload().load());
    List<Timed<Claim>> runs =
        Timed.inTurns(
            List.of(
                earlier.prepare(json, task, LIMIT_SECONDS),
                current.prepare(json, task, LIMIT_SECONDS)));
    Pair pair = new Pair(task, runs.get(0), runs.get(1));
    System.err.println(task + ": " + Measurements.ratio(pair.slowdown()));
    return pair;
  }

  /** Returns a sentence for each suite that is too slow, and each row on which the builds clash. */
  static List<String> faults(List<Pair> pairs) {
    List<String> faults = new ArrayList<>();
    bySuite(pairs)
        .forEach(
            (suite, rows) -> {
              if (slowdown(rows) > MOST_SLOWDOWN) {
                faults.add(suite + " takes " + Measurements.ratio(slowdown(rows)) + " as long.");
              }
            });
    pairs.stream()
        .filter(Pair::contradicts)
        .map(
            pair ->
                "%s gives %s, and earlier %s."
                    .formatted(pair.task, pair.now.value(), pair.earlier.value()))
        .forEach(faults::add);
    return faults;
  }

  private static MarkdownTable summary(List<Pair> pairs) {
    MarkdownTable table =
        new MarkdownTable(
            "Suite", "Rows", "Proven earlier", "Now", "Time over the earlier build's", "Worst row");
    bySuite(pairs)
        .forEach(
            (suite, rows) -> {
              Pair worst = Collections.max(rows, Comparator.comparing(Pair::slowdown));
              table.row(
                  suite,
                  rows.size(),
                  rows.stream().filter(pair -> pair.earlier.value().proven()).count(),
                  rows.stream().filter(pair -> pair.now.value().proven()).count(),
                  Measurements.ratio(slowdown(rows)),
                  Measurements.ratio(worst.slowdown()) + ", " + worst.task);
            });
    return table;
  }

  private static Map<String, List<Pair>> bySuite(List<Pair> pairs) {
    return Measurements.grouped(pairs, pair -> pair.task.set());
  }

  private static double slowdown(List<Pair> rows) {
    List<Pair> timed = rows.stream().filter(Pair::isTimed).toList();
    return timed.isEmpty() ? 1 : Measurements.geometricMean(timed, Pair::slowdown);
  }
}
