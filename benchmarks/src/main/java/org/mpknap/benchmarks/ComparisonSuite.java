package org.mpknap.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mpknap.model.Plan;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** A suite that measures auto beside its peers. Subclasses choose the instances. */
abstract class ComparisonSuite extends Suite {
  @Option(names = "--gaps", split = ",", paramLabel = "GAP", description = "Relative gaps.")
  private @Nullable List<Double> gaps;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "PEER",
      description = "The peers to run, where they apply.")
  private List<Peer> peers = List.of(Peer.values());

  @Option(names = "--alone", description = "Run auto without any peer.")
  private boolean alone;

  @Option(names = "--cap", paramLabel = "SECONDS", description = "Every solver's time limit.")
  private double cap = usualCap();

  abstract List<Workload> workloads();

  /** Returns the time limit unless another is given. */
  double usualCap() {
    return 10;
  }

  final double cap() {
    return cap;
  }

  /** Returns the gaps to run unless others are given. */
  List<Double> usualGaps() {
    return List.of(1e-4, 0.0);
  }

  /** Returns whether the peers run at this gap. */
  boolean runsPeersAt(double gap) {
    return true;
  }

  /** Returns the solver whose times are those of {@code auto}. */
  OurSolver ours() {
    return OurSolver.NATIVE;
  }

  /** Returns instances like the suite's own, which our solver sees before any is timed. */
  List<String> warmUpInstances() {
    return Contest.WARM_UP_INSTANCES;
  }

  /** Measures and prints whatever the suite adds to the comparison. */
  void conclude(List<Row> rows) throws IOException {}

  /** Returns the suite's solves without the peers. */
  final List<Task> tasks() {
    return Task.of(name(), workloads(), usualGaps());
  }

  @Override
  public final Integer call() throws IOException {
    List<Workload> workloads = chosen(workloads(), Workload::name);
    List<Double> chosenGaps = gaps == null ? usualGaps() : gaps;
    require(cap > 0, "--cap must be above 0.");
    require(chosenGaps.stream().allMatch(gap -> gap >= 0), "--gaps must be 0 or more.");

    List<Row> rows = new ArrayList<>();
    try (Contest contest = new Contest(ours(), cap);
        CsvLog log = log("instance,gap,solver,outcome,seconds,value,bound,note")) {
      Contest.warmUp(ours().create(), warmUpInstances());
      for (double gap : chosenGaps) {
        for (Workload workload : workloads) {
          Row row = contest.run(workload, gap, alone || !runsPeersAt(gap) ? List.of() : peers);
          rows.add(row);
          record(row, log);
        }
      }
    }
    System.out.printf(
        "Suite %s: %s threads each, capped at %s.%n%n",
        name(), Machine.THREADS, Measurements.time(cap));
    System.out.print(new Scoreboard(rows).markdown());
    conclude(rows);
    return rows.stream().anyMatch(Row::hasOurFault) ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private static void record(Row row, CsvLog log) throws IOException {
    System.err.println(Scoreboard.line(row));
    for (Map.Entry<String, Attempt> entry : row.attempts().entrySet()) {
      Attempt attempt = entry.getValue();
      Optional<Answer> answer = Optional.ofNullable(attempt.answer());
      Optional<Plan> plan =
          answer.map(given -> given.plan(row.instance())).filter(Plan::isFeasible);
      log.add(
          row.name(),
          row.gap(),
          entry.getKey(),
          attempt.outcome().label(),
          attempt.seconds(),
          plan.map(Plan::value).map(BigDecimal::toPlainString).orElse(""),
          answer.map(Answer::bound).map(BigDecimal::toPlainString).orElse(""),
          attempt.note());
    }
  }
}
