package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.ortools.Loader;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.EnumMap;
import java.util.Map;
import org.mpknap.model.Instance;

/** The child JVM in which peers run, one request at a time. See {@link WorkerProcess}. */
public final class PeerWorker {
  private static final int WARM_UP_RUNS = 4;
  private static final double WARM_UP_LIMIT_SECONDS = 0.2;

  private final Map<Peer, Peer.Run> warm = new EnumMap<>(Peer.class);

  private PeerWorker() {}

  /** Serves the requests on standard input. */
  public static void main(String[] args) throws IOException {
    // A solver that ignores its limit must not outlive the benchmark.
    ProcessHandle benchmark = ProcessHandle.current().parent().orElseThrow();
    var unused = benchmark.onExit().thenRun(() -> System.exit(1));
    Loader.loadNativeLibraries();
    PeerWorker worker = new PeerWorker();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      worker.serve(WorkerProtocol.Request.parse(line));
    }
  }

  private void serve(WorkerProtocol.Request request) {
    Peer.Run peer = warm.computeIfAbsent(Peer.valueOf(request.solver()), PeerWorker::warmUp);
    Instance instance = request.workload().load();
    System.gc();
    WorkerProtocol.reply(WorkerProtocol.STARTED);
    WorkerProtocol.reply(
        WorkerProtocol.format(
            Timed.once(() -> peer.solve(instance, request.gap(), request.limit()))));
  }

  private static Peer.Run warmUp(Peer peer) {
    Peer.Run run = peer.prepare();
    Instance practice = Generator.instance(peer.warmUpInstance());
    for (int round = 0; round < WARM_UP_RUNS; round++) {
      run.solve(practice, 0.01, WARM_UP_LIMIT_SECONDS);
    }
    return run;
  }
}
