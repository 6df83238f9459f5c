package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.primitives.ImmutableLongArray;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.mpknap.benchmarks.Attempt.Outcome;

class WorkerProcessTest {
  private static final double CAP = 10;

  /** Does what the instance's name says, and gives its process id as the bound. */
  static final class Misbehaving {
    private static byte[] hoard;

    public static void main(String[] args) throws Exception {
      BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = requests.readLine(); line != null; line = requests.readLine()) {
        WorkerProtocol.reply(WorkerProtocol.STARTED);
        switch (WorkerProtocol.Request.parse(line).workload().name()) {
          case "throw" -> throw new IllegalStateException("Status 99");
          case "hang" -> Thread.sleep(60_000);
          case "hoard" -> {
            hoard = new byte[400 << 20];
            Thread.sleep(hoard.length);
          }
          default -> System.out.print("A banner with no line break");
        }
        Answer answer =
            new Answer(
                ImmutableLongArray.of(),
                List.of(),
                true,
                new BigDecimal(ProcessHandle.current().pid()));
        WorkerProtocol.reply(WorkerProtocol.format(new Timed<>(answer, 0.01)));
      }
    }

    private Misbehaving() {}
  }

  @AutoClose private final WorkerProcess process = new WorkerProcess(Misbehaving.class, 300 << 20);

  @Test
  void theJvmIsKeptBetweenRuns() {
    assertThat(processId()).isEqualTo(processId());
  }

  @Test
  void aCrashCostsOnlyItsRun() {
    Attempt attempt = run("throw", CAP);
    assertThat(attempt.outcome()).isEqualTo(Outcome.FAILED);
    assertThat(attempt.note()).contains("Status 99");
    assertThat(run("answer", CAP).isProven()).isTrue();
  }

  @Test
  void aPeerThatHangsIsKilledAndCountedAtItsLimit() {
    long hanging = processId();
    assertThat(run("hang", 0.05).cell()).isEqualTo("> 50 ms");
    assertThat(ProcessHandle.of(hanging)).isEmpty();
    assertThat(processId()).isNotEqualTo(hanging);
  }

  @Test
  void aPeerThatTakesTooMuchMemoryIsKilled() {
    assumeTrue(Files.exists(Path.of("/proc/self/status")), "Memory is watched only on Linux.");
    assertThat(run("hoard", CAP).note()).contains("300 MiB");
    assertThat(run("answer", CAP).isProven()).isTrue();
  }

  private long processId() {
    return run("answer", CAP).answer().bound().longValueExact();
  }

  private Attempt run(String behaviour, double limit) {
    return process.run(Peer.SCIP, Workload.generated(behaviour), 0, limit, CAP);
  }
}
