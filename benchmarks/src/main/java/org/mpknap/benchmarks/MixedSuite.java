package org.mpknap.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.mpknap.model.Instance;
import org.mpknap.model.NoPlanException;
import org.mpknap.model.Result;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/**
 * Looks for slow cases where features meet: the native solver once on each of many random mixtures.
 * Those that it leaves open can then be given more time, beside the peers, who also look for a plan
 * wherever it claims that there is none.
 */
@Command(
    name = "mixed",
    description = "1,000 order books that mix features, rules and products at random.")
final class MixedSuite extends Suite {
  private final Solver auto = Solvers.auto();
  private final List<Workload> infeasible = new ArrayList<>();

  @Option(names = "--count", description = "How many instances: the first of more.")
  private int count = 1000;

  @Option(names = "--seed", description = "Chooses the instances.")
  private long seed = 1;

  @Option(names = "--gap", description = "The relative gap.")
  private double gap = 1e-3;

  @Option(names = "--cap", paramLabel = "SECONDS", description = "The time limit.")
  private double cap = 1;

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "PEER",
      description = "Compare final gaps with these on the instances left open: scip, cp-sat.")
  private List<Peer> peers = List.of();

  @Option(names = "--long-cap", paramLabel = "SECONDS", description = "The time limit for that.")
  private double longCap = 10;

  @Override
  public Integer call() throws IOException {
    require(
        List.of(Peer.SCIP, Peer.CP_SAT).containsAll(peers),
        "Only scip and cp-sat give a bound. See --peers.");
    Contest.warmUp(auto, new SideSuite.Rules().warmUpInstances());
    List<Double> finalGaps = new ArrayList<>();
    List<Workload> open = new ArrayList<>();
    try (CsvLog log = log("instance,seconds,final_gap")) {
      for (String name : chosen(RandomNames.drawMixed(seed, count), own -> own)) {
        Instance instance = Generator.instance(name);
        Timed<Double> run = Timed.once(() -> finalGap(name, instance));
        finalGaps.add(run.value());
        log.add(name, run.seconds(), run.value());
        if (run.value() > gap) {
          open.add(Workload.generated(name));
        }
      }
    }
    MarkdownTable table =
        new MarkdownTable(
            "Gap within " + Measurements.time(cap), "Instances of " + finalGaps.size());
    for (double most : new double[] {gap, 10 * gap, 100 * gap}) {
      table.row(Measurements.number(most), finalGaps.stream().filter(own -> own <= most).count());
    }
    table.row("Of each, proven to have no plan", infeasible.size());
    System.out.println(table);
    return peers.isEmpty() ? ExitCode.OK : compare(open);
  }

  /** A proof that there is no plan leaves no gap. */
  private double finalGap(String name, Instance instance) {
    try {
      Result result = auto.solve(instance, Machine.options(gap, cap));
      return result.reason().isEmpty() ? Math.min(gap, result.gap()) : result.gap();
    } catch (NoPlanException none) {
      if (!none.isInfeasible()) {
        return Double.POSITIVE_INFINITY;
      }
      infeasible.add(Workload.generated(name));
      return 0;
    }
  }

  /** Lists the instances on which a peer ends with a narrower gap. */
  private int compare(List<Workload> open) throws IOException {
    MarkdownTable table = new MarkdownTable("Instance", "Peer", "Final gap of auto", "Of the peer");
    int wider = 0;
    boolean isWrong = false;
    try (WorkerProcess process = new WorkerProcess(PeerWorker.class);
        CsvLog log = new CsvLog(file("peers.csv"), "instance,solver,outcome,final_gap,note")) {
      for (Workload workload : open) {
        Row row;
        try {
          row = longRun(workload, process);
        } catch (NoPlanException none) {
          infeasible.add(workload);
          continue;
        }
        isWrong |= row.hasOurFault();
        double ours = finalGap(row, row.auto());
        log.add(row.name(), "auto", row.auto().outcome().label(), ours, row.auto().note());
        boolean isWider = false;
        for (Map.Entry<Peer, Attempt> entry : row.peers().entrySet()) {
          Attempt attempt = entry.getValue();
          double theirs = finalGap(row, attempt);
          log.add(row.name(), entry.getKey(), attempt.outcome().label(), theirs, attempt.note());
          // A peer that fails may have proven that there is no plan.
          if (ours > theirs
              || (Double.isInfinite(ours) && attempt.outcome() == Attempt.Outcome.FAILED)) {
            isWider = true;
            table.row(row.name(), entry.getKey(), Measurements.gap(ours), Measurements.gap(theirs));
          }
        }
        wider += isWider ? 1 : 0;
      }
      for (Workload workload : infeasible) {
        boolean isRefuted =
            peers.stream().anyMatch(peer -> findsPlan(peer, workload, process, longCap));
        Attempt.Outcome outcome = isRefuted ? Attempt.Outcome.WRONG : Attempt.Outcome.PROVEN;
        log.add(workload.name(), "auto", outcome.label(), 0, "It claims that there is no plan.");
        isWrong |= isRefuted;
      }
    }
    System.out.printf(
        "After %s, auto has a wider gap than a peer on %s of the %s open instances.%n%n%s%n",
        Measurements.time(longCap), wider, open.size(), table);
    return isWrong ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  /** Returns whether the peer gives a plan that is feasible in exact arithmetic. */
  static boolean findsPlan(Peer peer, Workload workload, WorkerProcess process, double seconds) {
    Answer answer = process.run(peer, workload, /* gap= */ 1, seconds, seconds).answer();
    return answer != null && answer.plan(workload.load()).isFeasible();
  }

  /** No peer can be ahead of a proof, so then none runs. */
  private Row longRun(Workload workload, WorkerProcess process) {
    System.err.println(workload.name());
    Instance instance = workload.load();
    Timed<Answer> run =
        Timed.once(() -> Answer.solve(auto, instance, Machine.options(gap, longCap)))
            .map(Answer::of);
    Attempt ours = Attempt.of(run, longCap, longCap);
    Map<Peer, Attempt> attempts = new EnumMap<>(Peer.class);
    for (Peer peer : peers) {
      if (!ours.isProven()) {
        attempts.put(
            peer,
            peer.takes(instance, gap)
                ? process.run(peer, workload, gap, longCap, longCap)
                : Attempt.failed("It refuses the instance.", longCap));
      }
    }
    return new Row(workload.name(), instance, gap, ours, ours, attempts)
        .checked(KnownValues.OPTIMA.of(workload.name()), longCap);
  }

  /** All proofs count alike, and without a plan the gap is infinite. */
  private double finalGap(Row row, Attempt attempt) {
    return attempt.isProven()
        ? gap
        : Math.max(gap, row.finalGap(attempt).orElse(Double.POSITIVE_INFINITY));
  }
}
