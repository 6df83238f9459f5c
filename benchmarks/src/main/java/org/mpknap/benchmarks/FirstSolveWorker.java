package org.mpknap.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import org.mpknap.model.Instance;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;

/**
 * The child JVM that solves once, so that the time includes loading and interpreting the solver's
 * code. See {@link WorkerProcess}.
 */
public final class FirstSolveWorker {
  private FirstSolveWorker() {}

  /** Serves the one request on standard input. */
  public static void main(String[] args) throws IOException {
    WorkerProtocol.Request request =
        WorkerProtocol.Request.parse(
            new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine());
    Instance instance = request.workload().load();
    Solver solver = OurSolver.valueOf(request.solver()).create();
    SolveOptions options = Machine.options(request.gap(), request.limit());
    WorkerProtocol.reply(WorkerProtocol.STARTED);
    WorkerProtocol.reply(
        WorkerProtocol.format(
            Timed.once(() -> Answer.solve(solver, instance, options)).map(Answer::of)));
  }
}
