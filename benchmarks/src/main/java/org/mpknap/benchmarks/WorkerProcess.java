package org.mpknap.benchmarks;

import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Runs solvers in a child JVM. It is kept warm from one run to the next, and replaced after a
 * crash, a hang or exhausted memory, so that these cost only one run.
 */
final class WorkerProcess implements AutoCloseable {
  private static final long MEMORY_LIMIT = 8L << 30;
  private static final double START_SECONDS = 120;

  // A solver is told to stop a little after its limit, so that one which stops early to be safe
  // still has all its time. It is killed if that does not end it.
  private static final double STOP_DELAY_SECONDS = 0.1;
  private static final double KILL_DELAY_SECONDS = 0.5;

  private final Class<?> worker;
  private final long memoryLimit;
  private @Nullable ChildJvm child;

  WorkerProcess(Class<?> worker) {
    this(worker, MEMORY_LIMIT);
  }

  WorkerProcess(Class<?> worker, long memoryLimit) {
    this.worker = worker;
    this.memoryLimit = memoryLimit;
  }

  /** Runs the solver once, for at most {@code limit} seconds. A failure is counted at the cap. */
  Attempt run(Enum<?> solver, Workload workload, double gap, double limit, double cap) {
    try {
      if (child == null) {
        child = new ChildJvm(worker, memoryLimit);
      }
      child.send(
          new WorkerProtocol.Request(solver.name(), workload, gap, limit + STOP_DELAY_SECONDS)
              .format());
      if (child.receive(START_SECONDS).isEmpty()) {
        throw new IOException("It did not start.");
      }
      Optional<String> reply = child.receive(limit + KILL_DELAY_SECONDS);
      if (reply.isPresent()) {
        return Attempt.of(WorkerProtocol.parse(reply.get()), limit, cap);
      }
      close();
      return Attempt.stopped(null, limit, cap);
    } catch (IOException e) {
      close();
      return Attempt.failed(String.valueOf(e.getMessage()), cap);
    }
  }

  @Override
  public void close() {
    if (child != null) {
      child.close();
      child = null;
    }
  }
}
