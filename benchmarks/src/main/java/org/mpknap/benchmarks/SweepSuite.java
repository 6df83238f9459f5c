package org.mpknap.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Instance;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/**
 * Looks for slow cases of auto alone: once on each of many instances of random shapes, and then on
 * the tail, whose instances are hard in one way each.
 */
@Command(name = "sweep", description = "2,000 instances of every shape, and the known slow cases.")
final class SweepSuite extends Suite {
  private static final String TAIL = "tail";
  private static final double USUAL_GAP = 1e-4;
  private static final double QUICK_SECONDS = 0.5;
  private static final int SLOWEST_SHOWN = 15;

  // A name that ends in .json is that of a file.
  private static final List<String> TAIL_AT_USUAL_GAP =
      List.of(
          "two-scenarios-150-bids.json",
          "three-scenarios-365-periods.json",
          "ten-thousand-periods.json",
          "stoch-inverse-n1000-t52-r20000-ramp-s5-k3",
          "stoch-discount-n1000-t52-r20000-ramp-s5-k3",
          "stoch-market-n3-t12-r20000-ramp-s1-k100000",
          "stoch-market-n100-t12-r20000-ramp-s1-k10000",
          "stoch-market-n100-t12-r20000-ramp-s1-k100000");
  private static final List<String> TAIL_AT_ZERO =
      List.of(
          "subset-sum-31-items.json",
          "hard-list-n10000-t365-r20000-ramp-s5",
          "hard-discount-n10000-t365-r20000-ramp-s5",
          "hard-inverse-n200-t10-r1000000-ramp-s113",
          "soft-inverse-n1000-t50-r1000000-ramp-s173");

  @Option(names = "--count", description = "How many random instances: the first of more.")
  private int count = 2000;

  @Option(names = "--seed", description = "Chooses the random instances.")
  private long seed = 1;

  @Option(names = "--gap", description = "The relative gap for the random instances.")
  private double gap = USUAL_GAP;

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The time limit.")
  private double cap = 10;

  @Option(
      names = "--folder",
      paramLabel = "FOLDER",
      description = "Holds the tail's files in slow/. Without it they are left out.")
  private @Nullable Path folder;

  private record Run(Task task, boolean proven, double seconds, double finalGap) {
    boolean isQuick() {
      return proven && seconds < QUICK_SECONDS;
    }

    String cell() {
      return proven ? Measurements.time(seconds) : "open at " + Measurements.number(finalGap);
    }
  }

  /** Returns the random instances, and then the tail. */
  static List<Task> tasks(long seed, int count, double gap, @Nullable Path folder) {
    List<Task> tasks = new ArrayList<>();
    RandomNames.draw(seed, count).forEach(name -> tasks.add(Task.of("sweep", name, gap)));
    tasks.addAll(Task.of(TAIL, workloads(TAIL_AT_USUAL_GAP, folder), List.of(USUAL_GAP)));
    tasks.addAll(Task.of(TAIL, workloads(TAIL_AT_ZERO, folder), List.of(0.0)));
    return tasks;
  }

  private static List<Workload> workloads(List<String> names, @Nullable Path folder) {
    List<Workload> workloads = new ArrayList<>();
    for (String name : names) {
      if (!name.endsWith(".json")) {
        workloads.add(Workload.generated(name));
      } else if (folder != null) {
        workloads.add(Workload.of(folder.resolve("slow").resolve(name)));
      }
    }
    return workloads;
  }

  @Override
  public Integer call() throws IOException {
    List<Task> tasks = chosen(tasks(seed, count, gap, folder), Task::toString);
    Solver auto = Solvers.auto();
    Contest.warmUp(auto, Contest.WARM_UP_INSTANCES);
    List<Run> random = new ArrayList<>();
    List<Run> tail = new ArrayList<>();
    try (CsvLog log = log("set,instance,gap,proven,seconds,final_gap")) {
      for (Task task : tasks) {
        Run run = measure(auto, task);
        (task.set().equals(TAIL) ? tail : random).add(run);
        log.add(
            task.set(), task.workload().name(), task.gap(), run.proven, run.seconds, run.finalGap);
        if (!run.isQuick()) {
          System.err.println(task + ": " + run.cell());
        }
      }
    }
    System.out.println(summary(random));
    random.sort(Comparator.comparingDouble(Run::seconds).reversed());
    System.out.println(times("The slowest", random.stream().limit(SLOWEST_SHOWN).toList()));
    System.out.println(times("The tail", tail));
    return ExitCode.OK;
  }

  private Run measure(Solver auto, Task task) {
    Instance instance = task.workload().load();
    SolveOptions options = Machine.options(task.gap(), cap);
    Supplier<Result> solve = () -> auto.solve(instance, options);
    Timed<Result> run = task.set().equals(TAIL) ? Timed.median(solve) : Timed.once(solve);
    return new Run(task, run.value().reason().isEmpty(), run.seconds(), run.value().gap());
  }

  private MarkdownTable summary(List<Run> runs) {
    MarkdownTable table =
        new MarkdownTable(
            "Kind",
            "Instances",
            "Under " + Measurements.time(QUICK_SECONDS),
            "No proof in " + Measurements.time(cap),
            "Geometric mean");
    var groups = Measurements.grouped(runs, run -> run.task.workload().name().split("-", 2)[0]);
    groups.putAll(Measurements.grouped(runs, run -> "All"));
    groups.forEach(
        (kind, group) ->
            table.row(
                kind,
                group.size(),
                group.stream().filter(Run::isQuick).count(),
                group.stream().filter(run -> !run.proven).count(),
                Measurements.time(Measurements.geometricMean(group, Run::seconds))));
    return table;
  }

  private static MarkdownTable times(String title, List<Run> runs) {
    MarkdownTable table = new MarkdownTable(title, "Gap", "Time");
    for (Run run : runs) {
      table.row(run.task.workload().name(), Measurements.number(run.task.gap()), run.cell());
    }
    return table;
  }
}
