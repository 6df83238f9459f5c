package org.mpknap.benchmarks;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import org.mpknap.model.Instance;
import org.mpknap.model.InvalidInstanceException;
import org.mpknap.model.Result;
import org.mpknap.model.SolveOptions;
import org.mpknap.model.Solver;
import org.mpknap.model.Solvers;
import org.mpknap.model.whatif.BreakEvens;
import org.mpknap.model.whatif.WhatIf;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** Times all break-even rewards beside a solve for each bid, whose results also check them. */
@Command(
    name = "break-even",
    description = "All break-even rewards of 1,000 bids, beside a solve for each.")
final class BreakEvenSuite extends Suite {
  private static final SolveOptions OPTIONS = SolveOptions.ofEpsilon(1e-4);

  /** A round calls the solver a thousand times, but the shared search only once. */
  private static final Duration WARM_UP = Duration.ofSeconds(2);

  private static final int ROUNDS = 5;

  private static final List<String> NAMES =
      List.of(
          "hard-market-n1000-t26-r20000-season-s1",
          "hard-market-n1000-t26-r20000-ramp-s1",
          "soft-market-n1000-t26-r20000-season-s1",
          "soft-market-n1000-t26-r20000-ramp-s1",
          "stoch-market-n1000-t26-r20000-season-s1-k10");

  @Option(names = "--seed", description = "The seed in every instance's name.")
  private long seed = 7;

  private final Solver solver = Solvers.auto();

  @Override
  public Integer call() throws IOException {
    MarkdownTable table = new MarkdownTable("Instance", "Together, ms", "Separately, ms", "Ratio");
    try (CsvLog log = log("instance,seconds,separate_seconds")) {
      for (Workload workload : chosen(Workload.generated(NAMES, seed), Workload::name)) {
        Instance instance = workload.load();
        Result best = solver.solve(instance, OPTIONS);
        double together = Double.POSITIVE_INFINITY;
        double separately = Double.POSITIVE_INFINITY;
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP.toNanos(); ) {
          var unused = WhatIf.of(solver, instance, OPTIONS).breakEvens();
        }
        for (int round = 0; round < ROUNDS; round++) {
          long start = System.nanoTime();
          BreakEvens rewards = WhatIf.of(solver, instance, OPTIONS).breakEvens();
          long middle = System.nanoTime();
          for (int item = 0; item < instance.itemCount(); item++) {
            solveOtherSide(best, item, rewards);
          }
          together = Math.min(together, (double) (middle - start) / 1e9);
          separately = Math.min(separately, (double) (System.nanoTime() - middle) / 1e9);
        }
        table.row(
            workload.name(),
            Measurements.number(1e3 * together),
            Measurements.number(1e3 * separately),
            Measurements.number(together / separately));
        log.add(workload.name(), together, separately);
      }
    }
    System.out.println(table);
    return ExitCode.OK;
  }

  private void solveOtherSide(Result best, int item, BreakEvens rewards) {
    Instance instance = best.plan().instance();
    boolean isAccepted = best.plan().accepts(item);
    Result other;
    try {
      other =
          solver.solve(
              isAccepted
                  ? instance.withItem(item, 0, instance.size(item), instance.deadline(item))
                  : instance.toBuilder().setCommitted(item, true).build(),
              OPTIONS);
    } catch (InvalidInstanceException neverFits) {
      return;
    }
    Result with = isAccepted ? best : other;
    Result without = isAccepted ? other : best;
    BigDecimal rise = rewards.reward(item).orElseThrow().subtract(instance.reward(item));
    if (rise.compareTo(without.value().subtract(with.bound())) < 0
        || rise.subtract(rewards.uncertainty()).compareTo(without.bound().subtract(with.value()))
            > 0) {
      throw new IllegalStateException(
          "The break-even reward of %s disagrees with %s.".formatted(instance.id(item), other));
    }
  }
}
