package org.mpknap.benchmarks;

import com.google.common.collect.HashBasedTable;
import com.google.common.collect.ImmutableSortedSet;
import com.google.common.collect.Table;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/**
 * Times our solver, warm and in new JVMs, and then each peer, and checks their answers. The peers
 * race: each is stopped once it is slower than an earlier one.
 */
final class Contest implements AutoCloseable {
  /** One instance of every kind, none of which is measured. */
  static final List<String> WARM_UP_INSTANCES =
      List.of(
          "hard-uncorr-n5000-t20-r10000-ramp-s0",
          "hard-strong-n500-t1-r10000-even-s0",
          "hard-weak-n50-t1-r10000-even-s0",
          "soft-weak-n2000-t20-r10000-even-s0",
          "soft-inverse-n500-t10-r10000-ramp-s0",
          "equal-uncorr-n500-t12-r1000-even-s0",
          "stoch-weak-n500-t12-r1000-ramp-s0");

  // A run this quick is repeated for a median, and a race never stops a peer sooner.
  private static final double QUICK_SECONDS = 0.5;
  private static final int PEER_RUNS = 3;
  private static final int NEW_JVMS = 5;

  /** A peer's run that reached the cap without a proof of this gap. */
  private record Capped(double gap, Attempt attempt) {}

  private final OurSolver ours;
  private final WorkerProcess process = new WorkerProcess(PeerWorker.class);
  private final Table<Workload, Peer, Capped> capped = HashBasedTable.create();
  private final double cap;

  Contest(OurSolver ours, double cap) {
    this.ours = ours;
    this.cap = cap;
  }

  /** Lets the JIT see every kind of instance, so that a row's time does not depend on its place. */
  static void warmUp(Solver solver, List<String> names) {
    for (String name : names) {
      Instance instance = Generator.instance(name);
      for (double gap : new double[] {1e-4, 0}) {
        SolveOptions options = Machine.options(gap, 0.1);
        Timed.warmUp(() -> Answer.solve(solver, instance, options));
      }
    }
  }

  Row run(Workload workload, double gap, Collection<Peer> peers) {
    Instance instance = workload.load();
    Map<Peer, Attempt> attempts = new EnumMap<>(Peer.class);
    SolveOptions options = Machine.options(gap, cap);
    Solver solver = ours.create();
    Attempt warm =
        Attempt.of(
            Timed.median(() -> Answer.solve(solver, instance, options)).map(Answer::of), cap, cap);
    Attempt first = median(NEW_JVMS, () -> firstSolve(workload, gap));
    Row row = check(new Row(workload.name(), instance, gap, warm, first, attempts));
    for (Peer peer : ImmutableSortedSet.copyOf(peers)) {
      if (peer.takes(instance, gap)) {
        attempts.put(peer, runPeer(peer, workload, gap, timeToBeat(row)));
        row = check(new Row(workload.name(), instance, gap, row.auto(), row.first(), attempts));
      }
    }
    return row;
  }

  @Override
  public void close() {
    process.close();
  }

  private Row check(Row row) {
    return row.checked(KnownValues.OPTIMA.of(row.name()), cap);
  }

  private Attempt firstSolve(Workload workload, double gap) {
    try (WorkerProcess jvm = new WorkerProcess(FirstSolveWorker.class)) {
      return jvm.run(ours, workload, gap, cap, cap);
    }
  }

  private double timeToBeat(Row row) {
    return row.peers().values().stream()
        .filter(Attempt::isProven)
        .mapToDouble(attempt -> Math.max(attempt.seconds(), QUICK_SECONDS))
        .reduce(cap, Math::min);
  }

  private Attempt runPeer(Peer peer, Workload workload, double gap, double limit) {
    Capped earlier = capped.get(workload, peer);
    if (earlier != null && earlier.gap() >= gap) {
      return earlier.attempt(); // It would search in the same way, and miss this gap too.
    }
    Attempt attempt = median(PEER_RUNS, () -> process.run(peer, workload, gap, limit, cap));
    if (attempt.outcome() == Attempt.Outcome.CAPPED) {
      capped.put(workload, peer, new Capped(gap, attempt));
    }
    return attempt;
  }

  /** Returns the median of so many runs, or the first if that is slow. */
  private static Attempt median(int count, Supplier<Attempt> run) {
    Attempt first = run.get();
    if (!first.isProven() || first.seconds() >= QUICK_SECONDS) {
      return first;
    }
    return Stream.concat(Stream.of(first), Stream.generate(run).limit(count - 1))
        .sorted(Comparator.comparingDouble(Attempt::seconds))
        .toList()
        .get(count / 2);
  }
}
